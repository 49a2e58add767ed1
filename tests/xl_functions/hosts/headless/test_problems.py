"""Refusals, and formulas that must not pass as recalculated."""

import pytest

from tests.xl_functions.hosts.headless.books import by_hand, ec, formula_rows, parts, stored


def test_each_refused_cell_is_listed_once_with_its_reason(calc, out):
    cells = {"A1": 25, "A2": 5000, "A3": "x", "B1:B3": "{=CONCRETE_EC(A1:A3)*2}", "C1": "=B2+1", "C2": "=1/0"}
    cells |= {"C3": "=ROUND(MAX(CONCRETE_EC(A1:A2)),0)", "D1:E9": "{=CONCRETE_EC(A2)}"}
    refusals = dict(calc(cells).refusals)
    assert refusals.keys() == {"S!B2", "S!B3", "S!C3", "S!D1:E9"}
    assert "fc = 5000 looks like psi" in refusals["S!B2"] == refusals["S!C3"]
    assert 'fc = "x"' in refusals["S!B3"]
    assert stored(out, "B1:C3") == [2 * ec(25), "#VALUE!", "#VALUE!", "#DIV/0!", "#VALUE!", "#VALUE!"]


@pytest.mark.parametrize(
    ("formula", "reason"),
    [
        ("MY_MACRO(1)", "no function MY_MACRO"),
        ('IFERROR(MY_MACRO("a"),0)', "no function MY_MACRO"),
        ("[1]Loads!A1", "another workbook, loads.xlsx"),
        ("'[1]My loads'!A1", "another workbook, loads.xlsx"),
        ("[1]!total", "another workbook, loads.xlsx"),
        ("A1+1", "circular"),
        ("IFERROR(A3,0)", "circular"),
        ("loop", "in terms of itself"),
        ("missing", "not defined"),
        ("Gone!A1", "no sheet Gone"),
        ("1+", "cannot be read"),
        ('CELL("row")', "no function CELL"),
        ('TEXT(1234.5,"0.00E+00")', "TEXT"),
        ('"1,500"+1', "regional settings"),
        ("MATCH(2,{3,1,5})", "not in order"),
        ("SUMPRODUCT(IF(B1:B2>0,1,0))", "array formula"),
        ("SUMPRODUCT(B1:XFD1000000*1)", "the limit is"),
    ],
)
def test_dependants_do_not_pass(calc, source, out, formula, reason):
    dependants = [
        "IFERROR(A1,0)",
        "ISERROR(A2)",
        "COUNT(A1:A1)",
        'COUNTIF(A1:A2,">0")',
        'ISNA(INDIRECT("A1"))',
        "first",
    ]
    names = '<definedName name="first">S!$A$1</definedName><definedName name="loop">loop+1</definedName>'
    by_hand(source, formula_rows(formula, *dependants, "CONCRETE_EC(25)"), ["C:\\loads.xlsx"], names)
    failures = dict(calc().not_calculated)
    assert list(failures) == [f"S!A{row}" for row in range(1, 8)]
    assert all(reason in text for text in failures.values())
    assert stored(out, "A1:A8") == ["#N/A"] * 7 + [ec(25)]
    assert b'fullCalcOnLoad="1"' in parts(out)["xl/workbook.xml"]


def test_a_data_table_is_not_calculated(calc, source):
    cells = '<c r="A1"><f t="dataTable" ref="A1:B1" r1="D1"/><v>1</v></c><c r="B1"><v>2</v></c><c r="C1"><f>B1</f></c>'
    by_hand(source, f'<row r="1">{cells}</row>')
    assert list(dict(calc().not_calculated)) == ["S!A1:B1", "S!C1"]


def test_subtotal_does_not_count_what_it_should_leave_out(calc, source):
    by_hand(source, formula_rows("1", "SUBTOTAL(9,A1:A1)", "SUBTOTAL(9,A1:A2)") + '<row r="4" hidden="1"/>')
    assert list(dict(calc().not_calculated)) == ["S!A3"]
    by_hand(source, formula_rows("SUBTOTAL(109,A2:A9)") + '<row r="4" hidden="1"><c r="A4"><v>1</v></c></row>')
    assert list(dict(calc().not_calculated)) == ["S!A1"]


def test_a_long_chain_written_backwards(calc, out):
    result = calc({f"A{row}": f"=A{row + 1}+1" for row in range(1, 3001)})
    assert (stored(out, "A1"), result.not_calculated) == ([3000], [])
