"""Chooses, among the tables that resemble one of ETABS's, those to read."""

from collections.abc import Sequence

from corewall.core.errors import InputError
from corewall.xl_functions.etabs.tables.labels import label_key
from corewall.xl_functions.etabs.tables.layouts import COLUMN_KINDS, FORCES, STOREYS, Layout, layout_titled
from corewall.xl_functions.etabs.tables.stated_units import StatedUnits
from corewall.xl_functions.etabs.tables.table import Table


def tables_to_read(found: Sequence[Table], layout: Layout, stated: StatedUnits, notes: list[str]) -> list[Table]:
    """A table with ETABS's title must be sound. Another that is not may be the user's own, and is left out."""
    tables = [table for table in found if table.layout is layout and not table.is_empty]
    titled = [table for table in tables if layout_titled(table.title) is layout]
    if layout is STOREYS and titled:  # many tables of people's own have a storey and a height
        return titled
    flaws = {table: flaw for table in tables if table not in titled and (flaw := _flaw(table, layout, stated))}
    sound = [table for table in tables if table not in flaws]
    for table, flaw in flaws.items():
        needed = _has_other_forces(table, sound) if layout in FORCES.values() else False
        if needed or all(other.layout is None or other in flaws for other in found):
            raise flaw
        notes.append(f"Left out a table that is only like ETABS's: {flaw}.")
    return sound


def _flaw(table: Table, layout: Layout, stated: StatedUnits) -> InputError | None:
    try:
        table.check_columns()
        for column in filter(COLUMN_KINDS.__contains__, layout.required):
            table.unit(column, stated)
    except InputError as error:
        return error
    return None


def _has_other_forces(table: Table, sound: Sequence[Table]) -> bool:
    """Whether to leave it out could lose a combination."""
    if not sound:
        return table.has("Output Case") or table.has("Location")
    if len(table.missing_columns()) > 1:
        return False
    return bool(table.fault or _cases(table) - set().union(*map(_cases, sound)))


def _cases(table: Table) -> set[str]:
    return set(map(label_key, set(table.labels("Output Case")))) - {""}
