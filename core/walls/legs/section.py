"""A reinforced section of legs, on its own axes, with the zone at each end of each leg."""

import math
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from corewall.core.bars import Bar
from corewall.core.errors import InputError, needed
from corewall.core.maths import Array, at_most
from corewall.core.provision import assumption
from corewall.core.walls.confinement import Hoops
from corewall.core.walls.layout import ring_counts, ring_hx
from corewall.core.walls.legs.outline import Concrete
from corewall.core.walls.legs.placing import Placed, bars_in_plan, place
from corewall.core.walls.legs.plan import Leg, Plan, Point
from corewall.core.walls.legs.shear_flow import ShearShares, shear_shares
from corewall.core.walls.legs.steel import EndSteel, ReinforcedLeg
from corewall.core.walls.polygons import PolygonSection
from corewall.core.walls.profile import Profile
from corewall.core.walls.section import Section

OWN_AXES = assumption(
    "A wall's two directions are along and square to its main legs. A leg within 63 degrees of a direction is a web "
    "for it, and any other is a flange"
)

_WEB = 0.45  # the cosine of that angle
_MAIN_WEB = 0.25  # of the longest: a shorter return does not make a flange effective


class Zone(NamedTuple):
    """One end of one leg."""

    leg: int
    end: int
    name: str
    steel: EndSteel | None  # None where another leg carries on in line
    outward: Point
    tip: Point  # on the centreline, at the outer face
    b: float
    hoops: Hoops | None  # None unless they are described in full
    counts: tuple[int, int]  # of the bars along each face and across each end
    flange: float  # the thickness of the leg that it ends in, or 0 at a free end

    @property
    def lbe(self) -> float | None:
        return self.steel.lbe if self.steel else None


class LegSection:
    """All coordinates are on the section's own axes, which lie `turn` degrees anticlockwise from those given."""

    def __init__(self, legs: Sequence[ReinforcedLeg], default_end: EndSteel, cover: float) -> None:
        self.turn, self.cover = _own_axis([given.leg for given in legs]), cover
        self.given, self.plan = _merged([given._replace(leg=_turned(given.leg, -self.turn)) for given in legs])
        self._webs = [[i for i, leg in enumerate(self.plan.legs) if abs(leg.unit[axis]) >= _WEB] for axis in (0, 1)]
        self._reinforce(default_end, None)

    def with_steel(self, legs: Sequence[ReinforcedLeg]) -> "LegSection":
        """The same concrete with other bars. `legs` match `given`, and an end with no steel has none."""
        other = object.__new__(LegSection)
        other.turn, other.cover, other.plan, other._webs = self.turn, self.cover, self.plan, self._webs
        other.given, other.shares, other.rotation = list(legs), self.shares, self.rotation
        other._reinforce(EndSteel(), self.concrete)
        return other

    def _reinforce(self, default_end: EndSteel, concrete: Concrete | None) -> None:
        self.placed: list[Placed] = []
        self.zones: list[Zone] = []
        for i, given in enumerate(self.given):
            with self._blaming(i):
                self.placed.append(place(self.plan, i, given, default_end, self.cover))
                self.zones += [self._zone(i, end) for end in (0, 1)]
        self.concrete: Concrete = concrete or Concrete(self.plan, self.placed)
        bars = bars_in_plan(self.plan, self.placed)
        if any(abs(leg.unit[0] * leg.unit[1]) > 1e-6 for leg in self.plan.legs) and any(self.plan.joints):
            # At a skew joint a square cage would stand out of the mitre.
            bars = bars[self.concrete.holds(bars[:, :2], 0.9 * min(own.cover for own in self.placed))]
        self.section = PolygonSection(self.concrete.rings, bars)
        if any(len(own.rectangles) > 1 for own in self.placed):
            # A thicker zone moves the gross centroid, but not the place where the analysis gave its forces.
            shift = np.subtract(self.plan.centroid, self.section.centroid)
            x, y = np.where(np.abs(shift) > 1e-6 * self.section.size, shift, 0.0).tolist()
            self.section = PolygonSection(self.concrete.rings, bars, (x, y))
        self._effective: dict[tuple[int, float], PolygonSection] = {}

    def as_given(self, leg: int) -> Leg:
        """Back on the axes that the legs were given on."""
        return _turned(self.plan.legs[leg], self.turn)

    @contextmanager
    def _blaming(self, leg: int) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            raise error.about(self.plan.legs[leg].name) if len(self.given) > 1 else error from None

    def _zone(self, i: int, end: int) -> Zone:
        leg, own = self.plan.legs[i], self.placed[i]
        steel, joints = own.ends[end], self.plan.joints_at(i, end)
        b = (steel.thickness if steel else None) or leg.t
        hoops, counts = None, (0, 0)
        if steel and steel.bars and steel.lbe:
            inset = 2 * own.cover + steel.bars.bar.db
            ring = steel.lbe - inset, b - inset
            counts = ring_counts(steel.bars.number, *ring, steel.legs)
            if steel.legs_across and steel.legs_along:
                legs = steel.legs_across, steel.legs_along
                hx = max(ring_hx(steel.bars, *ring, *legs), steel.hx or 0.0)
                if steel.hoop and steel.s:
                    hoops = Hoops(
                        steel.lbe,
                        b,
                        self.cover,
                        steel.hoop,
                        steel.s,
                        *legs,
                        steel.bars.bar.db,
                        hx,
                        (*counts, own.cover),
                    )
        if joints:
            place_name = f"at {self.plan.legs[joints[0].other].name}"
        else:
            place_name = "tip" if self.plan.joints_at(i, 1 - end) else ("first end", "second end")[end]
        return Zone(
            leg=i,
            end=end,
            name=f"{leg.name} {place_name}" if len(self.given) > 1 else place_name,
            steel=steel,
            outward=leg.unit if end else (-leg.unit[0], -leg.unit[1]),
            tip=leg.point(self.plan.extents[i][end]),
            b=b,
            hoops=hoops,
            counts=counts,
            flange=0.0 if self.plan.continues(i, end) else max((2 * joint.half for joint in joints), default=0.0),
        )

    @cached_property
    def profiles(self) -> list[Profile]:
        """Each leg by itself, as a plane wall."""
        return [Profile(Section(own.rectangles, own.bars)) for own in self.placed]

    @cached_property
    def shares(self) -> ShearShares:
        return shear_shares(self.plan, only_sound_paths=True)

    @cached_property
    def rotation(self) -> Array:
        """Takes a pair of forces along the given axes to the section's own."""
        cos, sin = math.cos(math.radians(self.turn)), math.sin(math.radians(self.turn))
        return np.array([[cos, sin], [-sin, cos]])

    def webs(self, axis: int) -> list[int]:
        return self._webs[axis]

    def web_area(self, axis: int) -> float:
        return sum(self.placed[i].length * self.plan.legs[i].t for i in self.webs(axis))

    def horizontal_steel(self, leg: int) -> tuple[Bar, float, float]:
        """The bar, its spacing and the curtains. In a leg that one cage fills, its hoops will serve."""
        web, hoops = self.given[leg].web, self.zones[2 * leg].hoops
        if web:
            return web.horizontal_bar, web.horizontal_spacing, 2
        hoops = needed(hoops, "horizontal_bar", "the leg has no hoops to carry its shear either")
        return hoops.hoop, hoops.s, hoops.legs_along

    def end_ratio(self, leg: int, end: int, length: float) -> float:
        """Of the steel within `length` of one end of a leg: in the web, or over all of a thicker zone."""
        profile = self.profiles[leg]
        at, length = profile.finish if end else profile.start, min(length, profile.lw)
        near = at_most(at.stations, length)
        return max(
            float(at.web_areas[near].sum()) / (length * profile.tw),
            float(at.station_areas[near].sum()) / at.area(length),
        )

    @cached_property
    def directions(self) -> list[int]:
        """The axes, 0 for x and 1 for y, along which the section has a web."""
        return [axis for axis in (0, 1) if self.webs(axis)]

    def bounds(self, axis: int) -> tuple[float, float]:
        return (self.section.x_range, self.section.y_range)[axis]

    def lw(self, axis: int) -> float:
        low, high = self.bounds(axis)
        return high - low

    @cached_property
    def _main_webs(self) -> list[list[tuple[float, float]]]:
        """For each direction, the stretch across it that each fills, in order."""
        found = []
        for axis, webs in enumerate(self._webs):
            longest = max((self.placed[i].length for i in webs), default=0.0)
            reaches = [
                [point[1 - axis] for point in self.plan.legs[i].corners(*self.plan.extents[i], self.plan.legs[i].t)]
                for i in webs
                if self.placed[i].length >= _MAIN_WEB * longest
            ]
            found.append(sorted((min(reach), max(reach)) for reach in reaches))
        return found

    @cached_property
    def leg_tops(self) -> dict[tuple[int, int], list[float]]:
        """By axis and sense, how far each leg reaches that way, between its own two points."""
        corners = [leg.corners(0.0, leg.length, leg.t) for leg in self.plan.legs]
        return {
            (axis, sense): [max(sense * point[axis] for point in points) for points in corners]
            for axis in (0, 1)
            for sense in (1, -1)
        }

    def bands(self, axis: int, overhang: float) -> list[tuple[float, float]]:
        """Measured across the direction: the stretches within `overhang` of the face of a web."""
        bands: list[tuple[float, float]] = []
        for first, last in self._main_webs[axis]:
            low, high = first - overhang, last + overhang
            if bands and low <= bands[-1][1]:
                bands[-1] = bands[-1][0], max(high, bands[-1][1])
            else:
                bands.append((low, high))
        return bands

    def effective(self, axis: int, overhang: float) -> PolygonSection:
        """For bending along `axis`: without the concrete and bars of a flange beyond `overhang`."""
        if len(self.webs(axis)) == len(self.given):
            return self.section
        bands, (low, high) = self.bands(axis, overhang), self.bounds(1 - axis)
        slack = 1e-6 * (high - low)
        if len(bands) == 1 and bands[0][0] <= low + slack and bands[0][1] >= high - slack:
            return self.section
        if (axis, overhang) not in self._effective:
            across = self.section.bars[:, 1 - axis]
            inside = np.logical_or.reduce([(across > a + slack) & (across < b - slack) for a, b in bands])
            rings = self.concrete.within(1 - axis, bands)
            self._effective[axis, overhang] = PolygonSection(rings, self.section.bars[inside], self.section.offset)
        return self._effective[axis, overhang]


# The storeys of one lift share a section, and with it all that has been worked out for it.
leg_section = lru_cache(maxsize=512)(LegSection)


def _own_axis(legs: Sequence[Leg]) -> float:
    """The least turn that squares the axes with the legs of most area."""
    angles = [math.atan2(leg.y1 - leg.y0, leg.x1 - leg.x0) for leg in legs]

    def weight(i: int) -> tuple[float, float]:
        square = [leg for leg, angle in zip(legs, angles, strict=True) if abs(math.sin(2 * (angle - angles[i]))) < 0.02]
        return float(f"{sum(leg.length * leg.t for leg in square):.6g}"), float(f"{legs[i].length:.6g}")

    return (math.degrees(angles[max(range(len(legs)), key=weight)]) + 45) % 90 - 45 if legs else 0.0


def _turned(leg: Leg, degrees: float) -> Leg:
    if not degrees:
        return leg
    cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    ends = [round(value, 6) for x, y in (leg[:2], leg[2:4]) for value in (x * cos - y * sin, x * sin + y * cos)]
    return leg._replace(x0=ends[0], y0=ends[1], x1=ends[2], y1=ends[3])


def _merged(legs: list[ReinforcedLeg]) -> tuple[list[ReinforcedLeg], Plan]:
    """Like legs on one line are one wall, however they were cut up."""
    plan = Plan([given.leg for given in legs])
    for i, a in enumerate(plan.legs):
        for a_end in (0, 1):
            for j in (joint.other for joint in plan.joints_at(i, a_end) if not joint.half and joint.other > i):
                b = plan.legs[j]
                b_end = int(any(joint.other == i for joint in plan.joints_at(j, 1)))
                far = b.point((1 - b_end) * b.length)
                straight = max(abs(a.local(point)[1]) for point in (far, b.point(b_end * b.length))) < 0.02 * a.t
                alike = math.isclose(a.t, b.t) and legs[i].web == legs[j].web
                if straight and alike and legs[i].ends[a_end] is None and legs[j].ends[b_end] is None:
                    whole = Leg(*a.point((1 - a_end) * a.length), *far, a.t, f"{a.name} + {b.name}")
                    both = ReinforcedLeg(whole, legs[i].web, (legs[i].ends[1 - a_end], legs[j].ends[1 - b_end]))
                    named = [given._replace(leg=leg) for given, leg in zip(legs, plan.legs, strict=True)]
                    return _merged([both if k == i else given for k, given in enumerate(named) if k != j])
    return legs, plan
