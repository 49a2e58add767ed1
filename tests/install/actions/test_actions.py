"""The actions, with a scripted user in place of a spreadsheet program."""

import io
import json
import shutil
import sys
from pathlib import Path
from types import SimpleNamespace

import openpyxl
import pytest

from corewall.core.errors import InputError
from corewall.core.units import SI
from corewall.install.actions import scratch
from corewall.install.actions.buttons import BUTTONS, run
from corewall.install.actions.host import Cancelled, Selection
from corewall.install.actions.piped import PipedHost
from corewall.install.actions.steps import choose_target, unused_name
from corewall.workbook_templates.catalogue import write_template
from corewall.workbook_templates.examples.export import Building, write_export
from corewall.workbook_templates.examples.model_file import write_model
from tests.workbook_templates.test_write_modifiers import coupled
from tests.xl_functions.hosts.headless.books import by_hand, formula_rows

FORCES = """Story,Spandrel,Output Case,Case Type,Location,P,V2,V3,T,M2,M3
L1,B1,EQ,Combination,Left,0,500,0,0,0,400
L1,B1,EQ,Combination,Right,0,500,0,0,0,-400
"""


class User:
    """`answers` are given in turn. None takes what is offered, and a dict answers questions by their labels."""

    def __init__(self, *answers, workbook=None, cell=("S", 0, 0)):
        self.answers, self.workbook, self.cell = list(answers), workbook, cell
        self.messages, self.opened, self.shown, self.questions = [], [], [], []

    def _next(self):
        if not self.answers:
            raise Cancelled
        return self.answers.pop(0)

    def ask_files(self, title, patterns, folder):
        return self._next()

    def ask_target(self, title, offered):
        return self._next() or offered, False

    def ask_settings(self, title, questions):
        self.questions.append(questions)
        given = self._next() or {}
        return [given.get(question.label, question.answer) for question in questions]

    def confirm(self, question):
        return self._next()

    def progress(self, activity):
        pass

    def message(self, text, *, warning=False):
        self.messages.append(text)

    def open(self, workbook, *, as_new=False):
        self.opened.append(workbook)
        self.workbook = workbook

    def show(self, path):
        self.shown.append(path.read_text("utf-8"))
        return True

    def selection(self):
        return Selection(self.workbook.name, self.workbook.parent, *self.cell)

    def save_copy(self, target):
        shutil.copyfile(self.workbook, target)

    def try_functions(self):
        raise InputError(f"cannot load {Path.home()}/python.exe")

    def click(self, tag):
        run(tag, self)
        assert not self.answers, self.messages
        return self


@pytest.fixture(autouse=True)
def temporary(tmp_path, monkeypatch):
    (tmp_path / "temp").mkdir()
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path / "temp"))
    return tmp_path / "temp"


@pytest.fixture(scope="module")
def beams(tmp_path_factory):
    path = tmp_path_factory.mktemp("beams") / "beams.xlsx"
    write_template("coupling-beams", path, SI)
    return path


def test_a_name_that_is_offered_is_new(tmp_path):
    for name in ("a.xlsx", "a (2).xlsx", "a (3).xlsx"):
        (tmp_path / name).touch()
    assert {unused_name(tmp_path / name).name for name in ("a.xlsx", "a (2).xlsx")} == {"a (4).xlsx"}


def test_a_file_is_replaced_only_with_consent_and_an_input_never(tmp_path):
    source, old, other = (tmp_path / name for name in ("source.xlsx", "old.xlsx", "other.xlsx"))
    for path in (source, old, other):
        path.touch()
    user = User(source, tmp_path / "old", False, other, True)  # "old" is typed without its ending
    assert choose_target(user, "", source, [source]) == other
    assert (user.answers, len(user.messages)) == ([], 1)


@pytest.mark.parametrize(("platform", "mode"), [("win32", 0o777), ("linux", 0o700)])
def test_a_pages_folder_is_closed_to_other_users_but_not_to_an_administrators_browser(monkeypatch, platform, mode):
    modes = []
    monkeypatch.setattr(Path, "mkdir", lambda _, mode: modes.append(mode))
    monkeypatch.setattr(scratch, "sys", SimpleNamespace(platform=platform))
    scratch.lasting_folder()
    assert modes == [mode]


def test_cancelling_the_last_dialog_leaves_nothing(beams, temporary):
    assert User(workbook=beams).click("values_copy").messages == []
    assert (list(beams.parent.iterdir()), list(temporary.iterdir())) == ([beams], [])


def test_an_import_asks_again_for_a_wrong_setting_and_for_units_that_the_export_lacks(tmp_path):
    (export := tmp_path / "forces.csv").write_text(FORCES)
    wrong, right = {"fy": "60000", "Project": "Kept"}, {"fy": "60 ksi", "f'c": "35"}
    user = User([export], False, wrong, right, {"Units of the export": "kN, m"}, None).click("new_from_etabs")
    assert "fy" in user.messages[0]
    assert user.questions[1][-1].answer == "Kept"
    assert user.opened == [tmp_path / "Coupling beams.xlsx"]
    assert "no schedule of walls" in user.messages[-1]
    assert 500 in next(row for row in openpyxl.load_workbook(user.opened[0])["Forces"].values if "B1" in row)


@pytest.fixture(scope="module")
def etabs_files(tmp_path_factory):
    folder, building = tmp_path_factory.mktemp("etabs"), Building(storeys=1, beams=1, base_shear=0.4e6, cores=())
    write_export(folder / "forces.xlsx", building, SI)
    write_model(folder / "tower.e2k", building, SI)
    return folder / "forces.xlsx", folder / "tower.e2k"


def test_a_model_alone_leads_to_the_export_and_a_misspelt_case_is_asked_for_again(etabs_files, tmp_path):
    export, model = etabs_files
    wrong = {"Schedules": "Coupling", "fy": "420", "Load cases": "Quake"}
    user = User([model], True, [export], wrong, {"Load cases": ""}, tmp_path / "beams.xlsx").click("new_from_etabs")
    assert 'no case "Quake"' in user.messages[0]
    assert "beams.xlsx has 1 member: 1 OK" in user.messages[1]


def test_cancelling_one_schedule_keeps_the_other(etabs_files, tmp_path):
    user = User(list(etabs_files), {"fy": "420"}, tmp_path / "beams.xlsx").click("new_from_etabs")
    assert user.opened == [tmp_path / "beams.xlsx"]
    assert "Walls" not in user.messages[0]


def test_a_performance_schedule_takes_a_wall_schedules_steel_and_is_made_again_by_a_button(etabs_files, tmp_path):
    walls, suite = tmp_path / "walls.xlsx", tmp_path / "suite.csv"
    User(list(etabs_files), {"Schedules": "Walls", "fy": "420"}, walls).click("new_from_etabs")
    peaks = (
        f"Roof,W1,RSN{number},NonDirHist,{step},Bottom,-900,{shear},0,0,0,0"
        for number in range(11)
        for step, shear in (("Max", 300), ("Min", -300))
    )
    heading = "Story,Pier,Output Case,Case Type,Step Type,Location,P,V2,V3,T,M2,M3\n,,,,,,kN,kN,kN,kN-m,kN-m,kN-m"
    suite.write_text("\n".join([heading, *peaks]))
    wrong = {"Schedules": "Performance", "Units": "US", "fy": "420 MPa"}
    user = User([suite], False, wrong, True, [walls], {"Units": "SI"}, True, [walls], None).click("new_from_etabs")
    assert "under Units, choose SI" in user.messages[0]
    headings, row = openpyxl.load_workbook(user.opened[0], data_only=True).active.iter_rows(9, 10, values_only=True)
    cells = dict(zip(headings, row, strict=True))
    assert (cells["Mean shear (kN)"], bool(cells["Horizontal bar"])) == (300, True)
    refusal = user.click("accept_design").messages[-1]
    assert "click New from ETABS" in refusal
    assert "--" not in refusal


def test_help_tells_of_the_buttons_and_the_functions():
    (page,) = User().click("show_help").shown
    assert all(words in page for words in ("Accept design", "WALL_SCHEDULE(", "semicolons"))


@pytest.mark.parametrize("name", ["accept_design", "report", "drawings", "show_working"])
def test_a_workbook_with_nothing_of_ours_is_refused_in_plain_words(name, tmp_path):
    plain = by_hand(tmp_path / "loads.xlsx", formula_rows("1+1"))
    (message,) = User(*[None] * (name == "report"), workbook=plain).click(name).messages
    assert message.startswith(f"{BUTTONS[name].label} stopped: ")
    assert not any(words in message for words in ("scratch", "--", "fault in Corewall"))


def test_a_missing_package_is_a_message(beams, monkeypatch):
    monkeypatch.setitem(sys.modules, "corewall.workbook_templates.cad.document", None)
    assert "installer again" in User(workbook=beams).click("drawings").messages[0]


def test_working_is_that_of_the_selected_row_from_its_inputs_or_its_results(beams):
    sheet = openpyxl.load_workbook(beams, data_only=True)["Beams"]
    status = [cell.value for cell in sheet[9]].index("Status")
    for row, column in ((10, 0), (13, status + 1)):
        user = User(workbook=beams, cell=("Beams", row - 1, column)).click("show_working")
        assert f"{sheet.cell(row, 2).value} at {sheet.cell(row, 1).value}" in user.shown[0]
    assert "holds no member" in User(workbook=beams, cell=("Beams", 8, 0)).click("show_working").messages[0]


def test_working_of_a_formula_with_several_calls_is_that_of_the_one_chosen(tmp_path):
    book = by_hand(tmp_path / "a.xlsx", formula_rows('CONCRETE_EC(A2)*COUPLING_IE(1800,600,3,"NZS")', "20+5"))
    (page,) = User({"Call": "1"}, workbook=book).click("show_working").shown
    assert "23500" in page.replace(",", "")  # 4700 sqrt(25)
    assert "COUPLING_IE" not in page


def test_working_of_a_refused_formula_says_why(tmp_path):
    book = by_hand(tmp_path / "a.xlsx", formula_rows("CONCRETE_EC(5000)"))
    assert "looks like psi" in User(workbook=book).click("show_working").shown[0]


def test_modifiers_ask_what_a_panel_with_both_labels_is_and_never_replace_the_model(tmp_path):
    text = coupled('PIER "P9" SPANDREL "S1"').text
    (model := tmp_path / "pair.e2k").write_text(text)
    user = User([model], {"Code": "EC8"}, None, workbook=by_hand(tmp_path / "a.xlsx", "")).click("write_modifiers")
    user.answers = [[model], {"Both labels": "span"}, model, None]
    user.click("write_modifiers")
    assert "0 left alone" in user.messages[-1]
    assert (tmp_path / "pair modified.e2k").read_text() != text == model.read_text()


def test_the_record_of_a_failed_self_test_names_the_link_and_not_the_user(tmp_path):
    user = User(tmp_path / "record").click("self_test")
    record = (tmp_path / "record.txt").read_text()
    assert "calls Python: FAIL: InputError: cannot load (home)/python.exe" in record
    assert "saves a copy: not tried" in record
    assert "fails" in user.messages[0]


def test_the_record_lists_a_function_that_fails(tmp_path):
    class Wrong(User):
        def try_functions(self):
            book = openpyxl.load_workbook(self.workbook, data_only=True)
            book.active["C7"], book.active["D7"] = 123, "FAIL"
            book.save(self.workbook)
            return {}

    Wrong(tmp_path / "record.txt").click("self_test")
    record = (tmp_path / "record.txt").read_text()
    assert "expected value: FAIL" in record
    assert "found 123" in record


def test_a_workbook_on_the_web_has_no_folder_and_a_closed_spreadsheet_cancels():
    answer = json.dumps(["ok", "a.xlsx", "https://example.org/Documents", "S", "10", "3"])
    host = PipedHost(io.StringIO(answer + "\n"), io.StringIO())
    assert host.selection() == Selection("a.xlsx", None, "S", 9, 2)
    with pytest.raises(Cancelled):
        host.confirm("Replace it?")
