"""Puts a new force table in the place of the old, and leaves whatever else is on its sheet."""

from corewall.core.errors import InputError
from corewall.workbook_templates.revising.changes import About
from corewall.workbook_templates.revising.revision import Revision
from corewall.workbook_templates.revising.schedules import Schedule
from corewall.xl_functions.cells import Cell, Rows, is_blank
from corewall.xl_functions.etabs.tables.labels import MemberKey, member_key
from corewall.xl_functions.etabs.tables.layouts import FORCES, layout_headed, read_heading
from corewall.xl_functions.hosts.headless.grid.addresses import Area, full_address
from corewall.xl_functions.support.workbook_files import MAX_ROWS

_ROWS_ABOVE = 30
_HEAD_ROWS = 3  # title, headings and units
_LOCATIONS = frozenset(("top", "bottom", "left", "right"))


class ForceTable:
    """Each new column goes where the old one of that meaning was, so that formulas which read it stay right."""

    def __init__(self, schedule: Schedule, new: Rows) -> None:
        if "forces" not in schedule.ranges:
            raise InputError(f"{schedule.title} reads no force table: give its formula a range for the forces")
        self._schedule, self._new, (self.sheet, self._range) = schedule, new, schedule.ranges["forces"]
        area = self._range = self._range._replace(right=min(self._range.right, self._range.left + 200))
        head = self.sheet.rows(area._replace(bottom=min(area.bottom, area.top + _ROWS_ABOVE)))
        at = next((at for at, row in enumerate(head) if layout_headed(row) in FORCES.values()), None)
        self._is_empty = at is None
        if at is None and any(self._values(column, area.top) for column in range(area.left, area.right)):
            raise InputError(f"the force table on the sheet {self.sheet.name} has no headings: mend it, or clear it")
        self._heading_row = area.top + (1 if at is None else at)
        self._old = {} if at is None else self._columns_headed(head[at])
        self._first = self._end = self._heading_row + 2
        if at is not None:
            self._find_rows()

    def _values(self, column: int, top: int = 0, bottom: int = MAX_ROWS) -> list[Cell]:
        return [cell for cell in self.sheet.columns.get(column, [])[top:bottom] if cell is not None and cell != ""]

    def _columns_headed(self, row: list[Cell]) -> dict[str, int]:
        headings = [(h, at) for at, cell in enumerate(row) if isinstance(cell, str) and (h := read_heading(cell))]
        found = {h.column: self._range.left + at for h, at in sorted(headings, key=lambda p: (p[0].rank, p[1]))[::-1]}
        if self._new[1][1] not in found or "Location" not in found:
            raise InputError(
                f"the sheet {self.sheet.name} does not hold {self._new[1][1]} Forces: mend it, or clear it"
            )
        return {name: column for name, column in found.items() if name in self._new[1]}

    def _find_rows(self) -> None:
        locations = self.sheet.columns[self._old["Location"]]
        known = {cell for cell in set(locations) if isinstance(cell, str) and cell.strip().lower() in _LOCATIONS}
        rows = [row for row in range(self._heading_row + 1, len(locations)) if locations[row] in known]
        if rows:
            self._first, self._end = rows[0], rows[-1] + 1
        others = set(range(self._heading_row + 2, self._end)).difference(rows)
        taken = [(r, c) for r in sorted(others) for c in self._old.values() if not is_blank(self.sheet.cell(r, c))]
        columns = set(self._old.values())
        taken += [at for at in self.sheet.formulas if self._heading_row <= at[0] < self._end and at[1] in columns]
        if taken:
            raise InputError(
                f"{full_address(self.sheet.name, Area.at(*taken[0]))} holds a formula or a note among the forces, "
                "which the new ones would write over: move it beside or below them"
            )

    def members(self) -> set[MemberKey]:
        if "Story" not in self._old:
            return set()
        names = (self.sheet.columns[self._old[str(name)]][self._first : self._end] for name in self._new[1][:2])
        return {member_key(*pair) for pair in set(zip(*names, strict=False))}

    def _places(self) -> dict[int, int]:
        """Which of the new table's columns goes in each of the sheet's. An empty one needs no place."""
        top = self._range.top if self._is_empty else self._heading_row
        formulas = {column for row, column in self.sheet.formulas if row >= top}
        free = (c for c in range(self._range.left, self._range.right) if c not in formulas and not self._values(c, top))
        places = {}
        for index, name in enumerate(self._new[1]):
            if name in self._old:
                places[self._old[str(name)]] = index
            elif self._is_empty or any(not is_blank(row[index]) for row in self._new[_HEAD_ROWS:]):
                if (column := next(free, None)) is None:
                    raise InputError(f"the force table's range on the sheet {self.sheet.name} has no room for {name}")
                places[column] = index
        return dict(sorted(places.items()))

    def replace(self, revision: Revision) -> None:
        sheet, places, top = revision.edit.sheet(self.sheet.name), self._places(), self._heading_row
        if any(table.sheet is sheet for table in revision.tables.values()):
            raise InputError(f"the forces share the sheet {sheet.name} with a schedule: give them their own sheet")
        beside = [c for c in self.sheet.columns if c not in places and self._values(c, top + 2, self._end)]
        alone = not beside and not any(top + 2 <= row < self._end for row, _ in self.sheet.formulas)
        sheet.clear(self._first + 1, self._end, list(places), alone)
        styles = [sheet.style(self._first, column) for column in places]
        sheet.clear(min(self._first, top + 2), self._first + 1, list(places), alone=False)
        if (more := top + len(self._new) - 1 - self._end) > 0 and self._end > self._first:
            revision.edit.insert_rows(sheet.name, {self._end: more}, (self._first, self._end))
        elif more > 0 and self.sheet.depth(self._range) > self._end:
            raise InputError(f"the force table's range on the sheet {sheet.name} has no room for the new forces")
        if self._is_empty:
            sheet.put(top - 1, self._range.left, self._new[0][0])
        for row in (1, 2):
            for column, index in places.items():
                sheet.put(top + row - 1, column, self._new[row][index])
        data = self._new[_HEAD_ROWS:]
        if list(places.values()) != list(range(len(self._new[1]))):
            data = [[row[index] for index in places.values()] for row in data]
        sheet.put_many(top + 2, list(places), styles, data)
        revision.force_rows[self._schedule] = top + 2 + len(data) - self._range.top
        if not alone:
            beside_note = f"your cells beside the forces, on the sheet {sheet.name}, stayed in their rows"
            revision.note(About.TO_CHECK, "", f"{beside_note}, which may now be those of other members")
