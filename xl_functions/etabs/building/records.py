"""Reads the small tables, of section properties and storeys, as one record for each row."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from corewall.core.errors import InputError
from corewall.core.units import LENGTH, UnitSystem
from corewall.xl_functions.cells import is_blank
from corewall.xl_functions.etabs.tables.labels import label_key, listed
from corewall.xl_functions.etabs.tables.layouts import COLUMN_KINDS
from corewall.xl_functions.etabs.tables.numbers import why_unreadable
from corewall.xl_functions.etabs.tables.stated_units import StatedUnits
from corewall.xl_functions.etabs.tables.table import Table

_ROUNDING_MM = 0.5  # two exports of one model agree this well


@dataclass(frozen=True)
class Record:
    where: str
    texts: dict[str, str]
    numbers: dict[str, float]  # in the user's units; only those that could be read
    faults: dict[str, str]  # by column: a cell that is filled and is no number


@dataclass(frozen=True)
class Columns:
    naming: tuple[str, ...]
    texts: tuple[str, ...]
    lengths: tuple[str, ...]
    aids: tuple[str, ...] = ()  # numbers that the import can do without


def read_records(
    tables: Sequence[Table], columns: Columns, units: UnitSystem, stated: StatedUnits, notes: list[str]
) -> dict[tuple[str, ...], Record]:
    """By the keys of their names. A record may be repeated, but not contradicted."""
    records: dict[tuple[str, ...], Record] = {}
    for whole in tables:
        table = whole.named_rows(columns.naming, columns.lengths, notes)
        texts = {column: table.labels(column) for column in columns.naming}
        numbers, cells, lost = {}, {}, {}
        for column in columns.texts + columns.lengths + columns.aids:
            try:
                if column in columns.texts:
                    texts[column] = table.labels(column)
                elif not all(map(is_blank, table.column(column))):
                    numbers[column], cells[column] = table.numbers(column, units, stated), table.column(column)
            except InputError as error:
                if column in columns.lengths or column == "Tower":
                    raise
                lost[column] = str(error)
        if lost:
            notes.append(f"Not read: {listed(lost)}. {next(iter(lost.values()))}.")
        numeric = list(numbers)
        for at, row in enumerate(table.row_numbers):
            unread = [column for column in numeric if np.isnan(numbers[column][at])]
            record = Record(
                f"{table.where}, row {row}",
                dict.fromkeys(columns.texts, "") | {column: values[at] for column, values in texts.items()},
                {column: float(f"{numbers[column][at]:.12g}") for column in numeric if column not in unread},
                {c: why_unreadable(c, cells[c][at]) for c in unread if not is_blank(cells[c][at])} | lost,
            )
            key = tuple(label_key(record.texts[column]) for column in columns.naming)
            records[key] = _merged(records[key], record, columns, units) if key in records else record
    return records


def _merged(first: Record, second: Record, columns: Columns, units: UnitSystem) -> Record:
    differing = [
        column
        for column, text in first.texts.items()
        if text and second.texts[column] and label_key(text) != label_key(second.texts[column])
    ]
    for column, value in first.numbers.items():
        tolerance = _ROUNDING_MM / units.size(LENGTH) if COLUMN_KINDS.get(column) is LENGTH else 0.01
        if not math.isclose(value, second.numbers.get(column, value), abs_tol=tolerance):
            differing.append(column)
    if differing:
        name = " at ".join(f'"{first.texts[column]}"' for column in reversed(columns.naming))
        raise InputError(f"{name} has one {differing[0]} in {first.where} and another in {second.where}: keep only one")
    texts = {column: text or second.texts[column] for column, text in first.texts.items()}
    return Record(first.where, texts, second.numbers | first.numbers, second.faults | first.faults)
