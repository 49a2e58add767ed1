"""Lists of cases as people type them. The expected names are read off the lists by eye."""

import pytest

from corewall.xl_functions.etabs.member_forces.case_names import CaseNames, joined

NAMES = ["1,4D", "1,2D+1,6L", "1,2D+E", "1", "EQ1", "D, L", "0.9*D", "0.9*D+E", "W[1]"]


@pytest.mark.parametrize(
    ("typed", "found", "unknown"),
    [
        ("1,4D, 1,2D+1,6L", ["1,4D", "1,2D+1,6L"], []),
        ("1,4d,1,2d+1,6l", ["1,4D", "1,2D+1,6L"], []),
        ("1,4D;1,2D + 1,6L;", ["1,4D", "1,2D+1,6L"], []),
        ("1,4D\r\nd, l\n1", ["1,4D", "D, L", "1"], []),
        ("1,4*, *1,6L, w[*", ["1,4D", "1,2D+1,6L", "W[1]"], []),
        ("D, *", ["D, L"], []),
        ("0.9*D", ["0.9*D"], []),
        ("1,6W, EQ1", ["EQ1"], ["1,6W"]),
        ("*1,6W", [], ["*1,6W"]),
    ],
)
def test_a_list(typed, found, unknown):
    items = list(CaseNames(NAMES).read(typed))
    assert [name for _, names in items for name in names] == found
    assert [item for item, names in items if not names] == unknown


@pytest.mark.parametrize("names", [NAMES, ["A", "B"], ["A", "B", "A, B"], ["A", "B", "A, B", "A; B"]])
def test_joined_names_come_apart_again(names):
    assert [found for _, found in CaseNames(names).read(joined(names))] == [[name] for name in names]
