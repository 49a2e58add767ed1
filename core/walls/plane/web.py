"""Amplified shear, distributed steel and end steel."""

from typing import NamedTuple

import numpy as np

from corewall.core.aci import Aci
from corewall.core.checks import Check, check_at_least, not_required
from corewall.core.maths import at_least
from corewall.core.units import FORCE, RATIO
from corewall.core.walls import amplification, shear
from corewall.core.walls.hinge import WORST_COMBINATION
from corewall.core.walls.profile import Profile
from corewall.core.walls.wall import CriticalSection, Elsewhere, Loads, Wall
from corewall.core.walls.web_checks import HorizontalSteel, ShearDemands, distributed_steel_checks, shear_check
from corewall.core.working import step


class WebResult(NamedTuple):
    checks: list[Check]
    Ve: float
    phi: float


def web_checks(aci: Aci, profile: Profile, wall: Wall, loads: Loads, critical: CriticalSection) -> WebResult:
    lw, tw, Vu = profile.lw, profile.tw, np.abs(loads.Vu)
    gravity = 0.0 if loads.Vu_gravity is None else loads.Vu_gravity
    amplified = amplification.amplified_shear(aci, loads.Vu, critical.Omega_v, critical.omega_v, gravity)
    Ve = np.where(loads.seismic, amplified, Vu)
    if aci.edition == 2025 and wall.bcf and wall.tcf:
        shear.require_flanges(tw, wall.bcf, wall.tcf, min(end.area(wall.tcf) for end in profile.ends))
    web = shear.Web.of(aci, lw, tw, wall.hw, wall.fc, wall.lam, loads.Pu, None, wall.bcf, wall.tcf, profile.section.Ag)
    steel = HorizontalSteel(wall.horizontal_bar, wall.horizontal_spacing, wall.curtains, wall.fyt)
    V_at_Mn = step("V at Mn", FORCE, WORST_COMBINATION, critical.Mn_over_Mu * float(Vu[loads.seismic].max()))
    exempt = shear.is_exempt(aci, critical.by_displacement, critical.Omega_v, wall.options.method == "Omega_o")
    demands = ShearDemands(loads.names, Vu, Ve, loads.seismic, V_at_Mn, bool(exempt))
    found = shear_check(aci, web, steel.ratio(aci, tw / profile.webs), wall.fyt, demands)
    Vn_share = shear.share_of_group_cap(aci, lw, tw, wall.fc, wall.bcf, wall.tcf)
    checks = [found.check, shear.group_cap_check(aci, Ve, found.phi, Vn_share, loads.names)]
    checks += distributed_steel_checks(
        aci, profile, steel, wall.fc, wall.lam, float(Vu.max()), wall.hw / lw, found.needs_steel
    )
    return WebResult(checks, float(Ve.max()), found.phi)


def end_steel_check(
    aci: Aci, profile: Profile, wall: Wall, critical: CriticalSection, elsewhere: Elsewhere | None
) -> Check:
    name, clause = "End steel ratio", shear.END_STEEL.of(aci)
    if not at_least(wall.hw / critical.lw, 2.0):
        return not_required(name, clause, "hw/lw is below 2")
    if elsewhere and at_least(elsewhere.distance, critical.end_steel_height):
        return not_required(name, clause, "beyond both lw and Mu/(3 Vu) from the critical section")
    rho_min = shear.least_end_ratio(aci, wall.fc, wall.fy)
    rho_end = min(map(profile.end_ratio, profile.ends))
    return check_at_least(name, RATIO, clause, rho_end, rho_min)
