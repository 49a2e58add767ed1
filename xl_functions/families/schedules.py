"""Schedules."""

from typing import Any

from corewall.core.units import RATIO, UnitSystem
from corewall.xl_functions.arguments.common import ACI_CODE, UNITS
from corewall.xl_functions.arguments.ranges import Raw
from corewall.xl_functions.cells import as_rows
from corewall.xl_functions.registry import Example, worksheet_function
from corewall.xl_functions.results import Table
from corewall.xl_functions.schedules import columns
from corewall.xl_functions.support.collector import collecting_rarely
from corewall.xl_functions.support.stamps import stamp_of

# Each function imports its schedule when first called, because pandas takes longer to load than all the rest.

_SETTINGS = Raw(
    "settings", "Two columns, of names and values, for any heading; a row's own cell overrides it"
).optional()
_CASES = Raw("cases", "The cases to use, in a range or with commas between; by default every combination").optional()
_STAMP = Raw(
    "stamp",
    "A cell that holds RC_TABLE_STAMP of the forces, so that Excel need not send them again",
).optional()


def _forces(table: str) -> Raw:
    return Raw(
        "forces", f"ETABS's {table} table as it is exported, with its headings, units row and sign of P"
    ).optional()


@worksheet_function(
    Raw("members", "A table with headings: component, code, and as needed element, axial_ratio, span_ratio and more"),
    _SETTINGS,
    UNITS,
    returns=None,
    example=Example(([["component", "code", "axial_ratio"], ["column", "ACI", 0.3]],), 0.5, at=(1, 2)),
)
def STIFFNESS_SCHEDULE(members: object, settings: object, units: UnitSystem) -> Table:
    """Stiffness factors and ETABS modifiers for a table of members: a row beside each row, then a row of notes."""
    from corewall.xl_functions.schedules.stiffness import stiffness_schedule

    return stiffness_schedule(members, settings, units).results(columns.STIFFNESS_RESULTS)


_MODEL_MEMBERS = [
    ["storey", "member", "kind", "component", "code", "span_ratio"],
    ["L1", "S1", "spandrel", "coupling beam", "ACI", 2],
]


@worksheet_function(
    Raw("members", "A model's piers and coupling beams, as the stiffness template lists them from an .e2k file"),
    _SETTINGS,
    UNITS,
    returns=None,
    example=Example((_MODEL_MEMBERS,), 0.07 * 2, at=(1, 2)),
)
def STIFFNESS_TARGETS(members: object, settings: object, units: UnitSystem) -> Table:
    """The modifiers to write into an ETABS model, by a code or as typed: a row beside each row, then a row of notes."""
    from corewall.xl_functions.schedules.stiffness_targets import stiffness_targets

    return stiffness_targets(members, settings, units).results(columns.TARGET_RESULTS)


_BEAMS = [
    ["beam", "ln", "h", "bw", "fc", "fy", "Vu", "layout", "bars", "layers", "hoop", "s", "legs_vertical", "y"],
    ["B1", 1800, 1200, 400, 35, 420, 1300, "diagonal", "6-No. 29", 3, "No. 16", 100, 3, 150],
]


@worksheet_function(
    Raw("beams", "A table with headings: beam, ln, h, bw, fc, fy, and storey or Vu; a cage too, to check your own"),
    _forces("Spandrel Forces"),
    _SETTINGS,
    UNITS,
    ACI_CODE,
    _CASES,
    Raw(
        "non_seismic", "The cases with no earthquake in them, whose gravity load is left out of Ve; * is any text"
    ).optional(),
    _STAMP,
    returns=None,
    example=Example((_BEAMS,), 1235.7, at=(1, 5)),
)
def COUPLING_SCHEDULE(stamp: object, **given: Any) -> Table:
    """Designs or checks a table of coupling beams: a row beside each row, then a row of notes."""
    from corewall.xl_functions.schedules.beams import beam_schedule

    with collecting_rarely():
        return beam_schedule(**given).results(columns.BEAM_RESULTS)


_WALL = {
    "pier": "W1", "critical": "yes", "shape": "rectangle", "lw": 6000, "tw": 400, "height_above": 30_000, "storeys": 10,
    "hu": 3000, "fc": 40, "fy": 420, "cover": 34, "vertical_bar": "D20", "vertical_spacing": 205,
    "horizontal_bar": "D16", "horizontal_spacing": 200, "Pu": 13_500, "Vu": 2000, "Mu": 40_000,
}  # fmt: skip


@worksheet_function(
    Raw(
        "walls", "A table with headings, one row for each storey of each wall: see the reference or the walls template"
    ),
    _forces("Pier Forces"),
    _SETTINGS,
    UNITS,
    ACI_CODE,
    _CASES,
    Raw(
        "non_seismic", "The cases with no earthquake in them, in a range or with commas between; * is any text"
    ).optional(),
    Raw("legs", 'A table headed Pier, Storey, x0, y0, x1, y1 and t, for the rows whose shape is "legs"').optional(),
    _STAMP,
    returns=None,
    example=Example(([list(_WALL), list(_WALL.values())],), 40_000 / (0.9 * 51_719.2), at=(1, 4)),
)
def WALL_SCHEDULE(stamp: object, **given: Any) -> Table:
    """Checks a table of special structural walls: a row beside each row, then a row of notes.

    Rows with one pier name are the storeys of one wall. Its critical sections set the shear amplification and the hinge
    zone for every storey, in each direction.
    """
    from corewall.xl_functions.schedules.walls import wall_schedule

    with collecting_rarely():
        return wall_schedule(**given).results(columns.WALL_RESULTS)


@worksheet_function(
    Raw("table", "The range that a schedule takes as its forces").optional(),
    returns=RATIO,
    example=Example(([["P", "V2"]],), "table-d7656cc05b5dfb0071d682260941423c"),  # SHA-256 of its bytes, written out
)
def RC_TABLE_STAMP(table: object) -> str:
    """A short text that changes whenever the table does. Give its cell to a schedule as `stamp`.

    Excel then sends the force table to Python only when it has changed, and not after every edit of the schedule.
    """
    return stamp_of(as_rows(table, "table"))
