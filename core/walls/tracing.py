"""Finds the nearest crossing of a contour that may turn back, by drawing it ever more finely beside the load.

The foot of a notch is at a kink, where phi reaches a limit or the extreme bar or corner changes, or at a jump in the
safe depth. Newton's method steps over such places. Here a stretch is given up only when the contour could not reach
the load's direction within it, even at over twice the pace that it has on either side.
"""

from typing import NamedTuple

import numpy as np

from corewall.core.maths import Array, Flags, Indices
from corewall.core.walls.actions import Plane
from corewall.core.walls.angle_search import DesignCurves, least_of_each
from corewall.core.walls.newton import at_held_angles
from corewall.core.walls.surface import Surface

_FIRST_CUTS = 8  # of each tabulated part
_CUTS = 6  # of each stretch that is still in question
_MOST_ROUNDS = 6  # a stretch that is still long after these is a jump
_PACE = 2.5
_SHORT = 5e-4  # as a share of the strength: a stretch this short is taken as straight
_ANGLES_AT_ONCE = 256


class _Points(NamedTuple):
    """In order of load and angle. Each starts a stretch, which ends at the next."""

    load: Indices
    angle: Array
    depth_ratio: Array
    moment: Plane  # on the stretched section, with the load's direction as 1
    is_joined: Flags  # to the next
    is_open: Flags  # its stretch is still in question


def _moments(surface: Surface, Pu: Array, angle: Array, start: Array) -> tuple[Plane, Array]:
    """phi Mn, and c/dt where Newton's method found it from `start`."""
    model, moment, depth_ratio = surface.model, np.full(len(Pu), np.nan, complex), start.copy()
    if len(rows := np.flatnonzero(~surface.may_fold(Pu, angle))):
        moment[rows], depth_ratio[rows] = at_held_angles(model, Pu[rows], angle[rows], start[rows])
    rest = np.flatnonzero(np.isnan(moment))
    for first in range(0, len(rest), _ANGLES_AT_ONCE):
        rows = rest[first : first + _ANGLES_AT_ONCE]
        moment[rows] = DesignCurves(model, angle[rows]).moments(Pu[rows, None])[:, 0]
    return moment, depth_ratio


def _runs(points: _Points) -> Plane:
    """How far each stretch would run at the pace of the one before it, at its own, and at that of the one after."""
    is_joined = points.is_joined[:-1]
    width = np.where(is_joined, np.diff(points.angle), 1.0)
    paces = np.tile(np.diff(points.moment) / width, (3, 1))
    np.copyto(paces[0, 1:], paces[1, :-1], where=is_joined[:-1])
    np.copyto(paces[2, :-1], paces[1, 1:], where=is_joined[1:])
    return np.asarray(paces * width)


def _crossing(points: _Points) -> Flags:
    start, end = points.moment[:-1], points.moment[1:]
    is_ahead = (start.real * end.imag - end.real * start.imag) * (end.imag - start.imag) > 0
    return np.asarray(points.is_joined[:-1] & ((start.imag < 0) != (end.imag < 0)) & is_ahead)


def _along_the_load(moment: Plane, lean: Array) -> Array:
    """The part in the load's direction, on the true section. Stretching shears a moment across it by `lean`."""
    return np.asarray(moment.real - lean * moment.imag)


def _in_question(points: _Points, lean: Array) -> Indices:
    """The stretches that may hold the nearest crossing, and are not yet short."""
    load, start, end, runs = points.load[:-1], points.moment[:-1], points.moment[1:], _runs(points)
    along, aside = np.abs(runs.real).max(axis=0), np.abs(runs.imag).max(axis=0)
    swerve = np.abs(runs - runs[1]).max(axis=0)  # large at a kink or a jump, whichever way that runs
    farther, crosses, most = np.maximum(start.real, end.real), _crossing(points), np.full(len(lean), np.inf)
    np.minimum.at(most, load[crosses], (farther + along)[crosses])
    may_reach = (np.abs(start.imag) + np.abs(end.imag) <= _PACE * aside + swerve) & (farther > 0)
    nearer = np.minimum(start.real, end.real) - along
    if_jump = np.minimum(*(_along_the_load(side, lean[load]) for side in (start, end)))
    gain = most[load] - np.where(crosses, np.minimum(nearer, if_jump), nearer)
    # A short stretch that does not cross may still be the very tip of a notch.
    matters = np.where(along + aside > _SHORT * farther, gain >= 0, ~crosses & (gain > 4 * _SHORT * farther))
    return np.flatnonzero(points.is_open[:-1] & may_reach & matters)


def trace(surface: Surface, Pu: Array, toward: Plane, near: Flags) -> tuple[Array, Array]:
    """phi Mn in the directions `toward`, and the angle in radians; both are 0 where the contour is not crossed.
    The parts `near` are drawn more finely from the start."""
    direction = surface.rounded(toward)
    across = surface.rounded(1j * toward) / direction
    lean = across.real / across.imag

    def drawn(load: Indices, angle: Array, start: Array) -> tuple[Plane, Array]:
        moment, depth_ratio = _moments(surface, Pu[load], angle, start)
        return surface.rounded(moment) / direction[load], depth_ratio

    load, angle, start = surface.round_contours(Pu, np.where(near, _FIRST_CUTS, 1))
    is_joined = np.diff(load, append=-1) == 0
    moment, depth_ratio = drawn(load, angle, start)
    moment[~is_joined] = moment[np.roll(~is_joined, 1)]  # or round-off could let the load slip between the two
    points = _Points(load, angle, depth_ratio, moment, is_joined, is_joined)
    shares = np.arange(1, _CUTS) / _CUTS
    for _ in range(_MOST_ROUNDS):
        if not len(cut := _in_question(points, lean)):
            break
        load = points.load[cut].repeat(len(shares))
        angle, start = (
            (values[cut, None] + shares * (values[cut + 1] - values[cut])[:, None]).ravel()
            for values in (points.angle, points.depth_ratio)
        )
        moment, depth_ratio = drawn(load, angle, start)
        is_open, yes = np.zeros(len(points.load), bool), np.ones(len(load), bool)
        is_open[cut] = True
        order = np.argsort(np.concatenate([np.arange(len(is_open)), cut.repeat(len(shares))]), kind="stable")
        both = zip(points._replace(is_open=is_open), (load, angle, depth_ratio, moment, yes, yes), strict=True)
        points = _Points._make(np.concatenate(pair)[order] for pair in both)
    return _nearest(points, lean)


def _nearest(points: _Points, lean: Array) -> tuple[Array, Array]:
    at = np.flatnonzero(_crossing(points))
    start, chord = points.moment[at], points.moment[at + 1] - points.moment[at]
    # The contour jumps where the safe depth changes branch. The weaker side of the jump is taken.
    is_jump = points.is_open[at] & (np.abs(chord) > 2 * _SHORT * np.abs(start))
    own_lean = lean[points.load[at]]
    share = np.where(is_jump, _along_the_load(chord, own_lean) < 0, -start.imag / chord.imag)
    reach = _along_the_load(start + share * chord, own_lean)
    nearest = least_of_each(reach, points.load[at])
    phi_Mn, angle = np.zeros((2, len(lean)))
    at, share = at[nearest], share[nearest]
    phi_Mn[points.load[at]] = np.maximum(reach[nearest], 0.0)
    angle[points.load[at]] = points.angle[at] + share * (points.angle[at + 1] - points.angle[at])
    return phi_Mn, angle
