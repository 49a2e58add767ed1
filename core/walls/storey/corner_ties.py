"""ACI 318-25's ties in a flange, beside the tied end of a web."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from corewall.core.aci import Aci
from corewall.core.checks import Check, check_at_most, left_to_drawings
from corewall.core.maths import above, at_least, at_most
from corewall.core.provision import TEXT, Provision, assumption
from corewall.core.units import LENGTH
from corewall.core.walls import confinement
from corewall.core.walls.confinement import Hoops
from corewall.core.walls.legs.amounts import hoop_amount
from corewall.core.walls.legs.section import LegSection, Zone
from corewall.core.working import note, step

CORNER_TIES = Provision("ACI 318-25", "18.10.6.5(b)", "Ties into the web and the flange where they meet", TEXT)
PAST_THE_FACE = assumption("Ties at a corner reach 12 in. (300 mm) past the inner face of the other leg")
REPEATED_HOOPS = assumption(
    "Where a tied web meets a flange that has no cage there, its hoops are repeated in the flange, at the same size "
    "and spacing, with a leg at each of the flange's own bars"
)


class Meeting(NamedTuple):
    """A flange, where the end of a web meets it. Distances are along the flange, from its first end's outer face."""

    web: int  # the zone
    leg: int
    end: int | None  # of the flange, if it has a zone there
    faces: tuple[float, float]  # of the web
    tied: tuple[float, float]


class FlangeTies(NamedTuple):
    """A web's hoops, repeated round a flange's own bars."""

    meeting: Meeting
    stations: list[float]  # of the bars that are held
    hoops: Hoops
    in_hinge: bool

    @property
    def amount(self) -> float:
        h = self.hoops
        return float(hoop_amount(h.length, h.b, h.cover, h.hoop.db, h.hoop.Ab, h.s, h.legs_across, h.legs_along))


def meetings_of(aci: Aci, section: LegSection, web: int) -> Iterator[Meeting]:
    zone, plan, past = section.zones[web], section.plan, aci.pick(12, 300)
    for leg in (joint.other for joint in plan.joints_at(zone.leg, zone.end) if zone.flange):
        joint = next(joint for joint in plan.joints[leg] if joint.other == zone.leg)
        ends = (end for end in (0, 1) if joint in plan.joints_at(leg, end) and section.zones[2 * leg + end].steel)
        first, last = (joint.s - plan.extents[leg][0] + side * joint.half for side in (-1, 1))
        tied = max(first - past, 0.0), min(last + past, section.placed[leg].length)
        yield Meeting(web, leg, next(ends, None), (first, last), tied)


def show_length(aci: Aci, section: LegSection, meeting: Meeting, end: int) -> None:
    """That which the zone at one end of the flange must have."""
    lw, past_face = section.placed[meeting.leg].length, aci.pick(12, 300)
    to_face = lw - meeting.faces[0] if end else meeting.faces[1]
    note(f"The ties of {section.zones[meeting.web].name} go into this leg too.", PAST_THE_FACE)
    step("lbe,corner", LENGTH, CORNER_TIES, min(to_face + past_face, lw))


def repeated_hoops(section: LegSection, meeting: Meeting, in_hinge: bool) -> FlangeTies:
    """They take in just enough bars. As for lbe, their length includes a cover beyond the last."""
    web, own, (low, high) = section.zones[meeting.web].hoops, section.placed[meeting.leg], meeting.tied
    assert web is not None
    along = own.bars[:, 0]
    every = np.sort(along)
    every = every[np.diff(every, prepend=-np.inf) > 1e-9 * own.length]
    edge = section.cover + web.hoop.db
    first = min(max(int(np.sum(at_most(every - edge, low))) - 1, 0), len(every) - 2)
    last = max(len(every) - max(int(np.sum(at_least(every + edge, high))), 1), first + 1)
    stations, given = every[first : last + 1], section.given[meeting.leg].web
    held = own.bars[at_least(along, stations[0]) & at_most(along, stations[-1]), 2]
    sizes = [*(end.bars.bar for end in own.ends if end and end.bars), *([given.vertical_bar] if given else [])]
    db = min(bar.db for bar in sizes if bar.Ab in held)
    length = float(stations[-1] - stations[0]) + 2 * edge + db
    t, hx = section.plan.legs[meeting.leg].t, float(np.diff(stations).max())
    hoops = Hoops(length, t, section.cover, web.hoop, web.s, len(stations), 2, db, hx)
    return FlangeTies(meeting, stations.tolist(), hoops, in_hinge)


def _where(section: LegSection, ties: FlangeTies) -> tuple[Zone, str]:
    return section.zones[ties.meeting.web], section.plan.legs[ties.meeting.leg].name


def repeated_hoop_checks(aci: Aci, section: LegSection, ties: FlangeTies, fy: float) -> list[Check]:
    web, flange = _where(section, ties)
    note(f"The hoops of {web.name} are repeated in {flange}, with a leg at each of its bars.", REPEATED_HOOPS)
    x_before, x_after = max(pairwise(ties.stations), key=lambda gap: gap[1] - gap[0])
    hx = step("hx", LENGTH, REPEATED_HOOPS, x_after - x_before)
    s, s_grade = ties.hoops.s, confinement.spacing_by_grade(aci, ties.hoops.db, fy, ties.in_hinge)
    return [
        check_at_most("Spacing of tied bars in the flange", LENGTH, CORNER_TIES, hx, confinement.greatest_tie_hx(aci)),
        check_at_most("Tie spacing in the flange", LENGTH, CORNER_TIES, s, s_grade),
    ]


def repeated_hoop_remark(section: LegSection, ties: FlangeTies) -> str:
    web, flange = _where(section, ties)
    return f"repeat the hoops of {web.name} in {flange}, to 12 in. (300 mm) past the web"


def end_bar_requirements(aci: Aci, ties: FlangeTies) -> list[Check]:
    """Two curtains leave no bar to hold between them."""
    h = ties.hoops
    if not above(h.b - 2 * (h.cover + h.hoop.db) - h.db, confinement.greatest_tie_hx(aci)):
        return []
    rule = "the curtains are over 14 in. (350 mm) apart: add a held bar between them at each end of these ties"
    return [left_to_drawings("Ties in a thick flange", CORNER_TIES, rule)]
