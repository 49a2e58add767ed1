"""The inside of a table or a result is written by our own code. openpyxl reads it back, against the values given."""

import openpyxl
import pytest

from corewall.core.units import SI
from corewall.workbook_templates.sheets.draft import Book
from corewall.xl_functions.hosts.headless.recalculation import recalculate
from corewall.xl_functions.hosts.headless.xlsx import sheet_xml

AWKWARD = ["=1+1", " padded ", "a<b & {0}", "two\nlines", "\u5899", True, 1, 0.1, 1e-300, None, "1"]


def written(tmp_path, fill, values_only=False):
    book = Book(tmp_path / "draft.xlsx", "Title", SI)
    fill(book.page("Sheet", [10] * 9))
    book.close()
    recalculate(tmp_path / "draft.xlsx", frames=book.frames).write(tmp_path / "done.xlsx", values_only)
    return openpyxl.load_workbook(tmp_path / "done.xlsx", data_only=True).active


@pytest.mark.parametrize("values_only", [False, True])
@pytest.mark.parametrize("block_bytes", [300, sheet_xml.BLOCK_BYTES])
def test_every_cell_of_a_table_and_a_result_keeps_its_value_and_format(tmp_path, monkeypatch, block_bytes, values_only):
    monkeypatch.setattr(sheet_xml, "BLOCK_BYTES", block_bytes)
    column, numbers = ["heading", "first", *AWKWARD, "last"], ["0.0", "0.00", "0.000", "0.0000"]

    def fill(page):
        formats = [page.style("input", num_format=number) for number in numbers]
        page.put_table(0, [column] * 4, page.style("input heading"), formats)
        page.spill(0, 5, len(column) + 2, formats, f'IF(A1:D{len(column)}="1",1/0,A1:D{len(column)})')

    sheet = written(tmp_path, fill, values_only)
    echoed = [{None: 0, "1": "#DIV/0!"}.get(cell, cell) for cell in column]
    for first, expected in ((1, column), (6, [*echoed, None, None])):
        for at, number in enumerate(numbers, first):
            cells = [sheet.cell(row, at) for row in range(1, len(expected) + 1)]
            assert [(cell.value, type(cell.value)) for cell in cells] == [(cell, type(cell)) for cell in expected]
            assert {cell.number_format for cell in cells[1:]} == {number}


def test_a_second_cell_inside_a_frame_is_never_saved(tmp_path):
    def fill(page):
        page.put_table(0, [[1, 2, 3, 4]] * 3, None, [page.style("input")] * 3)
        page.put(2, 1, "again")

    with pytest.raises(AssertionError, match="row 3"):
        written(tmp_path, fill)
    assert not (tmp_path / "done.xlsx").exists()
