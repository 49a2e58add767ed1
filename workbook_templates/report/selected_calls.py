"""Finds the calls behind a cell of a workbook, for `working_page`."""

from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from corewall.core.errors import InputError
from corewall.workbook_templates.report.saved import SCHEDULES
from corewall.xl_functions.hosts.headless.evaluator.calculator import Calculator
from corewall.xl_functions.hosts.headless.evaluator.syntax import Call, parse
from corewall.xl_functions.hosts.headless.evaluator.values import NotCalculated, Ref
from corewall.xl_functions.hosts.headless.grid.addresses import Area
from corewall.xl_functions.hosts.headless.grid.sheets import Formula, Sheet
from corewall.xl_functions.hosts.headless.xlsx.book_reader import read_book
from corewall.xl_functions.hosts.headless.xlsx.package import Package
from corewall.xl_functions.support.workbook_files import reading


class SelectedCall(NamedTuple):
    name: str
    cells: list[object]
    row: int | None  # of a schedule


def calls_at(workbook: Path, sheet_name: str, row: int, column: int) -> list[SelectedCall]:
    """A cell among a schedule's inputs or results stands for its member. Only what the calls read is calculated."""
    package = Package(workbook)
    with reading(workbook):
        book = read_book(package)
    calculator, cell = Calculator(book), Area.at(row, column)
    sheet = book.sheets.get(sheet_name.lower(), Sheet(sheet_name))
    for formula in sheet.formulas.values():
        if formula.stored_area.overlap(cell) and (calls := _calls_of(calculator, formula, row - formula.area.top)):
            return calls
    for formula in calculator.formulas:
        members = _members_of(calculator, formula)
        if members and members.sheet is sheet and members.area.overlap(cell):
            return _calls_of(calculator, formula, row - members.area.top)
    raise InputError(
        f"{cell.text()} on the sheet {sheet_name} has no working. Select a cell whose own formula calls a Corewall "
        "function, or any cell in a member's row of a wall, beam or performance schedule"
    )


def _calls_of(calculator: Calculator, formula: Formula, row: int) -> list[SelectedCall]:
    try:
        calls = calculator.calls_of(formula)
    except NotCalculated as failure:
        raise InputError(f"{formula.address} cannot be calculated outside the spreadsheet: {failure}") from None
    whole = _schedule_call(formula) is not None
    if not whole and any(call.name in SCHEDULES for call in calls):  # its rows may have been picked or sorted
        raise InputError(f"the schedule at {formula.address} is inside another function, so its row is not known")
    shown = calls[-1:] if whole else [call for call in calls if not call.name.startswith("RC_")]
    return [SelectedCall(call.name, call.arguments, row if whole else None) for call in shown]


def _schedule_call(formula: Formula) -> Call | None:
    if "_SCHEDULE" in formula.text.upper():
        with suppress(NotCalculated):
            call = parse(formula.text)
            if isinstance(call, Call) and call.name in SCHEDULES and call.arguments:
                return call
    return None


def _members_of(calculator: Calculator, formula: Formula) -> Ref | None:
    if call := _schedule_call(formula):
        with suppress(NotCalculated):
            members = calculator.on_demand(call.arguments[0], formula)[0]
            return members if isinstance(members, Ref) else None
    return None
