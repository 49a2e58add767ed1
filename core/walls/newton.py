"""Newton's method on the neutral axis's angle and depth together, for many loads at once."""

import numpy as np

from corewall.core.flexure import PHI_COMPRESSION
from corewall.core.maths import Array
from corewall.core.walls.actions import Plane, SectionModel

_NUDGE = 1e-6  # for the derivatives
_TURNS, _DEEPENINGS = np.array([[0.0], [_NUDGE]]), np.array([1.0, 1.0 + _NUDGE, 0.0])
_SETTLED = 1e-4  # a step this small leaves an error of about its square
_FARTHEST = 1.4  # steps in angle from the start; another start is nearer to a crossing beyond that
_MOST_ITERATIONS = 12
_LEAST_RISE = 0.2  # of phi Pn, as a share of the rise with phi held: below this it may turn back close by


def refine(model: SectionModel, Pu: Array, toward: Plane, start: Array) -> tuple[Array, Array, Plane]:
    """phi Mn in the directions `toward`, the angle in radians, and the contour's run there over one step in angle, with
    `toward` as 1. phi Mn is NaN where the method does not settle.

    `start` has rows of an angle, a step in angle over which the moment changes moderately, and c/dt.
    """
    angle, angle_step, depth_ratio = start.T
    phi_Mn, final_angle = np.full((2, len(Pu)), np.nan)
    rows, back, limit, run = np.arange(len(Pu)), toward.conj(), 0.7, np.zeros(len(Pu), complex)
    # The third depth is the balanced one, which only ACI 318-25's phi needs.
    depths = 3 if model.aci.edition >= 2025 else 2
    with np.errstate(all="ignore"):  # a step that is not a number never settles
        for _ in range(_MOST_ITERATIONS):
            axes = model.axes(np.exp(1j * (angle + _TURNS * angle_step)).ravel())
            ratios = depth_ratio[:, None] * _DEEPENINGS[:depths]
            ratios[:, 2:] = model.balanced
            c = (axes.dt.reshape(2, -1, 1) * ratios).reshape(-1, depths)
            Pn, Mn = axes.actions(c)
            phi = axes.phi(c, Pn, Pn[:, -1:])
            forces, moments = (phi * Pn).reshape(2, -1, depths), (phi * Mn).reshape(2, -1, depths)
            P, M = forces[0, :, 0], moments[0, :, 0]
            # With the depth following the angle so that the force stays at Pu, the moment is `held` + turn `swing`.
            stiffness = forces[0, :, 1] - P
            to_force, with_turn = (Pu - P) / stiffness, (P - forces[1, :, 0]) / stiffness
            by_depth = moments[0, :, 1] - M
            held, swing = (M + to_force * by_depth) * back, (moments[1, :, 0] - M + with_turn * by_depth) * back
            nudges = -held.imag / swing.imag
            turn = (nudges * _NUDGE).clip(-limit, limit)
            deepen = (to_force * _NUDGE + with_turn * turn).clip(-limit, limit)
            angle, depth_ratio = angle + turn * angle_step, depth_ratio * np.exp(deepen)
            settled = np.abs(turn) + np.abs(deepen) < _SETTLED
            done = settled | ~(np.abs(angle - start[rows, 0]) < _FARTHEST * angle_step)
            if done.any():
                reach = (held.real + nudges * swing.real)[settled]
                phi_Mn[rows[settled]], final_angle[rows[settled]] = np.where(reach > 0, reach, np.nan), angle[settled]
                run[rows] = swing / _NUDGE
                if done.all():
                    break
                rest = ~done
                rows, Pu, back = rows[rest], Pu[rest], back[rest]
                angle, angle_step, depth_ratio = angle[rest], angle_step[rest], depth_ratio[rest]
            limit *= 0.75  # so that it cannot go back and forth for ever
    return phi_Mn, final_angle, run


def at_held_angles(model: SectionModel, Pu: Array, angle: Array, start: Array) -> tuple[Plane, Array]:
    """phi Mn at phi Pn = Pu, and c/dt, for which `start` is a guess. phi Mn is NaN where the method does not
    settle, or another depth may carry the force too."""
    phi_Mn, found = np.full(len(Pu), np.nan, complex), start.copy()
    axes, rows, depth_ratio, limit = model.axes(np.exp(1j * angle)), np.arange(len(Pu)), start, 0.7
    Pb = axes.force(model.balanced * axes.dt)
    with np.errstate(all="ignore"):
        for _ in range(_MOST_ITERATIONS):
            c = axes.dt * depth_ratio[:, None] * _DEEPENINGS[:2]
            Pn, Mn = axes.actions(c)
            phi = axes.phi(c, Pn, Pb[rows])
            (P, deeper_P), (M, deeper_M) = (phi * Pn).T, (phi * Mn).T
            nudges = (Pu[rows] - P) / (deeper_P - P)
            depth_ratio = depth_ratio * np.exp((nudges * _NUDGE).clip(-limit, limit))
            settled = np.abs(nudges) * _NUDGE < _SETTLED
            is_alone = deeper_P - P > _LEAST_RISE * phi[:, 0] * (Pn[:, 1] - Pn[:, 0])
            is_alone &= (depth_ratio > model.balanced) | (Pu[rows] < PHI_COMPRESSION * Pb[rows, 0])
            sure = settled & is_alone
            phi_Mn[rows[sure]], found[rows[settled]] = (M + nudges * (deeper_M - M))[sure], depth_ratio[settled]
            if not len(rest := np.flatnonzero(~settled)):
                break
            axes, rows, depth_ratio, limit = axes.take(rest), rows[rest], depth_ratio[rest], 0.75 * limit
    return phi_Mn, found
