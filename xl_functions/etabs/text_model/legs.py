"""A level cut through a pier: the panels' edges, joined into legs."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import combinations

from corewall.xl_functions.etabs.text_model.limits import MAX_LEGS, UnreadableError
from corewall.xl_functions.etabs.text_model.plan import SNAP, Line, Point

_SHALLOW = 0.1  # the sine of an angle at which two lines cross at no definite point


@dataclass(frozen=True)
class Leg:
    """A centreline and a thickness."""

    start: Point
    end: Point
    thickness: float
    material: str

    @property
    def ends(self) -> tuple[Point, Point]:
        return self.start, self.end

    @property
    def length(self) -> float:
        return math.dist(self.start, self.end)

    @property
    def area(self) -> float:
        return self.length * self.thickness

    @property
    def line(self) -> Line:
        return Line.through(self.start, self.end)


@dataclass(frozen=True)
class Cut:
    z: float
    legs: tuple[Leg, ...]
    snapped: float = 0.0  # the sum of the slips in drawing that were put right

    @property
    def area(self) -> float:
        """On the centrelines, as ETABS takes it: where legs meet, the overlap is not removed."""
        return sum(leg.area for leg in self.legs)

    @property
    def centroid(self) -> Point:
        area = self.area
        x, y = (sum(leg.area * (leg.start[i] + leg.end[i]) / 2 for leg in self.legs) / area for i in (0, 1))
        return x, y

    @property
    def ends(self) -> list[Point]:
        return [point for leg in self.legs for point in leg.ends]

    @property
    def crookedness(self) -> float:
        """How far the legs stray from the line of the longest."""
        return max(self.legs, key=lambda leg: leg.length).line.offset(self.ends)

    @property
    def is_planar(self) -> bool:
        return self.crookedness <= SNAP

    @property
    def is_rectangle(self) -> bool:
        return len(self.legs) == 1


def join_legs(z: float, edges: Sequence[Leg]) -> Cut:
    legs: list[Leg] = []
    snapped = 0.0
    for line, members in _by_line(edges):
        snapped += line.offset(point for edge in members for point in edge.ends)
        reach = -math.inf
        for (low, high), edge in sorted(((line.extent(e.ends), e) for e in members), key=lambda pair: pair[0]):
            if reach - low > SNAP:
                raise UnreadableError("two of its panels overlap")
            start, touches = line.point(low), low - reach <= SNAP
            if touches:
                snapped += abs(low - reach)
                if high - reach < SNAP / 100:
                    continue
                alike = (legs[-1].thickness, legs[-1].material) == (edge.thickness, edge.material)
                start = legs.pop().start if alike else legs[-1].end
            legs.append(replace(edge, start=start, end=line.point(high)))
            reach = high
    legs = [leg for leg in legs if leg.length > SNAP]
    if not legs:
        raise UnreadableError("it comes to a point at its top or its bottom, or has no wall at some height")
    _limit(len(legs))
    snapped += _close_junctions(legs)
    return Cut(z, tuple(sorted(legs, key=lambda leg: [round(v) for v in (*leg.start, *leg.end)])), snapped)


def _limit(count: int) -> None:
    if count > MAX_LEGS:
        raise UnreadableError(f"it has more than {MAX_LEGS} legs")


def _by_line(edges: Sequence[Leg]) -> list[tuple[Line, list[Leg]]]:
    """The longest edges set the lines."""
    lines: list[tuple[Line, list[Leg]]] = []
    for edge in sorted(edges, key=lambda edge: -edge.length):
        offset, index = min(((line.offset(edge.ends), i) for i, (line, _) in enumerate(lines)), default=(math.inf, 0))
        if offset <= SNAP:
            lines[index][1].append(edge)
        elif edge.length > SNAP:
            lines.append((edge.line, [edge]))
            _limit(len(lines))
    return lines


def _close_junctions(legs: list[Leg]) -> float:
    """Takes an end that just misses or passes another leg to the junction. Returns the distance moved in all."""
    moved = 0.0
    lines = [leg.line for leg in legs]
    for i, j in combinations(range(len(legs)), 2):
        if (junction := _junction(legs[i], lines[i], legs[j], lines[j])) is None:
            continue
        for k in (i, j):
            leg = legs[k]
            to_start, to_end = (math.dist(point, junction) for point in leg.ends)
            if min(to_start, to_end) <= SNAP < max(to_start, to_end):
                legs[k] = replace(leg, start=junction) if to_start < to_end else replace(leg, end=junction)
                moved += min(to_start, to_end)
    return moved


def _junction(a: Leg, line_a: Line, b: Leg, line_b: Line) -> Point | None:
    sine = line_a.sine_to(line_b)
    if abs(sine) < _SHALLOW:
        return next((p for p in a.ends for q in b.ends if math.dist(p, q) <= SNAP), None)
    point = line_a.point(line_b.across(line_a.origin) / sine)
    for leg, line in ((a, line_a), (b, line_b)):
        low, high = line.extent(leg.ends)
        if not low - SNAP <= line.along(point) <= high + SNAP:
            return None
    return point
