"""The columns of each schedule. Results may gain columns at the end, and never move."""

from dataclasses import replace
from typing import NamedTuple

from corewall.core.units import ANGLE, FORCE, LENGTH, MASS, RATIO, STEEL_CONTENT, VOLUME, Kind
from corewall.core.walls.legs.steel import WebSteel
from corewall.xl_functions.arguments import Argument, BarSize, Choice, Flag, Number, Text, names, stiffness
from corewall.xl_functions.arguments import beams as beam
from corewall.xl_functions.arguments import quantities as q
from corewall.xl_functions.arguments import walls as wall
from corewall.xl_functions.arguments.common import BW, FC, FY, LAMBDA, LAYOUT, LN, OFFICE_FIELDS, VU, H

NEEDS_INPUT, REFUSED = "needs input", "refused"
LEFT_ALONE = "left alone"  # a member whose modifiers are not to be written
ASKED_FOR = "?"  # in place of a number that must be given, though it has a default or a setting
LEFT_THE_MODEL = "not in the model"  # under Hold, in the row of a member that a new analysis lacks


class Column(NamedTuple):
    name: str
    kind: Kind = RATIO
    shows_refusal: bool = False  # as an error value, so that MAX cannot pass over a refused member


_VERDICT = (Column("Status"), Column("Ratio", shows_refusal=True), Column("Governing check"), Column("Combination"))
_STOREY = Text("storey", "Storey, as the force table names it").optional()
_MATERIAL = Text("material", "Name of the concrete in the analysis model; it sets no strength").optional()
_IMPORT_NOTE = Text("import_note", "Why the import left this row unfinished; shown while it needs input").optional()
_IN_PLAN = q.Quantity(LENGTH, -1e13, 1e13)
_HOLD = Text("hold", "Why the row must not be checked yet; any text here keeps it from passing").optional()
_TYPED = "; leave it blank to take the force table's"

STIFFNESS_FIELDS: tuple[Argument, ...] = (
    Text("member", "Name of the member or group").optional(),
    stiffness.COMPONENT,
    stiffness.ELEMENT,
    stiffness.STIFFNESS_CODE,
    stiffness.AXIAL_RATIO,
    stiffness.SPAN_RATIO,
    LAYOUT,
    stiffness.MU,
    stiffness.RHO_IN_TENSION,
    stiffness.FC_IN_TENSION,
    stiffness.RD_RO,
    stiffness.GAMMA_W,
    stiffness.SPLIT_SHEAR,
)
MODIFIERS = ("Area", "Shear area", "Moment of inertia", "f11", "f22", "f12", "m11", "m22", "m12")
STIFFNESS_RESULTS = (
    Column("Status"),
    Column("Axial"),
    Column("Flexural", shows_refusal=True),
    Column("Shear"),
    *map(Column, (*MODIFIERS, "Clause", "Evidence", "Remark")),
)

OWN_MODIFIERS = {
    "your_f11": ("f11",),
    "your_f22": ("f22",),
    "your_f12": ("f12",),
    "your_m": ("m11", "m22", "m12"),
    "your_area": ("Area",),
    "your_shear_area": ("Shear area",),
    "your_inertia": ("Moment of inertia",),
}
_AS_DRAWN = q.Quantity(LENGTH, 1e-3, 1e9)
TARGET_FIELDS: tuple[Argument, ...] = (
    Text("storey", "Storey, as the model names it"),
    Text("member", "The label; with its first object, if the label covers several beams or there is none"),
    Choice("kind", '"pier", "spandrel", or "beam" for one with no label', names("pier", "spandrel", "beam")),
    stiffness.ELEMENT.optional("shell"),
    Number("ln", "Clear span in the model", _AS_DRAWN).optional(),
    Number("h", "Depth in the model", _AS_DRAWN).optional(),
    Text("modifiers_now", "Those that are not 1, as the section's times the object's; for information").optional(),
    Text("model_note", "What was noticed in reading the model; for information").optional(),
    Flag("skip", "Yes to leave this member as it is"),
    Choice(
        "component",
        'A row of the table: "wall", "wall cracked", "wall uncracked", "basement wall", "coupling beam" or "beam"',
        names("wall", "wall cracked", "wall uncracked", "basement wall", "coupling beam", "beam"),
    ),
    stiffness.STIFFNESS_CODE,
    LAYOUT.optional(),
    stiffness.MU,
    stiffness.AXIAL_RATIO,
    stiffness.SPAN_RATIO.named("span_ratio", "ln/h to use in place of the model's"),
    stiffness.RD_RO,
    stiffness.GAMMA_W,
    *(
        Number(field, f"{', '.join(modifiers)} to write in place of the code's", q.ratio(1e-4, 1000)).optional(
            keeps_zero=True
        )
        for field, modifiers in OWN_MODIFIERS.items()
    ),
    stiffness.SPLIT_SHEAR.named(
        "split_shear",
        'NZS and PAULAY: "yes" or blank counts shear once. "no" writes Ie/Ig whole, and a model then counts it twice',
    ).optional(True, keeps_zero=True),
)
TARGET_RESULTS = (
    Column("Status"),
    Column("ln/h", shows_refusal=True),
    *map(Column, (*MODIFIERS[3:], *MODIFIERS[:3], "Clause", "Evidence", "Remark")),
)

BEAM_FIELDS: tuple[Argument, ...] = (
    _STOREY,
    Text("beam", "Name of the beam: its spandrel label, if forces come from a table"),
    LN,
    H,
    BW,
    _MATERIAL,
    FC,
    FY,
    VU.named("Vu", "Factored shear" + _TYPED).optional(keeps_zero=True),
    Choice(
        "mode",
        '"design" proposes a cage; "check" checks yours. If blank, it checks when bars are given',
        names("design", "check"),
    ).optional(),
    beam.LAYOUT_TO_DESIGN,
    *(field.optional(field.default) for field in beam.CAGE_FIELDS if field is not LAYOUT),
    beam.FYT_OR_FY,
    beam.BAR_SERIES,
    beam.LARGEST_BAR,
    beam.MOST_EMBEDMENT,
    beam.MU,
    beam.WU,
    LAMBDA,
    beam.PU.named("Pu", "Factored axial force, compression positive; a row is not checked unless it is small"),
    _IMPORT_NOTE,
    *OFFICE_FIELDS,
    Text("mark", "Mark of a checked beam; if blank, beams of one size and cage are numbered CB1, CB2...").optional(),
    Flag("redistribute", '"yes" lets beams of one name share their shear, by ACI 318-25 18.10.7.5'),
    _HOLD,
)
BEAM_RESULTS = (
    *_VERDICT,
    Column("Vu", FORCE),
    Column("phi Vn", FORCE),
    *map(Column, ("Layout", "Bars", "Layers", "Hoop")),
    Column("s", LENGTH),
    *map(Column, ("Legs vertical", "Legs horizontal", "Perimeter bars")),
    Column("alpha", ANGLE),
    Column("Embedment", LENGTH),
    Column("Probable shear", FORCE),
    Column("Remark"),
    Column("Ve", FORCE),
    Column("Mark"),
    Column("Steel", MASS),
    Column("Concrete", VOLUME),
    Column("Steel per volume", STEEL_CONTENT),
)

_FROM_THE_ROWS = ("hw", "hwcs", "storeys", "fyt", "cover", "curtains", "end_bar", "b")
_WEB_STEEL = (
    BarSize("vertical_bar", "Vertical web bar, in two curtains").optional(),
    Number("vertical_spacing", "Spacing of the vertical web bars", q.BAR_SPACING).optional(),
    wall.HORIZONTAL_BAR.optional(),
    wall.HORIZONTAL_SPACING.optional(),
)
_ZONE_THICKNESS = wall.B.named("zone_thickness", "Thickness of the end zones, if more than their legs'").optional()
_PIER = Text("pier", "Name of the wall: its pier label. Rows with one name are storeys of one wall")
_ACROSS = "; it goes with typed Pu, Vu and Mu"
WALL_FIELDS: tuple[Argument, ...] = (
    _STOREY,
    _PIER,
    Flag("critical", '"yes" in the storey whose bottom is the critical section, if not that with the largest moment'),
    replace(
        wall.SHAPE,
        help='"rectangle", "barbell", "T", "L", "C", "I" or "box"; or "legs", to take the pier from the table of legs',
        options={**wall.SHAPE.options, "legs": "legs"},
    ),
    wall.LW.optional(),
    wall.TW.optional(),
    wall.BF,
    wall.TF,
    wall.HWCS.named("height_above", "Height of the wall above the bottom of this storey"),
    wall.STOREYS.named("storeys", "Storeys of the wall from this one up; needed in the critical row").optional(),
    wall.HW.named("hw", "Height of the whole wall, if its lowest storey is not listed").optional(),
    _MATERIAL,
    *_WEB_STEEL,
    wall.END_BARS,
    beam.FYT_OR_FY.named("fyt", "Yield strength of the horizontal bars and hoops, if not fy"),
    replace(
        wall.COVER, help="Clear cover to the outermost steel; a design takes 25 mm or 1 in if it is blank"
    ).optional(),
    *(field for field in wall.WALL_FIELDS if field.name not in (*_FROM_THE_ROWS, *WebSteel._fields)),
    wall.P.named("Pu", "Factored axial force, compression positive" + _TYPED).optional(keeps_zero=True),
    VU.named("Vu", "Factored shear along x" + _TYPED).optional(keeps_zero=True),
    wall.MU.named("Mu", "Factored moment that compresses the +x side" + _TYPED).optional(keeps_zero=True),
    VU.named("Vu_across", "Factored shear along y" + _ACROSS).optional(),
    wall.MU.named("Mu_across", "Factored moment that compresses the +y side" + _ACROSS).optional(),
    wall.MU.named("Tu", "Factored torque, from x to y" + _ACROSS).optional(),
    wall.VU_GRAVITY.optional(),
    Choice(
        "signs",
        '"as given" uses the signs of the forces; "both" tries every sign. If blank, a named shape takes "both"',
        names("both", "as given"),
    ).optional(),
    wall.DU.named("du_across", "Design displacement at the top along y, as du is along x").optional(),
    Flag("ends_here", '"yes" in a wall\'s top row if it is known to end there, whatever the moment at its top'),
    _ZONE_THICKNESS,
    Text("line", "Piers with one line at a storey share their shear along x, and are checked as a group").optional(),
    Text("line_across", "The same for the shear along y").optional(),
    wall.OMEGA_O.named("pier_Omega_o", "System overstrength factor, to cap the design shear of wall piers"),
    *(
        Number(f"plan_{x}", f"Global {x.upper()} of the pier's local origin; only for drawing", _IN_PLAN).optional(
            keeps_zero=True
        )
        for x in "xy"
    ),
    wall.ANGLE.named("plan_angle", "From global X to local x; only for drawing").optional(keeps_zero=True),
    _IMPORT_NOTE,
    Choice(
        "mode",
        '"design" proposes the steel; "check" checks yours. If blank, it checks when bars are given',
        names("design", "check"),
    ).optional(),
    *OFFICE_FIELDS,
    Number("lift", "Storeys between changes in the proposed steel; by default 3", q.count(1, 300)).optional(),
    _HOLD,
)
WALL_RESULTS = (
    *_VERDICT,
    Column("Flexure ratio"),
    Column("Shear ratio"),
    Column("Ve", FORCE),
    Column("Ve/Vu"),
    Column("c", LENGTH),
    Column("Boundary"),
    Column("lbe needed", LENGTH),
    Column("Remark"),
    Column("Ve across", FORCE),
    Column("Ve/Vu across"),
    Column("Signs"),
    *map(Column, ("Vertical bars", "Horizontal bars", "Mark", "Zones")),
    Column("Steel", MASS),
    Column("Concrete", VOLUME),
    Column("Steel per volume", STEEL_CONTENT),
)

# The heading of each part of a zone's steel. In the table of legs it ends in 0 or 1, for the leg's first or second end.
ZONE_HEADINGS = {
    "bars": "end_bars", "lbe": "lbe", "thickness": "zone_thickness", "hoop": "hoop", "s": "s",
    "legs_across": "legs_across", "legs_along": "legs_along",
}  # fmt: skip
_BY_NAME = {field.name: field for field in WALL_FIELDS}
LEG_FIELDS: tuple[Argument, ...] = (
    _PIER.named("pier", "Name of the wall, as in the schedule"),
    _STOREY.named("storey", "Storey; leave it blank for every storey that has no legs of its own"),
    Text("leg", "Name of the leg, for the results").optional(),
    *wall.LEG_COLUMNS,
    *(field.named(field.name, f"{field.help}, if not the schedule row's") for field in _WEB_STEEL),
    *(
        _BY_NAME[heading].named(f"{heading}_{end}", f"{_BY_NAME[heading].help}: at x{end}, y{end}, if not the row's")
        for end in (0, 1)
        for heading in ZONE_HEADINGS.values()
    ),
)
