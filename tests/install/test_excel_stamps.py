"""The real VBA leaves an unchanged force table in Excel. The reference is the Python API, given the whole table."""

import sys

import pytest
from pyopenvba.interpreter._objects import VBAObject, member
from pyopenvba.interpreter._values import MISSING

from corewall import xl_functions
from corewall.xl_functions.registry import functions
from corewall.xl_functions.schedules import kept
from tests.install.test_excel_calls import assert_same, new_excel
from tests.xl_functions.schedules.test_kept import beam_call, wall_call


def forget_tables():
    sys.modules["corewall.xl_functions.hosts.excel"].STAMPED_TABLES.clear()  # the simulation must import it first


class StampCell(VBAObject):
    """The interpreter's cells cannot call VBA, so this stands for one that does."""

    def __init__(self, excel, formula):
        self.cell, self.formula = excel.range("Z1"), formula

    def vba_get(self, name, *more, **named):
        if name.lower() in ("formula", "hasformula"):
            return super().vba_get(name, *more, **named)
        return self.cell.vba_get(name, *more, **named)

    @member
    def Formula(self):
        return self.formula

    @member
    def HasFormula(self):
        return self.formula.startswith("=")


class Workbook:
    def __init__(self, excel, name, given):
        self.excel, self.name, self.given = excel, name, given
        self.forces = excel.filled_range(given["forces"])
        excel.app.evaluate(f'ActiveWorkbook.Names.Add("force_table", "=Sheet1!{self.forces.vba_get("Address")}")')
        self.stamp = StampCell(excel, "=RC_TABLE_STAMP(force_table)")
        self.restamp()

    def restamp(self):
        self.stamp.cell.vba_set("Value2", self.excel.run("RC_TABLE_STAMP", self.forces))

    def change_a_force(self):
        self.given["forces"][3][6] = 2500
        self.excel.filled_range(self.given["forces"])

    def crossings(self):
        """Calculates the schedule, checks it, and says how often the table crossed."""
        names = [argument.name for argument in functions()[self.name].arguments]
        cells = self.given | {"forces": self.forces, "stamp": self.stamp}
        self.excel.windows.sent.clear()
        shown = self.excel.call(self.name, *(cells.get(name, MISSING) for name in names))
        kept.forget()
        assert_same(shown, getattr(xl_functions, self.name)(**self.given))
        assert not self.excel.messages
        return sum(sent[1 + names.index("forces")] is not None for sent in self.excel.windows.sent)


@pytest.fixture(params=[wall_call, beam_call])
def book(request, addin, tmp_path):
    excel = new_excel(addin, tmp_path)
    forget_tables()
    return Workbook(excel, *request.param())


def test_the_table_crosses_only_when_python_lacks_it(book):
    assert book.crossings() == 0
    book.given["settings"][0][1] = 30
    assert book.crossings() == 0
    book.change_a_force()
    book.restamp()
    assert book.crossings() == 0

    forget_tables()  # Python has died, or the workbook is opened another day
    book.excel.windows.crashes_to_come = 1
    assert [book.crossings(), book.crossings()] == [1, 0]


@pytest.mark.parametrize("book", [beam_call], indirect=True)
def test_a_stamp_that_may_be_stale_is_not_trusted(book):
    book.change_a_force()
    for formula in (
        book.stamp.cell.vba_get("Value2"),  # pasted as a value
        "=RC_TABLE_STAMP(A1:B2)",
        "=RC_TABLE_STAMP(nowhere)",
        "=IF(Y1,Y2,RC_TABLE_STAMP(force_table))",
        "=Y1",
    ):
        book.stamp.formula = formula
        assert book.crossings() == 1
    book.stamp.formula = "=RC_TABLE_STAMP(force_table)"
    book.excel.app.evaluate("Application").vba_set("Calculation", -4135.0)  # manual
    assert book.crossings() == 1
