"""Solves biaxial loads on one section, each by the quickest method that is sure for it."""

import numpy as np

from corewall.core.maths import Array, Flags, Indices
from corewall.core.walls.angle_search import DesignCurves, least_of_each, search_angles
from corewall.core.walls.newton import refine
from corewall.core.walls.surface import Estimate, Surface

_MOST_AT_ONCE = 512
_MOST_ABOVE_ESTIMATE = 1.06  # a strength further above its estimate may not be the nearest crossing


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
        model, estimate = self._surface.model, self.estimate
        size = min(_MOST_AT_ONCE, 500_000 // (len(model.section.bars) + 8 * len(model.section.edges)))
        for rows in _batches(cases[estimate.is_plain[cases]], size):
            self.phi_Mn[rows], self._angle[rows] = refine(
                model, self.Pu[rows], self._toward[rows], estimate.start[rows]
            )
        cases = cases[~self._are_believable(cases)]
        if not len(cases):
            return
        self.phi_Mn[cases] = np.nan
        # Near the origin both methods are used, since either may find a crossing that the other misses.
        crossed = _batches(cases[estimate.phi_Mn[cases] > 0], size // 16)
        doubtful = [cases[~estimate.is_clear[cases]], *map(self._solve_from_many_starts, crossed)]
        for rows in _batches(np.unique(np.concatenate(doubtful)), size // 8):
            phi_Mn, angle = search_angles(self._surface.scan, self.Pu[rows], self._toward[rows])
            nearer = ~(self.phi_Mn[rows] <= phi_Mn)
            self.phi_Mn[rows[nearer]], self._angle[rows[nearer]] = phi_Mn[nearer], angle[nearer]

    def _are_believable(self, cases: Indices) -> Flags:
        return np.asarray(self.phi_Mn[cases] <= _MOST_ABOVE_ESTIMATE * self.estimate.phi_Mn[cases])

    def _solve_from_many_starts(self, cases: Indices) -> Indices:
        """Takes the nearest of the crossings that are found, and returns the cases that may have a nearer one."""
        model = self._surface.model
        load, starts = self._surface.starts(self.Pu[cases], self.estimate.near[cases])
        phi_Mn, angle = refine(model, self.Pu[cases[load]], self._toward[cases[load]], starts)
        found = np.flatnonzero(phi_Mn > 0)
        nearest, farthest = (found[least_of_each(sign * phi_Mn[found], load[found])] for sign in (1, -1))
        solved, alone = cases[load[nearest]], phi_Mn[farthest] < phi_Mn[nearest] * (1 + 1e-5)
        self.phi_Mn[solved], self._angle[solved] = phi_Mn[nearest], angle[nearest]
        # At a fold, a crossing counts only if it is at the safe depth for its angle.
        is_folded = self.estimate.is_folded[solved]
        if len(rows := solved[is_folded]):
            safe = DesignCurves(model, self._angle[rows]).moments(self.Pu[rows, None])[:, 0]
            self.phi_Mn[rows[np.abs(safe / (self.phi_Mn[rows] * self._toward[rows]) - 1) > 1e-4]] = np.nan
        sure = np.where(is_folded, alone & (self.phi_Mn[solved] > 0), alone | self._are_believable(solved))
        return np.setdiff1d(cases, solved[sure], assume_unique=True)

    def angles(self, loads: Indices | int) -> Array:
        """Of the neutral axis under loads that have been solved, in degrees from 0 up to 360."""
        case = self.of_load[loads]
        angle = np.degrees(self._angle[case])
        if self._surface.is_doubly_symmetric:
            angle = np.where(self._Muy[loads] < 0, 180 - angle, angle) * np.copysign(1.0, self._Mux[loads])
        return np.asarray((angle * (self.phi_Mn[case] > 0)).round(9) % 360)
