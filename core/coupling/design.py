"""Proposes a cage for a coupling beam, or says what to change."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

from corewall.core.checks import Status, overall_status
from corewall.core.coupling.beam import Beam, BeamResult, Cage
from corewall.core.coupling.check import cage_embedment, check_beam, required_embedment
from corewall.core.coupling.classification import beam_type
from corewall.core.coupling.conventional_check import is_grade_100
from corewall.core.coupling.conventional_design import conventional_trials
from corewall.core.coupling.design_advice import advice
from corewall.core.coupling.design_brief import BUILDABLE, LIGHTEST_CAGE, Brief, whole_up
from corewall.core.coupling.diagonal_design import diagonal_trials
from corewall.core.detailing import material_checks
from corewall.core.errors import InputError, require
from corewall.core.maths import at_most
from corewall.core.units import figure
from corewall.core.working import RECORDER, note, recording

_LAYOUTS = {"diagonal": ("diagonal",), "either": ("conventional", "diagonal"), "frame": ("conventional",)}
_TRIALS = {"diagonal": diagonal_trials, "conventional": conventional_trials}
_MOST_REJECTIONS = 12
_BEST_BOND = 2.5


def design_beam(brief: Brief, beam: Beam) -> tuple[Cage, BeamResult]:
    """A cage that passes `check_beam`, and the result of that check."""
    with recording(None):
        _refuse_what_no_size_can_mend(brief, beam)
        found = _find_cage(brief, beam)
        if found is None:
            raise advice(
                brief, beam, lambda changed: _find_cage(brief, changed) is not None, _room_that_would_do(brief, beam)
            )
    note("Cages too crowded to build are not proposed.", BUILDABLE)
    note("The cage was found by trial. The checks below are those of any other cage.", LIGHTEST_CAGE)
    if RECORDER.get() is not None:
        check_beam(brief.aci, beam, found[0])  # again, for its working
    return found


def _rounded_up(brief: Brief, length: float) -> float:
    return whole_up(length / brief.increment) * brief.increment


def _shortest_embedment(brief: Brief, beam: Beam, db: float) -> float:
    """In any cage."""
    return _rounded_up(brief, required_embedment(brief.aci, beam, db, brief.cb_Ktr or _BEST_BOND))


def _has_room(brief: Brief, embedment: float) -> bool:
    return brief.most_embedment is None or bool(at_most(embedment, brief.most_embedment))


def _embedded(brief: Brief, beam: Beam, trials: Iterator[Cage]) -> Iterator[Cage]:
    """Those that the wall has room for."""
    for trial in trials:
        cage = replace(trial, cb_Ktr=brief.cb_Ktr, Ktr=brief.Ktr)
        embedment = _rounded_up(brief, cage_embedment(brief.aci, beam, cage))
        if _has_room(brief, embedment):
            yield replace(cage, embedment=embedment)


def _allowed_layouts(brief: Brief, beam: Beam) -> list[str]:
    kind = str(beam_type(brief.aci, beam.ln, beam.h, beam.bw, beam.Vu, beam.fc, beam.lam))
    return [layout for layout in _LAYOUTS[kind] if brief.layout in (None, layout)]


def _find_cage(brief: Brief, beam: Beam) -> tuple[Cage, BeamResult] | None:
    bars = [bar for bar in brief.main_bars if _has_room(brief, _shortest_embedment(brief, beam, bar.db))]
    for layout in _allowed_layouts(brief, beam):
        for cage in islice(_embedded(brief, beam, _TRIALS[layout](brief, beam, bars)), _MOST_REJECTIONS):
            result = check_beam(brief.aci, beam, cage)
            if overall_status(result.checks) is Status.OK:
                return cage, result
    return None


def _room_that_would_do(brief: Brief, beam: Beam) -> float | None:
    """A short embedment that has a cage, if the limit on it is all that stands in the way."""
    if brief.most_embedment is None:
        return None
    room = None
    while found := _find_cage(replace(brief, most_embedment=room and room - brief.increment), beam):
        room = found[0].embedment
    return room


def _refuse_what_no_size_can_mend(brief: Brief, beam: Beam) -> None:
    aci = brief.aci
    for check in material_checks(aci, beam.fc, beam.fy, beam.fyt, beam.lam):
        assert check.demand is not None and check.capacity is not None
        require(
            check.status is Status.OK,
            f"the materials fail {check.provision.citation} ({check.name}): {{a:stress}} against {{b:stress}}",
            a=check.demand,
            b=check.capacity,
        )
    if not brief.main_bars:
        raise InputError("largest_bar is smaller than any main bar of the series: the least is 5/8 in. or 15 mm")
    if brief.most_embedment is not None:
        shortest = _shortest_embedment(brief, beam, brief.main_bars[0].db)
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
