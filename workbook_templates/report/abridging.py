"""Shortens a pier's working, where several legs or zones go through the same steps."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from corewall.core.checks import Check, Status
from corewall.core.units import FORCE
from corewall.workbook_templates.report.members import Listing, ratio_text
from corewall.xl_functions.working.transcript import Checked, Heading, Line


@dataclass
class _Passage:
    """What stands under one heading, such as "Boundary: flange 1 tip"."""

    subject: str
    part: str
    lines: list[Line] = field(default_factory=list)

    @property
    def checks(self) -> dict[str, Check]:
        found = (line.check for line in self.lines if isinstance(line, Checked))
        return {check.name.removesuffix(f", {self.part}"): check for check in found}


def governing_parts(lines: Sequence[Line]) -> tuple[list[Line], list[Listing]]:
    """Keeps the legs and zones that govern, and gives tables of every one's ratios."""
    passages = _passages(lines)
    dropped, tables = list[_Passage](), list[Listing]()
    for subject in dict.fromkeys(passage.subject for passage in passages if passage.part):
        alike = [passage for passage in passages if passage.subject == subject and passage.part]
        kept = _governing(alike)
        if others := [passage for passage in alike if not any(passage is one for one in kept)]:
            dropped += others
            tables.append(_ratios(subject, alike, kept))
    return [line for one in passages if not any(one is other for other in dropped) for line in one.lines], tables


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
    return [passage for _, passage in worst.values()] or [
        max(alike, key=lambda passage: sum(check.ratio or 0.0 for check in passage.checks.values()))
    ]


def _ratios(subject: str, alike: list[_Passage], kept: list[_Passage]) -> Listing:
    columns = [passage.checks for passage in alike]
    names = dict.fromkeys(
        name for column in columns for name in column if column[name].status is not Status.NOT_REQUIRED
    )
    worked = ", ".join(dict.fromkeys(passage.part for passage in kept))
    return Listing(
        f"{subject}: every ratio",
        ["Check", *(passage.part for passage in alike)],
        [[name, *(_cell(column.get(name)) for column in columns)] for name in names],
        f"The working above is for {worked}. The others follow the same steps; n/r means not required.",
    )


def _cell(check: Check | None) -> str:
    if check is None or check.status is Status.NOT_REQUIRED:
        return "n/r"
    return ratio_text(check.ratio) if check.status is Status.OK else f"{ratio_text(check.ratio)} {check.status}".strip()
