"""Units, ranges and refusals. Expected values are by hand, from the formulas quoted beside them."""

import subprocess
import sys

import pytest

from corewall.xl_functions import (
    BEAM_FLANGE_WIDTH,
    CONCRETE_EC,
    COUPLING_COMPOSITE,
    COUPLING_IE,
    EXPECTED_FC,
    RC_EXPLAIN,
    RC_FUNCTIONS,
    RC_LAST_ERROR,
    STIFFNESS_FACTOR,
    WALL_GROUP_CAP,
    WALL_MN,
    WALL_VN,
    CellError,
    InputError,
    broadcast,
    cells,
)
from corewall.xl_functions.dispatch import call

REFUSED = CellError("#VALUE!")


def test_a_column_against_a_row_spills_a_grid():
    # NZS: 0.7/(1.7 + 2.7 (h/ln)^2) at mu = 3, and 0.4/(...) at mu = 6
    assert COUPLING_IE([[600], [1800]], 600, [[3, 6]], "NZS") == [
        pytest.approx([0.7 / 4.4, 0.4 / 4.4]),
        pytest.approx([0.35, 0.2]),
    ]


def test_a_blank_row_is_blank_and_a_bad_row_spoils_only_itself():
    found = COUPLING_IE([[1800], [None], [1800], [None], ["1.8 m"]], [[600], [""], [-1], [600], [600]], 3, "NZS")
    assert found == [[pytest.approx(0.35)], [""], [REFUSED], [REFUSED], [pytest.approx(0.35)]]
    assert "h = -1" in found[2][0].reason
    assert "ln is blank" in found[3][0].reason


def test_a_blank_optional_cell_in_a_range_takes_the_default():
    assert COUPLING_IE(1800, 600, 6, "NZS", [[None], ["conventional"]]) == [
        [pytest.approx(0.2)],
        [pytest.approx(0.4 / (1 + 8 / 9))],
    ]


def test_a_range_of_one_cell_keeps_its_shape():
    assert CONCRETE_EC([[25]]) == [[23_500]]


def test_ranges_of_different_sizes_are_refused():
    with pytest.raises(InputError, match=r"ln is 2 x 1, h is 3 x 1"):
        COUPLING_IE([[1800], [1800]], [[600], [600], [600]], 3, "NZS")


def test_rows_of_a_table_function_stack():
    rows = COUPLING_COMPOSITE([[1800], [None], [-1]], 600, 400, 25, 3e8, 10_000, 4000)
    assert rows[0][2] == pytest.approx(200_000 * 4000 / 1000)
    assert rows[1:] == [[""] * 3, [REFUSED] * 3]


def test_a_skipped_argument_may_arrive_as_zero():
    assert COUPLING_IE(1800, 600, 0, "ACI", 0, 0) == pytest.approx(0.21)
    assert STIFFNESS_FACTOR("column", "flexural", "ACI", 0) == 0.3
    with pytest.raises(InputError, match="axial_ratio is needed"):
        STIFFNESS_FACTOR("column", "flexural", "ACI")


@pytest.mark.parametrize(
    ("attempt", "cause"),
    [
        (lambda: CONCRETE_EC(5000), "fc = 5000 looks like psi: give 10 to 200 MPa"),
        (lambda: CONCRETE_EC(5, "US"), "looks like ksi"),
        (lambda: CONCRETE_EC(35, "US"), "looks like MPa"),
        (lambda: CONCRETE_EC(35, "MKS"), "looks like MPa"),
        (lambda: CONCRETE_EC(280), "looks like kgf/cm2"),
        (lambda: WALL_VN(6, 300, 30_000, 35, 0.003, 420), "lw = 6 looks like metres"),
        (lambda: WALL_VN(336, 12, 1104, 35, 0.003, 420), "tw = 12 looks like inches"),
        (lambda: WALL_VN(6000, 300, 30_000, 35, 0.25, 420), "rho_t = 0.25 looks like a percentage"),
        (lambda: WALL_VN(6000, 300, 30_000, 35, 0.003, 60), "fyt = 60 looks like ksi"),
        (lambda: WALL_MN([[0, 0, 6, 0.4]], [[0.1, 0.2, 314]], 0, 35, 420), "looks like metres"),
        (lambda: CONCRETE_EC("1,500", "US"), "ambiguous"),
        (lambda: CONCRETE_EC("35 mm"), "unit of stress"),
        (lambda: CONCRETE_EC(True), "not a number"),
        (lambda: CONCRETE_EC(35, "metric"), 'one of "SI", "US", "MKS"'),
        (lambda: COUPLING_IE("6'-6\"", 30, 3, "NZS"), "has a unit but h = 30 has none"),
        (lambda: COUPLING_IE("1.8 m", 90, 3, "NZS"), "h = 90 looks like centimetres"),
        (lambda: WALL_VN(336, 12, 10.7, 5000, 0.003, 60_000, "US"), "looks like feet"),
        (lambda: COUPLING_IE(1800, 0.6, 3, "NZS"), "same unit"),
        (lambda: CONCRETE_EC(25, "SI", 2400, 1), "too many arguments"),
        (lambda: WALL_GROUP_CAP([["lw (m)", "tw", "fc"], [6, 300, 25]]), "says m, but SI units take mm"),
        (lambda: WALL_GROUP_CAP([["lw", "tw", "fc", "LW"], [6000, 300, 25, 1]]), "two columns"),
        (lambda: WALL_GROUP_CAP([["lw", "fc"], [6000, 25]]), 'no column is headed "tw"'),
        (lambda: WALL_GROUP_CAP([["lw", "tw", "fc"], [6000, 300, 25], [6000, None, 25]]), "row 3, tw is blank"),
    ],
)
def test_a_refusal_names_the_likely_cause(attempt, cause):
    with pytest.raises(ValueError, match=cause):
        attempt()


def test_a_core_refusal_quotes_values_in_the_users_units():
    with pytest.raises(InputError, match=r"P = 99999 kip .* -120 kip in tension"):
        WALL_MN([[0, 0, 100, 12]], [[3, 6, 1], [97, 6, 1]], 99_999, 5000, 60_000, "US")


def test_functions_of_proportions_take_any_one_unit():
    assert COUPLING_IE(1.8, 0.6, 3, "NZS") == pytest.approx(0.35)
    assert COUPLING_IE("6'", '24"', 3, "NZS") == pytest.approx(0.35)
    assert COUPLING_IE("6 ft", 24, 3, "NZS", None, "US") == pytest.approx(0.35)
    assert BEAM_FLANGE_WIDTH(16, 6, 240, 160) == 16 + 2 * 30
    assert EXPECTED_FC(5000) == 6500


def test_mks_is_converted_before_the_square_root():
    assert CONCRETE_EC(280, "MKS") == pytest.approx(4700 * (280 * 0.0980665) ** 0.5 / 0.0980665)


def test_arguments_can_be_named_in_python():
    assert COUPLING_IE(1800, 600, code="aci 318-19") == pytest.approx(0.21)


def test_an_unknown_function_is_a_name_error():
    assert call("COUPLING_EI", []) == CellError("#NAME?")


def test_ranges_past_the_limits_are_refused(monkeypatch):
    monkeypatch.setattr(cells, "MAX_RANGE_CELLS", 10)
    monkeypatch.setattr(broadcast, "MAX_RESULT_CELLS", 20)
    with pytest.raises(InputError, match="limit for one range"):
        CONCRETE_EC([[25]] * 11)
    with pytest.raises(InputError, match="25 cells; the limit is 20"):
        COUPLING_IE([[1800]] * 5, [[600] * 5], 3, "NZS")


def test_the_last_error_is_listed_first():
    call("CONCRETE_EC", [5000])
    assert RC_LAST_ERROR()[1][0] == "CONCRETE_EC"
    assert "looks like psi" in RC_LAST_ERROR()[1][1]


def test_the_catalogue_gives_signatures():
    assert ["CONCRETE_EC", "CONCRETE_EC(fc, [units], [wc])"] in [row[:2] for row in RC_FUNCTIONS()]


def test_the_working_shows_formula_values_limit_clause_and_evidence():
    rows = {row[0]: row[1:] for row in RC_EXPLAIN("coupling_ie", 3000, 600, None, "ACI")}
    assert rows["Ie/Ig"] == [
        "",
        "",
        0.3,
        "",
        "the lesser of this and 0.07 * (ln/h) = 0.07 * 5 = 0.35",
        "ACI 318-19 Table A.8.4: Effective stiffness",
        "checked against the text",
    ]


def test_the_working_of_a_refused_call_is_its_reason():
    assert RC_EXPLAIN("CONCRETE_EC", 5000)[1][0] == "Refused"
    assert "looks like psi" in RC_EXPLAIN("CONCRETE_EC", 5000)[1][1]
    with pytest.raises(InputError, match="RC_FUNCTIONS"):
        RC_EXPLAIN("NO_SUCH_THING")


def test_the_working_of_a_range_covers_each_cell():
    assert [row[3] for row in RC_EXPLAIN("CONCRETE_EC", [[25], [None], [36]]) if row[0] == "Result"] == [23_500, 28_200]


def test_a_plain_call_loads_no_heavy_library():
    script = (
        "import sys; from corewall.xl_functions import COUPLING_IE; COUPLING_IE(1800, 600, 3, 'NZS');"
        "print(sorted({'pandas', 'formualizer', 'xlwings', 'xlsxwriter', 'executing'} & set(sys.modules)))"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "[]"
