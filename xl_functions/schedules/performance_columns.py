"""The columns of the performance schedule, and of its table of deformations."""

from dataclasses import replace

from corewall.core.units import FORCE, LENGTH, RATIO
from corewall.xl_functions.arguments import Argument, Choice, Flag, Number, Text, names
from corewall.xl_functions.arguments import performance as p
from corewall.xl_functions.arguments import quantities as q
from corewall.xl_functions.arguments.common import VU
from corewall.xl_functions.schedules.columns import WALL_FIELDS, Column

COUPLING_BEAM = "coupling beam"
_OF_WALLS = {field.name: field for field in WALL_FIELDS}
_STOREY, _SHAPE = _OF_WALLS["storey"], _OF_WALLS["shape"]
_MEMBER = Text("member", "Pier or spandrel label. Rows of walls with one name are storeys of one wall")
assert isinstance(_SHAPE, Choice)
# These mean what they do in the wall schedule, so that its rows can be copied.
AS_IN_WALLS = (
    "lw", "tw", "bf", "tf", "height_above", "hw", "hu", "material", "fc", "fy", "fyt", "lam", "cover", "vertical_bar",
    "vertical_spacing", "horizontal_bar", "horizontal_spacing", "end_bars", "lbe", "zone_thickness", "hoop", "s",
    "legs_across", "legs_along", "signs", "line", "line_across", "import_note", "hold",
)  # fmt: skip

PERFORMANCE_FIELDS: tuple[Argument, ...] = (
    _STOREY,
    _MEMBER,
    replace(
        _SHAPE,
        help=f'{_SHAPE.help}; or "{COUPLING_BEAM}"',
        options={**_SHAPE.options, COUPLING_BEAM: COUPLING_BEAM},
        aliases={**_SHAPE.aliases, "beam": COUPLING_BEAM, "spandrel": COUPLING_BEAM},
    ),
    *(_OF_WALLS[name].optional(_OF_WALLS[name].default) for name in AS_IN_WALLS),
    p.FCE.named("fce", "Expected strength of the concrete; if blank, 1.3 f'c").optional(),
    Choice(
        "steel",
        "Steel of the horizontal bars, for its expected strength; for any other, give fye",
        names("A615 Grade 60", "A706 Grade 60", "A706 Grade 80"),
        {"A615 Grade 420": "A615 Grade 60", "A706 Grade 420": "A706 Grade 60", "A706 Grade 550": "A706 Grade 80"},
    ).optional(),
    p.FYE.named("fye", "Expected yield strength of the horizontal bars, if not the steel's tabulated one").optional(),
    p.IMPORTANCE.named("Ie", "Seismic importance factor. The demand is 1.3 Ie times the mean, by ASCE 7-22").optional(),
    Number("demand_factor", "Your own factor on the suite's mean shear, in place of 1.3 Ie", q.ratio(1, 5)).optional(),
    Number("shear_demand", "Your own shear demand on a plane wall", q.Quantity(FORCE, 1, 5e8, 1e6)).optional(),
    VU.named("V_gravity", "V2 of a plane wall under the nonlinear model's gravity load, with its sign").optional(0.0),
    VU.named("V_dead", "V2 of a plane wall under dead load, with its sign").optional(0.0),
    VU.named("V_live", "V2 of a plane wall under live load, with its sign").optional(0.0),
    p.SMS,
    Flag("fibre_model", '"yes" if the walls are of fibres, with strains averaged over lp: the factor of 1.5 needs it'),
    Flag("confined", '"yes" if the most compressed concrete is confined by ACI 318 18.10.6.4(e) and (f)'),
    Choice(
        "strain_limits",
        '"TBI" fills any blank strain limit with PEER TBI 2017\'s example: 0.015, 0.003 and 0.05',
        names("TBI"),
        {"TBI-2017": "TBI"},
        dict.fromkeys(("LATBSDC", "LATBSDC-2020", "LATBSDC-2023"), "Corewall has no source for its limits"),
    ).optional(),
    Number("confined_limit", "Du for the compressive strain of confined concrete", p.STRAIN_LIMIT).optional(),
    Number("unconfined_limit", "Du for the compressive strain of unconfined concrete", p.STRAIN_LIMIT).optional(),
    Number("tension_limit", "Du for the tensile strain of the vertical bars", p.STRAIN_LIMIT).optional(),
    Number(
        "rotation_limit", "Du for a coupling beam's rotation, in radians; none is offered", p.STRAIN_LIMIT
    ).optional(),
    Flag("shear_only", '"yes" if you check the strains elsewhere, so that a wall with none can pass on its shear'),
)
# From Bottom to Largest tension, they are what the charts over the height draw.
PERFORMANCE_RESULTS = (
    Column("Status"),
    Column("Ratio", shows_refusal=True),
    *map(Column, ("Governing check", "Record", "Shear ratio", "Deformation ratio", "Records", "Leg")),
    Column("Bottom", LENGTH),
    Column("Top", LENGTH),
    *(Column(name, FORCE) for name in ("Mean shear", "Largest shear", "Demand", "Capacity")),
    *(Column(f"{which} {what}") for what in ("compression", "tension", "rotation") for which in ("Mean", "Largest")),
    Column("B"),
    Column("Factor of 1.5"),
    Column("lp", LENGTH),
    Column("A.12"),
    Column("Remark"),
)

_PEAK = q.Quantity(RATIO, -0.2, 0.2, 0.005)
DEFORMATION_FIELDS: tuple[Argument, ...] = (
    _STOREY,
    _MEMBER.named("member", "Name of the wall or beam, as in the schedule"),
    Text("record", "The ground motion's load case, as the force table names it"),
    *(
        Number(name, f"{meaning}; its sign is ignored", _PEAK).optional(keeps_zero=True)
        for name, meaning in (
            ("compression", "A wall's peak compressive strain in that record"),
            ("tension", "A wall's peak tensile strain in that record"),
            ("rotation", "A coupling beam's peak rotation in that record, in radians"),
        )
    ),
)
