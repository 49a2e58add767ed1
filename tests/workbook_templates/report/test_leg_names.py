"""Where the name of each leg stands in a wall's section. The legs' rectangles are worked out here."""

import pytest
from shapely import LineString, box

from corewall.workbook_templates.drawings.shapes import Text, text_width
from corewall.workbook_templates.drawings.walls import wall_section
from tests.xl_functions.schedules.test_corner_ties import SYSTEMS, entry

SHAPES = {
    "T": [(0, 0, 14, 0), (0, -7, 0, 7)],
    "T, flange below": [(0, 0, 0, 14), (-7, 0, 7, 0)],
    "I, short flanges": [(0, 0, 24, 0), (0, -3, 0, 3), (24, -3, 24, 3)],
    "cross": [(-10, 0, 10, 0), (0, -10, 0, 10)],
}


@pytest.mark.parametrize("legs", SHAPES.values(), ids=SHAPES)
def test_no_name_runs_over_a_leg(legs):
    system = SYSTEMS["SI"]
    canvas = wall_section(entry(system, legs, web_cage={"t": 300}).model, system.units)
    centrelines = ([canvas.pixel((300 * x, 300 * y)) for x, y in (leg[:2], leg[2:])] for leg in legs)
    concrete = [LineString(ends).buffer(150 * canvas.scales[0], cap_style="flat") for ends in centrelines]
    names = [shape for shape in canvas.shapes if isinstance(shape, Text)]
    assert len(names) == len(legs)
    for name in names:
        x, y = (at + shift for at, shift in zip(canvas.pixel(name.at), name.shift, strict=True))
        half, height = text_width(name.text) / 2, 7
        letters = box(x - height, y - half, x, y + half) if name.upright else box(x - half, y - height, x + half, y)
        assert not any(map(letters.intersects, concrete)), name.text
