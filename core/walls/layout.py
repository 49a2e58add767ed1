"""Lays out the common wall shapes and their bars. The web runs along x from 0 to lw, centred on y = 0."""

import math
from dataclasses import dataclass

import numpy as np

from corewall.core.aci import Aci, AciClause
from corewall.core.bars import Bar, Bars
from corewall.core.errors import InputError, needed, require
from corewall.core.maths import Array, Num, at_least, minimum
from corewall.core.provision import assumption
from corewall.core.units import LENGTH
from corewall.core.working import note, step

EFFECTIVE_FLANGE = AciClause("18.10.5.2", "Effective flange width of a wall")
BAR_LAYOUT = assumption("Two curtains, evenly spaced at no more than the stated spacing; end bars go round their zone")

SHAPES = ("rectangle", "barbell", "T", "L", "C", "I", "box")

_Point = tuple[float, float, float]


def flange_width(aci: Aci, tw: Num, height_above: Num, clear_distance: Num | None, sides: Num) -> Num:
    clause = EFFECTIVE_FLANGE.of(aci)
    note("The flange cannot be wider than the wall that forms it.", clause)
    if clear_distance is None:
        overhang = step("overhang", LENGTH, clause, 0.25 * height_above)
    else:
        overhang = step("overhang", LENGTH, clause, minimum(clear_distance / 2, 0.25 * height_above))
    return step("bf", LENGTH, clause, tw + sides * overhang)


@dataclass(frozen=True)
class Shape:
    """`bf` is the overall size across the wall, and `tf` the size along it, of each flange or barbell column.
    A single flange is at x = lw. The flanges of an L or a C, and the second web of a box, are toward +y."""

    name: str
    lw: float
    tw: float
    bf: float
    tf: float

    @classmethod
    def of(cls, name: str, lw: float, tw: float, bf: float | None, tf: float | None) -> "Shape":
        if name == "rectangle":
            if bf is not None or tf is not None:
                raise InputError("a rectangle has no bf or tf: leave them blank, or choose another shape")
            return cls(name, lw, tw, tw, 0.0)
        shape = cls(name, lw, tw, needed(bf, "bf", f"a {name} wall has it"), needed(tf, "tf", f"a {name} wall has it"))
        webs = len(shape.web_centres) * tw
        require(shape.bf > webs, "bf = {bf:length} must be more than the web's {webs:length}", bf=shape.bf, webs=webs)
        require(
            len(shape.flanges) * shape.tf < lw, "tf = {tf:length} leaves no web in lw = {lw:length}", tf=shape.tf, lw=lw
        )
        return shape

    @property
    def web_centres(self) -> list[float]:
        return [0.0, self.bf - self.tw] if self.name == "box" else [0.0]

    @property
    def flanges(self) -> list[tuple[float, float, float, float]]:
        y0 = -self.tw / 2 if self.name in ("L", "C", "box") else -self.bf / 2
        starts = {"rectangle": [], "T": [self.lw - self.tf], "L": [self.lw - self.tf]}.get(
            self.name, [0.0, self.lw - self.tf]
        )
        return [(x, y0, x + self.tf, y0 + self.bf) for x in starts]

    def rectangles(self) -> Array:
        webs = [(0.0, y - self.tw / 2, self.lw, y + self.tw / 2) for y in self.web_centres]
        return np.array([*webs, *self.flanges])


def steps_between(start: float, end: float, spacing: float) -> list[float]:
    """Even steps of no more than `spacing`, without the two ends."""
    steps = max(1, math.ceil(abs(end - start) / spacing - 1e-9))
    return [start + (end - start) * i / steps for i in range(1, steps)]


def ring_counts(number: int, length: float, width: float, legs: tuple[float, float] = (2, 2)) -> tuple[int, int]:
    """How many of `number` bars stand along each long face and each end, corners included. They are spread as evenly
    as gives a bar to each of the `legs`, across and along."""
    options = [(number // 2 + 2 - across, across) for across in range(2, number // 2 + 1)]
    held = [(along, across) for along, across in options if along >= legs[0] and across >= legs[1]]
    return min(held or options, key=lambda counts: max(length / (counts[0] - 1), width / (counts[1] - 1)))


def held_bar_spacing(bars: float, length: float, legs: float) -> float:
    """The widest gap between held bars, when `legs` hold some of `bars` that are evenly spread over `length`."""
    return math.ceil((bars - 1) / (legs - 1)) * length / (bars - 1)


def ring_hx(bars: Bars, length: float, width: float, legs_across: float, legs_along: float) -> float:
    """hx of a ring of bars whose corner bars are `length` and `width` apart."""
    along, across = ring_counts(max(bars.number, 4), length, width, (legs_across, legs_along))
    if legs_across > along or legs_along > across:
        raise InputError(
            f'the bars "{bars.name}" stand {along} along and {across} across, so they cannot be held by '
            f"{legs_across:g} legs across and {legs_along:g} along: add bars or use fewer legs"
        )
    return max(held_bar_spacing(along, length, legs_across), held_bar_spacing(across, width, legs_along))


def ring_of_bars(
    bars: Bars, x0: float, x1: float, half_width: float, legs: tuple[float, float] = (2, 2)
) -> list[_Point]:
    if bars.number < 4 or bars.number % 2:
        raise InputError(f'the bars "{bars.name}" cannot go round a zone: give an even number, 4 or more')
    along, across = ring_counts(bars.number, x1 - x0, 2 * half_width, legs)
    if min((x1 - x0) / (along - 1), 2 * half_width / (across - 1)) < 2 * bars.bar.db:
        raise InputError(f'the bars "{bars.name}" do not fit in their zone with one diameter clear between them')
    faces = [(x0 + (x1 - x0) * i / (along - 1), y) for i in range(along) for y in (-half_width, half_width)]
    ends = [(x, half_width * (2 * j / (across - 1) - 1)) for x in (x0, x1) for j in range(1, across - 1)]
    return [(x, y, bars.bar.Ab) for x, y in faces + ends]


def require_room_for_curtains(bar: Bar, spacing: float, cover: float, t: float, lw: float) -> None:
    room = 2 * cover + 3 * bar.db
    require(at_least(t, room), "two curtains do not fit in {t:length} with that cover", t=t)
    require(at_least(spacing, 2 * bar.db), "spacing = {s:length} leaves less than one diameter clear", s=spacing)
    require(at_least(lw, room), "lw = {lw:length} has no room for bars with that cover", lw=lw)


def lay_out_bars(
    shape: Shape, bar: Bar, spacing: float, cover: float, end_bars: Bars | None, lbe: float | None
) -> Array:
    """Rows of x, y, area. `cover` is clear to the vertical bars. `end_bars` go round the last `lbe` of each web's end,
    or round a barbell's column."""
    note("Bars are evenly spaced, at no more than the stated spacing.", BAR_LAYOUT)
    edge = cover + bar.db / 2
    thinnest = shape.tw if shape.name == "rectangle" else min(shape.tw, shape.tf)
    require_room_for_curtains(bar, spacing, cover, thinnest, shape.lw)
    if shape.name == "barbell" and end_bars is None:
        sides = len(steps_between(edge, shape.tf - edge, spacing)) + len(steps_between(edge, shape.bf - edge, spacing))
        end_bars = Bars(4 + 2 * sides, bar)
    if end_bars is None:
        web = _plain_web(shape, bar, spacing, edge)
    else:
        web = _web_with_end_zones(shape, bar, spacing, cover, end_bars, lbe)
    points = [(x, y + centre, area) for centre in shape.web_centres for x, y, area in web]
    if shape.name != "barbell":
        points += _flange_bars(shape, bar, spacing, edge)
    return np.array(points)


def _plain_web(shape: Shape, bar: Bar, spacing: float, edge: float) -> list[_Point]:
    fixed = sorted({edge, shape.lw - edge, *(x for x0, _, x1, _ in shape.flanges for x in (x0 + edge, x1 - edge))})
    stations = [fixed[0]]
    for x in fixed[1:]:
        if x - stations[-1] > bar.db:
            stations += [*steps_between(stations[-1], x, spacing), x]
    return [(x, side * (shape.tw / 2 - edge), bar.Ab) for x in stations for side in (-1, 1)]


def _web_with_end_zones(
    shape: Shape, bar: Bar, spacing: float, cover: float, end_bars: Bars, lbe: float | None
) -> list[_Point]:
    is_barbell = shape.name == "barbell"
    length = shape.tf if is_barbell else needed(lbe, "lbe", "it is the length that end_bars are spread over")
    require(2 * length <= shape.lw, "lbe = {lbe:length} is more than half the wall's length", lbe=length)
    edge = cover + end_bars.bar.db / 2
    ring = ring_of_bars(end_bars, edge, length - edge, (shape.bf if is_barbell else shape.tw) / 2 - edge)
    curtain = shape.tw / 2 - cover - bar.db / 2
    stations = steps_between(length - edge, shape.lw - length + edge, spacing)
    return [
        *ring,
        *((x, side * curtain, bar.Ab) for x in stations for side in (-1, 1)),
        *((shape.lw - x, y, area) for x, y, area in ring),
    ]


def _flange_bars(shape: Shape, bar: Bar, spacing: float, edge: float) -> list[_Point]:
    curtain = shape.tw / 2 - edge
    points = []
    for x0, y0, x1, y1 in shape.flanges:
        if shape.name == "box":
            ys = steps_between(curtain, shape.web_centres[1] - curtain, spacing)
        else:
            reaches = [(curtain, y1 - edge), (-curtain, y0 + edge)]
            ys = [
                y
                for web, tip in reaches
                if abs(tip - web) >= 2 * bar.db
                for y in (*steps_between(web, tip, spacing), tip)
            ]
        points += [(x, y, bar.Ab) for y in ys for x in (x0 + edge, x1 - edge)]
    return points
