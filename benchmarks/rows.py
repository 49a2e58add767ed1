"""One wall of the tower, row by row; and the whole tower's schedules after one cell is edited."""

import gc
import statistics
import tempfile
import time
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import Any

from timing import Figure, at_most
from towers import TOWERS, schedules

from corewall.core.units import SI
from corewall.core.walls.legs.section import leg_section
from corewall.workbook_templates.contents import Contents
from corewall.workbook_templates.examples.export import write_export
from corewall.xl_functions.hosts import excel
from corewall.xl_functions.registry import functions
from corewall.xl_functions.schedules import kept

_Cells = tuple[tuple[object, ...], ...]


def _cells(rows: Any) -> _Cells:
    """As COM delivers them."""
    return tuple(tuple(float(cell) if type(cell) is int else None if cell == "" else cell for cell in r) for r in rows)


def _table(members: list[dict[str, object]]) -> _Cells:
    headings = list(dict.fromkeys(name for member in members for name in member))
    return _cells([headings, *([member.get(name) for name in headings] for member in members)])


def _arguments(name: str, contents: Contents, members: list[dict[str, object]], **more: object) -> list[object]:
    given = {"settings": _cells(contents.settings.items()), "units": "SI", "non_seismic": contents.non_seismic, **more}
    given["legs"] = _table(contents.legs) if contents.legs else None
    return [name, _table(members), *(given.get(argument.name) for argument in functions()[name].arguments[1:])]


def _seconds(entry: Any, arguments: list[object]) -> float:
    started = time.process_time()
    rows = entry(*arguments)[0][0]
    seconds = time.process_time() - started
    if not {row[0] for row in rows[1:-1]} <= {"OK", "FAIL"}:
        raise SystemExit(f"Some members were not calculated: {rows[1]}")
    return seconds


def _per_row(walls: Contents, pier: str, in_plane: bool = False) -> float:
    """Milliseconds, with nothing kept: it includes reading the pier's forces and building its sections."""
    head, own = walls.forces[:3], [row for row in walls.forces[3:] if row[1] == pier]
    across = {head[1].index(column) for column in ("V3", "T", "M2")} if in_plane else set()
    forces = _cells([*head, *([0.0 if at in across else cell for at, cell in enumerate(row)] for row in own)])
    members = [member for member in walls.members if member["pier"] == pier]
    times = []
    for _ in range(3):
        kept.forget()
        leg_section.cache_clear()
        times.append(_seconds(excel.evaluate, _arguments("WALL_SCHEDULE", walls, members, forces=forces)))
    return 1000 * statistics.median(times) / len(members)


def _after_edits(name: str, contents: Contents, field: str, rows: range, values: list[float]) -> tuple[float, float]:
    """The slowest of several edits: by the stamp, and with the whole table given again."""
    forces = _cells(contents.forces)
    stamp = excel.evaluate("RC_TABLE_STAMP", forces)[0][0]
    arguments = partial(_arguments, name, contents, contents.members)
    excel.evaluate_by_stamp(*arguments(stamp=stamp))
    by_stamp, by_range = [], []
    for row in rows:
        contents.members[row][field] = values[0]
        by_stamp.append(_seconds(excel.evaluate_by_stamp, arguments(stamp=stamp)))
        contents.members[row][field] = values[1]
        by_range.append(_seconds(excel.evaluate, arguments(forces=forces)))
    return max(by_stamp), max(by_range)


def measure() -> Iterator[Figure]:
    with tempfile.TemporaryDirectory() as folder:
        export = Path(folder, "export.xlsx")
        write_export(export, TOWERS["mixed"], SI)
        walls, beams = schedules(export, TOWERS["mixed"])
    gc.freeze()  # the add-in's Python would not hold the export
    plane = _per_row(walls, "W1", in_plane=True)
    yield Figure("A row with 80 sets of forces: rectangle, loaded in its plane", f"{plane:.3g} ms")
    yield Figure("Rectangle, with all six components", f"{_per_row(walls, 'W1'):.3g} ms")
    flanged = {core.shape: _per_row(walls, name) for name, core in list(TOWERS["mixed"].named_cores().items())[:3]}
    for shape, milliseconds in flanged.items():
        yield at_most(f"{shape[0].upper()}{shape[1:]} wall", milliseconds, 30, "ms")
    yield at_most("The slowest of those against the first rectangle", max(flanged.values()) / plane, 5, "times")
    by_stamp, by_range = _after_edits("WALL_SCHEDULE", walls, "horizontal_spacing", range(599, 840, 48), [125, 100])
    yield at_most("The tower's walls after one cell is edited", by_stamp, 0.5, "s")
    yield Figure("The same with no stamp, not counting the table's crossing", f"{by_range:.3g} s")
    by_stamp, _ = _after_edits("COUPLING_SCHEDULE", beams, "h", range(0, 720, 145), [1000, 900])
    yield at_most("The tower's beams after one cell is edited", by_stamp, 0.5, "s")
