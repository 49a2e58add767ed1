"""The reference for the fast solvers: strain compatibility summed bar by bar, and biaxial bending one load at a time.

It is slow and plain on purpose. Change it only when a provision changes.
"""

import math
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from corewall.core.aci import Aci
from corewall.core.flexure import ECU, block_depth_factor, phi_with_axial_force
from corewall.core.maths import Array
from corewall.core.roots import solve_bracketed
from corewall.core.walls.section import CrossSection
from corewall.core.working import recording

_BLOCK_ELEMENTS = 32_768  # depths times bars in one block: bounds the memory, and stays in the cache
_SAMPLES = np.concatenate([[1e-12], np.linspace(0, 1, 41)[1:] ** 2])
_TRANSITION_SAMPLES = np.linspace(0, 1, 49)


class State(NamedTuple):
    """Nominal actions at the crushing strain. Moments are about the gross centroid: M in the direction of bending,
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
        self.aci, self.section, self.fc, self.fy, self.block_stress = aci, section, fc, fy, 0.85 * fc
        with recording(None):
            self.beta1 = float(block_depth_factor(aci, fc))
        cos, sin = (round(f(math.radians(angle)), 15) for f in (math.cos, math.sin))
        axes = np.array([[cos, -sin], [sin, cos]])
        ends = (section.edges.reshape(-1, 2) @ axes).reshape(-1, 4).tolist()
        self.top: float = max(edge[0] for edge in ends)
        self.depth: float = self.top - min(edge[0] for edge in ends)

        # The area above any depth is a sum over the edges that span some depth (Green's theorem).
        edges = []
        for u0, v0, u1, v1 in ends:
            if u0 > u1:
                edges.append((self.top - u0, u0 - u1, v0, v1 - v0, 1.0))
            elif u0 < u1:
                edges.append((self.top - u1, u1 - u0, v1, v0 - v1, -1.0))
        self._start, self._span, self._v, self._dv, sign = np.array(edges).T
        self._signed_span = sign * self._span
        self._area_linear, self._area_square = self._signed_span * self._v, self._signed_span * self._dv / 2

        self._bar_u, self._bar_v = (section.bar_positions @ axes).T
        self.d: Array = self.top - self._bar_u
        self.dt = float(self.d.max())
        # A bar displaces concrete gradually, as a square hole would, so that the axial force has no jumps.
        hole = np.minimum(np.sqrt(section.bar_areas), 2 * np.minimum(self.d, self.depth - self.d))
        hole = np.maximum(hole, 1e-9 * self.depth)
        self._hole_top, self._per_hole = self.d - hole / 2, 1 / hole
        self._block_rows = max(1, _BLOCK_ELEMENTS // (len(self.d) + len(edges)))

    def _fractions(self, c: Array) -> tuple[Array, Array, Array]:
        """For each depth c: the part of each edge in the block, that of each bar's hole, and each bar's stress."""
        a = self.beta1 * c[:, None]
        along_edge = np.minimum(np.maximum((a - self._start) / self._span, 0.0), 1.0)
        of_hole = np.minimum(np.maximum((a - self._hole_top) * self._per_hole, 0.0), 1.0)
        at_face = self.aci.Es * ECU
        stress = np.minimum(np.maximum(at_face - (at_face / c)[:, None] * self.d, -self.fy), self.fy)
        return along_edge, of_hole, stress

    def _blocks(self, values: Array) -> list[Array]:
        return [values[i : i + self._block_rows] for i in range(0, len(values), self._block_rows)]

    def axial_force(self, c: Array) -> Array:
        if len(c) > self._block_rows:
            return np.concatenate([self.axial_force(block) for block in self._blocks(c)])
        t, of_hole, stress = self._fractions(c)
        area = t @ self._area_linear + (t * t) @ self._area_square
        force: Array = self.block_stress * (area - of_hole @ self.section.bar_areas) + stress @ self.section.bar_areas
        return force

    def state(self, c: Array) -> State:
        if len(c) > self._block_rows:
            return State(*map(np.concatenate, zip(*map(self.state, self._blocks(c)), strict=True)))
        t, of_hole, stress = self._fractions(c)
        length, rise = t * self._span, t * self._dv
        weight = t * self._signed_span
        mean_v = self._v + rise / 2
        area = (weight * mean_v).sum(axis=1)
        about_u = (weight * (mean_v * (self.top - self._start - length / 2) - rise * length / 12)).sum(axis=1)
        about_v = (weight * (mean_v * mean_v + rise * rise / 12)).sum(axis=1) / 2
        holes, forces = of_hole * self.section.bar_areas, stress * self.section.bar_areas
        return State(
            c=c,
            Cc=self.block_stress * (area - holes.sum(axis=1)),
            Fs=forces.sum(axis=1),
            Mc=self.block_stress * (about_u - holes @ self._bar_u),
            Ms=forces @ self._bar_u,
            M_cross=self.block_stress * (about_v - holes @ self._bar_v) + forces @ self._bar_v,
            et=ECU * (self.dt / c - 1),
        )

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
        covered = self.depth / self.beta1
        yield_share = self.fy / (self.aci.Es * ECU)
        # Bars that cannot yield at the crushing strain reach their limit only as c grows without bound.
        squashed = self.dt / max(1 - yield_share, 1e-12)
        beyond = [c for c in (covered * 2, covered * 8, covered * 100, covered * 1e5) if c < squashed]
        return np.concatenate([covered * _SAMPLES, [*beyond, squashed] if squashed > covered else []])

    @cached_property
    def _nominal_curve(self) -> tuple[Array, Array]:
        """Depths, and Pn at each."""
        depths = self.sample_depths()
        return depths, np.maximum.accumulate(self.axial_force(depths))

    @cached_property
    def _factored_curve(self) -> tuple[Array, Array]:
        """Depths, closer together where phi changes or the width steps, and phi Pn at each."""
        ety = self.fy / self.aci.Es
        first, last = self.depth_at_strain(ety + 0.003), self.depth_at_strain(ety)
        steps_in_width = np.concatenate([self._start, self._start + self._span]) / self.beta1
        extra = [first + (last - first) * _TRANSITION_SAMPLES, steps_in_width[steps_in_width > first]]
        P1 = 0.1 * self.fc * self.section.Ag
        if self.aci.edition >= 2025 and P1 < self.Pb < 1.625 * P1:  # the limit on phi then turns phi Pn back by itself
            extra.append(self.at_nominal_force(np.linspace(P1, self.Pb, 33)[:-1]).c)
        depths = np.unique(np.concatenate([self.sample_depths(), *extra]))
        forces = self.axial_force(depths)
        return depths, self.phi(depths, forces) * forces

    def at_nominal_force(self, P: Array) -> State:
        """P must lie between the strengths in tension and compression."""
        depths, forces = self._nominal_curve
        return self.state(self._solve(depths, forces, np.minimum(np.maximum(P, forces[0]), forces[-1]), False))

    def at_factored_force(self, Pu: Array) -> State:
        """Where phi Pn = Pu. As phi falls with c, there may be several such depths: the least phi Mn is taken."""
        depths, forces = self._factored_curve
        Pu = np.minimum(np.maximum(Pu, forces.min()), forces.max())
        rising = np.diff(forces) >= 0
        turns = [0, *(np.flatnonzero(rising[1:] != rising[:-1]) + 1).tolist(), len(rising)]
        if len(turns) == 2:
            return self.state(self._solve(depths, forces, Pu, True))
        best_c, least = np.empty(len(Pu)), np.full(len(Pu), np.inf)
        for start, end in pairwise(turns):
            order = 1 if rising[start] else -1
            run_depths, run_forces = depths[start : end + 1][::order], forces[start : end + 1][::order]
            rows = np.flatnonzero((Pu >= run_forces[0]) & (Pu <= run_forces[-1]))
            if len(rows):
                c = self._solve(run_depths, run_forces, Pu[rows], True)
                moment = self.phi(c) * self.state(c).M
                lower = moment < least[rows]
                best_c[rows[lower]], least[rows[lower]] = c[lower], moment[lower]
        return self.state(best_c)

    def _solve(self, depths: Array, forces: Array, targets: Array, factored: bool) -> Array:
        """`forces` ascend, and span the targets."""

        def residual(c: Array, which: np.ndarray) -> Array:
            force = self.axial_force(c)
            difference: Array = (self.phi(c, force) * force if factored else force) - targets[which]
            return difference

        upper = np.maximum(np.searchsorted(forces, targets), 1)
        lower = upper - 1
        tolerance = 1e-10 * self.block_stress * self.section.Ag
        return solve_bracketed(
            residual, depths[lower], depths[upper], forces[lower] - targets, forces[upper] - targets, tolerance
        )


_SCAN = np.linspace(0.0, 360.0, 49)


class BiaxialStrength(NamedTuple):
    phi_Mn: Array  # 0 where the axial force alone, acting at the gross centroid, is too much
    angle: Array


def _design_moments(aci: Aci, section: CrossSection, Pu: Array, fc: float, fy: float, angle: float) -> np.ndarray:
    """As complex numbers that point to the compressed side."""
    bending = Bending(aci, section, fc, fy, angle)
    state = bending.at_factored_force(Pu)
    moments: np.ndarray = (
        bending.phi(state.c, state.P) * (state.M + 1j * state.M_cross) * np.exp(1j * np.radians(angle))
    )
    return moments


def biaxial_strength(
    aci: Aci, section: CrossSection, Pu: Array, Mux: Array, Muy: Array, fc: float, fy: float
) -> BiaxialStrength:
    """Positive Mux compresses the +y side, and positive Muy the +x side."""
    to_demand = np.exp(-1j * np.arctan2(Mux, Muy))  # turns the demand onto the real axis
    scan = np.array([_design_moments(aci, section, Pu, fc, fy, angle) for angle in _SCAN[:-1]]) * to_demand
    scan = np.vstack([scan, scan[:1]])
    # A contour that goes round the origin passes every direction; otherwise no ratio can be measured from it.
    turning = np.angle(scan[1:] * scan[:-1].conj())
    surrounds = np.abs(turning.sum(axis=0)) > np.pi
    bearing = np.angle(scan)
    crosses = (np.signbit(bearing[:-1]) != np.signbit(bearing[1:])) & (np.abs(np.diff(bearing, axis=0)) < np.pi)
    segment, load = np.nonzero(crosses & surrounds)

    def moments_at(angles: Array, which: np.ndarray) -> np.ndarray:
        rows = zip(angles.tolist(), load[which].tolist(), strict=True)
        return np.array(
            [_design_moments(aci, section, Pu[i : i + 1], fc, fy, angle)[0] * to_demand[i] for angle, i in rows]
        )

    ends = _SCAN[segment] + 360, _SCAN[segment + 1] + 360, bearing[segment, load], bearing[segment + 1, load]
    angles = solve_bracketed(lambda angle, which: np.angle(moments_at(angle, which)), *ends, 1e-9)
    # Either side of the root, since the contour jumps where the safe neutral-axis depth changes branch.
    every = np.arange(len(load))
    reach = np.minimum(*(moments_at(angles + nudge, every).real for nudge in (-1e-8, 1e-8)))
    phi_Mn, angle = np.zeros(len(Pu)), np.zeros(len(Pu))
    for i in np.argsort(-reach):  # the least is written last
        phi_Mn[load[i]], angle[load[i]] = max(reach[i], 0.0), angles[i] % 360
    return BiaxialStrength(phi_Mn, angle)
