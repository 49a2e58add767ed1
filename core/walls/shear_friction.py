"""Sliding at a roughened construction joint."""

from corewall.core.aci import Aci, AciClause
from corewall.core.maths import Num, anywhere, at_least, clip, minimum, where
from corewall.core.provision import UNCHECKED, assumption
from corewall.core.units import FORCE, RATIO, STRESS
from corewall.core.working import note, step

SHEAR_FRICTION = AciClause("18.10.10, 22.9", "Shear friction at a construction joint", evidence_2019=UNCHECKED)
SI_CAPS = AciClause("22.9", "Caps on shear friction in SI units", evidence_2019=UNCHECKED, evidence_2025=UNCHECKED)
AT_A_JOINT = assumption(
    "Each leg is checked for sliding under Ve, with its own vertical steel and its share by area of the axial force. "
    "Under ACI 318-19 that is the least compression among the combinations with half the largest shear or more"
)


def friction_strength(aci: Aci, Ac: Num, Avf: Num, fc: Num, fy: Num, Nu: Num, lam: Num = 1.0) -> Num:
    """Vn. Nu is positive in compression; net tension takes its own share of the steel first."""
    clause = SHEAR_FRICTION.of(aci)
    if aci.edition == 2019:
        note("Only compression that is permanent may count.", clause)
    mu = step("mu", RATIO, clause, where(at_least(lam, 1.0), 1.0, minimum(lam, 0.85)))
    if anywhere(fy > aci.pick(60_000, 420)):
        fy = step("fy", STRESS, clause, minimum(fy, aci.pick(60_000, 420)))
    Vn_max = step(
        "Vn,max",
        FORCE,
        (SI_CAPS if aci.metric else SHEAR_FRICTION).of(aci),
        where(
            at_least(lam, 1.0),
            minimum(0.2 * fc, aci.pick(480, 3.3) + 0.08 * fc, aci.pick(1600, 11)),
            minimum(0.2 * fc, aci.pick(800, 5.5)),
        )
        * Ac,
    )
    return step("Vn", FORCE, clause, clip(mu * (Avf * fy + Nu), 0.0, Vn_max))
