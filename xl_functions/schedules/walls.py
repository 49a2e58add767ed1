"""Checks a table of walls. Rows with one name are the storeys of one wall."""

from collections.abc import Sequence
from contextlib import suppress
from functools import partial
from typing import Any, NamedTuple

from corewall.core.aci import Aci
from corewall.core.checks import Check, governing_check
from corewall.core.errors import InputError
from corewall.core.units import UnitSystem
from corewall.core.walls.amplification import Options
from corewall.core.walls.height.check import AwaitsCritical, HeightResult, Unfinished, check_height, show_working
from corewall.core.walls.height.contradictions import Level
from corewall.core.walls.storey.check import StoreyResult
from corewall.core.walls.storey.group_cap import line_check
from corewall.core.walls.storey.leg_shear import GroupShare
from corewall.core.walls.storey.model import Materials, Storey, WallRules
from corewall.xl_functions.cells import ErrorInInput
from corewall.xl_functions.etabs.tables.labels import label_key
from corewall.xl_functions.schedules.columns import LEFT_THE_MODEL, NEEDS_INPUT, WALL_FIELDS
from corewall.xl_functions.schedules.forces import ForceSource
from corewall.xl_functions.schedules.legs import LegSource, section_from
from corewall.xl_functions.schedules.member_table import Entry, MemberTable, NeedsInput
from corewall.xl_functions.schedules.wall_forces import WallForces, is_typed
from corewall.xl_functions.support.progress import announce

# These belong to the whole wall. The row marked critical gives them, or else any row.
_MUST_AGREE = ("du", "du_across", "Omega_v")
_OF_THE_WHOLE_WALL = (*_MUST_AGREE, "hn", "Omega_o", "method", "waive_floor", "all_combinations", "pier_Omega_o")
_LINES = ("line", "line_across")
_FIELDS = {field.name: field for field in WALL_FIELDS}


class WallModel(NamedTuple):
    aci: Aci
    result: StoreyResult
    wall: HeightResult
    position: int  # of this storey in `wall`
    doubts: list[Check]  # about its forces


def wall_schedule(
    walls: object,
    forces: object,
    settings: object,
    cases: object,
    non_seismic: object,
    units: UnitSystem,
    code: int,
    legs: object = None,
) -> MemberTable:
    table, aci = MemberTable(walls, WALL_FIELDS, settings, units), Aci(code, units.metric)
    source, leg_source = ForceSource(table, "pier", "Pier", forces, cases), LegSource(legs, units)
    loads = WallForces(source, non_seismic, splits_gravity=code == 2025)
    table.notes += leg_source.notes({source.key(e) for e in table.entries if e.label("shape").casefold() == "legs"})
    by_wall: dict[str, list[Entry]] = {}
    for entry in table.entries:
        if LEFT_THE_MODEL not in entry.label("hold"):
            by_wall.setdefault(source.key(entry)[1], []).append(entry)
    for number, (name, rows) in enumerate(by_wall.items(), 1):
        announce(f"Wall {number} of {len(by_wall)}")
        given = aci, loads.non_seismic, leg_source.content(name)
        source.work_once(rows, given, partial(_work_wall, aci, table, rows, loads, leg_source))
    _conclude(aci, [entry for entry in table.entries if _lines_of(entry)])
    return table


def _work_wall(aci: Aci, table: MemberTable, rows: list[Entry], loads: WallForces, legs: LegSource) -> None:
    """All that needs no other wall. It is kept between calls, so whatever it reads must be in `given` above."""
    _check_wall(aci, table, rows, loads, legs)
    _conclude(aci, [entry for entry in rows if not _lines_of(entry)])


def _check_wall(aci: Aci, table: MemberTable, rows: list[Entry], loads: WallForces, legs: LegSource) -> None:
    readable = [entry for entry in rows if not entry.status]
    marked = [entry for entry in rows if _read_alone(entry, "critical", table.units)]
    levels = {entry.position: _level(entry, table.units) for entry in rows}
    if len(marked) > 1:
        return _leave_open(readable, "mark only one storey of this wall as critical, or none")
    if any(entry.status for entry in marked):
        return _leave_open(readable, str(AwaitsCritical()))
    if not marked and None in levels.values():
        return _leave_open(readable, "give every storey of this wall its height_above and hu, or mark the critical one")
    if not readable:
        return None
    shared = _whole_wall_values(table, readable, marked)
    storeys: dict[int, Storey | Unfinished] = {at: Unfinished(level) for at, level in levels.items() if level}
    doubts: dict[int, list[Check]] = {}
    for entry in readable:
        if not entry.status:
            with table.attempt(entry):
                storeys[entry.position], doubts[entry.position] = _storey(entry, loads, legs)
    positions = list(storeys)
    wall = check_height(
        aci, list(storeys.values()), _rules(shared, readable), positions.index(marked[0].position) if marked else None
    )
    for entry in (entry for entry in readable if not entry.status):
        at = positions.index(entry.position)
        result = wall.storeys[at]
        with table.attempt(entry):
            if isinstance(result, InputError):
                raise NeedsInput(str(result)) if isinstance(result, AwaitsCritical) else result
            assert result is not None
            entry.model = WallModel(aci, result, wall, at, doubts[entry.position])
            entry.rework = partial(show_working, aci, wall, at)
    return None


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


def _leave_open(entries: list[Entry], why: str) -> None:
    for entry in entries:
        entry.status, entry.remarks = NEEDS_INPUT, [why]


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


def _storey(entry: Entry, loads: WallForces, legs: LegSource) -> tuple[Storey, list[Check]]:
    values = entry.values
    section = section_from(values, loads.source.key(entry), legs)
    forces, doubts = loads.of(entry)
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


def _conclude(aci: Aci, entries: list[Entry]) -> None:
    """The piers of one line are checked together, so their rows wait until every wall has been worked."""
    lines: dict[tuple[str, str], list[GroupShare | None]] = {}
    for entry in entries:
        for axis, key in _lines_of(entry):
            if entry.model is None or axis in entry.model.result.legs.shares:
                lines.setdefault(key, []).append(entry.model.result.legs.shares[axis] if entry.model else None)
    for entry in (entry for entry in entries if entry.model):
        result: StoreyResult = entry.model.result
        shares = result.legs.shares
        in_line = [
            line_check(aci, shares[axis], lines[key], entry.label(_LINES[axis]))
            for axis, key in _lines_of(entry)
            if axis in shares
        ]
        entry.remarks += result.remarks
        entry.conclude([*result.checks, *in_line, *entry.model.doubts], result.left_to_drawings)
        entry.outputs |= _describe(result, entry.checks)


def _lines_of(entry: Entry) -> list[tuple[int, tuple[str, str]]]:
    storey = label_key(entry.label("storey"))
    return [(axis, (storey, label_key(entry.label(name)))) for axis, name in enumerate(_LINES) if entry.label(name)]


def _describe(result: StoreyResult, checks: Sequence[Check]) -> dict[str, object]:
    shears = [check.ratio for check in checks if check.name[:6] in ("Shear", "Shear,") and check.ratio is not None]
    outputs: dict[str, object] = {
        "Combination": governing_check(checks).case,
        "Flexure ratio": result.flexure.ratio,
        "Shear ratio": max(shears, default=None),
        "c": result.c,
        "Boundary": result.boundary,
        "lbe needed": result.lbe_required or None,
        "Signs": "as given" if result.storey.signed.any() else "both",
    }
    for direction, suffix in zip(result.directions, ("", " across"), strict=False):
        outputs |= {
            f"Ve{suffix}": direction.Ve,
            f"Ve/Vu{suffix}": direction.Ve / direction.Vu if direction.Vu else None,
        }
    return outputs
