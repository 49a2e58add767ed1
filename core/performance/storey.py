"""One storey of a wall under a suite of ground motions: shear in each leg, and strains."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from corewall.core.aci import Aci
from corewall.core.checks import Check, check_at_most, left_to_drawings, named_for, not_checked
from corewall.core.errors import InputError, needed
from corewall.core.maths import Array, above, below
from corewall.core.performance import deformation, suite
from corewall.core.performance.actions import FORCE_CONTROLLED
from corewall.core.performance.demand import DEMAND, Gravity, force_controlled_demand
from corewall.core.performance.suite import Peaks
from corewall.core.performance.wall_shear import (
    EXPECTED_SHEAR,
    ShearMaterials,
    ShearStrength,
    shear_strength,
    strains_are_low,
)
from corewall.core.provision import assumption
from corewall.core.units import FORCE, RATIO
from corewall.core.walls.shear import SEGMENT_RATIO
from corewall.core.walls.storey.model import Forces, Storey
from corewall.core.walls.storey.unused_forces import unused_force_items
from corewall.core.walls.web_checks import HorizontalSteel
from corewall.core.working import Table, heading, note, recording, step, tabulate

RECORD_PEAK = assumption(
    "A record's shear is its peak of either sign, at the top or bottom of the storey. From an envelope, a leg's shear "
    "adds the peaks of V2, V3 and T, though they do not act together"
)
NO_GRAVITY_SHEAR = assumption("A wall has no shear from gravity in the demand of ASCE 7, unless it is typed")
OWN_DEMAND = assumption("The engineer's own demand, or own factor on the suite's mean, replaces that of ASCE 7")
MEAN_TENSION = assumption("The net tension that reduces alpha_c is the suite's mean of each record's least axial force")
OWN_STRAINS = assumption("The strains that allow the factor of 1.5 on Vne are those of the storey being checked")
ONE_POPULATION = assumption(
    "If the weaker half of the records gives under 0.4 of the stronger half's shear, the suite may mix hazards or "
    "directions, and a wall passes only if the stronger half keeps within its strength and its share of the cap"
)
GROUP = assumption(
    "Under a suite, the legs of a pier along one direction are a group, and so are the piers of one line at a storey. "
    "Their demands are added, and so are their shares of the cap"
)


@dataclass(frozen=True)
class DemandRule:
    """The first that is given of `own`, `factor` and `Ie` sets the demand."""

    Ie: float | None = None
    factor: float | None = None
    own: float | None = None
    gravity: Gravity = field(default_factory=Gravity)

    @property
    def has_gravity(self) -> bool:
        return any(self.gravity[:3])


@dataclass(frozen=True)
class Strains:
    """Vertical strains, each averaged over the hinge length, with their limits."""

    compression: Peaks | None = None
    tension: Peaks | None = None
    confined: bool = False
    confined_limit: float | None = None
    unconfined_limit: float | None = None
    tension_limit: float | None = None
    fibre_model: bool = False
    checked_elsewhere: bool = False


@dataclass(frozen=True)
class SuiteStorey:
    """Each set of `storey.forces` has its record for its case."""

    storey: Storey
    hw: float
    records: Sequence[str]
    materials: ShearMaterials
    rule: DemandRule
    strains: Strains


class LegShear(NamedTuple):
    name: str
    peaks: Peaks
    demand: float
    strength: ShearStrength

    @property
    def ratio(self) -> float:
        return self.demand / float(self.strength.capacity)


class Share(NamedTuple):
    """A pier's part in the shear along one direction."""

    demand: float
    cap: float
    webs: int


class WallOutcome(NamedTuple):
    checks: list[Check]  # all but those of `group_check`
    left_to_drawings: list[Check]
    remarks: list[str]
    legs: list[LegShear]
    shares: dict[int, Share]  # by axis
    lp: float | None
    further_detailing: bool | None  # None if it is not known


def record_peaks(cases: Sequence[str], values: Array, records: Sequence[str]) -> Peaks:
    """`values` has one element for each of `cases`."""
    peaks: dict[str, float] = {}
    for case, value in zip(cases, np.abs(values).tolist(), strict=True):
        peaks[case] = max(value, peaks.get(case, 0.0))
    return Peaks.of(peaks, records)


def check_storey(aci: Aci, wall: SuiteStorey) -> WallOutcome:
    storey, section, remarks = wall.storey, wall.storey.section, list[str]()
    is_plane = len(section.given) == 1 and not section.turn and section.directions == [0]
    if not is_plane and (wall.rule.own or wall.rule.has_gravity):
        raise InputError("a typed demand or gravity shear suits only a plane wall along x: give demand_factor instead")
    heading("Strains")
    checks, left = _strain_checks(aci, wall.strains, remarks)
    low_strain = _has_low_strains(aci, wall.strains, remarks)
    lp = _hinge_length(aci, wall)
    legs, Nu = [], _mean_least_axial_force(storey.forces)
    for leg, own in enumerate(section.plan.legs):
        heading("Shear" if len(section.given) == 1 else f"Shear: {own.name}")
        legs.append(found := _leg_shear(aci, wall, leg, low_strain, Nu))
        Q, Vr = found.demand, found.strength.capacity
        check = check_at_most("Shear", FORCE, FORCE_CONTROLLED.of(aci), Q, Vr)
        checks += [check] if len(section.given) == 1 else named_for([check], own.name)
    if below(legs[0].demand, legs[0].peaks.mean) and wall.rule.own:
        checks.append(not_checked("Shear demand", OWN_DEMAND, "the typed demand is less than the suite's mean"))
    if not wall.rule.own:
        checks += _scatter_checks(legs, remarks)
    heading("Further detailing")
    further = _further_detailing(aci, wall, legs, left, remarks)
    with recording(None):
        shares = {axis: _share(wall, axis, legs) for axis in section.directions}
        unused, ignored = unused_force_items(aci, _under_mean_demands(wall, legs[0]))
    checks += [*unused, *suite.completeness_checks("shear", legs[0].peaks.lacking), *suite.size_checks(wall.records)]
    if len(legs) > 1 and not storey.signed.all():
        remarks.append("each leg's shear adds the sizes of V2, V3 and T, which is on the safe side")
    return WallOutcome(checks, [*left, *ignored], remarks, legs, shares, lp, further)


def _scatter_checks(legs: Sequence[LegShear], remarks: list[str]) -> list[Check]:
    ratios = []
    for leg in legs:
        weak, strong = leg.peaks.half_means
        if below(weak, 0.4 * strong):
            limit = min(float(leg.strength.capacity), float(leg.strength.share))
            ratios.append(leg.demand * strong / leg.peaks.mean / limit)
    why = "half of the records give far less shear than the rest: each must have both components, at one hazard"
    if above(max(ratios, default=0.0), 1.0):
        return [not_checked("Scatter of the suite", ONE_POPULATION, why)]
    remarks += [why] if ratios else []
    return []


def _strain_checks(aci: Aci, strains: Strains, remarks: list[str]) -> tuple[list[Check], list[Check]]:
    if strains.checked_elsewhere and strains.compression is None and strains.tension is None:
        remarks.append("strains are not checked here")
        return [], [left_to_drawings("Strains", deformation.EVERY_RECORD.of(aci), "test every record against Du")]
    limit = (
        (strains.confined_limit, "confined_limit")
        if strains.confined
        else (strains.unconfined_limit, "unconfined_limit")
    )
    return [
        *suite.deformation_checks(aci, "compressive strain", strains.compression, *limit, remarks),
        *suite.deformation_checks(
            aci, "tensile strain", strains.tension, strains.tension_limit, "tension_limit", remarks
        ),
    ], []


def _has_low_strains(aci: Aci, strains: Strains, remarks: list[str]) -> bool:
    compression, tension = strains.compression, strains.tension
    if compression is None or tension is None or compression.lacking or tension.lacking:
        return False
    if not strains.fibre_model:
        remarks.append("no factor of 1.5 on Vne, since fibre_model is not yes")
        return False
    note("The strains are this storey's.", OWN_STRAINS)
    return strains_are_low(aci, compression.mean, tension.mean)


def _hinge_length(aci: Aci, wall: SuiteStorey) -> float | None:
    """The least for any direction and web bar."""
    storey, section = wall.storey, wall.storey.section
    bars = [given.web.vertical_bar.db for given in section.given if given.web]
    if not bars:
        return None
    lw = min(section.lw(axis) for axis in section.directions)
    return float(deformation.hinge_length(aci, lw, wall.hw, storey.materials.fy, min(bars), storey.hu))


def _peaks(wall: SuiteStorey, values: Array) -> Peaks:
    return record_peaks(wall.storey.forces.cases, values, wall.records)


def _demand(wall: SuiteStorey, peaks: Peaks) -> float:
    rule = wall.rule
    if rule.own:
        return step("Q", FORCE, OWN_DEMAND, float(rule.own))
    Qu = step("Qu", FORCE, RECORD_PEAK, float(peaks.mean))
    if k := rule.factor:
        return step("Q", FORCE, OWN_DEMAND, k * Qu)
    Ie = needed(rule.Ie, "Ie", "it sets the demand, unless you give your own")
    if not rule.has_gravity:
        note("No gravity shear is given.", NO_GRAVITY_SHEAR)
        return float(force_controlled_demand(Qu, Ie, rule.gravity))
    Qns = float(rule.gravity.Qns)
    swing = _peaks(wall, wall.storey.forces.V2 - Qns).mean
    with recording(None):
        Qu = max((Qns + swing, Qns - swing), key=lambda Q: float(force_controlled_demand(Q, Ie, rule.gravity)))
    note("Each record's peak is measured from the gravity shear, and the mean is taken in the worse sense.", DEMAND)
    return float(force_controlled_demand(step("Qu", FORCE, RECORD_PEAK, float(Qu)), Ie, rule.gravity))


def _mean_least_axial_force(forces: Forces) -> float:
    cases = np.array(forces.cases)
    return float(np.mean([forces.Pu[cases == case].min() for case in dict.fromkeys(forces.cases)]))


def _leg_shear(aci: Aci, wall: SuiteStorey, leg: int, low_strain: bool, Nu: float) -> LegShear:
    storey, section = wall.storey, wall.storey.section
    peaks = _peaks(wall, storey.combine(section.shares.of_each_leg[leg], storey.shears))
    demand = _demand(wall, peaks)
    lw, tw = section.placed[leg].length, section.plan.legs[leg].t
    whole_lw = max(section.lw(axis) for axis in section.directions if leg in section.webs(axis))
    hw, whole_hw_lw = (storey.hu, wall.hw / whole_lw) if below(lw, 0.999 * whole_lw) else (wall.hw, None)
    if whole_hw_lw is not None:
        step("whole_hw_lw", RATIO, SEGMENT_RATIO.of(aci), wall.hw / whole_lw)
    rho_t = HorizontalSteel(*section.horizontal_steel(leg), storey.materials.fyt).ratio(aci, tw)
    note("The wall is in net tension.", MEAN_TENSION, Nu < 0)
    strength = shear_strength(aci, lw, tw, hw, rho_t, wall.materials, low_strain, Nu, section.section.Ag, whole_hw_lw)
    return LegShear(section.plan.legs[leg].name, peaks, demand, strength)


def _share(wall: SuiteStorey, axis: int, legs: Sequence[LegShear]) -> Share:
    section = wall.storey.section
    webs = section.webs(axis)
    cap = sum(abs(section.plan.legs[leg].unit[axis]) * float(legs[leg].strength.share) for leg in webs)
    demand = legs[0].demand if len(legs) == 1 else _demand(wall, _peaks(wall, wall.storey.shears[axis]))
    return Share(demand, cap, len(webs))


def _under_mean_demands(wall: SuiteStorey, leg: LegShear) -> Storey:
    """With one set of forces: the mean peak of each, factored as the shear is."""
    forces, rule = wall.storey.forces, wall.rule
    k = rule.factor or (1.3 * rule.Ie if rule.Ie else max(leg.demand / (leg.peaks.mean or leg.demand), 1.0))
    V2, V3, T = (np.array([k * _peaks(wall, values).mean]) for values in (forces.V2, forces.V3, forces.T))
    one = replace(Forces.in_plane("", 0.0, 0.0, 0.0), V2=V2, V3=V3, T=T)
    return replace(wall.storey, forces=one, signs_known=False)


def _further_detailing(
    aci: Aci, wall: SuiteStorey, legs: Sequence[LegShear], left: list[Check], remarks: list[str]
) -> bool | None:
    strains, section, m = wall.strains, wall.storey.section, wall.materials
    if strains.compression is None or strains.confined_limit is None:
        why = "it applies where the mean compressive strain is over half the limit for confined concrete"
        left.append(left_to_drawings("Further detailing", deformation.FURTHER_DETAILING.of(aci), why))
        return None
    if not deformation.needs_further_detailing(aci, strains.compression.mean, strains.confined_limit):
        return False
    areas = [own.length * leg.t for own, leg in zip(section.placed, section.plan.legs, strict=True)]
    high_shear = any(
        above(leg.demand, deformation.joint_shear_limit(aci, Acv, m.fc, m.lam))
        for leg, Acv in zip(legs, areas, strict=True)
    )
    left += [left_to_drawings(rule.title, rule, text) for text, rule in deformation.further_detailing(aci, high_shear)]
    remarks.append("A.12 calls for further detailing" + (", and for rough or keyed joints" if high_shear else ""))
    return True


def group_check(aci: Aci, own: Share, suffix: str, line: Sequence[Share | None] | None) -> Check:
    """`line` has the share of every pier on this one's line, or None for one with no result. If each segment keeps
    within its share, so does any group; one that takes more may still be sound."""
    name, clause = f"Cap on the group's shear{suffix}", EXPECTED_SHEAR.of(aci)
    known = [share for share in line or () if share is not None]
    is_whole = line is not None and len(known) == len(line)
    if above(own.demand, own.cap) and not is_whole and (line is not None or own.webs == 1):
        advice = "another pier of its line has no result" if line else "give the piers that share its force one line"
        return not_checked(name, clause, f"this wall takes more than its share of the group's shear cap: {advice}")
    group = known if is_whole else [own]
    heading(name)
    if len(group) > 1 or own.webs > 1:
        note(f"The shares of {sum(share.webs for share in group)} segments are added, and so are their demands.", GROUP)
    Q, Vr_group = sum(share.demand for share in group), sum(share.cap for share in group)
    if len(group) > 1 or own.webs > 1:
        rows = [("This pier" if share is own else "Another", [share.demand, share.cap]) for share in group]
        rows += [("Sum", [Q, Vr_group])] if len(group) > 1 else []
        tabulate(GROUP, lambda _: Table("The piers of the group", ("Q", "Vr_group"), rows))
    return check_at_most(name, FORCE, clause, Q, Vr_group)
