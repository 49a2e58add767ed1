"""Reads a text export, whatever its encoding and separator."""

import codecs
import csv
import io
import re
from dataclasses import replace
from itertools import islice
from pathlib import Path

from corewall.core.errors import InputError
from corewall.xl_functions.cells import MAX_RANGE_CELLS, quote
from corewall.xl_functions.etabs.files.encoding import guess_encoding, only_seems_utf8
from corewall.xl_functions.etabs.tables.finding import MAX_ROWS, find_tables
from corewall.xl_functions.etabs.tables.labels import counted
from corewall.xl_functions.etabs.tables.layouts import read_heading
from corewall.xl_functions.etabs.tables.table import Table

MAX_CSV_BYTES = 300_000_000  # ten times a 60-storey tower is about 100 MB

_SEPARATORS = "\t;,|"
_DECLARED_SEPARATOR = re.compile(r'"?sep=([\t;,|])"?[\t;,|]*[\r\n]', re.IGNORECASE)
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_CONTROL_CHARACTER = re.compile(r"[\x00-\x08\x0e-\x19]")
_SAMPLE = 20_000
_MOSTLY_UTF8 = 8  # characters beyond ASCII for each that is not valid
_EXAMPLES = "cp1252, cp1251, gbk, shift_jis or cp949"


def read_csv(path: Path, notes: list[str], encoding: str | None = None) -> list[Table]:
    if path.stat().st_size > MAX_CSV_BYTES:
        raise InputError(f"{path} is too large: the limit for a CSV file is {MAX_CSV_BYTES / 1e6:.0f} MB")
    text = _decode(path, notes, encoding).lstrip("\ufeff").rstrip("\x1a")  # old programs end a file with Ctrl-Z
    if _CONTROL_CHARACTER.search(text, 0, _SAMPLE):
        raise InputError(f"{path} is neither a CSV file nor an Excel workbook (.xlsx or .xlsm)")
    declared = _DECLARED_SEPARATOR.match(text)
    separator = declared[1] if declared else _find_separator(text[:_SAMPLE])
    if max(text.count("\n"), text.count("\r")) > MAX_ROWS or text.count(separator) > MAX_RANGE_CELLS:
        raise InputError(f"{path} is too large: the limits are {MAX_ROWS:,} rows and {MAX_RANGE_CELLS:,} cells")
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=separator, skipinitialspace=True, strict=True)
    rows: list[list[str]] = []
    try:
        rows.extend(reader)
    except csv.Error as error:
        raise InputError(f"{path}, row {len(rows) + 1}: a quotation mark is not closed or is out of place") from error
    # Where commas are decimal marks, files have semicolons and "1.234" may be over a thousand.
    tables = find_tables(rows, str(path), None if separator == ";" else ".")
    if tables and not text.endswith(("\n", "\r")):
        if len(rows[-1]) < len(tables[-1].headings) and any(rows[-1][1:]):
            tables[-1] = replace(tables[-1], fault=f"{path} is cut short: it ends part-way through row {len(rows)}")
        notes.append(f"{path} has no line break after its last row: check that it was not cut short.")
    return tables


def _decode(path: Path, notes: list[str], stated: str | None) -> str:
    data = path.read_bytes()
    encoding = next((name for mark, name in _BYTE_ORDER_MARKS.items() if data.startswith(mark)), None)
    if stated and encoding is None and not data.startswith(codecs.BOM_UTF8):
        try:
            return data.decode(stated)
        except LookupError:
            raise InputError(f"the encoding {quote(stated)} is not known: give one such as {_EXAMPLES}") from None
        except ValueError:
            raise InputError(f"{path} is not in the encoding {quote(stated)}") from None
    start = data[:_SAMPLE]
    if encoding is None and start.count(0) > len(start) / 4:
        encoding = "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    try:
        text = data.decode(encoding or "utf-8")
        if encoding or not only_seems_utf8(text):
            return text
    except UnicodeDecodeError as error:
        if encoding or data.startswith(codecs.BOM_UTF8):
            raise InputError(f"{path} is damaged or cut short, or is not a CSV file") from error
    text = data.decode("utf-8", "replace")
    strays = text.count("\ufffd")
    if len(text) - len(text.encode("ascii", "ignore")) > _MOSTLY_UTF8 * strays > 0:
        notes.append(f"{path} is UTF-8 but for {counted(strays, 'character')}, which could not be read.")
        return data.decode("utf-8", "backslashreplace")  # keeps different names different
    encoding = guess_encoding(data)
    notes.append(
        f"{path} is not UTF-8, so it was read as {encoding}. "
        "If names look wrong, state its encoding (--etabs-encoding) or save it as UTF-8."
    )
    return data.decode(encoding)


def _find_separator(sample: str) -> str:
    """The one that uncovers most headings. Counting alone would be misled by decimal commas."""

    def evidence(separator: str) -> tuple[int, int]:
        lines = list(islice(filter(str.strip, sample.splitlines()), 100))
        headings = (sum(bool(read_heading(cell.strip(' "'))) for cell in line.split(separator)) for line in lines)
        return max(headings, default=0), sum(line.count(separator) for line in lines[:3])

    return max(_SEPARATORS, key=evidence)
