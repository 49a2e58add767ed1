"""Deformation-controlled actions by ACI 318 A.10, and the further detailing of A.12."""

from corewall.core.aci import Aci, AciClause
from corewall.core.maths import Mask, Num, above, maximum, minimum, sqrt
from corewall.core.provision import SECONDARY, Provision
from corewall.core.units import FORCE, LENGTH, RATIO
from corewall.core.working import step

EVERY_RECORD = AciClause("A.10.1", "No record may take a deformation beyond Du")
HINGE_LENGTH = AciClause("A.10.2", "Length over which a wall's vertical strain is averaged")
FURTHER_DETAILING = AciClause("A.12.1", "Further detailing where the mean deformation is over half of Du")
BOUNDARY_BARS = AciClause("A.12.3.1", "Boundary elements with every vertical bar held")
SHEAR_BAR_SPLICES = AciClause("A.12.3.2", "Splices of shear bars")
SLAB_BARS = AciClause("A.12.3.3", "Slab bars through the wall")
JOINTS = AciClause("A.12.3.4", "Roughened or keyed construction joints")
TBI_STRAINS = Provision("PEER TBI 2017", "", "Example strain limits, as ACI 318-25 RA.10.2 quotes them", SECONDARY)

TBI_FIBRES = {"unconfined concrete": 0.003, "confined concrete": 0.015, "bars in tension": 0.05}


def tbi_strain_limit(fibre: str) -> float:
    return step("Du", RATIO, TBI_STRAINS, float(TBI_FIBRES[fibre]))


def hinge_length(aci: Aci, lw: Num, hw: Num, fy: Num, db: float, hs: Num) -> Num:
    return step(
        "lp",
        LENGTH,
        HINGE_LENGTH.of(aci),
        minimum(maximum(0.2 * lw + 0.03 * hw, 0.08 * hw + aci.pick(0.00015, 0.022) * fy * db), hs),
    )


def needs_further_detailing(aci: Aci, D_mean: Num, Du: Num) -> Mask:
    """`Du` is that of confined concrete."""
    return step("further detailing", RATIO, FURTHER_DETAILING.of(aci), above(D_mean, 0.5 * Du))


def joint_shear_limit(aci: Aci, Acv: Num, fc: Num, lam: Num) -> Num:
    """Above this shear, a wall that needs the further detailing has its joints roughened or keyed."""
    return step("V,joint", FORCE, JOINTS.of(aci), aci.pick(4, 0.33) * Acv * lam * sqrt(fc))


def further_detailing(aci: Aci, high_shear: bool) -> list[tuple[str, Provision]]:
    """What A.12.3 asks of a wall."""
    spacing = "150 mm" if aci.metric else "6 in."
    rules = [
        ("Give boundary elements by 18.10.6, with a hoop corner or seismic hook at every vertical bar", BOUNDARY_BARS),
        (
            "Where boundary elements are needed, splice shear bars mechanically, by welding, or by laps within "
            f"transverse steel at no more than 6 db and {spacing}",
            SHEAR_BAR_SPLICES,
        ),
        ("Where the slab yields at the wall, run its bars through the joint and anchor them", SLAB_BARS),
        *([("Roughen or key the construction joints", JOINTS)] if high_shear else []),
    ]
    return [(text, clause.of(aci)) for text, clause in rules]
