"""Stand-ins for what the VBA interpreter lacks: Excel's dialogs, and workbooks that are files."""

import shutil
from pathlib import Path

from pyopenvba.exceptions import VBARuntimeError
from pyopenvba.interpreter._objects import VBAObject
from pyopenvba.interpreter._values import EMPTY, MISSING, NOTHING, VBAArray

from tests.install.simulated_excel import python_to_com


class Thing(VBAObject):
    """Its members are given by keyword. One that is a function is a method."""

    def __init__(self, **members):
        self.members = {name.lower(): value for name, value in members.items()}

    def vba_get(self, name, args=(), named=None):
        if name.lower() not in self.members:
            raise VBARuntimeError(438, f"Object doesn't support this property or method: {name}")
        value = self.members[name.lower()]
        value = value(*args) if callable(value) else value
        return EMPTY if value is None else value if isinstance(value, VBAObject | VBAArray) else _to_vba(value)

    def vba_set(self, name, value, *more, **named):
        self.members[name.lower()] = value


def _to_vba(value):
    if isinstance(value, list):
        return python_to_com(list(map(str, value)))
    return (
        python_to_com(str(value) if isinstance(value, Path) else value)
        if type(value) is int or isinstance(value, Path)
        else value
    )


class Several(Thing):
    def __init__(self, items, **members):
        super().__init__(**members)
        self.items = items

    def vba_iterate(self):
        return iter(self.items)


class Desk:
    """A user at Excel. `answers` are given to its dialogs in turn: None takes what is offered, and False cancels."""

    def __init__(self, excel):
        self.answers, self.asked, self.opened = [], [], []
        self.application = Thing(
            GetOpenFilename=lambda kinds, index, title, *_: self._answer(title, MISSING),
            GetSaveAsFilename=lambda offered, kinds, index, title: self._answer(title, offered),
            InputBox=lambda prompt, title, offered, *_: self._answer(prompt, offered),
            International=lambda _: ",",
            Version="16.0",
            Build=1.0,
            OperatingSystem="simulated",
        )
        self.excel = excel
        excel.pretend("Application", self.application)
        excel.pretend("Workbooks", Thing(Open=self._open, Add=self._open))
        excel.pretend("ActiveWorkbook", NOTHING)

    def _answer(self, question, offered):
        self.asked.append(question)
        answer = self.answers.pop(0)
        return offered if answer is None else answer

    def _open(self, path, *_):
        self.opened.append((Path(path), Path(path).read_bytes()))
        return self.bring_forward(Path(path))

    def bring_forward(self, path, sheet="", row=1, column=1):
        cell = Thing(Worksheet=Thing(Name=sheet), Row=row, Column=column)
        book = Thing(
            Name=path.name,
            Path=path.parent,
            SaveCopyAs=lambda target: shutil.copyfile(path, target),
            Windows=lambda _: Thing(ActiveCell=cell),
            Worksheets=lambda *_: Several([], Calculate=None),
            Saved=True,
        )
        self.excel.pretend("ActiveWorkbook", book)
        return book

    def click(self, tag, *answers, callback="CorewallAction"):
        """Gives the messages that followed."""
        self.answers[:], before = answers, len(self.excel.messages)
        self.excel.click(callback, tag)
        assert not self.answers, self.excel.messages[before:]
        return self.excel.messages[before:]
