"""Strength and embedment. Expected values are hand arithmetic on the provisions, or come from by_hand."""

import pytest
from pytest import approx

from corewall.xl_functions import (
    COUPLING_ANGLE,
    COUPLING_AVD,
    COUPLING_CONFINEMENT,
    COUPLING_EMBEDMENT,
    COUPLING_MN,
    COUPLING_MPR,
    COUPLING_STEEL_LIMITS,
    COUPLING_VE,
    COUPLING_VN,
    InputError,
)

from . import by_hand
from .beams import EDITIONS, KGF_CM2, TONF, values_of


@pytest.mark.parametrize("code", EDITIONS)
@pytest.mark.parametrize(
    ("units", "given", "expected"),
    [
        ("US", (16, 48, 72, 6, 5000, 60_000, 300, 6, 1.5, 4), (6.577, 322.0, 543.1, 0.407, 1.408)),
        ("SI", (400, 1200, 1800, 150, 35, 420, 1300, 3870, 40, 100), (4071, 1453.8, 2357.0, 271.4, 950.0)),
        (
            "MKS",
            (40, 120, 180, 15, 35 / KGF_CM2, 420 / KGF_CM2, 1300 / TONF, 38.7, 4, 10),
            (40.71, 1453.8 / TONF, 2357.0 / TONF, 2.714, 9.5),
        ),
    ],
)
def test_separately_computed_diagonal_beam(units, given, expected, code):
    bw, h, ln, y, fc, fy, Vu, Avd, cover, s = given
    alpha = COUPLING_ANGLE(ln, h, y)
    assert alpha == approx(26.565, abs=1e-3)
    found = [
        COUPLING_AVD(-Vu, fy, alpha, units, code),
        COUPLING_VN(Avd, fy, alpha, bw, h, fc, units, code),
        COUPLING_VN(3 * Avd, fy, alpha, bw, h, fc, units, code),
        *values_of(COUPLING_CONFINEMENT(bw, h, cover, s, "#9", fc, fy, fy, units, code))[2:],
    ]
    assert found == approx(list(expected), rel=1e-3)


def test_the_cap_on_either_side():
    assert COUPLING_VN([[8.9, 8.96, 9]], 60_000, 30, 16, 48, 4900, "US") == [approx([534, 537.6, 537.6])]


@pytest.mark.parametrize(
    ("units", "beam", "coefficient", "limit"),
    [("US", (40, 60_000, 30, 16, 48), 10 * 0.768, 12_000), ("SI", (25_000, 420, 30, 400, 1200), 0.83 * 480, 82.7)],
)
def test_only_318_25_limits_fc_in_the_cap(units, beam, coefficient, limit):
    strengths = [0.99 * limit, limit, 1.2 * limit]
    assert COUPLING_VN(*beam, [strengths], units) == [approx([coefficient * fc**0.5 for fc in strengths])]
    limited = [coefficient * min(fc, limit) ** 0.5 for fc in strengths]
    assert COUPLING_VN(*beam, [strengths], units, "ACI318-25") == [approx(limited)]


def test_diagonals_must_slope():
    assert COUPLING_ANGLE(72, 48, 23) == approx(1.5911, abs=1e-4)
    with pytest.raises(InputError, match="less than half of h"):
        COUPLING_ANGLE(72, 48, 24)


@pytest.mark.parametrize(
    "call",
    [
        lambda fy: COUPLING_AVD(1000, fy, 30),
        lambda fy: COUPLING_VN(3000, fy, 30, 400, 1200, 40),
        lambda fy: COUPLING_MPR(400, 700, 640, 1500, 40, fy),
        lambda fy: COUPLING_EMBEDMENT("D25", 40, fy),
        lambda fy: COUPLING_CONFINEMENT(400, 1200, 40, 100, "D25", 40, fy, 420),
        lambda fy: COUPLING_CONFINEMENT(400, 1200, 40, 100, "D25", 40, 420, fy),
        lambda fy: COUPLING_STEEL_LIMITS(2100, 700, 400, 640, "D20", 40, fy),
    ],
)
def test_steel_above_grade_100_is_refused(call):
    assert call(690)
    with pytest.raises(InputError, match="above the 690 MPa"):
        call(691)


@pytest.mark.parametrize(
    ("units", "bw", "h", "d", "As", "As_other", "fc", "fy"),
    [
        pytest.param("SI", 400, 700, 640, 2500, 2500, 35, 420, id="other bars elastic"),
        pytest.param("SI", 300, 900, 860, 5500, 1000, 25, 420, id="other bars yield in compression"),
        pytest.param("SI", 600, 700, 550, 600, 600, 60, 420, id="other bars yield in tension"),
        pytest.param("US", 18, 30, 27.5, 4, 2, 6000, 80_000, id="inch-pound"),
    ],
)
def test_moments_by_strain_compatibility(units, bw, h, d, As, As_other, fc, fy):
    for function, stress in ((COUPLING_MN, fy), (COUPLING_MPR, 1.25 * fy)):
        M, _ = by_hand.bending(bw, [(d, As), (h - d, As_other)], fc, stress, units == "US")
        assert function(bw, h, d, As, fc, fy, units, As_other) == approx(M / (12_000 if units == "US" else 1e6))


def test_a_section_past_balance_is_refused():
    # Balanced: c = 600/1020 d = 300, so As = 0.85 x 28 x 0.85 x 300 x 300/420 + 10 = 4345.
    assert COUPLING_MN(300, 570, 510, 4330, 28, 420, "SI", 10) == approx(4330 * 420 * (510 - 127) / 1e6, rel=2e-3)
    with pytest.raises(InputError, match="crushes before"):
        COUPLING_MN(300, 570, 510, 4360, 28, 420, "SI", 10)


def test_capacity_shear():
    assert COUPLING_VE(600, -400, 2500, "SI", 40) == approx(1000 / 2.5 + 40 * 2.5 / 2)
    assert COUPLING_VE(-500, 300, 96, "US", 3) == approx(800 / 8 + 3 * 8 / 2)


LD_US, LD_SI = 3 / 40 * 60_000 / 70, 420 / 1.1 / 6  # times db, before any factor


@pytest.mark.parametrize(
    ("bar", "changes", "ld"),
    [
        ("#8", {}, LD_US * 1.3),
        ("#11", {}, LD_US * 1.3 * 1.41),
        ("#7", {}, LD_US * 1.3 * 0.875 / (1.875 / 2 / 0.875)),
        ("#7", {"cb_Ktr": 2}, LD_US * 1.3 * 0.875 / 2),
        ("#6", {"cb_Ktr": 2}, LD_US * 1.3 * 0.8 * 0.75 / 2),
        ("20M", {"cb_Ktr": 2}, LD_US * 1.3 * 19.5 / 25.4 / 2),
        ("#8", {"cb_Ktr": 2.5}, LD_US * 1.3 / 2.5),
        ("#8", {"cb_Ktr": 2.6}, LD_US * 1.3 / 2.5),
        ("#8", {"bottom_bar": True}, LD_US),
        ("#8", {"psi_e": 1.3}, LD_US * 1.69),
        ("#8", {"psi_e": 1.5}, LD_US * 1.7),
        ("#8", {"lam": 0.99}, LD_US * 1.3 / 0.75),
        ("#8", {"fc": 10_000}, LD_US * 1.3 * 0.7),
        ("#8", {"fc": 12_000}, LD_US * 1.3 * 0.7),
        ("#8", {"fy": 80_000}, LD_US * 1.3 * 8 / 6 * 1.15),
        ("#8", {"fy": 100_000}, LD_US * 1.3 * 10 / 6 * 1.3),
    ],
)
def test_embedment_in_inches(bar, changes, ld):
    for code in EDITIONS:
        given = {"fc": 4900, "fy": 60_000} | changes
        assert COUPLING_EMBEDMENT(bar, units="US", code=code, **given) == approx(1.25 * ld)


@pytest.mark.parametrize(
    ("bar", "changes", "ld"),
    [
        ("D32", {}, LD_SI * 1.3 * 32),
        ("D20", {}, LD_SI * 1.3 * 20 / (22.5 / 20)),
        ("No. 19", {"cb_Ktr": 2}, LD_SI * 1.3 * 0.8 * 19.1 / 2),
        ("20M", {"cb_Ktr": 2}, LD_SI * 1.3 * 19.5 / 2),
        ("D32", {"fc": 81}, LD_SI * 1.3 * 32 * 6 / 8.3),
        ("D32", {"fy": 500}, LD_SI * 1.3 * 32 * 500 / 420 * 1.15),
    ],
)
def test_embedment_in_millimetres(bar, changes, ld):
    assert COUPLING_EMBEDMENT(bar, **{"fc": 36, "fy": 420} | changes) == approx(1.25 * ld)


@pytest.mark.parametrize(
    ("units", "bar", "fc", "fy", "least"), [("US", "#3", 4900, 60_000, 12), ("SI", "D10", 36, 420, 300)]
)
def test_the_editions_differ_on_the_least_length(units, bar, fc, fy, least):
    assert [COUPLING_EMBEDMENT(bar, fc, fy, units, code, 2.5, True) for code in EDITIONS] == [1.25 * least, least]
