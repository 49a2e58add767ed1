"""Design moments found by bracketing. It is sure of the depth and near the origin, but is slow and can miss a notch."""

import numpy as np

from corewall.core.maths import Array, Indices
from corewall.core.roots import solve_bracketed
from corewall.core.walls.actions import Plane, SectionModel
from corewall.core.walls.bending import DEPTH_SAMPLES, TRANSITION_SAMPLES

_SCAN = np.radians(np.linspace(0.0, 360.0, 49))
_SHARES_OF_COVERED = np.concatenate([DEPTH_SAMPLES, [2, 8, 100, 1e5]])
_JUMP_WIDTH = 1e-8  # radians


def least_of_each(values: Array, groups: Indices) -> Indices:
    """The position of the least value in each group, in the order of the groups."""
    order = np.lexsort((values, groups))
    return order[np.diff(groups[order], prepend=-1) > 0]


class DesignCurves:
    """phi Pn against the depth of the neutral axis, at each of some angles in radians."""

    def __init__(self, model: SectionModel, angles: Array) -> None:
        self.axes = axes = model.axes(np.exp(1j * angles))
        first, last = model.tension_controlled * axes.dt, model.balanced * axes.dt
        steps_in_width = np.maximum(-axes.ends[0, :, :, 0].real.T / model.beta1, first)
        samples = axes.depth / model.beta1 * _SHARES_OF_COVERED, first + (last - first) * TRANSITION_SAMPLES
        self.depths = np.sort(np.concatenate([*samples, steps_in_width], axis=1))
        Pn = axes.force(np.concatenate([self.depths, last], axis=1))
        Pn, self.Pb = Pn[:, :-1], Pn[:, -1:]
        self.forces = axes.phi(self.depths, Pn, self.Pb) * Pn

    def moments(self, Pu: Array) -> Plane:
        """phi Mn at phi Pn = Pu, which has a row for each angle. Of several depths, the least phi Mn is taken."""
        model, depths, forces = self.axes.model, self.depths, self.forces
        Pu = Pu.clip(np.nextafter(forces.min(axis=1, keepdims=True), np.inf), forces.max(axis=1, keepdims=True))
        carries = forces[:, None, :] >= Pu[:, :, None]
        angle, load, piece = np.nonzero(carries[..., 1:] != carries[..., :-1])
        axes, Pb, targets = self.axes.take(angle), self.Pb[angle], Pu[angle, load]

        def residual(c: Array, which: Indices) -> Array:
            some = axes if len(which) == len(targets) else axes.take(which)
            Pn = some.force(c[:, None])
            difference: Array = (some.phi(c[:, None], Pn, Pb[which]) * Pn)[:, 0] - targets[which]
            return difference

        ends = depths[angle, piece], depths[angle, piece + 1]
        misses = forces[angle, piece] - targets, forces[angle, piece + 1] - targets
        c = solve_bracketed(residual, *ends, *misses, 1e-10 * model.block_stress * model.section.Ag)[:, None]
        Pn, Mn = axes.actions(c)
        found = (axes.phi(c, Pn, Pb) * Mn)[:, 0]
        safest = least_of_each((found * axes.toward[:, 0].conj()).real, angle * Pu.shape[1] + load)
        moments: Plane = found[safest].reshape(Pu.shape)
        return moments


def scan_curves(model: SectionModel) -> DesignCurves:
    return DesignCurves(model, _SCAN[:-1])


def search_angles(scan: DesignCurves, Pu: Array, toward: Plane) -> tuple[Array, Array]:
    """phi Mn in the directions `toward`, and the neutral axis's angle in radians. Of several crossings of the contour,
    the nearest is taken. Both are 0 where the contour does not go round the origin."""
    forces, of_load = np.unique(Pu, return_inverse=True)
    contour = scan.moments(np.tile(forces, (len(_SCAN) - 1, 1)))[:, of_load] * toward.conj()
    contour = np.vstack([contour, contour[:1]])
    surrounds = np.abs(np.angle(contour[1:] * contour[:-1].conj()).sum(axis=0)) > np.pi
    bearing = np.angle(contour)
    crosses = (np.signbit(bearing[:-1]) != np.signbit(bearing[1:])) & (np.abs(np.diff(bearing, axis=0)) < np.pi)
    segment, load = np.nonzero(crosses & surrounds)
    phi_Mn, angle = np.zeros((2, len(Pu)))
    if not len(load):
        return phi_Mn, angle
    before, after = bearing[segment, load], bearing[segment + 1, load]
    latest = np.where(np.abs(before) <= np.abs(after), contour[segment, load], contour[segment + 1, load])

    def moments_at(angles: Array, which: Indices) -> Plane:
        rows = load[which]
        return DesignCurves(scan.axes.model, angles).moments(Pu[rows, None])[:, 0] * toward[rows].conj()

    def residual(angles: Array, which: Indices) -> Array:
        latest[which] = moments_at(angles, which)
        return np.angle(latest[which])

    angles = solve_bracketed(residual, _SCAN[segment], _SCAN[segment + 1], before, after, 1e-9, _JUMP_WIDTH)
    reach = latest.real.copy()
    # The contour jumps where the safe depth changes branch. The weaker side of the jump is taken.
    if len(jumps := np.flatnonzero(np.abs(np.angle(latest)) > 1e-6)):
        sides = angles[jumps] + np.array([[-_JUMP_WIDTH], [_JUMP_WIDTH]])
        reaches = moments_at(sides.ravel(), np.tile(jumps, 2)).real.reshape(2, -1)
        reach[jumps], angles[jumps] = reaches.min(axis=0), np.where(reaches[0] <= reaches[1], *sides)
    nearest = least_of_each(reach, load)
    phi_Mn[load[nearest]], angle[load[nearest]] = np.maximum(reach[nearest], 0.0), angles[nearest]
    return phi_Mn, angle
