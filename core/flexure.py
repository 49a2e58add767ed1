"""ACI 318's assumptions for flexure and axial force, shared by walls and beams."""

import math

from corewall.core.aci import Aci, AciClause
from corewall.core.maths import Num, above, anywhere, at_least, clip, minimum, where
from corewall.core.provision import SECONDARY, TEXT, Provision
from corewall.core.units import FORCE, RATIO
from corewall.core.working import note, step


def with_unchecked_number(clause: str, title: str) -> AciClause:
    """A rule that was read only in a secondary source, for both editions."""
    return AciClause(clause, title, evidence_2025=SECONDARY)


STRAIN_COMPATIBILITY = AciClause(
    "22.2.2", "Crushing strain of 0.003 (22.2.2.1) and stress block of 0.85 f'c (22.2.2.4.1)"
)
BLOCK_DEPTH = AciClause("Table 22.2.2.4.3", "Depth of the stress block")
PHI_FLEXURE = AciClause("Table 21.2.2", "phi for moment and axial force, tied members")
PHI_LIMIT = Provision("ACI 318-25", "21.2.2.3", "Limit on phi between 0.1 f'c Ag and the balanced axial force", TEXT)

ECU = 0.003
PROBABLE = 1.25  # times fy, for Mpr
PHI_COMPRESSION, PHI_TENSION = 0.65, 0.90


def block_depth_factor(aci: Aci, fc: Num) -> Num:
    return step(
        "beta1",
        RATIO,
        BLOCK_DEPTH.of(aci),
        where(
            at_least(fc, aci.pick(8000, 55)),
            0.65,
            minimum(0.85 - 0.05 * (fc - aci.pick(4000, 28)) / aci.stress(1000, 7), 0.85),
        ),
    )


def flexural_phi(aci: Aci, et: Num, fy: Num) -> Num:
    ety = step("ety", RATIO, PHI_FLEXURE.of(aci), fy / aci.Es)
    return step(
        "phi",
        RATIO,
        PHI_FLEXURE.of(aci),
        where(et >= ety + 0.003, 0.90, where(et <= ety, 0.65, 0.65 + 0.25 * (et - ety) / 0.003)),
    )


def phi_with_axial_force(aci: Aci, et: Num, fy: Num, Pn: Num, Pb: Num, fc: Num, Ag: float) -> Num:
    """Pb is Pn at balanced strain, for the same direction of bending. Only ACI 318-25 looks at the axial force."""
    phi = flexural_phi(aci, et, fy)
    if aci.edition < 2025:
        return phi
    P1 = step("P1", FORCE, PHI_LIMIT, 0.1 * fc * Ag)
    applies = above(step("Pb", FORCE, PHI_LIMIT, Pb), P1)
    if not anywhere(applies):
        note("Pb, the axial strength at balanced strain, is not above P1, so phi has no further limit.", PHI_LIMIT)
        return phi
    note("Pb is the axial strength at balanced strain, for this direction of bending.", PHI_LIMIT)
    Pb = where(applies, Pb, math.inf)
    phi_max = step("phi_max", RATIO, PHI_LIMIT, clip(0.90 - 0.25 * (Pn - P1) / (Pb - P1), 0.65, 0.90))
    return step("phi", RATIO, PHI_LIMIT, minimum(phi, phi_max))
