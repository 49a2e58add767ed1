"""Coupling beams: classification and strength."""

from typing import Any

from corewall.core.aci import Aci
from corewall.core.bars import Bar
from corewall.core.coupling import classification, conventional_check, details, development, diagonal_check, strength
from corewall.core.coupling.beam import clear_spacing
from corewall.core.coupling.diagonal_cage import greatest_leg_spacing
from corewall.core.detailing import require_permitted_steel
from corewall.core.errors import require
from corewall.core.flexure import PROBABLE
from corewall.core.maths import Label, Num, below, minimum
from corewall.core.stiffness.coupling import span_to_depth
from corewall.core.units import ANGLE, AREA, FORCE, LENGTH, MOMENT, RATIO, STRESS, UNIT_SIZES, UnitSystem
from corewall.core.walls.strength import PROBABLE_STRENGTH
from corewall.core.working import step
from corewall.xl_functions.arguments import BarSize, Flag, Number
from corewall.xl_functions.arguments import beams as a
from corewall.xl_functions.arguments import quantities as q
from corewall.xl_functions.arguments.common import ACI_CODE, BW, FC, FY, FYT, LAMBDA, LN, UNITS, VU, H
from corewall.xl_functions.registry import Example, worksheet_function
from corewall.xl_functions.results import Table, quantity_table

_D = H.named("d", "Effective depth")
_BAR = BarSize("bar", "Smallest main bar")
_SECTION = (
    BW,
    H,
    _D,
    Number("A_tension", 'Area of the bars in tension, or bars such as "4-#8"', q.STEEL_AREA),
    FC,
    FY,
    UNITS,
    Number("A_compression", "Area of the bars at the other face, if not the same", q.STEEL_AREA).optional(),
    ACI_CODE,
)


@worksheet_function(
    LN, H, BW, VU, FC, UNITS, ACI_CODE, LAMBDA, returns=RATIO, example=Example((1800, 1200, 400, 1300, 35), "diagonal")
)
def COUPLING_TYPE(units: UnitSystem, code: int, **beam: Any) -> Label:
    """The reinforcement that ACI 318 18.10.7 asks for: "diagonal", "either" or "frame".

    The code lets diagonals be left out if the beam's loss is shown to do no harm. That exception is not applied.
    """
    return classification.beam_type(Aci(code, units.metric), **beam)


@worksheet_function(
    LN,
    H,
    BW,
    _D,
    VU.named("VEd", "Design shear"),
    FC.named("fck", "Characteristic cylinder strength"),
    UNITS,
    returns=RATIO,
    example=Example((1800, 1200, 400, 1100, 1300, 35), "diagonal"),
)
def COUPLING_TYPE_EC8(units: UnitSystem, **beam: Any) -> Label:
    """Whether Eurocode 8 5.5.3.5 allows "ordinary" beam rules or asks for "diagonal" bars."""
    return classification.eurocode_type(**beam, MPa=1 / UNIT_SIZES[STRESS][units.base_labels[STRESS]])


@worksheet_function(
    VU.named("VEd", "Design shear"),
    FY.named("fyk", "Characteristic yield strength"),
    a.ALPHA,
    UNITS,
    returns=AREA,
    example=Example((1000, 500, 30), 2300),
)
def COUPLING_ASI_EC8(VEd: Num, fyk: Num, alpha: Num, units: UnitSystem) -> Num:
    """Steel required in one diagonal by Eurocode 8 5.5.3.5."""
    return classification.eurocode_diagonal_area(VEd, fyk, alpha)


@worksheet_function(
    *(length.in_any_unit() for length in (LN, H, a.Y)), UNITS, returns=ANGLE, example=Example((72, 48, 6), 26.565)
)
def COUPLING_ANGLE(ln: Num, h: Num, y: Num, units: UnitSystem) -> Num:
    """Angle alpha of the diagonals, in degrees."""
    span_to_depth(ln, h)
    require(y > h / 100, "y is under a hundredth of h: are they in the same unit?")
    return strength.diagonal_angle(ln, h, y)


@worksheet_function(VU, FY, a.ALPHA, UNITS, ACI_CODE, returns=AREA, example=Example((1300, 420, 26.565), 4071))
def COUPLING_AVD(Vu: Num, fy: Num, alpha: Num, units: UnitSystem, code: int) -> Num:
    """Steel required in one diagonal group, with phi = 0.85. It does not apply the cap on Vn: COUPLING_VN does."""
    aci = Aci(code, units.metric)
    require_permitted_steel(aci, "fy", fy)
    return strength.diagonal_area(aci, Vu, fy, alpha)


@worksheet_function(
    Number("Avd", 'Area of one diagonal group, or bars such as "6-#8"', q.STEEL_AREA),
    FY,
    a.ALPHA,
    BW,
    H,
    FC,
    UNITS,
    ACI_CODE,
    returns=FORCE,
    example=Example((3870, 420, 26.565, 400, 1200, 35), 1453.8),
)
def COUPLING_VN(units: UnitSystem, code: int, **beam: Any) -> Num:
    """Nominal shear strength of a diagonally reinforced beam, within the cap, by ACI 318 18.10.7.4."""
    aci = Aci(code, units.metric)
    require_permitted_steel(aci, "fy", beam["fy"])
    return strength.diagonal_strength(aci, **beam)


@worksheet_function(
    BW.named("bw", "Width of the beam; where each group is confined, outside width of a group's hoop"),
    BW.named("h", "Depth of the beam; where each group is confined, outside depth of a group's hoop"),
    Number("cover", "Clear cover to the hoops", q.COVER),
    a.S,
    _BAR,
    FC,
    FY,
    FYT,
    UNITS,
    ACI_CODE,
    a.CONFINEMENT,
    Number(
        "hx", "Where each group is confined: largest spacing of the legs, if there are crossties", q.BAR_SPACING
    ).optional(),
    returns=None,
    example=Example((400, 1200, 40, 100, "No. 29", 35, 420, 420), 950.0, at=(4, 1)),
)
def COUPLING_CONFINEMENT(
    bw: float,
    h: float,
    cover: float,
    s: float,
    bar: Bar,
    fc: float,
    fy: float,
    fyt: float,
    units: UnitSystem,
    code: int,
    confinement: str,
    hx: float | None,
) -> Table:
    """Greatest spacing of hoops and legs in a diagonally reinforced beam, and the Ash required at the spacing s."""
    aci = Aci(code, units.metric)
    require_permitted_steel(aci, "fy", fy)
    require_permitted_steel(aci, "fyt", fyt)
    clause = diagonal_check.clause_of(aci, confinement)
    bc, hc = (bw, h) if confinement == "groups" else (bw - 2 * cover, h - 2 * cover)
    ratio = diagonal_check.core_ratio(aci, confinement, bc, hc, cover, fc, fyt)
    limits = diagonal_check.spacing_limits(aci, confinement, bar.db, fy, hx or max(bc, hc))
    items = [
        ("Greatest hoop spacing", minimum(*limits.values()), LENGTH),
        ("Greatest leg spacing", greatest_leg_spacing(aci, confinement), LENGTH),
        ("Ash of the vertical legs", step("Ash", AREA, clause, ratio * s * bc), AREA),
        ("Ash of the horizontal legs", step("Ash", AREA, clause, ratio * s * hc), AREA),
    ]
    return quantity_table(units, [(*item, clause) for item in items])


@worksheet_function(
    BarSize("bar", "The bar to develop"),
    FC,
    FY,
    UNITS,
    ACI_CODE,
    a.CB_KTR,
    Flag("bottom_bar", "TRUE if no more than 12 in. (300 mm) of fresh concrete is cast below the bar"),
    Number("psi_e", "Coating factor, 1 to 1.5", q.ratio(1, 1.5)).optional(1.0),
    LAMBDA,
    Number(
        "cb",
        "The lesser of the distance from the bar's centre to a face and half the bars' spacing",
        q.Quantity(LENGTH, 5, 1000, 50),
    ).optional(),
    a.KTR,
    returns=LENGTH,
    example=Example(("#8", 4900, 60_000, "US", "ACI", 2.5), 1.25 * 0.075 * 60_000 / 70 * 1.3 / 2.5),
)
def COUPLING_EMBEDMENT(
    bar: Bar,
    fc: Num,
    fy: Num,
    units: UnitSystem,
    code: int,
    cb_Ktr: Num | None,
    bottom_bar: bool,
    psi_e: Num,
    lam: Num,
    cb: Num | None,
    Ktr: Num,
) -> Num:
    """Straight length that a coupling beam's bar needs inside the wall, by ACI 318 18.10.2.5.

    Unless told otherwise it takes a top bar at the least clear spacing, with Ktr = 0, which is the longest case.
    """
    aci = Aci(code, units.metric)
    require_permitted_steel(aci, "fy", fy)
    if cb_Ktr is None:
        if cb is None:
            db, clear = bar.db, clear_spacing(aci, bar.db)
            cb = step("cb", LENGTH, development.WORST_BOND, (db + clear) / 2)
        cb_Ktr = development.bond_term(aci, bar.db, cb, Ktr)
    return development.embedment(aci, bar.db, fc, fy, lam, cb_Ktr, 1.0 if bottom_bar else 1.3, psi_e)


def _moment(aci: Aci, bw: Num, h: Num, d: Num, A_tension: Num, fc: Num, fy: Num, A_compression: Num | None) -> Num:
    require(below(d, h) & below(h, 2 * d), "d = {d:length} must be between half of h = {h:length} and h", d=d, h=h)
    As_comp = A_tension if A_compression is None else A_compression
    require(below(A_tension + As_comp, 0.2 * bw * h), "the bars fill over a fifth of the section: check the units")
    return strength.yielding_moment(aci, bw, d, A_tension, h - d, As_comp, fc, fy).M


# By hand: 8,092 c + 600 As (c - 60)/c = fs As gives c = 69.76 for Mn and 79.02 for Mpr, with As = 1,680.
@worksheet_function(*_SECTION, returns=MOMENT, example=Example((400, 700, 640, 1680, 28, 420), 426.38))
def COUPLING_MN(units: UnitSystem, code: int, **section: Any) -> Num:
    """Nominal moment strength of a conventional beam. The bars at the other face are h - d from it, and are counted."""
    return _moment(Aci(code, units.metric), **section)


@worksheet_function(*_SECTION, returns=MOMENT, example=Example((400, 700, 640, 1680, 28, 420), 528.45))
def COUPLING_MPR(fy: Num, units: UnitSystem, code: int, **section: Any) -> Num:
    """Probable moment strength of a conventional beam: bars at 1.25 fy, and phi = 1.

    It takes the bars of each face as one layer, which can understate Mpr of several. COUPLING_CHECK counts each layer.
    """
    aci = Aci(code, units.metric)
    require_permitted_steel(aci, "fy", fy)
    return _moment(aci, fy=step("fs", STRESS, PROBABLE_STRENGTH.of(aci), float(PROBABLE) * fy), **section)


@worksheet_function(
    Number("Mpr1", "Probable moment at one end", q.BENDING_MOMENT),
    Number("Mpr2", "Probable moment at the other end", q.BENDING_MOMENT),
    LN,
    UNITS,
    a.WU,
    ACI_CODE,
    returns=FORCE,
    example=Example((600, 400, 2500, "SI", 40), 450),
)
def COUPLING_VE(units: UnitSystem, code: int, **beam: Any) -> Num:
    """Capacity shear of a conventional beam, by ACI 318 18.6.5."""
    return strength.capacity_shear(Aci(code, units.metric), **beam)


@worksheet_function(
    LN,
    H,
    BW,
    _D,
    _BAR,
    FC,
    FY,
    UNITS,
    ACI_CODE,
    returns=None,
    example=Example((2100, 700, 400, 640, "D20", 28, 420), 120, at=(4, 1)),
)
def COUPLING_STEEL_LIMITS(
    ln: float, h: float, bw: float, d: float, bar: Bar, fc: float, fy: float, units: UnitSystem, code: int
) -> Table:
    """Least and most flexural steel, and the hoop zones and spacings, of a conventional beam, by ACI 318 18.6."""
    aci, rules = Aci(code, units.metric), conventional_check
    require_permitted_steel(aci, "fy", fy)
    require(below(d, h), "d = {d:length} must be less than h = {h:length}", d=d, h=h)
    rho_max, limits = (
        rules.greatest_ratio(aci, fy),
        rules.spacing_limits(aci, d, bar.db, fy, float(span_to_depth(ln, h))),
    )
    unlisted, hoops = "none listed for Grade 100", rules.HOOPS.of(aci)
    return quantity_table(
        units,
        [
            ("Least steel in each face", rules.least_area(aci, bw, d, fc, fy), AREA, rules.LEAST_STEEL.of(aci)),
            (
                "Most steel in each face",
                unlisted if rho_max is None else rho_max * bw * d,
                AREA,
                rules.LONGITUDINAL.of(aci),
            ),
            ("Hoop zone from each face", step("zone", LENGTH, hoops, 2 * h), LENGTH, hoops),
            ("Greatest spacing in the zone", minimum(*limits.values()) if limits else unlisted, LENGTH, hoops),
            ("Greatest spacing elsewhere", step("s,max", LENGTH, hoops, d / 2), LENGTH, hoops),
            ("Greatest spacing of supported bars", rules.greatest_leg_spacing(aci), LENGTH, hoops),
            (
                "Skin steel",
                "required" if details.needs_skin_steel(aci, h) else "not required",
                RATIO,
                details.SKIN_STEEL.of(aci),
            ),
        ],
    )
