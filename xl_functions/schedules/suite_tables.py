"""Reads the two tables of a suite of ground motions: the piers' forces, and the members' deformations."""

from collections.abc import Sequence
from typing import NamedTuple

import pandas as pd

from corewall.core.errors import InputError
from corewall.core.performance.suite import Peaks
from corewall.core.recent import Recent
from corewall.core.units import UnitSystem
from corewall.xl_functions.cells import as_rows, is_blank, is_range
from corewall.xl_functions.etabs.member_forces.ground_motions import Suite, find_suite
from corewall.xl_functions.etabs.member_forces.loads import MemberLoads, member_loads
from corewall.xl_functions.etabs.member_forces.signs import REMEDY, REVERSED_SIGN
from corewall.xl_functions.etabs.tables.labels import MemberKey, label_key, listed, member_key, natural_order
from corewall.xl_functions.schedules.forces import listed_names
from corewall.xl_functions.schedules.member_table import Entry, MemberTable
from corewall.xl_functions.schedules.performance_columns import DEFORMATION_FIELDS
from corewall.xl_functions.support.stamps import stamp_of


class SuiteForces(NamedTuple):
    """It is shared between calls: do not change it."""

    suite: Suite
    loads: MemberLoads | None = None
    trouble: InputError | None = None
    places: frozenset[tuple[str, str]] = frozenset()  # each record and location that any member has


_KEPT = Recent[SuiteForces](2)


def _filled_rows(table: object, name: str) -> Sequence[Sequence[object]]:
    rows = as_rows(table, name) if is_range(table) else []
    return [] if all(is_blank(cell) for row in rows for cell in row) else rows


def suite_forces(forces: object, cases: object, units: UnitSystem) -> SuiteForces:
    if not (rows := _filled_rows(forces, "forces")):
        return SuiteForces(Suite([], [], []))
    try:
        typed = listed_names(cases, "cases")
        key = stamp_of(rows), units, tuple(typed)
        _KEPT.put(key, found := _KEPT.get(key) or _read_forces(rows, typed, units))
    except InputError as error:
        return SuiteForces(Suite([], [f"Refused: {error}."], []), trouble=error)
    return found


def _read_forces(rows: Sequence[Sequence[object]], typed: list[str], units: UnitSystem) -> SuiteForces:
    found: list[Suite] = []

    def choose(forces: pd.DataFrame, chosen: Sequence[str]) -> list[str]:
        found.append(find_suite(forces, chosen))
        return found[0].records

    loads = member_loads(rows, "Pier", units, typed, choose=choose)
    (suite,) = found
    suite.notes.extend(without_design_notes(loads.notes))
    if loads.sign_reversed:
        suite.doubts.append(f"{REVERSED_SIGN}: {REMEDY}")
    places = frozenset(
        place for one in loads.by_member.values() for place in zip(one.cases, one.locations, strict=True)
    )
    return SuiteForces(suite, loads, places=places)


def without_design_notes(notes: Sequence[str]) -> list[str]:
    """The import also says how envelopes are combined for flexure, which is not checked under a suite."""
    return [note for note in notes if "do not act together" not in note and "taken as seismic" not in note]


class Deformations:
    """Several rows for one member and record, as from several gauges, give their greatest magnitude."""

    def __init__(self, table: object, suite: Sequence[str], units: UnitSystem) -> None:
        self.notes: list[str] = []
        self._rows: dict[MemberKey, list[Entry]] = {}
        self._trouble = ""
        self._spellings = {label_key(record): record for record in suite}
        entries = self._read(table, units)
        for entry in entries:
            if not entry.label("member"):
                self._trouble = entry.remarks[0] if not entry.cells else f"row {entry.position + 1} names no member"
            self._rows.setdefault(member_key(entry.label("storey"), entry.label("member")), []).append(entry)
            self._spellings.setdefault(label_key(entry.label("record")), entry.label("record"))
        further = sorted(set(self._spellings.values()) - {"", *suite}, key=natural_order)
        self.suite = list(suite) or further
        if suite and further:
            self.notes.append(
                f"Deformations of records that are not in the suite are in no mean: {listed(further, 4)}."
            )

    def _read(self, table: object, units: UnitSystem) -> list[Entry]:
        try:
            rows = _filled_rows(table, "deformations")
            read = MemberTable(rows, DEFORMATION_FIELDS, None, units) if rows else None
        except InputError as error:
            self._trouble = str(error)
            return []
        self.notes += [f"Deformations: {note[0].lower()}{note[1:]}" for note in read.notes] if read else []
        return read.entries if read else []

    def not_scheduled(self, scheduled: set[MemberKey]) -> list[str]:
        firsts = [rows[0] for key, rows in self._rows.items() if key not in scheduled and key[1]]
        return [" at ".join(filter(None, (row.label("member"), row.label("storey")))) for row in firsts]

    def peaks(self, key: MemberKey, name: str) -> Peaks | None:
        if self._trouble:
            raise InputError(f"the table of deformations cannot be read: {self._trouble}")
        peaks: dict[str, float] = {}
        for row in self._rows.get(key, ()):
            if row.status:
                raise InputError(f"row {row.position + 1} of the deformations: {row.remarks[0]}")
            if row.values[name] is not None:
                record = self._spellings[label_key(row.label("record"))]
                peaks[record] = max(abs(row.values[name]), peaks.get(record, 0.0))
        return Peaks.of(peaks, self.suite) if peaks else None
