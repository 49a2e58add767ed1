"""The invented building's C, L and box walls. Each is a cantilever, loaded by every floor in both directions."""

from typing import NamedTuple

import numpy as np

from corewall.core.maths import Array

# Centrelines, as fractions of the core's size along x and y.
_SOUTH, _WEST = ("south", 0, 0, 1, 0), ("west", 0, 0, 0, 1)
_EAST, _NORTH = ("east", 1, 0, 1, 1), ("north", 0, 1, 1, 1)
_LEGS = {"C": (_SOUTH, _WEST, _EAST), "L": (_SOUTH, _WEST), "box": (_SOUTH, _WEST, _EAST, _NORTH)}
_ECCENTRICITY = 0.05  # of the storey forces, over the core's size across them
_OFF_CENTRE = (0.01, 0.02)  # of the floors' weight, likewise


class Core(NamedTuple):
    """Sizes are in mm, and forces in N."""

    shape: str = "C"
    size: tuple[float, float] = (6000, 3000)
    t: float = 400
    base_shear: tuple[float, float] = (1.6e6, 1.2e6)

    def centrelines(self) -> list[tuple[str, float, float, float, float]]:
        """Each leg's name, x0, y0, x1 and y1."""
        x, y = self.size
        return [(name, x0 * x, y0 * y, x1 * x, y1 * y) for name, x0, y0, x1, y1 in _LEGS[self.shape]]

    def legs(self) -> list[dict[str, object]]:
        """As rows of the Legs sheet."""
        return [
            {"leg": name, "x0": x0, "y0": y0, "x1": x1, "y1": y1, "t": self.t}
            for name, x0, y0, x1, y1 in self.centrelines()
        ]

    @property
    def length(self) -> float:
        """Of all its legs."""
        return sum((x1 - x0) * self.size[0] + (y1 - y0) * self.size[1] for _, x0, y0, x1, y1 in _LEGS[self.shape])

    def actions(self, storeys: int, height: float, dead_load: float) -> Array:
        """By storey, end, load (dead, EQX, EQY) and component; see `cantilever`."""
        (x, y), (Vx, Vy) = self.size, self.base_shear
        found = np.zeros((storeys, 2, 3, 6))
        found[:, :, 1] = cantilever(storeys, height, Vx, 0.0, _ECCENTRICITY * y * Vx)
        found[:, :, 2] = cantilever(storeys, height, 0.0, Vy, _ECCENTRICITY * x * Vy)
        weight = dead_load * self.length * np.arange(storeys, 0, -1)
        found[:, :, 0] = np.outer(weight, (1, 0, 0, 0, _OFF_CENTRE[1] * y, _OFF_CENTRE[0] * x))[:, None]
        return found


def cantilever(storeys: int, height: float, V2: float, V3: float, T: float) -> Array:
    """Compression, V2, V3, T, M2 and M3 at each storey's top and bottom, under a triangular load with these totals."""
    levels = np.arange(1, storeys + 1)
    share = levels[::-1].cumsum()[::-1] / levels.sum()
    arm = height * share[::-1].cumsum()[::-1]
    arms = np.column_stack([arm - height * share, arm])
    found: Array = share[:, None, None] * np.array([0, V2, V3, T, 0, 0]) + arms[..., None] * (0, 0, 0, 0, V3, V2)
    return found
