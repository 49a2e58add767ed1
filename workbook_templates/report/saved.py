"""A saved workbook, worked out afresh for a report or a drawing."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple

from corewall.core.errors import InputError
from corewall.workbook_templates.sheets.draft import PROJECT_FIELDS
from corewall.xl_functions.cells import CellError, Result, is_blank, shown
from corewall.xl_functions.dispatch import arrange
from corewall.xl_functions.hosts.headless.recalculation import recalculate
from corewall.xl_functions.registry import functions
from corewall.xl_functions.schedules.beams import beam_schedule
from corewall.xl_functions.schedules.member_table import MemberTable
from corewall.xl_functions.schedules.performance import performance_schedule
from corewall.xl_functions.schedules.walls import wall_schedule
from corewall.xl_functions.single_call import read_arguments, read_units


class ScheduleKind(NamedTuple):
    title: str
    named_by: str  # the field that names a member
    run: Callable[..., MemberTable]


SCHEDULES = {
    "COUPLING_SCHEDULE": ScheduleKind("Coupling beams", "beam", beam_schedule),
    "WALL_SCHEDULE": ScheduleKind("Walls", "pier", wall_schedule),
    "PERFORMANCE_SCHEDULE": ScheduleKind("Performance-based checks", "member", performance_schedule),
}


class Saved(NamedTuple):
    calls: list[tuple[str, list[object], Result]]  # each function's name, arguments and result
    project: dict[str, str]  # what the title block holds, by its labels
    banner: str
    not_calculated: list[tuple[str, str]]  # each cell's address, and why

    @property
    def first_fault(self) -> str:
        """To end a refusal with."""
        return f": {self.not_calculated[0][1]}" if self.not_calculated else ""


def read_saved(path: Path) -> Saved:
    calls: list[tuple[str, list[object], Result]] = []
    calculation = recalculate(path, lambda *call: calls.append(call))
    for name, _, result in calls:
        if name in SCHEDULES and isinstance(result, CellError):
            raise InputError(f"{path}: {result.reason or f'an input of {name} holds the error {result.code}'}")
    names = [name for name in (*PROJECT_FIELDS, "banner") if name in calculation.defined_names]
    texts = {name: shown(cell, 15) for name in names if not is_blank(cell := calculation.named_value(name))}
    project = {label: texts[name] for name, label in PROJECT_FIELDS.items() if name in texts}
    return Saved(calls, project, texts.get("banner", ""), list(calculation.not_calculated))


def run_schedule(name: str, given: Sequence[object]) -> tuple[MemberTable, str]:
    """Its members, and the standard that they were checked to."""
    function = functions()[name]
    cells = arrange(function, given)[0]
    values = read_arguments(function, cells, read_units(function, cells))
    del values["stamp"]
    return SCHEDULES[name].run(**values), f"ACI 318-{values['code'] % 100}"
