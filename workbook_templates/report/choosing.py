"""Which members show their working."""

from collections.abc import Sequence

from corewall.core.checks import Status
from corewall.core.errors import InputError
from corewall.workbook_templates.report.contents import Part, Report, Stack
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


def show_governing(report: Report, most_failures: int, most_in_full: int) -> str:
    in_full = walls_in_all = 0
    for part in report.parts:
        if part.of_walls:
            governing = [worst(members) for stack in part.stacks if (members := _with_working(stack))]
            first = _worst_first(governing)[:most_in_full]
            for member in governing:
                _show(member, f"Governs wall {member.name}")
                member.is_brief = member not in first
            in_full, walls_in_all = in_full + len(first), walls_in_all + len(governing)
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
    said = (
        "The working is given for the governing member of each wall and of each beam mark, and for up to "
        + counted(most_failures, "further failure")
        + (f": {shown:,} of the {len(failing):,} that fail are shown." if failing else ".")
    )
    return said + (in_full < walls_in_all) * (
        f" Of the {walls_in_all:,} walls, {in_full:,} have every check worked: the worst in each check that governs "
        "any, and then the most used of those that pass. Each other has its section, a table of its checks, and every "
        "step behind its governing ratio. To work every check of them all, make the report with --in-full "
        f"{walls_in_all}; --all gives every storey too."
    )


def _worst_first(governing: Sequence[Member]) -> list[Member]:
    """One for each way of passing or falling short, then the nearest to failing."""
    ranked = sorted(governing, key=severity, reverse=True)
    firsts = {(one.entry.status, _check_name(one)): one for one in reversed(ranked)}.values()
    by_use = sorted(ranked, key=lambda member: member.entry.status != Status.OK)
    return list(dict.fromkeys([*sorted(firsts, key=severity, reverse=True), *by_use]))


def _with_working(stack: Stack) -> list[Member]:
    """A wall that no steel saves anywhere is shown by its nearest trial."""
    return [one for one in stack.members if one.has_steel] or [one for one in stack.members if one.is_near_miss]


def _check_name(member: Member) -> str:
    return member.governing.partition(",")[0]


def _way(member: Member) -> tuple[str, str]:
    return member.name, _check_name(member)


def _show(member: Member, why: str) -> None:
    member.shown, member.why_shown = True, why
