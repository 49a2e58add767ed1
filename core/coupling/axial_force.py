"""Whether the axial force that an analysis gives a coupling beam is small enough to leave out."""

from corewall.core.checks import Check, left_to_drawings, not_checked
from corewall.core.coupling.beam import Beam, BeamResult, Cage
from corewall.core.flexure import PHI_TENSION
from corewall.core.maths import Array, above, cos
from corewall.core.provision import assumption
from corewall.core.units import FORCE

SMALL_AXIAL_FORCE = assumption(
    "A schedule leaves out a beam's compression up to Ag f'c/10, and tension that takes no more of the main bars than "
    "their spare strength or 2%"
)
COMPRESSION_RAISES_VE = assumption(
    "Compression adds about P 0.8 h/ln to a conventional beam's Ve. A schedule leaves that out while it is within the "
    "hoops' spare strength or 10% of Ve"
)


def axial_force_items(beam: Beam, cage: Cage, result: BeamResult, P: Array) -> tuple[list[Check], list[Check]]:
    """A check that stays open if the force matters; otherwise a remark for the engineer. Compression is positive."""
    name, compression, tension = "Axial force", float(P.max()), -float(P.min())
    if above(compression, beam.bw * beam.h * beam.fc / 10):
        return [not_checked(name, SMALL_AXIAL_FORCE, "the axial compression is above Ag f'c/10")], []
    weaker = min(cage.bars.area, (cage.bottom_bars or cage.bars).area)
    share = tension / (PHI_TENSION * 2 * weaker * beam.fy * cos(result.alpha or 0.0))
    on_the_bars = "Shear" if cage.layout == "diagonal" else "Flexure"
    used = next(check.ratio or 0.0 for check in result.checks if check.name == on_the_bars)
    if above(share, max(1 - used, 0.02)):
        why = f"axial tension takes {share:.0%} of the main bars, more than they have to spare"
        return [not_checked(name, SMALL_AXIAL_FORCE, why)], []
    if cage.layout == "conventional" and result.Ve:
        added = compression * 0.8 * beam.h / beam.ln
        if above(added, max(result.phi_Vn - result.Ve, 0.1 * result.Ve)):
            why = f"axial compression adds about {added / result.Ve:.0%} to Ve, more than the hoops have to spare"
            return [not_checked(name, COMPRESSION_RAISES_VE, why)], []
    if not P.any():
        return [], []
    remark = left_to_drawings(name, SMALL_AXIAL_FORCE, "it is small, and is left out. The largest is")
    return [], [remark._replace(kind=FORCE, demand=max(compression, tension))]
