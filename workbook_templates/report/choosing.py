"""Which members show their working."""

from collections.abc import Sequence

from corewall.core.checks import Status
from corewall.core.errors import InputError
from corewall.workbook_templates.report.contents import Part, Report
from corewall.workbook_templates.report.members import Member, severity, worst
from corewall.xl_functions.cells import quote
from corewall.xl_functions.etabs.tables.labels import counted

MOST_WALLS = 20  # of one schedule that show their working; each takes about three pages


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
    walls_shown = walls_in_all = 0
    for part in report.parts:
        if part.of_walls:
            built = ([one for one in stack.members if one.has_steel] for stack in part.stacks)
            governing = [worst(members) for members in built if members]
            for member in (sample := _sample(governing)):
                _show(member, f"Governs wall {member.name}")
            walls_shown, walls_in_all = walls_shown + len(sample), walls_in_all + len(governing)
        else:
            for mark, members in beams_by_mark(part).items():
                _show(worst(members), f"Governs mark {mark}")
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
    is_sample = walls_shown < walls_in_all
    said = (
        f"The working is given for the governing member of {f'{walls_shown} walls' if is_sample else 'each wall'} and "
        f"of each beam mark, and for up to {counted(most_failures, 'further failure')}"
        + (f": {shown:,} of the {len(failing):,} that fail are shown." if failing else ".")
    )
    return said + is_sample * (
        f" Of the {walls_in_all:,} walls with steel, those are the worst in each check that governs any, and then the "
        "most used of those that pass. Every other has its row above, and its working can be had by name."
    )


def _sample(governing: Sequence[Member]) -> list[Member]:
    """Of a building with many walls: one for each way of passing or falling short, then the nearest to failing."""
    ranked = sorted(governing, key=severity, reverse=True)
    firsts = {(one.entry.status, _check_name(one)): one for one in reversed(ranked)}.values()
    by_use = sorted(ranked, key=lambda member: member.entry.status != Status.OK)
    return list(dict.fromkeys([*sorted(firsts, key=severity, reverse=True), *by_use]))[:MOST_WALLS]


def _check_name(member: Member) -> str:
    return member.governing.partition(",")[0]


def _way(member: Member) -> tuple[str, str]:
    return member.name, _check_name(member)


def _show(member: Member, why: str) -> None:
    member.shown, member.why_shown = True, why
