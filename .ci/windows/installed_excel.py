"""The tests' simulated Excel, running the installed add-in with the real DLL, COM and Python. Runs under Wine."""

import ctypes
import os
import sys
from contextlib import contextmanager
from pathlib import Path
from unittest.mock import patch

import win32com.client
from com import Dispatch, Variant, taken_from
from pyopenvba.interpreter._objects import VBAObject, method
from pyopenvba.interpreter._values import VBAInt

sys.path.append(str(Path(__file__).parents[2]))
from tests.install import simulated_excel

ADD_IN = Path(os.environ["APPDATA"], "Microsoft/Excel/XLSTART/corewall.xlam")
BEAM, BEAMS_RESULT = ("COUPLING_IE", 1800, 600, 3, "NZS"), 0.35  # 0.7 / (1.7 + 2.7 / 9)
_START = 1


class RealWindows(VBAObject):
    """Takes the place of simulated_excel.Windows, and passes each call on to the real thing."""

    def __init__(self, _):
        self.server, self.starts, self.command = None, 0, None

    @method
    def ExpandEnvironmentStrings(self, text):
        return win32com.client.Dispatch("WScript.Shell").ExpandEnvironmentStrings(text).rstrip("\0")  # Wine adds that

    @method
    def OpenTextFile(self, path, mode, create, encoding):
        files = win32com.client.Dispatch("Scripting.FileSystemObject")
        self.file = files.OpenTextFile(path, int(mode), create, int(encoding))
        return self

    @method
    def ReadLine(self):
        return self.file.ReadLine()

    @method
    def SkipLine(self):
        self.file.ReadLine()  # Wine 8 has no SkipLine

    @method
    def Close(self):
        self.file.Close()

    @method
    def LoadLibrary(self, path):
        load = ctypes.WINFUNCTYPE(ctypes.c_void_p, ctypes.c_char_p)(("LoadLibraryA", ctypes.windll.kernel32))
        self.dll_name = Path(path).name
        return VBAInt(int(load(path.encode("mbcs")) is not None), "Long")

    @method
    def Activate(self, command, mode):
        if self.server:
            self.server.release()
        self.server, self.command, outcome = None, command, Variant()
        dll = ctypes.WinDLL(self.dll_name, winmode=0)  # by its bare name, as in the Declare line
        if dll.XLPyDLLActivateAuto(ctypes.byref(outcome), command.encode("mbcs"), int(mode)):
            return taken_from(outcome)
        if mode == _START:
            self.server, self.starts = Dispatch(outcome.pointer), self.starts + 1
        return ""

    @method
    def CallUDF(self, module, name, given):
        return self.server.call("CallUDF", module, name, given)


@contextmanager
def installed_excel():
    sys.stdout.reconfigure(errors="backslashreplace")
    with patch.multiple(simulated_excel, Windows=RealWindows, com_server=lambda: None):
        excel = simulated_excel.Excel(ADD_IN, None)
    try:
        yield excel
    finally:
        if excel.windows.command:
            excel.windows.Activate(excel.windows.command, -1)
    print("all as expected")
