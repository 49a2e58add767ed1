"""How the legs of a pier share its two shears and its torque. A leg carries shear only along its own length."""

from typing import NamedTuple

import numpy as np

from corewall.core.maths import Array
from corewall.core.provision import assumption
from corewall.core.units import FORCE, LENGTH
from corewall.core.walls.legs.plan import Plan, Point
from corewall.core.working import Table, note, step, tabulate

OPEN_SECTION = assumption("Legs share V2, V3 and T as springs in proportion to their areas, under a rigid plan")
CLOSED_CELLS = assumption(
    "With closed cells the legs share V2 and V3 without twist, and the torque that is left goes round the cells as "
    "shear flow, with equal twist"
)


class ShearShares(NamedTuple):
    of_each_leg: Array  # rows of the shear from a unit V2, V3 and T
    carries_torque: bool
    torque_of_shears: Array  # about the centroid, from a unit V2 and V3 shared without twist
    across: Point | None  # the direction in which no leg can carry shear
    closed: bool


def shear_shares(plan: Plan, *, only_sound_paths: bool = False) -> ShearShares:
    """With `only_sound_paths`, legs that are all but parallel, or all but meet at a point, count as doing so. Statics
    alone would give them vast shears that no real wall sees."""
    u = np.array([leg.unit for leg in plan.legs])
    k = np.array([leg.length * leg.t for leg in plan.legs])
    x, y = (np.array([(leg.x0, leg.y0) for leg in plan.legs]) - plan.centroid).T
    arm = x * u[:, 1] - y * u[:, 0]
    stiffnesses, axes = np.linalg.eigh(u.T @ (k[:, None] * u))
    stiff = stiffnesses > stiffnesses[1] * (3e-3 if only_sound_paths else 1e-12)
    flexibility = (axes[:, stiff] / stiffnesses[stiff]) @ axes[:, stiff].T
    without_twist = k[:, None] * u @ flexibility
    torque = arm @ without_twist
    per_torque = _round_the_cells(plan, arm)
    closed = per_torque is not None
    if per_torque is None:
        about_shear_centre = arm - u @ torque
        J = k @ about_shear_centre**2
        least_arm = max(leg.t for leg in plan.legs) * (0.5 if only_sound_paths else 1e-5)
        per_torque = k * about_shear_centre / J if k.sum() * least_arm**2 < J else np.zeros(len(k))
    return ShearShares(
        of_each_leg=np.column_stack([without_twist - np.outer(per_torque, torque), per_torque]),
        carries_torque=bool(per_torque.any()),
        torque_of_shears=torque,
        across=None if stiff.all() else (float(axes[0, 0]), float(axes[1, 0])),
        closed=closed,
    )


def _round_the_cells(plan: Plan, arm: Array) -> Array | None:
    """Each leg's shear from a unit torque, or None for an open section."""
    spans = plan.spans
    if len(spans) < 3:
        return None
    # The flows that balance at every joint are the loops round the cells.
    nodes = {node: row for row, node in enumerate({end for span in spans for end in (span.first, span.second)})}
    balance = np.zeros((len(nodes), len(spans)))
    for column, span in enumerate(spans):
        balance[[nodes[span.first], nodes[span.second]], column] = -1, 1
    _, sizes, directions = np.linalg.svd(balance)
    loops = directions[int((sizes > 1e-9).sum()) :]
    if not len(loops):
        return None
    legs, lengths = np.array([span.leg for span in spans]), np.array([span.length for span in spans])
    twice_areas = loops @ (lengths * arm[legs])
    slips = (loops * lengths / [plan.legs[leg].t for leg in legs]) @ loops.T
    flows = np.linalg.solve(slips, twice_areas)
    return np.bincount(legs, flows @ loops * lengths / (flows @ twice_areas), len(plan.legs)).astype(float)


def show_shares(plan: Plan, shares: ShearShares) -> None:
    method = CLOSED_CELLS if shares.closed else OPEN_SECTION
    twist = (
        "kT is from the shear flow round the cells"
        if shares.closed
        else "kT is the area times r,0, over the sum of each area times r,0 squared"
    )
    note(
        "If the pier did not twist, the legs along a direction would share its shear by their areas, taken between "
        "the ends of their centrelines. Those shares have "
        "a torque about the centroid of those areas, ex or ey: the sum of each share times r. Then "
        f"kx = kx,0 − kT ex, and likewise ky. {twist}.",
        method,
    )

    def table_for(_: int) -> Table:
        rows: list[tuple[str, list[float | None]]] = []
        for leg, (kx, ky, kT) in zip(plan.legs, shares.of_each_leg.tolist(), strict=True):
            (ux, uy), (ex, ey) = leg.unit, shares.torque_of_shears.tolist()
            r = (leg.x0 - plan.centroid[0]) * uy - (leg.y0 - plan.centroid[1]) * ux
            place = [leg.length * leg.t, float(np.degrees(np.arctan2(uy, ux))), r, r - ux * ex - uy * ey]
            rows.append((leg.name, [*place, kx + kT * ex, ky + kT * ey, kT, kx, ky]))
        return Table("How the legs share shear", ("A", "direction", "r", "r_0", "kx_0", "ky_0", "kT", "kx", "ky"), rows)

    tabulate(method, table_for)
    step("ex", LENGTH, method, float(shares.torque_of_shears[0]))
    step("ey", LENGTH, method, float(shares.torque_of_shears[1]))


def leg_shears(plan: Plan, V2: float, V3: float, T: float) -> list[float]:
    """Positive from each leg's first point to its second."""
    shares = shear_shares(plan)
    method = CLOSED_CELLS if shares.closed else OPEN_SECTION
    if not shares.carries_torque:
        note("These legs meet at a point or lie on a line, so they carry no torque: torsion is not checked.", method)
    if shares.across is not None:
        note("These legs are parallel, so they carry no shear across them: that shear is not checked.", method)
    show_shares(plan, shares)
    return [
        step(f"V, {leg.name}", FORCE, method, kx * V2 + ky * V3 + kT * T)
        for leg, (kx, ky, kT) in zip(plan.legs, shares.of_each_leg.tolist(), strict=True)
    ]
