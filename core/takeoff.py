"""Quantities of steel and concrete: in kg and mm3, or lb and in3."""

from collections.abc import Iterable
from math import fsum
from typing import NamedTuple

from corewall.core.units import STEEL_CONTENT, UNIT_SIZES

STEEL_DENSITY = 7850.0  # kg/m3, which is 490 pcf


class Takeoff(NamedTuple):
    steel: float  # MASS
    concrete: float  # VOLUME, with nothing taken off for the bars

    @property
    def steel_per_volume(self) -> float:
        """A STEEL_CONTENT."""
        return self.steel / self.concrete if self.concrete else 0.0


def steel_mass(volume: float, metric: bool) -> float:
    """Of bars whose area times length is `volume`."""
    return volume * STEEL_DENSITY / UNIT_SIZES[STEEL_CONTENT]["kg/mm3" if metric else "lb/in3"]


def total_takeoff(parts: Iterable[Takeoff]) -> Takeoff:
    listed = list(parts)
    return Takeoff(fsum(part.steel for part in listed), fsum(part.concrete for part in listed))
