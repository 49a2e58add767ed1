"""A wall's true section with its zones, and a close view of its most demanding zone."""

import math

import numpy as np
from markupsafe import Markup

from corewall.core.maths import Array
from corewall.core.units import LENGTH, UnitSystem, figure
from corewall.core.walls.legs.section import LegSection, Zone
from corewall.core.walls.storey.check import StoreyResult
from corewall.core.walls.storey.edges import SPECIAL
from corewall.workbook_templates.drawings.canvas import Canvas, Point, some_of, spread
from corewall.workbook_templates.drawings.strength_charts import strength_chart
from corewall.xl_functions.schedules.wall_model import WallModel

_BOUNDARIES = {"special": "special boundary elements shaded", "ties": "tied ends", "none": "no boundary element needed"}


def wall_drawings(model: WallModel, units: UnitSystem) -> list[tuple[str, Markup]]:
    result, section = model.result, model.result.storey.section
    turned = f", turned {figure(-section.turn, 3)} degrees onto its own axes" if abs(section.turn) > 0.05 else ""
    drawings = [(f"Section{turned}: {_BOUNDARIES[result.boundary]}", _section(result, units))]
    hooped = [(need.kind == SPECIAL, need.length, -i) for i, need in enumerate(result.needs) if section.zones[i].hoops]
    if hooped and (hoops := (zone := section.zones[-max(hooped)[2]]).hoops):
        which = "End zone" if len(section.given) == 1 else f"Zone of {zone.name}"
        drawings.append(
            (f"{which}: {hoops.hoop.name} hoops at {units.show(hoops.s, LENGTH)}", _end_zone(section, zone, units))
        )
    return [*drawings, strength_chart(model.aci, result, units)]


def _from_tip(zone: Zone, inward: float, across: float) -> Point:
    (x, y), (ux, uy) = zone.tip, zone.outward
    return x - inward * ux - across * uy, y - inward * uy + across * ux


def _hoop_lines(section: LegSection, zone: Zone) -> list[list[Point]]:
    """The hoop, then each crosstie, as distances inward from the tip and across the leg."""
    if zone.hoops is None:
        return []
    hoops, (along, across) = zone.hoops, zone.counts
    edge, gap = section.placed[zone.leg].cover + hoops.db / 2, (hoops.hoop.db + hoops.db) / 2
    xs, ys = spread(edge, hoops.length - edge, along), spread(edge - zone.b / 2, zone.b / 2 - edge, across)
    x0, x1, y0, y1 = xs[0] - gap, xs[-1] + gap, ys[0] - gap, ys[-1] + gap
    return [
        [(x0, y0), (x1, y0), (x1, y1), (x0, y1), (x0, y0), (x1, y0)],
        *([(x + gap, y0), (x + gap, y1)] for x in some_of(xs, hoops.legs_across)[1:-1]),
        *([(x0, y + gap), (x1, y + gap)] for y in some_of(ys, hoops.legs_along)[1:-1]),
    ]


def _bars(canvas: Canvas, bars: Array) -> None:
    for x, y, area in bars.tolist():
        canvas.dot("bar", (x, y), math.sqrt(4 * area / math.pi))


def _section(result: StoreyResult, units: UnitSystem) -> Markup:
    section = result.storey.section
    (x0, x1), (y0, y1) = section.bounds(0), section.bounds(1)
    canvas = Canvas("Wall section", (x0, y0), (x1, y1), (690, 380), (22, 22, 40, 34))
    canvas.region("concrete", [ring.tolist() for ring in section.concrete.rings])
    for zone, need in zip(section.zones, result.needs, strict=True):
        if need.kind == SPECIAL:
            length, half = zone.lbe or need.length, zone.b / 2
            corners = ((0, -half), (length, -half), (length, half), (0, half))
            canvas.path("zone", [_from_tip(zone, *corner) for corner in corners], closed=True)
    for zone in section.zones:
        if zone.hoops and not (zone.end and section.placed[zone.leg].whole):
            for line in _hoop_lines(section, zone):
                canvas.path("hoop", [_from_tip(zone, *point) for point in line], thickness=zone.hoops.hoop.db)
    _bars(canvas, section.section.bars)
    for leg in section.plan.legs if len(section.given) > 1 else ():
        _label(canvas, f"{leg.name}, {units.show(leg.t, LENGTH)}", section, leg.point(leg.length / 2), leg.unit, leg.t)
    canvas.dimension(units.show(x1 - x0, LENGTH), (x0, y0), (x1, y0))
    canvas.dimension(units.show(y1 - y0, LENGTH), (x1, y0), (x1, y1))
    return canvas.svg()


def _label(canvas: Canvas, text: str, section: LegSection, middle: Point, along: Point, t: float) -> None:
    """On the side of the leg that faces the section's centre, clear of the dimensions."""
    upright = abs(along[1]) > abs(along[0])
    axis = 0 if upright else 1
    side = 1.0 if middle[axis] <= sum(section.bounds(axis)) / 2 else -1.0
    at = np.array(middle)
    at[axis] += side * t / 2
    shift = (side * 8 + 4, 0.0) if upright else (0.0, 4 - side * 9)
    canvas.text(text, (float(at[0]), float(at[1])), shift, upright=upright)


def _end_zone(section: LegSection, zone: Zone, units: UnitSystem) -> Markup:
    own, lbe = section.placed[zone.leg], zone.lbe or 0.0
    reach, half, web = min(1.25 * lbe, own.length), zone.b / 2, section.plan.legs[zone.leg].t / 2
    canvas = Canvas("End zone", (0, -half), (reach, half), (310, 240), (4, 4, 36, 34))
    side = [(0.0, half), (lbe, half), (lbe, web), (reach, web)]
    canvas.path("concrete", [*side, *((x, -y) for x, y in reversed(side))], closed=True)
    for line in _hoop_lines(section, zone):
        canvas.path("hoop", line, thickness=zone.hoops.hoop.db if zone.hoops else None)
    bars = own.bars * (-1, 1, 1) + (own.length, 0, 0) if zone.end else own.bars
    _bars(canvas, bars[bars[:, 0] < reach])
    canvas.dimension(f"lbe = {units.show(lbe, LENGTH)}", (0, -half), (lbe, -half))
    canvas.dimension(units.show(zone.b, LENGTH), (reach, -half), (reach, half))
    return canvas.svg()
