"""Axial force and flexure, with both signs of each moment."""

import numpy as np

from corewall.core.aci import Aci
from corewall.core.checks import Check, check_at_most
from corewall.core.flexure import STRAIN_COMPATIBILITY
from corewall.core.units import MOMENT
from corewall.core.walls import strength
from corewall.core.walls.biaxial import BIAXIAL, biaxial_strength
from corewall.core.walls.profile import Profile
from corewall.core.walls.section_checks import Axial, axial_checks
from corewall.core.walls.wall import Loads, Wall
from corewall.core.working import note


def flexure_checks(aci: Aci, profile: Profile, wall: Wall, loads: Loads) -> list[Check]:
    axial = axial_checks(aci, profile.section, loads.Pu, wall.fc, wall.fy, loads.names)
    if (loads.Mu_minor is not None and loads.Mu_minor.any()) or not profile.is_symmetric_about_web:
        return [*axial.checks, _biaxial(aci, profile, wall, loads, axial)]
    checks, Mu = list(axial.checks), np.abs(loads.Mu)
    for end in profile.ends:
        found = strength.design_strength(aci, profile.section, axial.Pu, wall.fc, wall.fy, end.angle)
        phi_Mn = np.where(axial.carried, found, 0.0)
        name = "Flexure" if len(profile.ends) == 1 else f"Flexure, {end.name} compressed"
        checks.append(check_at_most(name, MOMENT, STRAIN_COMPATIBILITY.of(aci), Mu, phi_Mn, loads.names))
    return checks


def _biaxial(aci: Aci, profile: Profile, wall: Wall, loads: Loads, axial: Axial) -> Check:
    note("The neutral axis is free to turn, and each moment is tried with both signs.", BIAXIAL)
    # At the very limit the contour shrinks to a point, and the search round it is slow.
    Pu = np.where(axial.carried, axial.Pu, 0.0)
    major, minor = np.abs(loads.Mu), np.zeros(len(Pu)) if loads.Mu_minor is None else loads.Mu_minor
    signs = [(1, 1), (-1, 1), (1, -1), (-1, -1)] if minor.any() else [(1, 1), (-1, 1)]
    Muy, Mux = (np.concatenate([sign[i] * M for sign in signs]) for i, M in enumerate((major, minor)))
    found = biaxial_strength(aci, profile.section, np.tile(Pu, len(signs)), Mux, Muy, wall.fc, wall.fy)
    phi_Mn = np.where(axial.carried, found.phi_Mn.reshape(len(signs), -1).min(axis=0), 0.0)
    # With no strength at all, even a combination with no moment must fail.
    Mu = np.where(phi_Mn > 0, np.hypot(major, minor), np.maximum(np.hypot(major, minor), 1.0))
    return check_at_most("Flexure, biaxial", MOMENT, BIAXIAL, Mu, phi_Mn, loads.names)
