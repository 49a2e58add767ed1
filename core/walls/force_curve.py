"""The axial force against the depth of a held neutral axis, in closed form."""

import numpy as np

from corewall.core.maths import Array, Indices
from corewall.core.roots import solve_bracketed
from corewall.core.walls.actions import Axes


def _evaluate(terms: Array, c: Array) -> Array:
    force: Array = terms[0] + terms[1] / c + c * (terms[2] + c * terms[3])
    return force


class ForceCurve:
    """Pn = k0 + k1/c + k2 c + k3 c^2, for one axis. The terms change wherever a bar starts or stops yielding, or the
    stress block reaches a corner or either side of a bar's hole. `first` and `last` are the depths at its ends."""

    def __init__(self, axis: Axes, first: float, last: float) -> None:
        model = axis.model
        self.tolerance = 1e-10 * model.block_stress * model.section.Ag
        covered = axis.depth.item() / model.beta1
        concrete = [[first, -model.fy * model.section.Ast, 0.0, 0.0, 0.0], *_concrete_changes(axis)]
        concrete += [[c, 0.0, 0.0, 0.0, 0.0] for c in (8 * covered, 1000 * covered, last)]  # keeps brackets short
        self._has_slopes = any(change[4] for change in concrete)
        changes = np.concatenate([np.array(concrete).T, _bar_changes(axis, last)], axis=1)
        changes[0].clip(first, last, out=changes[0])
        changes = changes.take(changes[0].argsort(kind="stable"), axis=1)
        # Changes at one depth are taken together.
        complete = np.ones(changes.shape[1], bool)
        np.greater(changes[0, 1:], changes[0, :-1], out=complete[:-1])
        self._depths: Array = changes[0][complete]
        self._terms: Array = changes[1:].cumsum(axis=1).compress(complete, axis=1)
        # Once the block covers the section its force is constant. What round-off left of k2 and k3 would grow with c.
        beyond = self._terms[:, self._depths.searchsorted(covered * (1 - 1e-12)) :]
        beyond[0] += covered * (beyond[2] + covered * beyond[3])
        beyond[2:] = 0.0
        self._forces: Array = np.maximum.accumulate(_evaluate(self._terms, self._depths))

    def force(self, c: Array) -> Array:
        return _evaluate(self._terms.take(self._depths[1:].searchsorted(c, "right"), axis=1), c)

    def depth(self, P: Array) -> Array:
        """The least depth that carries P, or the end of the curve if none does."""
        P = P.clip(self._forces[0], self._forces[-1])
        piece = self._forces[1:].searchsorted(P)
        terms, low, high = self._terms.take(piece, axis=1), self._depths[piece], self._depths[1:][piece]
        if self._has_slopes:

            def residual(c: Array, which: Indices) -> Array:
                return _evaluate(terms.take(which, axis=1), c) - P[which]

            return solve_bracketed(
                residual, low, high, self._forces[piece] - P, self._forces[1:][piece] - P, self.tolerance
            )
        excess, k1, k2 = terms[0] - P, terms[1], terms[2]
        with np.errstate(all="ignore"):  # a level piece has no root of its own, and gets one of its ends
            q = (np.abs(excess) + np.sqrt(excess * excess - 4 * k1 * k2)) / 2
            c: Array = np.fmin(np.fmax(np.where(excess > 0, -k1 / q, q / k2), low), high)
        return c


def _concrete_changes(axis: Axes) -> list[list[float]]:
    """Rows of a depth c, and what is added to each term there."""
    stress, beta1, level = axis.model.block_stress, axis.model.beta1, 1e-6 * axis.depth.item()
    changes = []
    for start, end in zip(*axis.ends[:, :, 0, 0].tolist(), strict=True):
        if start.real == end.real:
            continue
        signed, upper, lower = (stress, start, end) if start.real > end.real else (-stress, end, start)
        a0, span, middle = -upper.real, upper.real - lower.real, (upper.imag + lower.imag) / 2
        # The slope of an edge that is almost level would swamp the other terms, and it bounds almost no area.
        slope = (lower.imag - upper.imag) / span if span > level else 0.0
        v = middle - slope * span / 2
        k0, k2, k3 = (
            signed * a0 * (slope * a0 / 2 - v),
            signed * (v - slope * a0) * beta1,
            signed * slope / 2 * beta1**2,
        )
        changes += [[a0 / beta1, k0, 0.0, k2, k3], [-lower.real / beta1, signed * span * middle - k0, 0.0, -k2, -k3]]
    return changes


def _bar_changes(axis: Axes, last: float) -> Array:
    """Columns of a depth c, and what is added to each term there."""
    model = axis.model
    (d,), (hole,) = axis.bar_depths_and_holes()
    area, face, fy = model.section.bar_areas, model.face_stress, model.fy
    changes = np.zeros((5, 4, len(d)))
    c, k0, k1, k2, _ = changes
    c[0], k0[0], k1[0] = d * (face / (face + fy)), (face + fy) * area, -face * area * d  # stops yielding in tension
    if fy < face:
        c[1], k0[1], k1[1] = d * (face / (face - fy)), (fy - face) * area, -k1[0]
    else:
        c[1] = last
    displaced, hole_top = model.block_stress * area, d - hole / 2
    rate = displaced / hole
    c[2], k0[2], k2[3] = hole_top / model.beta1, rate * hole_top, rate * model.beta1
    c[3], k0[3], k2[2] = (hole_top + hole) / model.beta1, -displaced - k0[2], -k2[3]
    return changes.reshape(5, -1)
