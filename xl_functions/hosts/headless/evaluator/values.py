"""What a formula works on: single values, arrays and references, and how one becomes another."""

import re
from collections.abc import Callable, Sequence
from decimal import Decimal
from itertools import repeat
from typing import NamedTuple, TypeAlias

from corewall.xl_functions.cells import MAX_RANGE_CELLS, Cell, CellError, Result, Rows, quote
from corewall.xl_functions.hosts.headless.grid.addresses import Area
from corewall.xl_functions.hosts.headless.grid.sheets import Sheet

DIV_ERROR, NA_ERROR, NULL_ERROR = CellError("#DIV/0!"), CellError("#N/A"), CellError("#NULL!")
NUM_ERROR, REF_ERROR, VALUE_ERROR = CellError("#NUM!"), CellError("#REF!"), CellError("#VALUE!")

_NUMBER = re.compile(r" *([-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]{1,2})?) *(%?) *")
_REGIONAL_NUMBER = re.compile(
    r"(?=.*\d)[\d\s,./:$€£%()+-]+|\d+[ -](?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*[ \d-]*", re.I
)


class NotCalculated(Exception):
    """We cannot vouch for this formula's value. Being no error value, it cannot be hidden by IFERROR."""


class Ref(NamedTuple):
    sheet: Sheet
    area: Area


Value: TypeAlias = Result | Ref


class Trimmed(list[list[Cell]]):
    """Whole columns, such as A:A, cut short below the cells in use. The last row repeats down to `height`."""

    def __init__(self, rows: Rows, height: int) -> None:
        super().__init__(rows)
        self.height = height


def shape(value: Value) -> tuple[int, int]:
    if isinstance(value, Ref):
        return value.area.height, value.area.width
    if isinstance(value, list):
        return value.height if isinstance(value, Trimmed) else len(value), len(value[0])
    return 1, 1


def check_size(height: int, width: int) -> None:
    if height * width > MAX_RANGE_CELLS:
        raise NotCalculated(f"it needs a range of {height * width:,} cells, and the limit is {MAX_RANGE_CELLS:,}")


def first_cell(value: Result) -> Cell:
    return value[0][0] if isinstance(value, list) else value


def stretched(value: Result, height: int, width: int) -> Rows:
    """Fitted to a size as Excel does it: a single row or column repeats, and anything else is cut or ends in #N/A."""
    check_size(height, width)
    rows = value[:height] if isinstance(value, list) else [[value]]
    if len(rows[0]) != width:
        rows = [row * width if len(row) == 1 else [*row[:width], *[NA_ERROR] * (width - len(row))] for row in rows]
    own_height = shape(value)[0]
    rows += [rows[-1]] * ((height if own_height == 1 else min(height, own_height)) - len(rows))
    missing: list[Cell] = [NA_ERROR] * width
    return rows + [missing] * (height - len(rows))


def in_full(rows: Rows) -> Rows:
    return stretched(rows, *shape(rows)) if isinstance(rows, Trimmed) else rows


def each(function: Callable[..., Cell], arguments: Sequence[Result]) -> Result:
    """Apply a function of single values to arrays, cell by cell."""
    arrays = [argument for argument in arguments if isinstance(argument, list)]
    if not arrays:
        return function(*arguments)
    height, width = map(max, zip(*map(shape, arrays), strict=True))
    tall = [array for array in arrays if shape(array)[0] > 1]
    trimmed = bool(tall) and all(isinstance(array, Trimmed) and array.height == height for array in tall)
    held = max(map(len, tall)) if trimmed else height
    check_size(held, width)
    flat = [
        (cell for row in stretched(argument, held, width) for cell in row)
        if isinstance(argument, list)
        else repeat(argument)
        for argument in arguments
    ]
    cells = list(map(function, *flat))
    rows = [cells[start : start + width] for start in range(0, len(cells), width)]
    return Trimmed(rows, height) if trimmed else rows


def to_number(cell: Cell) -> float | CellError:
    if isinstance(cell, float | CellError):
        return cell
    if not isinstance(cell, str):
        return float(cell or 0)
    if match := _NUMBER.fullmatch(cell):
        return float(match[1]) / (100 if match[2] else 1)
    if _REGIONAL_NUMBER.fullmatch(cell):
        raise NotCalculated(f"it uses the text {quote(cell)} as a number, and regional settings decide what that means")
    return VALUE_ERROR


def to_text(cell: Cell) -> str:
    """Numbers have 15 significant digits, as in a spreadsheet."""
    if isinstance(cell, bool):
        return str(cell).upper()
    if not isinstance(cell, float):
        return "" if cell is None else str(cell)
    text = f"{cell + 0.0:.15G}"
    if "E" in text and 1e-9 <= abs(cell) < 1e20:
        return plain if len(plain := f"{Decimal(text):f}") <= 20 else text
    return text


def to_truth(cell: Cell) -> bool | CellError:
    if isinstance(cell, str):
        return cell.upper() == "TRUE" if cell.upper() in ("TRUE", "FALSE") else VALUE_ERROR
    return cell if isinstance(cell, CellError) else bool(cell)


def to_15_digits(number: float) -> float:
    return float(f"{number:.15g}")
