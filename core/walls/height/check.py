"""Checks a wall over its whole height."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from corewall.core.aci import Aci
from corewall.core.errors import InputError
from corewall.core.maths import below
from corewall.core.units import RATIO
from corewall.core.walls import boundary
from corewall.core.walls.height import contradictions, critical
from corewall.core.walls.height.contradictions import Level
from corewall.core.walls.height.critical import Hinged
from corewall.core.walls.storey.check import Bent, StoreyResult, bend, check_storey
from corewall.core.walls.storey.leg_shear import most_amplifying
from corewall.core.walls.storey.model import Context, Edge, Reach, Storey, WallRules
from corewall.core.working import note, recording, step


class Unfinished(NamedTuple):
    """A storey that is listed but cannot be checked yet. Its neighbours allow for the worst that it could need."""

    level: Level


class AwaitsCritical(InputError):
    def __init__(self) -> None:
        super().__init__("the wall's critical row has no result yet")


class CriticalStorey(NamedTuple):
    position: int  # among the storeys as given
    hinges: dict[int, Hinged]
    rules: WallRules
    storeys: float | None


class HeightResult(NamedTuple):
    storeys: list[StoreyResult | InputError | None]  # in the order given: None for an unfinished one
    critical: list[CriticalStorey]  # the first, then any that yield before it


def check_height(
    aci: Aci, storeys: Sequence[Storey | Unfinished], rules: WallRules, marked: int | None = None
) -> HeightResult:
    """The storeys may be in any order. `marked` is the position of the one whose bottom is the critical section.
    A storey that must be refused spoils only itself, unless it is the critical one."""
    levels = [s.level if isinstance(s, Unfinished) else Level(s.height_above, s.hu, s.storeys) for s in storeys]
    results: list[StoreyResult | InputError | None] = [None] * len(storeys)
    upward = sorted(range(len(storeys)), key=lambda position: -levels[position].height_above)
    given = {at: storey for at in upward if isinstance(storey := storeys[at], Storey)}
    bent: dict[int, Bent] = {}
    for at, storey in given.items():
        try:
            contradictions.require_possible(levels[at], levels)
            bent[at] = bend(aci, storey)
        except InputError as error:
            results[at] = error
    if not bent:
        return HeightResult(results, [])
    first = _first_critical(upward, given, bent) if marked is None else marked
    sections = _critical_storeys(aci, upward, levels, bent, rules, first, marked is None, results)
    if not sections:
        return HeightResult([r or (AwaitsCritical() if at in bent else None) for at, r in enumerate(results)], [])
    hw = max(rules.hw or 0.0, levels[upward[0]].height_above)
    continuing = _continuing(aci, upward, bent)
    doubts = contradictions.height_doubts(list(given.values()), rules) if upward[-1] in given else []
    for at, over_it in zip(upward, [*upward[1:], None], strict=True):
        if at in bent and results[at] is None:
            span = levels[at].height_above, 0.0 if over_it is None else levels[over_it].height_above
            try:
                reach = {axis: _reach(aci, axis, at, span, sections) for axis in given[at].section.directions}
                found = check_storey(aci, bent[at], Context(hw, rules, reach, continuing[at]))
            except InputError as error:
                results[at] = error
                continue
            found.checks.extend(
                doubts + ([] if marked is None else contradictions.marked_doubts(given[at], given[first]))
            )
            found.remarks.extend(_remarks(at, first, marked, sections, found))
            results[at] = found
    return HeightResult(results, sections)


def _first_critical(upward: list[int], given: dict[int, Storey], bent: dict[int, Bent]) -> int:
    """An unfinished storey below the largest moment may hold a larger one, so the wall waits for it."""
    found = list(given)[critical.largest_moment(list(given.values()))]
    place = upward.index(found)
    return upward[place - 1] if place and upward[place - 1] not in given else found


def _critical_storeys(
    aci: Aci,
    upward: list[int],
    levels: list[Level],
    bent: dict[int, Bent],
    rules: WallRules,
    first: int,
    look_below: bool,
    results: list[StoreyResult | InputError | None],
) -> list[CriticalStorey]:
    """None if any cannot be worked out, in which case `results` says why."""
    if first not in bent:
        return []
    place, sooner = upward.index(first), []
    for run in (upward[place:], upward[place::-1] if look_below else [first]):
        known = [at for at in run if at in bent]
        sooner += [known[i] for i in critical.yielding_first([bent[at].flexure.seismic_ratio for at in known])]
    if sooner:
        rules = replace(rules, du=(None, None))
    # A direction that the critical storey lacks is critical where the wall bends most that way.
    directions = {axis for at in (first, *sooner) for axis in bent[at].storey.section.directions}
    others = []
    for axis in {0, 1} - directions:
        if having := [at for at in upward if at in bent and axis in bent[at].storey.section.directions]:
            others.append((having[critical.largest_moment([bent[at].storey for at in having])], [axis]))
    sections = []
    for at, axes in [*((at, [0, 1]) for at in (first, *sooner)), *others]:
        own_rules = rules if at == first else replace(rules, Omega_v=None)
        count = _storeys_above(upward, levels, at)
        try:
            with recording(None):
                hinges = critical.hinges_of(aci, bent[at], own_rules, count)
        except InputError as error:
            results[at] = error
            return []
        sections.append(CriticalStorey(at, {a: hinge for a, hinge in hinges.items() if a in axes}, own_rules, count))
    return sections


def _storeys_above(upward: list[int], levels: list[Level], at: int) -> float | None:
    """Its own count, or that of the nearest storey that has one, allowing for those listed between."""
    place = upward.index(at)
    for other in (*range(place, -1, -1), *range(place, len(upward))):
        if (count := levels[upward[other]].storeys) is not None:
            return max(count + other - place, 1)
    return None


def _reach(aci: Aci, axis: int, at: int, span: tuple[float, float], sections: list[CriticalStorey]) -> Reach:
    """`span` holds the heights of the wall above the storey's bottom and above its top."""
    hinges = [(section.position, section.hinges[axis]) for section in sections if axis in section.hinges]
    bottom, top = span
    # A storey above is nearest at its own bottom, and one below at its top.
    distances = [hinge.hwcs - bottom if bottom <= hinge.hwcs else max(top - hinge.hwcs, 0.0) for _, hinge in hinges]
    downward = sorted((hinge for _, hinge in hinges), key=lambda hinge: hinge.hwcs)
    nearest = next((hinge for hinge in downward if bottom <= hinge.hwcs), downward[-1])
    largest = most_amplifying(aci, [hinge.critical for _, hinge in hinges])
    return Reach(
        critical=nearest.critical._replace(Omega_v=largest.Omega_v, omega_v=largest.omega_v),
        hwcs=nearest.hwcs,
        in_hinge=any(below(d, hinge.critical.hinge_height) for d, (_, hinge) in zip(distances, hinges, strict=True)),
        in_end_steel=any(
            below(d, hinge.critical.end_steel_height) for d, (_, hinge) in zip(distances, hinges, strict=True)
        ),
        is_critical=any(position == at for position, _ in hinges),
        senses_with_elements=nearest.senses_with_elements,
    )


def _continuing(aci: Aci, upward: list[int], bent: dict[int, Bent]) -> dict[int, frozenset[Edge]]:
    """By the stress method, an element runs up and down from where it is needed until the stress is lower."""

    def needed(at: int, edge: Edge, continuing: bool) -> bool:
        return bool(
            boundary.needed_by_stress(aci, bent[at].stresses[edge].sigma, bent[at].storey.materials.fc, continuing)
        )

    arriving: dict[int, set[Edge]] = {at: set() for at in bent}
    with recording(None):
        elements = {at: {edge for edge in one.stresses if needed(at, edge, False)} for at, one in bent.items()}
        for neighbour, at in [*pairwise(upward), *pairwise(reversed(upward))]:
            for edge in bent[at].stresses.keys() - elements[at] if at in bent else ():
                if neighbour in bent and edge in bent[neighbour].stresses:
                    arrives = edge in elements[neighbour]
                else:  # the legs change, or are not known
                    arrives = neighbour not in bent or any(other[:2] == edge[:2] for other in elements[neighbour])
                if arrives:
                    arriving[at].add(edge)
                    if needed(at, edge, True):
                        elements[at].add(edge)
    return {at: frozenset(found) for at, found in arriving.items()}


def _remarks(at: int, first: int, marked: int | None, sections: list[CriticalStorey], found: StoreyResult) -> list[str]:
    remarks, storey = [], found.storey
    if any(_yields_sooner(section, sections) for section in sections):
        which = "this storey" if any(s.position == at and s.position != first for s in sections) else "another storey"
        remarks.append(f"{which} yields first and is a second critical section, so elements go by the stress method")
    if at == first and marked is None:
        remarks.append("taken as the critical section, having the largest seismic moment")
    if at == first and not storey.forces.concurrent[storey.forces.seismic].all():
        remarks.append("Mpr/Mu rests on envelope values, and may be larger for a single combination")
    return remarks


def _yields_sooner(section: CriticalStorey, sections: list[CriticalStorey]) -> bool:
    return section is not sections[0] and bool(section.hinges.keys() & sections[0].hinges.keys())


def show_working(aci: Aci, wall: HeightResult, position: int) -> None:
    """Runs one storey's checks again, for a recorder."""
    result = wall.storeys[position]
    assert isinstance(result, StoreyResult)
    bent = bend(aci, result.storey)
    for section in wall.critical:
        if section.position == position:
            if _yields_sooner(section, wall.critical):
                note("This storey yields before the critical one.", critical.YIELDS_FIRST)
            critical.hinges_of(aci, bent, section.rules, section.storeys)
    if len(wall.critical) > 1 or wall.critical[0].position != position:
        for axis, reach in result.context.reach.items():
            along = f" along {'xy'[axis]}" if len(result.context.reach) > 1 else ""
            note(f"The amplification{along} is the largest of the wall's critical sections.", critical.LARGEST_MOMENT)
            step("Omega_v", RATIO, critical.LARGEST_MOMENT, float(reach.critical.Omega_v))
            step("omega_v", RATIO, critical.LARGEST_MOMENT, float(reach.critical.omega_v))
    check_storey(aci, bent, result.context)
