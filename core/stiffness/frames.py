"""Beams cast with a slab, and the joints of a frame."""

from typing import NamedTuple

from corewall.core.errors import require
from corewall.core.maths import Num, at_least, at_most, minimum, where
from corewall.core.provision import TEXT, Provision
from corewall.core.stiffness.coupling import GEOMETRY
from corewall.core.units import AREA, INERTIA, LENGTH
from corewall.core.working import note, step

FLANGE_WIDTH = Provision("ACI 318-25", "6.3.2.1", "Effective slab width of a beam (318-19 is taken to agree)", TEXT)
SLAB_IN_STIFFNESS = Provision("ACI 318-19", "A.8.6", "A beam's stiffness includes its effective slab", TEXT)
JOINTS = Provision("ACI 318-19", "A.8.5", "Rigid end offsets to the centre of the joint", TEXT)


class FlangedSection(NamedTuple):
    bf: Num
    Ag: Num
    y_top: Num  # of the centroid, below the top of the slab
    Ig: Num


def flange_width(bw: Num, hf: Num, ln: Num, sw: Num, sides: Num) -> Num:
    require(at_least(ln, hf), "ln is less than hf: are the lengths in the same unit?")
    note("A coupling beam's stiffness leaves the slab out.", SLAB_IN_STIFFNESS)
    both = sides == 2
    overhang = step(
        "overhang", LENGTH, FLANGE_WIDTH, where(both, minimum(8 * hf, sw / 2, ln / 8), minimum(6 * hf, sw / 2, ln / 12))
    )
    return step("bf", LENGTH, FLANGE_WIDTH, bw + sides * overhang)


def flanged_section(bw: float, h: float, hf: float, ln: float, sw: float, sides: float) -> FlangedSection:
    """The gross T or L, bending about a horizontal axis."""
    require(at_most(hf, h), "hf = {hf:length} is more than the overall depth h = {h:length}", hf=hf, h=h)
    bf = flange_width(bw, hf, ln, sw, sides)
    Af = step("Af", AREA, GEOMETRY, (bf - bw) * hf)
    Ag = step("Ag", AREA, GEOMETRY, bw * h + Af)
    y = step("y", LENGTH, GEOMETRY, (bw * h**2 / 2 + Af * hf / 2) / Ag)
    Ig = step("Ig", INERTIA, GEOMETRY, bw * h**3 / 3 + Af * hf**2 / 3 - Ag * y**2)
    return FlangedSection(bf, Ag, y, Ig)


def joint_offset(depth: Num) -> Num:
    """The rigid length at a member's end, where `depth` is that of the member that it frames into."""
    return step("offset", LENGTH, JOINTS, depth / 2)
