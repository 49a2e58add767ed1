"""The user's own work must mean the same after rows and columns are inserted. openpyxl and LibreOffice read it back."""

import os
import re

import pytest
from openpyxl.chart import BarChart, Reference
from openpyxl.comments import Comment
from openpyxl.formatting.rule import FormulaRule
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.table import Table

from corewall.cli.main import main
from corewall.core.errors import InputError
from corewall.workbook_templates.revising.accepting import accept
from corewall.workbook_templates.revising.adding import add_rows
from corewall.workbook_templates.revising.editing.insertion import COLUMNS, ROWS, Insertion
from corewall.workbook_templates.revising.refreshing import refresh
from corewall.xl_functions.schedules.columns import BEAM_RESULTS
from tests.workbook_templates.revising.workbooks import FORMAT_1, made, read, typed
from tests.xl_functions.hosts.headless.books import ADD_IN, MAIN, RELATED, TYPES, pack, parts, through_libreoffice

BEAMS = FORMAT_1 / "coupling-beams.xlsx"


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("C5+$C$4+Other!C5", "C7+$C$4+Other!C5"),
        ("SUM(A3:A5,A5:A9,A3:A4,$5:$6,A:A)", "SUM(A3:A7,A7:A11,A3:A4,$7:$8,A:A)"),
        ("SUM(A3:A10,A1:A12,A4:A10)", "SUM(A3:A13,A1:A15,A4:A12)"),
        (
            "'It''s'!B9&\"B9\"&[1]S!B9&T[[#This Row],[B9]]&LOG10(B9#)",
            "'It''s'!B11&\"B9\"&[1]S!B9&T[[#This Row],[B9]]&LOG10(B11#)",
        ),
        ("A9:A1048576", "A11:A1048576"),
    ],
)
def test_rows_move_references_as_excel_does_and_a_whole_table_grows(before, after):
    """Two rows go in before row 5, and one after row 10, the last of a table that starts in row 3."""
    assert Insertion("It's", ROWS, {4: 2, 10: 1}, (2, 10)).formula(before, "It's") == after


@pytest.mark.parametrize(
    ("before", "after"),
    [
        (
            "VLOOKUP(MAX(1,2),S!$B:$F,4,FALSE)+VLOOKUP(1,S!B:F,2)",
            "VLOOKUP(MAX(1,2),S!$B:$H,6,FALSE)+VLOOKUP(1,S!B:H,2)",
        ),
        ("INDEX(all,2,5)+INDEX(S!A1:F1,5)+INDEX(S!E1:E9,5)", "INDEX(all,2,7)+INDEX(S!A1:H1,7)+INDEX(S!G1:G9,5)"),
        ("VLOOKUP(1,A:F,5)+INDEX(all,0,0)", "VLOOKUP(1,A:F,5)+INDEX(all,0,0)"),
    ],
)
def test_a_counted_column_is_followed(before, after):
    """Two columns go in before D."""
    assert Insertion("S", COLUMNS, {3: 2}, None, {"all": "S!$A$1:$F$9"}).formula(before, "Mine") == after


def own_work(table):
    """On the released beam schedule: B1 and B2, from Roof to L1, are in rows 10 to 25. Results are in R to AI."""
    sheet, mine = table.sheet, table.book.create_sheet("My sheet")
    sheet["AJ9"], sheet["AJ53"] = "Twice", "below"
    for row in range(10, 26):
        sheet[f"AJ{row}"] = f"=2*C{row}"
    sheet["AJ25"].comment, sheet["AJ25"].font = Comment("ask the architect", "me"), Font(color="FF00AA00")
    sheet.merge_cells("AJ53:AK54")
    sheet.conditional_formatting.add("AJ10:AJ49", FormulaRule(['$R10="FAIL"'], font=Font(bold=True)))
    sheet.add_data_validation(DataValidation("list", "$AJ$20:$AJ$25", sqref="AK25"))
    sheet.print_area = "A1:AJ50"
    table.book.defined_names["last_vu"] = DefinedName("last_vu", attr_text="Beams!$V$25")
    mine["A1"], mine["A2"], mine["A3"] = "=Beams!S25", "=last_vu", '=VLOOKUP("L1",Beams!$A$18:$AJ$25,36,FALSE)'
    mine["A4"], mine["A5"] = "=COUNT(Beams!S10:S49)", '=INDIRECT("Beams!A9")'
    chart = BarChart()
    chart.add_data(Reference(sheet, min_col=19, min_row=18, max_row=25))
    mine.add_chart(chart, "C2")
    sheet.add_chart(BarChart(), "AL30")


@pytest.fixture(scope="module")
def revised(export, tmp_path_factory):
    folder = tmp_path_factory.mktemp("own")
    (source := folder / "in.xlsx").write_bytes(BEAMS.read_bytes())
    typed(source, edit=lambda table: (own_work(table), table.book["Settings"].cell(7, 2, 35)))
    accept(source, folder / "accepted.xlsx")
    outcome = refresh(folder / "accepted.xlsx", folder / "out.xlsx", [export(storeys=9)])
    return folder / "out.xlsx", outcome


def check_own_work(path, more=0):
    table = read(path, formulas=True)
    sheet, row = table.sheet, dict(table.rows)["B2 L1"]
    twice, ratio, status = (get_column_letter(table.columns[name]) for name in ("=Twice", "=Ratio", "=Status"))
    assert row == 27 and table.columns["=Twice"] == table.columns["=Status"] + len(BEAM_RESULTS)
    assert sheet[f"{twice}{row}"].comment.text == "ask the architect"
    assert sheet[f"{twice}{row}"].font.color.rgb == "FF00AA00"
    assert sheet[f"{twice}{55 + more}"].value == "below" and f"{twice}{55 + more}" in sheet.merged_cells
    (rule,) = sheet.conditional_formatting[f"{twice}10:{twice}{51 + more}"]
    assert rule.formula == [f'${status}10="FAIL"']
    assert f"${twice}$22:${twice}$27" in [rule.formula1 for rule in sheet.data_validations.dataValidation]
    assert sheet.print_area.endswith(f"$A$1:${twice}${52 + more}")
    assert table.book["My sheet"]["A1"].value == f"=Beams!{ratio}27"
    charts = b"".join(content for name, content in parts(path).items() if "charts/chart" in name)
    assert f"!${ratio}$19:${ratio}$27".encode() in charts


def test_the_users_work_moves_with_its_cells(revised):
    path, outcome = revised
    check_own_work(path)
    table = read(path)
    mine = [cell.value for cell in table.book["My sheet"]["A"]]
    assert mine[:4] == [*table.get("B2 L1", "=Ratio", "=Vu"), 2 * 2400, 18]
    assert table.get("B1 L1", "=Twice") == [2 * 1500]
    assert any("INDIRECT on the sheet My sheet" in change.detail for change in outcome.changes)
    drawing = next(content for name, content in parts(path).items() if name.endswith("drawing1.xml"))
    assert b"row>31<" in drawing


def test_libreoffice_reads_the_same_and_its_own_copy_can_be_revised(revised, libreoffice, tmp_path):
    saved = through_libreoffice(revised[0])
    assert add_rows(saved, tmp_path / "out.xlsx", 5).summary == revised[1].summary
    check_own_work(tmp_path / "out.xlsx", 5)
    assert read(tmp_path / "out.xlsx").column("=Ratio") == pytest.approx(read(revised[0]).column("=Ratio"))


def in_excels_style(source, target):
    """A link to the add-in, a calculation chain, and a column of shared formulas."""
    content = {name: data.decode() for name, data in parts(source).items()}

    def change(part, old, new):
        content[part], count = re.subn(old, new, content[part])
        assert count

    sheet, links = "xl/worksheets/sheet1.xml", "http://schemas.openxmlformats.org/package/2006/relationships"
    change(sheet, r"(COUPLING_SCHEDULE|RC_VERSION)\(", r"[1]!\1(")
    for row in range(10, 26):
        formula = '<f t="shared" ref="AL10:AL25" si="0">C10/D10+V10*0</f>' if row == 10 else '<f t="shared" si="0"/>'
        change(sheet, rf'(<row r="{row}".*?)</row>', rf'\1<c r="AL{row}">{formula}</c></row>')
    change(
        "xl/workbook.xml",
        "</sheets>",
        '</sheets><externalReferences><externalReference r:id="x"/></externalReferences>',
    )
    for key, kind, part in (
        ("x", "externalLink", "externalLinks/externalLink1.xml"),
        ("y", "calcChain", "calcChain.xml"),
    ):
        change(
            "xl/_rels/workbook.xml.rels",
            "(?=</Rel)",
            f'<Relationship Id="{key}" Type="{RELATED}/{kind}" Target="{part}"/>',
        )
        change(
            "[Content_Types].xml", "(?=</Types)", f'<Override PartName="/xl/{part}" ContentType="{TYPES}.{kind}+xml"/>'
        )
    content["xl/calcChain.xml"] = f'<calcChain xmlns="{MAIN}"><c r="R9" i="1"/></calcChain>'
    content["xl/externalLinks/externalLink1.xml"] = (
        f'<externalLink xmlns="{MAIN}"><externalBook xmlns:r="{RELATED}" r:id="r0"/></externalLink>'
    )
    content["xl/externalLinks/_rels/externalLink1.xml.rels"] = (
        f'<Relationships xmlns="{links}"><Relationship Id="r0" Type="{RELATED}/externalLinkPath" Target="{ADD_IN}" '
        'TargetMode="External"/></Relationships>'
    )
    return pack(target, content)


def test_a_workbook_in_excels_style(export, tmp_path):
    source = in_excels_style(BEAMS, tmp_path / "in.xlsx")
    refresh(source, out := tmp_path / "out.xlsx", [export(storeys=9)])
    content, table = parts(out), read(out)
    assert b"[1]!COUPLING_SCHEDULE($A$9:$Q$51," in content["xl/worksheets/sheet1.xml"]
    assert not any(b"calcChain" in data or "calcChain" in name for name, data in content.items())
    assert content["xl/externalLinks/externalLink1.xml"] == parts(source)["xl/externalLinks/externalLink1.xml"]
    assert table.sheet.cell(27, table.sheet.max_column).value == pytest.approx(2400 / 700)


def test_renamed_sheets_and_reordered_columns(export, tmp_path):
    def reorder(table):
        for row in table.sheet.iter_rows(min_row=9, max_row=25):
            row[0].value, row[4].value = row[4].value, row[0].value
            row[5].value = "Remarks of mine" if row[5].row == 9 else "=1+1"

    (source := tmp_path / "in.xlsx").write_bytes(BEAMS.read_bytes())
    content = parts(typed(source, edit=reorder))
    for old, new in ((b"Beams", b"Tower A's beams"), (b"Forces", b"Run 7")):
        quoted = b"'%s'!" % new.replace(b"'", b"''")
        content = {n: d.replace(b"'%s'!" % old, quoted).replace(old + b"!", quoted) for n, d in content.items()}
        content["xl/workbook.xml"] = content["xl/workbook.xml"].replace(b'name="%s"' % old, b'name="%s"' % new)
    refresh(pack(source, content), out := tmp_path / "out.xlsx", [export(storeys=9, tw=450)])
    table = read(out, "Tower A's beams")
    assert table.column("bw") == [450] * 18 and table.columns["bw"] == 1
    assert table.column("Remarks of mine") == [2] * 18  # filled down into the new rows
    assert table.book["Run 7"].max_row == 3 + 9 * 2 * 6 * 2
    assert table.sheet["A6"].value.startswith("18 members")


def test_an_excel_table_over_the_inputs_grows_with_them(tmp_path):
    (source := tmp_path / "in.xlsx").write_bytes(BEAMS.read_bytes())
    accept(
        typed(source, edit=lambda t: t.sheet.add_table(Table(displayName="Mine", ref="A9:Q49"))), tmp_path / "out.xlsx"
    )
    table = read(tmp_path / "out.xlsx")
    mine, last = table.sheet.tables["Mine"], table.columns["=Status"] - 1
    assert last > 17 and mine.ref == f"A9:{get_column_letter(last)}49"
    assert [column.name for column in mine.tableColumns] == [cell.value for cell in table.sheet[9][:last]]


def test_added_rows_are_checked_and_counted(export, tmp_path):
    add_rows(made("coupling-beams", export(), tmp_path / "in.xlsx", rows=6), more := tmp_path / "more.xlsx", 3)
    beam = {"Beam": "X", "Storey": "Y", "ln": 1500, "h": 900, "bw": 400, "Vu": 300}
    typed(more, edit=lambda table: [table.sheet.cell(table.top + 9, table.columns[h], v) for h, v in beam.items()])
    outcome = add_rows(more, tmp_path / "out.xlsx", 1)
    table = read(tmp_path / "out.xlsx")
    assert table.get("X Y", "=Status") == ["OK"] and not table.sheet["A5"].value
    assert table.sheet["A6"].value == outcome.summary == "7 members: 7 OK, 0 failing, 0 unchecked"
    assert table.cell("X Y", "ln").fill.fgColor == table.cell("B1 L1", "ln").fill.fgColor


def test_a_range_that_cannot_grow_is_refused(tmp_path):
    def counted(table):
        table.sheet["R9"].value.text = table.sheet["R9"].value.text.replace("$A$9:$Q$49", "OFFSET(A9,0,0,41,17)")

    (source := tmp_path / "in.xlsx").write_bytes(BEAMS.read_bytes())
    with pytest.raises(InputError, match="must grow"):
        add_rows(typed(source, edit=counted), tmp_path / "out.xlsx", 5)
    assert os.listdir(tmp_path) == ["in.xlsx"]


@pytest.mark.parametrize("way", ["same", "spelling", "symlink", "hard link"])
def test_the_input_is_never_written_over(tmp_path, way):
    (source := tmp_path / "in.xlsx").write_bytes(BEAMS.read_bytes())
    target = {"same": source, "spelling": tmp_path / ".." / tmp_path.name / "in.xlsx"}.get(way, tmp_path / "link.xlsx")
    if way.endswith("link"):
        (target.symlink_to if way == "symlink" else target.hardlink_to)(source)
    with pytest.raises(InputError, match="never written over"):
        accept(source, target, overwrite=True)
    assert source.read_bytes() == BEAMS.read_bytes()


def test_the_commands(export, tmp_path, capsys):
    (out := tmp_path / "out.xlsx").write_text("mine")
    assert main(["accept", str(BEAMS), "-o", str(out)]) == 1
    assert "--overwrite" in capsys.readouterr().err and out.read_text() == "mine"
    assert main(["refresh", str(BEAMS), "--etabs", str(export()), "-o", str(export()), "--overwrite"]) == 1
    assert main(["add-rows", str(FORMAT_1 / "stiffness.xlsx"), "-o", str(out), "--overwrite"]) == 1
    assert "no wall or coupling-beam schedule" in capsys.readouterr().err
    assert main(["refresh", str(BEAMS), "--etabs", str(export()), "-o", str(out), "--overwrite"]) == 0
    printed = capsys.readouterr().out
    assert "Removed (10):" in printed and f"Wrote {out}: 16 members: " in printed
