"""Clicks every button in the table of buttons, as a user who takes what each dialog offers. Runs under Wine."""

import os
import shutil
import tempfile
import time
from fnmatch import fnmatch
from pathlib import Path
from typing import NamedTuple

import xlsxwriter
from installed_excel import BEAM, installed_excel
from python_calamine import CalamineWorkbook

from corewall.core.units import SI
from corewall.install.actions.buttons import BUTTONS
from corewall.workbook_templates.examples.export import Building, write_export
from corewall.workbook_templates.examples.model_file import write_model
from corewall.xl_functions.cells import CellError
from tests.install.excel_desk import Desk, Thing

DOCUMENTS = Path.home() / "Documents"
JOB = DOCUMENTS / "Tower 壁"
EXPORT, MODEL, FORMULA = JOB / "export.xlsx", JOB / "model.e2k", JOB / "formula.xlsx"
BROWSER, BROWSED = Path(r"C:\proof\browser.cmd"), Path(r"C:\proof\browsed.txt")
TYPED = {"fy": "420 MPa", "Code": "ACI318-19-ELASTIC"}  # by the label of a question that offers no answer
FAILURES = (" stopped: ", "button failed", "ended unexpectedly", "could not start", "cannot reach Python", "test fails")
MOST_QUESTIONS = 100
SHOWS_A_PAGE = ("show_working", "report")
NEEDS_NO_SCHEDULE = ("write_modifiers", "self_test")
CLICKED_AGAIN_ON_ITS_RESULT = ("write_modifiers",)
SELECTED_ROW = 10  # of a schedule's first member


class Outcome(NamedTuple):
    messages: list[str]
    files: list[Path]

    @property
    def is_good(self):
        return self.files and not any(failure in message for message in self.messages for failure in FAILURES)


class WillingUser(Desk):
    def __init__(self, excel):
        super().__init__(excel)
        self.application.members["getopenfilename"] = self._choose

    def _choose(self, kinds, *_):
        patterns = kinds.rpartition(",")[2].split(";")
        return [path for path in (EXPORT, MODEL) if any(fnmatch(path.name, pattern) for pattern in patterns)]

    def _answer(self, question, offered):
        self.asked.append(question)
        if len(self.asked) > MOST_QUESTIONS:
            return False  # the action wants an answer that TYPED lacks
        return offered or TYPED.get(question.split("\n")[0], "")

    def press(self, tag, callback="CorewallAction"):
        self.asked.clear()
        before, began = files_of_the_user(), time.monotonic()
        outcome = Outcome(self.click(tag, callback=callback), sorted(files_of_the_user() - before))
        names = [path.name for path in outcome.files]
        print(f"{tag}, {time.monotonic() - began:.0f} s: {names[:6]} {str(outcome.messages)[:700]}")
        for path in outcome.files:
            assert path.stat().st_size, f"{path} is empty"
            if path.suffix == ".xlsx":
                with CalamineWorkbook.from_path(path) as book:
                    assert book.get_sheet_by_index(0).to_python(), f"{path} is blank"
        return outcome


def temporary_folders():
    return list(Path(tempfile.gettempdir()).glob("corewall-*"))


def files_of_the_user():
    pages = (page for folder in temporary_folders() for page in folder.glob("*.html"))
    return {path for path in (*DOCUMENTS.rglob("*"), *pages) if path.is_file()}


def lay_out_the_job():
    shutil.rmtree(DOCUMENTS, ignore_errors=True)
    JOB.mkdir(parents=True)
    building = Building(storeys=3, beams=1, base_shear=1.5e6)
    write_export(EXPORT, building, SI)
    write_model(MODEL, building, SI)
    with xlsxwriter.Workbook(FORMULA) as book:
        book.add_worksheet("Sheet1").write_formula(f"A{SELECTED_ROW}", '=COUPLING_IE(1800,600,3,"NZS")')
    BROWSER.write_text(f"@echo shown> {BROWSED}\n")
    os.environ["BROWSER"] = str(BROWSER)


def first_sheet(path):
    with CalamineWorkbook.from_path(path) as book:
        return book.sheet_names[0]


def works_on(user, name, workbook, again=True):
    BROWSED.unlink(missing_ok=True)
    content = workbook.read_bytes()
    user.bring_forward(workbook, first_sheet(workbook), SELECTED_ROW)
    outcome = user.press(name)
    assert workbook.read_bytes() == content, f"{name} changed the open workbook's file"
    if outcome.is_good and again and name in CLICKED_AGAIN_ON_ITS_RESULT:
        return works_on(user, name, outcome.files[0], again=False)
    return outcome.is_good and (name not in SHOWS_A_PAGE or BROWSED.exists())


def ask_why_refused(excel):
    def calculate():
        assert isinstance(excel.call(BEAM[0], -5, *BEAM[2:]), CellError)

    excel.pretend("ActiveCell", Thing(HasArray=False, Row=1, Column=1, Calculate=calculate))
    excel.click("CorewallWhyRefused")
    assert "-5" in excel.messages[-1], excel.messages[-1]


lay_out_the_job()
with installed_excel() as excel:
    ask_why_refused(excel)
    user = WillingUser(excel)
    assert user.press("quick-check US", "CorewallNewWorkbook").messages == []
    assert [path.name for path, _ in user.opened] == ["quick-check.xlsx"]
    schedules = user.press("new_from_etabs")
    assert schedules.is_good and len(schedules.files) == 2, schedules
    failing = []
    for name in (name for name in BUTTONS if name != "new_from_etabs"):
        workbooks = [FORMULA] if name in NEEDS_NO_SCHEDULE else schedules.files + [FORMULA] * (name == "show_working")
        failing += [f"{name} on {workbook.name}" for workbook in workbooks if not works_on(user, name, workbook)]
    assert not failing, f"These buttons gave no result: {failing}. If one needs more of its user, add it to this file."
    assert excel.windows.starts == 1
    left = [folder for folder in temporary_folders() if not (folder / "working.html").exists()]
    assert not left, left
