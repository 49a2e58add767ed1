"""Write modifiers. The first click lists a model's members in a workbook, and the next writes what that says."""

from functools import partial
from pathlib import Path

from corewall.core.errors import InputError
from corewall.core.units import SI, UNIT_SYSTEMS
from corewall.install.actions.buttons import for_a_button
from corewall.install.actions.host import Host, Question
from corewall.install.actions.steps import (
    MODEL_FILES,
    OpenWorkbook,
    ask,
    documents_folder,
    open_workbook,
    paragraphs,
    save_as,
    show,
    unused_name,
)
from corewall.workbook_templates import modifiers
from corewall.workbook_templates.catalogue import new_workbook
from corewall.workbook_templates.templates.model_stiffness import SETTING_FIELDS
from corewall.workbook_templates.typed_settings import read_settings
from corewall.xl_functions.hosts.headless.xlsx.book_reader import read_book
from corewall.xl_functions.hosts.headless.xlsx.package import Package
from corewall.xl_functions.support.workbook_files import reading

_LEAVE, _SET = "Leave them", "Set them"
# By the flag that a reason for leaving an object alone names.
_CHOICES = {
    "--both-labels": Question(
        "Both labels", "Some panels have a pier and a spandrel label.", _LEAVE, (_LEAVE, "Pier", "Spandrel")
    ),
    "--turned-axes": Question(
        "Turned axes", "Some objects' axes are turned. 90 degrees swaps f11 and f22.", _LEAVE, (_LEAVE, _SET)
    ),
}


def write_modifiers(host: Host, scratch: Path) -> None:
    book = _stiffness_workbook(host, scratch)
    models = host.ask_files("Choose the ETABS model", MODEL_FILES, book.folder if book else documents_folder())
    if len(models) != 1:
        raise InputError("choose one model at a time")
    if book:
        _write_model(host, scratch, book, models[0])
    else:
        _list_members(host, scratch, models[0])


def _stiffness_workbook(host: Host, scratch: Path) -> OpenWorkbook | None:
    try:
        book = open_workbook(host, scratch)
        with reading(book.copy):
            sheets = read_book(Package(book.copy)).sheets.values()
    except InputError:  # none need be open
        return None
    texts = (formula.text.upper() for sheet in sheets for formula in sheet.formulas.values())
    return book if any("STIFFNESS_TARGETS(" in text for text in texts) else None


def _units_and_code(answers: list[str]) -> list[str]:
    read_settings([("code", answers[1])], SETTING_FIELDS, SI)
    return answers


def _list_members(host: Host, scratch: Path, model: Path) -> None:
    questions = [
        Question("Units", "Of the workbook that lists the members.", "SI", tuple(UNIT_SYSTEMS)),
        Question("Code", "Such as ACI318-19-ELASTIC, ASCE41-23, TBI-MCE, NZS, CSA or EC8."),
    ]
    units, code = ask(host, "Write modifiers", questions, _units_and_code)
    made = scratch / "stiffness.xlsx"
    new_workbook("stiffness", made, UNIT_SYSTEMS[units], [model], settings=[("code", code)])
    target = save_as(host, "Save the list of modifiers", made, model.with_name(f"{model.stem} stiffness.xlsx"))
    host.open(target)
    host.message(
        f"{target.name} lists the piers and coupling beams of {model.name}, with the modifiers that each would get. "
        "No model has been written yet.\n\nLook it over, with its Settings and Notes. Then click Write modifiers again."
    )


def _write_model(host: Host, scratch: Path, book: OpenWorkbook, model: Path) -> None:
    made = scratch / "model.e2k"
    write = partial(modifiers.write_modifiers, model, made, workbook=book.copy, overwrite=True)
    try:
        written = write()
        reasons = " ".join([*written.notes, *written.listing])
    except InputError as error:
        reasons = str(error)
        if not any(flag in reasons for flag in _CHOICES):
            raise
    if asked := {flag: question for flag, question in _CHOICES.items() if flag in reasons}:
        answers = dict(zip(asked, ask(host, "Write modifiers", list(asked.values()), list), strict=True))
        both = answers.get("--both-labels", _LEAVE)
        written = write(
            both_labels=None if both == _LEAVE else both.lower(), turned_axes=answers.get("--turned-axes") == _SET
        )
    target = save_as(host, "Save the new model", made, model.with_name(f"{model.stem} modified.e2k"), [model])
    listing = unused_name(target.with_name(f"{target.stem} changes.txt"))
    lines = [f"{target.name}: {written.summary}", "", *written.notes, "", *written.listing, ""]
    listing.write_text(for_a_button("\n".join(lines)), "utf-8", "replace")
    host.message(
        paragraphs(
            f"Saved {target}: {written.summary}. {model.name} is as it was.",
            f"Read {listing.name}, beside it, which has the cautions and lists every object.",
            written.notes[-1],
        )
    )
    show(host, listing)
