"""Reads the rows of one wall as the core's storeys, and the rules that hold for its whole height."""

from contextlib import suppress
from typing import Any, NamedTuple

from corewall.core.aci import Aci
from corewall.core.checks import Check
from corewall.core.errors import InputError
from corewall.core.units import UnitSystem
from corewall.core.walls.amplification import Options
from corewall.core.walls.design.rules import Rules
from corewall.core.walls.height.check import AwaitsCritical, Unfinished
from corewall.core.walls.height.contradictions import Level
from corewall.core.walls.storey.model import Materials, Storey, WallRules
from corewall.xl_functions.arguments.common import OFFICE_FIELDS, office_from
from corewall.xl_functions.cells import ErrorInInput
from corewall.xl_functions.schedules.columns import NEEDS_INPUT, WALL_FIELDS
from corewall.xl_functions.schedules.legs import LegSource, bare_section_from, has_steel, section_from
from corewall.xl_functions.schedules.member_table import Entry, MemberTable
from corewall.xl_functions.schedules.wall_forces import WallForces, is_typed

# These belong to the whole wall. The row marked critical gives them, or else any row.
_MUST_AGREE = ("du", "du_across", "Omega_v")
_OF_THE_WHOLE_WALL = (
    *_MUST_AGREE, "hn", "Omega_o", "method", "waive_floor", "all_combinations", "pier_Omega_o", "lift",
    *(field.name for field in OFFICE_FIELDS),
)  # fmt: skip
_FIELDS = {field.name: field for field in WALL_FIELDS}


class WallRows(NamedTuple):
    entries: list[Entry]  # one for each of `storeys`
    storeys: list[Storey | Unfinished]
    doubts: list[list[Check]]  # about the forces of each
    rules: WallRules
    marked: int | None
    to_design: frozenset[int]
    design_rules: Rules


def read_wall(aci: Aci, table: MemberTable, rows: list[Entry], loads: WallForces, legs: LegSource) -> WallRows | None:
    """None if no row of it can be checked yet, in which case each says why."""
    readable = [entry for entry in rows if not entry.status]
    marked = [entry for entry in rows if _read_alone(entry, "critical", table.units)]
    levels = [_level(entry, table.units) for entry in rows]
    why = ""
    if len(marked) > 1:
        why = "mark only one storey of this wall as critical, or none"
    elif any(entry.status for entry in marked):
        why = str(AwaitsCritical())
    elif not marked and None in levels:
        why = "give every storey of this wall its height_above and hu, or mark the critical one"
    if why or not readable:
        for entry in readable:
            entry.status, entry.remarks = NEEDS_INPUT, [why]
        return None
    shared = _whole_wall_values(table, readable, marked)
    design_rules = Rules.of(aci, office_from(shared), shared["lift"] and int(shared["lift"]))
    entries = [entry for entry, level in zip(rows, levels, strict=True) if level]
    storeys: list[Storey | Unfinished] = [Unfinished(level) for level in levels if level]
    doubts: list[list[Check]] = [[] for _ in entries]
    to_design = set()
    for at, entry in enumerate(entries):
        if not entry.status:
            with table.attempt(entry):
                typed = has_steel(entry.values, loads.source.key(entry), legs)
                designed = entry.values["mode"] == "design" or (entry.values["mode"] is None and not typed)
                storeys[at], doubts[at] = _storey(entry, loads, legs, design_rules if designed else None)
                if designed:
                    to_design.add(at)
                    entry.remarks += ["the typed steel is not used in design mode"] if typed else []
    position = next((at for at, entry in enumerate(entries) if marked and entry is marked[0]), None)
    return WallRows(entries, storeys, doubts, _rules(shared, readable), position, frozenset(to_design), design_rules)


def _read_alone(entry: Entry, name: str, units: UnitSystem) -> Any:
    """One cell of a row that may not have been read whole."""
    if entry.values:
        return entry.values[name]
    with suppress(InputError, ErrorInInput):
        return _FIELDS[name].read(entry.cells.get(name), units)
    return None


def _level(entry: Entry, units: UnitSystem) -> Level | None:
    level = Level(*(_read_alone(entry, name, units) for name in Level._fields))
    return level if level.height_above and level.hu else None


def _whole_wall_values(table: MemberTable, rows: list[Entry], marked: list[Entry]) -> dict[str, Any]:
    shared = {}
    for name in _OF_THE_WHOLE_WALL:
        unset = _FIELDS[name].read(None, table.units)
        given = {entry.values[name] for entry in rows} - {unset}
        shared[name] = marked[0].values[name] if marked else max(given, default=unset)
        if (name in _MUST_AGREE or not marked) and given - {shared[name]}:
            for entry in rows:
                if entry.values[name] not in (unset, shared[name]) or not marked:
                    with table.attempt(entry):
                        where = "in the critical row only" if marked else "one value"
                        raise InputError(f"{name} belongs to the whole wall: give it {where}")
    return shared


def _rules(shared: dict[str, Any], rows: list[Entry]) -> WallRules:
    top = min(rows, key=lambda entry: entry.values["height_above"])
    return WallRules(
        hw=max((entry.values["hw"] for entry in rows if entry.values["hw"]), default=None),
        hn=shared["hn"],
        du=(shared["du"], shared["du_across"]),
        options=Options(shared["waive_floor"], shared["method"], shared["Omega_o"]),
        Omega_v=shared["Omega_v"],
        all_combinations=shared["all_combinations"],
        pier_Omega_o=shared["pier_Omega_o"],
        ends_at_top=top.values["ends_here"],
    )


def _storey(entry: Entry, loads: WallForces, legs: LegSource, design: Rules | None) -> tuple[Storey, list[Check]]:
    values, key = entry.values, loads.source.key(entry)
    section = bare_section_from(design, values, key, legs) if design else section_from(values, key, legs)
    forces, doubts = loads.of(entry, max(map(section.lw, section.directions)))
    if values["shape"] == "legs" and any(values[name] for name in ("lw", "tw", "bf", "tf")):
        entry.remarks.append("the sizes in this row are not used: those of its legs are")
    signs = values["signs"] or ("as given" if values["shape"] == "legs" and not is_typed(entry) else "both")
    storey = Storey(
        section=section,
        materials=Materials(values["fc"], values["fy"], values["fyt"] or values["fy"], values["lam"]),
        forces=forces,
        height_above=values["height_above"],
        hu=values["hu"],
        storeys=values["storeys"],
        signs_known=signs == "as given",
        bcf=values["bcf"],
        tcf=values["tcf"],
        on_line=(bool(values["line"]), bool(values["line_across"])),
    )
    return storey, doubts
