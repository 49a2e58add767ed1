"""Strain compatibility for one section, one set of materials and one direction of the neutral axis."""

import math
from functools import cached_property, lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from corewall.core.aci import Aci
from corewall.core.flexure import ECU, PHI_TENSION, phi_with_axial_force
from corewall.core.maths import Array, Flags
from corewall.core.roots import solve_bracketed
from corewall.core.walls.actions import model_of
from corewall.core.walls.force_curve import ForceCurve
from corewall.core.walls.section import CrossSection
from corewall.core.working import recording

_BLOCK_DEPTHS = 1024  # bounds the memory
DEPTH_SAMPLES = np.concatenate([[1e-12], np.linspace(0, 1, 41)[1:] ** 2])
TRANSITION_SAMPLES = np.linspace(0, 1, 49)


class State(NamedTuple):
    """Nominal actions at the crushing strain. Moments are about the section's origin: M in the direction of bending,
    and M_cross positive if it compresses the side 90 degrees anticlockwise from that."""

    c: Array
    Cc: Array  # in the concrete, net of the bars that displace it
    Fs: Array  # in the bars, compression positive
    Mc: Array
    Ms: Array
    M_cross: Array
    et: Array

    @property
    def P(self) -> Array:
        return self.Cc + self.Fs

    @property
    def M(self) -> Array:
        return self.Mc + self.Ms


class Bending:
    """`angle` points from the neutral axis to the compressed side, in degrees anticlockwise from +x."""

    def __init__(self, aci: Aci, section: CrossSection, fc: float, fy: float, angle: float) -> None:
        self.aci, self.section, self.fc, self.fy = aci, section, fc, fy
        model = model_of(aci, section, fc, fy)
        self.block_stress, self.beta1 = model.block_stress, model.beta1
        cos, sin = (round(f(math.radians(angle)), 15) for f in (math.cos, math.sin))
        self._axis = model.axes(np.array([complex(cos, sin)]))
        self._to_own_axes = np.array([[1.0, 0.0, 0.0], [0.0, cos, -sin], [0.0, sin, cos]])
        self.top, self.depth, self.dt = map(float, self._axis.measures.ravel().tolist())
        self._covered = self.depth / self.beta1
        # Bars that cannot yield at the crushing strain reach their limit only as c grows without bound.
        self._squashed = self.dt / max(1 - fy / model.face_stress, 1e-12)
        self._curve = ForceCurve(self._axis, self._covered * DEPTH_SAMPLES[0], max(self._covered, self._squashed))

    @property
    def d(self) -> Array:
        """The depth of each bar."""
        return self._axis.bar_depths_and_holes()[0].ravel()

    def axial_force(self, c: Array) -> Array:
        return self._curve.force(c)

    def state(self, c: Array) -> State:
        if len(c) > _BLOCK_DEPTHS:
            blocks = (self.state(c[i : i + _BLOCK_DEPTHS]) for i in range(0, len(c), _BLOCK_DEPTHS))
            return State(*map(np.concatenate, zip(*blocks, strict=True)))
        concrete, steel = ((part[0] @ self._to_own_axes).T for part in self._axis.parts(c[None, :]))
        return State(c, concrete[0], steel[0], concrete[1], steel[1], concrete[2] + steel[2], ECU * (self.dt / c - 1))

    def block(self, c: float) -> Array:
        """The gross area within the stress block, and its first moments in the senses of M and M_cross."""
        return np.asarray(self._axis.block(np.array([[c]]))[0, 0] @ self._to_own_axes)

    def depth_at_strain(self, et: float) -> float:
        return self.dt * ECU / (ECU + et)

    @cached_property
    def Pb(self) -> float:
        """Pn at balanced strain."""
        return float(self.axial_force(np.array([self.depth_at_strain(self.fy / self.aci.Es)]))[0])

    def phi(self, c: Array, Pn: Array | None = None) -> Array:
        """`Pn` is the axial force at those depths, if it is already known."""
        Pn = self.axial_force(c) if Pn is None else Pn
        et = ECU * (self.dt / c - 1)
        with recording(None):
            return np.asarray(phi_with_axial_force(self.aci, et, self.fy, Pn, self.Pb, self.fc, self.section.Ag))

    def sample_depths(self) -> Array:
        """From pure tension to pure compression."""
        covered, squashed = self._covered, self._squashed
        beyond = [c for c in (covered * 2, covered * 8, covered * 100, covered * 1e5) if c < squashed]
        return np.concatenate([covered * DEPTH_SAMPLES, [*beyond, squashed] if squashed > covered else []])

    @cached_property
    def _factored_curve(self) -> tuple[Array, Array]:
        """Depths, closer together where phi changes or the width steps, and phi Pn at each."""
        ety = self.fy / self.aci.Es
        first, last = self.depth_at_strain(ety + 0.003), self.depth_at_strain(ety)
        steps_in_width = -self._axis.ends[0].real.ravel() / self.beta1
        extra = [first + (last - first) * TRANSITION_SAMPLES, steps_in_width[steps_in_width > first]]
        P1 = 0.1 * self.fc * self.section.Ag
        if self.aci.edition >= 2025 and P1 < self.Pb < 1.625 * P1:  # the limit on phi then turns phi Pn back by itself
            extra.append(self._curve.depth(np.linspace(P1, self.Pb, 33)[:-1]))
        depths = np.unique(np.concatenate([self.sample_depths(), *extra]))
        forces = self.axial_force(depths)
        return depths, self.phi(depths, forces) * forces

    def at_nominal_force(self, P: Array) -> State:
        """P must lie between the strengths in tension and compression."""
        return self.state(self._curve.depth(P))

    def depth_at_nominal_force(self, P: Array) -> Array:
        return self._curve.depth(P)

    @cached_property
    def _turns(self) -> tuple[Flags, list[int]]:
        """Whether each stretch of the factored curve rises, and the samples at which it starts, turns and ends."""
        rising = np.diff(self._factored_curve[1]) >= 0
        return rising, [0, *(np.flatnonzero(rising[1:] != rising[:-1]) + 1).tolist(), len(rising)]

    @cached_property
    def _most_at_full_phi(self) -> float:
        """Below this Pu, phi is that for tension, and only one depth carries the force."""
        depths, forces = self._factored_curve
        last = max(int((self.phi(depths) < PHI_TENSION).argmax()) - 1, 0)
        return float(forces[last:].min())

    def at_factored_force(self, Pu: Array) -> State:
        """Where phi Pn = Pu. As phi falls with c, there may be several such depths: the least phi Mn is taken."""
        depths, forces = self._factored_curve
        Pu = np.minimum(np.maximum(Pu, forces.min()), forces.max())
        if len(Pu) and Pu.max() < self._most_at_full_phi:
            return self.at_nominal_force(Pu / PHI_TENSION)
        rising, turns = self._turns
        if len(turns) == 2:
            return self.state(self._solve(depths, forces, Pu))
        best_c, least = np.empty(len(Pu)), np.full(len(Pu), np.inf)
        for start, end in pairwise(turns):
            order = 1 if rising[start] else -1
            run_depths, run_forces = depths[start : end + 1][::order], forces[start : end + 1][::order]
            rows = np.flatnonzero((Pu >= run_forces[0]) & (Pu <= run_forces[-1]))
            if len(rows):
                c = self._solve(run_depths, run_forces, Pu[rows])
                moment = self.phi(c) * self.state(c).M
                lower = moment < least[rows]
                best_c[rows[lower]], least[rows[lower]] = c[lower], moment[lower]
        return self.state(best_c)

    def _solve(self, depths: Array, forces: Array, targets: Array) -> Array:
        """The depths at which phi Pn meets `targets`. `forces` ascend, and span the targets."""

        def residual(c: Array, which: np.ndarray) -> Array:
            force = self.axial_force(c)
            difference: Array = self.phi(c, force) * force - targets[which]
            return difference

        upper = np.maximum(np.searchsorted(forces, targets), 1)
        lower = upper - 1
        tolerance = self._curve.tolerance
        return solve_bracketed(
            residual, depths[lower], depths[upper], forces[lower] - targets, forces[upper] - targets, tolerance
        )


# A sheet asks about one section again and again, and so do the storeys of one wall.
bending_of = lru_cache(maxsize=64)(Bending)
