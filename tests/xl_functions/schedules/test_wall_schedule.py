"""The wall is the 6000 x 400 rectangle for which concreteproperties gives Mn = 51,719.2 and Mpr = 54,738.3 kN-m at
15,000 kN. The rest is by hand from ACI 318-19."""

import pytest

from corewall.xl_functions import WALL_SCHEDULE
from tests.xl_functions.schedules.tables import by_heading, force_table, notes, table

WALL = {
    "storey": "L1", "pier": "W1", "critical": "yes", "shape": "rectangle", "lw": 6000, "tw": 400,
    "height_above": 30_000, "storeys": 10, "hu": 3000, "fc": 40, "fy": 420, "cover": 34, "vertical_bar": "D20",
    "vertical_spacing": 205, "horizontal_bar": "D16", "horizontal_spacing": 200,
}  # fmt: skip
OMEGA = 54_738.3 / 32_000 * (1.3 + 10 / 30)
TYPED = {"Pu": 15_000, "Vu": 1000, "Mu": 32_000}


def storey(number, **changes):
    return (
        WALL
        | TYPED
        | {"storey": f"L{number}", "critical": None, "storeys": None, "height_above": 33_000 - 3000 * number}
        | changes
    )


def forces_with(*more):
    return force_table(
        "Pier",
        ("L1", "W1", "E", "Top", -15_000, 1000, 20_000),
        ("L1", "W1", "E", "Bottom", -15_000, 1000, 32_000),
        *more,
    )


def test_overstrength_is_taken_at_the_bottom_of_the_critical_storey():
    (row,) = by_heading(WALL_SCHEDULE(table(WALL), forces_with()))
    assert row["Ve"] == pytest.approx(1000 * OMEGA, rel=1e-3)
    assert row["c"] == pytest.approx(1766.2, rel=1e-3)


def test_the_shear_of_a_combination_with_no_earthquake_is_amplified_until_it_is_listed():
    forces = forces_with(("L1", "W1", "1.4D", "Top", -9000, 1100, 50), ("L1", "W1", "1.4D", "Bottom", -9000, 1100, 60))
    result = WALL_SCHEDULE(table(WALL), forces)
    assert by_heading(result)[0]["Ve"] == 3300
    assert "taken as seismic" in notes(result)
    for listed in ("1.4D", "1.4*", [["1.4d"], [None]], "1.4D, 1.2D"):
        assert by_heading(WALL_SCHEDULE(table(WALL), forces, non_seismic=listed))[0]["Ve"] == pytest.approx(
            1000 * OMEGA, rel=1e-3
        )
    assert '"1.2D"' in notes(WALL_SCHEDULE(table(WALL), forces, non_seismic="1.4D, 1.2D"))


def test_other_storeys_take_the_critical_sections_amplification_in_any_row_order():
    upper, base = by_heading(WALL_SCHEDULE(table(storey(5, Vu=500, Mu=1000), WALL | TYPED)))
    assert (upper["Ve/Vu"], base["Ve/Vu"]) == pytest.approx((OMEGA, OMEGA), rel=1e-3)


def test_boundary_elements_by_displacement_run_through_the_hinge_height():
    # 1.5 x 0.01 >= 6000/(600 x 1766), and the height is Mu/4Vu = 8000: the bottoms of L2 and L3 are within it.
    rows = by_heading(WALL_SCHEDULE(table(WALL | TYPED | {"du": 300}, storey(2), storey(3), storey(4))))
    assert [row["Boundary"] for row in rows] == ["special", "special", "special", "ties"]
    assert rows[0]["lbe needed"] == pytest.approx(1766.2 - 600, rel=1e-3)
    assert rows[0]["Status"] == "not checked"
    assert "give lbe" in rows[0]["Remark"]


def test_they_run_below_the_critical_section_too():
    basements = [storey(number, storey=f"B{1 - number}") for number in (0, -1, -2, -3)]
    rows = by_heading(WALL_SCHEDULE(table(WALL | TYPED | {"du": 300}, *basements)))
    assert [row["Boundary"] for row in rows[1:]] == ["special", "special", "special", "ties"]


def test_boundary_elements_by_stress_stop_only_below_the_lower_stress():
    def at(number, sigma):  # Pu/Ag alone; 0.2 f'c is 8 MPa and 0.15 f'c is 6 MPa
        return storey(number, Pu=sigma * 2400, Mu=0)

    rows = by_heading(
        WALL_SCHEDULE(table(WALL | TYPED, at(2, 7), at(3, 6), at(4, 5.9), at(5, 7), at(6, 5.9), at(7, 7), at(8, 8.1)))
    )
    assert [row["Boundary"] == "special" for row in rows] == [True, True, True, False, False, False, True, True]


@pytest.mark.parametrize(
    ("members", "cause"),
    [
        ([storey(1, vertical_bar=None), storey(2)], "critical row has no result"),
        ([storey(1, hu=None), storey(2)], "or mark the critical one"),
        ([WALL | TYPED, storey(2, critical="yes")], "only one storey"),
        ([WALL | TYPED | {"fc": 5000}, storey(2)], "critical row has no result"),
        ([WALL | TYPED | {"storeys": None}, storey(2)], "critical row has no result"),
        ([WALL | TYPED | {"Mu": None}], "all of Pu, Vu and Mu"),
        ([WALL], "paste a force table"),
        ([WALL | TYPED | {"shape": None}], "give shape"),
    ],
)
def test_what_is_missing_is_asked_for(members, cause):
    last = by_heading(WALL_SCHEDULE(table(*members)))[-1]
    assert last["Status"] == "needs input"
    assert cause in last["Remark"]


def test_a_displacement_in_the_wrong_row_is_refused():
    assert by_heading(WALL_SCHEDULE(table(WALL | TYPED, storey(2, du=300))))[1]["Status"] == "refused"


def test_an_axial_force_beyond_capacity_fails_the_row():
    (row,) = by_heading(WALL_SCHEDULE(table(WALL | TYPED | {"Pu": 47_000})))  # 0.52 Po = 46,214 kN
    assert row["Status"] == "FAIL"
    assert "Axial compression" in row["Governing check"] + row["Remark"]


def test_hoops_cannot_have_more_legs_than_there_are_bars():
    cage = {"end_bars": "8-D25", "lbe": 900, "hoop": "D16", "s": 100, "legs_across": 6, "legs_along": 2}
    (row,) = by_heading(WALL_SCHEDULE(table(WALL | TYPED | cage)))
    assert row["Status"] == "refused"
    assert "cannot be held" in row["Remark"]


@pytest.mark.parametrize("shape", ["barbell", "T", "C", "I", "box"])
def test_flanges_add_to_the_rectangles_strength(shape):
    plain, flanged = by_heading(
        WALL_SCHEDULE(table(WALL | TYPED, WALL | TYPED | {"pier": "W2", "shape": shape, "bf": 1200, "tf": 600}))
    )
    assert 0 < flanged["Flexure ratio"] < plain["Flexure ratio"]


@pytest.mark.parametrize(
    ("members", "cause"),
    [
        ([WALL | TYPED | {"height_above": 2100}], "less than hu"),
        ([WALL | TYPED | {"height_above": 3000}], "too little for 10 storeys"),
        ([WALL | TYPED | {"height_above": 27_000}, storey(2)], "another storey"),
        ([WALL | TYPED | {"storeys": 2}, storey(2), storey(3)], "3 are listed"),
    ],
)
def test_a_height_that_would_make_the_wall_squat_by_mistake_is_refused(members, cause):
    rows = by_heading(WALL_SCHEDULE(table(*members)))
    assert rows[0]["Status"] == "refused"
    assert cause in rows[0]["Remark"]
    assert "OK" not in [row["Status"] for row in rows]


@pytest.mark.parametrize(("Mu", "doubted"), [(1250, False), (1251, True)])
def test_a_critical_section_above_the_largest_moment_is_doubted(Mu, doubted):
    roof = storey(10, critical="yes", storeys=1, Pu=500, Vu=300, Mu=1000)
    below = by_heading(WALL_SCHEDULE(table(roof, storey(9, Pu=900, Vu=300, Mu=Mu))))[1]
    assert ("is the right storey marked critical" in below["Remark"]) == doubted


def test_an_omega_o_that_would_not_be_used_is_refused():
    (row,) = by_heading(WALL_SCHEDULE(table(WALL | TYPED | {"Omega_o": 2.5, "hn": 30_000}), code="ACI318-25"))
    assert (row["Status"], "would not be used" in row["Remark"]) == ("refused", True)
