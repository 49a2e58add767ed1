"""The file that tells the add-in where Python and xlwings' DLL are."""

import ctypes
import locale
import sys
from pathlib import Path
from typing import NamedTuple

from corewall.core.errors import InputError
from corewall.install.excel.addin import XLWINGS_VERSION

DLL_NAMES = tuple(f"xlwings{bits}-{XLWINGS_VERSION}.dll" for bits in (32, 64))  # for 32-bit and 64-bit Excel
_COMMENT = "Written by `corewall install`: the Python that Excel starts, then the folder of xlwings' DLL."


class Configuration(NamedTuple):
    python: Path
    dll_folder: Path

    def to_bytes(self) -> bytes:
        lines = [_COMMENT, spelt_for_dll(self.python.parent) / self.python.name, spelt_for_dll(self.dll_folder)]
        return "".join(f"{line}\r\n" for line in lines).encode("utf-16")

    @classmethod
    def read(cls, path: Path) -> "Configuration":
        try:
            _, python, dll_folder = path.read_text("utf-16").splitlines()
        except ValueError:
            raise InputError(f"{path} is damaged") from None
        return cls(Path(python), Path(dll_folder))


def find_dll_folder(python: Path) -> Path:
    """pip puts the DLLs beside python.exe, or one folder up in a virtual environment."""
    for folder in python.parents[:2]:
        if all((folder / name).is_file() for name in DLL_NAMES):
            return folder
    raise InputError(
        f"{' and '.join(DLL_NAMES)} are not both in {python.parent} or the folder above it. "
        "An antivirus program may have removed them: ask it to allow them"
    )


def _short_path(folder: Path) -> Path:
    if sys.platform == "win32":
        buffer = ctypes.create_unicode_buffer(32768)
        if ctypes.windll.kernel32.GetShortPathNameW(str(folder), buffer, len(buffer)):
            return Path(buffer.value)
    return folder


def spelt_for_dll(folder: Path) -> Path:
    """xlwings' DLL can spell only what the system's code page can. Windows' short names are nearly always ASCII."""
    if str(folder).isascii():
        return folder
    short = _short_path(folder)
    try:
        str(short).encode(locale.getencoding())
    except UnicodeEncodeError:
        raise InputError(
            f"Excel cannot start a Python in {folder}, whose name has letters from another language than Windows is "
            'set to. In Control Panel > Region > Administrative, change the "system locale", and install again'
        ) from None
    return short
