"""What the checks of one trial ask of each leg, over the storeys of a lift."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from corewall.core.maths import above, anywhere, at_least, at_most
from corewall.core.walls import confinement, shear
from corewall.core.walls.design.rules import Rules
from corewall.core.walls.storey import wall_piers
from corewall.core.walls.storey.check import Bent, StoreyResult
from corewall.core.walls.storey.edges import NONE, SPECIAL, flange_at
from corewall.core.walls.storey.leg_shear import clamping_force, joint_area, web_of
from corewall.core.walls.storey.zone_checks import end_steel_stretches


class ShearNeed(NamedTuple):
    """With one value of phi. The higher needs Vn to reach the shear that develops Mn, unless the wall is exempt."""

    rho_t: float
    Avf: float
    needs_steel: bool
    reachable: bool  # within the cap on Vn

    def with_(self, other: "ShearNeed") -> "ShearNeed":
        return ShearNeed(
            max(self.rho_t, other.rho_t),
            max(self.Avf, other.Avf),
            self.needs_steel or other.needs_steel,
            self.reachable and other.reachable,
        )


@dataclass
class EndNeed:
    special: bool = False
    compressed: bool = False  # it needs ties, if its steel ratio is high
    length: float = 0.0  # of any cage there
    stretches: set[float] = field(default_factory=set)  # the lengths over which the end steel is counted
    caged: bool = False  # a trial without a cage there needed ties, or more end steel
    most_s: float = math.inf  # of its hoops, where they are repeated round a flange's bars

    def add(self, other: "EndNeed") -> None:
        self.special, self.compressed = self.special or other.special, self.compressed or other.compressed
        self.length, self.stretches = max(self.length, other.length), self.stretches | other.stretches
        self.caged, self.most_s = self.caged or other.caged, min(self.most_s, other.most_s)


@dataclass
class LegNeed:
    shear: list[ShearNeed] = field(default_factory=lambda: [ShearNeed(0.0, 0.0, False, True)] * 2)
    ends: tuple[EndNeed, EndNeed] = field(default_factory=lambda: (EndNeed(), EndNeed()))
    Vu: float = 0.0
    hw_lw: float = math.inf
    kinds: set[str | None] = field(default_factory=set)  # of pier, in each storey; None for a wall
    in_hinge: bool = False
    Pu: float = 0.0
    hu: float = math.inf
    is_tied: bool = False  # a web's hoops are repeated round some of its vertical bars

    def add(self, other: "LegNeed", *, reversed_ends: bool = False) -> None:
        self.shear = [mine.with_(theirs) for mine, theirs in zip(self.shear, other.shear, strict=True)]
        for mine, theirs in zip(self.ends, other.ends[:: -1 if reversed_ends else 1], strict=True):
            mine.add(theirs)
        self.Vu, self.Pu, self.hu = max(self.Vu, other.Vu), max(self.Pu, other.Pu), min(self.hu, other.hu)
        self.hw_lw, self.kinds = min(self.hw_lw, other.hw_lw), self.kinds | other.kinds
        self.in_hinge, self.is_tied = self.in_hinge or other.in_hinge, self.is_tied or other.is_tied


def leg_needs(rules: Rules, checked: Sequence[tuple[Bent, StoreyResult]], margin: float) -> list[LegNeed]:
    """`margin` is 1, or a little more once a trial has just missed."""
    needs = [LegNeed() for _ in checked[0][0].storey.section.given]
    for bent, result in checked:
        ends = _end_needs(rules, bent, result, margin)
        for leg, need in enumerate(needs):
            need.add(_leg_need(rules, result, leg, (ends[2 * leg], ends[2 * leg + 1]), margin))
        for ties in result.flange_ties:
            needs[ties.meeting.leg].is_tied = True
    return needs


def _end_needs(rules: Rules, bent: Bent, result: StoreyResult, margin: float) -> list[EndNeed]:
    aci, storey, context = rules.aci, result.storey, result.context
    ends = [EndNeed(need.kind == SPECIAL, need.kind != NONE, need.length * margin) for need in result.needs]
    for need, zone in zip(ends, storey.section.zones, strict=True):
        need.caged = need.compressed and zone.hoops is None
    for site in bent.sites:
        if site.end is not None and site.depth < site.face.c:
            index = 2 * site.leg + site.end
            flange = flange_at(storey.section.zones[index]) if aci.edition == 2025 else 0.0
            tied = max(site.lengths[site.end] * margin, flange and flange + aci.pick(12, 300))
            ends[index].add(EndNeed(False, storey.section.zones[index].steel is not None, tied))
    for ties in result.flange_ties:
        most_s = float(confinement.spacing_by_grade(aci, ties.hoops.db, storey.materials.fy, ties.in_hinge))
        ends[ties.meeting.web].add(EndNeed(most_s=most_s))
    for axis, reach in context.reach.items():
        if reach.in_end_steel and at_least(context.hw / reach.critical.lw, 2.0):
            for leg, end, stretch in end_steel_stretches(aci, storey, bent.sites, axis):
                ends[2 * leg + end].stretches.add(stretch)
                if storey.section.zones[2 * leg + end].hoops is None:
                    least = shear.least_end_ratio(aci, storey.materials.fc, storey.materials.fy)
                    ends[2 * leg + end].caged |= bool(above(least, storey.section.end_ratio(leg, end, stretch)))
    return ends


def _leg_need(rules: Rules, result: StoreyResult, leg: int, ends: tuple[EndNeed, EndNeed], margin: float) -> LegNeed:
    aci, storey, demands = rules.aci, result.storey, result.legs.demands[leg]
    section, (fc, fy, fyt, lam), kind = storey.section, storey.materials, wall_piers.pier_kind(aci, storey, leg)
    lw, tw = section.placed[leg].length, section.plan.legs[leg].t
    web, hw_lw = web_of(aci, storey, result.context, leg, bool(kind))
    Vc, per_rho, Vn_max = np.broadcast_to(web.strength(0.0, fyt), demands.Ve.shape), fyt * lw * tw, float(web.Vn_max)
    if kind == "column":
        d = min(0.8 * lw, lw - section.cover - aci.pick(1.2, 30))
        Vc, per_rho, Vn_max = 0 * Vc, fyt * d * tw, aci.pick(8, 0.66) * math.sqrt(shear.fc_for_shear(aci, fc)) * tw * d
    Pu = clamping_force(aci, storey, demands)
    Nu = Pu * lw * tw / np.where(Pu > 0, joint_area(section), section.section.Ag)
    mu, fy_at_joint = 1.0 if lam >= 1 else min(lam, 0.85), min(fy, aci.pick(60_000, 420))
    found = []
    for phi in (0.75, 0.75 if demands.exempt else 0.60):
        Vn = demands.Ve * margin / (phi * rules.target)
        Avf = float(((Vn / mu - Nu) / fy_at_joint).max())
        must_reach = 0.0 if demands.exempt or phi < 0.75 else demands.V_at_Mn
        reachable = bool(at_most(max(float(demands.Ve.max()) / phi, must_reach), Vn_max))
        Vn = np.minimum(np.maximum(Vn, must_reach * margin * demands.leading), Vn_max)
        found.append(ShearNeed(float((Vn - Vc).max()) / per_rho, Avf, anywhere(above(demands.Ve, phi * Vc)), reachable))
    # The lower phi would lower this wall's share of its group's cap too.
    if found[0].reachable and anywhere(above(demands.Ve, 0.60 * shear.share_of_group_cap(aci, lw, tw, fc, None, None))):
        found[1] = found[0]
    most_P = float(wall_piers.pier_actions(storey, leg).most_P[demands.seismic].max()) if kind == "column" else 0.0
    in_hinge = bool(kind) or any(reach.in_hinge for reach in result.context.reach.values())
    return LegNeed(found, ends, float(demands.Vu.max()), hw_lw, {kind}, in_hinge, most_P, storey.hu)
