"""Whether the model is the one from which an export's section tables came. Lengths are in mm."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from corewall.core.errors import InputError
from corewall.core.units import LENGTH, SI, UNIT_SIZES, UnitSystem
from corewall.xl_functions.cells import quote
from corewall.xl_functions.etabs.text_model.beams import Spandrel
from corewall.xl_functions.etabs.text_model.legs import Cut
from corewall.xl_functions.etabs.text_model.local_axes import likely_axis
from corewall.xl_functions.etabs.text_model.piers import Pier
from corewall.xl_functions.etabs.text_model.plan import SNAP, Line

ROUNDING = 0.6  # mm: a table in metres to three decimals is out by up to 0.5
_ANGLE_ROUNDING = math.radians(0.05)
_FILE_PRECISION = 1e-6  # the model's own numbers have about seven digits

# What is compared, its value in the model and in the table, and the difference allowed.
_Measure = tuple[str, float, float, float]


@dataclass(frozen=True)
class TabulatedSection:
    """One end of a row of Pier Section Properties. The centroid is (x, y) or (x, y, z)."""

    width: float
    thickness: float
    centroid: Sequence[float] = ()


def pier_mismatches(
    pier: Pier,
    bottom: TabulatedSection | None = None,
    top: TabulatedSection | None = None,
    axis_angle: float | None = None,
    *,
    material: str | None = None,
    rounding: float = ROUNDING,
    units: UnitSystem = SI,
) -> tuple[str, ...]:
    """The reasons, each naming the pier; none if they agree. `units` are those of the messages."""
    if axis_angle is not None and not math.isfinite(axis_angle):
        raise InputError("the pier's axis angle must be a number")
    # With no angle, the table's width may be along any leg. It may be taken with or without opening objects.
    leg_angles = dict.fromkeys([likely_axis(pier), *(leg.line.angle for leg in (*pier.bottom.legs, *pier.top.legs))])
    attempts = (
        [
            reason
            for end, cut, row in zip(("bottom", "top"), cuts, (bottom, top), strict=True)
            if row is not None
            for reason in _differences(_pier_measures(end, cut, row, angle, rounding), units)
        ]
        for angle in (leg_angles if axis_angle is None else [axis_angle])
        for cuts in filter(None, ((pier.bottom, pier.top), pier.uncut))
    )
    reasons = min(attempts, key=len)
    if axis_angle is not None and pier.bottom.is_planar and pier.top.is_planar:
        axis, leg = Line.at_angle((0, 0), axis_angle), max(pier.bottom.legs, key=lambda leg: leg.length)
        if abs(axis.sine_to(leg.line)) > _ANGLE_ROUNDING + (pier.bottom.snapped + SNAP) / leg.length:
            reasons.append(
                f"its axis is at {leg.line.angle:.1f} degrees in the model, but {axis_angle:.1f} in the table"
            )
    reasons += _material_differences(pier.materials, material)
    return tuple(f"pier {quote(pier.label)} at {quote(pier.storey)}: {reason}" for reason in reasons)


def spandrel_mismatches(
    spandrel: Spandrel,
    length: float,
    depth: float,
    thickness: float,
    *,
    centroids: Sequence[Sequence[float]] = (),
    material: str | None = None,
    rounding: float = ROUNDING,
    units: UnitSystem = SI,
) -> tuple[str, ...]:
    """`centroids` are those of its left and right ends, in either order."""
    try:
        beam = spandrel.only_beam()
    except InputError as error:
        return (str(error),)
    # Where the thickness varies, the table's is somewhere in its range.
    thickest = max(member.thickness or 0.0 for member in beam.objects)
    measures = [
        ("its length", beam.drawn_length, length, rounding + _FILE_PRECISION * max(map(abs, beam.start))),
        ("its depth", beam.h, depth, rounding),
        ("its thickness", min(max(beam.bw, thickness), thickest), thickness, rounding),
    ]
    if centroids and not beam.is_frame:
        middle = [(a + b) / 2 for a, b in (*zip(beam.start, beam.end, strict=True), beam.z_range)]
        tabulated = [sum(values) / len(values) for values in zip(*centroids, strict=False)]
        measures += _position_measures("its centre", middle, tabulated, rounding)
    reasons = [*_differences(measures, units), *_material_differences(beam.materials, material)]
    return tuple(f"spandrel {quote(spandrel.label)} at {quote(spandrel.storey)}: {reason}" for reason in reasons)


def _pier_measures(end: str, cut: Cut, row: TabulatedSection, angle: float, rounding: float) -> list[_Measure]:
    """ETABS's width is the legs' whole extent along the axis, gaps included, and its thickness is area/width."""
    axis = Line.at_angle(cut.centroid, angle)
    low, high = axis.extent(cut.ends)
    width = max(high - low, 1e-9)
    slack = cut.snapped + _FILE_PRECISION * max(map(abs, axis.origin))
    width_slack = slack + 2 * axis.offset(cut.ends) * _ANGLE_ROUNDING
    thickness = cut.area / width
    area_slack = slack * max(leg.thickness for leg in cut.legs)
    return [
        (f"its width at the {end}", width, row.width, rounding + width_slack),
        (
            f"its mean thickness at the {end}",
            thickness,
            row.thickness,
            rounding + (area_slack + thickness * width_slack) / width,
        ),
        *_position_measures(f"its centroid at the {end}", (*axis.origin, cut.z), row.centroid, rounding + cut.snapped),
    ]


def _position_measures(what: str, model: Sequence[float], table: Sequence[float], allowed: float) -> list[_Measure]:
    rows = zip("XYZ", model, table, strict=False)
    return [(f"{axis} of {what}", ours, theirs, allowed + _FILE_PRECISION * abs(ours)) for axis, ours, theirs in rows]


def _differences(measures: Sequence[_Measure], units: UnitSystem) -> Iterator[str]:
    def show(mm: float) -> str:
        unit = units.labels[LENGTH]
        return f"{round(mm / UNIT_SIZES[LENGTH][unit], 2) + 0.0:.10g} {unit}"

    for what, ours, theirs, allowed in measures:
        if not abs(ours - theirs) <= allowed:  # a value that is no number never agrees
            yield f"{what} is {show(ours)} in the model, but {show(theirs)} in the table"


def _material_differences(materials: Sequence[str], tabulated: str | None) -> list[str]:
    if tabulated is None or len(materials) > 1 or tabulated.casefold() == materials[0].casefold():
        return []
    return [f"its material is {quote(materials[0])} in the model, but {quote(tabulated)} in the table"]
