"""The check of one section of a wall that bends one way. For a wall of legs, or a whole height, see `height`."""

import numpy as np

from corewall.core.aci import Aci
from corewall.core.detailing import material_checks
from corewall.core.errors import InputError, require
from corewall.core.maths import Array, at_most
from corewall.core.walls import strength
from corewall.core.walls.boundary_check import BoundaryCheck
from corewall.core.walls.hinge import WORST_COMBINATION, Hinge, HingeBasis, HingeDemands, acting, hinge_of
from corewall.core.walls.plane import scope
from corewall.core.walls.plane.flexure import flexure_checks
from corewall.core.walls.plane.scope import OUT_OF_PLANE
from corewall.core.walls.plane.web import end_steel_check, web_checks
from corewall.core.walls.profile import Profile
from corewall.core.walls.section_checks import within_nominal_strength
from corewall.core.walls.shear import SPLICES
from corewall.core.walls.wall import Elsewhere, Loads, Wall, WallResult
from corewall.core.working import recording

__all__ = ["OUT_OF_PLANE", "SPLICES", "WORST_COMBINATION", "check_wall"]


def check_wall(aci: Aci, profile: Profile, wall: Wall, loads: Loads, elsewhere: Elsewhere | None = None) -> WallResult:
    """The section is the critical one unless `elsewhere` says where it is."""
    if not loads.seismic.any():
        raise InputError("no load combination is marked as seismic, so a special wall cannot be checked")
    require(
        at_most(wall.hwcs, wall.hw), "hwcs = {hwcs:length} is more than hw = {hw:length}", hwcs=wall.hwcs, hw=wall.hw
    )
    section, seismic_names = profile.section, [loads.names[i] for i in np.flatnonzero(loads.seismic).tolist()]
    checks = material_checks(aci, wall.fc, wall.fy, wall.fyt, wall.lam) + flexure_checks(aci, profile, wall, loads)
    P = within_nominal_strength(aci, section, loads.Pu, wall.fc, wall.fy)
    with recording(None):
        at_Mn = {
            end.name: strength.nominal_strength(aci, section, P[loads.seismic], wall.fc, wall.fy, end.angle)
            for end in profile.ends
        }
    if elsewhere:
        hinge, critical = None, elsewhere.critical
    else:
        hinge = _hinge(aci, profile, wall, loads, P, max(float(np.max(found.M)) for found in at_Mn.values()))
        critical = hinge.critical
    web = web_checks(aci, profile, wall, loads, critical)
    checks += [*web.checks, end_steel_check(aci, profile, wall, critical, elsewhere)]
    if hinge:
        critical = critical._replace(Ve=web.Ve)
    depths = {name: np.asarray(found.c) for name, found in at_Mn.items()}
    ends = BoundaryCheck(aci, profile, wall, loads, seismic_names, critical, elsewhere, depths)
    for end in profile.ends:
        checks += ends.check(end)
    if hinge:
        critical = critical._replace(ends_with_elements=ends.with_elements)
        checks += scope.effective_flange_checks(aci, profile, wall)
    return WallResult(
        checks=checks + scope.pier_checks(aci, profile, wall),
        left_to_drawings=ends.drawing_requirements()
        + scope.drawing_requirements(aci, profile, wall, loads, critical if hinge else None),
        critical=critical,
        Ve=web.Ve,
        phi_shear=web.phi,
        Mpr=hinge.Mpr if hinge else None,
        Mpr_case=hinge.Mpr_case if hinge else "",
        c=ends.c,
        boundary=ends.kind,
        ends_with_elements=ends.with_elements,
        lbe_required=ends.lbe_required,
    )


def _hinge(aci: Aci, profile: Profile, wall: Wall, loads: Loads, P: Array, Mn: float) -> Hinge:
    here = np.flatnonzero(loads.seismic if loads.at_section is None else loads.seismic & loads.at_section)
    if not len(here):
        raise InputError("no seismic combination has forces at the bottom of the critical storey")
    Mu, Vu = np.abs(loads.Mu), np.abs(loads.Vu)
    if not wall.all_combinations:
        here = here[acting(Mu[here], Vu[here])]
    with recording(None):
        both = [
            strength.probable_strength(aci, profile.section, P[here], wall.fc, wall.fy, e.angle).M for e in profile.ends
        ]
    demands = HingeDemands(
        [loads.names[i] for i in here.tolist()], P[here], Vu[here], Mu[here], np.array(both).max(axis=0), Mn
    )
    basis = HingeBasis(profile.lw, wall.hwcs, wall.storeys, wall.hn, wall.du, wall.options, wall.Omega_v)
    return hinge_of(aci, basis, demands)
