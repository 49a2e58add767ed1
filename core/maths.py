"""The vocabulary of formulas. Each function takes one number or an array, and is quick on one number."""

import math
from collections.abc import Sequence
from functools import reduce
from typing import Any, TypeAlias, TypeVar, cast, overload

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[np.float64]
Num: TypeAlias = float | Array
Mask: TypeAlias = bool | np.bool_ | NDArray[np.bool_]
Flags: TypeAlias = NDArray[np.bool_]
Indices: TypeAlias = NDArray[np.intp]
Label: TypeAlias = str | NDArray[np.str_]

_N = TypeVar("_N", bound=Num)

# Converting units must not move a value that sits on a threshold to either side of it.
_ROUND_OFF = 1e-9


def sqrt(x: _N) -> _N:
    return cast(_N, np.sqrt(x) if isinstance(x, np.ndarray) else math.sqrt(x))


def sin(degrees: _N) -> _N:
    return cast(_N, np.sin(np.radians(degrees)) if isinstance(degrees, np.ndarray) else math.sin(math.radians(degrees)))


def cos(degrees: _N) -> _N:
    return cast(_N, np.cos(np.radians(degrees)) if isinstance(degrees, np.ndarray) else math.cos(math.radians(degrees)))


def atan(x: _N) -> _N:
    """In degrees."""
    return cast(_N, np.degrees(np.arctan(x)) if isinstance(x, np.ndarray) else math.degrees(math.atan(x)))


def ceil(x: float) -> float:
    return float(math.ceil(x))


def magnitude(x: _N) -> _N:
    return cast(_N, abs(x))


@overload
def minimum(*values: float) -> float: ...
@overload
def minimum(*values: Num) -> Num: ...
def minimum(*values: Any) -> Any:
    return reduce(np.minimum, values) if np.ndarray in map(type, values) else min(values)


@overload
def maximum(*values: float) -> float: ...
@overload
def maximum(*values: Num) -> Num: ...
def maximum(*values: Any) -> Any:
    return reduce(np.maximum, values) if np.ndarray in map(type, values) else max(values)


def clip(x: _N, low: Num, high: Num) -> _N:
    if type(x) is type(low) is type(high) is float:
        return cast(_N, min(max(x, low), high))
    return cast(_N, minimum(maximum(x, low), high))


def where(condition: Mask, if_true: Num, if_false: Num) -> Num:
    if isinstance(condition, np.ndarray):
        return np.where(condition, if_true, if_false)
    return if_true if condition else if_false


def label_where(condition: Mask, if_true: Label, if_false: Label) -> Label:
    if isinstance(condition, np.ndarray):
        return np.where(condition, if_true, if_false)
    return if_true if condition else if_false


def interpolate(x: _N, xs: Sequence[float], ys: Sequence[Num]) -> _N:
    """Straight lines through the points (xs, ys), level beyond the ends. The ys may be arrays."""
    y = ys[0]
    for i in range(1, len(xs)):
        y = y + (ys[i] - ys[i - 1]) * clip((x - xs[i - 1]) / (xs[i] - xs[i - 1]), 0.0, 1.0)
    return cast(_N, y)


def at_most(a: Num, b: Num) -> Mask:
    return a <= b + _ROUND_OFF * b.__abs__()


def at_least(a: Num, b: Num) -> Mask:
    return a >= b - _ROUND_OFF * b.__abs__()


def above(a: Num, b: Num) -> Mask:
    return a > b + _ROUND_OFF * b.__abs__()


def below(a: Num, b: Num) -> Mask:
    return a < b - _ROUND_OFF * b.__abs__()


def anywhere(condition: Mask) -> bool:
    return bool(condition.any() if isinstance(condition, np.ndarray) else condition)


def everywhere(condition: Mask) -> bool:
    return bool(condition.all() if isinstance(condition, np.ndarray) else condition)
