"""Which cells have their new values. Every read passes through here, so none can see a stale value."""

from collections import defaultdict
from collections.abc import Iterable
from functools import lru_cache

from corewall.xl_functions.cells import Result, Rows
from corewall.xl_functions.hosts.headless.evaluator.values import NotCalculated, Ref, Trimmed, check_size
from corewall.xl_functions.hosts.headless.grid.sheets import Formula, Sheet
from corewall.xl_functions.support.stamps import Stamped
from corewall.xl_functions.support.workbook_files import MAX_ROWS

_READY, _WAITING, _FAILED = range(3)
_WORTH_KEEPING = 1000


class NeedsFirst(Exception):
    def __init__(self, formulas: list[Formula]) -> None:
        self.formulas = formulas


class DependsOnFailure(NotCalculated):
    def __init__(self, address: str, cause: str) -> None:
        super().__init__(f"it depends on {address}, where {cause}")


class _Column:
    def __init__(self) -> None:
        self.states = bytearray()
        self.formulas: list[Formula | None] = []


class Readiness:
    def __init__(self, formulas: Iterable[Formula]) -> None:
        self.failures: dict[Formula, NotCalculated] = {}
        self._columns: dict[Sheet, dict[int, _Column]] = defaultdict(lambda: defaultdict(_Column))
        self._large_rows = lru_cache(maxsize=4)(Sheet.rows)
        self._stamped_rows = lru_cache(maxsize=4)(lambda sheet, area: Stamped(list(sheet.fixed_rows(area))))
        self._filled = lru_cache(maxsize=64)(Sheet.count_filled)
        self._waiting = set[Formula]()
        # These seemed to be in a cycle. They now wait only for the cells that they use, which is slower.
        self.sparing = set[Formula]()
        for formula in formulas:
            self._waiting.add(formula)
            self._mark(formula, _WAITING)

    def _mark(self, formula: Formula, state: int) -> None:
        top, left, bottom, right = formula.area
        for index in range(left, right):
            column = self._columns[formula.sheet][index]
            if (more := bottom - len(column.states)) > 0:
                column.states += bytes(more)
                column.formulas += [None] * more
            column.states[top:bottom] = [state] * (bottom - top)
            column.formulas[top:bottom] = [formula] * (bottom - top)

    def is_waiting(self, formula: Formula) -> bool:
        return formula in self._waiting

    def settle(self, formula: Formula, failure: NotCalculated | None = None) -> None:
        self._waiting.remove(formula)
        self._mark(formula, _FAILED if failure else _READY)
        if failure:
            self.failures[formula] = failure.with_traceback(None)

    def formulas_in(self, ref: Ref, state: int = _READY, first_only: bool = False) -> list[Formula]:
        columns, (top, left, bottom, right) = self._columns[ref.sheet], ref.area
        found: list[Formula] = []
        for index in range(left, right) if right - left < len(columns) else [i for i in columns if left <= i < right]:
            column, row = columns.get(index), top
            while column and (row := column.states.find(state, row, bottom)) >= 0:
                formula = column.formulas[row]
                if formula is not None and first_only:
                    return [formula]
                found += [formula] if formula else []
                row = max(row + 1, formula.area.bottom if formula else 0)
        return found

    def waiting_in(self, ref: Ref) -> list[Formula]:
        return self.formulas_in(ref, _WAITING)

    def failed_in(self, ref: Ref, first_only: bool = False) -> list[Formula]:
        return self.formulas_in(ref, _FAILED, first_only) if self.failures else []

    def require(self, ref: Ref) -> None:
        if self.formulas_in(ref, _WAITING, first_only=True) or self.failed_in(ref, first_only=True):
            raise self.hindrance(ref)

    def hindrance(self, ref: Ref) -> Exception:
        """For a range with a cell that is waiting or has failed."""
        if waiting := self.waiting_in(ref):
            return NeedsFirst(waiting)
        (formula,) = self.failed_in(ref, first_only=True)
        failure = self.failures[formula]
        if isinstance(failure, DependsOnFailure):
            return failure.with_traceback(None)
        return DependsOnFailure(formula.address, str(failure))

    def rows(self, ref: Ref) -> Rows:
        self.require(ref)
        check_size(ref.area.height, ref.area.width)
        return self._large_rows(*ref) if ref.area.size > _WORTH_KEEPING else ref.sheet.rows(ref.area)

    def stamped(self, ref: Ref) -> Stamped:
        """For a force table, which a schedule and its stamp both read."""
        self.require(ref)
        check_size(ref.area.height, ref.area.width)
        return self._stamped_rows(*ref)

    def count_filled(self, ref: Ref) -> int:
        self.require(ref)
        return self._filled(*ref)

    def read(self, ref: Ref) -> Result:
        sheet, area = ref
        if area.size == 1:
            self.require(ref)
            return sheet.cell(area.top, area.left)
        if area.bottom == MAX_ROWS and (bottom := max(area.top, sheet.depth(area)) + 1) < MAX_ROWS:
            return Trimmed(self.rows(Ref(sheet, area._replace(bottom=bottom))), area.height)
        return self.rows(ref)
