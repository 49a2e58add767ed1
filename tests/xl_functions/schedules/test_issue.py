"""The schedules to issue. Expected lines are written out from the inputs."""

import pytest

from corewall.xl_functions.cells import CellError
from corewall.xl_functions.dispatch import call
from corewall.xl_functions.schedules.levels import Level, in_ranges

SETTINGS = [["fc", 35], ["fy", 420], ["cover", 40]]
HEADINGS = ["storey", "pier", "shape", "lw", "tw", "bf", "tf", "height_above", "hu", "fy"]
RESULTS = ["Status", "Vertical bars", "Horizontal bars", "Mark", "Zones"]
STEEL = ["D16 at 200", "D12 at 150", "BE1", "8-D20 in 600, D10 at 100, 4 x 2 legs"]


def storey(number, fy=None):
    return [f"L{number}", "W1", "rectangle", 6000, 400, None, None, 3000 * (9 - number), 2800, fy]


def issued(rows, results, height=None):
    return call("WALL_ISSUE", [[HEADINGS, *rows], [RESULTS, *results], SETTINGS, "SI", None, height])


@pytest.mark.parametrize(
    ("names", "expected"),
    [
        ("L10 L9 L8 L2", "L2, L8 to L10"),
        ("L1 L3", "L1, L3"),
        ("B1 L2 Roof", "B1, L2, Roof"),
        ("N+3.5 N+4.5", "N+3.5, N+4.5"),
    ],
)
def test_names_alone_make_a_range_only_if_numbered_in_turn(names, expected):
    assert in_ranges(map(Level, names.split())) == expected


def test_a_range_stops_at_a_mezzanine_and_at_a_missing_storey():
    ground, mezzanine, first = Level("Ground", 12, 3), Level("Mezzanine", 10.5, 1.5), Level("First", 9, 3)
    assert in_ranges([first, ground]) == "Ground to First"
    assert in_ranges([first, ground], [mezzanine]) == "Ground, First"
    assert in_ranges([ground, Level("Second", 6, 3)]) == "Ground, Second"


def test_like_storeys_merge_and_a_failure_stands_apart():
    statuses = ["OK", "OK", "FAIL", "OK", "OK"]
    lines = issued([storey(n) for n in (5, 4, 3, 2, 1)], [[status, *STEEL] for status in statuses])
    same = ["35", "6000 x 400", "D16 at 200", "D12 at 150", "BE1", "every end", "600", "8-D20", "D10 at 100", "4 x 2"]
    assert lines[1:] == [["W1", "L1 to L2, L4 to L5", *same, "OK"], ["W1", "L3", *same, "FAIL"]]


@pytest.mark.parametrize(
    ("setting", "own", "more"),
    [(None, 25, []), (None, 40, ["cover 40 mm"]), ("4 cm", 40, []), (40, 25, ["cover 25 mm"])],
)
def test_a_cover_is_repeated_only_if_it_differs_from_that_above_the_table(setting, own, more):
    """Accepting a design types the cover into every row."""
    walls = [[*HEADINGS, "cover"], [*storey(1), own]]
    lines = call("WALL_ISSUE", [walls, [RESULTS, ["OK", *STEEL]], [*SETTINGS[:2], ["cover", setting]], "SI"])
    assert [line[3] for line in lines[1:]] == ["6000 x 400", *more]


def test_a_storey_with_steel_of_its_own_grade_says_so():
    lines = issued([storey(1, fy=550), storey(2)], [["OK", *STEEL]] * 2)
    assert [(line[1], line[3]) for line in lines[1:]] == [
        ("L1", "6000 x 400"),
        ("", "fy 550 MPa"),
        ("L2", "6000 x 400"),
    ]


def test_a_flanged_wall_has_a_line_for_each_part():
    row = ["L1", "T1", "T", 6000, 400, 3000, 300, 9000, 2800, None]
    steel = ["web: D16 at 200; flange: D12 at 250", "D12 at 150", "web tip: BE2; flange first end: BE1"]
    lines = issued([row], [["OK", *steel, "BE2: 6-D16 in 400; BE1: 8-D20 in 600, D10 at 100, 4 x 2 legs"]])
    assert [line[3:12] for line in lines[1:]] == [
        ["T, web: 6000 x 400", "web: D16 at 200", "D12 at 150", "BE2", "web tip", "400", "6-D16", "none", ""],
        [
            "flange: 3000 x 300",
            "flange: D12 at 250",
            "",
            "BE1",
            "flange first end",
            "600",
            "8-D20",
            "D10 at 100",
            "4 x 2",
        ],
    ]


def test_a_row_with_no_result_is_never_ok():
    lines = issued([storey(1), storey(2)], [["FAIL", *[""] * 4], [None] * 5])
    assert [(line[4], line[-1]) for line in lines[1:]] == [
        ("no valid steel", "FAIL"),
        ("no valid steel", "NOT CHECKED"),
    ]


def test_a_fixed_block_is_filled_or_says_that_it_is_too_short():
    rows, results = [storey(n) for n in (1, 2, 3)], [[status, *STEEL] for status in ("OK", "FAIL", "refused")]
    assert [line[-1] for line in issued(rows, results, 5)[1:]] == ["OK", "FAIL", "REFUSED", ""]
    assert issued(rows, results, 3)[-1][-2:] == ["2 more", "INCOMPLETE"]


def test_results_that_are_not_beside_the_table_are_refused():
    assert isinstance(issued([storey(1), storey(2)], [["OK", *STEEL]]), CellError)
    assert isinstance(call("WALL_ISSUE", [[HEADINGS, storey(1)], [["Status"], ["OK"]], SETTINGS]), CellError)
