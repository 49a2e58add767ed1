"""A wall over its height. Strengths are the tests' fibre model's, on bars placed here; the rest is by hand."""

import numpy as np
import pytest

from corewall.xl_functions import WALL_SCHEDULE
from tests.core.walls.fibres import Fibres
from tests.xl_functions.schedules.tables import by_heading, pier_forces, table

STEEL = {
    "pier": "W", "shape": "rectangle", "tw": 300, "hu": 3000, "fc": 30, "fy": 420, "cover": 30, "vertical_bar": "D16",
    "vertical_spacing": 200, "horizontal_bar": "D10", "horizontal_spacing": 200, "end_bars": "10-D25", "lbe": 600,
    "hoop": "D12", "s": 75, "legs_across": 4, "legs_along": 3,
}  # fmt: skip


def fibres(lw, fy):
    """The ten end bars stand four along and three across."""
    xs = np.linspace(54.5, 545.5, 4)
    ring = [(x, y) for x in xs for y in (-95.5, 95.5)] + [(xs[0], 0), (xs[-1], 0)]
    web = np.linspace(545.5, lw - 545.5, int(np.ceil((lw - 1091) / 200)) + 1)[1:-1]
    bars = [[at, y, 490.87] for x, y in ring for at in (x, lw - x)] + [[x, y, 201.06] for x in web for y in (-100, 100)]
    return Fibres([[0, 0, lw, 300]], np.add(bars, (0, 150, 0)), 30, fy)


def wall(lengths, **first):
    count = len(lengths)
    rows = [
        STEEL | {"storey": f"L{i + 1}", "lw": lw, "height_above": 3000 * (count - i), "storeys": count - i}
        for i, lw in enumerate(lengths)
    ]
    return [rows[0] | first, *rows[1:]]


def cantilever(shears, top=0.0, h=3.0):
    """From the lowest storey up."""
    rows, M = [], top
    for i, V in reversed(list(enumerate(shears))):
        P = 200 * (len(shears) - i)
        rows += [(f"L{i + 1}", "W", "E", end, P, V, 0, 0, 0, at) for end, at in (("Top", M), ("Bottom", M + V * h))]
        M += V * h
    return pier_forces(*rows)


def run(rows, forces=None, **more):
    return by_heading(WALL_SCHEDULE(table(*rows), forces, **more))


def test_a_storey_that_yields_first_is_a_second_critical_section():
    found = run(wall([9000, 2500, 2500, 2500], critical="yes"), cantilever([800, 700, 500, 300]))
    factor = fibres(2500, 525).Mn(600, 0) / 4500 * (0.9 + 3 / 10)
    assert [row["Ve/Vu"] for row in found] == pytest.approx([factor] * 4, rel=3e-3)
    Vn = (0.17 * 30**0.5 + 2 * 78.54 / 60_000 * 420) * 750
    assert (found[1]["Status"], found[1]["Ratio"]) == ("FAIL", pytest.approx(700 * factor / (0.75 * Vn), rel=3e-3))
    assert "this storey yields first" in found[1]["Remark"]
    assert all("stress method" in row["Remark"] for row in found)


@pytest.mark.parametrize(("times", "second"), [(1.099, False), (1.101, True)])
def test_it_yields_first_above_eleven_tenths_and_elements_then_go_by_stress(times, second):
    base, upper = (row | {"Pu": 0, "Vu": 100} for row in wall([2500] * 4, critical="yes", du=60)[:2])
    found = run([base | {"Mu": 3000}, upper | {"Mu": 3000 * times}])
    assert ("yields first" in found[0]["Remark"], found[0]["Boundary"]) == (second, "special" if second else "ties")


def test_a_slender_storey_counts_though_a_squat_one_below_it_is_more_used():
    rows = wall([9000, 6000, 2500, 2500], critical="yes")
    moments = [12_000, 11_500, 2200, 500]
    found = run([row | {"Pu": 0, "Vu": 100, "Mu": Mu} for row, Mu in zip(rows, moments, strict=True)])
    base, squat, slender, _ = (row["Flexure ratio"] for row in found)
    assert 1.1 * base < slender < squat / 1.1
    assert found[0]["Ve/Vu"] == pytest.approx(min(fibres(2500, 525).Mn(0, 0) / 2200 * 1.1, 3), rel=3e-3)


def test_the_critical_section_is_found_when_none_is_marked():
    rows = wall([4000] * 5)
    moments = [2000, 9000, 6000, 3000, 1000]  # the lowest storey is a basement
    typed = [row | {"Pu": 1000, "Vu": 500, "Mu": Mu} for row, Mu in zip(rows, moments, strict=True)]
    found = run([*typed[:4], typed[4] | {"du": 100}])
    marked = run([typed[0], typed[1] | {"critical": "yes", "du": 100}, *typed[2:]])
    assert ["critical section" in row["Remark"] for row in found] == [False, True, False, False, False]
    assert [row | {"Remark": ""} for row in found] == marked
    assert found[0]["Ve/Vu"] == pytest.approx(fibres(4000, 525).Mn(1000, 0) / 9000 * (0.9 + 4 / 10), rel=3e-3)


def test_a_weaker_storey_below_the_largest_moment_yields_first_too():
    """Alone, the squat upper storey would leave the shear unamplified."""
    rows = [row | {"Pu": 600, "Vu": 300, "Mu": Mu} for row, Mu in zip(wall([2500, 6000]), (4000, 4100), strict=True)]
    lower, upper = run(rows)
    assert lower["Ve/Vu"] == upper["Ve/Vu"] == pytest.approx(fibres(2500, 525).Mn(600, 0) / 4000 * 1.1, rel=3e-3)


def test_one_wall_takes_one_displacement():
    rows = [
        row | {"Pu": 1000, "Vu": 500, "Mu": 900, "du": du} for row, du in zip(wall([4000] * 2), (50, 60), strict=True)
    ]
    assert [row["Status"] for row in run(rows)] == ["refused"] * 2


@pytest.mark.parametrize(
    ("top", "given", "status"),
    [
        (1500, {}, "OK"),
        (1510, {}, "not checked"),
        (-900, {}, "OK"),  # double curvature
        (-4000, {}, "OK"),  # held by a beam at the roof
        (1510, {"ends_here": "yes"}, "OK"),
        (1510, {"height_above": 6000, "storeys": 2}, "OK"),
        (1510, {"hw": 3000}, "OK"),
        (1510, {"hw": 24_000}, "not checked"),  # hwcs would still be 3000
        (1510, {"storeys": 3}, "not checked"),
    ],
)
def test_a_large_moment_at_the_top_shows_that_the_wall_goes_on(top, given, status):
    (row,) = run(wall([4000], **given), cantilever([500], top))
    assert (row["Status"], "goes on" in row["Remark"]) == (status, status != "OK")


@pytest.mark.parametrize(("M", "status"), [(2990, "OK"), (3010, "not checked")])
def test_with_bottoms_only_statics_gives_the_moment_at_the_top(M, status):
    """M - 500 x 3 is half of M at 3000."""
    (row,) = run(wall([4000]), pier_forces(("L1", "W", "E", "Bottom", 200, 500, 0, 0, 0, M)))
    assert row["Status"] == status


@pytest.mark.parametrize(("V", "Mu"), [(240, 6000), (260, 2900)])
def test_an_envelope_with_half_the_largest_shear_acts_with_its_largest_moment(V, Mu):
    headings = ["Story", "Pier", "Output Case", "Case Type", "Step Type", "Location", "P (kN)", "V2 (kN)", "M3 (kN-m)"]
    rows = [
        ["L1", "W", "X", "Combination", step, "Bottom", -600, 500 * s, 6000 * s]
        for step, s in (("Max", 1), ("Min", -1))
    ]
    rows += [
        ["L1", "W", "Y", "Combination", step, "Bottom", -600, *VM]
        for step, VM in (("Max", (V, 2900)), ("Min", (-V, -90)))
    ]
    (row,) = run(wall([2500] * 4, waive_floor="yes")[:1], [headings, *rows])
    assert row["Ve/Vu"] == pytest.approx(min(fibres(2500, 525).Mn(600, 0) / Mu * 1.3, 3), rel=3e-3)


def test_the_other_rows_say_that_an_unfinished_storey_may_yield_first():
    rows = wall([4000] * 2)
    whole, part = (run([rows[0], rows[1] | more], cantilever([500, 300]))[0] for more in ({}, {"fc": None}))
    assert ("may yet raise" in whole["Remark"], "may yet raise" in part["Remark"]) == (False, True)


def test_a_wall_that_goes_on_passes_in_no_storey_and_still_fails_where_it_fails():
    found = run(wall([4000] * 3), cantilever([3000, 100, 100], 2000))
    assert [row["Status"] for row in found] == ["FAIL", "not checked", "not checked"]


def test_magnitudes_show_that_a_wall_goes_on_only_if_the_shear_cannot_have_reversed_the_moment():
    def envelope(V):
        rows = [
            ["L1", "W", "E", "Combination", step, end, -500, sign * V, sign * M]
            for end, M in (("Top", 1400), ("Bottom", 2000))
            for step, sign in (("Max", 1), ("Min", -1))
        ]
        headings = [
            "Story",
            "Pier",
            "Output Case",
            "Case Type",
            "Step Type",
            "Location",
            "P (kN)",
            "V2 (kN)",
            "M3 (kN-m)",
        ]
        return run(wall([4000]), [headings, *rows])[0]["Remark"]

    assert ("goes on" in envelope(200), "goes on" in envelope(3400 / 3)) == (True, False)


@pytest.mark.parametrize(("h", "status"), [(3.7, "OK"), (3.8, "not checked")])
def test_a_squat_wall_that_statics_shows_to_be_taller_does_not_pass(h, status):
    assert {row["Status"] for row in run(wall([4000] * 2), cantilever([400, 200], h=h))} == {status}


WALL_B = {
    "pier": "B", "shape": "rectangle", "lw": 240, "tw": 24, "height_above": 1440, "storeys": 10, "hu": 132, "fc": 6000,
    "fy": 60_000, "cover": 1.5, "vertical_bar": "#7", "vertical_spacing": 12, "horizontal_bar": "#6",
    "horizontal_spacing": 8, "du": 10, "end_bars": "28-#9", "lbe": 48, "hoop": "#6", "s": 4, "legs_along": 3,
    "Pu": 2000, "Vu": 500, "Mu": 45_000,
}  # fmt: skip


def test_eleven_bars_on_a_face_need_six_legs():
    five, six = (run([WALL_B | {"legs_across": legs}], units="US")[0] for legs in (5, 6))
    assert (five["Governing check"], five["Ratio"], six["Status"]) == ("Legs across for alternate bars", 1.2, "OK")


def test_horizontal_bars_of_a_short_wall_are_at_most_a_fifth_of_its_length_apart():
    short = {"lw": 60, "tw": 12, "height_above": 480, "storeys": 4, "hu": 108, "fc": 4000, "horizontal_spacing": 18}
    plain = dict.fromkeys(("du", "end_bars", "lbe", "hoop", "s", "legs_along"))
    (row,) = run([WALL_B | short | plain | {"Pu": 50, "Vu": 45, "Mu": 380}], units="US")
    assert (row["Governing check"], row["Ratio"]) == ("Horizontal bar spacing", 1.5)


@pytest.mark.parametrize(
    ("name", "limit", "check"),
    [
        ("Vu_across", 0.75 * 0.083 * 30**0.5 * 0.8 * 1200, "Shear across the wall"),
        ("Tu", 0.75 * 0.33 * 30**0.5 * 1.2e6**2 / 8600 / 1e6, "Torsion"),
    ],
)
def test_a_force_that_a_plane_wall_cannot_carry_leaves_it_unchecked_once_it_matters(name, limit, check):
    typed = wall([4000] * 2)[0] | {"Pu": 1000, "Vu": 200, "Mu": 2000}
    small, large = (run([typed | {name: -times * limit}])[0] for times in (0.999, 1.001))
    assert (small["Status"], large["Status"], large["Governing check"]) == ("OK", "not checked", check)


def test_a_moment_across_a_plane_wall_is_checked():
    (row,) = run(wall([4000], Pu=1000, Vu=200, Mu=2000, Mu_across=900))
    assert (row["Status"], row["Flexure ratio"]) == (
        "FAIL",
        pytest.approx(fibres(4000, 420).biaxial(1000, 900, 2000)[0], rel=1e-2),
    )


@pytest.mark.parametrize(("Mu", "status"), [(1500, "OK"), (1000, "not checked")])
def test_typed_forces_do_not_pass_a_wall_whose_table_holds_larger_ones(Mu, status):
    assert run(wall([4000], Pu=200, Vu=500, Mu=Mu), cantilever([500]))[0]["Status"] == status


@pytest.mark.parametrize(("Pu", "status"), [(237, "OK"), (238, "not checked"), (163, "OK"), (162, "not checked")])
def test_a_typed_axial_force_far_from_the_tables_passes_nothing(Pu, status):
    """The table has 200, and a twentieth of 1500 over 2 m is 37.5."""
    assert run(wall([4000], Pu=Pu, Vu=500, Mu=1500), cantilever([500]))[0]["Status"] == status


def test_typed_forces_do_not_pass_a_wall_whose_rows_in_the_table_cannot_be_read():
    forces = cantilever([500])
    forces[-1][-1] = "large"
    (row,) = run(wall([4000], Pu=200, Vu=500, Mu=1500), forces)
    assert (row["Status"], row["Governing check"]) == ("not checked", "Design forces")
