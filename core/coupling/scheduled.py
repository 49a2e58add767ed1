"""One beam of a schedule, and the cage that it ends up with. Every function here is pure, and its inputs hashable."""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from corewall.core.aci import Aci
from corewall.core.checks import Check
from corewall.core.coupling.axial_force import axial_force_items
from corewall.core.coupling.beam import Beam, BeamResult, Cage
from corewall.core.coupling.check import check_beam
from corewall.core.coupling.design import as_proposal, design_beam, lightest_cage, offers
from corewall.core.coupling.design_brief import Brief
from corewall.core.coupling.takeoff import beam_takeoff
from corewall.core.errors import InputError
from corewall.core.maths import above
from corewall.core.takeoff import Takeoff

_MARGINS_FOR_AXIAL_FORCE = (0.95, 0.9, 0.8, 0.7)


@dataclass(frozen=True)
class ScheduledBeam:
    aci: Aci
    beam: Beam  # with the forces of the analysis
    brief: Brief | None = None  # to design it; or else
    cage: Cage | None = None  # to check it
    P: tuple[float, float] = (0.0, 0.0)  # the least and greatest axial force, compression positive
    V_non_seismic: float = 0.0
    M_non_seismic: float = 0.0

    @property
    def target_ratio(self) -> float:
        return self.brief.office.target_ratio if self.brief else 1.0


class Built(NamedTuple):
    beam: Beam  # with the forces that it is checked for
    cage: Cage
    result: BeamResult


def solve(member: ScheduledBeam) -> Built:
    """Checks the beam, or designs it. Raises NothingFits, with advice."""
    if member.brief is None:
        assert member.cage is not None
        return checked(member, member.beam, member.cage)
    return _with_room_for_P(member, member.brief, Built(member.beam, *design_beam(member.brief, member.beam)))


def checked(member: ScheduledBeam, beam: Beam, cage: Cage) -> Built:
    return Built(beam, cage, check_beam(member.aci, beam, cage))


def redesigned(member: ScheduledBeam, beam: Beam) -> Built | None:
    """For other forces."""
    assert member.brief is not None
    found = lightest_cage(member.brief, beam)
    return found and _with_room_for_P(member, member.brief, Built(beam, *found))


def with_cage(brief: Brief, beam: Beam, cage: Cage) -> Built | None:
    """With another beam's cage, if that would pass as a proposal."""
    try:
        found = as_proposal(brief, beam, cage) if offers(brief, cage) else None
    except InputError:  # its bars would not yield in this beam's concrete
        return None
    return found and Built(beam, *found)


def axial_items(member: ScheduledBeam, built: Built) -> tuple[list[Check], list[Check]]:
    return axial_force_items(*built, np.array(member.P)) if any(member.P) else ([], [])


def takeoff_of(aci: Aci, built: Built, embedment: float | None = None) -> Takeoff:
    """`embedment` is the length that a checked beam is known to have. Without it, the least is taken, rounded up."""
    if embedment is None:
        embedment = Brief(aci, "", built.cage.cover).rounded_up(built.result.embedment)
    return beam_takeoff(aci, built.beam, built.cage, built.result.alpha, embedment)


def _with_room_for_P(member: ScheduledBeam, brief: Brief, lightest: Built) -> Built:
    """Axial force may be left out only within a beam's spare strength, so a proposal is given enough if it can be."""
    beam = lightest.beam
    if not axial_items(member, lightest)[0] or above(member.P[1], beam.bw * beam.h * beam.fc / 10):
        return lightest
    for margin in _MARGINS_FOR_AXIAL_FORCE:
        found = lightest_cage(
            replace(brief, office=replace(brief.office, target_ratio=margin * member.target_ratio)), beam
        )
        if found is None:
            break
        if not axial_items(member, stronger := Built(beam, *found))[0]:
            return stronger
    return lightest
