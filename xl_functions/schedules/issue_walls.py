"""The wall schedule as it would stand on a drawing."""

from contextlib import suppress
from functools import lru_cache
from typing import NamedTuple

from corewall.core.aci import Aci
from corewall.core.errors import InputError
from corewall.core.office import Office
from corewall.core.units import LENGTH, STRESS, UnitSystem
from corewall.core.walls.design.rules import Rules
from corewall.core.walls.legs.plan import Leg, Plan
from corewall.xl_functions.etabs.tables.labels import member_key
from corewall.xl_functions.schedules.columns import WALL_FIELDS, WALL_RESULTS
from corewall.xl_functions.schedules.issue_table import (
    NO_STEEL,
    IssueColumn,
    Line,
    Results,
    Specification,
    headings_of,
    lines_of,
    size,
)
from corewall.xl_functions.schedules.legs import LegSource, legs_from
from corewall.xl_functions.schedules.levels import Members, level_of, upward
from corewall.xl_functions.schedules.member_table import Entry, MemberTable
from corewall.xl_functions.schedules.wall_steel import EVERY_END, ONE_CAGE, by_part, cages_from_words, parts_of

# These about fill A3 at 10 points. A fifth more, and they would print at 8.
COLUMNS = (
    IssueColumn("Wall", 13),
    IssueColumn("Levels", 22),
    IssueColumn("f'c", 9, STRESS),
    IssueColumn("Length x thickness", 21, LENGTH),
    IssueColumn("Vertical bars, each face", 22),
    IssueColumn("Horizontal bars, each face", 21),
    IssueColumn("Zone mark", 5),
    IssueColumn("Zone is at", 33),
    IssueColumn("Zone length", 10, LENGTH),
    IssueColumn("Zone bars", 9),
    IssueColumn("Hoops and crossties", 12),
    IssueColumn("Legs across x along", 7),
    IssueColumn("Status", 12),
)
KEY = (
    "A zone's length is from the outer face, and a second figure is its thickness. Legs are those of the hoops and "
    "crossties in one set, across and along the wall. Laps, anchorage and the division into single hoops are not given."
    ' "One cage" fills its leg, and "its hoops" are then the horizontal bars.'
)
_STEEL = ("Vertical bars", "Horizontal bars", "Mark", "Zones")


class _Build(NamedTuple):
    """What storeys must share to be listed together."""

    legs: tuple[Leg, ...]
    shape: str
    fc: str
    vertical: str
    horizontal: str
    marks: str
    zones: str
    status: str
    exceptions: tuple[str, ...] = ()


def stated_cover(units: UnitSystem) -> float:
    """Where the settings give none."""
    return Rules.of(Aci(2019, units.metric), Office()).usual_cover


def wall_issue(walls: object, results: object, settings: object, units: UnitSystem, legs: object) -> list[Line]:
    table = MemberTable(walls, WALL_FIELDS, settings, units)
    found, source = Results(table, results, WALL_RESULTS, ("Status", *_STEEL)), LegSource(legs, units)
    members, usual = Members(table.entries, "pier"), Specification(table, settings, stated_cover(units))
    lines = [headings_of(COLUMNS, units)]
    for rows in members.rows.values():
        alike: dict[_Build, list[Entry]] = {}
        for entry in sorted(rows, key=lambda entry: upward(level_of(entry))):
            build = _build(entry, found, source, units)._replace(exceptions=usual.exceptions(entry))
            alike.setdefault(build, []).append(entry)
        for build, entries in alike.items():
            lines += _lines(members.places(entries)[0], build, units)
    return lines


def _build(entry: Entry, results: Results, source: LegSource, units: UnitSystem) -> _Build:
    legs: tuple[Leg, ...] = ()
    if entry.values:
        with suppress(InputError):  # the row's status says what is wrong
            legs = legs_from(entry.values, member_key(entry.label("storey"), entry.label("pier")), source)
    vertical, horizontal, marks, zones = (results.text(entry.position, name) for name in _STEEL)
    shape, fc = entry.values.get("shape", ""), size(entry.values.get("fc"), STRESS, units)
    return _Build(legs, shape, fc, vertical or NO_STEEL, horizontal, marks, zones, results.status(entry.position))


@lru_cache(maxsize=1024)
def _sizes(legs: tuple[Leg, ...], units: UnitSystem) -> str:
    """Each leg is measured over its outer faces."""
    try:
        plan = Plan(legs)
    except InputError:
        return ""
    sizes = [
        f"{size(high - low, LENGTH, units)} x {size(leg.t, LENGTH, units)}"
        for leg, (low, high) in zip(plan.legs, plan.extents, strict=True)
    ]
    if len(sizes) > 1 and len(set(sizes)) == 1:
        return f"{len(sizes)} legs, each {sizes[0]}"
    return by_part([leg.name for leg in plan.legs], sizes)


def _lines(place: Line, build: _Build, units: UnitSystem) -> list[Line]:
    sizes = parts_of(_sizes(build.legs, units) if build.legs else "")
    if build.shape not in ("", "rectangle", "legs"):
        sizes[0] = f"{build.shape}, {sizes[0]}"
    sizes += build.exceptions
    cages = cages_from_words(build.marks, build.zones)
    if build.vertical == ONE_CAGE:
        cages = [[mark, where.replace(EVERY_END, "whole wall"), *rest] for mark, where, *rest in cages]
    no_zones = [["" if build.vertical == NO_STEEL else "none", *[""] * 5]]
    return lines_of(
        COLUMNS,
        [[*place, build.fc]],
        *([[part] for part in parts] for parts in (sizes, parts_of(build.vertical), parts_of(build.horizontal))),
        cages or no_zones,
        [[build.status]],
    )
