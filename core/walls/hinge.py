"""What a critical section decides in one direction: the shear amplification and the height of the hinge zone."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from corewall.core.aci import Aci
from corewall.core.errors import InputError
from corewall.core.maths import Array, Flags, Num, at_least
from corewall.core.provision import assumption
from corewall.core.units import FORCE, LENGTH, MOMENT, RATIO
from corewall.core.walls import amplification, boundary, shear, strength
from corewall.core.walls.wall import CriticalSection
from corewall.core.working import RECORDER, note, step

WORST_COMBINATION = assumption(
    "Mpr/Mu, Mn/Mu and Mu/Vu are the largest over the seismic combinations that act in a direction: those whose "
    "moment or shear that way, at the critical section, is at least half the largest"
)

_NO_MOMENT = 1e-6  # of Mpr: keeps Mpr/Mu finite for a combination with no moment


class HingeBasis(NamedTuple):
    """The wall, seen from its critical section in one direction."""

    lw: float
    hwcs: float
    storeys: float | None
    hn: float | None
    du: float | None
    options: amplification.Options
    Omega_v: float | None = None  # the user's own Mpr/Mu


class HingeDemands(NamedTuple):
    """The combinations that act in the direction: magnitudes, and the strengths that go with each."""

    names: Sequence[str]
    Pu: Array
    Vu: Array
    Mu: Array
    Mpr: Array
    Mn: Num
    show_Mpr: Callable[[int], object] | None = None  # records how one of them was found
    show_Mn: Callable[[int], object] | None = None


class Hinge(NamedTuple):
    critical: CriticalSection
    Mpr: float
    Mpr_case: str


def acting(Mu: Array, Vu: Array) -> Flags:
    """Which combinations act in a direction, from the magnitudes of their forces that way."""
    acts = np.zeros(len(Mu), bool)
    for force in (Mu, Vu):
        if force.any():
            acts |= at_least(force, force.max() / 2)
    return acts if acts.any() else ~acts


def hinge_of(aci: Aci, basis: HingeBasis, demands: HingeDemands) -> Hinge:
    lw, hwcs, Vu = basis.lw, basis.hwcs, demands.Vu
    Mu = np.maximum(demands.Mu, _NO_MOMENT * max(np.abs(demands.Mpr).max(), 1.0))
    worst = int(np.argmax(demands.Mpr / Mu))
    note(f"Mpr/Mu is largest for {demands.names[worst]}, which gives Pu and Mu.", WORST_COMBINATION)
    step("Pu", FORCE, WORST_COMBINATION, float(demands.Pu[worst]))
    if demands.show_Mpr is not None and RECORDER.get() is not None:
        demands.show_Mpr(worst)
    Mpr = step("Mpr", MOMENT, strength.PROBABLE_STRENGTH.of(aci), float(demands.Mpr[worst]))
    ratio = amplification.moment_ratio(aci, Mpr, float(Mu[worst]))
    Omega_v, omega_v = amplification.amplification_factors(aci, ratio, basis.storeys, hwcs, lw, basis.hn, basis.options)
    if basis.Omega_v is not None:
        Omega_v = _stated_overstrength(aci, basis, basis.Omega_v)
    # No zone can be taller than the wall, however small a combination's shear.
    Mu_over_Vu = float(np.minimum(Mu / np.maximum(Vu, 1e-9), 4 * hwcs).max())
    if RECORDER.get() is not None and Vu.any():
        _show_ratios(demands, Mu, Mu_over_Vu, hwcs)
    critical = CriticalSection(
        lw=lw,
        Omega_v=float(Omega_v),
        omega_v=float(omega_v),
        Mn_over_Mu=float((Vu * demands.Mn / Mu).max() / Vu.max()) if Vu.any() else 1.0,
        by_displacement=basis.du is not None and bool(at_least(hwcs / lw, 2.0)),
        ends_with_elements=frozenset(),
        hinge_height=float(boundary.element_height(aci, lw, Mu_over_Vu)),
        end_steel_height=float(shear.end_steel_height(aci, lw, Mu_over_Vu)),
    )
    return Hinge(critical, Mpr, demands.names[worst])


def _show_ratios(demands: HingeDemands, moments: Array, Mu_over_Vu: float, hwcs: float) -> None:
    strengths = np.broadcast_to(demands.Mn, moments.shape)
    at = int(np.argmax(demands.Vu * strengths / moments))
    Vu, Mn, Mu, Vu_max = float(demands.Vu[at]), float(strengths[at]), float(moments[at]), float(demands.Vu.max())
    if demands.show_Mn is not None:
        demands.show_Mn(at)
    note(
        f"The shear at Mn is largest for {demands.names[at]}, which gives Mu and Vu. "
        "m is Mn/Mu, scaled to go with the largest shear.",
        WORST_COMBINATION,
    )
    step("m", RATIO, WORST_COMBINATION, Mn / Mu * (Vu / Vu_max))
    at = int(np.argmax(moments / np.maximum(demands.Vu, 1e-9)))
    Mu, Vu = float(moments[at]), float(demands.Vu[at])
    note(f"Mu/Vu is largest for {demands.names[at]}.", WORST_COMBINATION)
    if Vu and Mu / Vu == Mu_over_Vu:
        step("Mu/Vu", LENGTH, WORST_COMBINATION, Mu / Vu)
    else:
        note("It is held to 4 hwcs, since no zone is taller than the wall.", WORST_COMBINATION)
        step("Mu/Vu", LENGTH, WORST_COMBINATION, 4 * hwcs)


def _stated_overstrength(aci: Aci, basis: HingeBasis, Omega_v: float) -> Num:
    """The user's own Mpr/Mu, under the same floor as ours."""
    if aci.edition == 2025 and basis.options.method == "Omega_o":
        raise InputError('Omega_v cannot be stated together with the method "Omega_o"')
    note("Omega_v is taken from the value stated, not from the combinations.")
    options = basis.options if aci.edition == 2019 else amplification.Options(method="Mpr/Mu")
    return amplification.overstrength_factor(aci, Omega_v, basis.hwcs, basis.lw, options)
