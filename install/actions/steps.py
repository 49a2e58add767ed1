"""The steps that actions share."""

import os
import re
import shutil
from collections.abc import Callable, Iterable, Sequence
from itertools import chain, count
from pathlib import Path
from typing import NamedTuple, TypeVar

from corewall.core.errors import InputError
from corewall.install.actions.buttons import for_a_button
from corewall.install.actions.host import Host, Question, Selection
from corewall.install.actions.scratch import lasting_folder
from corewall.xl_functions.support.files import check_writable, replacing

_T = TypeVar("_T")
WORKBOOKS, MODEL_FILES = ("*.xlsx", "*.xlsm"), ("*.e2k", "*.$et")
EXPORT_FILES = (*WORKBOOKS, "*.csv")
_OTHER_FORMATS = (".xls", ".xlsb", ".xlt", ".csv")


class OpenWorkbook(NamedTuple):
    selection: Selection
    copy: Path  # as it stands, under its own name

    @property
    def folder(self) -> Path:
        return self.selection.folder or documents_folder()

    def beside(self, ending: str) -> Path:
        return self.folder / f"{self.copy.stem}{ending}"

    @property
    def files(self) -> list[Path]:
        """Its own, if it has one."""
        return [self.folder / self.selection.name] if self.selection.folder else []


def documents_folder() -> Path:
    return documents if (documents := Path.home() / "Documents").is_dir() else Path.home()


def open_workbook(host: Host, scratch: Path) -> OpenWorkbook:
    selection = host.selection()
    name = Path(re.sub(r'[\\/:*?"<>|]', "_", selection.name))
    suffix = name.suffix.lower()
    if suffix in _OTHER_FORMATS:
        raise InputError(f"{name} is not an .xlsx or .xlsm workbook: save it as one first")
    stem = name.stem if suffix in (".xlsx", ".xlsm", ".ods") else name.name
    copy = scratch / "open" / f"{stem}{'.xlsm' if suffix == '.xlsm' else '.xlsx'}"
    copy.parent.mkdir(exist_ok=True)
    host.progress(f"Reading {name}")
    host.save_copy(copy)
    return OpenWorkbook(selection, copy)


def ask(host: Host, title: str, questions: Sequence[Question], read: Callable[[list[str]], _T]) -> _T:
    """Asks again, with what was typed, until `read` takes the answers."""
    while True:
        answers = [answer.strip() for answer in host.ask_settings(title, questions)]
        try:
            return read([_option(question, answer) for question, answer in zip(questions, answers, strict=True)])
        except InputError as error:
            host.message(for_a_button(str(error)), warning=True)
        questions = [question._replace(answer=answer) for question, answer in zip(questions, answers, strict=True)]


def _option(question: Question, answer: str) -> str:
    """In Excel an option is typed, and its start will do."""
    if not question.options:
        return answer
    same = [option for option in question.options if option.casefold() == answer.casefold()]
    found = same or [option for option in question.options if option.casefold().startswith(answer.casefold())]
    if len(found) != 1:
        raise InputError(f"{question.label} must be one of: {', '.join(question.options)}")
    return found[0]


def unused_name(wanted: Path) -> Path:
    """walls.xlsx is followed by walls (2).xlsx, and that by walls (3).xlsx."""
    numbered = re.fullmatch(r"(.*) \((\d{1,4})\)", wanted.stem)
    stem, first = (numbered[1], int(numbered[2]) + 1) if numbered else (wanted.stem, 2)
    later = (wanted.with_name(f"{stem} ({number}){wanted.suffix}") for number in count(first))
    return next(path for path in chain([wanted], later) if not os.path.lexists(path))


def choose_target(host: Host, title: str, wanted: Path, inputs: Iterable[Path] = ()) -> Path:
    """A file that can be written, is none of the `inputs`, and is new unless the user has agreed to replace it."""
    offered, kept = unused_name(wanted), [path for path in inputs if path.exists()]
    while True:
        target, has_asked = host.ask_target(title, offered)
        if target.suffix.lower() != wanted.suffix.lower():
            target, has_asked = target.with_name(target.name + wanted.suffix), False
        try:
            if target.exists() and any(map(target.samefile, kept)):
                raise InputError(f"{target.name} is needed as it is. Choose another name.")
            check_writable(target)
        except InputError as error:
            host.message(str(error), warning=True)
            continue
        if has_asked or not os.path.lexists(target) or host.confirm(f"{target} already exists. Replace it?"):
            return target


def save_as(host: Host, title: str, made: Path, wanted: Path, inputs: Iterable[Path] = ()) -> Path:
    """The name is asked for last, so that a refusal wastes no dialog."""
    target = choose_target(host, title, wanted, inputs)
    with replacing(target) as draft:
        shutil.copyfile(made, draft)
    return target


def show(host: Host, path: Path) -> None:
    if not host.show(path):
        host.message(f"No program here would open it for you. It is saved as:\n{path}")


def show_page(host: Host, name: str, html: str) -> None:
    """One that is only to be read, and so is not saved among the user's files."""
    page = lasting_folder() / name
    page.write_text(html, "utf-8", "replace")
    show(host, page)


def paragraphs(*parts: str) -> str:
    return for_a_button("\n\n".join(filter(None, parts)))
