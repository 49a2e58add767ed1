"""Proposes a cage for a coupling beam, or says what to change."""

from dataclasses import replace

from corewall.core.checks import Status, overall_status
from corewall.core.coupling.beam import Beam, BeamResult, Cage
from corewall.core.coupling.check import check_beam, required_embedment
from corewall.core.coupling.classification import beam_type
from corewall.core.coupling.conventional_check import is_grade_100
from corewall.core.coupling.conventional_design import conventional_trials
from corewall.core.coupling.design_advice import advice
from corewall.core.coupling.design_brief import LIGHTEST_CAGE, Brief, whole_up
from corewall.core.coupling.diagonal_design import diagonal_trials
from corewall.core.detailing import material_checks
from corewall.core.errors import InputError, require
from corewall.core.maths import at_most
from corewall.core.units import figure
from corewall.core.working import RECORDER, note, recording

_LAYOUTS = {"diagonal": ("diagonal",), "either": ("conventional", "diagonal"), "frame": ("conventional",)}
_TRIALS = {"diagonal": diagonal_trials, "conventional": conventional_trials}
_MOST_REJECTIONS = 12


def design_beam(brief: Brief, beam: Beam) -> tuple[Cage, BeamResult]:
    """A cage that passes `check_beam`, and the result of that check."""
    with recording(None):
        _refuse_what_no_size_can_mend(brief, beam)
        found = _find_cage(brief, beam)
        if found is None:
            raise advice(brief, beam, lambda changed: _find_cage(brief, changed) is not None)
    note("The cage was found by trial. The checks below are those of any other cage.", LIGHTEST_CAGE)
    if RECORDER.get() is not None:
        check_beam(brief.aci, beam, found[0])  # again, for its working
    return found


def _embedment(brief: Brief, beam: Beam, db: float) -> float:
    return whole_up(required_embedment(brief.aci, beam, db, brief.cb_Ktr) / brief.increment) * brief.increment


def _allowed_layouts(brief: Brief, beam: Beam) -> list[str]:
    kind = str(beam_type(brief.aci, beam.ln, beam.h, beam.bw, beam.Vu, beam.fc, beam.lam))
    return [layout for layout in _LAYOUTS[kind] if brief.layout in (None, layout)]


def _find_cage(brief: Brief, beam: Beam) -> tuple[Cage, BeamResult] | None:
    most = brief.most_embedment
    bars = [bar for bar in brief.main_bars if most is None or at_most(_embedment(brief, beam, bar.db), most)]
    for layout in _allowed_layouts(brief, beam):
        for _, trial in zip(range(_MOST_REJECTIONS), _TRIALS[layout](brief, beam, bars), strict=False):
            cage = replace(trial, embedment=_embedment(brief, beam, trial.bars.bar.db), cb_Ktr=brief.cb_Ktr)
            result = check_beam(brief.aci, beam, cage)
            if overall_status(result.checks) is Status.OK:
                return cage, result
    return None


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
        shortest = _embedment(brief, beam, brief.main_bars[0].db)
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
