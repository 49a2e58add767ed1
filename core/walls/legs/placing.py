"""Places the vertical bars of each leg, and settles the clashes where legs meet."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from corewall.core.bars import Bars
from corewall.core.errors import InputError, MissingInput, needed, require
from corewall.core.maths import Array, Indices, above, at_least
from corewall.core.provision import assumption
from corewall.core.walls.layout import require_room_for_curtains, ring_of_bars, steps_between
from corewall.core.walls.legs.plan import Plan
from corewall.core.walls.legs.steel import EndSteel, ReinforcedLeg, WebSteel

ZONES = assumption(
    "Each leg has a cage at every free end and corner. Where two cages meet, bars that clash count once. A leg too "
    "short for its two cages is confined whole, with the bars and crossties no farther apart"
)

_WHOLE = 0.99  # a zone this much of its leg's length fills it


class Placed(NamedTuple):
    """One leg's concrete and bars, measured along it from its outer face, and across it from its centreline."""

    length: float
    ends: tuple[EndSteel | None, EndSteel | None]
    whole: bool  # one cage fills the leg, and both ends describe it
    cover: float  # to the vertical bars
    rectangles: Array
    bars: Array
    pitch: Array  # of the bars round each one


def place(plan: Plan, index: int, given: ReinforcedLeg, default: EndSteel, cover: float) -> Placed:
    """`cover` is to the outermost steel."""
    t, (low, high), web = plan.legs[index].t, plan.extents[index], given.web
    length = high - low
    ends = [own or (None if plan.continues(index, end) else default) for end, own in enumerate(given.ends)]
    cover += max([web.horizontal_bar.db if web else 0.0, *(end.hoop.db for end in ends if end and end.hoop)])
    ends = [_complete(end, t, web, cover) if end else None for end in ends]
    cage = _filling_cage(ends, length, t, cover, stretch=len(plan.legs) > 1)
    if cage:
        ends = [cage, cage]
    rectangles = [(0.0, -t / 2, length, t / 2)]
    bars: list[tuple[float, float, float, float]] = []
    # Where the web's bars start and stop, and whether a bar of the web stands there.
    limits = [(0.0, False), (0.0, False)]
    for end, steel in enumerate([cage] if cage else ends):
        if steel and steel.bars and steel.lbe:
            edge, b = cover + steel.bars.bar.db / 2, steel.thickness or t
            ring = ring_of_bars(steel.bars, edge, steel.lbe - edge, b / 2 - edge, steel.legs)
            pitch = ring[2][0] - ring[0][0]
            bars += [(length - x if end else x, y, area, pitch) for x, y, area in ring]
            limits[end] = steel.lbe - edge, False
            if b > t:
                start = length - steel.lbe if end else 0.0
                rectangles.append((start, -b / 2, start + steel.lbe, b / 2))
        elif web:
            carries_on = plan.continues(index, end)
            limits[end] = min(web.vertical_spacing, length) / 2 if carries_on else cover + web.vertical_bar.db / 2, True
    if not cage:
        if web is None:
            raise MissingInput("vertical_bar", "with its spacing and the horizontal bars, it is the web's steel")
        joints = [(joint.s - low, joint.half) for joint in plan.joints[index] if joint.half]
        bars += _web_bars(web, length, t, cover, limits, joints)
    table = np.array(bars)
    return Placed(length, (ends[0], ends[1]), cage is not None, cover, np.array(rectangles), table[:, :3], table[:, 3])


def _complete(steel: EndSteel, t: float, web: WebSteel | None, cover: float) -> EndSteel:
    """A thicker zone with no bars of its own has the web's round it."""
    if steel.thickness is not None:
        require(
            at_least(steel.thickness, t), "the zone's thickness of {b:length} is less than its leg's", b=steel.thickness
        )
        lbe = needed(steel.lbe, "lbe", "it is the length of the thicker zone")
        if steel.bars is None and steel.hoop is None and web:
            edge = cover + web.vertical_bar.db / 2
            sides = sum(len(steps_between(edge, size - edge, web.vertical_spacing)) for size in (lbe, steel.thickness))
            return EndSteel(Bars(4 + 2 * sides, web.vertical_bar), lbe, steel.thickness)
    if steel.bars is not None:
        needed(steel.lbe, "lbe", "it is the length that end_bars are spread over")
    elif steel.hoop is not None:
        raise MissingInput("end_bars", "they are the bars that the hoops hold")
    return steel


def _filling_cage(
    ends: Sequence[EndSteel | None], length: float, t: float, cover: float, stretch: bool
) -> EndSteel | None:
    cages = [steel for steel in ends if steel and steel.bars]
    lengths = [steel.lbe or 0.0 for steel in cages]
    if not cages or (len(cages) == 1 and lengths[0] < _WHOLE * length) or not above(sum(lengths), _WHOLE * length):
        return None
    if _WHOLE * length <= lengths[0] <= length / _WHOLE and cages[0] == cages[-1]:
        return replace(cages[0], lbe=length)
    if not above(sum(lengths), length):
        return None
    if cages[0] != cages[-1]:
        raise InputError("the zones at its two ends overlap: shorten them, or make one as long as the leg")
    require(
        stretch,
        "lbe = {lbe:length} is more than half the wall's length: shorten it, or make it lw for one cage",
        lbe=lengths[0],
    )
    return cages[0].stretched(length, t, cover)


def _web_bars(
    web: WebSteel,
    length: float,
    t: float,
    cover: float,
    limits: Sequence[tuple[float, bool]],
    joints: Sequence[tuple[float, float]],
) -> list[tuple[float, float, float, float]]:
    bar, spacing = web.vertical_bar, web.vertical_spacing
    require_room_for_curtains(bar, spacing, cover, t, length)
    edge, first, last = cover + bar.db / 2, limits[0][0], length - limits[1][0]
    # A bar stands in each curtain of a leg that crosses this one.
    crossings = sorted(s + side * (half - edge) for s, half in joints for side in (-1, 1))
    fixed = [first]
    for s in crossings:
        if s - fixed[-1] > 2 * bar.db and last - s > 2 * bar.db:
            fixed.append(s)
    fixed.append(last)
    stations = [s for a, b in pairwise(fixed) for s in (*steps_between(a, b, spacing), b)][:-1]
    stations += [s for s, (_, stands) in zip((first, last), limits, strict=True) if stands]
    return [(s, side * (t / 2 - edge), bar.Ab, spacing) for s in sorted(set(stations)) for side in (-1, 1)]


def bars_in_plan(plan: Plan, placed: Sequence[Placed]) -> Array:
    """Rows of x, y, area. Of two bars that clash in a joint, the larger stays."""
    frames = [np.array([leg.unit, (-leg.unit[1], leg.unit[0])]) for leg in plan.legs]
    origins = [np.array(leg.point(low)) for leg, (low, _) in zip(plan.legs, plan.extents, strict=True)]
    points = [own.bars[:, :2] @ frame + origin for own, frame, origin in zip(placed, frames, origins, strict=True)]
    kept = [np.ones(len(own.bars), bool) for own in placed]

    def inside(i: int, j: int) -> Indices:
        s, y = ((points[i] - origins[j]) @ frames[j].T).T
        half = placed[j].rectangles[:, 3].max()
        return np.flatnonzero(kept[i] & (s > 0) & (s < placed[j].length) & (np.abs(y) < half))

    # Among equal bars those of the longer leg stay, whatever the order in which the legs are listed.
    order = sorted(range(len(placed)), key=lambda i: (-round(placed[i].length, 3), -plan.legs[i].t))
    for i in order:
        for j in {joint.other for joint in plan.joints[i] if order.index(joint.other) > order.index(i)}:
            mine, theirs = inside(i, j), inside(j, i)
            if not (len(mine) and len(theirs)):
                continue
            distance = np.linalg.norm(points[i][mine, None] - points[j][theirs], axis=2)
            A_mine, A_theirs = placed[i].bars[mine, 2:], placed[j].bars[theirs, 2]
            touching = 2.3 * np.sqrt(np.maximum(A_mine, A_theirs))  # two diameters
            stays = A_mine >= A_theirs
            near = distance < np.maximum(
                touching, 0.499 * np.where(stays, placed[j].pitch[theirs], placed[i].pitch[mine, None])
            )
            kept[j][theirs[(near & stays).any(axis=0)]] = False
            kept[i][mine[(near & ~stays).any(axis=1)]] = False
    by_leg = [np.column_stack([xy, own.bars[:, 2]])[keep] for xy, own, keep in zip(points, placed, kept, strict=True)]
    return np.concatenate(by_leg)
