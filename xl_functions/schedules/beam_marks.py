"""The passes over a whole table of beams: redistribution, and marks."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from corewall.core.checks import Check
from corewall.core.coupling import marks, sharing
from corewall.core.coupling.over_height import may_redistribute
from corewall.core.coupling.scheduled import Built, ScheduledBeam
from corewall.core.maths import above
from corewall.core.units import FORCE, MASS, UnitSystem
from corewall.xl_functions.etabs.tables.labels import counted, label_key, listed
from corewall.xl_functions.schedules.beam_forces import BeamForces
from corewall.xl_functions.schedules.member_table import Entry, MemberTable


@dataclass
class BeamRow:
    """A row whose forces are known, on its way to a result."""

    entry: Entry
    forces: BeamForces
    member: ScheduledBeam
    built: Built | None
    trusted: bool  # to take shear from other beams
    advice: str = ""  # if it has no cage
    overload: float | None = None
    shared_checks: list[Check] = field(default_factory=list)


def settle_cages(table: MemberTable, rows: Sequence[BeamRow]) -> None:
    """Marks are chosen for the shears after redistribution, and then no more is moved than their cages need."""
    stacks: dict[str, list[BeamRow]] = {}
    for row in sorted(rows, key=lambda row: label_key(row.entry.label("storey"))):  # so that row order cannot matter
        if row.entry.values["redistribute"]:
            stacks.setdefault(label_key(row.entry.label("beam")), []).append(row)
    first = {name: sharing.share_shear(sharing.design_for_sharing(_in_stack(stack))) for name, stack in stacks.items()}
    for name, stack in stacks.items():
        _take(stack, first[name].built)
    _group(table, [row for row in rows if row.member.brief and row.built])
    for name, stack in stacks.items():
        shared = sharing.share_shear(_in_stack(stack))
        if sharing.designs_pass(_in_stack(stack), shared):
            _take(stack, shared.built)
        else:
            shared = shared._replace(built=[row.built for row in stack], total=first[name].total)
        _say_what_was_moved(stack, shared, table.units)


def _in_stack(stack: Sequence[BeamRow]) -> list[sharing.InStack]:
    return [sharing.InStack(row.member, row.built, row.trusted) for row in stack]


def _take(rows: Sequence[BeamRow], built: Sequence[Built | None]) -> None:
    for row, each in zip(rows, built, strict=True):
        row.built = each


def _say_what_was_moved(stack: Sequence[BeamRow], shared: sharing.Shared, units: UnitSystem) -> None:
    for n, row in enumerate(stack):
        beam, name, remarks = row.member.beam, row.entry.label("beam"), row.entry.remarks
        Vu, V = abs(beam.Vu), abs((row.built.beam if row.built else beam).Vu)
        if Vu != V:
            row.shared_checks = shared.checks(n, row.member)
            moved = units.show(abs(V - Vu), FORCE)
            what = f"{moved} is taken from" if Vu < V else f"{moved} ({1 - V / Vu:.0%} of Vu) is moved to"
            remarks.append(f"{what} other {name} beams, so it is checked for Vu = {units.show(V, FORCE)}")
        elif not may_redistribute(beam.ln, beam.h):
            remarks.append("no shear is moved, since ln/h is below 2")
        elif above(shared.total, 1.0):
            remarks.append(
                f"no shear is moved: the {name} beams' shears add up to {shared.total:.3f} of their strength"
            )


def _group(table: MemberTable, designed: Sequence[BeamRow]) -> None:
    limits = {int(row.entry.values["marks"]) for row in designed if row.entry.values["marks"]}
    if not limits:
        return
    most = min(limits)
    found = marks.grouped([row.member for row in designed], [row.built for row in designed if row.built], most)
    _take(designed, found.built)
    if len(limits) > 1:
        table.notes.append(f"The rows give several values of marks: the least, {most}, is used for all.")
    if found.marks > most:
        table.notes.append(
            f"marks = {most} cannot be met: the fewest found is {found.marks}, since a mark has one size and a cage "
            "that passes in all its beams."
        )
    if found.marks < found.marks_before:
        extra = found.steel - found.steel_before
        effect = "adds" if extra >= 0 else "saves"
        table.notes.append(
            f"Grouping {found.marks_before} cages into {counted(found.marks, 'mark')} {effect} "
            f"{table.units.show(round(abs(extra)), MASS)} of steel ({abs(extra) / found.steel_before:.1%})."
        )


def give_marks(table: MemberTable, rows: Sequence[BeamRow]) -> None:
    caged = [(row, row.built) for row in rows if row.built]
    kinds = [marks.type_of(row.member.aci, built.beam, built.cage) for row, built in caged]
    typed = [None if row.member.brief else row.entry.values["mark"] for row, _ in caged]
    names = marks.named(kinds, typed)
    for (row, _), mark, own in zip(caged, names.marks, typed, strict=True):
        row.entry.outputs["Mark"] = mark
        if own in names.misused:
            row.entry.remarks.append(f"mark {mark} is also used for another size or cage")
        elif row.entry.values["mark"] not in (None, mark):
            row.entry.remarks.append("the typed mark is not used in design mode")
    if names.misused:
        table.notes.insert(0, f"One mark is used for different beams: {listed(sorted(names.misused), most=4)}.")
