"""A leg that stands alone and is slender enough to be a wall pier."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from corewall.core.aci import Aci
from corewall.core.checks import Check, check_at_most, left_to_drawings, not_checked
from corewall.core.flexure import STRAIN_COMPATIBILITY
from corewall.core.maths import Array, maximum, minimum, where
from corewall.core.provision import assumption
from corewall.core.units import FORCE, LENGTH, MOMENT
from corewall.core.walls import piers, shear, strength
from corewall.core.walls.section_checks import within_nominal_strength
from corewall.core.walls.storey.elastic import stresses_at
from corewall.core.walls.storey.model import Context, Storey
from corewall.core.walls.web_checks import ShearDemands
from corewall.core.working import RECORDER, note, recording, step

PIER_AMONG_LEGS = assumption(
    "A pier that shares its label with other legs takes the elastic stress at its centre as its axial force, and bends "
    "in double curvature under its share of the shear"
)


class Actions(NamedTuple):
    most_P: Array
    least_P: Array
    Vu: Array


@lru_cache(maxsize=1024)
def _segment_type(aci: Aci, hu: float, lw: float, bw: float) -> str:
    with recording(None):
        return str(piers.segment_type(aci, hu, lw, bw))


def pier_kind(aci: Aci, storey: Storey, leg: int) -> str | None:
    """Either "pier" or "column", as `piers.segment_type` means them, or None for a wall."""
    if storey.section.plan.joints[leg]:
        return None
    kind = _segment_type(aci, storey.hu, storey.section.placed[leg].length, storey.section.plan.legs[leg].t)
    return None if kind == "wall" else kind


def flanged_pier_checks(aci: Aci, storey: Storey) -> list[Check]:
    """A piece whose legs, taken together, are no longer than a pier."""
    section, checks = storey.section, []
    for piece in (piece for piece in section.plan.pieces if len(piece) > 1):
        tips = np.array([zone.tip for zone in section.zones if zone.leg in piece])
        lw, bw = float(np.ptp(tips, axis=0).max()), min(section.plan.legs[leg].t for leg in piece)
        if _segment_type(aci, storey.hu, lw, bw) != "wall":
            why = f"{section.plan.legs[piece[0]].name} is part of a flanged wall pier, whose rules are not checked"
            checks.append(not_checked("Wall pier rules", piers.PIER_RULES.of(aci), why))
    return checks


def pier_actions(storey: Storey, leg: int) -> Actions:
    section, Pu = storey.section, storey.forces.Pu
    Vu = np.abs(storey.combine(section.shares.of_each_leg[leg], storey.shears))
    if len(section.given) == 1:
        return Actions(Pu, Pu, Vu)
    own, area = section.plan.legs[leg], section.profiles[leg].section.Ag
    centre = np.array([own.point(own.length / 2)])
    return Actions(area * stresses_at(storey, centre)[0], area * stresses_at(storey, centre, least=True)[0], Vu)


def own_bending_stress(storey: Storey, leg: int) -> Array:
    """Besides what the whole section's plane of strain gives."""
    section = storey.section
    if len(section.given) == 1:
        return np.zeros(len(storey.forces.Pu))
    return (
        pier_actions(storey, leg).Vu * storey.hu / 2 / (section.plan.legs[leg].t * section.placed[leg].length ** 2 / 6)
    )


def capacity_demands(aci: Aci, storey: Storey, context: Context, leg: int, kind: str) -> ShearDemands:
    own, (fc, fy, _, _), seismic = storey.section.profiles[leg].section, storey.materials, storey.forces.seismic
    most_P, least_P, Vu = pier_actions(storey, leg)
    # Mpr peaks near the balance point, which may lie between the two extremes.
    P = within_nominal_strength(aci, own, np.linspace(least_P[seismic].min(), most_P[seismic].max(), 33), fc, fy)
    angles = (0.0,) if own.is_symmetric(0) else (0.0, 180.0)
    with recording(None):
        probable, nominal = (
            np.array([solve(aci, own, P, fc, fy, angle).M for angle in angles])
            for solve in (strength.probable_strength, strength.nominal_strength)
        )
    note("This segment is a wall pier, so its shear is not amplified by Omega_v and omega_v.", piers.PIER_RULES.of(aci))
    hu, Omega_o = storey.hu, context.rules.pier_Omega_o
    if RECORDER.get() is not None:
        note("Mpr and Mn are the largest at any axial force between the pier's least and most in an earthquake.")
        for moments in (probable, nominal):
            side, at = divmod(int(moments.argmax()), len(P))
            strength.show_moment(aci, own, float(P[at]), fc, fy, angles[side], probable=moments is probable)
    Mpr, Mn = float(probable.max()), float(nominal.max())
    Ve = step("Ve", FORCE, piers.CAPACITY_SHEAR.of(aci), 2 * Mpr / hu)
    if Omega_o is not None and kind == "pier":
        VE = float(Vu[seismic].max())
        Ve = step("Ve", FORCE, piers.PIER_RULES.of(aci), minimum(Ve, Omega_o * VE))
    V_at_Mn = step("V at Mn", FORCE, shear.PHI_SHEAR.of(aci), 2 * Mn / hu)
    demands = ShearDemands(storey.forces.names, Vu, Vu, seismic, V_at_Mn, exempt=False)
    # The hinges form under the combinations that drive the pier, not under one that hardly loads it.
    drives = demands.leading
    return demands._replace(
        Ve=np.asarray(step("Ve", FORCE, piers.CAPACITY_SHEAR.of(aci), where(drives, maximum(Ve, Vu), Vu)))
    )


def alternative_checks(aci: Aci, storey: Storey, leg: int, s: float, demands: ShearDemands) -> list[Check]:
    hoops = check_at_most("Hoop spacing in a pier", LENGTH, piers.PIER_RULES.of(aci), s, aci.pick(6, 150))
    return [hoops, *_own_flexure(aci, storey, leg, demands)]


def _own_flexure(aci: Aci, storey: Storey, leg: int, demands: ShearDemands) -> list[Check]:
    if len(storey.section.given) == 1:
        return []
    own, (fc, fy, _, _), hu = storey.section.profiles[leg].section, storey.materials, storey.hu
    most_P, least_P, Vu = pier_actions(storey, leg)
    with recording(None):
        limits = strength.design_axial_limits(aci, own, fc, fy)
        strengths = [
            np.where(
                np.clip(P, *limits) == P, strength.design_strength(aci, own, np.clip(P, *limits), fc, fy, angle), 0
            )
            for P in (most_P, least_P)
            for angle in (0.0, 180.0)
        ]
    Mu = step("Mu", MOMENT, PIER_AMONG_LEGS, Vu * hu / 2)
    phi_Mn = np.min(strengths, axis=0)
    return [check_at_most("Flexure of the pier", MOMENT, STRAIN_COMPATIBILITY.of(aci), Mu, phi_Mn, demands.names)]


def column_checks(aci: Aci, storey: Storey, leg: int, demands: ShearDemands) -> tuple[list[Check], float]:
    """The checks, and phi for shear."""
    section, (fc, fy, fyt, lam) = storey.section, storey.materials
    own, zone = section.placed[leg], section.zones[2 * leg]
    if not (own.whole and zone.hoops and zone.steel and zone.steel.bars):
        why = "this pier follows the column rules: give one cage of end_bars and hoops, with lbe equal to its length"
        return [not_checked("Column rules", piers.PIER_RULES.of(aci), why)], 0.60
    hoops, (most_P, least_P, Vu) = zone.hoops, pier_actions(storey, leg)
    pier = piers.Pier(
        hw=storey.hu, lw=own.length, bw=zone.b, fc=fc, fy=fy, fyt=fyt, lam=lam, bars=zone.steel.bars, cover=hoops.cover,
        hoop=hoops.hoop, s=hoops.s, legs_across=hoops.legs_across, legs_along=hoops.legs_along,
        Pu_max=float(most_P[demands.seismic].max()), Pu_min=float(least_P.min()), Mu=0.0, Vu=float(Vu.max()),
    )  # fmt: skip
    Vn = piers.column_shear_strength(aci, pier)
    sheared, phi = piers.shear_check(aci, piers.COLUMN_SHEAR, demands.Ve, Vn, demands.V_at_Mn, demands.names)
    checks = [sheared, *piers.column_rules(aci, pier, section.profiles[leg].section)]
    return [*checks, *_own_flexure(aci, storey, leg, demands)], phi


def requirements(aci: Aci, kind: str) -> list[Check]:
    extent = "they run the full height" if kind == "column" else "they go 12 in. (300 mm) above and below the pier"
    edge = "at the edge of a wall, horizontal steel above and below must carry Ve into the wall"
    return [
        left_to_drawings(
            "Hoops of a pier", piers.PIER_RULES.of(aci), f"horizontal bars are closed hoops, and {extent}"
        ),
        left_to_drawings("Steel above and below an edge pier", piers.EDGE_PIER.of(aci), edge),
    ]
