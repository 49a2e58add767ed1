"""Puts new values into a sheet's XML. Blocks of rows that hold no formula or spill are copied as they are."""

import re
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator
from itertools import product

from lxml import etree

from corewall.xl_functions.cells import Cell, CellError
from corewall.xl_functions.hosts.headless.grid.addresses import column_index, column_letters, read_area
from corewall.xl_functions.hosts.headless.grid.frames import Frame
from corewall.xl_functions.hosts.headless.grid.sheets import Form, Formula, Sheet
from corewall.xl_functions.hosts.headless.xlsx.cell_xml import cell_ending, has_loose_space, storable_error
from corewall.xl_functions.hosts.headless.xlsx.frame_writer import FrameWriter
from corewall.xl_functions.hosts.headless.xlsx.package import Element, Package, escaped, is_on
from corewall.xl_functions.hosts.headless.xlsx.sheet_xml import (
    SheetXml,
    block_text,
    last_row_number,
    numbered_cells,
    numbered_rows,
)
from corewall.xl_functions.support.progress import announce
from corewall.xl_functions.support.workbook_files import MAX_ROWS

_DIMENSION = re.compile(rb'(<(?:[\w.-]+:)?dimension\s+ref=["\'])([^"\']*)')
_PLAIN_CELL = re.compile(r'(<c r="([A-Z]{1,3})([0-9]{1,7})"(?: s="[0-9]+")?)(?: t="(?:n|str)")?><v>[^<]*</v></c>')
_KEEP_SPACES = "{http://www.w3.org/XML/1998/namespace}space"


class SheetWriter:
    def __init__(self, package: Package, sheet: Sheet) -> None:
        self.sheet, self._package = sheet, package
        # For each row, the cells to write, each with the formula that fills it. None is a cell that a spill has left.
        self._cells: dict[int, dict[int, Formula | None]] = defaultdict(dict)
        self._row = -1

    def pieces(self) -> Iterator[bytes]:
        announce(f"Writing {self.sheet.name}")
        xml = SheetXml(self._package, self.sheet.part)
        surroundings = xml.surroundings()
        self._namespace = str(surroundings.tag).removesuffix("worksheet")
        self._column_styles = [
            (int(first) - 1, int(last), style)
            for column in surroundings.iterfind("{*}cols/{*}col")
            if (style := column.get("style", "0")) != "0"
            and (first := column.get("min", "")).isdecimal()
            and (last := column.get("max", "")).isdecimal()
        ]
        for current, formula in product((False, True), self.sheet.formulas.values()):
            top, left, bottom, right = formula.area if current else formula.stored_area
            for row in range(top, bottom):
                self._cells[row].update(dict.fromkeys(range(left, right), formula if current else None))
        frames = list(map(self._frame_writer, self.sheet.frames))
        self._rows = sorted(self._cells)
        yield _DIMENSION.sub(self._dimension, xml.head, count=1)
        for block in xml.blocks():
            written = self._block(xml, block)
            for frame in frames:
                written = frame.filled(written.decode()).encode()
            yield written
        yield self.finish_tail(xml)

    def _frame_writer(self, frame: Frame) -> FrameWriter:
        """It takes the cells inside the frame out of our hands."""
        top, left, bottom, right = frame.inside
        if frame.typed is None:
            for row in range(top, bottom):
                self._cells[row] = {at: formula for at, formula in self._cells[row].items() if not left <= at < right}
        from_formula = frame.typed is None and self.keeps(self.sheet.formulas[frame.area[:2]])
        return FrameWriter(self.sheet, frame, from_formula)

    def finish_tail(self, xml: SheetXml) -> bytes:
        return xml.tail

    def finish_formula(self, formula: Formula, element: Element) -> None:
        if formula.form is Form.DYNAMIC_ARRAY:
            element.set("ref", formula.area.text())

    def keeps(self, formula: Formula) -> bool:
        return True

    def _dimension(self, match: re.Match[bytes]) -> bytes:
        area = old = read_area(match[2].decode())
        if area is None:
            return match[0]
        for formula in self.sheet.formulas.values():
            area = area.spanning(formula.area)
        return match[0] if area == old else match[1] + area.text().encode()

    def _rows_to_write(self, after: int, last: int) -> list[int]:
        return self._rows[bisect_left(self._rows, after + 1) : bisect_left(self._rows, last + 1)]

    def _block(self, xml: SheetXml, block: bytes) -> bytes:
        previous, is_last = self._row, bool(xml.tail)
        last = last_row_number(block, xml.prefix)
        if last is not None and (plain := self._plain_block(block, MAX_ROWS if is_last else last)) is not None:
            self._row = last
            return plain
        parent = xml.parse(block)
        rows = dict(numbered_rows(parent, previous))
        self._row = max(rows, default=previous)
        wanted = self._rows_to_write(previous, MAX_ROWS if is_last else self._row)
        if missing := [row for row in wanted if row not in rows]:
            rows |= {row: etree.SubElement(parent, f"{self._namespace}row") for row in missing}
            for row, element in rows.items():
                element.set("r", str(row + 1))
            _put_in_order(parent, rows)
        for row in wanted:
            self._write_row(row, rows[row])
        return block_text(parent) if wanted else block

    def _plain_block(self, block: bytes, last: int) -> bytes | None:
        """Most of a schedule's results only replace a plain value, which needs no parser. None if any needs more."""
        left = sum(len(self._cells[row]) for row in self._rows_to_write(self._row, last))
        if not left:
            return block
        if b"<f" in block or b"<!" in block:
            return None

        def with_value(cell: re.Match[str]) -> str:
            nonlocal left
            row, column = int(cell[3]) - 1, column_index(cell[2])
            formula, value = self._cells.get(row, {}).get(column), self.sheet.cell(row, column)
            if formula is None or not self.keeps(formula):
                return cell[0]
            left -= 1
            return cell[1] + cell_ending(value, from_formula=True)

        text = _PLAIN_CELL.sub(with_value, block.decode())
        return None if left else text.encode()

    def _write_row(self, row: int, element: Element) -> None:
        cells, wanted = dict(numbered_cells(element)), self._cells.pop(row)
        if missing := [column for column, formula in wanted.items() if formula and column not in cells]:
            cells |= {column: self._new_cell(element, column) for column in missing}
            for column, cell in cells.items():
                cell.set("r", f"{column_letters(column)}{row + 1}")
            _put_in_order(element, cells)
            element.attrib.pop("spans", "")
        for column, formula in wanted.items():
            if column in cells:
                self._write_cell(cells[column], formula, row, column)

    def _new_cell(self, row: Element, column: int) -> Element:
        """It takes the format that the empty cell showed."""
        cell = etree.SubElement(row, f"{self._namespace}c", r="")
        of_column = (style for first, end, style in self._column_styles if first <= column < end)
        if style := row.get("s") if is_on(row.get("customFormat")) else next(of_column, None):
            cell.set("s", style)
        return cell

    def _write_cell(self, cell: Element, formula: Formula | None, row: int, column: int) -> None:
        kept = formula is not None and self.keeps(formula)
        for child in list(cell):
            name = str(child.tag).removeprefix(self._namespace)
            if name in ("v", "is") or (name == "f" and not kept):
                cell.remove(child)
            elif name == "f" and formula and (row, column) == formula.area[:2]:
                self.finish_formula(formula, child)
        for attribute in ("t", "vm") if kept else ("t", "vm", "cm"):
            cell.attrib.pop(attribute, "")
        if formula is not None:
            self._write_value(cell, self.sheet.cell(row, column), from_formula=kept)

    def _write_value(self, cell: Element, value: Cell, from_formula: bool) -> None:
        inline = isinstance(value, str) and not from_formula
        holder = element = etree.SubElement(cell, self._namespace + ("is" if inline else "v"))
        if isinstance(value, str):
            element = etree.SubElement(holder, f"{self._namespace}t") if inline else holder
            cell.set("t", "inlineStr" if inline else "str")
            element.text = escaped(value)
            if has_loose_space(value):
                element.set(_KEEP_SPACES, "preserve")
        elif isinstance(value, CellError):
            cell.set("t", "e")
            element.text = storable_error(value)
        elif isinstance(value, bool):
            cell.set("t", "b")
            element.text = str(int(value))
        else:
            element.text = repr(value).removesuffix(".0")
        if (extension := cell.find(f"{self._namespace}extLst")) is not None:
            cell.append(extension)


def _put_in_order(parent: Element, children: dict[int, Element]) -> None:
    others = [child for child in parent if str(child.tag).endswith("extLst")]
    parent[:] = [*(children[position] for position in sorted(children)), *others]
