"""Development length of straight bars in tension."""

from corewall.core.aci import Aci, AciClause
from corewall.core.detailing import by_grade
from corewall.core.maths import Num, at_most, minimum, sqrt, where
from corewall.core.provision import UNCHECKED
from corewall.core.units import INCH, LENGTH, RATIO
from corewall.core.working import step

DEVELOPMENT = AciClause("25.4.2.4", "Development length in tension", evidence_2019=UNCHECKED, evidence_2025=UNCHECKED)


def bond_term(aci: Aci, db: float, cb: Num, Ktr: Num) -> Num:
    return step("(cb + Ktr)/db", RATIO, DEVELOPMENT.of(aci), (cb + Ktr) / db)


def development_length(aci: Aci, db: float, fc: Num, fy: Num, lam: Num, cb_Ktr: Num, psi_t: Num, psi_e: Num) -> Num:
    """ld, before its least value of 12 in. (300 mm). `cb_Ktr` is (cb + Ktr)/db."""
    psi_s = where(at_most(db, aci.pick(19.1 / INCH, 19.1)), 0.8, 1.0)
    psi_g = by_grade(aci, fy, 1.0, 1.15, 1.3)
    lam = where(lam < 1, 0.75, 1.0)  # development takes 0.75 for any lightweight concrete
    return step(
        "ld",
        LENGTH,
        DEVELOPMENT.of(aci),
        aci.pick(3 / 40, 1 / 1.1)
        * (fy / (lam * minimum(sqrt(fc), aci.pick(100, 8.3))))
        * (minimum(psi_t * psi_e, 1.7) * psi_s * psi_g / minimum(cb_Ktr, 2.5))
        * db,
    )
