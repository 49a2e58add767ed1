"""A text model joined to its export. Expected values are arithmetic on the coordinates drawn."""

import pytest

from corewall.core.errors import InputError
from corewall.core.units import SI, US
from corewall.workbook_templates.contents import beams_of, walls_of
from corewall.xl_functions.etabs.building.model import import_model
from tests.xl_functions.etabs import exports
from tests.xl_functions.etabs.text_model.drawn import Drawing, two_piers


@pytest.fixture
def imported(tmp_path):
    def run(drawing, *tables, units=SI, cases=()):
        model = tmp_path / "model.$ET"
        model.write_text(drawing.text, "utf-8")
        files = [exports.save_csv(tmp_path / f"{number}.csv", table) for number, table in enumerate(tables)]
        return import_model([*files[:1], model, *files[1:]], units, cases)

    return run


def forces(*piers, cases=("E",), member="Pier"):
    ends = ("Top", "Bottom") if member == "Pier" else ("Left", "Right")
    rows = ([*pier, case, "Combination", "", end, -900, 50, 0, 80] for pier in piers for case in cases for end in ends)
    return exports.forces(*rows, member=member)


def sections(width, thickness, angle=90.0):
    table = exports.pier_sections(["L1", "P1", 2, width, thickness, width, thickness, -0.5, 4.0])
    table[3][2] = angle
    return table if angle is not None else exports.without(table, "AxisAngle")


def ell(storey="L1", drawing=None):
    """4 m along Y and 2 m along X, 300 thick. Its centroid is at (333.3, 1333.3)."""
    return (drawing or Drawing()).wall((0, 0), (0, 4), storey=storey).wall((0, 0), (2, 0), storey=storey)


def rows(contents):
    return {(row["storey"], row["pier"]): row for row in contents.members}


def legs(contents):
    return [tuple(leg[name] for name in ("storey", "leg", "x0", "y0", "x1", "y1", "t")) for leg in contents.legs]


def test_legs_are_in_the_axes_of_the_table(imported):
    contents = walls_of(imported(ell(), forces(("l1", "p1")), sections(4000, 450)))
    (row,) = contents.members
    assert (row["shape"], row["signs"], row["lw"], row["fc"]) == ("legs", "as given", None, 40)
    assert (row["plan_x"], row["plan_y"], row["plan_angle"]) == (333.3, 1333.3, 90)
    assert (row["line"], row["line_across"]) == ("Y1", "X1")
    # Local 3 points along -X, so the flange runs to the negative side.
    assert legs(contents) == [
        (None, "web", -1333.3, 333.3, 2666.7, 333.3, 300),
        (None, "flange", -1333.3, -1666.7, -1333.3, 333.3, 300),
    ]


def test_a_reversed_and_rounded_axis_turns_the_legs_and_leaves_them_square(imported):
    contents = walls_of(imported(ell(), sections(4000, 450, -89.97)))
    assert legs(contents)[0] == (None, "web", -2666.7, -333.3, 1333.3, -333.3, 300)


def test_with_no_angle_both_signs_are_tried_and_the_width_shows_the_axis(imported):
    alone, tabulated = walls_of(imported(ell())), walls_of(imported(ell(), sections(2000, 900, None)))
    assert [(c.members[0]["signs"], c.members[0]["plan_angle"]) for c in (alone, tabulated)] == [
        ("both", 90),
        ("both", 0),
    ]
    assert "both signs" in " ".join(tabulated.notes)
    assert ["longest leg" in " ".join(c.notes) for c in (alone, tabulated)] == [True, False]
    assert "no forces for 1 pier" in " ".join(alone.notes)
    assert "Private" not in repr(alone)


def test_legs_name_their_storeys_only_where_those_differ(imported):
    assert [leg[0] for leg in legs(walls_of(imported(ell("L2", ell()))))] == [None, None]
    contents = walls_of(imported(ell().wall((0, 0), (0, 4), storey="L2"), units=US))
    assert [leg[0] for leg in legs(contents)] == ["L1", "L1"]
    upper = rows(contents)["L2", "P1"]
    assert (upper["shape"], upper["lw"], upper["tw"], upper["fc"]) == ("rectangle", 157.48, 11.811, 5801.5)


@pytest.mark.parametrize(
    ("table", "reason"),
    [
        (sections(4100, 439), 'pier "P1" at "L1": its width at the bottom is 4000 mm in the model, but 4100'),
        (sections(4000, 460), "mean thickness"),
        (forces(("L1", "P9")), 'pier "P9" at "L1", and the model lacks it'),
        (forces(("L2", "P1")), 'pier "P1" at "L2", and the model lacks it'),
        (forces(("L7", "P1")), "lacks that storey"),
        (exports.storeys(["L2", 3.0], ["L1", 4.0]), 'storey "L1" is 4,?500 mm high in the model'),
    ],
)
def test_a_model_that_does_not_match_is_refused(imported, table, reason):
    with pytest.raises(InputError, match=f"does not match the export: .*{reason}"):
        imported(ell(), table)


def test_a_table_rounded_to_centimetres_matches(imported):
    assert imported(Drawing().wall((0, 0), (0, 4.004)), sections(4000, 300)).piers[0].lw == 4004


def test_faulty_model_files_are_named(tmp_path):
    (tmp_path / "cut.e2k").write_text(ell().text[:900])
    (tmp_path / "empty.e2k").touch()
    for names, reason in {
        "cut": "cut.e2k: .*cut short",
        "empty": "0 bytes",
        "no": "no file",
        "a b": "both models",
    }.items():
        with pytest.raises(InputError, match=reason):
            import_model([tmp_path / f"{name}.e2k" for name in names.split()], SI)


def test_a_wall_is_followed_through_other_labels_and_none(imported):
    drawing = two_piers().wall((0, 0), (3, 0), "", storey="L2").wall((0, 0), (3, 0), 'PIER "Q"', storey="L3")
    found = rows(walls_of(imported(drawing)))
    heights = {
        pier: [row.get(name) for name in ("height_above", "storeys", "hw", "ends_here")]
        for (_, pier), row in found.items()
    }
    assert heights == {"P1": [10_500, 3, None, None], "Q": [3000, 1, 10_500, "yes"], "P2": [4500, 1, None, "yes"]}


def test_a_wall_does_not_end_under_a_cross_wall_a_column_or_an_unreadable_panel(imported):
    drawing = two_piers().wall((1, -1), (1, 2), "", storey="L2").frame((7, 0), (7, 0), storey="L2")
    assert [(row["height_above"], row.get("ends_here")) for row in walls_of(imported(drawing)).members] == [
        (4500, None)
    ] * 2
    (row,) = walls_of(imported(ell().wall((0, 0), (0, 4), "", storey="L2", section="Layers"))).members
    assert row["height_above"] is None
    assert "cannot be read" in row["import_note"]


def test_hu_is_clear_of_the_slab_or_that_of_a_pier_beside_a_door(imported):
    drawing = two_piers().floor((-1, -1), (4, 1)).wall((0, 5), (1, 5), 'PIER "P3"', down=(4.5, 2.3))
    assert [row["hu"] for row in walls_of(imported(drawing)).members] == [4300, 4500, 2200]


def test_piers_on_one_line_share_its_name(imported):
    drawing = two_piers().wall((11, 0.05), (14, 0.05), 'PIER "P3"', section="W200").wall((0, 1), (3, 1), 'PIER "P4"')
    drawing.wall((20, 0), (20.001, 3), 'PIER "P5"').wall((20.001, 5), (20, 8), 'PIER "P6"')
    assert [row["line"] for row in walls_of(imported(drawing)).members] == ["X1", "X1", "X1", "X2", "Y1", "Y1"]
    (channel,) = walls_of(imported(ell().wall((0, 4), (2, 4)))).members
    assert (channel["line"], channel["line_across"]) == ("Y1", None)


@pytest.mark.parametrize(
    ("door", "shape", "note"),
    [((4, 5), "legs", ""), ((0.9, 1.2), None, "wall pier"), ((5, 8.5), None, "point at which its forces act")],
)
def test_a_pier_with_an_opening_takes_its_least_section(imported, door, shape, note):
    drawing = (
        Drawing().wall((0, 0), (9, 0)).wall((door[0], 0), (door[1], 0), 'OPENING "Yes"', section=None, down=(4.5, 2))
    )
    contents = walls_of(imported(drawing))
    assert sum(leg["x1"] - leg["x0"] for leg in contents.legs) == pytest.approx(
        9000 - 1000 * (door[1] - door[0]), abs=0.2
    )
    assert contents.members[0]["shape"] == shape
    assert note in (contents.members[0]["import_note"] or "")


def test_a_stub_goes_with_the_leg_that_it_continues(imported):
    (pier,) = imported(Drawing().wall((0, 0), (0.08, 0)).wall((0.08, 0), (3, 0), section="W200")).piers
    assert (pier.lw, pier.tw) == (3000, 200)


def test_only_cases_known_to_have_no_earthquake_are_non_seismic(imported):
    drawing = ell().combination("G", D=1.4).combination("E", D=0.9, X=1).combination("W", D=1.2, **{"EQ wind": 1})
    for name in ("Soil", "Quake"):
        drawing.add(
            f'LOADPATTERN "{name}" TYPE "Other"', f'LOADCASE "{name}" TYPE "Linear Static" LOADPAT "{name}" SF 1'
        )
    drawing.combination("S", D=1.2, Soil=1.6).combination("Q+", D=1.2, Quake=1).combination("Q-", D=1.2, Quake=-1)
    table = forces(("L1", "P1"), cases=("g", "E", "W", "S", "Q+", "New"))
    assert walls_of(imported(drawing, table)).non_seismic == "g, S, W"
    assert walls_of(imported(drawing, table, cases=["G", "W"])).non_seismic == ""
    assert walls_of(imported(drawing, cases=["g, e"])).cases == "G, E"


def test_spandrels(imported):
    drawing = two_piers("L2", two_piers()).wall((3, 0), (5, 0), 'SPANDREL "S1"', down=(0.75, 0), storey="L2")
    for x in (3, 9):
        drawing.wall((x, 0), (x + 2, 0), 'SPANDREL "S1"', down=(0.75, 0))
    one, several = beams_of(imported(drawing, forces(("L2", "S1"), member="Spandrel"))).members
    assert [one[name] for name in ("ln", "h", "bw", "fc")] == [2000, 750, 300, 40]
    assert several["ln"] is None
    assert "2 separate beams" in several["import_note"]
    model = imported(drawing, exports.spandrel_sections())
    assert len(walls_of(model).members) == 4
    with pytest.raises(InputError, match='spandrel "S1" at "L2": its length is 2000 mm in the model, but 1500'):
        beams_of(model)


def test_a_pier_six_times_as_long_as_thick_takes_its_own_height_wherever_it_stands(imported):
    drawing = Drawing().wall((2.23, 0), (4.03, 0), down=(4.5, 2.3))  # 4.03 - 2.23 comes out a hair over 1.8
    assert [(row["lw"], row["hu"]) for row in walls_of(imported(drawing)).members] == [(1800, 2200)]


def test_windows_at_both_ends_may_leave_a_wall_pier(imported):
    drawing = Drawing().wall((0, 0), (3, 0))
    for x in (0, 2):
        drawing.wall((x, 0), (x + 1, 0), 'OPENING "Yes"', section=None, down=(3.5, 2))
    (row,) = walls_of(imported(drawing)).members
    assert row["shape"] is None
    assert "wall pier" in row["import_note"]


def test_an_arched_opening_is_taken_out(imported):
    drawing = Drawing().wall((0, 0), (9, 0))
    corners = [(4, 4.5), (5, 4.5), (5, 2.5), (4.5, 2), (4, 2.5)]
    drawing.add(*(f'POINT "o{n}" {x} 0 {down}' for n, (x, down) in enumerate(corners)))
    drawing.add('AREA "O" PANEL 5 "o0" "o1" "o2" "o3" "o4" 0 0 0 0 0', 'AREAASSIGN "O" "L1" OPENING "Yes"')
    assert [leg[2:6:2] for leg in legs(walls_of(imported(drawing)))] == [(-4500, -500), (500, 4500)]


def test_an_opening_that_cannot_be_read_leaves_the_shape_to_be_confirmed(imported):
    drawing = Drawing().wall((0, 0), (9, 0))
    drawing.add('AREA "O" PANEL 4 "lost" "points"', 'AREAASSIGN "O" "L1" OPENING "Yes"')
    (row,) = walls_of(imported(drawing)).members
    assert row["shape"] is None
    assert "may cut it" in row["import_note"]


@pytest.mark.parametrize(("start", "ln"), [(3, 2000), (0, None)])
def test_a_frame_that_is_labelled_inside_a_wall_needs_input(imported, start, ln):
    (row,) = beams_of(imported(two_piers().frame((start, 0), (5, 0), 'SPANDREL "S1"'))).members
    assert (row["ln"], row["h"], "runs on into a wall" in (row["import_note"] or "")) == (ln, 800, ln is None)


def test_a_storey_whose_axes_run_across_those_below_needs_input(imported):
    upper, lower = walls_of(imported(ell().wall((0, 0), (2, 0), storey="L2"))).members
    assert (upper["plan_angle"], upper["shape"], lower["plan_angle"], lower["shape"]) == (0, None, 90, "legs")
    assert "the other direction" in upper["import_note"]


@pytest.mark.parametrize(("angle", "shape"), [(0, None), (-90, "rectangle")])
def test_the_table_alone_shows_such_axes_too(tmp_path, angle, shape):
    table = exports.two_storey_piers()
    table[3][2] = angle
    contents = walls_of(import_model([exports.save_csv(tmp_path / "sections.csv", table)], SI))
    assert [row["shape"] for row in contents.members] == [shape, "rectangle"]
    assert ("the other direction" in " ".join(contents.notes)) == (shape is None)


@pytest.mark.parametrize("kind", ["Envelope", "SRSS"])
def test_a_load_of_type_other_may_be_reversed_within_one_combination(imported, kind):
    drawing = ell().combination("G", D=1.4).combination("E", D=0.9, X=1)
    drawing.add('LOADPATTERN "Q" TYPE "Other"', 'LOADCASE "Q" TYPE "Linear Static" LOADPAT "Q" SF 1')
    drawing.combination("Both", kind, Q=1).add(f'COMBO "Both" LOADCASE "Q" SF {-1 if kind == "Envelope" else 0.3}')
    drawing.combination("U", nested={"Both": 1}, D=1.2)
    assert walls_of(imported(drawing, forces(("L1", "P1"), cases=("G", "E", "U")))).non_seismic == "G"
