"""Adds plain rows to a sheet that XlsxWriter has saved.

A tower's force table has over a million cells. XlsxWriter takes ten times as long over them, and holds them all.
"""

import shutil
import zipfile
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from xml.sax.saxutils import escape

from xlsxwriter.utility import xl_col_to_name

from corewall.xl_functions.cells import Rows
from corewall.xl_functions.hosts.headless.xlsx.package import escaped

_ROWS_AT_A_TIME = 2000


def _row_xml(rows: Rows, first_number: int) -> Iterator[bytes]:
    @cache
    def text_cell(text: str) -> str:
        space = ' xml:space="preserve"' if text != text.strip() else ""
        return f'" t="inlineStr"><is><t{space}>{escape(escaped(text))}</t></is></c>'

    starts = [f'<c r="{xl_col_to_name(column)}' for column in range(len(rows[0]))]
    for start in range(0, len(rows), _ROWS_AT_A_TIME):
        parts = []
        for number, row in enumerate(rows[start : start + _ROWS_AT_A_TIME], first_number + start):
            n = str(number)
            parts.append(f'<row r="{n}">')
            parts += [
                f'{opening}{n}"><v>{value!r}</v></c>' if type(value) is float else opening + n + text_cell(str(value))
                for opening, value in zip(starts, row, strict=True)
                if value is not None and value != ""
            ]
            parts.append("</row>")
        yield "".join(parts).encode()


def insert_rows(path: Path, sheet_number: int, first_row: int, rows: Rows) -> None:
    """They go before the sheet's last row, which must lie just below them so that the sheet's size is right."""
    original, part = path.with_suffix(".original"), f"xl/worksheets/sheet{sheet_number}.xml"
    path.rename(original)
    with (
        zipfile.ZipFile(original) as source,
        zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as target,
    ):
        for name in source.namelist():
            with source.open(name) as old, target.open(name, "w") as new:
                if name != part:
                    shutil.copyfileobj(old, new)
                    continue
                before, mark, after = old.read().rpartition(b"<row ")
                new.write(before)
                new.writelines(_row_xml(rows, first_row + 1))
                new.write(mark + after)
    original.unlink()
