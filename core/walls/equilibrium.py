"""Shows the forces within a section that has been solved, so that a checker can add them up."""

import numpy as np

from corewall.core.aci import Aci
from corewall.core.flexure import ECU, STRAIN_COMPATIBILITY, block_depth_factor
from corewall.core.maths import Array, Num
from corewall.core.provision import assumption
from corewall.core.units import LENGTH
from corewall.core.walls.bending import Bending, State
from corewall.core.walls.section import CrossSection
from corewall.core.working import Table, note, step, tabulate

AXIS_HELD = assumption(
    "Bars displace concrete. Unless it is said to turn, the neutral axis is held square to the direction of bending"
)
AT_THE_LEGS = assumption(
    "A pier's forces act at the centroid of its legs. A thicker zone is taken not to be in the analysis, so it does "
    "not move that point"
)

_SHORTER = {"Concrete, to depth a": "Concrete", "Less that displaced by bars": "Displaced"}


def show_forces(
    aci: Aci, section: CrossSection, fc: Num, fy: Num, angle: Num, state: State, *, across: bool = True
) -> None:
    """`across` adds the moment about the other axis, if there is any."""
    clause = STRAIN_COMPATIBILITY.of(aci)
    note(
        "c is found by trial, so that the concrete (Cc) and the bars (Fs) balance the axial force. A bar at depth d "
        "has the stress 0.003 Es (c − d)/c, up to its yield stress.",
        AXIS_HELD,
    )
    if any(section.offset):
        note("The thicker zones are left out of the centroid that these moments and arms are about.", AT_THE_LEGS)
    if not section.is_connected:
        note("The section is in separate pieces, which are taken to bend as one.", AXIS_HELD)
    beta1 = block_depth_factor(aci, fc)
    c = step("c", LENGTH, clause, state.c)
    step("a", LENGTH, clause, beta1 * c)

    def table_for(case: int) -> Table:
        given = [np.ravel(value) for value in (fc, fy, angle, c)]
        one_fc, one_fy, one_angle, one_c = (float(values[case if case < len(values) else 0]) for values in given)
        return _forces(Bending(aci, section, one_fc, one_fy, one_angle), one_angle, one_c, across)

    tabulate(clause, table_for)


def _forces(bending: Bending, angle: float, c: float, across: bool) -> Table:
    """Stress is linear within each group of bars, so its mean is that at the group's centroid."""
    section, top, fy = bending.section, bending.top, bending.fy
    cos, sin = np.cos(np.radians(angle)), np.sin(np.radians(angle))
    arms = section.bar_positions @ np.array([[cos, -sin], [sin, cos]])
    fs = np.clip(bending.aci.Es * ECU * (c - top + arms[:, 0]) / c, -fy, fy)
    block = bending.block(c)
    concrete = bending.state(np.array([c]))
    bars = np.vstack([np.ones(len(fs)), arms.T]) * section.bar_areas * fs
    net = np.array([concrete.Cc[0], concrete.Mc[0], concrete.M_cross[0] - bars[2].sum()])
    displaced = (net - bending.block_stress * block) / bending.block_stress
    parts = [
        ("Concrete, to depth a", block[0], block[1], bending.block_stress * block),
        ("Less that displaced by bars", displaced[0], displaced[1], bending.block_stress * displaced),
    ]
    groups = {
        "yielded in compression": fs >= fy, "elastic in compression": (fs >= 0) & (fs < fy),
        "elastic in tension": (fs < 0) & (fs > -fy), "yielded in tension": fs <= -fy,
    }  # fmt: skip
    for name, within in groups.items():
        areas = section.bar_areas[within]
        title = f"{len(areas)} {'bar' if len(areas) == 1 else 'bars'}, {name}"
        parts.append((title, areas.sum(), areas @ arms[within, 0], bars[:, within].sum(axis=1)))
    rows = [
        (name, _cells(A, top - first / A, actions)) for name, A, first, actions in parts if abs(A) > 1e-9 * section.Ast
    ]
    P, M, M_cross = (net + bars.sum(axis=1)).tolist()
    rows.append(("Sum", [None, None, None, P, None, M, None, M_cross]))
    columns = ("A", "d", "f", "F", "z", "M", "z_cross", "Fz_cross")
    count = len(columns) if across and abs(M_cross) > 1e-4 * abs(M) else 6
    if count > 6:  # there is little room, and the sign of f tells tension from compression
        rows = [(_SHORTER.get(name) or name.partition(" in ")[0], row) for name, row in rows]
    square = {0: "+x", 90: "+y", 180: "−x", 270: "−y"}.get(round(angle % 360, 6))  # type: ignore[call-overload]
    side = f"the {square} side" if square else f"the side toward {angle % 360:.4f}°"
    return Table(
        f"Forces in the section, with {side} compressed", columns[:count], [(n, row[:count]) for n, row in rows]
    )


def _cells(A: float, d: float, actions: Array) -> list[float | None]:
    F, M, M_cross = actions.tolist()
    return [A, d, F / A, F, M / F if F else None, M, M_cross / F if F else None, M_cross]
