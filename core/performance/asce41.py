"""Backbones and acceptance limits of walls for nonlinear analysis, by ASCE 41-17."""

from typing import NamedTuple

from corewall.core.errors import require
from corewall.core.maths import Num, at_most, below, interpolate, magnitude, minimum, sqrt, where
from corewall.core.provision import SECONDARY, UNCHECKED, Provision, assumption
from corewall.core.units import LENGTH, RATIO
from corewall.core.working import note, step

FLEXURE = Provision("ASCE 41-17", "Table 10-19", "Plastic rotations of walls governed by flexure", SECONDARY)
SHEAR = Provision("ASCE 41-17", "Table 10-20", "Total drifts of walls governed by shear (one source only)", SECONDARY)
PARTLY_CONFINED = Provision("ASCE 41-17", "Table 10-19", "80% of the confined values, with half the hoops", UNCHECKED)
AXIAL_LIMIT = Provision("ASCE 41-17", "Table 10-20", "Shear is force-controlled above 0.15 Ag f'cE", UNCHECKED)
YIELD_ROTATION = Provision("ASCE 41-17", "", "Yield rotation of a wall, and its hinge length", UNCHECKED)
NO_HARDENING = assumption("A wall's flexural backbone is level from yield to the drop in strength")
SHEAR_STIFFNESS = assumption("A wall's shear backbone starts at the stiffness 0.4 Ec lw tw, with Ec from f'cE")

FLEXURE_PARAMETERS = ("a", "b", "c", "IO", "LS", "CP")
# By confinement. The rows are at low n with low and high v, then at high n with low and high v.
_FLEXURE = {
    True: (
        (0.015, 0.020, 0.75, 0.005, 0.015, 0.020),
        (0.010, 0.015, 0.40, 0.004, 0.010, 0.015),
        (0.009, 0.012, 0.60, 0.003, 0.009, 0.012),
        (0.005, 0.010, 0.30, 0.0015, 0.005, 0.010),
    ),
    False: (
        (0.008, 0.015, 0.60, 0.002, 0.008, 0.015),
        (0.006, 0.010, 0.30, 0.002, 0.006, 0.010),
        (0.003, 0.005, 0.25, 0.001, 0.003, 0.005),
        (0.002, 0.004, 0.20, 0.001, 0.002, 0.004),
    ),
}
# Up to n = 0.05, and above it. Drifts are ratios here, where the table has percentages.
SHEAR_PARAMETERS = {
    "c": (0.20, 0.0), "d": (0.010, 0.0075), "e": (0.020, 0.010), "f": (0.6, 0.6), "g": (0.004, 0.004),
    "IO": (0.004, 0.004), "LS": (0.015, 0.0075), "CP": (0.020, 0.010),
}  # fmt: skip
_LIMITS = ("IO", "LS", "CP")


class Point(NamedTuple):
    name: str
    deformation: float  # total rotation or drift ratio
    action: float
    provision: Provision


def axial_index(As: Num, As_comp: Num, fye: Num, P: Num, tw: Num, lw: Num, fce: Num) -> Num:
    return step("n", RATIO, FLEXURE, ((As - As_comp) * fye + P) / (tw * lw * fce))


def shear_index(V: Num, tw: Num, lw: Num, fce: Num) -> Num:
    """In the root of psi or of MPa."""
    return magnitude(V) / (tw * lw * sqrt(fce))


def flexure_parameter(metric: bool, n: Num, v: Num, confined: bool | str, parameter: str) -> Num:
    """`v` is in the root of MPa if `metric`, else of psi. `confined` may be "partly"."""
    require(
        at_most(v, 2.1 if metric else 25.0),
        "v is beyond the strength of any wall: give V/(tw lw sqrt(f'cE)) in the root of the stress unit in force, "
        "in which 4 for psi is 0.332 for MPa and 1.06 for kgf/cm2",
    )
    column, (v1, v2) = FLEXURE_PARAMETERS.index(parameter), (0.332, 0.498) if metric else (4.0, 6.0)
    first, second, third, fourth = (row[column] for row in _FLEXURE[bool(confined)])
    note(f"The value is {parameter}, for a wall with {'' if confined else 'no '}confined boundaries.", FLEXURE)
    low = step("low", RATIO, FLEXURE, interpolate(v, (float(v1), float(v2)), (float(first), float(second))))
    high = step("high", RATIO, FLEXURE, interpolate(v, (float(v1), float(v2)), (float(third), float(fourth))))
    value = step("value", RATIO, FLEXURE, interpolate(n, (0.10, 0.25), (low, high)))
    return step("value", RATIO, PARTLY_CONFINED, 0.8 * value) if confined == "partly" else value


def shear_parameter(n: Num, axial_ratio: Num, parameter: str) -> Num:
    require(
        at_most(axial_ratio, 0.15),
        "the axial load is {ratio} Ag f'cE: above 0.15, a wall governed by shear is force-controlled",
        ratio=axial_ratio,
    )
    note(f"The value is {parameter}. The axial load is low enough for shear to yield.", AXIAL_LIMIT)
    light, heavy = SHEAR_PARAMETERS[parameter]
    return step("value", RATIO, SHEAR, where(at_most(n, 0.05), float(light), float(heavy)))


def yield_rotation(My: float, EI: float, lw: float, hs: float, l_segment: float | None) -> float:
    if l_segment is None:
        lp = step("lp", LENGTH, YIELD_ROTATION, minimum(0.5 * lw, hs))
    else:
        lp = step("lp", LENGTH, YIELD_ROTATION, minimum(0.5 * lw, hs, 0.5 * l_segment))
    return step("theta_y", RATIO, YIELD_ROTATION, My * lp / EI)


def flexure_backbone(metric: bool, n: float, v: float, confined: bool | str, My: float, theta_y: float) -> list[Point]:
    """The corners in order, then the acceptance limits."""
    require(below(theta_y, 0.02), "the yield rotation is {theta_y} rad, which no wall has: check EI", theta_y=theta_y)
    found = {name: float(flexure_parameter(metric, n, v, confined, name)) for name in FLEXURE_PARAMETERS}
    a, b, c = found["a"], found["b"], found["c"]
    source = PARTLY_CONFINED if confined == "partly" else FLEXURE
    note("The table gives no strain hardening.", NO_HARDENING)
    return [
        Point("Origin", 0.0, 0.0, source),
        Point("Yield", theta_y, My, YIELD_ROTATION),
        Point("Loss of strength", theta_y + a, My, source),
        Point("Residual", theta_y + a, c * My, source),
        Point("End", theta_y + b, c * My, source),
        *(Point(name, theta_y + found[name], My if at_most(found[name], a) else c * My, source) for name in _LIMITS),
    ]


def shear_backbone(n: float, axial_ratio: float, Vn: float, Ec: float, Acv: float) -> list[Point]:
    """The corners in order, then the acceptance limits."""
    found = {name: float(shear_parameter(n, axial_ratio, name)) for name in SHEAR_PARAMETERS}
    c, d, e, f, g = (found[name] for name in "cdefg")
    cracking = step("drift at cracking", RATIO, SHEAR_STIFFNESS, float(f) * Vn / (0.4 * Ec * Acv))
    require(below(cracking, g), "Vn = {Vn:force} is more than a wall of this size can have", Vn=Vn)
    return [
        Point("Origin", 0.0, 0.0, SHEAR),
        Point("Cracking", cracking, f * Vn, SHEAR_STIFFNESS),
        Point("Yield", g, Vn, SHEAR),
        Point("Loss of strength", d, Vn, SHEAR),
        Point("End", e, c * Vn, SHEAR),
        *(Point(name, found[name], interpolate(found[name], (d, e), (Vn, c * Vn)), SHEAR) for name in _LIMITS),
    ]
