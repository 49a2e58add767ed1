"""The kinds of argument that take a whole range."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import chain
from typing import Any, ClassVar

import numpy as np

from corewall.core.errors import InputError
from corewall.core.maths import Array
from corewall.core.units import UNIT_SIZES, UnitSystem
from corewall.xl_functions.arguments.kinds import Argument, Number
from corewall.xl_functions.arguments.typed_text import find_unit, name_key
from corewall.xl_functions.cells import CellError, ErrorInInput, as_rows, is_blank, is_range, quote

_HEADING_AND_UNIT = re.compile(r"(.*?)\s*[(\[]([^()\[\]]*)[)\]]\s*", re.DOTALL)


def split_heading(heading: object) -> tuple[str, str]:
    """The key of a heading such as "ln (mm)", and what its brackets hold."""
    if not isinstance(heading, str) or len(heading) > 200:
        return "", ""
    match = _HEADING_AND_UNIT.fullmatch(unicodedata.normalize("NFKC", heading))
    return (name_key(match[1]), match[2]) if match else (name_key(heading), "")


def check_heading_unit(argument: Argument, heading: object, units: UnitSystem) -> None:
    """A heading that names another unit than the one in force would have its numbers misread."""
    if not isinstance(argument, Number):
        return
    stated = split_heading(heading)[1]
    unit = find_unit(stated, argument.kind) if stated else None
    if unit is not None and UNIT_SIZES[argument.kind][unit] != units.size(argument.kind):
        expected = units.labels[argument.kind] or "a plain ratio"
        raise InputError(f"the heading {quote(heading)} says {unit}, but {units.name} units take {expected}")


def read_fields(fields: Sequence[Argument], cells: Mapping[str, object], units: UnitSystem) -> dict[str, Any]:
    """The core's value for each field, from cells by field name."""
    return {field.name: field.read(cells.get(field.name), units) for field in fields}


@dataclass(frozen=True, eq=False)
class RangeArgument(Argument):
    broadcasts: ClassVar[bool] = False

    def complaint(self, cell: object, problem: str) -> str:
        return problem if problem.startswith(self.name + " ") else f"{self.name}: {problem}"

    def is_omitted(self, cell: object) -> bool:
        if not is_range(cell):
            return super().is_omitted(cell)
        if type(cell) is list and cell and type(cell[0]) is list and cell[0] and type(cell[0][0]) is float:
            return False  # the usual case, which needs no pass over the range
        return all(is_blank(value) for row in as_rows(cell, self.name) for value in row)

    def filled_rows(self, cell: object) -> list[tuple[int, Sequence[object]]]:
        """The rows that hold anything, each with its number in the range."""
        rows = as_rows(cell, self.name)
        return [(n, row) for n, row in enumerate(rows, 1) if not all(map(is_blank, row))]


def _read_in_row(column: Argument, cell: object, row_number: int, units: UnitSystem) -> Any:
    try:
        return column.read(cell, units)
    except InputError as error:
        raise InputError(f"row {row_number}, {error}") from None


@cache
def _scales(columns: tuple[Number, ...], units: UnitSystem) -> Array:
    """Rows of lower limits, upper limits and factors to base units."""
    return np.array([(*column.limits(units), units.to_base[column.kind]) for column in columns]).T


@dataclass(frozen=True, eq=False)
class Grid(RangeArgument):
    """Rows of numbers in a fixed column order, under optional headings. The core gets a 2-D array."""

    columns: tuple[Number, ...]

    def convert(self, cell: object, units: UnitSystem) -> Array:
        grid = as_rows(cell, self.name)
        cells = list(chain.from_iterable(grid))
        if len(grid[0]) == len(self.columns) and set(map(type, cells)) == {float}:
            numbers, (low, high, to_base) = np.array(cells).reshape(len(grid), -1), _scales(self.columns, units)
            if ((numbers >= low) & (numbers <= high)).all():
                return np.asarray(numbers * to_base)
        return self._convert_cell_by_cell(cell, units)

    def _convert_cell_by_cell(self, cell: object, units: UnitSystem) -> Array:
        rows = self.filled_rows(cell)
        if len(rows[0][1]) != len(self.columns):
            raise InputError(f"it has {len(rows[0][1])} column(s): give {self.accepted(units)}")
        if [split_heading(heading)[0] for heading in rows[0][1]] == [name_key(c.name) for c in self.columns]:
            for column, heading in zip(self.columns, rows.pop(0)[1], strict=True):
                check_heading_unit(column, heading, units)
        if not rows:
            raise InputError("it has headings but no rows")
        return np.array(
            [[_read_in_row(c, value, n, units) for c, value in zip(self.columns, row, strict=True)] for n, row in rows]
        )

    def accepted(self, units: UnitSystem) -> str:
        return "rows of " + ", ".join(column.name for column in self.columns)


class RecordList(list[dict[str, Any]]):
    """The records of a range, with the row that each came from, counted from the headings."""

    offsets: list[int]
    rows_below_headings: int

    def beside(self, results: Sequence[Sequence[object]]) -> list[Sequence[object]]:
        """One result row for each record, with blank rows where the range has them."""
        by_offset = dict(zip(self.offsets, results, strict=True))
        return [by_offset.get(offset, ("",)) for offset in range(1, self.rows_below_headings + 1)]


@dataclass(frozen=True, eq=False)
class Records(RangeArgument):
    """A small table whose first row names its columns, in any order. Other columns are ignored.
    The core gets one dict for each row."""

    columns: tuple[Argument, ...]

    def convert(self, cell: object, units: UnitSystem) -> RecordList:
        (first, headings), *rows = self.filled_rows(cell)
        for heading in headings:
            if isinstance(heading, CellError):
                raise ErrorInInput(self.name, heading)
        positions = find_columns(self.columns, headings, units)
        if not rows:
            raise InputError("it has headings but no rows")
        records = RecordList(
            {
                c.name: _read_in_row(c, row[positions[c.name]] if c.name in positions else None, n, units)
                for c in self.columns
            }
            for n, row in rows
        )
        records.offsets = [n - first for n, _ in rows]
        records.rows_below_headings = len(as_rows(cell, self.name)) - first
        return records

    def accepted(self, units: UnitSystem) -> str:
        return "a table with the headings " + ", ".join(column.name for column in self.columns if column.required)


def find_columns(columns: Sequence[Argument], headings: Sequence[object], units: UnitSystem) -> dict[str, int]:
    """The position of each column that the headings name."""
    keys = [split_heading(heading)[0] for heading in headings]
    positions = {}
    for column in columns:
        key = name_key(column.name)
        if keys.count(key) > 1:
            raise InputError(f'two columns are headed "{column.name}"')
        if key in keys:
            positions[column.name] = keys.index(key)
            check_heading_unit(column, headings[keys.index(key)], units)
        elif column.required:
            required = ", ".join(other.name for other in columns if other.required)
            raise InputError(f'no column is headed "{column.name}": the first row must name {required}')
    return positions


@dataclass(frozen=True, eq=False)
class Fields(RangeArgument):
    """Named inputs: names in one column and values in the next, or names in one row and values below.
    The core gets a dict. An unknown name is refused, since a misspelt one would silently take its default."""

    fields: tuple[Argument, ...]
    # Names to pass over, so that another function's result can be given as it stands.
    ignored: tuple[str, ...] = ()

    def convert(self, cell: object, units: UnitSystem) -> dict[str, Any]:
        return read_fields(self.fields, self.cells_by_name(cell, units), units)

    def cells_by_name(self, cell: object, units: UnitSystem) -> dict[str, object]:
        if self.optional().is_omitted(cell):
            return {}
        by_key = {name_key(field.name): field for field in self.fields}
        rows = [row for _, row in self.filled_rows(cell)]
        is_name = [[split_heading(cell)[0] in by_key for cell in row[:2]] for row in rows[:2]]
        if len(rows) == 2 and is_name[0] == [True, True] and not is_name[1][0]:  # names along the first row
            rows = [list(pair) for pair in zip(*rows, strict=True) if not all(map(is_blank, pair))]
        if len(rows[0]) < 2:
            raise InputError(f"it has one column: give {self.accepted(units)}")
        cells: dict[str, object] = {}
        for name, value, *rest in rows:
            if isinstance(name, CellError):
                raise ErrorInInput(self.name, name)
            field = by_key.get(split_heading(name)[0])
            if field is None and split_heading(name)[0] in map(name_key, self.ignored):
                continue
            if field is None:
                known = ", ".join(field.name for field in self.fields)
                raise InputError(f"{'a blank' if is_blank(name) else quote(name)} is not one of the names {known}")
            if field.name in cells:
                raise InputError(f"{field.name} is given twice")
            check_heading_unit(field, name, units)
            if rest and isinstance(rest[0], str):  # a third column may hold the unit
                check_heading_unit(field, f"{field.name} ({rest[0]})", units)
            cells[field.name] = value
        return cells

    def accepted(self, units: UnitSystem) -> str:
        return "two columns, of names and values, with " + ", ".join(f.name for f in self.fields if f.required)


@dataclass(frozen=True, eq=False)
class Raw(RangeArgument):
    """A cell or range exactly as given, error values included."""

    def read(self, cell: object, units: UnitSystem) -> object:
        if self.required and isinstance(cell, CellError):
            raise ErrorInInput(self.name, cell)
        if self.required and self.is_omitted(cell):
            raise InputError(f"{self.name} is blank: give {self.accepted(units)}")
        return cell

    def accepted(self, units: UnitSystem) -> str:
        return "a range" if self.required else "anything"
