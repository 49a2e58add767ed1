"""Wall piers: which vertical segments they are, and their checks."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from corewall.core.aci import Aci, AciClause
from corewall.core.bars import Bar, Bars
from corewall.core.checks import Check, check_at_least, check_at_most, failed, not_checked, not_required
from corewall.core.detailing import by_grade, material_checks, so_limit, within_grade
from corewall.core.errors import InputError
from corewall.core.flexure import STRAIN_COMPATIBILITY
from corewall.core.maths import Label, Num, above, at_least, at_most, below, label_where, maximum, minimum, sqrt
from corewall.core.provision import UNCHECKED, Provision, assumption
from corewall.core.units import AREA, FORCE, LENGTH, MOMENT, RATIO
from corewall.core.walls import boundary, confinement, shear, strength
from corewall.core.walls.boundary_check import boundary_ratio
from corewall.core.walls.layout import ring_counts, ring_hx, ring_of_bars
from corewall.core.walls.pier_bond import bond_check
from corewall.core.walls.profile import Profile
from corewall.core.walls.section import Section
from corewall.core.working import note, recording, step

SEGMENT_TYPE = AciClause("Table R18.10.1", "Which rules govern a vertical wall segment")
PIER_RULES = AciClause("18.10.8", "Wall piers")
EDGE_PIER = AciClause("18.10.8", "Horizontal steel above and below a pier at the edge of a wall")
CAPACITY_SHEAR = AciClause("18.7.6.1", "Design shear from Mpr at both ends")
COLUMN_STEEL = AciClause("18.7.4", "Longitudinal steel of a column")
COLUMN_HOOPS = AciClause("18.7.5", "Hoops of a column")
HELD_BARS = AciClause(
    "18.7.5.2",
    "hx of at most 14 in. in a column, and every bar held in a heavily loaded one",
    evidence_2019=UNCHECKED,
    evidence_2025=UNCHECKED,
)
COLUMN_SHEAR = assumption(
    "A pier under the column rules: Vc = 0, Vs = Av fyt d/s up to 8 sqrt(f'c) bw d, d at most 0.8 lw, phi by 21.2.4.1"
)


def segment_type(aci: Aci, hw: Num, lw: Num, bw: Num) -> Label:
    """`hw` is the clear height. "pier" may follow the column rules or the alternative; "column" has no choice."""
    return step(
        "type",
        RATIO,
        SEGMENT_TYPE.of(aci),
        label_where(
            below(hw / lw, 2.0) | above(lw / bw, 6.0), "wall", label_where(at_most(lw / bw, 2.5), "column", "pier")
        ),
    )


@dataclass(frozen=True)
class Pier:
    hw: float  # clear height
    lw: float
    bw: float
    fc: float
    fy: float
    fyt: float
    bars: Bars  # round the perimeter
    cover: float
    hoop: Bar
    s: float
    legs_across: float
    legs_along: float
    Pu_max: float
    Pu_min: float
    Mu: float
    Vu: float
    rules: str | None = None  # "column" or "alternative"; None takes the alternative where it is allowed
    Omega_o: float | None = None
    V_E: float | None = None
    whole_hw_lw: float | None = None
    lam: float = 1.0
    hoop_leg: float | None = None
    overlap: float | None = None

    def hoops(self) -> confinement.Hoops:
        db = self.bars.bar.db
        inset = 2 * (self.cover + self.hoop.db) + db
        legs = self.legs_across, self.legs_along
        hx = ring_hx(self.bars, self.lw - inset, self.bw - inset, *legs)
        ring = *self.bar_counts(), self.cover + self.hoop.db
        return confinement.Hoops(self.lw, self.bw, self.cover, self.hoop, self.s, *legs, db, hx, ring)

    def bar_counts(self) -> tuple[int, int]:
        """Along each long face, and across each end."""
        inset = 2 * (self.cover + self.hoop.db) + self.bars.bar.db
        return ring_counts(
            max(self.bars.number, 4), self.lw - inset, self.bw - inset, (self.legs_across, self.legs_along)
        )

    def section(self) -> Section:
        edge = self.cover + self.hoop.db + self.bars.bar.db / 2
        ring = ring_of_bars(self.bars, edge, self.lw - edge, self.bw / 2 - edge, (self.legs_across, self.legs_along))
        return Section(np.array([[0, -self.bw / 2, self.lw, self.bw / 2]]), np.array(ring))


def check_pier(aci: Aci, pier: Pier) -> list[Check]:
    kind = segment_type(aci, pier.hw, pier.lw, pier.bw)
    if kind == "wall":
        raise InputError("this segment is a wall and not a pier (hw/lw < 2 or lw/bw > 6): use WALL_CHECK")
    if kind == "column" and pier.rules == "alternative":
        raise InputError("the alternative rules need lw/bw above 2.5: this pier must follow the column rules")
    if pier.Pu_min > pier.Pu_max:
        raise InputError("Pu_min is more than Pu_max (compression is positive)")
    pier.hoops()  # refuses a cage that cannot be built
    section = pier.section()
    checks = material_checks(aci, pier.fc, pier.fy, pier.fyt, pier.lam)
    tension, compression = strength.design_axial_limits(aci, section, pier.fc, pier.fy)
    axial = strength.AXIAL_STRENGTH.of(aci)
    checks.append(check_at_most("Axial compression", FORCE, axial, max(pier.Pu_max, 0.0), compression))
    checks.append(check_at_most("Axial tension", FORCE, axial, max(-pier.Pu_min, 0.0), -tension))
    if not (at_most(pier.Pu_max, compression) and at_least(pier.Pu_min, tension)):
        return [
            *checks,
            not_checked("Flexure, shear and hoops", PIER_RULES.of(aci), "the axial force is beyond capacity"),
        ]
    # Mpr peaks near the balance point, which may lie between the two extremes.
    forces = np.linspace(pier.Pu_min, pier.Pu_max, 65)
    with recording(None):
        phi_Mn = float(np.min(strength.design_strength(aci, section, forces, pier.fc, pier.fy, 0.0)))
        Mpr = float(np.max(strength.probable_strength(aci, section, forces, pier.fc, pier.fy, 0.0).M))
        nominal = strength.nominal_strength(aci, section, forces, pier.fc, pier.fy, 0.0)
    checks.append(check_at_most("Flexure", MOMENT, STRAIN_COMPATIBILITY.of(aci), abs(pier.Mu), phi_Mn))
    Mn = float(np.max(nominal.M))
    V_at_Mn = step("V at Mn", FORCE, shear.PHI_SHEAR.of(aci), 2 * Mn / pier.hw)
    as_column = kind == "column" or pier.rules == "column"
    Ve = _design_shear(aci, pier, Mpr, as_column)
    if as_column:
        checks += _shear_checks(aci, COLUMN_SHEAR, pier, Ve, column_shear_strength(aci, pier), V_at_Mn)
        checks += [*column_rules(aci, pier, section), _extent_of_hoops(aci, pier)]
    else:
        checks += _alternative_rules(aci, pier, Profile(section), Ve, V_at_Mn, float(np.max(nominal.c)))
    edge = "at the edge of a wall, horizontal steel above and below must carry Ve into the wall"
    return [*checks, not_checked("Steel above and below an edge pier", EDGE_PIER.of(aci), edge)]


def _design_shear(aci: Aci, pier: Pier, Mpr: float, as_column: bool) -> float:
    note("A pier's shear is not amplified by Omega_v and omega_v.", PIER_RULES.of(aci))
    Ve = step("Ve", FORCE, CAPACITY_SHEAR.of(aci), 2 * Mpr / pier.hw)
    if (pier.Omega_o is None) != (pier.V_E is None):
        raise InputError("Omega_o and V_E go together: give both to cap the design shear, or neither")
    if as_column and pier.Omega_o is not None:
        note("Omega_o caps the design shear only under the alternative rules, so it is not used.", PIER_RULES.of(aci))
    elif pier.Omega_o is not None and pier.V_E is not None:
        Ve = step("Ve", FORCE, PIER_RULES.of(aci), min(Ve, pier.Omega_o * abs(pier.V_E)))
    return step("Ve", FORCE, CAPACITY_SHEAR.of(aci), max(Ve, abs(pier.Vu)))


def shear_check(
    aci: Aci, clause: Provision, Ve: Num, Vn: Num, V_at_Mn: float, cases: Sequence[str] = ()
) -> tuple[Check, float]:
    """The check, and its phi."""
    phi, reason = shear.shear_phi(aci, Vn, V_at_Mn, exempt=False)
    check = check_at_most("Shear", FORCE, clause, Ve, phi * Vn, cases)
    return check._replace(governing=f"phi = {phi:.2f}: {reason}"), float(phi)


def _shear_checks(aci: Aci, clause: Provision, pier: Pier, Ve: float, Vn: Num, V_at_Mn: float) -> list[Check]:
    check, phi = shear_check(aci, clause, Ve, Vn, V_at_Mn)
    Vn_share = shear.share_of_group_cap(aci, pier.lw, pier.bw, pier.fc, None, None)
    return [check, shear.group_cap_check(aci, Ve, phi, Vn_share)]


def _alternative_rules(aci: Aci, pier: Pier, profile: Profile, Ve: float, V_at_Mn: float, c: float) -> list[Check]:
    clause = PIER_RULES.of(aci)
    web = shear.Web.of(aci, pier.lw, pier.bw, pier.hw, pier.fc, pier.lam, pier.Pu_min, pier.whole_hw_lw)
    rho_t = step("rho_t", RATIO, shear.STRENGTH.of(aci), pier.legs_along * pier.hoop.Ab / (pier.bw * pier.s))
    steel = shear.DISTRIBUTED_STEEL.of(aci)
    rho_l_min = shear.least_vertical_ratio(aci, max(pier.hw / pier.lw, pier.whole_hw_lw or 0.0), rho_t)
    Vn = web.strength(rho_t, pier.fyt)
    with recording(None):
        needs_steel = above(Ve, shear.shear_phi(aci, Vn, V_at_Mn, exempt=False)[0] * web.strength(0.0, pier.fyt))
    vertical, horizontal = (shear.spacing_limits(aci, pier.bw, pier.lw, n if needs_steel else None) for n in (3, 5))
    horizontal["6 in. (150 mm)"] = aci.pick(6, 150)
    checks = [
        *_shear_checks(aci, clause, pier, Ve, Vn, V_at_Mn),
        check_at_least("Horizontal steel ratio", RATIO, steel, rho_t, 0.0025),
        check_at_least(
            "Vertical steel ratio",
            RATIO,
            shear.vertical_clause(aci, rho_l_min),
            pier.bars.area / (pier.bw * pier.lw),
            rho_l_min,
        ),
        check_at_most(
            "Vertical bar spacing", LENGTH, shear.spacing_clause(aci, vertical), profile.widest_bar_gap, vertical
        ),
        check_at_most("Hoop spacing in a pier", LENGTH, clause, pier.s, horizontal),
    ]
    stress_method = boundary.STRESS_METHOD.of(aci)
    sigma = boundary.edge_stress(aci, pier.Pu_max, pier.Mu, pier.lw, pier.bw)
    if boundary.needed_by_stress(aci, sigma, pier.fc, continuing=False):
        note(
            "The pier's hoops are checked as those of a special boundary element over its whole length.", stress_method
        )
        b_min = boundary.least_width(aci, pier.hw, c, pier.lw, pier.hw)
        checks.append(check_at_least("Boundary width", LENGTH, boundary.WIDTH_RULE.of(aci), pier.bw, b_min))
        checks += confinement.hoop_checks(aci, pier.hoops(), pier.fc, pier.fy, pier.fyt, near_critical_section=True)
        checks += confinement.hoop_shape_checks(aci, pier.hoops(), pier.hoop_leg, pier.overlap, waived=False)
    else:
        checks.append(not_required("Special boundary element", stress_method, "the edge stress is 0.2 f'c or less"))
        if confinement.ties_needed(aci, boundary_ratio(aci, profile, profile.start, pier.lw), pier.fy):
            checks += confinement.tie_checks(aci, pier.hoops(), pier.fy, near_critical_section=True)
    checks += confinement.holding_checks(aci, pier.hoops(), pier.bars.bar.db, *pier.bar_counts())
    return [*checks, not_checked("Hoops beyond the pier", clause, "continue them 12 in. (300 mm) above and below")]


def column_shear_strength(aci: Aci, pier: Pier) -> Num:
    Ab, db = pier.hoop.Ab, pier.bars.bar.db
    d = step("d", LENGTH, COLUMN_SHEAR, min(0.8 * pier.lw, pier.lw - pier.cover - pier.hoop.db - db / 2))
    fc_shear = shear.fc_for_shear(aci, pier.fc)
    return step(
        "Vn",
        FORCE,
        COLUMN_SHEAR,
        minimum(pier.legs_along * Ab * pier.fyt * d / pier.s, aci.pick(8, 0.66) * sqrt(fc_shear) * pier.bw * d),
    )


def is_heavily_loaded(aci: Aci, Pu: float, Ag: float, fc: float) -> bool:
    clause = COLUMN_HOOPS.of(aci)
    return bool(step("heavily loaded", RATIO, clause, above(Pu, 0.3 * Ag * fc) | above(fc, aci.pick(10_000, 70))))


def column_hoop_limits(aci: Aci, least_size: float, db: Num, hx: Num, fy: float) -> dict[str, Num]:
    return {
        "a quarter of the least size": least_size / 4,
        "bar diameters": step("s_db", LENGTH, COLUMN_HOOPS.of(aci), by_grade(aci, fy, 6, 5, 5) * db),
        "so": so_limit(aci, hx),
    }


def confinement_for_load(aci: Aci, Pu: float, Ach: Num, nl: Num, fc: float, fyt: float) -> Num:
    """Ash/(s bc) in a heavily loaded column, of which nl bars are held."""
    clause = COLUMN_HOOPS.of(aci)
    kf = step("kf", RATIO, clause, max(fc / aci.stress(25_000, 175) + 0.6, 1.0))
    kn = step("kn", RATIO, clause, nl / (nl - 2))
    return step("Ash/(s bc)", RATIO, clause, 0.2 * kf * kn * Pu / (fyt * Ach))


def column_rules(aci: Aci, pier: Pier, section: Section) -> list[Check]:
    """All but those for shear."""
    clause, hoops, fc = COLUMN_HOOPS.of(aci), pier.hoops(), pier.fc
    Ag, Ast, Ab, db = section.Ag, section.Ast, pier.hoop.Ab, pier.bars.bar.db
    checks = [
        check_at_least("Least longitudinal steel", AREA, COLUMN_STEEL.of(aci), Ast, 0.01 * Ag),
        check_at_most("Most longitudinal steel", AREA, COLUMN_STEEL.of(aci), Ast, 0.06 * Ag),
    ]
    if not within_grade(aci, pier.fy, 80):
        checks.append(
            failed("Grade under the column rules", clause, "the column rules give no hoop spacing above Grade 80")
        )
    heavy = is_heavily_loaded(aci, pier.Pu_max, Ag, fc)
    hx = hoops.hx()
    hx_clause, hx_max = (clause, aci.pick(8, 200)) if heavy else (HELD_BARS.of(aci), aci.pick(14, 350))
    checks.append(check_at_most("Supported bar spacing hx", LENGTH, hx_clause, hx, hx_max))
    limits = column_hoop_limits(aci, min(pier.bw, pier.lw), db, hx, pier.fy)
    checks.append(check_at_most("Hoop spacing", LENGTH, clause, pier.s, limits))
    ratio = confinement.hoop_areas(aci, pier.lw, pier.bw, pier.cover, pier.s, fc, pier.fyt)[0]
    bc1, bc2 = pier.lw - 2 * pier.cover, pier.bw - 2 * pier.cover
    if heavy:
        nl = step("nl", RATIO, clause, 2 * (pier.legs_across + pier.legs_along) - 4)
        checks.append(check_at_least("Bars held by a hoop or crosstie", RATIO, HELD_BARS.of(aci), nl, pier.bars.number))
        ratio_Pu = confinement_for_load(aci, pier.Pu_max, bc1 * bc2, nl, fc, pier.fyt)
        ratio = step("Ash/(s bc)", RATIO, clause, maximum(ratio, ratio_Pu))
    return [
        *checks,
        check_at_least("Ash across the pier", AREA, clause, pier.legs_across * Ab, ratio * pier.s * bc1),
        check_at_least("Ash along the pier", AREA, clause, pier.legs_along * Ab, ratio * pier.s * bc2),
        *confinement.holding_checks(aci, hoops, db, *pier.bar_counts()),
        bond_check(aci, hoops, *pier.bar_counts(), pier.hw, fc, pier.fy, pier.lam),
    ]


def _extent_of_hoops(aci: Aci, pier: Pier) -> Check:
    clause, why = COLUMN_HOOPS.of(aci), "they are taken to run the full height, which covers lo at each end"
    lo = step("lo", LENGTH, clause, max(pier.lw, pier.hw / 6, aci.pick(18, 450)))
    return not_checked("Extent of the hoops", clause, why)._replace(kind=LENGTH, demand=lo)
