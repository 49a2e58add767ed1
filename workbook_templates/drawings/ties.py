"""The centrelines of hoops and crossties, bent round the bars that they hold, with seismic hooks."""

import math

from corewall.core.aci import Aci
from corewall.workbook_templates.drawings.shapes import Point


def hook_tail(aci: Aci, db: float) -> float:
    return max(6 * db, aci.pick(3, 75))


def _bend(centre: Point, radius: float, first: float, eighths: int) -> list[Point]:
    """Anticlockwise from the angle `first`, through so many eighths of a turn."""
    angles = (first + step * math.pi / 8 for step in range(2 * eighths + 1))
    return [(centre[0] + radius * math.cos(angle), centre[1] + radius * math.sin(angle)) for angle in angles]


def _on(point: Point, angle: float, length: float) -> Point:
    return point[0] + length * math.cos(angle), point[1] + length * math.sin(angle)


def hoop(low: Point, high: Point, radius: float, tail: float) -> list[Point]:
    """`low` and `high` are the centres of two opposite corner bars. Both hooks are at the upper left."""
    (x0, y0), (x1, y1), quarter = low, high, math.pi / 2
    start, end = _bend((x0, y1), radius, quarter / 2, 3), _bend((x0, y1), radius, quarter, 3)
    corners = [_bend(bar, radius, turns * quarter, 2) for turns, bar in enumerate((low, (x1, y0), high), 2)]
    tail = min(tail, 1.2 * min(x1 - x0, y1 - y0))
    between = [point for corner in corners for point in corner]
    return [_on(start[0], -quarter / 2, tail), *start, *between, *end, _on(end[-1], -quarter / 2, tail)]


def crosstie(first: Point, second: Point, radius: float, tail: float) -> list[Point]:
    """Between the centres of two bars."""
    way, eighth = math.atan2(second[1] - first[1], second[0] - first[0]), math.pi / 4
    start, end = _bend(first, radius, way + 3 * eighth, 3), _bend(second, radius, way - 2 * eighth, 3)
    return [_on(start[0], way + eighth, tail), *start, *end, _on(end[-1], way + 3 * eighth, tail)]
