"""The whole-wall check at the wall's ends.

Neutral-axis depths are concreteproperties' figures, or the fibre model's where it is named. The rest is separate
arithmetic.
"""

import pytest

from corewall.xl_functions import WALL_C

from .fibres import Fibres
from .tools import OVER, UNDER, exactly, within
from .walls import HOOPS, LIGHT_LOAD, LOAD, PLAIN, TEE, US_PLAIN, US_WALL, check, shaped

C = 1766.2  # of the plain wall under LOAD


def has_element(found, end=""):
    assert (f"Boundary width{end}" in found) != (f"Special boundary element{end}" in found)
    return f"Boundary width{end}" in found


@pytest.mark.parametrize(("times", "expected"), [(0.999, False), (1.001, True)])
def test_the_displacement_method_takes_the_largest_seismic_c(times, expected):
    loads = [LOAD | {"seismic": False}, LIGHT_LOAD | {"Pu": -2000}, LIGHT_LOAD]
    assert has_element(check(loads=loads, du=times * 18_000 / 1.5 * 6000 / (600 * 604.6))) == expected


@pytest.mark.parametrize(("times", "expected"), [(UNDER, False), (1, False), (OVER, True)])
@pytest.mark.parametrize("load", [{"Pu": 9600, "Mu": -9600}, {"Pu": 9600, "Mu": 4800, "Mu_minor": -320}])
def test_the_stress_method_takes_the_largest_seismic_stress(load, times, expected):
    """Each load gives 8 MPa, which is 0.2 f'c."""
    loads = [LOAD | {"seismic": False}, LIGHT_LOAD, {"Vu": 100} | {name: times * value for name, value in load.items()}]
    assert has_element(check(loads=loads)) == expected


@pytest.mark.parametrize("times", [0.999, 1.001])
def test_each_end_of_a_tee_has_its_own_stress(times):
    centroid = (2.4e6 * 3000 + 1.04e6 * 5800) / 3.44e6
    Ig = 7.2e12 + 2.4e6 * (centroid - 3000) ** 2 + 2600 * 400**3 / 12 + 1.04e6 * (5800 - centroid) ** 2
    for end, y in ((", start", centroid), (", far end", 6000 - centroid)):
        found = check(TEE, [{"Pu": 6880, "Vu": 100, "Mu": times * 6 * Ig / y / 1e6}])
        assert has_element(found, end) == (times > 1)


@pytest.mark.parametrize("times", [0.999, 1.001])
def test_the_stress_in_an_angle_allows_for_its_product_of_inertia(times):
    """For this angle, the integrals of x2, y2 and xy are 37/12, 13/12 and -3/4 m4. The corner at x = 3, y = 1 is
    1.75 and 0.25 m from the centroid, and so has (13 x 1.75 + 9 x 0.25) x 12/400 = 0.75 MPa for each MN-m."""
    angle = [[0, 0, 3000, 1000], [0, 0, 1000, 2000]], [[x, y, 3000] for x, y in ((90, 90), (90, 1900), (2900, 500))]
    assert has_element(check(angle, [{"Pu": 0, "Vu": 1, "Mu": times * 8000 / 0.75}]), ", far end") == (times > 1)


def test_a_special_element():
    found = check(**HOOPS)
    ratio = 0.3 * (480_000 / (1120 * 320) - 1) * 40 / 420
    assert found["Boundary length"].figures == within((C - 600, 1200), 0.1)
    assert found["Boundary width"].figures == (200, 400)
    assert found["Ash across the wall"].figures == exactly((ratio * 112_000, 1200))
    assert found["Hoop spacing"].figures == (100, 120)
    assert found["Boundary length"].case == "combination 1"
    left = ("Hoop length and overlap", "Boundary element details", "Height of the boundary element")
    assert {found[name].status for name in left} == {"not checked"}
    assert not {"Width or drift capacity", "End hooks", "Confinement of the flange"} & set(found)
    assert check(**HOOPS, hoop_leg=810, overlap=150)["Hoop length"].figures == (810, 800)


@pytest.mark.parametrize("missing", HOOPS)
def test_missing_hoop_details_never_pass(missing):
    found = check(**HOOPS | {missing: None})["Boundary hoops"]
    assert (found.status, found.governing) == ("not checked", f"a special boundary element is required: give {missing}")


@pytest.mark.parametrize(("Vu", "height"), [(2000, 6000), (1000, 10_000), (0, 18_000)])
def test_height_of_the_element(Vu, height):
    found = check(loads=[LOAD | {"Vu": Vu}], du=200)
    assert found["Height of the boundary element"].demand == exactly(height)


def test_width_or_drift_capacity():
    wide, narrow = (check(du=360, b=b)["Width or drift capacity"] for b in (515, 514))
    assert (wide.figures, wide.status) == (within(((150 * C) ** 0.5, 515), 0.05), "OK")
    capacity = (4 - 6000 * C / 514**2 / 50 - 4500 / (0.66 * 40**0.5 * 2400)) / 100
    assert (narrow.figures, narrow.status) == (within((0.03, capacity), 0.05), "FAIL")
    just_wide_enough = (150 * WALL_C(*PLAIN, 15_000, 40, 420)) ** 0.5
    assert check(du=360, b=just_wide_enough)["Width or drift capacity"].status == "OK"


@pytest.mark.parametrize(("shape", "bf", "webs"), [("barbell", 1000, 1), ("box", 2000, 2)])
def test_the_compression_zone_has_its_mean_width(shape, bf, webs):
    geometry, Pu = shaped(shape, bf, 600), 30_000 * webs
    c = Fibres(*geometry, 40, 420).depth(Pu, 0)
    found = check(geometry, [LOAD | {"Pu": Pu}], du=200)
    assert found["Width or drift capacity"].capacity == within((600 * bf / webs + (c - 600) * 400) / c, 0.1)


def test_elements_at_both_ends_need_only_meet():
    assert check(loads=[LOAD | {"Pu": 40_000}], **HOOPS)["Boundary length"].demand == 3000
    c = Fibres(*PLAIN, 40, 420).depth(38_000, 0)
    assert check(loads=[LOAD | {"Pu": 38_000}], **HOOPS)["Boundary length"].demand == within(c - 600, 0.1)


def test_an_element_passes_the_middle_if_the_other_end_has_none():
    loads, c = [LOAD | {"Pu": 40_000}], Fibres(*TEE, 40, 420).depth(40_000, 180)
    one, both = (check(TEE, loads, du=du, **HOOPS) for du in (90, 360))
    assert (has_element(one, ", far end"), has_element(both, ", far end")) == (False, True)
    assert one["Boundary length, start"].demand == within(c - 600, 0.1)
    assert both["Boundary length, start"].demand == 3000 < c - 600


def test_a_flange_takes_the_element_into_the_web_and_is_left_open():
    found = check(TEE, **HOOPS)
    assert found["Extension into the web, far end"].figures == (700, 1200)
    assert found["Confinement of the flange, far end"].status == "not checked"
    assert found["Boundary width, far end"].capacity == 3000
    assert "Confinement of the flange, start" not in found
    flanged = [*US_PLAIN[0], [230, -30, 240, 42]], US_PLAIN[1]
    hoops = HOOPS | {"lbe": 30, "cover": 1.5, "s": 4}
    found = check(flanged, [{"Pu": 4000, "Vu": 100, "Mu": 5000}], **US_WALL | hoops)
    assert found["Extension into the web, far end"].demand == 22


@pytest.mark.parametrize(
    ("bf", "lbe", "Pu", "holds"),
    [(1200, 600, 15_000, True), (1201, 600, 15_000, False), (1200, 601, 15_000, False), (1200, 600, 35_000, False)],
)
def test_a_column_may_hold_the_whole_element(bf, lbe, Pu, holds):
    found = check(shaped("barbell", bf, 600), [LOAD | {"Pu": Pu}], **HOOPS | {"lbe": lbe})
    assert ("Confinement of the flange" not in found) == holds


def test_a_stepped_flange_is_measured_at_its_widest():
    steps = [
        [x0, -y, x1, y]
        for y, ends in ((300, (600, 5400)), (700, (200, 5800)))
        for x0, x1 in ((0, ends[0]), (ends[1], 6000))
    ]
    found = check(([*PLAIN[0], *steps], PLAIN[1]), [LOAD | {"Pu": 10_000}], **HOOPS | {"lbe": 600})
    assert found["Extension into the web"].demand == 900


def test_a_flange_on_only_one_of_two_webs_waives_nothing():
    section = [*PLAIN[0], [0, 1800, 6000, 2200], [0, -200, 400, 2200], [5700, -800, 6000, 0]]
    bars = [[x, y + shift, area] for x, y, area in PLAIN[1] for shift in (0, 2000)]
    found = check((section, bars), [LOAD | {"Pu": 40_000}], "ACI318-25", **HOOPS)
    assert "Hoop length and overlap, far end" not in found
    assert found["Hoop length and overlap, start"].status == "not required"
    assert found["Extension into the web, far end"].demand == 600


def test_a_flange_set_back_from_the_end_is_not_overlooked():
    geometry = [*PLAIN[0], [5500, -600, 5800, 600]], PLAIN[1]
    found = check(geometry, [LOAD | {"Pu": 25_000}], **HOOPS)
    assert found["Confinement of the flange, far end"].status == "not checked"


@pytest.mark.parametrize(
    ("wall", "waived"),
    [
        ({"b": 515, "du": 215.9}, True),
        ({"b": 514, "du": 215.9}, False),
        ({"b": 515, "du": 216}, False),
        ({"b": 515}, False),
        ({"b": 515, "du": 215.9, "code": "ACI318-19"}, False),
    ],
)
def test_2025_waives_the_hoop_length_for_a_stocky_zone(wall, waived):
    """sqrt(lw c/40) is 514.7, and du/hwcs is 0.012 at 216."""
    found = check(**{"code": "ACI318-25"} | HOOPS | wall)["Hoop length and overlap"]
    assert found.status == ("not required" if waived else "not checked")


def test_a_zone_just_stocky_enough_has_the_waiver():
    b = (150 * WALL_C(*PLAIN, 15_000, 40, 420)) ** 0.5
    assert check(code="ACI318-25", b=b, du=200, **HOOPS)["Hoop length and overlap"].status == "not required"


@pytest.mark.parametrize(("bf", "tf", "waived"), [(800, 200, True), (799, 200, False), (800, 199, False)])
def test_2025_waives_the_hoop_length_for_a_flange(bf, tf, waived):
    found = check(shaped("I", bf, tf), code="ACI318-25", **HOOPS)["Hoop length and overlap"]
    assert found.status == ("not required" if waived else "not checked")


@pytest.mark.parametrize(("code", "limit"), [("ACI318-19", "2 b,"), ("ACI318-25", "2 bc,")])
def test_the_hoop_length_left_to_the_drawings_is_that_of_the_edition(code, limit):
    assert limit in check(code=code, **HOOPS)["Hoop length and overlap"].governing


def with_ends(*stations):
    """The plain section with these (x, area) at each end, and light steel between."""
    ends = [[at, 0, area] for x, area in stations for at in (x, 6000 - x)]
    return PLAIN[0], ends + [[x, 0, 400] for x in range(1000, 5001, 400)]


@pytest.mark.parametrize("times", [1, OVER])
@pytest.mark.parametrize(
    ("stations", "lbe"),
    [
        ([(50, 800), (350, 800), (650, 800)], None),  # evenly spaced: As/(t s)
        ([(50, 800), (350, 400)], 300),  # one bar in the zone
        ([(50, 1600 / 3), (350, 1600 / 3)], 350),  # a group: As/(t (2x + a))
        ([(75, 400), (225, 400), (600, 400)], 2000),  # a long lbe does not dilute the group
        ([(75, 200), (225, 600), (600, 400)], None),  # nor does a light last bar hide it
        ([(50, 100), (250, 100), (450, 1400)], None),
        ([(50, 100), (475, 100), (900, 3200), (910, 3000)], None),  # the run stops at 0.15 lw
    ],
)
def test_ties_are_needed_above_400_over_fy(stations, lbe, times):
    """Each arrangement has a boundary ratio of 2.8/420."""
    found = check(with_ends(*((x, area * times) for x, area in stations)), [LIGHT_LOAD], lbe=lbe)
    assert found["Boundary ties"].status == ("not required" if times == 1 else "not checked")


def test_ties_where_no_element_is_needed():
    found = check(loads=[LIGHT_LOAD], **HOOPS)
    assert found["Special boundary element"].governing == "by the stress method"
    assert found["Tied length"].figures == within((604.6 / 2, 1200), 0.1)
    assert found["Tied bar spacing hx"].figures == exactly(((1200 - 132) / 5, 350))
    assert found["Tie spacing"].figures == (100, 120)
    assert "Height of the boundary element" not in found


@pytest.mark.parametrize("times", [1, OVER])
def test_a_columns_bars_count_though_they_are_outside_the_web(times):
    section = shaped("barbell", 800, 600)[0]
    column = [[x, y, 800 * times] for x in (100, 500, 5500, 5900) for y in (-300, 300)]
    found = check((section, [*column, [3000, 0, 400]]), [LIGHT_LOAD], lbe=600)
    assert found["Boundary ties"].status == ("not required" if times == 1 else "not checked")


@pytest.mark.parametrize("times", [1, OVER])
def test_with_no_lbe_the_last_row_of_a_columns_bars_is_taken_as_evenly_spaced(times):
    column = [[x, y, 3200 / 3 * times] for x in (100, 5900) for y in (-300, 300)]
    bars = column + [[x, 0, 400] for x in (500, 3000, 5500)]
    found = check((shaped("barbell", 800, 600)[0], bars), [LIGHT_LOAD])
    assert found["Boundary ties"].status == ("not required" if times == 1 else "not checked")


@pytest.mark.parametrize(("code", "listed"), [("ACI318-19", False), ("ACI318-25", True)])
def test_2025_asks_for_ties_at_a_flanges_corners(code, listed):
    assert ("Ties at corners" in check(TEE, [LIGHT_LOAD], code)) == listed
    assert "Ties at corners" not in check(PLAIN, [LIGHT_LOAD], code)


@pytest.mark.parametrize(("code", "factor"), [("ACI318-19", 1), ("ACI318-25", 1.5 * 1.2011)])
@pytest.mark.parametrize("times", [UNDER, 1])
def test_end_hooks_take_the_amplified_shear_in_2025(code, factor, times):
    Vu = times * 0.083 * 40**0.5 * 2400 / factor
    assert ("End hooks" in check(loads=[LIGHT_LOAD | {"Vu": Vu}], code=code)) == (times == 1)
