"""A wall's strength with the demands on it: P against M for a plane wall, and Mx against My for any other."""

import math
from collections.abc import Sequence

import numpy as np
from markupsafe import Markup

from corewall.core.aci import Aci
from corewall.core.units import FORCE, MOMENT, UnitSystem, figure
from corewall.core.walls.biaxial import design_contour
from corewall.core.walls.storey.check import StoreyResult
from corewall.core.walls.strength import design_axial_limits, interaction_curve
from corewall.workbook_templates.drawings.canvas import Canvas, Point
from corewall.xl_functions.working.mathml import unit_text


def strength_chart(aci: Aci, result: StoreyResult, units: UnitSystem) -> tuple[str, Markup]:
    if len(result.storey.section.directions) == 1:
        return "In-plane strength: design (solid) and nominal (dashed). Each red dot is a set of forces", _interaction(
            aci, result, units
        )
    Pu = units.show(result.flexure.governing.Pu, FORCE)
    caption = (
        f"Design strength at the governing Pu = {Pu} (solid) and at the least and most Pu (dashed). "
        "The red dot is the set of forces that governs flexure; grey dots are the others, each at its own Pu"
    )
    return caption, _contour(aci, result, units)


def ticks(low: float, high: float) -> list[float]:
    rough = (high - low) / 5
    power = 10 ** math.floor(math.log10(rough))
    step = next(multiple * power for multiple in (1, 2, 5, 10) if multiple * power >= rough)
    return [index * step for index in range(math.ceil(low / step), math.floor(high / step) + 1)]


def _axes(title: str, points: Sequence[Point], across: str, up: str) -> Canvas:
    xs, ys = zip(*points, strict=True)
    spare = 0.04 * (max(xs) - min(xs)), 0.04 * (max(ys) - min(ys))
    low, high = (min(xs) - spare[0], min(ys) - spare[1]), (max(xs) + spare[0], max(ys) + spare[1])
    canvas = Canvas(title, low, high, (345, 195), (62, 6, 14, 36), to_scale=False)
    for x in ticks(low[0], high[0]):
        canvas.path("axis" if x == 0 else "grid", [(x, low[1]), (x, high[1])])
        canvas.text(figure(x), (x, low[1]), (0, 13))
    for y in ticks(low[1], high[1]):
        canvas.path("axis" if y == 0 else "grid", [(low[0], y), (high[0], y)])
        canvas.text(figure(y), (low[0], y), (-4, 3), "end")
    canvas.text(across, ((low[0] + high[0]) / 2, low[1]), (0, 30), has_symbols=True)
    canvas.text(up, (low[0], (low[1] + high[1]) / 2), (-50, 0), upright=True, has_symbols=True)
    return canvas


def _moments(result: StoreyResult) -> list[tuple[float, float, float]]:
    """Each set of forces as Pu and its moments on the section's own axes, with every sign that was tried."""
    storey, forces = result.storey, result.storey.forces
    return [
        (Pu, *(storey.section.rotation @ (a * M3, b * M2)).tolist())
        for Pu, M3, M2, signed in zip(forces.Pu.tolist(), forces.M3, forces.M2, storey.signed, strict=True)
        for a, b in ([(1, 1)] if signed else [(1, 1), (1, -1), (-1, 1), (-1, -1)])
    ]


def _interaction(aci: Aci, result: StoreyResult, units: UnitSystem) -> Markup:
    section, (fc, fy, _, _) = result.storey.section, result.storey.materials
    axis, force, moment = section.directions[0], units.to_base[FORCE], units.to_base[MOMENT]
    forward, back = (interaction_curve(aci, section.section, fc, fy, 90 * axis + turn, 40) for turn in (0, 180))
    loop = [(1, point) for point in forward] + [(-1, point) for point in reversed(back)]
    nominal = [(sense * point.Mn / moment, point.Pn / force) for sense, point in loop]
    demands = sorted({(moments[axis] / moment, Pu / force) for Pu, *moments in _moments(result)})
    canvas = _axes(
        "Interaction diagram",
        nominal + demands,
        f"Mu ({unit_text(units.labels[MOMENT])})",
        f"Pu ({units.labels[FORCE]})",
    )
    canvas.path("nominal", nominal, closed=True)
    canvas.path("design", [(sense * p.phi_Mn / moment, p.phi_Pn / force) for sense, p in loop], closed=True)
    for demand in demands:
        canvas.dot("demand", demand, least_radius=2.2)
    return canvas.svg()


def _contour(aci: Aci, result: StoreyResult, units: UnitSystem) -> Markup:
    section, (fc, fy, _, _) = result.storey.section.section, result.storey.materials
    governing, Pu, moment = result.flexure.governing, result.storey.forces.Pu, units.to_base[MOMENT]
    tension, compression = design_axial_limits(aci, section, fc, fy)
    loops = []
    for P in np.clip([governing.Pu, Pu.min(), Pu.max()], 0.98 * tension, compression).tolist():
        contour = design_contour(aci, section, P, fc, fy)
        loops.append(list(zip((contour.My / moment).tolist(), (contour.Mx / moment).tolist(), strict=True)))
    demands = sorted({(Muy / moment, Mux / moment) for _, Muy, Mux in _moments(result)})
    unit = unit_text(units.labels[MOMENT])
    points = [*demands, *(point for loop in loops for point in loop)]
    canvas = _axes("Mx-My contour", points, f"Muy, compressing +x ({unit})", f"Mux, compressing +y ({unit})")
    for kind, loop in zip(("design", "nominal", "nominal"), loops, strict=True):
        canvas.path(kind, loop, closed=True)
    for demand in demands:
        canvas.dot("minor", demand, least_radius=1.8)
    canvas.dot("demand", (governing.Muy / moment, governing.Mux / moment), least_radius=3.2)
    return canvas.svg()
