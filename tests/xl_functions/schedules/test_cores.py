"""Walls of legs in the schedule. Strengths are the tests' fibre model's, or come from the functions for one section,
which have their own tests. The rest is by hand."""

import math
import random

import numpy as np
import pytest

from corewall.core.units import SI
from corewall.core.walls.storey.elastic import stresses_at
from corewall.xl_functions import WALL_BARS, WALL_CHECK, WALL_PIER_CHECK, WALL_SCHEDULE, WALL_SECTION
from corewall.xl_functions.etabs.member_forces.opposite_cases import opposite_cases
from corewall.xl_functions.schedules.walls import wall_schedule
from tests.core.walls.fibres import Fibres
from tests.xl_functions.schedules.tables import by_heading, close_to, notes, pier_forces, table

ROW = {
    "storey": "L1", "pier": "P", "shape": "legs", "height_above": 30_000, "storeys": 10, "hu": 3000, "fc": 40,
    "fy": 420, "cover": 34, "vertical_bar": "D16", "vertical_spacing": 200, "horizontal_bar": "D16",
    "horizontal_spacing": 200,
}  # fmt: skip
CAGE = {"end_bars": "14-D25", "lbe": 900, "hoop": "D16", "s": 90, "legs_across": 6, "legs_along": 3}
C = [(0, 0, 8000, 0, 300), (0, 0, 0, 3000, 300), (8000, 0, 8000, 3000, 300)]
BOX = [(0, 0, 8000, 0, 300), (8000, 0, 8000, 4000, 300), (8000, 4000, 0, 4000, 300), (0, 4000, 0, 0, 300)]
TEE = {"shape": "T", "lw": 4000, "tw": 300, "bf": 2500, "tf": 300}
VN = 0.17 * 40**0.5 + 2 * 201.06 / 60_000 * 420  # MPa


def leg_table(legs, *own):
    rows = [{"pier": "P"} | dict(zip(("x0", "y0", "x1", "y1", "t"), leg, strict=True)) for leg in legs]
    return table(*(row | more for row, more in zip(rows, [*own, *[{}] * len(rows)], strict=False)))


def at_base(*sets):
    """Each is P, V2, V3, T, M2, M3, after its name if it has one."""
    named = [one if isinstance(one[0], str) else (f"E{i}", *one) for i, one in enumerate(sets)]
    return pier_forces(*(("L1", "P", name, "Bottom", *forces) for name, *forces in named))


def row(legs, *sets, own=(), code=None, **given):
    return by_heading(
        WALL_SCHEDULE(table(ROW | given), at_base(*sets), code=code, legs=legs and leg_table(legs, *own))
    )[0]


def checks(legs, *sets, own=(), code=2019, **given):
    found = wall_schedule(
        table(ROW | given), at_base(*sets), None, None, None, SI, code, legs and leg_table(legs, *own)
    )
    assert found.entries[0].checks, found.entries[0].remarks
    return {check.name: check for check in found.entries[0].checks}


def tee(width=2500):
    """Cut down to a width, and moved so that its edges fall between fibres."""
    bars = [
        (x, y + 150, area) for x, y, area in WALL_BARS(**TEE, bar="D16", spacing=200, cover=50) if abs(y) < width / 2
    ]
    return Fibres([[0, 0, 4000, 300], [3700, 150 - width / 2, 4000, 150 + width / 2]], bars, 40, 420)


def test_a_rectangle_is_checked_as_wall_check_checks_it():
    shape = {"shape": "rectangle", "lw": 6000, "tw": 400}
    found = checks(None, (12_000, 2000, 0, 0, 0, 40_000), du=300, **shape, **CAGE)
    bars = WALL_BARS(**shape, bar="D16", spacing=200, cover=50, end_bars="14-D25", lbe=900)
    wall = {
        name: value
        for name, value in (ROW | CAGE).items()
        if name in ("fc", "fy", "hu", "storeys", "cover", *CAGE) or "horiz" in name
    }
    wall |= {"fyt": 420, "hw": 30_000, "hwcs": 30_000, "du": 300, "end_bar": wall.pop("end_bars")[3:]}
    plane = WALL_CHECK(
        WALL_SECTION(**shape), bars, [["Pu", "Vu", "Mu"], [12_000, 2000, 40_000]], list(map(list, wall.items()))
    )
    ratios = {line[0]: line[4] for line in plane[1:] if line[4] != ""}
    assert len(ratios) > 18
    assert {name: found[name].ratio for name in ratios} == pytest.approx(ratios)


def test_a_named_shape_is_its_legs():
    forces = (5000, 900, 500, 800, 6000, 30_000)
    named = row(None, forces, shape="C", lw=8300, tw=300, bf=3150, tf=300, **CAGE)
    typed = row(C, forces, signs="both", **CAGE)
    assert [named[key] for key in ("Ratio", "Flexure ratio", "Shear ratio", "c")] == pytest.approx(
        [typed[key] for key in ("Ratio", "Flexure ratio", "Shear ratio", "c")]
    )


def test_a_coupled_tee_passes_only_with_its_signs():
    """Its flange is compressed when it is pushed down, and pulled when it is lifted."""
    sets = [(6000, 300, 0, 0, 0, 12_000), (-1000, -300, 0, 0, 0, -9000)]
    signed, both = (row(None, *sets, signs=signs, **TEE) for signs in ("as given", None))
    model = tee()
    assert signed["Flexure ratio"] == pytest.approx(max(model.biaxial(P, 0, M)[0] for P, *_, M in sets), rel=0.01)
    assert both["Flexure ratio"] == pytest.approx(model.biaxial(-1000, 0, 9000)[0], rel=0.01)
    assert (signed["Flexure ratio"] < 1 < both["Flexure ratio"], signed["Signs"], both["Signs"]) == (
        True,
        "as given",
        "both",
    )


def test_each_leg_takes_its_share_of_each_directions_amplified_shear():
    """hwcs/lw is 1.45 along x, so only y is amplified, to its cap of 3; the torque takes that too."""
    found = checks(C, (3000, 1000, 600, 800, 3000, 9000), height_above=12_000, storeys=4)
    couple = (1000 * 9 / 14 - 3 * 800) / 8
    expected = [1000, 900 + couple, 900 - couple]
    assert [found[f"Shear, leg {n}"].demand / 1000 for n in (1, 2, 3)] == pytest.approx(expected)
    assert found["Cap on the group's shear, along y"].demand == pytest.approx(1.8e6)


@pytest.mark.parametrize(("other", "alpha_c"), [((0, 4000, 5000, 4000, 300), 0.17), ((3000, 0, 5000, 0, 300), 0.25)])
def test_a_short_leg_of_a_squat_wall_is_as_tall_as_the_wall_unless_it_is_beside_an_opening(other, alpha_c):
    """The wall's hw/lw is 1.2. The leg's is 3 over the whole height, and 1.5 over one storey."""
    found = checks([(0, 0, 2000, 0, 300), other], (1000, 500, 0, 0, 0, 90_000), height_above=6000, storeys=2)
    assert found["Shear, leg 1"].capacity == pytest.approx(0.75 * (VN + (alpha_c - 0.17) * 40**0.5) * 6e5, rel=1e-4)


def test_without_signs_a_legs_parts_add():
    found = checks(C, (3000, 1000, 600, 800, 3000, 9000), height_above=12_000, storeys=4, signs="both")
    assert found["Shear, leg 2"].demand / 1000 == pytest.approx(900 + (1000 * 9 / 14 + 2400) / 8)


def test_a_c_that_is_weak_across_its_flanges_fails_and_the_row_names_the_leg():
    own = ({}, {"leg": "west"}, {"leg": "east", "horizontal_spacing": 400, "horizontal_bar": "D16"})
    found = row(C, (3000, 100, 1500, 0, 3000, 900), own=own, du=100, du_across=100, **CAGE)
    Vn = (VN - 201.06 / 60_000 * 420) * 3150 * 0.3
    assert (found["Status"], found["Governing check"]) == ("FAIL", "Shear, east")
    assert found["Shear ratio"] == pytest.approx((2250 - 300 * 9 / 14 / 8) / (0.75 * Vn), rel=1e-4)


def test_torque_goes_round_a_box_and_is_unchecked_in_an_l():
    squat = {"height_above": 6000, "storeys": 2}
    found = checks(BOX, (3000, 0, 0, 6400, 0, 100), **squat)
    assert [found[f"Shear, leg {n}"].demand / 1000 for n in (1, 2)] == pytest.approx([800, 400])
    assert checks(C[:2], (1000, 0, 0, 2000, 0, 100), **squat)["Torsion"].status == "not checked"
    offset = 1000 * 4.5 / 11  # V2 runs in the web, that far from the centroid
    assert "Torsion" not in checks(C[:2], (1000, 1000, 0, offset, 0, 100), **squat)


@pytest.mark.parametrize(("code", "Nu"), [(2019, 1000), (2025, 3000)])
def test_sliding_counts_the_legs_own_steel_and_share_of_compression(code, Nu):
    sets = [(3000, 2000, 0, 0, 0, 6000), (1000, 1000, 0, 0, 0, 3000), (10, 1, 0, 0, 0, 1)]
    found = checks([(0, 0, 4116, 0, 300)], *sets, code=code, height_above=3000, storeys=1)
    phi = float(found["Shear"].governing[6:10])
    assert found["Sliding at the joint"].capacity / 1000 == pytest.approx(phi * (42 * 201.06 * 0.42 + Nu), rel=1e-4)


@pytest.mark.parametrize(("P", "area"), [(1000, 8300 + 2 * 3150), (-1000, 8300 + 2 * 2850)])
def test_corners_do_not_clamp_twice(P, area):
    """Lengths are to the outer faces, so the legs' areas add up to more than Ag. Tension is shared over Ag."""
    free, loaded = (checks(C, (force, 100, 0, 0, 0, 300), code=2025, height_above=3000, storeys=1) for force in (0, P))
    name = "Sliding at the joint, leg 1"
    phi = float(free["Shear, leg 1"].governing[6:10])
    assert (loaded[name].capacity - free[name].capacity) / 1000 == pytest.approx(phi * P * 8300 / area)


def test_a_flange_in_a_special_element_is_confined_over_its_effective_width():
    heavy = (9000, 500, 0, 0, 0, 12_000)
    short, meeting = (
        checks(None, heavy, **TEE | CAGE | {"lbe": lbe, "end_bars": bars})
        for lbe, bars in ((900, "14-D25"), (1250, "20-D25"))
    )
    assert (
        short["Confined length of flange, flange first end"].demand,
        short["Confined length of flange, flange first end"].status,
    ) == (1250, "FAIL")
    assert meeting["Confined length of flange, flange first end"].status == "OK"
    assert short["Boundary length, web at flange"].demand == 300 + 300


@pytest.mark.parametrize("flange", [(0, 0, 0, 1200, 200), (0, 1200, 0, 0, 200)])
def test_a_leg_that_is_confined_whole_has_the_width_of_each_end_checked(flange):
    """Only its tip is compressed as a web's end, and the whole of it as a flange. The tip's c is over 3/8 of lw."""
    cage = {"end_bars": "12-D20", "lbe": 800, "hoop": "D12", "s": 60, "legs_across": 5, "legs_along": 2}
    found = checks([(0, 0, 5000, 0, 300), flange], (14_000, 500, 100, 0, 500, -5000), hu=3600, **cage)
    assert found["Boundary width, leg 2"][2:6] == ("FAIL", "length", 300, 200)


def test_a_short_element_does_not_excuse_longer_ties():
    """The skew leg is a web both ways. Its tip needs ties for y, and with du an element for x too."""
    legs, forces = [(0, 0, 5000, 0, 300), (5000, 0, 7000, 2000, 300)], (6000, 500, 100, 0, 100, 100)
    tied = checks(legs, forces, **CAGE)["Tied length, leg 2 tip"]
    confined = checks(legs, forces, du=450, **CAGE)["Boundary length, leg 2 tip"]
    assert (confined.demand, confined.status) == (tied.demand, "FAIL")


def test_by_stress_each_corner_answers_to_p_and_both_moments_together():
    """A box 8300 by 4300 outside. 0.2 f'c is 8 MPa."""
    Ag, S3, S2 = 7.2e6, (4300 * 8300**3 - 3700 * 7700**3) / 12 / 4150, (8300 * 4300**3 - 7700 * 3700**3) / 12 / 2150
    found = checks(BOX, (3 * Ag / 1e3, 500, 500, 0, 2.6 * S2 / 1e6, 2.6 * S3 / 1e6), **CAGE)
    assert {name.split(", ")[1] for name in found if name.startswith("Hoop spacing")} == {
        "leg 2 at leg 3",
        "leg 3 at leg 2",
    }
    assert row(BOX, (3 * Ag / 1e3, 500, 500, 0, 2.4 * S2 / 1e6, 2.4 * S3 / 1e6), **CAGE)["Boundary"] == "ties"


def test_each_direction_has_its_own_displacement():
    """c is about 1.4 m with the tips compressed, so 1.5 du/hwcs of 0.0075 is enough for an element there."""
    forces = (8000, 500, 500, 0, -1000, 1000)
    assert row(C, forces, du=150, **CAGE)["Boundary"] == "ties"
    found = checks(C, forces, du=150, du_across=150, **CAGE)
    assert {name for name in found if name.startswith("Boundary length")} == {
        f"Boundary length, leg {n} tip" for n in (2, 3)
    }


def test_a_proposal_gives_a_cage_to_a_corner_whose_close_bars_need_ties():
    """Heavy web bars alone would give the flanges their end steel, but stand too densely in the corners."""
    legs = [(0, 0, 7160, 0, 300), (0, 0, 0, 2390, 250), (7160, 0, 7160, 3580, 250)]
    blank = dict.fromkeys(("vertical_bar", "vertical_spacing", "horizontal_bar", "horizontal_spacing"))
    assert row(legs, (5000, 400, 100, 0, 600, 4000), **blank)["Status"] == "OK"


def test_a_zone_may_have_its_own_steel_and_thickness():
    own = [{"zone_thickness_1": 600, "lbe_1": 600, "end_bars_1": "12-D32", "legs_across_1": 4, "legs_along_1": 4}]
    found = checks([(0, 0, 5000, 0, 300)], (7000, 500, 0, 0, 0, 15_000), own=own, signs="both", **CAGE)
    assert (found["Boundary length, first end"].capacity, found["Boundary length, second end"].capacity) == (900, 600)
    Ast = 14 * 490.87 + 12 * 804.25 + 2 * 18 * 201.06
    assert found["Axial compression"].capacity == pytest.approx(0.52 * (34 * (1.68e6 - Ast) + 420 * Ast), rel=1e-5)


@pytest.mark.parametrize("sense", [1, -1])
def test_forces_act_at_the_centroid_of_the_legs_and_not_of_a_thicker_zone(sense):
    """The zone, at the -x end, draws the gross centroid a distance e from the middle of the leg."""
    P, M, Ag, e = 3000, 12_000, 1.68e6, 600 * 300 * 2200 / 1.68e6
    own = {"zone_thickness_0": 600, "lbe_0": 600, "end_bars_0": "12-D25", "legs_across_0": 4, "legs_along_0": 4}
    legs, forces = leg_table([(0, 0, 5000, 0, 300)], own), at_base((P, 500, 0, 0, 0, sense * M))
    result = wall_schedule(table(ROW | CAGE), forces, None, None, None, SI, 2019, legs).entries[0].model.result
    bars, angle = np.add(result.storey.section.section.bars, (0, 150, 0)), 90 - 90 * sense
    # The fibres' grid takes the zone 10 mm off its line, which makes no difference along the wall.
    fibres = Fibres([[0, 0, 5000, 300], [0, -160, 600, 440]], bars, 40, 420)
    phi_Mn = 0.9 * fibres.Mn(P / 0.9, angle) - sense * P * e / 1e3
    assert result.flexure.governing.phi_Mn / 1e6 == pytest.approx(phi_Mn, rel=2e-3)
    Ig = 300 * 5000**3 / 12 + 1.5e6 * e**2 + 300 * 600**3 / 12 + 1.8e5 * (2200 - e) ** 2
    sigma = P * 1e3 / Ag + (M * 1e6 + sense * P * 1e3 * e) * (2500 + sense * e) / Ig
    assert stresses_at(result.storey, np.array([[2500 + sense * 2500, 0]])) == pytest.approx(sigma)


def test_high_in_a_wall_only_part_of_a_flange_is_effective():
    found = checks(None, (0, 100, 0, 0, 0, -6000), signs="as given", height_above=3040, storeys=1, **TEE)
    strengths = [found[f"Flexure, {name}"].capacity / 1e6 for name in ("effective width along x", "biaxial")]
    assert strengths == pytest.approx([0.9 * tee(width).Mn(0, 180) for width in (300 + 2 * 760, 2500)], rel=5e-3)
    assert not any("effective" in name for name in checks(None, (0, 100, 0, 0, 0, -6000), **TEE))


@pytest.mark.parametrize(("lw", "bars", "across"), [(1200, "14-D20", 6), (700, "10-D20", 4)])
def test_a_wall_pier_is_checked_as_wall_pier_check_checks_it(lw, bars, across):
    cage = {"hoop": "D12", "s": 75, "legs_across": across, "legs_along": 3}
    no_web = dict.fromkeys(("vertical_bar", "vertical_spacing", "horizontal_bar", "horizontal_spacing"))
    sets = [(900, 100, 0, 0, 0, 150), (200, -90, 0, 0, 0, -140)]
    found = checks(None, *sets, shape="rectangle", lw=lw, tw=300, end_bars=bars, lbe=lw, **cage, **no_web)
    pier = {"hw": 3000, "lw": lw, "bw": 300, "fc": 40, "fy": 420, "fyt": 420, "bars": bars, "cover": 34, **cage}
    pier |= {"Pu_max": 900, "Pu_min": 200, "Mu": 150, "Vu": 100}
    alone = {line[0]: line[4] for line in WALL_PIER_CHECK(list(map(list, pier.items())))[1:] if line[4] != ""}
    shared = alone.keys() - {
        "Flexure",
        "Axial tension",
        "Vertical steel ratio",
        "Horizontal steel ratio",
    }  # as a wall's
    assert {name: found[name].ratio for name in shared} == pytest.approx(
        {name: alone[name] for name in shared}, rel=1e-3
    )


def test_omega_o_caps_a_piers_shear_and_a_column_needs_its_cage():
    pier = {"shape": "rectangle", "lw": 1200, "tw": 300}
    assert row(None, (900, 50, 0, 0, 0, 75), pier_Omega_o=2.5, **pier)["Ve"] == pytest.approx(125)
    assert "give one cage" in row(None, (100, 10, 0, 0, 0, 15), **pier | {"lw": 700})["Remark"]


def test_a_pier_beside_a_door_is_found_among_the_legs():
    found = checks([(0, 0, 5000, 0, 300), (6000, 0, 7200, 0, 300)], (2000, 620, 0, 0, 0, 4000))
    assert found["Flexure of the pier, leg 2"].demand == pytest.approx(120 * 1.5e6)
    assert found["Hoop spacing in a pier, leg 2"].status == "FAIL"
    assert "Hoop spacing in a pier, leg 1" not in found


def test_the_piers_of_a_line_share_the_group_cap():
    squat = ROW | {"shape": "rectangle", "lw": 5000, "tw": 300, "height_above": 3000, "storeys": 1, "Pu": 0, "Mu": 3000}
    share = 0.6 * 0.66 * 40**0.5 * 1500  # phi is 0.6, since these walls are stronger in flexure

    def group(*times, **line):
        rows = [squat | {"pier": f"P{i}", "Vu": share * t} | line for i, t in enumerate(times)]
        found = wall_schedule(table(*rows), None, None, None, None, SI, 2019).entries[0].checks
        return next((check.status, check.ratio) for check in found if "group" in check.name)

    assert group(1.1, 0.8) == ("not checked", None)
    assert group(1.1, 0.8, line="A") == ("OK", pytest.approx(0.95))
    assert group(1.1, 1.0, line="A") == ("FAIL", pytest.approx(1.05))


@pytest.mark.parametrize(
    ("names", "V", "M", "Ve"),
    [
        (("1.2D+EQX", "1.2D-EQX"), -500, -9000, 500 + 1000 * 2.5),
        (("COMB1", "COMB2"), -500, -9000, 1500 * 2.5),
        (("1.2D+EX+", "1.2D+EX-"), 1400, 9000, 1500 * 2.5),  # two eccentricities, not two senses
    ],
)
def test_the_2025_edition_does_not_amplify_gravity_shear_where_the_table_shows_it(names, V, M, Ve):
    sets = [(names[0], 3000, 1500, 0, 0, 0, 10_000), (names[1], 3000, V, 0, 0, 0, M)]
    assert row(C[:1], *sets, code="ACI318-25", method="Omega_o", Omega_o=2.5)["Ve"] == pytest.approx(Ve)


def test_an_earthquake_that_opposes_one_gravity_force_is_still_amplified_in_a_leg():
    """Two walls 4 m apart take V2/2 and T/4. Gravity gives V2 400 and T -600, and the earthquake 1000 and 200."""
    sets = [("1.2D+EQX", 3000, 1400, 0, -400, 0, 10_000), ("1.2D-EQX", 3000, -600, 0, -800, 0, -9000)]
    found = checks([(0, 0, 8000, 0, 300), (0, 4000, 8000, 4000, 300)], *sets, code=2025, method="Omega_o", Omega_o=2.5)
    V, T = 400 + 2.5 * 1000, -600 + 2.5 * 200
    assert [found[f"Shear, leg {n}"].demand / 1e3 for n in (1, 2)] == pytest.approx([V / 2 + T / 4, V / 2 - T / 4])


@pytest.mark.parametrize(
    ("a", "b", "opposite"),
    [
        ("1.4X+1.2D+1.0L", "-1.4X+1.2D+1.0L", True),
        ("0.9 DEAD + E", "0.9 DEAD - E", True),
        ("1.2D+EX+0.3EY+Ev", "1.2D-EX-0.3EY+Ev", True),
        ("1.2D+EX+0.3EY", "1.2D+EX-0.3EY", False),
        ("1.2D+EX+Ev", "1.2D+EX-Ev", False),
        ("1.2D+L+EX", "0.9D-EX", False),
    ],
)
def test_which_names_show_an_earthquake_reversed(a, b, opposite):
    assert opposite_cases([a, b]) == ({a: b, b: a} if opposite else {})


def test_a_storeys_own_legs_replace_those_for_every_storey_and_trouble_names_its_row():
    typed = {"Pu": 0, "Vu": 100, "Mu": 1000}
    rows = [
        ROW | typed,
        ROW | typed | {"storey": "L2", "height_above": 27_000, "storeys": 9},
        ROW | typed | {"pier": "Q"},
    ]
    legs = leg_table([C[0], (0, 0, 4000, 0, 300), C[0]], {}, {"storey": "L2"}, {"pier": "R"})
    result = WALL_SCHEDULE(table(*rows), legs=legs)
    lower, upper, other = by_heading(result)
    assert upper["Flexure ratio"] > 3 * lower["Flexure ratio"]
    assert (other["Status"], '"R"' in notes(result)) == ("needs input", True)
    assert "row 2 of the legs: t = 0.3 looks like m" in row([(0, 0, 8000, 0, 0.3)], (0, 1, 0, 0, 0, 1))["Remark"]


SECTIONS = {
    "C": [*C[:2], (8000, 0, 8000, 2200, 400)],
    "skew L": [(0, 0, 5000, 0, 350), (0, 0, 1100, 2600, 300)],
    "box with a door": [*BOX[:2], (8000, 4000, 5000, 4000, 300), (3500, 4000, 0, 4000, 300), BOX[3]],
    "two cells": [*BOX, (3000, 0, 3000, 4000, 400)],
    "plane": [(0, 0, 4000, 0, 300), (5200, 0, 8000, 0, 400)],
}
FIGURES = ("Flexure ratio", "Shear ratio", "Ve", "Ve/Vu", "c", "lbe needed", "Ratio", "Status", "Boundary")


@pytest.mark.parametrize("name", SECTIONS)
@pytest.mark.parametrize(("angle", "mirror"), [(90, 1), (180, 1), (0, -1), (37, 1), (-112, -1)])
@pytest.mark.parametrize("height", [6000, 30_000])
def test_results_do_not_change_when_a_pier_and_its_forces_are_turned_or_mirrored(name, angle, mirror, height):
    rng, cos, sin = random.Random(name), math.cos(math.radians(angle)), math.sin(math.radians(angle))
    across = 0.01 if name == "plane" else 1
    scales = (1500, 900 * across, 2000 * across, 9000 * across, 25_000)
    sets = [(rng.uniform(0, 9000), *(rng.uniform(-1, 1) * scale for scale in scales)) for _ in range(5)]

    def moved(x, y):
        return x * cos - mirror * y * sin, x * sin + mirror * y * cos

    legs = [(*moved(x0 + 700, y0), *moved(x1 + 700, y1), t) for x0, y0, x1, y1, t in SECTIONS[name]]
    turned = [(P, *moved(V2, V3), mirror * T, *moved(M3, M2)[::-1]) for P, V2, V3, T, M2, M3 in sets]
    given = CAGE | {"height_above": height, "storeys": height / 3000, "du": 60, "du_across": 60}
    before, after = row(SECTIONS[name], *sets, **given), row(legs[::-1], *turned, **given)
    assert before["Flexure ratio"] > 0
    assert {key: after[key] for key in FIGURES} == close_to({key: before[key] for key in FIGURES}, 1e-4)


def test_sizes_left_in_a_row_of_legs_are_said_to_be_unused():
    forces = (12_000, 2000, 0, 0, 0, 40_000)
    assert "sizes in this row are not used" in row(C, forces, tw=500)["Remark"]
    assert "sizes in this row" not in row(C, forces)["Remark"]
