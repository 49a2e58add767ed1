"""What the ribbon's buttons ask of Python."""

import atexit
import json
import shutil
import subprocess
import sys
from contextlib import suppress
from itertools import chain
from typing import Any

from corewall.core.units import UNIT_SYSTEMS
from corewall.install.actions.buttons import in_plain_words
from corewall.install.actions.scratch import lasting_folder
from corewall.xl_functions.cells import Cell, CellError, Result
from corewall.xl_functions.hosts.excel import called_from_vba, watched

_LONGEST_MESSAGE = 1000  # MsgBox shows little more
_NO_CONSOLE = getattr(subprocess, "CREATE_NO_WINDOW", 0)


class _Relay:
    """Passes requests from the process of an action to ButtonHost.cls, and its answers back."""

    def __init__(self) -> None:
        self._process: Any = None

    def begin(self, tag: str) -> list[str]:
        self._stop()
        try:
            self._process = subprocess.Popen(
                [sys.executable, "-I", "-m", "corewall.install.actions.piped", tag],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.DEVNULL,
                creationflags=_NO_CONSOLE,
            )
        except OSError as error:
            return ["warning", f"The button could not start Python: {error}"]
        return self._next_request()

    def answer(self, values: list[str]) -> list[str]:
        if self._process is None:
            return ["end"]
        with suppress(OSError):
            self._process.stdin.write(json.dumps(values).encode() + b"\n")
            self._process.stdin.flush()
        return self._next_request()

    def _next_request(self) -> list[str]:
        try:
            request: list[str] = json.loads(self._process.stdout.readline())
        except (OSError, ValueError):
            self._stop()
            return ["warning", "The button's work ended unexpectedly. Your workbook is as it was."]
        if request[0] == "end":
            self._stop()
        return [text if len(text) <= _LONGEST_MESSAGE else f"{text[:_LONGEST_MESSAGE]} ..." for text in request]

    def _stop(self) -> None:
        process, self._process = self._process, None
        if process:
            with suppress(OSError), process:
                process.kill()


_relay = _Relay()


@called_from_vba
def begin(*given: Any) -> list[list[object]]:
    """Starts the action with this tag, and gives its first request."""
    return [[_relay.begin(given[0])]]


@called_from_vba
def answer(*given: Any) -> list[list[object]]:
    """Takes the answer to the last request, a value to a line, and gives the next."""
    return [[_relay.answer(given[0].split("\n"))]]


@called_from_vba
def new_workbook(*given: Any) -> list[list[object]]:
    """For add-ins that were built before `begin`. From a tag such as "walls US": a file for Excel to copy into a new
    workbook, and what went wrong."""
    try:
        from corewall.workbook_templates.catalogue import write_template

        name, units = given[0].split()
        folder = lasting_folder()
        atexit.register(shutil.rmtree, folder, ignore_errors=True)
        write_template(name, folder / f"{name}.xlsx", UNIT_SYSTEMS[units])
    except Exception as error:  # those add-ins take any other failure for Python's death
        return [[["", in_plain_words(error)]]]
    return [[[str(folder / f"{name}.xlsx"), ""]]]


@called_from_vba
def watch(*given: Any) -> list[list[object]]:
    """Start (True) or stop keeping the results of calls."""
    watched[:] = [[]] if given[0] else []
    return [[True]]


@called_from_vba
def why_refused(*given: Any) -> list[list[object]]:
    """`given` is the selected cell's row and column within the result of the formula that was just watched."""
    results = watched.pop() if watched else []
    return [[_explain(results, int(given[0]), int(given[1]))[:_LONGEST_MESSAGE]]]


def _cells_behind(result: Result, row: int, column: int) -> list[Cell]:
    if not isinstance(result, list):
        return [result]
    if row < len(result) and column < len(result[0]) and isinstance(result[row][column], CellError):
        return [result[row][column]]
    return list(chain.from_iterable(result))  # the formula may sum the table, or pick from it


def _explain(results: list[Result], row: int, column: int) -> str:
    if not results:
        return (
            "The selected cell does not call a Corewall function. If it shows an error that comes from another "
            "cell, find that cell with Formulas > Error Checking > Trace Error, and ask again there."
        )
    errors = [cell for result in results for cell in _cells_behind(result, row, column) if isinstance(cell, CellError)]
    reasons = list(dict.fromkeys(error.reason for error in errors if error.reason))
    if reasons:
        return "\n\n".join(reasons[:3])
    if errors:
        return f"One of this formula's inputs holds {errors[0].code}, which passes through. Mend that cell first."
    return "Corewall refused nothing in this formula. RC_EXPLAIN shows the working of a call."
