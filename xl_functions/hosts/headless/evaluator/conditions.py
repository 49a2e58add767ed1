"""SUMIF and its kin. The engine skips error values in what it sums, which would hide a refusal."""

import re
from collections.abc import Sequence
from itertools import chain

from corewall.xl_functions.cells import Cell, CellError, Result, Rows
from corewall.xl_functions.hosts.headless.evaluator.scope import Scope
from corewall.xl_functions.hosts.headless.evaluator.syntax import Omitted
from corewall.xl_functions.hosts.headless.evaluator.values import NotCalculated, Ref, Value, shape
from corewall.xl_functions.hosts.headless.grid.addresses import Area
from corewall.xl_functions.hosts.headless.grid.sheets import Sheet

_BLANK_CELL = Ref(Sheet("Blank"), Area.at(0, 0))
_NAMES_AN_ERROR = re.compile(r"[<>=]*#(?:N/A|DIV/0!|VALUE!|REF!|NUM!|NAME\?|NULL!)", re.IGNORECASE)


def check_criterion(name: str, criterion: Cell) -> None:
    if isinstance(criterion, str) and _NAMES_AN_ERROR.fullmatch(criterion):
        raise NotCalculated(f'the engine cannot be relied on for {name} with the criterion "{criterion}"')


def count_matches(scope: Scope, arguments: Sequence[Value | Omitted]) -> Result:
    """COUNTIFS. The engine stops at the last cell that it holds, which is wrong if blank rows match."""
    ranges, criteria = [ref for ref in arguments[::2] if isinstance(ref, Ref)], arguments[1::2]
    usual = len(ranges) == len(criteria) == len(arguments) / 2 and len(set(map(shape, ranges))) == 1
    if not usual or any(scope.engine.call("COUNTIF", [_BLANK_CELL, criterion]) != 1 for criterion in criteria):
        return scope.engine.call("COUNTIFS", arguments)
    height, width = shape(ranges[0])
    depth = min(height, max(1, *(ref.sheet.depth(ref.area) - ref.area.top for ref in ranges)))
    held = [scope.cells(cut) if isinstance(cut := _cut(ref, depth), Ref) else cut for ref in ranges]
    count = scope.engine.call("COUNTIFS", list(chain.from_iterable(zip(held, criteria, strict=True))))
    return count + (height - depth) * width if isinstance(count, float) else count


def error_among_matches(scope: Scope, name: str, arguments: Sequence[Value | Omitted]) -> CellError | None:
    if name in ("SUMIF", "AVERAGEIF") and len(arguments) > 1:
        summed, tests = arguments[2 if len(arguments) > 2 else 0], arguments[:2]
    elif name in ("SUMIFS", "AVERAGEIFS"):
        summed, tests = arguments[0], arguments[1:]
    else:
        return None
    if not isinstance(summed, Ref):
        return summed if isinstance(summed, CellError) else None
    sheet, (top, left, bottom, right) = summed
    for column in filter(sheet.columns.__contains__, range(left, right)):
        cells = sheet.columns[column][top:bottom]
        if CellError not in set(map(type, cells)):
            continue
        # The engine picks the rows: each error is marked by its place, and we ask for the least mark that matches.
        marks: Rows = [[None] * (right - left) for _ in cells]
        for row, cell in enumerate(cells):
            marks[row][column - left] = row + 1.0 if isinstance(cell, CellError) else None
        same_rows = [_cut(test, len(cells)) for test in tests]
        place = scope.engine.call("MINIFS", [marks, *same_rows])
        error = cells[int(place) - 1] if isinstance(place, float) and place else place
        if isinstance(error, CellError):
            return error
    return None


def _cut(test: Value | Omitted, height: int) -> Value | Omitted:
    return Ref(test.sheet, test.area._replace(bottom=test.area.top + height)) if isinstance(test, Ref) else test
