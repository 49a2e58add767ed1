"""What we do not need, and how things are spelt or ordered, must leave the result of a clean table unchanged."""

import random

import pytest

from corewall.core.errors import InputError
from corewall.core.units import SI
from corewall.workbook_templates.contents import beams_of, walls_of
from corewall.xl_functions.etabs.building.model import import_model
from corewall.xl_functions.etabs.member_forces.loads import member_loads
from tests.xl_functions.etabs import exports
from tests.xl_functions.etabs.exports import forces, pier_forces, save_csv, save_workbook, without


def loads(table):
    found = member_loads(table, "Pier", SI)
    assert not found.problems
    return {key: (v.storey, v.name, v.names, [*v.P, *v.V, *v.M, *v.T]) for key, v in found.by_member.items()}


def contents(path):
    model = import_model([path], SI)
    return [(made.members, made.forces) for made in (walls_of(model), beams_of(model))]


NOT_NEEDED = {
    "resembling title": [["TABLE: Tower and Base Story Definitions"], ["Tower", "BSName"], ["T1", "Base"]],
    "summary": [["TABLE: Pier Forces Summary"], ["Pier", "Worst"], ["P1", 5.0]],
    "title alone": [["TABLE: Pier Forces"]],
    "headings alone": [pier_forces()[1]],
    "empty and incomplete": [["TABLE: Story Definitions"], ["Tower", "Name"]],
    "own storeys": [["Story", "Height", "Weight"], ["L1", 13.0, 900.0]],
    "own sizes": [["Story", "Pier", "Width Bottom"], ["L1", "P1", 5.0]],
    "a copy without units": [pier_forces()[1], pier_forces()[4]],
    "ragged": [["TABLE: Notes"], ["A", "B"], [1.0, 2.0, 3.0]],
    "own work": [["Wall", "Ratio", "By"], ["P1", 0.5, "me"]],
}


@pytest.mark.parametrize("extra", NOT_NEEDED.values(), ids=NOT_NEEDED)
def test_a_table_that_is_not_needed_is_passed_over(tmp_path, extra):
    first, *others = exports.whole_model()
    clean = contents(save_workbook(tmp_path / "a.xlsx", first, *others))
    assert contents(save_workbook(tmp_path / "b.xlsx", first, extra, *others)) == clean
    stacked = [row for table in (first, extra, *others) for row in [*table, []]]
    assert contents(save_csv(tmp_path / "c.csv", stacked)) == clean
    assert loads([*first, [], *extra]) == loads(first)


def test_a_file_of_other_tables_is_passed_over(tmp_path):
    paths = [save_csv(tmp_path / "a.csv", pier_forces()), save_csv(tmp_path / "b.csv", NOT_NEEDED["summary"])]
    assert import_model(paths, SI).pier_forces == import_model(paths[:1], SI).pier_forces


def test_an_incomplete_table_with_another_combination_is_not_passed_over():
    other = without(forces(["L1", "P1", "U9", "Combination", "", "Top", -1.0, 1.0, 1.0, 1.0]), "M3")
    with pytest.raises(InputError, match='no column headed "M3"'):
        loads(pier_forces() + other[1:])


@pytest.mark.parametrize(("broken", "column"), list(enumerate(["V2", "V2", "Width Bottom", "Length", "Height"])))
def test_a_broken_table_stops_only_the_schedule_that_needs_it(tmp_path, broken, column):
    tables = exports.whole_model()
    tables[broken] = without(tables[broken], column)
    model = import_model([save_workbook(tmp_path / "a.xlsx", *tables)], SI)
    stopped, other, count = (beams_of, walls_of, 2) if broken % 2 else (walls_of, beams_of, 1)
    assert len(other(model).members) == count
    with pytest.raises(InputError, match=f'no column headed "{column}"'):
        stopped(model)


def with_column(table, heading, unit, cell):
    return [[*row, more] for row, more in zip(table, ["", heading, unit, *[cell] * len(table)], strict=False)]


@pytest.mark.parametrize(
    "column", [("t", "mm", 300.0), ("Station", "rods", "?"), ("CG Top X", "rods", 1.0), ("AxisAngle", "", "1,5")]
)
def test_a_column_that_is_not_needed_is_passed_over(tmp_path, column):
    tables = [with_column(table, *column) for table in exports.whole_model()]
    clean = contents(save_workbook(tmp_path / "a.xlsx", *exports.whole_model()))
    assert contents(save_workbook(tmp_path / "b.xlsx", *tables)) == clean


@pytest.mark.parametrize("step", ["Single Step", "single value", "Step-by-Step", "None", "-", "N/A", "LastStep"])
def test_a_single_step_by_any_name(step):
    table = [[*row[:4], row[4] or step, *row[5:]] for row in pier_forces()[3:]]
    assert loads(pier_forces()[:3] + table) == loads(pier_forces())


def envelope(*marks):
    values = ([200.0, 300.0, 5.0, 4000.0], [-3000.0, -350.0, -2.0, -2500.0])
    return forces(*(["L1", "P1", case, "", step, "Top", *v] for (case, step), v in zip(marks, values, strict=True)))


@pytest.mark.parametrize(
    "marks",
    [
        (("ENV", "Envelope Max"), ("ENV", "Envelope Min")),
        (("ENV", "M\u00e1x."), ("ENV", "M\u00edn.")),
        (("ENV MAX", ""), ("ENV MIN", "")),
        (("ENV_Max", ""), ("ENV (Min)", "")),
    ],
)
def test_an_envelope_by_any_name(marks):
    assert loads(envelope(*marks)) == loads(envelope(("ENV", "Max"), ("ENV", "Min")))


def test_forces_that_correspond_to_an_extreme_act_together():
    assert loads(envelope(("TH", "Max P"), ("TH", "Min P")))["l1", "p1"][2] == [
        "TH, step max p, Top",
        "TH, step min p, Top",
    ]


@pytest.mark.parametrize(
    "headings", [("StoryName", "PierName", "LoadCase"), ("Story", "Pier ID", "Case"), ("Level", "pier", "Combination")]
)
def test_headings_of_the_api_and_of_people(headings):
    _, first, *rest = pier_forces()
    assert loads([[*headings, *first[3:]], *rest]) == loads(pier_forces())


@pytest.mark.parametrize("column", ["Pier", "Story", "Location", "M3"])
def test_a_table_that_nearly_matches_is_told_what_it_lacks(tmp_path, column):
    table = without(pier_forces(), column)[1:]
    for read in (loads, lambda rows: import_model([save_csv(tmp_path / "a.csv", rows)], SI)):
        with pytest.raises(InputError, match=f'no column headed "{column}"'):
            read(table)


def test_the_order_of_rows_changes_nothing():
    rows = pier_forces()[3:] + envelope(("ENV", "Max"), ("env", "Min"))[3:]
    rows += [["l2", "p1", "1.2d+eqx", *rows[1][3:6], rows[1][6] + 1e-4, *rows[1][7:]], ["L2", "P1", "U", *rows[1][3:]]]
    rng, head = random.Random(5), pier_forces()[:3]
    for _ in range(10):
        assert loads(head + rng.sample(rows, len(rows))) == loads(head + rows)
