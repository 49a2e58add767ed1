"""Calculates every formula of a workbook, each after those that it reads, and puts the results in their cells."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import product

from corewall.xl_functions.cells import CellError, Result, Rows
from corewall.xl_functions.hosts.headless.evaluator.engine import Engine
from corewall.xl_functions.hosts.headless.evaluator.evaluation import Evaluation
from corewall.xl_functions.hosts.headless.evaluator.own_calls import OwnCall, OwnCalls
from corewall.xl_functions.hosts.headless.evaluator.readiness import NeedsFirst, Readiness
from corewall.xl_functions.hosts.headless.evaluator.scope import Mode
from corewall.xl_functions.hosts.headless.evaluator.syntax import Node, parse
from corewall.xl_functions.hosts.headless.evaluator.values import (
    NotCalculated,
    Ref,
    Trimmed,
    Value,
    first_cell,
    shape,
    stretched,
)
from corewall.xl_functions.hosts.headless.grid.addresses import Area, full_address
from corewall.xl_functions.hosts.headless.grid.book import Book, DefinedName
from corewall.xl_functions.hosts.headless.grid.sheets import Form, Formula
from corewall.xl_functions.support.progress import announce

MAX_PASSES = 20
TOO_DEEP = "the formula is nested too deeply"


class Calculator:
    def __init__(self, book: Book) -> None:
        self.book = book
        self.formulas = [formula for sheet in book.sheets.values() for formula in sheet.formulas.values()]
        self.calls: dict[Formula, OwnCalls] = defaultdict(OwnCalls)
        self._restless = set[Formula]()
        self._start_pass()

    def run(self) -> None:
        """A spill that grows may cover cells that were read as blank. Then we go again, knowing where it lies."""
        passes = 1
        while grown := self._calculate_all():
            if passes >= MAX_PASSES:
                self._restless.update(grown)
            passes += 1
            self._start_pass()

    def _start_pass(self) -> None:
        for formula in self.formulas:
            formula.sheet.fill(formula.area, None)
        for formula in self.formulas:
            self._make_way(formula)
        self.readiness = Readiness(self.formulas)
        self._engine = Engine(self.book.dates_from_1904)
        # Each refusal, by identity, with the formula that made it. Its dependants only pass it on.
        self._origins: dict[int, tuple[Formula, CellError]] = {}
        self._refused: dict[Formula, list[tuple[Area, str]]] = {}

    def _make_way(self, formula: Formula) -> None:
        """A file edited by another program may have a formula inside an array's old area."""
        if formula.area.size > 1 and self._formula_in_the_way(formula, formula.area):
            formula.area = Area.at(*formula.area[:2])
            if formula.form is not Form.DYNAMIC_ARRAY:
                self._restless.add(formula)

    @staticmethod
    def _formula_in_the_way(formula: Formula, area: Area) -> tuple[int, int] | None:
        formulas = formula.sheet.formulas
        if area.size < len(formulas):
            inside = (p for p in product(range(area.top, area.bottom), range(area.left, area.right)) if p in formulas)
        else:
            inside = (p for p in formulas if area.top <= p[0] < area.bottom and area.left <= p[1] < area.right)
        return next((place for place in inside if place != area[:2]), None)

    def _calculate_all(self) -> list[Formula]:
        before = [formula.area for formula in self.formulas]
        self._calculate(self.formulas)
        return [f for f, area in zip(self.formulas, before, strict=True) if area.spanning(f.area) != area]

    def _calculate(self, formulas: list[Formula]) -> None:
        stack = formulas[::-1]
        started: dict[Formula, int] = {}  # with its place in the stack; each waits for the next
        while stack:
            formula = stack[-1]
            if not self.readiness.is_waiting(formula):
                started.pop(stack.pop(), None)
                continue
            started[formula] = len(stack) - 1
            try:
                self._place(formula, self._result(formula))
            except NeedsFirst as needed:
                if not any(other in started for other in needed.formulas):
                    stack += reversed(needed.formulas)
                elif not self._try_again_sparingly(stack, started):
                    self._fail(formula, NotCalculated("there is a circular reference"))
            except NotCalculated as failure:
                self._fail(formula, failure)
            except RecursionError:
                self._fail(formula, NotCalculated(TOO_DEEP))

    def on_demand(self, node: Node, formula: Formula) -> tuple[Value, Result]:
        """One part of a formula, and its cells. In place of `run`, it calculates only what that part reads."""
        here = Ref(formula.sheet, Area.at(*formula.area[:2]))
        while True:
            evaluation = Evaluation(self.book, self.readiness, self._engine, here, OwnCalls(), formula.offset)
            try:
                return (value := evaluation.value(node, Mode.ARRAY)), evaluation.cells(value)
            except NeedsFirst as needed:
                self._calculate(needed.formulas)

    def calls_of(self, formula: Formula) -> list[OwnCall]:
        """In place of `run`, it calculates only this formula and what it reads."""
        self._calculate([formula])
        if formula in self.readiness.failures:
            raise self.readiness.failures[formula]
        return self.calls[formula].made

    def _try_again_sparingly(self, stack: list[Formula], started: dict[Formula, int]) -> bool:
        """A cycle is real only if each formula in it waits for nothing but the cells that it uses."""
        first = next((formula for formula in started if formula not in self.readiness.sparing), None)
        if first is None:
            return False
        self.readiness.sparing.update(started)
        del stack[started[first] + 1 :]
        while next(reversed(started)) is not first:
            started.popitem()
        return True

    def _result(self, formula: Formula) -> Result:
        if formula.form is Form.DATA_TABLE:
            raise NotCalculated("the engine cannot evaluate a what-if data table")
        if formula in self._restless:
            raise NotCalculated("its array does not settle on a size, or overlaps another formula")
        announce(f"Calculating {formula.sheet.name}")
        calls = self.calls[formula]
        calls.start_again()
        here = Area.at(*formula.area[:2]) if formula.form is Form.DYNAMIC_ARRAY else formula.area
        evaluation = Evaluation(
            self.book, self.readiness, self._engine, Ref(formula.sheet, here), calls, formula.offset
        )
        return evaluation.operand(parse(formula.text), Mode.SINGLE if formula.form is Form.PLAIN else Mode.ARRAY)

    def name_value(self, name: DefinedName) -> Result:
        """Once the workbook is calculated. A range is given as it stands, with any cells that were not calculated."""
        here = Ref(name.scope or next(iter(self.book.sheets.values())), Area.at(0, 0))
        try:
            value = Evaluation(self.book, self.readiness, self._engine, here, OwnCalls()).name_value(name)
            return Readiness(()).read(value) if isinstance(value, Ref) else value
        except (NotCalculated, RecursionError) as failure:
            return _not_calculated(failure)

    def _fail(self, formula: Formula, failure: NotCalculated) -> None:
        self.calls.pop(formula, None)
        self.readiness.settle(formula, failure)
        formula.sheet.fill(formula.area, _not_calculated(failure))

    def _place(self, formula: Formula, result: Result) -> None:
        area = formula.area
        if formula.form is Form.DYNAMIC_ARRAY:
            if isinstance(result, Trimmed) and all(cell in (None, "") for cell in result[-1]):
                result = result[:-1] or result[:1]
            area = Area.at(area.top, area.left, *shape(result))
            if obstacle := self._obstacle(formula, area):
                reason = f"its result of {area.height} x {area.width} cells cannot spill: {obstacle}"
                result, area = CellError("#SPILL!", reason), Area.at(area.top, area.left)
        fitted = stretched(result, area.height, area.width)
        rows: Rows = [[0.0 if cell is None else cell for cell in row] for row in fitted]
        self.readiness.settle(formula)
        formula.area = area
        formula.sheet.put(area, rows)
        self._note_refusals(formula, [[first_cell(result)]] if shape(result) == (1, 1) else rows)

    def _obstacle(self, formula: Formula, area: Area) -> str:
        sheet = formula.sheet
        if area.size == 1:
            return ""
        if not area.fits_sheet:
            return "it would pass the edge of the sheet"
        if closed := next((closed for closed in sheet.closed_areas if closed.overlap(area)), None):
            return f"the table or merged cells at {closed.text()} are in the way"
        filled = (
            (row, column)
            for column in range(area.left, area.right)
            for row, cell in enumerate(sheet.columns.get(column, [])[area.top : area.bottom], area.top)
            if cell is not None
        )
        place = self._formula_in_the_way(formula, area) or next(filled, None)
        if place is None:
            others = (f for f in self.readiness.waiting_in(Ref(sheet, area)) if f.form is not Form.DYNAMIC_ARRAY)
            place = next((overlap[:2] for other in others if (overlap := other.area.overlap(area))), None)
        return f"{Area.at(*place).text()} is in the way" if place else ""

    def _note_refusals(self, formula: Formula, rows: Rows) -> None:
        area = formula.area
        for i, row in enumerate(rows):
            for j, cell in enumerate(row):
                if not (isinstance(cell, CellError) and cell.reason):
                    continue
                if self._origins.setdefault(id(cell), (formula, cell))[0] is formula:
                    place = area if len(rows) == len(row) == 1 else Area.at(area.top + i, area.left + j)
                    self._refused.setdefault(formula, []).append((place, cell.reason))

    def refusals(self) -> Iterator[tuple[str, str]]:
        for formula in self.formulas:
            for area, reason in self._refused.get(formula, ()):
                yield full_address(formula.sheet.name, area), reason

    def failures(self) -> Iterator[tuple[str, str]]:
        failures = self.readiness.failures
        return ((formula.address, str(failures[formula])) for formula in self.formulas if formula in failures)


def _not_calculated(failure: Exception) -> CellError:
    return CellError("#N/A", f"not calculated: {TOO_DEEP if isinstance(failure, RecursionError) else failure}")
