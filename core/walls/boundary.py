"""Whether a wall needs special boundary elements, and how large."""

from corewall.core.aci import Aci, AciClause
from corewall.core.checks import Check, check_at_least
from corewall.core.errors import needed, require
from corewall.core.maths import Mask, Num, above, at_least, at_most, magnitude, maximum, sqrt, where
from corewall.core.units import FORCE, LENGTH, RATIO, STRESS
from corewall.core.working import note, step

DISPLACEMENT_METHOD = AciClause("18.10.6.2", "Need for special boundary elements, from displacement")
DRIFT_CAPACITY = AciClause("18.10.6.2", "Height of the element, and its width or the wall's drift capacity")
STRESS_METHOD = AciClause("18.10.6.3", "Need for special boundary elements, from stress")
LENGTH_RULE = AciClause("18.10.6.4(a)", "Length of a boundary element")
WIDTH_RULE = AciClause("18.10.6.4(b), (c)", "Width of the compression zone")


def design_drift(aci: Aci, du: Num, hwcs: Num) -> Num:
    require(
        at_most(du, 0.1 * hwcs),
        "du = {du:length} is over a tenth of hwcs = {hwcs:length}: check the units",
        du=du,
        hwcs=hwcs,
    )
    return step("du/hwcs", RATIO, DISPLACEMENT_METHOD.of(aci), maximum(du / hwcs, 0.005))


def needed_by_displacement(aci: Aci, c: Num, lw: Num, du: Num, hwcs: Num) -> Mask:
    require(
        at_least(hwcs / lw, 2.0),
        "hwcs/lw = {ratio} is below 2, so the displacement method does not apply: use the stress method",
        ratio=hwcs / lw,
    )
    drift = design_drift(aci, du, hwcs)
    return step("element needed", RATIO, DISPLACEMENT_METHOD.of(aci), at_least(1.5 * drift, lw / (600 * c)))


def edge_stress(
    aci: Aci,
    Pu: Num,
    Mu: Num,
    lw: Num,
    tw: Num,
    Ag: Num | None = None,
    I_gross: Num | None = None,
    y: Num | None = None,
) -> Num:
    """Elastic, on the gross section: a rectangle unless its properties are given."""
    Mu, clause = magnitude(Mu), STRESS_METHOD.of(aci)
    if Ag is None and I_gross is None and y is None:
        return step("sigma", STRESS, clause, Pu / (lw * tw) + 6 * Mu / (tw * lw**2))
    why = "a section that is not a rectangle takes Ag, I_gross and y together"
    Ag, Ig, y = needed(Ag, "Ag", why), needed(I_gross, "I_gross", why), needed(y, "y", why)
    return step("sigma", STRESS, clause, Pu / Ag + Mu * y / Ig)


def needed_by_stress(aci: Aci, sigma: Num, fc: Num, continuing: bool) -> Mask:
    """An element that is `continuing` from a section that needed one may stop only at the lower stress."""
    return step(
        "element needed",
        RATIO,
        STRESS_METHOD.of(aci),
        at_least(sigma, 0.15 * fc) if continuing else above(sigma, 0.2 * fc),
    )


def element_height(aci: Aci, lw: Num, Mu_over_Vu: Num) -> Num:
    """Above and below the critical section."""
    return step("height", LENGTH, DRIFT_CAPACITY.of(aci), maximum(lw, Mu_over_Vu / 4))


def element_length(aci: Aci, c: Num, lw: Num) -> Num:
    return step("lbe,min", LENGTH, LENGTH_RULE.of(aci), maximum(c - 0.1 * lw, c / 2))


def width_for_any_drift(aci: Aci, c: Num, lw: Num) -> Num:
    """A compression zone this wide need not have its drift capacity checked."""
    return step("b,drift", LENGTH, DRIFT_CAPACITY.of(aci), sqrt(0.025 * c * lw))


def drift_capacity(aci: Aci, lw: Num, b: Num, c: Num, Ve: Num, fc: Num, Acv: Num) -> Num:
    """dc/hwcs."""
    clause, Ve = DRIFT_CAPACITY.of(aci), magnitude(Ve)
    formula = step(
        "dc/hwcs by formula",
        RATIO,
        clause,
        (4 - (lw / b) * (c / b) / 50 - Ve / (aci.pick(8, 0.66) * sqrt(fc) * Acv)) / 100,
    )
    return step("dc/hwcs", RATIO, clause, maximum(formula, 0.015))


def width_or_drift_check(
    aci: Aci, b: float, c: float, lw: float, du: float, hwcs: float, Ve: float, fc: float, Acv: float
) -> Check:
    name, clause = "Width or drift capacity", DRIFT_CAPACITY.of(aci)
    b_drift = width_for_any_drift(aci, c, lw)
    if at_least(b, b_drift):
        return check_at_least(name, LENGTH, clause, b, {"sqrt(0.025 c lw)": b_drift})
    drift = design_drift(aci, du, hwcs)
    note("Ve is the largest design shear at the critical section.", clause)
    step("Ve", FORCE, clause, float(Ve))
    capacity = drift_capacity(aci, lw, b, c, Ve, fc, Acv)
    return check_at_least(name, RATIO, clause, capacity, {"1.5 du/hwcs": 1.5 * drift})


def least_width(aci: Aci, hu: Num, c: Num, lw: Num, hw: Num) -> Num:
    """For a wall that is continuous, with one critical section."""
    return step(
        "b,min",
        LENGTH,
        WIDTH_RULE.of(aci),
        where(at_least(c / lw, 3 / 8) & at_least(hw / lw, 2.0), maximum(hu / 16, aci.pick(12, 300)), hu / 16),
    )
