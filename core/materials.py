"""Modulus of concrete and expected strengths."""

from corewall.core.aci import Aci, AciClause
from corewall.core.errors import InputError, require
from corewall.core.maths import Num, at_least, at_most, sqrt
from corewall.core.provision import SECONDARY, Provision, assumption
from corewall.core.units import STRESS
from corewall.core.working import step

MODULUS = Provision("ACI 318-19", "19.2.2.1", "Modulus of elasticity of concrete", SECONDARY)
EXPECTED_STRENGTH = AciClause("Table A.9.1", "Expected material strengths")
PROJECT_DATA = assumption("A measured strength from the project replaces the tabulated expected strength")

# steel: (fye, fue), each in psi and in MPa
EXPECTED_STEEL = {
    "A615 Grade 60": ((70_000, 480), (106_000, 730)),
    "A706 Grade 60": ((69_000, 475), (95_000, 655)),
    "A706 Grade 80": ((85_000, 590), (112_000, 770)),
}


def concrete_modulus(aci: Aci, fc: Num, wc: Num | None = None) -> Num:
    if wc is None:
        return step("Ec", STRESS, MODULUS, aci.pick(57_000, 4700) * sqrt(fc))
    lightest, heaviest = aci.pick(90, 1440), aci.pick(160, 2560)
    require(
        at_least(wc, lightest) & at_most(wc, heaviest),
        "wc = {wc:density} is outside the range of the formula, {lightest:density} to {heaviest:density}",
        wc=wc,
        lightest=lightest,
        heaviest=heaviest,
    )
    return step("Ec", STRESS, MODULUS, aci.pick(33, 0.043) * wc**1.5 * sqrt(fc))


def expected_concrete_strength(aci: Aci, fc: Num, measured: Num | None = None) -> Num:
    if measured is not None:
        return step("f'ce", STRESS, PROJECT_DATA, measured)
    return step("f'ce", STRESS, EXPECTED_STRENGTH.of(aci), 1.3 * fc)


def expected_yield_strength(aci: Aci, steel: str, measured: Num | None = None) -> Num:
    return _expected_steel_strength(aci, "fye", 0, steel, measured)


def expected_tensile_strength(aci: Aci, steel: str, measured: Num | None = None) -> Num:
    return _expected_steel_strength(aci, "fue", 1, steel, measured)


def _expected_steel_strength(aci: Aci, symbol: str, column: int, steel: str, measured: Num | None) -> Num:
    if measured is not None:
        return step(symbol, STRESS, PROJECT_DATA, measured)
    if steel not in EXPECTED_STEEL:
        raise InputError(
            f'steel = "{steel}" is not in ACI 318 Table A.9.1, which lists only {", ".join(EXPECTED_STEEL)}. '
            "For any other steel give the project's measured strength"
        )
    return step(symbol, STRESS, EXPECTED_STRENGTH.of(aci), float(aci.pick(*EXPECTED_STEEL[steel][column])))
