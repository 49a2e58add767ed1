"""What a designer may choose from, and how choices are ranked."""

import math
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from corewall.core.aci import Aci
from corewall.core.bar_support import least_hoop_diameter
from corewall.core.bars import Bar, bar_series
from corewall.core.maths import at_least, at_most
from corewall.core.office import Office
from corewall.core.provision import assumption

LIGHTEST_CAGE = assumption("A proposal is the lightest cage found, or one with fewer bars that is at most 4% heavier")

BUILDABLE = assumption(
    "A proposal has at most 16 bars in a diagonal group or a face, in at most 5 layers or 3, "
    "and legs and hoops at least 3 in. (75 mm) apart, unless d/4 is less"
)

MOST_LAYERS = {"diagonal": 5, "conventional": 3}
MOST_BARS = 16


class HoopChoice(NamedTuple):
    hoops: tuple[Bar, ...]
    spacings: tuple[float, ...]  # widest first
    across: float  # the least distance between vertical legs round a whole section
    down: float  # and between horizontal legs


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
    office: Office = field(default_factory=Office)  # its bar sizes, if it has any, replace the series
    any_hoops: bool = False  # go straight to the closest hoops allowed, to learn quickly whether any cage works

    def _bars(self, smallest: float, largest: float) -> list[Bar]:
        bars = self.office.bar_sizes or bar_series(self.series, self.aci.metric).values()
        return [bar for bar in bars if at_least(bar.db, smallest) and at_most(bar.db, largest)]

    @cached_property
    def main_bars(self) -> list[Bar]:
        usual = math.inf if self.office.bar_sizes else self.aci.pick(1.42, 36)
        largest = self.largest_bar.db * 1.01 if self.largest_bar else usual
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

    def most_legs(self, side: float, apart: float | None = None) -> float:
        return max(2, 1 + side / (apart or self.least_leg_spacing) + 1e-9)

    def hoops_round(self, bar: Bar) -> list[Bar]:
        least = least_hoop_diameter(self.aci, bar.db)
        return [hoop for hoop in self.hoops if at_least(hoop.db, least)]

    def hoop_choices(self, shallow: float = math.inf) -> list[HoopChoice]:
        """Each allows more than the last, and is tried only if that gives no cage. `shallow` is the depth of a beam
        that d/4 may govern."""
        *usual, closest = self._hoop_choices
        widest = (shallow - self.cover - self.aci.pick(1.5, 40)) / 4
        choices = usual if usual[-1].spacings and widest >= usual[-1].spacings[-1] else [*usual, closest]
        return [each for each in choices[-1 if self.any_hoops else 0 :] if each.hoops and each.spacings]

    @cached_property
    def _hoop_choices(self) -> list[HoopChoice]:
        inch, spacings = self.increment, tuple(self.spacings(6 * self.increment))
        light = tuple(hoop for hoop in self.hoops if at_most(hoop.db, self.aci.pick(0.63, 16)))
        easy, tight = (tuple(s for s in spacings if at_least(s, least * inch)) for least in (4, 3))
        closest = self.least_leg_spacing
        return [
            HoopChoice(light, easy, 4 * inch, 5 * inch),
            HoopChoice(light, easy, closest, closest),
            HoopChoice(tuple(self.hoops), tight, closest, closest),
            HoopChoice(tuple(self.hoops), spacings, closest, closest),
        ]

    def has_room(self, embedment: float) -> bool:
        return self.most_embedment is None or bool(at_most(embedment, self.most_embedment))

    def rounded_up(self, length: float) -> float:
        return whole_up(length / self.increment) * self.increment

    @cached_property
    def skin_bar(self) -> Bar:
        return self._bars(self.aci.pick(0.44, 11), math.inf)[0]

    def spacings(self, most: float) -> list[float]:
        """Round spacings, widest first, down to the least that concrete can be placed through."""
        step = self.office.spacing_step or self.increment
        return [n * step for n in range(math.floor(most / step + 1e-9), whole_up(2 * self.increment / step) - 1, -1)]

    def weight(self, bar: Bar) -> float:
        """A rough rank for a bar, with an allowance for placing it. Proposals are ranked by `takeoff` instead."""
        return bar.Ab + self.aci.pick(0.12, 80)

    def hoop_weight(self, hoop: Bar, leg_length: float, s: float) -> float:
        """The same for hoops, for each unit of span, with a penalty on those closer than 4 in. (100 mm)."""
        crowding = max(1.0, self.aci.pick(4, 100) / s)
        return self.weight(hoop) * leg_length / s * crowding


def whole_up(value: float) -> int:
    return math.ceil(value - 1e-9)
