"""The whole job of writing a drawing for CAD from workbooks."""

import datetime
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from corewall.core import VERSION
from corewall.core.checks import Status
from corewall.core.errors import InputError
from corewall.core.units import LENGTH
from corewall.workbook_templates.cad import details
from corewall.workbook_templates.cad.dxf import Dxf, plot_scale
from corewall.workbook_templates.cad.layout import Layout
from corewall.workbook_templates.report.saved import SCHEDULES, read_saved, run_schedule
from corewall.xl_functions.dispatch import arrange
from corewall.xl_functions.etabs.tables.labels import counted
from corewall.xl_functions.registry import functions
from corewall.xl_functions.schedules import issue_beams, issue_walls
from corewall.xl_functions.schedules.issue_table import Line
from corewall.xl_functions.schedules.levels import Members
from corewall.xl_functions.schedules.member_table import MemberTable, count_statuses
from corewall.xl_functions.support.collector import collecting_rarely
from corewall.xl_functions.support.files import check_output, replacing
from corewall.xl_functions.support.progress import announce


class _Schedule(NamedTuple):
    member: str  # the field that names one
    table: MemberTable
    lines: list[Line]
    notes: list[str]
    warnings: list[str]


@collecting_rarely()
def write_drawings(workbooks: Sequence[Path], target: Path, *, overwrite: bool = False) -> str:
    """The schedules and details of the saved workbooks, worked out afresh. Returns the summary line."""
    _check_target(target, overwrite)
    schedules = [schedule for path in workbooks for schedule in _schedules(path)]
    if not any(schedule.table.entries for schedule in schedules):
        raise InputError("the schedules list no members, so there is nothing to draw")
    units = schedules[0].table.units
    if len({schedule.table.units.name for schedule in schedules}) > 1:
        raise InputError("the schedules are in different units, and a drawing has one: draw each on its own")
    dxf = Dxf(units)
    layout = Layout(dxf)
    about = (
        f"Corewall {VERSION}, {datetime.date.today()}. Units: {units.labels[LENGTH]}. Full size, "
        f"with text for a plot at 1:{plot_scale(units)}."
    )
    for schedule in schedules:
        _draw(layout, schedule, about, 1 / dxf.pixel)
    announce("Writing the drawing")
    with replacing(target) as draft:
        dxf.save(draft, *layout.corners)
        _check_target(target, overwrite)  # again, since a tower takes a while
    return count_statuses(entry.status for schedule in schedules for entry in schedule.table.entries)


def _check_target(target: Path, overwrite: bool) -> None:
    if target.suffix.lower() != ".dxf":
        raise InputError(f"cannot write {target}: a drawing's name must end in .dxf")
    check_output(target, overwrite)


def _schedules(path: Path) -> list[_Schedule]:
    saved, found = read_saved(path), []
    project = "".join(f"{label}: {text}. " for label, text in saved.project.items())
    for name, arguments, result in saved.calls:
        if name in ("WALL_SCHEDULE", "COUPLING_SCHEDULE"):
            function, member = functions()[name], SCHEDULES[name].named_by
            table, standard = run_schedule(name, arguments)
            cells = dict(zip((a.name for a in function.arguments), arrange(function, arguments)[0], strict=True))
            given = arguments[0], result, cells["settings"], table.units
            if member == "pier":
                lines, key = issue_walls.wall_issue(*given, cells["legs"]), issue_walls.KEY
            else:
                lines, key = issue_beams.beam_issue(*given), issue_beams.KEY
            notes = [f"{project}From {path.name}, to {standard}.", key]
            found.append(_Schedule(member, table, lines, notes, [saved.banner] if saved.banner else []))
    if not found:
        raise InputError(f"{path} has no wall or coupling-beam schedule that could be calculated{saved.first_fault}")
    return found


def _draw(layout: Layout, schedule: _Schedule, about: str, scale: float) -> None:
    table, warnings = schedule.table, list(schedule.warnings)
    if open_ := sum(entry.status != Status.OK for entry in table.entries):
        warnings.append(f"NOT FOR CONSTRUCTION: {open_} of {counted(len(table.entries), 'member')} not OK.")
    if bare := [entry for entry in table.entries if not details.has_steel(entry)]:
        warnings.append(f"Not drawn, having no valid steel: {Members(table.entries, schedule.member).in_words(bare)}.")
    is_wall = schedule.member == "pier"
    layout.heading("WALL SCHEDULE" if is_wall else "COUPLING BEAM SCHEDULE", [about, *schedule.notes], warnings)
    layout.table(schedule.lines)
    announce("Drawing the walls" if is_wall else "Drawing the beams")
    for kind in (details.wall_sections, details.wall_zones) if is_wall else (details.beam_marks,):
        layout.details(kind(table, scale))
