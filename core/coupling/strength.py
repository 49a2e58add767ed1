"""Strength of coupling beams, diagonal and conventional."""

from typing import NamedTuple

from corewall.core.aci import Aci, AciClause
from corewall.core.errors import require
from corewall.core.flexure import ECU, STRAIN_COMPATIBILITY, block_depth_factor
from corewall.core.maths import Num, at_least, atan, below, clip, magnitude, maximum, minimum, sin, sqrt, where
from corewall.core.provision import SECONDARY, UNCHECKED, assumption
from corewall.core.units import ANGLE, AREA, FORCE, LENGTH, MOMENT, RATIO, STRESS
from corewall.core.walls.shear import fc_for_shear
from corewall.core.working import Table, note, step, tabulate

DIAGONAL_STRENGTH = AciClause("18.10.7.4", "Shear strength of a diagonally reinforced beam, with phi = 0.85 (21.2.4.4)")
SHEAR_CAP = AciClause("18.10.4", "Cap on the shear strength of a coupling beam")
CAPACITY_SHEAR = AciClause("18.6.5", "Design shear from Mpr at both ends")
HOOP_SHEAR = AciClause("18.6.5", "Shear strength in the hinge zones, with phi = 0.75")
HOOP_SHEAR_LIMIT = AciClause("18.6.5", "Most shear that hoops may carry", evidence_2025=SECONDARY)
CONCRETE_SHEAR = AciClause("22.5.5.1", "Vc where it may be counted", evidence_2019=UNCHECKED, evidence_2025=UNCHECKED)
DIAGONAL_ANGLE = assumption("The diagonals run between the groups' centroids at the two wall faces")
PROBABLE_DIAGONAL = assumption("Probable shear of a diagonal beam: 1.25 fy, no cap, and no restraint from the slab")
BARS_IN_FLEXURE = assumption(
    "Mn and Mpr of a beam count the bars of both faces, which displace no concrete, and no bars in the slab"
)

PHI_DIAGONAL, PHI_SHEAR = 0.85, 0.75


class Flexure(NamedTuple):
    M: Num
    et: Num


def diagonal_angle(ln: Num, h: Num, y: Num) -> Num:
    require(below(2 * y, h), "y must be less than half of h: it runs from the beam's face to the group's centroid")
    return step("alpha", ANGLE, DIAGONAL_ANGLE, atan((h - 2 * y) / ln))


def shear_cap(aci: Aci, bw: Num, h: Num, fc: Num) -> Num:
    fc = fc_for_shear(aci, fc)
    return step("Vn,max", FORCE, SHEAR_CAP.of(aci), aci.pick(10, 0.83) * sqrt(fc) * bw * h)


def diagonal_area(aci: Aci, Vu: Num, fy: Num, alpha: Num) -> Num:
    """Of one group."""
    return step("Avd", AREA, DIAGONAL_STRENGTH.of(aci), magnitude(Vu) / (2 * float(PHI_DIAGONAL) * fy * sin(alpha)))


def diagonal_strength(aci: Aci, Avd: Num, fy: Num, alpha: Num, bw: Num, h: Num, fc: Num) -> Num:
    Vn_max = shear_cap(aci, bw, h, fc)
    return step("Vn", FORCE, DIAGONAL_STRENGTH.of(aci), minimum(2 * Avd * fy * sin(alpha), Vn_max))


def diagonal_probable_shear(Avd: Num, fy: Num, alpha: Num) -> Num:
    return step("Vpr", FORCE, PROBABLE_DIAGONAL, 2 * Avd * 1.25 * fy * sin(alpha))


def flexure(
    aci: Aci, bw: Num, d: Num, As: Num, d_comp: Num, As_comp: Num, fc: Num, fy: Num, symbol: str = "Mn"
) -> Flexure:
    """Strain compatibility with the bars of each face at their centroid. The tension bars must yield. `symbol` is what
    the working calls the moment."""
    clause, at_face = STRAIN_COMPATIBILITY.of(aci), aci.Es * ECU
    beta1 = block_depth_factor(aci, fc)
    per_depth = 0.85 * fc * beta1 * bw
    # Equilibrium is a quadratic in c while the compression bars are elastic, and their yield bounds its root.
    linear = As_comp * at_face - As * fy
    elastic = (sqrt(linear**2 + 4 * per_depth * As_comp * at_face * d_comp) - linear) / (2 * per_depth)
    c = clip(elastic, (As - As_comp) * fy / per_depth, (As + As_comp) * fy / per_depth)
    note("c is found by trial, so that Cc and Fs balance.", clause)
    step("c", LENGTH, clause, c)
    et = step("et", RATIO, clause, 0.003 * (d - c) / c)
    fs = fy if symbol.startswith("Mpr") else step("fs", STRESS, clause, fy)  # for Mpr the caller has shown it
    fs_comp = step("fs'", STRESS, clause, clip(at_face * (c - d_comp) / c, -fs, fs))
    a = step("a", LENGTH, clause, beta1 * c)
    Cc = step("Cc", FORCE, clause, 0.85 * fc * a * bw)
    step("Fs", FORCE, clause, As_comp * fs_comp - As * fs)
    return Flexure(step(symbol, MOMENT, clause, Cc * (d - a / 2) + As_comp * fs_comp * (d - d_comp)), et)


def yielding_moment(
    aci: Aci, bw: Num, d: Num, As: Num, d_comp: Num, As_comp: Num, fc: Num, fy: Num, symbol: str = "Mn"
) -> Flexure:
    return _if_it_yields(aci, flexure(aci, bw, d, As, d_comp, As_comp, fc, fy, symbol), fy)


def layered_moment(
    aci: Aci, bw: float, layers: list[tuple[float, float]], fc: float, fy: float, symbol: str = "Mn"
) -> Flexure:
    """`layers` are the depth and area of each. Inner layers near the compressed face may be in tension, so putting a
    face's bars at their centroid would understate Mpr."""
    clause, at_face = STRAIN_COMPATIBILITY.of(aci), aci.Es * ECU
    beta1 = float(block_depth_factor(aci, fc))
    c = neutral_axis(0.85 * fc * beta1 * bw, layers, at_face, fy)
    note("c is found by trial, so that Cc balances the bars.", clause)
    step("c", LENGTH, clause, c)
    dt, a = max(layers)[0], step("a", LENGTH, clause, beta1 * c)
    Cc = step("Cc", FORCE, clause, 0.85 * fc * a * bw)
    stressed = [(As, d, min(max(at_face * (d - c) / c, -fy), fy)) for d, As in layers]
    M_bars = sum(As * fs * d for As, d, fs in stressed)
    tabulate(clause, lambda _: _layer_table(stressed))
    et = step("et", RATIO, clause, 0.003 * (dt - c) / c)
    return _if_it_yields(aci, Flexure(step(symbol, MOMENT, clause, M_bars - Cc * a / 2), et), fy)


def _layer_table(stressed: list[tuple[float, float, float]]) -> Table:
    rows = [
        (f"Layer {n}", [As, d, fs, As * fs, As * fs * d])
        for n, (As, d, fs) in enumerate(sorted(stressed, key=lambda layer: layer[1]), 1)
    ]
    sums = ("Sum", [None, None, None, *(sum(row[column] for _, row in rows) for column in (3, 4))])
    return Table("Forces in the bars", ("As", "d", "f_layer", "F_layer", "M_layer"), [*rows, sums])


def neutral_axis(per_depth: float, layers: list[tuple[float, float]], at_face: float, fy: float) -> float:
    """As c grows from nothing, each layer stops yielding in tension, and may later yield in compression. Between those
    events equilibrium is per_depth c^2 + linear c = constant."""
    events = [(d * at_face / (at_face + fy), As * (fy + at_face), As * at_face * d) for d, As in layers]
    if fy < at_face:
        events += [(d * at_face / (at_face - fy), As * (fy - at_face), -As * at_face * d) for d, As in layers]
    linear, constant = -fy * sum(As for _, As in layers), 0.0
    for c, more_linear, more_constant in sorted(events):
        if (per_depth * c + linear) * c >= constant:
            break
        linear, constant = linear + more_linear, constant + more_constant
    return (sqrt(linear**2 + 4 * per_depth * constant) - linear) / (2 * per_depth)


def _if_it_yields(aci: Aci, result: Flexure, fy: Num) -> Flexure:
    note("The bars of both faces are counted, and those of the slab are not.", BARS_IN_FLEXURE)
    require(
        at_least(result.et, fy / aci.Es),
        "the concrete crushes before the tension bars yield: use less steel, more compression steel or a deeper beam",
    )
    return result


def capacity_shear(aci: Aci, Mpr1: Num, Mpr2: Num, ln: Num, wu: Num) -> Num:
    return step("Ve", FORCE, CAPACITY_SHEAR.of(aci), (magnitude(Mpr1) + magnitude(Mpr2)) / ln + wu * ln / 2)


def concrete_shear(aci: Aci, Vpr: Num, Ve: Num, Pu: Num, bw: Num, h: Num, d: Num, fc: Num, lam: Num) -> Num:
    """Vc in the hinge zones. It is also left out under any tension."""
    Ve_least = Ve
    neglected = step(
        "Vc neglected", RATIO, HOOP_SHEAR.of(aci), at_least(Vpr, Ve_least / 2) & below(Pu, bw * h * fc / 20)
    )
    return step(
        "Vc",
        FORCE,
        CONCRETE_SHEAR.of(aci),
        where(neglected | (Pu < 0), 0.0, aci.pick(2, 0.17) * lam * minimum(sqrt(fc), aci.pick(100, 8.3)) * bw * d),
    )


def hoop_shear_limit(aci: Aci, Vc: Num, bw: Num, h: Num, d: Num, fc: Num) -> Num:
    """The most Vn that hoops can give."""
    Vn_max = shear_cap(aci, bw, h, fc)
    return step(
        "Vn_hoops", FORCE, HOOP_SHEAR_LIMIT.of(aci), minimum(Vc + aci.pick(8, 0.66) * sqrt(fc) * bw * d, Vn_max)
    )


def hoop_strength(aci: Aci, Vc: Num, Av: Num, fyt: Num, s: Num, bw: Num, h: Num, d: Num, fc: Num) -> Num:
    Vn_hoops = hoop_shear_limit(aci, Vc, bw, h, d, fc)
    return step("Vn", FORCE, HOOP_SHEAR.of(aci), minimum(Vc + Av * fyt * d / s, Vn_hoops))


def hoop_area_per_length(Ve: Num, Vc: Num, fyt: Num, d: Num) -> Num:
    return maximum(Ve / PHI_SHEAR - Vc, 0.0) / (fyt * d)
