"""Reads a sheet's values and formulas from its XML."""

import math
import re
from collections import defaultdict
from datetime import datetime, time, timedelta

from corewall.core.errors import InputError
from corewall.xl_functions.cells import MAX_RANGE_CELLS, Cell, CellError
from corewall.xl_functions.hosts.headless.grid.addresses import Area, column_index, read_area
from corewall.xl_functions.hosts.headless.grid.sheets import Form, Formula, Sheet
from corewall.xl_functions.hosts.headless.xlsx.package import Element, Package, is_on, rich_text, unescaped
from corewall.xl_functions.hosts.headless.xlsx.sheet_xml import SheetXml, last_row_number, numbered_cells, numbered_rows
from corewall.xl_functions.support.workbook_files import MAX_COLUMNS, MAX_ROWS

# A number, plain text or a blank, as spreadsheets write them. This reads a force table several times as fast as an
# XML parser does; a block that holds anything else goes to the parser.
_SIMPLE_CELL = re.compile(
    r'<c r="([A-Z]{1,3})([0-9]+)"(?: s="[0-9]+")?'
    r'(?:(?: t="n")?(?:><v>([^<&]+)</v></c>| ?/>|></c>)'
    r'| t="s"><v>([0-9]+)</v></c>'
    r'| t="inlineStr"><is><t>([^<&\r]+)</t></is></c>)'
)


class SheetReader:
    def __init__(self, package: Package, sheet: Sheet, strings: list[str], day_zero: datetime) -> None:
        self._package, self._sheet, self._strings, self._day_zero = package, sheet, strings, day_zero
        self._row = -1
        self._shared: dict[str, Formula] = {}
        self._sharing: list[tuple[str, Formula]] = []

    def read(self) -> None:
        sheet = self._sheet
        xml = SheetXml(self._package, sheet.part)
        try:
            for block in xml.blocks():
                if xml.prefix or not self._read_simple(block.decode()):
                    self._read_rows(xml.parse(block))
            for group, formula in self._sharing:
                first = self._shared[group]
                formula.text = first.text
                formula.offset = formula.area.top - first.area.top, formula.area.left - first.area.left
        except InputError:
            raise
        except (ValueError, LookupError) as error:
            raise self._package.damaged(f"the sheet {sheet.name} has a cell that cannot be read") from error
        sheet.xml_after_rows = xml.tail
        merged = xml.surroundings().iterfind("{*}mergeCells/{*}mergeCell")
        sheet.closed_areas += [area for cell in merged if (area := read_area(cell.get("ref", "")))]

    def _read_simple(self, block: str) -> bool:
        if "<f" in block or "hidden=" in block.replace('hidden="false"', "") or "<!" in block:
            return False
        cells = _SIMPLE_CELL.findall(block)
        if not cells or len(cells) != block.count("<c") or (last_row := last_row_number(block.encode())) is None:
            return False
        strings, texts = self._strings, dict[str, str]()
        columns: dict[str, dict[str, Cell]] = defaultdict(dict)
        for letters, row, number, index, text in cells:
            if number:
                columns[letters][row] = value = float(number)
                if value - value:  # neither infinity nor NaN gives 0
                    raise ValueError(number)
            elif index:
                columns[letters][row] = strings[int(index)]
            elif text:
                columns[letters][row] = texts.get(text) or texts.setdefault(text, unescaped(text))
        for letters, by_row in columns.items():
            self._put(column_index(letters), [int(row) - 1 for row in by_row], list(by_row.values()))
        self._row = last_row
        return True

    def _put(self, column: int, rows: list[int], values: list[Cell]) -> None:
        self._check_position(max(rows), column)
        self._check_position(min(rows), column)
        if rows == list(range(rows[0], rows[0] + len(rows))):
            self._sheet.put_column(rows[0], column, values)
            return
        self._sheet.put_column(max(rows), column, [None])
        cells = self._sheet.columns[column]
        for row, value in zip(rows, values, strict=True):
            cells[row] = value

    def _check_position(self, row: int, column: int) -> None:
        if not (0 <= row < MAX_ROWS and column < MAX_COLUMNS):
            limit = f"{MAX_ROWS:,} rows and {MAX_COLUMNS:,} columns"
            raise InputError(f"{self._package.path}: the sheet {self._sheet.name} goes past the limit of {limit}")

    def _read_rows(self, rows: Element) -> None:
        columns: dict[int, dict[int, Cell]] = defaultdict(dict)
        for number, row in numbered_rows(rows, self._row):
            self._row = number
            if is_on(row.get("hidden")):
                self._sheet.hidden_rows.add(number)
            for column, cell in numbered_cells(row):
                children = {str(child.tag).rpartition("}")[2]: child for child in cell}
                if "f" in children and self._read_formula(cell, children["f"], Area.at(number, column)):
                    continue
                if (value := self._value(cell.get("t", "n"), children)) is not None:
                    columns[column][number] = value
        for column, by_row in columns.items():
            self._put(column, list(by_row), list(by_row.values()))

    def _value(self, kind: str, children: dict[str, Element]) -> Cell:
        if "is" in children:
            return rich_text(children["is"])
        if "v" not in children:
            return None
        text = children["v"].text or ""
        if kind in ("str", "inlineStr"):
            return unescaped(text)
        if not (text := text.strip()):
            return None
        match kind:
            case "s" if int(text) >= 0:
                return self._strings[int(text)]
            case "b":
                return is_on(text.lower())
            case "e":
                return CellError(text)
            case "d" if text[2:3] == ":":
                return (datetime.combine(datetime.min, time.fromisoformat(text), None) - datetime.min) / timedelta(1)
            case "d":
                return (datetime.fromisoformat(text).replace(tzinfo=None) - self._day_zero) / timedelta(1)
            case "n" if math.isfinite(float(text)):
                return float(text)
        raise ValueError(text)

    def _read_formula(self, cell: Element, element: Element, area: Area) -> bool:
        """False for the empty element that Excel may put in the other cells of an array."""
        kind, text, form = element.get("t"), unescaped(element.text or ""), Form.PLAIN
        if not text.strip() and kind not in ("shared", "dataTable"):
            return False
        self._check_position(area.top, area.left)
        if kind in ("array", "dataTable"):
            form = (
                Form.DATA_TABLE if kind == "dataTable" else Form.DYNAMIC_ARRAY if cell.get("cm") else Form.FIXED_ARRAY
            )
            whole = read_area(element.get("ref") or area.text())
            if whole is None or whole[:2] != area[:2]:
                raise ValueError(element.get("ref"))
            if whole.size > MAX_RANGE_CELLS:
                raise InputError(f"the array formula in {whole.text()} is past the limit of {MAX_RANGE_CELLS:,} cells")
            area = whole
        formula = self._sheet.formulas[area.top, area.left] = Formula(self._sheet, text, form, area, area)
        if kind == "shared" and text.strip():
            self._shared[element.get("si", "")] = formula
        elif kind == "shared":
            self._sharing.append((element.get("si", ""), formula))
        return True
