"""Shortens a member's working. Whatever is kept keeps every step that it rests on."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby

from corewall.core.checks import Check, Status
from corewall.core.units import FORCE, MOMENT, STRESS, UnitSystem, figure
from corewall.workbook_templates.report.inputs import with_unit
from corewall.workbook_templates.report.members import Listing, ratio_text
from corewall.xl_functions.working.chains import Link, Place, with_all_they_need
from corewall.xl_functions.working.expression import value_of
from corewall.xl_functions.working.formula_text import label_text
from corewall.xl_functions.working.source import Comparison
from corewall.xl_functions.working.transcript import Line, Note, Step, Tabulated

_OPEN = (Status.FAIL, Status.NOT_CHECKED)
_DETAILING = "† A rule of detailing."
# What decides a zone's kind, and what is then compared.
_QUESTIONS = {
    "Element needed": "An element goes by the drift, or by the stress against 0.2 fc, or 0.15 fc where one continues.",
    "Ties needed": "Ties go by the ratio of steel at the end.",
}


def is_detailing(check: Check) -> bool:
    """Such a rule governs a wall or a beam only if it fails."""
    return check.ratio is not None and check.kind is not FORCE and check.kind is not MOMENT


@dataclass(eq=False)
class _Passage:
    """What stands under one heading, such as "Boundary: flange 1 tip"."""

    subject: str
    part: str
    links: list[Link]

    @cached_property
    def checks(self) -> dict[str, Check]:
        return {link.check.name.removesuffix(f", {self.part}"): link.check for link in self.links if link.check}


def _passages(links: Sequence[Link]) -> list[_Passage]:
    passages = []
    for (heading, _), under in groupby(links, key=lambda link: (link.heading, link.under)):
        subject, _, part = (heading.text if heading else "").partition(": ")
        passages.append(_Passage(subject, part, list(under)))
    return passages


def governing_parts(links: Sequence[Link], units: UnitSystem) -> tuple[set[Link], list[Listing]]:
    """The legs and zones that govern, and of the others any rule in which they are the worst. Gives tables of every
    one's ratios."""
    passages, wanted, tables = _passages(links), set(links), list[Listing]()
    for subject in dict.fromkeys(passage.subject for passage in passages if passage.part):
        alike = [passage for passage in passages if passage.subject == subject and passage.part]
        whole = _governing(alike)
        others = [passage for passage in alike if passage not in whole]
        for passage in others:
            worst = [check for name, check in passage.checks.items() if _worst(name, whole + others) is passage]
            wanted -= {link for link in passage.links if link.check not in worst}
        if others:
            tables.append(_ratios(subject, alike, units))
    return wanted, tables


def _worst(name: str, passages: Sequence[_Passage]) -> _Passage | None:
    """Of those that print alike, the first."""
    ratios = {one: round(check.ratio, 3) for one in passages if (check := one.checks.get(name)) and check.ratio}
    return max(ratios, key=ratios.__getitem__, default=None)


def failing_parts(links: Sequence[Link]) -> set[Link]:
    """Leaves out each leg or zone that passes."""
    return {
        link
        for passage in _passages(links)
        if not passage.part or any(check.status is Status.FAIL for check in passage.checks.values())
        for link in passage.links
    }


def governing_checks(links: Sequence[Link], governing: str) -> set[Link]:
    """That of this name, the most used strength, and the worst in each rule that fails."""
    checked = [(link, link.check) for link in links if link.check]
    groups = [
        [pair for pair in checked if pair[1].name == governing],
        [pair for pair in checked if pair[1].ratio is not None and not is_detailing(pair[1])],
    ]
    for rule in {_rule(check) for _, check in checked if check.status is Status.FAIL}:
        groups.append([pair for pair in checked if _rule(pair[1]) == rule])
    return {max(group, key=lambda pair: _rank(pair[1]))[0] for group in groups if group}


def _rule(check: Check) -> str:
    return check.name.partition(",")[0]


def _rank(check: Check) -> tuple[bool, bool, float]:
    return check.status is Status.FAIL, check.status in _OPEN, check.ratio or 0.0


def every_check(checks: Iterable[Check], units: UnitSystem) -> Listing:
    """Each rule where it is worst."""
    by_rule: dict[str, list[Check]] = {}
    for check in checks:
        by_rule.setdefault(_rule(check), []).append(check)
    worst = [max(alike, key=_rank) for alike in by_rule.values()]
    rows = [
        [check.name, *(with_unit(side, check.kind, units) for side in (check.demand, check.capacity)), _cell(check)]
        for check in worst
        if check.status in _OPEN or (check.status is Status.OK and not is_detailing(check))
    ]
    listed = {
        "Detailing": [f"{_rule(c)} {_cell(c)}" for c in worst if c.status is Status.OK and is_detailing(c)],
        "Not required": [_rule(check) for check in worst if check.status is Status.NOT_REQUIRED],
    }
    note = " ".join(f"{title}: {'; '.join(checks)}." for title, checks in listed.items() if checks)
    return Listing("Every check, where it is worst", ("Check", "Demand", "Capacity", "Ratio"), rows, note)


class Worked:
    """What earlier members have shown, so that the very same is not printed again."""

    def __init__(self) -> None:
        self._first: dict[Hashable, str] = {}

    def left_out(self, items: Iterable[Check], title: str) -> dict[str, list[Check]]:
        """What is not checked, by the title of the first member to say so in the same words."""
        found: dict[str, list[Check]] = {}
        for item in items:
            found.setdefault(self._first.setdefault(item, title), []).append(item)
        return found

    def lines(self, links: Sequence[Link], wanted: set[Link], title: str) -> list[Line]:
        """Of the member with this title."""
        earlier = {link: where for link in wanted if _may_refer(link) and (where := self._first.get(_content(link)))}
        kept = with_all_they_need(wanted - earlier.keys())
        # A cap takes phi from a leg's shear, which must not then stop short of its verdict.
        kept |= with_all_they_need(link for link in links if any(map(_is_phi, kept.intersection(link.places))))
        whole = {link for link in links if link.places[-1] in kept}
        self._first = {_content(link): title for link in whole if _may_refer(link)} | self._first
        lines: list[Line] = []
        for (heading, _), under in groupby(links, key=lambda link: (link.heading, link.under)):
            lines += [heading] if heading else []
            referred: dict[str, list[str]] = {}
            for link in under:
                lines += [place.line for place in link.places if place in kept]
                if link in earlier and link not in whole and (check := link.check):
                    referred.setdefault(earlier[link], []).append(f"{_rule(check)} {ratio_text(check.ratio)}")
            if referred:
                listed = (f"as for {where}: {'; '.join(checks)}" for where, checks in referred.items())
                lines.append(Note(f"Detailing that passes by the same steps and values {'. And '.join(listed)}.", None))
        return lines


def _is_phi(place: Place) -> bool:
    return isinstance(place.line, Step) and label_text(place.line.label) == "φ" and not place.stands_alone


def _may_refer(link: Link) -> bool:
    return link.check is not None and link.check.status is Status.OK and is_detailing(link.check)


def _content(link: Link) -> Hashable:
    return tuple(repr(place.line) if isinstance(place.line, Tabulated) else place.line for place in link.places)


def _governing(alike: list[_Passage]) -> list[_Passage]:
    """The worst in each strength and in each rule that is not met. Failing those, the one with most to meet."""
    worst: dict[str, tuple[tuple[bool, bool, float], _Passage]] = {}
    for passage in alike:
        for name, check in passage.checks.items():
            if (check.status in _OPEN or check.kind is FORCE) and (name not in worst or _rank(check) > worst[name][0]):
                worst[name] = _rank(check), passage
    return list(dict.fromkeys(passage for _, passage in worst.values())) or [
        max(alike, key=lambda passage: sum(check.ratio or 0.0 for check in passage.checks.values()))
    ]


def _finding(passage: _Passage, question: str, units: UnitSystem) -> str:
    """The answer to a step such as "Ties needed", with the two values that were compared. Any yes decides."""
    lines = (place.line for link in passage.links for place in link.places)
    steps = [line for line in lines if isinstance(line, Step) and label_text(line.label).lower() == question.lower()]
    found = [(step, part) for step in steps for aside in step.asides for part in aside if isinstance(part, Comparison)]
    if not found:
        return ""
    step, compared = max(found, key=lambda pair: (pair[0].result == "yes", value_of(pair[1].left.node)))
    is_stress = compared.left.kind is STRESS
    size, unit = (units.to_base[STRESS], f" {units.labels[STRESS]}") if is_stress else (0.01, "%")
    left, right = (figure(value_of(side.node) / size, 4) for side in (compared.left, compared.right))
    return f"{step.result}: {left} {compared.sign} {right}{unit}"


def _ratios(subject: str, alike: list[_Passage], units: UnitSystem) -> Listing:
    columns = {passage.part: passage.checks for passage in alike}
    needed = {
        part: [name for name, check in checks.items() if check.status is not Status.NOT_REQUIRED]
        for part, checks in columns.items()
    }
    names = dict.fromkeys(name for own in needed.values() for name in own)
    detailing = {name for checks in columns.values() for name, check in checks.items() if is_detailing(check)}
    spared: dict[str, list[str]] = {}
    for part, checks in columns.items():
        if checks and not needed[part]:
            spared.setdefault([*checks.values()][-1].governing, []).append(part)
    findings = [[question, *(_finding(passage, question, units) for passage in alike)] for question in _QUESTIONS]
    findings = [row for row in findings if any(row[1:])]
    return Listing(
        f"{subject}: every ratio",
        ["Check", *columns],
        findings
        + [
            [name + "\u00a0†" * (name in detailing), *(_cell(own.get(name)) for own in columns.values())]
            for name in names
        ],
        "The largest of each row is worked or referred to above; n/r means not required."
        + f" {_DETAILING}" * bool(detailing)
        + "".join(f" {_QUESTIONS[row[0]]}" for row in findings)
        + "".join(f" At {' and '.join(parts)}, {why}." for why, parts in spared.items()),
    )


def _cell(check: Check | None) -> str:
    if check is None or check.status is Status.NOT_REQUIRED:
        return "n/r"
    return ratio_text(check.ratio) if check.status is Status.OK else f"{ratio_text(check.ratio)} {check.status}".strip()
