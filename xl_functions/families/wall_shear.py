"""Walls: shear."""

from typing import Any

from corewall.core.aci import Aci
from corewall.core.bars import Bar
from corewall.core.detailing import require_permitted_steel
from corewall.core.maths import Num, at_least, minimum
from corewall.core.provision import Provision
from corewall.core.units import FORCE, LENGTH, RATIO, Kind, UnitSystem
from corewall.core.walls import shear
from corewall.core.walls.legs.plan import Leg, Plan
from corewall.core.walls.legs.shear_flow import leg_shears
from corewall.core.walls.shear_friction import friction_strength
from corewall.core.working import step
from corewall.xl_functions.arguments import Flag, Number
from corewall.xl_functions.arguments import quantities as q
from corewall.xl_functions.arguments import walls as a
from corewall.xl_functions.arguments.common import ACI_CODE, FC, FY, FYT, LAMBDA, UNITS, VU
from corewall.xl_functions.arguments.ranges import Records
from corewall.xl_functions.registry import Example, worksheet_function
from corewall.xl_functions.results import Measure, Table, quantity_table

_HW = a.HW.named("hw", "Height of the wall, or of the segment")
_NU = a.P.named("Nu", "Factored axial force, negative in tension; only tension matters").optional()
_WHOLE = Number("whole_hw_lw", "hw/lw of the whole wall, if this is a segment of it", q.ratio(0.05, 200)).optional()
_AG = Number("Ag", "Gross area for net tension, if more than lw tw", q.GROSS_AREA).optional()
_FURTHER_FACTS = (LAMBDA, _NU, _WHOLE, a.BCF, a.TCF, _AG)


@worksheet_function(
    a.LW,
    a.TW,
    _HW,
    FC,
    a.RHO_T,
    FYT,
    UNITS,
    ACI_CODE,
    *_FURTHER_FACTS,
    returns=FORCE,
    example=Example((336, 12, 1104, 5000, 0.88 / 144, 60_000, "US"), 2048.6),
)
def WALL_VN(rho_t: Num, fyt: Num, units: UnitSystem, code: int, **web: Any) -> Num:
    """Nominal shear strength Vn of a special structural wall, within the cap for one segment, by ACI 318 18.10.4."""
    aci = Aci(code, units.metric)
    require_permitted_steel(aci, "fyt", fyt)
    return shear.Web.of(aci, **web).strength(rho_t, fyt)


@worksheet_function(
    a.VE,
    a.LW,
    a.TW,
    _HW,
    FC,
    FYT,
    Number("phi", "0.60 or 0.75, as WALL_PHI_SHEAR gives it", q.ratio(0.6, 0.75)),
    UNITS,
    ACI_CODE,
    *_FURTHER_FACTS,
    returns=RATIO,
    example=Example((4000, 6000, 300, 30_000, 25, 420, 0.75), (4e6 / 0.75 / 1.8e6 - 0.85) / 420),
)
def WALL_RHO_T(Ve: Num, fyt: Num, phi: Num, units: UnitSystem, code: int, **web: Any) -> Num:
    """Horizontal steel ratio required for the design shear, and no less than 0.0025. It is refused if the shear is
    beyond the cap."""
    aci = Aci(code, units.metric)
    require_permitted_steel(aci, "fyt", fyt)
    return shear.Web.of(aci, **web).required_steel(Ve, phi, fyt)


@worksheet_function(
    a.LW, a.TW, _HW, UNITS, ACI_CODE, _NU, _WHOLE, _AG, returns=RATIO, example=Example((4000, 300, 7000), 0.21)
)
def WALL_ALPHA_C(
    lw: Num, tw: Num, hw: Num, units: UnitSystem, code: int, Nu: Num | None, whole_hw_lw: Num | None, Ag: Num | None
) -> Num:
    """The concrete's coefficient alpha_c in the shear strength of a wall."""
    Nu, Ag = 0.0 if Nu is None else Nu, lw * tw if Ag is None else Ag
    return shear.concrete_coefficient(Aci(code, units.metric), hw / lw, whole_hw_lw, Nu, Ag)


@worksheet_function(
    a.LW,
    a.TW,
    Number(a.BCF.name, a.BCF.help, a.BCF.quantity),
    Number(a.TCF.name, a.TCF.help, a.TCF.quantity),
    UNITS,
    returns=RATIO,
    example=Example((336, 12, 48, 16, "US"), 1.0730),
)
def WALL_ALPHA_SH(lw: Num, tw: Num, bcf: Num, tcf: Num, units: UnitSystem) -> Num:
    """ACI 318-25's shape factor alpha_sh on the shear caps of a flanged or barbell wall."""
    return shear.shape_factor(Aci(2025, units.metric), tw, lw * tw, bcf, tcf)


@worksheet_function(
    a.LW, a.TW, FC, UNITS, ACI_CODE, a.BCF, a.TCF, returns=FORCE, example=Example((336, 12, 5000, "US"), 2851.1)
)
def WALL_SEGMENT_CAP(lw: Num, tw: Num, fc: Num, units: UnitSystem, code: int, bcf: Num | None, tcf: Num | None) -> Num:
    """The most that Vn of one vertical wall segment may be, by ACI 318 18.10.4."""
    return shear.segment_cap(Aci(code, units.metric), lw, tw, fc, bcf, tcf)


@worksheet_function(
    Records(
        "segments",
        "A table with the headings lw, tw and fc, and for ACI 318-25 bcf and tcf; one row for each segment",
        (a.LW, a.TW, FC, a.BCF, a.TCF),
    ),
    UNITS,
    ACI_CODE,
    returns=FORCE,
    example=Example(([["lw", "tw", "fc"], [6000, 300, 25], [4000, 300, 25]],), 0.66 * 5 * 3000),
)
def WALL_GROUP_CAP(segments: list[dict[str, Any]], units: UnitSystem, code: int) -> Num:
    """The most that Vn of all the vertical segments that share a lateral force may add up to, by ACI 318 18.10.4."""
    aci = Aci(code, units.metric)
    shares = [float(shear.share_of_group_cap(aci, **segment)) for segment in segments]
    return step("Vn,max of the group", FORCE, shear.CAPS.of(aci), sum(shares))


@worksheet_function(
    VU.named("Vn", "Nominal shear strength").optional(),
    VU.named("V_at_Mn", "Shear that develops the largest Mn of the seismic combinations").optional(),
    UNITS,
    ACI_CODE,
    Flag("displacement_method", "ACI 318-19: TRUE if the wall is designed by 18.10.6.2"),
    a.OMEGA_V.named("Omega_v", "ACI 318-25: the overstrength factor used"),
    Flag("by_Omega_o", "ACI 318-25: TRUE if the shear is amplified by Omega_o"),
    returns=None,
    example=Example((3000, 3500), 0.6),
)
def WALL_PHI_SHEAR(Vn: float | None, V_at_Mn: float | None, units: UnitSystem, code: int, **design: Any) -> Table:
    """phi for shear in a wall, 0.60 or 0.75, and beside it the reason."""
    aci = Aci(code, units.metric)
    return [shear.shear_phi(aci, Vn, V_at_Mn, shear.is_exempt(aci, **design))]


@worksheet_function(
    VU,
    a.LW,
    a.TW,
    a.HW,
    FC,
    FY,
    a.RHO_T.named("rho_t", "Horizontal steel ratio provided"),
    UNITS,
    ACI_CODE,
    a.HORIZONTAL_BAR.optional(),
    a.MU.named("Mu", "Factored moment at the critical section, for the height of the end steel").optional(),
    LAMBDA,
    FYT.named("fyt", "Yield strength of the horizontal bars, if not fy").optional(),
    returns=None,
    example=Example((470, 336, 12, 1104, 5000, 60_000, 0.0061, "US"), 6 * 5000**0.5 / 60_000, at=(5, 1)),
)
def WALL_STEEL_LIMITS(
    Vu: float,
    lw: float,
    tw: float,
    hw: float,
    fc: float,
    fy: float,
    rho_t: float,
    units: UnitSystem,
    code: int,
    horizontal_bar: Bar | None,
    Mu: float | None,
    lam: float,
    fyt: float | None,
) -> Table:
    """Least steel ratios, curtains, greatest spacing and end steel of a special wall, by ACI 318 18.10.2. These
    rules take Vu, not Ve."""
    aci, Acv = Aci(code, units.metric), lw * tw
    require_permitted_steel(aci, "fy", fy)
    db = horizontal_bar.db if horizontal_bar else None
    rho_end: Num | str = "not required"
    height: Num | str = "not required"
    if at_least(hw / lw, 2.0):
        rho_end = shear.least_end_ratio(aci, fc, fy)
        height = shear.end_steel_height(aci, lw, abs(Mu / Vu)) if Mu and Vu else "needs Mu and Vu"
    rho_t_min = shear.least_horizontal_ratio(aci, Vu, Acv, fc, lam, db, fyt or fy)
    rho_l_min = shear.least_vertical_ratio(aci, hw / lw, rho_t)
    end_steel = shear.END_STEEL.of(aci)

    def spacing(name: str, parts: int | None) -> tuple[str, Num, Kind, Provision]:
        limits = shear.spacing_limits(aci, tw, lw, parts)
        return name, minimum(*limits.values()), LENGTH, shear.spacing_clause(aci, limits)

    return quantity_table(
        units,
        [
            ("Least rho_t", rho_t_min, RATIO, shear.horizontal_clause(aci, rho_t_min)),
            ("Least rho_l", rho_l_min, RATIO, shear.vertical_clause(aci, rho_l_min)),
            spacing("Greatest spacing", None),
            ("Curtains", shear.curtains_required(aci, Vu, Acv, fc, lam, hw / lw), RATIO, shear.CURTAINS.of(aci)),
            ("Least ratio within 0.15 lw of each end", rho_end, RATIO, end_steel),
            ("End steel, above and below the critical section", height, LENGTH, end_steel),
            spacing("Greatest horizontal bar spacing, if Ve is over phi Vc", 5),
            spacing("Greatest vertical bar spacing, if Ve is over phi Vc", 3),
        ],
    )


@worksheet_function(
    Records("legs", "A table headed x0, y0, x1, y1 and t: each leg's centreline and thickness", a.LEG_COLUMNS),
    VU.named("V2", "Shear along x"),
    VU.named("V3", "Shear along y"),
    a.MU.named("T", "Torque about the centroid of the legs, positive from x to y"),
    UNITS,
    returns=None,
    example=Example(
        (
            [["x0", "y0", "x1", "y1", "t"], [0, 0, 8000, 0, 300], [0, 0, 0, 3000, 300], [8000, 0, 8000, 3000, 300]],
            1000,
            600,
            0,
        ),
        300 + 1000 * 9 / 14 / 8,
        at=(1, 0),
    ),
)
def WALL_LEG_SHEARS(legs: list[dict[str, Any]], V2: float, V3: float, T: float, units: UnitSystem) -> Table:
    """The shear in each leg of a pier, positive from its first point to its second. Legs that meet at one point or lie
    on one line carry no torque, and parallel legs no shear across them: that part is left out.

    Open sections share the forces as springs, in proportion to their areas. In closed cells the torque goes round as
    shear flow.
    """
    return [[Measure(V, FORCE)] for V in leg_shears(Plan([Leg(**leg) for leg in legs]), V2, V3, T)]


@worksheet_function(
    Number("Ac", "Area of concrete at the joint", q.GROSS_AREA),
    Number("Avf", "Area of the bars that cross the joint", q.STEEL_AREA),
    FC,
    FY,
    a.P.named("Nu", "Least axial force that acts with the shear, compression positive; only permanent in ACI 318-19"),
    UNITS,
    ACI_CODE,
    LAMBDA,
    returns=FORCE,
    example=Example((2.4e6, 10_000, 40, 420, 3000), 4200 + 3000),
)
def WALL_SHEAR_FRICTION(units: UnitSystem, code: int, **joint: Any) -> Num:
    """Nominal sliding strength Vn of a roughened construction joint, by ACI 318 22.9."""
    return friction_strength(Aci(code, units.metric), **joint)
