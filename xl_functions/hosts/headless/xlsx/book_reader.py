"""Reads a workbook from its package."""

from datetime import datetime

from corewall.core.errors import InputError
from corewall.xl_functions.hosts.headless.grid.addresses import read_area
from corewall.xl_functions.hosts.headless.grid.book import Book, DefinedName, Table
from corewall.xl_functions.hosts.headless.grid.sheets import Sheet
from corewall.xl_functions.hosts.headless.xlsx.package import (
    Element,
    Package,
    is_on,
    relationship_id,
    rich_text,
    unescaped,
)
from corewall.xl_functions.hosts.headless.xlsx.sheet_reader import SheetReader
from corewall.xl_functions.support.collector import collecting_rarely
from corewall.xl_functions.support.progress import announce


@collecting_rarely()
def read_book(package: Package) -> Book:
    part = next(iter(package.related("", "officeDocument")), "xl/workbook.xml")
    root = package.xml(part)
    entries = root.findall("{*}sheets/{*}sheet")
    if not entries:
        raise InputError(f"{package.path} is not an Excel workbook: it has no sheets")
    if any(item.get("fullPrecision") in ("0", "false") for item in root.iterfind("{*}calcPr")):
        raise InputError(f'{package.path} is set to "precision as displayed", which calc cannot follow: turn that off')
    book = Book(part, dates_from_1904=any(is_on(item.get("date1904")) for item in root.iterfind("{*}workbookPr")))
    related = package.relationships(part)
    for entry in entries:
        name, relationship = unescaped(entry.get("name", "")), related.get(relationship_id(entry))
        if relationship is None and relationship_id(entry):
            raise package.damaged(f"the sheet {name} is missing")
        has_cells = relationship is not None and relationship.kind == "worksheet"
        book.sheets[name.lower()] = Sheet(name, relationship.target if relationship and has_cells else "")
    for item in root.iterfind("{*}definedNames/{*}definedName"):
        name, scope = item.get("name", ""), name_scope(book, item)
        book.names[scope, name.lower()] = DefinedName(name, scope, unescaped(item.text or ""))
    for item in root.iterfind("{*}externalReferences/{*}externalReference"):
        link = related.get(relationship_id(item))
        files = package.relationships(link.target).values() if link else ()
        book.links.append(next((file.target for file in files), "an unknown file"))
    package.verify(except_parts=[sheet.part for sheet in book.sheets.values()])
    _read_sheets(package, book)
    return book


def name_scope(book: Book, defined_name: Element) -> Sheet | None:
    position = defined_name.get("localSheetId")
    return next((sheet for i, sheet in enumerate(book.sheets.values()) if str(i) == position), None)


def _read_sheets(package: Package, book: Book) -> None:
    string_parts = [part for part in package.related(book.part, "sharedStrings") if part in package]
    strings = [rich_text(item) for part in string_parts for item in package.xml(part).iterfind("{*}si")]
    day_zero = datetime(1904, 1, 1) if book.dates_from_1904 else datetime(1899, 12, 30)
    for sheet in book.sheets.values():
        if not sheet.part:
            continue
        announce(f"Reading {sheet.name}")
        SheetReader(package, sheet, strings, day_zero).read()
        for part in package.related(sheet.part, "table"):
            table = package.xml(part)
            if (area := read_area(table.get("ref", ""))) is None:
                raise package.damaged(f"a table on the sheet {sheet.name} has no range")
            headings = [unescaped(column.get("name", "")).lower() for column in table.iter("{*}tableColumn")]
            header, totals = table.get("headerRowCount", "1") != "0", table.get("totalsRowCount", "0") != "0"
            book.tables[table.get("displayName", "").lower()] = Table(sheet, area, headings, int(header), int(totals))
            sheet.closed_areas.append(area)
