"""New rows or columns in a sheet, and what they do to addresses and formulas."""

import re
from bisect import bisect_right
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from itertools import accumulate

from corewall.core.errors import InputError
from corewall.xl_functions.hosts.headless.evaluator.syntax import Token, called, split_qualifier, tokens
from corewall.xl_functions.hosts.headless.evaluator.values import NotCalculated
from corewall.xl_functions.hosts.headless.grid.addresses import Area, column_index, column_letters, moved, read_area
from corewall.xl_functions.support.workbook_files import MAX_COLUMNS, MAX_ROWS

ROWS, COLUMNS = 0, 1

_COORDINATES = re.compile(r"(\$?)([0-9]+)"), re.compile(r"(\$?)([A-Za-z]+)")
_COUNTS_COLUMNS = ("VLOOKUP", "INDEX")


def extent(area: Area, axis: int) -> tuple[int, int]:
    return area[axis], area[axis + 2]


def with_extent(area: Area, axis: int, first: int, end: int) -> Area:
    return area._replace(top=first, bottom=end) if axis == ROWS else area._replace(left=first, right=end)


def _readable(formula: str) -> list[Token]:
    try:
        return tokens(formula)
    except NotCalculated:
        raise InputError(f"the formula ={formula[:60]} cannot be read, so its references cannot be kept") from None


def _with_addresses(found: list[Token], change: Callable[[str, str], str]) -> list[Token]:
    """`change` is given each reference's qualifier and its address."""
    result = []
    for token in found:
        if token.kind == "Range":
            qualifier, address, _ = split_qualifier(token.text)
            token = Token(token.kind, token.text.removesuffix(address) + change(qualifier, address))
        result.append(token)
    return result


def copied(formula: str, down: int, across: int) -> str:
    """As it reads when it is copied to another cell."""
    found = _with_addresses(_readable(formula), lambda _, address: moved(address, down, across))
    return "".join(token.text for token in found)


@dataclass
class Insertion:
    """`counts` says how many go in before each old row or column. As in Excel, a range grows only when they fall
    inside it; but a range over the whole of `span`, a table's first to its end, takes in those at its edges too.
    `names` are the workbook's defined names, in lower case, with their text before the insertion."""

    sheet: str
    axis: int
    counts: Mapping[int, int]
    span: tuple[int, int] | None = None
    names: Mapping[str, str] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self._places = sorted(self.counts)
        self._before = [0, *accumulate(self.counts[at] for at in self._places)]
        self.total, self.limit = self._before[-1], (MAX_ROWS, MAX_COLUMNS)[self.axis]

    def position(self, index: int) -> int:
        return index + self._before[bisect_right(self._places, index)]

    def new_lines(self, at: int) -> range:
        return range(self.position(at) - self.counts[at], self.position(at))

    def covers_span(self, area: Area) -> bool:
        first, end = extent(area, self.axis)
        return self.span is not None and end - first > 1 and first <= self.span[0] and self.span[1] <= end

    def area(self, area: Area) -> Area:
        first, end = extent(area, self.axis)
        if end - first == self.limit:
            return area
        first, end = self.position(first), self.position(end - 1) + 1
        if self.span and self.covers_span(area):
            first, end = min(first, self.span[0]), max(end, self.span[1] + self.total)
        return with_extent(area, self.axis, min(first, self.limit - 1), min(end, self.limit))

    def address(self, text: str, relative_by: int | None = None) -> str:
        """With `relative_by`, a coordinate that has no $ moves by that much, wherever it lies."""
        old = read_area(text)
        if old is None:
            return text
        first, end = extent(self.area(old), self.axis)
        ends = {extent(old, self.axis)[1] - 1: end - 1, extent(old, self.axis)[0]: first}

        def coordinate(match: re.Match[str]) -> str:
            index = int(match[2]) - 1 if self.axis == ROWS else column_index(match[2])
            index = index + relative_by if relative_by is not None and not match[1] else ends.get(index, index)
            return match[1] + (str(index + 1) if self.axis == ROWS else column_letters(index))

        return _COORDINATES[self.axis].sub(coordinate, text)

    def addresses(self, text: str) -> str:
        return " ".join(map(self.address, text.split()))

    def formula(self, text: str, home: str = "", relative_by: int | None = None) -> str:
        """`home` is the sheet that it stands on."""
        counts_columns = self.axis == COLUMNS and any(name in text.upper() for name in _COUNTS_COLUMNS)
        if not (counts_columns or self._is_here("", home) or self.sheet.lower().replace("'", "''") in text.lower()):
            return text
        old = _readable(text)
        new = _with_addresses(
            self._with_column_numbers(old, home) if counts_columns else old,
            lambda qualifier, address: (
                self.address(address, relative_by) if self._is_here(qualifier, home) else address
            ),
        )
        return text if new == old else "".join(token.text for token in new)

    def reads_span(self, text: str, home: str) -> bool:
        areas = (self._area_named(token, home) for token in _readable(text))
        return any(area and self.covers_span(area) and area.height < MAX_ROWS for area in areas)

    def _is_here(self, qualifier: str, home: str) -> bool:
        return (qualifier.removeprefix("[0]") or home).lower() == self.sheet.lower()

    def _area_named(self, token: Token, home: str) -> Area | None:
        if token.kind != "Range":
            return None
        qualifier, address, _ = split_qualifier(self.names.get(token.text.lower(), token.text))
        return read_area(address) if self._is_here(qualifier, home) else None

    def _with_column_numbers(self, found: list[Token], home: str) -> list[Token]:
        """The 19 in VLOOKUP(x, A:Z, 19) is a reference too, though Excel does not follow it."""
        result = list(found)
        calls: list[tuple[str, list[list[int]]]] = []  # each open bracket, with the tokens of its arguments
        for at, token in enumerate(found):
            if token.kind == "Close" and calls:
                name, arguments = calls.pop()
                self._renumber(name, arguments, result, home)
            elif token.kind == "Arg" and calls:
                calls[-1][1].append([])
            elif token.kind != "Whitespace":
                if calls:
                    calls[-1][1][-1].append(at)
                if token.kind != "Text" and token.text.endswith(("(", "{")):
                    calls.append((called(token)[1], [[]]))
        return result

    def _renumber(self, name: str, arguments: list[list[int]], found: list[Token], home: str) -> None:
        if name not in _COUNTS_COLUMNS or len(arguments) < (2 if name == "INDEX" else 3):
            return
        table, number = arguments[0 if name == "INDEX" else 1], arguments[:3][-1]
        area = self._area_named(found[table[0]], home) if len(table) == len(number) == 1 else None
        if area is None or not found[number[0]].text.isdecimal() or (len(arguments) == 2 and area.height > 1):
            return
        if column := int(found[number[0]].text):
            found[number[0]] = Token("Number", str(self.position(area.left + column - 1) - self.area(area).left + 1))
