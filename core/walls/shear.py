"""Shear strength of special structural walls, and their distributed reinforcement."""

from collections.abc import Sequence
from dataclasses import dataclass

from corewall.core.aci import Aci, AciClause
from corewall.core.checks import Check, check_at_most, not_checked
from corewall.core.detailing import reaches_grade_60
from corewall.core.errors import InputError, needed, require
from corewall.core.maths import (
    Label,
    Mask,
    Num,
    above,
    anywhere,
    at_least,
    at_most,
    below,
    clip,
    everywhere,
    interpolate,
    label_where,
    magnitude,
    maximum,
    minimum,
    sqrt,
    where,
)  # fmt: skip
from corewall.core.provision import SECONDARY, TEXT, Provision, assumption
from corewall.core.units import AREA, FORCE, LENGTH, RATIO, STRESS
from corewall.core.working import note, step

STRENGTH = AciClause("18.10.4", "Nominal shear strength")
SEGMENT_RATIO = AciClause("18.10.4", "hw/lw of a segment: the larger of its own and the whole wall's")
SQUAT_STEEL = AciClause("18.10.4", "rho_l is at least rho_t where hw/lw <= 2")
CAPS = AciClause("18.10.4", "Caps on the shear strength of one segment and of a group")
NET_TENSION = AciClause("11.5.4.4", "alpha_c in net tension")
TENSION_APPLIES = assumption("The net-tension alpha_c of 11.5.4.4 is applied to special walls too")
FC_LIMIT = Provision(
    "ACI 318-25", "18.10.4", "f'c is at most 12,000 psi in Vn and its caps (82.7 MPa, converted)", TEXT
)
SHAPE_FACTOR = Provision("ACI 318-25", "18.10.4", "Shape factor alpha_sh on the caps", TEXT)
PHI_SHEAR = AciClause("21.2.4.1", "phi for shear in a member that resists earthquake")
DISTRIBUTED_STEEL = AciClause("18.10.2", "Least distributed steel, and its spacing")
LOW_SHEAR_STEEL = AciClause("Table 11.6.1", "Least rho_t at low shear", evidence_2025=SECONDARY)
CURTAINS = AciClause("18.10.2", "Two curtains")
WALL_SPACING = AciClause("11.7.2.1, 11.7.3.1", "Bar spacing in a wall: 3 tw, and lw/3 or lw/5 where shear needs steel")
SPLICES = AciClause("18.10.2.3", "Cut-offs, splices and development of vertical bars")
END_STEEL = AciClause("18.10.2.4", "Least longitudinal steel within 0.15 lw of each end")


def fc_for_shear(aci: Aci, fc: Num) -> Num:
    if aci.edition == 2019:
        return fc
    return step("f'c", STRESS, FC_LIMIT, minimum(fc, aci.pick(12_000, 82.7)))


def shape_factor(aci: Aci, bw: Num, Acx: Num, bcf: Num | None, tcf: Num | None) -> Num:
    """alpha_sh, which is 1 in 318-19 and for a wall with no compression flange."""
    if aci.edition == 2019 or (bcf is None and tcf is None):
        return step("alpha_sh", RATIO, CAPS.of(aci), 1.0)
    bcf, tcf = (
        needed(bcf, "bcf", "alpha_sh takes both bcf and tcf"),
        needed(tcf, "tcf", "alpha_sh takes both bcf and tcf"),
    )
    return step("alpha_sh", RATIO, SHAPE_FACTOR, clip(0.7 * (1 + (bw + bcf) * tcf / Acx) ** 2, 1.0, 1.2))


def concrete_coefficient(aci: Aci, hw_lw: Num, whole_hw_lw: Num | None, Nu: Num, Ag: Num) -> Num:
    """alpha_c. Nu is negative in tension."""
    if whole_hw_lw is not None:
        hw_lw = step("hw/lw", RATIO, SEGMENT_RATIO.of(aci), maximum(hw_lw, whole_hw_lw))
    alpha_c = step(
        "alpha_c", RATIO, STRENGTH.of(aci), interpolate(hw_lw, (1.5, 2.0), (aci.pick(3, 0.25), aci.pick(2, 0.17)))
    )
    if not anywhere(Nu < 0):
        return alpha_c
    note("Net tension reduces alpha_c, as it does in ordinary walls.", TENSION_APPLIES)
    return step(
        "alpha_c",
        RATIO,
        NET_TENSION.of(aci),
        where(Nu < 0, maximum(aci.pick(2, 0.17) * (1 + Nu / (aci.stress(500, 3.5) * Ag)), 0.0), alpha_c),
    )


def require_flanges(tw: float, bcf: float, tcf: float, area_at_end: float) -> None:
    """`area_at_end` is the concrete within tcf of the wall's lesser end."""
    require(
        at_most((tw + bcf) * tcf, area_at_end),
        "bcf = {bcf:length} and tcf = {tcf:length} are more than the section has at its lesser end. Both "
        "directions are checked, so leave them blank unless both ends have a flange or column",
        bcf=bcf,
        tcf=tcf,
    )


def segment_cap_factor(aci: Aci) -> float:
    return aci.pick(10, 0.83)


def group_cap_factor(aci: Aci) -> float:
    return aci.pick(8, 0.66)


def segment_cap(aci: Aci, lw: Num, tw: Num, fc: Num, bcf: Num | None, tcf: Num | None) -> Num:
    Acw = lw * tw
    fc, alpha_sh = fc_for_shear(aci, fc), shape_factor(aci, tw, Acw, bcf, tcf)
    return step("Vn,max", FORCE, CAPS.of(aci), alpha_sh * segment_cap_factor(aci) * sqrt(fc) * Acw)


def share_of_group_cap(aci: Aci, lw: Num, tw: Num, fc: Num, bcf: Num | None, tcf: Num | None) -> Num:
    """The cap on the segments that share a force is the sum of these."""
    Acv = step("Acv", AREA, STRENGTH.of(aci), lw * tw)
    fc, alpha_sh = fc_for_shear(aci, fc), shape_factor(aci, tw, Acv, bcf, tcf)
    return step("Vn,share", FORCE, CAPS.of(aci), alpha_sh * group_cap_factor(aci) * sqrt(fc) * Acv)


def group_cap_check(aci: Aci, Ve: Num, phi: Num, Vn_share: Num, cases: Sequence[str] = ()) -> Check:
    """If every segment keeps within its share, so does the group. One that takes more may still be sound."""
    name, clause = "Share of the group's shear cap", CAPS.of(aci)
    if anywhere(above(Ve, phi * Vn_share)):
        return not_checked(name, clause, "this wall takes more than its share: check the group with WALL_GROUP_CAP")
    return check_at_most(name, FORCE, clause, Ve, phi * Vn_share, cases)


@dataclass(frozen=True)
class Web:
    """What the shear strength of a vertical segment depends on, besides its steel."""

    aci: Aci
    Acv: Num
    fc: Num  # within the limit for shear
    lam: Num
    alpha_c: Num
    Vn_max: Num

    @classmethod
    def of(
        cls,
        aci: Aci,
        lw: Num,
        tw: Num,
        hw: Num,
        fc: Num,
        lam: Num = 1.0,
        Nu: Num | None = None,
        whole_hw_lw: Num | None = None,
        bcf: Num | None = None,
        tcf: Num | None = None,
        Ag: Num | None = None,
    ) -> "Web":
        Acv = step("Acv", AREA, STRENGTH.of(aci), lw * tw)
        hw_lw = step("hw/lw", RATIO, STRENGTH.of(aci), hw / lw)
        alpha_c = concrete_coefficient(aci, hw_lw, whole_hw_lw, 0.0 if Nu is None else Nu, Acv if Ag is None else Ag)
        return cls(aci, Acv, fc_for_shear(aci, fc), lam, alpha_c, segment_cap(aci, lw, tw, fc, bcf, tcf))

    def strength(self, rho_t: Num, fyt: Num) -> Num:
        return step(
            "Vn",
            FORCE,
            STRENGTH.of(self.aci),
            minimum((self.alpha_c * self.lam * sqrt(self.fc) + rho_t * fyt) * self.Acv, self.Vn_max),
        )

    def required_steel(self, Ve: Num, phi: Num, fyt: Num) -> Num:
        """rho_t for strength, and no less than 0.0025."""
        Ve, Vn_max = magnitude(Ve), self.Vn_max
        require(
            at_most(Ve, phi * Vn_max),
            "Ve = {Ve:force} is more than phi times the cap on Vn, {limit:force}: no steel is enough. "
            "Thicken the wall or raise f'c",
            Ve=Ve,
            limit=phi * Vn_max,
        )
        return step(
            "rho_t",
            RATIO,
            STRENGTH.of(self.aci),
            maximum((Ve / (phi * self.Acv) - self.alpha_c * self.lam * sqrt(self.fc)) / fyt, 0.0025),
        )


def shear_phi(aci: Aci, Vn: Num | None, V_at_Mn: Num | None, exempt: Mask) -> tuple[Num, Label]:
    """phi and its reason. `exempt` comes from `is_exempt`."""
    exemption = (
        "designed by the displacement method, so 18.10.4.6 sets 21.2.4.1 aside"
        if aci.edition == 2019
        else "the shear is amplified by Omega_v of 1.5 or more, or by Omega_o"
    )
    if everywhere(exempt):
        note(f"phi is 0.75: {exemption}.", PHI_SHEAR.of(aci))
        return step("phi", RATIO, PHI_SHEAR.of(aci), 0.75), exemption
    why = "phi depends on whether Vn reaches the shear that develops Mn"
    Vn, V_at_Mn = magnitude(needed(Vn, "Vn", why)), magnitude(needed(V_at_Mn, "V_at_Mn", why))
    phi = step("phi", RATIO, PHI_SHEAR.of(aci), where(exempt, 0.75, where(below(Vn, V_at_Mn), 0.60, 0.75)))
    comparison = label_where(
        below(Vn, V_at_Mn), "Vn is less than the shear that develops Mn", "Vn reaches the shear that develops Mn"
    )
    return phi, label_where(exempt, exemption, comparison)


def is_exempt(aci: Aci, displacement_method: bool, Omega_v: Num | None, by_Omega_o: bool) -> Mask:
    """From phi = 0.60. The two editions word it differently."""
    if aci.edition == 2019:
        if by_Omega_o:
            raise InputError("amplifying by Omega_o is an option of ACI 318-25, not of ACI 318-19")
        return displacement_method
    return by_Omega_o or (Omega_v is not None and at_least(Omega_v, 1.5))


def least_horizontal_ratio(aci: Aci, Vu: Num, Acv: Num, fc: Num, lam: Num, db: float | None, fyt: Num) -> Num:
    small_bars = db is not None and at_most(db, aci.pick(0.625, 16)) & reaches_grade_60(aci, fyt)
    low_shear = step(
        "low shear", RATIO, DISTRIBUTED_STEEL.of(aci), at_most(magnitude(Vu), aci.pick(1, 0.083) * lam * sqrt(fc) * Acv)
    )
    clause = LOW_SHEAR_STEEL if anywhere(low_shear & small_bars) else DISTRIBUTED_STEEL
    return step("rho_t,min", RATIO, clause.of(aci), where(low_shear & small_bars, 0.0020, 0.0025))


def horizontal_clause(aci: Aci, rho_t_min: Num) -> Provision:
    """The clause that gave this least ratio."""
    return (LOW_SHEAR_STEEL if rho_t_min < 0.0025 else DISTRIBUTED_STEEL).of(aci)


def vertical_clause(aci: Aci, rho_l_min: Num) -> Provision:
    return (SQUAT_STEEL if rho_l_min > 0.0025 else DISTRIBUTED_STEEL).of(aci)


def least_vertical_ratio(aci: Aci, hw_lw: Num, rho_t: Num) -> Num:
    clause = SQUAT_STEEL if anywhere(at_most(hw_lw, 2.0)) else DISTRIBUTED_STEEL
    return step("rho_l,min", RATIO, clause.of(aci), where(at_most(hw_lw, 2.0), maximum(rho_t, 0.0025), 0.0025))


def greatest_spacing(aci: Aci) -> float:
    return aci.pick(18, 450)


def spacing_limits(aci: Aci, tw: Num, lw: Num, parts: int | None) -> dict[str, Num]:
    """Where shear needs steel, `parts` is 3 for vertical bars and 5 for horizontal ones."""
    limits: dict[str, Num] = {"18 in. (450 mm)": greatest_spacing(aci), "3 tw": 3 * tw}
    return limits if parts is None else limits | {f"lw/{parts}": lw / parts}


def spacing_clause(aci: Aci, limits: dict[str, Num]) -> Provision:
    """The clause that gave the least of these limits."""
    return (WALL_SPACING if minimum(*limits.values()) < greatest_spacing(aci) else DISTRIBUTED_STEEL).of(aci)


def curtains_required(aci: Aci, Vu: Num, Acv: Num, fc: Num, lam: Num, hw_lw: Num) -> Num:
    return step(
        "curtains",
        RATIO,
        CURTAINS.of(aci),
        where(above(magnitude(Vu), aci.pick(2, 0.17) * lam * sqrt(fc) * Acv) | at_least(hw_lw, 2.0), 2.0, 1.0),
    )


def least_end_ratio(aci: Aci, fc: Num, fy: Num) -> Num:
    return step("rho_end,min", RATIO, END_STEEL.of(aci), aci.pick(6, 0.5) * sqrt(fc) / fy)


def end_steel_height(aci: Aci, lw: Num, Mu_over_Vu: Num) -> Num:
    return step("end steel height", LENGTH, END_STEEL.of(aci), maximum(lw, Mu_over_Vu / 3))
