"""What cells hold, as every host hands it to us and takes it back."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import TypeAlias

import numpy as np

from corewall.core.errors import InputError
from corewall.core.units import figure

# Well above ten times the force table of a 60-storey tower.
MAX_RANGE_CELLS = 30_000_000


@dataclass(frozen=True)
class CellError:
    """An error value such as #VALUE!. One of our own refusals carries its reason."""

    code: str
    reason: str = field(default="", compare=False)

    def __str__(self) -> str:
        return self.code


# Coming in, a blank is None. Going out, it is "".
Cell: TypeAlias = float | str | bool | CellError | None
Rows: TypeAlias = list[list[Cell]]
Result: TypeAlias = Cell | Rows


class ErrorInInput(Exception):
    """An argument holds an error value, which becomes the result."""

    def __init__(self, name: str, error: CellError) -> None:
        super().__init__(f"{name} holds the error {error.code}")
        self.error = error


def refusal(reason: str) -> CellError:
    return CellError("#VALUE!", reason)


def is_blank(cell: object) -> bool:
    return cell is None or (isinstance(cell, str) and not cell.strip())


def is_range(value: object) -> bool:
    return isinstance(value, list | tuple) or (isinstance(value, np.ndarray) and value.ndim > 0)


def as_rows(value: object, name: str) -> Sequence[Sequence[object]]:
    """A rectangle of cells. A flat list is one row, as it is in Excel."""
    if isinstance(value, np.ndarray):
        value = value.tolist()
    if not isinstance(value, list | tuple):
        return [[value]]
    row_types = set(map(type, value))
    rows: Sequence[Sequence[object]]
    if not row_types & {list, tuple, np.ndarray}:
        rows = [list(value)]
    elif row_types <= {list, tuple}:
        rows = value
    else:
        rows = [list(row) if is_range(row) else [row] for row in value]
    if len(set(map(len, rows))) != 1:
        raise InputError(f"{name} is not a rectangular range: its rows differ in length")
    if not rows[0]:
        raise InputError(f"{name} is an empty range")
    if len(rows) * len(rows[0]) > MAX_RANGE_CELLS:
        raise InputError(f"{name} has more than {MAX_RANGE_CELLS:,} cells, which is the limit for one range")
    return rows


def quote(cell: object) -> str:
    """A cell's content, for a message."""
    if isinstance(cell, bool):
        return str(cell).upper()
    if isinstance(cell, float):
        return f"{cell:.10g}"
    if isinstance(cell, int):
        return str(cell) if abs(cell) < 10**18 else "a number of over 18 digits"
    if isinstance(cell, str):
        text = "".join(c if c.isprintable() else " " for c in cell[:60])
        return f'"{text}..."' if len(cell) > 60 else f'"{text}"'
    return cell.code if isinstance(cell, CellError) else f"a {type(cell).__name__}"


def shown(cell: object, digits: int) -> str:
    """A result, for a page or a terminal."""
    if isinstance(cell, bool):
        return str(cell).upper()
    return figure(cell, digits) if isinstance(cell, float) else "" if cell is None else str(cell)
