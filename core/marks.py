"""Groups members into a few types, at the least total cost.

Every choice is tried while there are few. Otherwise the types are chosen greedily and then exchanged one at a time,
which is not sure to reach the very least.
"""

import math
from collections import Counter
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import Any, Generic, TypeAlias, TypeVar

import numpy as np
from numpy.typing import NDArray

from corewall.core.maths import Array

_Member = TypeVar("_Member", bound=Hashable)
_Type = TypeVar("_Type", bound=Hashable)
# A row for each member and a column for each type. Sums of whole numbers do not depend on the order of the rows.
_Costs: TypeAlias = NDArray[np.int64]

_DEAREST, _UNSERVED = 2**28, 2**45
_MOST_CHOICES_TO_TRY = 1500


@dataclass(frozen=True)
class Grouping(Generic[_Type]):
    types: list[_Type]  # those in use, in the order of `key`
    assigned: list[_Type]  # to each member
    cost: float
    own_cost: float  # with each member as its own type
    limit_met: bool  # if not, `types` are the fewest found that serve every member


def group(
    members: Sequence[_Member],
    own: Sequence[_Type],
    cost: Callable[[_Member, _Type], float | None],
    most: int | None,
    *,
    bound: Callable[[_Member, _Type], float | None] | None = None,
    key: Callable[[_Type], Any] = repr,
) -> Grouping[_Type]:
    """Chooses at most `most` of the members' `own` types. The order of the members makes no difference.

    `cost` is that of a member built as a type, or None if it would not pass. It is called at most once for each
    distinct pair, and only for the own types if they are few enough. `bound` is a quick figure that the cost is never
    below, or None for a pair not worth trying: with it, `cost` is called only for pairs that are about to be chosen.
    `key` sorts the types, and so settles ties.
    """
    counts = Counter(zip(members, own, strict=True))
    types = sorted(set(own), key=key)
    distinct = {member: row for row, member in enumerate(dict.fromkeys(members))}
    column_of = {type_: column for column, type_ in enumerate(types)}
    in_rows, weights = list(distinct), np.zeros(len(distinct))
    known: dict[tuple[int, int], float] = {}

    def true_cost(row: int, column: int) -> float:
        if (row, column) not in known:
            known[row, column] = _or_infinite(cost(in_rows[row], types[column]))
        return known[row, column]

    own_costs = []
    for (member, type_), count in counts.items():
        weights[distinct[member]] += count
        own_costs.append(count * true_cost(distinct[member], column_of[type_]))
    own_cost = math.fsum(own_costs)
    if math.isinf(own_cost):
        raise ValueError("a member does not pass as its own type")
    if most is None or len(types) <= most or not types:
        return Grouping(types, list(own), own_cost, own_cost, True)

    if bound is None:
        hoped = np.array([[true_cost(row, column) for column in range(len(types))] for row in range(len(in_rows))])
    else:
        hoped = np.array([[_or_infinite(bound(member, type_)) for type_ in types] for member in in_rows])
        for pair, value in known.items():
            hoped[pair] = value
    chosen = _choose(_whole(hoped, weights), most)
    while not _confirm(hoped, chosen, true_cost):
        # Mending the last choice is far quicker than choosing afresh, so most surprises are met that way.
        while not _confirm(hoped, chosen := _exchanged(_whole(hoped, weights), chosen), true_cost):
            pass
        chosen = _choose(_whole(hoped, weights), most)
    columns = [chosen[n] for n in hoped[:, chosen].argmin(axis=1)]
    total = math.fsum(weights[row] * hoped[row, column] for row, column in enumerate(columns))
    used = [types[column] for column in sorted(set(columns))]
    return Grouping(used, [types[columns[distinct[member]]] for member in members], total, own_cost, len(used) <= most)


def _or_infinite(cost: float | None) -> float:
    return math.inf if cost is None else cost


def _confirm(hoped: Array, chosen: list[int], true_cost: Callable[[int, int], float]) -> bool:
    """Puts in the true cost of each member's cheapest chosen type. True if all were as hoped."""
    as_hoped = True
    for row, costs in enumerate(hoped[:, chosen].tolist()):
        while math.isfinite(least := min(costs)):
            n = costs.index(least)
            costs[n] = true_cost(row, chosen[n])
            if costs[n] == least:
                break
            hoped[row, chosen[n]], as_hoped = costs[n], False
    return as_hoped


def _whole(costs: Array, weights: Array) -> _Costs:
    served = np.isfinite(costs)
    weighted = np.where(served, costs, 0.0) * weights[:, None]
    scaled = np.rint(weighted * (_DEAREST / (np.abs(weighted).max() or 1.0)))
    return np.where(served, scaled, _UNSERVED).astype(np.int64)


def _choose(costs: _Costs, most: int) -> list[int]:
    """`most` columns, or as few more as serve every row."""
    enough = _without_the_least_missed(costs, list(range(costs.shape[1])), most)
    if len(enough) <= most:
        return _best_of_as_many(costs, enough)
    while len(enough) > max(most, 1):
        fewer = _best_of_as_many(costs, enough[:-1])
        if costs[:, fewer].min(axis=1).max() == _UNSERVED:
            return _best_of_as_many(costs, enough)
        enough = fewer
    return enough


def _without_the_least_missed(costs: _Costs, chosen: list[int], most: int) -> list[int]:
    """Drops columns one by one, until `most` are left or each is the last that serves some row."""
    nearest, first, second = _two_cheapest(costs, chosen)
    while len(chosen) > most:
        loss = np.zeros(costs.shape[1], np.int64)
        np.add.at(loss, nearest, second - first)
        dropped = min(chosen, key=loss.__getitem__)
        if loss[dropped] >= _UNSERVED // 2:
            break
        chosen = [column for column in chosen if column != dropped]
        touched = costs[:, dropped] <= np.minimum(second, _UNSERVED - 1)
        nearest[touched], first[touched], second[touched] = _two_cheapest(costs[touched], chosen)
    return chosen


def _two_cheapest(costs: _Costs, chosen: list[int]) -> tuple[_Costs, _Costs, _Costs]:
    """For each row, the cheapest chosen column, its cost, and the next cost."""
    among, rows = costs[:, chosen], np.arange(len(costs))
    nearest = among.argmin(axis=1)
    first = among[rows, nearest]
    among[rows, nearest] = _UNSERVED
    return np.array(chosen, np.int64)[nearest], first, among.min(axis=1)


def _best_of_as_many(costs: _Costs, start: list[int]) -> list[int]:
    def total(columns: Sequence[int]) -> int:
        return int(costs[:, columns].min(axis=1).sum())

    if math.comb(costs.shape[1], len(start)) <= _MOST_CHOICES_TO_TRY:
        return list(min(combinations(range(costs.shape[1]), len(start)), key=total))
    return min(_exchanged(costs, start), _exchanged(costs, _most_useful(costs, len(start))), key=total)


def _most_useful(costs: _Costs, number: int) -> list[int]:
    chosen: list[int] = []
    paid = np.full(len(costs), _UNSERVED)
    for _ in range(number):
        totals = np.minimum(costs, paid[:, None]).sum(axis=0)
        totals[chosen] = np.iinfo(np.int64).max
        chosen.append(int(totals.argmin()))
        paid = np.minimum(paid, costs[:, chosen[-1]])
    return sorted(chosen)


def _exchanged(costs: _Costs, chosen: list[int]) -> list[int]:
    """Makes the best exchange of one column for another, for as long as one saves anything."""
    while True:
        nearest, first, second = _two_cheapest(costs, chosen)
        with_added = np.minimum(costs, first[:, None])
        loss = np.minimum(costs, second[:, None]) - with_added
        totals = with_added.sum(axis=0) + np.array([loss[nearest == column].sum(axis=0) for column in chosen])
        out, added = divmod(int(totals.argmin()), costs.shape[1])
        if totals[out, added] >= first.sum():
            return chosen
        chosen = sorted([*chosen[:out], *chosen[out + 1 :], added])
