"""The plan of a pier: legs, and the joints where they meet."""

import math
from collections.abc import Sequence
from functools import cached_property
from itertools import combinations, pairwise
from typing import NamedTuple

from corewall.core.errors import InputError
from corewall.core.provision import assumption

LEGS = assumption(
    "A pier is a set of legs. Legs that touch are joined where their centrelines meet, and a corner is filled once"
)
MOST_LEGS = 60

_PARALLEL = 0.02  # the sine of the angle between two legs
_IN_LINE = math.sin(math.radians(20))  # a slighter bend is no corner
_TOUCHING = 0.02  # of a thickness

Point = tuple[float, float]


class Leg(NamedTuple):
    """A centreline and a thickness."""

    x0: float
    y0: float
    x1: float
    y1: float
    t: float
    name: str = ""

    @property
    def length(self) -> float:
        return math.hypot(self.x1 - self.x0, self.y1 - self.y0)

    @property
    def unit(self) -> Point:
        length = self.length
        return (self.x1 - self.x0) / length, (self.y1 - self.y0) / length

    def point(self, s: float, offset: float = 0.0) -> Point:
        """At `s` from the first point, and `offset` to the left of the centreline."""
        ux, uy = self.unit
        return self.x0 + s * ux - offset * uy, self.y0 + s * uy + offset * ux

    def local(self, point: Point) -> Point:
        """The inverse of `point`."""
        (ux, uy), dx, dy = self.unit, point[0] - self.x0, point[1] - self.y0
        return dx * ux + dy * uy, dy * ux - dx * uy

    def corners(self, start: float, end: float, width: float) -> list[Point]:
        """Anticlockwise."""
        half = width / 2
        return [self.point(s, offset) for s, offset in ((start, -half), (end, -half), (end, half), (start, half))]

    def between(self, start: float, end: float) -> "Leg":
        return Leg(*self.point(start), *self.point(end), self.t, self.name)


class Joint(NamedTuple):
    """Another leg, as one leg meets it."""

    s: float
    other: int
    half: float  # of the other leg's thickness, measured along this one. 0 if the two are in line
    node: int


class Span(NamedTuple):
    """The part of a leg between two joints."""

    leg: int
    length: float
    first: int
    second: int


class Plan:
    """`legs` keep their order and their sense, but an end within a joint is moved to the joint's centre."""

    def __init__(self, legs: Sequence[Leg]) -> None:
        drawn = [leg._replace(name=leg.name or f"leg {number}") for number, leg in enumerate(legs, 1)]
        _refuse_impossible(drawn)
        self.joints: list[list[Joint]] = [[] for _ in drawn]
        nodes = 0
        for i, j in combinations(range(len(drawn)), 2):
            if meeting := _meeting(drawn[i], drawn[j]):
                (s_i, half_i), (s_j, half_j) = meeting
                self.joints[i].append(Joint(s_i, j, half_i, nodes))
                self.joints[j].append(Joint(s_j, i, half_j, nodes))
                nodes += 1
        self.legs = [self._snapped(i, drawn) for i in range(len(drawn))]
        self._merge_nodes(nodes)

    def _snapped(self, i: int, drawn: Sequence[Leg]) -> Leg:
        leg, joints = drawn[i], sorted(self.joints[i])
        if not joints:
            return leg

        def reaches(joint: Joint, end: float) -> bool:
            t = drawn[joint.other].t
            return abs(joint.s - end) <= (joint.half or max(t, leg.t) / 2) + _TOUCHING * t

        start = next((joint.s for joint in joints if reaches(joint, 0.0)), 0.0)
        end = next((joint.s for joint in reversed(joints) if reaches(joint, leg.length)), leg.length)
        if end - start < 0.25 * leg.t:
            raise InputError(f"{leg.name} lies within {drawn[joints[0].other].name}: lengthen it or remove it")
        self.joints[i] = [joint._replace(s=joint.s - start) for joint in joints]
        return leg.between(start, end)

    def _merge_nodes(self, count: int) -> None:
        """Three or more legs may meet at one place."""
        sets = _Sets(count)
        for leg, joints in zip(self.legs, self.joints, strict=True):
            for a, b in pairwise(joints):
                if b.s - a.s <= min(self.legs[a.other].t, self.legs[b.other].t, leg.length) / 2:
                    sets.join(a.node, b.node)
        self.joints = [[joint._replace(node=sets.find(joint.node)) for joint in joints] for joints in self.joints]

    def joints_at(self, leg: int, end: int) -> list[Joint]:
        """At its first end (0) or its second (1)."""
        joints, length = self.joints[leg], self.legs[leg].length
        if not joints or abs(joints[-end].s - end * length) > 1e-6 * length:
            return []
        return [joint for joint in joints if joint.node == joints[-end].node]

    def continues(self, leg: int, end: int) -> bool:
        """Whether another leg carries on in line from this end."""
        return any(not joint.half for joint in self.joints_at(leg, end))

    @cached_property
    def shares_its_line(self) -> list[bool]:
        """For each leg, whether another lies on its line, as beyond a door."""

        def is_on(a: Leg, b: Leg) -> bool:
            return all(abs(a.local(point)[1]) < max(a.t, b.t) for point in (b[:2], b[2:4]))

        return [any(is_on(a, b) for b in self.legs if b is not a) for a in self.legs]

    @cached_property
    def extents(self) -> list[tuple[float, float]]:
        """Where each leg's concrete starts and ends: at a corner, on the far face of the other leg."""
        return [(-self._reach(i, 0), leg.length + self._reach(i, 1)) for i, leg in enumerate(self.legs)]

    def _reach(self, i: int, end: int) -> float:
        if self.continues(i, end):
            return 0.0
        leg, reach = self.legs[i], 0.0
        for joint in self.joints_at(i, end):
            other, length = self.legs[joint.other], joint.half
            for other_end in (0, 1):
                if any(seen.other == i for seen in self.joints_at(joint.other, other_end)):
                    # A blunt corner ends at its mitre, short of the other leg's far face.
                    cos = _dot(leg.unit, other.unit) * (1 if end == other_end else -1)
                    length = min(length, max(joint.half * (1 + cos * leg.t / other.t), 0.0))
            reach = max(reach, length)
        return reach

    @cached_property
    def spans(self) -> list[Span]:
        return [
            Span(leg, b.s - a.s, a.node, b.node)
            for leg, joints in enumerate(self.joints)
            for a, b in pairwise(joints)
            if a.node != b.node
        ]

    @cached_property
    def pieces(self) -> list[list[int]]:
        """The legs of each separate piece."""
        sets = _Sets(len(self.legs))
        for leg, joints in enumerate(self.joints):
            for joint in joints:
                sets.join(leg, joint.other)
        pieces: dict[int, list[int]] = {}
        for leg in range(len(self.legs)):
            pieces.setdefault(sets.find(leg), []).append(leg)
        return list(pieces.values())

    @cached_property
    def centroid(self) -> Point:
        """Of the legs on their centrelines, which is where an analysis program gives the forces."""
        areas = [leg.length * leg.t for leg in self.legs]
        middles = [leg.point(leg.length / 2) for leg in self.legs]
        x, y = (sum(A * middle[axis] for A, middle in zip(areas, middles, strict=True)) / sum(areas) for axis in (0, 1))
        return x, y


class _Sets:
    def __init__(self, count: int) -> None:
        self._parents = list(range(count))

    def find(self, item: int) -> int:
        while self._parents[item] != item:
            item = self._parents[item]
        return item

    def join(self, a: int, b: int) -> None:
        self._parents[self.find(a)] = self.find(b)


def _dot(a: Point, b: Point) -> float:
    return a[0] * b[0] + a[1] * b[1]


def _refuse_impossible(legs: Sequence[Leg]) -> None:
    if not 1 <= len(legs) <= MOST_LEGS:
        raise InputError(f"a pier takes 1 to {MOST_LEGS} legs, and this one has {len(legs)}")
    for leg in legs:
        if not leg.t > 0:
            raise InputError(f"{leg.name} has no thickness")
        if not leg.length >= 0.25 * leg.t:
            problem = "is far shorter than it is thick: check the units" if leg.length else "has no length"
            raise InputError(f"{leg.name} {problem}")
    names = [leg.name for leg in legs]
    if repeated := next((name for name in names if names.count(name) > 1), None):
        raise InputError(f'two legs are named "{repeated}"')


def _meeting(a: Leg, b: Leg) -> tuple[tuple[float, float], tuple[float, float]] | None:
    """For each leg: where the joint is along it, and half the other's thickness measured that way."""
    sin = a.unit[0] * b.unit[1] - a.unit[1] * b.unit[0]
    if abs(sin) < _IN_LINE:
        found = _in_line(a, b)
    else:
        s_a = b.local((a.x0, a.y0))[1] / sin
        s_b = b.local(a.point(s_a))[0]
        found = (s_a, b.t / 2 / abs(sin)), (s_b, a.t / 2 / abs(sin))
        slack = _TOUCHING * min(a.t, b.t)
        if not all(-h - slack <= s <= leg.length + h + slack for (s, h), leg in zip(found, (a, b), strict=True)):
            found = None
    if found is None and _overlap(a, b):
        relation = "lie along each other" if abs(sin) < _PARALLEL else "overlap, but their centrelines do not meet"
        raise InputError(f"{a.name} and {b.name} {relation}: mend their ends")
    return found


def _in_line(a: Leg, b: Leg) -> tuple[tuple[float, float], tuple[float, float]] | None:
    """Two legs that butt end to end, perhaps with one face flush, or that both run through a wall across them."""
    same_way = _dot(a.unit, b.unit) > 0
    for a_end in (0, 1):
        b_end = 1 - a_end if same_way else a_end
        s, offset = a.local(b.point(b_end * b.length))
        lap = a.length - s if a_end else s
        most = min(max(a.t, b.t) * (1 + _TOUCHING), a.length / 2, b.length / 2)
        if -_TOUCHING * min(a.t, b.t) <= lap <= most and abs(offset) < max(a.t, b.t) / 2 * (1 + _TOUCHING):
            s_a = (s + a_end * a.length) / 2
            return (s_a, 0.0), (b.length - lap / 2 if b_end else lap / 2, 0.0)
    return None


def _overlap(a: Leg, b: Leg) -> bool:
    """Two rectangles are apart only if a side of one has the other wholly beyond it."""
    slack = _TOUCHING * min(a.t, b.t)
    for one, other in ((a, b), (b, a)):
        along, across = zip(*map(one.local, other.corners(0.0, other.length, other.t)), strict=True)
        gaps = (min(along) - one.length, -max(along), min(across) - one.t / 2, -max(across) - one.t / 2)
        if max(gaps) > -slack:
            return False
    return True
