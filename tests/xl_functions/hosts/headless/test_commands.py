"""eval and calc from the command line, and each fault. Values are by separate arithmetic, or the README's example."""

import io
import random
import zipfile

import pytest

from corewall.cli.main import main
from corewall.xl_functions import dispatch
from corewall.xl_functions.hosts.headless.xlsx.sheet_writer import SheetWriter
from corewall.xl_functions.support import workbook_files
from tests.xl_functions.hosts.headless.books import by_hand, ec, make, pack, parts, stored

COMPOUND_FILE = bytes.fromhex("d0cf11e0a1b11ae1") + bytes(504)
SHEET = "xl/worksheets/sheet1.xml"


@pytest.fixture
def run(capsys):
    def run(*arguments):
        return main(list(map(str, arguments))), *capsys.readouterr()

    return run


@pytest.mark.parametrize(
    ("formula", "printed"),
    [
        ('=COUPLING_IE(1800,600,3,"NZS")', "0.35"),
        ("round(concrete_ec(5*5)/7, 1)", "3357.1"),
        ("=CONCRETE_EC({16,25;36,49})", "18800  23500\n28200  32900"),
        ('={"a",-1;"long",100}', "a      -1\nlong  100"),
        ("=1<2", "TRUE"),
    ],
)
def test_eval_prints(run, formula, printed):
    assert run("eval", formula) == (0, printed + "\n", "")


@pytest.mark.parametrize(
    ("formula", "reason"),
    [
        ("=2*CONCRETE_EC(5000)", "looks like psi"),
        ("=CONCRETE_EC({25;5000})", "row 2, column 1: CONCRETE_EC: fc = 5000"),
        ("=COUPLING_IE(1800,600,3,EC8)", 'as "EC8"'),
        ("=COUPLING_IE(1800;600)", "commas"),
        ("=NO_SUCH(1)", "no function NO_SUCH"),
        ("=CONCRETE_EC(25", "brackets"),
        ("={1,2;3}", "each row"),
        ("=1/0", "#DIV/0!"),
        ("=", "empty"),
    ],
)
def test_eval_refuses(run, formula, reason):
    status, _, message = run("eval", formula)
    assert (status, message.count("\n")) == (1, 1)
    assert reason in message


def test_no_formula_gives_a_traceback(run):
    pieces = [*"(){},;:+-*/^&%#@!'\"[] <=", "1", "1e999", '"a"', "#N/A", "TRUE", "{1,2}", "{1;2;3}", "A1", ",,", "))"]
    pieces += [f"{name}(" for name in ["IF", "INDEX", "SUMIF", "LET", "MATCH", "TEXT", "FILTER", "CONCRETE_EC", "TAKE"]]
    generator = random.Random(1)
    for _ in range(300):
        assert run("eval", "=" + "".join(generator.choices(pieces, k=generator.randint(1, 7))))[0] in (0, 1)


def test_calc_exit_status(run, source, out):
    assert run("calc", make(source, {"A1": "=CONCRETE_EC(25)"}), "-o", out)[0] == 0
    status, listing, _ = run("calc", make(source, {"A1": "=CONCRETE_EC(0)", "A2": "=F(1)", "A3": "=1"}), "-o", out)
    assert status == 3
    assert listing.startswith("S!A1: refused: CONCRETE_EC: fc = 0")
    assert "S!A2: not calculated: the engine has no function F\n" in listing
    assert stored(out, "A1:A3") == ["#VALUE!", "#N/A", 1]


def test_calc_in_place_but_never_with_values(run, source):
    make(source, {"A1": "=CONCRETE_EC(25)"})
    assert run("calc", source, "-o", source, "--values")[0] == 1
    assert run("calc", source, "-o", source)[0] == 0
    assert stored(source, "A1") + stored(source, "A1", formulas=True) == [ec(25), "=CONCRETE_EC(25)"]


def with_sheet(change):
    return lambda path: pack(path, parts(path) | {SHEET: change(parts(path)[SHEET])})


def flip_a_packed_byte(path):
    content = bytearray(path.read_bytes())
    content[zipfile.ZipFile(io.BytesIO(content)).getinfo("xl/styles.xml").header_offset + 100] ^= 0xFF
    path.write_bytes(content)


@pytest.fixture
def assert_fault(run, source, out):
    """One line, a status that is not 0, and every file as it was."""
    make(source, {"A1": "=CONCRETE_EC(B1)", "B1": 25})
    out.write_bytes(b"earlier")

    def check(reason, target=out, status=1):
        before = {path: path.read_bytes() for path in out.parent.iterdir()}
        result = run("calc", source, "-o", target)
        assert (result[0], result[1], result[2].count("\n")) == (status, "", 1)
        assert reason in result[2]
        assert {path: path.read_bytes() for path in out.parent.iterdir()} == before

    return check


@pytest.mark.parametrize(
    ("spoil", "reason"),
    [
        (lambda path: path.unlink(), "there is no file"),
        (lambda path: path.write_bytes(b""), "is empty"),
        (lambda path: path.write_bytes(path.read_bytes()[:2000]), "cut short"),
        (lambda path: path.write_text("a,b\n1,2\n"), "not an Excel workbook"),
        (lambda path: pack(path, {"[Content_Types].xml": "", "word/document.xml": ""}), "not an Excel workbook"),
        (lambda path: pack(path, {"xl/workbook.bin": ""}), ".xlsb"),
        (lambda path: path.write_bytes(COMPOUND_FILE + "Workbook".encode("utf-16-le")), "old .xls"),
        (lambda path: path.write_bytes(COMPOUND_FILE + "EncryptedPackage".encode("utf-16-le")), "password"),
        (lambda path: pack(path, {n: data for n, data in parts(path).items() if n != SHEET}), "is missing"),
        (flip_a_packed_byte, "damaged"),
        (with_sheet(lambda xml: xml[: xml.index(b"</row>")]), "cut short"),
        (with_sheet(lambda xml: xml.replace(b">25<", b">NaN<")), "cannot be read"),
        (with_sheet(lambda xml: xml.replace(b"</f>", b"</g>")), "not valid XML"),
        (with_sheet(lambda xml: xml.replace(b'"A1:B1"', b'"A1:B2000000"')), "the limit is 1,048,576"),
        (with_sheet(lambda xml: xml.replace(b'row r="1"', b'row r="2000000"')), "limit of 1,048,576 rows"),
        (with_sheet(lambda xml: xml.replace(b"<f>", b'<f t="array" ref="A1:XFD99999">')), "past the limit"),
        (with_sheet(lambda xml: xml + b" " * 51_000_000), "unpacks to over 200 times"),
        (lambda path: by_hand(path, "", settings='<calcPr fullPrecision="0"/>'), "precision as displayed"),
    ],
)
def test_a_faulty_workbook(assert_fault, source, spoil, reason):
    spoil(source)
    assert_fault(reason)


@pytest.mark.parametrize("limit", ["MAX_FILE_BYTES", "MAX_UNPACKED_BYTES", "MAX_PARTS", "MAX_XML_PART_BYTES"])
def test_limits(assert_fault, monkeypatch, limit):
    monkeypatch.setattr(workbook_files, limit, 5)
    assert_fault("is too large")


def test_an_output_that_cannot_be_written(assert_fault, out):
    assert_fault("there is no folder", out.parent / "missing" / "out.xlsx")
    out.with_name("~$out.xlsx").touch()
    assert_fault("open in a spreadsheet program")
    out.chmod(0o444)
    assert_fault("read-only")


@pytest.mark.parametrize("stage", [(dispatch, "call"), (SheetWriter, "finish_tail")])
def test_an_interrupt_half_way(assert_fault, monkeypatch, stage):
    def interrupt(*_):
        raise KeyboardInterrupt

    monkeypatch.setattr(*stage, interrupt)
    assert_fault("interrupted", status=130)
