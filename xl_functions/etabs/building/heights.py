"""How high each wall stands. A height that the export does not show is left out, since too small a one is unsafe."""

import math
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from corewall.core.units import ANGLE, LENGTH, UNIT_SIZES, UnitSystem
from corewall.xl_functions.etabs.building.records import Record
from corewall.xl_functions.etabs.building.storeys import LEVEL_TOLERANCE_MM, Storey, levels, rounded
from corewall.xl_functions.etabs.tables.labels import MemberKey, label_key

Names = Mapping[MemberKey, tuple[str, str]]
Sections = Mapping[tuple[str, ...], Record]

_PARALLEL = math.sin(math.radians(15))


class Heights(NamedTuple):
    storey: float | None = None
    above: float | None = None
    whole: float | None = None
    storeys_above: int | None = None
    ends_here: bool = False
    remarks: tuple[str, ...] = ()


class _Top(NamedTuple):
    place: int | None  # of the wall's highest storey; None if unknown
    shown: bool = False  # that nothing stands on its highest pier
    remark: str = ""


class Walls:
    """A wall is all the piers of one name, and rises to the top of whatever stands on it."""

    def __init__(
        self, names: Names, sections: Sections, storeys: Sequence[Storey], defined: bool, units: UnitSystem
    ) -> None:
        self._names, self._sections, self._storeys, self._defined = names, sections, storeys, defined
        self._tolerance = LEVEL_TOLERANCE_MM / units.size(LENGTH)
        self._radians = math.radians(units.size(ANGLE) / UNIT_SIZES[ANGLE]["deg"])
        self._places = {label_key(storey.name): place for place, storey in enumerate(storeys)}
        self._walls: dict[str, list[MemberKey]] = {}
        self._in_storey: dict[int | None, list[MemberKey]] = {}
        for key in sorted(names, key=lambda key: (self._places.get(key[0], -1), key)):
            self._walls.setdefault(key[1], []).append(key)
            self._in_storey.setdefault(self._places.get(key[0]), []).append(key)
        self._tops: dict[str, _Top] = {}

    def heights(self, key: MemberKey) -> Heights:
        place, wall = self._places.get(key[0]), self._walls[key[1]]
        if place is None:
            return Heights()
        own, top = self._storeys[place], self._top(key[1])
        height = own.height if self._fit([key]) else None
        if top.place is None or own.elevation is None or own.height is None:
            return Heights(height, remarks=(top.remark,) if top.remark else ())
        highest, lowest = self._places[wall[0][0]], self._places[wall[-1][0]]
        remarks = [top.remark] if top.remark else []
        if lowest - highest >= len(wall):
            remarks.append("the label skips storeys, and the wall is taken to run through them")
        above, whole = (
            rounded(sum(storey.height or 0.0 for storey in self._storeys[top.place : at + 1])) for at in (place, lowest)
        )
        return Heights(height, above, whole, place - top.place + 1, top.shown and key == wall[0], tuple(remarks))

    def _top(self, name: str) -> _Top:
        if name not in self._tops:
            self._tops[name] = self._find_top(self._walls[name])
        return self._tops[name]

    def _find_top(self, wall: Sequence[MemberKey]) -> _Top:
        if any(key[0] not in self._places or self._storeys[self._places[key[0]]].elevation is None for key in wall):
            return _Top(None)
        if not self._fit(wall):
            return _Top(None, remark="its piers' levels contradict the storeys' heights, so its height needs input")
        highest, place = wall[0], self._places[wall[0][0]]
        storey = self._storeys[place].name
        unknown = _Top(
            None, remark=f"the export does not show that the wall ends at {storey}, so its height needs input"
        )
        if any(self._may_be_higher(other, highest) for other in self._in_storey.get(None, ())):
            return unknown
        if place == 0:
            return _Top(0, self._defined)
        upper = self._in_storey.get(place - 1, [])
        over = {key: self._stands_over(key, highest) for key in upper}
        if not any(key in self._sections for key in upper) or any(
            stands is None and self._starts(key, highest) for key, stands in over.items()
        ):
            return unknown
        if carried := [key for key in upper if over[key]]:
            tops = [self._top(key[1]).place for key in carried]
            if None in tops or not self._fit([*wall, *carried]):
                return unknown
            remark = f"another pier stands on it above {storey}, so its height is taken to the top of that wall"
            return _Top(min(top for top in tops if top is not None), remark=remark)
        remark = f"the wall is taken to end at {storey}, the highest storey with this label"
        return _Top(place, None not in over.values(), remark)

    def _fit(self, piers: Iterable[MemberKey]) -> bool:
        """Whether some level of the base puts each of these piers within its storey."""
        least, most = -math.inf, math.inf
        for key in piers:
            storey, span = self._storeys[self._places[key[0]]], levels(self._sections.get(key))
            if span and storey.height is not None:
                top = storey.elevation or 0.0
                least, most = max(least, span[1] - top), min(most, span[0] - top + storey.height)
        return least <= most + self._tolerance

    def _may_be_higher(self, one: MemberKey, other: MemberKey) -> bool:
        own, others = levels(self._sections.get(one)), levels(self._sections.get(other))
        return own is None or others is None or own[1] > others[1] + self._tolerance

    def _starts(self, upper: MemberKey, lower: MemberKey) -> bool:
        """Whether the upper pier's label is new: the storey of the lower one does not have it."""
        return (lower[0], upper[1]) not in self._names

    def _stands_over(self, upper: MemberKey, lower: MemberKey) -> bool | None:
        """None if the export does not place them both."""
        a, b = _plan(self._sections.get(upper), "Bottom"), _plan(self._sections.get(lower), "Top")
        if a is None or b is None:
            return None
        dx, dy = a.x - b.x, a.y - b.y
        reach = (a.width + b.width) / 2 - self._tolerance
        if a.angle is None or b.angle is None:
            return math.hypot(dx, dy) < reach
        # The legs of an L or a C lie around its centroid, and may go on under labels of their own.
        bent = self._starts(upper, lower) and not (a.single and b.single)
        if bent and math.hypot(dx, dy) < max(a.width, b.width) * 0.75:
            return True
        parallel = abs(math.sin((a.angle - b.angle) * self._radians)) < _PARALLEL
        for pier, angle in ((a, a.angle * self._radians), (b, b.angle * self._radians)):
            along = abs(dx * math.cos(angle) + dy * math.sin(angle))
            across = abs(dy * math.cos(angle) - dx * math.sin(angle))
            if across < (a.thickness + b.thickness) / 2 and along < (reach if parallel else pier.width / 2):
                return True
        return False


class _Plan(NamedTuple):
    x: float
    y: float
    width: float
    thickness: float
    angle: float | None
    single: bool  # it is one area object, and so is straight


def _plan(section: Record | None, end: str) -> _Plan | None:
    """A pier at one end, or at its bottom if the table gives no more."""
    numbers = section.numbers if section else {}
    x, y, width, thickness = (
        numbers.get(column.format(end), numbers.get(column.format("Bottom")))
        for column in ("CG {} X", "CG {} Y", "Width {}", "Thickness {}")
    )
    if x is None or y is None or width is None or thickness is None:
        return None
    return _Plan(x, y, width, thickness, numbers.get("Axis Angle"), numbers.get("# Area Objects") == 1)
