"""The values that each physical quantity can have: wide enough for laboratory specimens and supertall cores."""

import math
from dataclasses import dataclass

from corewall.core.units import UNIT_SIZES, Kind, UnitSystem, figure

# Units that people mistake for the stated one.
_LIKELY_UNITS = {
    Kind.LENGTH: {"m": "metres", "mm": "millimetres", "in": "inches", "cm": "centimetres", "ft": "feet"},
    Kind.AREA: {"mm2": "mm2", "in2": "in2", "cm2": "cm2", "m2": "m2"},
    Kind.INERTIA: {"mm4": "mm4", "in4": "in4", "cm4": "cm4", "m4": "m4"},
    Kind.STRESS: {"MPa": "MPa", "psi": "psi", "ksi": "ksi", "kgf/cm2": "kgf/cm2", "kPa": "kPa", "Pa": "Pa"},
    Kind.FORCE: {"N": "newtons or pounds"},
    Kind.MOMENT: {"N-mm": "N-mm"},
    Kind.DENSITY: {"pcf": "pcf", "kg/m3": "kg/m3"},
    Kind.ANGLE: {"rad": "radians"},
    Kind.RATIO: {"%": "a percentage"},
}


@dataclass(frozen=True)
class Quantity:
    """Limits are in N, mm and MPa. A `typical` value lets a refusal guess the unit that was meant."""

    kind: Kind
    low: float
    high: float
    typical: float | None = None
    whole: bool = False

    def limits(self, units: UnitSystem) -> tuple[float, float]:
        size = units.size(self.kind)
        return self.low / size, self.high / size

    def accepted(self, units: UnitSystem) -> str:
        low, high = (figure(limit, 3) for limit in self.limits(units))
        return f"{'a whole number from ' if self.whole else ''}{low} to {high} {units.labels[self.kind]}".rstrip()

    def likely_unit(self, value: float, units: UnitSystem) -> str | None:
        """The unit in which an impossible value would be closest to typical."""
        if self.typical is None or value == 0:
            return None
        misfits = {
            words: abs(math.log(abs(value)) + math.log(UNIT_SIZES[self.kind][unit] / self.typical))
            for unit, words in _LIKELY_UNITS.get(self.kind, {}).items()
            if self.low <= value * UNIT_SIZES[self.kind][unit] <= self.high
        }
        if not units.metric and "feet" in misfits:
            return "feet"
        return min(misfits, key=misfits.__getitem__, default=None)


def ratio(low: float, high: float) -> Quantity:
    return Quantity(Kind.RATIO, low, high)


def count(low: int, high: int) -> Quantity:
    return Quantity(Kind.RATIO, low, high, whole=True)


CONCRETE_STRENGTH = Quantity(Kind.STRESS, 10, 200, 35)
STEEL_STRENGTH = Quantity(Kind.STRESS, 200, 1500, 420)
MODULUS = Quantity(Kind.STRESS, 5_000, 100_000, 28_000)
CONCRETE_DENSITY = Quantity(Kind.DENSITY, 800, 4000, 2300)

THICKNESS = Quantity(Kind.LENGTH, 40, 5_000, 300)
MEMBER_DEPTH = Quantity(Kind.LENGTH, 100, 12_000, 750)
SPAN = Quantity(Kind.LENGTH, 150, 50_000, 2_000)
WALL_LENGTH = Quantity(Kind.LENGTH, 200, 100_000, 5_000)
HEIGHT = Quantity(Kind.LENGTH, 300, 1_500_000, 30_000)
STOREY_HEIGHT = Quantity(Kind.LENGTH, 300, 50_000, 3_500)
COVER = Quantity(Kind.LENGTH, 5, 200, 40)
BAR_SPACING = Quantity(Kind.LENGTH, 20, 1_500, 150)
COORDINATE = Quantity(Kind.LENGTH, -1e7, 1e7)

GROSS_AREA = Quantity(Kind.AREA, 5_000, 1e9, 1e6)
GROSS_INERTIA = Quantity(Kind.INERTIA, 1e7, 1e18, 1e13)
STEEL_AREA = Quantity(Kind.AREA, 10, 2e6, 3_000)
STEEL_INERTIA = Quantity(Kind.INERTIA, 1e4, 1e13, 5e8)
STEEL_RATIO = Quantity(Kind.RATIO, 0, 0.1, 0.005)
AXIAL_RATIO = Quantity(Kind.RATIO, -1, 1.5, 0.2)

SHEAR_FORCE = Quantity(Kind.FORCE, -5e8, 5e8, 1e6)
AXIAL_FORCE = Quantity(Kind.FORCE, -2e10, 2e10, 1e7)
BENDING_MOMENT = Quantity(Kind.MOMENT, -5e14, 5e14, 1e10)
LINE_LOAD = Quantity(Kind.LINE_LOAD, 0, 5_000)
PERIOD = Quantity(Kind.TIME, 0.01, 30)
