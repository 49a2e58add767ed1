"""Checks a table of walls. Rows with one name are the storeys of one wall, and share its critical section."""

from functools import lru_cache, partial
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from corewall.core.aci import Aci
from corewall.core.bars import Bar, Bars
from corewall.core.checks import Check, governing_check, not_checked
from corewall.core.errors import InputError, QuotingError, require
from corewall.core.maths import above, at_least
from corewall.core.provision import assumption
from corewall.core.units import UnitSystem
from corewall.core.walls.layout import Shape, lay_out_bars, ring_hx
from corewall.core.walls.profile import Profile
from corewall.core.walls.section import Section
from corewall.core.walls.wall import Elsewhere, Loads, Wall, WallResult
from corewall.core.walls.wall_check import check_wall
from corewall.xl_functions.progress import announce
from corewall.xl_functions.schedules.columns import NEEDS_INPUT, WALL_FIELDS
from corewall.xl_functions.schedules.forces import TYPED_FORCES, ForceSource
from corewall.xl_functions.schedules.member_table import Entry, MemberTable, NeedsInput
from corewall.xl_functions.wall_arguments import wall_from

# The critical row gives these for every storey of its wall.
_OF_THE_WHOLE_WALL = ("storeys", "du", "hn", "Omega_v", "Omega_o", "method", "waive_floor")
_MORE_MOMENT = 1.25
CRITICAL_SECTION = assumption("A storey below the critical one, with over 1.25 times its moment, is not passed")
_BOTH_ENDS = frozenset(("start", "far end"))
_PLANAR = ("rectangle", "barbell")


class WallModel(NamedTuple):
    aci: Aci
    shape: Shape
    section: Section
    wall: Wall
    loads: Loads
    result: WallResult


def wall_schedule(
    walls: object, forces: object, settings: object, cases: object, non_seismic: object, units: UnitSystem, code: int
) -> MemberTable:
    table = MemberTable(walls, WALL_FIELDS, settings, units)
    source = ForceSource(table, "pier", "Pier", forces, cases)
    checker = _Checker(Aci(code, units.metric), table, source, source.cases_matching(non_seismic))
    by_wall: dict[str, list[Entry]] = {}
    for entry in table.entries:
        by_wall.setdefault(source.key(entry)[1], []).append(entry)
    for number, storeys in enumerate(by_wall.values(), 1):
        announce(f"Wall {number} of {len(by_wall)}")
        checker.check_storeys(storeys)
    return table


@lru_cache(maxsize=256)
def _profile(shape: Shape, bar: Bar, spacing: float, cover: float, end_bars: Bars | None, lbe: float | None) -> Profile:
    return Profile(Section(shape.rectangles(), lay_out_bars(shape, bar, spacing, cover, end_bars, lbe)))


class _Checker:
    def __init__(self, aci: Aci, table: MemberTable, source: ForceSource, non_seismic: set[str]) -> None:
        self.aci, self.table, self.source = aci, table, source
        self.non_seismic = non_seismic

    def check_storeys(self, storeys: list[Entry]) -> None:
        self._refuse_impossible_heights(storeys)
        critical = self._critical_row(storeys)
        if critical is None:
            return
        upward = sorted((entry for entry in storeys if entry.values), key=lambda entry: -entry.values["height_above"])
        hwcs = critical.values["height_above"]
        hw = max(max(entry.values["height_above"], entry.values["hw"] or 0) for entry in upward)
        shared = {name: critical.values[name] for name in _OF_THE_WHOLE_WALL} | {"hw": hw, "hwcs": hwcs}
        with self.table.attempt(critical):
            self._check(critical, shared, None)
        if critical.model is None:
            self._leave_open(
                [entry for entry in upward if not entry.status], "the wall's critical row has no result yet"
            )
            return
        shared["Mu_critical"] = _seismic_moment(critical.model.loads)
        places: dict[int, Elsewhere] = {}
        for entry, over_it in zip(upward, [*upward[1:], critical], strict=True):
            if not entry.status:
                # A storey above is nearest at its own bottom, and one below at the bottom of the storey over it.
                nearest = over_it if entry.values["height_above"] > hwcs else entry
                distance = abs(hwcs - nearest.values["height_above"])
                places[entry.position] = Elsewhere(critical.model.result.critical, distance)
                with self.table.attempt(entry):
                    self._refuse_a_second_opinion(entry, shared)
                    self._check(entry, shared, places[entry.position])
        if not critical.model.result.critical.by_displacement:
            self._continue_elements(upward, shared, places)

    def _continue_elements(self, upward: list[Entry], shared: dict[str, Any], places: dict[int, Elsewhere]) -> None:
        """By the stress method, an element runs up and down from where it is needed until the stress is lower."""
        for neighbour, entry in [*pairwise(upward), *pairwise(reversed(upward))]:
            arriving = neighbour.model.result.ends_with_elements if neighbour.model else _BOTH_ENDS
            if entry.model and arriving - entry.model.result.ends_with_elements:
                entry.remarks.clear()
                continuing = arriving | entry.model.wall.continuing
                with self.table.attempt(entry):
                    self._check(entry, shared | {"continuing": continuing}, places.get(entry.position))

    def _refuse_impossible_heights(self, storeys: list[Entry]) -> None:
        """Too small a height would make the wall squat, and take away its shear amplification."""
        rows = [entry.values for entry in storeys if not entry.status]
        for entry in [entry for entry in storeys if not entry.status]:
            height, hu, count = (entry.values[name] for name in ("height_above", "hu", "storeys"))
            with self.table.attempt(entry):
                about = "height_above = {height:length}"
                require(at_least(height, hu), about + " is less than hu = {hu:length}", height=height, hu=hu)
                if sum(row["height_above"] == height for row in rows) > 1:
                    raise QuotingError(about + " is that of another storey of this wall too", height=height)
                if count is None:
                    continue
                require(height / count > hu / 4, about + " is too little for {n} storeys", height=height, n=count)
                listed = sum(row["height_above"] <= height for row in rows)
                require(
                    count >= listed, "storeys = {n}, but {listed} are listed from this one up", n=count, listed=listed
                )

    def _critical_row(self, storeys: list[Entry]) -> Entry | None:
        readable = [entry for entry in storeys if not entry.status]
        marked = [entry for entry in readable if entry.values["critical"]]
        unread_but_marked = any(entry.status and entry.label("critical") for entry in storeys)
        if len(marked) == 1:
            return marked[0]
        if marked:
            self._leave_open(readable, "mark only one storey of this wall as critical, or give each part its own name")
        elif unread_but_marked:
            self._leave_open(readable, "the wall's critical row has no result yet")
        else:
            self._leave_open(readable, "mark one storey of this wall as critical")
        return None

    @staticmethod
    def _leave_open(entries: list[Entry], why: str) -> None:
        for entry in entries:
            entry.status, entry.remarks = NEEDS_INPUT, [why]

    @staticmethod
    def _refuse_a_second_opinion(entry: Entry, shared: dict[str, Any]) -> None:
        for name in ("du", "Omega_v"):
            if entry.values[name] not in (None, shared[name]):
                raise InputError(f"{name} belongs to the whole wall: give it in the critical row only")

    def _loads(self, entry: Entry) -> tuple[Loads, list[Check]]:
        typed = [entry.values[name] for name in ("Pu", "Vu", "Mu")]
        if typed != [None] * 3:
            if None in typed:
                raise NeedsInput("give all of Pu, Vu and Mu, or none of them to use the force table")
            if self.source.has_forces_for(entry):
                entry.remarks.append("the typed forces are used, not the force table's")
            Pu, Vu, Mu = (np.array([value]) for value in typed)
            return Loads([TYPED_FORCES], Pu, Vu, Mu, np.array([True])), []
        found = self.source.loads_of(entry, "Pu, Vu and Mu")
        if entry.values["critical"] and not found.concurrent.all():
            entry.remarks.append("Mpr/Mu rests on envelope values, and may be larger for a single combination")
        seismic = np.array([case not in self.non_seismic for case in found.cases])
        at_bottom = np.array([location.casefold() != "top" for location in found.locations])
        minor = None if entry.values["shape"] in _PLANAR else found.M_minor
        return Loads(found.names, found.P, found.V, found.M, seismic, None, minor, at_bottom), self.source.doubts(found)

    def _check(self, entry: Entry, shared: dict[str, Any], elsewhere: Elsewhere | None) -> None:
        values = entry.values | shared
        shape = Shape.of(*(values[name] for name in ("shape", "lw", "tw", "bf", "tf")))
        end_bars, hoop = values["end_bars"], values["hoop"]
        if shape.name == "barbell":
            values["lbe"] = _barbell_zone(shape, values["lbe"])
        cover = values["cover"] + max(values["horizontal_bar"].db, hoop.db if hoop else 0.0)
        profile = _profile(shape, values["vertical_bar"], values["vertical_spacing"], cover, end_bars, values["lbe"])
        if end_bars and values["legs_across"] and values["legs_along"]:
            inset, width = 2 * cover + end_bars.bar.db, shape.bf if shape.name == "barbell" else shape.tw
            hx = ring_hx(end_bars, values["lbe"] - inset, width - inset, values["legs_across"], values["legs_along"])
            values["hx"] = max(hx, values["hx"] or 0.0)
        elif hoop and not end_bars:
            raise NeedsInput("give end_bars: they are the bars that the hoops hold")
        wall = wall_from(values | {"fyt": values["fyt"] or values["fy"], "end_bar": end_bars.bar if end_bars else None})
        loads, doubts = self._loads(entry)
        if values["height_above"] > values["hwcs"] and above(
            _seismic_moment(loads), _MORE_MOMENT * values["Mu_critical"]
        ):
            why = "this storey is below the critical one but has more moment: is the right storey marked critical?"
            doubts = [*doubts, not_checked("Critical section", CRITICAL_SECTION, why)]
        entry.rework = partial(check_wall, self.aci, profile, wall, loads, elsewhere)
        result = check_wall(self.aci, profile, wall, loads, elsewhere)
        entry.model = WallModel(self.aci, shape, profile.section, wall, loads, result)
        entry.conclude(result.checks + doubts, result.left_to_drawings)
        entry.remarks = [remark.replace(" end_bar,", " end_bars,") for remark in entry.remarks]
        if shape.name not in _PLANAR:
            entry.remarks.append("the flanges' own shear and steel are not checked")
        entry.outputs |= _describe(result, entry.checks, loads)


def _seismic_moment(loads: Loads) -> float:
    return float(np.abs(loads.Mu[loads.seismic]).max(initial=0.0))


def _barbell_zone(shape: Shape, lbe: float | None) -> float:
    if lbe not in (None, shape.tf):
        raise InputError("a barbell's end zone is its column: leave lbe blank, or make it equal to tf")
    return shape.tf


def _describe(result: WallResult, checks: list[Check], loads: Loads) -> dict[str, object]:
    def worst(name: str) -> float | None:
        return max(
            (c.ratio for c in result.checks if c.name.split(",")[0] == name and c.ratio is not None), default=None
        )

    Vu = float(np.abs(loads.Vu).max())
    return {
        "Combination": governing_check(checks).case,
        "Flexure ratio": worst("Flexure"),
        "Shear ratio": worst("Shear"),
        "Ve": result.Ve,
        "Ve/Vu": result.Ve / Vu if Vu else None,
        "c": result.c,
        "Boundary": result.boundary,
        "lbe needed": result.lbe_required or None,
    }
