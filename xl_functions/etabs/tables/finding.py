"""Finds the ETABS tables among the rows of a sheet, a CSV file or a range."""

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain, pairwise
from typing import NamedTuple

import numpy as np

from corewall.core.errors import InputError
from corewall.xl_functions.cells import MAX_RANGE_CELLS, is_blank
from corewall.xl_functions.etabs.tables.labels import label
from corewall.xl_functions.etabs.tables.layouts import (
    COLUMN_KINDS,
    FORCES,
    Layout,
    columns_headed,
    layout_headed,
    layout_in_title,
    layout_titled,
    read_heading,
)
from corewall.xl_functions.etabs.tables.numbers import is_number
from corewall.xl_functions.etabs.tables.table import Table

Row = Sequence[object]

MAX_ROWS = 2_000_000

_TITLE = re.compile(r"[\s\ufeff]*table\s*:(.*)", re.IGNORECASE | re.DOTALL)
# Every title, and every row of headings that we know, has a cell like this. Other rows need no closer look.
_LANDMARK = re.compile(
    r"[\s\ufeff\u200b]*(table\s*:|(pier|spandrel)[\s_-]*(label|name|id|no\.?)?s?[\s\u200b]*$|(store?y[\s_-]*)?height"
    r"|loc(ation)?\s*$)",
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
    tables = [_table(rows, start, following.top, source, presumed_mark) for start, following in pairwise(starts)]
    if starts[0].layout in FORCES.values() and (fault := _forces_above(rows, starts[0], source)):
        tables[0] = replace(tables[0], fault=fault)
    return tables


def _length_without_blanks(rows: Sequence[Row]) -> int:
    end, blank = len(rows), None
    while end and (rows[end - 1] == blank or all(map(is_blank, rows[end - 1]))):
        end, blank = end - 1, rows[end - 1]
    return end


def _forces_above(rows: Sequence[Row], start: _Start, source: str) -> str:
    """Sorting a sheet can carry its headings down among the data, and the rows above them would be lost."""
    for number, row in enumerate(rows[: start.headings], 1):
        if not _LOCATIONS.isdisjoint(row) and sum(map(is_number, row)) > 2:
            return (
                f"{source or 'the table'} has forces in row {number}, above its headings in row {start.headings + 1}: "
                "move the headings and units to the top"
            )
    return ""


def _title(row: Row) -> str | None:
    matches = (_TITLE.match(cell) for cell in row if isinstance(cell, str))
    return next((label(match[1]) for match in matches if match), None)


def _rows_with_landmarks(rows: Sequence[Row]) -> list[int]:
    try:
        possible = [at for at, row in enumerate(rows) if at < _HEAD_ROWS or _LOCATIONS.isdisjoint(row)]
        cells = set(chain.from_iterable(rows[at] for at in possible))
    except TypeError:  # from Python, a list may stand where a cell should
        raise InputError("the table holds something that is neither a number nor text") from None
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
        elif layout := layout_headed(rows[at]) or _forces_of_nobody(rows, at):
            yield _Start(at, at, "", layout)


def _forces_of_nobody(rows: Sequence[Row], at: int) -> Layout | None:
    """Headings of forces that lack only Pier or Spandrel, so that the refusal can say so."""
    if not columns_headed(rows[at]) >= set(FORCES["Pier"].required) - {"Pier"}:
        return None
    return FORCES["Spandrel" if any("Left" in row for row in rows[at : at + _ROWS_UNDER_TITLE]) else "Pier"]


def _under_title(rows: Sequence[Row], top: int, title: str) -> _Start:
    below = []
    for at in range(top + 1, min(top + 1 + _ROWS_UNDER_TITLE, len(rows))):
        if _title(rows[at]) is not None:
            break
        if sum(not is_blank(cell) for cell in rows[at]) > 1:
            below.append(at)
    if layout := layout_in_title(title):
        for at in below:
            if headed := layout_headed(rows[at]):  # a table pasted under an old title is known by its headings
                return _Start(top, at, title if headed is layout else "", headed)
    return _Start(top, below[0] if below else top, title, layout_titled(title))


def _table(rows: Sequence[Row], start: _Start, end: int, source: str, presumed_mark: str | None) -> Table:
    headings = [label(cell) for cell in rows[start.headings]]
    first = next((at for at in range(start.headings + 1, end) if not all(map(is_blank, rows[at]))), end)
    units_row = None
    if first < end and _is_units_row(rows[first], headings):
        units_row = [*map(label, rows[first]), *[""] * len(headings)][: len(headings)]
        first += 1
    elif first > start.headings + 1 and start.layout is None:
        units_row = [""] * len(headings)  # as ETABS writes it where no column has a unit
    if start.layout in FORCES.values():
        end = _end_of_forces(rows, first, end)
    cells, fault = np.empty((0, len(headings)), dtype=object), _misfit(rows[first:end], headings, first, source)
    if fault:
        end = first
    if first < end:
        in_a_line, shape = chain.from_iterable(_rectangle(rows[first:end], len(headings))), (end - first, len(headings))
        cells = np.fromiter(in_a_line, dtype=object, count=math.prod(shape)).reshape(shape)
    row_numbers = np.arange(first + 1, end + 1)
    return Table(source, start.title, start.layout, headings, units_row, cells, row_numbers, presumed_mark, fault)


def _end_of_forces(rows: Sequence[Row], first: int, end: int) -> int:
    """Leaves out the user's own work below the forces: a blank row, a row of words, and no row with a location."""
    last = next((at for at in range(end - 1, first - 1, -1) if not _LOCATIONS.isdisjoint(rows[at])), end)
    below = [at for at in range(last + 1, end) if not all(map(is_blank, rows[at]))]
    if not below or below[0] == last + 1 or any(map(is_number, rows[below[0]])):
        return end
    column = next(index for index, cell in enumerate(rows[last]) if cell in _LOCATIONS)
    worded = (cell for at in below[1:] for cell in rows[at][column : column + 1] if not is_blank(cell))
    return last + 1 if all(map(is_number, worded)) else end


def _is_units_row(row: Row, headings: list[str]) -> bool:
    pairs = [(read_heading(heading), cell) for heading, cell in zip(headings, row, strict=False) if heading]
    measured = [cell for heading, cell in pairs if heading and heading.column in COLUMN_KINDS]
    named = [cell for heading, cell in pairs if heading and heading.column in ("Pier", "Spandrel", "Name")]
    if measured and named:
        return all(map(is_blank, named)) and not any(map(is_number, measured))
    return bool(pairs) and is_blank(pairs[0][1]) and not any(is_number(cell) for _, cell in pairs)


def _misfit(rows: Sequence[Row], headings: list[str], offset: int, source: str) -> str:
    """Why the rows do not go under the headings, or "". Only the rows of a CSV file can differ in length."""
    width = len(headings)
    if len(rows) * width > MAX_RANGE_CELLS:
        return f"{source or 'the table'} has more than {MAX_RANGE_CELLS:,} cells, which is the limit"
    if max(map(len, rows), default=0) <= width:
        return ""
    # A stray separator would push the last number out. Words beyond it are only a remark.
    ends_in_number = not columns_headed(headings[-1:]).isdisjoint(COLUMN_KINDS)
    for number, row in enumerate(rows, offset + 1):
        extra = [cell for cell in row[width:] if not is_blank(cell)]
        if extra and (not ends_in_number or any(map(is_number, extra))):
            return (
                f"{source or 'the table'}, row {number}: there are {len(row)} values under {width} headings. "
                "A name or a number that holds the separator needs quotation marks"
            )
    return ""


def _rectangle(rows: Sequence[Row], width: int) -> Sequence[Row]:
    if set(map(len, rows)) == {width}:
        return rows
    return [row if len(row) == width else [*row[:width], *[""] * (width - len(row))] for row in rows]
