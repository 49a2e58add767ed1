"""A call on ranges. Plain numbers go to the core as arrays; anything else is handled one cell at a time."""

from collections.abc import Iterator, Sequence
from itertools import chain
from typing import Any

import numpy as np
from numpy.typing import NDArray

from corewall.core.errors import InputError
from corewall.core.maths import Array
from corewall.core.units import UnitSystem
from corewall.xl_functions.arguments import Number
from corewall.xl_functions.cells import ErrorInInput, Rows, as_rows, is_blank
from corewall.xl_functions.registry import WorksheetFunction
from corewall.xl_functions.results import padded
from corewall.xl_functions.single_call import call_single, read_units
from corewall.xl_functions.support.collector import collecting_rarely

MAX_RESULT_CELLS = 5_000_000
MAX_STACKED_TABLES = 10_000

Indices = NDArray[np.intp]


class _Range:
    """One argument's cells, flattened."""

    def __init__(self, rows: Sequence[Sequence[object]]) -> None:
        self.shape = (len(rows), len(rows[0]))
        self.cells = list(chain.from_iterable(rows))
        types = set(map(type, self.cells))
        if types == {float}:
            self.numbers: Array = np.array(self.cells)
            self.blank = np.zeros(len(self.cells), bool)
        else:
            plain = [c if type(c) is float or (type(c) is int and abs(c) < 2**53) else np.nan for c in self.cells]
            self.numbers = np.array(plain, dtype=float)
            self.blank = np.array([c is None or is_blank(c) for c in self.cells])

    def spread(self, shape: tuple[int, int]) -> Indices:
        """For each cell of the result, the index of the cell that it takes from this range."""
        return np.broadcast_to(np.arange(len(self.cells)).reshape(self.shape), shape).ravel()

    def text_groups(self) -> Indices:
        """Equal texts share a number, and so do blanks. Any other cell has a number of its own."""
        seen: dict[object, int] = {}
        keys = (
            c if c is None or type(c) is str else (type(c), c) if type(c) in (bool, float) else i
            for i, c in enumerate(self.cells)
        )
        return np.array([seen.setdefault(key, len(seen)) for key in keys], dtype=np.intp)


@collecting_rarely()  # with 100,000 new lists, collecting takes longer than the engineering
def _as_lists(cells: NDArray[np.object_]) -> Rows:
    rows: Rows = cells.tolist()
    return rows


class Broadcast:
    """The single calls that a call on ranges stands for, in reading order."""

    def __init__(self, function: WorksheetFunction, given: Sequence[object], positions: Sequence[int]) -> None:
        self.function, self.given = function, given
        self.ranges = {i: _Range(as_rows(given[i], function.arguments[i].name)) for i in positions}
        self.shape = self._result_shape()
        self.sources = {i: cells.spread(self.shape) for i, cells in self.ranges.items()}
        self.filled: Indices = np.flatnonzero(~self._blank_results())

    def _result_shape(self) -> tuple[int, int]:
        try:
            height, width = np.broadcast_shapes(*(cells.shape for cells in self.ranges.values()))
        except ValueError:
            sizes = (
                f"{self.function.arguments[i].name} is {r.shape[0]} x {r.shape[1]}" for i, r in self.ranges.items()
            )
            raise InputError(f"the ranges differ in size ({', '.join(sizes)}): make them the same") from None
        if height * width > MAX_RESULT_CELLS:
            raise InputError(f"the result would have {height * width:,} cells; the limit is {MAX_RESULT_CELLS:,}")
        return height, width

    def _blank_results(self) -> NDArray[np.bool_]:
        """Where a whole row, or a whole column, of the inputs is blank."""
        blank = np.zeros(self.shape[0] * self.shape[1], bool)
        for axis in (0, 1):
            varying = [i for i, cells in self.ranges.items() if cells.shape[axis] > 1]
            if any(self.function.arguments[i].required for i in varying):
                blank |= np.logical_and.reduce([self.ranges[i].blank[self.sources[i]] for i in varying])
        return blank

    def cells_at(self, index: int) -> list[object]:
        cells = list(self.given)
        for i, source in self.sources.items():
            cells[i] = self.ranges[i].cells[source[index]]
        return cells

    def values(self) -> Rows:
        """One result for each cell, in the shape of the ranges."""
        results = np.full(self.shape[0] * self.shape[1], "", dtype=object)
        for group in self._groups():
            done = self._calculate_together(group, results) if len(group) > 1 else group[:0]
            if len(done) < len(group):
                for index in np.setdiff1d(group, done, assume_unique=True):
                    results[index] = call_single(self.function, self.cells_at(index))
        return _as_lists(results.reshape(self.shape))

    def stacked_tables(self) -> Rows:
        """Each cell's table below the last. A blank or refused cell takes one row."""
        if len(self.filled) > MAX_STACKED_TABLES:
            raise InputError(f"it returns a table for each cell of the range, and the limit is {MAX_STACKED_TABLES:,}")
        results = {int(index): call_single(self.function, self.cells_at(index)) for index in self.filled}
        width = max((len(result[0]) for result in results.values() if isinstance(result, list)), default=1)
        rows: Rows = []
        for index in range(self.shape[0] * self.shape[1]):
            result = results.get(index, "")
            rows += result if isinstance(result, list) else [[result] * width]
        return padded(rows)

    def _groups(self) -> Iterator[Indices]:
        """Sets of cells that differ only in plain numbers."""
        keys = [np.zeros(len(self.filled), np.intp)]
        for i, cells in self.ranges.items():
            argument = self.function.arguments[i]
            if not isinstance(argument, Number):
                key = cells.text_groups()
            else:
                omitted = cells.blank | ((cells.numbers == 0) & argument.is_omitted(0))
                key = np.where(omitted, 1, np.where(np.isnan(cells.numbers), 2, 0))
            keys.append(key[self.sources[i][self.filled]])
        order = np.lexsort(keys)
        starts = np.flatnonzero(np.diff(np.array(keys)[:, order], axis=1).any(axis=0)) + 1
        yield from np.split(self.filled[order], starts)

    def _calculate_together(self, group: Indices, results: NDArray[np.object_]) -> Indices:
        """Fill in the results that arrays can give, and return which they are."""
        cells = self.cells_at(group[0])
        try:
            units = read_units(self.function, cells)
            values, arrays, usable = self._read_group(group, cells, units)
        except (InputError, ErrorInInput):
            return group[:0]
        assert self.function.returns is not None
        while usable.any():
            try:
                with np.errstate(all="ignore"):
                    result = self.function.compute(**values, **{name: a[usable] for name, a in arrays.items()})
            except InputError as error:
                if error.at_fault is None or error.at_fault.shape != (usable.sum(),):
                    break
                usable[np.flatnonzero(usable)[error.at_fault]] = False
                continue
            done = group[usable]
            result = np.broadcast_to(result, done.shape)
            if result.dtype.kind != "U":
                finite = np.isfinite(result)
                done, result = done[finite], result[finite] / units.to_base[self.function.returns] + 0.0
            results[done] = result.tolist()
            return done
        return group[:0]

    def _read_group(
        self, group: Indices, first: Sequence[object], units: UnitSystem
    ) -> tuple[dict[str, Any], dict[str, Array], NDArray[np.bool_]]:
        """The values that the group shares, those that vary, and which of its cells are in range."""
        usable = np.full(len(group), not any(isinstance(first[i], str) for i in self.function.any_unit_positions))
        values, arrays = {}, {}
        for i, (argument, cell) in enumerate(zip(self.function.arguments, first, strict=True)):
            if i in self.ranges and isinstance(argument, Number) and not argument.is_omitted(cell):
                numbers = self.ranges[i].numbers[self.sources[i][group]]
                low, high = argument.limits(units)
                usable &= (numbers >= low) & (numbers <= high)
                if argument.quantity.whole:
                    usable &= numbers == np.floor(numbers)
                arrays[argument.name] = np.clip(numbers, low, high) * units.to_base[argument.kind]
            else:
                values[argument.name] = units if i == self.function.units_position else argument.read(cell, units)
        return values, arrays, usable
