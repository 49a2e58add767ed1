"""Bar sizes against the area of a circle and each other, and units against their definitions."""

import math

import pytest
from pytest import approx

from corewall.core.bars import SERIES, bar_series
from corewall.core.units import MKS, SI, SI_BY_DEFAULT, UNIT_SIZES, US, Kind, figure
from corewall.xl_functions import BAR_AREA

# US size: soft-metric size, and the diameter in inches: eighths up to #8, then that of the old square bar's area.
ASTM = {n: (soft, n / 8) for n, soft in zip(range(3, 9), (10, 13, 16, 19, 22, 25), strict=True)} | {
    n: (soft, side * math.sqrt(4 / math.pi))
    for n, soft, side in [(9, 29, 1), (10, 32, 1.125), (11, 36, 1.25), (14, 43, 1.5), (18, 57, 2)]
}


def test_astm_bars():
    us, soft_metric = bar_series("US", False), bar_series("soft metric", True)
    assert list(us) == list(ASTM)
    assert list(soft_metric) == [soft for soft, _ in ASTM.values()]
    for size, (soft, db) in ASTM.items():
        area = round(math.pi * db**2 / 4, 2)
        assert (us[size].db, BAR_AREA(f"#{size}", "US")) == (approx(db, abs=0.001), approx(area))
        assert soft_metric[soft].db == approx(db * 25.4, abs=0.06)
        assert BAR_AREA(f"No. {soft}") == approx(area * 25.4**2, abs=1.01)


def test_canadian_bars():
    areas = {10: 100, 15: 200, 20: 300, 25: 500, 30: 700, 35: 1000, 45: 1500, 55: 2500}
    assert {size: BAR_AREA(f"{size}M") for size in bar_series("Canadian", True)} == areas
    for size, bar in bar_series("Canadian", True).items():
        assert bar.db == approx(math.sqrt(4 * areas[size] / math.pi), abs=0.05)


def test_metric_bars_are_round():
    assert [bar.db for bar in bar_series("metric", True).values()] == [10, 12, 16, 20, 25, 28, 32, 36, 40]
    assert BAR_AREA("6-D25") == approx(6 * 490.874)


@pytest.mark.parametrize("units", [US, SI], ids=["US", "SI"])
def test_every_name_reads_back_as_its_own_bar(units):
    for series in SERIES:
        bars = bar_series(series, units.metric).values()
        areas = [BAR_AREA(bar.name, units.name) for bar in bars]
        assert areas == approx([bar.Ab for bar in bars])
        assert areas == sorted(set(areas))


def test_any_series_in_any_units():
    areas = [BAR_AREA("#8", "SI"), BAR_AREA("#8", "MKS"), BAR_AREA("25M", "US"), BAR_AREA("HD20", "US")]
    assert areas == approx([0.79 * 645.16, 0.79 * 6.4516, 500 / 645.16, 100 * math.pi / 645.16])


# In N, mm, MPa, kg/m3, degrees and seconds, from the usual conversion tables.
SIZES = {
    Kind.RATIO: {"": 1, "%": 0.01},
    Kind.LENGTH: {"mm": 1, "cm": 10, "m": 1000, "in": 25.4, "ft": 304.8},
    Kind.AREA: {"in2": 645.16, "cm2": 100},
    Kind.INERTIA: {"in4": 416_231.4, "m4": 1e12},
    Kind.STRESS: {
        "MPa": 1, "psi": 0.006894757, "ksi": 6.894757, "Pa": 1e-6, "kPa": 1e-3, "GPa": 1e3, "kgf/cm2": 0.0980665,
    },
    Kind.FORCE: {"N": 1, "kN": 1e3, "MN": 1e6, "kgf": 9.80665, "tonf": 9806.65, "lb": 4.448222, "kip": 4448.222},
    Kind.MOMENT: {"kip-ft": 1.355818e6, "tonf-m": 9.80665e6},
    Kind.RIGIDITY: {"kN-m2": 1e9, "kip-in2": 4448.222 * 645.16},
    Kind.LINE_LOAD: {"kN/m": 1, "kip/ft": 14.59390},
    Kind.DENSITY: {"kg/m3": 1, "pcf": 16.01846},
    Kind.ANGLE: {"deg": 1, "rad": 57.29578},
    Kind.TIME: {"s": 1},
}  # fmt: skip


def test_sizes_of_units():
    for kind, sizes in SIZES.items():
        assert {unit: UNIT_SIZES[kind][unit] for unit in sizes} == approx(sizes)


def test_unit_systems():
    kinds = (Kind.LENGTH, Kind.AREA, Kind.STRESS, Kind.FORCE, Kind.MOMENT)
    assert [US.to_base[kind] for kind in kinds] == [1, 1, 1, 1000, 12_000]
    assert [SI.to_base[kind] for kind in kinds] == [1, 1, 1, 1000, 1e6] == [SI_BY_DEFAULT.to_base[k] for k in kinds]
    assert [MKS.to_base[kind] for kind in kinds] == [10, 100, 0.0980665, 9806.65, 9.80665e6]
    assert MKS.show(19_613.3, Kind.FORCE) == "2 tonf"


@pytest.mark.parametrize(
    ("value", "text"),
    [(1234.5678, "1234.6"), (99_999.7, "100000"), (123_456.7, "123457"), (-0.0, "0"), (1e10, "1e+10")],
)
def test_figures(value, text):
    assert figure(value) == text
