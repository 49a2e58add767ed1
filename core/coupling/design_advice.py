"""What to change, and by how much, when no cage fits."""

from collections.abc import Callable
from dataclasses import replace

from corewall.core.coupling.beam import Beam
from corewall.core.coupling.design_brief import Brief, whole_up
from corewall.core.coupling.strength import PHI_DIAGONAL, shear_cap
from corewall.core.errors import InputError, QuotingError
from corewall.core.maths import above

_SHEAR_STEPS = 25
_MOST_SIZE_STEPS = 30


class NothingFits(QuotingError):
    @property
    def overload(self) -> float | None:
        """Vu over the most that a cage was found for."""
        return self.values["Vu"] / self.values["lower"] if self.values["lower"] != self.values["Vu"] else None


def advice(
    brief: Brief, beam: Beam, can_be_designed: Callable[[Beam], bool], embedment: float | None = None
) -> NothingFits:
    """Each change that is offered has been designed for, and works by itself. So does `embedment`, if given."""
    size_step, Vu = 2 * brief.increment, abs(beam.Vu)
    cap = brief.office.target_ratio * PHI_DIAGONAL * float(shear_cap(brief.aci, beam.bw, beam.h, beam.fc))
    overload = max(Vu / cap, 1.0)

    def lighter(steps: int) -> Beam:
        share = 1 - steps / _SHEAR_STEPS
        return replace(beam, Vu=Vu * share, Mu=None if beam.Mu is None else beam.Mu * share)

    def least_change(changed: Callable[[int], Beam], steps_for_the_cap: float, most: int) -> Beam | None:
        def works(steps: int) -> bool:
            try:
                return can_be_designed(changed(steps))
            except InputError:  # the change has gone beyond what a beam can be
                return False

        steps = _first_that_works(works, max(1, whole_up(steps_for_the_cap)), most)
        return None if steps is None else changed(steps)

    growth = (overload - 1) / size_step
    wider = least_change(lambda n: replace(beam, bw=beam.bw + n * size_step), beam.bw * growth, _MOST_SIZE_STEPS)
    deeper = least_change(lambda n: replace(beam, h=beam.h + n * size_step), beam.h * growth, _MOST_SIZE_STEPS)
    unloaded = least_change(lighter, _SHEAR_STEPS * (1 - 1 / overload), _SHEAR_STEPS - 1)
    offers = {
        "allow an embedment of {embedment:length}": embedment,
        "widen it to bw = {bw:length}": wider,
        "deepen it to h = {h:length}": deeper,
        "lower Vu to {lower:force}" + ("" if beam.Mu is None else " and Mu to {Mu:moment}"): unloaded,
    }
    remedy = ", or ".join(text for text, changed in offers.items() if changed) or "change more than one of bw, h and Vu"
    cause = (
        "Vu is above phi times the cap on Vn, {cap:force}"
        if above(Vu, cap)
        else "no cage passes every check, fits and can be built"
    )
    limits = {"target_ratio": brief.office.target_ratio < 1, "most_steel": brief.office.most_steel}
    if above(Vu, cap):
        cause = cause.replace("phi", "target_ratio times phi") if limits["target_ratio"] else cause
    elif any(limits.values()):
        cause += " within " + " and ".join(name for name, binds in limits.items() if binds)
    return NothingFits(
        f"{cause}: {remedy}",
        cap=cap,
        embedment=embedment or 0.0,
        bw=(wider or beam).bw,
        h=(deeper or beam).h,
        Vu=Vu,
        Mu=abs((unloaded or beam).Mu or 0.0),
        lower=abs((unloaded or beam).Vu),
    )


def _first_that_works(works: Callable[[int], bool], start: int, most: int) -> int | None:
    """The least number of steps from `start`, by striding out and then halving. What it returns has been tried."""
    fails, stride = start - 1, 1
    while not works(steps := min(fails + stride, most)):
        if steps >= most:
            return None
        fails, stride = steps, stride * 3
    while steps - fails > 1:
        middle = (steps + fails) // 2
        fails, steps = (fails, middle) if works(middle) else (middle, steps)
    return steps
