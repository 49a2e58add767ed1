"""Straight lines in plan, and a grid for finding what is near one."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import product
from typing import Generic, TypeVar

from corewall.xl_functions.etabs.text_model.limits import Budget

T = TypeVar("T")
Point = tuple[float, float]
Interval = tuple[float, float]

SNAP = 10.0  # mm: a smaller offset, gap or overlap is a slip in drawing


@dataclass(frozen=True, slots=True)
class Line:
    origin: Point
    cos: float
    sin: float

    @classmethod
    def through(cls, a: Point, b: Point) -> "Line":
        """Pointing within (-90, 90] degrees of global X, whichever way it was drawn."""
        length = math.dist(a, b)
        cos, sin = (b[0] - a[0]) / length, (b[1] - a[1]) / length
        backward = sin < 0 if abs(cos) < 1e-5 else cos < 0
        return cls(a, -cos, -sin) if backward else cls(a, cos, sin)

    @classmethod
    def at_angle(cls, origin: Point, degrees: float) -> "Line":
        return cls(origin, math.cos(math.radians(degrees)), math.sin(math.radians(degrees)))

    @property
    def angle(self) -> float:
        return math.degrees(math.atan2(self.sin, self.cos))

    def along(self, point: Point) -> float:
        return (point[0] - self.origin[0]) * self.cos + (point[1] - self.origin[1]) * self.sin

    def across(self, point: Point) -> float:
        return (point[1] - self.origin[1]) * self.cos - (point[0] - self.origin[0]) * self.sin

    def point(self, along: float, across: float = 0.0) -> Point:
        x, y = self.origin
        return x + along * self.cos - across * self.sin, y + along * self.sin + across * self.cos

    def offset(self, points: Iterable[Point]) -> float:
        return max(abs(self.across(point)) for point in points)

    def extent(self, points: Iterable[Point]) -> Interval:
        distances = [self.along(point) for point in points]
        return min(distances), max(distances)

    def sine_to(self, other: "Line") -> float:
        return self.cos * other.sin - self.sin * other.cos


def overlap(a: Interval, b: Interval) -> float:
    """Negative for a gap."""
    return min(a[1], b[1]) - max(a[0], b[0])


def without(whole: Interval, holes: Iterable[Interval]) -> list[Interval]:
    """What the holes leave, but for slivers."""
    start, end = whole
    parts = []
    for low, high in sorted(holes):
        parts.append((start, min(low, end)))
        start = max(start, high)
    return [(low, high) for low, high in (*parts, (start, end)) if high - low > SNAP]


class Grid(Generic[T]):
    """Items by storey and by square in plan. One that covers very many squares is listed for its whole storey."""

    _SQUARE, _MOST_SQUARES = 2000.0, 64

    def __init__(self, budget: Budget) -> None:
        self._budget = budget
        self._squares: dict[tuple[int, int, int], list[T]] = {}
        self._large: dict[int, list[T]] = {}
        self._all: dict[int, list[T]] = {}

    def add(self, item: T, points: Iterable[Point], storeys: range) -> int:
        """Returns how many were in its squares already."""
        squares, neighbours = self._covered(points, 0.0, storeys), 0
        for storey in storeys:
            self._all.setdefault(storey, []).append(item)
            lists = [self._squares.setdefault((storey, i, j), []) for i, j in squares]
            for items in lists or [self._large.setdefault(storey, [])]:
                neighbours += len(items)
                items.append(item)
        return neighbours

    def near(self, points: Iterable[Point], margin: float, storeys: range) -> list[T]:
        """At least everything within the margin of the points' bounding box."""
        squares = self._covered(points, margin, storeys)
        found: list[T] = []
        for storey in storeys:
            found += (self._large if squares else self._all).get(storey, ())
            for i, j in squares:
                found += self._squares.get((storey, i, j), ())
        self._budget.spend(len(found))
        return list(dict.fromkeys(found))

    def _covered(self, points: Iterable[Point], margin: float, storeys: range) -> list[tuple[int, int]]:
        columns, rows = (
            range(int((min(values) - margin) // self._SQUARE), int((max(values) + margin) // self._SQUARE) + 1)
            for values in zip(*points, strict=True)
        )
        squares = list(product(columns, rows)) if len(columns) * len(rows) <= self._MOST_SQUARES else []
        self._budget.spend(len(storeys) * (1 + len(squares)))
        return squares
