"""A wall's true section with its zones, and a close view of its most demanding zone."""

import math
from collections.abc import Iterator
from itertools import pairwise

import numpy as np
from markupsafe import Markup

from corewall.core.aci import Aci
from corewall.core.maths import Array
from corewall.core.units import LENGTH, UnitSystem, figure
from corewall.core.walls.legs.section import LegSection, Zone
from corewall.core.walls.storey.corner_ties import FlangeTies
from corewall.core.walls.storey.edges import SPECIAL
from corewall.workbook_templates.drawings.canvas import Canvas, Point, some_of, spread
from corewall.workbook_templates.drawings.shapes import text_width
from corewall.workbook_templates.drawings.strength_charts import strength_chart
from corewall.workbook_templates.drawings.ties import crosstie, hook_tail, hoop
from corewall.xl_functions.schedules.wall_model import WallModel
from corewall.xl_functions.schedules.wall_steel import spaced

_BOUNDARIES = {"special": "special boundary elements shaded", "ties": "tied ends", "none": "no boundary element needed"}


def wall_drawings(model: WallModel, units: UnitSystem, *, only_section: bool = False) -> list[tuple[str, Markup]]:
    result, section = model.result, model.result.storey.section
    turned = f", turned {figure(-section.turn, 3)} degrees onto its own axes" if abs(section.turn) > 0.05 else ""
    drawings = [
        (f"Section{turned}: {_BOUNDARIES[result.boundary]}", wall_section(model, units, is_small=only_section).svg())
    ]
    if only_section:
        return drawings
    hooped = [(need.kind == SPECIAL, need.length, -i) for i, need in enumerate(result.needs) if section.zones[i].hoops]
    is_one_cage = len(section.given) == 1 and section.placed[0].whole  # which the section already shows
    if hooped and not is_one_cage and (hoops := (zone := section.zones[-max(hooped)[2]]).hoops):
        which = "End zone" if len(section.given) == 1 else f"Zone of {zone.name}"
        caption = f"{which}: {hoops.hoop.name} hoops at {units.show(hoops.s, LENGTH)}"
        drawings.append((caption, wall_zone(model.aci, section, zone, units).svg()))
    return [*drawings, strength_chart(model.aci, result, units)]


def _from_tip(zone: Zone, inward: float, across: float) -> Point:
    (x, y), (ux, uy) = zone.tip, zone.outward
    return x - inward * ux - across * uy, y - inward * uy + across * ux


def _zone_bars(section: LegSection, zone: Zone) -> tuple[list[float], list[float]]:
    """Where they stand, inward from the tip and across the leg."""
    assert zone.steel and zone.steel.bars and zone.lbe
    edge, (along, across) = section.placed[zone.leg].cover + zone.steel.bars.bar.db / 2, zone.counts
    return spread(edge, zone.lbe - edge, along), spread(edge - zone.b / 2, zone.b / 2 - edge, across)


def _hoop_lines(aci: Aci, section: LegSection, zone: Zone) -> list[list[Point]]:
    """The hoop, then each crosstie, as distances inward from the tip and across the leg."""
    if zone.hoops is None:
        return []
    hoops, (xs, ys) = zone.hoops, _zone_bars(section, zone)
    bend = (hoops.hoop.db + hoops.db) / 2, hook_tail(aci, hoops.hoop.db)
    return [
        hoop((xs[0], ys[0]), (xs[-1], ys[-1]), *bend),
        *(crosstie((x, ys[0]), (x, ys[-1]), *bend) for x in some_of(xs, hoops.legs_across)[1:-1]),
        *(crosstie((xs[0], y), (xs[-1], y), *bend) for y in some_of(ys, hoops.legs_along)[1:-1]),
    ]


def _bars(canvas: Canvas, section: LegSection, bars: Array) -> None:
    sizes = [given.web.vertical_bar for given in section.given if given.web]
    sizes += [zone.steel.bars.bar for zone in section.zones if zone.steel and zone.steel.bars]
    diameters = {bar.Ab: bar.db for bar in sizes}
    for x, y, area in bars.tolist():
        canvas.dot("bar", (x, y), diameters[area])


def wall_section(model: WallModel, units: UnitSystem, scale: float | None = None, *, is_small: bool = False) -> Canvas:
    """With a `scale` it has room for every size and call-out. Without, it fits a page, or a column if `is_small`."""
    section = model.result.storey.section
    (x0, x1), (y0, y1) = section.bounds(0), section.bounds(1)
    size, margins = (690, 250), (22, 22, 40, 34)
    if len(section.given) == 1 and not scale:
        # With no legs to name, it needs less room, unless its thickness's figure does.
        size, margins = (350, 95) if is_small else (690, 130), (4, 18 if y1 - y0 < 0.1 * (x1 - x0) else 6, 40, 34)
    elif is_small:
        size = 350, 190
    named = range(len(section.given)) if len(section.given) > 1 and not scale else ()
    room = 14 * any(_side_joints(section, leg) for leg in named)  # for names outside the section
    margins = (*margins[:2], margins[2] + room, margins[3] + room)
    canvas = Canvas("Wall section", (x0, y0), (x1, y1), size, margins, scale=scale)
    canvas.region("concrete", [ring.tolist() for ring in section.concrete.rings])
    for zone, need in zip(section.zones, model.result.needs, strict=True):
        is_shaded = zone.end and section.placed[zone.leg].whole and model.result.needs[2 * zone.leg].kind == SPECIAL
        if need.kind == SPECIAL and not (scale or is_shaded):  # it follows from one storey's forces, and is not built
            length, half = zone.lbe or need.length, zone.b / 2
            corners = ((0, -half), (length, -half), (length, half), (0, half))
            canvas.path("zone", [_from_tip(zone, *corner) for corner in corners], closed=True)
    if scale:
        _horizontal_bars(canvas, section)
    for zone in section.zones:
        if zone.hoops and not (zone.end and section.placed[zone.leg].whole):
            for line in _hoop_lines(model.aci, section, zone):
                canvas.path("hoop", [_from_tip(zone, *point) for point in line], thickness=zone.hoops.hoop.db)
    for ties in model.result.flange_ties:
        _flange_ties(canvas, model.aci, section, ties)
    _bars(canvas, section, section.section.bars)
    for index in named:
        leg = section.plan.legs[index]
        _label(canvas, leg.name if is_small else f"{leg.name}, {units.show(leg.t, LENGTH)}", section, index)
    for axis, (start, end) in enumerate((((x0, y0), (x1, y0)), ((x1, y0), (x1, y1)))):
        chained = scale is not None and _chain(canvas, section, axis, units)
        canvas.dimension(
            units.show(math.dist(start, end), LENGTH), start, end, 46 if chained else 22 if scale else 14 + room
        )
    if scale:
        canvas.callouts(_section_notes(model, units))
    return canvas


def _on_flange(section: LegSection, ties: FlangeTies, s: float, across: float) -> Point:
    return section.plan.legs[ties.meeting.leg].point(section.plan.extents[ties.meeting.leg][0] + s, across)


def _flange_ties(canvas: Canvas, aci: Aci, section: LegSection, ties: FlangeTies) -> None:
    hoops, (first, *between, last) = ties.hoops, ties.stations
    y = hoops.b / 2 - section.placed[ties.meeting.leg].cover - hoops.db / 2
    bend = (hoops.hoop.db + hoops.db) / 2, hook_tail(aci, hoops.hoop.db)
    for line in (hoop((first, -y), (last, y), *bend), *(crosstie((s, -y), (s, y), *bend) for s in between)):
        canvas.path("hoop", [_on_flange(section, ties, *point) for point in line], thickness=hoops.hoop.db)


def _horizontal_bars(canvas: Canvas, section: LegSection) -> None:
    for index, web in ((index, given.web) for index, given in enumerate(section.given) if given.web):
        leg, own, (low, high) = section.plan.legs[index], section.placed[index], section.plan.extents[index]
        db = web.horizontal_bar.db
        for side in (-1, 1):
            ends = [leg.point(s, side * (leg.t / 2 - own.cover + db / 2)) for s in (low + own.cover, high - own.cover)]
            canvas.path("minor", ends, thickness=db)


def _chain(canvas: Canvas, section: LegSection, axis: int, units: UnitSystem) -> bool:
    """A row of dimensions to the faces of the legs, or in a plane wall to the ends of its zones."""
    (low, high), edge = section.bounds(axis), section.bounds(1 - axis)[axis]
    stations = {float(at) for ring in section.concrete.rings for at in ring[:, axis]}
    if len(section.given) == 1:
        stations |= {_from_tip(zone, zone.lbe, 0)[axis] for zone in section.zones if zone.lbe and zone.outward[axis]}

    def fits(first: float, last: float) -> bool:
        return (last - first) * canvas.scales[0] > text_width(figure((last - first) / units.to_base[LENGTH], 4))

    kept = [low]
    for at in sorted(stations):
        if fits(kept[-1], at) and fits(at, high):
            kept.append(at)
    for first, last in pairwise([*kept, high]) if len(kept) > 1 else ():
        ends = ((edge, first), (edge, last)) if axis else ((first, edge), (last, edge))
        canvas.dimension(units.show(last - first, LENGTH), *ends, 22)
    return len(kept) > 1


def _section_notes(model: WallModel, units: UnitSystem) -> Iterator[tuple[list[str], list[Point]]]:
    section = model.result.storey.section
    for cage, mark in zip(model.cages, model.marks, strict=True):
        zone = section.zones[cage.zone]
        xs, ys = _zone_bars(section, zone)
        yield [mark], [_from_tip(zone, xs[2 * len(xs) // 3], y) for y in (ys[0], ys[-1])]
    for ties in model.result.flange_ties:
        hoops = ties.hoops
        points = [_on_flange(section, ties, ties.stations[0], side * (hoops.b / 2 - hoops.cover)) for side in (1, -1)]
        yield [f"{spaced(hoops.hoop, hoops.s, units)} ties in the flange"], points
    for given, leg, own, (low, _) in zip(
        section.given, section.plan.legs, section.placed, section.plan.extents, strict=True
    ):
        lines = [f"{leg.name}: {figure(own.length / units.to_base[LENGTH], 4)} x {units.show(leg.t, LENGTH)}"]
        lines = lines if len(section.given) > 1 else []
        if (web := given.web) and not own.whole:
            lines.append(f"{spaced(web.vertical_bar, web.vertical_spacing, units)} vertical, each face")
        if web:
            lines.append(f"{spaced(web.horizontal_bar, web.horizontal_spacing, units)} horizontal, each face")
        first, last = (0.0 if own.whole else (steel and steel.lbe) or 0.0 for steel in own.ends)
        s = min(own.bars[:, 0].tolist(), key=lambda at: abs(2 * at - (first + own.length - last)))
        if lines:
            yield lines, [leg.point(low + s, side * (leg.t / 2 - own.cover)) for side in (1, -1)]


def _side_joints(section: LegSection, leg: int) -> list[float]:
    """Where other legs meet this one between its ends."""
    at_ends = [joint for end in (0, 1) for joint in section.plan.joints_at(leg, end)]
    return sorted(joint.s for joint in section.plan.joints[leg] if joint not in at_ends)


def _label(canvas: Canvas, text: str, section: LegSection, index: int) -> None:
    """On the side of the leg that faces the section's centre. Where another leg meets its side, the name goes outside
    the section, or else along the longest clear stretch."""
    leg, joints = section.plan.legs[index], _side_joints(section, index)
    upright = abs(leg.unit[1]) > abs(leg.unit[0])
    axis = 0 if upright else 1
    at, bounds = np.array(leg.point(leg.length / 2)), section.bounds(axis)
    side = 1.0 if at[axis] <= sum(bounds) / 2 else -1.0
    if joints and min(abs(at[axis] - edge) for edge in bounds) < leg.t:
        side = -side
    elif joints:
        stretch = max(pairwise([0.0, *joints, leg.length]), key=lambda ends: ends[1] - ends[0])
        at = np.array(leg.point(sum(stretch) / 2))
    at[axis] += side * leg.t / 2
    shift = (side * 10 + 3.5, 0.0) if upright else (0.0, 4 - side * 9)
    canvas.text(text, (float(at[0]), float(at[1])), shift, upright=upright)


def wall_zone(aci: Aci, section: LegSection, zone: Zone, units: UnitSystem, scale: float | None = None) -> Canvas:
    """With a `scale` it is the cage alone, called out, as its mark stands for it in any wall."""
    own, lbe, half = section.placed[zone.leg], zone.lbe or 0.0, zone.b / 2
    reach, web = lbe if scale else min(1.25 * lbe, own.length), section.plan.legs[zone.leg].t / 2
    canvas = Canvas("End zone", (0, -half), (reach, half), (310, 135), (4, 4, 36, 34), scale=scale)
    side = [(0.0, half), (lbe, half), *([(lbe, web), (reach, web)] if reach > lbe else [])]
    canvas.path("concrete", [*side, *((x, -y) for x, y in reversed(side))], closed=True)
    lines = _hoop_lines(aci, section, zone)
    for line in lines:
        canvas.path("hoop", line, thickness=zone.hoops.hoop.db if zone.hoops else None)
    bars = own.bars * (-1, 1, 1) + (own.length, 0, 0) if zone.end else own.bars
    xs, ys = _zone_bars(section, zone)
    _bars(canvas, section, bars[bars[:, 0] < (xs[-1] + 1e-6 * lbe if scale else reach)])
    canvas.dimension(f"lbe = {units.show(lbe, LENGTH)}", (0, -half), (lbe, -half), 22 if scale else 14)
    canvas.dimension(units.show(zone.b, LENGTH), (reach, -half), (reach, half), 22 if scale else 14)
    if scale and zone.steel and zone.steel.bars:
        notes = [([f"{zone.steel.bars.name} vertical"], [(xs[-1], ys[-1])])]
        if hoops := zone.hoops:
            words = [
                f"{spaced(hoops.hoop, hoops.s, units)} hoops" + (" and crossties" if len(lines) > 1 else ""),
                f"{hoops.legs_across:g} legs across, {hoops.legs_along:g} along",
            ]
            notes.append((words, [((xs[0] + xs[1]) / 2, ys[-1] + (hoops.db + hoops.hoop.db) / 2)]))
        canvas.callouts(notes)
    return canvas
