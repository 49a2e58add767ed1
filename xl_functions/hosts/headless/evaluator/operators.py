"""The operators on single values. Unlike the engine's, they work to a spreadsheet's 15 digits: 0.1+0.2=0.3 holds."""

import math
import operator
from collections.abc import Callable

from corewall.xl_functions.cells import Cell, CellError
from corewall.xl_functions.hosts.headless.evaluator.values import (
    DIV_ERROR,
    NUM_ERROR,
    VALUE_ERROR,
    NotCalculated,
    to_15_digits,
    to_number,
    to_text,
)

MAX_TEXT_LENGTH = 32_767

_CANCELLATION = 2.0**-50
_TYPE_ORDER = {float: 0, str: 1, bool: 2}


def arithmetic(function: Callable[..., float | CellError]) -> Callable[..., Cell]:
    """A function of numbers as a function of cells."""

    def apply(*cells: Cell) -> Cell:
        numbers = [cell if type(cell) is float else to_number(cell) for cell in cells]
        for number in numbers:
            if isinstance(number, CellError):
                return number
        try:
            result = function(*numbers)
        except ZeroDivisionError:
            return DIV_ERROR
        except (OverflowError, ValueError):
            return NUM_ERROR
        if isinstance(result, CellError):
            return result
        return result + 0.0 if math.isfinite(result) else NUM_ERROR

    return apply


def _add(a: float, b: float) -> float:
    return 0.0 if abs(a + b) < _CANCELLATION * abs(a) else a + b


def _power(base: float, exponent: float) -> float | CellError:
    if base == 0 and exponent <= 0:
        return DIV_ERROR if exponent else NUM_ERROR
    return math.pow(base, exponent)


def join(*cells: Cell) -> Cell:
    for cell in cells:
        if isinstance(cell, CellError):
            return cell
    text = "".join(map(to_text, cells))
    return text if len(text) <= MAX_TEXT_LENGTH else VALUE_ERROR


def _comparison(holds: Callable[[float, float], bool]) -> Callable[..., Cell]:
    orders = holds not in (operator.eq, operator.ne)

    def compare(a: Cell, b: Cell) -> Cell:
        if isinstance(a, CellError) or isinstance(b, CellError):
            return a if isinstance(a, CellError) else b
        if a is None:
            a = 0.0 if b is None else type(b)()
        if b is None:
            b = type(a)()
        if type(a) is not type(b):
            return holds(_TYPE_ORDER[type(a)], _TYPE_ORDER[type(b)])
        if isinstance(a, str) or isinstance(b, str):
            first, second = str(a).lower(), str(b).lower()
            return holds(_text_order(first, second) if orders else first != second, 0)
        return holds(to_15_digits(a), to_15_digits(b)) if abs(a - b) < 1e-13 * abs(a) else holds(a, b)

    return compare


def _text_order(a: str, b: str) -> int:
    deciding = next((x + y for x, y in zip(a, b, strict=False) if x != y), "").replace(" ", "")
    if deciding and not (deciding.isascii() and deciding.isalnum()):
        raise NotCalculated("it puts text with punctuation or accents in order, which regional settings decide")
    return (a > b) - (a < b)


BINARY: dict[str, Callable[..., Cell]] = {
    "+": arithmetic(_add),
    "-": arithmetic(lambda a, b: _add(a, -b)),
    "*": arithmetic(operator.mul),
    "/": arithmetic(operator.truediv),
    "^": arithmetic(_power),
    "&": join,
    "=": _comparison(operator.eq),
    "<>": _comparison(operator.ne),
    "<": _comparison(operator.lt),
    "<=": _comparison(operator.le),
    ">": _comparison(operator.gt),
    ">=": _comparison(operator.ge),
}
UNARY: dict[str, Callable[..., Cell]] = {
    "+": lambda cell: cell,
    "-": arithmetic(operator.neg),
    "%": arithmetic(lambda number: number / 100),
}
