"""The checks of a section under axial force and moments, for every combination."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from corewall.core.aci import Aci
from corewall.core.checks import Check, check_at_most
from corewall.core.maths import Array, Flags, at_least, at_most
from corewall.core.units import FORCE
from corewall.core.walls import strength
from corewall.core.walls.section import CrossSection
from corewall.core.working import recording


class Axial(NamedTuple):
    checks: list[Check]
    carried: Flags
    Pu: Array  # held within the design strengths


def axial_checks(aci: Aci, section: CrossSection, Pu: Array, fc: float, fy: float, names: Sequence[str]) -> Axial:
    tension, compression = strength.design_axial_limits(aci, section, fc, fy)
    clause = strength.AXIAL_STRENGTH.of(aci)
    Pu_compression, Pu_tension = np.maximum(Pu, 0), np.maximum(-Pu, 0)
    checks = [check_at_most("Axial compression", FORCE, clause, Pu_compression, compression, names)]
    if Pu_tension.any():
        checks.append(check_at_most("Axial tension", FORCE, clause, Pu_tension, -tension, names))
    carried = np.asarray(at_least(Pu, tension) & at_most(Pu, compression))
    return Axial(checks, carried, np.clip(Pu, tension, compression))


def moment_ratios(Mu: Array, phi_Mn: Array) -> Array:
    """With no strength at all, even a load with no moment has an infinite ratio."""
    ratios: Array = np.divide(Mu, phi_Mn, out=np.full(len(Mu), np.inf), where=phi_Mn > 0)
    return ratios


def within_nominal_strength(aci: Aci, section: CrossSection, Pu: Array, fc: float, fy: float) -> Array:
    """An axial force beyond capacity has already failed; holding it at the limit lets the rest be checked."""
    with recording(None):
        tension, compression = strength.nominal_axial_limits(aci, section, fc, fy)
    return np.clip(Pu, 0.999 * tension, 0.999 * compression)
