"""Schedules to issue."""

from typing import cast

from corewall.core.units import UnitSystem
from corewall.xl_functions.arguments import Number
from corewall.xl_functions.arguments import quantities as q
from corewall.xl_functions.arguments.common import UNITS
from corewall.xl_functions.arguments.ranges import Raw
from corewall.xl_functions.registry import Example, worksheet_function
from corewall.xl_functions.results import Table

# Each function imports its schedule when first called, because pandas takes longer to load than all the rest.

_RESULTS = Raw("results", "The schedule's results, with their headings, in the same rows as its table")
_SETTINGS = Raw("settings", "The settings that the schedule has").optional()
_HEIGHT = Number("rows", "The height of the result, for a block of a fixed size", q.count(2, 1_000_000)).optional()
_ROWS = Raw(_HEIGHT.name, _HEIGHT.help).optional()  # a range of heights would mean nothing


def _height(rows: object, units: UnitSystem) -> float | None:
    return cast("float | None", _HEIGHT.read(rows, units))


_WALLS = [
    ["storey", "pier", "shape", "lw", "tw", "height_above", "hu", "fc", "fy"],
    ["L1", "W1", "rectangle", 6000, 400, 6000, 3000, 40, 420],
    ["L2", "W1", "rectangle", 6000, 400, 3000, 3000, 40, 420],
]
_WALL_RESULTS = [
    ["Status", "Vertical bars", "Horizontal bars", "Mark", "Zones"],
    *[["OK", "D16 at 200", "D16 at 200", "BE1", "8-D20 in 600"]] * 2,
]


@worksheet_function(
    Raw("walls", "The table of walls that the schedule has"),
    _RESULTS,
    _SETTINGS,
    UNITS,
    Raw("legs", "The table of legs that the schedule has").optional(),
    _ROWS,
    returns=None,
    example=Example((_WALLS, _WALL_RESULTS), "L1 to L2", at=(1, 1)),
)
def WALL_ISSUE(
    walls: object, results: object, settings: object, units: UnitSystem, legs: object, rows: object
) -> Table:
    """A wall schedule as it would stand on a drawing, with like storeys merged. It restates the schedule's results."""
    from corewall.xl_functions.schedules.issue_table import fitted
    from corewall.xl_functions.schedules.issue_walls import wall_issue

    return fitted(wall_issue(walls, results, settings, units, legs), _height(rows, units))


_BEAMS = [["storey", "beam", "ln", "h", "bw", "fc", "fy"], ["L1", "B1", 2400, 700, 400, 35, 420]]
_BEAM = {
    "Status": "OK", "Layout": "conventional", "Bars": "4-D20", "Layers": 1, "Hoop": "D10", "s (mm)": 100,
    "Legs vertical": 3, "Legs horizontal": 2, "Perimeter bars": "none", "alpha (deg)": 0, "Embedment (mm)": 900,
    "Mark": "CB1",
}  # fmt: skip


@worksheet_function(
    Raw("beams", "The table of beams that the schedule has"),
    _RESULTS,
    _SETTINGS,
    UNITS,
    _ROWS,
    returns=None,
    example=Example((_BEAMS, [list(_BEAM), list(_BEAM.values())]), "4-D20 top and bottom", at=(1, 7)),
)
def COUPLING_ISSUE(beams: object, results: object, settings: object, units: UnitSystem, rows: object) -> Table:
    """A coupling-beam schedule as it would stand on a drawing, by mark. It restates the schedule's results."""
    from corewall.xl_functions.schedules.issue_beams import beam_issue
    from corewall.xl_functions.schedules.issue_table import fitted

    return fitted(beam_issue(beams, results, settings, units), _height(rows, units))
