"""One sheet under edit. Its rows are parsed only if they must be, since a force table has a million cells."""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from copy import deepcopy
from functools import cached_property
from typing import cast

from lxml import etree

from corewall.core.errors import InputError
from corewall.workbook_templates.revising.editing.insertion import ROWS, Insertion, copied
from corewall.workbook_templates.sheets.bulk_rows import placed_rows
from corewall.xl_functions.cells import Rows
from corewall.xl_functions.hosts.headless.grid.addresses import Area, column_letters, read_area
from corewall.xl_functions.hosts.headless.xlsx.package import Element, Package, escaped, remove, serialised
from corewall.xl_functions.hosts.headless.xlsx.sheet_xml import (
    block_text,
    last_row_number,
    numbered_cells,
    numbered_rows,
)
from corewall.xl_functions.support.workbook_files import MAX_COLUMNS

_FORMULA = re.compile(rb"<(?:[\w.-]+:)?f[\s>/]")
_ROWS_GO_HERE = "rows-go-here-5f0c1e"
_KEEP_SPACES = "{http://www.w3.org/XML/1998/namespace}space"


class SheetEdit:
    """`root` is the sheet without its rows. Rows and columns count from 0."""

    def __init__(self, package: Package, name: str, part: str, root: Element, blocks: Sequence[bytes] = ()) -> None:
        self._package, self.name, self.part, self.root, self._blocks = package, name, part, root, list(blocks)
        self.namespace = str(root.tag).removesuffix("worksheet")
        self._prefixes = cast("dict[str, str]", root.nsmap)
        self.history: list[Insertion] = []
        self._as_read = serialised(root)
        self._row_elements: dict[int, Element] = {}
        self._bulk: tuple[int, list[int], list[str], Rows] | None = None

    def now(self, axis: int, index: int) -> int:
        """Where a row or column of the sheet, as it was read, lies now."""
        for insertion in self.history:
            index = insertion.position(index) if insertion.axis == axis else index
        return index

    def area_now(self, area: Area) -> Area:
        for insertion in self.history:
            area = insertion.area(area)
        return area

    def child(self, parent: Element, tag: str, **attributes: str) -> Element:
        return etree.SubElement(parent, self.namespace + tag, attributes)

    def _parse(self, block: bytes) -> Element:
        holder = etree.Element(self.root.tag, nsmap=self._prefixes)
        holder.text = _ROWS_GO_HERE
        return self._package.parse(block.join(etree.tostring(holder).split(_ROWS_GO_HERE.encode())), self.part)

    @cached_property
    def _cells(self) -> dict[int, dict[int, Element]]:
        cells: dict[int, dict[int, Element]] = {}
        for block in self._blocks:
            for number, row in numbered_rows(self._parse(block), next(reversed(cells), -1)):
                self._row_elements[number], cells[number] = row, dict(numbered_cells(row))
        self._blocks = []
        _unshare(cells)
        return cells

    @property
    def _is_parsed(self) -> bool:
        return "_cells" in self.__dict__

    def formulas(self) -> Iterator[tuple[int, int, Element]]:
        if self._is_parsed or any(map(_FORMULA.search, self._blocks)):
            yield from _formulas_in(self._cells)

    def cell(self, row: int, column: int) -> Element | None:
        return self._cells.get(row, {}).get(column)

    def formula(self, row: int, column: int) -> Element | None:
        cell = self.cell(row, column)
        return None if cell is None else cell.find("{*}f")

    def style(self, row: int, column: int) -> str:
        cell = self.cell(row, column)
        return "0" if cell is None else cell.get("s", "0")

    def _made(self, row: int, column: int) -> Element:
        cells = self._cells.setdefault(row, {})
        if column not in cells:
            cells[column] = self.child(self.row(row), "c", r="")
        return cells[column]

    def row(self, row: int) -> Element:
        self._cells.setdefault(row, {})
        if row not in self._row_elements:
            self._row_elements[row] = etree.Element(self.namespace + "row", {"r": ""}, nsmap=self._prefixes)
        return self._row_elements[row]

    def set_style(self, row: int, column: int, style: str) -> None:
        if style != self.style(row, column):
            self._made(row, column).set("s", style)

    def put(self, row: int, column: int, value: object, style: str | None = None) -> None:
        """Text is always stored as text, whatever it starts with."""
        cell = self._made(row, column)
        cell[:] = []
        for attribute in ("t", "cm", "vm"):
            cell.attrib.pop(attribute, "")
        if style is not None:
            cell.set("s", style)
        if isinstance(value, bool):
            cell.set("t", "b")
            self.child(cell, "v").text = str(int(value))
        elif isinstance(value, int | float):
            self.child(cell, "v").text = repr(float(value)).removesuffix(".0")
        elif value is not None and (words := str(value)):
            cell.set("t", "inlineStr")
            text = self.child(self.child(cell, "is"), "t")
            text.text = escaped(words)
            if words != words.strip():
                text.set(_KEEP_SPACES, "preserve")

    def merge(self, area: Area) -> None:
        """For a sheet of our own making, whose mergeCells is there to be filled."""
        for holder in self.root.iterfind("{*}mergeCells"):
            self.child(holder, "mergeCell", ref=area.text())

    def clear(self, top: int, bottom: int, columns: Sequence[int], alone: bool) -> None:
        """Takes those cells away. `alone` says that the rows hold nothing else, so most need not be read."""
        if alone and not self._is_parsed:
            lasts = [last_row_number(block) for block in self._blocks]
            self._blocks = [
                block
                for block, before, last in zip(self._blocks, [None, *lasts], lasts, strict=False)
                if before is None or last is None or before < top or last >= bottom
            ]
        for row in [row for row in self._cells if top <= row < bottom]:
            for column in columns:
                self._cells[row].pop(column, None)
            if alone or not self._cells[row]:
                del self._cells[row], self._row_elements[row]
            else:
                self._row_elements[row].attrib.pop("hidden", "")  # a filter hid other data

    def put_many(self, top: int, columns: list[int], styles: list[str], rows: Rows) -> None:
        """Into cells that were cleared, with `columns` in order. No row or column can be inserted afterwards."""
        self._bulk = top, columns, styles, rows

    def move_cells(self, insertion: Insertion) -> None:
        if self._bulk:
            raise InputError(f"the forces share the sheet {self.name} with another table: give them their own sheet")
        cells, at = self._cells, insertion.position
        if insertion.axis == ROWS:
            self._cells = {at(row): found for row, found in cells.items()}
            self._row_elements = {at(row): element for row, element in self._row_elements.items()}
        else:
            self._cells = {row: {at(column): cell for column, cell in found.items()} for row, found in cells.items()}
            self._set_columns({at(column): element for column, element in self._columns().items()})
        in_use = [*self._cells] if insertion.axis == ROWS else [max(row, default=0) for row in self._cells.values()]
        if max(in_use, default=0) >= insertion.limit:
            raise InputError(f"the sheet {self.name} has no room: cells would be pushed off its edge")
        for row, column, formula in list(_formulas_in(self._cells)):
            if old := read_area(formula.get("ref", "")):
                area = insertion.area(old)
                formula.set("ref", area.text())
                if area[:2] != (row, column):  # the array grew upwards, and its formula stays in its first cell
                    self._cells.setdefault(area.top, {})[area.left] = self._cells[row].pop(column)
                    self.set_style(row, column, self.style(area.top, area.left))
            for attribute in ("r1", "r2") if formula.get("t") == "dataTable" else ():
                if attribute in formula.attrib:
                    formula.set(attribute, insertion.address(formula.get(attribute, "")))
        self.history.append(insertion)

    def copy_row(self, source: int, neighbour: int, targets: range) -> None:
        """Its formats, and the formulas that it shares with its neighbour, since those were filled down."""
        if source not in self._cells:
            return
        styles = {column: cell.get("s", "0") for column, cell in self._cells[source].items()}
        filled = {}
        for column in styles:
            own, other = self.formula(source, column), self.formula(neighbour, column)
            text = own.text if own is not None and own.get("t", "normal") == "normal" else None
            if text and other is not None and copied(text, neighbour - source, 0) == other.text:
                filled[column] = text
        shown = {key: value for key, value in self.row(source).items() if key not in ("hidden", "collapsed")}
        for row in targets:
            self.row(row).attrib.update(shown)
            for column, style in styles.items():
                self.set_style(row, column, style)
            for column, text in filled.items():
                self.child(self._made(row, column), "f").text = copied(text, row - source, 0)

    def _columns(self) -> dict[int, Element]:
        return {
            column: element
            for element in self.root.iterfind("{*}cols/{*}col")
            for column in range(int(element.get("min", "1")) - 1, int(element.get("max", "1")))
        }

    def _set_columns(self, columns: Mapping[int, Element]) -> None:
        holder = self.root.find("{*}cols")
        if holder is None and columns:
            holder = etree.Element(self.namespace + "cols")
            next(self.root.iterfind("{*}sheetData")).addprevious(holder)
        runs: list[Element] = []
        for column in sorted(column for column in columns if column < MAX_COLUMNS):
            if columns.get(column - 1) is not columns[column]:
                runs.append(deepcopy(columns[column]))
                runs[-1].set("min", str(column + 1))
            runs[-1].set("max", str(column + 1))
        if holder is not None:
            holder[:] = runs

    def unfold(self, columns: Collection[int]) -> None:
        """Shows those that are folded away in an outline. One that the user has simply hidden stays so."""
        every = self._columns()
        shown = {c: deepcopy(every[c]) for c in every.keys() & set(columns) if every[c].get("outlineLevel", "0") != "0"}
        for element in shown.values():
            element.attrib.pop("hidden", "")
        if shown:
            self._set_columns(every | shown)

    def set_widths(self, widths: Mapping[int, float]) -> None:
        made = {c: etree.Element(self.namespace + "col", width=str(w), customWidth="1") for c, w in widths.items()}
        self._set_columns(self._columns() | made)

    @property
    def is_changed(self) -> bool:
        return self._is_parsed or serialised(self.root) != self._as_read

    def pieces(self) -> Iterator[bytes]:
        if self._is_parsed:
            self._set_dimension()
        next(self.root.iterfind("{*}sheetData")).text = _ROWS_GO_HERE
        head, _, tail = serialised(self.root)[0].partition(_ROWS_GO_HERE.encode())
        yield head
        yield from self._rows_xml() if self._is_parsed else self._blocks
        yield tail

    def _set_dimension(self) -> None:
        bottom = max(self._cells, default=0) + 1
        right = max((max(row, default=0) for row in self._cells.values()), default=0) + 1
        if self._bulk:
            top, columns, _, rows = self._bulk
            bottom, right = max(bottom, top + len(rows)), max(right, columns[-1] + 1)
        for dimension in self.root.iterfind("{*}dimension"):
            dimension.set("ref", Area(0, 0, bottom, right).text())

    def _rows_xml(self) -> Iterator[bytes]:
        top, columns, styles, rows = self._bulk or (0, [], [], [])
        yield self._text_of([row for row in self._cells if row < top])
        last = top - 1
        for block in placed_rows(top, rows, columns, styles) if rows else ():
            first, last = last + 1, last_row_number(block) or 0
            if self.root.prefix:
                block = block.replace(b"<row ", b'<row xmlns="%s" ' % self.namespace.strip("{}").encode())
            if not self._cells.keys().isdisjoint(range(first, last + 1)):
                for number, row in numbered_rows(self._parse(block), first - 1):
                    self._cells.setdefault(number, {}).update(numbered_cells(row))
                block = self._text_of(range(first, last + 1))
            yield block
        yield self._text_of([row for row in self._cells if row > last])

    def _text_of(self, numbers: Sequence[int]) -> bytes:
        holder = self._parse(b"")
        for number in sorted(numbers):
            row, cells = self.row(number), self._cells[number]
            row.set("r", str(number + 1))
            row.attrib.pop("spans", "")
            for column, cell in cells.items():
                cell.set("r", f"{column_letters(column)}{number + 1}")
            row[:] = [*(cells[column] for column in sorted(cells)), *row.iterfind("{*}extLst")]
            holder.append(row)
        return block_text(holder)


def _formulas_in(cells: Mapping[int, Mapping[int, Element]]) -> Iterator[tuple[int, int, Element]]:
    for row, found in cells.items():
        for column, cell in found.items():
            for formula in cell.iterchildren("{*}f"):
                yield row, column, formula


def _unshare(cells: Mapping[int, Mapping[int, Element]]) -> None:
    """A shared formula's text stands in its first cell only, and would not suit those that an insertion moves."""
    shared = [found for found in _formulas_in(cells) if found[2].get("t") == "shared"]
    firsts = {formula.get("si"): (row, column, formula.text) for row, column, formula in shared if formula.text}
    for row, column, formula in shared:
        top, left, text = firsts[formula.get("si")]
        formula.text = formula.text or copied(text, row - top, column - left)
        for attribute in ("t", "ref", "si"):
            formula.attrib.pop(attribute, "")
    for _, _, formula in list(_formulas_in(cells)):
        if not formula.text and formula.get("t") != "dataTable":  # Excel may put one in each cell of an array
            remove(formula)
