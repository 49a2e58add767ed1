"""ACI 318's refinements of the moment of inertia for elastic analysis."""

from corewall.core.errors import require
from corewall.core.maths import Num, at_most, clip, magnitude, minimum, where
from corewall.core.provision import SECONDARY, Provision, assumption
from corewall.core.units import RATIO
from corewall.core.working import note, step

ALTERNATIVE_I = Provision("ACI 318-19", "Table 6.6.3.1.1(b)", "Alternative moments of inertia", SECONDARY)
SUSTAINED = Provision("ACI 318-19", "6.6.3.1.1", "Columns and walls under sustained lateral load", SECONDARY)
SERVICE = Provision("ACI 318-19", "6.6.3.2.2", "Moment of inertia at service load", SECONDARY)
NO_COMPRESSION = assumption("Table 6.6.3.1.1(b) gives its minimum to a column or wall that is not in compression")


def column_inertia_factor(rho_g: Num, Mu: Num, Pu: Num, h: Num, Po: Num) -> Num:
    require(Po > 0, "Po = {Po:force} must be positive", Po=Po)
    require(at_most(Pu, Po), "Pu = {Pu:force} is more than Po = {Po:force}", Pu=Pu, Po=Po)
    compressed = Pu > 0
    note("The formula has no meaning without compression, so its minimum is taken.", NO_COMPRESSION, when=Pu <= 0)
    Pu, Mu = where(compressed, Pu, Po), magnitude(Mu)
    return step(
        "I/Ig",
        RATIO,
        ALTERNATIVE_I,
        where(compressed, clip((0.80 + 25 * rho_g) * (1 - Mu / (Pu * h) - 0.5 * Pu / Po), 0.35, 0.875), 0.35),
    )


def beam_inertia_factor(rho: Num, bw: Num, d: Num) -> Num:
    return step("I/Ig", RATIO, ALTERNATIVE_I, clip((0.10 + 25 * rho) * (1.2 - 0.2 * bw / d), 0.25, 0.5))


def under_sustained_load(factor: Num, beta_ds: Num) -> Num:
    return step("I/Ig", RATIO, SUSTAINED, factor / (1 + beta_ds))


def at_service_load(factor: Num) -> Num:
    return step("I/Ig", RATIO, SERVICE, minimum(1.4 * factor, 1.0))
