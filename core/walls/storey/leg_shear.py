"""Shear, sliding and distributed steel in each leg, and the cap on the legs along each direction."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from corewall.core.aci import Aci
from corewall.core.checks import Check, check_at_most, named_for
from corewall.core.maths import Array, above, below, magnitude, maximum, where
from corewall.core.provision import assumption
from corewall.core.units import AREA, FORCE, RATIO
from corewall.core.walls import amplification, shear
from corewall.core.walls.hinge import WORST_COMBINATION
from corewall.core.walls.legs.outline import area_beyond
from corewall.core.walls.legs.section import LegSection
from corewall.core.walls.legs.shear_flow import CLOSED_CELLS, OPEN_SECTION, show_shares
from corewall.core.walls.shear_friction import AT_A_JOINT, SHEAR_FRICTION, friction_strength
from corewall.core.walls.storey import wall_piers
from corewall.core.walls.storey.model import Context, Storey
from corewall.core.walls.wall import CriticalSection
from corewall.core.walls.web_checks import HorizontalSteel, ShearDemands, distributed_steel_checks, shear_check
from corewall.core.working import RECORDER, Table, heading, note, recording, step, tabulate

EACH_DIRECTION = assumption("Each direction's shear takes its own amplification, and the torque takes the larger")
SHORT_LEG = assumption(
    "A leg shorter than its wall is a segment one storey tall. For alpha_c it is as tall as the wall, unless another "
    "leg lies on its line"
)


class GroupShare(NamedTuple):
    """A pier's part in the shear along one direction."""

    names: Sequence[str]
    Ve: Array
    capacity: float  # phi times its share of the group's cap
    webs: int
    show: Callable[[], None] | None = None  # records how the capacity was found


class LegShears(NamedTuple):
    checks: list[Check]
    left_to_drawings: list[Check]
    shares: dict[int, GroupShare]  # by axis
    demands: list[ShearDemands]  # on each leg


def _factor(aci: Aci, critical: CriticalSection) -> float:
    with recording(None):
        return float(amplification.amplified_shear(aci, 1.0, critical.Omega_v, critical.omega_v))


def most_amplifying(aci: Aci, sections: Sequence[CriticalSection]) -> CriticalSection:
    """A tie is common, and the order of the axes must not settle it."""
    if len(sections) == 1:
        return sections[0]
    return max(sections, key=lambda critical: (_factor(aci, critical), critical.Mn_over_Mu))


def _for_each_force(aci: Aci, context: Context) -> list[CriticalSection]:
    """For the shear along x, that along y, and the torque."""
    larger = most_amplifying(aci, [reach.critical for reach in context.reach.values()])
    return [*(context.reach[axis].critical if axis in context.reach else larger for axis in (0, 1)), larger]


def amplified(aci: Aci, storey: Storey, component: int, critical: CriticalSection) -> Array:
    """One row of `Storey.shears`, amplified in the seismic combinations, with its sign. An earthquake that opposes
    gravity may make it smaller: the floor of Vu belongs to a leg's whole shear, and not to each part of that."""
    Vu, factor = storey.shears[component], _factor(aci, critical)
    Vu_gravity = 0.0 if aci.edition == 2019 else storey.gravity_shears[component]
    return np.asarray(np.where(storey.forces.seismic, Vu_gravity + factor * (Vu - Vu_gravity), Vu))


def design_shear(storey: Storey, axis: int, raised: Array) -> Array:
    """The whole pier's Ve, from its `amplified` shear."""
    return np.asarray(np.maximum(np.abs(raised), np.abs(storey.shears[axis])))


def check_legs(aci: Aci, storey: Storey, context: Context) -> LegShears:
    section, names = storey.section, storey.forces.names
    criticals = _for_each_force(aci, context)
    used = np.flatnonzero(np.abs(section.shares.of_each_leg).max(axis=0) > 1e-12).tolist()
    design = np.zeros_like(storey.shears)
    for component in used:
        design[component] = amplified(aci, storey, component, criticals[component])
    checks, left, demands, phis = [], [], [], []
    for leg in range(len(section.given)):
        as_pier = wall_piers.pier_kind(aci, storey, leg)
        heading("Shear and web steel" + (f": {section.plan.legs[leg].name}" if len(section.given) > 1 else ""))
        if RECORDER.get() is not None and len(section.given) > 1:
            _show_own_shear(storey, leg, "Vu" if as_pier else "Vu_leg")
        if as_pier:
            leg_demands = wall_piers.capacity_demands(aci, storey, context, leg, as_pier)
            left += wall_piers.requirements(aci, as_pier)
        else:
            leg_demands = _demands(aci, storey, context, leg, criticals, design)
        found, phi = _check_leg(aci, storey, context, leg, leg_demands, as_pier)
        checks += named_for(found, section.plan.legs[leg].name) if len(section.given) > 1 else found
        demands.append(leg_demands)
        phis.append(phi)
    shares = {}
    for axis in section.directions:
        webs = section.webs(axis)
        along = [abs(section.plan.legs[leg].unit[axis]) for leg in webs]
        Ve = design_shear(storey, axis, design[axis])
        of_piers = any(wall_piers.pier_kind(aci, storey, leg) for leg in webs)
        if of_piers:
            Ve = np.array(along) @ np.array([demands[leg].Ve for leg in webs])
        with recording(None):
            caps = [phis[leg] * float(_share_of_cap(aci, storey, leg)) for leg in webs]
        source = None if of_piers else criticals[axis]
        show = partial(_show_share, aci, storey, axis, phis, source, demands) if RECORDER.get() is not None else None
        shares[axis] = GroupShare(names, Ve, float(np.dot(along, caps)), len(webs), show)
    return LegShears(checks, list(dict.fromkeys(left)), shares, demands)


def _demands(
    aci: Aci, storey: Storey, context: Context, leg: int, criticals: Sequence[CriticalSection], design: Array
) -> ShearDemands:
    section, seismic = storey.section, storey.forces.seismic
    factors = section.shares.of_each_leg[leg]
    Vu = np.abs(storey.combine(factors, storey.shears))
    Ve = np.maximum(np.abs(storey.combine(factors, design)), Vu)
    if RECORDER.get() is not None:
        _show_design_shear(aci, storey, leg, criticals, design, Vu)
    at_Mn = storey.combine(factors * [critical.Mn_over_Mu for critical in criticals], storey.shears)
    if RECORDER.get() is not None:
        _show_shear_at_Mn(storey, factors, criticals, at_Mn)
    V_at_Mn = step("V at Mn", FORCE, WORST_COMBINATION, float(np.abs(at_Mn[seismic]).max()))
    by_Omega_o = context.rules.options.method == "Omega_o"
    exempt = all(
        shear.is_exempt(aci, criticals[axis].by_displacement, criticals[axis].Omega_v, by_Omega_o)
        for axis in section.directions
        if leg in section.webs(axis)
    )
    return ShearDemands(storey.forces.names, Vu, Ve, seismic, V_at_Mn, exempt)


def _in_their_senses(storey: Storey, factors: Sequence[float], forces: Array) -> Array:
    """The two shears and the torque. Where their signs are not known, they add in the leg that has these factors."""
    return np.where(storey.signed, forces, np.abs(forces) * np.sign(factors)[:, None])


def _acting_together(storey: Storey, factors: Array, row: int) -> list[float]:
    return list(map(float, _in_their_senses(storey, factors.tolist(), storey.shears)[:, row]))


def _show_own_shear(storey: Storey, leg: int, symbol: str) -> None:
    """Before it is amplified."""
    shares = storey.section.shares
    show_shares(storey.section.plan, shares)
    kx, ky, kT = factors = shares.of_each_leg[leg].tolist()
    Vx, Vy, T = _in_their_senses(storey, factors, storey.shears)
    step(symbol, FORCE, CLOSED_CELLS if shares.closed else OPEN_SECTION, magnitude(kx * Vx + ky * Vy + kT * T))


def _show_largest_shear(storey: Storey, leg: int, demands: ShearDemands) -> None:
    factors, row = storey.section.shares.of_each_leg[leg], int(demands.Vu.argmax())
    (kx, ky, kT), (Vx, Vy, T) = factors.tolist(), _acting_together(storey, factors, row)
    method = CLOSED_CELLS if storey.section.shares.closed else OPEN_SECTION
    note(f"The rules for web steel take the leg's largest shear, not amplified: for {demands.names[row]}.", method)
    step("Vu", FORCE, method, abs(kx * Vx + ky * Vy + kT * T))


def _show_shear_at_Mn(storey: Storey, factors: Array, criticals: Sequence[CriticalSection], at_Mn: Array) -> None:
    row = int(np.argmax(np.abs(at_Mn) * storey.forces.seismic))
    Vx, Vy, T = _acting_together(storey, factors, row)
    (kx, ky, kT), (mx, my, mT) = factors.tolist(), (critical.Mn_over_Mu for critical in criticals)
    note(f"The shear at Mn is largest here for {storey.forces.names[row]}.", WORST_COMBINATION)
    if len(storey.section.given) > 1:
        step("V at Mn", FORCE, WORST_COMBINATION, abs(mx * kx * Vx + my * ky * Vy + mT * kT * T))
    elif len(parts := [(m, abs(k * V)) for m, k, V in ((mx, kx, Vx), (my, ky, Vy), (mT, kT, T)) if k * V]) == 1:
        m, Vu = parts[0]
        step("V at Mn", FORCE, WORST_COMBINATION, m * Vu)


def _show_amplified(aci: Aci, storey: Storey, axis: int, critical: CriticalSection, symbol: str = "Ve") -> None:
    """Any other `symbol` is that of a part of a leg's shear, which has no floor."""
    Vu, Vu_gravity = storey.shears[axis], storey.gravity_shears[axis]
    Omega_v, omega_v = critical.Omega_v, critical.omega_v
    if aci.edition == 2019 or symbol == "Ve":
        amplification.amplified_shear(aci, Vu, Omega_v, omega_v, Vu_gravity, symbol)
    else:
        step(symbol, FORCE, amplification.DESIGN_SHEAR_25, Vu_gravity + Omega_v * omega_v * (Vu - Vu_gravity))
    note("In a combination that is not seismic, Ve is Vu.", when=~storey.forces.seismic)


def _show_design_shear(
    aci: Aci, storey: Storey, leg: int, criticals: Sequence[CriticalSection], design: Array, Vu_leg: Array
) -> None:
    section = storey.section
    factors = section.shares.of_each_leg[leg]
    if len(section.given) == 1:
        _show_amplified(aci, storey, section.directions[0], criticals[section.directions[0]])
        return
    method = CLOSED_CELLS if section.shares.closed else OPEN_SECTION
    kx, ky, kT = factors.tolist()
    Vex, Vey, Te = _in_their_senses(storey, (kx, ky, kT), design)

    def amplification_for(case: int) -> Table:
        rows: list[tuple[str, list[float | None]]] = []
        for at, name in enumerate(("Shear along x", "Shear along y", "Torque")):
            Omega_v, omega_v = (
                (criticals[at].Omega_v, criticals[at].omega_v) if storey.forces.seismic[case] else (None, None)
            )
            given, gravity, raised = (float(V[at, case]) for V in (storey.shears, storey.gravity_shears, design))
            forces: list[float | None] = [given, gravity if aci.edition == 2025 else None, raised]
            if raised:
                rows.append((name, [Omega_v, omega_v, *([None] * 3 + forces if at == 2 else forces + [None] * 3)]))
        columns = ("Omega_v", "omega_v", "Vu", "Vu_gravity", "Ve", "T", "T_gravity", "Te")
        used = [i for i in range(len(columns)) if any(row[i] is not None for _, row in rows)]
        caption = f"The whole pier's forces for {storey.forces.names[case]}"
        return Table(caption, [columns[i] for i in used], [(name, [row[i] for i in used]) for name, row in rows])

    for axis in (axis for axis in (0, 1) if design[axis].any()):
        _show_amplified(aci, storey, axis, criticals[axis], f"Ve{'xy'[axis]}")
    note("The torque is amplified by the same rule, and each force keeps its sign.", EACH_DIRECTION)
    tabulate(EACH_DIRECTION, amplification_for)
    step("Ve", FORCE, method, maximum(magnitude(kx * Vex + ky * Vey + kT * Te), Vu_leg))


def _flange_for_caps(aci: Aci, storey: Storey, leg: int) -> tuple[float | None, float | None]:
    """bcf and tcf describe the flanges across x, which the webs along x share."""
    section, bcf, tcf = storey.section, storey.bcf, storey.tcf
    axis = section.directions[0]
    webs = section.webs(axis)
    if aci.edition == 2019 or leg not in webs:
        return None, None
    if bcf and tcf:
        low, high = section.bounds(axis)
        ends = [area_beyond(section.concrete.rings, axis, sense, top - tcf) for sense, top in ((1, high), (-1, -low))]
        shear.require_flanges(sum(section.plan.legs[web].t for web in webs), bcf, tcf, min(ends))
    return bcf / len(webs) if bcf else None, tcf


def _share_of_cap(aci: Aci, storey: Storey, leg: int) -> float:
    lw, tw = storey.section.placed[leg].length, storey.section.plan.legs[leg].t
    return float(shear.share_of_group_cap(aci, lw, tw, storey.materials.fc, *_flange_for_caps(aci, storey, leg)))


def web_of(aci: Aci, storey: Storey, context: Context, leg: int, is_pier: bool) -> tuple[shear.Web, float]:
    """The leg as a vertical segment, and the hw/lw that the rules for its steel take."""
    section, (fc, _, _, lam) = storey.section, storey.materials
    lw, tw = section.placed[leg].length, section.plan.legs[leg].t
    whole_lw = max(section.lw(axis) for axis in section.directions if leg in section.webs(axis))
    is_segment = is_pier or below(lw, 0.999 * whole_lw)
    hw, whole_hw_lw = (storey.hu, context.hw / whole_lw) if is_segment else (context.hw, None)
    bcf, tcf = _flange_for_caps(aci, storey, leg)
    hw_lw = max(hw / lw, whole_hw_lw or 0.0)
    if is_segment:
        step("whole_hw_lw", RATIO, shear.SEGMENT_RATIO.of(aci), context.hw / whole_lw)
    if is_segment and not is_pier and not section.plan.shares_its_line[leg]:
        note("No opening bounds this leg, so for alpha_c it is as tall as the wall.", SHORT_LEG, when=hw_lw < 2)
        step("hw/lw", RATIO, shear.SEGMENT_RATIO.of(aci), max(storey.hu / lw, context.hw / whole_lw))
        hw = context.hw
    return shear.Web.of(aci, lw, tw, hw, fc, lam, storey.forces.Pu, whole_hw_lw, bcf, tcf, section.section.Ag), hw_lw


def _shears_of_the_legs(section: LegSection, axis: int, demands: Sequence[ShearDemands], case: int) -> Table:
    legs = {section.plan.legs[leg]: float(demands[leg].Ve[case]) for leg in section.webs(axis)}
    rows: list[tuple[str, list[float | None]]] = [(leg.name, [Ve, abs(leg.unit[axis])]) for leg, Ve in legs.items()]
    total = sum(Ve * abs(leg.unit[axis]) for leg, Ve in legs.items())
    caption = f"The legs' design shears for {demands[0].names[case]}"
    return Table(caption, ("Ve", "along"), [*rows, ("Sum of the products", [total, None])])


def _show_share(
    aci: Aci,
    storey: Storey,
    axis: int,
    phis: Sequence[float],
    critical: CriticalSection | None,
    demands: Sequence[ShearDemands],
) -> None:
    """With no `critical`, the shear is the sum of the legs' own."""
    section, total = storey.section, 0.0
    if critical is not None:
        _show_amplified(aci, storey, axis, critical)
    elif len(section.given) > 1:
        tabulate(shear.CAPS.of(aci), partial(_shears_of_the_legs, section, axis, demands))
    rows: list[tuple[str, list[float | None]]] = []
    for leg in section.webs(axis):
        own, Vn_share = section.plan.legs[leg], _share_of_cap(aci, storey, leg)
        along = abs(own.unit[axis])
        total += (part := phis[leg] * Vn_share * along)
        rows.append((own.name, [phis[leg], Vn_share, along, part]))
    if len(rows) > 1:
        rows.append(("Sum", [None, None, None, total]))
    table = Table(f"The cap along {'xy'[axis]}", ("phi", "Vn_share", "along", "phi_Vn_max"), rows)
    tabulate(shear.CAPS.of(aci), lambda _: table)


def _check_leg(
    aci: Aci, storey: Storey, context: Context, leg: int, demands: ShearDemands, as_pier: str | None
) -> tuple[list[Check], float]:
    section, (fc, _, fyt, lam), tw = storey.section, storey.materials, storey.section.plan.legs[leg].t
    if as_pier == "column":
        checks, phi = wall_piers.column_checks(aci, storey, leg, demands)
        return [*checks, _sliding(aci, storey, leg, demands, phi)], phi
    web, hw_lw = web_of(aci, storey, context, leg, bool(as_pier))
    steel = HorizontalSteel(*section.horizontal_steel(leg), fyt)
    found = shear_check(aci, web, steel.ratio(aci, tw), fyt, demands)
    Vu = float(demands.Vu.max())
    checks = [found.check, _sliding(aci, storey, leg, demands, found.phi)]
    if RECORDER.get() is not None and len(section.given) > 1 and not as_pier:
        _show_largest_shear(storey, leg, demands)
    checks += distributed_steel_checks(aci, section.profiles[leg], steel, fc, lam, Vu, hw_lw, found.needs_steel)
    if as_pier:
        checks += wall_piers.alternative_checks(aci, storey, leg, steel.spacing, demands)
    return checks, found.phi


def clamping_force(aci: Aci, storey: Storey, demands: ShearDemands) -> Array:
    """The axial force on the whole section that counts against sliding."""
    Pu = storey.forces.Pu
    return np.minimum(Pu, max(float(Pu[demands.leading].min()), 0.0)) if aci.edition == 2019 else Pu


def joint_area(section: LegSection) -> float:
    """What the compression is shared over. A corner lies in two legs, and must not clamp with twice its share."""
    legs = sum(own.length * leg.t for own, leg in zip(section.placed, section.plan.legs, strict=True))
    return max(legs, section.section.Ag)


def _sliding(aci: Aci, storey: Storey, leg: int, demands: ShearDemands, phi: float) -> Check:
    section, (fc, fy, _, lam), Pu = storey.section, storey.materials, clamping_force(aci, storey, demands)
    own, Ag = section.placed[leg], section.section.Ag
    lw, tw = own.length, section.plan.legs[leg].t
    note("Sliding: the joint is roughened to about 1/4 in. (6 mm), and phi is that of shear.", AT_A_JOINT)
    Ac = step("Ac", AREA, AT_A_JOINT, lw * tw)
    Avf = step("Avf", AREA, AT_A_JOINT, float(own.bars[:, 2].sum()))
    Ac_all = joint_area(section)
    least = "Compression counts up to the least in any seismic combination with at least half the largest shear"
    if RECORDER.get() is not None and (Pu != storey.forces.Pu).any():
        at = int(np.where(demands.leading, storey.forces.Pu, np.inf).argmin())
        note(f"{least}: that of {demands.names[at]}.", AT_A_JOINT)
    if above(Ac_all, Ag):
        step("Ac_all", AREA, AT_A_JOINT, Ac_all)
        Nu = step("Nu", FORCE, AT_A_JOINT, where(Pu > 0, Pu * Ac / Ac_all, Pu * Ac / Ag))
    else:
        Nu = step("Nu", FORCE, AT_A_JOINT, Pu * Ac / Ag)
    Ve, Vn = demands.Ve, friction_strength(aci, Ac, Avf, fc, fy, Nu, lam)
    return check_at_most("Sliding at the joint", FORCE, SHEAR_FRICTION.of(aci), Ve, phi * Vn, demands.names)
