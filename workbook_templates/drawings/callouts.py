"""Finds each call-out a place for its text, clear of the concrete, the dimensions and the other call-outs."""

import math
from collections.abc import Callable, Sequence
from typing import Any

import shapely

from corewall.workbook_templates.drawings.shapes import (
    LINE_HEIGHT,
    Callout,
    Dimension,
    Path,
    Point,
    Region,
    Shape,
    text_width,
)

_ANGLES = (60, 120, 30, 150, -60, -120, -30, -150, 80, 100, -80, -100, 0, 180)  # the best first
_CROSSING = 60.0  # pixels of leader that are worth not crossing another


class Room:
    """The paper round a drawing, in pixels."""

    def __init__(self, shapes: Sequence[Shape], pixel: Callable[[Point], Point]) -> None:
        self._pixel, self._solid = pixel, shapely.Polygon()
        self._words, self._leaders = shapely.Polygon(), shapely.LineString()
        for shape in shapes:
            if isinstance(shape, Region):
                for ring in shape.rings:  # one within another is a hole
                    self._solid ^= shapely.Polygon(map(pixel, ring)).buffer(0)
            elif isinstance(shape, Path) and shape.closed and shape.kind in ("concrete", "wall"):
                self._solid |= shapely.Polygon(map(pixel, shape.points)).buffer(0)
        for shape in shapes:
            if isinstance(shape, Dimension):
                self._add_dimension(shape)

    def _add_dimension(self, shape: Dimension) -> None:
        (dx, dy), ends = shape.side, [self._pixel(end) for end in (shape.start, shape.end)]
        line = shapely.LineString([(x + dx * shape.offset, y + dy * shape.offset) for x, y in ends])
        self._solid |= shapely.MultiPoint(
            [*ends, *line.buffer(LINE_HEIGHT, cap_style="flat").exterior.coords]
        ).convex_hull
        half = text_width(shape.text.rpartition(" ")[0]) / 2
        x, y = line.centroid.coords[0]
        self._words |= shapely.LineString([(x - dy * half, y + dx * half), (x + dy * half, y - dx * half)]).buffer(12)

    def place(self, lines: Sequence[str], targets: Sequence[Point]) -> Callout:
        """Its leader goes to whichever of the targets is handiest."""
        width, half = max(map(text_width, lines)) + 6, LINE_HEIGHT * len(lines) / 2
        taken = self._solid | self._words | self._leaders
        shapely.prepare(taken)
        best: tuple[float, Callout, Any, Any] | None = None
        length = 18.0
        while best is None or length < best[0]:
            for at in targets:
                x, y = self._pixel(at)
                for rank, angle in enumerate(map(math.radians, _ANGLES)):
                    dx, dy = length * math.cos(angle), -length * math.sin(angle)
                    left = x + dx - (width if dx < 0 else 0)
                    box = shapely.box(left - 4, y + dy - half - 3, left + width + 4, y + dy + half + 3)
                    if taken.intersects(box):
                        continue
                    leader = shapely.LineString([(x, y), (x + dx, y + dy)])
                    cost = length + rank + leader.intersection(self._solid).length
                    cost += _CROSSING * (leader.intersects(self._leaders) + 10 * leader.intersects(self._words))
                    if best is None or cost < best[0]:
                        best = cost, Callout(tuple(lines), at, (dx, dy)), box, leader
            length *= 1.25
        self._words, self._leaders = self._words | best[2], self._leaders | best[3]
        return best[1]
