"""Heights that cannot be right. Too small a height would make a wall squat, and take away its shear amplification."""

from bisect import bisect_right
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from corewall.core.checks import Check, not_checked
from corewall.core.errors import QuotingError, require
from corewall.core.maths import Array, Flags, above, at_least, below
from corewall.core.provision import assumption
from corewall.core.walls.height.critical import seismic_moment
from corewall.core.walls.storey.model import Storey, WallRules

GOES_ON = assumption(
    "A wall is not passed if the seismic moment at the top of its last storey is over half that at the bottom, and in "
    "the same sense, unless it is known to end there, its height is given, or that moment opposes the shear"
)
TALLER_BY_STATICS = assumption(
    "A squat wall is not passed if the change of moment over the shear makes every storey taller than given, and the "
    "whole wall a quarter taller and no longer squat"
)
CRITICAL_SECTION = assumption("A storey below the one marked critical, with over 1.25 times its moment, is not passed")


class Level(NamedTuple):
    height_above: float
    hu: float
    storeys: float | None


def require_possible(level: Level, wall: Sequence[Level]) -> None:
    height, hu, count = level
    about = "height_above = {height:length}"
    require(at_least(height, hu), about + " is less than hu = {hu:length}", height=height, hu=hu)
    heights = [other.height_above for other in wall]
    if heights.count(height) > 1:
        raise QuotingError(about + " is that of another storey of this wall too", height=height)
    if count is not None:
        require(height / count > hu / 4, about + " is too little for {n} storeys", height=height, n=count)
        listed = bisect_right(sorted(heights), height)
        require(count >= listed, "storeys = {n}, but {listed} are listed from this one up", n=count, listed=listed)


def height_doubts(upward: Sequence[Storey], rules: WallRules) -> list[Check]:
    """They hold for every storey, since the height sets the amplification of all."""
    top = upward[-1]
    if rules.ends_at_top or _height_is_given(upward, rules):
        return []
    remedy = "give the true height_above and storeys, or put yes under ends_here"
    if _goes_on(top):
        why = f"the moment at the top of its last storey shows that the wall goes on: {remedy}"
        return [not_checked("Height of the wall", GOES_ON, why)]
    if _taller_by_statics(upward):
        why = f"the moments and shears show that the wall is taller than given: {remedy}"
        return [not_checked("Height of the wall", TALLER_BY_STATICS, why)]
    return []


def _height_is_given(upward: Sequence[Storey], rules: WallRules) -> bool:
    """Only height_above sets hwcs, so neither a greater hw nor a count of storeys can stand in for it."""
    top = upward[-1]
    confirmed = rules.hw is not None and bool(np.isclose(rules.hw, upward[0].height_above, rtol=0.01))
    return confirmed or bool(at_least(top.height_above, (1.5 if (top.storeys or 1) > 1 else 2.0) * top.hu))


def marked_doubts(storey: Storey, critical: Storey) -> list[Check]:
    if storey.height_above <= critical.height_above:
        return []
    if above(seismic_moment(storey, at_bottom=False), 1.25 * seismic_moment(critical, at_bottom=False)):
        why = "this storey is below the critical one but has more moment: is the right storey marked critical?"
        return [not_checked("Critical section", CRITICAL_SECTION, why)]
    return []


class _Ends(NamedTuple):
    """For each combination that bends the storey most, along its main direction."""

    top: Array
    bottom: Array
    V_top: Array
    V_bottom: Array
    concurrent: Flags


def _ends(storey: Storey) -> _Ends | None:
    forces, directions = storey.forces, storey.section.directions
    given = np.array([[forces.M3, forces.V2], [forces.M2, forces.V3]])
    own = np.tensordot(storey.section.rotation, given, 1)
    M, V = max((own[axis] for axis in directions), key=lambda pair: float(np.abs(pair[0][forces.seismic]).max()))
    largest: dict[tuple[str, bool], int] = {}  # an envelope has several sets at each end
    for row in (
        np.flatnonzero(forces.seismic)[np.argsort(np.abs(M[forces.seismic]), kind="stable")] if forces.cases else ()
    ):
        largest[forces.cases[row], bool(forces.at_bottom[row])] = row
    pairs = [(largest[case, False], row) for (case, low), row in largest.items() if low and (case, False) in largest]
    if not pairs and largest and forces.at_bottom.all():  # statics gives the least that the top can have
        low = np.array(list(largest.values()))
        low = low[at_least(np.abs(M[low]), np.abs(M[low]).max() / 2)]
        top = np.sign(M[low]) * np.maximum(np.abs(M[low]) - np.abs(V[low]) * storey.height_above, 0.0)
        return _Ends(top, M[low], V[low], V[low], forces.concurrent[low])
    if not pairs:
        return None
    tops, bottoms = np.array(pairs).T
    size = np.maximum(np.abs(M[tops]), np.abs(M[bottoms]))
    tops, bottoms = (rows[at_least(size, size.max() / 2)] for rows in (tops, bottoms))
    return _Ends(M[tops], M[bottoms], V[tops], V[bottoms], forces.concurrent[bottoms])


def _goes_on(storey: Storey) -> bool:
    ends = _ends(storey)
    if ends is None:
        return False
    # Magnitudes have no sense, but the shear shows whether the moment can have changed sign within the storey.
    unreversed = np.abs(ends.V_bottom) * storey.hu < np.abs(ends.bottom)
    # Coupling beams at the roof bend a wall against its shear, and most at the very top. Storeys above would not.
    restrained = (ends.top * ends.V_top < 0) & above(np.abs(ends.top), np.abs(ends.bottom))
    same_sense = np.where(ends.concurrent, (ends.top * ends.bottom > 0) & ~restrained, unreversed)
    return bool((same_sense & above(np.abs(ends.top), np.abs(ends.bottom) / 2)).any())


def _taller_by_statics(upward: Sequence[Storey]) -> bool:
    base, total = upward[0], 0.0
    lw = max(base.section.lw(axis) for axis in base.section.directions)
    if not below(base.height_above / lw, 2.0):
        return False
    for storey, above_it in zip(upward, [*(storey.height_above for storey in upward[1:]), 0.0], strict=True):
        ends = _ends(storey)
        if ends is None or storey.forces.at_bottom.all() or not (ends.concurrent.all() and ends.V_bottom.all()):
            return False
        heights = np.abs((ends.bottom - ends.top) / ends.V_bottom)
        # Beams or other walls that frame in change the moment too, and differently in each combination.
        free_standing = np.allclose(ends.V_top, ends.V_bottom, rtol=0.02) and np.ptp(heights) < 0.02 * heights.max()
        if not free_standing or below(heights.min(), storey.height_above - above_it):
            return False
        total += float(heights.min())
    return bool(above(total, 1.25 * base.height_above) and above(total / lw, 1.5))
