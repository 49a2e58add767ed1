"""The geometry of a wall's cross-section: what every section has, and a union of rectangles with bars."""

from abc import ABC, abstractmethod
from functools import cached_property, lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from corewall.core.errors import InputError, QuotingError, require
from corewall.core.maths import Array, Mask, everywhere

MOST_RECTANGLES = 200
MOST_BARS = 20_000


class Strip(NamedTuple):
    """The concrete between two values of x, as separate pieces (y0, y1)."""

    x0: float
    x1: float
    pieces: list[tuple[float, float]]

    @property
    def width(self) -> float:
        return sum(y1 - y0 for y0, y1 in self.pieces)


class Outline:
    """`rectangles` has rows of x0, y0, x1, y1. Where they overlap, the concrete counts once."""

    def __init__(self, rectangles: Array) -> None:
        if len(rectangles) > MOST_RECTANGLES:
            raise InputError(f"section has more than {MOST_RECTANGLES} rectangles")
        boxes = [(min(a, c), min(b, d), max(a, c), max(b, d)) for a, b, c, d in rectangles.tolist()]
        for number, (x0, y0, x1, y1) in enumerate(boxes, 1):
            if x0 == x1 or y0 == y1:
                raise InputError(
                    f"rectangle {number} of the section has no area: give x0, y0, x1, y1 of opposite corners"
                )
        self.rectangles: Array = np.array(boxes)
        edges = sorted({x for box in boxes for x in (box[0], box[2])})
        self.strips = [
            Strip(x0, x1, _merged([(box[1], box[3]) for box in boxes if box[0] <= x0 and box[2] >= x1]))
            for x0, x1 in pairwise(edges)
        ]
        cells = [(strip.x0, y0, strip.x1, y1) for strip in self.strips for y0, y1 in strip.pieces]
        self.cells: Array = np.array(cells)
        areas = [(x1 - x0) * (y1 - y0) for x0, y0, x1, y1 in cells]
        self.Ag: float = sum(areas)
        self.centroid = (
            sum(A * (cell[0] + cell[2]) for A, cell in zip(areas, cells, strict=True)) / (2 * self.Ag),
            sum(A * (cell[1] + cell[3]) for A, cell in zip(areas, cells, strict=True)) / (2 * self.Ag),
        )
        self.x_range: tuple[float, float] = (edges[0], edges[-1])
        self.y_range = (min(box[1] for box in boxes), max(box[3] for box in boxes))
        self.size = max(edges[-1] - edges[0], self.y_range[1] - self.y_range[0])

    @cached_property
    def corners(self) -> Array:
        """Of each cell, anticlockwise and measured from the centroid: shape (cells, 4, 2)."""
        corners: Array = self.cells[:, [0, 1, 2, 1, 2, 3, 0, 3]].reshape(-1, 4, 2) - self.centroid
        return corners

    @cached_property
    def second_moments(self) -> tuple[float, float, float]:
        """The integrals of x^2, y^2 and x y about the centroid."""
        (x0, y0), (x1, y1) = self.corners[:, 0].T, self.corners[:, 2].T
        return (
            float(((x1**3 - x0**3) * (y1 - y0)).sum() / 3),
            float(((y1**3 - y0**3) * (x1 - x0)).sum() / 3),
            float(((x1**2 - x0**2) * (y1**2 - y0**2)).sum() / 4),
        )

    @cached_property
    def is_connected(self) -> bool:
        x0, y0, x1, y1 = self.rectangles.T
        gap_x, gap_y = (np.maximum.outer(low, low) - np.minimum.outer(high, high) for low, high in ((x0, x1), (y0, y1)))
        tolerance = 1e-9 * self.size
        joined = (np.maximum(gap_x, gap_y) <= tolerance) & (np.minimum(gap_x, gap_y) < -tolerance)
        reached = joined[0]
        for _ in range(len(joined) - 1):
            reached = joined[reached].any(axis=0)
        return bool(reached.all())


def _merged(intervals: list[tuple[float, float]]) -> list[tuple[float, float]]:
    merged: list[tuple[float, float]] = []
    for low, high in sorted(intervals):
        if merged and low <= merged[-1][1]:
            merged[-1] = (merged[-1][0], max(merged[-1][1], high))
        else:
            merged.append((low, high))
    return merged


_PROBES = np.array([[1.0, 1.0], [1.0, -1.0], [-1.0, 1.0], [-1.0, -1.0]])


class CrossSection(ABC):
    """Concrete of any outline, with bars: all that the calculation of strength needs. It never changes once made."""

    Ag: float
    centroid: tuple[float, float]
    x_range: tuple[float, float]
    y_range: tuple[float, float]
    size: float
    offset = (0.0, 0.0)  # of the origin from the centroid

    @property
    def origin(self) -> Array:
        """Where the forces act, and moments are taken. It is the centroid unless an offset is given."""
        return np.add(self.centroid, self.offset)

    @property
    @abstractmethod
    def edges(self) -> Array:
        """Start and end, measured from the origin, with the concrete on the left: shape (edges, 2, 2)."""

    @property
    @abstractmethod
    def is_connected(self) -> bool: ...

    @property
    @abstractmethod
    def second_moments(self) -> tuple[float, float, float]: ...

    @abstractmethod
    def _bars_inside(self) -> Mask: ...

    @abstractmethod
    def _outline_marks(self) -> Array:
        """Rows that start with x, y, and whose other columns a mirror does not change."""

    @property
    def vertices(self) -> Array:
        """Measured from the origin."""
        return self.edges[:, 0]

    def _reinforce(self, bars: Array) -> None:
        if len(bars) > MOST_BARS:
            raise InputError(f"bars has more than {MOST_BARS:,} rows")
        self.bars = bars
        self.bar_areas: Array = np.ascontiguousarray(bars[:, 2])
        self.bar_positions: Array = bars[:, :2] - self.origin
        self.Ast = float(self.bar_areas.sum())
        inside = self._bars_inside()
        if not everywhere(inside):
            index = int(np.argmin(inside))
            x, y, _ = self.bars[index]
            raise QuotingError(
                f"bar {index + 1}, at x = {{x:length}}, y = {{y:length}}, is outside the concrete", x=x, y=y
            )
        require(
            self.Ast <= 0.25 * self.Ag,
            "the bars, {Ast:area}, fill over a quarter of the section, {Ag:area}: check the units",
            Ast=self.Ast,
            Ag=self.Ag,
        )

    def is_symmetric(self, axis: int) -> bool:
        """Whether reversing x (axis 0) or y (axis 1) about the origin leaves the concrete and the bars the same."""
        return self._symmetries[axis]

    @cached_property
    def _symmetries(self) -> list[bool]:
        parts = self._outline_marks(), np.column_stack([self.bar_positions, np.sqrt(self.bar_areas)])
        return [all(self._matches_its_mirror(items, axis) for items in parts) for axis in (0, 1)]

    def _matches_its_mirror(self, items: Array, axis: int) -> bool:
        original = np.rint(items * (1e6 / np.pi / self.size))  # an odd scale keeps round sizes off the rounding edges
        mirror = original.copy()
        mirror[:, axis] *= -1
        return bool((original[np.lexsort(original.T)] == mirror[np.lexsort(mirror.T)]).all())


class Section(Outline, CrossSection):
    """`bars` has rows of x, y, area."""

    def __init__(self, rectangles: Array, bars: Array) -> None:
        super().__init__(rectangles)
        self._reinforce(bars)

    @cached_property
    def edges(self) -> Array:
        """Of every cell. Where two cells meet, their edges cancel."""
        return self.corners[:, [0, 1, 1, 2, 2, 3, 3, 0]].reshape(-1, 2, 2)

    def _bars_inside(self) -> Mask:
        # Four points close round each centre, so that a bar on a face is outside and one on a joint is inside.
        probes = self.bars[:, None, None, :2] + 1e-7 * self.size * _PROBES[:, None, :]
        within = (probes >= self.rectangles[:, :2]) & (probes <= self.rectangles[:, 2:])
        inside: Mask = (within[..., 0] & within[..., 1]).any(axis=2).all(axis=1)
        return inside

    def _outline_marks(self) -> Array:
        low, high = self.corners[:, 0], self.corners[:, 2]
        return np.column_stack([(low + high) / 2, high - low])

    def transposed(self) -> "Section":
        """With x and y exchanged."""
        return Section(self.rectangles[:, [1, 0, 3, 2]], self.bars[:, [1, 0, 2]])


def section_of(rectangles: Array, bars: Array) -> Section:
    """The same object for the same numbers, so that what was worked out for it is kept."""
    return _section_from_bytes(rectangles.tobytes(), bars.tobytes())


@lru_cache(maxsize=32)
def _section_from_bytes(rectangles: bytes, bars: bytes) -> Section:
    return Section(np.frombuffer(rectangles).reshape(-1, 4), np.frombuffer(bars).reshape(-1, 3))
