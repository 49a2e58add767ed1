"""The look-up functions. Each finds a position among its keys, and then reads only the result at that position."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import TypeAlias

from corewall.xl_functions.cells import Cell, CellError, Result
from corewall.xl_functions.hosts.headless.evaluator.nearest import nearest_in_any_order, nearest_in_order
from corewall.xl_functions.hosts.headless.evaluator.scope import Scope
from corewall.xl_functions.hosts.headless.evaluator.special_forms import part_of
from corewall.xl_functions.hosts.headless.evaluator.syntax import Omitted
from corewall.xl_functions.hosts.headless.evaluator.values import (
    NA_ERROR,
    REF_ERROR,
    VALUE_ERROR,
    NotCalculated,
    Ref,
    Value,
    first_cell,
    shape,
)
from corewall.xl_functions.hosts.headless.grid.addresses import Area

Arguments: TypeAlias = Sequence[Value | Omitted]
Position: TypeAlias = float | CellError  # counted from 1


def _number(arguments: Arguments, position: int, default: float) -> float:
    """A skipped argument is 0, unlike one that is left off the end."""
    if position >= len(arguments):
        return default
    return number if isinstance(number := arguments[position], float) else 0.0


def _given(argument: Value | Omitted) -> Value:
    return 0.0 if isinstance(argument, Omitted) else argument


def _wanted(scope: Scope, arguments: Arguments) -> Cell:
    return first_cell(scope.cells(_given(arguments[0])))


def _line(table: Value, number: float, across: bool) -> Value:
    return part_of(table, (number, 0.0) if across else (0.0, number))


def _flat(scope: Scope, keys: Value) -> list[Cell]:
    cells = scope.cells(keys)
    return [cell for row in cells for cell in row] if isinstance(cells, list) else [cells]


def _exact(scope: Scope, name: str, wanted: Cell, keys: Value, *modes: float) -> Position:
    """The engine's MATCH or XMATCH. The search ends at a match, so the keys beyond it need not be calculated."""

    def search(part: Value) -> Position:
        found = scope.engine.call(name, [wanted, part, *modes])
        return found if isinstance(found, float | CellError) else NA_ERROR

    if not isinstance(keys, Ref) or not (unknown := scope.unknown_in(keys)):
        return search(keys)
    axis, backwards = int(keys.area.height == 1), modes[-1] < 0
    edges = list(keys.area)
    if backwards:
        edges[axis] = max(area[axis + 2] for area in unknown)
        obstacle = max(unknown, key=lambda area: area[axis + 2])
    else:
        edges[axis + 2] = min(area[axis] for area in unknown)
        obstacle = min(unknown)
    known = Area(*edges)
    if known.size and isinstance(found := search(Ref(keys.sheet, known)), float):
        return found + known[axis] - keys.area[axis]
    raise scope.readiness.hindrance(Ref(keys.sheet, obstacle))


def _match(scope: Scope, name: str, wanted: Cell, keys: Value, order: float) -> Position:
    if order == 0:
        return _exact(scope, "MATCH", wanted, keys, 0.0)
    return nearest_in_order(name, wanted, _flat(scope, keys), descending=order < 0)


def _match_function(scope: Scope, arguments: Arguments) -> Result:
    keys = _given(arguments[1])
    if isinstance(keys, CellError):
        return keys
    if min(shape(keys)) > 1:
        return NA_ERROR
    return _match(scope, "MATCH", _wanted(scope, arguments), keys, _number(arguments, 2, 1.0))


def _table_lookup(name: str, scope: Scope, arguments: Arguments) -> Result:
    table, number, across = _given(arguments[1]), _number(arguments, 2, 1.0), name == "HLOOKUP"
    if isinstance(table, CellError):
        return table
    keys = _line(table, 1.0, across)
    position = _match(scope, name, _wanted(scope, arguments), keys, abs(_number(arguments, 3, 1.0)))
    if isinstance(position, CellError):
        return position
    if not 1 <= number < shape(table)[not across] + 1:
        return VALUE_ERROR if number < 1 else REF_ERROR
    return scope.cells(part_of(table, (number, position) if across else (position, number)))


def _lookup(scope: Scope, arguments: Arguments) -> Result:
    table = _given(arguments[1])
    if isinstance(table, CellError):
        return table
    height, width = shape(table)
    across = width > height
    position = _match(scope, "LOOKUP", _wanted(scope, arguments), _line(table, 1.0, across), 1.0)
    if isinstance(position, CellError):
        return position
    results = _given(arguments[2]) if len(arguments) > 2 else _line(table, float(min(height, width)), across)
    if position > max(shape(results)):
        raise NotCalculated("the two ranges of LOOKUP differ in size")
    return scope.cells(part_of(results, (position,)))


def _x_match(name: str, scope: Scope, arguments: Arguments) -> Position:
    """The arguments are those of XMATCH."""
    wanted, keys = _wanted(scope, arguments), _given(arguments[1])
    side, search = _number(arguments, 2, 0.0), _number(arguments, 3, 1.0)
    search = 1.0 if isinstance(arguments[-1], Omitted) and len(arguments) == 4 else search
    if isinstance(keys, CellError):
        return keys
    if min(shape(keys)) > 1 or side not in (-1, 0, 1, 2) or abs(search) not in (1, 2) or side == abs(search) == 2:
        return VALUE_ERROR
    if abs(search) == 1 and side in (0, 2):
        return _exact(scope, "XMATCH", wanted, keys, side, search)
    return nearest_in_any_order(name, wanted, _flat(scope, keys), side, search)


def _x_lookup(scope: Scope, arguments: Arguments) -> Result:
    keys, results = _given(arguments[1]), _given(arguments[2])
    if error := next((value for value in (keys, results) if isinstance(value, CellError)), None):
        return error
    across = shape(keys)[1] > 1 or (shape(keys)[0] == 1 and shape(results)[0] > 1)
    if shape(keys)[across] != shape(results)[across]:
        return VALUE_ERROR
    position = _x_match("XLOOKUP", scope, [*arguments[:2], *arguments[4:]])
    if position == NA_ERROR and len(arguments) > 3 and not isinstance(fallback := arguments[3], Omitted):
        return scope.cells(fallback)
    return position if isinstance(position, CellError) else scope.cells(_line(results, position, not across))


# Each with the least and the most arguments that it takes.
LOOKUPS: dict[str, tuple[Callable[[Scope, Arguments], Result], int, int]] = {
    "HLOOKUP": (partial(_table_lookup, "HLOOKUP"), 3, 4),
    "LOOKUP": (_lookup, 2, 3),
    "MATCH": (_match_function, 2, 3),
    "VLOOKUP": (partial(_table_lookup, "VLOOKUP"), 3, 4),
    "XLOOKUP": (_x_lookup, 3, 6),
    "XMATCH": (partial(_x_match, "XMATCH"), 2, 4),
}
