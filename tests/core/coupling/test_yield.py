"""Which mode yields first. Expected values are hand arithmetic on the provisions, or come from by_hand."""

import math

import pytest
from pytest import approx

from corewall.xl_functions import COUPLING_YIELD, InputError

from . import by_hand
from .beams import arguments, values_of

SIN, COS = 1 / math.sqrt(5), 2 / math.sqrt(5)


def yielding(kind, **changes):
    given = arguments(kind, "US", **changes)
    del given["Vu"]
    return values_of(COUPLING_YIELD(**given))


def flexural_shear(fc, fy):
    """Of the conventional beam."""
    return 2 * by_hand.bending(18, [(27.5, 3.16), (2.5, 3.16)], fc, fy, True)[0] / 90 / 1000


@pytest.mark.parametrize(
    ("changes", "fc", "fy", "fyt", "mode"),
    [
        ({}, 4900, 60_000, 60_000, "flexure"),
        ({"s": 11.9}, 4900, 60_000, 60_000, "flexure"),
        ({"s": 12.2}, 4900, 60_000, 60_000, "shear"),
        ({"steel": "A706 Grade 60"}, 6370, 69_000, 69_000, "flexure"),
        ({"steel": "A615 Grade 60", "fyt": 50_000}, 6370, 70_000, 50_000, "flexure"),
        ({"steel": "A706 Grade 60", "fye": 66_000, "fce": 5600}, 5600, 66_000, 66_000, "flexure"),
    ],
)
def test_conventional_beam(changes, fc, fy, fyt, mode):
    V_flexure, V_shear = flexural_shear(fc, fy), 0.8 * fyt * 27.5 / changes.get("s", 5) / 1000
    expected = [V_flexure, V_shear, mode, min(V_flexure, V_shear), flexural_shear(4900, 75_000)]
    assert yielding("conventional", **changes) == approx(expected)


@pytest.mark.parametrize(("changes", "fc", "fy"), [({}, 4900, 60_000), ({"steel": "A706 Grade 60"}, 6370, 69_000)])
def test_diagonal_beam(changes, fc, fy):
    Mn, _ = by_hand.bending(20, [(42, 6 * COS), (6, 6 * COS)], fc, fy, True)
    V_shear = 2 * 6 * fy * SIN / 1000
    assert yielding("section", **changes) == approx([2 * Mn / 72_000, V_shear, "shear", V_shear, 2 * 6 * 75 * SIN])


def test_unequal_faces_take_the_lesser_depth_in_shear():
    assert yielding("conventional", bottom_bars="4-#10")[1] == approx(0.8 * 60 * (28 - 1.27 / 2) / 5)


def test_the_cap_limits_the_yield_shear_but_not_the_demand_on_the_walls():
    _, V_shear, _, _, Vpr = yielding("section", bars="16-#9")
    assert (V_shear, Vpr) == approx((10 * 70 * 0.960, 2 * 16 * 75 * SIN))


@pytest.mark.parametrize(("fye", "stress"), [(74_000, 75), (75_000, 75), (76_000, 76)])
def test_the_probable_shear_is_never_below_that_at_the_measured_yield(fye, stress):
    assert yielding("section", fye=fye)[-1] == approx(2 * 6 * stress * SIN)


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({"steel": "A706 Grade 80"}, "not the grade that fy describes"),
        ({"steel": "A706 Grade 60", "fy": 80_000}, "not the grade that fy describes"),
        ({"steel": "A615 Grade 80", "fy": 80_000}, "not in ACI 318 Table"),
        ({"fce": 6000}, "give steel or fye too"),
        ({"fy": 120_000}, "ACI 318 allows"),
        ({"ln": 9}, "same unit"),
    ],
)
def test_refusals(changes, reason):
    with pytest.raises(InputError, match=reason):
        yielding("section", **changes)
