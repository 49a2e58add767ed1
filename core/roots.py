"""Finds many roots at once, each within its own bracket."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from corewall.core.maths import Array

_MOST_ITERATIONS = 200


def solve_bracketed(
    residual: Callable[[Array, NDArray[np.intp]], Array],
    a: Array,
    b: Array,
    fa: Array,
    fb: Array,
    tolerance: float,
    width: float = 0.0,
) -> Array:
    """Anderson and Bjorck's false position. `residual(x, which)` evaluates the problems numbered `which`.

    `fa` and `fb` are the residuals at the ends, and may not have the same sign. At a jump, it converges on the jump,
    to within `width` or else to round-off.

    (Importing scipy for this would cost more than the whole add-in's start-up.)
    """
    roots = np.where(np.abs(fa) <= np.abs(fb), a, b)
    which = np.flatnonzero((np.abs(fa) > tolerance) & (np.abs(fb) > tolerance))
    a, b, fa, fb = a[which], b[which], fa[which], fb[which]
    for iteration in range(_MOST_ITERATIONS):
        if not len(which):
            return roots
        stalled = iteration > 8 and iteration % 2 == 0
        x = (a + b) / 2 if stalled else b - fb * (b - a) / (fb - fa)
        fx = residual(x, which)
        roots[which] = x
        open_ = np.abs(fx) > tolerance
        if iteration > 8:
            open_ &= np.abs(b - a) > width + 1e-13 * (np.abs(a) + np.abs(b))
        remaining = np.count_nonzero(open_)
        if not remaining:
            return roots
        shrink = 1 - fx / fb
        crossed = shrink > 1
        a, fa = np.where(crossed, b, a), np.where(crossed, fb, fa * np.where(shrink > 0, shrink, 0.5))
        b, fb = x, fx
        if remaining < len(which):
            which, a, b, fa, fb = which[open_], a[open_], b[open_], fa[open_], fb[open_]
    raise ArithmeticError("the search for a root did not converge")
