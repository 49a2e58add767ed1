"""A Python that is killed is replaced without a word, and Restart Python ends the old one. Runs under Wine."""

import math

import pythoncom
import win32api
import win32com.client
import win32con
import win32event
from installed_excel import BEAM, BEAMS_RESULT, installed_excel

PATIENCE_MILLISECONDS = 120_000


def serving_process(excel):
    """After a call that has to be right. The server itself is asked which process it is."""
    assert math.isclose(excel.call(*BEAM), BEAMS_RESULT)
    pointer = pythoncom.ObjectFromAddress(excel.windows.server.pointer.value, pythoncom.IID_IDispatch)
    server = win32com.client.dynamic.DumbDispatch(pointer)
    server._FlagAsMethod("Eval", "Var")
    return win32api.OpenProcess(
        win32con.PROCESS_ALL_ACCESS, False, server.Var(server.Eval("__import__('os').getpid()"))
    )


def ends(process):
    return win32event.WaitForSingleObject(process, PATIENCE_MILLISECONDS) == win32event.WAIT_OBJECT_0


with installed_excel() as excel:
    first = serving_process(excel)
    win32api.TerminateProcess(first, 1)
    assert ends(first)
    second = serving_process(excel)
    assert (excel.windows.starts, excel.messages) == (2, []), excel.messages

    from tests.install.excel_desk import Thing

    excel.pretend("Application", Thing(CalculateFull=None))
    excel.click("CorewallRestart")
    assert ends(second)
    serving_process(excel)
    assert excel.windows.starts == 3
    assert ["restarted" in message for message in excel.messages] == [True], excel.messages
