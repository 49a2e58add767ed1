"""Expected sizes are those given to the example building; results are set against a workbook made afresh."""

import shutil
from dataclasses import replace

import openpyxl
import pytest

from corewall.core.errors import InputError
from corewall.workbook_templates.revising import schedules
from corewall.workbook_templates.revising.changes import About
from corewall.workbook_templates.revising.refreshing import refresh
from tests.workbook_templates.revising.workbooks import FORMAT_1, STEEL, made, read, said, typed


@pytest.fixture(scope="module")
def originals(export, tmp_path_factory):
    folder = tmp_path_factory.mktemp("originals")
    typed(made("walls", export(), folder / "walls.xlsx", rows=7), every_row=STEEL)
    made("coupling-beams", export(), folder / "beams.xlsx", rows=6)
    return folder


@pytest.fixture
def walls(originals, tmp_path):
    return shutil.copy(originals / "walls.xlsx", tmp_path / "in.xlsx")


@pytest.fixture
def beams(originals, tmp_path):
    return shutil.copy(originals / "beams.xlsx", tmp_path / "in.xlsx")


@pytest.fixture
def out(tmp_path):
    return tmp_path / "out.xlsx"


def test_it_gives_what_a_new_workbook_would(export, beams, out, tmp_path):
    analysis = export(storeys=4, beams=3, tw=450)
    outcome = refresh(beams, out, [analysis])
    ours, afresh = read(out), read(made("coupling-beams", analysis, tmp_path / "afresh.xlsx"))
    assert ours.rows == afresh.rows
    for heading in ("bw", "ln", "Mode", "=Status", "=Ratio", "=Bars", "=Vu"):
        assert ours.column(heading) == afresh.column(heading)
    assert list(ours.book["Forces"].values) == list(afresh.book["Forces"].values)
    assert outcome.summary == ours.sheet["A6"].value == afresh.sheet["A6"].value
    assert not ours.sheet["A5"].value  # the banner
    assert set(said(outcome, About.ADDED)) == {
        "B1 at L3",
        "B2 at L3",
        *(f"B3 at {s}" for s in ("Roof", "L3", "L2", "L1")),
    }
    assert said(outcome, About.RESIZED)["B1 at L1"] == "bw 400 to 450"
    assert ("Resized", "B1 at L1", "bw 400 to 450") in ours.book[outcome.sheet].values


def test_typed_steel_stays_and_changed_statuses_are_listed(export, walls, out):
    outcome = refresh(walls, out, [export(base_shear=30e6)])
    assert not outcome.of(About.RESIZED)
    assert read(out).get("W1 L1", "Vertical bar", "Horizontal spacing", "=Status") == ["D20", 150, "FAIL"]
    assert said(outcome, About.STATUS)["W2 at Roof"].startswith("OK to FAIL")


def test_what_was_typed_over_stays_and_is_held_if_the_model_changes_too(export, walls, out):
    over = {("W1 L1", "hu"): 3000, ("W1 L2", "tw"): 500, ("W2 L1", "tw"): "0.45 m", ("W2 L2", "tw"): "=200*2"}
    outcome = refresh(typed(walls, over), out, [export(tw=450)])
    table = read(out)
    assert table.get("W1 L1", "hu", "tw", "Hold") == [3000, 450, None]
    assert table.get("W2 L1", "tw", "Hold") == ["0.45 m", None]
    assert table.get("W1 L2", "tw", "=Status") == [500, "needs input"]
    assert "from 400 to 450, and you have 500" in table.get("W1 L2", "=Remark")[0]
    assert read(out, formulas=True).get("W2 L2", "tw") == ["=200*2"]
    assert set(said(outcome, About.HELD)) == {"W1 at L2", "W2 at L2"}
    assert set(said(outcome, About.KEPT)) == {"W1 at L1"}


def test_a_shape_of_the_users_own_is_held_when_the_pier_is_resized(export, walls, out):
    shape = {("W1 L1", "Shape"): "T", ("W1 L1", "bf"): 2000, ("W1 L1", "tf"): 400}
    outcome = refresh(typed(walls, shape), out, [export(lw=(5500, 4000))])
    assert read(out).get("W1 L1", "Shape", "=Status") == ["T", "needs input"]
    assert set(said(outcome, About.HELD)) == {"W1 at L1"}


def test_a_removed_member_cannot_pass_on_typed_forces_and_may_come_back(export, walls, out, tmp_path):
    forces = {("W1 L2", name): value for name, value in (("Pu", 900), ("Vu", 10), ("Mu", 10))}
    outcome = refresh(typed(walls, forces), out, [export(storeys=2)])
    table = read(out)
    assert set(said(outcome, About.REMOVED)) == {"W1 at L2", "W2 at L2"}
    assert table.get("W1 L2", "Vertical bar", "Hold", "=Status") == ["D20", "not in the model", "needs input"]
    afresh = typed(made("walls", export(storeys=2), tmp_path / "afresh.xlsx"), every_row=STEEL)
    refresh(afresh, tmp_path / "calculated.xlsx", [export(storeys=2)])
    assert table.get("W1 L1", "=Status", "=Ratio") == read(tmp_path / "calculated.xlsx").get(
        "W1 L1", "=Status", "=Ratio"
    )
    again = refresh(out, tmp_path / "again.xlsx", [export()])
    hold, ratio = read(tmp_path / "again.xlsx").get("W2 L2", "Hold", "=Ratio")
    assert hold is None and ratio > 0
    assert again.sheet == "Changes 2"


def test_a_deleted_member_stays_out(export, beams, out):
    blank = {("B2 L1", heading): None for heading in ("Storey", "ln", "h", "bw", "Material", "Mode", "Beam")}

    def delete(table):
        for cell in [table.cell(*at) for at in blank]:
            cell.value = None

    outcome = refresh(typed(beams, edit=delete), out, [export()])
    assert len(read(out).rows) == 5
    assert "B2 at L1" in said(outcome, About.TO_CHECK)[""]


@pytest.mark.parametrize(
    ("name", "member", "size", "steel"),
    [("walls", "W1 L1", "tw", "End bars"), ("coupling-beams", "B1 L1", "bw", "Bars")],
)
def test_format_1(export, out, name, member, size, steel):
    source = FORMAT_1 / f"{name}.xlsx"
    outcome = refresh(source, out, [export(storeys=9, tw=450)])
    table = read(out)
    assert table.get(member, size, steel) == [450, *read(source).get(member, steel)]
    assert len(table.rows) == 18 and len(outcome.of(About.ADDED)) == 2
    assert table.get(member, "=Signs" if name == "walls" else "=Ve")[0]
    assert table.book["Imported"].sheet_state == "hidden"


def test_with_no_record_a_clear_height_that_is_replaced_is_named(export, out, tmp_path):
    (source := tmp_path / "in.xlsx").write_bytes((FORMAT_1 / "walls.xlsx").read_bytes())
    outcome = refresh(typed(source, {("W1 L2", "hu"): 2950}), out, [export(storeys=8)])
    assert "hu was 2950" in said(outcome, About.TO_CHECK)["W1 at L2"]


def test_the_users_cells_on_the_forces_sheet_stay(export, beams, out):
    def edit(table):
        forces = table.book["Forces"]
        last = forces.max_row
        forces["M2"], forces[f"A{last + 2}"], forces[f"B{last + 2}"] = "Twice", "Largest", f"=MAX(M4:M{last})"
        for row in range(4, last + 1):
            forces[f"M{row}"] = f"=2*I{row}"

    refresh(typed(beams, edit=edit), out, [export(storeys=4)])
    *rows, _, total = list(read(out).book["Forces"].values)[3:]
    assert len(rows) == 4 * 2 * 6 * 2
    assert [row[12] for row in rows] == [2 * row[8] for row in rows]
    assert total[:2] == ("Largest", max(row[12] for row in rows))


def test_a_formula_among_the_forces_is_not_written_over(export, beams, out):
    typed(beams, edit=lambda table: table.book["Forces"].cell(9, 9, "=1.1*300"))
    with pytest.raises(InputError, match="Forces!I9 holds a formula"):
        refresh(beams, out, [export()])
    assert not out.exists()


def test_an_empty_forces_sheet_is_filled(export, beams, out):
    before = read(beams).column("=Ratio")
    typed(beams, edit=lambda table: table.book["Forces"].delete_rows(1, 1000))
    refresh(beams, out, [export()])
    assert read(out).column("=Ratio") == before


def test_the_cases_of_the_workbook_are_taken_unless_others_are_given(export, beams, out, tmp_path):
    refresh(beams, out, [export()], ["0.9D+EQX", "0.9D-EQX"])
    refresh(out, tmp_path / "again.xlsx", [export(tw=450)])
    forces = openpyxl.load_workbook(tmp_path / "again.xlsx")["Forces"]
    assert {cell.value for cell in forces["C"][3:]} == {"0.9D+EQX", "0.9D-EQX"}


def with_legs(t=400.0, flange=2000.0, fc=30.0, turned=False):
    """What a model file adds: W1 is an L in every storey, and the concrete has a strength."""

    def change(contents):
        web = {"x0": 5000.0, "x1": 0.0} if turned else {"x0": 0.0, "x1": 5000.0}
        legs = [{"leg": "web", "y0": 0.0, "y1": 0.0, "t": t, **web}]
        legs += [{"leg": "flange", "x0": 0.0, "y0": 0.0, "x1": 0.0, "y1": flange, "t": t}] * bool(flange)
        members = [m | {"fc": fc} | ({"shape": "legs"} if m["pier"] == "W1" else {}) for m in contents.members]
        return replace(contents, members=members, legs=[{"pier": "W1", "storey": None, **leg} for leg in legs])

    return change


@pytest.fixture
def model_gives(monkeypatch):
    def use(change):
        kind = schedules.WALLS._replace(from_model=lambda model: change(schedules.WALLS.from_model(model)))
        monkeypatch.setitem(schedules._KINDS, kind.function, kind)

    return use


@pytest.fixture
def cores(export, tmp_path):
    def zone(table):
        legs = type(table)(table.book, "Legs")
        bars = [column for heading, column in legs.columns.items() if heading.startswith("End bars")]
        for row, column in ((legs.top + 1, bars[1]), (legs.top + 2, bars[1])):
            legs.sheet.cell(row, column, "8-D25")

    path = made("walls", export(), tmp_path / "in.xlsx", change=with_legs())
    return typed(path, {("W2 L1", "f'c"): 40}, zone, STEEL)


def legs_of(path):
    rows = read(path, "Legs").sheet.iter_rows(min_row=5, values_only=True)
    return [tuple(cell for cell in row if cell is not None) for row in rows if any(row)]


def test_legs_and_strengths_follow_the_model_and_zone_steel_stays_at_its_end(export, cores, out, model_gives):
    model_gives(with_legs(t=450.0, flange=2400.0, fc=35.0, turned=True))
    outcome = refresh(cores, out, [export()])
    assert legs_of(out) == [("W1", "web", 0, 0, 5000, 0, 450, "8-D25"), ("W1", "flange", 0, 0, 0, 2400, 450, "8-D25")]
    assert read(out).column("f'c") == [35] * 5 + [40]
    assert set(said(outcome, About.HELD)) == {"W2 at L1"}
    assert "legs 5000 x 400 + 2000 x 400 to 5000 x 450 + 2400 x 450" in said(outcome, About.RESIZED)["W1 at L2"]


def test_steel_on_a_leg_that_has_gone_is_named(export, cores, out, model_gives):
    model_gives(with_legs(flange=0))
    outcome = refresh(cores, out, [export()])
    assert len(legs_of(out)) == 1
    assert "8-D25" in said(outcome, About.HELD)["W1 at L1"]


def test_legs_from_a_model_need_the_model_again(export, cores, out):
    with pytest.raises(InputError, match=r"give the new \.e2k too"):
        refresh(cores, out, [export()])


def test_format_1_gains_a_legs_sheet(export, out, tmp_path, model_gives):
    (source := tmp_path / "in.xlsx").write_bytes((FORMAT_1 / "walls.xlsx").read_bytes())
    model_gives(with_legs(fc=35.0))
    outcome = refresh(typed(source, {("W1 Roof", "Shape"): None}), out, [export(storeys=8)])
    assert [leg[:2] for leg in legs_of(out)] == [("W1", "web"), ("W1", "flange")]
    assert read(out).get("W1 Roof", "Shape")[0] == "legs"
    assert read(out).get("W1 Roof", "=Flexure ratio")[0] > 0
    assert "Shape stays rectangle" in said(outcome, About.TO_CHECK)["W1 at L2"]
    assert not read(out).sheet["A5"].value


def test_a_rectangle_written_as_one_leg_follows_the_model(export, walls, out):
    def one_leg(table):
        legs = type(table)(table.book, "Legs")
        for heading, value in {"Pier": "W1", "Storey": "L1", "x0": 0, "y0": 0, "x1": 5000, "y1": 0, "t": 400}.items():
            legs.sheet.cell(legs.top + 1, legs.columns[heading], value)

    outcome = refresh(typed(walls, {("W1 L1", "Shape"): "legs"}, one_leg), out, [export(tw=450, lw=(5500, 4000))])
    assert legs_of(out) == [("W1", "L1", 0, 0, 5500, 0, 450)]
    assert not outcome.of(About.HELD)


def test_a_shape_typed_over_legs_is_held_when_they_change(export, cores, out, model_gives):
    model_gives(with_legs(flange=2400.0))
    outcome = refresh(typed(cores, {("W1 L1", "Shape"): "rectangle"}), out, [export()])
    assert set(said(outcome, About.HELD)) == {"W1 at L1"}
