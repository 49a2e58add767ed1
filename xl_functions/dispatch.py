"""The entry point for every host: a function's name and its cells in, cells out."""

from collections.abc import Sequence

from corewall.core.errors import InputError
from corewall.xl_functions.broadcast import Broadcast
from corewall.xl_functions.cells import CellError, Result, as_rows, is_blank, is_range, quote
from corewall.xl_functions.registry import WorksheetFunction, functions
from corewall.xl_functions.single_call import call_single, internal_error, refuse


def call(name: str, given: Sequence[object]) -> Result:
    """Evaluate a worksheet function. Ranges are nested lists, blanks and omitted arguments None, and error values
    CellError. A refusal is returned as a CellError, not raised."""
    function = functions().get(name)
    if function is None:
        return CellError("#NAME?", f"Corewall has no function {quote(name)}")
    try:
        cells, range_positions = arrange(function, given)
        if not range_positions:
            return call_single(function, cells)
        broadcast = Broadcast(function, cells, range_positions)
        return broadcast.stacked_tables() if function.returns is None else broadcast.values()
    except InputError as error:
        return refuse(name, str(error))
    except Exception as error:  # or the host would take it for a dead Python
        return internal_error(name, error)


def arrange(function: WorksheetFunction, given: Sequence[object]) -> tuple[list[object], list[int]]:
    """One entry for every argument, and the positions of the ranges to broadcast over."""
    count = len(function.arguments)
    if not all(map(is_blank, given[count:])):
        raise InputError(f"too many arguments: it takes {function.signature}")
    cells = [*given[:count], *[None] * (count - len(given))]
    range_positions = []
    for i, cell in enumerate(cells):
        if cell is not None and type(cell) not in (float, str) and function.arguments[i].broadcasts and is_range(cell):
            rows = as_rows(cell, function.arguments[i].name)
            if len(rows) == len(rows[0]) == 1:
                cells[i] = rows[0][0]
            else:
                range_positions.append(i)
    return cells, range_positions
