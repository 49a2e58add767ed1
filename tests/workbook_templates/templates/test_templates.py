"""The templates, read back with openpyxl."""

import re

import openpyxl
import pytest

from corewall.cli.main import main
from corewall.core.units import MKS, SI, US
from corewall.workbook_templates.catalogue import TEMPLATES
from corewall.workbook_templates.examples.export import Building, write_export
from corewall.xl_functions.hosts.headless.recalculation import recalculate
from corewall.xl_functions.registry import functions
from tests.workbook_templates.editing import cell_under, edited
from tests.xl_functions.schedules.tables import force_table

SUMMARIES = {
    "stiffness": "11 members: 11 OK, 0 failing, 0 unchecked",
    "coupling-beams": "16 members: 15 OK, 1 failing, 0 unchecked",
    "walls": "24 members: 23 OK, 1 failing, 0 unchecked",
    "performance": "28 members: 27 OK, 1 failing, 0 unchecked",
}


def formulas(path):
    cells = (cell for sheet in openpyxl.load_workbook(path) for row in sheet.iter_rows() for cell in row)
    return [getattr(cell.value, "text", cell.value) for cell in cells if cell.data_type == "f"]


@pytest.mark.parametrize("units", [SI, US, MKS], ids=lambda units: units.name)
@pytest.mark.parametrize("name", TEMPLATES)
def test_each_template_is_stored_calculated_and_free_of_errors(example_workbook, name, units):
    path, problems = example_workbook(name, units)
    assert problems == []
    stored = openpyxl.load_workbook(path, data_only=True)
    assert not [
        cell.coordinate for sheet in stored for row in sheet.iter_rows() for cell in row if cell.data_type == "e"
    ]
    first = stored.worksheets[0]
    assert first.sheet_properties.pageSetUpPr.fitToPage
    if name == "self-test":
        assert first["A4"].value == "PASS"
    else:
        assert not first["A5"].value  # the banner
    if name in SUMMARIES:
        assert first["A6"].value == SUMMARIES[name]
        assert first.freeze_panes
        assert any(rule.type == "list" for rule in first.data_validations.dataValidation)


def test_the_quick_check_stores_the_nzs_value_and_has_its_chart(demo):
    sheet = openpyxl.load_workbook(demo / "quick-check.xlsx", data_only=True).worksheets[0]
    assert sheet["B10"].value == pytest.approx(0.7 / (1.7 + 2.7 / 9))
    assert len(sheet._charts[0].series) == 9


def test_the_self_test_calls_every_function(demo):
    assert set(re.findall(r"[A-Z][A-Z0-9_]+(?=\()", " ".join(formulas(demo / "self-test.xlsx")))) >= set(functions())


@pytest.mark.parametrize("name", SUMMARIES)
def test_a_schedule_makes_one_call_however_many_members_it_has(demo, name):
    called = re.findall(r"[A-Z][A-Z0-9_]+(?=\()", " ".join(formulas(demo / f"{name}.xlsx")))
    ours = [function for function in called if function in functions() and not function.startswith("RC_")]
    assert len([function for function in ours if not function.endswith("_ISSUE")]) == 1  # that only restates it


def test_a_refused_input_is_explained_in_the_banner(demo, tmp_path):
    def edit(book):
        book.worksheets[0]["B8"] = 9

    assert "mu = 9 is outside" in edited(demo / "quick-check.xlsx", tmp_path / "a.xlsx", edit).named_value("banner")


def test_a_member_typed_in_a_spare_row_is_counted(demo, tmp_path):
    def edit(book):
        for heading, value in {"Beam": "B7", "ln": 1800, "h": 900, "bw": 400, "f'c": 35, "Vu": 700}.items():
            cell_under(book["Beams"], heading, 49).value = value
        cell_under(book["Beams"], "ln", 40).value = 1800

    calculation = edited(demo / "coupling-beams.xlsx", tmp_path / "a.xlsx", edit)
    assert calculation.named_value("summary") == "18 members: 16 OK, 1 failing, 1 unchecked"
    assert calculation.named_value("banner") == ""


@pytest.mark.parametrize("cell", ["A50", "B50", "C51", "B900"])
def test_a_member_typed_past_the_end_raises_the_banner(demo, tmp_path, cell):
    def edit(book):
        book["Beams"][cell] = "B7"

    assert "not checked" in edited(demo / "coupling-beams.xlsx", tmp_path / "a.xlsx", edit).named_value("banner")


def test_a_long_table_pasted_over_the_forces_is_read_to_its_end(demo, tmp_path):
    def edit(book):
        book["Forces"].delete_rows(1, 500)
        rows = [("L1", "B1", f"C{number}", "Left", 0, 100, 90) for number in range(3000)]
        for r, row in enumerate(force_table("Spandrel", *rows, ("L1", "B1", "Last", "Left", 0, 700, 500)), 3):
            for c, value in enumerate(row, 2):
                book["Forces"].cell(r, c, value)

    calculation = edited(demo / "coupling-beams.xlsx", tmp_path / "a.xlsx", edit)
    assert calculation.named_value("summary") == "16 members: 1 OK, 0 failing, 15 unchecked"
    assert "Last, Left" in calculation.sheet_values("Beams")[16]


def test_forces_out_of_reach_raise_the_banner(demo, tmp_path):
    def edit(book):
        book["Forces"]["A5000"] = "L1"

    assert "not read" in edited(demo / "coupling-beams.xlsx", tmp_path / "a.xlsx", edit).named_value("banner")


@pytest.mark.parametrize(("name", "sheet", "count"), [("walls", "Walls", 24), ("coupling-beams", "Beams", 16)])
def test_what_an_export_lacks_is_shown_as_needing_input(demo, tmp_path, name, sheet, count):
    assert (
        main(["new", name, "--etabs", str(demo / "etabs-export.xlsx"), "--units", "us", "-o", str(tmp_path / "a.xlsx")])
        == 0
    )
    stored = openpyxl.load_workbook(tmp_path / "a.xlsx", data_only=True)[sheet]
    assert stored["A6"].value == f"{count} members: 0 OK, 0 failing, {count} unchecked"
    assert cell_under(stored, "Status", 10).value == "needs input"
    assert "f'c" in cell_under(stored, "Remark", 10).value
    assert cell_under(stored, "tw" if name == "walls" else "bw", 10).value == pytest.approx(400 / 25.4, rel=1e-4)


def test_imported_text_stays_text(tmp_path):
    write_export(tmp_path / "export.xlsx", Building(storeys=1), SI)
    export = openpyxl.load_workbook(tmp_path / "export.xlsx")
    renamed = {"B1": "=1+1", "B2": "{=2+2}", "1.4D": "=1.2D", "Roof": "-3", "Core mix": "http://example.com"}
    for cell in (cell for sheet in export for row in sheet.iter_rows() for cell in row if cell.value in renamed):
        cell.value, cell.data_type = renamed[cell.value], "s"
    export.save(tmp_path / "export.xlsx")
    assert (
        main(
            [
                "new",
                "coupling-beams",
                "--etabs",
                str(tmp_path / "export.xlsx"),
                "--cases",
                "=1.2D",
                "-o",
                str(tmp_path / "a.xlsx"),
            ]
        )
        == 0
    )
    book = openpyxl.load_workbook(tmp_path / "a.xlsx")
    found = {
        (cell.value, cell.data_type)
        for sheet in book
        for row in sheet.iter_rows()
        for cell in row
        if cell.value in renamed.values()
    }
    assert found == {(text, "s") for text in renamed.values()}
    assert recalculate(tmp_path / "a.xlsx").not_calculated == []


def test_more_rows_can_be_asked_for(tmp_path):
    assert main(["new", "stiffness", "--rows", "200", "-o", str(tmp_path / "a.xlsx")]) == 0
    assert openpyxl.load_workbook(tmp_path / "a.xlsx").worksheets[0]["A210"].value.startswith("End of the schedule")
