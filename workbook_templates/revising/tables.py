"""A table of inputs, edited by its headings. Changes are gathered, and then made together."""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from corewall.core.errors import InputError
from corewall.core.units import UnitSystem
from corewall.workbook_templates.revising.editing.insertion import COLUMNS, ROWS
from corewall.workbook_templates.revising.editing.workbook import WorkbookEdit
from corewall.workbook_templates.sheets.draft import label_of
from corewall.xl_functions.arguments import Argument, BarGroup, Choice, Text
from corewall.xl_functions.arguments.ranges import find_columns
from corewall.xl_functions.cells import ErrorInInput, as_rows, is_blank, quote
from corewall.xl_functions.etabs.tables.labels import MemberKey, label, label_key, member_key
from corewall.xl_functions.hosts.headless.evaluator.values import Ref
from corewall.xl_functions.hosts.headless.grid.addresses import Area
from corewall.xl_functions.schedules.member_table import find_heading_row

_WIDTH, _WIDTHS = 12.5, {"hold": 36.0}


@dataclass(eq=False)
class Row:
    """`cells` are by field name, as they will be. `line` is its row on the sheet: as read, and then as written."""

    cells: dict[str, object]
    position: int | None = None  # in the range as it was read; a new row has none
    line: int = 0
    formulas: set[str] = field(default_factory=set)
    changed: set[str] = field(default_factory=set)

    def __post_init__(self) -> None:
        self.as_read = dict(self.cells)

    def get(self, name: str) -> object:
        return None if is_blank(cell := self.cells.get(name)) else cell

    def put(self, name: str, value: object) -> None:
        if value != self.get(name):
            self.cells[name] = value
            self.changed.add(name)


class InputTable:
    def __init__(
        self, edit: WorkbookEdit, ref: Ref, cells: object, fields: Sequence[Argument], member: str, units: UnitSystem
    ) -> None:
        self._edit, self._ref, self.member, self.units = edit, ref, member, units
        self.sheet, self.fields = edit.sheet(ref.sheet.name), {field.name: field for field in fields}
        self._grid = as_rows(cells, "the table")
        try:
            self._heading_row = find_heading_row(self._grid, fields)
            self.columns = find_columns([f.optional() for f in fields], self._grid[self._heading_row], units)
            if member not in self.columns:
                raise InputError(f"no column is headed {member.capitalize()}")
        except InputError as error:
            raise InputError(f"the table on the sheet {ref.sheet.name} cannot be read: {error}") from None
        self._calculated = {
            (row - ref.area.top, column - ref.area.left)
            for formula in ref.sheet.formulas.values()
            if (area := formula.stored_area.overlap(ref.area))
            for row in range(area.top, area.bottom)
            for column in range(area.left, area.right)
        }
        rows = map(self._row, range(self._heading_row + 1, len(self._grid)))
        self.rows = [row for row in rows if not all(map(is_blank, row.cells.values()))]
        self._by_key: dict[MemberKey, list[Row]] = defaultdict(list)
        for row in self.rows:
            self._by_key[self.key(row.cells)].append(row)
        self._added: dict[int, list[Row]] = defaultdict(list)
        self.spare_rows_wanted = 0

    def _row(self, position: int) -> Row:
        cells = {name: self._grid[position][column] for name, column in self.columns.items()}
        formulas = {name for name, column in self.columns.items() if (position, column) in self._calculated}
        return Row(cells, position, self._ref.area.top + position, formulas)

    def key(self, values: Mapping[str, object]) -> MemberKey:
        return member_key(values.get("storey"), values.get(self.member))

    def rows_of(self, key: MemberKey) -> list[Row]:
        """As the table was read."""
        return self._by_key.get(key, [])

    def name(self, values: Mapping[str, object]) -> str:
        return " at ".join(filter(None, (label(values.get(self.member)), label(values.get("storey")))))

    def heading(self, name: str) -> str:
        return label_of(self.fields[name], self.units).partition(" (")[0]

    def shown(self, value: object) -> str:
        return "blank" if is_blank(value) else value if isinstance(value, str) else quote(value)

    def same(self, name: str, first: object, second: object) -> bool:
        """As the schedule reads them, so that "5 m" is 5000. Sizes that differ by rounding alone are the same."""
        argument = self.fields[name].optional(self.fields[name].default, keeps_zero=True)
        try:
            first, second = (argument.read(cell, self.units) for cell in (first, second))
        except (InputError, ErrorInInput):
            return first == second
        if isinstance(first, float) and isinstance(second, float):
            return math.isclose(first, second, rel_tol=1e-9, abs_tol=1e-6)
        return label_key(first) == label_key(second) if isinstance(first, str) else first == second

    def add(self, values: Mapping[str, object], before: int | None = None) -> Row:
        """Before the row with that position, or else after the last that is filled."""
        row = Row(dict(values), changed={name for name, value in values.items() if value is not None})
        self._added[self._end_of_filled if before is None else before].append(row)
        return row

    @property
    def _end_of_filled(self) -> int:
        return (self.rows[-1].position or 0) + 1 if self.rows else self._heading_row + 1

    @property
    def area(self) -> Area:
        return self.sheet.area_now(self._ref.area)

    def apply(self) -> None:
        every = [*self.rows, *(row for rows in self._added.values() for row in rows)]
        needed = {name for row in every for name in row.changed if row.get(name) is not None}
        columns = self._add_columns([name for name in self.fields if name in needed - self.columns.keys()])
        self._add_rows()
        columns |= {name: self.sheet.now(COLUMNS, self._ref.area.left + at) for name, at in self.columns.items()}
        self.sheet.unfold([columns[name] for name in needed])
        for row in every:
            for name in row.changed & columns.keys():
                self.sheet.put(row.line, columns[name], row.cells[name])

    def _line(self, position: int) -> int:
        return self.sheet.now(ROWS, self._ref.area.top + position)

    def _add_columns(self, names: list[str]) -> dict[str, int]:
        if not names:
            return {}
        sheet, area, heading_row = self.sheet, self.area, self._line(self._heading_row)
        headings = [label_of(self.fields[name], self.units) for name in names]
        self._edit.insert_columns(sheet.name, area.right, headings, (area.left, area.right))
        added = dict(zip(names, range(area.right, area.right + len(names)), strict=True))
        for (name, column), heading in zip(added.items(), headings, strict=True):
            like = self.column_like(self.fields[name])
            for row in range(heading_row, area.bottom + 1):
                sheet.set_style(row, column, sheet.style(row, like))
            if name in _WIDTHS:  # sentences, which must wrap and not shrink
                style = self._edit.restyled(sheet.style(area.bottom - 1, like), vertical="center", wrapText="1")
                for row in range(heading_row + 1, area.bottom):
                    sheet.set_style(row, column, style)
            sheet.put(heading_row, column, heading)
            self._guide(self.fields[name], Area(heading_row + 1, column, area.bottom, column + 1))
        sheet.set_widths({column: _WIDTHS.get(name, _WIDTH) for name, column in added.items()})
        return added

    def column_like(self, wanted: Argument) -> int:
        """One whose format suits: a name or a bar needs a cell of text, and a number must not have one."""
        is_text = isinstance(wanted, Text | BarGroup)
        alike = [at for name, at in self.columns.items() if isinstance(self.fields[name], Text | BarGroup) == is_text]
        return self.sheet.now(COLUMNS, self._ref.area.left + max(alike or self.columns.values()))

    def styles_like(self, wanted: Argument) -> tuple[str, str]:
        """For a heading, and for a cell under it."""
        column = self.column_like(wanted)
        return self.sheet.style(self._line(self._heading_row), column), self.sheet.style(self.area.bottom - 1, column)

    def _guide(self, argument: Argument, area: Area) -> None:
        for holder in self.sheet.root.iterfind("{*}dataValidations"):
            help_shown = {"showInputMessage": "1", "promptTitle": argument.name[:32], "prompt": argument.help[:255]}
            rule = self.sheet.child(holder, "dataValidation", allowBlank="1", sqref=area.text(), **help_shown)
            if isinstance(argument, Choice):
                rule.set("type", "list")
                self.sheet.child(rule, "formula1").text = f'"{",".join(argument.options)}"'
            holder.set("count", str(len(holder)))

    def _spare_rows(self, names: set[str]) -> list[int]:
        """The positions after the last filled row in which nothing of the user's would be written over."""
        written, spare = {self.columns[name] for name in names & self.columns.keys()}, list[int]()
        for position in range(self._end_of_filled, len(self._grid)):
            for column, cell in enumerate(self._grid[position]):
                if column in written if (position, column) in self._calculated else not is_blank(cell):
                    return spare
            spare.append(position)
        return spare

    def _add_rows(self) -> None:
        end, waiting = self._end_of_filled, dict(self._added)
        last = waiting.pop(end, [])
        spare = self._spare_rows({name for row in last for name in row.changed})[: len(last)]
        waiting[end + len(spare)] = last[len(spare) :]
        if self.spare_rows_wanted:
            waiting.setdefault(len(self._grid), []).extend(Row({}) for _ in range(self.spare_rows_wanted))
        places = {self._line(position - 1) + 1: rows for position, rows in waiting.items() if rows}
        if places:
            span = self._line(self._heading_row) + 1, self.area.bottom
            insertion = self._edit.insert_rows(self.sheet.name, {at: len(rows) for at, rows in places.items()}, span)
            for at, rows in places.items():
                for row, line in zip(rows, insertion.new_lines(at), strict=True):
                    row.line = line
        for row in self.rows:
            row.line = self._line(row.position or 0)
        for row, position in zip(last, spare, strict=False):
            row.line = self._line(position)
        if last:
            self._edit.stretch_print_area(self.sheet.name, ROWS, self._line(end - 1) + 1, last[-1].line + 1)
