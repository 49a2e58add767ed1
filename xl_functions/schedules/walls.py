"""Designs or checks a table of walls. Rows with one name are the storeys of one wall."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from corewall.core.aci import Aci
from corewall.core.checks import Check, Status, governing_check
from corewall.core.errors import InputError
from corewall.core.units import UnitSystem
from corewall.core.walls.design.rules import ZoneType
from corewall.core.walls.design.wall import WallDesign, design_wall
from corewall.core.walls.height.check import AwaitsCritical, check_height, show_working, takeoffs
from corewall.core.walls.storey.check import StoreyResult
from corewall.core.walls.storey.group_cap import line_check, show_line
from corewall.core.walls.storey.leg_shear import GroupShare
from corewall.xl_functions.etabs.tables.labels import label_key
from corewall.xl_functions.schedules import wall_steel
from corewall.xl_functions.schedules.columns import LEFT_THE_MODEL, WALL_FIELDS
from corewall.xl_functions.schedules.forces import ForceSource
from corewall.xl_functions.schedules.legs import LegSource
from corewall.xl_functions.schedules.member_table import Entry, MemberTable, NeedsInput
from corewall.xl_functions.schedules.wall_forces import WallForces
from corewall.xl_functions.schedules.wall_marks import give_marks, in_few_marks
from corewall.xl_functions.schedules.wall_model import WallModel
from corewall.xl_functions.schedules.wall_rows import WallRows, read_wall
from corewall.xl_functions.support.progress import announce

_LINES = ("line", "line_across")
_Piers = list[tuple[str, GroupShare | None]]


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

    def work_all(only_types: tuple[ZoneType, ...] | None) -> None:
        for number, (name, rows) in enumerate(by_wall.items(), 1):
            announce(f"Wall {number} of {len(by_wall)}")
            given = aci, loads.non_seismic, leg_source.content(name), only_types
            source.work_once(rows, given, partial(_work_wall, aci, table, rows, loads, leg_source, only_types))

    most = min((int(e.values["marks"]) for e in table.entries if e.values and e.values["marks"]), default=None)
    unworked = [entry.state() for entry in table.entries] if most else []
    work_all(None)
    if most:
        in_few_marks(aci, table, list(by_wall.values()), most, unworked, work_all)
    _conclude(aci, [entry for entry in table.entries if _lines_of(entry)], units)
    give_marks(table)
    return table


def _work_wall(
    aci: Aci,
    table: MemberTable,
    rows: list[Entry],
    loads: WallForces,
    legs: LegSource,
    only_types: tuple[ZoneType, ...] | None,
) -> None:
    """All that needs no other wall. It is kept between calls, so whatever it reads must be in `given` above."""
    wall = read_wall(aci, table, rows, loads, legs)
    if wall is None:
        return
    if wall.to_design:
        rules = replace(wall.design_rules, only_types=only_types)
        found = design_wall(rules, wall.storeys, wall.to_design, wall.rules, wall.marked)
    else:
        found = WallDesign(check_height(aci, wall.storeys, wall.rules, wall.marked), {})
    _attach(aci, table, wall, found)
    _conclude(aci, [entry for entry in rows if not _lines_of(entry)], table.units)


def _attach(aci: Aci, table: MemberTable, wall: WallRows, found: WallDesign) -> None:
    amounts = takeoffs(found.checked, aci)
    for at, (entry, result) in enumerate(zip(wall.entries, found.checked.storeys, strict=True)):
        if entry.status:
            continue
        with table.attempt(entry):
            if isinstance(result, InputError):
                raise NeedsInput(str(result)) if isinstance(result, AwaitsCritical) else result
            assert result is not None
            designed, advice = at in wall.to_design, found.advice.get(at)
            cages = () if advice else wall_steel.cages_of(result, table.units)
            entry.model = WallModel(
                aci, result, found.checked, at, wall.doubts[at], designed, advice, amounts[at], cages
            )


def _conclude(aci: Aci, entries: list[Entry], units: UnitSystem) -> None:
    """The piers of one line are checked together, so their rows wait until every wall has been worked."""
    lines: dict[tuple[str, str], _Piers] = {}
    for entry in entries:
        for axis, key in _lines_of(entry):
            if entry.model is None or axis in entry.model.result.legs.shares:
                share = entry.model.result.legs.shares[axis] if entry.model else None
                lines.setdefault(key, []).append((entry.label("pier"), share))
    for entry in (entry for entry in entries if entry.model):
        model: WallModel = entry.model
        result, shares = model.result, model.result.legs.shares
        own_lines = [(axis, lines[key], entry.label(_LINES[axis])) for axis, key in _lines_of(entry) if axis in shares]
        in_line = [line_check(aci, shares[axis], [one for _, one in piers], name) for axis, piers, name in own_lines]
        entry.rework = partial(_show_working, model, own_lines)
        entry.remarks += result.remarks
        entry.conclude([*result.checks, *in_line, *model.doubts], result.left_to_drawings)
        entry.outputs |= _describe(result, entry.checks)
        entry.remarks[:0] = [
            wall_steel.advice_on_line(check, result, units) for check in in_line if check.status is Status.FAIL
        ]
        if model.advice:
            entry.remarks.insert(0, wall_steel.advice_in_words(model.advice, result, units))
            continue
        entry.outputs |= wall_steel.webs_in_words(result, units) | {
            "Steel": model.takeoff.steel,
            "Concrete": model.takeoff.concrete,
            "Steel per volume": model.takeoff.steel_per_volume,
        }


def _show_working(model: WallModel, lines: Sequence[tuple[int, _Piers, str]]) -> None:
    shares = show_working(model.aci, model.wall, model.position).legs.shares
    for axis, piers, name in lines:
        show_line(model.aci, shares[axis], piers, name)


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
        outputs[f"Ve{suffix}"] = direction.Ve
        outputs[f"Ve/Vu{suffix}"] = direction.Ve / direction.Vu if direction.Vu else None
    return outputs
