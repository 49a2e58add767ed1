"""Redistribution of shear in a stack of aligned beams, with real cages: what each can take, and what to design for."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from typing import NamedTuple

import numpy as np

from corewall.core.checks import Check, Status, check_at_most, governing_check, overall_status
from corewall.core.coupling.beam import Beam
from corewall.core.coupling.conventional_check import design_moment
from corewall.core.coupling.over_height import MOST_MOVED, REDISTRIBUTION, may_redistribute, redistribute
from corewall.core.coupling.scheduled import Built, ScheduledBeam, axial_items, checked, redesigned, takeoff_of
from corewall.core.coupling.strength import PHI_DIAGONAL
from corewall.core.maths import above, at_most
from corewall.core.provision import assumption
from corewall.core.units import RATIO

MOVED_SHEAR = assumption(
    "Moved shear changes Mu by ln/2 times as much. A conventional beam gives and takes by its flexural strength, and "
    "its hoops still carry the shear at Mpr. No beam sheds what a non-seismic combination needs"
)

_CUTS = (0.8, 0.84, 0.88, 0.92, 0.96)
_RAISES = (1.0, 1.05, 1.1, 1.15, 1.2, 1.25)


class InStack(NamedTuple):
    member: ScheduledBeam
    built: Built | None  # None if no cage carries its own shear
    trusted: bool  # nothing about its forces is left unchecked, so that it may take more


class Shared(NamedTuple):
    built: list[Built | None]  # each for its shear after redistribution
    total: float  # the sum of the shears over the sum of the strengths, of the beams that take part

    def checks(self, n: int, member: ScheduledBeam) -> list[Check]:
        """For a beam that gave or took."""
        built = self.built[n]
        shed = 1 - built.beam.Vu / member.beam.Vu if built and member.beam.Vu else 0.0
        checks = [check_at_most("Sum of Ve over sum of phi Vn", RATIO, REDISTRIBUTION, self.total, 1.0)]
        return checks + [check_at_most("Share of shear moved", RATIO, REDISTRIBUTION, shed, MOST_MOVED)] * (shed > 0)


def share_shear(stack: Sequence[InStack]) -> Shared:
    """Moves as little as lets the beams pass, and nothing unless their strengths add up to their shears."""
    usable = {n: V for n, each in enumerate(stack) if (V := _usable_strength(each)) is not None}
    while True:
        shared = _shared(stack, usable)
        # Taking more can use up the spare strength that let a beam's axial force be left out.
        unsettled = [n for n in usable if _is_spoilt(stack[n].member, shared.built[n])]
        if not unsettled:
            return shared
        usable |= {n: abs(stack[n].member.beam.Vu) for n in unsettled}


def design_for_sharing(stack: Sequence[InStack]) -> list[InStack]:
    """Cages that pass once their shear is shared. A beam that has no cage gets one for less shear, if the others can
    be made to take the rest. Then the peak is cut to the lowest level that the stack's spare strength allows."""

    @cache
    def cage_for(n: int, V: float) -> InStack:
        member = stack[n].member
        return stack[n]._replace(built=redesigned(member, _with_shear(member.beam, max(V, _least_shear(member)))))

    shears = {n: abs(each.member.beam.Vu) for n, each in enumerate(stack) if each.member.brief and _takes_part(each)}
    best, rescued = list(stack), {}
    for n in (n for n in shears if stack[n].built is None):
        if found := next((each for cut in _CUTS[::-1] if (each := cage_for(n, cut * shears[n])).built), None):
            rescued[n] = found
    for factor in _RAISES if rescued else ():
        for n in shears:
            if factor > 1 and stack[n].built and stack[n].trusted and cage_for(n, factor * shears[n]).built:
                best[n] = cage_for(n, factor * shears[n])
        trial = [rescued.get(n, each) for n, each in enumerate(best)]
        if designs_pass(trial, share_shear(trial)):
            return trial
    peak = max((V for n, V in shears.items() if stack[n].built), default=0.0)
    for level in (cut * peak for cut in _CUTS):
        trial = [
            min(each, cage_for(n, level), key=_steel) if each.built and shears.get(n, 0.0) > level else each
            for n, each in enumerate(stack)
        ]
        if designs_pass(trial, share_shear(trial)):
            return trial
    return list(stack)


def designs_pass(stack: Sequence[InStack], shared: Shared) -> bool:
    """Every designed beam still passes, within its target."""
    for each, built in zip(stack, shared.built, strict=True):
        if built and each.built and each.member.brief:
            ratio = governing_check(built.result.checks).ratio or 0.0
            if overall_status(built.result.checks) is not Status.OK or above(ratio, each.member.target_ratio):
                return False
            if axial_items(each.member, built)[0] and not axial_items(each.member, each.built)[0]:
                return False
    return True


def _steel(each: InStack) -> float:
    return takeoff_of(each.member.aci, each.built).steel if each.built else np.inf


def _takes_part(each: InStack) -> bool:
    return bool(may_redistribute(each.member.beam.ln, each.member.beam.h))


def _with_shear(beam: Beam, V: float) -> Beam:
    more = V - abs(beam.Vu)
    Mu = None if beam.Mu is None else max(abs(beam.Mu) + more * beam.ln / 2, 0.0)
    return replace(beam, Vu=-V if beam.Vu < 0 else V, Mu=Mu) if more else beam


def _least_shear(member: ScheduledBeam) -> float:
    beam, Vu = member.beam, abs(member.beam.Vu)
    by_moment = Vu - 2 * (design_moment(beam) - member.M_non_seismic) / beam.ln
    return min(max((1 - MOST_MOVED) * Vu, member.V_non_seismic, by_moment), Vu)


def _usable_strength(each: InStack) -> float | None:
    """The most shear from the analysis that its cage can take. None if less shear would not make it pass."""
    member, built, trusted = each
    if built is None or not _takes_part(each):
        return None
    beam, result, target = member.beam, built.result, member.target_ratio
    by_shear = target * result.phi_Vn
    if built.cage.layout == "diagonal":
        Mn = result.Vpr / 1.25 * beam.ln / 2  # of the diagonals
        eased, moment = ("Shear", "End moment"), Mn if beam.Mu else Mn / PHI_DIAGONAL
        if above(beam.wu * beam.ln / 2, by_shear):
            return None
    else:
        eased = ("Shear", "Flexure")
        moment = target * next(check.capacity or 0.0 for check in result.checks if check.name == "Flexure")
        if above(result.Vpr + beam.wu * beam.ln / 2, by_shear):
            return None
    others = overall_status([check for check in result.checks if check.name not in eased])
    if others is Status.FAIL:
        return None
    V = min(by_shear, abs(beam.Vu) + 2 * (moment - design_moment(beam)) / beam.ln)
    return max(V if trusted and others is Status.OK else min(V, abs(beam.Vu)), 0.0)


def _shared(stack: Sequence[InStack], usable: dict[int, float]) -> Shared:
    members = [stack[n].member for n in usable]
    Ve = np.array([abs(member.beam.Vu) for member in members])
    strengths = np.array(list(usable.values()))
    total = float(Ve.sum() / strengths.sum()) if strengths.any() else 0.0
    shears = {}
    if strengths.any() and at_most(total, 1.0):
        ln, h = np.array([(member.beam.ln, member.beam.h) for member in members]).T
        floors = np.maximum(strengths, [_least_shear(member) for member in members])
        moved = redistribute(members[0].aci, [""] * len(members), ln, h, Ve, floors)
        shears = dict(zip(usable, moved.shears.tolist(), strict=True))
    built: list[Built | None] = []
    for n, (member, before, _) in enumerate(stack):
        beam = _with_shear(member.beam, shears.get(n, abs(member.beam.Vu)))
        built.append(checked(member, beam, before.cage) if before and before.beam != beam else before)
    return Shared(built, total)


def _is_spoilt(member: ScheduledBeam, built: Built | None) -> bool:
    if built is None or not abs(built.beam.Vu) > abs(member.beam.Vu):
        return False
    return overall_status(built.result.checks + axial_items(member, built)[0]) is not Status.OK
