"""Kinds of quantity, the units people write them in, and the three unit systems."""

import math
from dataclasses import dataclass, field
from enum import StrEnum


class Kind(StrEnum):
    RATIO = "ratio"
    LENGTH = "length"
    AREA = "area"
    INERTIA = "inertia"
    STRESS = "stress"
    FORCE = "force"
    MOMENT = "moment"
    RIGIDITY = "rigidity"
    LINE_LOAD = "line_load"
    DENSITY = "density"
    ANGLE = "angle"
    TIME = "time"
    MASS = "mass"
    VOLUME = "volume"
    STEEL_CONTENT = "steel_content"  # mass of steel in a volume of concrete


RATIO, LENGTH, AREA, INERTIA, STRESS, FORCE, MOMENT, RIGIDITY, LINE_LOAD, DENSITY, ANGLE, TIME = list(Kind)[:12]
TAKEOFF_KINDS = MASS, VOLUME, STEEL_CONTENT = Kind.MASS, Kind.VOLUME, Kind.STEEL_CONTENT

INCH = 25.4
FOOT = 12 * INCH
_KGF = 9.80665
_POUND_MASS = 0.45359237
_POUND = _POUND_MASS * _KGF
_PSI = _POUND / INCH**2
_LENGTHS = {"mm": 1.0, "cm": 10.0, "m": 1000.0, "in": INCH, "ft": FOOT}
_FORCES = {"N": 1.0, "kN": 1e3, "MN": 1e6, "kgf": _KGF, "tonf": 1e3 * _KGF, "lb": _POUND, "kip": 1e3 * _POUND}


def _force_times_length(joiner: str, power: int, suffix: str = "") -> dict[str, float]:
    return {f"{f}{joiner}{x}{suffix}": F * X**power for f, F in _FORCES.items() for x, X in _LENGTHS.items()}


# The size of every known unit in N, mm, MPa, kg, kg/m3, degrees and seconds.
UNIT_SIZES: dict[Kind, dict[str, float]] = {
    RATIO: {"": 1.0, "%": 0.01},
    LENGTH: _LENGTHS,
    AREA: {f"{name}2": size**2 for name, size in _LENGTHS.items()},
    INERTIA: {f"{name}4": size**4 for name, size in _LENGTHS.items()},
    STRESS: {"MPa": 1.0, "psi": _PSI, "ksi": 1e3 * _PSI, "Pa": 1e-6, "kPa": 1e-3, "GPa": 1e3}
    | _force_times_length("/", -2, "2"),
    FORCE: _FORCES,
    MOMENT: _force_times_length("-", 1),
    RIGIDITY: _force_times_length("-", 2, "2"),
    LINE_LOAD: _force_times_length("/", -1),
    DENSITY: {"kg/m3": 1.0, "pcf": _POUND_MASS / 0.3048**3},
    ANGLE: {"deg": 1.0, "rad": 180 / math.pi},
    TIME: {"s": 1.0},
    MASS: {"kg": 1.0, "lb": _POUND_MASS},
    VOLUME: {"mm3": 1.0, "m3": 1e9, "in3": INCH**3, "yd3": (3 * FOOT) ** 3},
    STEEL_CONTENT: {
        "kg/m3": 1.0,
        "lb/yd3": _POUND_MASS / 0.9144**3,
        "kg/mm3": 1e9,
        "lb/in3": _POUND_MASS / 0.0254**3,
    },
}


@dataclass(frozen=True, eq=False)
class UnitSystem:
    """The units a user types and reads (`labels`), and those the core works in (`base_labels`)."""

    name: str
    metric: bool
    labels: dict[Kind, str]
    base_labels: dict[Kind, str]
    stated: bool = True
    # Multiply a user's value by this to get base units.
    to_base: dict[Kind, float] = field(init=False)

    def __post_init__(self) -> None:
        factors = {k: UNIT_SIZES[k][self.labels[k]] / UNIT_SIZES[k][self.base_labels[k]] for k in self.labels}
        # Rounded so that a kip is exactly 1000 lb.
        object.__setattr__(self, "to_base", {kind: float(f"{factor:.14g}") for kind, factor in factors.items()})

    def size(self, kind: Kind) -> float:
        """The user's unit in N, mm and MPa."""
        return UNIT_SIZES[kind][self.labels[kind]]

    def show(self, base_value: float, kind: Kind) -> str:
        """A value in base units, written in the user's units."""
        return f"{figure(base_value / self.to_base[kind])} {self.labels[kind]}".rstrip()


def figure(value: float, digits: int = 5) -> str:
    """A number as an engineer writes it: a few significant digits, and an exponent only when extreme."""
    if 10**digits - 1 <= abs(value) < 1e10:
        return f"{value:.0f}"
    return f"{value + 0.0:.{digits}g}"


def _labels(text: str, takeoff: str) -> dict[Kind, str]:
    return dict(zip(Kind, ["", *text.split(), "deg", "s", *takeoff.split()], strict=True))


_METRIC_BASE = _labels("mm mm2 mm4 MPa N N-mm N-mm2 N/mm kg/m3", "kg mm3 kg/mm3")
_US_BASE = _labels("in in2 in4 psi lb lb-in lb-in2 lb/in pcf", "lb in3 lb/in3")

SI = UnitSystem("SI", True, _labels("mm mm2 mm4 MPa kN kN-m kN-m2 kN/m kg/m3", "kg m3 kg/m3"), _METRIC_BASE)
US = UnitSystem("US", False, _labels("in in2 in4 psi kip kip-ft kip-in2 kip/ft pcf", "lb yd3 lb/yd3"), _US_BASE)
MKS = UnitSystem(
    "MKS", True, _labels("cm cm2 cm4 kgf/cm2 tonf tonf-m tonf-m2 tonf/m kg/m3", "kg m3 kg/m3"), _METRIC_BASE
)
UNIT_SYSTEMS = {system.name: system for system in (SI, US, MKS)}

# SI because nothing was said: a function of ratios alone then takes its lengths in any one unit.
SI_BY_DEFAULT = UnitSystem("SI", True, SI.labels, _METRIC_BASE, stated=False)
