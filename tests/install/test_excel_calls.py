"""The real VBA wrappers, through xlwings' real CallUDF, against the Python API. Nothing here runs Excel."""

import shlex
import subprocess
import sys
from pathlib import Path

import pytest
from pyopenvba.exceptions import VBARuntimeError
from pyopenvba.interpreter._objects import VBAObject, member, method
from pyopenvba.interpreter._values import EMPTY, MISSING, NOTHING

from corewall import xl_functions
from corewall.install.excel.configuration import DLL_NAMES, Configuration
from corewall.xl_functions.cells import CellError, is_range
from corewall.xl_functions.registry import functions
from tests.install.simulated_excel import Excel, python_to_com

VALUE, NOT_AVAILABLE, DIVISION = CellError("#VALUE!"), CellError("#N/A"), CellError("#DIV/0!")
BEAM = ("COUPLING_IE", 1800, 600, 3, "NZS")  # 0.7 / (1.7 + 2.7 / 9) = 0.35


def new_excel(addin, folder):
    (folder / "Corewall").mkdir()
    for name in DLL_NAMES:
        (folder / name).touch()
    (folder / "Corewall/excel.conf").write_bytes(Configuration(Path(sys.executable), folder).to_bytes())
    return Excel(addin, folder)


@pytest.fixture
def excel(addin, tmp_path):
    return new_excel(addin, tmp_path)


@pytest.fixture(scope="module")
def shared_excel(addin, tmp_path_factory):
    return new_excel(addin, tmp_path_factory.mktemp("excel"))


class Recalculating(VBAObject):
    """The interpreter's cells cannot call VBA, so this stands for the application, or for a cell in a spill."""

    def __init__(self, formula, row=0):
        self.formula, self.row = formula, row

    @method
    def Calculate(self):
        self.formula()

    @method
    def CalculateFull(self):
        self.formula()

    @member
    def SpillParent(self):
        return Recalculating(self.formula) if self.row else NOTHING

    @member
    def HasArray(self):
        return False

    @member
    def Row(self):
        return 7.0 + self.row

    @member
    def Column(self):
        return 3.0


def from_python_api(name, given):
    try:
        return getattr(xl_functions, name)(*given)
    except xl_functions.InputError:
        return VALUE


def assert_same(shown, expected):
    """Long text is cut short in a table that also holds numbers or errors."""
    if isinstance(expected, list):
        for shown_part, expected_part in zip(shown, expected, strict=True):
            assert_same(shown_part, expected_part)
    elif isinstance(expected, str) and len(expected) > 255 and shown != expected:
        assert shown == expected[:243] + " [cut short]"
    else:
        assert shown == expected
        assert isinstance(shown, bool) == isinstance(expected, bool)


def variations(function):
    """The example, then with each argument in turn blank or an error, then with a column for each single value."""
    example = list(function.example.arguments)
    yield example
    for i, value in enumerate(example):
        for spoilt in (None, DIVISION):
            yield [*example[:i], spoilt, *example[i + 1 :]]
        if function.arguments[i].broadcasts and not is_range(value):
            yield [*example[:i], [[value], [None], [NOT_AVAILABLE], ["nonsense"]], *example[i + 1 :]]


@pytest.mark.parametrize("name", functions())
def test_every_wrapper_matches_the_python_api(shared_excel, name):
    example = functions()[name].example.arguments
    shared_excel.app.evaluate("ActiveSheet.UsedRange").vba_get("Clear")  # the interpreter slows with every cell in use
    example_ranges = [shared_excel.filled_range(value, 501 + 500 * i) for i, value in enumerate(example)]
    for given in variations(functions()[name]):
        expected = from_python_api(name, given)
        literals = [MISSING if value is None else value for value in given]
        assert_same(shared_excel.call(name, *literals), expected)
        ranges = [  # at most one argument differs from the example
            area if value is usual else shared_excel.filled_range(value)
            for value, usual, area in zip(given, example, example_ranges, strict=True)
        ]
        assert_same(shared_excel.call(name, *ranges), expected)
    assert not shared_excel.messages


@pytest.mark.parametrize("name", functions())
def test_every_wrapper_gives_its_example_and_passes_each_argument_in_order(shared_excel, name):
    function = functions()[name]
    result = shared_excel.call(name, *function.example.arguments)
    row, column = function.example.at
    expected = function.example.expected
    shown = result[row][column] if isinstance(result, list) else result
    assert shown == (expected if isinstance(expected, str) else pytest.approx(expected, rel=1e-3))
    markers = [f"argument {i}" for i in range(len(function.arguments))]
    shared_excel.call(name, *markers)
    assert shared_excel.windows.sent[-1] == (name, *markers)


def test_one_row_stays_one_row_and_newer_errors_pass_through(excel):
    result = excel.call("COUPLING_IE", [1800, CellError("#SPILL!"), -1], 600, 3, "NZS")
    assert result == [[pytest.approx(0.35), CellError("#SPILL!"), VALUE]]


@pytest.mark.parametrize("impostor", ["#N/A", "2042", "-2146826246", 2042.0, -2146826246.0])
def test_no_text_or_number_is_taken_for_an_error(excel, monkeypatch, impostor):
    monkeypatch.setattr("corewall.xl_functions.hosts.excel.call", lambda name, given: given[0])
    assert excel.call("CONCRETE_EC", impostor) == impostor
    assert excel.call("CONCRETE_EC", [[impostor], [NOT_AVAILABLE]]) == [[impostor], [NOT_AVAILABLE]]


def test_long_text_is_whole_in_a_table_of_text_and_marked_as_cut_elsewhere(excel, monkeypatch):
    def echo(name, given):
        return list(map(list, given[0])) if isinstance(given[0], tuple) else given[0]

    monkeypatch.setattr("corewall.xl_functions.hosts.excel.call", echo)
    long = "x" * 300
    texts = excel.run("CONCRETE_EC", [[long, "a"]])
    assert (texts.element_type, texts.items) == ("String", [long, "a"])
    assert excel.call("CONCRETE_EC", [[long, "y" * 255, 1]]) == [["x" * 243 + " [cut short]", "y" * 255, 1]]
    assert excel.call("CONCRETE_EC", long) == long


@pytest.fixture
def whole_values(monkeypatch):
    """Unlike Excel, the interpreter reads only the used part of a range, which would do our trimming for us."""
    monkeypatch.setattr("pyopenvba.apps.excel._model.Range.bounded", lambda self: self.first)


def test_whole_columns_are_trimmed_alike_even_on_different_sheets(excel, whole_values):
    excel.filled_range([[1800], [1800], [1800]])
    depths = excel.app.evaluate('Worksheets.Add.Range("B:B")')
    excel.filled_range([[None, 600]] * 5)
    spans = excel.app.evaluate('Worksheets("Sheet1").Range("A:A")')
    assert excel.call("COUPLING_IE", spans, depths, 3, "NZS") == [[pytest.approx(0.35)]] * 3 + [[VALUE]] * 2


def test_columns_that_start_on_different_rows_are_not_made_to_fit(excel, whole_values):
    excel.filled_range([[1800, 600]] * 4)
    assert excel.call("COUPLING_IE", excel.range("A:A"), excel.range("B2:B1048576"), 3, "NZS") == VALUE
    assert [len(cells) for cells in excel.windows.sent[-1][1:3]] == [4, 3]


def test_an_empty_column_gives_blanks(excel, whole_values):
    assert excel.call("CONCRETE_EC", excel.range("A:A")) == [[""], [""]]


def test_a_range_of_several_areas_is_not_read_as_its_first(excel):
    excel.filled_range([[25, None, 30]] * 2)
    assert excel.call("CONCRETE_EC", excel.range("A1:A2,C1:C2")) == CellError("#REF!")


def test_one_python_serves_every_workbook_and_none_can_choose_it(excel):
    excel.sheet.sheet.vba_set("Name", "corewall.conf")
    excel.filled_range([["INTERPRETER_WIN", "another.exe"]])
    excel.call(*BEAM)
    excel.app.add_workbook()
    excel.call(*BEAM)
    assert [shlex.split(command)[0] for command in excel.windows.started] == [sys.executable]


def test_the_command_that_excel_runs_reaches_the_server_and_ignores_the_current_folder(excel, tmp_path):
    excel.call(*BEAM)
    for name in ("numpy", "xlwings", "corewall"):
        (tmp_path / f"{name}.py").write_text("raise SystemExit('imported from the current folder')")
    done = subprocess.run(shlex.split(excel.windows.started[0]), cwd=tmp_path, capture_output=True, text=True)
    assert "xlwings.serve(class_id)" in done.stderr  # which only Windows can carry out


def test_a_python_that_dies_is_restarted_without_a_word(excel):
    excel.call(*BEAM)
    excel.windows.crashes_to_come = 1
    assert excel.call(*BEAM) == pytest.approx(0.35)
    assert (len(excel.windows.started), excel.messages) == (2, [])


def test_a_python_that_keeps_dying_is_restarted_once(excel):
    excel.windows.crashes_to_come = 99
    assert [excel.call(*BEAM) for _ in range(5)] == [NOT_AVAILABLE] * 5
    assert (len(excel.windows.started), len(excel.messages)) == (2, 1)


def test_a_failed_start_is_tried_once_and_told_once_until_the_user_restarts(excel):
    excel.windows.start_problem = "Python process exited"
    assert [excel.call(*BEAM) for _ in range(5)] == [NOT_AVAILABLE] * 5
    assert (len(excel.windows.started), len(excel.messages)) == (1, 1)
    assert "Python process exited" in excel.messages[0]
    excel.windows.start_problem = ""
    excel.pretend("Application", Recalculating(lambda: excel.call(*BEAM)))
    excel.click("CorewallRestart")
    assert excel.windows.sent[-1][:5] == BEAM
    assert "restarted" in excel.messages[-1]


@pytest.mark.parametrize(("lost", "cause"), [("*/excel.conf", "File not found"), ("*.dll", "Could not load")])
def test_a_missing_file_is_told_once(excel, tmp_path, lost, cause):
    for path in tmp_path.glob(lost):
        path.unlink()
    assert [excel.call(*BEAM) for _ in range(3)] == [NOT_AVAILABLE] * 3
    assert [cause in message for message in excel.messages] == [True]


@pytest.mark.parametrize(
    ("depth", "row", "answer"),
    [(-1, 0, "h = -1"), ([[-1], [-2]], 1, "h = -2"), (DIVISION, 0, "holds #DIV/0!"), (600, 0, "refused nothing")],
)
def test_the_ribbon_says_why_the_selected_cell_was_refused(excel, depth, row, answer):
    excel.call("CONCRETE_EC", -5)
    excel.pretend("ActiveCell", Recalculating(lambda: excel.call("COUPLING_IE", 1800, depth, 3, "NZS"), row))
    excel.click("CorewallWhyRefused")
    assert answer in excel.messages[-1]
    assert excel.messages[-1].count(" = -") <= 1


def test_the_ribbon_does_not_blame_a_plain_cell_for_an_earlier_refusal(excel):
    excel.call("CONCRETE_EC", -5)
    excel.click("CorewallWhyRefused")
    assert "does not call" in excel.messages[-1]


class Colleagues(VBAObject):
    def __init__(self, links, protected=False):
        self.links, self.protected, self.changed = links, protected, []

    @member
    def Name(self):
        return "tower.xlsx"

    @method
    def LinkSources(self, kind):
        return python_to_com(self.links) if self.links else EMPTY

    @method
    def ChangeLink(self, old, new, kind):
        if self.protected:
            raise VBARuntimeError(1004, "The sheet is protected")
        self.changed.append((old, new))


def test_only_links_to_other_copies_of_the_addin_are_changed(excel):
    name, ours = excel.app.evaluate("ThisWorkbook.Name"), excel.app.evaluate("ThisWorkbook.FullName")
    theirs = [f"C:\\Users\\Zoë\\XLSTART\\{name.upper()}", f"file:///C:/XLSTART/{name}"]
    book = Colleagues([ours, "C:\\loads.xlsx", f"C:\\not{name}", *theirs])
    excel.run("CorewallRelink", book)
    excel.run("CorewallRelink", Colleagues([]))
    assert (book.changed, excel.messages) == ([(link, ours) for link in theirs], [])
    excel.run("CorewallRelink", Colleagues(theirs, protected=True))
    assert ["Unprotect" in message for message in excel.messages] == [True]
