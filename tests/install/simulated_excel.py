"""The built add-in's VBA, run by pyOpenVBA's interpreter into xlwings' real CallUDF.

Only what needs Windows is replaced: the DLL, the COM hop and two scripting objects. The hop converts values as pywin32
does. pyOpenVBA has no public interface for host objects, which is one reason why its version is pinned.
"""

import asyncio  # noqa: F401  (it picks its event loop by sys.platform, so it must load before the pretence below)
import ctypes
import datetime
import importlib
import re
import sys
from functools import cache
from pathlib import Path
from unittest.mock import MagicMock, patch

from pyopenvba import ExcelFile
from pyopenvba.apps.excel import ExcelApplication
from pyopenvba.exceptions import VBARuntimeError
from pyopenvba.interpreter._objects import VBAObject, member, method
from pyopenvba.interpreter._values import EMPTY, MISSING, VBAArray, VBAErrorValue, VBAInt

from corewall.xl_functions.cells import CellError

# From Excel's XlCVError enumeration.
ERRORS = {2007: "#DIV/0!", 2015: "#VALUE!", 2023: "#REF!", 2029: "#NAME?", 2036: "#NUM!", 2042: "#N/A", 2045: "#SPILL!"}
PYWIN32 = """pythoncom pywintypes win32api win32con win32event win32gui win32process win32timezone win32com
    win32com.client win32com.server win32com.server.dispatcher win32com.server.policy win32com.server.util"""
NOT_INTERPRETED = r"(?m)^(Attribute \w+\.| *Private Declare | *DoEvents).*\n|WithEvents "
DLL_IN_VBA = """
Private Function LoadLibraryA(ByVal fileName As String) As Long
    LoadLibraryA = CreateObject("Windows").LoadLibrary(fileName)
End Function
Private Function XLPyDLLActivateAuto(ByRef outcome As Variant, ByVal config As String, ByVal mode As Long) As Long
    outcome = CreateObject("Windows").Activate(config, mode)
    If outcome = "" Then Set outcome = CreateObject("Windows") Else XLPyDLLActivateAuto = -1
End Function
"""


def not_one_of_ours(value):
    raise ValueError


@cache
def com_server():
    """Import our bridge as on Windows, with stand-ins for pywin32."""
    bridge = sys.modules.get("corewall.xl_functions.hosts.excel", "none")
    for name, module in list(sys.modules.items()):  # an earlier test may have imported them as on Linux
        if name.split(".")[0] == "xlwings" or module is bridge:
            del sys.modules[name]
    for name in PYWIN32.split():
        sys.modules[name] = MagicMock(name=name, __file__=name)
        parent, _, child = name.rpartition(".")
        if parent:
            setattr(sys.modules[parent], child, sys.modules[name])
    sys.modules["pywintypes"].configure_mock(TimeType=datetime.datetime, com_error=type("com_error", (Exception,), {}))
    for name in ("CDispatch", "DispatchBaseClass"):
        setattr(sys.modules["win32com.client"], name, type(name, (), {}))
    sys.modules["win32com.server.util"].unwrap = not_one_of_ours
    dlls = {name: MagicMock() for name in ("oledll", "windll", "PyDLL")}
    with patch.multiple(ctypes, create=True, **dlls), patch("sys.platform", "win32"):
        importlib.import_module("corewall.xl_functions.hosts.excel")
    for name in PYWIN32.split():
        del sys.modules[name]  # or other libraries would take this for Windows
    return sys.modules["xlwings.com_server"].XLPython()


def nested(array, convert, kind):
    rows, *columns = (range(low, high + 1) for low, high in array.bounds)
    if not columns:
        return kind(convert(array.get([r])) for r in rows)
    return kind(kind(convert(array.get([r, c])) for c in columns[0]) for r in rows)


def vba_array(rows, convert, base):
    if not isinstance(rows[0], list | tuple):
        return VBAArray([(base, len(rows) - 1 + base)], items=[convert(value) for value in rows])
    items = [convert(value) for column in zip(*rows, strict=True) for value in column]
    return VBAArray([(base, len(rows) - 1 + base), (base, len(rows[0]) - 1 + base)], items=items)


def com_to_python(value):
    assert not isinstance(value, VBAObject), "an object would cost more calls than its values"
    if isinstance(value, VBAArray):
        return nested(value, com_to_python, tuple)
    if isinstance(value, VBAErrorValue):
        return -2146828288 + value.number
    return None if value is EMPTY else int(value) if isinstance(value, VBAInt) else value


def python_to_com(value):
    if isinstance(value, list):
        return vba_array(value, python_to_com, 0)
    assert type(value) in (int, float, str, bool), f"COM cannot carry {value!r}"
    return VBAInt(value, "Long") if type(value) is int else value


def cell_to_vba(cell):
    if isinstance(cell, list | tuple):
        return vba_array(cell, cell_to_vba, 1)
    if isinstance(cell, CellError):
        return VBAErrorValue(next(number for number, code in ERRORS.items() if code == cell.code))
    return EMPTY if cell is None else float(cell) if type(cell) is int else cell


def vba_to_cell(value):
    if isinstance(value, VBAArray):
        return nested(value, vba_to_cell, list)
    return CellError(ERRORS[value.number]) if isinstance(value, VBAErrorValue) else value


class Windows(VBAObject):
    """Stands for every COM object that the add-in makes, and keeps a record."""

    def __init__(self, local_app_data):
        self.local_app_data = local_app_data
        self.started, self.libraries, self.sent = [], [], []
        self.crashes_to_come, self.start_problem, self.running = 0, "", False

    @method
    def ExpandEnvironmentStrings(self, text):
        return text.replace("%LOCALAPPDATA%", str(self.local_app_data))

    @method
    def OpenTextFile(self, path, mode, create, encoding):
        file = Path(path.replace("\\", "/"))
        if not file.is_file():
            raise VBARuntimeError(53, "File not found")
        self.lines = file.read_text("utf-16" if encoding == -1 else "cp1252").splitlines()
        return self

    @method
    def ReadLine(self):
        return self.lines.pop(0)

    @method
    def SkipLine(self):
        del self.lines[0]

    @method
    def Close(self):
        self.lines = None

    @method
    def LoadLibrary(self, path):
        self.libraries.append(path)
        return VBAInt(Path(path.replace("\\", "/")).is_file())

    @method
    def Activate(self, command, mode):
        if mode == 1 and not self.running:
            self.started.append(command)
        self.running = mode == 1 and not self.start_problem
        return self.start_problem

    @method
    def CallUDF(self, module, name, given):
        if self.crashes_to_come or not self.running:
            self.crashes_to_come, self.running = max(0, self.crashes_to_come - 1), False
            raise VBARuntimeError(462, "The remote server machine does not exist or is unavailable")
        self.sent.append(com_to_python(given))
        return python_to_com(com_server().CallUDF(module, name, self.sent[-1]))


class Button(VBAObject):
    def __init__(self, tag):
        self.tag = tag

    @member
    def Tag(self):
        return self.tag


class Excel:
    def __init__(self, addin, local_app_data):
        com_server()
        self.app, self.windows = ExcelApplication(), Windows(local_app_data)
        self.app.add_workbook()
        self.sheet = self.app.sheet(1)
        self.app.interpreter.host.create = lambda name: self.windows
        kinds = dict.fromkeys(("XlwingsDll", "PythonLink", "ButtonHost", "NameMender"), "class")
        kinds["ThisWorkbook"] = "document"
        with ExcelFile(addin) as file:
            for name in (*kinds, "CorewallRibbon", "CorewallFunctions"):
                source = re.sub(NOT_INTERPRETED, "", file.get_module(name))
                source += DLL_IN_VBA if name == "XlwingsDll" else ""
                source = source.replace(".CustomDocumentProperties(", ".Names(")  # the interpreter has none
                self.app.add_module(source, name=name, kind=kinds.get(name, "standard"))

    def pretend(self, name, stand_in):
        """Replace one of Excel's global objects."""
        host = self.app.interpreter.host
        real = host.global_object
        host.global_object = lambda wanted: stand_in if wanted == name.lower() else real(wanted)

    def range(self, address):
        return self.app.evaluate(f'Range("{address}")')

    def filled_range(self, cells, first_row=1):
        """A Range object that holds a cell's value, or rows of them."""
        rows = cells if isinstance(cells, list | tuple) else [[cells]]
        area = self.app.evaluate(f"Cells({first_row}, 1).Resize({len(rows)}, {len(rows[0])})")
        area.vba_get("ClearContents")
        as_typed = [[f"'{cell}" if isinstance(cell, str) and cell else cell for cell in row] for row in rows]
        area.vba_set("Value2", cell_to_vba(as_typed))
        return area

    def run(self, name, *given):
        arguments = [
            value if value is MISSING or isinstance(value, VBAObject) else cell_to_vba(value) for value in given
        ]
        return self.app.interpreter.run(name, arguments)

    def call(self, name, *given):
        return vba_to_cell(self.run(name, *given))

    def click(self, callback, tag=""):
        self.run(callback, Button(tag))

    @property
    def messages(self):
        return [" ".join(map(str, dialog)) for dialog in self.app.dialogs]
