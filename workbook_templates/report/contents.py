"""What a report is made from: the members of each workbook's schedules, worked out afresh."""

import hashlib
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from corewall.core.errors import InputError
from corewall.workbook_templates.report.members import Member
from corewall.workbook_templates.report.saved import SCHEDULES, read_saved, run_schedule
from corewall.workbook_templates.sheets.draft import PROJECT_FIELDS
from corewall.xl_functions.arguments.headings import in_headings
from corewall.xl_functions.cells import Result, as_rows, is_range
from corewall.xl_functions.etabs.tables.labels import counted, label_key
from corewall.xl_functions.registry import functions
from corewall.xl_functions.schedules.member_table import MemberTable, count_statuses
from corewall.xl_functions.support.stamps import stamp_of
from corewall.xl_functions.working.explain import CallWorking, workings_of

_MOST_OTHER_CALLS = 200


@dataclass
class Stack:
    """The members of one name: a wall's storeys, or the beams that stand one above another."""

    anchor: str
    name: str
    members: list[Member] = field(default_factory=list)
    is_pooled: bool = False  # it lists members that each stand alone

    @property
    def has_height(self) -> bool:
        return len(self.members) > 1 and not self.is_pooled


@dataclass
class Part:
    """One schedule."""

    title: str
    source: str
    standard: str
    table: MemberTable
    of_walls: bool
    stacks: list[Stack]

    @property
    def members(self) -> list[Member]:
        return [member for stack in self.stacks for member in stack.members]

    @property
    def notes(self) -> list[str]:
        return [in_headings(note, self.table.fields) for note in self.table.notes]


@dataclass
class Report:
    project: dict[str, list[str]] = field(default_factory=lambda: {label: [] for label in PROJECT_FIELDS.values()})
    parts: list[Part] = field(default_factory=list)
    suites: list[Part] = field(default_factory=list)  # performance schedules, which have a chapter of their own
    warnings: list[str] = field(default_factory=list)
    # Calls outside a schedule, each with its result and its working.
    others: list[tuple[str, Result, tuple[list[CallWorking], str]]] = field(default_factory=list)
    stamps: list[str] = field(default_factory=list)  # of each call's inputs

    @property
    def members(self) -> list[Member]:
        return [member for part in (*self.parts, *self.suites) for member in part.members]

    @property
    def summary(self) -> str:
        return tally(self.members) if self.parts or self.suites else counted(len(self.others), "calculation")

    @property
    def fingerprint(self) -> str:
        digest = hashlib.sha256(" ".join(sorted(self.stamps)).encode()).hexdigest().upper()
        return " ".join(digest[start : start + 4] for start in range(0, 16, 4))


def tally(members: Iterable[Member]) -> str:
    return count_statuses(member.entry.status for member in members)


def read_workbooks(paths: Sequence[Path]) -> Report:
    report = Report()
    for path in paths:
        _add_workbook(report, path)
    return report


def _add_workbook(report: Report, path: Path) -> None:
    saved = read_saved(path)
    for label, text in saved.project.items():  # where the workbooks differ, each one's is given
        if text not in report.project[label]:
            report.project[label].append(text)
    report.warnings += [f"{path.name}, {cell}, was not calculated: {why}" for cell, why in saved.not_calculated[:20]]
    report.warnings += [f"{path.name}: {saved.banner}"] if saved.banner else []
    calls = [call for call in saved.calls if not (call[0].startswith("RC_") or call[0].endswith("_ISSUE"))]
    if not calls:
        raise InputError(
            f"{path} has no Corewall formula that could be calculated, so there is nothing to report{saved.first_fault}"
        )
    for name, arguments, result in calls:
        report.stamps.append(
            name + "".join(stamp_of(as_rows(given, name) if is_range(given) else [[given]]) for given in arguments)
        )
        if name in SCHEDULES:
            part = _part(name, arguments, path, len(report.parts) + len(report.suites))
            (report.suites if name == "PERFORMANCE_SCHEDULE" else report.parts).append(part)
        elif len(report.others) < _MOST_OTHER_CALLS:
            report.others.append((name, result, workings_of(functions()[name], arguments)))
        elif (
            warning := f"Only the first {_MOST_OTHER_CALLS} calls outside a schedule are shown."
        ) not in report.warnings:
            report.warnings.append(warning)


def _part(name: str, arguments: list[object], path: Path, number: int) -> Part:
    title, name_field, _ = SCHEDULES[name]
    table, standard = run_schedule(name, arguments)
    stacks: dict[str, Stack] = {}
    for count, entry in enumerate(table.entries, 1):
        member = Member(f"m{number}-{count}", entry.label(name_field) or f"Member {count}", entry, table)
        stack = Stack(f"s{number}-{count}", entry.label(name_field) or "Unnamed")
        stacks.setdefault(label_key(entry.label(name_field)), stack).members.append(member)
    return Part(title, path.name, standard, table, name_field == "pier", list(stacks.values()))
