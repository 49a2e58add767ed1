"""Turns what the core returns into cells."""

import math
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from corewall.core.checks import Check
from corewall.core.errors import InputError
from corewall.core.maths import Num
from corewall.core.provision import Provision
from corewall.core.units import Kind, UnitSystem
from corewall.xl_functions.cells import Cell, CellError, Rows

Table: TypeAlias = Sequence[Sequence[object]]

CHECK_HEADINGS = (
    "Check", "Demand", "Capacity", "Unit", "Ratio", "Status", "Clause", "Governing limit", "Combination", "Evidence",
)  # fmt: skip


class Measure(NamedTuple):
    """A value in base units, to be shown in the user's."""

    value: Num | None
    kind: Kind


def to_cell(value: Any, units: UnitSystem) -> Cell:
    if isinstance(value, Measure):
        value = None if value.value is None else value.value / units.to_base[value.kind]
    if value is None:
        return ""
    if isinstance(value, str):
        return str(value)
    if isinstance(value, CellError):
        return value
    if isinstance(value, bool | np.bool_):
        return bool(value)
    if not math.isfinite(value):
        raise InputError("these inputs give no finite result")
    return float(value) + 0.0


def to_rows(table: Table, units: UnitSystem) -> Rows:
    return padded([[to_cell(value, units) for value in row] for row in table])


def padded(rows: Rows) -> Rows:
    width = max(map(len, rows))
    return [row if len(row) == width else [*row, *[""] * (width - len(row))] for row in rows]


def heading(name: str, kind: Kind, units: UnitSystem) -> str:
    return f"{name} ({units.labels[kind]})" if units.labels[kind] else name


def quantity_table(units: UnitSystem, items: Iterable[tuple[str, Any, Kind, Provision]]) -> Table:
    """Named results, one to a row, each given as name, value (a number, text or None), kind and provision."""
    rows: list[Sequence[object]] = [("Quantity", "Value", "Unit", "Clause", "Evidence")]
    for name, value, kind, provision in items:
        is_number = not isinstance(value, str | bool | np.bool_ | None)
        shown = (Measure(value, kind), units.labels[kind]) if is_number else (value, "")
        rows.append((name, *shown, provision.citation, provision.evidence))
    return rows


def check_table(units: UnitSystem, checks: Iterable[Check]) -> Table:
    return [
        CHECK_HEADINGS,
        *(
            (
                check.name,
                Measure(check.demand, check.kind),
                Measure(check.capacity, check.kind),
                units.labels[check.kind],
                check.ratio,
                check.status,
                check.provision.citation,
                check.governing,
                check.case,
                check.provision.evidence,
            )
            for check in checks
        ),
    ]
