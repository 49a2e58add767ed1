"""Wall piers. Moments come from the fibre model in these tests, and the rest from separate arithmetic."""

from math import pi

import pytest

from corewall.xl_functions import WALL_PIER_CHECK, WALL_SEGMENT_TYPE

from .fibres import Fibres
from .tools import OVER, UNDER, checks, exactly, fields, refused, within

# The bars' centres are 60 mm or 2.5 in. from each face, in two rows of six.
SI = {
    "hw": 3000, "lw": 1200, "bw": 300, "fc": 36, "fy": 420, "fyt": 420, "bars": "12-D20", "cover": 38, "hoop": "D12",
    "s": 100, "legs_across": 6, "legs_along": 2, "Pu_max": 1000, "Pu_min": 200, "Mu": 300, "Vu": 200,
}  # fmt: skip
US = {
    "hw": 120, "lw": 50, "bw": 12, "fc": 4900, "fy": 60_000, "fyt": 60_000, "bars": "12-#8", "cover": 1.5, "hoop": "#4",
    "s": 4, "legs_across": 6, "legs_along": 2, "Pu_max": 200, "Pu_min": 50, "Mu": 100, "Vu": 50,
}  # fmt: skip
AB, HOOP = 100 * pi, 36 * pi
BARS = [[60 + 216 * i, y, AB] for i in range(6) for y in (60, 240)]
NOMINAL, PROBABLE = (Fibres([[0, 0, 1200, 300]], BARS, 36, fy) for fy in (420, 525))


def pier(base=SI, code=None, **changes):
    return checks(WALL_PIER_CHECK(fields(base | changes), "US" if base is US else "SI", code))


def column(base=SI, **changes):
    return pier(base, rules="column", **changes)


@pytest.mark.parametrize(
    ("hw_lw", "lw_bw", "expected"),
    [
        (2 * UNDER, 2, "wall"),
        (2 * UNDER, 4, "wall"),
        (2, 2.5 * UNDER, "column"),
        (2, 2.5, "column"),
        (2, 2.5 * OVER, "pier"),
        (2 * OVER, 6 * UNDER, "pier"),
        (3, 6, "pier"),
        (3, 6 * OVER, "wall"),
    ],
)
def test_classification(hw_lw, lw_bw, expected):
    assert WALL_SEGMENT_TYPE(1200 * hw_lw, 1200, 1200 / lw_bw) == expected
    assert WALL_SEGMENT_TYPE(48 * hw_lw, 48, 48 / lw_bw, "US") == expected


def test_the_alternative_rules():
    found = pier()
    rho_t = 2 * HOOP / 30_000
    Ve = 2 * PROBABLE.Mn(1000, 0) / 3
    expected = {
        "Axial compression": (1000, 0.52 * (30.6 * (360_000 - 12 * AB) + 420 * 12 * AB) / 1000),
        "Axial tension": (0, 0.9 * 420 * 12 * AB / 1000),
        "Flexure": (300, 0.9 * NOMINAL.Mn(200 / 0.9, 0)),
        "Shear": (Ve, 0.75 * (0.17 * 6 + rho_t * 420) * 360),
        "Share of the group's shear cap": (Ve, 0.75 * 0.66 * 6 * 360),
        "Horizontal steel ratio": (0.0025, rho_t),
        "Vertical steel ratio": (0.0025, 12 * AB / 360_000),
        "Vertical bar spacing": (216, 1200 / 3),
        "Hoop spacing in a pier": (100, 150),
        "Tied bar spacing hx": (216, 350),
        "Tie spacing": (100, 120),
    }
    for name, figures in expected.items():
        assert (found[name].figures, found[name].status) == (within(figures, 0.05), "OK"), name
    assert found["Special boundary element"].status == "not required"
    assert found["Hoops beyond the pier"].status == found["Steel above and below an edge pier"].status == "not checked"
    assert pier(US)["Hoop spacing in a pier"].capacity == 6


def test_mpr_is_the_largest_over_the_range_of_axial_force():
    peak = max(PROBABLE.Mn(P, 0) for P in range(3500, 5600, 250))
    assert peak > 1.01 * PROBABLE.Mn(6400, 0)
    assert pier(Pu_max=6400)["Shear"].demand == within(2 * peak / 3, 0.3)


@pytest.mark.parametrize(("V_E", "expected"), [(-200, 500), (50, 200), (1000, None)])
def test_omega_o_caps_the_shear_only_under_the_alternative(V_E, expected):
    uncapped = pier()["Shear"].demand
    assert pier(Omega_o=2.5, V_E=V_E)["Shear"].demand == exactly(expected or uncapped)
    assert column(Omega_o=2.5, V_E=V_E)["Shear"].demand == exactly(uncapped)


@pytest.mark.parametrize(("times", "phi"), [(0.999, 0.6), (1.001, 0.75)])
def test_phi_depends_on_the_shear_that_develops_mn(times, phi):
    Vn = times * 2 * NOMINAL.Mn(1000, 0) / 3
    s = 2 * HOOP * 420 / (300 * (Vn / 360 - 1.02))
    assert pier(s=s)["Shear"].capacity == exactly(phi * Vn)


def test_net_tension_lowers_the_shear_strength():
    found = pier(Pu_max=-100, Pu_min=-630)
    assert found["Shear"].capacity == exactly(0.75 * (0.085 * 6 + 2 * HOOP * 420 / 30_000) * 360)
    assert (found["Axial compression"].demand, found["Axial tension"].demand) == (0, 630)


def test_a_pier_over_its_share_of_the_group_cap_is_left_open():
    assert pier(Vu=1069.2)["Share of the group's shear cap"].status == "OK"
    assert pier(Vu=1069.2 * OVER)["Share of the group's shear cap"].status == "not checked"


def test_a_pier_with_hw_twice_lw_needs_as_much_vertical_steel_as_horizontal():
    assert pier(hw=2400)["Vertical steel ratio"].demand == exactly(2 * HOOP / 30_000)
    assert pier(hw=2400, whole_hw_lw=3)["Vertical steel ratio"].demand == 0.0025


def test_a_boundary_element_by_the_stress_method():
    """1440 kN and 230.4 kN-m give 4 + 3.2 MPa, which is 0.2 f'c."""
    assert pier(Pu_max=1440, Mu=230.4)["Special boundary element"].status == "not required"
    found = pier(Pu_max=1440, Mu=230.5)
    assert found["Boundary width"].figures == exactly((187.5, 300))
    assert found["Supported bar spacing hx"].figures == exactly((216, 200))
    assert found["Hoop length and overlap"].status == "not checked"
    assert pier(Pu_max=1440, Mu=230.5, hoop_leg=600, overlap=140)["Hoop overlap"].figures == (150, 140)


def test_legs_stand_at_bars_so_hx_is_a_whole_number_of_gaps():
    assert pier(legs_across=4)["Tied bar spacing hx"].figures == exactly((432, 350))


def test_an_axial_force_at_capacity_is_checked_in_full():
    Ast = 12 * AB
    found = pier(Pu_max=0.52 * (30.6 * (360_000 - Ast) + 420 * Ast) / 1000, Pu_min=-0.378 * Ast)
    assert found["Flexure"].status == "FAIL"


def test_light_steel_needs_no_ties():
    assert "Tie spacing" not in pier(bars="12-D12")


def test_the_column_rules():
    found = column()
    ratio = 0.3 * (360_000 / (1124 * 224) - 1) * 36 / 420
    expected = {
        "Least longitudinal steel": (3600, 12 * AB),
        "Most longitudinal steel": (12 * AB, 21_600),
        "Supported bar spacing hx": (216, 350),
        "Hoop spacing": (100, 75),
        "Ash across the pier": (ratio * 100 * 1124, 6 * HOOP),
        "Ash along the pier": (ratio * 100 * 224, 2 * HOOP),
    }
    for name, figures in expected.items():
        assert found[name].figures == exactly(figures), name
    assert found["Shear"].evidence == "Corewall's assumption"
    assert "Most longitudinal steel" in pier(lw=750, legs_across=2), "a stocky pier has no alternative"


@pytest.mark.parametrize(
    ("base", "changes", "Vn"),
    [
        (SI, {}, 2 * HOOP * 420 * 960 / 100_000),
        (SI, {"s": 50}, 0.66 * 6 * 300 * 0.96),
        (SI, {"s": 30, "fc": 100, "code": "ACI318-25"}, 0.66 * 82.7**0.5 * 300 * 0.96),
        (SI, {"lw": 280, "bars": "4-D20", "legs_across": 2}, 2 * HOOP * 420 * 220 / 100_000),
        (US, {"s": 2}, 8 * 70 * 12 * 0.04),
    ],
)
def test_shear_under_the_column_rules_has_no_concrete_term(base, changes, Vn):
    assert column(base, hw=2 * base["hw"], **changes)["Shear"].capacity == exactly(0.75 * Vn)


@pytest.mark.parametrize(
    ("changes", "expected"),
    [({}, 72), ({"fy": 420 * OVER}, 60), ({"fy": 690}, 60), ({"bars": "12-D25", "bw": 600, "legs_across": 2}, 100)],
)
def test_hoop_spacing_under_the_column_rules(changes, expected):
    assert column(**{"bars": "12-D12", "legs_across": 2} | changes)["Hoop spacing"].capacity == exactly(expected)


@pytest.mark.parametrize(("base", "fy"), [(SI, 550), (US, 80_000)])
def test_the_column_rules_stop_at_grade_80(base, fy):
    assert "Grade under the column rules" not in column(base, fy=fy)
    assert column(base, fy=fy * 1.01)["Grade under the column rules"].status == "FAIL"


@pytest.mark.parametrize(
    ("base", "name", "limit", "usual", "heavy"),
    [
        (SI, "Pu_max", 0.3 * 360 * 36, 350, 200),
        (SI, "fc", 70, 350, 200),
        (US, "Pu_max", 0.3 * 600 * 4.9, 14, 8),
        (US, "fc", 10_000, 14, 8),
    ],
)
def test_a_heavily_loaded_column_has_closer_legs(base, name, limit, usual, heavy):
    found = [column(base, **{name: limit * times})["Supported bar spacing hx"] for times in (UNDER, 1, OVER)]
    assert [row.capacity for row in found] == [usual, usual, heavy]
    assert ["unchecked" in row.evidence for row in found] == [True, True, False]


@pytest.mark.parametrize(
    ("base", "fc", "Pu", "kf", "bc"),
    [(SI, 36, 6000, 1, 224), (SI, 87.5, 13_000, 1.1, 224), (US, 15_000, 3600, 1.2, 9)],
)
def test_a_heavily_loaded_column_needs_more_confinement(base, fc, Pu, kf, bc):
    found = column(base, fc=fc, Pu_max=Pu, legs_across=4)
    Ash = 0.2 * kf * 8 / 6 * Pu * 1000 / (base["fyt"] * bc) * base["s"]
    assert found["Ash across the pier"].demand == exactly(Ash)
    assert found["Bars held by a hoop or crosstie"].figures == (12, 8)


@pytest.mark.parametrize(
    ("base", "changes", "lo"),
    [(SI, {}, 1200), (SI, {"hw": 9000}, 1500), (SI, {"lw": 400, "hw": 2400}, 450), (US, {"lw": 16, "hw": 96}, 18)],
)
def test_length_of_the_end_zones(base, changes, lo):
    assert column(base, legs_across=2, Pu_min=0, **changes)["Extent of the hoops"].demand == exactly(lo)


@pytest.mark.parametrize(
    ("changes", "name"), [({"Pu_max": 6500}, "Axial compression"), ({"Pu_min": -1430}, "Axial tension")]
)
def test_an_axial_force_beyond_capacity_fails(changes, name):
    found = pier(**changes)
    assert (found[name].status, found["Flexure, shear and hoops"].status) == ("FAIL", "not checked")


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({"hw": 2000}, "is a wall and not a pier"),
        ({"lw": 750, "rules": "alternative"}, "must follow the column rules"),
        ({"Pu_min": 1001}, "Pu_min is more than Pu_max"),
        ({"Omega_o": 2.5}, "go together"),
        ({"legs_across": 7}, "cannot be held"),
        ({"legs_along": 3}, "cannot be held"),
    ],
)
def test_refusals(changes, reason):
    with refused(reason):
        pier(**changes)
