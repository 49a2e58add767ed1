"""The steel that a user gives for a leg and for the zones at its ends."""

import math
from dataclasses import dataclass, replace
from typing import NamedTuple

from corewall.core.bars import Bar, Bars
from corewall.core.errors import InputError, needed, require
from corewall.core.walls.layout import Shape, ring_counts
from corewall.core.walls.legs.plan import Leg


class WebSteel(NamedTuple):
    """Two curtains."""

    vertical_bar: Bar
    vertical_spacing: float
    horizontal_bar: Bar
    horizontal_spacing: float


@dataclass(frozen=True)
class EndSteel:
    """The zone at one end of a leg. Its length `lbe` is from the outer face; one as long as the leg confines it all."""

    bars: Bars | None = None
    lbe: float | None = None
    thickness: float | None = None  # if more than the leg's
    hoop: Bar | None = None
    s: float | None = None
    legs_across: float | None = None
    legs_along: float | None = None
    hx: float | None = None
    hoop_leg: float | None = None
    overlap: float | None = None

    @property
    def legs(self) -> tuple[float, float]:
        return self.legs_across or 2, self.legs_along or 2

    def stretched(self, length: float, t: float, cover: float) -> "EndSteel":
        """The same cage over another length, with its bars and crossties no farther apart."""
        if self.bars is None or self.lbe is None:
            return replace(self, lbe=length)
        inset = 2 * cover + self.bars.bar.db
        require(self.lbe > inset, "lbe = {lbe:length} has no room for bars with that cover", lbe=self.lbe)
        along, across = ring_counts(
            max(self.bars.number, 4), self.lbe - inset, (self.thickness or t) - inset, self.legs
        )
        gaps = max(math.ceil((along - 1) * (length - inset) / (self.lbe - inset) - 1e-9), 1)
        bars = Bars(2 * (gaps + across - 1), self.bars.bar)
        stands = ring_counts(bars.number, length - inset, (self.thickness or t) - inset, (2, self.legs[1]))
        legs_across, legs_along = self.legs_across, self.legs_along
        if legs_across and legs_along:
            per_leg = math.ceil((along - 1) / (legs_across - 1))
            least = max((stands[0] - 1) / per_leg + 1, legs_across * length / self.lbe)
            legs_across, legs_along = min(math.ceil(least - 1e-9), stands[0]), min(legs_along, stands[1])
        return replace(self, bars=bars, lbe=length, legs_across=legs_across, legs_along=legs_along)


class ReinforcedLeg(NamedTuple):
    """An end with no steel of its own takes the section's default, unless another leg carries on from it."""

    leg: Leg
    web: WebSteel | None  # needless where one cage fills the leg
    ends: tuple[EndSteel | None, EndSteel | None] = (None, None)


def legs_of(shape: Shape) -> list[Leg]:
    """A named shape, lying as its rectangles do. A barbell's columns are its zones: see `zones_of`."""
    lw, tw, tf = shape.lw, shape.tw, shape.tf
    flanges = [] if shape.name == "barbell" else shape.flanges
    start = tf / 2 if len(flanges) == 2 else 0.0
    end = lw - tf / 2 if flanges else lw
    webs = [Leg(start, y, end, y, tw) for y in shape.web_centres]
    low, high = (0.0, shape.web_centres[-1]) if shape.name == "box" else (None, None)
    if shape.name in ("L", "C"):
        low = 0.0
    across = [
        Leg((x0 + x1) / 2, y0 if low is None else low, (x0 + x1) / 2, y1 if high is None else high, tf)
        for x0, y0, x1, y1 in flanges
    ]
    return [*_named(webs, "web"), *_named(across, "flange")]


def _named(legs: list[Leg], word: str) -> list[Leg]:
    return [leg._replace(name=f"{word} {n}" if len(legs) > 1 else word) for n, leg in enumerate(legs, 1)]


def zones_of(shape: Shape, steel: EndSteel) -> EndSteel:
    if shape.name != "barbell":
        if steel.thickness is not None:
            needed(steel.lbe, "lbe", "it is the length of the thicker zone")
        return steel
    if steel.lbe not in (None, shape.tf) or steel.thickness not in (None, shape.bf):
        raise InputError("a barbell's end zone is its column: leave lbe blank, or make it equal to tf")
    return replace(steel, lbe=shape.tf, thickness=shape.bf)
