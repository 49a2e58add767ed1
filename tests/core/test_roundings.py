"""One limit has a rounding in each system of units. 1 psi = 0.00689476 MPa, and 1 kgf/cm2 = 0.0980665 MPa."""

from itertools import product

import pytest

from corewall.core.aci import Aci
from corewall.core.bar_support import hoop_size_check, legs_needed
from corewall.core.bars import bar_series
from corewall.core.detailing import by_grade, material_checks, reaches_grade_60, require_permitted_steel
from corewall.xl_functions import COUPLING_DESIGN, COUPLING_EMBEDMENT

PSI, KGF = 4.4482216152605 / 25.4**2, 0.0980665
EVERY_CODE = pytest.mark.parametrize("aci", [Aci(*each) for each in product((2019, 2025), (False, True))], ids=str)


def base(aci, MPa):
    return MPa if aci.metric else MPa / PSI


def failures(aci, fc, fy, lam=1.0):
    checks = material_checks(aci, base(aci, fc), base(aci, fy), base(aci, fy), lam)
    return [check.name for check in checks if check.status != "OK"]


@EVERY_CODE
def test_each_rounding_of_a_limit_on_concrete_is_accepted(aci):
    for fc, fy in product((3000 * PSI, 210 * KGF, 21), (420, 80_000 * PSI, 551.6)):
        assert failures(aci, fc, fy) == []
    for fc, fy in product((5000 * PSI, 350 * KGF, 35), (100_000 * PSI, 7000 * KGF, 690)):
        assert failures(aci, fc, fy, lam=0.75) == []
        require_permitted_steel(aci, "fy", base(aci, fy))
    assert failures(aci, 20.5, 420) == failures(aci, 34.2, 690) == ["Least f'c"]
    assert failures(aci, 35.1, 691, lam=0.75) == ["Steel grade", "Lightweight f'c"]


@EVERY_CODE
def test_each_rounding_of_a_grade_is_that_grade(aci):
    grades = {60: (60_000 * PSI, 4200 * KGF, 420), 80: (421, 80_000 * PSI, 5600 * KGF, 550), 100: (553, 690)}
    for grade, strengths in grades.items():
        assert {by_grade(aci, base(aci, fy), 60, 80, 100) for fy in strengths} == {grade}
    assert [bool(reaches_grade_60(aci, base(aci, fy))) for fy in (400, *grades[60])] == [False, True, True, True]


def test_concrete_of_210_kgf_is_designed_for():
    assert COUPLING_DESIGN(120, 70, 30, 20, 210, 4200, "MKS")[0][0] == "layout"


@EVERY_CODE
@pytest.mark.parametrize(
    ("series", "hoop", "bar", "status"),
    [
        ("US", 3, 10, "OK"), ("US", 3, 11, "FAIL"), ("US", 4, 11, "OK"),
        ("soft metric", 10, 32, "OK"), ("soft metric", 10, 36, "FAIL"), ("soft metric", 13, 36, "OK"),
        ("metric", 10, 32, "OK"), ("metric", 12, 36, "FAIL"),
    ],
)  # fmt: skip
def test_the_least_hoop_is_the_same_bar_in_any_units(aci, series, hoop, bar, status):
    bars = bar_series(series, aci.metric)
    assert hoop_size_check(aci, bars[hoop], bars[bar].db).status == status


@pytest.mark.parametrize(("bars", "clear", "legs"), [(2, 9, 2), (3, 6, 2), (3, 6.1, 3), (4, 2, 3), (11, 3, 6)])
def test_legs_hold_every_second_bar_or_every_bar(bars, clear, legs):
    assert legs_needed(Aci(2019, False), bars, (bars - 1) * (clear + 1), 1) == legs


def test_no_19_is_a_small_bar_in_inches_too():
    by_hand = 1.25 * 0.075 * 60_000 / 70 * 1.3 * 0.8 / 2.5 * 19.1 / 25.4
    assert COUPLING_EMBEDMENT("No. 19", 4900, 60_000, "US", "ACI", 2.5) == pytest.approx(by_hand)
