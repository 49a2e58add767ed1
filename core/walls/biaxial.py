"""Design strength in a given direction of moment, with the neutral axis free to turn."""

from typing import NamedTuple

import numpy as np

from corewall.core.aci import Aci
from corewall.core.errors import require
from corewall.core.maths import Array, Num, cos, sin, sqrt
from corewall.core.provision import assumption
from corewall.core.roots import solve_bracketed
from corewall.core.units import ANGLE, MOMENT, RATIO
from corewall.core.walls.bending import Bending
from corewall.core.walls.section import CrossSection
from corewall.core.walls.strength import design_axial_limits, design_state, require_within
from corewall.core.working import RECORDER, note, step

BIAXIAL = assumption("Biaxial ratio: the moment over phi Mn in the same direction, at the same axial force")

_SCAN = np.linspace(0.0, 360.0, 49)


class BiaxialStrength(NamedTuple):
    phi_Mn: Array  # 0 where the axial force alone, acting at the gross centroid, is too much
    angle: Array


def _design_moments(aci: Aci, section: CrossSection, Pu: Array, fc: float, fy: float, angle: float) -> np.ndarray:
    """As complex numbers that point to the compressed side."""
    bending = Bending(aci, section, fc, fy, angle)
    state = bending.at_factored_force(Pu)
    moments: np.ndarray = (
        bending.phi(state.c, state.P) * (state.M + 1j * state.M_cross) * np.exp(1j * np.radians(angle))
    )
    return moments


def biaxial_strength(
    aci: Aci, section: CrossSection, Pu: Array, Mux: Array, Muy: Array, fc: float, fy: float
) -> BiaxialStrength:
    """Positive Mux compresses the +y side, and positive Muy the +x side."""
    to_demand = np.exp(-1j * np.arctan2(Mux, Muy))  # turns the demand onto the real axis
    scan = np.array([_design_moments(aci, section, Pu, fc, fy, angle) for angle in _SCAN[:-1]]) * to_demand
    scan = np.vstack([scan, scan[:1]])
    # A contour that goes round the origin passes every direction; otherwise no ratio can be measured from it.
    turning = np.angle(scan[1:] * scan[:-1].conj())
    surrounds = np.abs(turning.sum(axis=0)) > np.pi
    bearing = np.angle(scan)
    crosses = (np.signbit(bearing[:-1]) != np.signbit(bearing[1:])) & (np.abs(np.diff(bearing, axis=0)) < np.pi)
    segment, load = np.nonzero(crosses & surrounds)

    def moments_at(angles: Array, which: np.ndarray) -> np.ndarray:
        rows = zip(angles.tolist(), load[which].tolist(), strict=True)
        return np.array(
            [_design_moments(aci, section, Pu[i : i + 1], fc, fy, angle)[0] * to_demand[i] for angle, i in rows]
        )

    ends = _SCAN[segment] + 360, _SCAN[segment + 1] + 360, bearing[segment, load], bearing[segment + 1, load]
    angles = solve_bracketed(lambda angle, which: np.angle(moments_at(angle, which)), *ends, 1e-9)
    # Either side of the root, since the contour jumps where the safe neutral-axis depth changes branch.
    every = np.arange(len(load))
    reach = np.minimum(*(moments_at(angles + nudge, every).real for nudge in (-1e-8, 1e-8)))
    phi_Mn, angle = np.zeros(len(Pu)), np.zeros(len(Pu))
    for i in np.argsort(-reach):  # the least is written last
        phi_Mn[load[i]], angle[load[i]] = max(reach[i], 0.0), angles[i] % 360
    return BiaxialStrength(phi_Mn, angle)


def show_biaxial_working(aci: Aci, section: CrossSection, Pu: Num, fc: Num, fy: Num, angle: Num, phi_Mn: Num) -> None:
    """For a strength and an angle that have been found. It does nothing unless the working is being recorded."""
    if RECORDER.get() is not None:
        note(
            "The neutral axis is turned by trial, until the section's moment lies in the direction asked for.", BIAXIAL
        )
        step("angle", ANGLE, BIAXIAL, angle)
        _, _, across = design_state(aci, section, Pu, fc, fy, angle)
        note("M_cross is the moment at right angles to M, and phi Mn is phi times their resultant.", BIAXIAL)
        step("M_cross", MOMENT, BIAXIAL, across)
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
