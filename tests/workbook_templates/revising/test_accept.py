"""An accepted design is set against the proposal that the workbook showed."""

import pytest

from corewall.core.units import MKS, SI, US
from corewall.workbook_templates.revising.accepting import accept
from corewall.workbook_templates.revising.changes import About
from corewall.workbook_templates.revising.revision import Revision
from tests.workbook_templates.revising.workbooks import FORMAT_1, made, read, said, typed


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
