"""Checks a table of wall storeys and coupling beams under a suite of ground motions."""

from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from corewall.core import materials
from corewall.core.aci import Aci
from corewall.core.checks import Check, Status, governing_check, not_checked
from corewall.core.errors import InputError
from corewall.core.performance.deformation import EVERY_RECORD, TBI_FIBRES
from corewall.core.performance.demand import SUITE, Gravity
from corewall.core.performance.storey import (
    DemandRule,
    Share,
    Strains,
    SuiteStorey,
    WallOutcome,
    check_storey,
    group_check,
    record_peaks,
)
from corewall.core.performance.suite import BeamOutcome, Peaks, check_beam
from corewall.core.performance.wall_shear import ShearMaterials
from corewall.core.units import UnitSystem
from corewall.core.walls.storey.model import Forces, Materials, Storey
from corewall.xl_functions.cells import ErrorInInput
from corewall.xl_functions.etabs.member_forces.loads import Loads
from corewall.xl_functions.etabs.tables.labels import MemberKey, counted, label_key, listed, member_key
from corewall.xl_functions.schedules.legs import LegSource, section_from
from corewall.xl_functions.schedules.member_table import Entry, MemberTable, NeedsInput
from corewall.xl_functions.schedules.performance_columns import COUPLING_BEAM, PERFORMANCE_FIELDS
from corewall.xl_functions.schedules.suite_tables import Deformations, SuiteForces, suite_forces

_FIELDS = {field.name: field for field in PERFORMANCE_FIELDS}
_LINES = ("line", "line_across")
_TBI_LIMITS = {
    "confined_limit": "confined concrete",
    "unconfined_limit": "unconfined concrete",
    "tension_limit": "bars in tension",
}
_Lines = dict[tuple[str, str], list[Share | None]]


class SuiteWall(NamedTuple):
    """What a wall's row holds once it has been worked. A beam's holds its BeamOutcome."""

    given: SuiteStorey
    outcome: WallOutcome


def performance_schedule(
    members: object,
    forces: object,
    settings: object,
    units: UnitSystem,
    code: int,
    cases: object = None,
    deformations: object = None,
    legs: object = None,
) -> MemberTable:
    table, aci = MemberTable(members, PERFORMANCE_FIELDS, settings, units), Aci(code, units.metric)
    source = suite_forces(forces, cases, units)
    peaks, leg_source = Deformations(deformations, source.suite.records, units), LegSource(legs, units)
    counts = Counter(map(_key, table.entries))
    table.notes += [*_unscheduled(source, peaks, set(counts)), *source.suite.notes, *peaks.notes]
    table.notes += leg_source.notes({_key(e) for e in table.entries if e.label("shape").casefold() == "legs"})
    heights = _place_over_height(table)
    for entry in table.open_entries():
        with table.attempt(entry):
            if counts[_key(entry)] > 1:
                raise InputError("another row has the same storey and name")
            if entry.values["shape"] == COUPLING_BEAM:
                _work_beam(aci, entry, peaks, source)
            else:
                given = _storey(aci, entry, heights.get(_key(entry)[1], 0.0), source, peaks, leg_source)
                entry.model = SuiteWall(given, check_storey(aci, given))
    lines = _lines(table.entries)
    for entry in table.entries:
        if isinstance(entry.model, SuiteWall):
            _conclude_wall(aci, entry, lines, source)
        elif entry.label("shape").casefold() in ("rectangle", "") and source.loads:
            # The suite's V2 is worth seeing before the steel is known.
            loads = source.loads.by_member.get(_key(entry))
            shears = record_peaks(loads.cases, loads.V, source.suite.records) if loads else None
            entry.outputs |= _summary("shear", shears)
    return table


def _key(entry: Entry) -> MemberKey:
    return member_key(entry.label("storey"), entry.label("member"))


def _unscheduled(source: SuiteForces, peaks: Deformations, scheduled: set[MemberKey]) -> list[str]:
    written = source.loads.written if source.loads else {}
    absent = [f"{name} at {storey}" for key, (storey, name) in written.items() if key not in scheduled]
    return [
        f"Not in the schedule: {counted(len(names), 'member')} with {what} ({listed(names, most=4)})."
        for what, names in (("forces", absent), ("deformations", peaks.not_scheduled(scheduled)))
        if names
    ]


def _length(entry: Entry, name: str, units: UnitSystem) -> float:
    """From a row that may not have been read whole; 0 if it has none."""
    with suppress(InputError, ErrorInInput):
        value: Any = _FIELDS[name].read(entry.cells.get(name), units)
        return float(value or 0.0)
    return 0.0


def _place_over_height(table: MemberTable) -> dict[str, float]:
    """Gives each storey its levels above the wall's base. Returns each wall's height."""
    walls: dict[str, list[tuple[float, Entry]]] = {}
    for entry in table.entries:
        if depth := _length(entry, "height_above", table.units):
            walls.setdefault(_key(entry)[1], []).append((depth, entry))
    heights = {}
    for name, rows in walls.items():
        hw = heights[name] = max(max(depth, _length(entry, "hw", table.units)) for depth, entry in rows)
        rows.sort(key=lambda row: row[0])
        for (depth, entry), above in zip(rows, [0.0, *(depth for depth, _ in rows)], strict=False):
            hu, gap = _length(entry, "hu", table.units), depth - above
            entry.outputs |= {"Bottom": hw - depth, "Top": hw - depth + (hu if 0 < 1.5 * hu < gap else gap)}
    return heights


def _loads(entry: Entry, source: SuiteForces) -> Loads:
    if source.trouble:
        raise source.trouble.with_traceback(None)
    if source.loads is None:
        raise NeedsInput("paste a force table with a load case for each ground motion")
    if problem := source.loads.problems.get(_key(entry)):
        raise InputError(problem)
    if _key(entry) not in source.loads.by_member:
        raise NeedsInput("the force table has no rows for this storey and name")
    return source.loads.by_member[_key(entry)]


def _forces(loads: Loads) -> Forces:
    """Each set twice, with either extreme of V2."""
    P, V3, T, M2, M3 = (np.tile(each, 2) for each in (loads.P, loads.V_minor, loads.T, loads.M_minor, loads.M))
    return Forces(
        names=loads.names * 2,
        Pu=P,
        V2=np.concatenate([loads.V, loads.V_opposite]),
        V3=V3,
        T=T,
        M2=M2,
        M3=M3,
        seismic=np.ones(len(P), bool),
        at_bottom=np.array([location != "Top" for location in loads.locations * 2]),
        concurrent=np.tile(loads.concurrent, 2),
        cases=loads.cases * 2,
    )


def _storey(
    aci: Aci, entry: Entry, hw: float, source: SuiteForces, peaks: Deformations, legs: LegSource
) -> SuiteStorey:
    v, key = entry.values, _key(entry)
    loads = _loads(entry, source)
    missing = [name for name in ("height_above", "hu", "fc", "fy") if v[name] is None]
    missing += [] if v["steel"] or v["fye"] else ["steel or fye"]
    missing += [] if v["Ie"] or v["demand_factor"] or v["shear_demand"] else ["Ie"]
    if missing:
        raise NeedsInput(f"give {', '.join(missing)}")
    if peaks.peaks(key, "rotation") is not None:
        raise InputError("the deformations give this wall a rotation, which is tested only for a coupling beam")
    # The cover and the hoops' details place bars, and do not bear on shear.
    placing = {"cover": v["cover"] or aci.pick(1, 25), "hx": None, "hoop_leg": None, "overlap": None}
    section, fyt = section_from(v | placing, key, legs), v["fyt"] or v["fy"]
    signs = v["signs"] or ("as given" if v["shape"] == "legs" else "both")
    specified = Materials(v["fc"], v["fy"], fyt, v["lam"])
    fce = materials.expected_concrete_strength(aci, v["fc"], v["fce"])
    fye = materials.expected_yield_strength(aci, v["steel"], v["fye"])
    limits = {
        name: v[name] or (TBI_FIBRES[fibre] if v["strain_limits"] else None) for name, fibre in _TBI_LIMITS.items()
    }
    return SuiteStorey(
        Storey(section, specified, _forces(loads), v["height_above"], v["hu"], signs_known=signs == "as given"),
        hw,
        source.suite.records,
        ShearMaterials(v["fc"], fce, fyt, fye, v["lam"]),
        DemandRule(
            v["Ie"], v["demand_factor"], v["shear_demand"], Gravity(v["V_dead"], v["V_live"], v["V_gravity"], v["SMS"])
        ),
        Strains(
            compression=peaks.peaks(key, "compression"),
            tension=peaks.peaks(key, "tension"),
            confined=v["confined"],
            fibre_model=v["fibre_model"],
            checked_elsewhere=v["shear_only"],
            **limits,
        ),
    )


def _work_beam(aci: Aci, entry: Entry, peaks: Deformations, source: SuiteForces) -> None:
    rotation = peaks.peaks(_key(entry), "rotation")
    if rotation is None:
        raise NeedsInput("list this beam's rotation in each record among the deformations")
    if source.trouble:  # which records are the suite's is not known
        raise source.trouble.with_traceback(None)
    entry.rework = partial(check_beam, aci, rotation, entry.values["rotation_limit"])
    entry.model = found = check_beam(aci, rotation, entry.values["rotation_limit"])
    _conclude(aci, entry, found, found.checks)
    entry.outputs |= _summary("rotation", rotation) | {"Records": len(rotation.records)}


def _line_keys(entry: Entry) -> list[tuple[int, tuple[str, str]]]:
    storey = _key(entry)[0]
    return [(axis, (storey, label_key(entry.label(name)))) for axis, name in enumerate(_LINES) if entry.label(name)]


def _lines(entries: Sequence[Entry]) -> _Lines:
    lines: _Lines = {}
    for entry in entries:
        for axis, key in _line_keys(entry):
            if entry.model is None:
                lines.setdefault(key, []).append(None)
            elif isinstance(entry.model, SuiteWall) and axis in entry.model.outcome.shares:
                lines.setdefault(key, []).append(entry.model.outcome.shares[axis])
    return lines


def _group_checks(aci: Aci, entry: Entry, lines: _Lines) -> list[Check]:
    shares, on_line = entry.model.outcome.shares, dict(_line_keys(entry))
    return [
        group_check(aci, share, f", line {entry.label(_LINES[axis])}", lines[on_line[axis]])
        if axis in on_line
        else group_check(aci, share, f", along {'xy'[axis]}" if len(shares) > 1 else "", None)
        for axis, share in shares.items()
    ]


def _conclude_wall(aci: Aci, entry: Entry, lines: _Lines, source: SuiteForces) -> None:
    given, found = entry.model
    loads, doubts = _loads(entry, source), list(source.suite.doubts)
    places = source.places - set(zip(loads.cases, loads.locations, strict=True))
    if ends := sorted(", ".join(place) for place in places if place[0] in loads.cases):
        doubts.append(f"the force table lacks rows that other members have: {listed(ends, 2)}")
    doubted = [not_checked("Forces of the suite", SUITE, why) for why in doubts]
    _conclude(aci, entry, found, [*found.checks, *_group_checks(aci, entry, lines), *doubted])
    entry.rework = lambda: (check_storey(aci, given), _group_checks(aci, entry, lines))
    leg = max(found.legs, key=lambda leg: leg.ratio)
    entry.outputs |= _summary("shear", leg.peaks) | {
        "Shear ratio": leg.ratio,
        "Records": len(leg.peaks.records),
        "Leg": leg.name if len(found.legs) > 1 else None,
        "Demand": leg.demand,
        "Capacity": leg.strength.capacity,
        "B": leg.strength.B,
        "Factor of 1.5": "yes" if leg.strength.raised else "no",
        "lp": found.lp,
        "A.12": {True: "applies", False: "no", None: "not known"}[found.further_detailing],
    }
    entry.outputs |= _summary("compression", given.strains.compression) | _summary("tension", given.strains.tension)


def _conclude(aci: Aci, entry: Entry, found: WallOutcome | BeamOutcome, checks: list[Check]) -> None:
    entry.remarks += found.remarks
    entry.conclude(checks, found.left_to_drawings)
    passes = entry.status == Status.OK
    governing = max(checks, key=lambda check: check.ratio or 0.0) if passes else governing_check(checks)
    ratios = [check.ratio for check in checks if check.provision == EVERY_RECORD.of(aci) and check.ratio is not None]
    entry.outputs |= {
        "Ratio": governing.ratio,
        "Governing check": governing.name,
        "Record": governing.case or ("suite mean" if governing.ratio is not None else None),
        "Deformation ratio": max(ratios, default=None),
    }


def _summary(what: str, peaks: Peaks | None) -> dict[str, object]:
    return {} if peaks is None else {f"Mean {what}": peaks.mean, f"Largest {what}": peaks.largest}
