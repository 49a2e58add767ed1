"""Checks a wall over its whole height."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from corewall.core.aci import Aci
from corewall.core.errors import InputError
from corewall.core.takeoff import Takeoff, steel_mass
from corewall.core.units import RATIO
from corewall.core.walls.height import contradictions, critical
from corewall.core.walls.height.bent_storeys import bend_once
from corewall.core.walls.height.contradictions import Level
from corewall.core.walls.height.stack import CriticalRefused, CriticalStorey, Stack
from corewall.core.walls.storey.check import Bent, StoreyResult, bend, check_storey
from corewall.core.walls.storey.model import Storey, WallRules
from corewall.core.working import heading, note, step


class Unfinished(NamedTuple):
    """A storey that is listed but cannot be checked yet. Its neighbours allow for the worst that it could need."""

    level: Level


class AwaitsCritical(InputError):
    def __init__(self) -> None:
        super().__init__("the wall's critical row has no result yet")


class HeightResult(NamedTuple):
    storeys: list[StoreyResult | InputError | None]  # in the order given: None for an unfinished one
    critical: list[CriticalStorey]  # the first, then any that yield before it
    heights: Sequence[float] = ()  # of each storey, where any has a result


def level_of(storey: Storey | Unfinished) -> Level:
    return storey.level if isinstance(storey, Unfinished) else Level(storey.height_above, storey.hu, storey.storeys)


def check_height(
    aci: Aci, storeys: Sequence[Storey | Unfinished], rules: WallRules, marked: int | None = None
) -> HeightResult:
    """The storeys may be in any order. `marked` is the position of the one whose bottom is the critical section.
    A storey that must be refused spoils only itself, unless it is the critical one."""
    stack = Stack(aci, list(map(level_of, storeys)), rules)
    given = {at: storey for at in stack.upward if isinstance(storey := storeys[at], Storey)}
    found: dict[int, Bent | InputError] = {}
    for at, storey in given.items():
        try:
            contradictions.require_possible(stack.levels[at], stack.levels)
            found[at] = bend_once(aci, storey)
        except InputError as error:
            found[at] = error
    return check_bent(stack, given, found, marked)


def check_bent(
    stack: Stack, given: Mapping[int, Storey], found: Mapping[int, Bent | InputError], marked: int | None
) -> HeightResult:
    """The rest of `check_height`, once each given storey has been bent or refused."""
    bent = {at: one for at, one in found.items() if isinstance(one, Bent)}
    results: list[StoreyResult | InputError | None] = [None] * len(stack.levels)
    for at, one in found.items():
        results[at] = one if isinstance(one, InputError) else AwaitsCritical()
    first = stack.first_critical(given) if marked is None and given else marked
    if first is None or first not in bent:
        return HeightResult(results, [])
    try:
        sections = stack.critical_storeys(bent, first, stack.yielding_first(bent, first, look_below=marked is None))
    except CriticalRefused as refused:
        results[refused.position] = refused.error
        return HeightResult(results, [])
    continuing = stack.continuing(bent, unknown_has_elements=True)
    upward = [given[at] for at in stack.upward if at in given]
    doubts = contradictions.height_doubts(upward, stack.rules) if stack.upward[-1] in given else []
    for at, one in bent.items():
        try:
            result = check_storey(stack.aci, one, stack.context(at, one.storey, sections, continuing[at]))
        except InputError as error:
            results[at] = error
            continue
        result.checks.extend(doubts + ([] if marked is None else contradictions.marked_doubts(given[at], given[first])))
        result.remarks.extend(_remarks(at, first, marked, sections, result))
        if any(stack.place[other] > stack.place[first] for other in stack.upward if other not in bent):
            result.remarks.append("a storey above the critical one has no result, and may yet raise the design shear")
        results[at] = result
    return HeightResult(results, sections, [stack.storey_height(at) for at in range(len(results))])


def takeoffs(wall: HeightResult, aci: Aci) -> list[Takeoff]:
    """For each storey, and nothing for one that has no result."""
    return [
        Takeoff(steel_mass(one.steel_amount * height, aci.metric), one.storey.section.section.Ag * height)
        if isinstance(one, StoreyResult)
        else Takeoff(0.0, 0.0)
        for one, height in zip(wall.storeys, wall.heights, strict=False)
    ] or [Takeoff(0.0, 0.0)] * len(wall.storeys)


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


def show_working(aci: Aci, wall: HeightResult, position: int) -> StoreyResult:
    """Runs one storey's checks again, for a recorder."""
    result = wall.storeys[position]
    assert isinstance(result, StoreyResult)
    bent = bend(aci, result.storey)
    for section in wall.critical:
        if section.position == position:
            if _yields_sooner(section, wall.critical):
                note("This storey yields before the critical one.", critical.YIELDS_FIRST)
            critical.hinges_of(aci, bent, section.rules, section.storeys)
        elif isinstance(other := wall.storeys[section.position], StoreyResult):
            critical.hinges_of(aci, Bent(other.storey, other.flexure, [], {}), section.rules, section.storeys, True)
    if len(wall.critical) > 1 or not isinstance(wall.storeys[wall.critical[0].position], StoreyResult):
        heading("The amplification that is taken")
        for axis, reach in result.context.reach.items():
            along = f" along {'xy'[axis]}" if len(result.context.reach) > 1 else ""
            note(f"The amplification{along} is the largest of the wall's critical sections.", critical.LARGEST_MOMENT)
            step("Omega_v", RATIO, critical.LARGEST_MOMENT, float(reach.critical.Omega_v))
            step("omega_v", RATIO, critical.LARGEST_MOMENT, float(reach.critical.omega_v))
    return check_storey(aci, bent, result.context)
