"""Makes one call as the add-in does: loads xlwings' DLL, has it start Python, and calls that Python over COM.

    python -I -m corewall.install.excel.dll_trial DLL COMMAND_LINE MODULE CALL_AS_JSON

It is a program of its own, since a damaged DLL can end the process that loads it.
"""

import base64
import ctypes
import hashlib
import importlib
import importlib.metadata
import json
import sys
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from corewall.install.blocking import with_cause

_START, _STOP = 1, -1
_NO_ERROR_DIALOGS = 0x8003


class _Variant(ctypes.Structure):
    _fields_ = (("kind", ctypes.c_uint64), ("pointer", ctypes.c_void_p), ("record", ctypes.c_void_p))


def damaged_dlls(files: Iterable[importlib.metadata.PackagePath]) -> list[str]:
    """Against what pip recorded. This is the only check of the 32-bit DLL, which our Python cannot load."""
    damaged = []
    for file in files:
        if file.suffix == ".dll" and file.hash:
            digest = hashlib.new(file.hash.mode, file.read_binary()).digest()
            if base64.urlsafe_b64encode(digest).decode().rstrip("=") != file.hash.value:
                damaged.append(file.name)
    return damaged


def _load(dll: Path) -> Any:
    if sys.platform != "win32":
        sys.exit("xlwings' DLL needs Windows")
    ctypes.windll.kernel32.SetErrorMode(_NO_ERROR_DIALOGS)
    try:
        return ctypes.WinDLL(str(dll)).XLPyDLLActivateAuto
    except (OSError, AttributeError) as error:
        sys.exit(with_cause(f"Windows cannot load {dll.name}: {error}", error))


def main(dll: str, command_line: str, module: str, call: str) -> None:
    activate = _load(Path(dll))
    if damaged := damaged_dlls(importlib.metadata.files("xlwings") or ()):
        sys.exit(f"{damaged[0]} is damaged")
    com = importlib.import_module("pythoncom")  # importing it starts COM on this thread
    outcome, command = _Variant(), command_line.encode("mbcs")
    if activate(ctypes.byref(outcome), command, _START):
        why = ctypes.wstring_at(outcome.pointer) if outcome.pointer else ""
        sys.exit(f"the DLL could not start Python: {' '.join(why.split())}")
    try:
        server = com.ObjectFromAddress(outcome.pointer, com.IID_IDispatch)
        member = server.GetIDsOfNames("CallUDF")
        print(server.Invoke(member, 0, com.DISPATCH_METHOD, True, module, "evaluate", json.loads(call)), flush=True)
        del server
    finally:
        activate(ctypes.byref(_Variant()), command, _STOP)


if __name__ == "__main__":
    main(*sys.argv[1:])
