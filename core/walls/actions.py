"""The force and moments in a section at the crushing strain, for many neutral axes at once.

A direction or a moment in the section's plane is a complex number, x + iy, that points to the compressed side.
"""

from functools import lru_cache
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from corewall.core.aci import Aci
from corewall.core.flexure import ECU, block_depth_factor, phi_with_axial_force
from corewall.core.maths import Array, Indices
from corewall.core.walls.section import CrossSection
from corewall.core.working import recording

Plane: TypeAlias = NDArray[np.complex128]

BLOCK_ELEMENTS = 32_768  # in one working array: bounds the memory, and stays in the cache


class SectionModel:
    """A section and its materials, laid out so that sums over the bars are matrix products."""

    def __init__(self, aci: Aci, section: CrossSection, fc: float, fy: float) -> None:
        self.aci, self.section, self.fc, self.fy, self.block_stress = aci, section, fc, fy, 0.85 * fc
        with recording(None):
            self.beta1 = float(block_depth_factor(aci, fc))
        self.face_stress = aci.Es * ECU  # in a bar at the compressed face, if it did not yield
        # c/dt at the two ends of the range in which phi follows the strain.
        self.tension_controlled, self.balanced = ECU / (ECU + fy / aci.Es + 0.003), ECU / (ECU + fy / aci.Es)
        self.bar_terms = np.ones((3, len(section.bar_areas)))  # rows of 1, x, y
        self.bar_terms[1:] = section.bar_positions.T
        self.bar_weights: Array = (self.bar_terms * section.bar_areas).T.copy()
        # A bar displaces concrete gradually, as a square hole would, so that the axial force has no jumps.
        self.holes: Array = np.sqrt(section.bar_areas)
        self.hole_terms: Array = self.bar_terms / self.holes
        self.widest_hole = float(self.holes.max())
        self.half_bars: Array = self.bar_weights.sum(axis=0) / 2
        self.edge_ends: Plane = np.ascontiguousarray(section.edges).view(np.complex128).transpose(1, 0, 2)

    def axes(self, toward: Plane) -> "Axes":
        """`toward` holds unit vectors from each neutral axis to its compressed side."""
        ends = self.edge_ends * toward.conj()
        heights = toward.view(np.float64).reshape(-1, 2) @ self.bar_terms[1:]
        top, bottom = ends[0].real.max(axis=0), ends[0].real.min(axis=0)
        lowest = heights.min(axis=1)
        least_cover = min((top - heights.max(axis=1)).min(), (lowest - bottom).min())
        ends -= top
        measures = np.array([top, top - bottom, top - lowest])[:, :, None]
        return Axes(self, toward[:, None], measures, ends[..., None], 2 * least_cover < self.widest_hole)


class Axes(NamedTuple):
    """Neutral axes at n angles. A depth c has the shape (n, k): any number of depths at each angle."""

    model: SectionModel
    toward: Plane
    measures: Array  # top, depth and dt
    ends: Plane  # of each edge, with the real part measured up from the compressed face: (2, edges, n, 1)
    holes_reach_a_face: bool

    @property
    def top(self) -> Array:
        """From the section's origin to the compressed face."""
        top: Array = self.measures[0]
        return top

    @property
    def depth(self) -> Array:
        depth: Array = self.measures[1]
        return depth

    @property
    def dt(self) -> Array:
        dt: Array = self.measures[2]
        return dt

    def take(self, which: Indices) -> "Axes":
        parts = self.toward[which], self.measures.take(which, axis=1), self.ends.take(which, axis=2)
        return Axes(self.model, *parts, self.holes_reach_a_face)

    def bar_depths_and_holes(self) -> tuple[Array, Array]:
        """Each has the shape (n, bars). A hole is made shallower where it would pass a face."""
        d = self.top - self.toward.view(np.float64) @ self.model.bar_terms[1:]
        room = np.maximum(2 * np.minimum(d, self.depth - d), 1e-9 * self.depth)
        return d, np.minimum(self.model.holes, room)

    def parts(self, c: Array, moments: bool = True) -> tuple[Array, Array]:
        """The actions of the concrete, net of the bars that displace it, and of the bars. The last axis holds the
        force and, if asked for, the moments about the section's origin that compress +x and +y."""
        a = np.minimum(self.model.beta1 * c, self.depth)
        steel, displaced = self._bars(c, a, 3 if moments else 1)
        return self.model.block_stress * (self._block(a, moments) - displaced), steel

    def block(self, c: Array) -> Array:
        """The gross area within the stress block, and its first moments."""
        return self._block(np.minimum(self.model.beta1 * c, self.depth), True)

    def force(self, c: Array) -> Array:
        concrete, steel = self.parts(c, moments=False)
        return (concrete + steel)[..., 0]

    def actions(self, c: Array) -> tuple[Array, Plane]:
        """Pn and Mn."""
        concrete, steel = self.parts(c)
        total = np.add(concrete, steel, order="C")
        return total[..., 0], total[..., 1:].view(np.complex128)[..., 0]

    def phi(self, c: Array, Pn: Array, Pb: Array) -> Array:
        model = self.model
        et = ECU * (self.dt / c - 1)
        with recording(None):
            return np.asarray(phi_with_axial_force(model.aci, et, model.fy, Pn, Pb, model.fc, model.section.Ag))

    def _bars(self, c: Array, a: Array, columns: int) -> tuple[Array, Array]:
        """Sums over the bars of stress, and of the share of each that lies in the block. Before it is clipped, each
        is a plane over the section."""
        model = self.model
        planes = np.empty((2, *c.shape, 3))
        gradient = model.face_stress / c
        planes[0, ..., 0], planes[1, ..., 0] = model.face_stress - gradient * self.top, a - self.top
        slopes = planes[..., 1:].view(np.complex128)[..., 0]
        slopes[0], slopes[1] = gradient * self.toward, self.toward
        stress_planes, block_planes = planes[0].reshape(-1, 3), planes[1].reshape(-1, 3)
        weights, sums = model.bar_weights[:, :columns], np.empty((2, c.size, columns))
        shallower = model.holes / self.bar_depths_and_holes()[1] if self.holes_reach_a_face else None
        count = max(1, BLOCK_ELEMENTS // len(weights))
        for start in range(0, c.size, count):
            rows = slice(start, start + count)
            work = stress_planes[rows] @ model.bar_terms
            np.matmul(work.clip(-model.fy, model.fy, out=work), weights, out=sums[0, rows])
            np.matmul(block_planes[rows], model.hole_terms, out=work)
            if shallower is not None:
                work *= shallower[np.arange(start, start + len(work)) // c.shape[1]]
            np.matmul(work.clip(-0.5, 0.5, out=work), weights, out=sums[1, rows])
        sums = sums.reshape(2, *c.shape, columns)
        return sums[0], sums[1] + model.half_bars[:columns]

    def _block(self, a: Array, moments: bool) -> Array:
        """The area of the stress block and its first moments, by Green's theorem. With heights h measured from the
        block's lower edge, that edge adds nothing, so only the part of each side above it is summed."""
        sums = np.zeros((3, *a.shape))
        area, about_h, about_v = sums[0], sums[1], sums[2]
        count = max(1, BLOCK_ELEMENTS // a.size)
        for start in range(0, self.ends.shape[1], count):
            ends = self.ends[:, start : start + count]
            h = ends.real + a
            size = np.abs(h)
            above = (h + size) / 2
            p0, p1, v0, v1 = above[0], above[1], ends[0].imag, ends[1].imag
            both, dv = p0 + p1, v1 - v0
            run = dv * both / (size[0] + size[1] + 1e-300)
            strip = run * both
            area += np.add.reduce(strip)
            if moments:
                rise = p1 - p0
                about_h += np.add.reduce(strip * both - run * p0 * p1)
                about_v += np.add.reduce(strip * (v0 + v1 + np.sign(rise) * (dv - run)) + run * run * rise / 3)
        area /= 2
        if not moments:
            return sums[0, ..., None]
        first_moment = (about_h / 6 + area * (self.top - a) + 0.25j * about_v) * self.toward
        sums[1], sums[2] = first_moment.real, first_moment.imag
        return sums.transpose(1, 2, 0)


# A sheet asks about one section again and again, and so do the storeys of one wall.
model_of = lru_cache(maxsize=64)(SectionModel)
