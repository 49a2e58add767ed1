"""Matches the members of a schedule to an ETABS force table."""

from collections import Counter
from collections.abc import Callable, Hashable, Sequence

from corewall.core.checks import Check, not_checked
from corewall.core.errors import InputError
from corewall.core.provision import assumption
from corewall.xl_functions.cells import CellError, as_rows, is_blank, is_range
from corewall.xl_functions.etabs.member_forces.case_names import CaseNames
from corewall.xl_functions.etabs.member_forces.loads import Loads
from corewall.xl_functions.etabs.member_forces.signs import REMEDY, REVERSED_SIGN
from corewall.xl_functions.etabs.tables.labels import MemberKey, counted, listed, member_key
from corewall.xl_functions.etabs.tables.layouts import Member
from corewall.xl_functions.schedules.kept import force_table
from corewall.xl_functions.schedules.member_table import Entry, MemberTable, NeedsInput

FACTORED_FORCES = assumption("The forces in a schedule's table are factored combinations, the same for every member")
TYPED_FORCES = "the typed forces"


def listed_names(cells: object, name: str) -> list[str]:
    """The texts in a cell or a range."""
    values = [cell for row in as_rows(cells, name) for cell in row if not is_blank(cell) and cell != 0]
    if any(isinstance(value, CellError) for value in values):
        raise InputError(f"{name} holds an error value")
    return [f"{value:.15g}" if isinstance(value, float) else str(value) for value in values]


class ForceSource:
    def __init__(self, table: MemberTable, name_field: str, member: Member, forces: object, cases: object) -> None:
        self._keys = {e.position: member_key(e.label("storey"), e.label(name_field)) for e in table.entries}
        self._member, self._notes = member, table.notes
        self._refuse_repeats(table)
        rows = as_rows(forces, "forces") if is_range(forces) else []
        if all(is_blank(cell) for row in rows for cell in row):
            rows = []
        self._trouble: InputError | None = None
        try:
            chosen = listed_names(cases, "cases") if rows else []
        except InputError as error:
            self._trouble, rows, chosen = error, [], []
        self._table, self._kept = table, force_table(rows, member, table.units, chosen)
        self.loads, self._trouble = self._kept.loads, self._trouble or self._kept.trouble
        self.places = self._kept.places  # each case and location that any member has
        self._doubted = bool(self.loads and self.loads.cautions) and not chosen
        if self._trouble is not None:
            table.notes.insert(0, f"Refused: {self._trouble}.")
        if self.loads is None:
            return
        scheduled = set(map(self.key, table.entries))
        absent = sorted(f"{name} at {at}" for key, (at, name) in self.loads.written.items() if key not in scheduled)
        if absent and all(entry.cells for entry in table.entries):  # a refused table has no names to match
            table.notes.insert(
                0,
                f"Not in the schedule: {counted(len(absent), member.lower())} with forces ({listed(absent, most=4)}).",
            )
        table.notes += self.loads.notes

    def work_once(self, entries: Sequence[Entry], given: Hashable, work: Callable[[], object]) -> None:
        """See `ForceTable.work_once`."""
        self._kept.work_once(self._table, entries, (given, str(self._trouble)), work)

    def key(self, entry: Entry) -> MemberKey:
        return self._keys[entry.position]

    def cases_matching(self, non_seismic: object) -> set[str]:
        """The cases taken that a cell or range lists as non-seismic, spelt as in `Loads.cases`."""
        typed, cases = listed_names(non_seismic, "non_seismic"), {case for case, _ in self.places}
        matched: set[str] = set()
        if not cases:
            return matched
        for item, found in CaseNames(cases).read("\n".join(typed)):
            if not found:
                self._notes.append(f'No case taken is named "{item}", which is listed as non-seismic.')
            matched.update(found)
        if not matched and self._member == "Pier":
            self._notes.append(
                "Every combination is taken as seismic, which can raise Omega_v: list those that are not."
            )
        return matched

    def _refuse_repeats(self, table: MemberTable) -> None:
        counts = Counter(map(self.key, table.entries))
        for entry in table.open_entries():
            with table.attempt(entry):
                if counts[self.key(entry)] > 1:
                    raise InputError("another row has the same storey and name")

    def loads_of(self, entry: Entry, typed_instead: str) -> Loads:
        if self._trouble is not None:
            raise self._trouble.with_traceback(None)
        if self.loads is None:
            raise NeedsInput(f"give {typed_instead}, or paste a force table")
        key = self.key(entry)
        if key in self.loads.problems:
            raise InputError(self.loads.problems[key])
        if key not in self.loads.by_member:
            raise NeedsInput(
                f"the force table has no rows for this storey and name: mend them, or give {typed_instead}"
            )
        return self.loads.by_member[key]

    def doubts(self, loads: Loads) -> list[Check]:
        """A member cannot pass on forces that may not be factored, or on fewer than the others have."""
        reasons = ["the forces may not be factored combinations: name the cases to use"] if self._doubted else []
        if self.loads is not None and self.loads.sign_reversed:
            reasons = [f"{REVERSED_SIGN}: {REMEDY}"]
        if lacking := sorted(self.places - set(zip(loads.cases, loads.locations, strict=True))):
            reasons.append(f"the force table lacks rows that other members have: {listed(map(', '.join, lacking), 2)}")
        return [not_checked("Design forces", FACTORED_FORCES, why) for why in reasons]

    def has_forces_for(self, entry: Entry) -> bool:
        return self.loads is not None and self.key(entry) in self.loads.written
