"""Schedules."""

from typing import Any

from corewall.core.errors import InputError
from corewall.xl_functions.arguments import Number, Text
from corewall.xl_functions.arguments import quantities as q
from corewall.xl_functions.arguments.common import ACI_CODE, UNITS
from corewall.xl_functions.arguments.ranges import Raw
from corewall.xl_functions.cells import as_rows
from corewall.xl_functions.etabs.tables.labels import label, label_key
from corewall.xl_functions.registry import Example, worksheet_function
from corewall.xl_functions.results import Table
from corewall.xl_functions.schedules.performance_columns import PERFORMANCE_RESULTS
from corewall.xl_functions.support.collector import collecting_rarely


@worksheet_function(
    Raw("members", "A table with headings, one row for each wall storey and coupling beam: see the reference"),
    Raw("forces", "ETABS's Pier Forces table as it is exported, with a load case for each ground motion").optional(),
    Raw("settings", "Two columns, of names and values, for any heading; a row's own cell overrides it").optional(),
    UNITS,
    ACI_CODE,
    Raw("cases", "The ground motions, with commas between; by default every nonlinear response history").optional(),
    Raw("deformations", "A table headed Storey, Member, Record, and Compression, Tension or Rotation").optional(),
    Raw("legs", 'A table headed Pier, Storey, x0, y0, x1, y1 and t, for the rows whose shape is "legs"').optional(),
    Raw("stamp", "A cell that holds RC_TABLE_STAMP of the forces, so that Excel need not send them again").optional(),
    returns=None,
    example=Example(
        (
            [["member", "shape", "rotation_limit"], ["B1", "coupling beam", 0.05]],
            *(None, None, "SI", "ACI318-19", None),
            [["member", "record", "rotation"], ["B1", "GM1", 0.02], ["B1", "GM2", -0.06]],
        ),
        0.06 / 0.05,
        at=(1, 1),
    ),
)
def PERFORMANCE_SCHEDULE(stamp: object, **given: Any) -> Table:
    """Checks wall storeys and coupling beams under a suite of ground motions, by ACI 318 Appendix A: a row beside each
    row, then a row of notes.

    Shear is tested by the suite's mean, with no amplification. Strains and rotations are tested record by record.
    """
    from corewall.xl_functions.schedules.performance import performance_schedule

    with collecting_rarely():
        return performance_schedule(**given).results(PERFORMANCE_RESULTS)


@worksheet_function(
    Raw("names", "One column with each row's member, under a heading"),
    Raw("table", "Beside it, with headings: the bottom and top of each storey, then the values to draw"),
    Text("member", "The wall to draw; by default the first").optional(),
    Number(
        "points", "Rows to fill by repeating the last, so that a chart's range can be fixed", q.count(2, 2000)
    ).optional(),
    returns=None,
    example=Example(([["Pier"], ["W1"], ["W1"]], [["z0", "z1", "V"], [3, 6, 50], [0, 3, 80]]), 50, at=(3, 1)),
)
def RC_HEIGHT_PROFILE(names: object, table: object, member: str | None, points: float | None) -> Table:
    """One wall's results as steps over its height, for a chart. The first heading is the wall's name, and a storey
    with no result is drawn at zero."""
    labels, (headings, *rows) = [row[0] for row in as_rows(names, "names")[1:]], as_rows(table, "table")
    if len(labels) != len(rows) or len(headings) < 3:
        raise InputError("table needs a row beside each of names, and at least three columns")
    placed = [(name, row) for name, row in zip(labels, rows, strict=True) if _is_number(row[0]) and _is_number(row[1])]
    wanted = member or (label(placed[0][0]) if placed else "")
    own: list[Any] = [row for name, row in placed if label_key(name) == label_key(wanted)]
    steps = [
        [level, *(value if _is_number(value) else 0.0 for value in row[2:])]
        for row in sorted(own, key=lambda row: row[0])
        for level in row[:2]
    ] or [[0.0] * (len(headings) - 1)]
    if points and len(steps) > points:
        raise InputError(f"{wanted} needs {len(steps)} points, and points is only {points:g}")
    title = wanted if own else f"No storeys of {wanted or 'a wall'}"
    return [[title, *map(label, headings[2:])], *steps, *[steps[-1]] * (int(points or 0) - len(steps))]


def _is_number(cell: Any) -> bool:
    return type(cell) in (int, float) and abs(cell) < 1e30
