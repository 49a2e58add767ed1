"""The benchmarks' towers: 60 storeys, 20 piers, 12 beams a storey and 40 combinations."""

from dataclasses import replace
from pathlib import Path

from corewall.core.units import SI
from corewall.workbook_templates.contents import Contents, beams_of
from corewall.workbook_templates.examples.building import walls_with_legs
from corewall.workbook_templates.examples.cores import Core
from corewall.workbook_templates.examples.export import NON_SEISMIC, Building
from corewall.xl_functions.etabs.building.model import import_model

_PLANE = Building(
    storeys=60, wall_pairs=10, beams=12, seismic_combinations=38, lw=(9000, 7000), tw=700, ln=(1800, 2400),
    h=(1100, 800), base_shear=4e6, dead_load=70, cores=(),
)  # fmt: skip
_CORES = tuple(Core(("C", "L", "box")[n % 3], (9000 + 100 * n, 7000), 700, (2e6, 1.5e6)) for n in range(10))
TOWERS = {
    "plane": _PLANE,
    "rectangles": replace(_PLANE, shear_across=1e5),
    "mixed": replace(_PLANE, shear_across=1e5, wall_pairs=5, cores=_CORES),
}
TOWERS["tenfold"] = replace(_PLANE, wall_pairs=100, beams=120)


def schedules(export: Path, tower: Building, design: bool = False) -> tuple[Contents, Contents]:
    """Walls and beams, with the inputs that an export lacks filled in, so that every one is designed or checked."""
    model = import_model([export], SI)
    walls, beams = walls_with_legs(model, tower, SI), beams_of(model)
    beams.settings = {"fc": 60, "fy": 420}
    walls.settings, walls.non_seismic = {"fc": 60, "fy": 420, "cover": 40}, NON_SEISMIC
    for number, wall in enumerate(walls.members):
        if not design:  # every pier has its own steel, which changes every ten storeys
            wall |= {"vertical_bar": "D25", "vertical_spacing": 150 + number // 10 % 150}
            wall |= {"horizontal_bar": "D20", "horizontal_spacing": 150}
            wall |= {"end_bars": "36-D32", "lbe": 2600, "hoop": "D20", "s": 100, "legs_across": 15, "legs_along": 4}
        if wall["storey"] == "L1":
            wall |= {"critical": "yes", "du": 900} | ({"du_across": 900} if wall["shape"] == "legs" else {})
    return walls, beams
