"""What a proposed wall may be built from."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from corewall.core.aci import Aci
from corewall.core.bars import Bar, bar_series
from corewall.core.maths import Array, at_most
from corewall.core.office import Office
from corewall.core.walls.legs.steel import EndSteel

USUAL_LIFT = 3
_USUAL_MOST_STEEL = 0.04


class ZoneType(NamedTuple):
    """A cage, as a mark describes it."""

    b: float
    steel: EndSteel
    whole: bool  # it fills its leg


@dataclass(frozen=True)
class Rules:
    aci: Aci
    bars: tuple[Bar, ...]  # smallest first
    step: float
    most_steel: float  # in a zone; the web takes half as much
    target: float
    close_step: float  # for hoops that must be under 3 in. (75 mm) apart
    lift: int  # storeys between changes of steel
    only_types: tuple[ZoneType, ...] | None = None

    @classmethod
    def of(cls, aci: Aci, office: Office, lift: int | None = None) -> "Rules":
        usual = bar_series("metric" if aci.metric else "US", aci.metric).values()
        return cls(
            aci=aci,
            bars=office.bar_sizes or tuple(bar for bar in usual if bar.db <= aci.pick(1.41, 32)),
            step=office.spacing_step or aci.pick(1, 25),
            most_steel=office.most_steel or _USUAL_MOST_STEEL,
            target=office.target_ratio,
            close_step=office.spacing_step or aci.pick(0.5, 10),
            lift=lift or USUAL_LIFT,
        )

    @property
    def usual_cover(self) -> float:
        return self.aci.pick(1, 25)

    def _within(self, least: float, most: float) -> list[Bar]:
        """Or, if the office has none, its smallest that is large enough."""
        large_enough = [bar for bar in self.bars if at_most(least, bar.db)] or [self.bars[-1]]
        return [bar for bar in large_enough if at_most(bar.db, most)] or large_enough[:1]

    def web_bars(self, t: float) -> list[Bar]:
        """Vertical or horizontal."""
        return self._within(self.aci.pick(0.37, 9.5), min(t / 12, self.aci.pick(1.01, 25.5)))

    def hoop_bars(self, t: float) -> list[Bar]:
        return self._within(self.aci.pick(0.37, 9.5), min(t / 12, self.aci.pick(0.79, 20)))

    def zone_bars(self, b: float) -> list[Bar]:
        return self._within(self.aci.pick(0.47, 12), b / 8)

    def spacings(self, most: float) -> Array:
        """From 4 in. (100 mm) up. A very fine step is taken in multiples, which are steps too."""
        step = self.step * math.ceil(self.aci.pick(0.9, 20) / self.step - 1e-9)
        first = math.ceil(self.aci.pick(3.9, 100) / step - 1e-9)
        return step * np.arange(first, max(math.floor(most / step + 1e-9), first) + 1, dtype=np.float64)
