"""Sections of any polygons, against arithmetic by hand and the same sections made of rectangles."""

import numpy as np
import pytest

from corewall.core.aci import Aci
from corewall.core.errors import InputError
from corewall.core.walls import biaxial, strength
from corewall.core.walls.polygons import PolygonSection
from corewall.core.walls.section import Section

from .test_section_strength import ELL
from .tools import exactly, within

ACI = Aci(2025, True)
ELL_RING = np.array([[0, 0], [2000, 0], [2000, 200], [200, 200], [200, 1200], [0, 1200]], float)
ELL_BARS = np.array(ELL[1], float)
OUTER = np.array([[0, 0], [3000, 0], [3000, 2000], [0, 2000], [0, 0]], float)
HOLE = np.array([[300, 300], [300, 1700], [2700, 1700], [2700, 300]], float)
CORNER_BARS = np.array([[x, y, 800] for x in (150, 2850) for y in (150, 1850)], float)


def test_properties_of_a_box_far_from_the_origin():
    box = PolygonSection([OUTER + 1e8, HOLE + 1e8], CORNER_BARS + np.array([1e8, 1e8, 0]))
    assert (box.Ag, box.Ast, box.size) == exactly((6e6 - 2400 * 1400, 3200, 3000))
    assert np.subtract([box.centroid, box.x_range, box.y_range], 1e8).tolist() == [[1500, 1000], [0, 3000], [0, 2000]]
    assert box.second_moments == exactly(
        ((2e3 * 3e3**3 - 1400 * 2400**3) / 12, (3e3 * 2e3**3 - 2400 * 1400**3) / 12, 0)
    )
    assert [ring.tolist() for ring in box.rings] == [(ring - (1500, 1000)).tolist() for ring in (OUTER[:4], HOLE)]
    assert (box.is_connected, box.is_symmetric(0), box.is_symmetric(1)) == (True, True, True)


def test_separate_pieces():
    pair = PolygonSection([ELL_RING, (ELL_RING * (-1, 1) + (5000, 0))[::-1]], np.array([[100, 100, 9], [4900, 100, 9]]))
    assert (pair.Ag, pair.centroid[0]) == exactly((1.2e6, 2500))
    assert (pair.is_connected, pair.is_symmetric(0), pair.is_symmetric(1)) == (False, True, False)


@pytest.mark.parametrize("turn", [0, 37, 200])
def test_a_turned_polygon_is_as_strong_as_its_rectangles(turn):
    cos, sin = np.cos(np.radians(turn)), np.sin(np.radians(turn))
    rotation = np.array([[cos, sin], [-sin, cos]])
    polygon = PolygonSection([ELL_RING @ rotation], np.column_stack([ELL_BARS[:, :2] @ rotation, ELL_BARS[:, 2]]))
    rectangles, P = Section(np.array(ELL[0], float), ELL_BARS), np.array([-1e6, 2e6, 6e6])
    if not turn:
        assert polygon.second_moments == exactly(rectangles.second_moments)
    for function in (strength.nominal_strength, strength.design_strength, biaxial.free_design_strength):
        expected = np.array(function(ACI, rectangles, P, 35.0, 420.0, 70.0))
        assert np.array(function(ACI, polygon, P, 35.0, 420.0, 70.0 + turn)) == within(expected, 1e-4)


@pytest.mark.parametrize(
    ("rings", "bars", "reason"),
    [
        ([OUTER[::-1]], CORNER_BARS, "anticlockwise"),
        ([], CORNER_BARS, "three corners"),
        ([OUTER[:2]], CORNER_BARS, "three corners"),
        ([OUTER, HOLE], [[150, 150, 800], [1500, 1000, 800]], "bar 2, at x = 1500 mm, y = 1000 mm, is outside"),
        ([ELL_RING], [[-50, 200, 800]], "outside"),
        ([ELL_RING], [[100, 100, 2e5]], "check the units"),
    ],
)
def test_refusals(rings, bars, reason):
    with pytest.raises(InputError, match=reason):
        PolygonSection(rings, np.array(bars, float))
