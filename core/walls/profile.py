"""What the wall checks need to know about a section whose length runs along x."""

from functools import cached_property
from itertools import pairwise, takewhile
from typing import NamedTuple

import numpy as np

from corewall.core.errors import InputError
from corewall.core.maths import Array, above, at_least, at_most
from corewall.core.walls.section import Section, Strip


class End(NamedTuple):
    """One end of the wall. Distances are measured inward from it."""

    name: str
    angle: float  # of the bending that compresses it
    strips: list[Strip]
    stations: Array  # where bars stand
    station_areas: Array  # of all the bars at each station
    web_areas: Array  # of those within the web's thickness
    webs: int

    def _within(self, length: float) -> list[Strip]:
        return [strip for strip in self.strips if above(length, strip.x0)]

    def mean_width(self, c: float) -> float:
        """Of one web's compression zone, where there are several side by side: they share a flange that joins them."""
        c = min(c, self.strips[-1].x1)
        return sum((min(s.x1, c) - s.x0) * s.width / max(len(s.pieces), self.webs) for s in self._within(c)) / c

    def area(self, length: float) -> float:
        return sum((min(strip.x1, length) - strip.x0) * strip.width for strip in self._within(length))

    def least_width(self, length: float) -> float:
        return min(y1 - y0 for strip in self._within(length) for y0, y1 in strip.pieces)

    def is_uniform(self, length: float) -> bool:
        """Whether all the concrete within `length` is as wide as its narrowest piece."""
        least = self.least_width(length)
        return all(at_most(y1 - y0, least) for strip in self._within(length) for y0, y1 in strip.pieces)

    def densest_run(self, length: float) -> tuple[float, float]:
        """Mean area and spacing of the densest run of stations that starts at the end and stops within `length`."""
        counts = np.arange(2, max(int(np.sum(at_most(self.stations, length))), 2) + 1)
        x, a = self.stations[0], self.stations[counts - 1] - self.stations[0]
        areas, spacings = (
            np.cumsum(self.web_areas)[counts - 1] / counts,
            np.maximum((2 * x + a) / counts, a / (counts - 1)),
        )
        densest = np.argmax(areas / spacings)
        return float(areas[densest]), float(spacings[densest])

    def flange(self, length: float) -> tuple[float, float] | None:
        """Width and thickness of a flange or column at this end: concrete wider than the least within `length`."""
        least = self.least_width(length)
        wider = list(takewhile(lambda strip: above(max(y1 - y0 for y0, y1 in strip.pieces), least), self.strips))
        return (max(strip.width for strip in wider), wider[-1].x1) if wider else None


class Profile:
    def __init__(self, section: Section) -> None:
        if not section.is_connected:
            raise InputError("the section is in separate pieces: check each pier of a coupled wall by itself")
        self.section = section
        start, finish = section.x_range
        self.lw = finish - start
        self.web = min(section.strips, key=lambda strip: strip.width)
        self.webs = len(self.web.pieces)
        self.tw = self.web.width  # of all the webs together
        x, y, area = section.bars.T
        in_web = np.logical_or.reduce([(y >= y0) & (y <= y1) for y0, y1 in self.web.pieces])
        stations, areas = self._by_station(x, area)
        if len(stations) < 2:
            raise InputError("the bars all stand at one place along the wall: is the wall's direction right?")
        web_areas = self._by_station(x, area * in_web)[1]
        from_start = [Strip(s.x0 - start, s.x1 - start, s.pieces) for s in section.strips]
        from_finish = [Strip(finish - s.x1, finish - s.x0, s.pieces) for s in reversed(section.strips)]
        self.start = End("start", 180.0, from_start, stations, areas, web_areas, self.webs)
        self.finish = End(
            "far end", 0.0, from_finish, self.lw - stations[::-1], areas[::-1], web_areas[::-1], self.webs
        )

    def _by_station(self, x: Array, area: Array) -> tuple[Array, Array]:
        """The distances from the start at which these bars stand, and the area at each."""
        order = np.argsort(x)
        first = np.flatnonzero(np.diff(x[order], prepend=-np.inf) > 1e-6 * self.lw)
        return x[order][first] - self.section.x_range[0], np.add.reduceat(area[order], first)

    @cached_property
    def _bars_by_web(self) -> list[tuple[float, Array]]:
        """Each web's thickness, and the bars nearest to it, with y measured from its middle."""
        middles = np.array([(y0 + y1) / 2 for y0, y1 in self.web.pieces])
        bars = self.section.bars
        nearest = np.abs(bars[:, 1:2] - middles).argmin(axis=1)
        if len(set(nearest.tolist())) < self.webs:
            raise InputError("one of the section's webs has no bars")
        return [(y1 - y0, bars[nearest == i] - (0, middles[i], 0)) for i, (y0, y1) in enumerate(self.web.pieces)]

    @cached_property
    def overhang(self) -> float:
        """The farthest that any concrete lies from the face of a web."""
        faces, (low, high) = [y for piece in self.web.pieces for y in piece], self.section.y_range
        between = [(upper - lower) / 2 for lower, upper in zip(faces[1::2], faces[2::2], strict=False)]
        return max(faces[0] - low, high - faces[-1], *between)

    @cached_property
    def ends(self) -> list[End]:
        """One end stands for both if they are alike."""
        return [self.finish] if self.section.is_symmetric(0) else [self.finish, self.start]

    @cached_property
    def is_symmetric_about_web(self) -> bool:
        return self.section.is_symmetric(1)

    @cached_property
    def widest_bar_gap(self) -> float:
        """Between the bars of one curtain, or from the last to the end. A bar near the middle counts in both."""
        start, finish = self.section.x_range
        return max(float(np.diff(x, prepend=start, append=finish).max()) for x in self._curtains())

    def _curtains(self) -> list[Array]:
        curtains = [bars[side * bars[:, 1] > -t / 10, 0] for t, bars in self._bars_by_web for side in (-1, 1)]
        return [np.sort(x) for x in curtains if len(x)]

    @property
    def widest_gap_ends(self) -> tuple[float, float]:
        """From the start. Of equal gaps, the first."""
        start = self.section.x_range[0]
        gaps = (gap for x in self._curtains() for gap in pairwise([0.0, *(x - start).tolist(), self.lw]))
        return next((first, last) for first, last in gaps if at_least(last - first, self.widest_bar_gap))

    @cached_property
    def lightest_stretch(self) -> tuple[float, float, float]:
        """One station's bars, the thickness of their web, and its length half-way to their neighbours."""
        stretches = []
        for t, bars in self._bars_by_web:
            stations, areas = self._by_station(bars[:, 0], bars[:, 2])
            limits = np.concatenate([[0.0], (stations[1:] + stations[:-1]) / 2, [self.lw]])
            lengths = np.diff(limits)
            at = (areas / lengths).argmin()
            stretches.append((float(areas[at]), t, float(lengths[at])))
        return min(stretches, key=lambda stretch: stretch[0] / (stretch[1] * stretch[2]))

    @property
    def lightest_places(self) -> tuple[float | None, float, float | None]:
        """Of that station, between those of its neighbours, if it has them. Of equal stations, the first."""
        As, t, length = self.lightest_stretch
        for own_t, bars in self._bars_by_web:
            stations, areas = self._by_station(bars[:, 0], bars[:, 2])
            lengths = np.diff((stations[1:] + stations[:-1]) / 2, prepend=0.0, append=self.lw)
            for at in np.flatnonzero(np.isclose(areas, As) & np.isclose(lengths, length) & (own_t == t)).tolist():
                places = [None, *stations.tolist(), None]
                return places[at], float(stations[at]), places[at + 2]
        raise AssertionError("the lightest stretch is one of these")

    @property
    def rho_l(self) -> float:
        As, t, length = self.lightest_stretch
        return As / (t * length)

    def end_ratio(self, end: End) -> float:
        """Steel within 0.15 lw of the end and within the web's thickness."""
        return float(end.web_areas[at_most(end.stations, 0.15 * self.lw)].sum()) / (0.15 * self.lw * self.tw)

    def bars_in_zone(self, end: End, length: float, b: float) -> tuple[int, int, float]:
        """Of one web's end zone: the most bars along it, the most across it, and the largest area of one."""
        along, across, area = 0, 0, 0.0
        start, finish = self.section.x_range
        for _, bars in self._bars_by_web:
            from_end = finish - bars[:, 0] if end.angle == 0 else bars[:, 0] - start
            inside = bars[at_most(from_end, length) & at_most(np.abs(bars[:, 1]), b / 2)]
            if len(inside):
                counts = self._by_station(inside[:, 0], np.ones(len(inside)))[1]
                along, across = max(along, len(counts)), max(across, int(counts.max()))
                area = max(area, float(inside[:, 2].max()))
        return along, across, area

    def has_wide_flange(self, end: End, c: float) -> bool:
        """As 318-25 means it: within c, twice the web's width or more, and at least half as thick as the web."""
        bw = self.tw / self.webs
        wide = [s for s in end.strips if above(c, s.x0) and at_least(min(y1 - y0 for y0, y1 in s.pieces), 2 * bw)]
        return bool(at_least(sum(min(s.x1, c) - s.x0 for s in wide), bw / 2))

    def stress_per_moment(self, end: End) -> tuple[float, float]:
        """The greatest elastic compression from a unit moment that compresses this end, and from one about x."""
        Ixx, Iyy, Ixy = self.section.second_moments
        x, y = self.section.corners.reshape(-1, 2).T
        determinant = Ixx * Iyy - Ixy**2
        sense = 1.0 if end.angle == 0 else -1.0
        return float((sense * (Iyy * x - Ixy * y)).max() / determinant), float(
            np.abs(Ixx * y - Ixy * x).max() / determinant
        )
