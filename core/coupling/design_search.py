"""Takes trial cages in order of weight, and works out only those that could be the lightest."""

import heapq
from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache
from itertools import count
from math import inf
from typing import NamedTuple, TypeAlias

from corewall.core.bars import Bar
from corewall.core.coupling import conventional_check, development, diagonal_check
from corewall.core.coupling.beam import Beam, Cage, clear_spacing
from corewall.core.coupling.design_brief import Brief, HoopChoice, whole_up
from corewall.core.maths import at_most

_WORST_BOND, _BEST_BOND = 0.5, 2.5

# A cost and its cage; or a cost that none of a family of trials is below, and a way to work them out.
Trial: TypeAlias = tuple[float, "Cage | Callable[[], Iterable[Trial]]"]


class MainBar(NamedTuple):
    """A size of main bar, and what goes with it in any beam of the same materials."""

    bar: Bar
    pitch: float  # at the least clear spacing
    hoops: list[Bar]
    spacings: list[float]
    embedment: Callable[[float], float]  # for a given cb
    layered_embedment: float


def cheapest_first(trials: Iterable[Trial]) -> Iterator[Cage]:
    order = count()
    queue = [(cost, next(order), found) for cost, found in trials]
    heapq.heapify(queue)
    while queue:
        found = heapq.heappop(queue)[2]
        if isinstance(found, Cage):
            yield found
        else:
            for cost, then in found():
                heapq.heappush(queue, (cost, next(order), then))


def handling(bars: int, extra_layers: int) -> float:
    """A factor on weight, so that of two cages that weigh much the same the simpler is chosen."""
    return 1 + min(0.0025 * bars + 0.01 * extra_layers, 0.04)


def embedment_by_cb(brief: Brief, db: float, fc: float, fy: float, lam: float) -> Callable[[float], float]:
    """A bar's embedment, rounded up, for any cb. The length varies inversely with (cb + Ktr)/db, down to a floor."""
    longest, shortest = (float(development.embedment(brief.aci, db, fc, fy, lam, b)) for b in (_WORST_BOND, _BEST_BOND))
    step, stated, Ktr = brief.increment, brief.cb_Ktr, brief.Ktr
    return lambda cb: whole_up(max(longest * _WORST_BOND / (stated or (cb + Ktr) / db), shortest) / step) * step


def main_bars(brief: Brief, beam: Beam, layout: str, choice: HoopChoice, bars: list[Bar]) -> list[MainBar]:
    """Those of `bars` that the choice has hoops for."""
    return _main_bars(brief, beam.fc, beam.fy, beam.lam, layout, choice, tuple(bars))


@lru_cache(maxsize=512)
def _main_bars(
    brief: Brief, fc: float, fy: float, lam: float, layout: str, choice: HoopChoice, bars: tuple[Bar, ...]
) -> list[MainBar]:
    aci, found = brief.aci, []
    for bar in bars:
        if layout == "diagonal":
            limits = diagonal_check.spacing_limits(aci, brief.confinement, bar.db, fy, 0.0)
        else:
            limits = conventional_check.spacing_limits(aci, inf, bar.db, fy, 0.0) or {}
        spacings = [s for s in choice.spacings if all(at_most(s, limit) for limit in limits.values())]
        hoops = [hoop for hoop in brief.hoops_round(bar) if hoop in choice.hoops]
        pitch, embedment = bar.db + clear_spacing(aci, bar.db), embedment_by_cb(brief, bar.db, fc, fy, lam)
        if hoops and spacings and brief.has_room(embedment(inf)):
            side = brief.cover + hoops[0].db * (2 if layout == "diagonal" else 1) + bar.db / 2
            found.append(MainBar(bar, pitch, hoops, spacings, embedment, embedment(min(side, pitch / 2))))
    return found
