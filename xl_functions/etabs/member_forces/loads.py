"""The design forces on each pier or spandrel, from a force table as ETABS lays it out."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from corewall.core.errors import InputError
from corewall.core.units import FORCE, MOMENT, UnitSystem
from corewall.xl_functions.etabs.member_forces.corners import expand, unpaired_extremes
from corewall.xl_functions.etabs.member_forces.reading import MAX, MIN, read_forces
from corewall.xl_functions.etabs.member_forces.selection import Selection, resolve_cases, select_rows
from corewall.xl_functions.etabs.tables.choosing import tables_to_read
from corewall.xl_functions.etabs.tables.finding import Row, find_tables
from corewall.xl_functions.etabs.tables.labels import MemberKey, counted, listed, member_key
from corewall.xl_functions.etabs.tables.layouts import FORCES, Member
from corewall.xl_functions.etabs.tables.numbers import Floats
from corewall.xl_functions.etabs.tables.stated_units import read_stated_units
from corewall.xl_functions.etabs.tables.table import Flags

__all__ = ["Loads", "MemberLoads", "member_key", "member_loads"]

# Gives the cases to take, from the forces and the cases that were named, in place of the usual choice.
ChooseCases = Callable[[pd.DataFrame, Sequence[str]], list[str]]


@dataclass(frozen=True, eq=False)
class Loads:
    """Sets of forces on one member, in the core's base units. Every list and array has one entry for each set."""

    storey: str
    name: str
    names: list[str]  # such as "1.2D+EQX, Bottom"
    cases: list[str]
    locations: list[str]  # "Top" or "Bottom"; "Left" or "Right"
    P: Floats  # compression is positive
    V: Floats
    M: Floats
    M_minor: Floats
    concurrent: Flags  # False for a corner of an envelope or a spectrum
    V_minor: Floats  # V3. Like M_minor and T, it is zero if the table has no such column
    T: Floats
    V_opposite: Floats  # the other extreme of V in an envelope or a spectrum, and otherwise V itself


@dataclass(frozen=True)
class MemberLoads:
    """Each member of the table is in `by_member` or in `problems`, never in both."""

    by_member: dict[MemberKey, Loads]
    problems: dict[MemberKey, str]
    written: dict[MemberKey, tuple[str, str]]  # every member's storey and name, in the table's order
    notes: list[str]  # starts with the cautions
    cautions: list[str]  # the notes that doubt whether these are factored design forces at all
    sign_reversed: bool = False


def member_loads(
    rows: Sequence[Row],
    member: Member,
    units: UnitSystem,
    cases: Sequence[str] = (),
    table_units: str | None = None,
    choose: ChooseCases | None = None,
) -> MemberLoads:
    """An entry of `cases` is one name or a list with commas. `table_units` serves a table with no units row."""
    layout, stated = FORCES[member], read_stated_units(table_units)
    found = find_tables(rows)
    if not any(table.layout is layout for table in found):
        instead = f": it holds {listed(table.name for table in found)}" if found else ""
        raise InputError(
            f"the force table has no {layout.title}{instead}. "
            f"Paste them with their units and their headings ({', '.join(layout.required)})"
        )
    notes: list[str] = []
    tables = tables_to_read(found, layout, stated, notes)
    if not tables and notes:
        raise InputError(f"the force table has no {layout.title}. {notes[0].removesuffix('.')}")
    if not tables or (forces := read_forces(tables, member, units, stated, notes)).empty:
        raise InputError(f"{layout.title} has headings but no rows")
    chosen = resolve_cases(cases, [forces])
    selection = select_rows(forces, member, choose(forces, chosen) if choose else chosen)
    if not selection.taken.any():
        raise InputError(f"{layout.title} holds only mode shapes, which are not design forces")
    written = written_names(forces)
    keys = [member_key(*names) for names in written]
    problems = find_problems(forces, selection)
    usable = selection.taken & ~forces["member"].isin(list(problems)).to_numpy()
    loads = _by_member(expand(forces[usable], selection.spectrum[usable]), written, units)
    notes += selection.notes + uneven_members(forces[usable], member, written)
    return MemberLoads(
        {keys[number]: found for number, found in loads.items()},
        {keys[number]: reason for number, reason in problems.items()},
        dict(zip(keys, written, strict=True)),
        selection.cautions + notes,
        selection.cautions,
        selection.sign_reversed,
    )


def written_names(forces: pd.DataFrame) -> list[tuple[str, str]]:
    """The storey and name of each member, by its number."""
    firsts = forces.drop_duplicates("member")
    return list(zip(firsts["storey"], firsts["name"], strict=True))


def find_problems(forces: pd.DataFrame, selection: Selection) -> dict[int, str]:
    """Why a member's forces cannot be used, by its number."""
    taken = forces[selection.taken]
    problems = dict.fromkeys(
        np.setdiff1d(forces["member"], taken["member"]).tolist(), "the force table has none of the cases taken for it"
    )
    if taken["step_type"].isin((MAX, MIN)).any():
        unpaired = unpaired_extremes(taken[~selection.spectrum[selection.taken]]).drop_duplicates("member")
        for number, source, row, case, extreme in unpaired[["member", "source", "row", "case", "step_type"]].to_numpy():
            other = MIN if extreme == MAX else MAX
            problems[number] = f'{_place(source, row)} is a {extreme} of "{case}" with no {other}: export both'
    if (has_fault := taken["fault"].to_numpy() != "").any():
        faulty = taken[has_fault].drop_duplicates("member")
        for number, source, row, fault in faulty[["member", "source", "row", "fault"]].to_numpy():
            problems[number] = f"{_place(source, row)}: {fault}"
    return problems


def _place(source: str, row: int) -> str:
    return f"row {row} of {source or 'the force table'}"


def uneven_members(forces: pd.DataFrame, member: Member, written: Sequence[tuple[str, str]]) -> list[str]:
    """A note if some members lack cases or ends that others have, as in a table that was filtered or cut short."""
    counts = forces.drop_duplicates(["member", "case_id", "location"])["member"].value_counts(sort=False)
    short = [f"{written[number][1]} at {written[number][0]}" for number in counts.index[counts < counts.max()]]
    if not short:
        return []
    found = f"{counted(len(short), member.lower())} ({listed(sorted(short), most=4)})"
    return [f"{member} Forces: cases or locations that others have are missing for {found}."]


def _by_member(sets: pd.DataFrame, written: Sequence[tuple[str, str]], units: UnitSystem) -> dict[int, Loads]:
    numbers, starts, counts = np.unique(sets["member"].to_numpy(), return_index=True, return_counts=True)
    names, cases, locations = (sets[column].tolist() for column in ("label", "case", "location"))
    force, moment = units.to_base[FORCE], units.to_base[MOMENT]
    P = 0.0 - sets["P"].to_numpy() * force
    V, M, M_minor = sets["V2"].to_numpy() * force, sets["M3"].to_numpy() * moment, sets["M2"].to_numpy() * moment
    V_minor, T = sets["V3"].to_numpy() * force, sets["T"].to_numpy() * moment
    V_opposite = sets["V2_opposite"].to_numpy() * force
    concurrent = sets["concurrent"].to_numpy()
    for shared in (P, V, M, M_minor, V_minor, T, V_opposite, concurrent):
        shared.flags.writeable = False  # a schedule keeps them from call to call
    loads = {}
    for number, start, count in zip(numbers.tolist(), starts, counts, strict=True):
        own, (storey, name) = slice(start, start + count), written[number]
        loads[number] = Loads(
            storey,
            name,
            names[own],
            cases[own],
            locations[own],
            P[own],
            V[own],
            M[own],
            M_minor[own],
            concurrent[own],
            V_minor[own],
            T[own],
            V_opposite[own],
        )
    return loads
