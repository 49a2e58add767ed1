"""The performance template, from an export with a load case for each ground motion."""

import openpyxl
import pytest

from corewall.cli.main import main
from corewall.core.units import SI
from corewall.workbook_templates.examples.export import Building, write_export
from corewall.workbook_templates.examples.model_file import write_model
from corewall.workbook_templates.report.document import write_report
from tests.promises.released import WORKBOOKS
from tests.workbook_templates.editing import cell_under, edited

SETTINGS = ["--set", "steel=A706 Grade 60", "--set", "Ie=1", "--set", "shear_only=yes"]


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    """A building's linear export and model, and the same export with eleven histories added to its combinations."""
    folder, building = tmp_path_factory.mktemp("suite"), Building(storeys=2, seismic_combinations=8)
    write_export(folder / "linear.xlsx", building, SI)
    write_model(folder / "model.e2k", building, SI)
    book = openpyxl.load_workbook(folder / "linear.xlsx")
    sheet = book["Pier Forces"]
    sheet.cell(2, sheet.max_column + 1, "Step Type")
    headings = [cell.value for cell in sheet[2]]
    places = {(row[0], row[1]) for row in sheet.iter_rows(min_row=4, values_only=True)}
    for storey, pier in sorted(places):
        for number in range(11):
            for step, sign in (("Max", 1), ("Min", -1)):
                row = {"Story": storey, "Pier": pier, "Output Case": f"RSN{number}", "Case Type": "NonDirHist"}
                row |= {
                    "Step Type": step,
                    "Location": "Bottom",
                    "P": -900 + 100 * sign,
                    "V2": sign * (500 + 20 * number),
                }
                sheet.append(
                    [row.get(heading, 0 if heading in ("V3", "T", "M2", "M3") else None) for heading in headings]
                )
    book.save(folder / "suite.xlsx")
    return folder


def rows_of(path):
    sheet = openpyxl.load_workbook(path, data_only=True)["Performance"]
    headings = [str(cell.value).split(" (")[0] for cell in sheet[9]]
    rows = (dict(zip(headings, row, strict=True)) for row in sheet.iter_rows(min_row=10, values_only=True))
    return [row for row in rows if row["Member"]]


def test_an_export_alone_gives_the_suites_shear_and_asks_for_the_rest(folder, tmp_path):
    assert main(["new", "performance", "--etabs", str(folder / "suite.xlsx"), "-o", str(tmp_path / "a.xlsx")]) == 0
    rows = rows_of(tmp_path / "a.xlsx")
    assert {row["Status"] for row in rows} == {"needs input"}
    walls = [row for row in rows if row["Shape"] != "coupling beam"]
    assert (len(walls), len(rows)) == (6, 10)
    assert {(row["Mean shear"], row["Largest shear"]) for row in walls} == {(600, 700)}


def test_proposed_steel_comes_from_a_wall_schedule(folder, tmp_path):
    walls, target = str(tmp_path / "walls.xlsx"), str(tmp_path / "a.xlsx")
    sources = [str(folder / "linear.xlsx"), str(folder / "model.e2k")]
    assert main(["new", "walls", "--etabs", *sources, "--design", "--set", "fy=420", "-o", walls]) == 0
    command = ["new", "performance", "--etabs", str(folder / "suite.xlsx"), "--walls", walls, *SETTINGS, "-o", target]
    assert main([*command, "--units", "US"]) != 0
    assert main(command) == 0
    rows = [row for row in rows_of(target) if row["Shape"] != "coupling beam"]
    assert [row["Status"] for row in rows] == ["OK"] * 6
    assert {row["Shape"] for row in rows} == {"rectangle", "legs"}
    proposed = openpyxl.load_workbook(walls, data_only=True)["Walls"]
    plane = next(row for row in rows if row["Shape"] == "rectangle")
    at = next(
        r
        for r in range(10, 16)
        if (proposed.cell(r, 1).value, proposed.cell(r, 2).value) == (plane["Storey"], plane["Member"])
    )
    words = cell_under(proposed, "Horizontal bars", at).value
    assert plane["Horizontal bar"] in words
    assert f"{plane['Horizontal spacing']:g}" in words
    assert plane["Demand"] == pytest.approx(780)


def test_an_export_of_combinations_is_refused(folder, tmp_path, capsys):
    assert main(["new", "performance", "--etabs", str(folder / "linear.xlsx"), "-o", str(tmp_path / "a.xlsx")]) != 0
    assert "no case is a response history" in capsys.readouterr().err


def test_refresh_says_what_to_do_in_its_place(folder, tmp_path, capsys):
    for name, advice in (("performance", "paste the new tables"), ("stiffness-of-a-model", "new stiffness --etabs")):
        saved, export = WORKBOOKS / "format-2" / f"{name}.xlsx", folder / "suite.xlsx"
        assert main(["refresh", str(saved), "--etabs", str(export), "-o", str(tmp_path / "a.xlsx")]) == 1
        assert advice in capsys.readouterr().err
    assert not (tmp_path / "a.xlsx").exists()


def test_the_charts_follow_the_chosen_wall(demo, tmp_path):
    def edit(book):
        book["Charts"]["B2"] = "W2"

    values = edited(demo / "performance.xlsx", tmp_path / "a.xlsx", edit).sheet_values("Charts")
    assert (values[32][0], values[33][:4]) == ("W2", pytest.approx([0, 4300, 1.27 * 4300, 1.3 * 4300]))
    assert len(openpyxl.load_workbook(demo / "performance.xlsx")["Charts"]._charts) == 2


def test_the_report_calls_for_review_and_shows_each_record(demo, tmp_path):
    summary = write_report([demo / "performance.xlsx"], tmp_path / "a.html")
    page = (tmp_path / "a.html").read_text(encoding="utf-8")
    assert summary == "28 members: 27 OK, 1 failing, 0 unchecked"
    assert "Independent review of this design is compulsory" in page
    assert page.count('<section class="member"') == 3  # the governing storey of each wall, and the beam that fails
    assert "<td>GM7<td>8382" in page  # 1.27 x 6600
    assert "A.12.3.1" in page
    assert "Other calculations" not in page
