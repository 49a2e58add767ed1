"""A wall's cross-section of any polygons, with bars."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from corewall.core.errors import InputError
from corewall.core.maths import Array, Mask
from corewall.core.walls.section import CrossSection


class PolygonSection(CrossSection):
    """Each of `rings` has rows of x, y: anticlockwise round concrete, and clockwise round a hole. Its first point may
    be repeated at the end. Rings may not cross or overlap, which is not checked. `bars` has rows of x, y, area."""

    def __init__(self, rings: Sequence[Array], bars: Array, offset: tuple[float, float] = (0.0, 0.0)) -> None:
        self.offset = offset
        loops = [[(x, y) for x, y in np.asarray(ring, float).tolist()] for ring in rings]
        loops = [[point for i, point in enumerate(loop) if point != loop[i + 1 - len(loop)]] for loop in loops]
        if not loops or min(map(len, loops)) < 3:
            raise InputError("each outline of a section needs three corners or more")
        xs, ys = zip(*(point for loop in loops for point in loop), strict=True)
        self.x_range, self.y_range = (min(xs), max(xs)), (min(ys), max(ys))
        self.size = max(self.x_range[1] - self.x_range[0], self.y_range[1] - self.y_range[0])

        # Measured from a corner, so that a section far from the origin loses no figures.
        x_from, y_from = loops[0][0]
        areas, about_x, about_y = [], 0.0, 0.0
        for loop in loops:
            area, (x0, y0) = 0.0, (loop[-1][0] - x_from, loop[-1][1] - y_from)
            for x, y in loop:
                x1, y1 = x - x_from, y - y_from
                triangle = (x0 * y1 - x1 * y0) / 2
                area, about_x, about_y = area + triangle, about_x + triangle * (y0 + y1), about_y + triangle * (x0 + x1)
                x0, y0 = x1, y1
            areas.append(area)
        self.Ag = sum(areas)
        if not self.Ag > 0:
            raise InputError("the section has no area: an outline runs anticlockwise, and a hole clockwise")
        self.centroid = (x_from + about_y / (3 * self.Ag), y_from + about_x / (3 * self.Ag))
        self._pieces, self._corner_counts = sum(area > 0 for area in areas), [len(loop) for loop in loops]
        ends = [(point, loop[i + 1 - len(loop)]) for loop in loops for i, point in enumerate(loop)]
        self._edges: Array = np.array(ends) - self.origin
        self._reinforce(bars)

    @property
    def edges(self) -> Array:
        return self._edges

    @cached_property
    def rings(self) -> list[Array]:
        """Measured from the origin, with no point repeated."""
        return np.split(self.vertices, np.cumsum(self._corner_counts)[:-1])

    @property
    def is_connected(self) -> bool:
        return self._pieces == 1

    @cached_property
    def second_moments(self) -> tuple[float, float, float]:
        """The integrals of x^2, y^2 and x y about the centroid."""
        x0, y0, x1, y1 = (self.edges + self.offset).reshape(-1, 4).T
        cross = x0 * y1 - x1 * y0
        return (
            float(cross @ (x0 * x0 + x0 * x1 + x1 * x1)) / 12,
            float(cross @ (y0 * y0 + y0 * y1 + y1 * y1)) / 12,
            float(cross @ (x0 * y1 + x1 * y0 + 2 * (x0 * y0 + x1 * y1))) / 24,
        )

    def _bars_inside(self) -> Mask:
        # A ray toward +x leaves the concrete once more than it enters.
        x0, y0, x1, y1 = self.edges.reshape(-1, 4).T[:, :, None]
        x, y = self.bar_positions.T
        crosses = ((y0 > y) != (y1 > y)) & (x < x0 + (y - y0) * ((x1 - x0) / np.where(y1 == y0, 1.0, y1 - y0)))
        inside: Mask = np.logical_xor.reduce(crosses, axis=0)
        return inside

    def _outline_marks(self) -> Array:
        # An edge's middle and length, and a point just inside it, which tells its slope.
        middle, along = self.edges.mean(axis=1), self.edges[:, 1] - self.edges[:, 0]
        points, lengths = np.vstack([middle, middle + along[:, ::-1] * (-0.1, 0.1)]), np.hypot(*along.T)
        return np.column_stack([points, np.concatenate([lengths, -lengths])])
