"""Finds the ETABS tables among the rows of a sheet, a CSV file or a range."""

import re
from collections.abc import Iterator, Sequence
from itertools import chain, pairwise
from typing import NamedTuple

import numpy as np

from corewall.core.errors import InputError
from corewall.xl_functions.cells import MAX_RANGE_CELLS, is_blank
from corewall.xl_functions.etabs.labels import label
from corewall.xl_functions.etabs.layouts import COLUMN_KINDS, FORCES, Layout, layout_headed, layout_titled, read_heading
from corewall.xl_functions.etabs.numbers import is_number
from corewall.xl_functions.etabs.table import Table

Row = Sequence[object]

MAX_ROWS = 2_000_000

_TITLE = re.compile(r"[\s\ufeff]*table\s*:(.*)", re.IGNORECASE | re.DOTALL)
# Every title, and every row of headings that we know, has a cell like this. Other rows need no closer look.
_LANDMARK = re.compile(
    r"[\s\ufeff\u200b]*(table\s*:|(pier|spandrel)[\s_-]*(label|name)?[\s\u200b]*$|(store?y[\s_-]*)?height)",
    re.IGNORECASE,
)
# Below the head of a sheet, a row with one of these is a row of forces. Passing over them saves a third of the time.
_LOCATIONS = frozenset(("Top", "Bottom", "Left", "Right"))
_HEAD_ROWS = 200
_ROWS_UNDER_TITLE = 10  # how far below its title a table's headings may stand


class _Start(NamedTuple):
    top: int  # the row of the title, or else of the headings
    headings: int
    title: str
    layout: Layout | None


def find_tables(rows: Sequence[Row], source: str = "", presumed_mark: str | None = ".") -> list[Table]:
    """Every table that has a title, or headings that we know. Tables may follow one another down the rows."""
    rows = rows[: _length_without_blanks(rows)]
    if len(rows) > MAX_ROWS:
        raise InputError(f"{source or 'the table'} has more than {MAX_ROWS:,} rows, which is the limit")
    starts = [*_starts(rows), _Start(len(rows), len(rows), "", None)]
    if starts[0].layout in FORCES.values():
        _check_nothing_above(rows, starts[0].headings, source)
    return [_table(rows, start, following.top, source, presumed_mark) for start, following in pairwise(starts)]


def _length_without_blanks(rows: Sequence[Row]) -> int:
    end, blank = len(rows), None
    while end and (rows[end - 1] == blank or all(map(is_blank, rows[end - 1]))):
        end, blank = end - 1, rows[end - 1]
    return end


def _check_nothing_above(rows: Sequence[Row], headings: int, source: str) -> None:
    """Sorting a sheet can carry its headings down among the data, and the rows above them would be lost."""
    for number, row in enumerate(rows[:headings], 1):
        if not _LOCATIONS.isdisjoint(row) and sum(map(is_number, row)) > 2:
            raise InputError(
                f"{source or 'the table'} has forces in row {number}, above its headings in row {headings + 1}: "
                "move the headings and units to the top"
            )


def _title(row: Row) -> str | None:
    matches = (_TITLE.match(cell) for cell in row if isinstance(cell, str))
    return next((label(match[1]) for match in matches if match), None)


def _rows_with_landmarks(rows: Sequence[Row]) -> list[int]:
    possible = [at for at, row in enumerate(rows) if at < _HEAD_ROWS or _LOCATIONS.isdisjoint(row)]
    cells = set(chain.from_iterable(rows[at] for at in possible))
    landmarks = {cell for cell in cells if isinstance(cell, str) and _LANDMARK.match(cell)}
    return [at for at in possible if not landmarks.isdisjoint(rows[at])]


def _starts(rows: Sequence[Row]) -> Iterator[_Start]:
    taken = -1
    for at in _rows_with_landmarks(rows):
        if at <= taken:
            continue
        if (title := _title(rows[at])) is not None:
            start = _under_title(rows, at, title)
            taken = start.headings
            yield start
        elif layout := layout_headed(rows[at]):
            yield _Start(at, at, "", layout)


def _under_title(rows: Sequence[Row], top: int, title: str) -> _Start:
    below = []
    for at in range(top + 1, min(top + 1 + _ROWS_UNDER_TITLE, len(rows))):
        if _title(rows[at]) is not None:
            break
        if sum(not is_blank(cell) for cell in rows[at]) > 1:
            below.append(at)
    layout = layout_titled(title)
    if layout:
        for at in below:
            if headed := layout_headed(rows[at]):  # a table pasted under an old title is known by its headings
                return _Start(top, at, title if headed is layout else "", headed)
    return _Start(top, below[0] if below else top, title, layout)


def _table(rows: Sequence[Row], start: _Start, end: int, source: str, presumed_mark: str | None) -> Table:
    headings = [label(cell) for cell in rows[start.headings]]
    first = next((at for at in range(start.headings + 1, end) if not all(map(is_blank, rows[at]))), end)
    units_row = None
    if first < end and _is_units_row(rows[first], headings):
        units_row = [*map(label, rows[first]), *[""] * len(headings)][: len(headings)]
        first += 1
    elif first > start.headings + 1 and start.layout is None:
        units_row = [""] * len(headings)  # as ETABS writes it where no column has a unit
    cells = np.empty((0, len(headings)), dtype=object)
    if first < end:
        cells = np.array(_rectangle(rows[first:end], len(headings), first, source), dtype=object, order="F")
    row_numbers = np.arange(first + 1, end + 1)
    return Table(source, start.title, start.layout, headings, units_row, cells, row_numbers, presumed_mark)


def _is_units_row(row: Row, headings: list[str]) -> bool:
    pairs = [(read_heading(heading), cell) for heading, cell in zip(headings, row, strict=False) if heading]
    measured = [cell for heading, cell in pairs if heading and heading.column in COLUMN_KINDS]
    named = [cell for heading, cell in pairs if heading and heading.column in ("Pier", "Spandrel", "Name")]
    if measured and named:
        return all(map(is_blank, named)) and not any(map(is_number, measured))
    return bool(pairs) and is_blank(pairs[0][1]) and not any(is_number(cell) for _, cell in pairs)


def _rectangle(rows: Sequence[Row], width: int, offset: int, source: str) -> Sequence[Row]:
    """Only the rows of a CSV file can differ in length."""
    if len(rows) * width > MAX_RANGE_CELLS:
        raise InputError(f"{source or 'the table'} has more than {MAX_RANGE_CELLS:,} cells, which is the limit")
    if set(map(len, rows)) == {width}:
        return rows
    for number, row in enumerate(rows, offset + 1):
        if not all(map(is_blank, row[width:])):
            raise InputError(
                f"{source or 'the table'}, row {number}: there are {len(row)} values under {width} headings. "
                "A name or a number that holds the separator needs quotation marks"
            )
    return [row if len(row) == width else [*row[:width], *[""] * (width - len(row))] for row in rows]
