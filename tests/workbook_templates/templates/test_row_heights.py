"""A line of 9-point type is 12.5 points tall, and the Remark column holds about 90 letters."""

import openpyxl

from corewall.cli.main import main
from tests.workbook_templates.cad.test_drawings import BEAM, CAGE, workbook
from tests.workbook_templates.editing import cell_under, edited

LONG = "waiting for the architect to confirm the opening " * 9  # 441 letters


def heights(path):
    sheet = openpyxl.load_workbook(path, data_only=True).worksheets[0]
    return [
        (sheet.row_dimensions[row].height, LONG[:40] in (cell_under(sheet, "Remark", row).value or ""))
        for row in (10, 11)
    ]


def test_a_row_is_as_tall_as_its_remark_when_made_and_when_revised(tmp_path):
    beam = BEAM | CAGE | {"perimeter_bar": "D16"}
    path = workbook(tmp_path, "coupling-beams", [beam | {"hold": LONG}, beam | {"beam": "B2"}])
    (tall, is_held), (usual, _) = heights(path)
    assert is_held and 5 * 12.5 <= tall <= 8 * 12.5 and round(usual) == 25

    def edit(book):
        cell_under(book["Beams"], "Hold", 11).value = LONG
        book["Beams"].row_dimensions[10].height = 200  # the user's own

    edited(path, tmp_path / "a.xlsx", edit)
    assert main(["add-rows", str(tmp_path / "a.xlsx"), "--rows", "1", "-o", str(tmp_path / "b.xlsx")]) == 0
    assert heights(tmp_path / "b.xlsx") == [(200, True), (tall, True)]
