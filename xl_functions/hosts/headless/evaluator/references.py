"""Finds the cells meant by a reference to a part of a table, or to a run of sheets."""

import re

from corewall.xl_functions.cells import CellError
from corewall.xl_functions.hosts.headless.evaluator.values import REF_ERROR, VALUE_ERROR, NotCalculated, Ref
from corewall.xl_functions.hosts.headless.grid.addresses import Area
from corewall.xl_functions.hosts.headless.grid.book import Book, Table
from corewall.xl_functions.hosts.headless.grid.sheets import Sheet

# In brackets, or bare as in XlsxWriter's [[#This Row],ln].
_ITEM = re.compile(r"\[((?:'.|[^\[\]'])*)\]|([^\[\],:]+)", re.DOTALL)


def find_sheet(book: Book, qualifier: str) -> Sheet:
    name = qualifier.removeprefix("[0]")
    if name.lower() in book.sheets:
        return book.sheets[name.lower()]
    if "[" in name or re.search(r"\.xl\w+$", name, re.IGNORECASE):
        raise NotCalculated(f"it links to another workbook, {book.linked_file(name)}")
    if ":" in name:
        raise NotCalculated(f"it uses the run of sheets {name} outside a function such as SUM")
    raise NotCalculated(f"there is no sheet {name}")


def sheets_between(book: Book, qualifier: str) -> list[Sheet]:
    """The sheets of "First:Last"."""
    sheets = list(book.sheets.values())
    ends = [sheets.index(find_sheet(book, name)) for name in qualifier.split(":")]
    return sheets[min(ends) : max(ends) + 1]


def table_part(book: Book, text: str, here: Ref) -> Ref | CellError:
    """For Beams, Beams[ln], Beams[[#This Row],[ln]:[h]], [@ln] and the like."""
    name, bracket, inside = text.partition("[")
    around = (t for t in book.tables.values() if t.sheet is here.sheet and t.area.overlap(here.area))
    table = book.tables.get(name.lower()) if name else next(around, None)
    if table is None:
        raise NotCalculated(f"there is no table for {text}" if bracket else f"the name {text} is not defined")
    inside = inside.removesuffix("]")
    specials = ["#this row"] if inside.startswith("@") else []
    inside = inside.removeprefix("@")
    found = _ITEM.findall(inside) if inside.lstrip().startswith("[") else [(inside, "")]
    items = [item.lower() for bracketed, bare in found if (item := bracketed or bare.strip())]
    specials += [item for item in items if item.startswith("#")]
    headings = [re.sub(r"'(.)", r"\1", item) for item in items if not item.startswith("#")]
    if not set(headings) <= set(table.headings):
        raise NotCalculated(f"the table has no column for {text}")
    columns = [table.headings.index(heading) for heading in headings] or [0, table.area.width - 1]
    rows = [row for special in specials or ["#data"] for row in _table_rows(table, special, here.area.top)]
    area = Area(min(rows), table.area.left + min(columns), max(rows), table.area.left + max(columns) + 1)
    if area.fits_sheet:
        return Ref(table.sheet, area)
    return VALUE_ERROR if "#this row" in specials else REF_ERROR


def _table_rows(table: Table, special: str, row: int) -> tuple[int, int]:
    top, bottom = table.area.top, table.area.bottom
    first, last = top + table.header_rows, bottom - table.totals_rows
    spans = {
        "#all": (top, bottom),
        "#headers": (top, first),
        "#data": (first, last),
        "#totals": (last, bottom),
        "#this row": (row, row + (first <= row < last)),
    }
    if special not in spans:
        raise NotCalculated(f"a table has no part {special}")
    return spans[special]
