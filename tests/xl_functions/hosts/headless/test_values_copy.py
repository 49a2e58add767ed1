"""calc --values. Expected values are by separate arithmetic; openpyxl and LibreOffice read the output."""

from corewall.xl_functions.hosts.headless.recalculation import recalculate
from tests.xl_functions.hosts.headless.books import (
    ADD_IN,
    by_hand,
    ec,
    formula_rows,
    parts,
    stored,
    through_libreoffice,
)

CELLS = {
    "A1": 16,
    "A2": 25,
    "B1": "#=CONCRETE_EC(A1:A2)",
    "C1:C2": "{=CONCRETE_EC(A1:A2)/2}",
    "D1": "=B1+C2",
    "D2": "=twice",
    "D3": "#=SUM(B1#)",
    "D4": '="CONCRETE_EC(1)"',
    "D5": "=IF(A1>0,1,CONCRETE_EC(A1))",
}
NAMES = {"modulus": "=CONCRETE_EC(S!$A$2)", "twice": "=2*modulus"}


def test_our_formulas_become_values_and_others_stay(calc, out):
    calc(CELLS, NAMES, values_only=True)
    assert stored(out, "B1:C2", formulas=True) == [ec(16), ec(16) / 2, ec(25), ec(25) / 2]
    plain, named, spilled, text, branch = stored(out, "D1:D5", formulas=True)
    assert [plain, named, spilled.text, text, branch] == ["=B1+C2", 2 * ec(25), "=SUM($B$1:$B$2)", CELLS["D4"], 1]
    assert parts(out)["xl/worksheets/sheet1.xml"].count(b" cm=") == 1
    assert recalculate(out).named_value("twice") == 2 * ec(25)
    assert b"CONCRETE_EC" not in parts(out)["xl/workbook.xml"]


def test_libreoffice_calculates_the_copy_without_the_add_in(libreoffice, calc, out):
    calc(CELLS, NAMES, values_only=True)
    assert stored(through_libreoffice(out), "D1:D3") == [ec(16) + ec(25) / 2, 2 * ec(25), ec(16) + ec(25)]


def test_nothing_is_left_of_the_link_or_the_chain(calc, source, out):
    by_hand(source, formula_rows("[1]!CONCRETE_EC(25)", "A1*2"), [ADD_IN])
    calc(values_only=True)
    content = parts(out)
    everything = (" ".join(content).encode() + b"".join(content.values())).lower()
    assert [word for word in (b"external", b"xlam", b"calcchain") if word in everything] == []
    assert stored(out, "A1:A2", formulas=True) == [ec(25), "=A1*2"]


def test_other_links_are_renumbered(calc, source, out):
    rows = formula_rows("[1]!CONCRETE_EC(25)", "'[2]My loads'!A1&\"[2]\"")
    rows += '<row r="3"><c r="A3"><f t="shared" ref="A3:B3" si="0">[2]L!A1</f></c>'
    rows += '<c r="B3"><f t="shared" si="0"/></c></row>'
    validation = (
        '<dataValidations><dataValidation sqref="C1"><formula1>[2]L!$A$1</formula1></dataValidation></dataValidations>'
    )
    by_hand(source, rows, [ADD_IN, "loads.xlsx"], '<definedName name="load">[2]L!$A$1</definedName>', validation)
    calc(values_only=True)
    assert stored(out, "A2:B3", formulas=True) == ["='[1]My loads'!A1&\"[2]\"", None, "=[1]L!A1", "=[1]L!B1"]
    assert b">[1]L!$A$1<" in parts(out)["xl/workbook.xml"]
    assert b">[1]L!$A$1<" in parts(out)["xl/worksheets/sheet1.xml"]
    assert all("loads.xlsx" in reason for _, reason in recalculate(out).not_calculated)
