"""Which zones of a storey need a special boundary element or ties, and over what length."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from corewall.core.aci import Aci
from corewall.core.maths import above, at_least, at_most, below
from corewall.core.provision import assumption
from corewall.core.units import INERTIA, MOMENT, STRESS
from corewall.core.walls import boundary, confinement
from corewall.core.walls.boundary_check import boundary_ratio
from corewall.core.walls.equilibrium import AT_THE_LEGS
from corewall.core.walls.legs.plan import Point
from corewall.core.walls.legs.section import LegSection, Zone
from corewall.core.walls.measuring import show_second_moments
from corewall.core.walls.storey import wall_piers
from corewall.core.walls.storey.corner_ties import Meeting, meetings_of
from corewall.core.walls.storey.elastic import stress_factors, stresses_at
from corewall.core.walls.storey.flexure import Face
from corewall.core.walls.storey.model import Context, Edge, Storey
from corewall.core.working import note, recording, remembered, step

EVERY_END = assumption(
    "Elements are decided for both senses of both directions, at each end and corner within the compression zone, with "
    "c found for a neutral axis square to the direction. By the stress method a zone goes by the stress at its own "
    "corners, and a flange by that at the middle of its effective width"
)

NONE, TIES, SPECIAL = "none", "ties", "special"
_RANK = {NONE: 0, TIES: 1, SPECIAL: 2}


class Site(NamedTuple):
    """Where an element may be needed: the end of a web that points to a face, or a flange on that face."""

    edge: Edge
    face: Face
    leg: int
    end: int | None  # None for a flange
    depth: float  # from the face
    lengths: tuple[float, float]  # to confine, from each end of the leg
    points: list[Point]  # where the stress is taken


class Stress(NamedTuple):
    sigma: float
    row: int
    point: Point


class Corner(NamedTuple):
    """The tied end of a web, and a flange that its ties go into."""

    site: Site
    meeting: Meeting
    end: int = 0  # of the flange, whose zone takes them
    length: float = 0.0  # that this zone needs for them alone


@dataclass
class Need:
    kind: str = NONE
    length: float = 0.0
    web: Site | None = None  # the end of a web that this zone is, for the face that asks most of it
    flange: Site | None = None  # the flange that it helps to confine
    meets: bool = False  # it need do no more than meet the zone at the leg's other end
    elements: tuple[Site, ...] = ()  # every end of a web that needs its element: a skew leg is a web both ways
    corners: tuple[Corner, ...] = ()  # the webs whose ties it takes into its own leg
    uncaged: tuple[Corner, ...] = ()  # the flanges that its own ties go into, where they have no cage

    @property
    def rank(self) -> tuple[int, float]:
        return _RANK[self.kind], self.length

    def with_(self, other: "Need") -> "Need":
        """For a cage that serves both ends of its leg."""
        most = max(self, other, key=lambda need: need.rank)
        return replace(
            most,
            flange=self.flange or other.flange,
            elements=self.elements + other.elements,
            corners=self.corners + other.corners,
        )


def sites_of(aci: Aci, storey: Storey, faces: Sequence[Face]) -> list[Site]:
    section, sites = storey.section, []
    for face in faces:
        axis, sense, webs = face.axis, face.sense, section.webs(face.axis)
        lw, top = section.lw(axis), max(sense * level for level in section.bounds(axis))
        with recording(None):
            reach = min(float(boundary.element_length(aci, face.c, lw)), lw)
        for zone in section.zones:
            if zone.leg in webs and sense * zone.outward[axis] > 0:
                depth = max(top - sense * zone.tip[axis], 0.0)
                if zone.steel or depth < reach:
                    length = min(max(reach - depth, 0.0) / abs(zone.outward[axis]), section.placed[zone.leg].length)
                    lengths = (0.0, length) if zone.end else (length, 0.0)
                    corners = _corners(zone)
                    sites.append(Site((axis, sense, zone.name), face, zone.leg, zone.end, depth, lengths, corners))
        for leg, own_top in enumerate(section.leg_tops[axis, sense]):
            depth = top - own_top
            if leg not in webs and below(depth, reach):
                sites += _flange_sites(section, face, leg, depth, storey.overhang)
    return sites


def _corners(zone: Zone) -> list[Point]:
    (x, y), (ux, uy) = zone.tip, zone.outward
    return [(x - side * uy * zone.b / 2, y + side * ux * zone.b / 2) for side in (-1, 1)]


def _flange_sites(section: LegSection, face: Face, leg: int, depth: float, overhang: float) -> list[Site]:
    own, (low, high), across = section.plan.legs[leg], section.plan.extents[leg], 1 - face.axis
    length, start, slope = high - low, own.point(low)[across], own.unit[across]
    sites: list[Site] = []
    for band in section.bands(face.axis, overhang):
        first, last = sorted(min(max((level - start) / slope, 0.0), length) for level in band)
        if last - first > 1e-6 * length:
            from_start, from_end = first < 1e-6 * length, last > (1 - 1e-6) * length
            lengths = (
                (length, length) if from_start == from_end else (last, 0.0) if from_start else (0.0, length - first)
            )
            points = [own.point(low + (first + last) / 2, side * own.t / 2) for side in (-1, 1)]
            name = own.name if not sites else f"{own.name}, part {len(sites) + 1}"
            sites.append(Site((face.axis, face.sense, name), face, leg, None, depth, lengths, points))
    return sites


def site_stresses(aci: Aci, storey: Storey, sites: Sequence[Site]) -> dict[Edge, Stress]:
    """The largest at each site, over the seismic combinations."""
    seismic, points = np.flatnonzero(storey.forces.seismic), [point for site in sites for point in site.points]
    stresses = stresses_at(storey, np.array(points)).reshape(len(sites), 2, -1)
    if len(storey.section.given) > 1:
        for number, site in enumerate(sites):
            if wall_piers.pier_kind(aci, storey, site.leg):
                stresses[number] += wall_piers.own_bending_stress(storey, site.leg)
    by_load = stresses[:, :, seismic].transpose(0, 2, 1).reshape(len(sites), -1)
    return {
        site.edge: Stress(float(row[at]), int(seismic[at // 2]), site.points[at % 2])
        for site, row, at in zip(sites, by_load, by_load.argmax(axis=1).tolist(), strict=True)
    }


def goes_by_displacement(aci: Aci, storey: Storey, context: Context, site: Site) -> bool:
    return context.reach[site.face.axis].critical.by_displacement and not wall_piers.pier_kind(aci, storey, site.leg)


def needs_element(aci: Aci, storey: Storey, context: Context, site: Site, stress: Stress) -> bool:
    face, reach = site.face, context.reach[site.face.axis]
    if not goes_by_displacement(aci, storey, context, site):
        return bool(boundary.needed_by_stress(aci, stress.sigma, storey.materials.fc, site.edge in context.continuing))
    du = context.rules.du[face.axis]
    if reach.is_critical and du is not None:
        needed = bool(boundary.needed_by_displacement(aci, face.c, storey.section.lw(face.axis), du, reach.hwcs))
    else:
        needed = reach.in_hinge and face.sense in reach.senses_with_elements
    return needed and site.depth < face.c


def show_stress(aci: Aci, storey: Storey, stress: Stress) -> None:
    forces, Ag = storey.forces, storey.section.section.Ag
    note(f"The elastic stress here is largest for {forces.names[stress.row]}.", EVERY_END)
    per_M3, per_M2 = stress_factors(storey, np.array([stress.point]))[0].tolist()
    Pu, M3, M2 = (float(values[stress.row]) for values in (forces.Pu, forces.M3, forces.M2))
    clause = boundary.STRESS_METHOD.of(aci)
    if not storey.signed[stress.row]:
        M3, M2 = math.copysign(M3, per_M3), math.copysign(M2, per_M2)
    if above(stress.sigma, stresses_at(storey, np.array([stress.point]))[0, stress.row]):
        note("The pier's own bending adds to it.", wall_piers.PIER_AMONG_LEGS)
        step("sigma", STRESS, clause, float(stress.sigma))
        return
    offset = np.array(storey.section.section.offset)
    note("These moments are about the gross centroid, so they include that of Pu.", AT_THE_LEGS, when=offset.any())
    Muy, Mux = (storey.section.rotation @ [M3, M2] + Pu * offset).tolist()
    x, y = (np.array(stress.point) - storey.section.section.centroid).tolist()
    Iy, Ix, Ixy = map(float, storey.section.section.second_moments)
    is_skew = abs(Ixy) > 1e-6 * min(Ix, Iy)
    show_second_moments(storey.section.section, clause, both=is_skew or bool(Mux))
    if is_skew:  # in parts, since the whole is too wide for a column
        Iy_skew, Ix_skew = (
            step("Iy_skew", INERTIA, clause, Iy - Ixy**2 / Ix),
            step("Ix_skew", INERTIA, clause, Ix - Ixy**2 / Iy),
        )
        Muy_skew = step("Muy_skew", MOMENT, clause, Muy - Mux * (Ixy / Ix))
        Mux_skew = step("Mux_skew", MOMENT, clause, Mux - Muy * (Ixy / Iy))
        step("sigma", STRESS, clause, Pu / Ag + Muy_skew * x / Iy_skew + Mux_skew * y / Ix_skew)
    else:
        step("sigma", STRESS, clause, Pu / Ag + Muy * x / Iy + Mux * y / Ix if Mux else Pu / Ag + Muy * x / Iy)


@remembered
def needs_ties(aci: Aci, section: LegSection, zone: int, fy: float) -> bool:
    leg, end = divmod(zone, 2)
    profile = section.profiles[leg]
    rho = boundary_ratio(aci, profile, profile.finish if end else profile.start, section.zones[zone].lbe)
    return bool(confinement.ties_needed(aci, rho, fy))


def needs_of(aci: Aci, storey: Storey, context: Context, stresses: dict[Edge, Stress], sites: list[Site]) -> list[Need]:
    """One for each of the section's zones."""
    section = storey.section
    needs, tied_ends = [Need() for _ in section.zones], list[Site]()
    with recording(None):
        for site in sites:
            special = needs_element(aci, storey, context, site, stresses[site.edge])
            if site.end is None:
                for end in (end for end in (0, 1) if special and site.lengths[end]):
                    need = needs[2 * site.leg + end]
                    _raise(need, SPECIAL, site.lengths[end])
                    need.flange = site
                continue
            index = 2 * site.leg + site.end
            zone, need = section.zones[index], needs[index]
            tied = (
                zone.steel is not None
                and site.depth < site.face.c
                and needs_ties(aci, section, index, storey.materials.fy)
            )
            kind = SPECIAL if special else TIES if tied else NONE
            length = site.lengths[site.end]
            if (kind == SPECIAL or aci.edition == 2025) and site.depth < site.face.c and (flange := flange_at(zone)):
                length = min(max(length, flange + aci.pick(12, 300)), section.placed[site.leg].length)
            if _raise(need, kind, length) or need.web is None:
                need.web = site
            if special:
                need.elements += (site,)
            if tied and aci.edition == 2025 and zone.flange:
                tied_ends.append(site)
    for site in tied_ends:
        for meeting in meetings_of(aci, section, 2 * site.leg + (site.end or 0)):
            _tie_flange(section, needs, Corner(site, meeting))
    for leg, own in enumerate(section.placed):
        _let_meet(needs[2 * leg : 2 * leg + 2], [zone.lbe for zone in section.zones[2 * leg : 2 * leg + 2]], own.length)
    return needs


def _corner_length(section: LegSection, meeting: Meeting, end: int) -> float:
    """From one end of the flange, to the far end of what must be tied."""
    return section.placed[meeting.leg].length - meeting.tied[0] if end else meeting.tied[1]


def _tie_flange(section: LegSection, needs: list[Need], corner: Corner) -> None:
    meeting = corner.meeting
    ends = [meeting.end] if meeting.end is not None else _covering_ends(section, needs, meeting)
    if not ends:
        needs[meeting.web].uncaged += (corner,)
    for end in ends:
        need, length = needs[2 * meeting.leg + end], _corner_length(section, meeting, end)
        _raise(need, TIES, length if len(ends) == 1 else min(length, _caged_length(section, needs, meeting.leg, end)))
        need.meets = need.meets or bool(above(length, need.length))
        need.corners += (corner._replace(end=end, length=length),)


def _caged_length(section: LegSection, needs: list[Need], leg: int, end: int) -> float:
    """What a zone's hoops cover, or must cover anyway."""
    hoops, need = section.zones[2 * leg + end].hoops, needs[2 * leg + end]
    return max(hoops.length if hoops else 0.0, need.length if need.kind == SPECIAL else 0.0)


def _covering_ends(section: LegSection, needs: list[Need], meeting: Meeting) -> list[int]:
    """The ends of a flange whose cages take in all that must be tied, beside a web that meets its side."""
    lengths = [_caged_length(section, needs, meeting.leg, end) for end in (0, 1)]
    alone = [end for end in (0, 1) if at_most(_corner_length(section, meeting, end), lengths[end])]
    if alone:
        return [min(alone, key=lambda end: _corner_length(section, meeting, end))]
    return [0, 1] if at_least(sum(lengths), section.placed[meeting.leg].length) else []


def flange_at(zone: Zone) -> float:
    """The thickness of the flange that the zone ends in. A zone far wider than it is long is a flange itself."""
    return zone.flange or (
        zone.lbe if zone.lbe and above(zone.b, 2 * zone.lbe) and zone.steel and zone.steel.thickness else 0.0
    )


def _raise(need: Need, kind: str, length: float) -> bool:
    """One cage must meet the strictest kind over the greatest length. Returns whether this length is the greatest."""
    if kind == NONE:
        return False
    is_longest = length > need.length or need.kind == NONE
    need.kind, need.length = max(need.kind, kind, key=_RANK.__getitem__), max(need.length, length)
    return is_longest


def _let_meet(needs: list[Need], given: list[float | None], length: float) -> None:
    """Two zones that meet confine the whole leg, however much of it either would need."""
    first, second = (lbe or 0.0 for lbe in given)
    if at_least(first + second, length):
        for need, other, lbe in ((needs[0], needs[1], first), (needs[1], needs[0], second)):
            if above(need.length, lbe) and _RANK[need.kind] > _RANK[other.kind]:
                other.kind, other.length = need.kind, length
    if not above(needs[0].length + needs[1].length, length) or at_least(max(first, second), length):
        return
    for need, other, lbe in ((needs[0], needs[1], first), (needs[1], needs[0], second)):
        share = length * lbe / (first + second) if first and second else length / 2
        if _RANK[other.kind] >= _RANK[need.kind] and need.length > share:
            need.length, need.meets = share, True
