"""Which members show their working."""

from collections.abc import Sequence

from corewall.core.checks import Status
from corewall.core.errors import InputError
from corewall.workbook_templates.report.contents import Part, Report
from corewall.workbook_templates.report.members import Member, severity, worst
from corewall.xl_functions.cells import quote
from corewall.xl_functions.etabs.tables.labels import counted


def beams_by_mark(part: Part) -> dict[str, list[Member]]:
    marks: dict[str, list[Member]] = {}
    for member in part.members:
        if member.has_steel:
            marks.setdefault(member.text("Mark"), []).append(member)
    return dict(sorted(marks.items(), key=lambda item: (len(item[0]), item[0])))


def show_all(report: Report) -> str:
    """Like the others here, it returns a sentence that tells the reader what was chosen."""
    for member in report.members:
        member.shown = True
    return "The working is given for every member."


def show_named(report: Report, names: Sequence[str]) -> str:
    wanted, found = {name.casefold() for name in names}, set[str]()
    for member in report.members:
        matched = wanted & {member.name.casefold(), member.storey.casefold()}
        member.shown = bool(matched)
        found |= matched
    if unknown := [name for name in names if name.casefold() not in found]:
        raise InputError(f"no member or storey is named {', '.join(map(quote, unknown))}")
    return f"The working is given only for {', '.join(names)}, as asked."


def show_governing(report: Report, most_failures: int) -> str:
    for part in report.parts:
        walls = {f"wall {stack.name}": [one for one in stack.members if one.has_steel] for stack in part.stacks}
        marks = {f"mark {mark}": members for mark, members in beams_by_mark(part).items()}
        for name, members in (walls if part.of_walls else marks).items():
            if members:
                _show(worst(members), f"Governs {name}")
    for stack in (stack for part in report.suites for stack in part.stacks):
        if members := [member for member in stack.members if member.entry.checks]:
            _show(worst(members), f"Governs {stack.name} under the suite")
    failing = [member for member in report.members if member.entry.status == Status.FAIL]
    waiting = sorted((member for member in failing if not member.shown), key=severity, reverse=True)
    # A way of failing that is not yet shown tells a checker more than the next storey of one that is.
    seen = {_way(member) for member in failing if member.shown}
    firsts = [member for member in {_way(one): one for one in reversed(waiting)}.values() if _way(member) not in seen]
    for member in list(dict.fromkeys([*sorted(firsts, key=severity, reverse=True), *waiting]))[:most_failures]:
        _show(member, "A failure")
    shown = sum(member.shown for member in failing)
    return (
        "The working is given for the governing member of each wall and of each beam mark, and for up to "
        f"{counted(most_failures, 'further failure')}"
        + (f": {shown:,} of the {len(failing):,} that fail are shown." if failing else ".")
    )


def _way(member: Member) -> tuple[str, str]:
    return member.name, member.governing.partition(",")[0]


def _show(member: Member, why: str) -> None:
    member.shown, member.why_shown = True, why
