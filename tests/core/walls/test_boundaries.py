"""The boundary rules, one at a time. Expected values are separate arithmetic on the provisions."""

import pytest

from corewall.xl_functions import (
    WALL_DRIFT_CAPACITY,
    WALL_SBE_CHECK,
    WALL_SBE_DISPLACEMENT,
    WALL_SBE_HOOPS,
    WALL_SBE_SIZE,
    WALL_SBE_SPIRAL,
    WALL_SBE_STRESS,
    WALL_TIES,
)

from .tools import CM2, EDITIONS, KGF_CM2, OVER, TONF, UNDER, checks, exactly, refused, values

YES, NO = "required", "not required"


@pytest.mark.parametrize(("times", "expected"), [(UNDER, NO), (1, YES), (OVER, YES)])
@pytest.mark.parametrize(
    ("c", "lw", "du", "hwcs", "units"),
    [
        (1000, 9000, 300, 30_000, "SI"),
        (100, 900, 30, 3000, "MKS"),
        (40, 360, 7.2, 720, "US"),  # hwcs/lw is just 2
        (2000, 9000, 30, 30_000, "SI"),  # the drift is taken as 0.005
        (100, 9000, 3000, 30_000, "SI"),
    ],
)
def test_displacement_method(c, lw, du, hwcs, units, times, expected):
    assert WALL_SBE_DISPLACEMENT(c * times, lw, du, hwcs, units) == expected


@pytest.mark.parametrize(
    ("share", "continuing", "expected"),
    [
        (0.2 * UNDER, False, NO),
        (0.2, False, NO),
        (0.2 * OVER, False, YES),
        (0.15 * UNDER, True, NO),
        (0.15, True, YES),
        (0.15 * OVER, True, YES),
    ],
)
def test_stress_method(share, continuing, expected):
    """Each load gives an edge stress of f'c, half from the force and half from the moment."""
    assert WALL_SBE_STRESS(36_000 * share, -36_000 * share, 6000, 300, 40, continuing=continuing) == expected
    assert WALL_SBE_STRESS(7200 * share, 24_000 * share, 240, 12, 5000, "US", continuing=continuing) == expected
    flanged = {"Ag": 3e6, "I_gross": 1.2e13, "y": 4000, "continuing": continuing}
    assert WALL_SBE_STRESS(60_000 * share, 60_000 * share, 6000, 300, 40, **flanged) == expected


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        ((300, 15, 60, 840, 4900, 10, "US"), (4 - 1.6 - 0.5) / 100),
        ((6000, 300, 1200, -3564, 36, 300, "SI"), (4 - 1.6 - 0.5) / 100),
        ((600, 30, 120, 3564 * TONF, 36 * KGF_CM2, 30, "MKS"), (4 - 1.6 - 0.5) / 100),
        ((300, 15, 74, 840, 4900, 10, "US"), (3.5 - 74 / 37.5) / 100),
        ((300, 15, 75, 840, 4900, 10, "US"), 0.015),
        ((300, 15, 76, 840, 4900, 10, "US"), 0.015),
    ],
)
def test_drift_capacity(arguments, expected):
    assert WALL_DRIFT_CAPACITY(*arguments) == exactly(expected)


def size(**given):
    return values(WALL_SBE_SIZE(**{"c": 1500, "lw": 6000, "hw": 30_000, "hu": 3200, "Mu": 1000, "Vu": 1000} | given))


@pytest.mark.parametrize(("c", "expected"), [(1100, 550), (1200, 600), (1300, 700)])
def test_length(c, expected):
    assert size(c=c)["Least length"] == exactly(expected)


@pytest.mark.parametrize(
    ("given", "expected"),
    [
        ({"c": 2250 * UNDER}, 200),
        ({"c": 2250}, 300),
        ({"c": 2250 * OVER, "hw": 12_000}, 300),
        ({"c": 2250, "hw": 12_000 * UNDER}, 200),
        ({"c": 2250, "hu": 4960}, 310),
        ({"c": 90, "lw": 240, "hw": 480, "hu": 160, "units": "US"}, 12),
        ({"c": 90 * UNDER, "lw": 240, "hw": 480, "hu": 160, "units": "US"}, 10),
        ({"c": 225, "lw": 600, "hw": 1200, "hu": 320, "units": "MKS"}, 30),
    ],
)
def test_width(given, expected):
    assert size(**given)["Least width"] == exactly(expected)


def test_width_that_needs_no_drift_check():
    assert size(c=600)["Width that needs no drift check"] == exactly(300)


@pytest.mark.parametrize(("Mu", "expected"), [(23_000, 6000), (24_000, 6000), (-25_000, 6250)])
def test_height(Mu, expected):
    assert size(Mu=Mu)["Height above and below the critical section"] == exactly(expected)


US = {"lbe": 40, "b": 24, "cover": 2, "s": 4, "end_bar": "#11", "fc": 6000, "fy": 60_000, "fyt": 60_000, "units": "US"}
SI = {"lbe": 1000, "b": 600, "cover": 50, "s": 100, "end_bar": "D32", "fc": 42, "fy": 420, "fyt": 420, "units": "SI"}


@pytest.mark.parametrize(
    ("zone", "given", "expected"),
    [
        (US, {"hx": 15}, 4),
        (US, {"hx": 14}, 4),
        (US, {"hx": 11}, 5),
        (US, {"hx": 8}, 6),
        (US, {"hx": 5, "outside_hinge": True}, 6),
        (US, {"hx": 8, "b": 15}, 5),
        (US, {"hx": 8, "lbe": 12}, 4),
        (US, {"hx": 8, "end_bar": "#6"}, 4.5),
        (US, {"hx": 8, "end_bar": "#5", "outside_hinge": True}, 5),
        (SI, {"hx": 380}, 100),
        (SI, {"hx": 350}, 100),
        (SI, {"hx": 290}, 120),
        (SI, {"hx": 200}, 150),
        (SI, {"hx": 100, "outside_hinge": True}, 150),
    ],
)
def test_hoop_spacing(zone, given, expected):
    assert values(WALL_SBE_HOOPS(**zone | given))["Greatest spacing"] == exactly(expected)


@pytest.mark.parametrize(
    ("zone", "b", "expected"),
    [(US, 18, 12), (US, 21, 14), (US, 24, 14), (SI, 510, 340), (SI, 525, 350), (SI, 600, 350)],
)
def test_greatest_hx(zone, b, expected):
    assert values(WALL_SBE_HOOPS(**zone | {"b": b, "hx": zone["s"]}))["Greatest hx"] == exactly(expected)


@pytest.mark.parametrize(
    ("given", "ratio", "bc1", "bc2"),
    [({}, 0.3 * (600 / 450 - 1) / 10, 900, 500), ({"cover": 25}, 0.09 / 10, 950, 550)],
)
def test_confinement_in_both_directions(given, ratio, bc1, bc2):
    found = list(values(WALL_SBE_HOOPS(**SI | given, hx=200)).values())[2:]
    assert found == exactly([ratio, ratio * 100 * bc1, ratio * 100 * bc2])


def test_confinement_in_mks():
    found = values(WALL_SBE_HOOPS(100, 60, 5, 10, 29, "D32", 42 * KGF_CM2, 4200, 420 * KGF_CM2, "MKS"))
    assert list(found.values()) == exactly([12, 35, 0.01, 900 * CM2, 500 * CM2])


@pytest.mark.parametrize(("Ag", "expected"), [(180_000, 0.012), (190_000, 0.012), (210_000, 0.018)])
def test_spirals(Ag, expected):
    assert WALL_SBE_SPIRAL(Ag, 150_000, 42, 420) == exactly(expected)


def cage(zone, **given):
    hoop = "#5" if zone is US else "No. 16"
    return checks(WALL_SBE_CHECK(**zone | {"hoop": hoop, "legs_across": 5, "legs_along": 3} | given))


def test_a_cage_is_checked_leg_by_leg():
    found = cage(US)
    assert found["Supported bar spacing hx"].figures == exactly(((24 - 5.25 - 1.41) / 2, 14))
    assert found["Hoop spacing"].figures == exactly((4, 4 + (14 - 8.67) / 3))
    assert found["Hoop spacing"].governing == "so"
    assert found["Ash across the wall"].figures == exactly((0.01 * 4 * 36, 5 * 0.31))
    assert found["Ash along the wall"].figures == exactly((0.01 * 4 * 20, 3 * 0.31))
    assert {row.status for row in found.values()} == {"OK"}
    assert cage(US, legs_across=4)["Ash across the wall"].status == "FAIL"
    assert cage(US, legs_along=2)["Ash along the wall"].status == "FAIL"


@pytest.mark.parametrize(("hx", "expected"), [(None, 33.34 / 3), (5, 33.34 / 3), (13, 13)])
def test_a_stated_hx_cannot_be_less_than_the_legs_give(hx, expected):
    assert cage(US, legs_across=4, hx=hx)["Supported bar spacing hx"].demand == exactly(expected)


@pytest.mark.parametrize(("code", "longest"), [("ACI318-19", 48), ("ACI318-25", 40)])
def test_hoop_length(code, longest):
    assert cage(US, lbe=longest + 4, code=code)["Hoop length"].figures == exactly((longest, longest))
    assert "Hoop overlap" not in cage(US, lbe=longest + 4, code=code)
    assert cage(US, lbe=longest + 4.01, code=code)["Hoop length and overlap"].status == "not checked"
    assert cage(US, lbe=70, hoop_leg=longest * OVER, code=code)["Hoop length"].status == "FAIL"
    assert cage(US, lbe=70, hoop_leg=longest, code=code)["Hoop overlap"].status == "not checked"


@pytest.mark.parametrize(
    ("zone", "given", "expected"),
    [(US, {}, 6), (SI, {}, 150), (SI, {"b": 225}, 150), (SI, {"b": 210}, 140)],
)
def test_hoop_overlap(zone, given, expected):
    rows = [
        cage(zone, **given, hoop_leg=zone["lbe"] / 3, overlap=expected * times)["Hoop overlap"]
        for times in (UNDER, 1, OVER)
    ]
    assert [row.status for row in rows] == ["FAIL", "OK", "OK"]


def ties(units, **given):
    wall = {
        "US": {"end_bar": "#8", "fy": 60_000, "c": 60, "lw": 200, "tw": 10, "fc": 4900},
        "SI": {"end_bar": "D25", "fy": 420, "c": 1500, "lw": 5000, "tw": 300, "fc": 36},
        "MKS": {"end_bar": "D25", "fy": 420 * KGF_CM2, "c": 150, "lw": 500, "tw": 30, "fc": 36 * KGF_CM2},
    }[units]
    return list(values(WALL_TIES(**wall | {"rho": 0.02, "V": 1, "units": units} | given)).values())


@pytest.mark.parametrize(("units", "length", "hx"), [("US", 40, 14), ("SI", 1000, 350), ("MKS", 100, 35)])
def test_ties_are_needed_above_400_over_fy(units, length, hx):
    assert ties(units, rho=UNDER / 150)[:5] == ties(units, rho=1 / 150)[:5] == [NO] * 5
    assert ties(units, rho=OVER / 150)[:3] == [YES, exactly(length), exactly(hx)]


@pytest.mark.parametrize(
    ("units", "fy", "small_bar", "large_bar"),
    [
        ("US", 60_000, (3, 4), (6, 8)),
        ("US", 61_000, (2.5, 3), (6, 6)),
        ("US", 80_000, (2.5, 3), (6, 6)),
        ("US", 80_100, (2, 3), (6, 6)),
        ("US", 100_000, (2, 3), (6, 6)),
        ("SI", 420, (72, 96), (150, 200)),
        ("SI", 420 * OVER, (60, 72), (150, 150)),
        ("SI", 550, (60, 72), (150, 150)),
        ("SI", 553, (48, 72), (150, 150)),
        ("SI", 690, (48, 72), (150, 150)),
    ],
)
def test_tie_spacing_near_the_critical_section_and_elsewhere(units, fy, small_bar, large_bar):
    small, large = ("#4", "#14") if units == "US" else ("D12", "D40")
    assert ties(units, fy=fy, end_bar=small)[3:5] == exactly(list(small_bar))
    assert ties(units, fy=fy, end_bar=large)[3:5] == exactly(list(large_bar))


@pytest.mark.parametrize("code", EDITIONS)
@pytest.mark.parametrize(("units", "V"), [("US", 140), ("SI", 747), ("MKS", 747 * TONF)])
def test_end_hooks(units, V, code):
    found = [ties(units, V=0.8 * V * times, lam=0.8, code=code)[5] for times in (UNDER, 1, OVER, -OVER)]
    assert found == [NO, YES, YES, YES]


@pytest.mark.parametrize(
    ("call", "reason"),
    [
        (lambda: WALL_SBE_DISPLACEMENT(1000, 6000, 100, 12_000 * UNDER), "use the stress method"),
        (lambda: WALL_SBE_DISPLACEMENT(1000, 6000, 3000 * OVER, 30_000), "check the units"),
        (lambda: WALL_SBE_STRESS(1000, 1000, 6000, 300, 40, Ag=3e6), "I_gross is needed"),
        (lambda: size(Vu=0), "Vu is 0"),
        (lambda: WALL_SBE_SPIRAL(150_000, 150_000, 42, 420), "must be less than Ag"),
        (lambda: WALL_SBE_HOOPS(**SI | {"b": 100, "hx": 100}), "leaves no core"),
        (lambda: WALL_SBE_HOOPS(**SI | {"fy": 700, "hx": 100}), "above the 690 MPa"),
        (lambda: cage(SI, fy=700), "above the 690 MPa"),
        (lambda: ties("SI", fy=700), "above the 690 MPa"),
        (lambda: cage(SI, b=195), "no room for bars in a zone 195 mm wide"),
        (lambda: cage(SI, hoop="D25", s=25), "hoop's own diameter"),
    ],
)
def test_refusals(call, reason):
    with refused(reason):
        call()


def test_the_narrowest_zones_that_are_accepted():
    assert values(WALL_SBE_HOOPS(**SI | {"b": 101, "hx": 100}))["Greatest hx"] == exactly(202 / 3)
    assert cage(SI, b=196, hoop="D16")["Hoop spacing"].capacity == exactly(196 / 3)
