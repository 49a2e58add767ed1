"""Functions that use only a part of a range. The rest may have no value yet, as the formula's own cell has not."""

from collections.abc import Callable, Iterator, Sequence
from itertools import chain, product
from uuid import uuid4

from corewall.xl_functions.cells import Cell, Result, Rows
from corewall.xl_functions.hosts.headless.evaluator.readiness import NeedsFirst, Readiness
from corewall.xl_functions.hosts.headless.evaluator.scope import Scope
from corewall.xl_functions.hosts.headless.evaluator.syntax import Omitted
from corewall.xl_functions.hosts.headless.evaluator.values import Ref, Value, check_size, shape
from corewall.xl_functions.hosts.headless.grid.addresses import Area
from corewall.xl_functions.hosts.headless.grid.sheets import Sheet

# These return cells of their first argument, without looking at them.
PICKERS = frozenset({"CHOOSECOLS", "CHOOSEROWS", "DROP", "FILTER", "TAKE"})
# Where the first tested range stands. Its criterion follows it.
FIRST_TEST = {"AVERAGEIF": 0, "COUNTIFS": 0, "SUMIF": 0, "AVERAGEIFS": 1, "MAXIFS": 1, "MINIFS": 1, "SUMIFS": 1}
_MARK = uuid4().hex


def _places(area: Area, within: Area) -> Iterator[tuple[int, int]]:
    top, left = area.top - within.top, area.left - within.left
    return product(range(top, top + area.height), range(left, left + area.width))


def picked(scope: Scope, sources: Sequence[Value], pick: Callable[[list[Value]], Result]) -> Result:
    """`pick` chooses among the cells of `sources`. Each unknown cell is given a mark, to see whether it is chosen."""
    marks: dict[Cell, Ref] = {}

    def marked(source: Value) -> Value:
        if not isinstance(source, Ref) or not (unknown := scope.unknown_in(source)):
            return source
        cells = Readiness(()).read(source)
        rows = cells if isinstance(cells, list) else [[cells]]
        for area in unknown:
            marks[mark := f"{_MARK} {len(marks)}"] = Ref(source.sheet, area)
            for row, column in _places(area, source.area):
                rows[row][column] = mark
        return rows

    result = pick(list(map(marked, sources)))
    chosen = chain.from_iterable(result) if isinstance(result, list) else [result]
    if marks and (used := [marks[cell] for cell in chosen if isinstance(cell, str) and cell in marks]):
        waiting = [formula for ref in used for formula in scope.readiness.waiting_in(ref)]
        raise NeedsFirst(waiting) if waiting else scope.readiness.hindrance(used[0])
    return result


def without_unknown_cells(scope: Scope, name: str, arguments: list[Value | Omitted]) -> list[Value | Omitted]:
    """For SUMIF and its kin. An unknown cell does not matter in a row that the other ranges rule out."""
    ranges = {i: argument for i, argument in enumerate(arguments) if isinstance(argument, Ref)}
    unknown = {i: areas for i, ref in ranges.items() if (areas := scope.unknown_in(ref))}
    if not unknown:
        return arguments
    tested = [i for i in range(FIRST_TEST[name], len(arguments) - 1, 2) if i in ranges and i not in unknown]
    if not tested or len(set(map(shape, ranges.values()))) > 1:
        raise scope.readiness.hindrance(ranges[min(unknown)])
    cells = [(ranges[i], area) for i, areas in unknown.items() for area in areas]
    height, width = max(area.bottom - ref.area.top for ref, area in cells), cells[0][0].area.width
    check_size(height, width)
    marks: Rows = [[None] * width for _ in range(height)]
    for mark, (ref, area) in enumerate(cells, 1):
        for row, column in _places(area, ref.area):
            marks[row][column] = float(mark)
    tests = [(Ref(ranges[i].sheet, Area.at(*ranges[i].area[:2], height, width)), arguments[i + 1]) for i in tested]
    met = scope.engine.call("MINIFS", [marks, *chain.from_iterable(tests)])
    if met != 0:
        ref, area = cells[int(met) - 1 if isinstance(met, float) else 0]
        raise scope.readiness.hindrance(Ref(ref.sheet, area))
    return [_as_it_stands(ranges[i]) if i in unknown else argument for i, argument in enumerate(arguments)]


def _as_it_stands(ref: Ref) -> Ref:
    """The engine keeps the values of any range that it is given, so it must not take these for the sheet's own."""
    return Ref(Sheet(ref.sheet.name, columns=ref.sheet.columns), ref.area)
