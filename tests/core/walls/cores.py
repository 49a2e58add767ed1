"""Seeded random walls and loads for the tests of the solvers, in N, mm and MPa."""

import numpy as np

from corewall.core.walls.polygons import PolygonSection
from corewall.core.walls.section import Section
from corewall.core.walls.strength import design_axial_limits

SHAPES = ("rectangle", "lopsided", "T", "L", "C", "I", "box", "pair", "skew")


def bars_in(rectangles, spacing, area):
    """Two curtains along each rectangle."""
    bars = []
    for x0, y0, x1, y1 in rectangles:
        along_x = x1 - x0 > y1 - y0
        xs, ys = (
            np.linspace(low + 55, high - 55, max(2, int((high - low) / spacing)) if along else 2)
            for low, high, along in ((x0, x1, along_x), (y0, y1, not along_x))
        )
        bars += [[x, y, area] for x in xs for y in ys]
    return np.array(bars)


def random_section(rng, shape, spacings=(200, 500)):
    L, B, t, f = rng.uniform((2000, 1200, 200, 200), (10_000, 6000, 500, 500))
    web, left, right = [0, 0, L, t], [0, t, f, B], [L - f, t, L, B]
    rectangles = {
        "T": [web, left, [0, t - B, f, 0]],
        "L": [web, left],
        "skew": [web, left],
        "C": [web, left, right],
        "I": [web, left, right, [0, t - B, f, 0], [L - f, t - B, L, 0]],
        "box": [web, left, right, [f, B - t, L - f, B]],
        "pair": [web, [0, B, L / 2, B + f]],
    }.get(shape, [web])
    spacing = rng.uniform(*spacings)
    bars = bars_in(rectangles, spacing, rng.uniform(0.0025, 0.025) * spacing * min(t, f) / 2)
    if shape == "lopsided" or (shape != "rectangle" and rng.random() < 0.4):
        bars[bars[:, 0] > 0.8 * L, 2] *= rng.uniform(1.5, 5)
    if shape != "skew":
        return Section(np.array(rectangles, float), bars)
    turn = rng.uniform(0, 2 * np.pi)
    warp = np.array([[1, 0], [rng.uniform(-0.7, 0.7), 1]]) @ [
        [np.cos(turn), np.sin(turn)],
        [-np.sin(turn), np.cos(turn)],
    ]
    ring = np.array([[0, 0], [L, 0], [L, t], [f, t], [f, B], [0, B]])
    return PolygonSection([ring @ warp], np.column_stack([bars[:, :2] @ warp, bars[:, 2]]))


def random_loads(rng, aci, section, fc, fy, count):
    """From pure tension to the cap on compression. Most moments are in proportion to the section's sides."""
    tension, compression = design_axial_limits(aci, section, fc, fy)
    Pu = np.where(rng.random(count) < 0.2, tension, compression) * rng.random(count)
    xx, yy, _ = section.second_moments
    Mux, Muy = rng.normal(size=(2, count)) * np.sqrt([[yy], [xx]]) * np.sqrt(section.Ag)
    Mux *= rng.choice([0, 0.03, 1, 1, 1, 1, 20], count)
    return Pu, Mux, Muy
