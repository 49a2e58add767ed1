"""Diagonal beams by ACI 318 18.10.7.4. Expected values are hand arithmetic on the provisions and on beams.BEAMS."""

import math

import pytest
from pytest import approx

from corewall.xl_functions import COUPLING_CONFINEMENT

from .beams import EDITIONS, MATERIALS, check, values_of

SIN = 1 / math.sqrt(5)  # of the "section" beams, whose tan(alpha) is 1/2
GROUP_ASH = 0.3 * (19 * 11 / (16 * 8) - 1) * 4900 / 60_000
SECTION_ASH = 0.09 * 4900 / 60_000  # 0.3 (Ag/Ach - 1) is only 0.076
NARROW_ASH = 0.3 * (14 * 48 / (11 * 45) - 1) * 4900 / 80_000


@pytest.mark.parametrize(
    ("kind", "units", "changes", "name", "demand", "capacity"),
    [
        ("section", "US", {"Vu": -250}, "Shear", 250, 0.85 * 2 * 6 * 60 * SIN),
        ("section", "US", {"bars": "16-#9"}, "Shear", 250, 0.85 * 10 * 70 * 0.960),
        ("section", "SI", {}, "Shear", 1100, 0.85 * 2 * 6 * 196 * math.pi * 0.420 * SIN),
        ("section", "SI", {"bars": "16-D28"}, "Shear", 1100, 0.85 * 0.83 * 6 * 600),
        ("section", "US", {}, "Ash of the vertical legs", SECTION_ASH * 4 * 17, 4 * 0.31),
        ("section", "US", {}, "Ash of the horizontal legs", SECTION_ASH * 4 * 45, 7 * 0.31),
        ("section", "US", {"bw": 14, "fyt": 80_000}, "Ash of the vertical legs", NARROW_ASH * 4 * 11, 4 * 0.31),
        ("section", "SI", {}, "Ash of the vertical legs", 0.09 * 36 / 420 * 100 * 420, 4 * 64 * math.pi),
        ("groups", "US", {}, "Ash of the vertical legs", GROUP_ASH * 4 * 16, 4 * 0.31),
        ("groups", "US", {}, "Ash of the horizontal legs", GROUP_ASH * 4 * 8, 2 * 0.31),
        ("section", "US", {}, "Leg spacing", 44.375 / 6, 8),
        ("section", "SI", {"legs_vertical": 2}, "Leg spacing", 404, 200),
        ("groups", "US", {}, "Leg spacing", 7.375, 14),
        ("groups", "SI", {"legs_vertical": 2}, "Leg spacing", 384, 350),
        # Three legs cannot be evenly spaced on four bars.
        ("groups", "US", {"legs_vertical": 3}, "Leg spacing", 15.375 * 2 / 3, 14),
        ("groups", "US", {"layers": 4, "legs_horizontal": 3, "group_depth": 20}, "Leg spacing", 19.375 * 2 / 3, 14),
        ("groups", "US", {}, "Perimeter steel", 0.002 * 24 * 12, 0.62),
        ("groups", "US", {}, "Perimeter bar spacing", 12, 12),
        ("groups", "SI", {}, "Perimeter bar spacing", 300, 300),
        ("groups", "US", {"bw": 40}, "Width of a group's hoop", 20, 16),
        ("groups", "US", {"bw": 45}, "Depth of a group's hoop", 9, 8),
        ("groups", "US", {"bw": 45, "group_width": None}, "Width of a group's hoop", 22.5, 22.5),
        ("groups", "US", {"bw": 45, "group_depth": None}, "Depth of a group's hoop", 9, 9),
        # From one bar to the next: its own diameter, the other group's bar and hoop, and the clear spacing.
        ("groups", "US", {}, "Width of a group's hoop", 3 * (3 * 1.128 + 0.625) + 1.128 + 1.25, 16),
        ("groups", "US", {"bw": 23}, "Depth of a group's hoop", 3 * 1.128 + 1.25, 8),
        ("groups", "US", {"perimeter_bar": "#4"}, "Fit across the width", 16 + 1.128 + 0.625, 24 - 2 * 2.5),
        ("section", "US", {"perimeter_bar": "#6"}, "Fit across the width", 8 * 1.128, 20 - 2 * 2.875),
        ("section", "US", {"bars": "5-#6"}, "Fit across the width", 6 * 0.75 + 2, 14.5),
        ("section", "SI", {"bars": "6-D20"}, "Fit across the width", 6 * 20 + 2 * 25, 500 - 2 * 72),
        ("section", "US", {}, "Fit in the depth", 12 + 3 * 1.128 / (2 * SIN) + 1.128, 48),
        ("section", "US", {}, "Clear gap between hoops", 1, 3.375),
        ("section", "US", {}, "Clear gap between legs", 1, 16.375 / 3 - 0.625),
        ("section", "US", {"legs_horizontal": 41}, "Clear gap between legs", 1, 44.375 / 40 - 0.625),
    ],
)
def test_figures(kind, units, changes, name, demand, capacity):
    row = check(kind, units, **changes)[name]
    assert row.figures == approx((demand, capacity))
    assert row.status == ("OK" if demand <= capacity else "FAIL")


@pytest.mark.parametrize(
    ("kind", "name", "field", "failing", "passing"),
    [
        ("section", "Shear", "Vu", 612.1 * SIN, [612 * SIN, 611.9 * SIN]),
        ("section", "Bars in a group", "bars", "3-#9", ["4-#9", "5-#9"]),
        ("section", "Layers in a group", "layers", 1, [2, 3, 6]),
        ("section", "Hoop spacing", "s", 6.01, [6, 5.99]),
        ("section", "Leg spacing", "h", 51.7, [51.625, 51.5]),
        ("section", "Bars that the legs engage", "perimeter_bar", "#4", ["#5", "#6"]),
        ("section", "Diagonals inside the hoops", "y", 4.6, [4.7]),  # 2.75 + 1.692/cos(alpha)
        ("groups", "Perimeter bar spacing", "perimeter_spacing", 12.01, [12, 11.99]),
        ("groups", "Vertical legs with a bar to hold", "legs_vertical", 5, [4, 3]),
        ("groups", "Horizontal legs with a bar to hold", "legs_horizontal", 3, [2]),
    ],
)
def test_thresholds(kind, name, field, failing, passing):
    statuses = [check(kind, **{field: value})[name].status for value in (failing, *passing)]
    assert statuses == ["FAIL"] + ["OK"] * len(passing)


@pytest.mark.parametrize(
    ("units", "bars", "hoop", "legs", "width"),
    [
        pytest.param("US", "8-#8", "#4", 3, 11, id="two pairs either side of a crosstie"),
        pytest.param("US", "10-#8", "#4", 3, 14 + 0.5, id="three pairs would put the legs 9 in. apart"),
        pytest.param("US", "12-#8", "#4", 4, 17, id="two pairs in each of three bays"),
        pytest.param("US", "14-#8", "#4", 4, 20 + 1, id="three in the middle would put the legs 8.5 in. apart"),
        pytest.param("US", "8-#11", "#5", 3, 12 * 1.41 + 0.625, id="the side bar leaves no room for two pairs"),
        pytest.param("US", "10-#9", "#4", 3, 14 * 1.128 + 0.5 + 1.128, id="five bars do not fit in a side bay"),
        pytest.param("US", "16-#8", "#4", 4, 23 + 2 * (0.5 + 1), id="three bays hold fifteen bars"),
        pytest.param("US", "4-#8", "#4", 2, 5, id="no crossties"),
        pytest.param("US", "4-#8", "#4", 5, 5 + 2 * 0.5, id="more crossties than gaps"),
        pytest.param("US", "4-#8", "#9", 3, 5 + 1.128, id="a crosstie thicker than the gap"),
        pytest.param("US", "4-#8", "#8", 3, 5, id="a crosstie as thick as the gap"),
        pytest.param("SI", "10-D25", "D12", 3, 350 + 12, id="millimetres"),
    ],
)
def test_crossties_at_the_crossing(units, bars, hoop, legs, width):
    row = check("section", units, bars=bars, hoop=hoop, perimeter_bar=hoop, legs_vertical=legs)["Fit across the width"]
    assert row.demand == approx(width)


@pytest.mark.parametrize(("kind", "Avd", "depth"), [("section", 6, 3 * 1.128), ("groups", 8, 8)])
def test_the_angle_follows_from_the_cage(kind, Avd, depth):
    alpha = 0
    for _ in range(30):  # the group's outer side touches the perimeter bars at the wall
        alpha = math.atan((48 - 2 * (2.75 + depth / 2 / math.cos(alpha))) / 72)
    assert check(kind, y=None)["Shear"].capacity == approx(0.85 * 2 * Avd * 60 * math.sin(alpha))


def test_diagonals_with_hardly_any_slope_fail_rather_than_being_refused():
    rows = check("section", h=10, ln=30, y=None)
    assert rows["Shear"].status == rows["Fit in the depth"].status == "FAIL"


def test_what_governs_the_shear():
    # The bars give 322 kip, and the cap is 33.6 kip for each inch of width.
    assert [check("section", bw=bw)["Shear"].governing for bw in (9.5, 9.7)] == ["the cap on Vn", "the diagonal bars"]


@pytest.mark.parametrize(
    ("units", "confinement", "bar", "fy", "hx", "in_2019", "in_2025"),
    [
        ("US", "section", "#7", 60_000, None, 5.25, 5.25),
        ("US", "section", "#9", 60_000, None, 6, 6),
        ("US", "section", "#7", 61_000, None, 5.25, 4.375),
        ("US", "section", "#7", 80_000, None, 5.25, 4.375),
        ("US", "section", "#7", 80_100, None, 5.25, 3.5),
        ("US", "groups", "#9", 60_000, 7, 6, 6),
        ("US", "groups", "#9", 60_000, 11, 5, 5),
        ("US", "groups", "#9", 60_000, 15, 4, 4),
        ("US", "groups", "#9", 100_000, 11, 5, 4.512),
        ("US", "groups", "#6", 60_000, 8, 4.5, 4.5),
        ("SI", "section", "D28", 420, None, 150, 150),
        ("SI", "section", "D20", 420, None, 120, 120),
        ("SI", "section", "D20", 550, None, 120, 100),
        ("SI", "section", "D20", 690, None, 120, 80),
        ("SI", "groups", "D28", 420, 290, 120, 120),
    ],
)
def test_greatest_spacing(units, confinement, bar, fy, hx, in_2019, in_2025):
    sizes, fc = (16, 48, 1.5, 4) if units == "US" else (400, 1200, 40, 100), MATERIALS[units]["fc"]
    for code, expected in zip(EDITIONS, (in_2019, in_2025), strict=True):
        table = COUPLING_CONFINEMENT(*sizes, bar, fc, fy, fy, units, code, confinement, hx)
        assert values_of(table)[0] == approx(expected)


def test_so_follows_the_legs_of_the_cage():
    row = check("groups", legs_vertical=3)["Hoop spacing"]
    assert (row.capacity, row.governing) == (approx(4 + (14 - 10.25) / 3), "so")


def test_each_option_cites_its_own_clause():
    assert [check(kind)["Leg spacing"].clause[-3:] for kind in ("groups", "section")] == ["(c)", "(d)"]


def test_diagonals_stop_at_a_span_of_four_depths():
    assert "Layout" not in check("section", ln=191)
    assert check("section", ln=192)["Layout"].status == "FAIL"


@pytest.mark.parametrize(
    ("kind", "changes", "name"),
    [
        ("section", {"perimeter_bar": None}, "Bars that the legs engage"),
        ("groups", {"perimeter_bar": None}, "Perimeter steel"),
        ("groups", {"perimeter_spacing": None}, "Perimeter steel"),
        ("section", {"Pu": -50}, "Axial force"),
    ],
)
def test_nothing_passes_by_omission(kind, changes, name):
    assert check(kind, **changes)[name].status == "not checked"
