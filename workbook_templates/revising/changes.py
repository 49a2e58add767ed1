"""What a job changed, and the sheet that keeps the list of it."""

from dataclasses import dataclass, field
from enum import StrEnum
from typing import NamedTuple

from corewall.workbook_templates.revising.editing.workbook import WorkbookEdit

_WIDTHS = (16.0, 24.0, 110.0)


class About(StrEnum):
    """In the order in which they are listed."""

    HELD = "On hold"
    TO_CHECK = "To check"
    NOT_ACCEPTED = "Not accepted"
    STATUS = "Status changed"
    ADDED = "Added"
    REMOVED = "Removed"
    RESIZED = "Resized"
    REPLACED = "Replaced"
    KEPT = "Kept as typed"
    NOTE = "Note"


class Change(NamedTuple):
    about: About
    member: str
    detail: str

    def __str__(self) -> str:
        return ": ".join(filter(None, (self.member, self.detail)))


@dataclass
class Outcome:
    done: str  # what the job did, in a few words
    summary: str  # "N members: N OK, N failing, N unchecked"
    changes: list[Change] = field(default_factory=list)
    sheet: str = ""  # the new sheet that lists the changes, if there are any

    def of(self, about: About) -> list[Change]:
        return [change for change in self.changes if change.about is about]

    def lines(self, most: int = 10) -> list[str]:
        """For a terminal or a message box, with no more than `most` of each sort."""
        lines = []
        for about in filter(self.of, About):
            changes = self.of(about)
            lines += [f"{about} ({len(changes):,}):", *(f"  {change}" for change in changes[:most])]
            if len(changes) > most:
                lines.append(f"  and {len(changes) - most:,} more, on the sheet {self.sheet}")
        return lines


def write_changes(edit: WorkbookEdit, outcome: Outcome, title: str, heading_style: str) -> str:
    """Always a new sheet, since an earlier list may hold the only copy of a value. Returns its name."""
    sheet = edit.add_sheet("Changes", frozen_rows=3)
    sheet.set_widths(dict(enumerate(_WIDTHS)))
    sheet.put(0, 0, title, edit.restyled("0", bold=True))
    sheet.put(1, 0, f"{outcome.summary}. Nothing reads this sheet: delete it when you have been through it.")
    for column, heading in enumerate(("What", "Member", "Detail")):
        sheet.put(2, column, heading, heading_style)
    body = edit.restyled("0", vertical="top", wrapText="1")
    for row, change in enumerate((change for about in About for change in outcome.of(about)), 3):
        for column, text in enumerate(change):
            sheet.put(row, column, str(text), body)
    return sheet.name
