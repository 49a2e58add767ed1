"""Expected values are the fixtures' own numbers, converted by separate arithmetic."""

from dataclasses import replace

import pytest

from corewall.core.errors import InputError
from corewall.core.units import SI, US
from corewall.xl_functions.etabs.building.model import Pier, Spandrel, Storey, import_model
from corewall.xl_functions.etabs.member_forces.loads import member_loads
from tests.xl_functions.etabs import exports
from tests.xl_functions.etabs.exports import (
    pier_forces,
    pier_sections,
    save_csv,
    save_workbook,
    storeys,
    two_storey_piers,
)


@pytest.fixture
def imported(tmp_path):
    return lambda *tables, units=SI, **options: import_model(
        [save_workbook(tmp_path / "a.xlsx", *tables)], units, **options
    )


def test_a_whole_model(imported):
    model = imported(*exports.whole_model())
    assert model.storeys == [Storey("L2", 3200, 7200), Storey("L1", 4000, 4000)]
    assert model.piers == [
        Pier("L2", "P1", 5000, 300, 3200, 3200, 7200, 1, "C40", True, "", ends_here=True),
        Pier("L1", "P1", 5000, 400, 4000, 7200, 7200, 2, "C40", True, ""),
    ]
    assert model.spandrels == [Spandrel("L2", "S1", 1500, 750, 300, "C40", "")]
    assert [row[2] for row in model.pier_forces[3:]] == ["1.2D+EQX"] * 4
    assert model.spandrel_forces[2][-6:] == ["kN"] * 3 + ["kN-m"] * 3
    assert model.spandrel_forces[3][:7] == ["L2", "S1", "-EQX", "Combination", "", "", "Left"]
    assert model.spandrel_forces[3][7:] == [0, -420.5, 0.25, 0.75, 0, -310.25]
    assert all(any(word in note for note in model.notes) for word in ("Dead", "Modal", "Bars and strengths"))


def test_everything_comes_in_the_users_units(imported):
    model = imported(*exports.whole_model(), units=US)
    assert (model.piers[0].lw, model.piers[0].wall_height) == pytest.approx((5000 / 25.4, 7200 / 25.4))
    assert model.pier_forces[2][-6:] == ["kip"] * 3 + ["kip-ft"] * 3
    assert model.pier_forces[3][7::5] == pytest.approx([-1200.25 / 4.4482216, -850.125 / 1.3558179])


@pytest.mark.parametrize("cases", [[], ["Dead", "1.2D+EQX"], ["Dead"]])
@pytest.mark.parametrize("table", [pier_forces(), exports.as_2015(pier_forces())], ids=["recent", "2015"])
def test_the_sheet_gives_the_loads_of_the_pasted_table(imported, table, cases):
    model = imported(table, cases=cases)
    direct = member_loads(table, "Pier", SI, cases).by_member
    from_sheet = member_loads(model.pier_forces, "Pier", SI, [", ".join(model.pier_cases)]).by_member
    assert {k: (v.names, list(v.P)) for k, v in from_sheet.items()} == {
        k: (v.names, list(v.P)) for k, v in direct.items()
    }


def test_a_case_need_be_in_only_one_table(imported):
    model = imported(*exports.whole_model(), cases=["-eqx"])
    assert (model.pier_forces, model.pier_cases, model.spandrel_cases) == ([], [], ["-EQX"])
    assert model.cautions == ["Pier Forces: no rows are taken."]


def test_an_unreadable_cell_stays_unreadable(imported):
    table = pier_forces()
    table[4][6] = "1,234"
    model = imported(table)
    assert any('"P1" at "L2" cannot be checked: row 5' in note for note in model.notes)
    assert list(member_loads(model.pier_forces, "Pier", SI).problems) == [("l2", "p1")]


def test_what_the_export_lacks_is_none(imported):
    remark = "no section properties in the export"
    assert imported(pier_forces()).piers[0] == Pier("L2", "P1", *[None] * 7, False, remark)


def test_forces_of_the_lower_storeys_do_not_give_a_walls_height(imported):
    pier = imported(pier_forces(), storeys(["L3", 3.0], ["L2", 3.2], ["L1", 4.0])).piers[1]
    assert (pier.storey_height, pier.height_above, pier.wall_height, pier.storeys_above) == (4000, None, None, None)


def test_levels_of_piers_stand_in_for_storeys_in_any_order(imported):
    table = two_storey_piers()
    model = imported([*table[:3], table[4], table[3]])
    assert model.piers == [replace(pier, ends_here=False) for pier in imported(table, storeys()).piers]
    assert any("CG Bottom Z" in note for note in model.notes)


def test_older_story_data_has_elevations_and_a_base(imported):
    old = [["TABLE:  Story Data"], ["Name", "Height", "Elevation"], ["", "mm", "mm"]]
    model = imported(pier_forces(), [*old, ["Base", 0, -1000], ["L1", 4000, 3000], ["L2", 3200, 6200]])
    assert model.storeys == [Storey("L2", 3200, 7200), Storey("L1", 4000, 4000)]


def test_numbers_as_storey_names_match_their_text(imported):
    model = imported(pier_sections(["1", "1", 1, 900, 200, 900, 200, 0.0, 3.0]), storeys([1.0, 3.0]))
    assert (model.piers[0].storey, model.piers[0].height_above) == ("1", 3000)


def test_several_towers_leave_wall_heights_to_the_user(imported):
    table = storeys()
    table[3][0] = "T2"
    assert [(pier.storey_height, pier.wall_height) for pier in imported(two_storey_piers(), table).piers] == [
        (3200, None),
        (4000, None),
    ]


@pytest.mark.parametrize(
    ("row", "sizes", "remark"),
    [
        ([2, 5000, 460, 5000, 460], (5000, 460), "true shape unknown (2 objects"),
        ([3, 5000, 319, 5000, 319], (5000, 319), "overstates the shear strength"),
        ([1, 5000, 300, 4200, 300], (4200, 300), "width varies from 4200 to 5000 mm"),
        ([1, 5000, "n/a", 5000, 300], (5000, None), 'Thickness Bottom is "n/a"'),
        ([1, 5.0, 300, 5.0, 300], (None, 300), "width of 5 mm cannot be right"),
    ],
)
def test_a_doubtful_section_has_a_remark(imported, row, sizes, remark):
    (pier,) = imported(pier_sections(["L1", "P1", *row, 0.0, 3.0])).piers
    assert (pier.lw, pier.tw) == sizes
    assert remark in pier.remark


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        (storeys(["L1", 4.0], ["L2", 3.2]), "top storey first"),
        (storeys(["L2", 3200.0], ["L1", 4000.0]), "cannot be 3200000 mm high"),
        (storeys(["L2", 3.2], ["L1", ""]), "row 5: Height is blank"),
        (pier_sections(["L2", "P1", 1, 5000, 350, 5000, 300, 4.0, 7.2]), '"P1" at "L2" has one Thickness Bottom'),
    ],
)
def test_tables_that_cannot_be_right_are_refused(imported, table, cause):
    with pytest.raises(InputError, match=cause):
        imported(two_storey_piers(), table)


def test_files_combine_and_may_overlap(tmp_path, imported):
    whole = imported(*exports.whole_model())
    paths = [
        save_csv(tmp_path / f"{n}.csv", table) for n, table in enumerate([*exports.whole_model(), pier_forces()[:5]])
    ]
    model = import_model(paths, SI)
    assert (model.pier_forces, model.piers, model.spandrels) == (whole.pier_forces, whole.piers, whole.spandrels)


def test_files_that_disagree_are_refused(tmp_path):
    changed = pier_forces()
    changed[4][7] += 1
    with pytest.raises(InputError, match=r'"P1" at "L2" has other forces under "1.2D\+EQX" in .*a.csv.*b.csv'):
        import_model([save_csv(tmp_path / "a.csv", pier_forces()), save_csv(tmp_path / "b.csv", changed)], SI)


def test_tables_stacked_on_one_sheet_beside_the_users_own_work(imported):
    own = [["Story", "Pier", "P", "V2", "Ratio"], ["L1", "P1", 5.0, 6.0, 0.5]]
    design = [["TABLE:  Design Forces - Piers"], *pier_forces()[1:3], ["L9", "P9", *pier_forces()[4][2:]]]
    model = imported([row for table in exports.whole_model() for row in [*table, []]], own, design)
    whole = imported(*exports.whole_model())
    assert (model.pier_forces, model.piers, model.spandrels) == (whole.pier_forces, whole.piers, whole.spandrels)
