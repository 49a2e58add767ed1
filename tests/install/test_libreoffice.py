"""Real LibreOffice Calc, against the Python API and separate arithmetic."""

import json
import os
import re
import signal
import threading
import zipfile

import pytest

from corewall.xl_functions.cells import CellError, as_rows
from corewall.xl_functions.dispatch import call
from corewall.xl_functions.registry import functions
from tests.install.real_calc import running_calc

VALUE, NOT_AVAILABLE, DIVISION = CellError("#VALUE!"), CellError("#N/A"), CellError("#DIV/0!")
BEAM = '=COUPLING_IE(1800;600;3;"NZS")'
IE = pytest.approx(0.35)  # 0.7 / (1.7 + 2.7 / 9)


@pytest.fixture
def sheet(calc):
    calc.open()
    return calc


def block(first_row, rows):
    column = len(rows[0]) - 1
    letters = (chr(64 + column // 26) if column > 25 else "") + chr(65 + column % 26)
    return f"A{first_row}:{letters}{first_row + len(rows) - 1}"


def test_every_function_matches_the_python_api(sheet):
    top = 1
    for name, function in functions().items():
        addresses = []
        for value in function.example.arguments:
            rows = as_rows(value, name)
            addresses.append(block(top, rows))
            sheet.put(addresses[-1], rows)
            top += len(rows)
        expected = as_rows(call(name, function.example.arguments), name)
        expected = expected[:1] if name == "RC_LAST_ERROR" else expected  # each process has its own refusals
        sheet.array_formula(block(top, expected), f"={name}({';'.join(addresses)})")
        assert sheet.values(block(top, expected)) == expected, name
        top += len(expected)


def test_changing_an_input_changes_the_result(sheet):
    sheet.put("A1", [[1800]])
    assert sheet.value('=COUPLING_IE(A1;600;3;"NZS")', "B1") == IE
    sheet.put("A1", [[600]])
    assert sheet.values("B1") == [[pytest.approx(0.7 / 4.4)]]


def test_a_blank_is_not_zero(sheet):
    sheet.put("A2", [[0]])
    for address, reason in (("A1", "fc is blank"), ("A2", "fc = 0")):
        assert sheet.value(f"=CONCRETE_EC({address})") == VALUE
        assert reason in sheet.value("=INDEX(RC_LAST_ERROR();2;2)")


def test_skipped_arguments_and_inline_arrays(sheet):
    assert sheet.value('=COUPLING_IE(1800;600;;"ACI")') == pytest.approx(0.07 * 3)
    sheet.array_formula("A1:B1", "=CONCRETE_EC({25;36})")
    assert sheet.values("A1:B1") == [[pytest.approx(4700 * 5), pytest.approx(4700 * 6)]]


def test_whole_columns_with_errors_blanks_and_text_that_looks_like_an_error(sheet):
    sheet.put("A1:B7", [[1800, 600], [None, None], [None, 600], [None, 600], ["#N/A", 600], [None, 600], [1800, 600]])
    sheet.formulas("A3:A4", [["=1/0"], ["=NA()"]])
    sheet.array_formula("D1:D7", '=COUPLING_IE(A:A;B:B;3;"NZS")')
    assert sheet.values("D1:D7") == [[IE], [""], [DIVISION], [NOT_AVAILABLE], [VALUE], [VALUE], [IE]]
    assert sheet.value("=MAX(D5:D7)") == VALUE
    assert sheet.value('=ROWS(COUPLING_IE(A:A;B:B;3;"NZS"))') == 7


def test_calls_that_wait_on_other_calls(sheet):
    """Each cell needs the one below, so Calc calls us again from within a call."""
    sheet.formulas("A1:A451", [*([f"=CONCRETE_EC(A{row + 1})/940"] for row in range(1, 451)), ["25"]])
    sheet.recalculate()
    assert {round(value, 9) for (value,) in sheet.values("A1:A450")} == {25}  # 4700 sqrt(25) / 940


def test_a_workbook_saves_with_plain_names(sheet, tmp_path):
    sheet.value(BEAM)
    sheet.save((tmp_path / "saved.xlsx").as_uri())
    with zipfile.ZipFile(tmp_path / "saved.xlsx") as package:
        formulas = re.findall(r"<f[^>]*>([^(]*)\(", package.read("xl/worksheets/sheet1.xml").decode())
    assert [name.upper() for name in formulas] == ["COUPLING_IE"]


def test_one_python_serves_every_document_and_is_restarted_when_killed(sheet):
    sheet.value(BEAM)
    first = sheet.python_processes()
    sheet.open()
    sheet.value(BEAM)
    assert sheet.python_processes() == first
    os.kill(*first, signal.SIGKILL)
    assert sheet.value(BEAM, "A1") == IE
    assert len(sheet.python_processes()) == 1


def test_killing_python_in_the_middle_of_a_call_does_not_hang_calc(sheet):
    sheet.value(BEAM)
    (process,) = sheet.python_processes()
    os.kill(process, signal.SIGSTOP)  # so that Calc is sure to be waiting for its answer
    threading.Timer(1, os.kill, (process, signal.SIGKILL)).start()
    assert sheet.value(BEAM, "A1") == IE
    assert process not in sheet.python_processes()


@pytest.mark.parametrize("broken", ["corewall_calc.json", "corewall_calc.py"])
def test_a_broken_installation_gives_errors_and_no_hang(libreoffice, own_profile, tmp_path, broken):
    (own_profile / "user/Scripts/python" / broken).write_text(json.dumps({"python": str(tmp_path / "gone")}))
    with running_calc(libreoffice, own_profile, tmp_path) as calc:
        calc.open()
        calc.formulas("A1:A20", [[BEAM]] * 20)
        assert calc.values("A1:A20") == [[NOT_AVAILABLE]] * 20
