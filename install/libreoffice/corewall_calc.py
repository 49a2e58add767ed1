"""Runs inside LibreOffice, and passes each call down a pipe to Corewall's own Python.

LibreOffice's Python may be as old as 3.8 and has none of our packages, so this file stands alone.
"""

from __future__ import annotations

import json
import os
import struct
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path
from typing import Any

import uno

RETRY_SECONDS = 10.0
_LAST_ROW = 1_048_575
_ERROR_NUMBERS = {
    "#NUM!": 503, "#VALUE!": 519, "#NULL!": 521, "#REF!": 524, "#NAME?": 525, "#DIV/0!": 532, "#N/A": 32767,
}  # fmt: skip
_ERROR_CODES = {number: code for code, number in _ERROR_NUMBERS.items()}


def _error_for_calc(error: dict[str, str]) -> Any:
    """Calc keeps an error value as a NaN that carries the error's number."""
    number = _ERROR_NUMBERS.get(error["error"], _ERROR_NUMBERS["#VALUE!"])
    return struct.unpack("<d", struct.pack("<Q", 0x7FF8000000000000 | number))[0]


def _start_python() -> subprocess.Popen[bytes]:
    context = uno.getComponentContext()
    paths = context.ServiceManager.createInstanceWithContext("com.sun.star.util.PathSubstitution", context)
    profile = Path(uno.fileUrlToSystemPath(paths.getSubstituteVariableValue("$(user)")))
    python = json.loads((profile / "Scripts/python/corewall_calc.json").read_bytes())["python"]
    return subprocess.Popen(
        [python, "-I", "-m", "corewall.xl_functions.hosts.pipe"],  # -I: import nothing from the current folder
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        cwd=os.path.dirname(python),
        env={name: value for name, value in os.environ.items() if not name.endswith("LD_LIBRARY_PATH")},
        creationflags=0x08000000 if sys.platform == "win32" else 0,  # no console window
    )


class _Link:
    """The one Python process that serves every document."""

    def __init__(self) -> None:
        self.process: Any = None
        self.retry_at = 0.0

    def ask(self, request: bytes) -> bytes | None:
        """A process that has died is started again, once. After that it is left alone for a while."""
        if time.monotonic() < self.retry_at:
            return None
        for _ in range(2):
            with suppress(OSError, ValueError, KeyError):
                self.process = self.process or _start_python()
                self.process.stdin.write(request)
                self.process.stdin.flush()
                reply: bytes = self.process.stdout.readline()
                if reply.endswith(b"\n"):
                    return reply
            self._stop()
        self.retry_at = time.monotonic() + RETRY_SECONDS
        return None

    def _stop(self) -> None:
        process, self.process = self.process, None
        if process:
            with suppress(OSError), process:
                process.kill()


_link = _Link()


def _is_range(value: Any) -> bool:
    return not (value is None or isinstance(value, (float, int, str, tuple)))


def _reaches_bottom(address: Any) -> bool:
    return bool(address.EndRow >= _LAST_ROW and address.EndRow - address.StartRow > 1)


def _spare_rows(area: Any, address: Any) -> int:
    """How many unused rows can go from the foot of a range such as A:A, leaving at least two."""
    cursor = area.getSpreadsheet().createCursor()
    cursor.gotoEndOfUsedArea(False)
    return int(address.EndRow - max(cursor.getRangeAddress().EndRow, address.StartRow + 1))


def _read_range(area: Any) -> Any:
    """Calc gives a blank as "" and an error as None."""
    rows = list(area.getDataArray())
    for r, row in enumerate(rows):
        if "" in row or None in row:
            rows[r] = [
                _read_error(area, r, c) if cell is None else None if cell == "" else cell for c, cell in enumerate(row)
            ]
    return rows[0][0] if len(rows) == len(rows[0]) == 1 else rows


def _read_error(area: Any, row: int, column: int) -> dict[str, str]:
    return {"error": _ERROR_CODES.get(area.getCellByPosition(column, row).getError(), "#VALUE!")}


def _read_arguments(given: list[Any]) -> list[Any]:
    addresses = {i: value.getRangeAddress() for i, value in enumerate(given) if _is_range(value)}
    columns = {i: address for i, address in addresses.items() if _reaches_bottom(address)}
    # All lose the same number of rows, so that they still match each other. An array such as A:A*2 can lose none.
    if columns and not any(isinstance(value, tuple) and len(value) > 1_000_000 for value in given):
        spare = min(_spare_rows(given[i], address) for i, address in columns.items())
        for i, address in columns.items():
            last_column, last_row = address.EndColumn - address.StartColumn, address.EndRow - address.StartRow - spare
            given[i] = given[i].getCellRangeByPosition(0, 0, last_column, last_row)
    return [_read_range(value) if i in addresses else value for i, value in enumerate(given)]


def evaluate(name: str, *given: Any) -> tuple[bool, Any]:
    """Whether Python answered, and its result."""
    reply = _link.ask(json.dumps([name, _read_arguments(list(given))]).encode() + b"\n")
    if reply is None:
        return False, ""
    result = json.loads(reply, object_hook=_error_for_calc)
    return True, tuple(map(tuple, result)) if isinstance(result, list) else result


g_exportedScripts = (evaluate,)
