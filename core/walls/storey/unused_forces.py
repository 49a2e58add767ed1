"""Forces that the legs cannot carry in their own planes. If large enough to matter, they leave the wall unchecked."""

import numpy as np

from corewall.core.aci import Aci
from corewall.core.checks import Check, left_to_drawings, not_checked
from corewall.core.maths import Array, above, sqrt
from corewall.core.provision import Provision, assumption
from corewall.core.walls.storey.model import Forces, Storey

SHEAR_ACROSS = assumption(
    "Shear across a plane wall is not checked. It matters above 0.75 lambda sqrt(f'c) (0.083 in SI) on 0.8 of the "
    "area, which is half of what the concrete alone carries"
)
OPEN_TORSION = assumption(
    "Torque on legs that meet at a point or lie on a line is not checked. It matters above 0.75 times "
    "4 lambda sqrt(f'c) (0.33 in SI) times the sum of Acp^2/pcp, which is the cracking torque"
)
PASSED_OVER = assumption("Typed forces do not pass a wall whose force table holds larger ones, or another axial force")


def unused_force_items(aci: Aci, storey: Storey) -> tuple[list[Check], list[Check]]:
    """Those that leave the wall unchecked, and those that are only listed."""
    section, (fc, _, _, lam), forces = storey.section, storey.materials, storey.forces
    shares = section.shares
    sizes = [(own.length, leg.t) for own, leg in zip(section.placed, section.plan.legs, strict=True)]
    found: list[tuple[str, Provision, Array, float, str]] = []
    if shares.across is not None:
        V = np.abs(storey.combine(np.array(shares.across) @ section.rotation, np.array([forces.V2, forces.V3])))
        limit = 0.75 * aci.pick(1, 0.083) * lam * sqrt(fc) * 0.8 * sum(lw * tw for lw, tw in sizes)
        found.append(("Shear across the wall", SHEAR_ACROSS, V, limit, "the shear across the wall"))
    if not shares.carries_torque:
        limit = 0.75 * aci.pick(4, 0.33) * lam * sqrt(fc) * sum((lw * tw) ** 2 / (2 * (lw + tw)) for lw, tw in sizes)
        found.append(("Torsion", OPEN_TORSION, _torque_left(storey), limit, "the torque"))
    open_checks, listed = [], []
    for name, provision, force, limit, words in found:
        worst = int(force.argmax())
        if above(force[worst], limit):
            why = f"{words} is {force[worst] / limit:.1f} times what may be ignored, and is not checked"
            open_checks.append(not_checked(name, provision, why)._replace(case=forces.names[worst]))
        else:
            listed.append(left_to_drawings(name, provision, f"{words} is small enough to ignore"))
    return open_checks, listed


def _torque_left(storey: Storey) -> Array:
    """The legs' own shears, where they pass to one side of the centroid, account for part of a torque."""
    T = storey.forces.T
    of_shears = storey.combine(storey.section.shares.torque_of_shears, storey.shears[:2])
    return np.where(storey.signed, np.minimum(np.abs(T), np.abs(T - of_shears)), np.maximum(np.abs(T) - of_shears, 0.0))


def passed_over(typed: Forces, table: Forces, lw: float) -> list[Check]:
    """Each of the table's forces may exceed the typed one by a twentieth of the typed shear or moment. Its axial
    force may differ either way by what gives that much moment at lw/2, or by a twentieth of the typed one."""
    V, M = float(np.hypot(typed.V2, typed.V3).max()), float(np.hypot(typed.M3, typed.M2).max())
    larger = [
        name
        for name, scale in (("V2", V), ("V3", V), ("M3", M), ("M2", M), ("T", M))
        if above(np.abs(getattr(table, name)).max(), np.abs(getattr(typed, name)).max() + 0.05 * scale)
    ]
    Pu = float(typed.Pu[0])
    if larger:
        found = f"a larger {' and '.join(larger)} than is typed"
    elif above(np.abs(table.Pu - Pu).max(), 0.05 * max(abs(Pu), M / (lw / 2))):
        found = "an axial force far from the typed one"
    else:
        return []
    why = f"the force table has {found}: clear the typed forces, or its rows"
    return [not_checked("Design forces", PASSED_OVER, why)]
