import math

import pytest

from corewall.core.errors import InputError
from corewall.xl_functions.etabs.text_model import TabulatedSection, local_legs, pier_mismatches, read_model
from tests.xl_functions.etabs.text_model.drawn import Drawing, plan, two_piers


def ell():
    """Areas 1.2 and 0.4 m2, so the centroid is at (1.5, 0.25) m."""
    return Drawing().wall((0, 0), (4, 0)).wall((0, 2), (0, 0), section="W200")


def test_a_meshed_wall_is_one_leg():
    drawing = Drawing()
    for down in ((4.5, 3), (3, 1), (1, 0)):
        drawing.wall((0.6, 0.8), (0, 0), down=down).wall((0.6, 0.8), (3, 4), down=down)
    pier = drawing.pier()
    assert plan(pier.bottom) == plan(pier.top) == [(0, 0, 3000, 4000, 300)]
    assert (pier.z_range, pier.fc, pier.lightweight, pier.remarks) == ((-500, 4000), 40, False, ())
    assert pier.is_rectangle


@pytest.mark.parametrize(
    ("start", "section", "legs"),
    [
        ((3.004, 0.003), "W300", [(0, 0, 5000, 0, 300)]),
        ((2.996, 0), "W300", [(0, 0, 5000, 0, 300)]),
        ((3.02, 0), "W300", [(0, 0, 3000, 0, 300), (3020, 0, 5000, 0, 300)]),
        ((3.004, 0), "W200", [(0, 0, 3000, 0, 300), (3000, 0, 5000, 0, 200)]),
        ((3, 0), "Light", [(0, 0, 3000, 0, 300), (3000, 0, 5000, 0, 300)]),
    ],
)
def test_slips_are_snapped_but_gaps_and_changes_are_kept(start, section, legs):
    assert plan(Drawing().wall((0, 0), (3, 0)).wall(start, (5, 0), section=section).pier().bottom) == legs


def test_a_leg_that_just_misses_another_is_taken_to_it():
    pier = Drawing().wall((0, 0), (4, 0)).wall((1, 0.006), (1, 2)).wall((4.003, -0.002), (4.003, 1)).pier()
    assert plan(pier.bottom) == [(0, 0, 4003, 0, 300), (1000, 0, 1000, 2000, 300), (4003, 0, 4003, 1000, 300)]


def test_a_kink_is_kept_and_remarked_on():
    pier = Drawing().wall((0, 0), (4, 0)).wall((4, 0), (6, 0.05)).pier()
    assert (len(pier.bottom.legs), pier.remarks) == (2, ("its legs are nearly, but not quite, in line",))


def test_a_window_gives_a_weakest_cut():
    drawing = Drawing().wall((0, 0), (1, 0)).wall((2, 0), (5, 0))
    pier = drawing.wall((1, 0), (2, 0), down=(4.5, 3.5)).wall((1, 0), (2, 0), down=(1, 0)).pier()
    assert plan(pier.bottom) == plan(pier.top) == [(0, 0, 5000, 0, 300)]
    assert (pier.weakest.z, plan(pier.weakest)) == (500, [(0, 0, 1000, 0, 300), (2000, 0, 5000, 0, 300)])
    assert not pier.is_rectangle


def test_an_opening_object_is_taken_out():
    pier = Drawing().wall((0, 0), (5, 0)).wall((1, 0), (2, 0), 'OPENING "Yes"', section=None, down=(4.5, 2)).pier()
    assert plan(pier.bottom) == [(0, 0, 1000, 0, 300), (2000, 0, 5000, 0, 300)]
    assert (plan(pier.top), pier.weakest) == ([(0, 0, 5000, 0, 300)], None)
    assert (
        pier_mismatches(pier, TabulatedSection(5000, 300)) == pier_mismatches(pier, TabulatedSection(5000, 240)) == ()
    )


def test_a_tapering_wall():
    drawing = Drawing().add('POINT "a" 0 0', 'POINT "b" 4 0', 'POINT "c" 3 0')
    pier = drawing.add(
        'AREA "T" PANEL 4 "b" "c" "a" "a" 1 0 0 1', 'AREAASSIGN "T" "L1" SECTION "W300" PIER "P1"'
    ).pier()
    assert (plan(pier.bottom), plan(pier.top)) == ([(0, 0, 4000, 0, 300)], [(0, 0, 3000, 0, 300)])
    assert not pier.is_rectangle


def test_the_weakest_concrete_is_taken_and_masonry_has_none():
    pier = Drawing().wall((0, 0), (3, 0)).wall((3, 0), (4, 0), section="Light").pier()
    assert (pier.fc, pier.lightweight) == (30, True)
    assert '"C30"' in pier.remarks[0]
    pier = Drawing().wall((0, 0), (3, 0)).wall((3, 0), (4, 0), section="Brick").pier()
    assert (pier.fc, pier.remarks) == (None, ('its f\'c is not known: material "Brick" is not concrete',))


def test_clear_height():
    drawing = two_piers("L3", two_piers("L2", two_piers()))
    drawing.floor((0, 0), (9, 5), 'SECTION "S250"').floor((0, -5), (3, 0)).floor((0, 0), (9, 5), storey="L3")
    model = drawing.floor((0, 0), (9, 5), storey="L2").floor((5, 0), (9, 2), 'OPENING "Yes"', storey="L2").read()
    assert [model.pier(storey, "P1").clear_height for storey in ("L1", "L2", "L3")] == [4300, 2800, 2800]
    assert [model.pier(storey, "P2").clear_height for storey in ("L1", "L2", "L3")] == [4250, None, None]


@pytest.mark.parametrize(
    ("a", "b", "keys", "expected"),
    [
        ((2, 0), (6, 0), 'PIER "Q"', (True, ("Q",), False)),
        ((0, 0.05), (3, 0.05), "", (True, (), False)),
        ((3, 0), (6, 0), 'PIER "P1"', (False, (), False)),
        ((0, 1), (3, 1), 'PIER "P1"', (False, (), False)),
        ((1, -1), (1, 1), 'PIER "Q"', (False, (), True)),
        ((1, 0.5), (1, 1), 'PIER "Q"', (False, (), False)),
        ((0, 0), (3, 0), "PROPMODF11 x", (None, (), False)),
    ],
)
def test_what_stands_on_a_pier(a, b, keys, expected):
    pier = Drawing().wall((0, 0), (3, 0)).wall(a, b, keys, storey="L2").pier()
    assert (pier.wall_above, pier.piers_above, pier.cross_wall_above) == expected


def test_a_pier_under_a_lintel_carries_the_storey_above():
    drawing = Drawing().wall((0, 0), (3, 0), down=(4.5, 1)).wall((0, 0), (5, 0), "", down=(1, 0))
    model = drawing.wall((0, 0), (3, 0), 'PIER "Q"', storey="L2").frame((3, 0), (3, 0), storey="L3").read()
    low, high = model.pier("L1", "P1"), model.pier("L2", "Q")
    assert (low.z_range, low.piers_above, low.column_above) == ((-500, 3000), ("Q",), False)
    assert (high.wall_above, high.column_above) == (False, True)


@pytest.mark.parametrize(
    ("lines", "cause"),
    [
        (['AREAASSIGN "Z" "L1" SECTION "W300" PIER "P1"'], 'area "Z" is not defined'),
        (['AREAASSIGN "T" "L1" SECTION "Gone" PIER "P1"'], 'section "Gone" is not defined'),
        (['AREAASSIGN "T" "L1" SECTION "Layers" PIER "P1"'], "plain thickness"),
        (['AREAASSIGN "T" "L1" PIER "P1"'], "plain thickness"),
        (['AREAASSIGN "T" "L9" SECTION "W300" PIER "P1"'], '"L9", which is not defined'),
        (['AREAASSIGN "T" "L1" SECTION "W300 PIER "P1"'], "quotation mark"),
        (['AREAASSIGN "T" "L1" SECTION "W300" PIER "P1" ' + "A " * 11_000], "longer than"),
        (['AREAASSIGN "T" "L1" SECTION "W300" PIER "Q"', 'AREAASSIGN "T" "L1" PIER "P1"'], "two different values"),
        (['POINT "b" 0 3', 'AREAASSIGN "T" "L1" SECTION "W300" PIER "P1"'], "defined again"),
        (['SHELLPROP "W200 F22MOD 0.5', 'AREAASSIGN "T" "L1" SECTION "W200" PIER "P1"'], "quotation mark"),
        (['AREA "U" PANEL 4 "a" "c" "c" "a" 1 1 0 0', 'AREAASSIGN "U" "L1" SECTION "W300" PIER "P1"'], "overlap"),
        (['AREA "U" PANEL 4 "a" "c" "b" "a" 1 1 0 0', 'AREAASSIGN "U" "L1" SECTION "W300" PIER "P1"'], "not upright"),
        (
            ['AREA "U" PANEL 4 "a" "b" "b" "a" 2 2 0 0', 'AREAASSIGN "U" "L1" SECTION "W300" PIER "P1"'],
            "below the base",
        ),
        (['LINE "C" COLUMN "a" "a" 1', 'LINEASSIGN "C" "L1" SECTION "CB" PIER "P1"'], 'column "C" carries its label'),
    ],
)
def test_a_bad_object_spoils_only_its_own_pier(lines, cause):
    drawing = two_piers().add('POINT "a" 0 0', 'POINT "b" 0 2', 'POINT "c" 2 0')
    model = drawing.add('AREA "T" PANEL 4 "a" "b" "b" "a" 1 1 0 0', *lines).read()
    with pytest.raises(InputError, match=f'pier "P1" at "L1" cannot be read: .*{cause}'):
        model.pier("L1", "P1")
    assert plan(model.pier("L1", "P2").bottom) == [(5000, 0, 9000, 0, 300)]


def test_a_pier_in_two_parts_one_over_the_other_is_not_read():
    with pytest.raises(InputError, match="no wall at some height"):
        Drawing().wall((0, 0), (3, 0), down=(4.5, 3)).wall((0, 0), (3, 0), down=(1, 0)).pier()


def test_a_pier_that_is_not_there():
    with pytest.raises(InputError, match='the model has no pier "P1" at "L2"'):
        two_piers().pier("L2")


def test_local_axes():
    pier = ell().pier()
    turned, unknown = local_legs(pier, 90), local_legs(pier)
    assert plan(turned) == [(-250, 1500, 1750, 1500, 200), (-250, 1500, -250, -2500, 300)]
    assert (turned.origin, turned.sign_known, turned.direction_known) == ((1500, 250), True, True)
    assert plan(unknown) == [(-1500, -250, -1500, 1750, 200), (-1500, -250, 2500, -250, 300)]
    assert (unknown.axis_angle, unknown.sign_known, unknown.direction_known) == (0, False, False)


@pytest.mark.parametrize(("end", "angle"), [((0, -5), 90), ((-5, 0), 0), ((-3, 4), -53.130102), ((-4, -3), 36.869898)])
def test_the_axis_of_a_plane_wall_lies_along_it(end, angle):
    section = local_legs(Drawing().wall((0, 0), end).pier())
    assert section.axis_angle == pytest.approx(angle)
    assert (plan(section), section.sign_known, section.direction_known) == ([(-2500, 0, 2500, 0, 300)], False, True)


def test_tables_that_agree():
    pier = ell().pier()
    bottom, top = TabulatedSection(4000.4, 399.6, (1500, 250, -500)), TabulatedSection(4000, 400, (1500, 250))
    assert pier_mismatches(pier, bottom, top, 0, material="c40") == ()
    assert pier_mismatches(pier, TabulatedSection(2000, 800)) == ()
    assert pier_mismatches(pier, TabulatedSection(4004, 400), rounding=5) == ()


def test_a_table_made_from_the_panels_before_snapping_agrees():
    pier = Drawing().wall((0, 0), (0.3, 0)).wall((0.308, 0), (0.6, 0)).pier()
    assert pier_mismatches(pier, TabulatedSection(600, 296), axis_angle=0) == ()


@pytest.mark.parametrize(
    ("table", "reason"),
    [
        ({"bottom": TabulatedSection(3002, 300)}, "its width at the bottom is 3000 mm in the model, but 3002 mm"),
        ({"top": TabulatedSection(3000, 301)}, "its mean thickness at the top is 300 mm in the model, but 301 mm"),
        ({"top": TabulatedSection(3000, math.nan)}, "its mean thickness"),
        ({"top": TabulatedSection(3000, 300, (1500, 5, 4000))}, "Y of its centroid at the top is 0 mm"),
        ({"top": TabulatedSection(3000, 300, (1500, 0, 4100))}, "Z of its centroid"),
        ({"axis_angle": 181}, "its axis is at 0.0 degrees in the model, but 181.0"),
        ({"material": "C50"}, 'its material is "C40"'),
    ],
)
def test_tables_that_differ(table, reason):
    (found,) = pier_mismatches(read_model(two_piers().text.encode()).pier("L1", "P1"), **table)
    assert found.startswith(f'pier "P1" at "L1": {reason}')
