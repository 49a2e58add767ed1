"""ASCE 41-17's walls. The tables' values are as two other programs hold them, and the rest is separate arithmetic."""

import pytest
from pytest import approx

from corewall import xl_functions as f
from corewall.core.errors import InputError

FLEXURE = [["a", "b", "c", "IO", "LS", "CP"]]


@pytest.mark.parametrize(
    ("n", "v", "confined", "row"),
    [
        (0.10, 4, True, [0.015, 0.020, 0.75, 0.005, 0.015, 0.020]),
        (-0.1, 9, True, [0.010, 0.015, 0.40, 0.004, 0.010, 0.015]),
        (0.25, 0, True, [0.009, 0.012, 0.60, 0.003, 0.009, 0.012]),
        (0.40, 6, True, [0.005, 0.010, 0.30, 0.0015, 0.005, 0.010]),
        (0.00, 2, False, [0.008, 0.015, 0.60, 0.002, 0.008, 0.015]),
        (0.10, 6, False, [0.006, 0.010, 0.30, 0.002, 0.006, 0.010]),
        (0.30, 4, False, [0.003, 0.005, 0.25, 0.001, 0.003, 0.005]),
        (0.25, 7, False, [0.002, 0.004, 0.20, 0.001, 0.002, 0.004]),
        (0.10, 4, "partly", [0.012, 0.016, 0.60, 0.004, 0.012, 0.016]),
    ],
)
def test_each_row_for_flexure_holds_beyond_its_end(n, v, confined, row):
    assert f.WALL_ASCE41(n, v, confined, FLEXURE, "US")[0] == approx(row)


@pytest.mark.parametrize(("units", "psi"), [("US", 1), ("SI", 0.00689476), ("MKS", 0.070307)])
def test_interpolation_in_both(units, psi):
    found = f.WALL_ASCE41(0.15, 4.5 * psi**0.5, True, FLEXURE, units)[0][:4]
    assert found == approx(
        [0.011833, 0.016333, 0.6167, 0.004042], rel=1e-4 if units == "US" else 1e-3
    )  # 0.332 is rounded


def test_v_in_the_root_of_psi_is_refused_in_si():
    with pytest.raises(InputError, match="root of the stress unit"):
        f.WALL_ASCE41(0.15, 4.5, True, "a")


def test_the_rows_for_shear_are_not_interpolated():
    names = [["c", "d", "e", "f", "g", "IO", "LS", "CP"]]
    assert f.WALL_ASCE41_SHEAR(0.05, 0.05, names)[0] == approx([0.2, 0.01, 0.02, 0.6, 0.004, 0.004, 0.015, 0.02])
    assert f.WALL_ASCE41_SHEAR(0.051, 0.15, names)[0] == approx([0, 0.0075, 0.01, 0.6, 0.004, 0.004, 0.0075, 0.01])
    with pytest.raises(InputError, match="force-controlled"):
        f.WALL_ASCE41_SHEAR(0.16, 0.151, "d")


@pytest.mark.parametrize(
    "given",
    [
        {"code": "ASCE 41-23"},
        {"code": "ACI 369.1-22"},
        {"code": "LATBSDC"},
        {"component": "coupling beam"},
        {"parameter": "m"},
    ],
)
def test_what_has_no_source_is_refused_for_that_reason(given):
    with pytest.raises(InputError, match="no source"):
        f.WALL_ASCE41(0.1, 0.3, True, **{"parameter": "a"} | given)


def test_flexural_points():
    # n = (4000 x 500 + 16e6)/(2.4e6 x 50) = 0.15, v = 0.3735, and the storey limits lp to 2.5 m.
    V = 0.3735 * 2400 * 50**0.5
    rows = f.WALL_ASCE41_BACKBONE(6000, 400, 50, 16_000, V, True, 6e4, 1e8, 2500, As=9000, As_comp=5000, fye=500)[1:]
    plastic = [-0.0015, 0, 0.011833, 0.011833, 0.016333, 0.004042, 0.011833, 0.016333]
    assert [row[1] - 0.0015 for row in rows] == approx(plastic, abs=1e-6)
    assert [row[2] for row in rows] == approx([0, 6e4, 6e4, 37_000, 37_000, 6e4, 6e4, 37_000])


def test_shear_points():
    rows = f.WALL_ASCE41_SHEAR_BACKBONE(6000, 400, 49, 3000, 8000)[1:]
    cracking = 4800 / (0.4 * 4700 * 7 * 2400)
    assert [row[1] for row in rows] == approx([0, cracking, 0.004, 0.01, 0.02, 0.004, 0.015, 0.02])
    assert [row[2] for row in rows] == approx([0, 4800, 8000, 8000, 1600, 8000, 4800, 1600])
