"""The report's chapter on a suite of ground motions: its basis, and each member over its height."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from markupsafe import Markup

from corewall.core.checks import Status
from corewall.core.performance.suite import BeamOutcome
from corewall.core.units import FORCE, LENGTH, MOMENT, RATIO, STRESS, Kind
from corewall.workbook_templates.drawings.height_charts import Band, Panel, height_chart
from corewall.workbook_templates.report import summaries
from corewall.workbook_templates.report.contents import Part, Stack, tally
from corewall.workbook_templates.report.members import Listing, Member, amount, note_numbers, ratio_text
from corewall.workbook_templates.report.suite_pages import strain_text
from corewall.xl_functions.etabs.tables.labels import counted
from corewall.xl_functions.results import heading
from corewall.xl_functions.schedules.performance import SuiteWall

_SHEARS = "Mean shear", "Largest shear", "Demand", "Capacity"
_STRAINS = "Mean compression", "Largest compression", "Mean tension", "Largest tension"
_ROTATIONS = "Mean rotation", "Largest rotation"


class Overview(NamedTuple):
    stack: Stack
    is_wall: bool
    chart: list[Markup]
    members: Listing
    remarks: list[str]  # numbered from 1


class Chapter(NamedTuple):
    part: Part
    basis: Listing
    failures: Listing
    detailing: Listing
    overviews: list[Overview]


def chapter_of(part: Part) -> Chapter:
    failures = summaries.failures(part)._replace(title="Failures and open checks")
    return Chapter(part, _basis(part), failures, _detailing(part), [_overview(stack) for stack in part.stacks])


def _wall(member: Member) -> SuiteWall | None:
    return member.entry.model if isinstance(member.entry.model, SuiteWall) else None


def _limit(member: Member, name: str) -> float | None:
    return next((check.capacity for check in member.entry.checks if check.name == name), None)


def _demand_in_words(wall: SuiteWall) -> str:
    rule = wall.given.rule
    if rule.own:
        return "the engineer's own value"
    if rule.factor:
        return f"{rule.factor:g} times the suite's mean, the engineer's own factor"
    gravity = "with the gravity shear that is typed" if rule.has_gravity else "with no gravity shear"
    return f"ASCE 7-22 16.4.2.1 with Ie = {rule.Ie:g}, {gravity}"


def _basis(part: Part) -> Listing:
    members, units = part.members, part.table.units
    walls = [wall for member in members if (wall := _wall(member))]
    beams = [member.entry.model for member in members if isinstance(member.entry.model, BeamOutcome)]
    records = list(walls[0].given.records if walls else beams[0].rotation.suite if beams else [])

    def strengths(name: str) -> str:
        values = sorted({float(getattr(wall.given.materials, name)) for wall in walls})
        return f"{', '.join(amount(value, STRESS, units) for value in values)} {units.labels[STRESS]}"

    limits = {
        name: sorted({limit for member in members if (limit := _limit(member, name))})
        for name in ("Compressive strain", "Tensile strain", "Rotation")
    }
    symbols = {"fc": "f'c", "fce": "f'ce", "fyt": "fyt", "fye": "fye"} if walls else {}
    is_tbi = any(member.entry.values.get("strain_limits") for member in members if _wall(member))
    labels = ", ".join(units.labels[kind] for kind in (LENGTH, STRESS, FORCE, MOMENT))
    rows = {
        "Standard": f"{part.standard}, Appendix A, in {units.name} units: {labels}",
        "Members": tally(members),
        "Ground motions": f"{counted(len(records), 'record')}: {'; '.join(records)}" if records else "",
        "Materials": "; ".join(f"{symbol} = {strengths(name)}" for name, symbol in symbols.items()),
        "Shear demand": "; ".join(dict.fromkeys(map(_demand_in_words, walls))) + ". It is not amplified" * bool(walls),
        "Limits on every record": "; ".join(
            f"{name.lower()} {', '.join(f'{value:g}' for value in values)}" for name, values in limits.items() if values
        )
        + (". Strain limits that are not typed are the examples of PEER TBI 2017" if is_tbi else ""),
        "Not checked here": "The analysis and its model; chapter 18, which still applies; sliding; drift; panel zones; "
        "shear in conventional coupling beams; diaphragms and foundations",
    }
    return Listing(f"Basis, from {part.source}", (), [row for row in rows.items() if row[1]])


def _detailing(part: Part) -> Listing:
    places: dict[tuple[str, str], list[Member]] = {}
    for member in part.members:
        if member.text("A.12") == "applies":
            for item in member.entry.left_to_drawings:
                if item.provision.clause.startswith("A.12"):
                    places.setdefault((item.provision.clause, item.governing), []).append(member)
    return Listing(
        "Further detailing, which the drawings must show",
        ("Clause", "Requirement", "Where"),
        [[*rule, ", ".join(member.title for member in members)] for rule, members in places.items()],
    )


def _overview(stack: Stack) -> Overview:
    members, units = stack.members, stack.members[0].table.units
    is_wall = any(member.number("Bottom") is not None or member.number("Mean shear") is not None for member in members)
    placed = [member for member in members if member.number("Bottom") is not None]
    if len(placed) == len(members):
        members = sorted(members, key=lambda member: -(member.number("Bottom") or 0.0))
    rows, remarks = list[list[str | Member]](), dict[str, int]()
    for member in members:
        if is_wall:
            cells = [member.text("Leg"), *(amount(member.number(name), FORCE, units) for name in _SHEARS)]
            cells += [ratio_text(member.number("B")), *(strain_text(member.number(name)) for name in _STRAINS)]
        else:
            cells = [
                *(strain_text(member.number(name)) for name in _ROTATIONS),
                strain_text(_limit(member, "Rotation")),
            ]
        numbers = note_numbers(filter(None, member.remark.split("; ")), remarks)
        rows.append([member, *cells, member.ratio_text, member.entry.status, member.governing, numbers])
    figures = (
        ["Leg", *(heading(name, FORCE, units) for name in _SHEARS), "B", *_STRAINS]
        if is_wall
        else [*_ROTATIONS, "Limit"]
    )
    headings = ["Member", *figures, "Ratio", "Status", "Governing check", "Notes"]
    if is_wall and not any(member.text("Leg") for member in members):
        headings, rows = [headings[0], *headings[2:]], [[row[0], *row[2:]] for row in rows]
    chart = _chart(placed) if any(map(_wall, placed)) else []
    return Overview(stack, is_wall, chart, Listing("", headings, rows), list(remarks))


def _chart(members: Sequence[Member]) -> list[Markup]:
    bands = [
        Band(
            member.storey,
            member.number("Bottom") or 0.0,
            member.number("Top") or 0.0,
            member.ratio if member.entry.status in (Status.OK, Status.FAIL) else None,
            member.entry.status == Status.OK,
            detail=text if (text := member.text("A.12")) in ("applies", "no") else "unknown",
        )
        for member in members
    ]

    def panel(title: str, kind: Kind, acting: str, capacity: Callable[[Member], float | None], mean: str) -> Panel:
        pairs = [(member.number(acting), capacity(member)) for member in members]
        return Panel(title, kind, pairs, [member.number(mean) for member in members])

    panels = (
        panel("Shear", FORCE, "Demand", lambda member: member.number("Capacity"), "Mean shear"),
        panel("Compressive strain", RATIO, _STRAINS[1], lambda one: _limit(one, "Compressive strain"), _STRAINS[0]),
        panel("Tensile strain", RATIO, _STRAINS[3], lambda one: _limit(one, "Tensile strain"), _STRAINS[2]),
    )
    return height_chart(bands, panels, "A.12", members[0].table.units)
