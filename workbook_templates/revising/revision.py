"""What every job shares: reading a workbook, and writing a calculated copy that cannot harm it."""

import datetime
import tempfile
from collections.abc import Callable
from pathlib import Path

from corewall.core.errors import InputError
from corewall.workbook_templates.revising.changes import About, Change, Outcome, write_changes
from corewall.workbook_templates.revising.editing.workbook import WorkbookEdit
from corewall.workbook_templates.revising.result_block import fit_results
from corewall.workbook_templates.revising.schedules import Schedule, find_schedules, why_no_schedule
from corewall.workbook_templates.revising.tables import InputTable, Row
from corewall.workbook_templates.sheets.row_heights import WRAPPED_RESULTS, WrappedRows
from corewall.xl_functions.cells import Cell, Result
from corewall.xl_functions.hosts.headless.grid.addresses import Area
from corewall.xl_functions.hosts.headless.grid.sheets import Formula
from corewall.xl_functions.hosts.headless.recalculation import Calculation, recalculate
from corewall.xl_functions.hosts.headless.xlsx.book_reader import read_book
from corewall.xl_functions.hosts.headless.xlsx.package import Package, is_on
from corewall.xl_functions.schedules.member_table import count_statuses
from corewall.xl_functions.support.files import check_output, replacing
from corewall.xl_functions.support.progress import announce
from corewall.xl_functions.support.workbook_files import reading

_MOST_NOT_CALCULATED = 20

# Gives a row's new results, by the name of their column.
ResultsOf = Callable[[Schedule, Row], dict[str, Cell]]


class Revision:
    def __init__(self, source: Path, target: Path, overwrite: bool, also_read: tuple[Path, ...] = ()) -> None:
        self._inputs, self._target, self._overwrite = (source, *also_read), target, overwrite
        package = Package(source)
        self._check_target()
        with reading(source):
            self.book = read_book(package)
            self.edit = WorkbookEdit(package)
        self.schedules = find_schedules(self.book, self._saved_value)
        if not self.schedules:
            raise InputError(f"{source} {why_no_schedule(self.book)}")
        self.tables = {
            each: InputTable(
                self.edit, each.members, next(iter(each.cells.values())), each.kind.fields, each.kind.member, each.units
            )
            for each in self.schedules
        }
        self.legs_tables: dict[tuple[str, Area] | Schedule, InputTable] = {}
        self.force_rows: dict[Schedule, int] = {}  # how many its range must reach
        self.changes: list[Change] = []

    def _saved_value(self, formula: Formula) -> object:
        cell = self.edit.sheet(formula.sheet.name).cell(*formula.area[:2])
        return None if cell is None else cell.findtext("{*}v")

    def _check_target(self) -> None:
        target, source = self._target, self._inputs[0]
        check_output(target, self._overwrite, self._inputs)
        if target.suffix.lower() != source.suffix.lower():
            raise InputError(f"cannot write {target}: its name must end in {source.suffix}, as the workbook's does")

    def note(self, about: About, member: str, detail: str = "") -> None:
        self.changes.append(Change(about, member, detail))

    def finish(self, done: str, review: Callable[[ResultsOf], None] | None = None) -> Outcome:
        """Makes the changes, calculates, lets `review` see the results, and writes the copy."""
        announce("Changing the workbook")
        for table in (*self.tables.values(), *self.legs_tables.values()):
            table.apply()
        blocks = {each: fit_results(self.edit, each) for each in self.schedules}
        for where in sorted(self.edit.not_followed):
            self.note(About.TO_CHECK, "", f"rows or columns were inserted, which {where} may not follow")
        with tempfile.TemporaryDirectory() as folder:
            edited, calculated = (Path(folder, name + self._target.suffix) for name in ("edited", "calculated"))
            self.edit.save(edited)
            calculation = self._calculate(edited)
            values = {each: calculation.sheet_values(each.formula.sheet.name) for each in self.schedules}

            def results_of(schedule: Schedule, row: Row) -> dict[str, Cell]:
                cells = values[schedule][row.line][blocks[schedule].left :]
                return {column.name: cell for column, cell in zip(schedule.kind.results, cells, strict=False)}

            if review:
                review(results_of)
            statuses = (
                row[block.left]
                for each, block in blocks.items()
                for row in values[each][block.top + 1 : block.bottom - 1]
            )
            outcome = Outcome(done, count_statuses(filter(None, statuses)), self.changes)
            for each, block in blocks.items():
                rows = self._wrapped_rows(each, block)
                calculation.least_heights[rows.sheet] = rows.heights(values[each])
            calculation.write(calculated)
            self._write(calculated, outcome)
        return outcome

    def _wrapped_rows(self, schedule: Schedule, block: Area) -> WrappedRows:
        name, results = schedule.formula.sheet.name, enumerate(schedule.kind.results, block.left)
        wrapped = [at for at, column in results if column.name in WRAPPED_RESULTS and at < block.right]
        widths = {
            at: float(column.get("width", ""))
            for column in self.edit.sheet(name).root.iterfind("{*}cols/{*}col[@width]")
            for at in wrapped
            if int(column.get("min", "0")) <= at + 1 <= int(column.get("max", "0")) and not is_on(column.get("hidden"))
        }
        return WrappedRows(name, range(block.top + 1, block.bottom - 1), widths)

    def _calculate(self, edited: Path) -> Calculation:
        calls: list[tuple[str, list[tuple[int, int]]]] = []

        def on_call(name: str, arguments: list[object], _: Result) -> None:
            calls.append((name, [(len(a), len(a[0])) if isinstance(a, list | tuple) else (1, 1) for a in arguments]))

        calculation = recalculate(edited, on_call)
        # A range that is found by counting, or from text, does not grow with its table.
        read = {shape for name, shapes in calls if not name.endswith("_ISSUE") for shape in shapes}
        tables = (*self.tables.values(), *self.legs_tables.values())
        short = [t.sheet.name for t in tables if t.sheet.history and (t.area.height, t.area.width) not in read]
        for each, rows in self.force_rows.items():
            if not any(name == each.kind.function and len(s) > 1 and s[1][0] >= rows for name, s in calls):
                short.append(each.ranges["forces"].sheet.name)
        if short:
            raise InputError(
                f"the table on the sheet {short[0]} must grow, but the schedule's formula would not read all of it: "
                "give the table as a plain range, or as a name for one"
            )
        for address, why in calculation.not_calculated[:_MOST_NOT_CALCULATED]:
            self.note(About.NOTE, "", f"{address} is left for the spreadsheet to calculate, since {why}")
        return calculation

    def _write(self, calculated: Path, outcome: Outcome) -> None:
        final = WorkbookEdit(Package(calculated))
        if outcome.changes:
            table = self.tables[self.schedules[0]]
            title = f"{outcome.done}, from {self._inputs[0].name}, on {datetime.date.today()}"
            outcome.sheet = write_changes(final, outcome, title, table.styles_like(table.fields[table.member])[0])
        with replacing(self._target) as draft:
            final.save(draft)
            self._check_target()  # again, since a tower takes a while
