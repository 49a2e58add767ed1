"""The Corewall menu in real Calc, started once. Its own dialogs are answered through its accessibility interface."""

import shutil
from types import SimpleNamespace
from urllib.parse import unquote, urlparse

import openpyxl
import pytest

from corewall.core.units import SI
from corewall.workbook_templates.examples.export import Building, write_export
from corewall.workbook_templates.examples.model_file import write_model
from tests.install.real_calc import running_calc
from tests.workbook_templates.test_write_modifiers import coupled
from tests.xl_functions.hosts.headless.books import by_hand, formula_rows

BUILDING = Building(storeys=2, seismic_combinations=4, base_shear=0.8e6, cores=())
OK, YES, SAVE = ({}, "OK"), ({}, "Yes"), ({}, "Save")


def choose(name):
    return {"File name": name}, "Open"


@pytest.fixture(scope="module")
def desk(libreoffice, calc_profile, tmp_path_factory):
    home = tmp_path_factory.mktemp("home")
    documents, browser = home / "Documents", home / "browser"
    for folder in (documents, home / "temp"):
        folder.mkdir()
    write_export(documents / "forces.xlsx", BUILDING, SI)
    write_model(documents / "tower.e2k", BUILDING, SI)
    browser.write_text(f'#!/bin/sh\nprintf %s "$1" > "{home}/shown"\n')
    browser.chmod(0o755)
    profile = shutil.copytree(calc_profile, home / "profile", ignore=shutil.ignore_patterns(".lock"))
    desktop = {"HOME": str(home), "BROWSER": str(browser), "TMPDIR": str(home / "temp")}
    with running_calc(libreoffice, profile, home, desktop) as calc:
        calc.show("private:factory/scalc")

        def shown():
            return (home / unquote(urlparse((home / "shown").read_text()).path)).read_text("utf-8")

        def click(title, *answers):
            seen = calc.click(title.split(" > "), answers)
            assert len(seen) == len(answers), seen
            return seen[-1] if seen else ""

        yield SimpleNamespace(calc=calc, documents=documents, shown=shown, click=click)


def column(path, heading):
    rows = list(openpyxl.load_workbook(path, data_only=True).worksheets[0].values)
    top = next(number for number, row in enumerate(rows) if heading in row)
    return [row[rows[top].index(heading)] for row in rows[top + 1 :]]


def test_the_daily_job(desk):
    calc, click, documents = desk.calc, desk.click, desk.documents
    files = choose("forces.xlsx"), YES, choose("tower.e2k")
    settings = {"Schedules": "Coupling beams", "fy": "420 MPa", "Project": "Zoë's 壁"}, "OK"
    assert "4 members: " in click("New from ETABS", *files, settings, SAVE, OK)  # two beams in two storeys

    calc.turn_to("Coupling beams.xlsx")
    calc.put("C10", [[2345]])  # a span, never saved
    calc.select("C10")
    click("Show working")
    assert "<math" in desk.shown()
    assert "2345" in desk.shown().replace(",", "")

    assert "Accepted 4 proposals" in click("Accept design", SAVE, OK)
    accepted = documents / "Coupling beams (2).xlsx"
    assert (column(accepted, "Mode")[:4], column(accepted, "ln (mm)")[0]) == (["check"] * 4, 2345)
    assert column(documents / "Coupling beams.xlsx", "Mode")[:4] == ["design"] * 4

    calc.turn_to(accepted.name)
    assert "Added 7 rows" in click("Add rows", ({"Rows": "7"}, "OK"), SAVE, OK)
    calc.turn_to("Coupling beams (3).xlsx")
    assert "Refreshed with forces.xlsx" in click("Refresh forces", *files, SAVE, OK)
    assert column(documents / "Coupling beams (4).xlsx", "ln (mm)")[0] == 2345

    calc.turn_to("Coupling beams (4).xlsx")
    click("Report", OK, SAVE)
    assert "壁" in desk.shown()
    assert "4 members" in click("Drawings", SAVE, OK)
    assert "(4).xlsx" in (documents / "Coupling beams (4).dxf").read_text("utf-8")
    click("Values copy", SAVE, OK)
    values = openpyxl.load_workbook(documents / "Coupling beams (4) values.xlsx").worksheets[0]
    assert [cell.value for row in values for cell in row].count("OK") == 4


def test_modifiers_are_listed_and_then_written(desk):
    model = coupled().text.encode()
    (desk.documents / "pair.e2k").write_bytes(model)
    assert "again" in desk.click("Write modifiers", choose("pair.e2k"), ({"Code": "EC8"}, "OK"), SAVE, OK)
    desk.calc.turn_to("pair stiffness.xlsx")
    assert "changed" in desk.click("Write modifiers", choose("pair.e2k"), SAVE, OK)
    assert (desk.documents / "pair modified.e2k").read_bytes() != model == (desk.documents / "pair.e2k").read_bytes()
    assert "0.5" in desk.shown()  # EN 1998-1 4.3.1(7): half the uncracked stiffness


def test_a_new_template_and_the_self_test(desk):
    desk.click("New in US units > Coupling beam quick check")
    desk.calc.turn_to("Untitled 2")
    assert "Units: US" in desk.calc.values("A2")[0][0]
    assert "passes" in desk.click("Self-test", SAVE, OK)
    record = (desk.documents / "Corewall self-test.txt").read_text()
    assert ("LibreOffice: " in record, "Time of a call: " in record, "FAIL" in record) == (True, True, False)


def test_help(desk):
    desk.click("Help")
    assert "WALL_SCHEDULE(" in desk.shown()


def test_a_workbook_that_excel_saved_is_relinked_as_it_opens(desk, tmp_path):
    rows = formula_rows('[1]!COUPLING_IE(1800,600,3,"NZS")', '"[1]!RC_VERSION("&[1]!CONCRETE_EC(25)', "own")
    rows += '<row r="4"><c r="A4"><f t="array" ref="A4:B4">[1]!CONCRETE_EC({25,36})</f><v>1</v></c></row>'
    name = '<definedName name="own">[1]!CONCRETE_EC(36)</definedName>'
    path = by_hand(tmp_path / "linked.xlsx", rows, ["file:///C:/Users/A/XLSTART/corewall.xlam"], name)
    desk.calc.show(path.as_uri())
    assert desk.calc.values("A1:B4") == [
        [pytest.approx(0.35), ""],  # 0.7 / (1.7 + 2.7 / 9)
        ["[1]!RC_VERSION(23500", ""],  # 4700 sqrt(25)
        [4700 * 6, ""],
        [4700 * 5, 4700 * 6],
    ]
