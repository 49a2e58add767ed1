"""Whether a file is a workbook that we can read, and the limits on its size."""

import mmap
import re
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from corewall.core.errors import InputError

# Ten times a 60-storey tower is about 100 MB, or 900 MB unpacked.
MAX_FILE_BYTES = 1_000_000_000
MAX_UNPACKED_BYTES = 4_000_000_000
# A real sheet unpacks to about ten times its size. This applies to parts of over 50 MB.
MAX_PACKING_RATIO = 200
# For XML other than a sheet's, such as the list of texts, which is read whole.
MAX_XML_PART_BYTES = 250_000_000
MAX_PARTS = 50_000
# The size of a sheet in Excel.
MAX_ROWS = 1_048_576
MAX_COLUMNS = 16_384
# Counted in each column from row 1 to its last value.
MAX_SHEET_CELLS = 100_000_000

_COMPOUND_FILE = bytes.fromhex("d0cf11e0a1b11ae1")  # the container of both .xls and encrypted workbooks
_SAVE_AS = "open it in Excel or LibreOffice and save it as .xlsx"
_LAST_ROW = re.compile(rb"<(?:\w+:)?dimension ref=\"(?:[A-Z]+\d+:)?[A-Z]+(\d{1,18})\"")


def check_package(path: Path) -> None:
    """Refuse, without unpacking it, a file that is not an .xlsx or .xlsm within the limits."""
    with reading(path):
        _check_container(path)
        with zipfile.ZipFile(path) as package:
            _check_parts(path, package)


@contextmanager
def reading(path: Path) -> Iterator[None]:
    """Turns a failure to read or unpack `path` into a refusal. Some damage shows only as a part is unpacked."""
    try:
        yield
    except (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, UnicodeError) as error:
        raise InputError(f"{path} is damaged or cut short: copy or save it again") from error
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror or error}") from error


def _check_container(path: Path) -> None:
    if not path.exists():
        raise InputError(f"there is no file {path}")
    if not path.is_file():
        raise InputError(f"{path} is {'a folder' if path.is_dir() else 'not a file'}: give a workbook")
    size = path.stat().st_size
    if size == 0:
        raise InputError(f"{path} is empty (0 bytes)")
    if size > MAX_FILE_BYTES:
        raise InputError(f"{path} is too large: {_megabytes(size)}, and the limit is {_megabytes(MAX_FILE_BYTES)}")
    with path.open("rb") as file:
        start = file.read(len(_COMPOUND_FILE))
        if start == _COMPOUND_FILE:
            with mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ) as content:
                if content.find("EncryptedPackage".encode("utf-16-le")) >= 0:
                    raise _password_protected(path)
            raise InputError(f"{path} is in the old .xls format, or is another old Office file: {_SAVE_AS}")
    if not start.startswith(b"PK"):
        raise InputError(f"{path} is not an Excel workbook (.xlsx or .xlsm)")


def _check_parts(path: Path, package: zipfile.ZipFile) -> None:
    parts = package.infolist()
    if len(parts) > MAX_PARTS:
        raise InputError(f"{path} is too large: it has {len(parts):,} parts, and the limit is {MAX_PARTS:,}")
    unpacked = sum(part.file_size for part in parts)  # zipfile never unpacks more than a part declares
    if unpacked > MAX_UNPACKED_BYTES:
        limit = _megabytes(MAX_UNPACKED_BYTES)
        raise InputError(f"{path} is too large: it unpacks to {_megabytes(unpacked)}, and the limit is {limit}")
    if any(part.file_size > max(50e6, MAX_PACKING_RATIO * part.compress_size) for part in parts):
        raise InputError(f"{path} is too large: a part unpacks to over {MAX_PACKING_RATIO} times its size, the limit")
    if any(part.flag_bits & 1 for part in parts):
        raise _password_protected(path)
    names = [part.filename.replace("\\", "/").lower() for part in parts]
    if "xl/workbook.bin" in names:
        raise InputError(f"{path} is a binary workbook (.xlsb): {_SAVE_AS}")
    if "mimetype" in names and "meta-inf/manifest.xml" in names:
        raise InputError(f"{path} is an OpenDocument file: {_SAVE_AS}")
    if "[content_types].xml" not in names or not any(re.search(r"workbook[^/]*\.xml$", name) for name in names):
        raise InputError(f"{path} is not an Excel workbook (.xlsx or .xlsm)")
    for part, name in zip(parts, names, strict=True):
        if "worksheets/" in name and name.endswith(".xml"):
            with package.open(part) as sheet:
                last_row = _LAST_ROW.search(sheet.read(4096))
            if last_row and int(last_row[1]) > MAX_ROWS:
                raise InputError(f"{path} has a sheet of {int(last_row[1]):,} rows, and the limit is {MAX_ROWS:,}")
        elif name.endswith((".xml", ".rels")) and "pivotcache" not in name and part.file_size > MAX_XML_PART_BYTES:
            raise InputError(
                f"{path} is too large: {part.filename} is past the limit of {_megabytes(MAX_XML_PART_BYTES)}"
            )


def _password_protected(path: Path) -> InputError:
    return InputError(f"{path} is protected by a password: save a copy without one")


def _megabytes(size: int) -> str:
    return f"{size / 1e6:,.0f} MB"
