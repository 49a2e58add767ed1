"""Heights are sums of the fixtures' own storeys. One that the export does not show must be blank, never too small."""

import pytest

from corewall.core.units import SI
from corewall.workbook_templates.contents import walls_of
from corewall.xl_functions.etabs.building.model import import_model
from tests.xl_functions.etabs.exports import save_csv, storeys

HEADINGS = ["Story", "Pier", "AxisAngle", "NumAreaObjs", "WidthBot", "ThicknessBot", "CGBotX", "CGBotY", "CGBotZ"]
THREE = storeys(["L3", 3.0], ["L2", 3.0], ["L1", 3.0])


def pier(storey, name, bottom, top, x=0.0, y=0.0, angle=0.0):
    return [storey, name, angle, 1, 4.0, 0.3, x, y, bottom, top]


@pytest.fixture
def wall(tmp_path):
    def rows(piers, table=(), fields=("height_above", "storeys", "ends_here")):
        sections = [[*HEADINGS, "CGTopZ"], ["", "", "deg", "", *["m"] * 6], *piers]
        members = walls_of(import_model([save_csv(tmp_path / "a.csv", [*sections, *table])], SI)).members
        return [tuple(map(member.get, fields)) for member in members if member["pier"] == "A"]

    return rows


@pytest.mark.parametrize(("bottom", "top"), [(0.0, 2.1), (0.9, 2.1), (0.0, 3.2)], ids=["door", "window", "whole"])
def test_storeys_are_measured_from_bottom_to_bottom(wall, bottom, top):
    piers = [pier("L2", "A", 3.2 + bottom, 3.2 + top), pier("L1", "A", bottom, top)]
    assert wall(piers, fields=("height_above", "hu", "ends_here")) == [(3200, 3200, None), (6400, 3200, None)]
    assert wall(piers, storeys(["L2", 3.2], ["L1", 3.2])) == [(3200, 1, "yes"), (6400, 2, None)]


@pytest.mark.parametrize(
    ("piers", "table"),
    [
        ([pier("L1", "A", 0, 3)], THREE),
        ([pier("L2", "A", 3, 6), pier("L1", "A", 0, 3)], THREE),
        ([pier("L1", "A", 0, 2.1)], ()),
        ([pier("L3", "A", 6, 9), pier("L1", "A", 0, 3)], ()),
        ([pier("L2", "A", 0, 6), pier("L1", "A", 0, 3)], ()),
        ([pier("L3", "A", 6, 9), pier("L1", "A", 0, 3)], storeys(["L3", 3.0], ["L1", 3.0])),
        ([pier("L2", "A", 3, 6), pier("L1", "A", 0, 3)], storeys(["L2", 0.9], ["L1", 0.9])),
        ([pier("L2", "B", 3, 6), pier("L1", "A", 0, 3)], THREE),
        ([pier("L2", "B", 3, 6), pier("L1", "A", 0, 3)], storeys(["L1", 3.0])),
        ([pier("L1", "A", 0, 3)], storeys(["L1", 3.0], ["L2", 3.0])),
        ([pier("L1", "A", 0, 3)], [["Name", "Height", "Elevation"], ["", "m", "m"], ["L8", 3, 24], ["L1", 3, 3]]),
    ],
    ids=[
        *("one storey", "lower storeys", "one door", "skipped", "overlap", "undefined between", "too low"),
        *("under another", "undefined above", "upside down", "elevations"),
    ],
)
def test_a_height_that_is_not_shown_is_blank(wall, piers, table):
    assert set(wall(piers, table)) == {(None, None, None)}


@pytest.mark.parametrize(
    ("place", "expected"),
    [
        ({"x": 1.5}, (9000, 3, None)),
        ({"x": 1.0, "angle": 90.0}, (9000, 3, None)),
        ({"x": 4.0}, (3000, 1, "yes")),
        ({"y": 1.0}, (3000, 1, "yes")),
        ({"x": 2.0, "y": 2.0, "angle": 90.0}, (3000, 1, "yes")),
        ({"x": ""}, (None, None, None)),
    ],
    ids=["on it", "across it", "beside", "parallel", "at its corner", "unplaced"],
)
def test_a_wall_ends_where_nothing_stands_on_it(wall, place, expected):
    upper = [pier("L3", "B", 6, 9, **place), pier("L2", "B", 3, 6, **place)]
    assert wall([*upper, pier("L1", "A", 0, 3)], THREE) == [expected]


@pytest.mark.parametrize(("lw", "top", "hu"), [(1.8, 2.1, 2100), (1.9, 2.1, 3200), (0.9, 3.2, 3200)])
def test_a_possible_wall_pier_beside_a_door_takes_its_own_height(wall, lw, top, hu):
    piers = [pier("L2", "A", 3.2, 3.2 + top), pier("L1", "A", 0, top)]
    for row in piers:
        row[4] = lw
    assert wall(piers, fields=("height_above", "hu")) == [(3200, hu), (6400, hu)]
