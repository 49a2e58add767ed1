"""A call to one of Corewall's functions. Its ranges go straight from the sheet, and never through the engine."""

from collections.abc import Sequence
from typing import NamedTuple, cast

from corewall.xl_functions import dispatch
from corewall.xl_functions.cells import Result
from corewall.xl_functions.hosts.headless.evaluator.scope import Scope
from corewall.xl_functions.hosts.headless.evaluator.values import Ref, Trimmed, Value
from corewall.xl_functions.hosts.headless.grid.book import Book
from corewall.xl_functions.registry import functions, stamp_positions
from corewall.xl_functions.support.workbook_files import MAX_COLUMNS, MAX_ROWS


class OwnCall(NamedTuple):
    name: str
    arguments: list[object]
    result: Result


def is_ours(book: Book, qualifier: str, name: str) -> bool:
    return name in functions() and (not qualifier or book.is_add_in(qualifier))


class OwnCalls:
    """The calls of one formula. It may be evaluated more than once, and does not repeat work on the same cells."""

    def __init__(self) -> None:
        self.made: list[OwnCall] = []
        self._earlier: list[OwnCall] = []

    def start_again(self) -> None:
        self._earlier, self.made = self.made + self._earlier[len(self.made) :], []

    def call(self, scope: Scope, name: str, values: Sequence[Value]) -> Result:
        function = functions()[name]
        given = [_cells(scope, name, position, _without_unused_columns(value)) for position, value in enumerate(values)]
        # Whole columns stop at the last row in use. Those that are read side by side stop at the same row.
        whole = {i: value for i, value in enumerate(given) if isinstance(value, Trimmed)}
        broadcasting = {i for i, argument in enumerate(function.arguments) if argument.broadcasts}
        abreast = {i for i, rows in whole.items() if i in broadcasting or len(rows[0]) == 1}
        depth = max((len(whole[i]) for i in abreast), default=0)
        for i, rows in whole.items():
            given[i] = (rows + rows[-1:] * (depth - len(rows)) * (i in abreast))[:-1] or rows[:1]
        result = self._result(name, list(given))
        if function.returns is not None and isinstance(result, list) and (columns := broadcasting & whole.keys()):
            last = [whole[i][-1:] if i in columns else value for i, value in enumerate(given)]
            below = (
                "" if all(cell in (None, "") for i in columns for cell in whole[i][-1]) else dispatch.call(name, last)
            )
            row = below[0] if isinstance(below, list) else [below] * len(result[0])
            return Trimmed([*result, row], max(whole[i].height for i in columns))
        return result

    def _result(self, name: str, arguments: list[object]) -> Result:
        earlier = self._earlier[len(self.made)] if len(self.made) < len(self._earlier) else None
        if earlier is None or earlier.name != name or not _same(earlier.arguments, arguments):
            earlier = OwnCall(name, arguments, dispatch.call(name, arguments))
        self.made.append(earlier)
        return earlier.result


def _cells(scope: Scope, name: str, position: int, value: Value) -> Result:
    forces = 0 if name == "RC_TABLE_STAMP" else (stamp_positions(name) or (None,))[0]
    if position == forces and isinstance(value, Ref) and value.area.size > 1 and value.area.bottom < MAX_ROWS:
        return cast(Result, scope.readiness.stamped(value))
    return scope.cells(value)


def _same(first: list[object], second: list[object]) -> bool:
    return first == second and list(map(type, first)) == list(map(type, second))  # to Python, TRUE is 1


def _without_unused_columns(value: Value) -> Value:
    if not isinstance(value, Ref) or value.area.right < MAX_COLUMNS:
        return value
    return Ref(value.sheet, value.area._replace(right=max(value.area.left + 1, value.sheet.used.right)))
