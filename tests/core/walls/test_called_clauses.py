"""The clauses that chapter 18 calls for walls and piers. Expected values are separate arithmetic."""

import pytest

from corewall.core.errors import InputError
from corewall.xl_functions import WALL_PIER_CHECK, WALL_SBE_CHECK, WALL_SHEAR_FRICTION, WALL_STEEL_LIMITS

from .tools import CM2, EDITIONS, KGF_CM2, OVER, TONF, checks, exactly, fields, values, within
from .walls import HOOPS, LIGHT_LOAD, LOAD, check, shaped

PIER = {
    "hw": 72, "lw": 18, "bw": 18, "fc": 4000, "fy": 60_000, "fyt": 60_000, "bars": "4-#10", "cover": 1.5, "hoop": "#5",
    "s": 3, "legs_across": 2, "legs_along": 2, "Pu_max": 100, "Pu_min": 50, "Mu": 50, "Vu": 20,
}  # fmt: skip


def pier(code=None, **changes):
    return checks(WALL_PIER_CHECK(fields(PIER | changes), "US", code))


def test_bond_in_a_pier():
    ld = 3 / 40 * 60_000 / 4000**0.5 / 2.5 * 1.27
    assert (pier()["Bond"].figures, pier()["Bond"].status) == (exactly((1.25 * ld, 36)), "FAIL")
    assert pier(hw=2.5 * ld)["Bond"].status == "OK"
    assert "Bond" not in pier(lw=48, hw=100, bars="12-#8", legs_across=5)  # the alternative does not call 18.7.4


def test_the_2025_edition_takes_ktr_in_place_of_bond():
    assert pier("ACI318-25")["Bond"].figures == exactly((1.2 * 1.27, 40 * 0.31 / 3))
    loose = pier("ACI318-25", hoop="#3", s=4)["Bond"]  # Ktr is 1.1, and cb 2.51
    assert (loose.capacity, loose.status) == (36, "FAIL")


@pytest.mark.parametrize(
    ("bars", "hoop", "status"), [("4-#10", "#3", "OK"), ("4-#11", "#3", "FAIL"), ("4-#11", "#4", "OK")]
)
def test_hoop_size_in_a_pier(bars, hoop, status):
    assert pier(bars=bars, hoop=hoop)["Hoop size"].status == status


@pytest.mark.parametrize(("bars", "lw", "legs"), [("16-#6", 18, 3), ("8-#6", 18, 2), ("8-#6", 18.01, 3)])
def test_every_second_bar_of_a_pier_is_held_and_every_bar_beyond_six_inches_clear(bars, lw, legs):
    assert pier(bars=bars, hoop="#4", cover=1.375, lw=lw)["Legs across for alternate bars"].demand == legs


def test_alternate_bars_in_a_boundary_element():
    """28 bars round 48 by 24 stand 11 along and 5 across."""
    found = checks(WALL_SBE_CHECK(48, 24, 1.5, "#6", 4, 5, 3, "#9", 6000, 60_000, 60_000, "US", end_bars="28-#9"))
    assert found["Legs across for alternate bars"].figures == (6, 5)
    assert found["Legs along for alternate bars"].figures == (3, 3)
    wall = shaped("rectangle", end_bars="24-D20", lbe=1200)  # 10 along
    assert check(wall, **HOOPS | {"legs_across": 5})["Legs across for alternate bars"].figures == (6, 5)
    assert check(wall, **HOOPS | {"hoop": "D8"})["Hoop size"].status == "FAIL"


@pytest.mark.parametrize(("bars", "cause"), [("28-#5", "smallest bar"), ("#9", "4 or more"), ("27-#9", "even number")])
def test_end_bars_must_go_round_the_zone_and_agree_with_its_smallest_bar(bars, cause):
    with pytest.raises(InputError, match=cause):
        WALL_SBE_CHECK(48, 24, 1.5, "#6", 4, 2, 2, "#9", 6000, 60_000, 60_000, "US", end_bars=bars)


def test_spacing_limits_of_chapter_11():
    short = shaped("rectangle", lw=1300, tw=200)
    sheared = check(short, [{"Pu": 100, "Vu": 200, "Mu": 500}], hu=2500)
    assert (sheared["Horizontal bar spacing"].capacity, sheared["Vertical bar spacing"].capacity) == exactly(
        (260, 1300 / 3)
    )
    assert "11.7" in sheared["Horizontal bar spacing"].clause
    assert check(short, [{"Pu": 100, "Vu": 20, "Mu": 500}], hu=2500)["Horizontal bar spacing"].capacity == 450
    limits = list(values(WALL_STEEL_LIMITS(10, 60, 5, 480, 4000, 60_000, 0.003, "US")).values())
    assert (limits[2], *limits[-2:]) == (15, 12, 15)


@pytest.mark.parametrize(("times", "limit"), [(1, 450), (OVER, 400)])
def test_shear_steel_is_needed_once_ve_passes_phi_vc(times, limit):
    Vu = times * 0.75 * 0.17 * 40**0.5 * 800 / 3
    found = check(shaped("rectangle", lw=2000), [{"Pu": 0, "Vu": Vu, "Mu": 100}], du=100)
    assert found["Horizontal bar spacing"].capacity == limit


@pytest.mark.parametrize("wall", [{}, {"code": "ACI318-25", "method": "Mpr/Mu"}])
def test_a_combination_across_the_wall_sets_nothing(wall):
    across = {"Pu": 15_000, "Vu": 1, "Mu": 12}
    assert check(loads=[LOAD, across], **wall) == check(loads=[LOAD], **wall)


@pytest.mark.parametrize(
    ("other", "literal", "factor"),
    [
        ({"Vu": 999, "Mu": 19_999}, False, 2.25),
        ({"Vu": 1000, "Mu": 100}, False, 3),
        ({"Vu": 10, "Mu": 20_000}, False, 3),
        ({"Vu": 10, "Mu": 100}, True, 3),
    ],
)
def test_a_combination_acts_from_half_the_largest_moment_or_shear(other, literal, factor):
    assert check(loads=[LOAD, LOAD | other], all_combinations=literal)["Shear"].demand == exactly(2000 * factor)


def test_a_slight_tension_in_a_slight_combination_does_not_lower_phi():
    main, squat = {"Pu": 15_000, "Vu": 3300, "Mu": 20_000}, {"hw": 9000, "hwcs": 9000}  # V at Mn is 8534, and Vn 8835
    found = check(loads=[main, LIGHT_LOAD | {"Pu": -1}], **squat)["Shear"]
    assert found.governing.startswith("phi = 0.75")


@pytest.mark.parametrize("code", EDITIONS)
@pytest.mark.parametrize(
    ("Avf", "fc", "fy", "Nu", "lam", "Vn"),
    [
        (10, 4000, 60_000, 100, 1, 700),
        (10, 4000, 80_000, -100, 1, 500),
        (10, 4000, 60_000, -700, 1, 0),
        (100, 3000, 60_000, 0, 1, 600 * 2),
        (100, 6000, 60_000, 0, 1, 960 * 2),
        (100, 15_000, 60_000, 0, 1, 1600 * 2),
        (10, 4000, 60_000, 0, 0.9, 0.85 * 600),
        (100, 5000, 60_000, 0, 0.75, 800 * 2),
    ],
)
def test_shear_friction(code, Avf, fc, fy, Nu, lam, Vn):
    assert WALL_SHEAR_FRICTION(2000, Avf, fc, fy, Nu, "US", code, lam) == exactly(Vn)


def test_shear_friction_in_metric_units():
    assert WALL_SHEAR_FRICTION(1e6, 50_000, [[20], [50], [120]], 500, 0) == [[exactly(V)] for V in (4000, 7300, 11_000)]
    mks = WALL_SHEAR_FRICTION(1e6 * CM2, 5000 * CM2, 30 * KGF_CM2, 500 * KGF_CM2, 400 * TONF, "MKS")
    assert mks == within((2100 + 400) * TONF, 1e-6)
