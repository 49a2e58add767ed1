"""How a change of steel would change the flexural strength, to first order, from one trial.

For a neutral axis at one angle, a bar adds its force times its distance from the edge of the stress block, where the
concrete that balances it acts. Each angle gives one linear condition on where the steel is.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from corewall.core.aci import Aci
from corewall.core.flexure import ECU
from corewall.core.maths import Array
from corewall.core.walls.bending import bending_of
from corewall.core.walls.legs.section import LegSection
from corewall.core.walls.section import CrossSection
from corewall.core.walls.storey.check import Bent
from corewall.core.walls.storey.model import Storey
from corewall.core.walls.strength import design_axial_limits

STATIONS = np.linspace(0.0, 1.0, 33)  # along each leg


class Condition(NamedTuple):
    shortfall: float  # as a share of the demand: below 0, there is strength to spare
    worth: Array  # by leg and station: the share of the demand that a unit area of steel there would add


class _Solved(NamedTuple):
    section: CrossSection
    angle: float
    bands: tuple[int, list[tuple[float, float]]] | None  # the axis across the bending, and where steel counts
    Mu: Array
    seismic: NDArray[np.bool_]
    phi_Mn: Array
    phi: Array
    c: Array


class FlexureModel:
    def __init__(self, aci: Aci, bent: Sequence[Bent], angles: set[float]) -> None:
        """`angles` holds those that have governed in earlier trials, and gains those that govern in this one."""
        self.aci, self.storeys = aci, [one.storey for one in bent]
        self.legs: LegSection = self.storeys[0].section
        whole, worst = self.legs.section, max(bent, key=lambda one: one.flexure.governing.ratio).flexure.governing
        for demand in (worst, max(bent, key=lambda one: one.flexure.seismic_ratio).flexure.governing):
            if demand.free and demand.phi_Mn > 0:
                angles -= {angle for angle in angles if abs(angle - demand.angle) < 2}
                angles.add(demand.angle)
        square = {face.angle for face in bent[0].flexure.faces if face.sense > 0 or not self._is_reversible(face.axis)}
        Pu = [storey.forces.Pu for storey in self.storeys]
        self._solved = [self._solve(whole, angle, self.storeys, Pu, None) for angle in sorted(angles | square)]
        for one in bent:
            for face in (face for face in one.flexure.faces if face.section is not whole):
                bands = 1 - face.axis, self.legs.bands(face.axis, one.storey.overhang)
                self._solved.append(self._solve(face.section, face.angle, [one.storey], [face.P], bands))

    def _is_reversible(self, axis: int) -> bool:
        return self.legs.section.is_symmetric(axis) and not any(storey.signed.any() for storey in self.storeys)

    def _solve(
        self,
        section: CrossSection,
        angle: float,
        storeys: Sequence[Storey],
        forces: Sequence[Array],
        bands: tuple[int, list[tuple[float, float]]] | None,
    ) -> _Solved:
        fc, fy, _, _ = storeys[0].materials
        toward = np.array([math.cos(math.radians(angle)), math.sin(math.radians(angle))]) @ self.legs.rotation
        Mu = np.concatenate(
            [storey.combine(toward, np.array([storey.forces.M3, storey.forces.M2])) for storey in storeys]
        )
        Pu, bending = np.concatenate(forces), bending_of(self.aci, section, fc, fy, angle)
        carried = np.clip(Pu, *design_axial_limits(self.aci, section, fc, fy))
        state = bending.at_factored_force(carried)
        phi = bending.phi(state.c, state.P)
        # Tension that the bars cannot carry yet would act at the far face.
        phi_Mn = phi * state.M + np.minimum(Pu - carried, 0.0) * bending.top
        seismic = np.concatenate([storey.forces.seismic for storey in storeys])
        return _Solved(section, angle, bands, Mu, seismic, phi_Mn, phi, state.c)

    def conditions(self, target: float, seismic_target: float) -> list[Condition]:
        found = []
        for solved in self._solved:
            wanted = solved.Mu / np.where(solved.seismic, seismic_target, target)
            at = int(np.argmax(wanted - solved.phi_Mn))
            scale = max(abs(wanted[at]), abs(solved.phi_Mn[at]), 1.0)
            worth = solved.phi[at] * self._moment_per_area(solved, float(solved.c[at])) / scale
            found.append(Condition(float(wanted[at] - solved.phi_Mn[at]) / scale, worth))
        return [*found, *self._axial_conditions(target)]

    def _moment_per_area(self, solved: _Solved, c: float) -> Array:
        fc, fy, _, _ = self.storeys[0].materials
        bending = bending_of(self.aci, solved.section, fc, fy, solved.angle)
        points = _curtain_points(self.legs)
        toward = math.cos(math.radians(solved.angle)), math.sin(math.radians(solved.angle))
        depth = bending.top - (points - solved.section.origin) @ toward
        stress = np.clip(self.aci.Es * ECU * (1 - depth / c), -fy, fy)
        moment = stress * (min(bending.beta1 * c, bending.depth) - depth)
        if solved.bands:
            across = points[..., solved.bands[0]]
            moment = moment * np.logical_or.reduce([(across > low) & (across < high) for low, high in solved.bands[1]])
        return np.asarray(moment.mean(axis=1))

    def _axial_conditions(self, target: float) -> list[Condition]:
        section, (fc, fy, _, _) = self.legs.section, self.storeys[0].materials
        Pu = np.concatenate([storey.forces.Pu for storey in self.storeys]) / target
        tension, compression = map(float, design_axial_limits(self.aci, section, fc, fy))
        everywhere = np.ones((len(self.legs.given), len(STATIONS)))
        per_area = 0.52 * (min(fy, self.aci.pick(80_000, 550)) - 0.85 * fc)
        found = [Condition(float(Pu.max()) / compression - 1, everywhere * per_area / compression)]
        if Pu.min() < 0:
            found.append(Condition(float(Pu.min()) / tension - 1, everywhere / section.Ast))
        return found


def _curtain_points(section: LegSection) -> Array:
    """By leg, curtain and station."""
    points = []
    for leg, (low, high), own in zip(section.plan.legs, section.plan.extents, section.placed, strict=True):
        offset = leg.t / 2 - 1.2 * own.cover
        ends = np.array([[leg.point(s, side * offset) for s in (low, high)] for side in (-1, 1)])
        points.append(ends[:, :1] + STATIONS[:, None] * (ends[:, 1:] - ends[:, :1]))
    return np.array(points)
