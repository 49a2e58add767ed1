"""The checks of each end zone: end steel, and the size and hoops of its element or its ties."""

import math
from typing import NamedTuple

from corewall.core.aci import Aci
from corewall.core.checks import Check, check_at_least, named_for, not_checked, not_required
from corewall.core.maths import above, at_least, at_most
from corewall.core.provision import Provision
from corewall.core.units import LENGTH, RATIO
from corewall.core.walls import boundary, confinement, shear, strength
from corewall.core.walls.boundary_check import FLANGES, element_requirements
from corewall.core.walls.legs.outline import area_beyond
from corewall.core.walls.legs.section import LegSection, Zone
from corewall.core.walls.storey import corner_ties, edges, wall_piers
from corewall.core.walls.storey.corner_ties import CORNER_TIES, FlangeTies, Meeting
from corewall.core.walls.storey.edges import NONE, SPECIAL, TIES, Corner, Need, Site, Stress
from corewall.core.walls.storey.model import Context, Edge, Materials, Storey
from corewall.core.working import RECORDER, heading, note, recording, remembered, step


class ZoneChecks(NamedTuple):
    checks: list[Check]
    left_to_drawings: list[Check]
    needs: list[Need]  # one for each of the section's zones
    flange_ties: list[FlangeTies]


def check_zones(
    aci: Aci, storey: Storey, context: Context, sites: list[Site], stresses: dict[Edge, Stress]
) -> ZoneChecks:
    section = storey.section
    needs = edges.needs_of(aci, storey, context, stresses, sites)
    heading("End steel")
    checks, left = _end_steel(aci, storey, context, sites), list[Check]()
    for leg, own in enumerate(section.placed):
        if wall_piers.pier_kind(aci, storey, leg) == "column":
            continue
        first, second = needs[2 * leg : 2 * leg + 2]
        ends = {2 * leg: first, 2 * leg + 1: second}
        if own.whole:
            ends = {2 * leg + (second.rank > first.rank): first.with_(second)}
        elif len(section.given) == 1 and own.ends[0] == own.ends[1] and _same(first, second):
            ends = {2 * leg: first} if first.elements or not second.elements else {2 * leg + 1: second}
        for index, need in ends.items():
            zone = section.zones[index]
            if need.web or need.kind != NONE:
                name = section.plan.legs[leg].name if own.whole else zone.name
                heading("Boundary, at each end" if len(section.given) == len(ends) == 1 else f"Boundary: {name}")
                found = _check_zone(aci, storey, context, index, need, stresses, left)
                checks += found if len(section.given) == len(ends) == 1 else named_for(found, name)
    flange_ties = _flange_ties(section, context, needs)
    for ties in flange_ties:
        name = section.zones[ties.meeting.web].name
        heading(f"Ties in the flange: {name}")
        checks += named_for(corner_ties.repeated_hoop_checks(aci, section, ties, storey.materials.fy), name)
        left += corner_ties.end_bar_requirements(aci, ties)
    return ZoneChecks(checks, list(dict.fromkeys(left)), needs, flange_ties)


def _flange_ties(section: LegSection, context: Context, needs: list[Need]) -> list[FlangeTies]:
    """A web with no hoops to repeat is "not checked" already."""
    in_hinge: dict[Meeting, bool] = {}
    for site, meeting, _, _ in (corner for need in needs for corner in need.uncaged):
        if section.zones[meeting.web].hoops:
            in_hinge[meeting] = in_hinge.get(meeting, False) or context.reach[site.face.axis].in_hinge
    return [corner_ties.repeated_hoops(section, *pair) for pair in in_hinge.items()]


def _same(a: Need, b: Need) -> bool:
    return a.kind == b.kind and not above(a.length, b.length) and not above(b.length, a.length)


def end_steel_stretches(aci: Aci, storey: Storey, sites: list[Site], axis: int) -> list[tuple[int, int, float]]:
    """Each leg and end that lies at a face, with its length within 0.15 lw of that face."""
    stretch = 0.15 * storey.section.lw(axis)
    return [
        (site.leg, site.end, stretch - site.depth)
        for site in sites
        if site.face.axis == axis and site.end is not None and site.depth < stretch / 2
        if wall_piers.pier_kind(aci, storey, site.leg) != "column"
    ]


def _end_steel(aci: Aci, storey: Storey, context: Context, sites: list[Site]) -> list[Check]:
    section, (fc, fy, _, _), clause = storey.section, storey.materials, shear.END_STEEL.of(aci)
    checks = []
    for axis in section.directions:
        name = "End steel ratio" if len(section.directions) == 1 else f"End steel ratio, along {'xy'[axis]}"
        reach = context.reach[axis]
        if not at_least(context.hw / reach.critical.lw, 2.0):
            checks.append(not_required(name, clause, "hw/lw is below 2"))
        elif not reach.in_end_steel:
            checks.append(not_required(name, clause, "beyond both lw and Mu/(3 Vu) from the critical section"))
        elif stretches := end_steel_stretches(aci, storey, sites, axis):
            ends = [(section.end_ratio(*at), section.zones[2 * at[0] + at[1]].name, at) for at in stretches]
            (rho_end, zone, (leg, _, stretch)), rho_min = min(ends), shear.least_end_ratio(aci, fc, fy)
            if RECORDER.get() is not None:
                length, tw = min(stretch, section.profiles[leg].lw), section.profiles[leg].tw
                As, lw, depth = rho_end * length * tw, section.lw(axis), 0.15 * section.lw(axis) - stretch
                if length == stretch:
                    _show_stretch(clause, lw, depth)
                else:
                    note("The whole leg lies within 0.15 lw of the wall's end.", clause)
                    step("length", LENGTH, clause, float(length))
                step("rho_end", RATIO, clause, As / (length * tw))
            check = check_at_least(name, RATIO, clause, rho_end, rho_min)
            checks.append(check if len(section.given) == 1 else check._replace(name=f"End steel ratio, {zone}"))
    return checks


def _show_stretch(clause: Provision, lw: float, depth: float) -> None:
    if depth > 1e-9 * lw:
        step("length", LENGTH, clause, 0.15 * lw - depth)
    else:
        step("length", LENGTH, clause, 0.15 * lw)


def _check_zone(
    aci: Aci, storey: Storey, context: Context, index: int, need: Need, stresses: dict[Edge, Stress], left: list[Check]
) -> list[Check]:
    zone, site = storey.section.zones[index], need.web or need.flange
    # A skew leg is a web in both directions, and a flange's zone serves the direction across it.
    axes = [axis for axis in context.reach if need.flange or zone.leg in storey.section.webs(axis)]
    axes += [corner.site.face.axis for corner in need.corners]
    in_hinge = any(context.reach[axis].in_hinge for axis in axes) or bool(wall_piers.pier_kind(aci, storey, zone.leg))
    if site and RECORDER.get() is not None:
        _show_need(aci, storey, context, need, stresses)
    corner = _governing_corner(aci, storey.section, need)
    if need.kind == SPECIAL:
        left.append(element_requirements(aci))
        checks = _size_checks(aci, storey, context, zone, need)
        if zone.hoops is None:
            why = f"a special boundary element is required: give {_missing(zone)}"
            return [*checks, not_checked("Boundary hoops", confinement.HOOP_AREA.of(aci), why)]
        checks += _cage_checks(aci, zone, storey.materials, SPECIAL, in_hinge)
        return checks + _hoop_shape(aci, storey, context, zone, zone.hoops, need, left)
    by_displacement = site is not None and edges.goes_by_displacement(aci, storey, context, site)
    method = (boundary.DISPLACEMENT_METHOD if by_displacement else boundary.STRESS_METHOD).of(aci)
    why = (
        "by the stress method"
        if not by_displacement
        else "by the displacement method"
        if in_hinge
        else "beyond the hinge zone"
    )
    checks, clause = [not_required("Special boundary element", method, why)], confinement.TIES.of(aci)
    if site and site.depth >= site.face.c and not need.corners:
        return [*checks, not_required("Boundary ties", clause, "it lies outside the compression zone")]
    if zone.steel and RECORDER.get() is not None:
        edges.needs_ties(aci, storey.section, index, storey.materials.fy)
    if need.kind == NONE:
        return [*checks, not_required("Boundary ties", clause, "the boundary steel ratio is low")]
    name, why = "Tied length", "ties are required"
    if corner:
        name, clause, site = "Tied length at the corner", CORNER_TIES, corner.site
        why = f"the ties of {storey.section.zones[corner.meeting.web].name} must go into this leg"
    if zone.hoops is None:
        return [*checks, not_checked("Boundary ties", clause, f"{why}: give {_missing(zone)}")]
    lbe, lbe_min = zone.hoops.length, need.length
    tied = check_at_least(name, LENGTH, clause, lbe, lbe_min)._replace(case=site.face.c_case if site else "")
    return [*checks, tied, *_cage_checks(aci, zone, storey.materials, TIES, in_hinge)]


def _governing_corner(aci: Aci, section: LegSection, need: Need) -> Corner | None:
    """That which sets the zone's length, if one does."""
    for corner in need.corners:
        if at_least(corner.length, need.length):
            corner_ties.show_length(aci, section, corner.meeting, corner.end)
            return corner
    return None


def _show_need(aci: Aci, storey: Storey, context: Context, need: Need, stresses: dict[Edge, Stress]) -> None:
    for site in {site.edge: site for site in (need.web, *need.elements, need.flange) if site}.values():
        face = site.face
        where = "" if len(storey.section.given) == 1 else f"For {site.edge[2]}, with the {face.name} side compressed, "
        note(f"{where}c is largest for {face.c_case}.", edges.EVERY_END)
        fc, fy, _, _ = storey.materials
        strength.show_depth(aci, face.section, float(face.P[storey.forces.seismic].max()), fc, fy, face.angle)
        c = step("c", LENGTH, boundary.DISPLACEMENT_METHOD.of(aci), float(face.c))
        if not edges.goes_by_displacement(aci, storey, context, site):
            edges.show_stress(aci, storey, stresses[site.edge])
        elif not (reach := context.reach[face.axis]).is_critical:
            needed = "needs an" if face.sense in reach.senses_with_elements else "needs no"
            note(
                f"By the displacement method the critical section {needed} element on this side, and this storey is "
                f"{'within' if reach.in_hinge else 'beyond'} its hinge zone.",
                boundary.DISPLACEMENT_METHOD.of(aci),
            )
        edges.needs_element(aci, storey, context, site, stresses[site.edge])
        if need.kind != NONE and site.end is not None:
            boundary.element_length(aci, c, storey.section.lw(face.axis))
    if need.flange:
        note("The flange is in the compression zone, so all its effective width is confined.", FLANGES.of(aci))
    past_flange = need.kind == SPECIAL or (need.kind == TIES and aci.edition == 2025)
    if past_flange and need.web and edges.flange_at(_zone_at(storey, need.web)):
        note("The zone reaches at least 12 in. (300 mm) past the flange.", FLANGES.of(aci))
    if need.meets:
        note("The zones at the two ends need do no more than meet.")
    if need.kind != NONE and not any(at_least(corner.length, need.length) for corner in need.corners):
        _show_length(aci, storey, need)


def _show_length(aci: Aci, storey: Storey, need: Need) -> None:
    """Where the length to confine is not simply that which c gives."""
    clause, section = boundary.LENGTH_RULE.of(aci), storey.section
    for site in (site for site in (need.web, *need.elements) if site):
        with recording(None):
            lbe_min = float(boundary.element_length(aci, site.face.c, section.lw(site.face.axis)))
        zone, depth = _zone_at(storey, site), site.depth
        along, tf = abs(zone.outward[site.face.axis]), edges.flange_at(zone)
        if math.isclose(need.length, lbe_min):
            return
        if math.isclose(need.length, (lbe_min - depth) / along):
            lbe_face = step("lbe,face", LENGTH, clause, lbe_min)
            step("lbe,min", LENGTH, clause, (lbe_face - depth) / along)
            return
        if tf and math.isclose(need.length, tf + aci.pick(12, 300)):
            step("lbe,min", LENGTH, FLANGES.of(aci), tf + aci.pick(12, 300))
            return
    if need.meets:
        note("They share the leg's length in the ratio of their own lengths.")
    elif need.flange and math.isclose(need.length, max(need.flange.lengths)):
        note("That width runs 0.25 h,above beyond each web, or to the flange's end.", FLANGES.of(aci))
    elif need.length:
        note("The length stops at the other end of the leg.", clause)
    else:
        note("This end lies farther than that from the compressed face.", clause)
    step("lbe,min", LENGTH, clause, float(need.length))


def _missing(zone: Zone) -> str:
    steel, names = zone.steel, {"lbe": "lbe", "bars": "end_bars", "hoop": "hoop", "s": "s"}
    names |= {"legs_across": "legs_across", "legs_along": "legs_along"}
    if steel is None:
        return f"a zone of its own to {zone.name}"
    return ", ".join(heading for name, heading in names.items() if getattr(steel, name) is None)


@remembered
def _cage_checks(aci: Aci, zone: Zone, materials: Materials, kind: str, in_hinge: bool) -> list[Check]:
    assert zone.hoops is not None
    fc, fy, fyt, _ = materials
    if kind == SPECIAL:
        checks = confinement.hoop_checks(aci, zone.hoops, fc, fy, fyt, in_hinge)
    else:
        checks = confinement.tie_checks(aci, zone.hoops, fy, in_hinge)
    return checks + confinement.holding_checks(aci, zone.hoops, zone.hoops.db, *zone.counts)


def _size_checks(aci: Aci, storey: Storey, context: Context, zone: Zone, need: Need) -> list[Check]:
    checks = []
    case = next((s.face.c_case for s in (need.web, need.flange) if s), "")
    for_flange = need.flange is not None and at_least(max(need.flange.lengths), need.length)
    if zone.lbe is not None:
        lbe, lbe_min = zone.lbe, need.length
        name, clause = (
            ("Confined length of flange", FLANGES) if for_flange else ("Boundary length", boundary.LENGTH_RULE)
        )
        checks.append(check_at_least(name, LENGTH, clause.of(aci), lbe, lbe_min)._replace(case=case))
    widths: dict[str, Check] = {}
    for site in need.elements:
        for check in _width_checks(aci, storey, context, site):
            if check.name not in widths or above(check.ratio or 0.0, widths[check.name].ratio or 0.0):
                widths[check.name] = check._replace(case=site.face.c_case)
    return [*checks, *widths.values()]


def _width_checks(aci: Aci, storey: Storey, context: Context, site: Site) -> list[Check]:
    zone, face, checks = _zone_at(storey, site), site.face, list[Check]()
    lw, t, length = storey.section.lw(face.axis), storey.section.plan.legs[zone.leg].t, site.lengths[zone.end]
    if not length:
        return checks
    if above(length, zone.flange):  # or the flange, which is far wider, holds all of that length
        b = zone.b if at_most(length, zone.lbe or length) else t
        b_min = boundary.least_width(aci, storey.hu, face.c, lw, context.hw)
        checks.append(check_at_least("Boundary width", LENGTH, boundary.WIDTH_RULE.of(aci), b, b_min))
    reach, du = context.reach[face.axis], context.rules.du[face.axis]
    if edges.goes_by_displacement(aci, storey, context, site) and du is not None and reach.in_hinge:
        Acv = storey.section.web_area(face.axis)
        b = _mean_width(storey, zone, site)
        if RECORDER.get() is not None and not math.isclose(b, zone.b):
            c = min(face.c, lw) - (0.0 if zone.flange else site.depth)
            A_web = b * c
            step("b", LENGTH, boundary.DRIFT_CAPACITY.of(aci), A_web / c)
        checks.append(
            boundary.width_or_drift_check(
                aci, b, face.c, lw, du, reach.hwcs, reach.critical.Ve, storey.materials.fc, Acv
            )
        )
    return checks


def _zone_at(storey: Storey, site: Site) -> Zone:
    """For the end of a web."""
    return storey.section.zones[2 * site.leg + (site.end or 0)]


def _mean_width(storey: Storey, zone: Zone, site: Site) -> float:
    """Over c. Webs that end in one flange share it."""
    section, face = storey.section, site.face
    c = min(face.c, section.lw(face.axis))
    if not zone.flange:
        profile = section.profiles[zone.leg]
        return (profile.finish if zone.end else profile.start).mean_width(c - site.depth)
    top = max(face.sense * level for level in section.bounds(face.axis))
    area = area_beyond([ring + face.section.origin for ring in face.section.rings], face.axis, face.sense, top - c)
    webs = [
        other
        for other in section.zones
        if other.leg in section.webs(face.axis) and face.sense * other.outward[face.axis] > 0
        if other.steel and top - face.sense * other.tip[face.axis] < c
    ]
    return area / c / max(len(webs), 1)


def _hoop_shape(
    aci: Aci, storey: Storey, context: Context, zone: Zone, hoops: confinement.Hoops, need: Need, left: list[Check]
) -> list[Check]:
    sites = need.elements if need.flange is None else ()
    waived = bool(sites) and all(_shape_is_waived(aci, storey, context, site, hoops.b) for site in sites)
    assert zone.steel is not None
    if zone.steel.hoop_leg is not None or waived:
        return confinement.hoop_shape_checks(aci, hoops, zone.steel.hoop_leg, zone.steel.overlap, waived)
    left.append(confinement.hoop_shape_requirement(aci))
    return []


def _shape_is_waived(aci: Aci, storey: Storey, context: Context, site: Site, b: float) -> bool:
    section, zone, face = storey.section, _zone_at(storey, site), site.face
    t, du, profile = section.plan.legs[zone.leg].t, context.rules.du[face.axis], section.profiles[zone.leg]
    flanged = profile.has_wide_flange(profile.finish if zone.end else profile.start, face.c) or any(
        at_least(section.placed[joint.other].length, 2 * t) and at_least(min(2 * joint.half, face.c), t / 2)
        for joint in section.plan.joints_at(zone.leg, zone.end)
    )
    drift = None if du is None else du / context.reach[face.axis].hwcs
    return confinement.hoop_shape_is_waived(aci, b, section.lw(face.axis), face.c, drift, flanged)
