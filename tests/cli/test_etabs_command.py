"""Expected values are the fixtures' own numbers, converted by separate arithmetic."""

import argparse
import csv
import io

import pytest

from corewall.cli.commands.etabs import add_import_flags
from corewall.cli.main import main
from tests.xl_functions.etabs import exports


@pytest.fixture
def run(tmp_path, capsys):
    def printed(tables, *flags, status=0):
        assert main(["etabs", str(exports.save_workbook(tmp_path / "a.xlsx", *tables)), *flags]) == status
        out, err = capsys.readouterr()
        return list(csv.reader(io.StringIO(out))), err

    return printed


def test_every_row_under_etabs_headings_with_compression_positive(run):
    rows, _ = run(exports.whole_model(), "--table", "pier forces")
    assert rows[0] == exports.pier_forces()[1]
    assert [row[6] for row in rows[1:]] == ["100.5", "1200.25", "1350.75", "-9000.5", "2400.5", "-150.5"]
    assert rows[2][7:] == ["310.5", "0.25", "0.75", "4.5", "-850.125"]


def test_mixed_units_become_the_users(run):
    rows, _ = run(exports.whole_model(), "--table", "Spandrel Section Properties", "--units", "mks")
    assert rows[1] == ["L2", "S1", "150", "75", "30", "75", "30", "C40"]


def test_a_spectrum_stays_a_magnitude(run):
    table = exports.forces(["L1", "P1", "RSX", "LinRespSpec", "Max", "Top", 500.0, 80.0, 3.0, 900.0])
    rows, notes = run([table], "--table", "Pier Forces")
    assert rows[1][6] == "500"
    assert "magnitudes" in notes


@pytest.mark.parametrize("case", ["=1.2D", "-EQX", "+EQX", "@W", "-1.4X+1.2D"])
def test_text_does_not_become_a_formula(run, case):
    rows, _ = run([exports.forces([-1.0, "P1", case, "", "", "Top", 0.0, -8.0, 3.0, 9.0])], "--table", "Pier Forces")
    assert rows[1][:8] == ["-1", "P1", f"'{case}", "", "", "Top", "0", "-8"]


def test_any_other_table_is_converted_where_its_units_are_known(run):
    table = [
        ["TABLE:  Story Forces"],
        ["Story", "P", "Mass", "Ratio"],
        ["", "tonf", "kg", ""],
        ["L1", 100.0, 5.0, -2e-8],
        [],
        ["L0", 200.0, "", 0.5],
    ]
    rows, notes = run([table], "--table", "Story Forces")
    assert rows[1:] == [["L1", "980.665", "5", "-2e-08"], ["L0", "1961.33", "", "0.5"]]
    assert '"Mass" stays in kg' in notes


def test_a_table_without_units_needs_them_stated(run):
    table = [row for number, row in enumerate(exports.pier_forces()) if number != 2]
    assert "no units row" in run([table], "--table", "Pier Forces", status=1)[1]
    assert run([table], "--table", "Pier Forces", "--etabs-units", "tonf, m")[0][1][6] == "985.568325"


def test_any_other_table_without_units_is_refused(run):
    table = [["TABLE:  Joint Displacements"], ["Story", "Ux"], ["L1", 12.5]]
    assert "no units row" in run([table], "--table", "Joint Displacements", status=1)[1]


def test_an_unreadable_number_is_refused(run):
    table = exports.pier_forces()
    table[5][7] = "n/a"
    assert 'row 6: V2 is "n/a"' in run([table], "--table", "Pier Forces", status=1)[1]


def test_columns_that_are_not_needed_never_refuse_the_table(run):
    extra = [[""] * 4, ["Remarks", "Height", "Height", "Cost"], ["checked", "m", "hands", "kN"]]
    extra += [["fine", 3.0, 2.0, "n/a"], *[["", "?", 1.0, 7.0]] * 5]
    table = [[*row, *more] for row, more in zip(exports.pier_forces(), extra, strict=True)]
    rows, notes = run([table], "--table", "Pier Forces")
    assert [row[-4:] for row in rows[1:3]] == [["fine", "3000", "2", "n/a"], ["", "?", "1", "7"]]
    assert '"Height" stays in hands' in notes


@pytest.mark.parametrize("title", ["Shear Wall Pier Summary", "Tower and Base Story Definitions"])
def test_a_foreign_table_with_our_headings_or_title_is_printed(run, title):
    table = [[f"TABLE:  {title}"], ["Story", "Pier Label", "Station", "D/C Ratio"], [], ["L1", "P1", "Top", 0.3]]
    assert run([table, exports.storeys()], "--table", title)[0][1:] == [["L1", "P1", "Top", "0.3"]]


def test_a_total_is_not_printed_as_a_pier(run):
    table = [*exports.pier_forces(), ["Total", *[""] * 5, -4099.0]]
    assert "row 10: Pier is blank" in run([table], "--table", "Pier Forces", status=1)[1]


def test_the_tables_are_listed(run):
    tables = [exports.pier_forces(), exports.storeys()]
    assert run(tables)[0] == [["Pier Forces"], ["Story Definitions"]]
    assert '"Pier Forces", "Story Definitions"' in run(tables, "--table", "Drifts", status=1)[1]


def test_the_shared_flags():
    parser = argparse.ArgumentParser()
    add_import_flags(parser)
    arguments = parser.parse_args(["--cases", "A", "B", "--cases=-EQX", "--etabs-units", "kN, m"])
    assert (arguments.cases, arguments.etabs_units) == (["A", "B", "-EQX"], "kN, m")
    assert vars(parser.parse_args([])) == {"cases": [], "etabs_units": None, "etabs_encoding": None}


@pytest.mark.parametrize("P", [900.0, -900.0])
def test_a_reversed_P_brings_a_note(run, P):
    table = exports.forces(["L1", "P1", "1.4D", "Combination", "", "Top", P, 8.0, 3.0, 9.0])
    rows, notes = run([table], "--table", "Pier Forces")
    assert (float(rows[1][6]), "looks reversed" in notes) == (-P, P > 0)
