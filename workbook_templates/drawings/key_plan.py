"""The piers in plan, each coloured by its ratio."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from markupsafe import Markup

from corewall.core.units import LENGTH, UnitSystem
from corewall.workbook_templates.drawings.canvas import Canvas, Point

# Each class of the report's style sheet, with the largest ratio that takes it.
SHADES = {"ratio-low": 0.5, "ratio-middle": 0.75, "ratio-high": 0.9, "ratio-full": math.inf}
FAILS, UNCHECKED = "ratio-over", "ratio-none"

_Box = tuple[float, float, float, float]
_LETTER, _LINE = 6.0, 12.0  # pixels


class PlacedPier(NamedTuple):
    label: str
    shade: str
    rings: list[list[Point]]  # on the global axes; one point if its shape is not known


def shade_of(ratio: float) -> str:
    """For a pier that passes."""
    return next(name for name, most in SHADES.items() if ratio <= most)


def key_plan(piers: Sequence[PlacedPier], units: UnitSystem) -> Markup:
    xs, ys = zip(*(point for pier in piers for ring in pier.rings for point in ring), strict=True)
    low, high = (min(xs), min(ys)), (max(max(xs), min(xs) + 1), max(max(ys), min(ys) + 1))
    height = 220 if len(piers) <= 8 else 520 if len(piers) <= 16 else 700
    canvas = Canvas("Plan", low, high, (700, height), (64, 26, 94, 58))
    taken: list[_Box] = []
    for pier in piers:
        if len(pier.rings[0]) == 1:
            canvas.dot(pier.shade, pier.rings[0][0], least_radius=4)
        else:
            canvas.region(pier.shade, pier.rings)
        for ring in pier.rings:
            taken += [_around(canvas, edge) for edge in zip(ring, [*ring[1:], ring[0]], strict=True)]
    for pier in piers:
        _label(canvas, pier, taken)
    canvas.dimension(f"X: {units.show(high[0] - low[0], LENGTH)}", low, (high[0], low[1]), 36)
    canvas.dimension(f"Y: {units.show(high[1] - low[1], LENGTH)}", (high[0], low[1]), high, 72)
    return canvas.svg()


def _around(canvas: Canvas, points: Sequence[Point]) -> _Box:
    xs, ys = zip(*map(canvas.pixel, points), strict=True)
    return min(xs) - 1, min(ys) - 1, max(xs) + 1, max(ys) + 1


def _overlap(a: _Box, b: _Box) -> float:
    return max(min(a[2], b[2]) - max(a[0], b[0]), 0) * max(min(a[3], b[3]) - max(a[1], b[1]), 0)


def _label(canvas: Canvas, pier: PlacedPier, taken: list[_Box]) -> None:
    """In the nearest free place, with a line to the middle of the pier's longest side."""
    ring = pier.rings[0]
    a, b = max(zip(ring, [*ring[1:], ring[0]], strict=True), key=lambda edge: math.dist(*edge))
    at = (a[0] + b[0]) / 2, (a[1] + b[1]) / 2
    (x, y), half = canvas.pixel(at), _LETTER * len(pier.label) / 2
    page = (0.0, 0.0, canvas.size[0] - 24, canvas.size[1] - 24)

    def box(shift: Point) -> _Box:
        return x + shift[0] - half, y + shift[1] - _LINE / 2, x + shift[0] + half, y + shift[1] + _LINE / 2

    def clash(shift: Point) -> int:
        outside = 2 * half * _LINE - _overlap(box(shift), page)
        return round(3 * outside + sum(_overlap(box(shift), other) for other in taken))

    ways = (0, 1), (0, -1), (1, 0), (-1, 0), (1, 1), (-1, 1), (1, -1), (-1, -1)
    shifts = [(i * (half + gap), j * (_LINE / 2 + gap)) for gap in (7, 14, 22, 34, 48) for i, j in ways]
    dx, dy = min(shifts, key=clash)
    x0, y0, x1, y1 = box((dx, dy))
    taken.append((x0, y0, x1, y1))
    end = min(max(x, x0), x1) - x, min(max(y, y0), y1) - y
    canvas.path("dimension", [at, (at[0] + end[0] / canvas.scales[0], at[1] - end[1] / canvas.scales[1])])
    canvas.text(pier.label, at, (dx, dy + 3.5))
