"""Workbooks as spreadsheets save them. Expected values are by separate arithmetic; openpyxl reads the output."""

import re

import openpyxl
import pytest
import xlsxwriter

from corewall.core.errors import InputError
from corewall.xl_functions.hosts.headless.recalculation import recalculate
from corewall.xl_functions.hosts.headless.xlsx import sheet_xml
from tests.xl_functions.hosts.headless.books import (
    ADD_IN,
    by_hand,
    ec,
    formula_rows,
    make,
    pack,
    parts,
    stored,
    through_libreoffice,
)

SHEET = "xl/worksheets/sheet1.xml"


def test_names_and_sheets(calc, out):
    names = {
        "strength": "='Bob''s data'!$A$1",
        "S!strength": "=S!$D$1",
        "modulus": "=CONCRETE_EC('Bob''s data'!$A$1)",
        "above": "=S!A1048576",  # relative: written for A1, so this is the cell above
    }
    cells = {"A1": "=CONCRETE_EC(strength)", "A2": "=modulus", "A3": "=above/2", "A4": "='bob''s data'!B1", "D1": 16}
    result = calc(cells, names, **{"Bob's data": {"A1": 25, "B1": "=STRENGTH+S!strength"}})
    assert stored(out, "A1:A4") == [ec(16), ec(25), ec(25) / 2, 41]
    assert result.sheet_names == ["S", "Bob's data"]
    assert [result.named_value(name) for name in ("strength", "S!strength", "modulus")] == [25, 16, ec(25)]
    assert result.sheet_values("Bob's data") == [[25, 41]]
    with pytest.raises(InputError, match="no defined name other"):
        result.named_value("other")


def test_structured_references(calc, source, out):
    with xlsxwriter.Workbook(source) as book:
        sheet = book.add_worksheet("S")
        columns = [{"header": "f'c [MPa]"}, {"header": "n"}, {"header": "Ec", "total_function": "sum"}]
        columns[2]["formula"] = "=CONCRETE_EC(Mix[[#This Row],[f''c '[MPa']]])*[@n]"
        sheet.add_table("A1:C4", {"name": "Mix", "columns": columns, "data": [[16, 1], [25, 2]], "total_row": True})
        for row, text in enumerate(["SUM(Mix[n])", "ROWS(Mix[#All])", "SUM(mix[[n]:[Ec]])", "Mix[[#Totals],[Ec]]"]):
            sheet.write_formula(row, 4, text)
    total = ec(16) + 2 * ec(25)
    assert calc().not_calculated == []
    assert stored(out, "E1:E4") == [3, 4, total + 3, total]
    calc(values_only=True)
    assert b"CONCRETE_EC" not in b"".join(parts(out).values())
    assert stored(out, "C2:C4", formulas=True) == [ec(16), 2 * ec(25), "=SUBTOTAL(109,[Ec])"]


def test_shared_formulas(calc, source, out):
    first = '<f t="shared" ref="B1:C2" si="0">[1]!CONCRETE_EC($A1)+COLUMN(A$1)+$A$1</f>'
    other = '<f t="shared" si="0"/><v>999</v>'
    rows = f'<row r="1"><c r="A1"><v>16</v></c><c r="B1">{first}</c><c r="C1">{other}</c></row>'
    rows += f'<row r="2"><c r="A2"><v>25</v></c><c r="B2">{other}</c><c r="C2">{other}</c></row>'
    by_hand(source, rows, [ADD_IN])
    calc()
    assert stored(out, "B1:C2") == [ec(16) + 17, ec(16) + 18, ec(25) + 17, ec(25) + 18]
    assert re.findall(rb"<f.*?(?:/>|</f>)", parts(out)[SHEET]) == re.findall(rb"<f.*?(?:/>|</f>)", rows.encode())


def test_only_links_to_our_add_in_are_ours(calc, source, out):
    ours = ["[2]!", "'C:\\Program Files\\corewall.xlam'!", "corewall.xlam!", "_xludf.", "[2]!_xludf."]
    others = ["[1]!", "'C:\\notcorewall.xlam'!", "[3]!"]
    by_hand(source, formula_rows(*(f"{p}concrete_ec(25)" for p in ours + others)), ["other.xlam", ADD_IN])
    result = calc()
    assert stored(out, "A1:A8") == [ec(25)] * 5 + ["#N/A"] * 3
    assert "other.xlam" in dict(result.not_calculated)["S!A6"]


@pytest.mark.parametrize("text", ["007", "=1+1", " a\tb ", "#N/A", "TRUE", "<&>", "_x0041_", "a\x01\rb", "é梁😀"])
@pytest.mark.parametrize("values_only", [False, True])
def test_text_stays_text(source, out, text, values_only):
    with xlsxwriter.Workbook(source) as book:
        sheet = book.add_worksheet("S")
        sheet.write_string("A1", text)
        sheet.write_array_formula("B1:C1", "{=IF(CONCRETE_EC(25)>0,A1)}")
    recalculate(source).write(out, values_only)
    pack(out, {name: re.sub(rb"<f .*?</f>", b"", data) for name, data in parts(out).items()})
    assert recalculate(out).sheet_values("S") == [[text] * 3]
    assert [cell.data_type for cell in openpyxl.load_workbook(out)["S"][1]] == ["s"] * 3


def test_blanks_reach_our_functions_as_none(calc):
    calls = []
    cells = {"A1": 1800, "B1": '=COUPLING_IE(A1,C1,,"NZS",IF(TRUE,C1),INDEX(C1:C2,2),VLOOKUP(A1,A1:A1,1,0))'}
    cells |= {"B2": "=RC_LAST_ERROR(E:F)", "E2": 5}
    result = calc(cells, on_call=lambda name, given, _: calls.append((name, given)))
    assert calls == [
        ("COUPLING_IE", [1800, None, None, "NZS", None, None, 1800]),
        ("RC_LAST_ERROR", [[[None, None], [5, None]]]),
    ]
    assert [address for address, _ in result.refusals] == ["S!B1"]


def test_everything_else_is_kept_byte_for_byte(tmp_path):
    source, macros = tmp_path / "in.xlsm", tmp_path / "vbaProject.bin"
    macros.write_bytes(bytes(range(256)))
    with xlsxwriter.Workbook(source) as book:
        book.add_vba_project(str(macros))
        sheet = book.add_worksheet("S")
        book.add_worksheet("Data").write("A1", 25)
        sheet.write_formula("A1", "=CONCRETE_EC(Data!A1)", book.add_format({"bold": True}), 999)
        sheet.write_comment("A1", "note")
        sheet.data_validation("B1", {"validate": "list", "source": ["a", "b"]})
        chart = book.add_chart({"type": "line"})
        chart.add_series({"values": "=S!$A$1:$A$2"})
        book.add_chartsheet("Chart").set_chart(chart)
    before = parts(source)
    calculation = recalculate(source)
    calculation.write(source)
    assert parts(source) == before | {SHEET: before[SHEET].replace(b">999<", b">23500<")}
    with pytest.raises(InputError, match=r"ends in \.xlsm"):
        calculation.write(tmp_path / "out.xlsx")


@pytest.mark.parametrize(
    "respell",
    [
        lambda xml: re.sub(r' r="\w+"', "", xml).encode(),
        lambda xml: re.sub("<(/?)(?=[a-z])", r"<\1x:", xml).replace("xmlns=", "xmlns:x=").encode(),
        lambda xml: xml.replace('"', "'").replace("><", ">\n  <").encode(),
        lambda xml: xml.replace("<v>16</v>", "<!-- a --><v><![CDATA[16]]></v>").encode(),
        lambda xml: ('<?xml version="1.0" encoding="UTF-16"?>' + xml).encode("utf-16"),
    ],
)
def test_other_spellings_of_the_same_xml(calc, source, out, respell):
    rows = '<row r="1"><c r="A1"><v>16</v></c></row><row r="2"><c r="A2"><f>CONCRETE_EC(A1)</f></c></row>'
    content = parts(by_hand(source, rows))
    pack(source, content | {SHEET: respell(content[SHEET].decode())})
    calc()
    assert stored(out, "A1:A2") == [16, ec(16)]


def test_a_sheet_of_many_blocks(calc, out, monkeypatch):
    monkeypatch.setattr(sheet_xml, "BLOCK_BYTES", 300)
    cells = {f"A{row}": row if row % 7 else "text" for row in range(1, 200) if row % 5}
    calc(cells | {"B90": "=SUM(A:A)", "C50": "#=ROW(A1:A300)"})
    assert stored(out, "B90") == [sum(row for row in range(200) if row % 5 and row % 7)]
    assert stored(out, "C50:C350") == [*range(1, 301), None]
    assert stored(out, "A1:A199") == [cells.get(f"A{row}") for row in range(1, 200)]


def test_saved_by_openpyxl(calc, source, out):
    book = openpyxl.Workbook(iso_dates=True)
    book.active.title = "S"
    book.active.append([25, openpyxl.utils.datetime.from_excel(45000), "=CONCRETE_EC(A1)", "=B1+1", "=A1>1"])
    book.save(source)
    calc()
    assert stored(out, "C1:E1") == [ec(25), 45001, True]


def test_saved_by_libreoffice(libreoffice, source, out):
    cells = {"A1": 16, "A2": 25, "B1:B2": "{=CONCRETE_EC(A1:A2)}", "C1": "=SUM(B1:B2)+CONCRETE_EC(fc)"}
    recalculate(through_libreoffice(make(source, cells, {"fc": "=S!$A$1"}))).write(out)
    assert stored(out, "B1:C2") == [ec(16), 2 * ec(16) + ec(25), ec(25), None]
