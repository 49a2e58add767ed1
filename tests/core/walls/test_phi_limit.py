"""ACI 318-25's limit on phi (21.2.2.3), and strength with a free neutral axis. Expected values come from the fibre
model in these tests, from a separate fibre model (the walls in US units and the long L), and by hand."""

import numpy as np
import pytest

from corewall import xl_functions as xl

from . import test_piers
from .fibres import RECTANGLE, RECTANGLE_BARS, TEE, TEE_BARS, Fibres, bisect
from .test_section_strength import BLOCK, ELL, US_BLOCK
from .tools import CM, CM2, EDITIONS, KGF_CM2, OVER, TONF, UNDER, exactly, refused, within

OLD, NEW = EDITIONS


@pytest.mark.parametrize(
    ("shape", "flange", "Pu", "old", "new"),
    [
        ("rectangle", (None, None), 3456, 36_313, 34_765),
        ("rectangle", (None, None), 4608, 40_553, 37_215),
        ("T", (160, 16), 12_902, 85_449, 69_317),
    ],
)
def test_walls_in_us_units(shape, flange, Pu, old, new):
    wall = xl.WALL_SECTION(shape, 240, 16, *flange, "US"), xl.WALL_BARS(shape, 240, 16, "#7", 12, 2, *flange, "US")
    assert [xl.WALL_PHI_MN(*wall, Pu, 6000, 60_000, "US", 0, code) for code in EDITIONS] == within([old, new], 0.01)


def block_by_hand(c, h, b, cover, As, fc, fy, Es):
    """Pn and Mn with one bar at each end, where beta1 is 0.85 and the stress block covers the near bar."""
    concrete = 0.85 * fc * 0.85 * c * b
    near = (min(fy, 0.003 * Es * (c - cover) / c) - 0.85 * fc) * As
    far = min(fy, 0.003 * Es * (h - cover - c) / c) * As
    return concrete + near - far, concrete * (h - 0.85 * c) / 2 + (near + far) * (h / 2 - cover)


@pytest.mark.parametrize("units", ["SI", "MKS", "US"])
@pytest.mark.parametrize("point", ["under P1", "P1", "over P1", "between", "under Pb", "Pb", "over Pb"])
def test_each_threshold(units, point):
    block = (40, 10, 4, 2, 4000, 60_000, 29e6) if units == "US" else (1000, 200, 100, 1000, 28, 420, 2e5)
    h, b, cover, _, fc, fy, Es = block
    P1, cb = 0.1 * fc * b * h, (h - cover) * 0.003 / (0.003 + fy / Es)
    Pb = block_by_hand(cb, *block)[0]
    Pn = {"P1": P1, "between": 1.8 * P1, "Pb": Pb}[point.split()[-1]]
    Pn *= {"under": UNDER, "over": OVER}.get(point.split()[0], 1)
    c = bisect(lambda c: block_by_hand(c, *block)[0] - Pn, cover * 1.4, h - cover, 60)
    by_strain = np.interp(0.003 * (h - cover - c) / c - fy / Es, (0, 0.003), (0.65, 0.9))
    phi = min(by_strain, np.interp(Pn, (P1, Pb), (0.9, 0.65)))
    assert (phi < by_strain - 1e-9) == (point in ("over P1", "between", "under Pb"))
    Pu, expected = phi * Pn / 1e3, phi * block_by_hand(c, *block)[1] / (12e3 if units == "US" else 1e6)
    if units == "MKS":
        wall = (np.array(BLOCK[0]) * CM).tolist(), (np.array(BLOCK[1]) * (CM, CM, CM2)).tolist()
        found = xl.WALL_PHI_MN(*wall, Pu * TONF, fc * KGF_CM2, fy * KGF_CM2, units, 0, NEW) / TONF
    else:
        found = xl.WALL_PHI_MN(*(US_BLOCK if units == "US" else BLOCK), Pu, fc, fy, units, 0, NEW)
    assert found == within(expected, 1e-5)


def test_there_is_no_limit_where_the_balanced_force_is_under_a_tenth_of_fc_ag():
    wall = BLOCK[0], [[100, 100, 5000], [900, 100, 200]]  # Pb = 2142 + 79 - 2100 kN, against 560
    forces = [[-900, -300, 0, 70, 100, 500]]
    [old], [new] = (xl.WALL_PHI_MN(*wall, forces, 28, 420, "SI", 0, code) for code in EDITIONS)
    assert new == exactly(old)
    assert "no further limit" in str(xl.RC_EXPLAIN("WALL_PHI_MN", *wall, 0, 28, 420, "SI", 0, NEW))
    [both] = xl.WALL_PHI_MN(*wall, 2500, 28, 420, "SI", [[0, 180]], NEW)
    assert both == exactly([xl.WALL_PHI_MN(*wall, 2500, 28, 420, "SI", angle, NEW) for angle in (0, 180)])


@pytest.mark.parametrize(("angle", "Pu"), [(90, 20_000), (90, 40_000), (270, 15_000), (40, 18_000)])
def test_each_direction_has_its_own_balanced_force(angle, Pu):
    toward = np.cos(np.radians(angle)), np.sin(np.radians(angle))
    expected = Fibres(TEE, TEE_BARS, 40, 420, 2025).design_moments(Pu, angle) @ toward
    assert xl.WALL_PHI_MN(TEE, TEE_BARS, Pu, 40, 420, "SI", angle, NEW) == within(expected, 0.1)


def test_the_interaction_curve():
    rows = xl.WALL_INTERACTION(RECTANGLE, RECTANGLE_BARS, 40, 420, "SI", 90, 12, NEW)[2:-1]
    old, new = (Fibres(RECTANGLE, RECTANGLE_BARS, 40, 420, edition) for edition in (2019, 2025))
    assert [row[3] for row in rows] == within([new.actions(row[6], 90)[2] for row in rows], 0.01)
    assert [row[5] for row in rows] == exactly([row[3] * row[2] for row in rows])
    assert sum(row[3] < old.actions(row[6], 90)[2] - 0.01 for row in rows) >= 3


@pytest.mark.parametrize(("Pu", "Mux", "Muy"), [(3000, 0, -1500), (3000, -900, 400)])
def test_biaxial_bending(Pu, Mux, Muy):
    ratio, _ = Fibres(*ELL, 35, 420, 2025).biaxial(Pu, Mux, Muy)
    assert xl.WALL_BIAXIAL_RATIO(*ELL, Pu, Mux, Muy, 35, 420, "SI", NEW) == within(ratio, 0.3)
    assert xl.WALL_BIAXIAL_RATIO(*ELL, Pu, Mux, Muy, 35, 420, "SI", OLD) < 0.99 * ratio


@pytest.mark.parametrize("function", ["WALL_PHI_MN", "WALL_PHI_MN_FREE"])
def test_the_working_shows_the_limit(function):
    wall = xl.WALL_SECTION("rectangle", 240, 16, None, None, "US")
    bars = xl.WALL_BARS("rectangle", 240, 16, "#7", 12, 2, None, None, "US")
    old, new = (xl.RC_EXPLAIN(function, wall, bars, 4608, 6000, 60_000, "US", 0, code) for code in EDITIONS)
    working = {row[0]: row[3] for row in new if len(row) > 3}
    assert [working[name] for name in ("P1", "Pb", "Pn", "φ", "φ Mn")] == within(
        [2304, 8801, 6117, 0.7533, 37_215], 0.01
    )
    assert "21.2.2.3" in str(new)
    assert "21.2.2.3" not in str(old)


def test_an_l_is_weaker_with_its_neutral_axis_free():
    wall = xl.WALL_SECTION("L", 4000, 300, 2500, 300), xl.WALL_BARS("L", 4000, 300, "D16", 200, 40, 2500, 300)
    assert xl.WALL_PHI_MN(*wall, 2000, 30, 420, "SI", 180) == within(15_707, 0.01)
    assert xl.WALL_PHI_MN_FREE(*wall, 2000, 30, 420, "SI", 180) == within(11_520, 0.2)
    assert "WALL_PHI_MN_FREE" in xl.WALL_PHI_MN.__doc__


def test_free_strength_in_a_range_of_directions():
    directions, model = [0, 90, 215], Fibres(*ELL, 35, 420)
    expected = [1 / model.biaxial(2000, np.sin(d), np.cos(d))[0] for d in np.radians(directions)]
    assert xl.WALL_PHI_MN_FREE(*ELL, 2000, 35, 420, "SI", [directions]) == [within(expected, 0.3)]


def test_free_strength_refusals():
    with refused("beyond the section's design"):
        xl.WALL_PHI_MN_FREE(*BLOCK, 3000, 28, 420)
    with refused("cannot be carried at the section's centroid"):
        xl.WALL_PHI_MN_FREE(BLOCK[0], [[100, 100, 2000], [900, 100, 100]], -700, 28, 420)


def test_a_wall_pier():
    expected, _ = Fibres([[0, 0, 1200, 300]], test_piers.BARS, 36, 420, 2025).design_moments(2400, 0)
    old, new = (test_piers.pier(code=code, Pu_max=2400, Pu_min=2400)["Flexure"].capacity for code in EDITIONS)
    assert new == within(expected, 0.1)
    assert new < 0.98 * old
