"""A wall's section with its boundary elements, and its interaction diagram with the demands on it."""

import math

import numpy as np
from markupsafe import Markup

from corewall.core.units import FORCE, LENGTH, MOMENT, UnitSystem, figure
from corewall.core.walls.strength import interaction_curve
from corewall.workbook_templates.report.canvas import Canvas, some_of
from corewall.xl_functions.schedules.walls import WallModel

_BOUNDARIES = {"special": "special boundary elements shaded", "ties": "tied ends", "none": "no boundary element needed"}


def wall_drawings(model: WallModel, units: UnitSystem) -> list[tuple[str, Markup]]:
    drawings = [(f"Section: {_BOUNDARIES[model.result.boundary]}", _section(model, units))]
    wall = model.wall
    if wall.hoop and wall.s and wall.lbe:
        drawings.append(
            (f"End zone: {wall.hoop.name} hoops at {units.show(wall.s, LENGTH)}", _end_zone(model, wall.lbe, units))
        )
    held = "" if model.section.is_symmetric(1) else ", neutral axis square to the web"
    return [
        *drawings,
        (f"Interaction{held}: design (solid), nominal (dashed), demands both ways", _interaction(model, units)),
    ]


def _zones(model: WallModel) -> list[tuple[float, float, float, float]]:
    """The end zone of each web at x = 0, then at x = lw."""
    shape, lbe = model.shape, model.wall.lbe or model.result.lbe_required
    half = (shape.bf if shape.name == "barbell" else shape.tw) / 2
    return [(x, y - half, x + lbe, y + half) for x in (0.0, shape.lw - lbe) for y in shape.web_centres]


def _draw(canvas: Canvas, model: WallModel, reach: float) -> None:
    """What lies within `reach` of x = 0."""
    rectangles = [(x0, y0, min(x1, reach), y1) for x0, y0, x1, y1 in model.section.rectangles.tolist() if x0 < reach]
    for kind in ("outline", "fill"):  # the fills hide the edges where rectangles overlap
        for x0, y0, x1, y1 in rectangles:
            canvas.box(kind, (x0, y0), (x1, y1))
    for zone in (zone for zone in _zones(model) if zone[2] <= reach):
        if ("start" if zone[0] == 0 else "far end") in model.result.ends_with_elements:
            canvas.box("zone", zone[:2], zone[2:])
        _hoops(canvas, model, zone)
    for x, y, area in model.section.bars.tolist():
        if x < reach:
            canvas.dot("bar", (x, y), math.sqrt(4 * area / math.pi))


def _hoops(canvas: Canvas, model: WallModel, zone: tuple[float, float, float, float]) -> None:
    wall, (x, y, _) = model.wall, model.section.bars.T
    if not (wall.hoop and wall.end_bar and wall.legs_across and wall.legs_along):
        return
    inside = (
        (x > zone[0])
        & (x < zone[2])
        & (y > zone[1])
        & (y < zone[3])
        & np.isclose(model.section.bar_areas, wall.end_bar.Ab)
    )
    xs, ys = (np.unique(values[inside].round(6)).tolist() for values in (x, y))
    db, gap = wall.hoop.db, (wall.hoop.db + wall.end_bar.db) / 2
    low, high = (xs[0] - gap, ys[0] - gap), (xs[-1] + gap, ys[-1] + gap)
    canvas.box("hoop", low, high, db)
    for at in some_of(xs, wall.legs_across)[1:-1]:
        canvas.path("hoop", [(at + gap, low[1]), (at + gap, high[1])], thickness=db)
    for at in some_of(ys, wall.legs_along)[1:-1]:
        canvas.path("hoop", [(low[0], at + gap), (high[0], at + gap)], thickness=db)


def _section(model: WallModel, units: UnitSystem) -> Markup:
    shape, (y0, y1) = model.shape, model.section.y_range
    canvas = Canvas("Section", (0, y0), (shape.lw, y1), (690, 330), (4, 22, 36, 34))
    _draw(canvas, model, shape.lw * 1.001)
    canvas.dimension(f"lw = {units.show(shape.lw, LENGTH)}", (0, y0), (shape.lw, y0))
    canvas.dimension(units.show(y1 - y0, LENGTH), (shape.lw, y0), (shape.lw, y1))
    return canvas.svg()


def _end_zone(model: WallModel, lbe: float, units: UnitSystem) -> Markup:
    reach = min(1.25 * lbe, model.shape.lw / 2 * 1.001)
    near = model.section.rectangles[model.section.rectangles[:, 0] < reach]
    y0, y1 = float(near[:, 1].min()), float(near[:, 3].max())
    canvas = Canvas("End zone", (0, y0), (reach, y1), (310, 240), (4, 4, 36, 34))
    _draw(canvas, model, reach)
    canvas.dimension(f"lbe = {units.show(lbe, LENGTH)}", (0, y0), (lbe, y0))
    canvas.dimension(units.show(y1 - y0, LENGTH), (reach, y0), (reach, y1))
    return canvas.svg()


def _ticks(low: float, high: float) -> list[float]:
    rough = (high - low) / 5
    power = 10 ** math.floor(math.log10(rough))
    step = next(multiple * power for multiple in (1, 2, 5, 10) if multiple * power >= rough)
    return [index * step for index in range(math.ceil(low / step), math.floor(high / step) + 1)]


def _interaction(model: WallModel, units: UnitSystem) -> Markup:
    aci, _, section, wall, loads, _ = model
    force, moment = units.to_base[FORCE], units.to_base[MOMENT]
    forward, back = (interaction_curve(aci, section, wall.fc, wall.fy, angle, 40) for angle in (0, 180))
    loop = [(1, point) for point in forward] + [(-1, point) for point in reversed(back)]
    nominal = [(sense * point.Mn / moment, point.Pn / force) for sense, point in loop]
    design = [(sense * point.phi_Mn / moment, point.phi_Pn / force) for sense, point in loop]
    demands = sorted(
        {
            (sense * M / moment, P / force)
            for M, P in zip(loads.Mu.tolist(), loads.Pu.tolist(), strict=True)
            for sense in (1, -1)
        }
    )
    xs, ys = zip(*nominal, *demands, strict=True)
    low, high = (1.08 * min(xs), min(ys) - 0.04 * max(ys)), (1.08 * max(xs), 1.04 * max(ys))
    canvas = Canvas("Interaction diagram", low, high, (370, 270), (62, 6, 10, 36), to_scale=False)
    for x in _ticks(low[0], high[0]):
        canvas.path("axis" if x == 0 else "grid", [(x, low[1]), (x, high[1])])
        canvas.text(figure(x), (x, low[1]), (0, 13))
    for y in _ticks(low[1], high[1]):
        canvas.path("axis" if y == 0 else "grid", [(low[0], y), (high[0], y)])
        canvas.text(figure(y), (low[0], y), (-4, 3), "end")
    canvas.text(f"M ({units.labels[MOMENT]})", ((low[0] + high[0]) / 2, low[1]), (0, 30))
    canvas.text(f"P ({units.labels[FORCE]})", (low[0], (low[1] + high[1]) / 2), (-50, 0), upright=True)
    canvas.path("nominal", nominal, closed=True)
    canvas.path("design", design, closed=True)
    for demand in demands:
        canvas.dot("demand", demand, least_radius=2.2)
    return canvas.svg()
