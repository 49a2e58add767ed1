"""Shapes and bars from dimensions. The expected coordinates were worked out by hand."""

import pytest

from corewall.core.bars import Bars, metric_bar
from corewall.core.walls.layout import ring_hx
from corewall.xl_functions import WALL_BARS, WALL_FLANGE_WIDTH, WALL_PROPERTIES, WALL_SECTION

from .tools import exactly, refused, values, within

WEB = [0, -150, 2000, 150]


@pytest.mark.parametrize(
    ("shape", "rest", "Ag"),
    [
        ("barbell", [[0, -550, 400, 550], [1600, -550, 2000, 550]], 1.24e6),
        ("I", [[0, -550, 400, 550], [1600, -550, 2000, 550]], 1.24e6),
        ("T", [[1600, -550, 2000, 550]], 0.92e6),
        ("L", [[1600, -150, 2000, 950]], 0.92e6),
        ("C", [[0, -150, 400, 950], [1600, -150, 2000, 950]], 1.24e6),
        ("box", [[0, 650, 2000, 950], [0, -150, 400, 950], [1600, -150, 2000, 950]], 2000 * 1100 - 1200 * 500),
    ],
)
def test_shapes(shape, rest, Ag):
    section = WALL_SECTION(shape, 2000, 300, 1100, 400)
    assert section == [WEB, *rest]
    assert values(WALL_PROPERTIES(section))["Ag"] == exactly(Ag)


def test_properties_of_an_angle():
    found = values(WALL_PROPERTIES([[0, 0, 3000, 1000], [0, 0, 1000, 2000]]))
    assert list(found.values()) == exactly([4e6, 1250, 750, 13e12 / 12, 37e12 / 12, -0.75e12])


def grid(xs, ys, diameter=20):
    return [(x, y, diameter) for x in xs for y in ys]


def laid_out(shape, lw=1000, spacing=300, **given):
    """As x, y and diameter, for D20 bars whose centres are 50 from each face."""
    bars = WALL_BARS(**{"shape": shape, "lw": lw, "tw": 300, "bar": "D20", "spacing": spacing, "cover": 40} | given)
    return sorted((round(x, 6), round(y, 6), round((area / 0.7854) ** 0.5)) for x, y, area in bars)


CURTAINS = (-100, 100)
ONE_FLANGE, TWO_FLANGES = (50, 275, 500, 725, 950, 1150), (50, 250, 450, 700, 950, 1150)


@pytest.mark.parametrize(
    ("shape", "given", "expected"),
    [
        ("rectangle", {}, grid((50, 350, 650, 950), CURTAINS)),
        ("rectangle", {"spacing": 299}, grid((50, 275, 500, 725, 950), CURTAINS)),
        (
            "T",
            {"lw": 1200, "bf": 1300, "tf": 300, "spacing": 250},
            grid(ONE_FLANGE, CURTAINS) + grid((950, 1150), (-600, -350, 350, 600)),
        ),
        (
            "L",
            {"lw": 1200, "bf": 800, "tf": 300, "spacing": 250},
            grid(ONE_FLANGE, CURTAINS) + grid((950, 1150), (350, 600)),
        ),
        (
            "L",
            {"lw": 1200, "bf": 340, "tf": 300, "spacing": 250},
            grid(ONE_FLANGE, CURTAINS) + grid((950, 1150), (140,)),
        ),
        ("L", {"lw": 1200, "bf": 339, "tf": 300, "spacing": 250}, grid(ONE_FLANGE, CURTAINS)),
        (
            "C",
            {"bf": 600, "tf": 300},
            grid((50, 250, 500, 750, 950), CURTAINS) + grid((50, 250, 750, 950), (400,)),
        ),
        (
            "box",
            {"bf": 1100, "tf": 300},
            grid((50, 250, 500, 750, 950), (-100, 100, 700, 900)) + grid((50, 250, 750, 950), (400,)),
        ),
        (
            "barbell",
            {"lw": 1400, "bf": 700, "tf": 400},
            grid((50, 350, 1050, 1350), (-300, 0, 300)) + grid((583.333333, 816.666667), CURTAINS),
        ),
        (
            "barbell",
            {"lw": 1600, "bf": 400, "tf": 700},
            grid((50, 350, 650, 950, 1250, 1550), (-150, 150)),
        ),
        (
            "rectangle",
            {"lw": 1600, "end_bars": "6-D40", "lbe": 560},
            grid((60, 280, 500, 1100, 1320, 1540), (-90, 90), 40) + grid((800,), CURTAINS),
        ),
        (
            "rectangle",
            {"lw": 600, "end_bars": "8-D20", "lbe": 300},
            grid((50, 150, 250, 350, 450, 550), CURTAINS) + grid((50, 250, 350, 550), (0,)),
        ),
        ("rectangle", {"lw": 600, "end_bars": "4-D20", "lbe": 140, "spacing": 450}, grid((50, 90, 510, 550), CURTAINS)),
    ],
)
def test_bars(shape, given, expected):
    assert laid_out(shape, **given) == sorted(expected)


def test_bars_in_inches():
    assert WALL_BARS("rectangle", 28, 12, "#8", 12, 1.5, units="US") == [
        [x, y, within(0.79, 1e-9)] for x in (2, 14, 26) for y in (-4, 4)
    ]


@pytest.mark.parametrize(
    ("bars", "legs", "hx"),
    [(12, (6, 2), 200), (12, (4, 2), 400), (12, (3, 2), 600), (4, (2, 2), 1000), (2, (2, 2), 1000)],
)
def test_hx_is_a_whole_number_of_gaps_between_bars(bars, legs, hx):
    assert ring_hx(Bars(bars, metric_bar(20, True)), 1000, 150, *legs) == exactly(hx)


@pytest.mark.parametrize(
    ("given", "reason"),
    [
        ({"shape": "rectangle", "bf": 900}, "a rectangle has no bf"),
        ({"shape": "T", "bf": 900}, "tf is needed"),
        ({"shape": "T", "bf": 300, "tf": 300}, "must be more than the web"),
        ({"shape": "box", "bf": 600, "tf": 300}, "must be more than the web's 600"),
        ({"shape": "I", "bf": 900, "tf": 500}, "leaves no web"),
        ({"shape": "T", "bf": 900, "tf": 139}, "two curtains do not fit in 139"),
        ({"shape": "rectangle", "tw": 139}, "two curtains do not fit"),
        ({"shape": "rectangle", "spacing": 39}, "less than one diameter clear"),
        ({"shape": "rectangle", "lw": 239, "cover": 90}, "no room for bars"),
        ({"shape": "rectangle", "end_bars": "6-D20"}, "lbe is needed"),
        ({"shape": "rectangle", "end_bars": "6-D20", "lbe": 501}, "more than half"),
        ({"shape": "rectangle", "end_bars": "7-D20", "lbe": 400}, "an even number"),
        ({"shape": "rectangle", "end_bars": "2-D20", "lbe": 400}, "4 or more"),
        ({"shape": "rectangle", "end_bars": "4-D20", "lbe": 139}, "do not fit in their zone"),
        ({"shape": "rectangle", "end_bars": "4-D40", "lbe": 400, "tw": 199}, "do not fit in their zone"),
    ],
)
def test_refusals(given, reason):
    with refused(reason):
        laid_out(**given)


@pytest.mark.parametrize(
    ("given", "count"),
    [
        ({"tw": 140}, 8),
        ({"spacing": 40, "lw": 220}, 8),
        ({"lw": 240, "cover": 90}, 4),
        ({"end_bars": "4-D40", "lbe": 500, "tw": 200}, 8),
    ],
)
def test_bars_that_just_fit(given, count):
    assert len(laid_out("rectangle", **given)) == count


@pytest.mark.parametrize(
    ("clear_distance", "sides", "expected"),
    [(None, None, 6400), (7000, 2, 6400), (6000, 2, 6400), (5000, 2, 5400), (5000, 1, 2900)],
)
def test_effective_flange_width(clear_distance, sides, expected):
    assert WALL_FLANGE_WIDTH(400, 12_000, clear_distance, sides) == exactly(expected)
