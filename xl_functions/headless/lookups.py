"""Look-ups of the nearest value. Where the values are out of order, the engine silently differs from a spreadsheet."""

from bisect import bisect_left
from collections.abc import Sequence
from itertools import pairwise

from corewall.xl_functions.cells import Cell, CellError, Result
from corewall.xl_functions.headless.operators import BINARY
from corewall.xl_functions.headless.scope import Scope
from corewall.xl_functions.headless.special_forms import part_of
from corewall.xl_functions.headless.syntax import Omitted
from corewall.xl_functions.headless.values import (
    NA_ERROR,
    REF_ERROR,
    VALUE_ERROR,
    NotCalculated,
    Value,
    first_cell,
    shape,
)

_ORDER_ARGUMENT = {"MATCH": 2, "VLOOKUP": 3, "HLOOKUP": 3, "LOOKUP": 3}


def wants_nearest(name: str, arguments: Sequence[Value | Omitted]) -> bool:
    position = _ORDER_ARGUMENT.get(name)
    if position is None or not (2 if name == "LOOKUP" else position) <= len(arguments) <= position + 1:
        return False
    return len(arguments) <= position or arguments[position] not in (0.0, Omitted())


def nearest(scope: Scope, name: str, arguments: Sequence[Value | Omitted]) -> Result:
    wanted, table, *rest = (0.0 if isinstance(argument, Omitted) else argument for argument in arguments)
    if isinstance(table, CellError):
        return table
    height, width = shape(table)
    across = name == "HLOOKUP" or (name != "VLOOKUP" and width > height)
    if name == "MATCH" and min(height, width) > 1:
        return NA_ERROR
    keys = scope.cells(part_of(table, (1.0, 0.0) if across else (0.0, 1.0)))
    number = rest[0] if rest and isinstance(rest[0], float) else 1.0
    cells = [cell for row in keys for cell in row] if isinstance(keys, list) else [keys]
    position = _position(name, first_cell(scope.cells(wanted)), cells, descending=name == "MATCH" and number < 0)
    if position is None:
        return NA_ERROR
    if name == "MATCH":
        return position
    if name == "LOOKUP" and rest:
        if position > max(shape(rest[0])):
            raise NotCalculated("the two ranges of LOOKUP differ in size")
        return scope.cells(part_of(rest[0], (position,)))
    last = float(height if across else width)
    if not 1 <= number < last + 1 and name != "LOOKUP":
        return VALUE_ERROR if number < 1 else REF_ERROR
    line = last if name == "LOOKUP" else number
    return scope.cells(part_of(table, (line, position) if across else (position, line)))


def _position(name: str, wanted: Cell, cells: Sequence[Cell], descending: bool) -> float | None:
    """Of the last value, of the same type, that does not pass the one wanted. Counted from 1."""
    places = [place for place, cell in enumerate(cells) if type(cell) is type(wanted)]
    if wanted is None or not places:
        return None
    keys = [cells[place] for place in places]
    passes = BINARY["<" if descending else ">"]
    finds_last_text = isinstance(wanted, str) and wanted.lower().startswith("zz") and not descending
    if finds_last_text or not any(passes(key, wanted) for key in keys):
        return places[-1] + 1.0
    if any(passes(first, second) for first, second in pairwise(keys)):
        raise NotCalculated(f"{name} seeks the nearest of values that are not in order: for an exact match, end with 0")
    count = bisect_left(keys, True, key=lambda key: bool(passes(key, wanted)))
    return places[count - 1] + 1.0 if count else None
