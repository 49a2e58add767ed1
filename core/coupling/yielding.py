"""Whether a coupling beam yields first in flexure or in shear."""

from dataclasses import replace
from typing import NamedTuple

from corewall.core.aci import Aci
from corewall.core.coupling import strength
from corewall.core.coupling.beam import Beam, Cage
from corewall.core.coupling.check import refuse_contradictions
from corewall.core.coupling.conventional_check import end_moments, faces_of, hinge_shear
from corewall.core.coupling.diagonal_check import angle_of
from corewall.core.detailing import require_permitted_steel
from corewall.core.flexure import PROBABLE
from corewall.core.maths import at_most, cos, label_where
from corewall.core.provision import TEXT, Provision, assumption
from corewall.core.stiffness.coupling import span_to_depth
from corewall.core.units import AREA, FORCE, RATIO
from corewall.core.working import note, step

YIELD_SHEAR = Provision(
    "PEER/ATC-72-1 (2010)", "coupling beams", "Yield at the lesser of 2 Mn/ln and the shear strength", TEXT
)
DIAGONAL_MOMENT = assumption(
    "Mn of a diagonal beam counts the horizontal component of the diagonals, and no other bars"
)
STRONG_BARS = assumption("The probable shear takes the measured yield strength where that is above 1.25 fy")


class Yielding(NamedTuple):
    V_flexure: float
    V_shear: float
    mode: str
    Vy: float
    Vpr: float


def yielding(aci: Aci, specified: Beam, actual: Beam, cage: Cage) -> Yielding:
    """`actual` has the strengths to use for yield. The probable shear starts from the specified ones."""
    refuse_contradictions(cage)
    span_to_depth(specified.ln, specified.h)
    require_permitted_steel(aci, "fy", specified.fy)
    require_permitted_steel(aci, "fyt", specified.fyt)
    if actual.fy > PROBABLE * specified.fy:
        note("The bars yield above 1.25 fy, so for the probable shear fy is taken as fye/1.25.", STRONG_BARS)
        specified = replace(specified, fy=actual.fy / PROBABLE)
    bw, h, fc, fy = actual.bw, actual.h, actual.fc, actual.fy
    if cage.layout == "diagonal":
        _, y, alpha = angle_of(aci, actual, cage)
        Avd = cage.bars.area
        As = step("As", AREA, DIAGONAL_MOMENT, Avd * cos(alpha))
        Mn1 = Mn2 = strength.yielding_moment(aci, bw, h - y, As, y, As, fc, fy).M
        V_shear = float(strength.diagonal_strength(aci, Avd, fy, alpha, bw, h, fc))
        Vpr = float(strength.diagonal_probable_shear(Avd, specified.fy, alpha))
    else:
        faces = faces_of(aci, actual, cage)
        d = h - max(faces.top_inset, faces.bottom_inset)
        Mn1, Mn2 = (end.M for end in end_moments(aci, actual, faces, fy))
        Vpr, _, Vc = hinge_shear(aci, specified, faces, d)
        V_shear = float(
            strength.hoop_strength(aci, Vc, cage.legs_vertical * cage.hoop.Ab, actual.fyt, cage.s, bw, h, d, fc)
        )
    V_flexure = float(step("V_flexure", FORCE, YIELD_SHEAR, (Mn1 + Mn2) / actual.ln))
    mode = step("first to yield", RATIO, YIELD_SHEAR, label_where(at_most(V_flexure, V_shear), "flexure", "shear"))
    return Yielding(V_flexure, V_shear, str(mode), step("Vy", FORCE, YIELD_SHEAR, min(V_flexure, V_shear)), Vpr)
