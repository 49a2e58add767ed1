"""Recalculates a workbook, and stores the new values in a copy that is otherwise the same."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import partial
from itertools import chain
from pathlib import Path
from typing import NamedTuple

from lxml import etree

from corewall.core.errors import InputError
from corewall.xl_functions.cells import Cell, Result, Rows
from corewall.xl_functions.hosts.headless.evaluator.calculator import Calculator
from corewall.xl_functions.hosts.headless.evaluator.syntax import split_qualifier
from corewall.xl_functions.hosts.headless.evaluator.values import Trimmed
from corewall.xl_functions.hosts.headless.grid.frames import Frame
from corewall.xl_functions.hosts.headless.values_copy import ValuesCopy
from corewall.xl_functions.hosts.headless.xlsx.book_reader import read_book
from corewall.xl_functions.hosts.headless.xlsx.package import Element, Package, serialised
from corewall.xl_functions.hosts.headless.xlsx.sheet_writer import SheetWriter
from corewall.xl_functions.single_call import REFUSALS
from corewall.xl_functions.support.files import replacing
from corewall.xl_functions.support.workbook_files import reading

_SUFFIXES = {"sheet.macroenabled": ".xlsm", "template.macroenabled": ".xltm", "template.main": ".xltx"}
_ROW_HEIGHT = re.compile(rb'(<row r="([0-9]{1,7})"[^>]*? ht=")([0-9]+(?:\.[0-9]+)?)(?=")')
# The elements that come before calcPr in the workbook part.
_BEFORE_SETTINGS = ("{*}sheets", "{*}functionGroups", "{*}externalReferences", "{*}definedNames")


class Problem(NamedTuple):
    """`address` is such as Beams!D7. It is a range when one reason covers a whole array."""

    address: str
    reason: str


class AddedRows(NamedTuple):
    """Plain rows that the file lacks, on a sheet with no formulas, just above its last row. They are used as if it had
    them, and written with it, which saves writing a force table only to read it back."""

    sheet: str
    first_row: int
    columns: list[list[Cell]]
    xml: Callable[[], Iterable[bytes]]


class Calculation:
    """A calculated workbook. A refused cell holds a CellError with its reason; one not calculated holds #N/A."""

    def __init__(self, package: Package, calculator: Calculator, added: Sequence[AddedRows] = ()) -> None:
        self._added = added
        self._package, self._calculator, self._book = package, calculator, calculator.book
        self.refusals = [Problem(*item) for item in calculator.refusals()]
        self.not_calculated = [Problem(*item) for item in calculator.failures()]
        # To be written: by sheet and row, in points. Only a row with a stated height is raised.
        self.least_heights: dict[str, Mapping[int, float]] = {}
        self.formula_count = len(calculator.formulas)
        self.sheet_names = [sheet.name for sheet in self._book.sheets.values()]
        self.defined_names = [name.name for name in self._book.names.values() if name.scope is None]

    def sheet_values(self, name: str) -> Rows:
        """A rectangle from A1. A blank cell is None."""
        sheet = self._book.sheets.get(name.lower())
        if sheet is None:
            raise InputError(f"{self._package.path} has no sheet {name}")
        return sheet.rows(sheet.used)

    def named_value(self, defined_name: str) -> Result:
        """One cell's value, or rows. Write a sheet's own name as Sheet!name."""
        qualifier, text, _ = split_qualifier(defined_name)
        name = self._book.find_name(text, self._book.sheets.get(qualifier.lower()))
        if name is None:
            raise InputError(f"{self._package.path} has no defined name {defined_name}")
        value = self._calculator.name_value(name)
        return value[:-1] or value[:1] if isinstance(value, Trimmed) else value

    def write(self, target: Path, values_only: bool = False) -> None:
        """With `values_only`, the formulas that need Corewall are replaced by their results."""
        self._check_suffix(target)
        with reading(self._package.path):
            changes = self._changes(values_only)
        with replacing(target) as draft:
            self._package.save(draft, changes)

    def _changes(self, values_only: bool) -> dict[str, Iterable[bytes] | None]:
        workbook = self._package.xml(self._book.part)
        before = serialised(workbook)
        changes: dict[str, Iterable[bytes] | None]
        if values_only:
            changes = ValuesCopy(self._package, self._calculator).changes(workbook)
        else:
            sheets = [sheet for sheet in self._book.sheets.values() if sheet.formulas or sheet.frames]
            changes = {sheet.part: SheetWriter(self._package, sheet).pieces() for sheet in sheets}
        for name, heights in self.least_heights.items():
            part = self._book.sheets[name.lower()].part
            if heights and (pieces := changes.get(part)) is not None:
                changes[part] = map(partial(_raised, heights), pieces)
        for rows in self._added:
            part = self._book.sheets[rows.sheet.lower()].part
            with self._package.open(part) as sheet:
                above, mark, last = sheet.read().rpartition(b"<row ")
            changes[part] = chain([above], rows.xml(), [mark + last])
        if self.not_calculated:
            _ask_for_recalculation(workbook)
        if (after := serialised(workbook)) != before:
            changes[self._book.part] = after
        return changes

    def _check_suffix(self, target: Path) -> None:
        kind = self._package.content_types().get(self._book.part.lower(), "").lower()
        suffix = next((suffix for mark, suffix in _SUFFIXES.items() if mark in kind), ".xlsx")
        if target.suffix.lower() not in (suffix, self._package.path.suffix.lower()):
            raise InputError(f"cannot write {target}: Excel opens this workbook only if its name ends in {suffix}")


def _raised(heights: Mapping[int, float], xml: bytes) -> bytes:
    def with_height(row: re.Match[bytes]) -> bytes:
        least = heights.get(int(row[2]) - 1, 0.0)
        return row[1] + f"{least:g}".encode() if least > float(row[3]) else row[0]

    return _ROW_HEIGHT.sub(with_height, xml)


def _ask_for_recalculation(workbook: Element) -> None:
    """So that Excel fills in, as it opens the file, the cells that we could not."""
    settings = workbook.find("{*}calcPr")
    if settings is None:
        settings = etree.Element(str(workbook.tag).removesuffix("workbook") + "calcPr")
        list(workbook.iterchildren(*_BEFORE_SETTINGS))[-1].addnext(settings)
    settings.set("fullCalcOnLoad", "1")


def recalculate(
    source: Path,
    on_call: Callable[[str, list[object], Result], None] | None = None,
    added: Sequence[AddedRows] = (),
    frames: Sequence[Frame] = (),
) -> Calculation:
    """`on_call` is then given each call of one of our functions, once, in the order of the sheets and their cells:
    its name, its arguments as cells, and its result."""
    package = Package(source)
    with reading(source):
        book = read_book(package)
    for rows in added:
        for column, cells in enumerate(rows.columns):
            book.sheets[rows.sheet.lower()].put_column(rows.first_row, column, cells)
    for frame in frames:
        book.sheets[frame.sheet.lower()].put_frame(frame)
    REFUSALS.clear()
    calculator = Calculator(book)
    calculator.run()
    if on_call is not None:
        for formula in calculator.formulas:
            for call in calculator.calls[formula].made:
                on_call(*call)
    return Calculation(package, calculator, added)
