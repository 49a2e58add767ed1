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
from corewall.core.flexure import PHI_TENSION
from corewall.core.maths import Array, Flags, Indices
from corewall.core.walls.actions import Plane, model_of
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
_NEAR = 0.08  # a part of the contour within this angle of a load's direction, in radians, may cross it
_STEEP = 0.6  # a part whose angle from the radial has a smaller sine than this may lean back between samples
_SUDDEN = 0.005  # a part along which phi changes by more than this may hide a horn
_SLANTED, _SUDDEN_IF_SQUARE = 0.85, 0.15  # the change must be greater where that sine is above this
_NOTCHED = 0.66  # but not below this phi, since the foot of a notch is where phi reaches its least
_BESIDE_A_HORN = 0.35  # radians: no load this close to a part that may hide a horn is taken as plain
_HORN_REACH = 0.8  # how far to the side of such a part, as a share of its length


class Estimate(NamedTuple):
    """Each has a row for each load."""

    phi_Mn: Array
    least: Array  # a lower bound on the true strength, with margins set by trial
    is_clear: Flags  # the contour goes well round the origin
    is_folded: Flags  # in about this direction, several depths may carry the force
    is_plain: Flags  # clear, not folded, far from any horn, and crossed once, squarely
    start: Array  # columns of the angle in radians, the step between tabulated angles there, and c/dt
    near: Flags  # the parts of the contour that may cross the load's direction
    stride: Array  # the longest of those, on the scale of phi_Mn


class _Contours(NamedTuple):
    """A row for each axial force. A part is the stretch between two neighbouring points."""

    points: Plane
    radius: Array  # the greatest
    passes_wide: Flags  # of the origin
    is_forward: Flags  # the part runs anticlockwise
    spread: Array  # how far to the side of its ends the part may reach
    doubt: Array  # how far inside its chord it may lie
    floor: Array  # for a part that may be crossed more than once, its least distance from the origin; else infinite
    horn_spread: Array | None  # how far to its side a horn may show, or 0


class Surface:
    def __init__(self, aci: Aci, section: CrossSection, fc: float, fy: float) -> None:
        self.model = model = model_of(aci, section, fc, fy)
        self.is_doubly_symmetric = _is_doubly_symmetric(section)
        xx, yy, xy = section.second_moments
        xy = 0.0 if self.is_doubly_symmetric else xy
        self._stretch = complex(xx - yy, 2 * xy) / (xx + yy + 2 * math.sqrt(xx * yy - xy * xy))
        corners = _convex_hull(section.vertices.tolist())
        sides = [end - start for start, end in zip(corners, [*corners[1:], corners[0]], strict=True)]
        toward = self.rounded(np.exp(1j * np.radians(self._spread_angles(sides))))
        toward /= np.abs(toward)

        axes = model.axes(toward)
        first, last = model.tension_controlled, model.balanced
        ratios = np.empty((len(toward), _BALANCED + 1 + len(_DEEP)))
        ratios[:, : _BALANCED + 1] = np.concatenate([first * _SHALLOW, first + (last - first) * _TRANSITION])
        ratios[:, _BALANCED + 1 :] = last + (axes.depth / (model.beta1 * axes.dt) - last) * _DEEP
        c = ratios * axes.dt
        Pn, Mn = axes.actions(c)
        phi = axes.phi(c, Pn, Pn[:, _BALANCED, None])
        forces, moments = phi * Pn, self.rounded(phi * Mn)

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
            low = np.where(turns, np.minimum(lower, upper), np.inf).min(axis=1)[self._rows] - margin
            high = np.where(turns, np.maximum(lower, upper), -np.inf).max(axis=1)[self._rows] + margin
            self._folds = np.minimum(low[:-1], low[1:]), np.maximum(high[:-1], high[1:])
            forces = np.minimum.accumulate(forces[:, ::-1], axis=1)[:, ::-1]  # the deepest is usually the weakest

        # The angles' curves are laid end to end, so that one interpolation serves them all.
        self._force_range = float(forces[:, 0].max()), float(forces[:, -1].min())
        self._offsets = np.arange(len(toward))[:, None] * (2.0 * (self._force_range[1] - self._force_range[0]))
        self._forces, self._moments, self._ratios = (forces + self._offsets).ravel(), moments.ravel(), ratios.ravel()
        self._phi = phi.ravel()
        self.is_rectangle = len(sides) == 4 and math.isclose((sides[0].conjugate() * sides[1]).imag, section.Ag)
        self._horns_from = math.inf  # a plain rectangle has none at any force
        if not self.is_rectangle:
            self._horns_from = float(forces[:, :-1][phi[:, 1:] < PHI_TENSION - _SUDDEN].min())

        angles = np.angle(self._once_round(toward))
        self.angles: Array = angles[0] + (angles - angles[0]) % (2 * np.pi)
        self.angles[-1] = angles[0] + 2 * np.pi

    @cached_property
    def scan(self) -> DesignCurves:
        return scan_curves(self.model)

    def rounded(self, vectors: Plane) -> Plane:
        """A moment as on the stretched section. The same map takes a direction of bending back from there."""
        return vectors - self._stretch * vectors.conj()

    def _spread_angles(self, sides: list[complex]) -> list[float]:
        """In degrees on the stretched section: evenly, and closer where the axis is parallel to a long face."""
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

    def _contours(self, Pu: Array) -> _Contours:
        places = Pu + self._offsets
        points = np.ascontiguousarray(self._once_round(np.interp(places, self._forces, self._moments)).T)
        starts, ends, distances = points[:, :-1], points[:, 1:], np.abs(points)
        chords, turns, radius = np.abs(ends - starts), ends * starts.conj(), distances.max(axis=1, keepdims=True)
        inner = np.minimum(distances[:, :-1], distances[:, 1:])
        passes_wide = ((inner > _CLEARANCE * radius) & (turns.real + 0.5 * turns.imag > 0)).all(axis=1)
        slant = turns.imag / (distances[:, 1:] + 1e-300)  # the chord, times the sine of its angle from the radial
        rough, spread = slant < _STEEP * (chords - 0.003 * radius), _NEAR * inner
        horn_spread = None
        if Pu[-1] > self._horns_from:
            # Where phi changes quickly with the angle, the contour has horns, which a direction may cross three times.
            # The tip of one, or the notch beside it, may lie between two samples and well off their chord.
            phi = np.interp(places, self._forces, self._phi)[self._rows].T
            change = np.abs(phi[:, 1:] - phi[:, :-1])
            has_foot = np.minimum(phi[:, 1:], phi[:, :-1]) < _NOTCHED
            prone = (slant < _SLANTED * chords) | has_foot
            sudden = (change > _SUDDEN_IF_SQUARE) | ((change > _SUDDEN) & prone)
            # A part that goes into a notch and out again has a short chord, so its neighbours' give its true pace.
            beside = np.maximum(np.roll(chords, 1, axis=1), np.roll(chords, -1, axis=1))
            reach = np.maximum(2 * spread, _HORN_REACH * np.maximum(chords, beside * has_foot))
            rough, spread = rough | sudden, np.where(sudden, reach, spread)
            horn_spread = np.maximum(spread, _BESIDE_A_HORN * inner) * sudden
        # The shares were set by trials on random sections.
        doubt = 0.03 * radius + 0.2 * chords
        floor = np.where(rough, inner - doubt - 0.07 * radius, np.inf)
        return _Contours(points, radius[:, 0], passes_wide, turns.imag > 0, spread, doubt, floor, horn_spread)

    def estimate(self, Pu: Array, toward: Plane) -> Estimate:
        """For moments in the directions `toward`. Pu must be in ascending order."""
        within, is_new = Pu.clip(*self._force_range), np.ones(len(Pu), bool)
        np.greater(Pu[1:], Pu[:-1], out=is_new[1:])
        contours, of_load, loads = self._contours(within[is_new]), is_new.cumsum() - 1, np.arange(len(Pu))
        direction = self.rounded(toward)
        scale = np.abs(direction)
        # Each load's contour, turned so that its moment lies along the real axis.
        points = contours.points.take(of_load, axis=0)
        points *= (direction.conj() / scale)[:, None]
        below, aside = points.imag < 0, np.where(points.real > 0, np.abs(points.imag), np.inf)
        crosses = (below[:, :-1] != below[:, 1:]) & (below[:, :-1] == contours.is_forward.take(of_load, axis=0))
        aside = np.minimum(aside[:, :-1], aside[:, 1:])
        near = crosses | (aside < contours.spread.take(of_load, axis=0))
        near[:, 0] |= ~near.any(axis=1)  # so that every load has a part

        # From here on, only the parts near each load's direction are looked at.
        load, part = np.divmod(np.flatnonzero(near), near.shape[1])
        firsts, force, crossed = load.searchsorted(loads), of_load[load], crosses[load, part]
        start, chord = points[load, part], points[load, part + 1] - points[load, part]
        shares = -start.imag * crossed / np.where(crossed, chord.imag, 1.0)
        reaches = start.real + shares * chord.real
        nearest = np.lexsort((np.where(crossed, reaches, np.inf), load))[firsts]
        crossings = np.add.reduceat(crossed, firsts, dtype=int)
        reach = reaches[nearest] * (crossings % 2)
        is_clear = contours.passes_wide[of_load] & (reach > 0) & (Pu == within)
        is_folded = np.zeros(len(Pu), bool)
        if self._folds is not None:
            in_fold = (Pu[load] >= self._folds[0][part]) & (Pu[load] <= self._folds[1][part])
            is_folded = np.logical_or.reduceat(in_fold, firsts)
        floor = np.minimum.reduceat(contours.floor[force, part], firsts)
        doubt = np.maximum.reduceat(contours.doubt[force, part], firsts) + 0.1 * is_folded * contours.radius[of_load]
        is_plain = is_clear & (crossings == 1) & (floor == np.inf) & ~is_folded
        if contours.horn_spread is not None:
            by_horn = (aside < contours.horn_spread.take(of_load, axis=0)).any(axis=1)
            is_plain, doubt = is_plain & ~by_horn, doubt + 0.1 * by_horn * reach
        return Estimate(
            phi_Mn=reach / scale,
            least=np.maximum(np.minimum(reach - doubt, floor), 0.0) * is_clear / scale,
            is_clear=is_clear,
            is_folded=is_folded,
            is_plain=is_plain,
            start=self._starts(within, part[nearest], shares[nearest]),
            near=near,
            stride=np.maximum.reduceat(np.abs(chord), firsts) / scale,
        )

    def round_contours(self, Pu: Array, cuts: Indices) -> tuple[Indices, Array, Array]:
        """Points once round each load's contour, with each part cut into as many as `cuts` says: the load's number,
        the angle in radians, and a guess at c/dt. The last point of each is its first again."""
        counts = np.column_stack([cuts, np.ones(len(cuts), int)]).ravel()
        load, part = np.divmod(np.arange(len(counts)).repeat(counts), cuts.shape[1] + 1)
        share = (np.arange(len(load)) - (counts.cumsum() - counts).repeat(counts)) / counts.repeat(counts)
        is_last = part == cuts.shape[1]
        angle, _, depth_ratio = self._starts(Pu[load].clip(*self._force_range), part - is_last, share + is_last).T
        return load, angle, depth_ratio

    def may_fold(self, Pu: Array, angle: Array) -> Flags:
        """Whether several depths may carry each force, at about that angle."""
        if self._folds is None:
            return np.zeros(len(Pu), bool)
        part = self.angles[1:-1].searchsorted(angle)
        return np.asarray((Pu >= self._folds[0][part]) & (Pu <= self._folds[1][part]))

    def _starts(self, Pu: Array, part: Indices, share: Array) -> Array:
        ends = np.array([part, part + 1])
        ratios = np.interp(Pu + self._offsets[self._rows[ends], 0], self._forces, self._ratios)
        angle = self.angles[part]
        step = self.angles[1:][part] - angle
        return np.array([angle + share * step, step, ratios[0] + share * (ratios[1] - ratios[0])]).T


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
