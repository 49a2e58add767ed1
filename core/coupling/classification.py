"""Which reinforcement a coupling beam needs."""

from corewall.core.aci import Aci, AciClause
from corewall.core.errors import require
from corewall.core.maths import Label, Num, at_least, at_most, below, label_where, magnitude, sin, sqrt
from corewall.core.provision import SECONDARY, Provision
from corewall.core.stiffness.coupling import span_to_depth
from corewall.core.units import AREA, FORCE, RATIO, STRESS
from corewall.core.working import note, step

CLASSIFICATION = AciClause("18.10.7", "Diagonal or conventional reinforcement")
EUROCODE = Provision("EN 1998-1:2004", "5.5.3.5", "Coupling beams", SECONDARY)


def shear_calling_for_diagonals(aci: Aci, h: Num, bw: Num, fc: Num, lam: Num) -> Num:
    return step("V,diagonals", FORCE, CLASSIFICATION.of(aci), aci.pick(4, 0.33) * lam * sqrt(fc) * bw * h)


def beam_type(aci: Aci, ln: Num, h: Num, bw: Num, Vu: Num, fc: Num, lam: Num) -> Label:
    span_ratio, Vu = span_to_depth(ln, h), magnitude(Vu)
    V_diagonals = shear_calling_for_diagonals(aci, h, bw, fc, lam)
    return step(
        "layout allowed",
        RATIO,
        CLASSIFICATION.of(aci),
        label_where(
            at_least(span_ratio, 4),
            "frame",
            label_where(below(span_ratio, 2) & at_least(Vu, V_diagonals), "diagonal", "either"),
        ),
    )


def eurocode_type(ln: Num, h: Num, bw: Num, d: Num, VEd: Num, fck: Num, MPa: float) -> Label:
    """`MPa` is one megapascal in the base units."""
    require(below(d, h), "d = {d:length} must be less than h = {h:length}", d=d, h=h)
    span_ratio, VEd = span_to_depth(ln, h), magnitude(VEd)
    require(
        at_most(fck, 50 * MPa) | at_least(span_ratio, 3),
        "fck = {fck:stress} is above C50/60, beyond the formula that we have for fctd",
        fck=fck,
    )
    fctd = step("fctd", STRESS, EUROCODE, 0.7 * 0.3 * (fck / MPa) ** (2 / 3) / 1.5 * MPa)
    return step(
        "layout allowed",
        RATIO,
        EUROCODE,
        label_where(at_least(span_ratio, 3) | at_most(VEd, fctd * bw * d), "ordinary", "diagonal"),
    )


def eurocode_diagonal_area(VEd: Num, fyk: Num, alpha: Num) -> Num:
    note("Each diagonal's cage must have sides of at least 0.5 bw.", EUROCODE)
    fyd = step("fyd", STRESS, EUROCODE, fyk / 1.15)
    return step("Asi", AREA, EUROCODE, magnitude(VEd) / (2 * fyd * sin(alpha)))
