"""Shear strength and distributed steel. Expected values are separate arithmetic on the provisions.

The US wall has Acv = 2000 in2 and sqrt(f'c) = 70 psi, so 140 kip. The SI wall has 1.5 m2 and 6 MPa, so 9000 kN.
"""

import numpy as np
import pytest

from corewall.core.aci import Aci
from corewall.core.walls.shear import shear_phi
from corewall.xl_functions import (
    RC_EXPLAIN,
    WALL_ALPHA_C,
    WALL_ALPHA_SH,
    WALL_GROUP_CAP,
    WALL_PHI_SHEAR,
    WALL_RHO_T,
    WALL_SEGMENT_CAP,
    WALL_STEEL_LIMITS,
    WALL_VN,
)

from .tools import CM, EDITIONS, KGF_CM2, OVER, TONF, UNDER, exactly, refused, values

US = {"lw": 200, "tw": 10, "fc": 4900, "units": "US"}
SI = {"lw": 5000, "tw": 300, "fc": 36, "units": "SI"}
MKS = {"lw": 5000 * CM, "tw": 300 * CM, "fc": 36 * KGF_CM2, "units": "MKS"}


@pytest.mark.parametrize(
    ("hw_lw", "us", "si"),
    [(1, 3, 0.25), (1.5, 3, 0.25), (1.51, 2.98, 0.2484), (1.99, 2.02, 0.1716), (2, 2, 0.17), (2.5, 2, 0.17)],
)
def test_alpha_c(hw_lw, us, si):
    assert WALL_ALPHA_C(200, 10, 200 * hw_lw, "US") == exactly(us)
    assert WALL_ALPHA_C(5000, 300, 5000 * hw_lw) == exactly(si)
    assert WALL_ALPHA_C(500, 30, 500 * hw_lw, "MKS") == exactly(si)


@pytest.mark.parametrize(("hw", "whole", "expected"), [(200, 1.75, 2.5), (350, 1, 2.5), (200, 1.2, 3)])
def test_a_segment_takes_the_larger_slenderness(hw, whole, expected):
    assert WALL_ALPHA_C(200, 10, hw, "US", whole_hw_lw=whole) == exactly(expected)


@pytest.mark.parametrize(
    ("share", "us", "si"),
    [(-0.5, 3, 0.25), (0, 3, 0.25), (1e-4, 1.9998, 0.169983), (0.25, 1.5, 0.1275), (1, 0, 0), (1.2, 0, 0)],
)
def test_alpha_c_in_net_tension(share, us, si):
    """`share` is of the tension that leaves the concrete no strength: 500 psi or 3.5 MPa on Ag."""
    assert WALL_ALPHA_C(200, 10, 200, "US", Nu=-1000 * share) == exactly(us)
    assert WALL_ALPHA_C(5000, 300, 5000, Nu=-5250 * share) == exactly(si)


def test_net_tension_acts_on_the_gross_area_and_only_where_there_is_some():
    assert WALL_ALPHA_C(200, 10, 200, "US", Nu=[[-500, 500]], Ag=4000) == [[exactly(1.5), 3]]
    assert WALL_VN(**US, hw=200, rho_t=0.003, fyt=60_000, Nu=-500, Ag=4000) == exactly(1.5 * 140 + 360)


@pytest.mark.parametrize("code", EDITIONS)
@pytest.mark.parametrize(
    ("wall", "hw", "rho_t", "fyt", "lam", "expected"),
    [
        (US, 600, 0.003, 60_000, None, 2 * 140 + 360),
        (US, 200, 0.003, 60_000, 0.75, 0.75 * 3 * 140 + 360),
        (US, 600, 0.0069, 80_000, None, 2 * 140 + 1104),
        (US, 600, 0.0070, 80_000, None, 1400),
        (US, 600, 0.02, 100_000, 0.75, 1400),  # the cap has no lambda
        (SI, 15_000, 0.003, 420, None, 0.17 * 9000 + 1890),
        (SI, 15_000, 0.02, 690, None, 0.83 * 9000),
        (MKS, 1500, 0.003, 420 * KGF_CM2, None, (0.17 * 9000 + 1890) * TONF),
        (MKS, 1500, 0.02, 420 * KGF_CM2, None, 0.83 * 9000 * TONF),
    ],
)
def test_nominal_strength(wall, hw, rho_t, fyt, lam, expected, code):
    assert WALL_VN(**wall, hw=hw, rho_t=rho_t, fyt=fyt, lam=lam, code=code) == exactly(expected)


@pytest.mark.parametrize("times", [UNDER, 1, OVER, 1.3])
@pytest.mark.parametrize("code", EDITIONS)
@pytest.mark.parametrize(
    ("wall", "limit", "Acv", "coefficients"), [(US, 12_000, 2, (2, 8, 10)), (SI, 82.7, 1500, (0.17, 0.66, 0.83))]
)
def test_only_2025_limits_fc(wall, limit, Acv, coefficients, code, times):
    fc = limit * times
    root = (min(fc, limit) if code == "ACI318-25" else fc) ** 0.5
    lw, tw, units = wall["lw"], wall["tw"], wall["units"]
    found = [
        WALL_VN(lw, tw, 3 * lw, fc, 0, "60 ksi", units, code),
        WALL_GROUP_CAP([["lw", "tw", "fc"], [lw, tw, fc]], units, code),
        WALL_SEGMENT_CAP(lw, tw, fc, units, code),
    ]
    assert found == exactly([coefficient * root * Acv for coefficient in coefficients])


@pytest.mark.parametrize(
    ("bcf", "expected"), [(10, 1.0), (29, 1.0), (30, 0.7 * 1.2**2), (51, 0.7 * 1.305**2), (52, 1.2), (150, 1.2)]
)
def test_shape_factor(bcf, expected):
    assert WALL_ALPHA_SH(200, 10, bcf, 10, "US") == exactly(expected)
    assert WALL_SEGMENT_CAP(**US, code="ACI318-25", bcf=bcf, tcf=10) == exactly(1400 * expected)
    assert WALL_SEGMENT_CAP(**US, code="ACI318-19", bcf=bcf, tcf=10) == exactly(1400)


def test_the_group_cap_is_the_sum_over_its_segments():
    segments = [["lw", "tw", "fc", "bcf", "tcf"], [200, 10, 4900, 150, 10], [100, 10, 6400, "", ""]]
    assert WALL_GROUP_CAP(segments, "US", "ACI318-25") == exactly(8 * (1.2 * 140 + 80))
    assert WALL_GROUP_CAP(segments, "US") == exactly(8 * (140 + 80))


@pytest.mark.parametrize(
    ("Ve", "phi", "expected"),
    [(100, 0.75, 0.0025), (435, 0.75, 0.0025), (-444, 0.75, 0.0026), (600, 0.6, 0.006), (1050, 0.75, 1120 / 120_000)],
)
def test_horizontal_steel_required(Ve, phi, expected):
    assert WALL_RHO_T(Ve, **US, hw=600, fyt=60_000, phi=phi) == exactly(expected)


@pytest.mark.parametrize(
    ("Vn", "code", "design", "phi", "reason"),
    [
        (1000 * UNDER, "ACI318-19", {}, 0.60, "less than"),
        (1000, "ACI318-19", {}, 0.75, "reaches"),
        (1000 * OVER, "ACI318-25", {}, 0.75, "reaches"),
        (500, "ACI318-19", {"displacement_method": True}, 0.75, "18.10.4.6"),
        (500, "ACI318-19", {"Omega_v": 2}, 0.60, "less than"),
        (500, "ACI318-25", {"displacement_method": True}, 0.60, "less than"),
        (500, "ACI318-25", {"Omega_v": 1.5 * UNDER}, 0.60, "less than"),
        (None, "ACI318-25", {"Omega_v": 1.5}, 0.75, "Omega_v of 1.5"),
        (500, "ACI318-25", {"Omega_v": 1.5 * OVER}, 0.75, "Omega_v of 1.5"),
        (500, "ACI318-25", {"by_Omega_o": True}, 0.75, "Omega_o"),
    ],
)
def test_phi_and_its_reason(Vn, code, design, phi, reason):
    [[found, why]] = WALL_PHI_SHEAR(Vn, 1000, code=code, **design)
    assert found == phi
    assert reason in why


def test_phi_of_several_walls_at_once():
    phi, _ = shear_phi(Aci(2025, True), np.array([1.0, 1.0, 3.0]), 2.0, exempt=np.array([True, False, False]))
    assert phi.tolist() == [0.75, 0.6, 0.75]


def limits(wall, Vu, hw_lw=1, **given):
    fy = {"US": 60_000, "SI": 420, "MKS": 420 * KGF_CM2}[wall["units"]]
    return WALL_STEEL_LIMITS(**wall | {"Vu": Vu, "hw": hw_lw * wall["lw"], "fy": fy, "rho_t": 0.004} | given)


@pytest.mark.parametrize(("times", "expected"), [(UNDER, 0.002), (1, 0.002), (OVER, 0.0025), (-OVER, 0.0025)])
@pytest.mark.parametrize(("wall", "Vu", "bar"), [(US, 140, "#5"), (SI, 747, "D16"), (MKS, 747 * TONF, "D16")])
def test_only_rho_t_may_drop_at_low_shear(wall, Vu, bar, times, expected):
    table = limits(wall, 0.75 * Vu * times, 3, horizontal_bar=bar, lam=0.75)
    assert (values(table)["Least rho_t"], values(table)["Least rho_l"]) == (expected, 0.0025)
    assert table[1][3].endswith("Table 11.6.1" if expected == 0.002 else "18.10.2")


@pytest.mark.parametrize(
    ("wall", "given"),
    [
        (US, {}),
        (US, {"horizontal_bar": "D16"}),  # a little over 5/8 in.
        (SI, {"horizontal_bar": "D17"}),
        (US, {"horizontal_bar": "#5", "fyt": 59_000}),
        (SI, {"horizontal_bar": "D16", "fyt": 410}),
    ],
)
def test_large_weak_or_unknown_bars_keep_the_full_ratio(wall, given):
    assert values(limits(wall, 10, **given))["Least rho_t"] == 0.0025


@pytest.mark.parametrize(
    ("hw_lw", "rho_t", "expected", "clause"),
    [
        (2 * UNDER, 0.004, 0.004, "18.10.4"),
        (2, 0.00251, 0.00251, "18.10.4"),
        (2 * OVER, 0.004, 0.0025, "18.10.2"),
        (1, 0.002, 0.0025, "18.10.2"),
    ],
)
def test_a_squat_wall_needs_as_much_vertical_steel_as_horizontal(hw_lw, rho_t, expected, clause):
    row = limits(SI, 1000, hw_lw, rho_t=rho_t)[2]
    assert (row[1], row[3]) == (expected, f"ACI 318-19 {clause}")
    working = RC_EXPLAIN("WALL_STEEL_LIMITS", 1000, 5000, 300, 5000 * hw_lw, 36, 420, rho_t)
    assert ("18.10.4" in next(line[6] for line in working if line[0] == "ρl,min")) == (hw_lw <= 2)


@pytest.mark.parametrize(
    ("times", "hw_lw", "expected"), [(UNDER, 1, 1), (1, 2 * UNDER, 1), (OVER, 1, 2), (0.1, 2, 2), (0.1, 2 * OVER, 2)]
)
@pytest.mark.parametrize(("wall", "Vu"), [(US, 280), (SI, 1530), (MKS, 1530 * TONF)])
def test_curtains(wall, Vu, times, hw_lw, expected):
    assert values(limits(wall, 0.8 * Vu * times, hw_lw, lam=0.8))["Curtains"] == expected


@pytest.mark.parametrize(("wall", "spacing", "end_ratio"), [(US, 18, 0.007), (SI, 450, 3 / 420), (MKS, 45, 3 / 420)])
def test_spacing_and_end_steel(wall, spacing, end_ratio):
    slender, squat = values(limits(wall, 100, 2)), values(limits(wall, 100, 2 * UNDER))
    assert slender["Greatest spacing"] == exactly(spacing)
    assert slender["Least ratio within 0.15 lw of each end"] == exactly(end_ratio)
    assert slender["End steel, above and below the critical section"] == "needs Mu and Vu"
    assert squat["Least ratio within 0.15 lw of each end"] == "not required"


@pytest.mark.parametrize(("Mu", "expected"), [(14_000, 5000), (15_000, 5000), (-15_300, 5100)])
def test_height_of_the_end_steel(Mu, expected):
    assert values(limits(SI, 1000, 5, Mu=Mu))["End steel, above and below the critical section"] == exactly(expected)


@pytest.mark.parametrize(
    ("call", "reason"),
    [
        (lambda: WALL_RHO_T(1050 * OVER, **US, hw=600, fyt=60_000, phi=0.75), "no steel is enough"),
        (lambda: WALL_VN(**US, hw=600, rho_t=0.003, fyt=100_100), "above the 100000 psi"),
        (lambda: WALL_VN(**SI, hw=6000, rho_t=0.003, fyt=690 * OVER), "above the 690 MPa"),
        (lambda: WALL_VN(**SI, hw=6000, rho_t=0.25, fyt=420), "looks like a percentage"),
        (lambda: WALL_VN(5000, 300, 6000, 5000, 0.003, 420), "looks like psi"),
        (lambda: WALL_SEGMENT_CAP(**US, code="ACI318-25", bcf=40), "tcf is needed"),
        (lambda: WALL_PHI_SHEAR(1000), "V_at_Mn is needed"),
        (lambda: WALL_PHI_SHEAR(1000, 900, by_Omega_o=True), "option of ACI 318-25"),
        (lambda: limits(SI, 100, fy=700), "above the 690 MPa"),
    ],
)
def test_refusals(call, reason):
    with refused(reason):
        call()
