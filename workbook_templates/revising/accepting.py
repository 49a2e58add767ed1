"""Turns a schedule's proposals into typed inputs, in check mode."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import fields
from functools import partial
from pathlib import Path

from corewall.core.bars import Bar, Bars
from corewall.core.coupling.beam import usual_cover
from corewall.core.units import LENGTH
from corewall.workbook_templates.revising.changes import About, Outcome
from corewall.workbook_templates.revising.legs_table import has_legs, legs_table
from corewall.workbook_templates.revising.revision import ResultsOf, Revision
from corewall.workbook_templates.revising.schedules import BEAMS, Schedule
from corewall.workbook_templates.revising.tables import InputTable, Row
from corewall.xl_functions.arguments import Number
from corewall.xl_functions.cells import is_blank, shown
from corewall.xl_functions.etabs.tables.labels import counted
from corewall.xl_functions.schedules.member_table import Entry
from corewall.xl_functions.schedules.wall_proposals import accepted_inputs
from corewall.xl_functions.support.collector import collecting_rarely

_Inputs = Mapping[str, object]
_STEEL = ("bars", "vertical_bar", "end_bars")


@collecting_rarely()
def accept(source: Path, target: Path, *, overwrite: bool = False) -> Outcome:
    revision = Revision(source, target, overwrite)
    accepted = [
        (schedule, row, entry) for schedule in revision.schedules for row, entry in _accept_all(revision, schedule)
    ]
    return revision.finish(f"Accepted {counted(len(accepted), 'proposal')}", partial(_compare, revision, accepted))


def _accept_all(revision: Revision, schedule: Schedule) -> list[tuple[Row, Entry]]:
    table, accepted = revision.tables[schedule], []
    rows = {row.position: row for row in table.rows}
    for entry in schedule.worked.entries:
        row, proposal = rows[entry.position], _proposal(schedule, table, entry)
        name = table.name(row.cells)
        if proposal is None:
            if _is_to_be_designed(entry):
                revision.note(About.NOT_ACCEPTED, name, f"{entry.status}: {'; '.join(entry.remarks)}")
            continue
        inputs, legs = proposal
        changes = {
            heading: value
            for heading, value in {**inputs, "mode": "check"}.items()
            if _differs(table, row, heading, value)
        }
        old_legs = _own_legs(revision, schedule, row) if legs else []
        blocked = [table.heading(heading) for heading in changes if heading in row.formulas]
        if blocked or any(leg.formulas for leg in old_legs):
            where = ", ".join(blocked) or "its legs"
            revision.note(
                About.NOT_ACCEPTED, name, f"your formula for {where} would be lost: clear it, and accept again"
            )
            continue
        replaced = _set(table, row, changes)
        if legs:
            replaced += _replace_legs(legs_table(revision, schedule), row, old_legs, legs)
        if replaced:
            revision.note(About.REPLACED, name, "; ".join(replaced))
        accepted.append((row, entry))
    return accepted


def _is_to_be_designed(entry: Entry) -> bool:
    if entry.model:
        return bool(entry.model.designed)
    mode = entry.label("mode").casefold()
    return mode == "design" or not (mode or any(map(entry.label, _STEEL)))


def _proposal(schedule: Schedule, table: InputTable, entry: Entry) -> tuple[_Inputs, Sequence[_Inputs]] | None:
    proposal: tuple[_Inputs, Sequence[_Inputs]] | None
    if schedule.kind is BEAMS:
        proposal = (_cage_inputs(table, entry), []) if entry.model and entry.model.designed else None
    else:
        proposal = accepted_inputs(entry, table.units)
    if proposal is None:
        return None
    defaults = {"cover": usual_cover(entry.model.aci) / table.units.to_base[LENGTH]} if schedule.kind is BEAMS else {}
    inputs, legs = proposal
    return {name: _cell(table, name, value, defaults | schedule.settings) for name, value in inputs.items()}, legs


def _cell(table: InputTable, name: str, value: object, settings: _Inputs) -> object:
    """A value needs no column of its own if the setting, or the default, gives just the same."""
    if value is None:
        return None if table.same(name, settings.get(name), None) else 0  # which overrides a setting with "none"
    return None if name not in table.columns and table.same(name, settings.get(name), value) else value


def _cage_inputs(table: InputTable, entry: Entry) -> _Inputs:
    inputs: dict[str, object] = {"mark": entry.outputs.get("Mark")}
    for name in (field.name for field in fields(entry.model.cage)):
        argument, value = table.fields[name], getattr(entry.model.cage, name)
        if isinstance(value, Bar | Bars):
            inputs[name] = value.name
        elif isinstance(argument, Number) and value:
            inputs[name] = float(f"{value / table.units.to_base[argument.kind]:.13g}")
        else:
            inputs[name] = value or None
    return inputs


def _differs(table: InputTable, row: Row, name: str, value: object) -> bool:
    """A blank differs from any value, even its default, since a blank takes the setting."""
    return (row.get(name) is None) != is_blank(value) or not table.same(name, row.get(name), value)


def _set(table: InputTable, row: Row, inputs: _Inputs) -> list[str]:
    """Returns what was typed there before."""
    replaced = []
    for name, value in inputs.items():
        if _differs(table, row, name, value):
            if row.get(name) is not None and name != "mode":
                replaced.append(f"{table.heading(name)} was {table.shown(row.get(name))}")
            row.put(name, value)
    return replaced


def _own_legs(revision: Revision, schedule: Schedule, row: Row) -> list[Row]:
    if not has_legs(schedule):
        return []
    table = legs_table(revision, schedule)
    return table.rows_of(table.key(row.cells))


def _replace_legs(table: InputTable, member: Row, old: list[Row], new: Sequence[_Inputs]) -> list[str]:
    """In the rows that they had, so that the user's own columns stay beside them."""
    names = {name: member.get(name) for name in ("pier", "storey")}
    replaced = []
    for number, row in enumerate(old):
        inputs = dict.fromkeys(table.fields) | ({**new[number], **names} if number < len(new) else {})
        replaced += [f"leg {number + 1}: {was}" for was in _set(table, row, inputs)]
    for leg in new[len(old) :]:
        table.add({**leg, **names}, (old[-1].position or 0) + 1 if old else None)
    return replaced


def _compare(revision: Revision, accepted: list[tuple[Schedule, Row, Entry]], results_of: ResultsOf) -> None:
    """The checker is the only judge: a typed design that it sees otherwise than the proposal must be known."""
    for schedule, row, entry in accepted:
        now = results_of(schedule, row)
        differences = [f"it was {entry.status}, and is {now['Status']}"] * (now["Status"] != entry.status)
        for name, before in entry.outputs.items():
            if name.lower().endswith("ratio") and isinstance(before, float):
                after = now[name]
                if not (isinstance(after, float) and math.isclose(before, after, rel_tol=1e-6)):
                    differences.append(f"{name} was {shown(before, 4)}, and is {shown(after, 4) or 'blank'}")
        if differences:
            name = revision.tables[schedule].name(row.cells)
            revision.note(About.TO_CHECK, name, f"as typed, it differs from the proposal: {'; '.join(differences)}")
