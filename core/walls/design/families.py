"""Legs that are alike take the same steel. This finds the cheapest steel for one such family, given the rest."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from corewall.core.maths import Array, above, at_least, at_most, below
from corewall.core.walls import confinement, shear
from corewall.core.walls.design.cages import COLUMN, Cages, HoopNeed, Place, cages_for
from corewall.core.walls.design.flexure_model import STATIONS
from corewall.core.walls.design.needs import EndNeed, LegNeed
from corewall.core.walls.design.rules import Rules
from corewall.core.walls.design.webs import least_rho_t, most_spacings, shear_needs, webs_for
from corewall.core.walls.legs.section import LegSection
from corewall.core.walls.legs.steel import EndSteel, WebSteel
from corewall.core.walls.storey.edges import SPECIAL
from corewall.core.walls.storey.model import Materials

# Costs, in units of the leg's least steel. They put the rules in order: the code, then lining up, then not growing.
_BREAKS_A_RULE, _OUT_OF_LINE, _GROWS = 1e6, 60.0, 20.0
_WHOLE_UP_TO = 12  # thicknesses: a longer leg is confined whole only if it must be


class LegSteel(NamedTuple):
    web: WebSteel | None
    ends: tuple[EndSteel | None, EndSteel | None]
    pitches: tuple[float, float] = (0.0, 0.0)  # nominal, of the bars in each cage

    def reversed(self) -> "LegSteel":
        return LegSteel(self.web, self.ends[::-1], self.pitches[::-1])


class Neighbour(NamedTuple):
    """The lift that was designed before this one."""

    steel: Sequence[LegSteel]
    is_below: bool


class Members(NamedTuple):
    legs: list[int]
    reversed_ends: list[bool]  # so that every leg's ends are in the same order
    end_kinds: tuple[str, str]


class Choice(NamedTuple):
    steel: LegSteel
    cost: float
    supply: Array  # toward each condition
    penalty: float  # in units of the leg's least steel

    @property
    def is_clean(self) -> bool:
        """It breaks no rule, lines up, and does not grow."""
        return not self.penalty

    @property
    def breaks_a_rule(self) -> bool:
        return self.penalty >= _BREAKS_A_RULE


def families_of(section: LegSection) -> list[Members]:
    found: dict[tuple[object, ...], Members] = {}
    for leg, own in enumerate(section.placed):
        kinds = [
            "carries on" if section.plan.continues(leg, zone.end) else "corner" if zone.flange else "free"
            for zone in section.zones[2 * leg : 2 * leg + 2]
        ]
        for end, steel in enumerate(own.ends):
            if steel and steel.thickness:
                kinds[end] += f" {steel.thickness} by {steel.lbe}"
        first, second = sorted(kinds)
        key = f"{own.length:.5g}", section.plan.legs[leg].t, first, second
        family = found.setdefault(key, Members([], [], (first, second)))
        family.legs.append(leg)
        family.reversed_ends.append(kinds[0] != first)
    return list(found.values())


class _End(NamedTuple):
    """The options for one end, as rows. The last is no cage at all."""

    cages: Cages
    place: Place
    need: EndNeed
    carries_on: bool
    lbe: Array
    inner: Array  # from the face to the last bar of the cage
    area: Array
    cost: Array
    penalty: Array
    pitch: Array
    Ab: Array
    along: Array
    across: Array
    edge: Array


class Family:
    def __init__(
        self,
        rules: Rules,
        section: LegSection,
        members: Members,
        needs: Sequence[LegNeed],
        materials: Materials,
        neighbour: Neighbour | None,
        banned: set[EndSteel],
        lifts_above: int,
        afresh: bool,
    ) -> None:
        """Unless `afresh`, only web bars that line up with the neighbour's are tried."""
        self.rules, self.section, self.members, self.materials, self.banned = rules, section, members, materials, banned
        first, flipped = members.legs[0], members.reversed_ends[0]
        self.length, self.t = section.placed[first].length, section.plan.legs[first].t
        self.unit = 0.005 * self.length * self.t
        self.need = LegNeed()
        for leg, reversed_ends in zip(members.legs, members.reversed_ends, strict=True):
            self.need.add(needs[leg], reversed_ends=reversed_ends)
        self.tied = members.end_kinds[0] == members.end_kinds[1]
        if self.tied:
            self.need.ends[0].add(self.need.ends[1])
        self.next_to = neighbour and (neighbour.steel[first].reversed() if flipped else neighbour.steel[first])
        self.rises = neighbour is None or neighbour.is_below
        largest = self.next_to.web.horizontal_bar if self.rises and self.next_to and self.next_to.web else None
        self.webs = webs_for(rules, self.need, self.length, self.t, section.cover, materials, largest)
        self.web_penalty = self._web_penalty()
        if (in_line := self.web_penalty[:, 0] < self.unit * _OUT_OF_LINE).any() and not afresh:
            self.webs, self.web_penalty = self.webs.take(in_line), self.web_penalty[in_line]
        # The lifts above must line up with these bars, and about half of them will want no more than the least steel.
        self.web_cost = self.webs.horizontal_cost + min(lifts_above, 8) / 2 * self.length * self.webs.waste_above
        thickened = section.placed[first].ends[:: -1 if flipped else 1]
        self.ends = [self._end(end, thickened[end]) for end in ((0,) if self.tied else (0, 1))]
        self.wholes = [] if any(steel and steel.thickness for steel in thickened) else self._wholes()
        self._at = [int((end.cost + end.penalty).argmin()) for end in self.ends]
        self._worth = np.zeros((0, len(STATIONS)))

    def _growth(self, now: Array, next_to: float) -> Array:
        return np.asarray(above(now, next_to) if self.rises else below(now, next_to), float)

    def _off_line(self, now: Array, next_to: float) -> Array:
        """Bars line up if the upper spacing is a whole number of the lower."""
        times = now / next_to if self.rises else next_to / now
        return np.asarray((np.abs(times - np.rint(times)) > 0.03) | (times < 0.9), float)

    def _web_penalty(self) -> Array:
        webs, other = self.webs, self.next_to.web if self.next_to else None
        if other is None:
            return np.zeros_like(webs.s)
        grows = np.maximum(
            self._growth(webs.Ab / webs.s, other.vertical_bar.Ab / other.vertical_spacing),
            self._growth(webs.db, other.vertical_bar.db) / 2,
        )
        return self.unit * (_GROWS * grows + _OUT_OF_LINE * self._off_line(webs.s, other.vertical_spacing))

    def _cage_penalty(self, cages: Cages, end: int, whole: bool) -> Array:
        if self.next_to is None or (self.next_to.web is None) != whole:
            return np.zeros(len(cages.area))
        other = self.next_to.ends[end]
        if other is None or other.bars is None:
            return self.unit * _GROWS * self._growth(cages.area, 0.0)
        grows = np.maximum(self._growth(cages.area, other.bars.area), self._growth(cages.db, other.bars.bar.db) / 2)
        return self.unit * (_GROWS * grows + _OUT_OF_LINE * self._off_line(cages.pitch, self.next_to.pitches[end]))

    def _allowed(self, cages: Cages, place: Place) -> Cages:
        if not self.banned:
            return cages
        return cages.take(np.array([cages.steel(at, place) not in self.banned for at in range(len(cages.lbe))], bool))

    def _end(self, end: int, thickened: EndSteel | None) -> _End:
        need, fixed = self.need.ends[end], thickened if thickened and thickened.thickness else None
        place = Place((fixed and fixed.thickness) or self.t, self.t, self.section.cover, fixed.lbe if fixed else None)
        kinds = frozenset([SPECIAL] if need.special else [])
        cages = cages_for(self.rules, place, HoopNeed(kinds, self.need.in_hinge, self.materials, most_s=need.most_s))
        carries_on = self.members.end_kinds[end].startswith("carries on")
        if not fixed:
            room = self.length * (0.49 if self.tied else 0.8) * (not carries_on or need.special)
            cages = cages.take(np.asarray(at_least(cages.lbe, need.length) & at_most(cages.lbe, room)))
        penalty = self._cage_penalty(cages, end, whole=False)
        worthy = self._worth_trying(cages, cages.cost + penalty, need)
        cages = self._allowed(cages.take(worthy), place)
        penalty, other = self._cage_penalty(cages, end, whole=False), self.next_to and self.next_to.ends[end]
        must_have_one = need.special or need.caged or fixed
        bare = self.unit * (_BREAKS_A_RULE if must_have_one else _GROWS * bool(other and not self.rises))

        def with_none(column: Array, none: float = 0.0) -> Array:
            return np.append(column, none)

        return _End(
            cages=cages,
            place=place,
            need=need,
            carries_on=carries_on,
            lbe=with_none(cages.lbe),
            inner=with_none(cages.lbe - cages.edge),
            area=with_none(cages.area),
            cost=with_none(cages.cost),
            penalty=with_none(penalty, bare),
            pitch=with_none((cages.lbe - 2 * cages.edge) / (cages.along - 1), 1.0),
            Ab=with_none(cages.Ab),
            along=with_none(cages.along),
            across=with_none(cages.across),
            edge=with_none(cages.edge),
        )

    def _worth_trying(self, cages: Cages, cost: Array, need: EndNeed) -> NDArray[np.intp]:
        """A cage must give more than every cheaper one: in area, in moment, or near the end."""
        kept = np.zeros(len(cost), bool)
        gives = [cages.area, cages.area * (self.length - cages.lbe), cages.Ab / cages.pitch]
        gives += [cages.area * np.minimum(stretch / cages.lbe, 1.0) for stretch in need.stretches]
        for web_ratio in (0.0025, 0.008):  # a longer cage saves some of the web's bars
            order = np.argsort(cost - web_ratio * self.t * cages.lbe, kind="stable")
            for given in gives:
                kept[order] |= given[order] > np.maximum.accumulate(np.append(0.0, given[order]))[:-1]
        return np.flatnonzero(kept)

    def _wholes(self) -> list[tuple[Cages, Array]]:
        """Cages that fill the leg, whose hoops carry its shear, with their costs."""
        rules, need, length, t = self.rules, self.need, self.length, self.t
        ends, found = need.ends[: 1 if self.tied else 2], []
        is_column, is_wall = "column" in need.kinds, bool(need.kinds - {"column"})
        if (
            not is_column
            and length > _WHOLE_UP_TO * t
            and sum(end.length for end in ends) * 2 / len(ends) < 0.8 * length
        ):
            return []
        kinds = frozenset([COLUMN] * is_column + [SPECIAL] * (is_wall and any(end.special for end in ends)))
        place = Place(t, t, self.section.cover, length, whole=True)
        for sheared in shear_needs(need):
            most_vertical, most_s = most_spacings(rules, need, sheared, length, t) if is_wall else (math.inf, math.inf)
            most_s = min(most_s, *(end.most_s for end in ends))
            rho_t = max(sheared.rho_t, least_rho_t(rules, need, length, t, self.materials, None) * is_wall)
            hoops = HoopNeed(kinds, need.in_hinge, self.materials, rho_t * t, most_s, need.Pu, need.hu)
            cages = self._allowed(cages_for(rules, place, hoops), place)
            wanted = [sheared.Avf / cages.area, is_column * 0.01 * length * t / cages.area]
            if is_wall:
                hoop_Ab = np.array([bar.Ab for bar in cages.bars])[cages.hoop.astype(int)]
                rho_l = shear.least_vertical_ratio(rules.aci, need.hw_lw, cages.legs_along * hoop_Ab / (t * cages.s))
                wanted += [rho_l * t * cages.pitch / (2 * cages.Ab), cages.pitch / most_vertical]
                for stretch in (stretch for end in ends for stretch in end.stretches):
                    inside = _cage_area_within(stretch, cages.edge, cages.pitch, cages.along, cages.across, cages.Ab)
                    wanted.append(self._least_end_area(stretch, place) / np.maximum(inside, 1e-9))
            broken = sum(_excess(ratio) for ratio in wanted)
            found.append((cages, self._cage_penalty(cages, 0, whole=True) + self.unit * _BREAKS_A_RULE * broken))
        return found

    def _least_end_area(self, stretch: float, place: Place) -> float:
        concrete = min(stretch, self.length) * self.t + min(stretch, place.length or 0.0) * (place.b - self.t)
        return float(shear.least_end_ratio(self.rules.aci, self.materials.fc, self.materials.fy)) * concrete

    def set_worth(self, worth: Array) -> None:
        """By condition, leg and station. It is kept summed over the family, and then along the leg."""
        legs = zip(self.members.legs, self.members.reversed_ends, strict=True)
        summed = sum(worth[:, leg, :: -1 if flipped else 1] for leg, flipped in legs) + np.zeros((len(worth), 1))
        self._worth = np.cumsum(np.hstack([0 * summed[:, :1], (summed[:, 1:] + summed[:, :-1]) / 2]), axis=1)
        self._assessed: dict[tuple[int, int], tuple[Array, Array, Array]] = {}
        self._worth *= self.length / (len(STATIONS) - 1)

    def _mean_worth(self, start: Array, end: Array) -> Array:
        """For each condition, over each stretch of the leg."""
        places = np.stack(np.broadcast_arrays(start, np.maximum(end, start + 1e-3))) * (
            (len(STATIONS) - 1) / self.length
        )
        before = np.clip(places.astype(int), 0, len(STATIONS) - 2)
        totals = self._worth[:, before] + (places - before) * np.diff(self._worth, axis=1)[:, before]
        return np.asarray((totals[:, 1] - totals[:, 0]) / np.maximum(end - start, 1e-3))

    def supply_of_trial(self) -> Array:
        """Of the steel in the section that was tried, measured as that of any other choice is."""
        own, length = self.section.placed[self.members.legs[0]], self.length
        total = float(own.bars[:, 2].sum())
        cages = [(end.bars.area, end.lbe or 0.0) if end and end.bars else (0.0, 0.0) for end in own.ends]
        (A0, lbe0), (A1, lbe1) = [(0.0, 0.0)] * 2 if own.whole else cages[:: -1 if self.members.reversed_ends[0] else 1]
        starts, ends = np.array([0.0, lbe0, length - lbe1]), np.array([lbe0, length - lbe1, length])
        return np.asarray(self._mean_worth(starts, ends) @ [A0, total - A0 - A1, A1])

    def best(self, wanted: Array, price: float) -> Choice | None:
        """`wanted` is the supply that would meet each condition, and `price` the cost of falling short by 1."""
        count, found = len(self.members.legs), []

        def shortfall(supply: Array) -> Array:
            return np.asarray(
                price * np.maximum(wanted.reshape(-1, *[1] * (supply.ndim - 1)) - supply, 0.0).sum(axis=0)
            )

        if len(self.webs.steel) and "column" not in self.need.kinds:
            for turn in (0,) if self.tied else (0, 1, 0):
                key = turn, 0 if self.tied else self._at[1 - turn]
                if key not in self._assessed:
                    self._assessed[key] = self._assess(turn)
                cost, penalty, supply = self._assessed[key]
                total = count * (cost + penalty) + shortfall(supply)
                web, self._at[turn] = map(int, np.unravel_index(total.argmin(), total.shape))
            at = web, self._at[0]
            choice = Choice(self._steel(web), count * float(cost[at]), supply[:, *at], float(penalty[at]) / self.unit)
            found.append((float(total[at]), choice))
        for cages, penalty in self.wholes:
            if len(penalty):
                supply = self._worth[:, -1:] / self.length * cages.area
                total = count * (cages.cost + penalty) + shortfall(supply)
                row = int(total.argmin())
                steel, pitch = cages.steel(row, Place(self.t, self.t, 0.0, None)), float(cages.pitch[row])
                whole = LegSteel(None, (steel, steel), (pitch, pitch))
                found.append(
                    (
                        float(total[row]),
                        Choice(whole, count * float(cages.cost[row]), supply[:, row], float(penalty[row]) / self.unit),
                    )
                )
        return min(found, key=lambda pair: pair[0])[1] if found else None

    def _steel(self, web: int) -> LegSteel:
        ends: list[EndSteel | None] = []
        pitches = []
        for end, at in zip(self.ends * 2, self._at * 2, strict=True):
            has_cage = at < len(end.cages.lbe)
            ends.append(end.cages.steel(at, end.place) if has_cage else _bare(end.place))
            pitches.append(float(end.cages.pitch[at]) if has_cage else 0.0)
        return LegSteel(self.webs.steel[web], (ends[0], ends[1]), (pitches[0], pitches[1]))

    def _assess(self, turn: int) -> tuple[Array, Array, Array]:
        """Cost, penalty and supply, with a row for each web and a column for each option at one end. The other end is
        the same, or stays as it is."""
        webs, length, t, fy = self.webs, self.length, self.t, self.materials.fy
        ends = [self.ends[0]] * 2 if self.tied else self.ends
        picks = [
            slice(None) if self.tied or side == turn else slice(self._at[side], self._at[side] + 1) for side in (0, 1)
        ]
        web_edge = self.section.cover + webs.horizontal_db + webs.db / 2
        bare = [end.area[pick] == 0 for end, pick in zip(ends, picks, strict=True)]
        inner = [
            np.where(none, np.minimum(webs.s, length) / 2 if end.carries_on else web_edge, end.inner[pick])
            for end, pick, none in zip(ends, picks, bare, strict=True)
        ]
        gap = np.maximum(length - inner[0] - inner[1], 1e-6)
        steps = np.maximum(np.ceil(gap / webs.s - 1e-9), 1.0)
        pitch, web_area = gap / steps, 2 * webs.Ab * (steps - 1 + bare[0] + bare[1])
        lbe, area = (
            [getattr(end, name)[pick] for end, pick in zip(ends, picks, strict=True)] for name in ("lbe", "area")
        )
        cost = web_area * webs.awkwardness + self.web_cost
        penalty = self.web_penalty + 0 * cost
        broken = _excess(webs.Avf / (web_area + area[0] + area[1])) + _excess((lbe[0] + lbe[1]) / (0.98 * length))
        for side, (end, pick, none) in enumerate(zip(ends, picks, bare, strict=True)):
            cost, penalty = cost + end.cost[pick], penalty + end.penalty[pick]
            if side and self.tied:
                continue
            own_pitch, Ab = end.pitch[pick], end.Ab[pick]
            thinnest = 2 * Ab / (t * np.maximum(own_pitch, (own_pitch + pitch) / 2))
            broken += ~none * (
                _excess(webs.least_rho_l / np.maximum(thinnest, 1e-9)) + _excess(own_pitch / webs.most_s)
            )
            if end.need.compressed:
                broken += none & confinement.ties_needed(self.rules.aci, 2 * webs.Ab / (t * pitch), fy)
            for stretch in end.need.stretches:
                in_cage = _cage_area_within(stretch, end.edge[pick], own_pitch, end.along[pick], end.across[pick], Ab)
                in_web = np.clip(np.floor((stretch - inner[side]) / pitch - 0.02) + none, 0, steps - 1 + none)
                broken += _excess(
                    self._least_end_area(stretch, end.place) / np.maximum(in_cage + 2 * webs.Ab * in_web, 1e-9)
                )
        start, finish = np.broadcast_arrays(lbe[0], length - lbe[1])
        in_cages = (
            self._mean_worth(0 * start, start) * area[0] + self._mean_worth(finish, 0 * finish + length) * area[1]
        )
        supply = in_cages[:, None] + self._mean_worth(start, finish)[:, None] * web_area
        return cost, penalty + self.unit * _BREAKS_A_RULE * broken, supply


def _bare(place: Place) -> EndSteel | None:
    return EndSteel(lbe=place.length, thickness=place.b) if place.b > place.t else None


def _excess(ratio: Array) -> Array:
    """0 for a rule that is met. Otherwise from 1 to 2, so that a near miss is the lesser evil."""
    return np.where(ratio > 1 + 1e-9, 2 - 1 / np.maximum(ratio, 1.0), 0.0)


def _cage_area_within(stretch: float, edge: Array, pitch: Array, along: Array, across: Array, Ab: Array) -> Array:
    stations = np.clip(np.floor((stretch - edge) / pitch - 0.02) + 1, 0, along)
    return np.asarray(Ab * (2 * stations + (across - 2) * ((stations > 0) * 1.0 + (stations == along))))
