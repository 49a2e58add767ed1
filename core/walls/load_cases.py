"""Solves biaxial loads on one section, each by the quickest method that is sure for it."""

import numpy as np

from corewall.core.maths import Array, Indices
from corewall.core.walls.angle_search import search_angles
from corewall.core.walls.newton import refine
from corewall.core.walls.surface import Estimate, Surface
from corewall.core.walls.tracing import trace

_MOST_AT_ONCE = 512
_MOST_ABOVE_ESTIMATE = 1.06  # a strength further above its estimate may not be the nearest crossing
_SQUARELY = 0.7  # the least sine of the angle between the contour and the radial, at a crossing that is taken as alone
_STALLED = 0.3  # the least pace of the contour there, as a share of that of the quickest part nearby
_NIL = 1e-6  # of the concrete's force times the section's size: a smaller contour is too near round-off to trace
_SAME = 1e-4  # strengths within this share are one crossing, found twice


def _batches(cases: Indices, size: int) -> list[Indices]:
    size = max(size, 1)
    return [cases[i : i + size] for i in range(0, len(cases), size)]


class LoadCases:
    """The distinct pairs of axial force and direction among some loads, with an estimate of the strength for each.
    `phi_Mn` is NaN for a case until it is solved."""

    def __init__(self, surface: Surface, Pu: Array, Mux: Array, Muy: Array) -> None:
        self._surface, self._Mux, self._Muy = surface, Mux + 0.0, Muy + 0.0  # with no negative zero
        sides = (np.abs(Mux), np.abs(Muy)) if surface.is_doubly_symmetric else (self._Mux, self._Muy)
        distinct, self.of_load = np.unique(Pu + 1j * np.arctan2(*sides), return_inverse=True)
        self.Pu, self._toward = distinct.real, np.exp(1j * distinct.imag)
        batches = _batches(np.arange(len(distinct)), _MOST_AT_ONCE)
        parts = [surface.estimate(self.Pu[rows], self._toward[rows]) for rows in batches]
        self.estimate = parts[0] if len(parts) == 1 else Estimate(*map(np.concatenate, zip(*parts, strict=True)))
        self.phi_Mn, self._angle = np.full((2, len(distinct)), np.nan)

    def solve(self, cases: Indices) -> None:
        """No case's answer depends on which others are solved with it."""
        surface, estimate, section = self._surface, self.estimate, self._surface.model.section
        size = min(_MOST_AT_ONCE, 500_000 // (len(section.bars) + 8 * len(section.edges)))
        for rows in _batches(cases[estimate.is_plain[cases]], size):
            self._refine(rows)
        cases = cases[~(self.phi_Mn[cases] <= _MOST_ABOVE_ESTIMATE * estimate.phi_Mn[cases])]
        if not len(cases):
            return
        self.phi_Mn[cases] = np.nan
        # Only the search says whether a contour goes round the origin, and only tracing finds every notch.
        for rows in _batches(cases[~estimate.is_clear[cases]], size // 8):
            self._keep_nearer(rows, *search_angles(surface.scan, self.Pu[rows], self._toward[rows]))
        is_nil = self.phi_Mn[cases] < _NIL * surface.model.block_stress * section.Ag * section.size
        for rows in _batches(cases[~is_nil], size // 32):
            self._keep_nearer(rows, *trace(surface, self.Pu[rows], self._toward[rows], estimate.near[rows]))

    def _refine(self, cases: Indices) -> None:
        """Leaves unsolved a case whose contour leans or stalls at the crossing, since it may turn back close by."""
        surface, toward = self._surface, self._toward[cases]
        phi_Mn, self._angle[cases], run = refine(surface.model, self.Pu[cases], toward, self.estimate.start[cases])
        if not surface.is_rectangle:
            run = surface.rounded(run * toward) / surface.rounded(toward)
            phi_Mn[run.imag < np.maximum(_SQUARELY * np.abs(run), _STALLED * self.estimate.stride[cases])] = np.nan
        self.phi_Mn[cases] = phi_Mn

    def _keep_nearer(self, cases: Indices, phi_Mn: Array, angle: Array) -> None:
        nearer = ~(self.phi_Mn[cases] <= phi_Mn * (1 + _SAME))
        self.phi_Mn[cases[nearer]], self._angle[cases[nearer]] = phi_Mn[nearer], angle[nearer]

    def angles(self, loads: Indices | int) -> Array:
        """Of the neutral axis under loads that have been solved, in degrees from 0 up to 360."""
        case = self.of_load[loads]
        angle = np.degrees(self._angle[case])
        if self._surface.is_doubly_symmetric:
            angle = np.where(self._Muy[loads] < 0, 180 - angle, angle) * np.copysign(1.0, self._Mux[loads])
        return np.asarray((angle * (self.phi_Mn[case] > 0)).round(9) % 360)
