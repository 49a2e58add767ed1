"""A coarse table of a section's design strength, from which the strength under any load is estimated.

Angles are spaced, and moments measured, as if the section were stretched until it was equally stiff every way. The
long, narrow contour of a thin wall is then nearly round, and one set of margins serves for every shape.
"""

import cmath
import math
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from corewall.core.aci import Aci
from corewall.core.maths import Array
from corewall.core.walls.actions import Flags, Indices, Plane, model_of
from corewall.core.walls.angle_search import DesignCurves, scan_curves
from corewall.core.walls.section import CrossSection

_EVEN_ANGLES = range(0, 360, 15)
_BESIDE_A_FACE = (0, -2, 2, -6, 6)  # degrees; the moment swings quickly as a shallow block passes along a face
_MOST_FACES = 8
# Depths: as shares of the tension-controlled depth, of the way on to the balanced one, and of the way on from there
# to the depth at which the block covers the section.
_SHALLOW = np.array([1e-9, 0.012, 0.035, 0.07, 0.12, 0.19, 0.28, 0.39, 0.52, 0.67, 0.83])
_TRANSITION = np.array([0.0, 0.2, 0.45, 0.7, 1.0])
_DEEP = np.array([0.04, 0.1, 0.17, 0.25, 0.34, 0.44, 0.56, 0.7, 0.85, 1.0, 2.5, 50.0])
_BALANCED = len(_SHALLOW) + len(_TRANSITION) - 1

_LEAST_RISE = 0.1  # of phi Pn, as a share of the rise with phi held: below this it may turn back between samples
_CLEARANCE = 0.1  # of the origin from the contour, as a share of the contour's greatest radius
_NEAR = 0.05  # a part of the contour within this angle of a load's direction, in radians, may cross it
_STEEP = 0.4  # a part whose angle from the radial has a smaller sine than this may lean back between samples
_SUDDEN = 0.4  # a part that runs through more of phi's range than this may hide a horn
_SHARES = np.array([0.02, 0.35, 0.65, 0.98])  # of the way along a part, for starting from


class Estimate(NamedTuple):
    """Each has a row for each load."""

    phi_Mn: Array
    least: Array  # the true strength is not below this
    is_clear: Flags  # the contour goes well round the origin
    is_folded: Flags  # in about this direction, several depths may carry the force
    is_plain: Flags  # clear, not folded, and crossed once, squarely
    start: Array  # columns as for `Surface.starts`
    near: Flags  # the parts of the contour that may cross the load's direction


class Surface:
    def __init__(self, aci: Aci, section: CrossSection, fc: float, fy: float) -> None:
        self.model = model = model_of(aci, section, fc, fy)
        self.is_doubly_symmetric = _is_doubly_symmetric(section)
        xx, yy, xy = section.second_moments
        xy = 0.0 if self.is_doubly_symmetric else xy
        self._stretch = complex(xx - yy, 2 * xy) / (xx + yy + 2 * math.sqrt(xx * yy - xy * xy))
        toward = self._rounded(np.exp(1j * np.radians(self._spread_angles())))
        toward /= np.abs(toward)

        axes = model.axes(toward)
        first, last = model.tension_controlled, model.balanced
        ratios = np.empty((len(toward), _BALANCED + 1 + len(_DEEP)))
        ratios[:, : _BALANCED + 1] = np.concatenate([first * _SHALLOW, first + (last - first) * _TRANSITION])
        ratios[:, _BALANCED + 1 :] = last + (axes.depth / (model.beta1 * axes.dt) - last) * _DEEP
        c = ratios * axes.dt
        Pn, Mn = axes.actions(c)
        phi = axes.phi(c, Pn, Pn[:, _BALANCED, None])
        forces, moments = phi * Pn, self._rounded(phi * Mn)

        # Once round, and back to the start: the row of the table for each angle.
        rows = np.arange(len(toward))
        if self.is_doubly_symmetric:
            rows = np.concatenate([rows, rows[-2:0:-1]] * 2)
        self._rows = np.append(rows, 0)

        # Where phi Pn turns back, or nearly does, several depths may carry one force.
        lower, upper = forces[:, :-1], forces[:, 1:]
        turns = (upper - lower < _LEAST_RISE * phi[:, 1:] * (Pn[:, 1:] - Pn[:, :-1])) & (phi[:, 1:] < phi[:, :-1])
        self._folds: tuple[Array, Array] | None = None  # the range of such forces, for each part of the contour
        if turns.any():
            margin = 0.008 * model.block_stress * section.Ag
            low = np.where(turns, np.minimum(lower, upper), np.inf).min(axis=1)[self._rows, None] - margin
            high = np.where(turns, np.maximum(lower, upper), -np.inf).max(axis=1)[self._rows, None] + margin
            self._folds = np.minimum(low[:-1], low[1:]), np.maximum(high[:-1], high[1:])
            forces = np.minimum.accumulate(forces[:, ::-1], axis=1)[:, ::-1]  # the deepest is usually the weakest

        # The angles' curves are laid end to end, so that one interpolation serves them all.
        self._force_range = float(forces[:, 0].max()), float(forces[:, -1].min())
        self._offsets = np.arange(len(toward))[:, None] * (2.0 * (self._force_range[1] - self._force_range[0]))
        self._forces, self._moments, self._ratios = (forces + self._offsets).ravel(), moments.ravel(), ratios.ravel()

        angles = np.angle(self._once_round(toward))
        self.angles: Array = angles[0] + (angles - angles[0]) % (2 * np.pi)
        self.angles[-1] = angles[0] + 2 * np.pi

    @cached_property
    def scan(self) -> DesignCurves:
        return scan_curves(self.model)

    def _rounded(self, vectors: Plane) -> Plane:
        """A moment as on the stretched section. The same map takes a direction of bending back from there."""
        return vectors - self._stretch * vectors.conj()

    def _spread_angles(self) -> list[float]:
        """In degrees on the stretched section: evenly, and closer where the axis is parallel to a long face."""
        corners = _convex_hull(self.model.section.vertices.tolist())
        sides = [end - start for start, end in zip(corners, [*corners[1:], corners[0]], strict=True)]
        faces = sorted((side - self._stretch * side.conjugate() for side in sides), key=abs, reverse=True)
        normals = [math.degrees(cmath.phase(face)) - 90 for face in faces[:_MOST_FACES]]
        wanted = [normal + offset for offset in _BESIDE_A_FACE for normal in normals]
        # One angle for each degree at most, and the first that is wanted there.
        angles = {round(angle) % 360: angle % 360 for angle in reversed([*wanted, *_EVEN_ANGLES])}
        if self.is_doubly_symmetric:
            return [0.0, *sorted(angle for degree, angle in angles.items() if 0 < degree < 90), 90.0]
        return sorted(angles.values())

    def _once_round(self, vectors: Plane) -> Plane:
        """From a row for each tabulated angle. Of a doubly symmetric section, only a quarter is tabulated."""
        if self.is_doubly_symmetric:
            half = np.concatenate([vectors, -vectors[-2:0:-1].conj()])
            return np.concatenate([half, -half, vectors[:1]])
        return np.concatenate([vectors, vectors[:1]])

    def estimate(self, Pu: Array, toward: Plane) -> Estimate:
        """For moments in the directions `toward`. It is quickest with Pu in ascending order."""
        within = Pu.clip(*self._force_range)
        places = within + self._offsets
        direction = self._rounded(toward)
        scale = np.abs(direction)
        # Each load's contour, turned so that its moment lies along the real axis.
        contour = self._once_round(np.interp(places, self._forces, self._moments)) * (direction.conj() / scale)
        x, y, distances = contour.real, contour.imag, np.abs(contour)
        chords, turns = np.abs(contour[1:] - contour[:-1]), contour[1:] * contour[:-1].conj()
        radius, load = distances.max(axis=0), np.arange(len(Pu))

        below = y < 0
        shares = (y[:-1] / (y[:-1] - y[1:] + 1e-300)).clip(0.0, 1.0)
        reaches = x[:-1] + shares * (x[1:] - x[:-1])
        crosses = (below[:-1] != below[1:]) & (reaches > 0)
        part = np.where(crosses, reaches, np.inf).argmin(axis=0)
        share, reach, crossings = shares[part, load], reaches[part, load], np.add.reduce(crosses)
        is_clear = (crossings % 2 == 1) & (distances.min(axis=0) > _CLEARANCE * radius) & (Pu == within)
        is_clear &= (turns.real + 0.5 * turns.imag).min(axis=0) > 0  # no part passes close by the origin

        # Where phi changes quickly with the angle, the contour has horns, which a direction may cross three times.
        close = np.abs(y) < _NEAR * x
        near = crosses | close[:-1] | close[1:]
        steep = turns.imag < _STEEP * (chords - 0.003 * radius) * distances[1:]
        is_folded = np.zeros(len(Pu), bool)
        if self._folds is not None and Pu.max() >= self._folds[0].min():
            is_folded = (near & (Pu >= self._folds[0]) & (Pu <= self._folds[1])).any(axis=0)
        start, transition = self._starts(within, part, share)
        is_plain = is_clear & (crossings == 1) & (transition < _SUDDEN) & ~(is_folded | (near & steep).any(axis=0))

        # How far the true contour may lie inside the chords. The shares were set by trials on random sections.
        inner = np.where(is_plain, reach, np.minimum(reach, np.where(close, distances, np.inf).min(axis=0)))
        doubt = (0.03 + 0.15 * (is_folded + transition)) * radius + 0.2 * (chords * near).max(axis=0)
        least = np.maximum(inner - doubt, 0.0) * is_clear
        return Estimate(reach * (crossings % 2) / scale, least / scale, is_clear, is_folded, is_plain, start, near.T)

    def starts(self, Pu: Array, near: Flags) -> tuple[Indices, Array]:
        """Several points from which to look for each load's crossings: the load's number, and a row of the angle in
        radians, the step between tabulated angles there, and c/dt."""
        load, part = (np.repeat(numbers, len(_SHARES)) for numbers in np.nonzero(near))
        return load, self._starts(Pu[load], part, np.resize(_SHARES, len(load)))[0]

    def _starts(self, Pu: Array, part: Indices, share: Array) -> tuple[Array, Array]:
        """Also the share of phi's range that each part runs through."""
        ends = np.array([part, part + 1])
        ratios, angles = (
            np.interp(Pu + self._offsets[self._rows[ends], 0], self._forces, self._ratios),
            self.angles[ends],
        )
        step = angles[1] - angles[0]
        first, last = self.model.tension_controlled, self.model.balanced
        between = ratios.clip(first, last)
        start = np.array([angles[0] + share * step, step, ratios[0] + share * (ratios[1] - ratios[0])]).T
        return start, np.abs(between[1] - between[0]) / (last - first)


def _convex_hull(points: list[list[float]]) -> list[complex]:
    """Anticlockwise, by Andrew's monotone chain. A library's takes longer to call than this takes to run."""
    ordered = [complex(x, y) for x, y in sorted(points)]
    hull: list[complex] = []
    for sweep in (ordered, ordered[::-1]):
        chain: list[complex] = []
        for point in sweep:
            while len(chain) > 1:
                turn = (chain[-1] - chain[-2]).conjugate() * (point - chain[-1])
                if turn.imag > 1e-9 * abs(turn):
                    break
                chain.pop()
            chain.append(point)
        hull += chain[:-1]
    return hull


# Gives each point one number, as it is and in each mirror. No two points of a real section get the same.
_MIRRORED_KEYS = np.array([[1.0, math.e], [-1.0, math.e], [1.0, -math.e]])


def _is_doubly_symmetric(section: CrossSection) -> bool:
    """To round-off, which is stricter and quicker than `is_symmetric`."""
    start, end = section.edges[:, 0], section.edges[:, 1]
    keys = _MIRRORED_KEYS @ np.concatenate([section.bar_positions, start, (start + end) / 2]).T
    keys[:, : len(section.bar_areas)] += math.pi * np.sqrt(section.bar_areas)
    keys.sort()
    return bool(np.abs(keys[1:] - keys[0]).max() < 1e-10 * section.size)


surface_of = lru_cache(maxsize=64)(Surface)
