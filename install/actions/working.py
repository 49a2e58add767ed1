"""Show working."""

from pathlib import Path

from corewall.install.actions.host import Host, Question
from corewall.install.actions.scratch import lasting_folder
from corewall.install.actions.steps import ask, open_workbook, show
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
    html = working_page(*chosen)
    page = lasting_folder() / "working.html"
    page.write_text(html, "utf-8", "replace")
    show(host, page)
