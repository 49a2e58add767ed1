"""One table of an export as plain CSV, in our units and with our sign of P."""

import csv
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import TextIO

import numpy as np

from corewall.core.errors import InputError
from corewall.core.units import RATIO, UNIT_SIZES, Kind, UnitSystem
from corewall.workbook_templates.etabs.files import read_tables
from corewall.xl_functions.cells import is_blank, quote
from corewall.xl_functions.etabs.forces import COMPONENTS, MAX, case_columns
from corewall.xl_functions.etabs.labels import label, listed
from corewall.xl_functions.etabs.layouts import COLUMN_KINDS, layout_titled, read_heading
from corewall.xl_functions.etabs.numbers import Cells, Floats, is_number, read_numbers, why_unreadable
from corewall.xl_functions.etabs.selection import spectrum_rows
from corewall.xl_functions.etabs.stated_units import EXAMPLES, StatedUnits, read_stated_units
from corewall.xl_functions.etabs.table import Flags, Table, mapped
from corewall.xl_functions.typed_text import name_key, tidy

_FORMULA_START = re.compile(r"[=+@]|-(?!\d+(\.\d+)?([eE][-+]?\d+)?$)")
# Spelt exactly, since a column of unknown meaning in "kg" is a mass and not a force.
_UNITS = {
    unit.casefold(): (kind, size) for kind in Kind if kind is not RATIO for unit, size in UNIT_SIZES[kind].items()
}


@dataclass(frozen=True)
class Printout:
    headings: list[str]
    columns: list[list[str]]
    notes: list[str]

    def write(self, stream: TextIO) -> None:
        writer = csv.writer(stream, lineterminator="\n")
        writer.writerow(self.headings)
        writer.writerows(zip(*self.columns, strict=True))


def table_names(path: Path) -> list[str]:
    names = read_tables(path, lambda table: False, [])[1]
    if not names:
        raise InputError(f"{path} holds no ETABS table: none has a title or headings that we know")
    return list(dict.fromkeys(names))


def printout(path: Path, name: str, units: UnitSystem, table_units: str | None = None) -> Printout:
    stated, layout = read_stated_units(table_units), layout_titled(name)
    notes: list[str] = []

    def wanted(table: Table) -> bool:
        return table.layout is layout if layout else name_key(name) == name_key(table.name)

    tables, names = read_tables(path, wanted, notes)
    if not tables:
        held = (
            f"Its tables are {listed(names, most=30)}"
            if names
            else "No table in it has a title or headings that we know"
        )
        raise InputError(f"{path} has no table {quote(name)}. {held}")
    tables = [table for table in tables if table.title or not table.missing_columns()] or tables
    parts = [_convert(_data_rows(table, notes), units, stated, notes) for table in tables]
    headings = list(dict.fromkeys(heading for part in parts for heading in part))
    columns: list[list[str]] = [[] for _ in headings]
    for part in parts:
        blanks = [""] * len(next(iter(part.values()), ()))
        for column, heading in zip(columns, headings, strict=True):
            column += part.get(heading, blanks)
    return Printout([_as_text(heading) for heading, _ in headings], columns, list(dict.fromkeys(notes)))


def _data_rows(table: Table, notes: list[str]) -> Table:
    if table.layout is None:
        return table.without_blank_rows()
    naming = tuple(column for column in ("Story", table.layout.member) if column in table.layout.required)
    return table.named_rows(naming, tuple(filter(table.has, COLUMN_KINDS)), notes)


def _as_text(cell: object) -> str:
    """An apostrophe stops a spreadsheet from reading "=1.2D" or "-EQX" as a formula."""
    text = label(cell) or " ".join(str(cell).split())
    return f"'{text}" if _FORMULA_START.match(text) else text


def _convert(
    table: Table, units: UnitSystem, stated: StatedUnits, notes: list[str]
) -> dict[tuple[str, int], list[str]]:
    """The columns as printed, by heading and by how many of that heading came before."""
    numbers = dict(_measured_columns(table, units, stated, notes))
    if all(map(table.has, ("P", "V2", "M3"))):  # forces in a member's local axes, where ETABS has tension positive
        axial = numbers[table.index("P")]
        numbers[table.index("P")] = np.where(_magnitudes(table, numbers, notes), axial, -axial)
    columns: dict[tuple[str, int], list[str]] = {}
    for index, heading in enumerate(table.headings):
        if index in numbers:
            printed = [f"{value + 0.0:.12g}" if value == value else "" for value in numbers[index].tolist()]
            if (known := read_heading(heading)) and known.unit:
                heading = known.column  # its unit is no longer true
        else:
            printed = mapped(table.cells[:, index], _as_text).tolist()
        if heading or any(printed):
            columns[heading, sum(heading == earlier for earlier, _ in columns)] = printed
    return columns


def _measured_columns(
    table: Table, units: UnitSystem, stated: StatedUnits, notes: list[str]
) -> Iterator[tuple[int, Floats]]:
    known = {table.index(column): column for column in COLUMN_KINDS if table.has(column)}
    for index, heading in enumerate(table.headings):
        cells, written = table.cells[:, index], table.written_unit(index)
        if index in known and (table.layout or table.units_row is None) and not all(map(is_blank, cells)):
            values = table.numbers(known[index], units, stated)
        elif tidy(written) in _UNITS:
            kind, size = _UNITS[tidy(written)]
            values = read_numbers(cells, table.decimal_mark) * (size / units.size(kind))
        elif written:
            notes.append(f'Not converted: "{heading}" stays in {written}.')
            values = read_numbers(cells, table.decimal_mark)
        elif index in known or (not read_heading(heading) and _has_decimal_commas(table, cells)):
            values = read_numbers(cells, table.decimal_mark)
        else:
            if table.units_row is None and not read_heading(heading) and any(map(is_number, cells)):
                if not stated and not table.layout:
                    raise InputError(
                        f"{table.where} has no units row. State them with --etabs-units, such as {EXAMPLES}"
                    )
                notes.append(f'Not converted: "{heading}" has no unit in the table.')
            continue
        for at in np.flatnonzero(np.isnan(values)):
            if not is_blank(cells[at]):
                raise InputError(f"{table.where}, row {table.row_numbers[at]}: {why_unreadable(heading, cells[at])}")
        yield index, values


def _has_decimal_commas(table: Table, cells: Cells) -> bool:
    return table.decimal_mark == "," and all(is_blank(cell) or is_number(cell) for cell in cells)


def _magnitudes(table: Table, numbers: dict[int, Floats], notes: list[str]) -> Flags:
    """The rows of response spectra, whose P has no sign to change."""
    blank = np.zeros(len(table.cells))
    forces = case_columns(table).assign(
        **{column: numbers.get(table.index(column), blank) if table.has(column) else blank for column in COMPONENTS}
    )
    spectrum = spectrum_rows(forces)
    if spectrum.any():
        notes.append(f"Response-spectrum rows are magnitudes, so P stays positive: {listed(forces['case'][spectrum])}.")
    if ((forces["step_type"] == MAX) & ~spectrum).any():
        notes.append("Max and Min are ETABS's labels. With compression positive, the Min row has the greater P.")
    return spectrum
