"""Arguments that describe a coupling beam and its cage."""

from dataclasses import fields
from typing import Any

from corewall.core.aci import Aci
from corewall.core.bars import SERIES
from corewall.core.coupling.beam import Beam, Cage, usual_cover
from corewall.core.coupling.design_brief import Brief
from corewall.core.units import ANGLE, LENGTH
from corewall.xl_functions.arguments import BarGroup, BarSize, Choice, Flag, Number, names
from corewall.xl_functions.arguments import quantities as q
from corewall.xl_functions.arguments.common import BW, FC, FY, FYT, LAYOUT, LN, VU, H, office_from

BEAM = (LN, H, BW, VU, FC, FY)
ALPHA = Number("alpha", "Angle between the diagonals and the beam's axis", q.Quantity(ANGLE, 2, 75, 25))
Y = Number(
    "y",
    "From the top or bottom face to the centroid of a diagonal group, at the wall",
    q.Quantity(LENGTH, 15, 3000, 150),
)
FYT_OR_FY = FYT.named("fyt", "Yield strength of the hoops, if not fy").optional()
MU = Number("Mu", "Factored moment at the wall face, if not Vu ln/2", q.BENDING_MOMENT).optional()
WU = Number("wu", "Factored gravity load along the beam, which acts with the earthquake", q.LINE_LOAD).optional(0.0)
PU = Number(
    "Pu", "Factored axial force, compression positive; its effect on strength is reported as not checked", q.AXIAL_FORCE
).optional(0.0)
COVER = Number("cover", "Clear cover to the outermost steel; by default 40 mm or 1.5 in", q.COVER).optional()
CONFINEMENT = Choice(
    "confinement",
    'For diagonals: hoops round the whole "section", or round each of the "groups"',
    names("section", "groups"),
    {
        "d": "section",
        "whole section": "section",
        "full": "section",
        "c": "groups",
        "each group": "groups",
        "group": "groups",
    },
).optional("section")
BAR_SERIES = Choice(
    "series",
    'Bars to choose from: "US", "soft metric", "metric" or "Canadian"; by default as the units suggest',
    names(*SERIES),
).optional()
EMBEDMENT = Number("embedment", "Length of the main bars inside each wall", q.Quantity(LENGTH, 100, 20_000, 1500))
CB_KTR = Number(
    "cb_Ktr", "(cb + Ktr)/db in the wall, in place of the one that cb and Ktr give", q.ratio(0.5, 10)
).optional()
KTR = Number(
    "Ktr", "40 Atr/(s n) of the wall's steel across the embedded bars; 0 if omitted", q.Quantity(LENGTH, 0, 500, 20)
).optional(0.0)
S = Number("s", "Spacing of the hoops", q.BAR_SPACING)
_GROUP_SIZE = q.Quantity(LENGTH, 40, 5000, 200)

LAYOUT_TO_DESIGN = LAYOUT.named(
    "layout", '"diagonal" or "conventional"; if omitted, a design is conventional where that is allowed and works'
).optional()
LARGEST_BAR = BarSize("largest_bar", "Largest main bar for a design; by default #11 or 36 mm").optional()
MOST_EMBEDMENT = EMBEDMENT.named("most_embedment", "Length of wall that the bars can run into").optional()

CAGE_FIELDS = (
    LAYOUT,
    BarGroup("bars", 'Bars of one diagonal group, or top bars of a conventional beam, such as "6-#8"'),
    Number("layers", "Layers that those bars lie in", q.count(1, 20)),
    BarSize("hoop", "Bar of the hoops and crossties"),
    S,
    Number("legs_vertical", "Vertical legs of the hoops and crossties", q.count(2, 100)),
    Number("legs_horizontal", "Horizontal legs, for diagonals", q.count(2, 200)).optional(2),
    COVER,
    CONFINEMENT,
    BarSize(
        "perimeter_bar", "Bars round the perimeter of a diagonal beam, or the skin bars of a conventional one"
    ).optional(),
    Number(
        "perimeter_spacing",
        "Their spacing: both ways where each group is confined, or up the sides for skin bars",
        q.BAR_SPACING,
    ).optional(),
    Number("group_width", "Outside width of a group's hoop, if not the least allowed", _GROUP_SIZE).optional(),
    Number("group_depth", "Outside depth of a group's hoop, if not the least allowed", _GROUP_SIZE).optional(),
    EMBEDMENT.optional(),
    Y.named("y", Y.help + ", if not the least that fits").optional(),
    BarGroup("bottom_bars", "Bottom bars of a conventional beam, if not as the top").optional(),
    CB_KTR,
    Flag("laterally_stable", "TRUE if a frame beam is shown to be laterally stable, which waives its least width"),
    KTR,
)


def _given(kind: type, values: dict[str, Any]) -> dict[str, Any]:
    """Names that the dataclass has no field for are passed over, and blanks take its defaults."""
    return {field.name: values[field.name] for field in fields(kind) if values.get(field.name) is not None}


def beam_from(values: dict[str, Any]) -> Beam:
    return Beam(**{"fyt": values["fy"], **_given(Beam, values)})


def cage_from(aci: Aci, values: dict[str, Any]) -> Cage:
    return Cage(**{"cover": usual_cover(aci), **_given(Cage, values)})


def brief_from(aci: Aci, values: dict[str, Any]) -> Brief:
    defaults: dict[str, Any] = {"series": "metric" if aci.metric else "US", "cover": usual_cover(aci)}
    office = office_from(values | {"marks": None})  # which have no bearing on one beam
    return Brief(aci, office=office, **defaults | _given(Brief, values))
