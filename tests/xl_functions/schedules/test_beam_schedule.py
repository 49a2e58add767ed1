"""Expected strengths are by hand: phi Vn = 0.85 x 2 x 3870 x 420 x sin(26.565) = 1235.7 kN."""

import pytest

from corewall.xl_functions import COUPLING_SCHEDULE, STIFFNESS_SCHEDULE, CellError, InputError
from tests.xl_functions.schedules.tables import by_heading, force_table, notes, table

BEAM = {"storey": "L1", "beam": "B1", "ln": 1800, "h": 1200, "bw": 450, "fc": 35, "fy": 420}
CAGE = {
    "layout": "diagonal", "bars": "6-No. 29", "layers": 2, "hoop": "No. 16", "s": 100, "legs_vertical": 3,
    "legs_horizontal": 7, "perimeter_bar": "No. 16", "y": 150,
}  # fmt: skip
FORCES = force_table(
    "Spandrel",
    ("L1", "B1", "=1.2D+E", "Left", 0, 900, 810),
    ("L1", "B1", "=1.2D+E", "Right", 0, 880, -790),
    ("L1", "B1", "-EQX", "Left", 0, -1100, -990),
    ("L1", "B1", "-EQX", "Right", 0, -1090, 980),
)


def test_a_typed_cage_is_checked_and_a_blank_one_is_designed():
    checked, failing, designed = by_heading(
        COUPLING_SCHEDULE(
            table(
                BEAM | CAGE | {"Vu": 1200}, BEAM | CAGE | {"beam": "B2", "Vu": 1300}, BEAM | {"beam": "B3", "Vu": 1300}
            )
        )
    )
    assert (checked["Status"], checked["Ratio"]) == ("OK", pytest.approx(1200 / 1235.7, rel=1e-4))
    assert (failing["Status"], failing["Governing check"]) == ("FAIL", "Shear")
    assert designed["Status"] == "OK"
    assert designed["phi Vn"] >= 1300


def test_a_proposal_typed_back_in_passes():
    (designed,) = by_heading(COUPLING_SCHEDULE(table(BEAM | {"Vu": 1300})))
    cage = {
        name: designed[name] for name in ("Layout", "Bars", "Layers", "Hoop", "s", "Legs vertical", "Legs horizontal")
    }
    (checked,) = by_heading(
        COUPLING_SCHEDULE(table(BEAM | cage | {"Vu": 1300, "Perimeter bar": designed["Perimeter bars"]}))
    )
    assert (checked["Status"], checked["Ratio"]) == ("OK", designed["Ratio"])


def test_the_largest_shear_of_either_sign_comes_from_the_force_table():
    (row,) = by_heading(COUPLING_SCHEDULE(table(BEAM | CAGE), FORCES))
    assert (row["Vu"], row["Combination"]) == (1100, "-EQX, Left")
    (row,) = by_heading(COUPLING_SCHEDULE(table(BEAM | CAGE), FORCES, cases="=1.2D+E"))
    assert row["Vu"] == 900


def test_a_typed_shear_overrides_the_table_and_says_so():
    (row,) = by_heading(COUPLING_SCHEDULE(table(BEAM | CAGE | {"Vu": 500}), FORCES))
    assert row["Vu"] == 500
    assert "typed Vu" in row["Remark"]


def test_members_of_the_force_table_that_the_schedule_lacks_are_named():
    result = COUPLING_SCHEDULE(table(BEAM | {"beam": "B9"}), FORCES)
    assert by_heading(result)[0]["Status"] == "needs input"
    assert "B1 at L1" in notes(result)


def test_load_cases_that_may_be_unfactored_cannot_pass_until_they_are_named():
    forces = force_table("Spandrel", ("L1", "B1", "Dead", "Left", 0, 90, 80), case_type="LinStatic")
    assert by_heading(COUPLING_SCHEDULE(table(BEAM | CAGE), forces))[0]["Status"] == "not checked"
    assert by_heading(COUPLING_SCHEDULE(table(BEAM | CAGE), forces, cases="Dead"))[0]["Status"] == "OK"


def test_a_large_axial_force_cannot_pass_unnoticed():
    forces = force_table("Spandrel", ("L1", "B1", "E", "Left", -1900, 90, 80))  # Ag f'c/10 = 1890 kN
    assert by_heading(COUPLING_SCHEDULE(table(BEAM | CAGE), forces))[0]["Status"] == "not checked"


def test_a_beam_that_nothing_fits_fails_with_advice():
    (row,) = by_heading(COUPLING_SCHEDULE(table(BEAM | {"Vu": 3000})))
    assert row["Status"] == "FAIL"
    assert row["Ratio"] > 3000 / (0.85 * 0.83 * 35**0.5 * 450 * 1.2)
    assert "widen it to bw =" in row["Remark"]


def test_each_bad_row_spoils_only_itself():
    good = BEAM | CAGE | {"Vu": 1200}
    members = [
        good | {"beam": name} | change
        for name, change in [("A", {"fc": 5000}), ("B", {"fc": None}), ("C", {"h": CellError("#REF!")}), ("D", {})]
    ]
    members.insert(3, {})
    refused, unfinished, broken, blank, fine = by_heading(COUPLING_SCHEDULE(table(*members)))
    assert (refused["Status"], refused["Ratio"]) == ("refused", CellError("#VALUE!"))
    assert "looks like psi" in refused["Remark"]
    assert (unfinished["Status"], unfinished["Remark"]) == ("needs input", "give f'c")
    assert (broken["Status"], broken["Remark"]) == ("refused", "h holds the error #REF!")
    assert set(blank.values()) == {""}
    assert fine["Status"] == "OK"


def test_two_rows_for_one_beam_are_both_refused():
    rows = by_heading(COUPLING_SCHEDULE(table(BEAM | {"Vu": 900}, BEAM | {"beam": " b1", "Vu": 900})))
    assert [row["Status"] for row in rows] == ["refused"] * 2


def test_a_table_as_people_keep_it_gives_the_same_result():
    member = BEAM | CAGE | {"Vu": 1200}
    headings, row = table(member)
    untidy = [
        ["Tower A beams", *[None] * len(headings)],
        [None] * (len(headings) + 1),
        ["My notes", *(f" {name.upper().replace('_', ' ')} " for name in reversed(headings))],
        ["see sketch", *(f" {cell} " for cell in reversed(row))],
    ]
    result = COUPLING_SCHEDULE(untidy)
    assert result[2:4] == COUPLING_SCHEDULE(table(member))[:2]
    assert '"My notes"' in notes(result)


def test_a_row_of_units_under_the_headings_is_checked_and_passed_over():
    headings, row = table(BEAM | {"Vu": 900})
    assert (
        by_heading(COUPLING_SCHEDULE([headings, ["-", None, "mm", "(mm)", "mm", "MPa", "-", "kN"], row]))[1]["Status"]
        == "OK"
    )
    wrong = by_heading(COUPLING_SCHEDULE([headings, [None, None, "mm", "mm", "mm", "MPa", "MPa", "tonf"], row]))[-1]
    assert (wrong["Status"], "tonf" in wrong["Remark"]) == ("refused", True)


def test_settings_serve_every_row_unless_it_has_its_own():
    members = table(*(BEAM | CAGE | {"beam": n, "Vu": 1200, "fy": fy} for n, fy in (("A", None), ("B", 500))))
    first, second = by_heading(COUPLING_SCHEDULE(members, None, [["fy (MPa)", 420], [None, None], ["cover", None]]))
    assert (first["phi Vn"], second["phi Vn"]) == pytest.approx((1235.7, 1235.7 * 500 / 420), rel=1e-4)


@pytest.mark.parametrize(
    ("member", "settings", "cause"),
    [
        ({"Vu (kip)": 300}, None, "says kip"),
        ({"Vu": 900}, [["fyy", 420]], '"fyy" is not one of the names'),
        ({"Vu": 900, "VU": 1}, None, "two columns"),
    ],
)
def test_a_fault_of_the_whole_table_is_printed_in_every_row(member, settings, cause):
    (row,) = by_heading(COUPLING_SCHEDULE(table(BEAM | member), None, settings))
    assert row["Status"] == "refused"
    assert cause in row["Remark"]


def test_a_table_with_no_headings_is_refused():
    with pytest.raises(InputError, match="no row of headings"):
        COUPLING_SCHEDULE([[1800, 600, 400]])


def test_the_stiffness_schedule_gives_factors_and_modifiers():
    """From ACI 318 Table A.8.4 and PEER TBI Table 4-3."""
    wall, mat, column = by_heading(
        STIFFNESS_SCHEDULE(
            table(
                {"component": "wall", "element": "shell"},
                {"component": "mat out-of-plane", "code": "TBI-SLE"},
                {"component": "column"},
            ),
            [["code", "ACI"]],
        )
    )
    assert [wall[name] for name in ("Axial", "Flexural", "Shear", "f22", "f12", "m11", "Area")] == [
        1,
        0.35,
        0.2,
        0.35,
        0.5,
        0.25,
        "",
    ]
    assert [mat[name] for name in ("Axial", "Flexural", "Moment of inertia")] == ["not given", 0.8, 0.8]
    assert column["Status"] == "needs input"


@pytest.mark.parametrize(
    ("Vu", "tension", "status"),
    [(618, 1300, "OK"), (618, 1320, "not checked"), (1235, 50, "OK"), (1235, 55, "not checked")],
)
def test_tension_passes_only_within_the_bars_spare_strength(Vu, tension, status):
    forces = force_table(
        "Spandrel", ("L1", "B1", "E", "Left", tension, Vu, 500)
    )  # 0.9 x 2 x 3870 x 420 cos(26.565) = 2617 kN
    assert by_heading(COUPLING_SCHEDULE(table(BEAM | CAGE), forces))[0]["Status"] == status


def test_a_beam_that_lacks_the_others_combinations_cannot_pass():
    forces = force_table(
        "Spandrel",
        ("L1", "B1", "D", "Left", 0, 9, 8),
        ("L1", "B2", "D", "Left", 0, 9, 8),
        ("L1", "B2", "E", "Left", 0, 900, 800),
    )
    short, whole = by_heading(COUPLING_SCHEDULE(table(BEAM | CAGE, BEAM | CAGE | {"beam": "B2"}), forces))
    assert (short["Status"], whole["Status"]) == ("not checked", "OK")
    assert '"E, Left"' in short["Remark"]


def test_the_room_for_embedment_limits_a_typed_cage_too():
    (row,) = by_heading(COUPLING_SCHEDULE(table(BEAM | CAGE | {"Vu": 900}), None, [["most_embedment", 600]]))
    assert (row["Status"], row["Governing check"]) == ("FAIL", "Embedment")
