"""All that an action may ask of the spreadsheet program."""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple, Protocol


class Cancelled(Exception):
    """The user closed a dialog. The action ends without a word."""


class Question(NamedTuple):
    label: str
    help: str = ""
    answer: str = ""  # the one offered
    options: Sequence[str] = ()


class Selection(NamedTuple):
    """The workbook in front, and its selected cell, counted from 0."""

    name: str
    folder: Path | None  # None if it has never been saved, or is not on a disk
    sheet: str
    row: int
    column: int


class Host(Protocol):
    def ask_files(self, title: str, patterns: Sequence[str], folder: Path) -> list[Path]: ...

    def ask_target(self, title: str, offered: Path) -> tuple[Path, bool]:
        """Where to save, and whether the dialog itself asks before a file is replaced."""

    def ask_settings(self, title: str, questions: Sequence[Question]) -> list[str]: ...

    def confirm(self, question: str) -> bool: ...

    def progress(self, activity: str) -> None: ...

    def message(self, text: str, *, warning: bool = False) -> None: ...

    def open(self, workbook: Path, *, as_new: bool = False) -> None:
        """`as_new` gives an untitled copy, after which the file may be deleted."""

    def show(self, path: Path) -> bool:
        """Opens a page or a folder outside the spreadsheet. False if nothing could."""

    def selection(self) -> Selection: ...

    def save_copy(self, target: Path) -> None:
        """Of the workbook that was in front, or was last opened, with its unsaved edits."""

    def try_functions(self) -> dict[str, str]:
        """Recalculates the workbook that was last opened and times a call. Gives facts by name."""
