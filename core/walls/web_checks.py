"""The checks of one web: its shear strength and its distributed steel."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from corewall.core.aci import Aci
from corewall.core.bars import Bar
from corewall.core.checks import Check, check_at_least, check_at_most
from corewall.core.maths import Array, Flags, above, anywhere, at_least
from corewall.core.units import FORCE, LENGTH, RATIO
from corewall.core.walls import shear
from corewall.core.walls.measuring import show_length_served, show_widest_gap
from corewall.core.walls.profile import Profile
from corewall.core.working import RECORDER, note, recording, remembered, step


class HorizontalSteel(NamedTuple):
    bar: Bar
    spacing: float
    curtains: float
    fyt: float

    def ratio(self, aci: Aci, tw: float) -> float:
        Ab, s = self.bar.Ab, self.spacing
        return step("rho_t", RATIO, shear.STRENGTH.of(aci), self.curtains * Ab / (tw * s))


class ShearDemands(NamedTuple):
    """Magnitudes, one for each combination."""

    names: Sequence[str]
    Vu: Array
    Ve: Array
    seismic: Flags
    V_at_Mn: float
    exempt: bool  # from phi = 0.60

    @property
    def leading(self) -> Flags:
        """The seismic combinations with at least half the largest shear."""
        return np.asarray(self.seismic & at_least(self.Vu, self.Vu[self.seismic].max() / 2))


class WebShear(NamedTuple):
    check: Check
    phi: float
    needs_steel: bool  # the concrete alone is not enough


def shear_check(aci: Aci, web: shear.Web, rho_t: float, fyt: float, demands: ShearDemands) -> WebShear:
    Ve, Vn = demands.Ve, web.strength(rho_t, fyt)
    least_Vn = float(Vn[demands.leading].min() if isinstance(Vn, np.ndarray) else Vn)
    if isinstance(Vn, np.ndarray) and not demands.exempt and RECORDER.get() is not None:
        at = int(np.where(demands.leading, Vn, np.inf).argmin())
        least = "For phi, Vn is the least in any seismic combination with at least half the largest shear"
        note(f"{least}: that of {demands.names[at]}, by the same steps.")
        step("Vn", FORCE, shear.STRENGTH.of(aci), float(least_Vn))
    phi, reason = shear.shear_phi(aci, least_Vn, demands.V_at_Mn, demands.exempt)
    check = check_at_most("Shear", FORCE, shear.STRENGTH.of(aci), Ve, phi * Vn, demands.names)
    capped = check.capacity is not None and at_least(check.capacity, phi * web.Vn_max)
    with recording(None):
        needs_steel = anywhere(above(Ve, phi * web.strength(0.0, fyt)))
    governing = f"{'the cap on Vn; ' if capped else ''}phi = {phi:.2f}: {reason}"
    return WebShear(check._replace(governing=governing), float(phi), needs_steel)


def distributed_steel_checks(
    aci: Aci,
    profile: Profile,
    steel: HorizontalSteel,
    fc: float,
    lam: float,
    Vu: float,
    hw_lw: float,
    needs_steel: bool,
) -> list[Check]:
    """These rules take Vu, but `needs_steel` comes from Ve."""
    tw, Acv = profile.tw / profile.webs, profile.lw * profile.tw
    rho_t = steel.ratio(aci, tw)
    rho_t_min = shear.least_horizontal_ratio(aci, Vu, Acv, fc, lam, steel.bar.db, steel.fyt)
    checks = [
        check_at_least("Horizontal steel ratio", RATIO, shear.horizontal_clause(aci, rho_t_min), rho_t, rho_t_min)
    ]
    checks += _vertical_steel_and_spacings(aci, profile, steel.spacing, rho_t, hw_lw, needs_steel)
    required = shear.curtains_required(aci, Vu, Acv, fc, lam, hw_lw)
    return [*checks, check_at_least("Curtains", RATIO, shear.CURTAINS.of(aci), steel.curtains, required)]


@remembered
def _vertical_steel_and_spacings(
    aci: Aci, profile: Profile, spacing: float, rho_t: float, hw_lw: float, needs_steel: bool
) -> list[Check]:
    lw, tw = profile.lw, profile.tw / profile.webs
    As, t, served = profile.lightest_stretch
    if RECORDER.get() is not None:
        show_length_served(profile, shear.DISTRIBUTED_STEEL.of(aci))
    rho_l = step("rho_l", RATIO, shear.DISTRIBUTED_STEEL.of(aci), As / (t * served))
    rho_l_min = shear.least_vertical_ratio(aci, hw_lw, rho_t)
    checks = [check_at_least("Vertical steel ratio", RATIO, shear.vertical_clause(aci, rho_l_min), rho_l, rho_l_min)]
    s, limits = spacing, shear.spacing_limits(aci, tw, lw, 5 if needs_steel else None)
    checks.append(check_at_most("Horizontal bar spacing", LENGTH, shear.spacing_clause(aci, limits), s, limits))
    limits = shear.spacing_limits(aci, tw, lw, 3 if needs_steel else None)
    clause = shear.spacing_clause(aci, limits)
    if RECORDER.get() is not None:
        show_widest_gap(profile, clause)
    return [*checks, check_at_most("Vertical bar spacing", LENGTH, clause, profile.widest_bar_gap, limits)]
