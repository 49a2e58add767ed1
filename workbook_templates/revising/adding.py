"""Adds empty rows to a schedule."""

from pathlib import Path

from corewall.core.errors import InputError
from corewall.workbook_templates.revising.changes import Outcome
from corewall.workbook_templates.revising.revision import Revision
from corewall.xl_functions.etabs.tables.labels import counted, listed
from corewall.xl_functions.support.collector import collecting_rarely

MOST_ROWS = 50_000


class WhichSchedule(InputError):
    def __init__(self, sheets: list[str]) -> None:
        super().__init__(f"name the schedule's sheet, from {listed(sheets)}")
        self.sheets = sheets


@collecting_rarely()
def add_rows(source: Path, target: Path, count: int, sheet: str | None = None, *, overwrite: bool = False) -> Outcome:
    """At the end of the schedule on `sheet`, which need be named only if the workbook has several."""
    if not 1 <= count <= MOST_ROWS:
        raise InputError(f"from 1 to {MOST_ROWS:,} rows can be added")
    revision = Revision(source, target, overwrite)
    tables = list(revision.tables.values())
    chosen = [table for table in tables if sheet is None or table.sheet.name.lower() == sheet.lower()]
    if not chosen or len({table.sheet for table in chosen}) > 1:
        raise WhichSchedule([table.sheet.name for table in tables])
    chosen[0].spare_rows_wanted = count
    return revision.finish(f"Added {counted(count, 'row')}")
