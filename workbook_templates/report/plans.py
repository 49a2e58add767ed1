"""Puts a schedule's piers in plan, where its rows give their positions."""

import cmath
import math
from typing import NamedTuple

from markupsafe import Markup

from corewall.core.checks import Status
from corewall.workbook_templates.drawings.canvas import Point
from corewall.workbook_templates.drawings.key_plan import FAILS, UNCHECKED, PlacedPier, key_plan, shade_of
from corewall.workbook_templates.report.contents import Part
from corewall.workbook_templates.report.members import Member, storeys_in_words, worst
from corewall.xl_functions.etabs.tables.labels import counted, label_key

_MOST_PLANS = 6  # any further one must show a pier that those do not
_MOST_NAMED = 24  # more piers than this are numbered, since their names would overlap


class Plans(NamedTuple):
    drawings: list[tuple[str, Markup, list[str]]]  # each with the key to its numbers, if it has any
    note: str


def plans_of(part: Part) -> Plans:
    """Storeys share a plan if one of them has all their piers."""
    placed = [m for m in part.members if None not in (m.entry.values.get("plan_x"), m.entry.values.get("plan_y"))]
    storeys: dict[str, dict[str, Member]] = {}
    for member in placed:
        storeys.setdefault(label_key(member.storey), {})[label_key(member.name)] = member
    plans: list[dict[str, list[Member]]] = []
    for piers in sorted(storeys.values(), key=len, reverse=True):
        plan = next((plan for plan in plans if piers.keys() <= plan.keys()), None)
        if plan is None:
            plans.append(plan := {})
        for name, member in piers.items():
            plan.setdefault(name, []).append(member)
    drawings, every_storey = [], [next(iter(piers.values())) for piers in storeys.values()]
    drawn = plans[:_MOST_PLANS]
    for plan in plans[_MOST_PLANS:]:  # so that every pier is on some plan
        drawn += [plan] if plan.keys() - {name for other in drawn for name in other} else []
    for plan in drawn:
        own = {member for members in plan.values() for member in members}
        which = storeys_in_words(own, every_storey) if len(plans) > 1 else ""
        piers_drawn = [_placed(worst(members)) for members in plan.values()]
        is_one = len({label_key(member.storey) for member in own}) == 1
        caption = which if which and is_one else f"Each pier at its worst storey{which and ', of '}{which}"
        key = [pier.label for pier in piers_drawn] if len(piers_drawn) > _MOST_NAMED else []
        if key:
            piers_drawn = [pier._replace(label=str(number)) for number, pier in enumerate(piers_drawn, 1)]
        drawings.append((caption, key_plan(piers_drawn, part.table.units), key))
    left_out = len(part.members) - sum(len(members) for plan in drawn for members in plan.values())
    why = (
        "with no position, or of a pier that is drawn at other storeys"
        if len(drawn) < len(plans)
        else "with no position"
    )
    return Plans(drawings, f"Not drawn: {counted(left_out, 'member')} {why}." if left_out else "")


def _placed(member: Member) -> PlacedPier:
    values, status = member.entry.values, member.entry.status
    origin, turn = complex(values["plan_x"], values["plan_y"]), cmath.rect(1, math.radians(values["plan_angle"] or 0.0))
    rings: list[list[Point]] = [
        [((p := origin + turn * point).real, p.imag) for point in ring] for ring in _outline(member)
    ]
    if status == Status.OK:
        return PlacedPier(f"{member.name}: {member.ratio_text}", shade_of(member.ratio or 0.0), rings)
    if status == Status.FAIL:
        return PlacedPier(f"{member.name}: {member.ratio_text} FAIL", FAILS, rings)
    return PlacedPier(f"{member.name}: ?", UNCHECKED, rings)


def _outline(member: Member) -> list[list[complex]]:
    """On the pier's local axes. Legs are given from its origin, and a named shape has its centroid there."""
    values = member.entry.values
    if member.wall is None:
        if values["shape"] != "rectangle" or not (values["lw"] and values["tw"]):
            return [[0j]]
        return [[complex(i * values["lw"], j * values["tw"]) / 2 for i, j in ((-1, -1), (1, -1), (1, 1), (-1, 1))]]
    section = member.wall.result.storey.section
    centre = 0j if values["shape"] == "legs" else complex(*section.section.centroid)
    turn = cmath.rect(1, math.radians(section.turn))
    return [[(complex(x, y) - centre) * turn for x, y in ring.tolist()] for ring in section.concrete.rings]
