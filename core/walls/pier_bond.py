"""Bond of the vertical bars of a pier that follows the column rules."""

from corewall.core.aci import Aci, AciClause
from corewall.core.checks import Check, check_at_least, check_at_most
from corewall.core.development import DEVELOPMENT, bond_term, development_length
from corewall.core.maths import at_least
from corewall.core.units import LENGTH
from corewall.core.walls.confinement import Hoops
from corewall.core.working import step

BOND = AciClause("18.7.4.3", "Bond of a column's bars over its clear height")


def bond_check(aci: Aci, hoops: Hoops, along: int, across: int, hw: float, fc: float, fy: float, lam: float) -> Check:
    """`along` bars stand on each long face and `across` at each end. The face that splits sooner governs."""
    clause, db, Ab, s = DEVELOPMENT.of(aci), hoops.db, hoops.hoop.Ab, hoops.s
    length, b, n_face, n_end = hoops.length, hoops.b, along, across
    edge = step("edge", LENGTH, clause, hoops.cover + hoops.hoop.db + db / 2)
    pitch = step("pitch", LENGTH, clause, min((length - 2 * edge) / (n_face - 1), (b - 2 * edge) / (n_end - 1)))
    legs, n = min((hoops.legs_across, along), (hoops.legs_along, across), key=lambda face: face[0] / face[1])
    Ktr = step("Ktr", LENGTH, clause, 40 * legs * Ab / (s * n))
    if aci.edition == 2025 and at_least(Ktr, 1.2 * db):
        return check_at_least("Bond", LENGTH, BOND.of(aci), Ktr, {"Ktr of 1.2 db": 1.2 * db})
    cb = step("cb", LENGTH, clause, min(edge, pitch / 2))
    cb_Ktr = bond_term(aci, db, cb, Ktr)
    ld = float(development_length(aci, db, fc, fy, lam, cb_Ktr, psi_t=1.0, psi_e=1.0))
    if ld < aci.pick(12, 300):
        ld = step("ld", LENGTH, clause, max(ld, aci.pick(12, 300)))
    return check_at_most("Bond", LENGTH, BOND.of(aci), 1.25 * ld, {"half the clear height": hw / 2})
