"""Walls: sections and their strength."""

from typing import Any

from corewall.core.aci import Aci
from corewall.core.bars import Bar, Bars
from corewall.core.maths import Array, Num
from corewall.core.stiffness.coupling import GEOMETRY
from corewall.core.units import ANGLE, AREA, FORCE, INERTIA, LENGTH, MOMENT, RATIO, UnitSystem
from corewall.core.walls import biaxial, layout, strength
from corewall.core.walls.section import Outline, section_of
from corewall.core.working import note
from corewall.xl_functions.arguments import BarSize, Number
from corewall.xl_functions.arguments import quantities as q
from corewall.xl_functions.arguments import walls as a
from corewall.xl_functions.arguments.common import ACI_CODE, FC, FY, UNITS
from corewall.xl_functions.families.example_data import RECTANGLE, RECTANGLE_BARS
from corewall.xl_functions.registry import Example, worksheet_function
from corewall.xl_functions.results import Measure, Table, heading, quantity_table

_AT_AXIAL_FORCE = (a.SECTION, a.BARS, a.P, FC, FY, UNITS, a.ANGLE, ACI_CODE)
_UNDER_TWO_MOMENTS = (
    a.SECTION,
    a.BARS,
    a.P.named("Pu", "Factored axial force, compression positive"),
    a.MU.named("Mux", "Factored moment about x; positive compresses the +y side"),
    a.MU.named("Muy", "Factored moment about y; positive compresses the +x side"),
    FC,
    FY,
    UNITS,
    ACI_CODE,
)


def _on_rectangle(*arguments: float) -> tuple[Any, ...]:
    return (RECTANGLE, RECTANGLE_BARS, *arguments, 40, 420)


@worksheet_function(
    a.SHAPE, a.LW, a.TW, a.BF, a.TF, UNITS, returns=None, example=Example(("T", 6000, 400, 3000, 400), 5600, at=(1, 0))
)
def WALL_SECTION(shape: str, lw: float, tw: float, bf: float | None, tf: float | None, units: UnitSystem) -> Table:
    """The rectangles of a common wall shape, as rows of x0, y0, x1, y1, to use as `section`.

    The web runs along x from 0 to lw, centred on y = 0. A single flange is at x = lw, so an angle of 0 compresses it.
    The flanges of an L or a C, and the second web of a box, are toward +y.
    """
    note("The web runs along x from 0 to lw, centred on y = 0.", GEOMETRY)
    return [[Measure(x, LENGTH) for x in row] for row in layout.Shape.of(shape, lw, tw, bf, tf).rectangles().tolist()]


@worksheet_function(
    a.SHAPE,
    a.LW,
    a.TW,
    BarSize("bar", "Vertical bar of the web and flanges"),
    Number("spacing", "Greatest spacing of those bars", q.BAR_SPACING),
    Number("cover", "Clear cover to the vertical bars", q.COVER),
    a.BF,
    a.TF,
    UNITS,
    a.END_BARS,
    a.LBE.named("lbe", "Length that the end bars are spread over; a barbell uses tf").optional(),
    returns=None,
    example=Example(("rectangle", 6000, 400, "D20", 205, 50), 60 + 5880 / 29, at=(2, 0)),
)
def WALL_BARS(
    shape: str,
    lw: float,
    tw: float,
    bar: Bar,
    spacing: float,
    cover: float,
    bf: float | None,
    tf: float | None,
    units: UnitSystem,
    end_bars: Bars | None,
    lbe: float | None,
) -> Table:
    """Two curtains of bars for the shape that WALL_SECTION gives, as rows of x, y, area, to use as `bars`."""
    bars = layout.lay_out_bars(layout.Shape.of(shape, lw, tw, bf, tf), bar, spacing, cover, end_bars, lbe)
    return [(Measure(x, LENGTH), Measure(y, LENGTH), Measure(area, AREA)) for x, y, area in bars.tolist()]


@worksheet_function(a.SECTION, UNITS, returns=None, example=Example((RECTANGLE,), 400 * 6000**3 / 12, at=(5, 1)))
def WALL_PROPERTIES(section: Array, units: UnitSystem) -> Table:
    """Area, centroid and moments of inertia of the gross section."""
    outline = Outline(section)
    note("Overlaps count once, and the moments of inertia are about the centroid.", GEOMETRY)
    about_y, about_x, product = outline.second_moments
    items = [
        ("Ag", outline.Ag, AREA),
        ("Centroid x", outline.centroid[0], LENGTH),
        ("Centroid y", outline.centroid[1], LENGTH),
        ("I about x", about_x, INERTIA),
        ("I about y", about_y, INERTIA),
        ("Product of inertia", product, INERTIA),
    ]
    return quantity_table(units, [(*item, GEOMETRY) for item in items])


@worksheet_function(
    a.TW,
    a.HW.named("height_above", "Height of the wall above the section"),
    a.LW.named("clear_distance", "Clear distance to the next web; omit it if there is none").optional(),
    Number("sides", "2 for a flange on both sides of the web, or 1", q.count(1, 2)).optional(2),
    UNITS,
    ACI_CODE,
    returns=LENGTH,
    example=Example((400, 12_000, 5000), 5400),
)
def WALL_FLANGE_WIDTH(
    tw: Num, height_above: Num, clear_distance: Num | None, sides: Num, units: UnitSystem, code: int
) -> Num:
    """Total effective flange width of a wall, web included, by ACI 318 18.10.5.2."""
    return layout.flange_width(Aci(code, units.metric), tw, height_above, clear_distance, sides)


@worksheet_function(*_AT_AXIAL_FORCE, returns=MOMENT, example=Example(_on_rectangle(15_000), 51_719.2))
def WALL_MN(section: Array, bars: Array, units: UnitSystem, code: int, **given: Any) -> Num:
    """Nominal moment strength Mn at the nominal axial force P, about the gross centroid. The neutral axis is held
    square to `angle`: for an L, C or other unsymmetrical wall that overstates the strength in that plane alone."""
    return strength.nominal_strength(Aci(code, units.metric), section_of(section, bars), **given).M


@worksheet_function(*_AT_AXIAL_FORCE, returns=MOMENT, example=Example(_on_rectangle(15_000), 54_738.3))
def WALL_MPR(section: Array, bars: Array, units: UnitSystem, code: int, **given: Any) -> Num:
    """Probable moment strength Mpr at the axial force P: bars at 1.25 fy, and phi = 1. The neutral axis is held
    square to `angle`, so an unsymmetrical wall also has a moment across that direction."""
    return strength.probable_strength(Aci(code, units.metric), section_of(section, bars), **given).M


@worksheet_function(*_AT_AXIAL_FORCE, returns=LENGTH, example=Example(_on_rectangle(15_000), 1766.2))
def WALL_C(section: Array, bars: Array, units: UnitSystem, code: int, **given: Any) -> Num:
    """Neutral-axis depth c at Mn and the axial force P. The neutral axis is held square to `angle`, though that of an
    unsymmetrical wall turns if it is free to."""
    return strength.nominal_strength(Aci(code, units.metric), section_of(section, bars), **given).c


@worksheet_function(*_AT_AXIAL_FORCE, returns=MOMENT, example=Example(_on_rectangle(13_500), 0.9 * 51_719.2))
def WALL_PHI_MN(section: Array, bars: Array, P: Num, units: UnitSystem, code: int, **given: Any) -> Num:
    """Design moment strength phi Mn at phi Pn = P, with the neutral axis held square to `angle`. For an L, C or other
    unsymmetrical wall that overstates the strength in that plane alone: use WALL_PHI_MN_FREE.

    Under ACI 318-25, phi is also limited by the axial force (21.2.2.3).

    Where phi falls faster than Pn rises, as it can with a wide compression flange, several neutral-axis depths give
    the same phi Pn. The least phi Mn among them is returned.
    """
    return strength.design_strength(Aci(code, units.metric), section_of(section, bars), P, **given)


@worksheet_function(
    a.SECTION,
    a.BARS,
    a.P,
    FC,
    FY,
    UNITS,
    a.ANGLE.named("direction", "Direction of the side that the moment compresses, anticlockwise from +x"),
    ACI_CODE,
    returns=MOMENT,
    example=Example(_on_rectangle(13_500), 0.9 * 51_719.2),
)
def WALL_PHI_MN_FREE(section: Array, bars: Array, P: Num, units: UnitSystem, code: int, **given: Any) -> Num:
    """Design moment strength phi Mn at phi Pn = P for a moment in one direction alone, with the neutral axis free to
    turn. Use it for L, C and other unsymmetrical walls.

    It is the capacity that WALL_BIAXIAL_RATIO divides by. Under ACI 318-25, the limit on phi (21.2.2.3) takes its
    balanced axial force at the angle to which the neutral axis turns.
    """
    return biaxial.free_design_strength(Aci(code, units.metric), section_of(section, bars), P, **given)


@worksheet_function(
    a.SECTION,
    a.BARS,
    FC,
    FY,
    UNITS,
    a.ANGLE,
    Number("points", "Points besides the eight control points", q.count(1, 500)).optional(24),
    ACI_CODE,
    returns=None,
    example=Example(_on_rectangle(), (0.85 * 40 * (2.4e6 - 18_840) + 420 * 18_840) / 1000, at=(1, 1)),
)
def WALL_INTERACTION(
    section: Array, bars: Array, fc: float, fy: float, units: UnitSystem, angle: float, points: float, code: int
) -> Table:
    """The interaction curve from pure compression to pure tension, with its control points named and phi Pn capped.
    The neutral axis is held square to `angle`, which overstates an unsymmetrical wall: see WALL_PHI_MN_FREE."""
    curve = strength.interaction_curve(Aci(code, units.metric), section_of(section, bars), fc, fy, angle, int(points))
    columns = {"Pn": FORCE, "Mn": MOMENT, "phi": RATIO, "phi_Pn": FORCE, "phi_Mn": MOMENT, "c": LENGTH, "et": RATIO}
    return [
        ("Point", *(heading(name.replace("_", " "), kind, units) for name, kind in columns.items())),
        *((point.name, *(Measure(getattr(point, name), kind) for name, kind in columns.items())) for point in curve),
    ]


@worksheet_function(
    *_UNDER_TWO_MOMENTS, returns=RATIO, example=Example(_on_rectangle(13_500, 0, 30_000), 30_000 / (0.9 * 51_719.2))
)
def WALL_BIAXIAL_RATIO(section: Array, bars: Array, units: UnitSystem, code: int, **given: Any) -> Num:
    """Demand over capacity for Pu, Mux and Muy: the moment over phi Mn in the same direction, at the same Pu. The
    neutral-axis angle is solved for."""
    return biaxial.biaxial_ratio(Aci(code, units.metric), section_of(section, bars), **given)[0]


@worksheet_function(*_UNDER_TWO_MOMENTS, returns=ANGLE, example=Example(_on_rectangle(13_500, 0, -30_000), 180))
def WALL_BIAXIAL_ANGLE(section: Array, bars: Array, units: UnitSystem, code: int, **given: Any) -> Num:
    """The angle that WALL_BIAXIAL_RATIO finds, from the neutral axis to the compressed side, anticlockwise from +x."""
    return biaxial.biaxial_ratio(Aci(code, units.metric), section_of(section, bars), **given)[1]
