"""A sheet in memory: its values by column, and its formulas."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from enum import Enum, auto

from corewall.core.errors import InputError
from corewall.xl_functions.cells import Cell, Rows
from corewall.xl_functions.hosts.headless.grid.addresses import Area, full_address
from corewall.xl_functions.hosts.headless.grid.frames import Frame
from corewall.xl_functions.support.workbook_files import MAX_SHEET_CELLS


class Form(Enum):
    PLAIN = auto()
    FIXED_ARRAY = auto()
    DYNAMIC_ARRAY = auto()
    DATA_TABLE = auto()


@dataclass(eq=False, slots=True)
class Formula:
    """`area` is what it fills now, and `stored_area` what it filled in the file. A shared formula's `text` was
    written for another cell, and this one lies `offset` rows and columns from there."""

    sheet: "Sheet"
    text: str
    form: Form
    area: Area
    stored_area: Area
    offset: tuple[int, int] = (0, 0)

    @property
    def address(self) -> str:
        return full_address(self.sheet.name, self.area)


@dataclass(eq=False)
class Sheet:
    name: str
    part: str = ""
    columns: dict[int, list[Cell]] = field(default_factory=dict)
    formulas: dict[tuple[int, int], Formula] = field(default_factory=dict)
    hidden_rows: set[int] = field(default_factory=set)
    # Merged cells and tables, which nothing can spill into.
    closed_areas: list[Area] = field(default_factory=list)
    xml_after_rows: bytes = b""
    frames: list[Frame] = field(default_factory=list)
    _cells_held: int = 0

    @property
    def used(self) -> Area:
        """From A1 to the last row and column that hold, or have held, a value."""
        return Area(0, 0, max(map(len, self.columns.values()), default=0), max(self.columns, default=-1) + 1)

    def depth(self, area: Area) -> int:
        """How many rows are in use in the columns of `area`."""
        return max((len(cells) for i, cells in self.columns.items() if area.left <= i < area.right), default=0)

    def cell(self, row: int, column: int) -> Cell:
        cells = self.columns.get(column, ())
        return cells[row] if row < len(cells) else None

    def count_filled(self, area: Area) -> int:
        parts = (cells[area.top : area.bottom] for at, cells in self.columns.items() if area.left <= at < area.right)
        return sum(len(part) - part.count(None) for part in parts)

    def rows(self, area: Area) -> Rows:
        return list(map(list, self.fixed_rows(area)))

    def fixed_rows(self, area: Area) -> Iterator[tuple[Cell, ...]]:
        columns = [self.columns.get(column, [])[area.top : area.bottom] for column in range(area.left, area.right)]
        for cells in columns:
            cells += [None] * (area.height - len(cells))
        return zip(*columns, strict=True)

    def put_column(self, top: int, column: int, values: list[Cell]) -> None:
        cells = self.columns.setdefault(column, [])
        if (more := top + len(values) - len(cells)) > 0:
            self._cells_held += more
            if self._cells_held > MAX_SHEET_CELLS:
                raise InputError(f"the sheet {self.name} spans more than {MAX_SHEET_CELLS:,} cells, which is the limit")
            cells += [None] * more
        cells[top : top + len(values)] = values

    def put(self, area: Area, rows: Rows) -> None:
        for column, values in enumerate(zip(*rows, strict=True), area.left):
            self.put_column(area.top, column, list(values))

    def put_frame(self, frame: Frame) -> None:
        if frame.typed is None:
            formula = self.formulas[frame.area[:2]]
            formula.area = formula.stored_area = frame.area
        for column, cells in enumerate(frame.typed or (), frame.inside.left):
            self.put_column(frame.inside.top, column, cells)
        if frame.inside.size:
            self.frames.append(frame)

    def fill(self, area: Area, value: Cell) -> None:
        for column in range(area.left, area.right):
            self.put_column(area.top, column, [value] * area.height)
