"""Show working."""

from pathlib import Path

from corewall.install.actions.host import Host, Question
from corewall.install.actions.steps import ask, open_workbook, show_page
from corewall.workbook_templates.report.selected_calls import calls_at
from corewall.workbook_templates.report.working_page import working_page


def show_working(host: Host, scratch: Path) -> None:
    book = open_workbook(host, scratch)
    calls = calls_at(book.copy, book.selection.sheet, book.selection.row, book.selection.column)
    chosen = calls[0]
    if len(calls) > 1:
        names = [f"{number} {call.name}" for number, call in enumerate(calls, 1)]
        question = Question("Call", "This formula makes several, in this order.", names[-1], names)
        chosen = calls[ask(host, "Show working", [question], lambda answers: names.index(answers[0]))]
    show_page(host, "working.html", working_page(*chosen))
