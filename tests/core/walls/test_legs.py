"""Piers of legs: their joints, their concrete and bars, and the shear in each leg. Expected values are statics and
separate arithmetic."""

import math
import random

import numpy as np
import pytest

from corewall.core.bars import Bars, metric_bar
from corewall.core.walls.layout import SHAPES, Shape
from corewall.core.walls.legs.plan import Leg
from corewall.core.walls.legs.section import LegSection
from corewall.core.walls.legs.steel import EndSteel, ReinforcedLeg, WebSteel, legs_of, zones_of
from corewall.core.walls.section import Outline
from corewall.xl_functions import WALL_LEG_SHEARS

from .tools import exactly, refused, within

D16, D25 = metric_bar(16, True), metric_bar(25, True)
WEB = WebSteel(D16, 200, D16, 200)
CAGE = EndSteel(Bars(12, D25), 900, hoop=D16, s=100, legs_across=5, legs_along=3)
C = [(0, 0, 8000, 0, 300), (0, 0, 0, 3000, 300), (8000, 0, 8000, 3000, 300)]


def round_corners(*points, t=300):
    return [(*a, *b, t) for a, b in zip(points, [*points[1:], points[0]], strict=True)]


BOX = round_corners((0, 0), (8000, 0), (8000, 4000), (0, 4000))


def shears(legs, V2, V3, T):
    return [V for (V,) in WALL_LEG_SHEARS([["x0", "y0", "x1", "y1", "t"], *map(list, legs)], V2, V3, T)]


def section(legs, zone=None):
    return LegSection([ReinforcedLeg(Leg(*leg), WEB) for leg in legs], zone or EndSteel(), 40)


def test_three_legs_are_plain_statics():
    couple = 1000 * (9 / 14) / 8  # the centroid is 9/14 m from the web
    assert shears(C, 1000, 600, 0) == exactly([1000, 300 + couple, 300 - couple])


def test_a_box_carries_torque_as_shear_flow():
    assert shears(BOX, 0, 0, 6400) == exactly([800, 400, 800, 400])
    assert shears(BOX, 1000, 0, 0) == exactly([500, 0, -500, 0])


def test_two_cells_twist_alike():
    """Cells 2 and 6 by 4: 12 q1 - 4 q2 = 16 k and 20 q2 - 4 q1 = 48 k, so q1 : q2 = 4 : 5, and 16 q1 + 48 q2 = T."""
    assert shears([*BOX, (2000, 0, 2000, 4000, 300)], 0, 0, 304) == exactly([38, 20, 38, -0 + 16, -4])


def test_legs_that_meet_at_a_point_or_lie_on_a_line_leave_out_what_they_cannot_carry():
    assert shears(C[:2], 100, 50, 900) == exactly([100, 50])
    assert shears([(0, 0, 3000, 0, 300), (5000, 0, 4000, 0, 300)], 100, 50, 900) == exactly([75, -25])


def random_legs(rng):
    count, closed = rng.randint(3, 7), rng.random() < 0.5
    angles = [(i + rng.uniform(-0.2, 0.2)) * 2 * math.pi / count for i in range(count)]
    points = [(r * math.cos(a), r * math.sin(a)) for a in angles for r in [rng.uniform(4000, 6000)]]
    legs = [(*leg[:4], rng.choice([250, 300, 450])) for leg in round_corners(*points)]
    if closed and count > 4 and rng.random() < 0.5:
        legs.append((*points[0], *points[count // 2], 300))
    legs = legs if closed else [*legs[:-1], (9000, 0, 9000 + rng.uniform(500, 3000), rng.uniform(-3000, 3000), 300)]
    return [(*leg[2:4], *leg[:2], leg[4]) if rng.random() < 0.5 else leg for leg in legs]


@pytest.mark.parametrize("seed", range(60))
def test_leg_shears_are_in_equilibrium(seed):
    rng = random.Random(seed)
    legs, forces = np.array(random_legs(rng)), [rng.uniform(-2000, 2000) for _ in range(3)]
    along = legs[:, 2:4] - legs[:, :2]
    lengths = np.hypot(*along.T)
    pushes = along * (np.array(shears(legs.tolist(), *forces)) / lengths)[:, None]
    middles = (legs[:, :2] + legs[:, 2:4]) / 2000
    x, y = (middles - np.average(middles, axis=0, weights=lengths * legs[:, 4])).T
    assert [*pushes.sum(axis=0), x @ pushes[:, 1] - y @ pushes[:, 0]] == pytest.approx(forces, abs=1e-6)


@pytest.mark.parametrize("seed", range(20))
def test_every_bar_of_a_random_section_has_its_cover_and_its_room(seed):
    built = section(random_legs(random.Random(seed)), CAGE).section
    bars, (start, end) = built.bar_positions, built.edges.transpose(1, 0, 2)
    apart = np.linalg.norm(bars[:, None] - bars, axis=2) + 1e9 * np.eye(len(bars))
    share = np.einsum("bek,ek->be", bars[:, None] - start, end - start) / ((end - start) ** 2).sum(axis=1)
    nearest = start + np.clip(share, 0, 1)[..., None] * (end - start)
    assert apart.min() >= 32
    assert np.linalg.norm(bars[:, None] - nearest, axis=2).min() >= 50


@pytest.mark.parametrize("name", SHAPES)
def test_a_named_shape_has_the_concrete_of_its_rectangles(name):
    shape = Shape.of(name, 6000, 300, *((None, None) if name == "rectangle" else (2000, 500)))
    built = LegSection([ReinforcedLeg(leg, WEB) for leg in legs_of(shape)], zones_of(shape, EndSteel()), 40).section
    outline = Outline(shape.rectangles())
    assert (built.Ag, *built.centroid) == pytest.approx((outline.Ag, *outline.centroid), abs=1e-3)
    assert built.second_moments == pytest.approx(outline.second_moments, rel=1e-7, abs=1)


@pytest.mark.parametrize(("web_from", "flange_from"), [(0, 0), (-150, -150), (-150, 150), (150, -150), (-150, 0)])
def test_a_corner_counts_once_however_it_is_drawn(web_from, flange_from):
    built = section([(web_from, 0, 4000, 0, 300), (0, flange_from, 0, 2000, 300)]).section
    assert built.Ag == exactly(6000 * 300)
    assert len(built.bars) == len(section([(0, 0, 4000, 0, 300), (0, 0, 0, 2000, 300)]).section.bars)


def test_a_skew_corner_is_mitred():
    legs = [(0, 0, 4000, 0, 300), (0, 0, 1000, 1000 * 3**0.5, 300)]
    assert section(legs).section.Ag == within(6000 * 300, 1e-4)


def test_a_wall_cut_into_like_legs_is_still_one_wall():
    whole, cut = section(C, CAGE), section([(0, 0, 3000, 0, 300), (8000, 0, 3000, 0, 300), *C[1:]], CAGE)
    assert (cut.section.Ag, cut.section.Ast, len(cut.zones)) == exactly((whole.section.Ag, whole.section.Ast, 6))


def test_a_leg_too_short_for_two_cages_is_confined_whole_no_less_closely():
    built = section([C[0], (0, 0, 0, 1250, 300)], CAGE)
    typed, stretched = built.zones[0].hoops, built.zones[2].hoops
    assert (built.placed[1].whole, stretched.length) == (True, 1400)
    assert stretched.hx() <= typed.hx()
    assert stretched.legs_across / 1400 >= typed.legs_across / 900


def test_only_the_flange_within_the_overhang_is_effective():
    built = section(C)
    assert built.effective(0, 1000).Ag == exactly(8300 * 300 + 2 * 1000 * 300)
    assert built.effective(1, 1000).Ag == exactly(2 * 3150 * 300 + 2 * 1000 * 300)
    assert built.effective(0, 2850) is built.effective(1, 3850) is built.section


@pytest.mark.parametrize(
    ("legs", "reason"),
    [
        ([C[0], (5, 5, 5, 5, 300)], "leg 2 has no length"),
        ([(0, 0, 8, 0, 300)], "leg 1 is far shorter than it is thick"),
        ([C[0], (2000, 0, 9000, 0, 300)], "leg 1 and leg 2 lie along each other"),
        ([C[0], C[0]], "lie along each other"),
        ([C[0], (0, 100, 8000, 100, 300)], "lie along each other"),
        ([C[0], (0, 0, 8000, 900, 300)], "leg 1 and leg 2 overlap"),
        ([C[0], (4000, -100, 4000, 100, 300)], "leg 2 lies within leg 1"),
        ([(1000 * i, 0, 1000 * i, 3000, 300) for i in range(61)], "1 to 60 legs"),
    ],
)
def test_bad_geometry_is_refused_by_name(legs, reason):
    with refused(reason):
        shears(legs, 1, 1, 1)


def test_bars_that_do_not_fit_are_refused_with_their_leg():
    with refused("leg 2: two curtains do not fit in 150 mm"):
        section([C[0], (0, 0, 0, 3000, 150)])
