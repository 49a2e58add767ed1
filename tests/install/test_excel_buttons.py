"""The ribbon's VBA, through CallUDF, to the real process of an action. Excel's dialogs and cells are stand-ins."""

import io
import os
import shutil
import sys
from pathlib import Path

import openpyxl
import pytest
from pyopenvba.exceptions import VBARuntimeError
from pyopenvba.interpreter._values import VBAErrorValue

from corewall.install.actions.scratch import scratch_folder
from tests.install.excel_desk import Desk, Several, Thing
from tests.install.simulated_excel import com_server
from tests.install.test_excel_calls import BEAM, new_excel

ACTIONS = "corewall.install.excel.ribbon_actions"
RELEASED_BEAMS = next((Path(__file__).parents[1] / "promises/workbooks").rglob("*coupling-beams*.xlsx"))


@pytest.fixture
def temporary(tmp_path, monkeypatch):
    folder = tmp_path / "temp"
    folder.mkdir()
    monkeypatch.setenv("TMPDIR", str(folder))
    monkeypatch.setattr("tempfile.tempdir", str(folder))
    return folder


@pytest.fixture
def desk(addin, tmp_path, temporary):
    return Desk(new_excel(addin, tmp_path))


def texts(content):
    return " ".join(str(cell) for row in openpyxl.load_workbook(io.BytesIO(content)).active.values for cell in row)


def test_a_new_workbook_has_the_chosen_units_and_leaves_no_folder(desk, temporary):
    assert desk.click("quick-check US", callback="CorewallNewWorkbook") == []
    assert "Units: US" in texts(desk.opened[0][1])
    assert list(temporary.iterdir()) == []
    assert desk.application.members["statusbar"] is False


def test_a_button_asks_again_for_a_bad_answer_and_opens_its_result(desk, tmp_path):
    source = Path(shutil.copy(RELEASED_BEAMS, tmp_path / "Zoë's 壁.xlsx"))
    desk.bring_forward(source)
    refusal, ending = desk.click("add_rows", "many", "3", None)
    assert "whole number" in refusal
    assert "Added 3 rows" in ending
    assert desk.opened[0][0] == tmp_path / "Zoë's 壁 (2).xlsx"
    assert source.read_bytes() == RELEASED_BEAMS.read_bytes()


def test_a_cancelled_dialog_ends_without_a_word_and_no_workbook_is_explained(desk):
    assert desk.click("new_from_etabs", False) == []
    assert "open a workbook first" in desk.click("values_copy")[0]


def test_an_action_that_dies_is_only_a_message(desk, monkeypatch):
    desk.excel.call(*BEAM)
    monkeypatch.setattr(sys, "executable", shutil.which("false"))
    assert ["ended unexpectedly" in message for message in desk.click("report")] == [True]
    assert desk.excel.call(*BEAM) == pytest.approx(0.35)
    assert len(desk.excel.windows.started) == 1


def test_a_call_that_raises_does_not_restart_a_healthy_python(desk, monkeypatch):
    real = com_server().CallUDF

    def call(module, name, given):
        if module == ACTIONS:
            raise VBARuntimeError(1000, "ImportError: DLL load failed")
        return real(module, name, given)

    monkeypatch.setattr(com_server(), "CallUDF", call)
    assert ["DLL load failed" in message for message in desk.click("report")] == [True]
    assert desk.excel.call(*BEAM) == pytest.approx(0.35)
    assert len(desk.excel.windows.started) == 1


def test_the_released_addin_is_still_answered_and_its_old_folders_go(temporary, monkeypatch):
    first, problem = com_server().CallUDF(ACTIONS, "new_workbook", ("quick-check US",))
    assert ("Units: US" in texts(Path(first).read_bytes()), problem) == (True, "")
    os.utime(Path(first).parent, (0, 0))
    monkeypatch.setitem(sys.modules, "corewall.workbook_templates.catalogue", None)
    assert "catalogue" in com_server().CallUDF(ACTIONS, "new_workbook", ("quick-check US",))[1]
    with scratch_folder():
        assert not Path(first).exists()


class Cell(Thing):
    """`entered` lists how it was entered again. `late` is a value that it shows only once it is calculated."""

    def __init__(self, formula, value=1.0, *, array=False, modern=True, late=None, locked=False):
        super().__init__(Formula=formula, FormulaArray=formula, Value2=value, HasArray=array, Address="$A$1")
        self.entered, self.locked = [], locked
        self.members |= {"currentarray": self, "cells": lambda *_: self, **({"formula2": formula} if modern else {})}
        self.members["calculate"] = lambda: self.members.update(value2=late or value)
        self.members["replace"] = lambda *_: self.entered.append("Replace")

    def vba_get(self, name, args=(), named=None):
        value = self.members.get(name.lower())
        return value if isinstance(value, VBAErrorValue) else super().vba_get(name, args, named)

    def vba_set(self, name, value, *more, **named):
        if self.locked:
            raise VBARuntimeError(1004, "The sheet is protected")
        assert value == self.members["formula"].replace("_xludf.", "")
        self.entered.append(name)


def opened_with(desk, *cells):
    sheet = Thing(UsedRange=Thing(SpecialCells=lambda *_: Thing(Cells=Several(cells))))
    book = Thing(Name="tower.xlsx", Saved=True, Worksheets=Several([sheet]), LinkSources=None)
    desk.excel.app.add_module("Sub Opened(book)\nCorewallNames.Mend book\nEnd Sub", name="Trial")
    desk.excel.run("Opened", book)
    return [cell.entered for cell in cells]


UNKNOWN = VBAErrorValue(2029)


def test_formulas_that_show_name_are_entered_again_each_in_its_own_form(desk):
    assert opened_with(
        desk,
        Cell("=WALL_SCHEDULE(A9:Q49)", UNKNOWN),
        Cell("=_xludf.CONCRETE_EC(30)", UNKNOWN, modern=False),
        Cell("=COUPLING_IE(A1:A3,600)", UNKNOWN, array=True),
        Cell(f"=COUPLING_IE({'1+' * 200}1,600)", UNKNOWN, array=True),
        Cell('=IF(ISERROR(RC_VERSION()),"not loaded","")', "not loaded"),
        Cell("=MY_WALL_MACRO(1)", UNKNOWN),
        Cell("=SUM(force_table)"),
    ) == [["Formula2"], ["Formula"], ["FormulaArray"], ["Replace"], ["Formula2"], [], []]
    assert (desk.excel.messages, desk.excel.windows.started) == ([], [])


@pytest.mark.parametrize(("late", "entered"), [(UNKNOWN, ["Formula2"]), (None, [])])
def test_a_saved_value_does_not_hide_an_unknown_name_and_a_sound_workbook_is_left_alone(desk, late, entered):
    assert opened_with(desk, Cell("=CONCRETE_EC(30)", late=late)) == [entered]


def test_a_formula_that_cannot_be_entered_again_is_told(desk):
    opened_with(desk, Cell("=CONCRETE_EC(30)", UNKNOWN, locked=True))
    assert ["Unprotect" in message for message in desk.excel.messages] == [True]
