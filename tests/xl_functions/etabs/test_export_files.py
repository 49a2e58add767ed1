"""Files as people save them give the rows of a clean file, or one line that names the cause."""

# ruff: noqa: RUF001

import zipfile

import pytest
import xlsxwriter

from corewall.cli.main import main
from corewall.core.errors import InputError
from corewall.core.units import SI
from corewall.xl_functions.etabs.building.model import import_model
from corewall.xl_functions.etabs.files import csv_file
from corewall.xl_functions.etabs.files.encoding import guess_encoding
from corewall.xl_functions.etabs.tables import finding
from tests.xl_functions.etabs.exports import csv_text, forces, pier_forces, save_csv, save_workbook

TABLE = forces(["\u00c9tage 1", "P1", "D, L; W", "Combination", "", "Top", -1234.5, 0.125, 2.0, 98765.25])
ROW = ["\u00c9tage 1", "P1", "D, L; W", "Combination", "", "", "Top", -1234.5, 0.125, 0.25, 0.75, 2.0, 98765.25]
TEXT = csv_text(TABLE)


def rows_of(path):
    return import_model([path], SI).pier_forces[3:]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
def test_encodings(tmp_path, encoding):
    assert rows_of(save_csv(tmp_path / "a.csv", TABLE, encoding)) == [ROW]


def test_a_file_in_this_computers_code_page(tmp_path, monkeypatch):
    monkeypatch.setattr("locale.getencoding", lambda: "cp1251")
    storey = "\u042d\u0442\u0430\u0436"
    assert rows_of(save_csv(tmp_path / "a.csv", [*TABLE[:3], [storey, *TABLE[3][1:]]], "cp1251"))[0][0] == storey


NAMES = {
    "cp1251": ["Этаж первый", "ЭТАЖ 1", "Эт.2", "Ст-1", "Цоколь", "Поверх 3", "Техэтаж", "Чердак", "Постоянная"],
    "gbk": ["一层", "1层", "屋面", "墙1", "地下室", "标准层2", "二楼", "机房层", "电梯井"],
    "shift_jis": ["1階", "屋上", "壁1", "耐震壁A", "コア", "地下1階", "２階", "レベル1"],
    "cp949": ["1층", "지붕", "벽체1", "지하1층", "옥탑", "코어", "전단벽", "기준층"],
    "cp950": ["1樓", "屋頂層", "剪力牆"],
    "cp1252": ["Sótano", "1º Piso", "Térreo", "Süd", "Erdgeschoß", "Façade", "N°1", "Ático", "Vån 2", "Rez-de-chaussée",
               "Fundação", "Baño", "É1", "Ø1", "Núcleo", "Außenwände", "1ère", "più", "W–1", "Kælder", "TÉRREO"],
    "cp1250": ["Piętro 1", "Ściana", "Stěna 1", "Podlaží", "Tető", "Przyziemie główne"],
    "cp1253": ["Όροφος 1", "Ισόγειο"],
    "cp1254": ["Çatı", "Giriş"],
}  # fmt: skip


@pytest.mark.parametrize("encoding", NAMES)
def test_one_short_name_shows_its_code_page(encoding, monkeypatch):
    monkeypatch.setattr("locale.getencoding", lambda: "utf-8")
    for name in [*NAMES[encoding], ",".join(NAMES[encoding])]:
        text = TEXT.replace("\u00c9tage 1", name)
        assert text.encode(encoding).decode(guess_encoding(text.encode(encoding))) == text, name


def test_a_stray_byte_does_not_garble_a_utf8_file(tmp_path):
    (tmp_path / "a.csv").write_bytes(b"Issue \x96 2\n" + TEXT.replace("P1", "Стена западная").encode())
    assert rows_of(tmp_path / "a.csv")[0][:2] == ["Étage 1", "Стена западная"]


def test_gbk_that_is_also_valid_utf8(tmp_path):
    assert rows_of(save_csv(tmp_path / "a.csv", [*TABLE[:3], ["1楼", *TABLE[3][1:]]], "gbk"))[0][0] == "1楼"


def test_a_stated_encoding_is_obeyed(tmp_path, capsys):
    path = save_csv(tmp_path / "a.csv", [*TABLE[:3], ["Этаж", *TABLE[3][1:]]], "koi8-r")
    assert import_model([path], SI, encoding="KOI8-R").piers[0].storey == "Этаж"
    for encoding, cause in (("klingon", "is not known"), ("utf-8", "is not in the encoding")):
        assert main(["etabs", str(path), "--etabs-encoding", encoding]) == 1
        assert cause in capsys.readouterr().err


@pytest.mark.parametrize("separator", ",;\t|")
@pytest.mark.parametrize("marks", [".", ",", ".,", ",.", ",\u00a0", ".'"])
def test_separators_and_decimal_marks(tmp_path, separator, marks):
    def number(value):
        return f"{value:,}".translate({ord("."): marks[0], ord(","): marks[1:]})

    assert rows_of(save_csv(tmp_path / "a.txt", TABLE, separator=separator, number=number)) == [ROW]


@pytest.mark.parametrize(
    "text",
    ["sep=,\n" + TEXT, "Tower A; issue 2\n\n" + TEXT, TEXT.replace("\r\n", "\r"), TEXT.rstrip(), TEXT + "\n\x1a"],
)
def test_what_surrounds_the_table(tmp_path, text):
    (tmp_path / "a.csv").write_bytes(text.encode())
    assert rows_of(tmp_path / "a.csv") == [ROW]


def test_a_point_that_may_separate_thousands_is_not_guessed(tmp_path):
    table = [*TABLE[:3], [*TABLE[3][:6], "-1.234", "56", "0", "0", "7", "890"]]
    assert rows_of(save_csv(tmp_path / "a.csv", table, separator=";"))[0][7] == "unreadable"
    assert rows_of(save_csv(tmp_path / "a.csv", table))[0][7] == -1.234


def test_a_lone_comma_among_ungrouped_numbers_is_not_guessed(tmp_path):
    table = pier_forces()
    table[4][6] = "-1,234"
    assert [row[7] for row in rows_of(save_csv(tmp_path / "a.csv", table))[:2]] == ["unreadable", -1350.75]


@pytest.mark.parametrize("name", ["a.xlsm", "a.XLSX", "a.csv"])
def test_a_workbook_is_known_by_its_content(tmp_path, name):
    assert rows_of(save_workbook(tmp_path / name, [], [["Notes"]], TABLE)) == [ROW]


OLD_OFFICE = bytes.fromhex("d0cf11e0a1b11ae1") + bytes(600)


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("a.csv", None, "there is no file"),
        ("a.csv", b"", "is empty"),
        ("a.xlsx", b"", "is empty"),
        ("a.xlsx", b"PK\x03\x04 and no more", "cut short"),
        ("a.xlsx", b"%PDF-1.7", "not an Excel workbook"),
        ("a.xls", OLD_OFFICE, "old .xls"),
        ("a.xlsx", OLD_OFFICE + "EncryptedPackage".encode("utf-16-le"), "password"),
        ("a.edb", bytes(range(256)), "neither a CSV file nor"),
        ("a.csv", b"one,two\n1,2\n", "has no table"),
        ("a.csv", TEXT.encode()[:-22], "cut short"),
        ("a.csv", TEXT.encode("utf-16")[:-1], "cut short"),
        ("a.csv", TEXT.replace('W"', "W").encode(), "row 4: a quotation mark"),
        ("a.csv", TEXT.replace("1234.5", "1234,5").encode(), "row 4: there are 13 values under 12 headings"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_faulty_file_gets_one_line(tmp_path, capsys, name, content, cause):
    path = tmp_path / name
    if content is not None:
        path.write_bytes(content)
    assert main(["etabs", str(path), "--table", "Pier Forces"]) == 1
    out, err = capsys.readouterr()
    assert (out, err.count("\n")) == ("", 1)
    assert cause in err
    assert content is None or path.read_bytes() == content


def test_a_sheet_that_is_cut_short_inside_the_workbook(tmp_path):
    good, bad = save_workbook(tmp_path / "a.xlsx", pier_forces()), tmp_path / "b.xlsx"
    with zipfile.ZipFile(good) as source, zipfile.ZipFile(bad, "w") as target:
        for name in source.namelist():
            content = source.read(name)
            target.writestr(name, content[: content.index(b'<row r="8"')] if "sheet1" in name else content)
    with pytest.raises(InputError, match="damaged"):
        rows_of(bad)


def test_a_stray_cell_is_refused_before_it_exhausts_memory(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "a.xlsx") as workbook:
        sheet = workbook.add_worksheet()
        sheet.write("A1", "TABLE:  Pier Forces")
        sheet.write("XFD1048576", 1)
    with pytest.raises(InputError, match="1,048,576 rows by 16,384 columns"):
        rows_of(tmp_path / "a.xlsx")


@pytest.mark.parametrize(
    ("module", "limit"),
    [(csv_file, "MAX_CSV_BYTES"), (csv_file, "MAX_ROWS"), (csv_file, "MAX_RANGE_CELLS"), (finding, "MAX_ROWS")],
)
def test_limits(tmp_path, monkeypatch, module, limit):
    monkeypatch.setattr(module, limit, 3)
    with pytest.raises(InputError, match="limit"):
        rows_of(save_csv(tmp_path / "a.csv", TABLE))
