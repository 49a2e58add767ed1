"""From a tower's ETABS export to both calculated schedules, each size in a process of its own."""

import json
import resource
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

from timing import Figure, at_most

from corewall.core.units import SI
from corewall.workbook_templates.examples.export import NON_SEISMIC, Building, write_export


def tower(scale: int) -> Building:
    """60 storeys, 20 piers, 12 beams a storey and 40 combinations, with `scale` times the piers and beams."""
    return Building(
        storeys=60, wall_pairs=10 * scale, beams=12 * scale, seismic_combinations=38, lw=(9000, 7000), tw=700,
        ln=(1800, 2400), h=(1100, 800), base_shear=4e6, dead_load=70, cores=(),
    )  # fmt: skip


def _make_schedules(export: Path) -> None:
    """With the inputs that an export lacks filled in, so that every member is really designed or checked."""
    from corewall.workbook_templates.catalogue import write_template
    from corewall.workbook_templates.contents import beams_of, walls_of
    from corewall.xl_functions.etabs.building.model import import_model

    model = import_model([export], SI)
    walls, beams = walls_of(model), beams_of(model)
    beams.settings = {"fc": 60, "fy": 420}
    walls.settings, walls.non_seismic = {"fc": 60, "fy": 420, "cover": 40}, NON_SEISMIC
    for number, wall in enumerate(walls.members):
        # Every pier has its own steel, which changes every ten storeys.
        wall |= {
            "vertical_bar": "D25",
            "vertical_spacing": 150 + number // 10 % 150,
            "horizontal_bar": "D20",
            "horizontal_spacing": 150,
        }
        wall |= {"end_bars": "36-D32", "lbe": 2600, "hoop": "D20", "s": 100, "legs_across": 15, "legs_along": 4}
        if wall["storey"] == "L1":
            wall |= {"critical": "yes", "du": 900}
    summaries = [
        write_template(name, export.with_name(f"{name}.xlsx"), SI, contents).named_value("summary")
        for name, contents in (("walls", walls), ("coupling-beams", beams))
    ]
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    print(json.dumps([peak / 1e6, summaries]))


def _run(scale: int) -> tuple[float, float]:
    with tempfile.TemporaryDirectory() as folder:
        export = Path(folder, "export.xlsx")
        subprocess.run([sys.executable, __file__, export, str(scale)], check=True)
        started = time.perf_counter()
        megabytes, summaries = json.loads(subprocess.check_output([sys.executable, __file__, export]))
        if not all(summary.endswith(" 0 unchecked") for summary in summaries):
            raise SystemExit(f"Some members were not calculated: {summaries}")
        return time.perf_counter() - started, megabytes


def measure() -> Iterator[Figure]:
    seconds, megabytes = _run(1)
    yield at_most("Tower, 96,000 pier rows and 57,600 spandrel rows: time", seconds, 20, "s")
    yield at_most("Tower: peak memory", megabytes, 1000, "MB")
    for what, large, small, unit in zip(
        ("time", "peak memory"), _run(10), (seconds, megabytes), ("s", "MB"), strict=True
    ):
        yield Figure(
            f"Ten times the rows: {what}",
            f"{large:,.0f} {unit}, {large / small:.1f} times",
            "about tenfold",
            large / small <= 11,
        )


if __name__ == "__main__":
    if len(sys.argv) == 3:
        write_export(Path(sys.argv[1]), tower(int(sys.argv[2])), SI)
    else:
        _make_schedules(Path(sys.argv[1]))
