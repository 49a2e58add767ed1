"""Proposes a cage for a coupling beam, or says what to change."""

import math
from dataclasses import replace
from functools import lru_cache
from itertools import islice

from corewall.core.checks import Status, governing_check, overall_status
from corewall.core.coupling.beam import Beam, BeamResult, Cage
from corewall.core.coupling.check import beam_materials, cage_embedment, check_beam
from corewall.core.coupling.classification import beam_type
from corewall.core.coupling.conventional_check import faces_of, is_grade_100
from corewall.core.coupling.conventional_design import conventional_trials
from corewall.core.coupling.design_advice import advice
from corewall.core.coupling.design_brief import BUILDABLE, LIGHTEST_CAGE, Brief
from corewall.core.coupling.design_search import embedment_by_cb
from corewall.core.coupling.diagonal_design import diagonal_trials
from corewall.core.errors import InputError, QuotingError, require
from corewall.core.maths import above, at_most
from corewall.core.units import figure
from corewall.core.working import RECORDER, note, recording, remembered

_LAYOUTS = {"diagonal": ("diagonal",), "either": ("conventional", "diagonal"), "frame": ("conventional",)}
_TRIALS = {"diagonal": diagonal_trials, "conventional": conventional_trials}
_MOST_REJECTIONS = 12
_beam_type = remembered(beam_type)


def design_beam(brief: Brief, beam: Beam) -> tuple[Cage, BeamResult]:
    """A cage that passes `check_beam`, and the result of that check."""
    brief = _shared(brief)
    with recording(None):
        _refuse_what_no_size_can_mend(brief, beam)
        found = lightest_cage(brief, beam)
        if found is None:
            loose = replace(brief, any_hoops=True)
            room = _room_that_would_do(loose, beam)
            raise advice(brief, beam, lambda changed: lightest_cage(loose, changed) is not None, room)
    note("Cages too crowded to build are not proposed.", BUILDABLE)
    note("The cage was found by trial. The checks below are those of any other cage.", LIGHTEST_CAGE)
    if RECORDER.get() is not None:
        check_beam(brief.aci, beam, found[0])  # again, for its working
    return found


def lightest_cage(brief: Brief, beam: Beam) -> tuple[Cage, BeamResult] | None:
    """As `design_beam`, for a beam that it has not refused, with None in place of advice."""
    brief = _shared(brief)
    for layout in _allowed_layouts(brief, beam):
        for trial in islice(_TRIALS[layout](brief, beam, brief.main_bars), _MOST_REJECTIONS):
            if found := as_proposal(brief, beam, trial):
                return found
    return None


def as_proposal(brief: Brief, beam: Beam, cage: Cage) -> tuple[Cage, BeamResult] | None:
    """The cage with the embedment that it needs in this beam, if it then passes the checker and the office's limits."""
    office = brief.office
    cage = _embedded(brief, beam.unloaded(), cage)
    if not brief.has_room(cage.embedment or 0.0):
        return None
    result = check_beam(brief.aci, beam, cage)
    if overall_status(result.checks) is not Status.OK:
        return None
    if office.target_ratio < 1 and above(governing_check(result.checks).ratio or 0.0, office.target_ratio):
        return None
    if office.most_steel and above(_steel_ratio(brief, beam, cage), office.most_steel):
        return None
    return cage, result


@remembered
def _embedded(brief: Brief, beam: Beam, cage: Cage) -> Cage:
    if (cage.cb_Ktr, cage.Ktr) != (brief.cb_Ktr, brief.Ktr):
        cage = replace(cage, cb_Ktr=brief.cb_Ktr, Ktr=brief.Ktr)
    return replace(cage, embedment=brief.rounded_up(cage_embedment(brief.aci, beam, cage)))


def offers(brief: Brief, cage: Cage) -> bool:
    """Whether a cage that was proposed under another brief is made of what this one allows."""
    brief = _shared(brief)
    return (
        brief.layout in (None, cage.layout)
        and (cage.layout == "conventional" or cage.confinement == brief.confinement)
        and cage.cover == brief.cover
        and cage.bars.bar in brief.main_bars
        and cage.hoop in brief.hoops
        and cage.perimeter_bar in (None, brief.skin_bar, *brief.hoops)
        and all(s in brief.spacings(s) for s in (cage.s, cage.perimeter_spacing) if s)
    )


@lru_cache(maxsize=64)
def _shared(brief: Brief) -> Brief:
    """One object for equal briefs, so that its lists of bars are made once."""
    return brief


def _steel_ratio(brief: Brief, beam: Beam, cage: Cage) -> float:
    inset = faces_of(brief.aci, beam, cage).top_inset if cage.layout == "conventional" else 0.0
    return cage.bars.area / (beam.bw * (beam.h - inset))


def _allowed_layouts(brief: Brief, beam: Beam) -> list[str]:
    kind = str(_beam_type(brief.aci, beam.ln, beam.h, beam.bw, beam.Vu, beam.fc, beam.lam))
    return [layout for layout in _LAYOUTS[kind] if brief.layout in (None, layout)]


def _room_that_would_do(brief: Brief, beam: Beam) -> float | None:
    """A short embedment that has a cage, if the limit on it is all that stands in the way."""
    if brief.most_embedment is None:
        return None
    room = None
    while found := lightest_cage(replace(brief, most_embedment=room and room - brief.increment), beam):
        room = found[0].embedment
    return room


def _refuse_what_no_size_can_mend(brief: Brief, beam: Beam) -> None:
    aci = brief.aci
    for check in beam_materials(aci, beam.fc, beam.fy, beam.fyt, beam.lam):
        if check.status is not Status.OK:
            raise QuotingError(
                f"the materials fail {check.provision.citation} ({check.name}): {{a:stress}} against {{b:stress}}",
                a=check.demand or 0.0,
                b=check.capacity or 0.0,
            )
    if brief.office.bar_sizes and not brief.main_bars:
        raise InputError("bar_sizes has no main bar: give one of 5/8 in. or 15 mm or more, and not above largest_bar")
    if brief.office.bar_sizes and not any(map(brief.hoops_round, brief.main_bars)):
        raise InputError("bar_sizes has no hoop for its main bars: give one of 3/8 to 3/4 in., or 10 to 20 mm")
    if not brief.main_bars:
        raise InputError("largest_bar is smaller than any main bar of the series: the least is 5/8 in. or 15 mm")
    if brief.most_embedment is not None:
        shortest = embedment_by_cb(brief, brief.main_bars[0].db, beam.fc, beam.fy, beam.lam)(math.inf)
        require(
            at_most(shortest, brief.most_embedment), "even the smallest bar needs {ld:length} of embedment", ld=shortest
        )
    layouts = _allowed_layouts(brief, beam)
    if not layouts and brief.layout == "diagonal":
        raise InputError(f"ln/h = {figure(beam.ln / beam.h, 3)} makes this a frame beam, which takes no diagonals")
    if not layouts:
        raise InputError(
            'ln/h is below 2 and the shear is high, so diagonals are required: leave layout blank or give "diagonal"'
        )
    if layouts == ["conventional"] and is_grade_100(aci, beam.fy):
        raise InputError("a conventional beam has no steel limit listed for Grade 100: use Grade 80 (550 MPa) or less")
