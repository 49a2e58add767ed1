"""A table of members, read by its headings, in which a bad row spoils only itself."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import lru_cache, partial
from typing import Any

import pandas as pd

from corewall.core.checks import Check, Status, governing_check, overall_status
from corewall.core.errors import InputError, MissingInput
from corewall.core.units import UnitSystem
from corewall.xl_functions.arguments import Argument, Number
from corewall.xl_functions.arguments.headings import in_headings
from corewall.xl_functions.arguments.ranges import Fields, check_heading_unit, find_columns, read_fields, split_heading
from corewall.xl_functions.arguments.typed_text import find_unit, name_key
from corewall.xl_functions.cells import CellError, ErrorInInput, as_rows, is_blank, quote, refusal
from corewall.xl_functions.etabs.tables.labels import counted
from corewall.xl_functions.results import Measure, heading
from corewall.xl_functions.schedules.columns import ASKED_FOR, NEEDS_INPUT, REFUSED, Column


class NeedsInput(InputError):
    """A row that is unfinished rather than wrong."""


EntryState = dict[str, object]


def _copied(state: EntryState) -> EntryState:
    return {name: value.copy() if isinstance(value, list | dict) else value for name, value in state.items()}


@dataclass
class Entry:
    """One member, and what became of it."""

    position: int  # of its row in the range
    cells: dict[str, object]  # by field name, with the settings filled in
    values: dict[str, Any] = field(default_factory=dict)
    status: str = ""
    remarks: list[str] = field(default_factory=list)
    outputs: dict[str, object] = field(default_factory=dict)
    checks: list[Check] = field(default_factory=list)
    left_to_drawings: list[Check] = field(default_factory=list)
    # What the report needs: the member as the core saw it, and a way to run its checks again for their working.
    model: Any = None
    rework: Callable[[], object] | None = None
    forces: Any = None  # a beam's, which it has even if no cage works

    def state(self) -> EntryState:
        return _copied(vars(self))

    def restore(self, state: EntryState) -> None:
        vars(self).update(_copied(state))

    def label(self, name: str) -> str:
        cell = self.cells.get(name)
        return "" if is_blank(cell) else cell.strip() if isinstance(cell, str) else quote(cell)

    def conclude(self, checks: list[Check], left_to_drawings: list[Check]) -> None:
        self.checks, self.left_to_drawings, self.status = checks, left_to_drawings, overall_status(checks)
        governing = governing_check(checks)
        self.outputs |= {"Ratio": governing.ratio, "Governing check": governing.name}
        others = [check.name for check in checks if check.status is Status.FAIL and check is not governing]
        unmade = [check.governing for check in checks if check.status is Status.NOT_CHECKED]
        why = [governing.governing] if governing.status is Status.FAIL and governing.ratio is None else []
        self.remarks[:0] = [*why, *([f"also fails: {', '.join(others)}"] if others else []), *dict.fromkeys(unmade)]


class _RowReader:
    """Reads each distinct cell of a column once."""

    def __init__(self, fields: Sequence[Argument], units: UnitSystem) -> None:
        self._fields, self._units = fields, units
        self._blank = {f.name: None if f.required else f.read(None, units) for f in fields}
        self._read = {f.name: lru_cache(maxsize=None, typed=True)(partial(f.read, units=units)) for f in fields}

    def values(self, cells: dict[str, Any]) -> dict[str, Any]:
        """`cells` holds every required field."""
        try:
            return self._blank | {name: self._read[name](cell) for name, cell in cells.items()}
        except (InputError, ErrorInInput, TypeError):  # names the first bad cell, or reads one that has no hash
            return read_fields(self._fields, cells, self._units)


class MemberTable:
    """`settings` are values for every row. A row's own cell overrides them."""

    def __init__(self, table: object, fields: Sequence[Argument], settings: object, units: UnitSystem) -> None:
        self.fields, self.units = fields, units
        self.notes: list[str] = []
        rows = as_rows(table, "the table")
        self.height = len(rows)
        self.heading_row = find_heading_row(rows, fields)
        self.entries: list[Entry] = []
        frame = pd.DataFrame(
            list(rows[self.heading_row + 1 :]), index=range(self.heading_row + 1, len(rows)), dtype=object
        )
        try:
            self._read(frame, rows[self.heading_row], settings)
        except InputError as error:
            filled = frame.index[~frame.map(is_blank).all(axis=1)]
            self.entries = [Entry(position, {}, status=REFUSED, remarks=[str(error)]) for position in filled]
            self.notes.append(f"Refused: {error}.")

    def _read(self, frame: pd.DataFrame, headings: Sequence[object], settings: object) -> None:
        optional = [field.optional() for field in self.fields]
        defaults = Fields("settings", "", tuple(optional)).cells_by_name(settings, self.units)
        defaults = {name: cell for name, cell in defaults.items() if not is_blank(cell)}
        positions = find_columns(optional, headings, self.units)
        absent = [f.name for f in self.fields if f.required and f.name not in positions and f.name not in defaults]
        if absent and settings is None:
            raise InputError(f"no column is headed {', '.join(absent)}")
        unused = [quote(text) for i, text in enumerate(headings) if i not in positions.values() and not is_blank(text)]
        if unused:
            self.notes.append(f"Columns not used: {', '.join(unused)}.")
        if frame.empty:
            return
        members = frame[list(positions.values())].set_axis(list(positions), axis=1)
        numbers = [field.name for field in self.fields if isinstance(field, Number)]
        reader, required = _RowReader(self.fields, self.units), [f.name for f in self.fields if f.required]
        for position, row in zip(members.index, members.to_numpy().tolist(), strict=True):
            own = {name: cell for name, cell in zip(positions, row, strict=True) if not is_blank(cell)}
            if not own or self._is_a_row_of_units(own):
                continue
            entry = Entry(position, defaults | own)
            self.entries.append(entry)
            with self.attempt(entry):
                if why := entry.label("hold"):
                    raise NeedsInput(f"on hold ({why}): clear its Hold cell to check it")
                missing = [name for name in required if name not in entry.cells]
                missing += [name for name in numbers if entry.cells.get(name) == ASKED_FOR]
                if missing:
                    raise NeedsInput(f"give {', '.join(missing)}")
                entry.values = reader.values(entry.cells)

    def _is_a_row_of_units(self, cells: dict[str, object]) -> bool:
        """Some people put the units in a row of their own. They must be the ones in force."""
        if not all(isinstance(cell, str) for cell in cells.values()):
            return False
        numbers = {field.name: field for field in self.fields if isinstance(field, Number)}
        texts = {name: text for name, cell in cells.items() if (text := str(cell).strip("()[]- "))}
        if not all(name in numbers and find_unit(text, numbers[name].kind) for name, text in texts.items()):
            return False
        for name, text in texts.items():
            check_heading_unit(numbers[name], f"{name} ({text})", self.units)
        return True

    def open_entries(self) -> list[Entry]:
        """Those that were read without trouble, and have no result yet."""
        return [entry for entry in self.entries if not entry.status]

    @contextmanager
    def attempt(self, entry: Entry) -> Iterator[None]:
        try:
            yield
        except (NeedsInput, MissingInput) as error:
            entry.status, entry.remarks = NEEDS_INPUT, [str(error)]
        except InputError as error:
            entry.status, entry.remarks = REFUSED, [error.reason(self.units)]
        except ErrorInInput as error:
            entry.status, entry.remarks = REFUSED, [str(error)]

    def remark(self, entry: Entry) -> str:
        """As a reader sees it, with each input called what its column is headed."""
        why = entry.label("import_note") if entry.status == NEEDS_INPUT else ""
        return in_headings("; ".join([*entry.remarks, why] if why else entry.remarks), self.fields)

    def results(self, columns: Sequence[Column]) -> list[Sequence[object]]:
        """A row beside each row of the table, then one row of notes on the table as a whole."""
        rows: list[Sequence[object]] = [("",)] * self.height
        rows[self.heading_row] = [heading(column.name, column.kind, self.units) for column in columns]
        for entry in self.entries:
            remark = self.remark(entry)
            outputs: Mapping[str, object] = entry.outputs | {"Status": entry.status, "Remark": remark}
            error = refusal(remark) if entry.status == REFUSED else None
            rows[entry.position] = [_cell(outputs.get(column.name), column, error) for column in columns]
        return [*rows, ("Notes", in_headings(" ".join(self.notes), self.fields))]


def _cell(value: Any, column: Column, error: CellError | None) -> object:
    if value is None and column.shows_refusal:
        return error
    return value if isinstance(value, str) else Measure(value, column.kind)


def count_statuses(statuses: Iterable[object]) -> str:
    """In the words of a schedule's own summary."""
    counts = Counter(statuses)
    total, ok, failing = counts.total(), counts[Status.OK], counts[Status.FAIL]
    return f"{counted(total, 'member')}: {ok} OK, {failing} failing, {total - ok - failing} unchecked"


def find_heading_row(rows: Sequence[Sequence[object]], fields: Sequence[Argument]) -> int:
    """The one that names most fields, so that titles may stand above it."""
    keys = {name_key(field.name) for field in fields}
    counts = [len(keys & {split_heading(cell)[0] for cell in row}) for row in rows[:30]]
    if max(counts) < 2:
        required = ", ".join(field.name for field in fields if field.required)
        raise InputError(f"the table has no row of headings: it needs {required}")
    return counts.index(max(counts))
