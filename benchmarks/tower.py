"""From a tower's ETABS export to both calculated schedules, each tower in a process of its own."""

import json
import resource
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

from timing import Figure, at_most
from towers import TOWERS, schedules

from corewall.core.units import SI
from corewall.workbook_templates.catalogue import write_template
from corewall.workbook_templates.examples.export import write_export
from corewall.xl_functions.support.collector import collecting_rarely

_SCHEDULES, _REPEATS = ("walls", "coupling-beams"), 7


@collecting_rarely()  # as a button or a command does
def _make_schedules(export: Path, tower: str) -> None:
    summaries = [
        write_template(name, export.with_name(f"{name}.xlsx"), SI, contents).named_value("summary")
        for name, contents in zip(_SCHEDULES, schedules(export, TOWERS[tower]), strict=True)
    ]
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    print(json.dumps([time.process_time(), peak / 1e6, summaries]))


def run(tower: str, repeats: int = 1) -> tuple[list[float], float]:
    """Seconds of the processor's time in each run, quickest first, and megabytes."""
    times = []
    with tempfile.TemporaryDirectory() as folder:
        export = Path(folder, "export.xlsx")
        subprocess.run([sys.executable, __file__, "export", export, tower], check=True)
        for _ in range(repeats):
            found = subprocess.check_output([sys.executable, __file__, "schedules", export, tower])
            seconds, megabytes, summaries = json.loads(found)
            if not all(summary.endswith(" 0 unchecked") for summary in summaries):
                raise SystemExit(f"Some members were not calculated: {summaries}")
            times.append(seconds)
            for name in _SCHEDULES:
                export.with_name(f"{name}.xlsx").unlink()
    return sorted(times), megabytes


def _timed(what: str, times: list[float], limit: float) -> Iterator[Figure]:
    """On a shared machine, other people's work only ever adds time."""
    yield at_most(f"{what}, quickest of {len(times)} runs", times[0], limit, "s")
    yield Figure("The same: median and slowest", f"{statistics.median(times):.3g} s, {times[-1]:.3g} s")


def measure() -> Iterator[Figure]:
    times, megabytes = run("mixed", _REPEATS)
    yield from _timed("Tower, half of it C, L and box walls: export to both schedules", times, 25)
    yield at_most("The same: peak memory", megabytes, 1000, "MB")
    times, megabytes = run("plane", _REPEATS)
    yield from _timed("Tower of rectangles, loaded in their planes", times, 8)
    yield Figure("Tower of rectangles, with all six components", f"{run('rectangles')[0][0]:.3g} s")
    (seconds,), most = run("tenfold")
    for what, large, small, unit in (
        ("time", seconds, statistics.median(times), "s"),
        ("peak memory", most, megabytes, "MB"),
    ):
        found = f"{large:,.0f} {unit}, {large / small:.1f} times"
        yield Figure(f"Ten times the rows, in plane: {what}", found, "about tenfold", large / small <= 11)


if __name__ == "__main__":
    job, path, name = sys.argv[1:]
    if job == "export":
        write_export(Path(path), TOWERS[name], SI)
    else:
        _make_schedules(Path(path), name)
