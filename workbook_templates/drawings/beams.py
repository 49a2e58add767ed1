"""A coupling beam's elevation, and its section at the wall face."""

import math

from markupsafe import Markup

from corewall.core.coupling.beam import clear_spacing
from corewall.core.coupling.diagonal_check import angle_of
from corewall.core.units import LENGTH, UnitSystem, figure
from corewall.workbook_templates.drawings.canvas import Canvas, some_of, spread
from corewall.xl_functions.schedules.beams import BeamModel


def beam_drawings(model: BeamModel, units: UnitSystem) -> list[tuple[str, Markup]]:
    cage = model.cage
    main = f"{cage.bars.name} in each diagonal group at {figure(model.result.alpha or 0, 3)} degrees"
    if cage.layout == "conventional":
        main = f"{cage.bars.name} top, {(cage.bottom_bars or cage.bars).name} bottom"
    hoops = f"{cage.hoop.name} hoops at {units.show(cage.s, LENGTH)}" + (
        " round each group" if cage.confines_each_group else ""
    )
    if _skin_levels(model) and cage.perimeter_bar and cage.perimeter_spacing:
        main += f", {cage.perimeter_bar.name} at {units.show(cage.perimeter_spacing, LENGTH)} on each side"
    return [(f"Elevation: {main}", _elevation(model, units)), (f"Section at the wall: {hoops}", _section(model, units))]


def _layer_offsets(model: BeamModel) -> list[float]:
    """Of a diagonal group's layers from its centreline, square to the bars."""
    cage, geometry = model.cage, angle_of(model.aci, model.beam, model.cage)[0]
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


def _elevation(model: BeamModel, units: UnitSystem) -> Markup:
    aci, beam, cage, result, _ = model
    embedment, alpha = cage.embedment or result.embedment, math.radians(result.alpha or 0)
    half_span, half_depth = beam.ln / 2, beam.h / 2
    reach = half_span + embedment * math.cos(alpha)
    wall_x, wall_y = reach + 0.15 * beam.h, max(reach * math.tan(alpha), half_depth) + 0.35 * beam.h
    canvas = Canvas("Elevation", (-wall_x, -wall_y), (wall_x, wall_y), (470, 300), (4, 4, 4, 4))
    for side in (-1, 1):
        canvas.box("wall", (side * half_span, -wall_y), (side * wall_x, wall_y))
    canvas.box("concrete", (-half_span, -half_depth), (half_span, half_depth))
    outer_db, spacing = _outer_steel(model)
    for index in range(int((beam.ln - aci.pick(2, 50)) / spacing) + 1):
        x = index * spacing - int((beam.ln - aci.pick(2, 50)) / spacing) * spacing / 2
        canvas.path("hoop", [(x, cage.cover - half_depth), (x, half_depth - cage.cover)], thickness=outer_db)
    stub = half_span + aci.pick(6, 150)
    for y in _perimeter_levels(model) if cage.layout == "diagonal" else _skin_levels(model):
        canvas.path("minor", [(-stub, y), (stub, y)], thickness=(cage.perimeter_bar or cage.hoop).db)
    if cage.layout == "diagonal":
        _diagonals(canvas, model, alpha, half_span / math.cos(alpha), embedment)
    else:
        for side, bars in ((1, cage.bars), (-1, cage.bottom_bars or cage.bars)):
            for y in _face_layers(model, bars.bar.db):
                canvas.path("bar", [(-reach, side * y), (reach, side * y)], thickness=bars.bar.db)
    canvas.dimension(f"ln = {units.show(beam.ln, LENGTH)}", (-half_span, -half_depth), (half_span, -half_depth), 9)
    canvas.text(f"embedment {units.show(embedment, LENGTH)}", ((half_span + wall_x) / 2, 0), (0, 4))
    return canvas.svg()


def _diagonals(canvas: Canvas, model: BeamModel, alpha: float, to_face: float, embedment: float) -> None:
    cage, half_depth = model.cage, angle_of(model.aci, model.beam, model.cage)[0].group_depth / 2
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


def _section(model: BeamModel, units: UnitSystem) -> Markup:
    beam, cage, outer_db = model.beam, model.cage, _outer_steel(model)[0]
    right, top = beam.bw / 2, beam.h / 2
    canvas = Canvas("Section", (-right, -top), (right, top), (210, 300), (24, 4, 36, 34))
    canvas.box("concrete", (-right, -top), (right, top))
    hoop_x, hoop_y = (half - cage.cover - outer_db / 2 for half in (right, top))
    canvas.box("hoop", (-hoop_x, -hoop_y), (hoop_x, hoop_y), outer_db)
    if cage.layout == "diagonal":
        _diagonal_section(canvas, model, hoop_x, hoop_y)
    else:
        _conventional_section(canvas, model, hoop_x, hoop_y)
    canvas.dimension(f"bw = {units.show(beam.bw, LENGTH)}", (-right, -top), (right, -top))
    canvas.dimension(f"h = {units.show(beam.h, LENGTH)}", (right, -top), (right, top))
    return canvas.svg()


def _conventional_section(canvas: Canvas, model: BeamModel, hoop_x: float, hoop_y: float) -> None:
    cage = model.cage
    for side, bars in ((-1, cage.bottom_bars or cage.bars), (1, cage.bars)):
        last = hoop_x - (cage.hoop.db + bars.bar.db) / 2
        columns = spread(-last, last, cage.per_layer(bars))
        for x, y in [(x, y) for y in _face_layers(model, bars.bar.db) for x in columns][: bars.number]:
            canvas.dot("bar", (x, side * y), bars.bar.db)
    skin_db = (cage.perimeter_bar or cage.hoop).db
    for y in _skin_levels(model):
        for side in (-1, 1):
            canvas.dot("minor", (side * (hoop_x - (cage.hoop.db + skin_db) / 2), y), skin_db)
    for x in some_of(columns, cage.legs_vertical)[1:-1]:
        beside = x + (cage.hoop.db + cage.bars.bar.db) / 2
        canvas.path("hoop", [(beside, -hoop_y), (beside, hoop_y)], thickness=cage.hoop.db)


def _diagonal_section(canvas: Canvas, model: BeamModel, hoop_x: float, hoop_y: float) -> None:
    beam, cage, db = model.beam, model.cage, model.cage.bars.bar.db
    geometry, y, alpha = angle_of(model.aci, beam, cage)
    stretch, perimeter_db = 1 / math.cos(math.radians(alpha)), (cage.perimeter_bar or cage.hoop).db
    levels, side_x = _perimeter_levels(model), beam.bw / 2 - geometry.edge + perimeter_db / 2
    columns = spread(-side_x, side_x, 2 if cage.confines_each_group else cage.legs_vertical)
    if not cage.confines_each_group:
        beside = (cage.hoop.db + perimeter_db) / 2
        for x in columns[1:-1]:
            canvas.path("hoop", [(x + beside, -hoop_y), (x + beside, hoop_y)], thickness=cage.hoop.db)
        for level in levels[1:-1]:
            canvas.path("hoop", [(-hoop_x, level + beside), (hoop_x, level + beside)], thickness=cage.hoop.db)
    top_and_bottom = [(x, level) for x in columns[1:-1] for level in (levels[0], levels[-1])]
    for point in [*((x, level) for x in (-side_x, side_x) for level in levels), *top_and_bottom]:
        canvas.dot("minor", point, perimeter_db)
    for side in (1, -1):
        centre_y = side * (beam.h / 2 - y)
        if cage.confines_each_group:
            centre_x, half = side * (db + cage.hoop.db) / 2, (geometry.group_width - db) / 2 - cage.hoop.db
            half_x, half_y = (
                (geometry.group_width - cage.hoop.db) / 2,
                (geometry.group_depth - cage.hoop.db) * stretch / 2,
            )
            canvas.box(
                "hoop", (centre_x - half_x, centre_y - half_y), (centre_x + half_x, centre_y + half_y), cage.hoop.db
            )
        else:
            centre_x, half = side * db / 2, beam.bw / 2 - geometry.edge - db
        places = [
            (centre_x + x, centre_y - side * offset * stretch)
            for offset in _layer_offsets(model)
            for x in spread(-half, half, cage.per_layer())
        ]
        for place in places[: cage.bars.number]:
            canvas.dot("bar", place, db)
