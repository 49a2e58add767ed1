"""Arguments that describe a wall."""

from dataclasses import dataclass, fields
from typing import Any

import numpy as np

from corewall.core.errors import InputError
from corewall.core.maths import Array
from corewall.core.units import LENGTH, Kind, UnitSystem, figure
from corewall.core.walls.amplification import METHODS, Options
from corewall.core.walls.layout import SHAPES
from corewall.core.walls.wall import Wall
from corewall.xl_functions.arguments import BarGroup, BarSize, Choice, Flag, Number, names
from corewall.xl_functions.arguments import quantities as q
from corewall.xl_functions.arguments.common import FC, FY, FYT, LAMBDA
from corewall.xl_functions.arguments.ranges import Grid


@dataclass(frozen=True, eq=False)
class Rectangles(Grid):
    """Any coordinate is possible, so it is the overall size that shows a mistaken unit."""

    def convert(self, cell: object, units: UnitSystem) -> Array:
        rectangles = super().convert(cell, units)
        corners = rectangles.reshape(-1, 2)
        sizes = sorted(((corners.max(axis=0) - corners.min(axis=0)) / units.to_base[LENGTH]).tolist())
        least, greatest = q.THICKNESS.limits(units)[0], q.WALL_LENGTH.limits(units)
        if sizes[0] > 0 and (sizes[0] < least or not greatest[0] <= sizes[1] <= greatest[1]):
            guess = (
                q.WALL_LENGTH.likely_unit(sizes[1], units)
                if sizes[1] < greatest[0]
                else q.THICKNESS.likely_unit(sizes[0], units)
            )
            problem = f"looks like {guess}" if guess else "is out of range"
            raise InputError(
                f"it is {figure(sizes[1])} by {figure(sizes[0])} overall, which "
                f"{problem}: {units.name} units take {units.labels[LENGTH]}"
            )
        return np.asarray(rectangles)


def _coordinate(name: str) -> Number:
    return Number(name, "Coordinate in plan", q.COORDINATE)


SECTION = Rectangles(
    "section",
    "Rows of rectangles x0, y0, x1, y1, as WALL_SECTION gives them; overlaps count once",
    tuple(map(_coordinate, ("x0", "y0", "x1", "y1"))),
)
BARS = Grid(
    "bars",
    'Rows of x, y, area, as WALL_BARS gives them; an area may be typed as "2-#8"',
    (_coordinate("x"), _coordinate("y"), Number("area", "Area of the bar", q.STEEL_AREA)),
)
LEG_COLUMNS = (
    *(
        Number(f"{axis}{end}", f"{axis} of the centreline's {which} point", q.COORDINATE)
        for end, which in enumerate(("first", "second"))
        for axis in "xy"
    ),
    Number("t", "Thickness of the leg", q.THICKNESS),
)
P = Number("P", "Axial force, compression positive", q.AXIAL_FORCE)
ANGLE = Number(
    "angle",
    "Direction from the neutral axis to the compressed side, anticlockwise from +x",
    q.Quantity(Kind.ANGLE, -720, 720),
).optional(0.0)

LW = Number("lw", "Length of the wall", q.WALL_LENGTH)
TW = Number("tw", "Thickness of the web", q.THICKNESS)
HW = Number("hw", "Height of the whole wall", q.HEIGHT)
HWCS = Number("hwcs", "Height of the wall above the critical section", q.HEIGHT)
HN = Number("hn", "Structural height of the building above its base, for ACI 318-25", q.HEIGHT).optional()
HU = Number("hu", "Unsupported height of the wall in this storey", q.STOREY_HEIGHT)
STOREYS = Number("storeys", "Storeys above the critical section", q.ratio(1, 300))
DU = Number("du", "Design displacement at the top of the wall", q.Quantity(LENGTH, 1, 20_000, 200))
C = Number("c", "Largest neutral-axis depth at the factored axial force and Mn", q.Quantity(LENGTH, 10, 200_000, 1_500))
MU = Number("Mu", "Factored moment", q.BENDING_MOMENT)
MPR = Number("Mpr", "Probable moment strength at the critical section", q.BENDING_MOMENT)
VE = Number("Ve", "Design shear, amplified", q.SHEAR_FORCE)
RHO_T = Number("rho_t", "Horizontal steel ratio, such as 0.0025", q.STEEL_RATIO)
B = Number("b", "Width of the compression zone", q.THICKNESS)
BCF = Number(
    "bcf",
    "ACI 318-25: overhanging width of the compression flange, the lesser end",
    q.Quantity(LENGTH, 10, 100_000, 1000),
).optional()
TCF = Number("tcf", "ACI 318-25: thickness of the compression flange", q.THICKNESS).optional()

WAIVE_FLOOR = Flag("waive_floor", "ACI 318-19: TRUE if a detailed analysis justifies Omega_v below 1.5")
METHOD = Choice(
    "method", 'ACI 318-25: take Omega_v from the "table" or from "Mpr/Mu", or amplify by "Omega_o"', names(*METHODS)
).optional("table")
OMEGA_O = Number("Omega_o", "System overstrength factor", q.ratio(1, 5)).optional()
VU_GRAVITY = Number(
    "Vu_gravity", "ACI 318-25: the part of Vu that is not seismic, signed as Vu is; it is not amplified", q.SHEAR_FORCE
).optional(0.0)

SHAPE = Choice(
    "shape", '"rectangle", "barbell", "T", "L", "C", "I" or "box"', names(*SHAPES),
    {"rectangular": "rectangle", "rect": "rectangle", "channel": "C", "U": "C", "H": "I", "tee": "T", "core": "box"},
)  # fmt: skip
BF = Number(
    "bf", "Overall width of the flange, barbell column or box", q.Quantity(LENGTH, 60, 100_000, 1500)
).optional()
TF = Number("tf", "Thickness of the flange, or length of the barbell column", q.THICKNESS).optional()
END_BARS = BarGroup("end_bars", 'Vertical bars round each end zone, such as "12-D25"').optional()

LBE = Number("lbe", "Length of the confined or tied zone at each end", q.Quantity(LENGTH, 60, 50_000, 900))
COVER = Number("cover", "Clear cover to the hoops", q.COVER)
HOOP = BarSize("hoop", "Bar of the hoops and crossties")
S = Number("s", "Spacing of the hoops", q.BAR_SPACING)
LEGS_ACROSS = Number("legs_across", "Hoop and crosstie legs through the thickness", q.count(2, 500))
LEGS_ALONG = Number("legs_along", "Legs along the wall", q.count(2, 50))
END_BAR = BarSize("end_bar", "Smallest vertical bar in the end zone")
HX = Number("hx", "Largest spacing of supported bars, if more than evenly spaced legs give", q.BAR_SPACING).optional()
HOOP_LEG = Number("hoop_leg", "Longest side of one hoop", q.Quantity(LENGTH, 40, 50_000, 600)).optional()
OVERLAP = Number("overlap", "Overlap of adjacent hoops", q.BAR_SPACING).optional()
HORIZONTAL_BAR = BarSize("horizontal_bar", "Horizontal web bar")
HORIZONTAL_SPACING = Number("horizontal_spacing", "Spacing of the horizontal bars", q.BAR_SPACING)
OMEGA_V = Number("Omega_v", "Your own Mpr/Mu, in place of the largest over the combinations", q.ratio(1, 20)).optional()

WALL_FIELDS = (
    FC,
    FY,
    FYT,
    HW,
    HWCS,
    HU,
    HORIZONTAL_BAR,
    HORIZONTAL_SPACING,
    Number("curtains", "Curtains of horizontal bars in each web", q.count(1, 6)).optional(2),
    STOREYS.optional(),
    HN,
    DU.named(
        "du",
        "Design displacement at the top, for the displacement method: a continuous wall with one critical section",
    ).optional(),
    LAMBDA,
    WAIVE_FLOOR,
    METHOD,
    OMEGA_O,
    OMEGA_V,
    BCF,
    TCF,
    B.named("b", "Width of the compression zone, if not as the section gives it").optional(),
    *(argument.optional() for argument in (LBE, COVER, END_BAR, HOOP, S, LEGS_ACROSS, LEGS_ALONG)),
    HX,
    HOOP_LEG,
    OVERLAP,
    Flag("all_combinations", "TRUE to let combinations across the wall set Mpr/Mu too, as the code literally reads"),
)


def wall_from(values: dict[str, Any]) -> Wall:
    """From the values of any of WALL_FIELDS, by name. Other names are passed over."""
    options = Options(**{field.name: values[field.name] for field in fields(Options) if field.name in values})
    return Wall(options=options, **{field.name: values[field.name] for field in fields(Wall) if field.name in values})
