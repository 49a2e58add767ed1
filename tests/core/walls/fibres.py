"""An independent fibre model of a wall section, in mm, MPa, kN and kN-m. It shares no code with the product."""

import numpy as np

SIZE = 20.0  # of a fibre; every edge of a section must be a multiple of it

# The sections whose strengths were computed with concreteproperties 0.7.0. They run along y.
RECTANGLE = [[-200, 0, 200, 6000]]
RECTANGLE_BARS = [[x, 60 + 5880 * i / 29, 314] for i in range(30) for x in (-140, 140)]
TEE = [*RECTANGLE, [-1500, 5600, 1500, 6000]]
TEE_BARS = RECTANGLE_BARS + [
    [side * x, y, 314] for side in (-1, 1) for x in range(340, 1441, 220) for y in (5660, 5940)
]


def bisect(function, low, high, steps=40):
    """A root between `low`, where the function is negative, and `high`."""
    for _ in range(steps):
        middle = (low + high) / 2
        low, high = (middle, high) if function(middle) < 0 else (low, middle)
    return (low + high) / 2


class Fibres:
    def __init__(self, rectangles, bars, fc, fy, edition=2019):
        cells = {
            (i, j)
            for x0, y0, x1, y1 in (np.array(rectangles) / SIZE).round().astype(int).tolist()
            for i in range(x0, x1)
            for j in range(y0, y1)
        }
        points = (np.array(list(cells)) + 0.5) * SIZE
        self.Ag, centroid = len(points) * SIZE**2, points.mean(axis=0)
        self.points, self.bars, self.areas = points - centroid, np.array(bars)[:, :2] - centroid, np.array(bars)[:, 2]
        self.fc, self.fy, self.edition = fc, fy, edition
        self.beta1 = 0.85 if fc <= 28 else 0.65 if fc >= 55 else 0.85 - (fc - 28) / 140

    def actions(self, c, angle):
        """Pn; the moments that compress +x and +y; and phi."""
        Pn, moments, phi, farthest = self._by_strain(c, angle)
        if self.edition == 2025:
            low, balanced = self.fc * self.Ag / 1e4, self._by_strain(farthest * 600 / (600 + self.fy), angle)[0]
            if low <= Pn <= balanced:
                phi = min(phi, np.interp(Pn, (low, balanced), (0.9, 0.65)))
        return Pn, moments, phi

    def _by_strain(self, c, angle):
        toward = np.array([np.cos(np.radians(angle)), np.sin(np.radians(angle))])
        heights = self.points @ toward
        top = heights.max() + SIZE / 2 * np.abs(toward).sum()
        block, depths = self.beta1 * c, top - self.bars @ toward
        concrete = 0.85 * self.fc * SIZE**2 * np.clip((block - top + heights) / SIZE + 0.5, 0, 1)
        strains = 0.003 * (c - depths) / c
        displaced = 0.85 * self.fc * np.clip((block - depths) / np.sqrt(self.areas) + 0.5, 0, 1)
        steel = self.areas * (np.clip(200_000 * strains, -self.fy, self.fy) - displaced)
        phi = np.interp(-strains.min() - self.fy / 200_000, (0, 0.003), (0.65, 0.9))
        moments = (concrete @ self.points + steel @ self.bars) / 1e6
        return (concrete.sum() + steel.sum()) / 1e3, moments, phi, depths.max()

    def moment(self, c, angle):
        return self.actions(c, angle)[1] @ (np.cos(np.radians(angle)), np.sin(np.radians(angle)))

    def depth(self, P, angle):
        return bisect(lambda c: self.actions(c, angle)[0] - P, 0, 50_000, 30)

    def Mn(self, P, angle):
        return self.moment(self.depth(P, angle), angle)

    def factored_force(self, c, angle):
        Pn, _, phi = self.actions(c, angle)
        return phi * Pn

    def design_moments(self, Pu, angle):
        """For a force that only one depth can carry."""
        c = bisect(lambda c: self.factored_force(c, angle) - Pu, 0, 20_000, 20)
        _, moments, phi = self.actions(c, angle)
        return phi * moments

    def biaxial(self, Pu, Mux, Muy):
        """The ratio and the neutral axis's angle, which is within a right angle of the moment's."""
        bearing = np.degrees(np.arctan2(Mux, Muy))

        def overshoot(angle):
            toward_x, toward_y = self.design_moments(Pu, angle)
            return toward_y * Muy - toward_x * Mux

        angle = bisect(overshoot, bearing - 89, bearing + 89, 15)
        return np.hypot(Mux, Muy) / np.hypot(*self.design_moments(Pu, angle)), angle % 360
