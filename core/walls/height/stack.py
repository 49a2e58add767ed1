"""The storeys of one wall, one on another: what its critical sections decide for each."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from corewall.core.aci import Aci
from corewall.core.errors import InputError
from corewall.core.maths import below
from corewall.core.walls import boundary
from corewall.core.walls.height import critical
from corewall.core.walls.height.contradictions import Level
from corewall.core.walls.height.critical import Hinged
from corewall.core.walls.storey.check import Bent
from corewall.core.walls.storey.leg_shear import most_amplifying
from corewall.core.walls.storey.model import Context, Edge, Reach, Storey, WallRules
from corewall.core.working import recording


class CriticalStorey(NamedTuple):
    position: int  # among the storeys as given
    hinges: dict[int, Hinged]
    rules: WallRules
    storeys: float | None


class CriticalRefused(Exception):
    """A critical section cannot be worked out, so no storey can be checked."""

    def __init__(self, position: int, error: InputError) -> None:
        self.position, self.error = position, error


class Stack:
    """Storeys are known by their positions in `levels`, which may be in any order."""

    def __init__(self, aci: Aci, levels: Sequence[Level], rules: WallRules) -> None:
        self.aci, self.levels, self.rules = aci, levels, rules
        self.upward = sorted(range(len(levels)), key=lambda position: -levels[position].height_above)
        self.place = {at: place for place, at in enumerate(self.upward)}
        self.hw = max([rules.hw or 0.0, *(level.height_above for level in levels)])
        self._hinges: dict[tuple[Storey, WallRules], dict[int, Hinged]] = {}

    def span(self, at: int) -> tuple[float, float]:
        """The heights of the wall above the storey's bottom, and above that of the next one listed."""
        over_it = self.upward[self.place[at] + 1 : self.place[at] + 2]
        return self.levels[at].height_above, self.levels[over_it[0]].height_above if over_it else 0.0

    def storey_height(self, at: int) -> float:
        """Its unsupported height serves where the next storey is not listed."""
        (bottom, top), hu = self.span(at), self.levels[at].hu
        return bottom - top if below(bottom - top, 2 * hu) else hu

    def first_critical(self, given: Mapping[int, Storey]) -> int:
        """An unfinished storey below the largest moment may hold a larger one, so the wall waits for it."""
        known = [at for at in self.upward if at in given]
        found = known[critical.largest_moment([given[at] for at in known])]
        place = self.place[found]
        return self.upward[place - 1] if place and self.upward[place - 1] not in given else found

    def yielding_first(self, bent: Mapping[int, Bent], first: int, look_below: bool) -> list[int]:
        place, sooner = self.place[first], []
        for run in (self.upward[place:], self.upward[place::-1] if look_below else [first]):
            known = [at for at in run if at in bent]
            sooner += [known[i] for i in critical.yielding_first([bent[at] for at in known])]
        return sooner

    def critical_storeys(self, bent: Mapping[int, Bent], first: int, sooner: Sequence[int]) -> list[CriticalStorey]:
        rules = replace(self.rules, du=(None, None)) if sooner else self.rules
        # A direction that the critical storey lacks is critical where the wall bends most that way.
        directions = {axis for at in (first, *sooner) for axis in bent[at].storey.section.directions}
        others = []
        for axis in {0, 1} - directions:
            if having := [at for at in self.upward if at in bent and axis in bent[at].storey.section.directions]:
                others.append((having[critical.largest_moment([bent[at].storey for at in having])], [axis]))
        sections = []
        for at, axes in [*((at, [0, 1]) for at in (first, *sooner)), *others]:
            own_rules, count = rules if at == first else replace(rules, Omega_v=None), self._storeys_above(at)
            key = bent[at].storey, own_rules
            if key not in self._hinges:
                try:
                    with recording(None):
                        self._hinges[key] = critical.hinges_of(self.aci, bent[at], own_rules, count)
                except InputError as error:
                    raise CriticalRefused(at, error) from None
            hinges = {axis: hinge for axis, hinge in self._hinges[key].items() if axis in axes}
            sections.append(CriticalStorey(at, hinges, own_rules, count))
        return sections

    def _storeys_above(self, at: int) -> float | None:
        """Its own count, or that of the nearest storey that has one, allowing for those listed between."""
        place = self.place[at]
        for other in (*range(place, -1, -1), *range(place, len(self.upward))):
            if (count := self.levels[self.upward[other]].storeys) is not None:
                return max(count + other - place, 1)
        return None

    def context(self, at: int, storey: Storey, sections: list[CriticalStorey], continuing: frozenset[Edge]) -> Context:
        reach = {axis: self._reach(axis, at, sections) for axis in storey.section.directions}
        return Context(self.hw, self.rules, reach, continuing)

    def _reach(self, axis: int, at: int, sections: list[CriticalStorey]) -> Reach:
        hinges = {section.position: section.hinges[axis] for section in sections if axis in section.hinges}
        bottom, top = self.span(at)
        # A storey above is nearest at its own bottom, and one below at its top.
        distances = [
            (hinge.hwcs - bottom if bottom <= hinge.hwcs else max(top - hinge.hwcs, 0.0), hinge.critical)
            for hinge in hinges.values()
        ]
        downward = sorted(hinges.values(), key=lambda hinge: hinge.hwcs)
        nearest = next((hinge for hinge in downward if bottom <= hinge.hwcs), downward[-1])
        largest = most_amplifying(self.aci, [hinge.critical for hinge in hinges.values()])
        return Reach(
            critical=nearest.critical._replace(Omega_v=largest.Omega_v, omega_v=largest.omega_v),
            hwcs=nearest.hwcs,
            in_hinge=any(below(distance, section.hinge_height) for distance, section in distances),
            in_end_steel=any(below(distance, section.end_steel_height) for distance, section in distances),
            is_critical=at in hinges,
            senses_with_elements=nearest.senses_with_elements,
        )

    def continuing(self, bent: Mapping[int, Bent], *, unknown_has_elements: bool) -> dict[int, frozenset[Edge]]:
        """By the stress method, an element runs up and down from where it is needed until the stress is lower."""

        def needed(at: int, edge: Edge, continuing: bool) -> bool:
            sigma, fc = bent[at].stresses[edge].sigma, bent[at].storey.materials.fc
            return bool(boundary.needed_by_stress(self.aci, sigma, fc, continuing))

        arriving: dict[int, set[Edge]] = {at: set() for at in bent}
        with recording(None):
            elements = {at: {edge for edge in one.stresses if needed(at, edge, False)} for at, one in bent.items()}
            for neighbour, at in [*pairwise(self.upward), *pairwise(reversed(self.upward))]:
                for edge in bent[at].stresses.keys() - elements[at] if at in bent else ():
                    if neighbour not in bent:
                        arrives = unknown_has_elements
                    elif edge in bent[neighbour].stresses:
                        arrives = edge in elements[neighbour]
                    else:  # the legs change
                        arrives = any(other[:2] == edge[:2] for other in elements[neighbour])
                    if arrives:
                        arriving[at].add(edge)
                        if needed(at, edge, True):
                            elements[at].add(edge)
        return {at: frozenset(found) for at, found in arriving.items()}
