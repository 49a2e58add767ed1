"""Reinforcing bars by series."""

import math
from functools import cache
from typing import NamedTuple

from corewall.core.provision import UNCHECKED, Provision
from corewall.core.units import AREA, INCH
from corewall.core.working import step

BAR_SIZES = Provision("ASTM A615/A615M-20, CSA G30.18-09", "Table 1", "Nominal bar sizes; D bars are round", UNCHECKED)


class Bar(NamedTuple):
    name: str
    db: float
    Ab: float
    series: str


class Bars(NamedTuple):
    number: int
    bar: Bar

    @property
    def area(self) -> float:
        return self.number * self.bar.Ab

    @property
    def name(self) -> str:
        return f"{self.number}-{self.bar.name}"


SERIES = ("US", "soft metric", "metric", "Canadian")

# size: diameter, area
_Sizes = dict[int, tuple[float, float]]
_US_INCHES: _Sizes = {
    3: (0.375, 0.11), 4: (0.500, 0.20), 5: (0.625, 0.31), 6: (0.750, 0.44), 7: (0.875, 0.60), 8: (1.000, 0.79),
    9: (1.128, 1.00), 10: (1.270, 1.27), 11: (1.410, 1.56), 14: (1.693, 2.25), 18: (2.257, 4.00),
}  # fmt: skip
_SOFT_METRIC_MM: _Sizes = {
    10: (9.5, 71), 13: (12.7, 129), 16: (15.9, 199), 19: (19.1, 284), 22: (22.2, 387), 25: (25.4, 510),
    29: (28.7, 645), 32: (32.3, 819), 36: (35.8, 1006), 43: (43.0, 1452), 57: (57.3, 2581),
}  # fmt: skip
_CANADIAN_MM: _Sizes = {
    10: (11.3, 100), 15: (16.0, 200), 20: (19.5, 300), 25: (25.2, 500), 30: (29.9, 700), 35: (35.7, 1000),
    45: (43.7, 1500), 55: (56.4, 2500),
}  # fmt: skip
_STOCK_DIAMETERS_MM = (10, 12, 16, 20, 25, 28, 32, 36, 40)


def _in_base_units(name: str, series: str, db: float, Ab: float, unit_mm: float, metric: bool) -> Bar:
    scale = unit_mm / (1.0 if metric else INCH)
    return Bar(name, db * scale, Ab * scale**2, series)


def metric_bar(diameter_mm: float, metric: bool, prefix: str = "D") -> Bar:
    return _in_base_units(f"{prefix}{diameter_mm:g}", "metric", diameter_mm, math.pi * diameter_mm**2 / 4, 1.0, metric)


@cache
def bar_series(series: str, metric: bool) -> dict[int, Bar]:
    """The bars of a series by size, smallest first: in mm if `metric`, else in inches."""
    if series == "metric":
        return {size: metric_bar(size, metric) for size in _STOCK_DIAMETERS_MM}
    name, sizes, unit_mm = {
        "US": ("#{}", _US_INCHES, INCH),
        "soft metric": ("No. {}", _SOFT_METRIC_MM, 1.0),
        "Canadian": ("{}M", _CANADIAN_MM, 1.0),
    }[series]
    bars = {
        size: _in_base_units(name.format(size), series, db, Ab, unit_mm, metric) for size, (db, Ab) in sizes.items()
    }
    if series == "soft metric" and not metric:
        bars[10] = bar_series("US", metric)[3]  # the same bar: in inches "No. 10" would be read back as #10
    return bars


def total_area(bars: Bars) -> float:
    return step("As", AREA, BAR_SIZES, bars.number * bars.bar.Ab)
