"""Design strength in a given direction of moment, with the neutral axis free to turn."""

from typing import NamedTuple

import numpy as np

from corewall.core.aci import Aci
from corewall.core.errors import require
from corewall.core.maths import Array, Flags, Num, above, below, cos, everywhere, sin, sqrt
from corewall.core.provision import assumption
from corewall.core.units import ANGLE, MOMENT, RATIO
from corewall.core.walls.angle_search import DesignCurves
from corewall.core.walls.load_cases import LoadCases
from corewall.core.walls.section import CrossSection
from corewall.core.walls.section_checks import moment_ratios
from corewall.core.walls.strength import design_axial_limits, design_state, require_within
from corewall.core.walls.surface import surface_of
from corewall.core.working import RECORDER, note, recording, step

BIAXIAL = assumption("Biaxial ratio: the moment over phi Mn in the same direction, at the same axial force")

_TIE = 1e-7  # ratios that are closer than this share are equal
_FIRST_ROUND = 0.9  # loads whose estimated ratio is within this share of the greatest are solved together


class BiaxialStrength(NamedTuple):
    phi_Mn: Array  # 0 where the axial force alone, acting at the gross centroid, is too much
    angle: Array


class WorstLoad(NamedTuple):
    load: int  # its index
    phi_Mn: float  # 0 if its axial force cannot be carried at the gross centroid
    angle: float


class Contour(NamedTuple):
    """Design strengths once round the section, ending where they start."""

    Mx: Array
    My: Array
    angle: Array


def biaxial_strength(
    aci: Aci, section: CrossSection, Pu: Array, Mux: Array, Muy: Array, fc: float, fy: float
) -> BiaxialStrength:
    """Positive Mux compresses the +y side, and positive Muy the +x side."""
    if not len(Pu):
        return BiaxialStrength(np.zeros(0), np.zeros(0))
    cases = LoadCases(surface_of(aci, section, fc, fy), Pu, Mux, Muy)
    cases.solve(np.arange(len(cases.Pu)))
    return BiaxialStrength(cases.phi_Mn[cases.of_load], cases.angles(np.arange(len(Pu))))


def _beyond_axial_strength(aci: Aci, section: CrossSection, Pu: Array, fc: float, fy: float) -> Flags:
    with recording(None):
        tension, compression = design_axial_limits(aci, section, fc, fy)
    return np.asarray(below(Pu, tension) | above(Pu, compression))


def worst_biaxial(
    aci: Aci, section: CrossSection, Pu: Array, Mux: Array, Muy: Array, fc: float, fy: float
) -> WorstLoad:
    """Of one load or more, that with the greatest ratio, or the first of several. Only those that can govern are
    solved. An axial force that cannot be carried governs, whatever its moment."""
    cases = LoadCases(surface_of(aci, section, fc, fy), Pu, Mux, Muy)
    Mu, of_load = np.hypot(Mux, Muy), cases.of_load
    beyond = _beyond_axial_strength(aci, section, Pu, fc, fy)
    if beyond.any():
        cases.phi_Mn[of_load[beyond]] = 0.0
    likely, most = moment_ratios(Mu, cases.estimate.phi_Mn[of_load]), moment_ratios(Mu, cases.estimate.least[of_load])
    # Those that are quick to solve go first, since they may rule out the others.
    chosen = (cases.estimate.is_clear & ~cases.estimate.is_folded)[of_load] & (most >= _FIRST_ROUND * likely.max())
    while True:
        wanted = np.zeros(len(cases.Pu), bool)
        wanted[of_load[chosen]] = True
        cases.solve(np.flatnonzero(wanted & np.isnan(cases.phi_Mn)))
        phi_Mn = cases.phi_Mn[of_load]
        unsolved = np.isnan(phi_Mn)
        ratios = np.where(unsolved, -1.0, moment_ratios(Mu, phi_Mn))
        governing = ratios.max() * (1 - _TIE)
        chosen = unsolved & (most >= governing)
        if not chosen.any():
            load = int((ratios >= governing).argmax())
            return WorstLoad(load, float(phi_Mn[load]), float(cases.angles(load)) if phi_Mn[load] else 0.0)
        if governing < 0:
            chosen &= likely >= _FIRST_ROUND * likely.max()


def estimated_ratios(aci: Aci, section: CrossSection, Pu: Array, Mux: Array, Muy: Array, fc: float, fy: float) -> Array:
    """Every load's ratio, for steering a design and never for a verdict. It is infinite where the axial force seems
    too much."""
    cases = LoadCases(surface_of(aci, section, fc, fy), Pu, Mux, Muy)
    carried = ~_beyond_axial_strength(aci, section, Pu, fc, fy)
    return moment_ratios(np.hypot(Mux, Muy), cases.estimate.phi_Mn[cases.of_load] * carried)


def design_contour(aci: Aci, section: CrossSection, Pu: float, fc: float, fy: float) -> Contour:
    """phi Mn about both axes at phi Pn = Pu, with the signs of Mux and Muy, for drawing."""
    with recording(None):
        require_within(Pu, design_axial_limits(aci, section, fc, fy), "design")
    surface = surface_of(aci, section, fc, fy)
    count = len(surface.angles) - 1
    angles = np.interp(np.arange(0, count, 0.5), np.arange(count + 1), surface.angles)
    moments = DesignCurves(surface.model, angles).moments(np.full((len(angles), 1), float(Pu)))[:, 0]
    closed = np.arange(len(angles) + 1) % len(angles)
    return Contour(moments.imag[closed], moments.real[closed], np.degrees(angles[closed]) % 360)


def show_biaxial_working(aci: Aci, section: CrossSection, Pu: Num, fc: Num, fy: Num, angle: Num, phi_Mn: Num) -> None:
    """For a strength and an angle that have been found. It does nothing unless the working is being recorded."""
    if RECORDER.get() is not None:
        note(
            "The neutral axis is turned by trial, until the section's moment lies in the direction asked for.", BIAXIAL
        )
        step("angle", ANGLE, BIAXIAL, angle)
        phi, M_axis, M_cross = design_state(aci, section, Pu, fc, fy, angle, "M_axis")
        if everywhere(abs(phi * np.hypot(M_axis, M_cross) - phi_Mn) <= 1e-4 * phi_Mn):
            Mn = step("Mn", MOMENT, BIAXIAL, sqrt(M_axis**2 + M_cross**2))
            step("phi Mn", MOMENT, BIAXIAL, phi * Mn)
        else:
            note("The strength jumps at this angle, so it is taken from the contour of strengths.", BIAXIAL)
            step("phi Mn", MOMENT, BIAXIAL, phi_Mn)


def _strength_toward(aci: Aci, section: CrossSection, Pu: Num, Mux: Num, Muy: Num, fc: Num, fy: Num) -> tuple[Num, Num]:
    """phi Mn and the angle. Any of the numbers may be an array."""
    require_within(Pu, design_axial_limits(aci, section, fc, fy), "design")
    given = np.broadcast_arrays(Pu, Mux, Muy, fc, fy)
    loads, materials = np.array(given[:3], float).reshape(3, -1), np.array(given[3:], float).reshape(2, -1)
    found = np.empty((2, loads.shape[1]))
    distinct, group = np.unique(materials, axis=1, return_inverse=True)
    for number, (one_fc, one_fy) in enumerate(distinct.T.tolist()):
        rows = group.ravel() == number
        P, Mx, My = loads[:, rows]
        found[:, rows] = biaxial_strength(aci, section, P, Mx, My, one_fc, one_fy)
    phi_Mn, angle = found if given[0].ndim else found[:, 0].tolist()
    require(
        phi_Mn > 0,
        "P = {P:force} cannot be carried at the section's centroid without a moment, since the bars are not "
        "symmetrical about it, so no strength can be measured from zero moment",
        P=Pu,
    )
    show_biaxial_working(aci, section, Pu, fc, fy, angle, phi_Mn)
    return phi_Mn, angle


def free_design_strength(aci: Aci, section: CrossSection, Pu: Num, fc: Num, fy: Num, direction: Num) -> Num:
    """phi Mn for a moment that compresses the side toward `direction`, with no moment across it."""
    return _strength_toward(aci, section, Pu, sin(direction), cos(direction), fc, fy)[0]


def biaxial_ratio(aci: Aci, section: CrossSection, Pu: Num, Mux: Num, Muy: Num, fc: Num, fy: Num) -> tuple[Num, Num]:
    """The demand over the capacity, and the direction from the neutral axis to the compressed side."""
    phi_Mn, angle = _strength_toward(aci, section, Pu, Mux, Muy, fc, fy)
    Mu = step("Mu", MOMENT, BIAXIAL, sqrt(Mux**2 + Muy**2))
    return step("ratio", RATIO, BIAXIAL, Mu / phi_Mn), angle
