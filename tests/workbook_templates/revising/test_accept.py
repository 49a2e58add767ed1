"""An accepted design is set against the proposal that the workbook showed."""

import pytest

from corewall.core.units import MKS, SI, US
from corewall.workbook_templates.examples.building import walls_with_legs
from corewall.workbook_templates.examples.cores import Core
from corewall.workbook_templates.revising.accepting import accept
from corewall.workbook_templates.revising.changes import About
from corewall.workbook_templates.revising.refreshing import refresh
from corewall.workbook_templates.revising.revision import Revision
from corewall.xl_functions.etabs.building.model import import_model
from tests.workbook_templates.revising.workbooks import FORMAT_1, STEEL, building, made, read, said, typed


def cages(path):
    (schedule,) = Revision(path, path.with_name("unused.xlsx"), False).schedules
    return [entry.model for entry in schedule.worked.entries]


@pytest.mark.parametrize(
    ("units", "settings"),
    [
        (SI, {"fc": 35, "fy": 420, "perimeter_spacing": 200, "most_embedment": 3000}),
        (US, {"fc": 5000, "fy": 60000, "confinement": "groups", "Ktr": 1}),
        (MKS, {"fc": 350, "fy": 4200, "cover": 5}),
    ],
)
def test_the_typed_cage_is_the_proposed_one(export, tmp_path, units, settings):
    analysis = export(units, base_shear=6e6, tw=500)
    source = made("coupling-beams", analysis, tmp_path / "in.xlsx", units, settings=settings)
    outcome = accept(source, out := tmp_path / "out.xlsx")
    before, after = read(source), read(out)
    assert outcome.done == "Accepted 6 proposals" and not outcome.changes
    assert after.column("Mode") == ["check"] * 6
    assert after.column("Mark") == after.column("=Mark") == before.column("=Mark")
    assert after.column("=Status") == before.column("=Status")
    assert after.column("=Ratio") == pytest.approx(before.column("=Ratio"), rel=1e-9)
    assert {model.cage.layout for model in cages(source)} == {"diagonal", "conventional"}
    for proposed, checked in zip(cages(source), cages(out), strict=True):
        assert not checked.designed
        for name in proposed.cage.__slots__:
            value = getattr(proposed.cage, name)
            assert getattr(checked.cage, name) == (pytest.approx(value) if isinstance(value, float) else value)


def test_rows_with_no_proposal_or_with_a_formula_stay_in_design_mode(export, tmp_path):
    cells = {("B1 L1", "Vu"): 9000, ("B2 L1", "Hoop"): '=""', ("B1 L2", "Bars"): "9-D36"}
    source = typed(made("coupling-beams", export(), tmp_path / "in.xlsx"), cells)
    outcome = accept(source, out := tmp_path / "out.xlsx")
    assert read(out).column("Mode") == ["check"] * 4 + ["design"] * 2
    assert said(outcome, About.NOT_ACCEPTED)["B1 at L1"].startswith("FAIL")
    assert "your formula for Hoop" in said(outcome, About.NOT_ACCEPTED)["B2 at L1"]
    assert said(outcome, About.REPLACED) == {"B1 at L2": "Bars was 9-D36"}


def test_format_1_keeps_the_cages_that_were_typed(tmp_path):
    outcome = accept(FORMAT_1 / "coupling-beams.xlsx", out := tmp_path / "out.xlsx")
    table = read(out)
    assert outcome.done == "Accepted 14 proposals" and not outcome.changes
    assert table.get("B1 L3", "Bars", "Embedment", "=Status") == ["4-D20", None, "FAIL"]
    assert table.column("Bars") == table.column("=Bars")


def test_accepted_walls_and_cores_are_checked_as_they_were_proposed(export, tmp_path):
    changes = {"storeys": 2, "cores": (Core(),), "base_shear": 1e6}
    contents = walls_with_legs(import_model([export(**changes)], SI), building(**changes), SI)
    source = made("walls", export(**changes), tmp_path / "in.xlsx", change=lambda _: contents)
    outcome = accept(source, out := tmp_path / "out.xlsx")
    before, after = read(source), read(out)
    assert outcome.done == "Accepted 6 proposals" and not outcome.of(About.TO_CHECK)
    assert after.column("Mode") == ["check"] * 6 and "Cover" not in after.columns
    for heading in ("=Status", "=Vertical bars", "=Zones"):
        assert after.column(heading) == before.column(heading)
    for heading in ("=Ratio", "=Flexure ratio", "=Shear ratio"):
        assert after.column(heading) == pytest.approx(before.column(heading), rel=1e-6)
    storeys = [row[1] for row in after.book["Legs"].iter_rows(min_row=5, values_only=True) if row[0] == "C1"]
    assert storeys == [None] * 3 + ["Roof"] * 3 + ["L1"] * 3


def test_a_format_1_wall_gains_a_mode_and_legs_and_can_then_be_refreshed(export, tmp_path):
    (source := tmp_path / "in.xlsx").write_bytes((FORMAT_1 / "walls.xlsx").read_bytes())
    cells = {(member, heading): None for member in ("W1 Roof", "W2 Roof") for heading in STEEL}
    cells |= {("W2 Roof", "Shape"): "T", ("W2 Roof", "bf"): 1500, ("W2 Roof", "tf"): 400}
    outcome = accept(typed(source, cells), out := tmp_path / "out.xlsx")
    table = read(out)
    assert outcome.done == "Accepted 2 proposals" and not outcome.of(About.TO_CHECK)
    assert table.get("W2 Roof", "Shape", "Mode", "=Status") == ["legs", "check", "OK"]
    assert table.get("W1 L1", "Mode", "End bars") == [None, *read(source).get("W1 L1", "End bars")]
    outcome = refresh(out, tmp_path / "again.xlsx", [export(storeys=8, tw=450)])
    assert set(said(outcome, About.HELD)) == {"W2 at Roof"}
