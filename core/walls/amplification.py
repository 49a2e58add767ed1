"""ACI 318's design shear for special structural walls."""

from dataclasses import dataclass

from corewall.core.aci import Aci
from corewall.core.errors import InputError, needed, require
from corewall.core.maths import (
    Num,
    above,
    anywhere,
    at_least,
    at_most,
    below,
    interpolate,
    magnitude,
    maximum,
    minimum,
    where,
)
from corewall.core.provision import SECONDARY, TEXT, Provision, assumption
from corewall.core.units import FORCE, RATIO
from corewall.core.working import note, step

DESIGN_SHEAR_19 = Provision("ACI 318-19", "18.10.3.1", "Design shear of a wall", SECONDARY)
OVERSTRENGTH_19 = Provision("ACI 318-19", "Table 18.10.3.1.2", "Overstrength factor Omega_v", SECONDARY)
DYNAMIC_19 = Provision("ACI 318-19", "18.10.3.1.3", "Dynamic amplification omega_v", SECONDARY)
DESIGN_SHEAR_25 = Provision("ACI 318-25", "18.10.3.3", "Amplification of the seismic part of the shear", TEXT)
HEIGHT_IN_METRES = assumption("ACI 318-25 omega_v: 0.09 for hn in feet is converted to 0.1337 for metres")
NEVER_REDUCED = assumption("ACI 318-25: Omega_v is at least 1, and Ve at least Vu, although no floor is stated")

METHODS = ("table", "Mpr/Mu", "Omega_o")


@dataclass(frozen=True)
class Options:
    waive_floor: bool = False  # 318-19: a detailed analysis justifies Omega_v below 1.5
    method: str = "table"  # 318-25
    Omega_o: Num | None = None

    def check_edition(self, aci: Aci) -> None:
        if self.Omega_o is not None and self.method != "Omega_o":
            raise InputError('Omega_o is given but would not be used: choose the method "Omega_o" of ACI 318-25')
        if aci.edition == 2019 and self.method != "table":
            raise InputError(f'method = "{self.method}" is an option of ACI 318-25, not of ACI 318-19')


def dynamic_factor(aci: Aci, storeys: Num | None, hwcs: Num, lw: Num, hn: Num | None) -> Num:
    """omega_v."""
    squat = below(hwcs / lw, 2.0)
    if aci.edition == 2019:
        storeys = needed(storeys, "storeys", "ACI 318-19 omega_v depends on the storeys above the critical section")
        ns = step("ns", RATIO, DYNAMIC_19, maximum(storeys, aci.pick(0.007, 0.00028) * hwcs))
        return step(
            "omega_v",
            RATIO,
            DYNAMIC_19,
            where(below(hwcs / lw, 2.0), 1.0, where(at_most(ns, 6), 0.9 + ns / 10, minimum(1.3 + ns / 30, 1.8))),
        )
    if hn is None:
        if anywhere(at_least(hwcs / lw, 2.0)):
            needed(hn, "hn", "ACI 318-25 omega_v depends on the structural height of the building")
        return step("omega_v", RATIO, DESIGN_SHEAR_25, 1.0)
    require(
        squat | at_least(hn, hwcs),
        "hn = {hn:length} is less than hwcs = {hwcs:length}: check its unit",
        hn=hn,
        hwcs=hwcs,
    )
    if aci.metric:
        note("The coefficient for hn in metres is converted from that for feet.", HEIGHT_IN_METRES)
    return step(
        "omega_v",
        RATIO,
        DESIGN_SHEAR_25,
        where(
            below(hwcs / lw, 2.0),
            1.0,
            maximum(0.8 + aci.pick(0.09, 0.1337) * (hn / aci.length(12, 1000)) ** (1 / 3), 1.0),
        ),
    )


def overstrength_factor(aci: Aci, Mpr_over_Mu: Num | None, hwcs: Num, lw: Num, options: Options) -> Num:
    """Omega_v."""
    options.check_edition(aci)
    if aci.edition == 2025:
        if options.method == "Mpr/Mu":
            Mpr_over_Mu = needed(Mpr_over_Mu, "Mpr/Mu", "this method takes Omega_v from Mpr and Mu")
            note("Find Mpr with the axial force from E and the expected gravity load.", DESIGN_SHEAR_25)
            return step("Omega_v", RATIO, NEVER_REDUCED, maximum(Mpr_over_Mu, 1.0))
        if options.waive_floor:
            note('waive_floor belongs to ACI 318-19 and is ignored. The like option here is method "Mpr/Mu".')
        return step("Omega_v", RATIO, DESIGN_SHEAR_25, interpolate(hwcs / lw, (1.0, 2.0), (1.0, 1.5)))
    if not anywhere(above(hwcs / lw, 1.5)):
        note("hwcs/lw is 1.5 or less, so overstrength is not applied.", OVERSTRENGTH_19)
        return step("Omega_v", RATIO, OVERSTRENGTH_19, 1.0)
    Mpr_over_Mu = needed(Mpr_over_Mu, "Mpr/Mu", "ACI 318-19 Omega_v depends on Mpr and Mu, and neither may be 0")
    floor = 1.0 if options.waive_floor else 1.5
    return step("Omega_v", RATIO, OVERSTRENGTH_19, where(at_most(hwcs / lw, 1.5), 1.0, maximum(Mpr_over_Mu, floor)))


def moment_ratio(aci: Aci, Mpr: Num | None, Mu: Num | None) -> Num | None:
    if Mpr is None or Mu is None:
        return None
    clause = OVERSTRENGTH_19 if aci.edition == 2019 else DESIGN_SHEAR_25
    return step("Mpr/Mu", RATIO, clause, magnitude(Mpr) / magnitude(Mu))


def amplified_shear(aci: Aci, Vu: Num, Omega_v: Num, omega_v: Num, Vu_gravity: Num = 0.0, symbol: str = "Ve") -> Num:
    """Ve, which the working calls `symbol`. `Vu_gravity` is the part of Vu, signed as Vu is, that horizontal seismic
    load does not cause."""
    if aci.edition == 2019:
        Vu = magnitude(Vu)
        return step(symbol, FORCE, DESIGN_SHEAR_19, minimum(Omega_v * omega_v * Vu, 3 * Vu))
    VuEh = step("VuEh", FORCE, DESIGN_SHEAR_25, Vu - Vu_gravity)
    return step(
        symbol, FORCE, DESIGN_SHEAR_25, maximum(magnitude(Vu_gravity + Omega_v * omega_v * VuEh), magnitude(Vu))
    )


def amplification_factors(
    aci: Aci, Mpr_over_Mu: Num | None, storeys: Num | None, hwcs: Num, lw: Num, hn: Num | None, options: Options
) -> tuple[Num, Num]:
    """Omega_v and omega_v. Where their product is taken as Omega_o, they are Omega_o and 1."""
    options.check_edition(aci)
    if options.method == "Omega_o":
        Omega_o = needed(options.Omega_o, "Omega_o", "this method amplifies the seismic shear by it")
        note("With this option the redundancy factor may be taken as 1.0.", DESIGN_SHEAR_25)
        return step("Omega_v omega_v", RATIO, DESIGN_SHEAR_25, Omega_o), 1.0
    return overstrength_factor(aci, Mpr_over_Mu, hwcs, lw, options), dynamic_factor(aci, storeys, hwcs, lw, hn)
