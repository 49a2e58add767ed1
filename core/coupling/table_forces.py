"""What a beam takes from the combinations of an analysis, and which of their other forces it may leave out."""

from collections.abc import Sequence
from typing import NamedTuple

from corewall.core.aci import Aci, AciClause
from corewall.core.checks import Check, left_to_drawings, not_checked
from corewall.core.coupling.beam import Beam
from corewall.core.coupling.strength import PHI_SHEAR
from corewall.core.maths import above, sqrt
from corewall.core.provision import UNCHECKED, assumption
from corewall.core.units import FORCE, MOMENT

GRAVITY_FROM_SHEARS = assumption(
    "From a force table, wu ln is the difference between the two ends' shears, the largest over the seismic "
    "combinations. Max is set against Max, and Min against Min"
)
TYPED_FORCE = assumption("A typed Vu or Mu stands for a force table's only if that is no more than 2% larger")
THRESHOLD_TORSION = AciClause(
    "22.7.4.1", "Torsion that may be neglected", evidence_2019=UNCHECKED, evidence_2025=UNCHECKED
)
SMALL_LATERAL_SHEAR = assumption(
    "A beam's shear out of plane is left out up to 0.75 x 1 (0.083 in MPa) lambda sqrt(f'c) h 0.8 bw, "
    "half of what its concrete carries"
)
SMALL_LATERAL_MOMENT = assumption(
    "A beam's moment out of plane is left out up to 0.6 x 5 (0.42 in MPa) lambda sqrt(f'c) h bw^2/6, "
    "which it carries uncracked"
)

NEGLIGIBLE = 0.02


class Combination(NamedTuple):
    """`shears` holds the least and greatest shear, with their signs, at each end that the analysis gives."""

    name: str
    seismic: bool
    shears: list[tuple[float, float]]
    M: float  # the largest, of either sign

    @property
    def V(self) -> float:
        return max(abs(V) for end in self.shears for V in end)


class Gravity(NamedTuple):
    wu: float
    combination: Combination | None
    unknown_in: list[str]  # the seismic combinations that give one end only


def end_moment(combinations: Sequence[Combination], ln: float) -> float:
    """An end that the analysis does not give, or gives no moment for, is taken in double curvature."""
    return max(each.M if each.M and len(each.shears) > 1 else max(each.M, each.V * ln / 2) for each in combinations)


def gravity_load(combinations: Sequence[Combination], ln: float) -> Gravity:
    seismic = [each for each in combinations if each.seismic]
    if not seismic:
        return Gravity(0.0, None, [])
    largest = max(each.V for each in combinations)
    unknown = sorted(each.name for each in seismic if len(each.shears) < 2 and NEGLIGIBLE * largest < each.V)
    governing = min(seismic, key=lambda each: (-_span_load(each), each.name))
    load = _span_load(governing)
    return Gravity(load / ln, governing if load else None, unknown)


def _span_load(combination: Combination) -> float:
    if all(least == -greatest for least, greatest in combination.shears):  # a spectrum by itself has no gravity load
        return 0.0
    return float(max(max(shears) - min(shears) for shears in zip(*combination.shears, strict=True)))


def outgrown(name: str, typed: float, in_table: float) -> list[Check]:
    if not above(in_table, (1 + NEGLIGIBLE) * abs(typed)):
        return []
    times = f"{in_table / abs(typed):.2f} times" if typed else "more than"
    return [not_checked(f"Typed {name}", TYPED_FORCE, f"the force table's {name} is {times} the one used")]


def out_of_plane_items(aci: Aci, beam: Beam, V3: float, M2: float, T: float) -> tuple[list[Check], list[Check]]:
    """Checks that stay open for the forces that matter, and remarks for the others. Each force is a magnitude."""
    bw, h, root = beam.bw, beam.h, beam.lam * min(sqrt(beam.fc), aci.pick(100, 8.3))
    phi_Tth = PHI_SHEAR * aci.pick(1, 0.083) * root * (bw * h) ** 2 / (2 * (bw + h))
    V3_most = PHI_SHEAR * aci.pick(1, 0.083) * root * h * 0.8 * bw
    M2_most = 0.6 * aci.pick(5, 0.42) * root * h * bw**2 / 6
    open_checks, remarks = [], []
    for name, symbol, kind, provision, force, limit in (
        ("Torsion", "T", MOMENT, THRESHOLD_TORSION.of(aci), T, phi_Tth),
        ("Shear out of plane", "V3", FORCE, SMALL_LATERAL_SHEAR, V3, V3_most),
        ("Moment out of plane", "M2", MOMENT, SMALL_LATERAL_MOMENT, M2, M2_most),
    ):
        if above(force, limit):
            why = f"{symbol} is {force / limit:.2f} times the most that may be left out, and is not designed for"
            open_checks.append(not_checked(name, provision, why))
        elif force:
            remark = left_to_drawings(name, provision, "it is small, and is left out. The largest is")
            remarks.append(remark._replace(kind=kind, demand=force))
    return open_checks, remarks
