"""Stiffness factors and modifiers for a list of members."""

from dataclasses import fields

from corewall.core.checks import Status
from corewall.core.stiffness.codes import TABLES
from corewall.core.stiffness.entries import EmptyCell, Member
from corewall.core.stiffness.modifiers import modifiers
from corewall.core.stiffness.table import SYMBOLS, ShearBasis, StiffnessTable
from corewall.core.units import UnitSystem
from corewall.xl_functions.etabs.tables.labels import counted
from corewall.xl_functions.schedules.columns import STIFFNESS_FIELDS
from corewall.xl_functions.schedules.member_table import Entry, MemberTable


def stiffness_schedule(members: object, settings: object, units: UnitSystem) -> MemberTable:
    table = MemberTable(members, STIFFNESS_FIELDS, settings, units)
    for entry in table.open_entries():
        with table.attempt(entry):
            _look_up(entry, units)
    if twice := sum(map(_counts_shear_twice, table.entries)):
        table.notes.append(
            f"A model counts shear twice in {counted(twice, 'row')} by NZS or PAULAY. To count it once, set "
            "split_shear to yes, in the settings or in a column."
        )
    return table


def _counts_shear_twice(entry: Entry) -> bool:
    return entry.outputs.get("Shear") == "included" and not entry.values["split_shear"]


def _look_up(entry: Entry, units: UnitSystem) -> None:
    values = entry.values
    table, component = TABLES[values["code"]], values["component"]
    member = Member(metric=units.metric, **{f.name: values[f.name] for f in fields(Member) if f.name in values})
    found = modifiers(table, component, member, values["element"])
    for action in SYMBOLS:
        try:
            entry.outputs[action.capitalize()] = table.factor(component, action, member)
        except EmptyCell:
            included = action == "shear" and table.shear_basis is ShearBasis.IN_FLEXURE
            entry.outputs[action.capitalize()] = "included" if included else "not given"
    for modifier in found:
        entry.outputs[modifier.heading] = modifier.value
    if values["element"] == "frame":
        entry.remarks.append(f"{found[1].name} and {found[2].name.lower()}")
    entry.remarks += dict.fromkeys(modifier.remark for modifier in found if modifier.caution)
    cite(entry, table, component)
    entry.status = Status.OK


def cite(entry: Entry, table: StiffnessTable, component: str) -> None:
    if table.row_name(component) != component:
        entry.remarks.append(f'taken as "{table.row_name(component)}"')
    source = table.source(component, "flexural")
    entry.outputs |= {"Clause": source.citation, "Evidence": source.evidence}
