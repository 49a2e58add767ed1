"""One ETABS table: its columns by name, read as labels or as numbers in the user's units."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from corewall.core.errors import InputError
from corewall.core.units import LENGTH, MOMENT, UNIT_SIZES, UnitSystem
from corewall.xl_functions.arguments.typed_text import find_unit
from corewall.xl_functions.cells import is_blank, quote
from corewall.xl_functions.etabs.tables.labels import counted, label, listed
from corewall.xl_functions.etabs.tables.layouts import COLUMN_KINDS, STOREYS, Heading, Layout, read_heading
from corewall.xl_functions.etabs.tables.numbers import Cells, Floats, decimal_mark, is_number, read_numbers
from corewall.xl_functions.etabs.tables.stated_units import EXAMPLES, StatedUnits

Flags = NDArray[np.bool_]


def factorized(cells: Cells) -> tuple[NDArray[np.intp], Cells]:
    """As pandas does it. A long column is mostly a few objects over and over, whose addresses are quick to hash."""
    objects, addresses = pd.factorize(np.frombuffer(cells.tobytes(), dtype=np.intp))
    one_of_each = np.empty(len(addresses), dtype=np.intp)
    one_of_each[objects] = np.arange(len(cells))
    codes, distinct = pd.factorize(cells[one_of_each])
    return codes[objects], distinct


def mapped(cells: Cells | pd.Series, function: Callable[[Any], object], dtype: type = object) -> NDArray[Any]:
    """`function` of each cell, worked out once for each distinct value."""
    codes, distinct = factorized(np.asarray(cells, dtype=object))
    results: NDArray[Any] = np.array([*map(function, distinct), function("")], dtype=dtype)  # a blank's code is -1
    return results[codes]


@dataclass(frozen=True, eq=False)
class Table:
    source: str  # the file and sheet, for messages; "" for a range
    title: str  # "" if it has none
    layout: Layout | None
    headings: list[str]
    units_row: list[str] | None
    cells: Cells  # the data, rows by columns
    row_numbers: NDArray[np.int64]
    presumed_mark: str | None = "."  # the decimal mark, unless the numbers show another
    fault: str = ""  # why it cannot be read, which matters only if it is needed

    @property
    def is_empty(self) -> bool:
        return not self.fault and all(map(is_blank, self.cells.flat))

    @property
    def name(self) -> str:
        return self.title or (self.layout.title if self.layout else "the table")

    @property
    def where(self) -> str:
        return f"{self.name} in {self.source}" if self.source else self.name

    @cached_property
    def _candidates(self) -> dict[str, list[tuple[Heading, int]]]:
        found: dict[str, list[tuple[Heading, int]]] = {}
        for index, text in enumerate(self.headings):
            if (heading := read_heading(text)) and not (heading.column == "T" and self._is_other_t(index)):
                found.setdefault(heading.column, []).append((heading, index))
        if self.layout is STOREYS and "Story" in found:
            found.setdefault("Name", found["Story"])
        return found

    def _is_other_t(self, index: int) -> bool:
        """People add a column of thicknesses or periods, which is not the torsion."""
        unit = self.units_row[index] if self.units_row else ""
        if self.headings[index] == "t" and self.units_row:
            return not find_unit(unit, MOMENT)
        return unit == "s" or bool(unit and find_unit(unit, LENGTH))

    def has(self, column: str) -> bool:
        return column in self._candidates

    def missing_columns(self) -> list[str]:
        return [column for column in (self.layout.required if self.layout else ()) if not self.has(column)]

    def check_columns(self) -> None:
        if self.fault:
            raise InputError(self.fault)
        if missing := self.missing_columns():
            found = listed(filter(None, self.headings), most=16) or "missing"
            raise InputError(f"{self.where} has no column headed {listed(missing)}: its headings are {found}")

    def index(self, column: str) -> int:
        best = min(heading.rank for heading, _ in self._candidates[column])
        first, *others = (index for heading, index in self._candidates[column] if heading.rank == best)
        for other in others:
            if self.written_unit(other) != self.written_unit(first) or any(
                self.cells[:, other] != self.cells[:, first]
            ):
                raise InputError(
                    f'{self.where} has two columns headed "{column}": rename yours, or give each table its own sheet'
                )
        return first

    def column(self, column: str) -> Cells:
        """The cells as they stand, or blanks if there is no such column."""
        return self.cells[:, self.index(column)] if self.has(column) else np.full(len(self.cells), "", dtype=object)

    def labels(self, column: str) -> Cells:
        if column not in self._labels:
            self._labels[column] = mapped(self.column(column), label) if self.has(column) else self.column(column)
        return self._labels[column].copy()

    @cached_property
    def _labels(self) -> dict[str, Cells]:
        return {}

    def written_unit(self, index: int) -> str:
        """The unit that the table gives a column, in its units row or its heading."""
        heading = read_heading(self.headings[index])
        in_row = self.units_row[index] if self.units_row else ""
        if heading is None or not heading.unit:
            return in_row
        if in_row and find_unit(in_row, COLUMN_KINDS[heading.column]) != heading.unit:
            raise InputError(f"{self.where} gives {quote(self.headings[index])} another unit below it, {quote(in_row)}")
        return heading.unit

    def unit(self, column: str, stated: StatedUnits) -> str:
        kind, written = COLUMN_KINDS[column], self.written_unit(self.index(column))
        if written:
            if unit := find_unit(written, kind):
                return unit
            raise InputError(
                f"{self.where} gives {column} in {quote(written)}, which is no unit of {kind} that we know"
            )
        if kind in stated:
            return stated[kind]
        lack = f"no unit for {column}" if self.units_row else "no units row"
        remedy = (
            f"the stated units have no {kind}. State them"
            if stated
            else "we do not guess. State the ETABS units (--etabs-units)"
        )
        raise InputError(f"{self.where} has {lack}, and {remedy}, such as {EXAMPLES}")

    @cached_property
    def decimal_mark(self) -> str | None:
        known = {index for column in COLUMN_KINDS for _, index in self._candidates.get(column, ())}
        with_units = {index for index, unit in enumerate(self.units_row or ()) if unit}
        numeric = {index for index in known | with_units if any(map(is_number, self.cells[:, index]))}
        # Other columns have a say only where those that we know do not settle it.
        return decimal_mark((self.cells[:, index] for index in known & numeric), None) or decimal_mark(
            (self.cells[:, index] for index in numeric), self.presumed_mark
        )

    def numbers(self, column: str, units: UnitSystem, stated: StatedUnits) -> Floats:
        """In the user's units. NaN where a cell is blank or unreadable, or there is no such column."""
        values = read_numbers(self.column(column), self.decimal_mark)
        if not self.has(column) or column not in COLUMN_KINDS:
            return values
        kind = COLUMN_KINDS[column]
        return values * (UNIT_SIZES[kind][self.unit(column, stated)] / units.size(kind))

    def _only(self, rows: Flags) -> "Table":
        return replace(self, cells=self.cells[rows], row_numbers=self.row_numbers[rows])

    def without_blank_rows(self) -> "Table":
        return self._only(np.array([not all(map(is_blank, row)) for row in self.cells.tolist()], dtype=bool))

    def named_rows(self, naming: tuple[str, ...], values: tuple[str, ...], notes: list[str]) -> "Table":
        """Without blank rows and remarks. A row that has values and does not say whose they are refuses the table."""
        self.check_columns()
        named = np.logical_and.reduce([self.labels(column) != "" for column in naming])
        if named.all():
            return self
        nameless, remarks = np.flatnonzero(~named), []
        names, numbers = ([self.column(column)[nameless] for column in group] for group in (naming, values))
        filled = np.logical_or.reduce([~mapped(cells, is_blank, bool) for cells in names + numbers])
        for at in np.flatnonzero(filled):
            row = self.row_numbers[nameless[at]]
            if sum(not is_blank(cells[at]) for cells in numbers) > 1 or any(is_number(cells[at]) for cells in numbers):
                column, cell = next(
                    (c, cells[at]) for c, cells in zip(naming, names, strict=True) if not label(cells[at])
                )
                found = "is blank" if is_blank(cell) else f"is {quote(cell)}, not a name"
                raise InputError(f"{self.where}, row {row}: {column} {found}. Complete the row or delete it")
            remarks.append(row)
        if remarks:
            notes.append(
                f"{self.where}: left out {counted(len(remarks), 'row')} with no values, from row {remarks[0]}."
            )
        return self._only(named)
