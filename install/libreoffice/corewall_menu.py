"""Runs inside LibreOffice, and carries out what the action behind a menu item asks for.

The actions are in Corewall's own Python, where actions/piped.py describes the requests. This file stands alone, for a
Python as old as 3.8. The installer adds a line to its end for each item.
"""

from __future__ import annotations

import json
import os
import re
import subprocess
import time
from contextlib import suppress
from pathlib import Path
from typing import Any, Callable  # noqa: UP035

import uno
import unohelper
from com.sun.star.awt import XKeyHandler
from com.sun.star.beans import PropertyValue

_OPEN_DIALOG, _SAVE_DIALOG = 0, 10  # of TemplateDescription
_OK, _OK_BUTTON, _CANCEL_BUTTON, _YES = 1, 1, 2, 2
_YES_NO_DEFAULT_NO = 3 | 0x50000
_ESCAPE = 1281
_POSITION = 3  # of PosSize
_TIMED_CALLS = 20


class _Cancelled(Exception):
    pass


def _service(name: str, *arguments: Any) -> Any:
    context = uno.getComponentContext()
    return context.ServiceManager.createInstanceWithArgumentsAndContext(f"com.sun.star.{name}", arguments, context)


def _properties(**values: Any) -> tuple[Any, ...]:
    return tuple(PropertyValue(name, 0, value, 0) for name, value in values.items())


def _url(path: str) -> Any:
    return uno.systemPathToFileUrl(path)


def _is_workbook(document: Any) -> bool:
    return hasattr(document, "Sheets")


class _Escape(unohelper.Base, XKeyHandler):  # type: ignore[misc]
    pressed = False

    def keyPressed(self, event: Any) -> bool:
        self.pressed = self.pressed or event.KeyCode == _ESCAPE
        return False

    def keyReleased(self, event: Any) -> bool:
        return False

    def disposing(self, event: Any) -> None:
        pass


class _Host:
    """A method for each kind of request, which gives the values of its answer."""

    def __init__(self) -> None:
        self.desktop, self.toolkit = _service("frame.Desktop"), _service("awt.Toolkit")
        self.document, self.frame = self.desktop.CurrentComponent, self.desktop.CurrentFrame
        self.indicator: Any = None
        self.escape = _Escape()

    def answer(self, kind: str, *given: str) -> list[str]:
        try:
            if kind != "progress":
                self.end_progress()
            return ["ok", *(getattr(self, f"on_{kind}")(*given) or ())]
        except _Cancelled:
            return ["cancel"]
        except Exception as error:
            return ["error", getattr(error, "Message", None) or str(error) or type(error).__name__]

    def on_progress(self, text: str) -> None:
        if self.indicator is None:
            self.indicator, self.escape.pressed = self.frame.createStatusIndicator(), False
            self.indicator.start("", 0)
            self.toolkit.addKeyHandler(self.escape)
        self.indicator.setText(f"Corewall: {text} (Esc stops it)")
        self.toolkit.processEventsToIdle()
        if self.escape.pressed:
            raise _Cancelled

    def end_progress(self) -> None:
        indicator, self.indicator = self.indicator, None
        if indicator is not None:
            self.toolkit.removeKeyHandler(self.escape)
            with suppress(Exception):  # its window may have been closed
                indicator.end()

    def _picker(self, template: int, title: str, patterns: str, folder: str) -> Any:
        picker = _service("ui.dialogs.FilePicker")
        picker.initialize((template,))
        picker.setTitle(title)
        picker.appendFilter(patterns.replace(";", " "), patterns)
        picker.setDisplayDirectory(_url(folder))
        return picker

    def _picked(self, picker: Any) -> list[str]:
        if picker.execute() != _OK:
            raise _Cancelled
        return [uno.fileUrlToSystemPath(url) for url in picker.getSelectedFiles()]

    def on_files(self, title: str, patterns: str, folder: str) -> list[str]:
        picker = self._picker(_OPEN_DIALOG, title, patterns, folder)
        picker.setMultiSelectionMode(True)
        return self._picked(picker)

    def on_target(self, title: str, pattern: str, offered: str) -> list[str]:
        picker = self._picker(_SAVE_DIALOG, title, pattern, os.path.dirname(offered))
        picker.setDefaultName(os.path.basename(offered))
        return [self._picked(picker)[0], "yes"]

    def on_settings(self, title: str, *parts: str) -> list[str]:
        model = _service("awt.UnoControlDialogModel")

        def add(kind: str, name: str, x: int, y: int, width: int, height: int, **more: Any) -> None:
            control = model.createInstance(f"com.sun.star.awt.UnoControl{kind}Model")
            for key, value in dict(PositionX=x, PositionY=y, Width=width, Height=height, **more).items():
                setattr(control, key, value)
            model.insertByName(name, control)

        questions = [parts[at : at + 4] for at in range(0, len(parts), 4)]
        for number, (label, about, answer, options) in enumerate(questions):
            y = 8 + 20 * number
            add("FixedText", f"label{number}", 8, y + 2, 52, 16, Label=label, MultiLine=True)
            listed = {"Dropdown": True, "StringItemList": tuple(options.split("\n"))} if options else {}
            add("ComboBox" if options else "Edit", f"answer{number}", 62, y, 84, 13, Text=answer, **listed)
            add("FixedText", f"help{number}", 152, y + 2, 150, 18, Label=about, MultiLine=True, NoLabel=True)
        y = 12 + 20 * len(questions)
        add("Button", "ok", 198, y, 50, 14, Label="OK", PushButtonType=_OK_BUTTON, DefaultButton=True)
        add("Button", "cancel", 252, y, 50, 14, Label="Cancel", PushButtonType=_CANCEL_BUTTON)
        model.Title, model.Width, model.Height = title, 310, y + 22
        dialog = _service("awt.UnoControlDialog")
        dialog.setModel(model)
        dialog.createPeer(self.toolkit, self.frame.ContainerWindow)
        outer, size = self.frame.ContainerWindow.PosSize, dialog.PosSize
        dialog.setPosSize((outer.Width - size.Width) // 2, (outer.Height - size.Height) // 3, 0, 0, _POSITION)
        try:
            if dialog.execute() != _OK:
                raise _Cancelled
            return [dialog.getControl(f"answer{number}").Text for number in range(len(questions))]
        finally:
            dialog.dispose()

    def _box(self, kind: str, buttons: int, text: str) -> Any:
        style = uno.Enum("com.sun.star.awt.MessageBoxType", kind)
        box = self.toolkit.createMessageBox(self.frame.ContainerWindow, style, buttons, "Corewall", text)
        try:
            return box.execute()
        finally:
            box.dispose()

    def on_confirm(self, question: str) -> list[str]:
        return ["yes"] if self._box("QUERYBOX", _YES_NO_DEFAULT_NO, question) == _YES else []

    def on_message(self, text: str) -> None:
        self._box("INFOBOX", 1, text)

    def on_warning(self, text: str) -> None:
        self._box("WARNINGBOX", 1, text)

    def on_open(self, path: str, as_new: bool = False) -> None:
        window = "_blank" if _is_workbook(self.document) else "_default"  # which takes the Start Center's place
        document = self.desktop.loadComponentFromURL(_url(path), window, 0, _properties(AsTemplate=as_new))
        if document is None:
            raise OSError(f"LibreOffice could not open {path}")
        self.document, self.frame = document, document.CurrentController.Frame

    def on_new(self, path: str) -> None:
        self.on_open(path, as_new=True)

    def on_selection(self) -> list[str]:
        if not _is_workbook(self.document):
            raise OSError("open a workbook first.")
        view, url = self.document.CurrentController, self.document.URL
        path = uno.fileUrlToSystemPath(url) if url.startswith("file:") else self.document.Title
        # Only the view's saved state says which cell of a selected range is the active one.
        state = view.ViewData.split(";")[3 + view.ActiveSheet.RangeAddress.Sheet]
        column, row = re.split("[/+]", state)[:2]
        folder, name = os.path.split(path)
        return [name, folder, view.ActiveSheet.Name, str(int(row) + 1), str(int(column) + 1)]

    def on_copy(self, path: str) -> None:
        # This enters what is still being typed in a cell.
        _service("frame.DispatchHelper").executeDispatch(self.frame, ".uno:AcceptFormula", "", 0, ())
        kind = "Calc MS Excel 2007 VBA XML" if path.endswith(".xlsm") else "Calc MS Excel 2007 XML"
        self.document.storeToURL(_url(path), _properties(FilterName=kind))

    def on_trial(self) -> list[str]:
        self.document.calculateAll()
        cell = self.document.Sheets.getByIndex(0).getCellRangeByName("Z1")
        started = time.perf_counter()
        for number in range(_TIMED_CALLS):
            cell.Formula = f"=CONCRETE_EC({21 + number})"
            if not cell.Value > 0:
                raise OSError("a call gives an error")
        milliseconds = 1000 * (time.perf_counter() - started) / _TIMED_CALLS
        cell.Formula = ""
        product = _service("configuration.ConfigurationProvider").createInstanceWithArguments(
            "com.sun.star.configuration.ConfigurationAccess", _properties(nodepath="/org.openoffice.Setup/Product")
        )
        return ["LibreOffice", product.ooSetupVersionAboutBox, "Time of a call", f"{milliseconds:.1f} ms"]


def _start(tag: str) -> subprocess.Popen[bytes]:
    profile = Path(uno.fileUrlToSystemPath(_service("util.PathSubstitution").getSubstituteVariableValue("$(user)")))
    python = json.loads((profile / "Scripts/python/corewall_calc.json").read_bytes())["python"]
    # LibreOffice's own libraries and Python must not pass to ours, nor to the browser that it opens.
    kept = {key: value for key, value in os.environ.items() if not re.search("LD_LIBRARY_PATH$|^PYTHON", key)}
    pipe, hidden = subprocess.PIPE, getattr(subprocess, "CREATE_NO_WINDOW", 0)
    command = [python, "-I", "-m", "corewall.install.actions.piped", tag]
    return subprocess.Popen(
        command,
        stdin=pipe,
        stdout=pipe,
        stderr=subprocess.DEVNULL,
        cwd=Path(python).parent,
        env=kept,
        creationflags=hidden,
    )


_running: list[str] = []


def _carry_out(tag: str) -> None:
    host = _Host()
    if _running:
        host.on_message("Corewall is still at work: see the status bar. Press Esc to stop it.")
        return
    _running.append(tag)
    try:
        process: Any = _start(tag)
        with process:
            while (request := json.loads(process.stdout.readline())) != ["end"]:
                process.stdin.write(json.dumps(host.answer(*request)).encode() + b"\n")
                process.stdin.flush()
    except (OSError, ValueError, KeyError):
        host.answer("warning", "Corewall's Python did not answer. Your workbook is as it was. Install Corewall again.")
    finally:
        _running.clear()
        host.end_progress()


def _item(tag: str) -> Callable[..., None]:
    return lambda *_: _carry_out(tag)


g_exportedScripts = ()
