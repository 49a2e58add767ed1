"""The concrete of a set of legs, as rings in which overlaps count once."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from corewall.core.maths import Array, Flags
from corewall.core.walls.legs.placing import Placed
from corewall.core.walls.legs.plan import Plan, Point


class Concrete:
    """shapely is imported only here, and only for a section of several parts, since it is slow to load."""

    def __init__(self, plan: Plan, placed: Sequence[Placed]) -> None:
        parts: list[list[Point]] = []
        for i, (leg, own, (low, _)) in enumerate(zip(plan.legs, placed, plan.extents, strict=True)):
            parts.append(leg.corners(0.0, leg.length, leg.t))
            parts += [leg.corners(low + x0, low + x1, 2 * y) for x0, _, x1, y in own.rectangles[1:].tolist()]
            parts += [
                _corner(plan, i, joint.other, joint.s) for joint in plan.joints[i] if joint.half and joint.other > i
            ]
        self._shape: Any = None
        self.rings = [np.array(parts[0])]
        if len(parts) > 1:
            import shapely

            # Rounding to a fine grid closes the slivers that round-off leaves between parts.
            self._grid = 2.0 ** np.floor(np.log2(1e-7 * min(leg.t for leg in plan.legs)))
            union = shapely.union_all(shapely.polygons(np.array(parts)), grid_size=self._grid)
            self._shape = union.simplify(4 * self._grid)
            self.rings = _rings(self._shape)

    def holds(self, points: Array, cover: float) -> Flags:
        """Which points lie at least `cover` inside."""
        import shapely

        return np.asarray(shapely.contains_xy(self._shape.buffer(-cover, join_style="mitre"), *points.T))

    def within(self, axis: int, bands: Sequence[tuple[float, float]]) -> list[Array]:
        """The rings of the concrete whose x (axis 0) or y (axis 1) lies in one of these separate bands."""
        import shapely

        rings: list[Array] = []
        for low, high in bands:
            bounds = np.array(self._shape.bounds) + np.array([-1, -1, 1, 1])
            bounds[[axis, axis + 2]] = low, high
            rings += _rings(self._shape.intersection(shapely.box(*bounds)))
        return rings


def _corner(plan: Plan, i: int, j: int, s: float) -> list[Point]:
    """Where the two legs would cross, if both ran on."""
    a, b = plan.legs[i], plan.legs[j]
    (ax, ay), (bx, by), (x, y) = a.unit, b.unit, a.point(s)
    sin = abs(ax * by - ay * bx)
    p, q = b.t / 2 / sin, a.t / 2 / sin
    return [(x + m * p * ax + n * q * bx, y + m * p * ay + n * q * by) for m, n in ((1, 1), (-1, 1), (-1, -1), (1, -1))]


def _rings(shape: Any) -> list[Array]:
    """Outer rings anticlockwise, and holes clockwise."""
    rings = []
    for part in getattr(shape, "geoms", [shape]):
        if part.area > 0:
            for ring, anticlockwise in ((part.exterior, True), *((hole, False) for hole in part.interiors)):
                points = np.asarray(ring.coords)[:-1]
                rings.append(points if ring.is_ccw == anticlockwise else points[::-1])
    return rings


def area_beyond(rings: Sequence[Array], axis: int, sense: int, level: float) -> float:
    """Of the concrete whose x (axis 0) or y (axis 1), times `sense`, is more than `level`."""
    area = 0.0
    for ring in rings:
        points = (ring[:, [axis, 1 - axis]] * (sense, 1)).tolist()
        for (u0, v0), (u1, v1) in zip(points, points[1:] + points[:1], strict=True):
            a, b = max(u0, level), max(u1, level)
            if a != b:
                area -= (b - a) * (v0 + (v1 - v0) * ((a + b) / 2 - u0) / (u1 - u0))
    return abs(area)
