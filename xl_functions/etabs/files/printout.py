"""One table of an export as plain CSV, in our units and with our sign of P."""

import csv
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import TextIO

import numpy as np

from corewall.core.errors import InputError
from corewall.core.units import RATIO, TAKEOFF_KINDS, UNIT_SIZES, Kind, UnitSystem
from corewall.xl_functions.arguments.typed_text import find_unit, name_key, tidy
from corewall.xl_functions.cells import is_blank, quote
from corewall.xl_functions.etabs.files.reading import read_tables
from corewall.xl_functions.etabs.member_forces.reading import COMPONENTS, MAX, case_columns, read_forces
from corewall.xl_functions.etabs.member_forces.selection import is_sign_reversed, spectrum_rows
from corewall.xl_functions.etabs.member_forces.signs import REMEDY, REVERSED_SIGN
from corewall.xl_functions.etabs.tables.choosing import tables_to_read
from corewall.xl_functions.etabs.tables.labels import label, listed
from corewall.xl_functions.etabs.tables.layouts import COLUMN_KINDS, FORCES, layout_in_title, read_heading
from corewall.xl_functions.etabs.tables.numbers import Cells, Floats, is_number, read_numbers, why_unreadable
from corewall.xl_functions.etabs.tables.stated_units import EXAMPLES, StatedUnits, read_stated_units
from corewall.xl_functions.etabs.tables.table import Flags, Table, mapped

_FORMULA_START = re.compile(r"[=+@]|-(?!\d+(\.\d+)?([eE][-+]?\d+)?$)")
# Spelt exactly, since a column of unknown meaning in "kg" is a mass and not a force.
_UNITS = {
    unit.casefold(): (kind, size)
    for kind in Kind
    if kind not in (RATIO, *TAKEOFF_KINDS)
    for unit, size in UNIT_SIZES[kind].items()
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


def table_names(path: Path, encoding: str | None = None) -> list[str]:
    names = read_tables(path, lambda table: False, [], encoding)[1]
    if not names:
        raise InputError(f"{path} holds no ETABS table: none has a title or headings that we know")
    return list(dict.fromkeys(names))


def printout(
    path: Path, name: str, units: UnitSystem, table_units: str | None = None, encoding: str | None = None
) -> Printout:
    stated, layout = read_stated_units(table_units), layout_in_title(name)
    notes: list[str] = []

    def wanted(table: Table) -> bool:
        return name_key(name) == name_key(table.name) or (layout is not None and table.layout is layout)

    tables, names = read_tables(path, wanted, notes, encoding)
    if not tables:
        held = (
            f"Its tables are {listed(names, most=30)}"
            if names
            else "No table in it has a title or headings that we know"
        )
        raise InputError(f"{path} has no table {quote(name)}. {held}")
    if others := [table for table in tables if table.layout is None]:
        tables = others
    elif layout:
        tables = tables_to_read(tables, layout, stated, notes) or tables[:1]
    parts = [_convert(_data_rows(table, notes), units, stated, notes) for table in tables]
    notes[:0] = _sign_cautions(tables, units, stated)
    headings = list(dict.fromkeys(heading for part in parts for heading in part))
    columns: list[list[str]] = [[] for _ in headings]
    for part in parts:
        blanks = [""] * len(next(iter(part.values()), ()))
        for column, heading in zip(columns, headings, strict=True):
            column += part.get(heading, blanks)
    return Printout([_as_text(heading) for heading, _ in headings], columns, list(dict.fromkeys(notes)))


def _sign_cautions(tables: list[Table], units: UnitSystem, stated: StatedUnits) -> list[str]:
    """P's sign is changed whatever it was, so a table that had compression positive comes out wrong."""
    for table in tables:
        with suppress(InputError):  # a table that no import could read can still be printed
            if table.layout is FORCES["Pier"] and is_sign_reversed(read_forces([table], "Pier", units, stated, [])):
                return [f"In {table.where} {REVERSED_SIGN}, so it is printed with tension positive. {REMEDY}."]
    return []


def _data_rows(table: Table, notes: list[str]) -> Table:
    table.check_columns()
    if table.layout is None:
        return table.without_blank_rows()
    naming = tuple(column for column in ("Story", table.layout.member) if column in table.layout.required)
    return table.named_rows(naming, _needed(table), notes)


def _needed(table: Table) -> tuple[str, ...]:
    return tuple(filter(COLUMN_KINDS.__contains__, table.layout.required)) if table.layout else ()


def _as_text(cell: object) -> str:
    """An apostrophe stops a spreadsheet from reading "=1.2D" or "-EQX" as a formula."""
    text = label(cell) or " ".join(str(cell).split())
    return f"'{text}" if _FORMULA_START.match(text) else text


def _convert(
    table: Table, units: UnitSystem, stated: StatedUnits, notes: list[str]
) -> dict[tuple[str, int], list[str]]:
    """The columns as printed, by heading and by how many of that heading came before."""
    numbers = dict(_measured_columns(table, units, stated, notes))
    # Forces in a member's local axes, where ETABS has tension positive.
    if all(map(table.has, ("P", "V2", "M3"))) and table.index("P") in numbers:
        axial = numbers[table.index("P")]
        numbers[table.index("P")] = np.where(_magnitudes(table, numbers, notes), axial, -axial)
    columns: dict[tuple[str, int], list[str]] = {}
    for index, heading in enumerate(table.headings):
        if index in numbers:
            pairs = zip(numbers[index].tolist(), table.cells[:, index], strict=True)
            printed = [f"{v + 0.0:.12g}" if v == v else "" if is_blank(cell) else _as_text(cell) for v, cell in pairs]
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
    """Only a column that the import needs can refuse the table. In any other, what is no number stays as it is."""
    needed = {table.index(column): column for column in _needed(table)}
    for index, heading in enumerate(table.headings):
        cells = table.cells[:, index]
        if index in needed and not all(map(is_blank, cells)):
            values: Floats | None = table.numbers(needed[index], units, stated)
        else:
            values = _other_column(table, index, units, stated, notes) if any(map(is_number, cells)) else None
        if values is None:
            continue
        if unread := [at for at in np.flatnonzero(np.isnan(values)) if not is_blank(cells[at])]:
            why = f"{table.where}, row {table.row_numbers[unread[0]]}: {why_unreadable(heading, cells[unread[0]])}"
            if index in needed:
                raise InputError(why)
            notes.append(f"Printed as it stands: {why}.")
        yield index, values


def _other_column(table: Table, index: int, units: UnitSystem, stated: StatedUnits, notes: list[str]) -> Floats | None:
    heading, cells = table.headings[index], table.cells[:, index]
    known = read_heading(heading)
    kind = COLUMN_KINDS.get(known.column) if known else None
    written = (table.units_row[index] if table.units_row else "") or (known.unit if known else "")
    values = read_numbers(cells, table.decimal_mark)
    if kind and (unit := find_unit(written, kind) if written else stated.get(kind)):
        return values * (UNIT_SIZES[kind][unit] / units.size(kind))
    if tidy(written) in _UNITS:
        kind, size = _UNITS[tidy(written)]
        return values * (size / units.size(kind))
    if written:
        notes.append(f'Not converted: "{heading}" stays in {written}.')
        return values
    if kind or (table.units_row is None and not known):
        if table.units_row is None and not stated and not table.layout:
            raise InputError(f"{table.where} has no units row. State them with --etabs-units, such as {EXAMPLES}")
        notes.append(f'Not converted: "{heading}" has no unit in the table.')
    return values if kind or (not known and _has_decimal_commas(table, cells)) else None


def _has_decimal_commas(table: Table, cells: Cells) -> bool:
    return table.decimal_mark == "," and all(is_blank(cell) or is_number(cell) for cell in cells)


def _magnitudes(table: Table, numbers: dict[int, Floats], notes: list[str]) -> Flags:
    """The rows of response spectra, whose P has no sign to change."""
    blank = np.zeros(len(table.cells))
    headings = {index: read_heading(table.headings[index]) for index in sorted(numbers, reverse=True)}
    found = {heading.column: numbers[index] for index, heading in headings.items() if heading}
    found |= {column: numbers.get(table.index(column), blank) for column in ("P", "V2", "M3")}
    forces = case_columns(table).assign(**{column: found.get(column, blank) for column in COMPONENTS})
    spectrum = spectrum_rows(forces)
    if spectrum.any():
        notes.append(f"Response-spectrum rows are magnitudes, so P stays positive: {listed(forces['case'][spectrum])}.")
    if ((forces["step_type"] == MAX) & ~spectrum).any():
        notes.append("Max and Min are ETABS's labels. With compression positive, the Min row has the greater P.")
    return spectrum
