"""From a tower's ETABS export to both calculated schedules, each tower in a process of its own."""

import json
import resource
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


def _make_schedules(export: Path, tower: str) -> None:
    summaries = [
        write_template(name, export.with_name(f"{name}.xlsx"), SI, contents).named_value("summary")
        for name, contents in zip(("walls", "coupling-beams"), schedules(export, TOWERS[tower]), strict=True)
    ]
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    print(json.dumps([time.process_time(), peak / 1e6, summaries]))


def run(tower: str) -> tuple[float, float]:
    """Seconds of the processor's time, and megabytes."""
    with tempfile.TemporaryDirectory() as folder:
        export = Path(folder, "export.xlsx")
        subprocess.run([sys.executable, __file__, "export", export, tower], check=True)
        found = subprocess.check_output([sys.executable, __file__, "schedules", export, tower])
    seconds, megabytes, summaries = json.loads(found)
    if not all(summary.endswith(" 0 unchecked") for summary in summaries):
        raise SystemExit(f"Some members were not calculated: {summaries}")
    return seconds, megabytes


def measure() -> Iterator[Figure]:
    seconds, megabytes = run("mixed")
    yield at_most("Tower, half of it C, L and box walls: export to both schedules", seconds, 25, "s")
    yield at_most("The same: peak memory", megabytes, 1000, "MB")
    yield at_most("Tower of rectangles, loaded in their planes", (plane := run("plane"))[0], 8, "s")
    yield Figure("Tower of rectangles, with all six components", f"{run('rectangles')[0]:.3g} s")
    for what, large, small, unit in zip(("time", "peak memory"), run("tenfold"), plane, ("s", "MB"), strict=True):
        found = f"{large:,.0f} {unit}, {large / small:.1f} times"
        yield Figure(f"Ten times the rows, in plane: {what}", found, "about tenfold", large / small <= 11)


if __name__ == "__main__":
    job, path, name = sys.argv[1:]
    if job == "export":
        write_export(Path(path), TOWERS[name], SI)
    else:
        _make_schedules(Path(path), name)
