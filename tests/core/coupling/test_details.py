"""Skin steel, hoops, bond and buildable proposals. Expected values are hand arithmetic on the provisions."""

import re

import pytest
from pytest import approx

from corewall.xl_functions import COUPLING_DESIGN, COUPLING_EMBEDMENT, COUPLING_STEEL_LIMITS, InputError

from .beams import EDITIONS, check


def design(*beam, **given):
    return {name: value for name, value, _ in COUPLING_DESIGN(*beam, **given)}


@pytest.mark.parametrize("code", EDITIONS)
@pytest.mark.parametrize(("units", "h"), [("US", 36), ("SI", 900)])
def test_skin_steel_is_needed_above_36_inches(units, h, code):
    assert "Skin steel" not in check("conventional", units, h=h, code=code)
    assert check("conventional", units, h=1.01 * h, code=code)["Skin steel"].status == "not checked"


@pytest.mark.parametrize(
    ("units", "changes", "most"),
    [
        ("US", {"h": 40}, 15 - 2.5 * 2),
        ("US", {"h": 40, "cover": 0.6}, 12),
        ("US", {"h": 40, "fy": 80_000}, 15 * 0.75 - 2.5 * 2),
        ("SI", {"h": 1000}, 380 - 2.5 * 52),
        ("SI", {"h": 1000, "cover": 15}, 300),
    ],
)
def test_spacing_of_skin_steel(units, changes, most):
    for share, status in ((1, "OK"), (1.01, "FAIL")):
        row = check("conventional", units, perimeter_bar="#4", perimeter_spacing=share * most, **changes)["Skin steel"]
        assert (row.capacity, row.status) == (approx(most), status)


def test_skin_steel_is_proposed_and_listed_among_the_limits():
    cage = design(120, 48, 18, 100, 5000, 60_000, "US")
    assert (cage["layout"], cage["perimeter_bar"]) == ("conventional", "#4")
    assert cage["perimeter_spacing"] == int(15 - 2.5 * (1.5 + int(cage["hoop"][1:]) / 8))
    assert COUPLING_STEEL_LIMITS(300, 100, 40, 93, "D20", 280, 4200, "MKS")[-1][:2] == ["Skin steel", "required"]


@pytest.mark.parametrize("kind", ["section", "groups", "conventional"])
def test_a_no_11_bar_needs_a_no_4_hoop(kind):
    sizes = [("4-#10", "#3"), ("4-#11", "#3"), ("4-#11", "#4")]
    assert [check(kind, bars=bars, hoop=hoop)["Hoop size"].status for bars, hoop in sizes] == ["OK", "FAIL", "OK"]


def test_a_groups_hoops_hold_every_second_bar():
    assert check("groups", legs_vertical=2)["Support of bars across a group"].figures == (3, 2)
    assert check("groups", bars="8-#9", layers=4)["Support of bars down a group"].figures == (3, 2)


def test_least_steel():
    assert check("conventional")["Least shear steel"].figures == approx((0.75 * 70 * 18 * 5 / 60_000, 0.8))
    assert check("conventional", "SI", fc=25)["Least shear steel"].demand == approx(0.35 * 450 * 100 / 420)
    assert check("conventional", fy=100_000)["Least flexural steel"].demand == approx(3 * 70 * 18 * 27.5 / 80_000)


@pytest.mark.parametrize(
    ("kind", "changes", "db", "bond"),
    [
        ("conventional", {"bars": "2-#8"}, 1, 2.5),
        ("conventional", {"bars": "2-#8", "cover": 1}, 1, 2),
        ("conventional", {}, 1, 13 / 3 / 2),
        ("conventional", {"bottom_bars": "6-#8"}, 1, 13 / 5 / 2),
        ("conventional", {"layers": 2}, 1, 1),
        ("conventional", {"layers": 2, "Ktr": 0.8}, 1, 1.8),
        ("conventional", {"Ktr": 3}, 1, 2.5),
        ("conventional", {"Ktr": 3, "cb_Ktr": 1.2}, 1, 1.2),
        ("section", {"Ktr": 1.128}, 1.128, 2),
        ("groups", {}, 1.128, (16 - 1.25 - 1.128) / 3 / 2 / 1.128),
    ],
)
def test_embedment_follows_the_cage(kind, changes, db, bond):
    by_hand = 1.25 * 0.075 * 60_000 / 70 * 1.3 * db / bond
    assert check(kind, embedment=200, **changes)["Embedment"].demand == approx(by_hand)


def test_two_bars_in_a_wide_beam_get_the_best_bond():
    by_hand = 1.25 * 420 / (1.1 * 35**0.5) * 1.3 * 28 / 2.5  # 1174.6
    cage = design(1500, 900, 400, 385, 35, 420, bar_sizes="D12, D28", cover=44)  # cb = 44 + 12 + 14
    assert (cage["bars"], cage["embedment"], cage["Ve"]) == ("2-D28", 1175, cage["probable shear"])
    assert COUPLING_EMBEDMENT("D28", 35, 420, cb=70) == COUPLING_EMBEDMENT("D28", 35, 420, Ktr=42) == approx(by_hand)


def test_a_short_wall_gets_advice_in_place_of_dozens_of_small_bars():
    beam = (72, 36, 24, 400, 8000, 60_000, "US")
    with pytest.raises(InputError, match="allow an embedment of") as refusal:
        design(*beam, most_embedment=60)
    room = float(re.search(r"embedment of (\d+)", str(refusal.value))[1])
    for given in ({"most_embedment": room}, {"most_embedment": 60, "Ktr": 1}):
        cage = design(*beam, **given)
        assert int(cage["bars"].split("-")[0]) <= 16 and cage["embedment"] <= given["most_embedment"]


def test_a_diagonal_beam_does_not_pass_over_its_moment_or_gravity_load():
    Mn = 6 * 60 * 2 / 5**0.5 * 36 / 12  # tan(alpha) = 1/2
    assert "End moment" not in check("section", Mu=0.999 * Mn)
    assert check("section", Mu=1.001 * Mn)["End moment"].status == "not checked"
    assert check("section", wu=100)["Shear"].demand == approx(300)
    assert design(72, 48, 24, 250, 4900, 60_000, "US", layout="diagonal", Mu=1500)["phi Vn"] >= 0.85 * 2 * 1500 / 6
