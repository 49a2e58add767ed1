"""Conventional beams by ACI 318 18.6. Expected values are hand arithmetic on the provisions and on beams.BEAMS."""

import math

import pytest
from pytest import approx

from corewall.xl_functions import COUPLING_STEEL_LIMITS

from . import beams, by_hand
from .beams import EDITIONS, MATERIALS, values_of


def check(units="US", **changes):
    return beams.check("conventional", units, **changes)


def moment(tension, compression, fy=60_000, inset=2.5, other_inset=2.5):
    """Of the US beam, in kip-ft, and its phi."""
    M, phi = by_hand.bending(18, [(30 - inset, tension), (other_inset, compression)], 4900, fy, True)
    return M / 12_000, phi


MN, VPR = moment(3.16, 3.16)[0], 2 * moment(3.16, 3.16, 75_000)[0] / 7.5
VS, VC = 0.8 * 60 * 27.5 / 5, 2 * 70 * 18 * 27.5 / 1000
AG_FC = 18 * 30 * 4.9
VS_SI = 4 * 36 * math.pi * 420 * 688 / 100 / 1000


@pytest.mark.parametrize(
    ("units", "changes", "name", "demand", "capacity"),
    [
        ("US", {"Vu": -80}, "Flexure", 80 * 3.75, 0.9 * MN),
        ("US", {"Mu": -400}, "Flexure", 400, 0.9 * MN),
        ("US", {}, "Shear", VPR, 0.75 * VS),
        ("US", {"fyt": 40_000}, "Shear", VPR, 0.75 * VS * 2 / 3),
        ("US", {"wu": 4}, "Shear", VPR + 15, 0.75 * VS),
        ("US", {"Vu": 200}, "Shear", 200, 0.75 * VS),
        ("US", {"s": 2}, "Shear", VPR, 0.75 * 4 * VC),
        ("US", {"s": 2, "Pu": 200}, "Shear", VPR, 0.75 * 5 * VC),
        ("SI", {"Vu": 900}, "Shear", 900, 0.75 * 0.66 * 6 * 0.450 * 688),
        ("SI", {"Vu": 900, "s": 125}, "Shear", 900, 0.75 * VS_SI * 0.8),
        ("US", {"fc": 4400}, "Least flexural steel", 200 * 18 * 27.5 / 60_000, 3.16),
        ("US", {"bottom_bars": "2-#8"}, "Least flexural steel", 3 * 70 * 18 * 27.5 / 60_000, 1.58),
        ("SI", {"fc": 31}, "Least flexural steel", 1.4 * 450 * 688 / 420, 600 * math.pi),
        ("SI", {}, "Least flexural steel", 0.25 * 6 * 450 * 688 / 420, 600 * math.pi),
        ("US", {"bottom_bars": "7-#8"}, "Most flexural steel", 7 * 0.79 / (18 * 27.5), 0.025),
        ("US", {"bottom_bars": "8-#8"}, "Fit across the width", 15, 14),
        ("SI", {}, "Fit across the width", 6 * 20 + 5 * 25, 450 - 2 * 52),
        ("US", {"bottom_bars": "#8"}, "Continuous bars in each face", 2, 1),
        ("US", {"bottom_bars": "2-#8"}, "Continuous bars in each face", 2, 2),
        ("US", {"bottom_bars": "3-#8"}, "Legs with a bar to hold", 4, 3),
        ("US", {"legs_vertical": 3}, "Supported bar spacing", 13 * 2 / 3, 14),
        ("US", {"bars": "2-#8", "legs_vertical": 2, "bw": 19}, "Supported bar spacing", 14, 14),
        ("US", {"bottom_bars": "2-#8", "bw": 19.1}, "Supported bar spacing", 14.1, 14),
        ("SI", {"legs_vertical": 2}, "Supported bar spacing", 326, 350),
        ("US", {"bottom_bars": "4-#6"}, "Hoop spacing", 5, 4.5),
        ("US", {"h": 22.5}, "Hoop spacing", 5, 5),
        ("US", {"s": 1.4}, "Clear gap between hoops", 1, 0.9),
    ],
)
def test_figures(units, changes, name, demand, capacity):
    row = check(units, **changes)[name]
    assert row.figures == approx((demand, capacity))
    assert row.status == ("OK" if demand <= capacity else "FAIL")


def test_unequal_faces():
    rows = check(bars="6-#10", bottom_bars="4-#8")
    faces = [(7.62, 3.16, 2.635, 2.5), (3.16, 7.62, 2.5, 2.635)]
    (hogging, sagging), probable = (
        [moment(A, B, fy, *insets)[0] for A, B, *insets in faces] for fy in (60_000, 75_000)
    )
    assert rows["Flexure"].capacity == approx(0.9 * sagging)
    assert rows["Shear"].figures == approx((sum(probable) / 7.5, 0.75 * VS * 27.365 / 27.5))
    assert rows["Positive moment at the face"].figures == approx((hogging / 2, sagging))
    assert rows["Negative moment anywhere"].figures == approx((sagging / 4, hogging))


@pytest.mark.parametrize(
    ("changes", "top", "bottom"),
    [
        pytest.param({"bars": "8-#8"}, [4, 4], [4, 4], id="two layers"),
        pytest.param({"bars": "7-#8", "bottom_bars": "5-#8"}, [3, 2, 2], [2, 2, 1], id="odd bars"),
        pytest.param({"bars": "12-#8", "h": 18, "bw": 12}, [4, 4, 4], [4, 4, 4], id="phi below 0.9"),
        pytest.param(
            {"bars": "14-#8", "bottom_bars": "2-#8", "bw": 12, "fy": 50_000},
            [7, 7],
            [1, 1],
            id="outer bars yield in compression",
        ),
        pytest.param({"bars": "6-#8", "fy": 80_000}, [3, 3], [3, 3], id="too strong to yield in compression"),
    ],
)
def test_each_layer_is_at_its_own_depth(changes, top, bottom):
    h, bw, fy = (changes.get(name, usual) for name, usual in {"h": 30, "bw": 18, "fy": 60_000}.items())

    def both_ends(stress):
        for near, far in ((top, bottom), (bottom, top)):
            layers = [(2.5 + 2 * n, 0.79 * bars) for n, bars in enumerate(near)]
            layers += [(h - 2.5 - 2 * n, 0.79 * bars) for n, bars in enumerate(far)]
            yield by_hand.bending(bw, layers, 4900, stress, True)

    rows = check(layers=len(top), Vu=10, **changes)
    assert rows["Flexure"].capacity == approx(min(phi * Mn for Mn, phi in both_ends(fy)) / 12_000)
    assert rows["Shear"].demand == approx(sum(Mpr for Mpr, _ in both_ends(1.25 * fy)) / 90_000)
    if top != bottom:
        (sagging, _), (hogging, _) = both_ends(fy)
        assert rows["Positive moment at the face"].figures == approx((hogging / 24_000, sagging / 12_000))


@pytest.mark.parametrize(
    ("changes", "Vc"),
    [
        ({"wu": 0.99 * VPR / 3.75}, 0),
        ({"wu": VPR / 3.75}, 0),
        ({"wu": 1.01 * VPR / 3.75}, VC),
        ({"wu": 1.01 * VPR / 3.75, "Pu": -1}, 0),
        ({"Pu": 0.99 * AG_FC / 20}, 0),
        ({"Pu": AG_FC / 20}, VC),
        ({"Pu": AG_FC / 20, "lam": 0.75}, 0.75 * VC),
        ({"Pu": 400, "fc": 12_100}, VC * 100 / 70),
    ],
)
def test_when_the_concrete_carries_shear(changes, Vc):
    row = check(**changes)["Shear"]
    assert (row.capacity, row.governing) == (approx(0.75 * (VS + Vc)), "the hoops")


def test_concrete_shear_in_si():
    for fc, root in [(36, 6), (81, 8.3)]:
        row = check("SI", fc=fc, Pu=1500, s=125)["Shear"]
        assert row.capacity == approx(0.75 * (0.8 * VS_SI + 0.17 * root * 0.450 * 688))


def test_the_cap_on_a_coupling_beam_applies_too():
    row = check(fc=22_500, s=1.5, code="ACI318-25")["Shear"]  # 8 x 150 bw d is more
    assert (row.capacity, row.governing) == (approx(0.75 * 10 * 12_000**0.5 * 0.540), "the cap on Vn")


def test_bars_that_no_leg_holds_in_either_face_are_checked():
    assert check(bottom_bars="7-#8")["Support of the bottom bars"].figures == (4, 4)
    rows = check(bottom_bars="6-#8", legs_vertical=3)
    assert (rows["Support of the top bars"].status, rows["Support of the bottom bars"].status) == ("OK", "FAIL")
    for bw, status in ((19, "OK"), (19.1, "FAIL")):  # three bars are 6 in. clear in a width of 19
        assert check(bars="3-#8", legs_vertical=2, bw=bw)["Support of the top bars"].status == status


def test_axial_force_is_never_passed_over():
    assert check(Pu=AG_FC / 10)["Flexure with axial force"].status == "not checked"
    assert check(Pu=-1)["Flexure with axial force"].status == "not checked"
    assert check(Pu=1.01 * AG_FC / 10)["Column-type hoops"].status == "not checked"


NO_LIMIT = "none listed for Grade 100"


@pytest.mark.parametrize(
    ("units", "span_ratio", "bar", "fy", "rho_max", "spacing_by_edition"),
    [
        ("US", 3, "#9", 60_000, 0.025, (6, 6)),
        ("US", 3, "#7", 60_000, 0.025, (5.25, 5.25)),
        ("US", 3, "#7", 61_000, 0.02, (4.375, 4.375)),
        ("US", 3, "#7", 80_000, 0.02, (4.375, 4.375)),
        ("US", 3.99, "#7", 80_100, None, (NO_LIMIT, 3.5)),
        ("US", 4, "#7", 80_100, None, (NO_LIMIT, NO_LIMIT)),
        ("SI", 3, "D28", 420, 0.025, (150, 150)),
        ("SI", 3, "D20", 421, 0.02, (100, 100)),
        ("SI", 3, "D20", 550, 0.02, (100, 100)),
        ("SI", 3, "D20", 553, None, (NO_LIMIT, 80)),
    ],
)
def test_limits_by_grade(units, span_ratio, bar, fy, rho_max, spacing_by_edition):
    h, bw, d, hx = (30, 18, 27, 14) if units == "US" else (750, 450, 680, 350)
    for code, s in zip(EDITIONS, spacing_by_edition, strict=True):
        table = COUPLING_STEEL_LIMITS(span_ratio * h, h, bw, d, bar, MATERIALS[units]["fc"], fy, units, code)
        assert values_of(table)[1:6] == approx([rho_max * bw * d if rho_max else NO_LIMIT, 2 * h, s, d / 2, hx])


def test_grade_100_does_not_pass_for_want_of_a_limit():
    rows = check(fy=100_000, fc=6000)
    assert rows["Most flexural steel"].status == rows["Hoop spacing"].status == "not checked"


@pytest.mark.parametrize(
    ("units", "h", "least_by_edition"),
    [("US", 30, (9, 10)), ("US", 40, (10, 12)), ("SI", 750, (225, 250)), ("SI", 1000, (250, 300))],
)
def test_width_of_a_frame_beam(units, h, least_by_edition):
    for code, least in zip(EDITIONS, least_by_edition, strict=True):
        rows = [check(units, h=h, ln=4 * h, bw=share * least, code=code)["Width"] for share in (0.999, 1, 1.001)]
        assert [row.status for row in rows] == ["FAIL", "OK", "OK"]


def test_width_is_free_below_four_depths_or_when_shown_stable():
    assert "Width" not in check(ln=119, bw=8)
    assert check(ln=120, bw=8, laterally_stable=True)["Width"].status == "not required"


def test_a_short_beam_in_high_shear_needs_diagonals():
    assert "Layout" not in check(ln=59, Vu=151)
    assert check(ln=59, Vu=4 * 70 * 0.540)["Layout"].status == "FAIL"
