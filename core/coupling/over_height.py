"""Rules for the coupling beams of one wall, taken together."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from corewall.core.aci import Aci, AciClause
from corewall.core.checks import Check, check_at_least, check_at_most, not_checked, not_required
from corewall.core.coupling.development import EMBEDMENT
from corewall.core.errors import InputError
from corewall.core.maths import Array, Mask, Num, at_least, at_most
from corewall.core.provision import TEXT, Provision, assumption
from corewall.core.stiffness.coupling import span_to_depth
from corewall.core.units import FORCE, RATIO
from corewall.core.working import note

REDISTRIBUTION = Provision("ACI 318-25", "18.10.7.5", "Redistribution of shear among vertically aligned beams", TEXT)
SHARING = assumption("Shear that a beam sheds is shared among the others in proportion to their spare strength")
DUCTILE_COUPLED_WALL = AciClause("18.10.9", "Ductile coupled walls")

MOST_MOVED = 0.2


class Redistribution(NamedTuple):
    takes_part: Sequence[bool]
    shears: Array  # after redistribution
    beams: list[Check]
    total: Check


def require_redistribution(aci: Aci) -> None:
    if aci.edition == 2019:
        raise InputError(
            "ACI 318-19 has no clause that lets coupling beams redistribute shear: it is new in ACI 318-25"
        )


def may_redistribute(ln: Num, h: Num) -> Mask:
    return at_least(span_to_depth(ln, h), 2)


def redistribute(aci: Aci, names: Sequence[str], ln: Array, h: Array, Ve: Array, phi_Vn: Array) -> Redistribution:
    """Moves as little as lets every beam pass, and never more than 20% of a beam's shear from the analysis."""
    require_redistribution(aci)
    Ve, phi_Vn = np.abs(Ve), np.abs(phi_Vn)
    takes_part = np.asarray(may_redistribute(ln, h))
    note("Only beams with ln/h of 2 or more give or take shear.", REDISTRIBUTION)
    note("What is shed goes to the other beams, in proportion to their spare strength.", SHARING)
    shed = np.where(takes_part, np.clip(Ve - phi_Vn, 0, MOST_MOVED * Ve), 0.0)
    spare = np.where(takes_part, np.maximum(phi_Vn - Ve, 0), 0.0)
    moved = min(shed.sum(), spare.sum())
    shears = Ve - moved * shed / shed.sum() + moved * spare / spare.sum() if moved > 0 else Ve
    beams = [
        check_at_most(name, FORCE, REDISTRIBUTION, V, capacity)
        for name, V, capacity in zip(names, shears.tolist(), phi_Vn.tolist(), strict=True)
    ]
    sum_Ve, sum_phi_Vn = float(Ve[takes_part].sum()), float(phi_Vn[takes_part].sum())
    if not takes_part.any():
        total = not_required("Sum", REDISTRIBUTION, "no beam has ln/h of 2 or more")
    else:
        total = check_at_most("Sum", FORCE, REDISTRIBUTION, sum_Ve, sum_phi_Vn)
    return Redistribution(takes_part.tolist(), shears, beams, total)


def ductile_wall_checks(
    aci: Aci, hwcs: Array, lw: Array, levels: Sequence[str], ln: Array, h: Array, embedment_ratio: Array | None
) -> list[Check]:
    """`hwcs` and `lw` have an element for each wall, and the others one for each beam.
    `embedment_ratio` is the length required over that provided, at a beam's shorter end."""
    if len(lw) < 2:
        raise InputError("walls has one row, but a coupled wall has at least two")
    clause, span_ratio = DUCTILE_COUPLED_WALL.of(aci), np.asarray(span_to_depth(ln, h))
    too_slender = {level for level, ratio in zip(levels, span_ratio, strict=True) if not at_most(ratio, 5)}
    share = 1 - len(too_slender) / len(set(levels))
    name, beams = "Beam bars developed at both ends", [f"level {level}" for level in levels]
    return [
        check_at_least(
            "hwcs/lw of every wall", RATIO, clause, hwcs / lw, 2.0, [f"wall {n + 1}" for n in range(len(lw))]
        ),
        check_at_least("ln/h of every beam", RATIO, clause, span_ratio, 2.0, beams),
        check_at_least("Share of levels with all ln/h <= 5", RATIO, clause, share, 0.9),
        not_checked(name, EMBEDMENT.of(aci), "give embedment and embedment_required for every beam")
        if embedment_ratio is None
        else check_at_most(name, RATIO, EMBEDMENT.of(aci), embedment_ratio, 1.0, beams),
    ]
