"""Takes a new analysis into a workbook, and keeps what its user typed."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from itertools import groupby
from pathlib import Path

from corewall.core.checks import Status
from corewall.core.errors import InputError
from corewall.workbook_templates.contents import Contents
from corewall.workbook_templates.revising.changes import About, Outcome
from corewall.workbook_templates.revising.forces import ForceTable
from corewall.workbook_templates.revising.legs_table import has_legs, legs_table
from corewall.workbook_templates.revising.merging import (
    Findings,
    Values,
    is_of_legs,
    is_rectangle_as_legs,
    merge_row,
    remembered,
    review_own_shape,
)
from corewall.workbook_templates.revising.merging_legs import LegMerger, plans_of
from corewall.workbook_templates.revising.revision import ResultsOf, Revision
from corewall.workbook_templates.revising.schedules import Schedule
from corewall.workbook_templates.revising.tables import InputTable, Row
from corewall.workbook_templates.sheets.import_record import (
    RECORD_SHEET,
    RECORD_TITLE,
    Record,
    read_records,
    record_rows,
)
from corewall.xl_functions.cells import Cell, is_blank
from corewall.xl_functions.etabs.building.model import import_model
from corewall.xl_functions.etabs.files.model_file import is_text_model
from corewall.xl_functions.etabs.tables.labels import MemberKey, counted, label, listed
from corewall.xl_functions.hosts.headless.grid.sheets import Sheet
from corewall.xl_functions.schedules.columns import LEFT_THE_MODEL
from corewall.xl_functions.schedules.forces import listed_names
from corewall.xl_functions.support.collector import collecting_rarely

_FROM_AN_ANALYSIS = ("du", "du_across", "Pu", "Vu", "Mu", "Vu_across", "Mu_across", "Tu", "Vu_gravity")


@collecting_rarely()
def refresh(
    source: Path,
    target: Path,
    files: Sequence[Path],
    cases: Sequence[str] = (),
    table_units: str | None = None,
    encoding: str | None = None,
    *,
    overwrite: bool = False,
) -> Outcome:
    """`files` and the three after it are as for `import_model`. With no `cases`, the workbook's own are taken."""
    revision = Revision(source, target, overwrite, tuple(files))
    sheet = next((sheet for sheet in revision.book.sheets.values() if sheet.cell(0, 0) == RECORD_TITLE), None)
    records = read_records(sheet.rows(sheet.used)) if sheet else {}
    new_rows: list[tuple[Schedule, Row]] = []
    has_model = any(map(is_text_model, files))
    for member in dict.fromkeys(each.kind.member for each in revision.schedules):
        schedules = [each for each in revision.schedules if each.kind.member == member]
        first = schedules[0]
        if any(
            each.units is not first.units or each.ranges.get("forces") != first.ranges.get("forces")
            for each in schedules
        ):
            raise InputError(f"the {member} schedules read different forces or units: keep each in its own workbook")
        chosen = cases or _cases_of(schedules)
        contents = first.kind.from_model(import_model(files, first.units, chosen, table_units, encoding))
        record = records.get(member)
        _check_is_enough(contents, record, has_model, member)
        job = _Refresh(revision, schedules, contents, record, has_model)
        new_rows += job.run(sets_cases=bool(cases))
        records[member] = job.new_record()
    _write_records(revision, sheet, records)
    done = f"Refreshed with {', '.join(path.name for path in files)}"
    return revision.finish(done, partial(_list_statuses, revision, new_rows))


def _cases_of(schedules: list[Schedule]) -> list[str]:
    lists = [listed_names(each.cells.get("cases"), "cases") for each in schedules]
    return [name for names in lists for name in names] if all(lists) else []


def _check_is_enough(contents: Contents, record: Record | None, has_model: bool, member: str) -> None:
    if not contents.forces:
        raise InputError(f"the export has no forces that the {member} schedule can use: {' '.join(contents.notes[:2])}")
    if record and record.legs and not contents.legs and not has_model:
        raise InputError("this workbook's legs came from a model: give the new .e2k too, or they could be out of date")


class _Refresh:
    """Of the schedules of one kind of member. New members go to the first."""

    def __init__(
        self, revision: Revision, schedules: list[Schedule], contents: Contents, record: Record | None, has_model: bool
    ) -> None:
        self.revision, self.schedules, self.contents, self.record = revision, schedules, contents, record
        self._has_model = has_model
        self.tables = [revision.tables[each] for each in schedules]
        key = self.tables[0].key
        self.new = {key(member): member for member in contents.members}
        self.old = {key(member): member for member in record.members} if record else {}
        self._old_legs, self._new_legs = (
            plans_of(key, legs) for legs in (record.legs if record else [], contents.legs)
        )
        self._mergers: dict[InputTable, LegMerger] = {}

    def run(self, sets_cases: bool) -> list[tuple[Schedule, Row]]:
        """Returns the new rows."""
        forces = ForceTable(self.schedules[0], self.contents.forces)
        known = forces.members() | self.old.keys()
        for schedule, table in zip(self.schedules, self.tables, strict=True):
            if "storey" not in table.columns:
                raise InputError(f"{schedule.title} has no Storey column, so its rows cannot be matched to the model")
            for row in table.rows:
                self._refresh_row(schedule, row, known)
            self._refresh_non_seismic(schedule)
            if sets_cases:
                self._set_cases(schedule)
        added = self._add_members()
        forces.replace(self.revision)
        for note in self.contents.notes:
            self.revision.note(About.NOTE, "", note)
        return added

    def new_record(self) -> Record:
        """A member that has gone is remembered while its row is there, in case it comes back."""
        record, key = Record.of(self.contents), self.tables[0].key
        gone = {k for k in self.old.keys() - self.new.keys() if any(table.rows_of(k) for table in self.tables)}
        record.members = [remembered(self.old.get(key(member), {}), member) for member in record.members]
        record.members += [member for k, member in self.old.items() if k in gone]
        gone |= {("", name) for _, name in gone} - {("", name) for _, name in self.new}
        record.legs += [leg for leg in self.record.legs if key(leg) in gone] if self.record else []
        if self.record and not self._has_model:
            record.settings = self.record.settings
        return record

    def _refresh_row(self, schedule: Schedule, row: Row, known: set[MemberKey]) -> None:
        table = self.revision.tables[schedule]
        key, name = table.key(row.cells), table.name(row.cells)
        holds = [why for why in label(row.get("hold")).split("; ") if why]
        if key not in self.new:
            if key in known and LEFT_THE_MODEL not in holds:
                self._hold(table, row, [*holds, LEFT_THE_MODEL])
                self.revision.note(About.REMOVED, name, "its row is kept, on hold: delete it when you are sure")
            return
        if LEFT_THE_MODEL in holds:
            holds.remove(LEFT_THE_MODEL)
            self.revision.note(About.ADDED, name, "it is back in the model")
        old, new = self.old.get(key), self.new[key]
        had_legs = is_of_legs(row)
        found = merge_row(table, row, old, new, schedule.settings)
        if old is None and is_rectangle_as_legs(row, new):
            old = row.as_read
        if not self._refresh_legs(schedule, row, old, new, found):
            review_own_shape(table, row, old, new, found)
        if had_legs and not is_of_legs(row):
            found.to_check.append("its legs, and any steel typed on them, are no longer used")
        if typed := [table.heading(field) for field in _FROM_AN_ANALYSIS if row.get(field) is not None]:
            found.to_check.append(f"{', '.join(typed)} stayed as typed, and may be from the old analysis")
        self._settle(table, row, holds, found)

    def _settle(self, table: InputTable, row: Row, holds: list[str], found: Findings) -> None:
        """`holds` are the reasons for which the row was on hold already."""
        self._hold(table, row, list(dict.fromkeys(holds + found.held)))
        lists = found.held, found.to_check, found.resized, found.kept
        for about, details in zip((About.HELD, About.TO_CHECK, About.RESIZED, About.KEPT), lists, strict=True):
            if details:
                self.revision.note(about, table.name(row.cells), "; ".join(details))

    def _hold(self, table: InputTable, row: Row, reasons: list[str]) -> None:
        if (text := "; ".join(reasons)) != label(row.get("hold")):
            if "hold" in row.formulas:
                raise InputError(
                    f"{table.name(row.cells)} must be put on hold, but its Hold cell has a formula: clear it"
                )
            row.put("hold", text or None)

    def _refresh_legs(self, schedule: Schedule, row: Row, old: Values | None, new: Values, found: Findings) -> bool:
        """False if its section is not one that follows the model's legs."""
        key = self.tables[0].key(new)
        before, in_the_model = (legs.get(key) or legs.get(("", key[1])) for legs in (self._old_legs, self._new_legs))
        # With no shape, the model's legs wait for the user to confirm them.
        if not (is_of_legs(row) or row.get("shape") is None):
            if before and in_the_model and before != in_the_model:
                found.held.append(f"its legs in the model changed, and its shape ({row.get('shape')}) is your own")
            return False
        if not (in_the_model or has_legs(schedule)):
            return False
        table = legs_table(self.revision, schedule)
        if table not in self._mergers:
            self._mergers[table] = LegMerger(table, self.record.legs if self.record else [], self.contents.legs)
        if in_the_model:
            self._mergers[table].merge(row, found)
            if old and is_rectangle_as_legs(row, old) and table.rows_of(key):
                found.held.append("it is no longer a rectangle in the model: mend its legs, or delete them and refresh")
            return True
        return old is not None and is_of_legs(row) and self._mergers[table].stretch(row, old, new)

    def _add_members(self) -> list[tuple[Schedule, Row]]:
        """Each follows the one before it in the model; in a schedule sorted by name, the one of its own name."""
        schedule, table, added, left_out = self.schedules[0], self.tables[0], [], []
        names = [table.key(row.cells)[1] for row in table.rows]
        by_name = len(list(groupby(names))) == len(set(names)) < len(names)
        places = {
            name if by_name else "": row.position for name, row in zip(names[::-1], table.rows[::-1], strict=True)
        }
        for key, member in self.new.items():
            group = key[1] if by_name else ""
            if rows := table.rows_of(key):
                places[group] = (rows[-1].position or 0) + 1
            elif any(other.rows_of(key) for other in self.tables):
                continue
            elif key in self.old:
                left_out.append(table.name(member))
            else:
                row, found = table.add(member, places.get(group)), Findings()
                self._refresh_legs(schedule, row, None, member, found)
                self._settle(table, row, [], replace(found, resized=[]))
                added.append((schedule, row))
        if left_out:
            detail = f"{counted(len(left_out), table.member)} that you deleted stayed out: {listed(left_out, 6)}"
            self.revision.note(About.TO_CHECK, "", detail)
        return added

    def _refresh_non_seismic(self, schedule: Schedule) -> None:
        """They follow the model, unless they were typed. ETABS gives the names of its own combinations out afresh, so
        one that had no earthquake may now have one."""
        shown, now = self.revision.tables[schedule].shown, self.contents.non_seismic
        typed = ", ".join(listed_names(schedule.cells.get("non_seismic"), "non_seismic"))
        was = self.record.settings.get("non_seismic", "") if self.record else ""
        if typed == now:
            return
        if not self._has_model:
            if typed == was:
                self.revision.note(About.TO_CHECK, "", f"the non-seismic cases stay {typed}, from the earlier model")
        elif typed == was and self._put_setting(schedule, "non_seismic", now):
            self.revision.note(About.REPLACED, "", f"the non-seismic cases were {shown(typed)}")
        elif was != now or not now:
            detail = f"the non-seismic cases stay {shown(typed)}, but the model's are {now or 'none'}"
            self.revision.note(About.TO_CHECK, "", detail)

    def _set_cases(self, schedule: Schedule) -> None:
        typed = ", ".join(listed_names(schedule.cells.get("cases"), "cases"))
        if typed != self.contents.cases:
            if not self._put_setting(schedule, "cases", self.contents.cases):
                raise InputError(f"the cases of {schedule.title} are not typed in one cell: change them there instead")
            self.revision.note(About.REPLACED, "", f"the cases were {self.revision.tables[schedule].shown(typed)}")

    def _put_setting(self, schedule: Schedule, argument: str, text: str) -> bool:
        ref = schedule.ranges.get(argument)
        if ref is None or ref.area.size > 1 or ref.area[:2] in ref.sheet.formulas:
            return False
        sheet = self.revision.edit.sheet(ref.sheet.name)
        sheet.put(*sheet.area_now(ref.area)[:2], text)
        return True


def _write_records(revision: Revision, old: Sheet | None, records: dict[str, Record]) -> None:
    sheet = revision.edit.sheet(old.name) if old else revision.edit.add_sheet(RECORD_SHEET, 2, hidden=True)
    if old:
        sheet.clear(0, old.used.bottom, (), alone=True)
    for number, row in enumerate(record_rows(records)):
        for column, value in enumerate(row):
            if not is_blank(value):
                sheet.put(number, column, value)


def _list_statuses(revision: Revision, new_rows: list[tuple[Schedule, Row]], results_of: ResultsOf) -> None:
    for schedule, row in new_rows:
        revision.note(About.ADDED, revision.tables[schedule].name(row.cells), _verdict(results_of(schedule, row)))
    for schedule, table in revision.tables.items():
        for row in table.rows:
            now = results_of(schedule, row)
            if now["Status"] and (before := schedule.status_before(row.position or 0)) != now["Status"]:
                revision.note(About.STATUS, table.name(row.cells), f"{before} to {_verdict(now)}")


def _verdict(results: dict[str, Cell]) -> str:
    status = results["Status"]
    why = "" if status == Status.OK else results["Governing check" if status == Status.FAIL else "Remark"]
    return f"{status}: {why}" if why else str(status)
