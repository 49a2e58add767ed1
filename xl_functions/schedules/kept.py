"""What a schedule keeps between calls, so that an edit costs only the members that it touches.

Everything is kept under the content that it was worked from, so nothing can go stale.
"""

from collections.abc import Callable, Hashable, Sequence
from typing import NamedTuple

from corewall.core.errors import InputError
from corewall.core.recent import Recent
from corewall.core.units import UnitSystem
from corewall.core.walls.height import bent_storeys
from corewall.core.working import RECORDER
from corewall.xl_functions.etabs.member_forces.loads import MemberLoads, member_loads
from corewall.xl_functions.etabs.tables.layouts import Member
from corewall.xl_functions.schedules.member_table import Entry, EntryState, MemberTable
from corewall.xl_functions.support.stamps import stamp_of

_MOST_TABLES, _MOST_MEMBERS = 4, 3000  # the members are those of one table


class _Outcome(NamedTuple):
    entries: list[EntryState]
    notes: list[str]


class ForceTable:
    """A force table as it was read, and the members that have been worked with it. It is shared: do not change it."""

    def __init__(self, rows: Sequence[Sequence[object]], member: Member, units: UnitSystem, cases: list[str]) -> None:
        self.loads: MemberLoads | None = None
        self.trouble: InputError | None = None
        self._outcomes = Recent[_Outcome](_MOST_MEMBERS)
        try:
            self.loads = member_loads(rows, member, units, cases) if rows else None
        except InputError as error:
            self.trouble = error.with_traceback(None)
        members = self.loads.by_member.values() if self.loads else ()
        self.places = frozenset(place for one in members for place in zip(one.cases, one.locations, strict=True))

    def work_once(
        self, table: MemberTable, entries: Sequence[Entry], given: Hashable, work: Callable[[], object]
    ) -> None:
        """Runs `work`, or puts back what it did before. It may change only `entries`, and add to the table's notes.
        `given` must hold all that it reads, besides those entries, the units and this force table."""
        if RECORDER.get() is not None:
            work()
            return
        key = given, repr([(entry.position, entry.cells, entry.status, entry.remarks) for entry in entries])
        if outcome := self._outcomes.get(key):
            for entry, state in zip(entries, outcome.entries, strict=True):
                entry.restore(state)
            table.notes += outcome.notes
            return
        earlier_notes = len(table.notes)
        work()
        outcome = _Outcome([entry.state() for entry in entries], table.notes[earlier_notes:])
        self._outcomes.put(key, outcome, len(entries))


_TABLES = Recent[ForceTable](_MOST_TABLES)


def force_table(rows: Sequence[Sequence[object]], member: Member, units: UnitSystem, cases: list[str]) -> ForceTable:
    """With no rows, it serves members whose forces are typed."""
    key = stamp_of(rows), member, units, tuple(cases)
    table = _TABLES.get(key) or ForceTable(rows, member, units, cases)
    _TABLES.put(key, table)
    return table


def forget() -> None:
    """As if Python had just started."""
    _TABLES.clear()
    bent_storeys.KEPT.clear()
