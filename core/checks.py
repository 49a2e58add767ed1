"""The result of checking a member against one provision."""

import sys
from collections.abc import Callable, Sequence
from enum import StrEnum
from functools import partial
from typing import NamedTuple, TypeAlias

import numpy as np

from corewall.core.maths import Num, at_most, maximum, minimum
from corewall.core.provision import Provision
from corewall.core.units import FORCE, MOMENT, RATIO, Kind
from corewall.core.working import RECORDER

# One limit, or several by name, of which the strictest governs.
Limits: TypeAlias = Num | dict[str, Num]

# Stands for a demand on no capacity at all, since no infinity may reach a cell.
LARGEST_RATIO = 999.0


class Status(StrEnum):
    OK = "OK"
    FAIL = "FAIL"
    NOT_CHECKED = "not checked"
    NOT_REQUIRED = "not required"


class Check(NamedTuple):
    """`demand` may not exceed `capacity`. For a minimum, the demand is what is required and the capacity is what is
    provided, so a ratio above 1 always fails. `governing` is the limit that governed, or why no check was made."""

    name: str
    provision: Provision
    status: Status
    kind: Kind = RATIO
    demand: float | None = None
    capacity: float | None = None
    ratio: float | None = None
    governing: str = ""
    case: str = ""


# A tower makes a few hundred thousand checks, and these save a third of the time of each.
_from_fields: Callable[[tuple[object, ...]], Check] = partial(tuple.__new__, Check)
_OK, _FAIL, _NOT_CHECKED = Status.OK, Status.FAIL, Status.NOT_CHECKED


def check_at_most(
    name: str, kind: Kind, provision: Provision, value: Num, limit: Limits, cases: Sequence[str] = ()
) -> Check:
    """`value` may not exceed any limit. Given arrays, one element for each of `cases`, it reports the worst."""
    capacity = minimum(*limit.values()) if isinstance(limit, dict) else limit
    return _compare(name, kind, provision, value, capacity, limit, capacity, cases)


def check_at_least(
    name: str, kind: Kind, provision: Provision, value: Num, limit: Limits, cases: Sequence[str] = ()
) -> Check:
    """`value` must reach every limit."""
    demand = maximum(*limit.values()) if isinstance(limit, dict) else limit
    return _compare(name, kind, provision, demand, value, limit, demand, cases)


def not_checked(name: str, provision: Provision, why: str) -> Check:
    """A check that applies, or may, but could not be made. It never counts as a pass."""
    return _without_figures(Check(name, provision, Status.NOT_CHECKED, governing=why))


def not_required(name: str, provision: Provision, why: str) -> Check:
    return _without_figures(Check(name, provision, Status.NOT_REQUIRED, governing=why))


def failed(name: str, provision: Provision, why: str) -> Check:
    """A failure that has no ratio."""
    return _without_figures(Check(name, provision, Status.FAIL, governing=why))


def left_to_drawings(name: str, provision: Provision, requirement: str) -> Check:
    """A requirement that no input describes. It is listed as not checked, apart from the member's own status."""
    return Check(name, provision, Status.NOT_CHECKED, governing=requirement)


def named_for(checks: Sequence[Check], part: str) -> list[Check]:
    """The same checks, as those of one leg or zone."""
    return [_from_fields((f"{check[0]}, {part}", *check[1:])) for check in checks]


def overall_status(checks: Sequence[Check]) -> Status:
    statuses = {check.status for check in checks}
    if Status.FAIL in statuses:
        return Status.FAIL
    return Status.NOT_CHECKED if Status.NOT_CHECKED in statuses or Status.OK not in statuses else Status.OK


def governing_check(checks: Sequence[Check]) -> Check:
    """The worst failure; else a check that could not be made; else the most used strength. (A detailing rule that is
    just met has a ratio of 1, and would hide the strengths.)"""
    candidates = (
        [check for check in checks if check.status is _FAIL]
        or [check for check in checks if check.status is _NOT_CHECKED]
        or [check for check in checks if check.kind is FORCE or check.kind is MOMENT]
    )
    return max(candidates or checks, key=lambda check: check.ratio or 0.0)


def _without_figures(check: Check) -> Check:
    recorder = RECORDER.get()
    if recorder is not None:
        recorder.check(check, 0, None)
    return check


def _element(value: Num, index: int) -> float:
    return float(value[index] if isinstance(value, np.ndarray) else value)


def _worst(demands: Num, capacities: Num) -> int:
    if (capacities.min() if isinstance(capacities, np.ndarray) else capacities) > 0:
        return int(np.divide(demands, capacities).argmax())
    with np.errstate(all="ignore"):
        ratios = np.where(capacities > 0, np.divide(demands, capacities), np.where(demands > capacities, np.inf, 0))
    return int(ratios.argmax())


def _compare(
    name: str,
    kind: Kind,
    provision: Provision,
    demands: Num,
    capacities: Num,
    limits: Limits,
    strictest: Num,
    cases: Sequence[str],
) -> Check:
    index, case = 0, ""
    if isinstance(demands, np.ndarray) or isinstance(capacities, np.ndarray):
        index = _worst(demands, capacities)
        case = cases[index] if len(cases) else ""
        demand, capacity = _element(demands, index), _element(capacities, index)
    else:
        demand, capacity = float(demands), float(capacities)
    if at_most(demand, capacity):
        status, ratio = _OK, min(demand / capacity, 1.0) if capacity > 0 else 0.0
    else:
        status, ratio = _FAIL, min(demand / capacity, LARGEST_RATIO) if capacity > 0 else LARGEST_RATIO
    governing = ""
    if isinstance(limits, dict):
        value = _element(strictest, index)
        for governing, limit in limits.items():  # noqa: B007
            if _element(limit, index) == value:
                break
    check = _from_fields((name, provision, status, kind, demand, capacity, ratio, governing, case))
    recorder = RECORDER.get()
    if recorder is not None:
        recorder.check(check, index, sys._getframe(2))
    return check
