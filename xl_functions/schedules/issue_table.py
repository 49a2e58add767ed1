"""What the schedules for issue share. They restate a working schedule's results, and calculate nothing again."""

import math
import re
import textwrap
from collections.abc import Iterable, Sequence
from contextlib import suppress
from itertools import zip_longest
from typing import NamedTuple

from corewall.core.checks import Status
from corewall.core.errors import InputError
from corewall.core.units import LENGTH, RATIO, STRESS, Kind, UnitSystem, figure
from corewall.xl_functions.arguments.ranges import Fields
from corewall.xl_functions.cells import ErrorInInput, as_rows, is_blank, shown
from corewall.xl_functions.results import heading
from corewall.xl_functions.schedules.columns import Column
from corewall.xl_functions.schedules.member_table import Entry, MemberTable

NO_STEEL = "no valid steel"
CUT_SHORT = "INCOMPLETE"
_STATED_ABOVE = {"fy": STRESS, "cover": LENGTH}

Line = Sequence[str]


class IssueColumn(NamedTuple):
    name: str
    width: int  # in characters: longer text goes on in the next line
    kind: Kind = RATIO


class Results:
    """A schedule's results, beside the table that they came from."""

    def __init__(self, table: MemberTable, results: object, columns: Sequence[Column], needed: Iterable[str]) -> None:
        self._rows = as_rows(results, "results")
        headings = [heading(column.name, column.kind, table.units) for column in columns]
        if len(self._rows) not in (table.height, table.height + 1):
            raise InputError("results must be the schedule's results, in the same rows as its table")
        found = list(self._rows[table.heading_row])
        self._at = {c.name: found.index(text) for c, text in zip(columns, headings, strict=True) if text in found}
        if not self._at.keys() >= set(needed):
            raise InputError(f"results lacks the schedule's headings, in {table.units.name} units, beside the table's")

    def text(self, position: int, name: str) -> str:
        cell = self._rows[position][self._at[name]]
        return "" if is_blank(cell) else shown(cell, 4)

    def number(self, position: int, name: str) -> float | None:
        cell = self._rows[position][self._at[name]]
        return float(cell) if isinstance(cell, int | float) else None

    def status(self, position: int) -> str:
        return (self.text(position, "Status") or Status.NOT_CHECKED).upper()


def size(value: float | None, kind: Kind, units: UnitSystem) -> str:
    return "" if value is None else figure(value / units.to_base[kind], 4)


class Specification:
    """The steel and cover that the settings give every member. A sheet states them once, above its table."""

    def __init__(self, table: MemberTable, settings: object, usual_cover: float) -> None:
        fields, self._units = {field.name: field.optional() for field in table.fields}, table.units
        self._stated = {"cover": usual_cover}
        with suppress(InputError, ErrorInInput):  # the rows that rely on the settings are then refused
            cells = Fields("settings", "", tuple(fields.values())).cells_by_name(settings, table.units)
            for name in _STATED_ABOVE:
                if isinstance(value := fields[name].read(cells.get(name), table.units), float):
                    self._stated[name] = value

    def exceptions(self, entry: Entry) -> tuple[str, ...]:
        """fyt is not stated above the table, so a member that has one always gives it."""
        return tuple(
            f"{name} {self._units.show(value, kind)}"
            for name, kind in (_STATED_ABOVE | {"fyt": STRESS}).items()
            if (value := entry.values.get(name)) and not math.isclose(value, self._stated.get(name, 0), rel_tol=1e-6)
        )


def headings_of(columns: Sequence[IssueColumn], units: UnitSystem) -> Line:
    return [heading(column.name, column.kind, units) for column in columns]


def lines_of(columns: Sequence[IssueColumn], *blocks: Iterable[Line]) -> list[Line]:
    """Each block is the items of a few neighbouring columns. An item takes as many lines as its longest text needs."""
    sides: list[list[Line]] = []
    first = 0
    for items in map(list, blocks):
        widths = [column.width for column in columns[first : first + len(items[0])]]
        first += len(widths)
        sides.append([line for item in items for line in _wrapped(item, widths)] or [[""] * len(widths)])
    return [
        [cell for side in sides for cell in (side[at] if at < len(side) else [""] * len(side[0]))]
        for at in range(max(map(len, sides)))
    ]


def _wrapped(item: Line, widths: Sequence[int]) -> Iterable[Line]:
    return zip_longest(*map(_broken, item, widths), fillvalue="")


def _broken(text: str, width: int) -> list[str]:
    """After a comma or a colon where it can be. A bar stays with its spacing, and a length with its thickness."""
    phrases = re.split(r"(?<=[,:;]) ", re.sub(r"(?<=\w) (at|x) (?=\d)", "\xa0\\1\xa0", text))
    whole = " ".join(phrase.replace(" ", "\xa0") if len(phrase) <= width else phrase for phrase in phrases)
    return [line.replace("\xa0", " ") for line in textwrap.wrap(whole, width, break_on_hyphens=False)]


def fitted(lines: list[Line], rows: float | None) -> list[Line]:
    """To a block of a fixed height. If they do not fit, its last line says so, in the column of the status."""
    if rows is None:
        return lines
    blank, room = [""] * len(lines[0]), int(rows)
    if len(lines) <= room:
        return [*lines, *[blank] * (room - len(lines))]
    return [*lines[: room - 1], [*blank[:-2], f"{len(lines) - room + 1} more", CUT_SHORT]]
