"""Which reinforcement a beam needs. Expected values are hand arithmetic on ACI 318 18.10.7 and Eurocode 8 5.5.3.5."""

import pytest
from pytest import approx

from corewall.xl_functions import COUPLING_ASI_EC8, COUPLING_TYPE, COUPLING_TYPE_EC8, InputError

from .beams import EDITIONS, KGF_CM2, TONF

# units: h, bw, f'c, and the shear that calls for diagonals
SECTIONS = {
    "US": (48, 16, 4900, 4 * 70 * 768 / 1000),
    "SI": (1200, 400, 36, 0.33 * 6 * 480),
    "MKS": (120, 40, 36 / KGF_CM2, 0.33 * 6 * 480 / TONF),
}


@pytest.mark.parametrize("code", EDITIONS)
@pytest.mark.parametrize("units", SECTIONS)
def test_aci_thresholds(units, code):
    h, bw, fc, V = SECTIONS[units]
    for span_ratio, share_of_V, lam, expected in [
        (1.99, 0.999, 1, "either"),
        (1.99, 1, 1, "diagonal"),
        (1.99, -1.001, 1, "diagonal"),
        (1.99, 0.749, 0.75, "either"),
        (1.99, 0.75, 0.75, "diagonal"),
        (2, 2, 1, "either"),
        (3.99, 2, 1, "either"),
        (4, 2, 1, "frame"),
        (4.01, 0.1, 1, "frame"),
    ]:
        assert COUPLING_TYPE(span_ratio * h, h, bw, share_of_V * V, fc, units, code, lam) == expected


@pytest.mark.parametrize(
    ("units", "beam", "fc", "V"), [("US", (72, 48, 16), 5000, 217.2), ("SI", (1800, 1200, 400), 35, 937.1)]
)
def test_separately_computed_example(units, beam, fc, V):
    assert COUPLING_TYPE(*beam, [[V - 0.1, V + 0.1]], fc, units) == [["either", "diagonal"]]


@pytest.mark.parametrize(
    ("units", "mm", "kN", "MPa"), [("SI", 1, 1, 1), ("MKS", 10, TONF, KGF_CM2), ("US", 25.4, 4.4482216, 0.00689475729)]
)
def test_eurocode_thresholds(units, mm, kN, MPa):
    V = 1.26 * 400 * 900 / 1000  # fck = 27, so fctd = 0.7 x 0.3 x 9/1.5
    for ln, VEd, expected in [
        (2990, 0.999 * V, "ordinary"),
        (2990, 1.001 * V, "diagonal"),
        (2990, -1.001 * V, "diagonal"),
        (3000, 3 * V, "ordinary"),
    ]:
        assert COUPLING_TYPE_EC8(ln / mm, 1000 / mm, 400 / mm, 900 / mm, VEd / kN, 27 / MPa, units) == expected


def test_eurocode_at_its_limits():
    assert COUPLING_TYPE_EC8(2000, 1000, 400, 900, 453.6, 27) == "ordinary"
    assert COUPLING_TYPE_EC8(2990, 1000, 400, 900, 2000, 50) == "diagonal"
    assert COUPLING_TYPE_EC8(3000, 1000, 400, 900, 2000, 60) == "ordinary"  # fctd is not needed
    with pytest.raises(InputError, match="above C50/60"):
        COUPLING_TYPE_EC8(2990, 1000, 400, 900, 2000, 50.5)
    with pytest.raises(InputError, match="less than h"):
        COUPLING_TYPE_EC8(2000, 1000, 400, 1000, 400, 30)


def test_eurocode_diagonal_steel():
    assert COUPLING_ASI_EC8([[800, -800]], 460, 30) == [approx([800_000 / 400] * 2)]
