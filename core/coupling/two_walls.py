"""Elastic analysis of two walls joined by a beam at every floor.

A plane frame: walls are line elements on a fixed base, beams span between rigid arms, and floors keep the two walls'
sway equal. The opening's centreline is vertical, so a wall that changes length steps at its outer edge.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from corewall.core.errors import require
from corewall.core.maths import Array, at_most
from corewall.core.provision import assumption
from corewall.core.units import RATIO
from corewall.core.working import note, step

FRAME_MODEL = assumption("Coupled walls: an elastic plane frame with rigid arms, equal sway and a fixed base")

MOST_STOREYS = 250


@dataclass(frozen=True)
class Storeys:
    """From the lowest up. The beam and the force are at the top of their storey. Pairs have the shape (2, storeys)."""

    height: Array
    lw: Array  # a pair
    tw: Array  # a pair
    ln: Array
    h: Array
    bw: Array
    span: Array  # the beam's flexible length
    Ec: Array
    force: Array


class Walls(NamedTuple):
    """Multiples of the gross stiffness. A shear factor of None leaves shear deformation out."""

    flexural: float
    axial: float = 1.0
    shear: float | None = None  # x Ec Ag


class Response(NamedTuple):
    """Wall actions are at the bottom of each storey. N is tension in wall 1 and compression in wall 2, for forces
    that act from wall 1 toward wall 2."""

    beam_shear: Array
    N: Array
    M: Array  # a pair
    V: Array  # a pair
    displacement: Array
    drift: Array
    coupling: Array  # N l over the overturning moment


def _bending_stiffness(EI: Array, L: Array, shear_parameter: Array | float) -> Array:
    """For each element, on (sway, rotation) at its two ends."""
    near, far, one = (4 + shear_parameter) * L**2, (2 - shear_parameter) * L**2, np.ones_like(L)
    matrix = np.array(
        [
            [12 * one, 6 * L, -12 * one, 6 * L],
            [6 * L, near, -6 * L, far],
            [-12 * one, -6 * L, 12 * one, -6 * L],
            [6 * L, far, -6 * L, near],
        ]
    )
    return np.asarray(matrix * EI / (L**3 * (1 + shear_parameter))).transpose(2, 0, 1)


class _Elements(NamedTuple):
    """One for each storey: stiffness on its own end movements, and those from the ten freedoms of two floors."""

    stiffness: Array
    movements: Array

    def end_forces(self, freedoms: Array) -> Array:
        forces: Array = np.einsum("nij,njk,nk->ni", self.stiffness, self.movements, freedoms)
        return forces


# A floor's freedoms are its sway, then each wall's rise at the opening's centreline and its slope. At a distance x
# toward wall 2, a wall's rise is that at the centreline less x times the slope.
_SWAY, _RISE, _SLOPE, _ABOVE = 0, (1, 3), (2, 4), 5


def _wall_elements(storeys: Storeys, walls: Walls, wall: int) -> tuple[_Elements, _Elements]:
    """In bending, and axial."""
    count, L, lw = len(storeys.height), storeys.height, storeys.lw[wall]
    EA = storeys.Ec * lw * storeys.tw[wall]
    EI = walls.flexural * EA * lw**2 / 12
    shear_parameter = 0.0 if walls.shear is None else 12 * EI / (walls.shear * EA * L**2)
    bending = np.zeros((count, 4, 10))
    bending[:, range(4), [_SWAY, _SLOPE[wall], _ABOVE + _SWAY, _ABOVE + _SLOPE[wall]]] = 1
    x = (2 * wall - 1) * (storeys.ln + lw) / 2
    stretch = np.zeros((count, 1, 10))
    for floor, sign in ((0, -1), (_ABOVE, 1)):
        stretch[:, 0, floor + _RISE[wall]], stretch[:, 0, floor + _SLOPE[wall]] = sign, -sign * x
    axial_stiffness = (walls.axial * EA / L)[:, None, None]
    return _Elements(_bending_stiffness(EI, L, shear_parameter), bending), _Elements(axial_stiffness, stretch)


def _beam_elements(storeys: Storeys, beam_factor: Array) -> _Elements:
    movements = np.zeros((len(storeys.height), 4, 10))
    for wall in (0, 1):
        movements[:, 2 * wall, _ABOVE + _RISE[wall]] = 1
        movements[:, 2 * wall, _ABOVE + _SLOPE[wall]] = -(2 * wall - 1) * storeys.span / 2
        movements[:, 2 * wall + 1, _ABOVE + _SLOPE[wall]] = -1
    EI = beam_factor * storeys.Ec * storeys.bw * storeys.h**3 / 12
    return _Elements(_bending_stiffness(EI, storeys.span, 0.0), movements)


def analyse(storeys: Storeys, walls: Walls, beam_factor: Array) -> Response:
    """`beam_factor` is Ie/Ig with shear deformation included."""
    count = len(storeys.height)
    arm = storeys.ln + storeys.lw.sum(axis=0) / 2
    require(count <= MOST_STOREYS, f"there are more than {MOST_STOREYS} storeys")
    require(at_most(storeys.h, storeys.height), "a beam is deeper, at {h:length}, than its storey is high", h=storeys.h)
    require(
        at_most(storeys.span, arm),
        "span = {span:length} is more than the distance between the walls' centres",
        span=storeys.span,
    )
    overturning = np.cumsum(np.cumsum(storeys.force[::-1]) * storeys.height[::-1])[::-1]
    require(overturning[0] != 0, "the forces give no moment at the base, so there is no degree of coupling")
    (bending_1, axial_1), (bending_2, axial_2) = (_wall_elements(storeys, walls, wall) for wall in (0, 1))
    beams = _beam_elements(storeys, beam_factor)
    per_storey = sum(
        np.einsum("nji,njk,nkl->nil", e.movements, e.stiffness, e.movements)
        for e in (bending_1, axial_1, bending_2, axial_2, beams)
    )
    stiffness, loads = np.zeros((5 * count + 5,) * 2), np.zeros(5 * count + 5)
    for storey, block in enumerate(np.asarray(per_storey)):
        stiffness[5 * storey : 5 * storey + 10, 5 * storey : 5 * storey + 10] += block
    loads[_ABOVE + _SWAY :: 5] = storeys.force
    scale = 1 / np.sqrt(np.diag(stiffness)[5:])  # sways and slopes differ by many orders of magnitude
    solved = scale * np.linalg.solve(stiffness[5:, 5:] * np.outer(scale, scale), scale * loads[5:])
    floors = np.concatenate([np.zeros(5), solved]).reshape(-1, 5)
    freedoms = np.hstack([floors[:-1], floors[1:]])
    ends = np.array([bending_1.end_forces(freedoms), bending_2.end_forces(freedoms)])
    N = axial_1.end_forces(freedoms)[:, 0]
    coupling = np.divide(N * arm, overturning, out=np.zeros(count), where=overturning != 0)
    note("Displacements are elastic, under the forces given.", FRAME_MODEL)
    N_base, lever, M_base = N[0], arm[0], overturning[0]
    step("degree of coupling", RATIO, FRAME_MODEL, N_base * lever / M_base)
    sway = floors[:, _SWAY]
    return Response(
        -beams.end_forces(freedoms)[:, 0],
        N,
        -ends[:, :, 1],
        -ends[:, :, 0],
        sway[1:],
        np.diff(sway) / storeys.height,
        coupling,
    )
