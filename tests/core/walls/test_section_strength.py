"""Section strength, against concreteproperties 0.7.0, the fibre model in these tests, and arithmetic by hand."""

from itertools import pairwise

import numpy as np
import pytest

from corewall.xl_functions import (
    RC_EXPLAIN,
    WALL_BIAXIAL_ANGLE,
    WALL_BIAXIAL_RATIO,
    WALL_C,
    WALL_INTERACTION,
    WALL_MN,
    WALL_MPR,
    WALL_PHI_MN,
)

from .fibres import RECTANGLE, RECTANGLE_BARS, TEE, TEE_BARS, Fibres, bisect
from .tools import CM, CM2, KGF_CM2, OVER, TONF, UNDER, exactly, refused, within

PLAIN, FLANGED = (RECTANGLE, RECTANGLE_BARS), (TEE, TEE_BARS)
# A block with one bar near each end, small enough to work by hand.
BLOCK = [[0, 0, 1000, 200]], [[100, 100, 1000], [900, 100, 1000]]
US_BLOCK = [[0, 0, 40, 10]], [[4, 5, 2], [36, 5, 2]]


@pytest.mark.parametrize(
    ("wall", "angle", "P", "Mn", "c", "Mpr"),
    [
        (PLAIN, 90, -2000, 16_628.6, 449.9, 21_722.6),
        (PLAIN, 90, 0, 21_740.9, 604.6, 26_571.9),
        (PLAIN, 90, 15_000, 51_719.2, 1766.2, 54_738.3),
        (PLAIN, 90, 40_000, 69_039.9, 3702.6, 69_760.2),
        (FLANGED, 90, 0, 23_868.2, 105.7, 29_733.2),
        (FLANGED, 90, 40_000, 99_151.2, 764.1, 104_033.5),
        (FLANGED, 270, 0, 38_159.8, 848.7, 46_503.5),
        (FLANGED, 270, 15_000, 77_725.2, 2011.4, 83_511.5),
    ],
)
def test_against_concreteproperties(wall, angle, P, Mn, c, Mpr):
    assert [f(*wall, P, 40, 420, "SI", angle) for f in (WALL_MN, WALL_C, WALL_MPR)] == within([Mn, c, Mpr], 0.1)
    assert Fibres(*wall, 40, 420).Mn(P, angle) == within(Mn, 0.1), "the fibre model itself is wrong"


def test_mks_is_si_converted():
    section, bars = (np.array(RECTANGLE) * CM).tolist(), (np.array(RECTANGLE_BARS) * (CM, CM, CM2)).tolist()
    found = WALL_MN(section, bars, 15_000 * TONF, 40 * KGF_CM2, 420 * KGF_CM2, "MKS", 90)
    assert found == within(51_719.2 * TONF, 0.01)


@pytest.mark.parametrize(("fc", "beta1"), [(20, 0.85), (28, 0.85), (35, 0.8), (54.95, 0.6575), (55, 0.65), (70, 0.65)])
def test_depth_of_the_stress_block_si(fc, beta1):
    """At c = 400 both bars yield, so the concrete carries P, less what the near bar displaces."""
    P = 0.85 * fc * (beta1 * 400 * 200 - 1000) / 1000
    assert WALL_C(*BLOCK, P, fc, 420) == exactly(400)
    moment = 0.85 * fc * (beta1 * 80_000 * (500 - beta1 * 200) - 1000 * 400) + 420_000 * 800
    assert WALL_MN(*BLOCK, P, fc, 420) == exactly(moment / 1e6)


@pytest.mark.parametrize(
    ("fc", "beta1"), [(3000, 0.85), (4000, 0.85), (5000, 0.8), (7900, 0.655), (8000, 0.65), (8100, 0.65)]
)
def test_depth_of_the_stress_block_us(fc, beta1):
    assert WALL_C(*US_BLOCK, 0.85 * fc * (beta1 * 16 * 10 - 2) / 1000, fc, 60_000, "US") == exactly(16)


@pytest.mark.parametrize(("et", "phi"), [(0.002, 0.65), (0.0021, 0.65), (0.0036, 0.775), (0.0051, 0.9), (0.0053, 0.9)])
def test_phi_follows_the_strain_in_the_last_bar(et, phi):
    c = 900 * 0.003 / (0.003 + et)
    concrete, far_bar = 23.8 * 0.85 * c * 200, min(420, 200_000 * et) * 1000
    near_bar = (min(420, 600 * (c - 100) / c) - 23.8) * 1000
    Pn = concrete + near_bar - far_bar
    Mn = concrete * (500 - 0.425 * c) + (near_bar + far_bar) * 400
    assert WALL_PHI_MN(*BLOCK, phi * Pn / 1e3, 28, 420) == within(phi * Mn / 1e6, 1e-6)


def test_arrays_match_single_calls():
    rows = [(0, 40, 420, 90), (15_000, 30, 420, 270), (5000, 40, 500, 45), (9000, 40, 420, 90)]
    P, fc, fy, angle = ([[value] for value in column] for column in zip(*rows, strict=True))
    singly = [WALL_PHI_MN(*FLANGED, *row[:3], "SI", row[3]) for row in rows]
    assert [value for [value] in WALL_PHI_MN(*FLANGED, P, fc, fy, "SI", angle)] == exactly(singly)


def test_a_large_batch_matches_single_calls():
    forces = np.linspace(-2000, 40_000, 1500).tolist()
    [batch] = WALL_MN(*PLAIN, [forces], 40, 420, "SI", 90)
    assert batch[::149] == exactly([WALL_MN(*PLAIN, P, 40, 420, "SI", 90) for P in forces[::149]])


def test_the_least_moment_is_taken_where_phi_pn_turns_back():
    """With the flange in compression, phi falls faster than Pn rises, so three depths carry one Pu."""
    wall = [*RECTANGLE, [-3000, 5600, 3000, 6000]], RECTANGLE_BARS
    model = Fibres(*wall, 40, 420)
    tension_controlled, balanced = 5940 * 3 / 8.1, 5940 * 3 / 5.1
    depths = [1000, tension_controlled, balanced, 6000]
    forces = [model.factored_force(c, 90) for c in depths]
    for Pu in np.linspace(forces[2], forces[1], 7)[1:-1]:
        brackets = [ends if Pu > P else ends[::-1] for ends, P in zip(pairwise(depths), forces, strict=False)]
        roots = [bisect(lambda c, Pu=Pu: model.factored_force(c, 90) - Pu, *ends, 15) for ends in brackets]
        assert [model.factored_force(c, 90) for c in roots] == within([Pu] * 3, 0.01)
        moments = [model.actions(c, 90)[2] * model.moment(c, 90) for c in roots]
        assert max(moments) > 1.2 * min(moments)
        assert WALL_PHI_MN(*wall, Pu, 40, 420, "SI", 90) == within(min(moments), 0.1)


@pytest.mark.parametrize(
    ("function", "wall", "materials", "tension", "compression"),
    [
        (WALL_MN, BLOCK, (28, 420), -840, 4712.4 + 840),
        (WALL_MN, BLOCK, (28, 690), -1380, 4712.4 + 1200),  # at the crushing strain a bar has only 600 MPa
        (WALL_MPR, BLOCK, (28, 420), -1050, 4712.4 + 1050),
        (WALL_PHI_MN, BLOCK, (28, 420), -756, 0.52 * (4712.4 + 840)),
        (WALL_PHI_MN, BLOCK, (28, 690), -1242, 0.52 * (4712.4 + 1100)),
        (WALL_PHI_MN, US_BLOCK, (4000, 100_000, "US"), -360, 0.52 * (1346.4 + 320)),
    ],
)
def test_an_axial_force_beyond_capacity_is_refused(function, wall, materials, tension, compression):
    assert function(*wall, tension, *materials) == pytest.approx(0, abs=1e-3)
    for limit in (tension, compression):
        assert function(*wall, limit * UNDER, *materials) > function(*wall, tension, *materials)
        assert function(*wall, limit, *materials) > -1e-3
        with refused("beyond the section's"):
            function(*wall, limit * OVER, *materials)


@pytest.mark.parametrize(
    ("section", "bars", "reason"),
    [
        (BLOCK[0], [[100, 100, 500], [1010, 100, 500]], "bar 2, at x = 1010 mm, y = 100 mm, is outside"),
        (BLOCK[0], [[100, 200, 500]], "outside the concrete"),
        (TEE, [[1000, 3000, 500]], "outside the concrete"),
        (BLOCK[0], [[100, 100, 50_001]], "check the units"),
        (BLOCK[0] * 201, BLOCK[1], "more than 200 rectangles"),
        (BLOCK[0], [[100.0, 100.0, 10.0]] * 20_001, "more than 20,000 rows"),
        ([[0, 0, 1000, 200], [0, 0, 0, 500]], BLOCK[1], "rectangle 2 of the section has no area"),
        ([[0, 0, 6, 0.3]], BLOCK[1], "looks like metres"),
    ],
)
def test_impossible_sections_are_refused(section, bars, reason):
    with refused(reason):
        WALL_MN(section, bars, 0, 30, 420)


def test_the_interaction_curve_and_its_control_points():
    rows = WALL_INTERACTION(*PLAIN, 40, 420, "SI", 90, 3)[1:]
    named = {name: rest for name, *rest in rows if name}
    Po, Pnt = (34 * (2.4e6 - 18_840) + 420 * 18_840) / 1e3, -420 * 18.84
    assert named.pop("Pure compression") == [exactly(Po), 0, 0.65, exactly(0.52 * Po), 0, "", ""]
    assert named.pop("Pure tension") == [within(Pnt, 1e-6), 0, 0.9, within(0.9 * Pnt, 1e-6), 0, "", ""]
    assert named.pop("Axial cap")[0] == exactly(0.8 * Po)
    assert named.pop("Pure bending")[:2] == [0, within(21_740.9, 0.1)]
    assert {name: row[-1] for name, row in named.items()} == exactly(
        {"No strain in the last bar": 0, "Last bar at half yield": 0.00105, "Balanced": 0.0021}
        | {"Tension-controlled limit": 0.0051}
    )
    assert [Pn for name, Pn, *_ in rows if not name] == within([Po + (Pnt - Po) * i / 4 for i in (1, 2, 3)], 1e-6)
    assert [row[1] for row in rows] == sorted((row[1] for row in rows), reverse=True)
    model = Fibres(*PLAIN, 40, 420)
    for _, Pn, Mn, phi, phi_Pn, phi_Mn, c, _ in rows[1:-1]:
        force, (_, moment), factor = model.actions(c, 90)
        expected = [force, moment, factor, min(factor * force, 0.52 * Po), factor * moment]
        assert [Pn, Mn, phi, phi_Pn, phi_Mn] == pytest.approx(expected, rel=1e-4, abs=1e-3)


def test_the_working_shows_the_equilibrium():
    working = {row[0]: row[3] for row in RC_EXPLAIN("WALL_MN", *PLAIN, 15_000, 40, 420, "SI", 90) if len(row) > 3}
    assert [working[name] for name in ("c", "Pn", "Mn")] == within([1766.2, 15_000, 51_719.2], 0.1)


ELL = (
    [[0, 0, 2000, 200], [0, 0, 200, 1200]],
    [[x, 100, 600] for x in range(100, 2000, 200)] + [[100, y, 600] for y in range(300, 1200, 200)],
)


@pytest.mark.parametrize(
    ("Pu", "Mux", "Muy"), [(2000, 0, 1500), (2000, 0, -1500), (0, 800, 900), (5000, -900, 400), (-1000, -300, -700)]
)
def test_biaxial_bending_against_the_fibre_model(Pu, Mux, Muy):
    ratio, angle = Fibres(*ELL, 35, 420).biaxial(Pu, Mux, Muy)
    assert WALL_BIAXIAL_RATIO(*ELL, Pu, Mux, Muy, 35, 420) == within(ratio, 0.3)
    assert WALL_BIAXIAL_ANGLE(*ELL, Pu, Mux, Muy, 35, 420) == pytest.approx(angle, abs=0.2)


def test_biaxial_bending_of_a_range_with_two_materials():
    found = WALL_BIAXIAL_RATIO(*PLAIN, [[13_500, 0]], 10_000, 0, 40, [[420, 525]])
    assert found == [within([10_000 / (0.9 * 51_719.2), 10_000 / (0.9 * 26_571.9)], 0.1)]


def test_biaxial_refusals():
    with refused("beyond the section's design"):
        WALL_BIAXIAL_RATIO(*BLOCK, 3000, 10, 10, 28, 420)
    with refused("cannot be carried at the section's centroid"):
        WALL_BIAXIAL_RATIO(BLOCK[0], [[100, 100, 2000], [900, 100, 100]], -700, 10, 10, 28, 420)
