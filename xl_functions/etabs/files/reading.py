"""Finds the tables in an export, be it a workbook or a CSV file."""

import re
import zipfile
from collections.abc import Callable, Iterator
from pathlib import Path

from python_calamine import CalamineError, CalamineWorkbook, SheetTypeEnum

from corewall.core.errors import InputError
from corewall.xl_functions.cells import MAX_RANGE_CELLS
from corewall.xl_functions.etabs.files.csv_file import read_csv
from corewall.xl_functions.etabs.files.model_file import is_text_model
from corewall.xl_functions.etabs.tables.finding import find_tables
from corewall.xl_functions.etabs.tables.table import Table
from corewall.xl_functions.support.progress import announce
from corewall.xl_functions.support.workbook_files import check_package, reading

_WORKBOOK_STARTS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_WORKBOOK_SUFFIXES = (".xlsx", ".xlsm", ".xls", ".xlsb", ".ods")
_LARGEST_EXTENT = 2 * MAX_RANGE_CELLS
_ROW = re.compile(rb'row r="(\d{1,18})"')
_FAR_CELL = re.compile(rb' r="([A-Z]{2,3})\d+"[^>]*(?<!/)>')  # with content, beyond column Z
_CHUNK = 1 << 22


def read_tables(
    path: Path, wanted: Callable[[Table], bool], notes: list[str], encoding: str | None = None
) -> tuple[list[Table], list[str]]:
    """The tables wanted, and the names of all."""
    if is_text_model(path):
        raise InputError(f"{path} is a model, and holds no tables: give it to corewall new, with --etabs")
    kept, names = [], []
    with reading(path):
        for table in _workbook_tables(path) if _is_for_workbook_reader(path) else read_csv(path, notes, encoding):
            names.append(table.name)
            if wanted(table):
                kept.append(table)
    return kept, names


def _is_for_workbook_reader(path: Path) -> bool:
    """That reader also words the refusal of a file that is missing or empty."""
    if not path.is_file() or path.suffix.lower() in _WORKBOOK_SUFFIXES:
        return True
    with path.open("rb") as file:
        return file.read(4) in (b"", *_WORKBOOK_STARTS)


def _workbook_tables(path: Path) -> Iterator[Table]:
    announce(f"Reading {path.name}")
    check_package(path)
    _check_extents(path)
    try:
        with path.open("rb") as file, CalamineWorkbook.from_filelike(file) as workbook:
            for sheet in workbook.sheets_metadata:
                if sheet.typ == SheetTypeEnum.WorkSheet:
                    announce(f"Reading {sheet.name}")
                    rows = workbook.get_sheet_by_name(sheet.name).to_python(skip_empty_area=False)
                    yield from find_tables(rows, f'{path}, sheet "{sheet.name}"')
    except CalamineError as error:
        raise InputError(f"{path} is damaged: open it in Excel or LibreOffice and save it again") from error


def _check_extents(path: Path) -> None:
    """The reader holds a sheet as one rectangle, so a stray cell far down and to the right would exhaust memory."""
    with zipfile.ZipFile(path) as package:
        for part in package.infolist():
            if "worksheets/" not in part.filename.lower() or not part.filename.lower().endswith(".xml"):
                continue
            rows, columns, overlap = 1, 26, b""
            with package.open(part) as sheet:
                while chunk := sheet.read(_CHUNK):
                    chunk, overlap = overlap + chunk, chunk[-200:]
                    rows = max([rows, *map(int, _ROW.findall(chunk))])
                    columns = max([columns, *map(_column_number, set(_FAR_CELL.findall(chunk)))])
            if rows * columns > _LARGEST_EXTENT:
                raise InputError(
                    f"{path} has a sheet that spans {rows:,} rows by {columns:,} columns, and the limit is "
                    f"{_LARGEST_EXTENT:,} cells: delete any stray cells far from the table"
                )


def _column_number(letters: bytes) -> int:
    return sum((letter - ord("A") + 1) * 26**place for place, letter in enumerate(reversed(letters)))
