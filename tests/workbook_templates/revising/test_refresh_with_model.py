"""Refreshing from a text model that has changed. Expected values are those drawn."""

import pytest

from corewall.workbook_templates.catalogue import new_workbook
from corewall.workbook_templates.revising.changes import About
from corewall.workbook_templates.revising.refreshing import refresh
from tests.workbook_templates.revising.workbooks import Table, read, said, typed
from tests.xl_functions.etabs import exports
from tests.xl_functions.etabs.text_model.drawn import Drawing, two_piers

SETTINGS = [("fc", "40"), ("fy", "420")]


@pytest.fixture
def files(tmp_path):
    def written(drawing, *members, member="Pier"):
        """U2 has an earthquake. U1 has none, unless the drawing says so."""
        if 'COMBO "U1"' not in drawing.text:
            drawing.combination("U1", D=1.4)
        (model := tmp_path / "model.e2k").write_text(drawing.combination("U2", D=0.9, X=1).text, "utf-8")
        ends = ("Top", "Bottom") if member == "Pier" else ("Left", "Right")
        P = -900 if member == "Pier" else 0
        rows = (
            [*at, case, "Combination", "", end, P, 50, 0, 80] for at in members for case in ("U1", "U2") for end in ends
        )
        return [exports.save_csv(tmp_path / "forces.csv", exports.forces(*rows, member=member)), model]

    return written


@pytest.fixture
def paths(tmp_path):
    return tmp_path / "in.xlsx", tmp_path / "out.xlsx"


def non_seismic(path):
    book = read(path).book
    ((sheet, address),) = book.defined_names["non_seismic"].destinations
    return book[sheet][address].value


def with_beams(*starts):
    drawing = two_piers()
    for x in starts:
        drawing.wall((x, 0), (x + 2, 0), 'SPANDREL "S1"', down=(0.75, 0))
    return drawing


@pytest.fixture
def beams(files, paths):
    made = new_workbook(
        "coupling-beams", paths[0], files=files(with_beams(3), ("L1", "S1"), member="Spandrel"), settings=SETTINGS
    )
    assert (made.summary, non_seismic(paths[0])) == ("1 member: 1 OK, 0 failing, 0 unchecked", "U1")


def test_a_case_that_gains_an_earthquake_is_no_longer_listed_as_non_seismic(files, paths, beams):
    changed = with_beams(3).combination("U1", D=1.2, X=1)
    outcome = refresh(*paths, files(changed, ("L1", "S1"), member="Spandrel"))
    assert not non_seismic(paths[1])
    assert said(outcome, About.REPLACED)[""] == "the non-seismic cases were U1"


def test_with_no_model_the_non_seismic_cases_stay_and_are_to_be_checked(files, paths, beams):
    outcome = refresh(*paths, files(with_beams(3), ("L1", "S1"), member="Spandrel")[:1])
    assert non_seismic(paths[1]) == "U1"
    assert list(said(outcome, About.TO_CHECK)) == [""]
    assert "earlier model" in said(outcome, About.TO_CHECK)[""]


def test_old_sizes_do_not_pass_for_a_member_that_the_new_model_cannot_size(files, paths, beams):
    analysis = files(with_beams(3, 9), ("L1", "S1"), member="Spandrel")
    outcome = refresh(*paths, analysis)
    assert read(paths[1]).get("S1 L1", "ln", "=Status") == [2000, "needs input"]
    assert "2 separate beams" in said(outcome, About.HELD)["S1 at L1"]
    again = refresh(typed(paths[1], {("S1 L1", "Hold"): None}), paths[0], analysis, overwrite=True)
    assert not again.of(About.HELD)
    assert said(again, About.TO_CHECK)["S1 at L1"].startswith("ln, h, bw stayed")


def test_a_new_storey_is_held_with_the_others_if_it_would_take_legs_that_are_not_the_models(files, paths):
    def ell(flange, *storeys):
        drawing = Drawing()
        for storey in storeys:
            drawing.wall((0, 0), (0, 4), storey=storey).wall((0, 0), (flange, 0), storey=storey)
        return files(drawing, *((storey, "P1") for storey in storeys))

    def thicken(table):
        legs = Table(table.book, "Legs")
        legs.sheet.cell(legs.top + 1, legs.columns["t"], 350)

    new_workbook("walls", paths[0], files=ell(2, "L1"))
    outcome = refresh(typed(paths[0], edit=thicken), paths[1], ell(1.5, "L1", "L2"))
    assert set(said(outcome, About.HELD)) == {"P1 at L1", "P1 at L2"}
    assert "legs in the model changed" in read(paths[1]).get("P1 L2", "Hold")[0]
