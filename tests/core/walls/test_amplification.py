"""Shear amplification. Expected values are separate arithmetic on the provisions, unless called published."""

import pytest

from corewall.xl_functions import (
    RC_EXPLAIN,
    WALL_AMPLIFICATION_COMPARE,
    WALL_EPSILON_EC8,
    WALL_OMEGA_CSA,
    WALL_OMEGA_LUU,
    WALL_OMEGA_V,
    WALL_OVERSTRENGTH,
    WALL_VE,
)

from .tools import CM, OVER, TONF, UNDER, exactly, refused, within


@pytest.mark.parametrize(
    ("storeys", "hwcs", "lw", "units", "expected"),
    [
        (5, 12_000 * UNDER, 6000, "SI", 1.0),
        (5, 12_000, 6000, "SI", 1.4),
        (5, 12_000 * OVER, 6000, "SI", 1.4),
        (5, 480 * UNDER, 240, "US", 1.0),
        (5, 480, 240, "US", 1.4),
        (5.9, 12_000, 6000, "SI", 1.49),
        (6, 12_000, 6000, "SI", 1.5),
        (6.3, 12_000, 6000, "SI", 1.51),
        (14.7, 12_000, 6000, "SI", 1.79),
        (15, 12_000, 6000, "SI", 1.8),
        (16, 12_000, 6000, "SI", 1.8),
        # Tall storeys: ns is no less than 0.007 hwcs in inches, or 0.00028 hwcs in mm, and is not rounded.
        (2, 600, 240, "US", 0.9 + 0.42),
        (2, 15_000, 6000, "SI", 0.9 + 0.42),
        (2, 1500, 600, "MKS", 0.9 + 0.42),
        (4.3, 600, 240, "US", 0.9 + 0.43),
    ],
)
def test_omega_v_2019(storeys, hwcs, lw, units, expected):
    assert WALL_OMEGA_V(storeys, "ACI318-19", hwcs, lw, units) == exactly(expected)


@pytest.mark.parametrize(
    ("hwcs", "lw", "hn", "units", "expected"),
    [
        (480, 240, 125 * 12, "US", 0.8 + 0.09 * 5),
        (480 * UNDER, 240, 125 * 12, "US", 1.0),
        (480 * UNDER, 240, None, "US", 1.0),
        (480 * UNDER, 240, 100, "US", 1.0),
        (12_000, 6000, 64_000, "SI", 0.8 + 0.1337 * 4),
        (1200, 600, 6400, "MKS", 0.8 + 0.1337 * 4),
        (96, 48, 96, "US", 1.0),  # the formula gives 0.98
        (96, 48, 2.25**3 * 12, "US", 1.0025),
        (12_000, 6000, 729_000, "SI", 0.8 + 0.1337 * 9),  # no cap
    ],
)
def test_omega_v_2025(hwcs, lw, hn, units, expected):
    assert WALL_OMEGA_V(None, "ACI318-25", hwcs, lw, units, hn) == exactly(expected)


@pytest.mark.parametrize(
    ("Mpr", "hwcs", "code", "waive_floor", "expected"),
    [
        (2000, 9000 * UNDER, "ACI318-19", False, 1.0),
        (2000, 9000, "ACI318-19", False, 1.0),
        (None, 9000, "ACI318-19", False, 1.0),
        (2000, 9000 * OVER, "ACI318-19", False, 2.0),
        (1490, 20_000, "ACI318-19", False, 1.5),
        (1500, 20_000, "ACI318-19", False, 1.5),
        (-1510, 20_000, "ACI318-19", False, 1.51),
        (1010, 20_000, "ACI318-19", True, 1.01),
        (990, 20_000, "ACI318-19", True, 1.0),
        (2000, 5000, "ACI318-25", False, 1.0),
        (2000, 6000, "ACI318-25", False, 1.0),
        (2000, 7500, "ACI318-25", False, 1.125),
        (2000, 12_000, "ACI318-25", False, 1.5),
        (1100, 13_000, "ACI318-25", True, 1.5),
    ],
)
def test_overstrength(Mpr, hwcs, code, waive_floor, expected):
    assert WALL_OVERSTRENGTH(Mpr, 1000, hwcs, 6000, "SI", code, waive_floor) == exactly(expected)


def test_a_range_may_hold_squat_and_slender_walls():
    assert WALL_OVERSTRENGTH(2000, 1000, [[9000, 9000 * OVER]], 6000) == [[1.0, 2.0]]


@pytest.mark.parametrize(
    ("ratio", "waived", "with_floor"), [(1.25, 2.25, 2.7), (1.34, 2.41, 2.7), (1.99, 3.0, 3.0), (2.15, 3.0, 3.0)]
)
def test_published_table_for_15_storeys(ratio, waived, with_floor):
    wall = (1000, 1000 * ratio, 1000, 15, 45_000, 6000)
    assert WALL_VE(*wall, waive_floor=True) / 1000 == pytest.approx(waived, abs=0.005)
    assert WALL_VE(*wall) / 1000 == exactly(with_floor)


@pytest.mark.parametrize(("Mpr", "expected"), [(1990, 2985), (2000, 3000), (2010, 3000)])
def test_cap_of_three_times_vu(Mpr, expected):
    assert WALL_VE(-1000, Mpr, 1000, 6, 18_000, 6000) == exactly(expected)
    assert WALL_VE(1000 * TONF, Mpr, 1000, 6, 18_000 * CM, 600, "MKS") == exactly(expected * TONF)


@pytest.mark.parametrize(
    ("given", "expected"),
    [
        ({}, 1.5 * 1.25 * 100),
        ({"Vu_gravity": 20}, 20 + 1.875 * 80),
        ({"Vu_gravity": -20}, -20 + 1.875 * 120),
        ({"Vu": -100, "Vu_gravity": -20}, 20 + 1.875 * 80),
        ({"Vu_gravity": 150}, 100),  # amplifying must not reduce the shear
        ({"method": "Mpr/Mu", "Mpr": 1200, "Mu": 1000}, 1.2 * 1.25 * 100),
        ({"method": "Mpr/Mu", "Mpr": 900, "Mu": 1000}, 1.25 * 100),
        ({"method": "Mpr/Mu", "Mpr": 4000, "Mu": 1000}, 500),  # the cap of 3 Vu is gone
        ({"method": "Omega_o", "Omega_o": 2.5, "Vu_gravity": 20}, 20 + 2.5 * 80),
    ],
)
def test_design_shear_2025(given, expected):
    wall = {"Vu": 100, "hwcs": 1200, "lw": 240, "hn": 1500, "units": "US", "code": "ACI318-25"}
    assert WALL_VE(**wall | given) == exactly(expected)


def test_2019_amplifies_the_gravity_shear_too():
    assert WALL_VE(100, 1500, 1000, 6, 18_000, 6000, Vu_gravity=20) == exactly(225)


@pytest.mark.parametrize(("code", "clause"), [("ACI318-19", "Table 18.10.3.1.2"), ("ACI318-25", "318-25 18.10.3.3")])
def test_the_working_cites_its_own_edition(code, clause):
    working = RC_EXPLAIN("WALL_OVERSTRENGTH", 2000, 1000, 20_000, 6000, "SI", code)
    assert clause in next(row[6] for row in working if row[0] == "Mpr/Mu")


@pytest.mark.parametrize(
    ("given", "reason"),
    [
        ({"storeys": None}, "storeys is needed"),
        ({"Mu": 0}, "Mpr/Mu is needed"),
        ({"method": "Omega_o", "Omega_o": 2.5}, "option of ACI 318-25"),
        ({"code": "ACI318-25", "hwcs": 12_000}, "hn is needed"),
        ({"code": "ACI318-25", "hwcs": 12_000, "hn": 12_000 * UNDER}, "less than hwcs"),
        ({"code": "ACI318-25", "method": "Omega_o"}, "Omega_o is needed"),
        ({"code": "ACI318-25", "method": "Mpr/Mu", "Mpr": None}, "Mpr/Mu is needed"),
        ({"lw": 6}, "looks like metres"),
    ],
)
def test_design_shear_refusals(given, reason):
    with refused(reason):
        WALL_VE(**{"Vu": 100, "Mpr": 2000, "Mu": 1000, "storeys": 8, "hwcs": 24_000, "lw": 6000} | given)


@pytest.mark.parametrize(
    ("code", "by_storeys"),
    [
        ("BLAKELEY", {5.9: 1.49, 6: 1.5, 6.3: 1.51, 21: 2.0}),
        ("NZS", {5.9: 1.49, 6: 1.5, 6.3: 1.51, 14.7: 1.79, 15: 1.8, 20: 1.8}),
        ("CEB", {4.9: 1.39, 5: 1.4, 5.5: 1.42, 10: 1.6, 14.5: 1.78, 15: 1.8, 16: 1.8}),
    ],
)
def test_factors_by_storeys(code, by_storeys):
    assert {storeys: WALL_OMEGA_V(storeys, code) for storeys in by_storeys} == exactly(by_storeys)


@pytest.mark.parametrize(("storeys", "warned"), [(15, False), (15.1, True)])
def test_the_nzs_cap_is_shown_as_unchecked(storeys, warned):
    assert ("unchecked" in str(RC_EXPLAIN("WALL_OMEGA_V", storeys, "NZS"))) == warned


@pytest.mark.parametrize(
    ("T", "gamma_w", "expected"),
    [(0.5, 1.5, 1.95), (1.0, 1.5, 2.05), (1.49, 2, 2.498), (1.5, 2, 2.5), (1.51, 2, 2.499), (3.5, 1.5, 1.95)],
)
def test_luu(T, gamma_w, expected):
    assert WALL_OMEGA_LUU(T, gamma_w) == exactly(expected)


@pytest.mark.parametrize("T", [0.5 * UNDER, 3.5 * OVER])
def test_luu_has_no_rule_outside_its_periods(T):
    with refused("outside 0.5 to 3.5 s"):
        WALL_OMEGA_LUU(T, 1.5)


@pytest.mark.parametrize(("gamma_w", "warned"), [(1.2 * UNDER, True), (1.2, False), (2.4, False), (2.4 * OVER, True)])
def test_luu_warns_outside_its_calibration(gamma_w, warned):
    assert ("calibrated" in str(RC_EXPLAIN("WALL_OMEGA_LUU", 1, gamma_w))) == warned
    assert ("calibrated" in compared(T=1, gamma_w=gamma_w)["Luu"][3]) == warned


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        ((4, 1.25, 2), (1.5**2 + 6.4) ** 0.5),
        ((2, 1.0, 1), 1.5),
        ((1.5, 1.0, 1), 1.5),
        ((4, 1.25, 5), 4),
        ((4, 1.25, 2, 2 * OVER), (1.5**2 + 6.4) ** 0.5),
        ((4, 1.1, 2, 2), 1.32),
        ((4, 1.1, None, 2 * UNDER), 1.32),
        ((3, 2.6, None, 1), 3),
        ((3, None, None, None, "DCM"), 1.5),
    ],
)
def test_eurocode(arguments, expected):
    assert WALL_EPSILON_EC8(*arguments) == exactly(expected)


@pytest.mark.parametrize(
    ("arguments", "reason"), [((1.5 * UNDER, 1, 1), "below 1.5"), ((4, None, 2), "M_ratio"), ((4, 1.2), "S_ratio")]
)
def test_eurocode_refusals(arguments, reason):
    with refused(reason):
        WALL_EPSILON_EC8(*arguments)


@pytest.mark.parametrize(
    ("Ta", "Rd", "Ro", "gamma_w", "S_ratio", "expected"),
    [
        (0.75, 3.5, 1.6, 2.0, 5, 1.225),
        (0.35, 2.0, 1.4, 1.4, 12, 1.125),
        (0.4, 3.5, 1.6, 2.0, 5, 1.0),
        (0.5, 3.5, 1.6, 2.0, 10 * UNDER, 1.0),
        (0.5, 3.5, 1.6, 2.0, 10, 1.45),
        (0.2, 3.5, 1.6, 2.0, 10 * OVER, 1.0),
        (1.0, 3.5, 1.6, 2.0, 5, 1.45),
        (3.0, 3.5, 1.6, 2.0, 5, 1.45),
        (3.0, 3.5, 1.6, 1.5, 5, 1.5),
        (3.0, 2.0, 1.3, 1.1, 5, 1.25),  # gamma_w is taken as 1.3
        (3.0, 2.0, 1.3, 4.0, 5, 1.0),
    ],
)
def test_csa(Ta, Rd, Ro, gamma_w, S_ratio, expected):
    assert WALL_OMEGA_CSA(Ta, Rd, Ro, gamma_w, S_ratio) == exactly(expected)


def compared(**wall):
    """Factor, overstrength, total, remark, clause and evidence, by method."""
    return {name: rest for name, *rest in WALL_AMPLIFICATION_COMPARE(**wall)[1:]}


def test_the_comparison_gives_totals_like_for_like():
    table = compared(
        storeys=10, hwcs=27_000, lw=6000, hn=27_000, Mpr_Mu=1.6, T=1.0, gamma_w=2.0, Rd=3.5, Ro=1.6, S_ratio_CSA=5,
        q=4, M_ratio=1.25, S_ratio_EC8=2,
    )  # fmt: skip
    assert {name: row[2] for name, row in table.items()} == within(
        {
            "ACI 318-19": 1.6 * 1.63333,
            "ACI 318-25": 1.5 * 1.2011,
            "Blakeley": 1.6 * 1.63333,
            "NZS 3101": 1.6 * 1.63333,
            "CEB": 1.6 * 1.6,
            "Luu": 2.4,
            "Eurocode 8": 2.9411,
            "CSA A23.3": 1.6 * 1.45,
        },
        0.001,
    )
    assert [name for name, row in table.items() if row[1] == "included"] == ["Luu", "Eurocode 8"]
    assert (table["ACI 318-19"][3], table["ACI 318-25"][3]) == ("", "On the seismic part of the shear")


def test_the_comparison_takes_another_overstrength_outside_aci():
    table = compared(storeys=15, hwcs=45_000, lw=6000, Mpr_Mu=2, overstrength=1.4)
    assert table["ACI 318-19"][2:4] == [3, "Capped at 3 Vu"]
    assert table["NZS 3101"][2] == exactly(1.8 * 1.4)


@pytest.mark.parametrize(
    ("wall", "method", "remark"),
    [
        ({}, "ACI 318-19", "needs hwcs, lw, storeys, Mpr_Mu"),
        ({"storeys": 3, "hwcs": 9000, "lw": 6000}, "ACI 318-19", ""),
        ({"storeys": 3, "hwcs": 9000 * OVER, "lw": 6000}, "ACI 318-19", "needs Mpr_Mu"),
        ({"hwcs": 12_000, "lw": 6000}, "ACI 318-25", "needs hn"),
        ({"hwcs": 12_000 * UNDER, "lw": 6000}, "ACI 318-25", "On the seismic part of the shear"),
        ({"storeys": 3}, "CEB", "needs Mpr_Mu"),
        ({"T": 1, "Mpr_Mu": 1.5}, "CSA A23.3", "needs Rd, Ro, gamma_w, S_ratio_CSA"),
        ({"T": 4, "gamma_w": 1.5}, "Luu", "T = 4 s is outside 0.5 to 3.5 s, where Luu et al. give no rule"),
        ({"hwcs": 12_000 * OVER, "lw": 6000}, "Eurocode 8", "needs q, M_ratio, S_ratio_EC8"),
        ({"hwcs": 12_000, "lw": 6000}, "Eurocode 8", "needs q, M_ratio"),
        ({"ductility": "DCM"}, "Eurocode 8", "needs q"),
    ],
)
def test_the_comparison_names_what_a_method_needs(wall, method, remark):
    assert compared(**wall)[method][3] == remark


@pytest.mark.parametrize(
    ("hwcs", "ductility", "clause"),
    [(13_000, "DCH", "5.5.2.4.1"), (12_000, "DCH", "5.5.2.4.2"), (13_000, "DCM", "5.4.2.4")],
)
def test_the_comparison_cites_the_eurocode_clause_that_applies(hwcs, ductility, clause):
    assert compared(hwcs=hwcs, lw=6000, ductility=ductility)["Eurocode 8"][4].endswith(clause)
