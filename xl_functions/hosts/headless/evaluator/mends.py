"""Functions of single values that the engine gets wrong, or is too slow to apply to each cell of a range."""

import math
import re
from collections.abc import Callable

from corewall.xl_functions.cells import Cell, CellError
from corewall.xl_functions.hosts.headless.evaluator.operators import BINARY, arithmetic, join
from corewall.xl_functions.hosts.headless.evaluator.values import (
    NA_ERROR,
    NUM_ERROR,
    VALUE_ERROR,
    NotCalculated,
    to_15_digits,
    to_number,
    to_truth,
)

# The formats for which the engine's TEXT has been compared with LibreOffice's.
_KNOWN_FORMAT = re.compile(r'(?:#,##0|0+)(?:\.0+)?%?(?: ?"[^"]*")?|yyyy-mm-dd|dd/mm/yyyy|d mmm yyyy')


def _to_multiple(direction: Callable[[float], int]) -> Callable[..., Cell]:
    """At 15 digits, so that FLOOR(0.3,0.1) is 0.3 and not 0.2."""

    def rounded(number: float, step: float) -> float | CellError:
        if step < 0 < number:
            return NUM_ERROR
        if number == 0 or (step == 0 and direction is math.ceil):
            return 0.0
        return to_15_digits(direction(to_15_digits(number / step)) * step)

    return arithmetic(rounded)


def _to_multiple_by_mode(direction: Callable[[float], int]) -> Callable[..., Cell]:
    def rounded(number: float, step: float = 1.0, mode: float = 0.0) -> float:
        step = -abs(step) if number < 0 and mode else abs(step)
        return step and to_15_digits(direction(to_15_digits(number / step)) * step)

    return arithmetic(rounded)


def _to_parity(parity: int) -> Callable[..., Cell]:
    """Away from zero, to an even or an odd number."""
    return arithmetic(lambda x: math.copysign(2 * math.ceil((to_15_digits(abs(x)) - parity) / 2) + parity, x))


def _not(cell: Cell) -> Cell:
    truth = to_truth(cell)
    return truth if isinstance(truth, CellError) else not truth


def check_format(text: object) -> None:
    if not (isinstance(text, str) and _KNOWN_FORMAT.fullmatch(text)):
        raise NotCalculated(f'the engine cannot be relied on for TEXT with the format "{text}"')


_OF_ONE_CELL: dict[str, Callable[[Cell], Cell]] = {
    "INT": arithmetic(lambda x: x if x.is_integer() else math.floor(to_15_digits(x))),
    "ISBLANK": lambda cell: cell is None,
    "ISERR": lambda cell: isinstance(cell, CellError) and cell != NA_ERROR,
    "ISERROR": lambda cell: isinstance(cell, CellError),
    "ISNA": lambda cell: cell == NA_ERROR,
    "ISNUMBER": lambda cell: isinstance(cell, float),
    "ISTEXT": lambda cell: isinstance(cell, str),
    "VALUE": lambda cell: VALUE_ERROR if isinstance(cell, bool) else to_number(cell),
}
# Each with the least and the most arguments that it takes.
MENDED: dict[str, tuple[Callable[..., Cell], int, int]] = {
    "ABS": (arithmetic(abs), 1, 1),
    "CEILING": (_to_multiple(math.ceil), 2, 2),
    "CEILING.MATH": (_to_multiple_by_mode(math.ceil), 1, 3),
    "CONCATENATE": (join, 1, 255),
    "EVEN": (_to_parity(0), 1, 1),
    "FLOOR": (_to_multiple(math.floor), 2, 2),
    "FLOOR.MATH": (_to_multiple_by_mode(math.floor), 1, 3),
    "NOT": (_not, 1, 1),
    "ODD": (_to_parity(1), 1, 1),
    "POWER": (BINARY["^"], 2, 2),
    "SQRT": (arithmetic(math.sqrt), 1, 1),
    **{name: (function, 1, 1) for name, function in _OF_ONE_CELL.items()},
}
