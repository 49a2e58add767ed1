"""Embedment of a coupling beam's bars in the wall."""

from corewall.core.aci import Aci, AciClause
from corewall.core.development import DEVELOPMENT as DEVELOPMENT
from corewall.core.development import bond_term as bond_term
from corewall.core.development import development_length
from corewall.core.maths import Num, maximum
from corewall.core.provision import UNCHECKED, assumption
from corewall.core.units import LENGTH, RATIO
from corewall.core.working import note, step

EMBEDMENT = AciClause("18.10.2.5", "Development of coupling-beam bars for 1.25 fy")
# A check of the length is no better founded than the formula for ld inside it.
LENGTH_IN_WALL = AciClause(
    "18.10.2.5, 25.4.2.4", "Length of the bars in the wall", evidence_2019=UNCHECKED, evidence_2025=UNCHECKED
)
TOP_BARS = assumption("Embedment is that of straight, uncoated top bars, unless stated")
WORST_BOND = assumption("A bar whose cage is not known is embedded at the least clear spacing")
BOND_OF_THE_CAGE = assumption(
    "In the wall a cage's bars keep the cover and spacing that they have in the beam, and Ktr is 0 unless stated"
)


def bond_term_at_least_spacing(db: Num, clear: Num) -> Num:
    """(cb + Ktr)/db, with cb as half the distance between centres."""
    return step("(cb + Ktr)/db", RATIO, WORST_BOND, (db + clear) / 2 / db)


def bond_distance(to_face: float, spacing: float) -> float:
    """cb, from the least distances between a bar's centre and a face, and between two bars' centres."""
    return step("cb", LENGTH, BOND_OF_THE_CAGE, min(to_face, spacing / 2))


def embedment(aci: Aci, db: float, fc: Num, fy: Num, lam: Num, cb_Ktr: Num, psi_t: Num = 1.3, psi_e: Num = 1.0) -> Num:
    note("The bars are taken as top bars and uncoated, unless stated.", TOP_BARS)
    ld = development_length(aci, db, fc, fy, lam, cb_Ktr, psi_t, psi_e)
    if aci.edition == 2019:
        return step("embedment", LENGTH, EMBEDMENT.of(aci), 1.25 * maximum(ld, aci.pick(12, 300)))
    return step("embedment", LENGTH, EMBEDMENT.of(aci), maximum(1.25 * ld, aci.pick(12, 300)))
