"""A coupling beam's elevation, and its section at the wall face."""

import math
from collections.abc import Sequence

from markupsafe import Markup

from corewall.core.aci import Aci
from corewall.core.bars import Bars
from corewall.core.coupling.beam import clear_spacing
from corewall.core.coupling.diagonal_cage import diagonal_geometry
from corewall.core.coupling.diagonal_check import angle_of
from corewall.core.units import LENGTH, UnitSystem, figure
from corewall.workbook_templates.drawings.canvas import Canvas, Point, some_of, spread
from corewall.workbook_templates.drawings.ties import crosstie, hook_tail, hoop
from corewall.xl_functions.schedules.beams import BeamModel
from corewall.xl_functions.schedules.wall_steel import spaced

_Note = tuple[list[str], list[Point]]


def beam_drawings(model: BeamModel, units: UnitSystem) -> list[tuple[str, Markup]]:
    cage = model.cage
    main = f"{cage.bars.name} in each diagonal group at {figure(model.result.alpha or 0, 3)} degrees"
    if cage.layout == "conventional":
        main = f"{cage.bars.name} top, {(cage.bottom_bars or cage.bars).name} bottom"
    hoops = f"{cage.hoop.name} hoops at {units.show(cage.s, LENGTH)}" + (
        f" round each group, {_group_size(model, units)}" if cage.confines_each_group else ""
    )
    if _skin_levels(model) and cage.perimeter_bar and cage.perimeter_spacing:
        main += f", {cage.perimeter_bar.name} at {units.show(cage.perimeter_spacing, LENGTH)} on each side"
    main += f", {units.show(cage.embedment or model.result.embedment, LENGTH)} into the walls"
    return [
        (f"Elevation: {main}", beam_elevation(model, units).svg()),
        (f"Section: {hoops}", beam_section(model, units).svg()),
    ]


def _main_note(model: BeamModel, bars: Bars, where: str) -> list[str]:
    layers = int(model.cage.layers)
    return [f"{bars.name} {where}" + (f", in {layers} layers" if layers > 1 else "")]


def _hoop_note(model: BeamModel, units: UnitSystem) -> list[str]:
    cage = model.cage
    where = " round each group" if cage.confines_each_group else ""
    legs = f"{cage.legs_vertical:g} vertical legs"
    legs += f", {cage.legs_horizontal:g} horizontal" if cage.layout == "diagonal" else ""
    lines = [f"{spaced(cage.hoop, cage.s, units)} hoops{where}", legs]
    return [*lines, _group_size(model, units)] if cage.confines_each_group else lines


def _group_size(model: BeamModel, units: UnitSystem) -> str:
    geometry = diagonal_geometry(model.aci, model.beam, model.cage)
    return f"{units.show(geometry.group_width, LENGTH)} wide x {units.show(geometry.group_depth, LENGTH)} outside"


def _perimeter_note(model: BeamModel, units: UnitSystem) -> list[str]:
    cage = model.cage
    bar = cage.perimeter_bar or cage.hoop
    if cage.layout == "diagonal" and not cage.confines_each_group:
        return [f"{bar.name} along the span", "at each corner and crosstie"]
    where = "each way round the perimeter" if cage.confines_each_group else "on each side"
    return [f"{spaced(bar, cage.perimeter_spacing or model.beam.ln, units)} {where}"]


def _layer_offsets(model: BeamModel) -> list[float]:
    """Of a diagonal group's layers from its centreline, square to the bars."""
    cage, geometry = model.cage, diagonal_geometry(model.aci, model.beam, model.cage)
    half = (geometry.group_depth - cage.bars.bar.db) / 2 - (cage.hoop.db if cage.confines_each_group else 0)
    return spread(-half, half, cage.layers)


def _face_layers(model: BeamModel, db: float) -> list[float]:
    """Of a conventional beam's bars, above mid-depth."""
    first = model.beam.h / 2 - model.cage.cover - model.cage.hoop.db - db / 2
    return [first - layer * (db + clear_spacing(model.aci, db)) for layer in range(int(model.cage.layers))]


def _skin_levels(model: BeamModel) -> list[float]:
    """Of a conventional beam's skin bars, spread between its innermost main bars."""
    cage = model.cage
    if cage.layout != "conventional" or not (cage.perimeter_bar and cage.perimeter_spacing):
        return []
    top, bottom = (_face_layers(model, bars.bar.db)[-1] for bars in (cage.bars, cage.bottom_bars or cage.bars))
    return spread(-bottom, top, 1 + math.ceil((top + bottom) / cage.perimeter_spacing))[1:-1]


def _outer_steel(model: BeamModel) -> tuple[float, float]:
    """Diameter and spacing of the stirrups or hoops nearest the surface."""
    cage = model.cage
    return (
        ((cage.perimeter_bar or cage.hoop).db, cage.perimeter_spacing or model.beam.ln)
        if cage.confines_each_group
        else (cage.hoop.db, cage.s)
    )


def _perimeter_levels(model: BeamModel) -> list[float]:
    cage, (outer_db, spacing) = model.cage, _outer_steel(model)
    top = model.beam.h / 2 - cage.cover - outer_db - (cage.perimeter_bar or cage.hoop).db / 2
    return spread(-top, top, 1 + math.ceil(2 * top / spacing) if cage.confines_each_group else cage.legs_horizontal)


def beam_elevation(model: BeamModel, units: UnitSystem, scale: float | None = None) -> Canvas:
    """With a `scale` it has room for every size and call-out. Without, it fits a page."""
    aci, beam, cage, result, _ = model
    embedment, alpha = cage.embedment or result.embedment, math.radians(result.alpha or 0)
    half_span, half_depth = beam.ln / 2, beam.h / 2
    reach = half_span + embedment * math.cos(alpha)
    wall_x, wall_y = reach + 0.15 * beam.h, max(reach * math.tan(alpha), half_depth) + 0.35 * beam.h
    canvas = Canvas("Elevation", (-wall_x, -wall_y), (wall_x, wall_y), (230, 115), (2, 2, 2, 28), scale=scale)
    for side in (-1, 1):
        canvas.box("wall", (side * half_span, -wall_y), (side * wall_x, wall_y))
    canvas.box("concrete", (-half_span, -half_depth), (half_span, half_depth))
    outer_db, spacing = _outer_steel(model)
    first = half_span - aci.pick(2, 50)
    stations = spread(-first, first, 1 + math.ceil(2 * first / spacing - 1e-9))
    for x in stations:
        canvas.path("hoop", [(x, cage.cover - half_depth), (x, half_depth - cage.cover)], thickness=outer_db)
    stub = half_span + aci.pick(6, 150)
    levels = _perimeter_levels(model) if cage.layout == "diagonal" else _skin_levels(model)
    for y in levels:
        canvas.path("minor", [(-stub, y), (stub, y)], thickness=(cage.perimeter_bar or cage.hoop).db)
    if cage.layout == "diagonal":
        _diagonals(canvas, model, alpha, half_span / math.cos(alpha), embedment)
    else:
        for side, bars in ((1, cage.bars), (-1, cage.bottom_bars or cage.bars)):
            for y in _face_layers(model, bars.bar.db):
                canvas.path("bar", [(-reach, side * y), (reach, side * y)], thickness=bars.bar.db)
    span = f"ln = {units.show(beam.ln, LENGTH)}", (-half_span, -half_depth), (half_span, -half_depth)
    if not scale:  # the gap between the walls may be narrower than the words
        canvas.dimension(*span, (wall_y - half_depth) * canvas.scales[1] + 8)
        return canvas
    canvas.dimension(*span, 22)
    depth = f"h = {units.show(beam.h, LENGTH)}", (-half_span, -half_depth), (-half_span, half_depth)
    canvas.dimension(*depth, (half_span - wall_x) * scale - 14)
    notes = []
    if cage.layout == "diagonal":
        rise, clear = math.tan(alpha), diagonal_geometry(aci, beam, cage).group_depth / 2
        ends = (half_span, half_span * rise), (reach, reach * rise)
        words = [*_main_note(model, cage.bars, "in each group"), f"at {figure(result.alpha or 0, 3)}° to the span"]
        along = (half_span + reach) / 2
        notes.append((words, [(-along, along * rise + _layer_offsets(model)[-1] / math.cos(alpha))]))
    else:
        ends, clear = ((half_span, half_depth - cage.cover), (reach, half_depth - cage.cover)), 0.0
        for side, where, bars in ((1, "top", cage.bars), (-1, "bottom", cage.bottom_bars or cage.bars)):
            at = -(half_span + reach) / 2, side * _face_layers(model, bars.bar.db)[0]
            notes.append((_main_note(model, bars, where), [at]))
    canvas.dimension(f"embedment = {units.show(embedment, LENGTH)}", *ends, clear * scale + 20 if clear > 0 else -14)
    hooped = [(x, half_depth - cage.cover) for x in stations[:: 1 + len(stations) // 6]]
    notes.insert(
        0, (_hoop_note(model, units), [(0.0, clear / math.cos(alpha))] if cage.confines_each_group else hooped)
    )
    if levels:
        notes.append((_perimeter_note(model, units), [(half_span + aci.pick(4, 100), levels[0])]))
    canvas.callouts(notes)
    return canvas


def _diagonals(canvas: Canvas, model: BeamModel, alpha: float, to_face: float, embedment: float) -> None:
    cage, half_depth = model.cage, diagonal_geometry(model.aci, model.beam, model.cage).group_depth / 2
    for slope in (alpha, -alpha):

        def place(along: float, across: float, slope: float = slope) -> tuple[float, float]:
            return along * math.cos(slope) - across * math.sin(slope), along * math.sin(slope) + across * math.cos(
                slope
            )

        if cage.confines_each_group:
            for index in range(-int(to_face / cage.s), int(to_face / cage.s) + 1):
                canvas.path(
                    "hoop", [place(index * cage.s, side * half_depth) for side in (-1, 1)], thickness=cage.hoop.db
                )
        for offset in _layer_offsets(model):
            canvas.path(
                "bar", [place(side * (to_face + embedment), offset) for side in (-1, 1)], thickness=cage.bars.bar.db
            )


def beam_section(model: BeamModel, units: UnitSystem, scale: float | None = None) -> Canvas:
    beam, cage = model.beam, model.cage
    right, top = beam.bw / 2, beam.h / 2
    canvas = Canvas("Section", (-right, -top), (right, top), (125, 115), (16, 2, 30, 28), scale=scale)
    canvas.box("concrete", (-right, -top), (right, top))
    notes = (_diagonal_section if cage.layout == "diagonal" else _conventional_section)(canvas, model, units)
    canvas.dimension(f"bw = {units.show(beam.bw, LENGTH)}", (-right, -top), (right, -top), 22 if scale else 8)
    canvas.dimension(f"h = {units.show(beam.h, LENGTH)}", (right, -top), (right, top), 22 if scale else 8)
    if scale:
        canvas.callouts(notes)
    return canvas


def _ties(canvas: Canvas, aci: Aci, tie: float, held: float, xs: Sequence[float], ys: Sequence[float]) -> None:
    """A hoop round the first and the last of those places, and a crosstie at each other. `tie` and `held` are the
    diameters of the hoop and of the bars in its corners."""
    bend = (tie + held) / 2, hook_tail(aci, tie)
    canvas.path("hoop", hoop((xs[0], ys[0]), (xs[-1], ys[-1]), *bend), thickness=tie)
    for ends in (*(((x, ys[0]), (x, ys[-1])) for x in xs[1:-1]), *(((xs[0], y), (xs[-1], y)) for y in ys[1:-1])):
        canvas.path("hoop", crosstie(*ends, *bend), thickness=tie)


def _conventional_section(canvas: Canvas, model: BeamModel, units: UnitSystem) -> list[_Note]:
    cage, inside = model.cage, model.beam.bw / 2 - model.cage.cover - model.cage.hoop.db
    notes: list[_Note] = []
    for side, where, bars in ((-1, "bottom", cage.bottom_bars or cage.bars), (1, "top", cage.bars)):
        last, layers = inside - bars.bar.db / 2, _face_layers(model, bars.bar.db)
        columns = spread(-last, last, cage.per_layer(bars))
        for x, y in _in_layers(bars.number, columns, layers):
            canvas.dot("bar", (x, side * y), bars.bar.db)
        notes.append((_main_note(model, bars, where), [(-last, side * layers[0])]))
    legs = some_of(columns, cage.legs_vertical) if len(columns) > 1 else [-last, last]
    _ties(canvas, model.aci, cage.hoop.db, cage.bars.bar.db, legs, (-layers[0], layers[0]))
    skin_db, levels = (cage.perimeter_bar or cage.hoop).db, _skin_levels(model)
    for y in levels:
        for side in (-1, 1):
            canvas.dot("minor", (side * (inside - skin_db / 2), y), skin_db)
    notes.append((_hoop_note(model, units), [(-inside - cage.hoop.db / 2, layers[-1] / 8)]))
    return notes + ([(_perimeter_note(model, units), [(skin_db / 2 - inside, levels[0])])] if levels else [])


def _in_layers(number: int, columns: list[float], layers: Sequence[float]) -> list[Point]:
    """A layer that is not full keeps its outer bars."""
    counts = (min(max(number - at * len(columns), 0), len(columns)) for at in range(len(layers)))
    return [(x, y) for y, count in zip(layers, counts, strict=True) if count for x in some_of(columns, count)]


def _diagonal_section(canvas: Canvas, model: BeamModel, units: UnitSystem) -> list[_Note]:
    aci, beam, cage, db = model.aci, model.beam, model.cage, model.cage.bars.bar.db
    geometry, y, alpha = angle_of(aci, beam, cage)
    stretch, perimeter_db = 1 / math.cos(math.radians(alpha)), (cage.perimeter_bar or cage.hoop).db
    levels, side_x = _perimeter_levels(model), beam.bw / 2 - geometry.edge + perimeter_db / 2
    columns = spread(-side_x, side_x, 2 if cage.confines_each_group else cage.legs_vertical)
    held = [levels[0], levels[-1]] if cage.confines_each_group else levels
    _ties(canvas, aci, _outer_steel(model)[0], perimeter_db, columns, held)
    on_hoop = (
        -side_x - (perimeter_db + cage.hoop.db) / 2,
        (levels[(len(levels) - 1) // 2] + levels[(len(levels) + 1) // 2]) / 2,
    )
    top_and_bottom = [(x, level) for x in columns[1:-1] for level in (levels[0], levels[-1])]
    for point in [*((x, level) for x in (-side_x, side_x) for level in levels), *top_and_bottom]:
        canvas.dot("minor", point, perimeter_db)
    for side in (-1, 1):
        centre_y = side * (beam.h / 2 - y)
        if cage.confines_each_group:
            centre_x, half = side * (db + cage.hoop.db) / 2, (geometry.group_width - db) / 2 - cage.hoop.db
            half_y = ((geometry.group_depth - db) / 2 - cage.hoop.db) * stretch
            xs = spread(centre_x - half, centre_x + half, cage.legs_vertical)
            _ties(canvas, aci, cage.hoop.db, db, xs, spread(centre_y - half_y, centre_y + half_y, cage.legs_horizontal))
            on_hoop = xs[0], centre_y - half_y - (db + cage.hoop.db) / 2
        else:
            centre_x, half = side * db / 2, beam.bw / 2 - geometry.edge - db
        places = _in_layers(
            cage.bars.number,
            spread(centre_x - half, centre_x + half, cage.per_layer()),
            [centre_y - side * offset * stretch for offset in _layer_offsets(model)],
        )
        for place in places:
            canvas.dot("bar", place, db)
    return [
        (_main_note(model, cage.bars, "in each group"), [places[0]]),
        (_hoop_note(model, units), [on_hoop]),
        (_perimeter_note(model, units), [(-side_x, levels[0])]),
    ]
