"""Fixed and dynamic arrays, by Excel's documented rules. Expected values are by separate arithmetic."""

import openpyxl
import pytest

from corewall.xl_functions.hosts.headless.recalculation import recalculate
from tests.xl_functions.hosts.headless.books import by_hand, ec, parts, stored

STRENGTHS = {"A1": 16, "A2": 25, "A3": 36}
MODULI = [ec(16), ec(25), ec(36)]


@pytest.mark.parametrize(
    ("area", "formula", "expected"),
    [
        ("C1:C4", "CONCRETE_EC(A1:A3)", [*MODULI, "#N/A"]),
        ("C1:C2", "CONCRETE_EC(A1:A3)", MODULI[:2]),
        ("C1:D2", "CONCRETE_EC(A1:A2)", [ec(16), ec(16), ec(25), ec(25)]),
        ("C1:D2", "CONCRETE_EC(A1)", [ec(16)] * 4),
        ("C1:E2", "{1,2}", [1, 2, "#N/A"] * 2),
    ],
)
def test_a_fixed_array_keeps_its_size(calc, out, area, formula, expected):
    result = calc(STRENGTHS | {area: f"{{={formula}}}"})
    assert stored(out, area) == expected
    assert result.refusals == result.not_calculated == []


def test_a_spill_grows_and_its_readers_follow(calc, out):
    calls = []
    readers = {"B1": "=C3", "B2": "=SUM(C:C)", "B3": "#=SUM(C2#)", "B4": "=COUNTA(C3:C9)"}
    calc(STRENGTHS | readers | {"C2": "#=CONCRETE_EC(A1:A3)"}, on_call=lambda *call: calls.append(call))
    assert stored(out, "C2:C4") == MODULI
    assert stored(out, "B1:B4") == [ec(25), sum(MODULI), sum(MODULI), 2]
    assert b'<f t="array" ref="C2:C4">' in parts(out)["xl/worksheets/sheet1.xml"]
    assert len(calls) == 1


def test_a_spill_shrinks(calc, out):
    calc(STRENGTHS | {"B1": "=COUNTA(C1:D9)", "C1:D5": "#=CONCRETE_EC(A1:A2)"})
    assert stored(out, "C1:D3") == [ec(16), None, ec(25), None, None, None]
    assert stored(out, "B1") == [2]
    assert recalculate(out).sheet_values("S")[0][1] == 2


@pytest.mark.parametrize("obstacle", ["mine", "=1+1"])
def test_a_blocked_spill_overwrites_nothing(calc, out, obstacle):
    result = calc(STRENGTHS | {"C1": "#=CONCRETE_EC(A1:A3)", "C3": obstacle})
    assert result.refusals == [("S!C1", "its result of 3 x 1 cells cannot spill: C3 is in the way")]
    assert stored(out, "C1:C3") == ["#VALUE!", None, 2 if obstacle == "=1+1" else obstacle]


def test_merged_cells_block_a_spill(calc, source):
    rows = '<row r="1"><c r="A1" cm="1"><f t="array" ref="A1">{1;2}</f></c></row>'
    by_hand(source, rows, after_rows='<mergeCells><mergeCell ref="A2:B2"/></mergeCells>')
    assert "A2:B2" in calc().refusals[0].reason


def test_a_reader_that_streams_sees_the_whole_spill(calc, out):
    calc({"A1": "#={1;2;3}"})
    assert list(openpyxl.load_workbook(out, read_only=True, data_only=True)["S"].values) == [(1,), (2,), (3,)]


def test_an_ordinary_formula_takes_the_cell_in_its_own_row(calc, out):
    cells = {"B2": "=A1:A3*2", "B3": "#=_xlfn.SINGLE(A:A)", "B4": "=A1:A3", "B5": "=CONCRETE_EC(A1:A3)"}
    calc(STRENGTHS | cells | {"B6": "=SUMPRODUCT(A1:A3*2)"})
    assert stored(out, "B2:B7") == [50, 36, "#VALUE!", ec(16), 154, None]


def test_whole_columns(calc, out):
    cells = {"D1": '#=COUPLING_IE(A:A,B:B,3,"NZS")', "E1": "=SUMPRODUCT(--(A:A=0))", "E2": "#=MAX(CONCRETE_EC(C:C))"}
    result = calc({"A1": 1800, "B1": 600, "A2": 1800, "C1": 25, "C4": 16} | cells)
    assert stored(out, "D1:D3") == [pytest.approx(0.35), "#VALUE!", None]
    assert [address for address, _ in result.refusals] == ["S!D2"]
    assert stored(out, "E1:E2") == [1_048_574, ec(25)]
