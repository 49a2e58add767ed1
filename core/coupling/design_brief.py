"""What a designer may choose from, and how choices are ranked."""

import math
from dataclasses import dataclass
from functools import cached_property

from corewall.core.aci import Aci
from corewall.core.bar_support import least_hoop_diameter
from corewall.core.bars import Bar, bar_series
from corewall.core.maths import at_least, at_most
from corewall.core.provision import assumption

LIGHTEST_CAGE = assumption("A proposal is the lightest cage found, with a small penalty on each piece to be placed")

BUILDABLE = assumption(
    "A proposal has at most 16 bars in a diagonal group or a face, in at most 5 layers or 3, "
    "and legs at least 3 in. (75 mm) apart"
)

MOST_LAYERS = {"diagonal": 5, "conventional": 3}
MOST_BARS = 16


@dataclass(frozen=True)
class Brief:
    aci: Aci
    series: str
    cover: float
    layout: str | None = None  # None: conventional where it is allowed and works, else diagonal
    confinement: str = "section"
    largest_bar: Bar | None = None
    most_embedment: float | None = None
    cb_Ktr: float | None = None
    Ktr: float = 0.0

    def _bars(self, smallest: float, largest: float) -> list[Bar]:
        bars = bar_series(self.series, self.aci.metric).values()
        return [bar for bar in bars if at_least(bar.db, smallest) and at_most(bar.db, largest)]

    @cached_property
    def main_bars(self) -> list[Bar]:
        largest = self.largest_bar.db * 1.01 if self.largest_bar else self.aci.pick(1.42, 36)
        return self._bars(self.aci.pick(0.6, 15), largest)

    @cached_property
    def hoops(self) -> list[Bar]:
        return self._bars(self.aci.pick(0.37, 9.4), self.aci.pick(0.79, 20))

    @cached_property
    def increment(self) -> float:
        return self.aci.pick(1, 25)

    @property
    def least_leg_spacing(self) -> float:
        return self.aci.pick(3, 75)

    def most_legs(self, side: float) -> float:
        return max(2, 1 + side / self.least_leg_spacing)

    def hoops_round(self, bar: Bar) -> list[Bar]:
        least = least_hoop_diameter(self.aci, bar.db)
        return [hoop for hoop in self.hoops if at_least(hoop.db, least)]

    @cached_property
    def skin_bar(self) -> Bar:
        return self._bars(self.aci.pick(0.44, 11), math.inf)[0]

    def spacings(self, most: float) -> list[float]:
        """Round spacings, widest first, down to the least that concrete can be placed through."""
        return [n * self.increment for n in range(math.floor(most / self.increment + 1e-9), 1, -1)]

    def weight(self, bar: Bar) -> float:
        return bar.Ab + self.aci.pick(0.12, 80)

    def hoop_weight(self, hoop: Bar, leg_length: float, s: float) -> float:
        """For each unit of span. Hoops closer than 4 in. (100 mm) are a last resort."""
        crowding = max(1.0, self.aci.pick(4, 100) / s)
        return self.weight(hoop) * leg_length / s * crowding


def whole_up(value: float) -> int:
    return math.ceil(value - 1e-9)
