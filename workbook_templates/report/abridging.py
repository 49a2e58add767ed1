"""Shortens a pier's working, where several legs or zones go through the same steps."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

from corewall.core.checks import Check, Status
from corewall.core.units import FORCE
from corewall.workbook_templates.report.members import Listing, ratio_text
from corewall.xl_functions.working.transcript import Checked, Heading, Line


@dataclass(eq=False)
class _Passage:
    """What stands under one heading, such as "Boundary: flange 1 tip"."""

    subject: str
    part: str
    lines: list[Line] = field(default_factory=list)

    @cached_property
    def checks(self) -> dict[str, Check]:
        found = (line.check for line in self.lines if isinstance(line, Checked))
        return {check.name.removesuffix(f", {self.part}"): check for check in found}


def governing_parts(lines: Sequence[Line]) -> tuple[list[Line], list[Listing]]:
    """Keeps the legs and zones that govern, and of the others any rule in which they are the worst. Gives tables of
    every one's ratios."""
    passages, tables = _passages(lines), list[Listing]()
    shown = {passage: passage.lines for passage in passages}
    for subject in dict.fromkeys(passage.subject for passage in passages if passage.part):
        alike = [passage for passage in passages if passage.subject == subject and passage.part]
        whole = _governing(alike)
        others = [passage for passage in alike if passage not in whole]
        for passage in others:
            shown[passage] = _only(
                passage, {name for name in passage.checks if _worst(name, whole + others) is passage}
            )
        if others:
            tables.append(_ratios(subject, alike))
    return [line for lines in shown.values() for line in lines], tables


def _worst(name: str, passages: Sequence[_Passage]) -> _Passage | None:
    """Of those that print alike, the first."""
    ratios = {one: round(check.ratio, 3) for one in passages if (check := one.checks.get(name)) and check.ratio}
    return max(ratios, key=ratios.__getitem__, default=None)


def _only(passage: _Passage, names: set[str]) -> list[Line]:
    """These checks and the steps just before each, with any finding that something is not required."""
    if not names:
        return []
    kept, waiting = passage.lines[:1], list[Line]()
    wanted = [check for name, check in passage.checks.items() if name in names or check.status is Status.NOT_REQUIRED]
    for line in passage.lines[1:]:
        waiting.append(line)
        if isinstance(line, Checked):
            kept += waiting if line.check in wanted else []
            waiting = []
    return kept


def failing_parts(lines: Sequence[Line]) -> list[Line]:
    """Leaves out each leg or zone that passes."""
    return [
        line
        for passage in _passages(lines)
        if not passage.part or any(check.status is Status.FAIL for check in passage.checks.values())
        for line in passage.lines
    ]


def _passages(lines: Sequence[Line]) -> list[_Passage]:
    passages = [_Passage("", "")]
    for line in lines:
        if isinstance(line, Heading):
            passages.append(_Passage(*line.text.partition(": ")[::2]))
        passages[-1].lines.append(line)
    return passages


def _governing(alike: list[_Passage]) -> list[_Passage]:
    """The worst in each strength and in each rule that is not met. Failing those, the one with most to meet."""
    worst: dict[str, tuple[tuple[bool, bool, float], _Passage]] = {}
    for passage in alike:
        for name, check in passage.checks.items():
            is_open = check.status in (Status.FAIL, Status.NOT_CHECKED)
            rank = check.status is Status.FAIL, is_open, check.ratio or 0.0
            if (is_open or check.kind is FORCE) and (name not in worst or rank > worst[name][0]):
                worst[name] = rank, passage
    return list(dict.fromkeys(passage for _, passage in worst.values())) or [
        max(alike, key=lambda passage: sum(check.ratio or 0.0 for check in passage.checks.values()))
    ]


def _ratios(subject: str, alike: list[_Passage]) -> Listing:
    columns = {passage.part: passage.checks for passage in alike}
    needed = {
        part: [name for name, check in checks.items() if check.status is not Status.NOT_REQUIRED]
        for part, checks in columns.items()
    }
    names = dict.fromkeys(name for own in needed.values() for name in own)
    spared: dict[str, list[str]] = {}
    for part, checks in columns.items():
        if checks and not needed[part]:
            spared.setdefault([*checks.values()][-1].governing, []).append(part)
    return Listing(
        f"{subject}: every ratio",
        ["Check", *columns],
        [[name, *(_cell(checks.get(name)) for checks in columns.values())] for name in names],
        "The largest of each row is worked above; n/r means not required."
        + "".join(f" At {' and '.join(parts)}, {why}." for why, parts in spared.items()),
    )


def _cell(check: Check | None) -> str:
    if check is None or check.status is Status.NOT_REQUIRED:
        return "n/r"
    return ratio_text(check.ratio) if check.status is Status.OK else f"{ratio_text(check.ratio)} {check.status}".strip()
