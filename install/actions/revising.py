"""Accept design, and Add rows. Each gives a copy, since a macro's changes to the open workbook cannot be undone."""

from collections.abc import Sequence
from pathlib import Path

from corewall.core.errors import InputError
from corewall.install.actions.host import Host, Question
from corewall.install.actions.steps import OpenWorkbook, ask, open_workbook, paragraphs, save_as
from corewall.workbook_templates.revising import accepting, adding
from corewall.workbook_templates.revising.changes import About, Outcome


def accept_design(host: Host, scratch: Path) -> None:
    book = open_workbook(host, scratch)
    made = scratch / book.copy.name
    outcome = accepting.accept(book.copy, made)
    if outcome.done.startswith("Accepted 0 "):
        reasons = [str(change) for change in outcome.of(About.NOT_ACCEPTED)[:3]]
        advice = reasons or ["To have a row designed, set its Mode to design."]
        host.message(paragraphs(f"{book.selection.name} has no proposal to accept.", *advice), warning=True)
    else:
        save_revision(host, book, made, outcome)


def add_rows(host: Host, scratch: Path) -> None:
    book = open_workbook(host, scratch)
    count = ask(host, "Add rows", [Question("Rows", "How many to add at the end of the schedule.", "20")], _row_count)
    made = scratch / book.copy.name
    try:
        outcome = adding.add_rows(book.copy, made, count)
    except adding.WhichSchedule as several:
        sheet = book.selection.sheet
        if sheet not in several.sheets:
            question = Question("Sheet", "The schedule to add them to.", several.sheets[0], several.sheets)
            sheet = ask(host, "Add rows", [question], lambda answers: answers[0])
        outcome = adding.add_rows(book.copy, made, count, sheet)
    save_revision(host, book, made, outcome)


def _row_count(answers: list[str]) -> int:
    if not (answers[0].isdecimal() and len(answers[0]) < 9 and 1 <= int(answers[0]) <= adding.MOST_ROWS):
        raise InputError(f"Rows must be a whole number from 1 to {adding.MOST_ROWS}.")
    return int(answers[0])


def save_revision(host: Host, book: OpenWorkbook, made: Path, outcome: Outcome, read: Sequence[Path] = ()) -> None:
    target = save_as(host, "Save the revised workbook", made, book.beside(made.suffix), [*book.files, *read])
    host.open(target)
    counts = ", ".join(f"{about} ({len(outcome.of(about)):,})" for about in About if outcome.of(about))
    host.message(
        paragraphs(
            f"{outcome.done}. {target.name} has {outcome.summary}.",
            counts and f"Go through the sheet {outcome.sheet}: {counts}.",
            f"Carry on in {target.name}. {book.selection.name} is still open, and is as it was.",
        ),
        warning=any(map(outcome.of, (About.HELD, About.TO_CHECK, About.NOT_ACCEPTED))),
    )
