"""ACI 318's assumptions for flexure and axial force, shared by walls and beams."""

from corewall.core.aci import Aci, AciClause
from corewall.core.maths import Num, at_least, clip, minimum, where
from corewall.core.provision import SECONDARY
from corewall.core.units import RATIO
from corewall.core.working import step


def with_unchecked_number(clause: str, title: str) -> AciClause:
    """A rule that was read in a secondary source, which did not give its clause number."""
    return AciClause(f"{clause} (number unchecked)", title, evidence_2025=SECONDARY)


STRAIN_COMPATIBILITY = with_unchecked_number("22.2", "Plane sections, crushing strain 0.003, stress block of 0.85 f'c")
BLOCK_DEPTH = with_unchecked_number("Table 22.2.2.4.3", "Depth of the stress block")
PHI_FLEXURE = with_unchecked_number("Table 21.2.2", "phi for moment and axial force, tied members")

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
            minimum(0.85 - 0.05 * (fc - aci.pick(4000, 28)) / aci.pick(1000, 7), 0.85),
        ),
    )


def flexural_phi(aci: Aci, et: Num, fy: Num) -> Num:
    return step("phi", RATIO, PHI_FLEXURE.of(aci), clip(0.65 + 0.25 * (et - fy / aci.Es) / 0.003, 0.65, 0.90))
