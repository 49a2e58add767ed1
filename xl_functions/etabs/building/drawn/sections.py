"""The one section on which a pier's storey is checked. Lengths are in mm."""

import math
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

from corewall.xl_functions.etabs.text_model import Cut, Leg, LocalSection, Pier, local_legs
from corewall.xl_functions.etabs.text_model.plan import SNAP

_ANGLE_ROUNDING = 0.06  # degrees
_NOISE = 1.0
_SQUARE = math.sin(math.radians(5))
_MOST_SHIFT = 0.05  # of a pier's extent: how far the centroid of an end may be from that of the section checked
_WALL_PIER = 6.0  # lw/tw, up to which a segment's clear height can set its design shear


class Section(NamedTuple):
    cut: Cut
    local: LocalSection
    remarks: tuple[str, ...] = ()
    doubt: str = ""  # why the engineer must confirm it

    @property
    def is_rectangle(self) -> bool:
        """One leg, along local 2."""
        return len(self.local.legs) == 1 and abs(self.local.legs[0].start[1]) <= SNAP


def section_of(pier: Pier, axis_angle: float | None) -> Section:
    """The cut of least area, where they differ."""
    cuts = [cut for cut in (pier.bottom, pier.top, pier.weakest) if cut]
    varies = not all(_alike(cut, pier.bottom) for cut in cuts)
    cut = min(cuts, key=lambda cut: round(cut.area, -2)) if varies else pier.bottom
    local = local_legs(pier, None if axis_angle is None else _unrounded(axis_angle, cut), cut)
    legs = _without_stubs(_tidied(local.legs))
    remarks = ("a thickening shorter than it is thick is left out",) if len(legs) < len(local.legs) else ()
    section = Section(cut, replace(local, legs=legs), remarks)
    if pier.may_be_cut:
        return section._replace(doubt="an unread opening may cut it: check its legs, and put legs under Shape")
    if not varies:
        return section
    extent = max(math.dist(a, b) for a in cut.ends for b in cut.ends)
    if max(math.dist(end.centroid, cut.centroid) for end in (pier.bottom, pier.top)) > _MOST_SHIFT * extent:
        return section._replace(
            doubt="its section changes within the storey, and so does the point at which its forces act: to accept the "
            "least section, which is on the Legs sheet, put legs under Shape"
        )
    is_pierced = any(len(cut.legs) > len(other.legs) or _length(cut) < _length(other) - SNAP for other in cuts)
    if is_pierced and has_short_leg(cut):
        return section._replace(
            doubt="an opening leaves a leg that may be a wall pier: give the opening's height as hu, and put legs "
            "under Shape"
        )
    return section._replace(
        remarks=(*remarks, "its section changes within the storey, and that of least area is taken")
    )


def has_short_leg(cut: Cut) -> bool:
    return any(leg.length <= _WALL_PIER * leg.thickness + _NOISE for leg in cut.legs)


def _length(cut: Cut) -> float:
    return sum(leg.length for leg in cut.legs)


def local_axis(leg: Leg) -> int | None:
    """0 for a leg of a local section that runs along x, 1 for one along y, and None for a skew one."""
    line = leg.line
    return 0 if abs(line.sin) < _SQUARE else 1 if abs(line.cos) < _SQUARE else None


def leg_names(legs: Sequence[Leg]) -> list[str]:
    kinds = [{0: "web", 1: "flange", None: "skew"}[local_axis(leg)] for leg in legs]
    seen: Counter[str] = Counter()
    names = []
    for kind in kinds:
        seen[kind] += 1
        names.append(f"{kind} {seen[kind]}" if kinds.count(kind) > 1 else kind)
    return names


def _alike(a: Cut, b: Cut) -> bool:
    return len(a.legs) == len(b.legs) and all(
        any(one.thickness == other.thickness and max(map(math.dist, one.ends, other.ends)) <= SNAP for other in b.legs)
        for one in a.legs
    )


def _unrounded(angle: float, cut: Cut) -> float:
    """A table's angle is rounded, and would leave the legs very slightly skew."""
    longest_first = sorted(cut.legs, key=lambda leg: -leg.length)
    turns = (math.remainder(leg.line.angle - angle, 90) for leg in longest_first)
    return angle + next((turn for turn in turns if abs(turn) <= _ANGLE_ROUNDING), 0.0)


def _tidied(legs: Sequence[Leg]) -> tuple[Leg, ...]:
    """Coordinates that differ only by noise are made equal. Webs come first, and each leg runs with its axis."""
    xs, ys = (_merged(point[axis] for leg in legs for point in leg.ends) for axis in (0, 1))
    tidy = []
    for leg in legs:
        along = local_axis(leg) or 0
        start, end = sorted(((xs[x], ys[y]) for x, y in leg.ends), key=lambda point: point[along])
        tidy.append(replace(leg, start=start, end=end))
    return tuple(sorted(tidy, key=lambda leg: (local_axis(leg) != 0, leg.start)))


def _without_stubs(legs: Sequence[Leg]) -> tuple[Leg, ...]:
    """A thicker stub is no leg: it goes with the leg that it continues, at that leg's thickness."""
    kept = list(legs)
    for stub in (leg for leg in legs if leg.length < leg.thickness):
        for at, leg in enumerate(kept):
            is_host = leg.length >= leg.thickness and leg.thickness <= stub.thickness
            if is_host and leg.line.offset(stub.ends) <= SNAP and (leg.end == stub.start or stub.end == leg.start):
                kept[at] = replace(leg, end=stub.end) if leg.end == stub.start else replace(leg, start=stub.start)
                kept.remove(stub)
                break
    return tuple(kept)


def _merged(values: Iterable[float]) -> dict[float, float]:
    merged, first = {}, -math.inf
    for value in sorted(values):
        first = value if value - first > _NOISE else first
        merged[value] = first
    return merged
