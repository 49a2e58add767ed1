"""Every cage that could stand in a zone, and the lightest hoops for each."""

import math
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from corewall.core.bar_support import least_hoop_diameter, legs_needed
from corewall.core.bars import Bar, Bars
from corewall.core.detailing import confinement_ratio
from corewall.core.development import development_length
from corewall.core.maths import Array, Flags, Indices, at_least, at_most, minimum
from corewall.core.walls import confinement, piers
from corewall.core.walls.design.rules import Rules, ZoneType
from corewall.core.walls.layout import ring_counts
from corewall.core.walls.legs.amounts import hoop_amount
from corewall.core.walls.legs.steel import EndSteel
from corewall.core.walls.storey.edges import SPECIAL
from corewall.core.walls.storey.model import Materials

COLUMN = "column"
_CLOSE_HOOPS = 1.25  # on the cost of hoops under 3 in. (75 mm) apart, which are slow to fix and hard to concrete


class Place(NamedTuple):
    """Where a cage is to stand."""

    b: float
    t: float  # of its leg
    cover: float
    length: float | None  # if it is fixed
    whole: bool = False


class HoopNeed(NamedTuple):
    kinds: frozenset[str]  # any of SPECIAL and COLUMN; every cage has ties
    in_hinge: bool
    materials: Materials
    Av_over_s: float = 0.0  # of the legs along the wall, where they carry its shear
    most_s: float = math.inf
    Pu: float = 0.0  # of a column
    hu: float = 0.0


class _Frames(NamedTuple):
    """A row for each arrangement of vertical bars, and a column for each way of holding it."""

    bars: list[Bar]
    bar: Array  # a position in `bars`, as `hoop` is
    lbe: Array
    pitch: Array
    along: Array
    across: Array
    hoop: Array
    legs_across: Array
    legs_along: Array
    s: Array | None  # if it is given


class Cages(NamedTuple):
    """One element for each cage, with its hoops."""

    bars: list[Bar]
    bar: Array
    db: Array
    Ab: Array
    lbe: Array
    pitch: Array
    along: Array
    across: Array
    hoop: Array
    s: Array
    legs_across: Array
    legs_along: Array
    edge: Array  # from a face to the centre of a bar
    area: Array
    cost: Array  # its steel for each unit of height, and more if it is awkward

    def take(self, which: Indices | Flags) -> "Cages":
        return Cages(self.bars, *(column[which] for column in self[1:]))

    def steel(self, at: int, place: Place) -> EndSteel:
        return EndSteel(
            bars=Bars(int(2 * (self.along[at] + self.across[at]) - 4), self.bars[int(self.bar[at])]),
            lbe=float(self.lbe[at]),
            thickness=place.b if place.b > place.t else None,
            hoop=self.bars[int(self.hoop[at])],
            s=float(self.s[at]),
            legs_across=float(self.legs_across[at]),
            legs_along=float(self.legs_along[at]),
        )


def _arrangements(rules: Rules, place: Place) -> list[tuple[Bar, float, float, int, int]]:
    """Each is a bar, lbe, the nominal pitch, and the bars along and across."""
    aci, b, found = rules.aci, place.b, []
    round_them = [bar.db for bar in rules.web_bars(place.t)]
    for bar in rules.zone_bars(b):
        insets = [2 * (place.cover + db) + bar.db for db in (round_them[0], round_them[-1])]
        closest = max(2.5 * bar.db, bar.db + aci.pick(1.5, 40))
        if b - insets[1] < 2 * bar.db:
            continue
        if place.length is None:
            sizes = [
                (rules.step * math.ceil((gaps * pitch + insets[0]) / rules.step - 0.25), pitch, gaps)
                for pitch in rules.spacings(aci.pick(12, 300)).tolist()
                for gaps in range(1, min(int(aci.pick(240, 6000) / pitch), 40) + 1)
            ]
        else:
            inside = place.length - insets[0]
            counts = range(max(math.ceil(inside / aci.pick(14, 350)), 1), int(inside / aci.pick(2.7, 70)) + 1)
            sizes = [(place.length, inside / gaps, gaps) for gaps in counts]
        for lbe, pitch, gaps in sizes:
            rough = (b - insets[0]) / pitch
            for across_gaps in {max(math.floor(rough), 1), math.ceil(rough)}:
                roomy = (lbe - insets[1]) / gaps >= closest and (
                    across_gaps == 1 or (b - insets[1]) / across_gaps >= closest
                )
                area = 2 * (gaps + across_gaps) * bar.Ab
                # The checker is given only the number of bars, and spreads them as evenly as it can.
                as_spread = all(_is_most_even(lbe - inset, gaps, b - inset, across_gaps) for inset in insets)
                if (
                    roomy
                    and (place.length or at_least(lbe, max(b, aci.pick(9.8, 250))))
                    and as_spread
                    and at_most(area, rules.most_steel * lbe * b)
                ):
                    found.append((bar, lbe, pitch, gaps + 1, across_gaps + 1))
    return found


def _is_most_even(length: float, gaps: int, width: float, across_gaps: int) -> bool:
    widest = max(length / gaps, width / across_gaps)
    return all(
        max(length / (gaps + n), width / (across_gaps - n)) > widest
        for n in (-1, 1)
        if gaps + n > 0 and across_gaps - n > 0
    )


@lru_cache(maxsize=256)
def _frames(rules: Rules, place: Place) -> _Frames:
    if rules.only_types is not None:
        return _frames_of(rules.only_types, place)
    aci, hoops, bars = rules.aci, rules.hoop_bars(place.t), list(rules.bars)
    rows, ways = [], []
    for bar, lbe, pitch, along, across in _arrangements(rules, place):
        inset = 2 * (place.cover + hoops[0].db) + bar.db
        rows.append((bars.index(bar), lbe, pitch, along, across))
        ways.append(
            (
                legs_needed(aci, along, lbe - inset, bar.db),
                along,
                legs_needed(aci, across, place.b - inset, bar.db),
                across,
            )
        )
    table, legs = np.array(rows, float).reshape(-1, 5), np.array(ways, float).reshape(-1, 4)
    count = len(hoops)
    hoop = np.broadcast_to(np.repeat([float(bars.index(bar)) for bar in hoops], 4), (len(table), 4 * count))
    bar, lbe, pitch, along, across = table.T[:, :, None]
    return _Frames(
        bars, bar, lbe, pitch, along, across, hoop, legs[:, [0, 0, 1, 1] * count], legs[:, [2, 3, 2, 3] * count], None
    )


def _frames_of(types: Sequence[ZoneType], place: Place) -> _Frames:
    bars: list[Bar] = []
    rows = []
    for b, steel, whole in types:
        assert steel.bars and steel.hoop and steel.lbe
        if math.isclose(b, place.b) and whole == place.whole and math.isclose(steel.lbe, place.length or steel.lbe):
            inset = 2 * (place.cover + steel.hoop.db) + steel.bars.bar.db
            along, across = ring_counts(steel.bars.number, steel.lbe - inset, b - inset, steel.legs)
            pitch = (steel.lbe - inset) / (along - 1)
            rows.append((len(bars), steel.lbe, pitch, along, across, len(bars) + 1, *steel.legs, steel.s))
            bars += [steel.bars.bar, steel.hoop]
    return _Frames(bars, *np.array(rows, float).reshape(-1, 9).T[:, :, None])


@lru_cache(maxsize=1024)
def cages_for(rules: Rules, place: Place, need: HoopNeed) -> Cages:
    """Those that hoops can be found for."""
    frames, aci, b = _frames(rules, place), rules.aci, place.b
    sizes = np.array([(bar.db, bar.Ab) for bar in frames.bars]).reshape(-1, 2)
    (db, Ab), (hoop_db, hoop_Ab) = (np.moveaxis(sizes[which.astype(int)], -1, 0) for which in (frames.bar, frames.hoop))
    most = _most_spacing(rules, place, need, frames, db, hoop_db, hoop_Ab)
    least_hoop = np.array([least_hoop_diameter(aci, bar.db) for bar in frames.bars])[frames.bar.astype(int)]
    step = np.where(at_least(most, aci.pick(3, 75)), rules.step, rules.close_step)
    s = step * np.floor(most / step + 1e-9) if frames.s is None else frames.s
    usable = (
        at_most(s, most)
        & at_least(s, np.maximum(aci.pick(1.96, 50), hoop_db + aci.pick(1, 25)))
        & at_least(hoop_db, least_hoop)
    )
    amount = hoop_amount(
        frames.lbe, b, place.cover, hoop_db, hoop_Ab, np.maximum(s, 1e-9), frames.legs_across, frames.legs_along
    )
    cost = np.where(usable, amount * np.where(s < aci.pick(2.9, 74), _CLOSE_HOOPS, 1.0), np.inf)
    rows = np.flatnonzero(np.asarray(usable).any(axis=1))
    best = rows, cost[rows].argmin(axis=1)
    area = ((2 * (frames.along + frames.across) - 4) * Ab)[rows, 0]
    return Cages(
        bars=frames.bars,
        bar=frames.bar[rows, 0],
        db=db[rows, 0],
        Ab=Ab[rows, 0],
        lbe=frames.lbe[rows, 0],
        pitch=frames.pitch[rows, 0],
        along=frames.along[rows, 0],
        across=frames.across[rows, 0],
        hoop=frames.hoop[best],
        s=s[best],
        legs_across=frames.legs_across[best],
        legs_along=frames.legs_along[best],
        edge=place.cover + hoop_db[best] + db[rows, 0] / 2,
        area=area,
        cost=area + cost[best],
    )


def _most_spacing(
    rules: Rules, place: Place, need: HoopNeed, frames: _Frames, db: Array, hoop_db: Array, hoop_Ab: Array
) -> Array:
    """Of the hoops, by every rule that applies; 0 where no spacing would do."""
    aci, b, lbe, (fc, fy, fyt, lam) = rules.aci, place.b, frames.lbe, need.materials
    inset, bc1, bc2 = 2 * (place.cover + hoop_db) + db, lbe - 2 * place.cover, b - 2 * place.cover
    hx = np.maximum(
        np.ceil((frames.along - 1) / (frames.legs_across - 1)) * (lbe - inset) / (frames.along - 1),
        np.ceil((frames.across - 1) / (frames.legs_along - 1)) * (b - inset) / (frames.across - 1),
    )
    held = at_most(hx, confinement.greatest_tie_hx(aci))
    limits = [need.most_s, confinement.spacing_by_grade(aci, db, fy, need.in_hinge)]
    if need.Av_over_s:
        limits.append(frames.legs_along * hoop_Ab / need.Av_over_s)
    if need.kinds:
        ratio = confinement_ratio(confinement.HOOP_AREA.of(aci), lbe * b, bc1 * bc2, fc, fyt)
        if SPECIAL in need.kinds:
            held = held & at_most(hx, confinement.greatest_hx(aci, b))
            limits += confinement.hoop_spacing_limits(aci, np.minimum(lbe, b), hx, db, fy, need.in_hinge).values()
        if COLUMN in need.kinds and place.length:
            limits += piers.column_hoop_limits(aci, min(place.length, b), db, hx, fy).values()
            if piers.is_heavily_loaded(aci, need.Pu, place.length * b, fc):
                nl = 2 * (frames.legs_across + frames.legs_along) - 4
                held = held & at_most(hx, aci.pick(8, 200)) & (nl == 2 * (frames.along + frames.across) - 4)
                ratio = np.maximum(ratio, piers.confinement_for_load(aci, need.Pu, bc1 * bc2, nl, fc, fyt))
            if aci.edition == 2019:  # a column's close hoops always give the best bond, or the Ktr that 318-25 accepts
                ld = np.array([development_length(aci, bar.db, fc, fy, lam, 2.5, 1.0, 1.0) for bar in frames.bars])
                held = held & at_most(1.25 * ld[frames.bar.astype(int)], need.hu / 2)
        limits += [frames.legs_across * hoop_Ab / (ratio * bc1), frames.legs_along * hoop_Ab / (ratio * bc2)]
    return np.where(held, minimum(*limits), 0.0)
