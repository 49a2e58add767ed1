"""Columns of numbers, which may be text with a decimal point or a decimal comma."""

import re
from collections.abc import Iterable, Sequence

import numpy as np
from numpy.typing import NDArray
from pandas.api.types import infer_dtype

from corewall.xl_functions.cells import is_blank, quote

Floats = NDArray[np.float64]
Cells = NDArray[np.object_]

_LARGEST = 1e30
_LONGEST_NUMBER = 60
_PLAIN_CHARACTERS = str.maketrans(
    dict.fromkeys("\u2010\u2011\u2012\u2013\u2212", "-")
    | dict.fromkeys("\u00a0\u202f\u2009'\u2019", " ")
    | dict.fromkeys("\u200b\u200e\u200f\ufeff", "")
)


def _written_with(decimal: str, thousands: str) -> re.Pattern[str]:
    whole = rf"(?:[1-9]\d{{0,2}}(?:[{thousands} ]\d{{3}})+|[1-9]\d?(?:[{thousands}]\d\d)+[{thousands}]\d{{3}}|\d+)"
    return re.compile(rf"[-+]?(?:{whole}(?:[{decimal}]\d*)?|[{decimal}]\d+)(?:[eE][-+]?\d+)?", re.ASCII)


_PATTERNS = {".": _written_with(".", ","), ",": _written_with(",", ".")}
_UNGROUPED = re.compile(r"\D?\d{4}")
_NOT_PLAIN = {mark: re.compile(rf"[^-+0-9eE{mark} ]") for mark in _PATTERNS}


def _readings(text: str) -> dict[str, float]:
    """What the text is worth under each decimal mark that can read it."""
    text = text.translate(_PLAIN_CHARACTERS).strip()
    if len(text) > _LONGEST_NUMBER:
        return {}
    if text.startswith("(") and text.endswith(")"):  # an accountant's minus
        text = f"-{text[1:-1]}"
    return {
        mark: float(text.replace(" ", "").replace("," if mark == "." else ".", "").replace(",", "."))
        for mark, pattern in _PATTERNS.items()
        if pattern.fullmatch(text)
    }


def is_number(cell: object) -> bool:
    return bool(_readings(cell)) if isinstance(cell, str) else _is_numeric(cell)


def _is_numeric(cell: object) -> bool:
    return isinstance(cell, int | float | np.number) and not isinstance(cell, bool)


def decimal_mark(columns: Iterable[Cells], presumed: str | None) -> str | None:
    """The mark that a table's own numbers show, which settles "1,234". None if they show both, or cannot tell."""
    shown: set[str] = set()
    for column in columns:
        if infer_dtype(column, skipna=False) != "floating":
            texts = [cell for cell in column.tolist() if isinstance(cell, str)]
            presumed = None if "," in "".join(texts) else presumed
            shown.update(mark for mark in _PATTERNS.keys() - shown if _shows(mark, texts))
    return presumed if not shown else shown.pop() if len(shown) == 1 else None


def _shows(mark: str, texts: Sequence[str]) -> bool:
    return mark in "".join(texts) and any(mark in text and list(_readings(text)) == [mark] for text in texts)


def read_numbers(cells: Cells, mark: str | None) -> Floats:
    """NaN stands for a cell that is blank or unreadable."""
    values = _read_at_once(cells, mark)
    if values is None:
        # Beside 5678, 1,234 is more likely a slip than a thousands separator.
        grouped = not any(isinstance(cell, str) and _UNGROUPED.match(cell) for cell in cells)
        values = np.array([_read_number(cell, mark, grouped) for cell in cells], dtype=float)
    return np.where(np.abs(values) < _LARGEST, values, np.nan)


def _read_at_once(cells: Cells, mark: str | None) -> Floats | None:
    content = infer_dtype(cells, skipna=False)
    if content == "floating":
        return cells.astype(float)
    if content != "string" or mark is None or _NOT_PLAIN[mark].search("".join(cells)):
        return None
    try:
        return cells.astype(float) if mark == "." else np.array([float(cell.replace(",", ".")) for cell in cells])
    except ValueError:
        return None


def _read_number(cell: object, mark: str | None, grouped: bool) -> float:
    if isinstance(cell, str):
        readings = _readings(cell)
        if len(set(readings.values())) == 1:
            return next(iter(readings.values()))
        return readings.get(mark, np.nan) if mark and (grouped or mark in cell) else np.nan
    if isinstance(cell, float | np.integer | np.floating) or (type(cell) is int and abs(cell) < _LARGEST):
        return float(cell)
    return np.nan


def why_unreadable(column: str, cell: object) -> str:
    if is_blank(cell):
        return f"{column} is blank"
    if isinstance(cell, str) and len(set(_readings(cell).values())) > 1:
        return f"{column} is {quote(cell)}, whose mark may separate thousands or decimals: write it without thousands"
    return f"{column} is {quote(cell)}, which is not a number"
