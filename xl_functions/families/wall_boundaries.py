"""Walls: boundary elements."""

from dataclasses import replace
from typing import Any

from corewall.core.aci import Aci
from corewall.core.bar_support import hoop_size_check
from corewall.core.bars import Bar, Bars
from corewall.core.detailing import require_permitted_steel
from corewall.core.errors import InputError, require
from corewall.core.maths import Label, Mask, Num, label_where, minimum
from corewall.core.units import AREA, LENGTH, RATIO, UnitSystem
from corewall.core.walls import boundary, confinement
from corewall.core.walls.layout import ring_counts, ring_hx
from corewall.xl_functions.arguments import Flag, Number
from corewall.xl_functions.arguments import quantities as q
from corewall.xl_functions.arguments import walls as a
from corewall.xl_functions.arguments.common import ACI_CODE, FC, FY, FYT, LAMBDA, UNITS, VU
from corewall.xl_functions.registry import Example, worksheet_function
from corewall.xl_functions.results import Table, check_table, quantity_table

_OUTSIDE_HINGE = Flag("outside_hinge", "TRUE beyond max(lw, Mu/4Vu) from a critical section")


def _required(condition: Mask) -> Label:
    return label_where(condition, "required", "not required")


@worksheet_function(
    a.C, a.LW, a.DU, a.HWCS, UNITS, ACI_CODE, returns=RATIO, example=Example((67.9, 336, 12, 1104, "US"), "required")
)
def WALL_SBE_DISPLACEMENT(units: UnitSystem, code: int, **wall: Any) -> Label:
    """Whether a special boundary element is "required" or "not required", by the displacement method of ACI 318
    18.10.6.2. The wall must be continuous, with one critical section."""
    return _required(boundary.needed_by_displacement(Aci(code, units.metric), **wall))


@worksheet_function(
    a.P.named("Pu", "Factored axial force, compression positive"),
    a.MU,
    a.LW,
    a.TW,
    FC,
    UNITS,
    ACI_CODE,
    Flag("continuing", "TRUE if an element reaches this section, so that it stops only below 0.15 f'c"),
    Number("Ag", "Gross area, if the section is not a rectangle", q.GROSS_AREA).optional(),
    Number("I_gross", "Its moment of inertia", q.GROSS_INERTIA).optional(),
    Number("y", "Distance from its centroid to the compressed edge", q.Quantity(LENGTH, 40, 100_000, 3000)).optional(),
    returns=RATIO,
    example=Example((1015, 37_200, 336, 12, 5000, "US"), "required"),
)
def WALL_SBE_STRESS(fc: Num, units: UnitSystem, code: int, continuing: bool, **section: Any) -> Label:
    """Whether a special boundary element is "required" or "not required", by the stress method of ACI 318 18.10.6.3."""
    aci = Aci(code, units.metric)
    return _required(boundary.needed_by_stress(aci, boundary.edge_stress(aci, **section), fc, continuing))


@worksheet_function(
    a.LW,
    a.B,
    a.C,
    a.VE,
    FC,
    a.TW,
    UNITS,
    ACI_CODE,
    returns=RATIO,
    example=Example((336, 16, 67.9, 1107, 5000, 12, "US"), 0.01732),
)
def WALL_DRIFT_CAPACITY(lw: Num, b: Num, c: Num, Ve: Num, fc: Num, tw: Num, units: UnitSystem, code: int) -> Num:
    """Drift capacity dc/hwcs, and no less than 0.015, to compare with 1.5 du/hwcs, by ACI 318 18.10.6.2."""
    return boundary.drift_capacity(Aci(code, units.metric), lw, b, c, Ve, fc, lw * tw)


@worksheet_function(
    a.C,
    a.LW,
    a.HW,
    a.HU,
    a.MU,
    VU,
    UNITS,
    ACI_CODE,
    returns=None,
    example=Example((67.9, 336, 1104, 216, 37_200, 470, "US"), 34.3, at=(1, 1)),
)
def WALL_SBE_SIZE(
    c: float, lw: float, hw: float, hu: float, Mu: float, Vu: float, units: UnitSystem, code: int
) -> Table:
    """Least length, width and height of a special boundary element, by ACI 318 18.10.6.2 and 18.10.6.4."""
    aci = Aci(code, units.metric)
    require(Vu != 0, "Vu is 0, so the height Mu/4Vu has no value")
    drift = boundary.DRIFT_CAPACITY.of(aci)
    return quantity_table(
        units,
        [
            ("Least length", boundary.element_length(aci, c, lw), LENGTH, boundary.LENGTH_RULE.of(aci)),
            ("Least width", boundary.least_width(aci, hu, c, lw, hw), LENGTH, boundary.WIDTH_RULE.of(aci)),
            ("Width that needs no drift check", boundary.width_for_any_drift(aci, c, lw), LENGTH, drift),
            (
                "Height above and below the critical section",
                boundary.element_height(aci, lw, abs(Mu / Vu)),
                LENGTH,
                drift,
            ),
        ],
    )


@worksheet_function(
    a.LBE,
    a.B,
    a.COVER,
    a.S,
    Number("hx", "Largest spacing of supported bars", q.BAR_SPACING),
    a.END_BAR,
    FC,
    FY,
    FYT,
    UNITS,
    ACI_CODE,
    _OUTSIDE_HINGE,
    returns=None,
    example=Example((34, 16, 1.5, 4, 11, "#8", 5000, 60_000, 60_000, "US"), 0.00875, at=(3, 1)),
)
def WALL_SBE_HOOPS(
    lbe: float,
    b: float,
    cover: float,
    s: float,
    hx: float,
    end_bar: Bar,
    fc: float,
    fy: float,
    fyt: float,
    units: UnitSystem,
    code: int,
    outside_hinge: bool,
) -> Table:
    """Greatest hoop spacing and hx of a special boundary element, and the Ash required in both directions at the
    spacing s, by ACI 318 18.10.6.4."""
    aci = Aci(code, units.metric)
    require_permitted_steel(aci, "fyt", fyt)
    require_permitted_steel(aci, "fy", fy)
    limits = confinement.hoop_spacing_limits(aci, min(lbe, b), hx, end_bar.db, fy, not outside_hinge)
    ratio, across, along = confinement.hoop_areas(aci, lbe, b, cover, s, fc, fyt)
    amount = confinement.HOOP_AREA.of(aci)
    return quantity_table(
        units,
        [
            ("Greatest spacing", minimum(*limits.values()), LENGTH, confinement.HOOP_SPACING.of(aci)),
            ("Greatest hx", confinement.greatest_hx(aci, b), LENGTH, confinement.HOOP_SHAPE.of(aci)),
            ("Ash/(s bc)", ratio, RATIO, amount),
            ("Ash of the legs across the wall", across, AREA, amount),
            ("Ash of the legs along the wall", along, AREA, amount),
        ],
    )


@worksheet_function(
    a.LBE,
    a.B,
    a.COVER,
    a.HOOP,
    a.S,
    a.LEGS_ACROSS,
    a.LEGS_ALONG,
    a.END_BAR,
    FC,
    FY,
    FYT,
    UNITS,
    ACI_CODE,
    _OUTSIDE_HINGE,
    a.HX,
    a.HOOP_LEG,
    a.OVERLAP,
    a.END_BARS.named("end_bars", 'The bars round the zone, such as "12-D25", to check that every second one is held'),
    returns=None,
    example=Example((34, 16, 1.5, "#4", 4, 6, 3, "#8", 5000, 60_000, 60_000, "US"), 0.00875 * 4 * 31, at=(3, 1)),
)
def WALL_SBE_CHECK(
    lbe: float,
    end_bar: Bar,
    fc: float,
    fy: float,
    fyt: float,
    units: UnitSystem,
    code: int,
    outside_hinge: bool,
    hx: float | None,
    hoop_leg: float | None,
    overlap: float | None,
    end_bars: Bars | None,
    **cage: Any,
) -> Table:
    """Checks the hoops of a special boundary element: hx, spacing, Ash in both directions, hoop length and size, and,
    if end_bars are given, that every second bar is held.

    ACI 318-25's waiver of the hoop length depends on the whole wall, so only WALL_CHECK applies it.
    """
    aci, hoops = Aci(code, units.metric), confinement.Hoops(length=lbe, db=end_bar.db, stated_hx=hx, **cage)
    require_permitted_steel(aci, "fyt", fyt)
    require_permitted_steel(aci, "fy", fy)
    holding = [hoop_size_check(aci, hoops.hoop, end_bar.db)]
    if end_bars is not None:
        if end_bars.number < 4 or end_bars.number % 2:
            raise InputError(f'end_bars "{end_bars.name}" cannot go round a zone: give an even number, 4 or more')
        if end_bars.bar.db < end_bar.db:
            raise InputError(
                f'end_bar must be the smallest bar in the zone, and end_bars "{end_bars.name}" are smaller'
            )
        inset = 2 * (hoops.cover + hoops.hoop.db) + end_bars.bar.db
        ring = end_bars, lbe - inset, hoops.b - inset
        hoops = replace(hoops, stated_hx=max(hx or 0.0, ring_hx(*ring, hoops.legs_across, hoops.legs_along)))
        holding = confinement.holding_checks(
            aci, hoops, end_bars.bar.db, *ring_counts(end_bars.number, *ring[1:], (hoops.legs_across, hoops.legs_along))
        )
    checks = confinement.hoop_checks(aci, hoops, fc, fy, fyt, not outside_hinge)
    checks += confinement.hoop_shape_checks(aci, hoops, hoop_leg, overlap, waived=False)
    return check_table(units, checks + holding)


@worksheet_function(
    Number("Ag", "Gross area of the element", q.GROSS_AREA),
    Number("Ach", "Area of its core, to the outside of the spiral", q.GROSS_AREA),
    FC,
    FYT,
    UNITS,
    ACI_CODE,
    returns=RATIO,
    example=Example((300_000, 200_000, 42, 420), 0.0225),
)
def WALL_SBE_SPIRAL(Ag: Num, Ach: Num, fc: Num, fyt: Num, units: UnitSystem, code: int) -> Num:
    """Least volumetric ratio rho_s of a spiral or circular hoops in a special boundary element."""
    aci = Aci(code, units.metric)
    require_permitted_steel(aci, "fyt", fyt)
    return confinement.spiral_ratio(aci, Ag, Ach, fc, fyt)


@worksheet_function(
    Number("rho", "Longitudinal steel ratio at the boundary", q.STEEL_RATIO),
    a.END_BAR,
    FY,
    a.C,
    a.LW,
    a.TW,
    VU.named("V", "Vu for ACI 318-19; Omega_v omega_v Vu for ACI 318-25"),
    FC,
    UNITS,
    ACI_CODE,
    LAMBDA,
    returns=None,
    example=Example((0.011, "#8", 60_000, 67.9, 336, 12, 470, 5000, "US"), 8, at=(5, 1)),
)
def WALL_TIES(
    rho: float,
    end_bar: Bar,
    fy: float,
    c: float,
    lw: float,
    tw: float,
    V: float,
    fc: float,
    units: UnitSystem,
    code: int,
    lam: float,
) -> Table:
    """Ties and end hooks at a boundary that needs no special element, by ACI 318 18.10.6.5."""
    aci = Aci(code, units.metric)
    require_permitted_steel(aci, "fy", fy)
    ties, table = confinement.TIES.of(aci), confinement.TIE_SPACING.of(aci)
    is_needed = confinement.ties_needed(aci, rho, fy)
    limits = [
        ("Length to tie", boundary.element_length(aci, c, lw), ties),
        ("Greatest hx", confinement.greatest_tie_hx(aci), ties),
        ("Greatest spacing near a critical section", confinement.spacing_by_grade(aci, end_bar.db, fy, True), table),
        ("Greatest spacing elsewhere", confinement.spacing_by_grade(aci, end_bar.db, fy, False), table),
    ]
    hooks = _required(confinement.end_hooks_needed(aci, V, lw * tw, fc, lam))
    return quantity_table(
        units,
        [
            ("Ties", _required(is_needed), RATIO, ties),
            *((name, value if is_needed else "not required", LENGTH, clause) for name, value, clause in limits),
            ("Hooks or U-bars on the horizontal bars", hooks, RATIO, confinement.END_HOOKS.of(aci)),
        ],
    )
