"""The distinct cages of a set of walls, and a choice of fewer that would serve every zone."""

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from corewall.core import marks
from corewall.core.aci import Aci
from corewall.core.checks import Status
from corewall.core.maths import at_least, at_most
from corewall.core.walls import confinement
from corewall.core.walls.design.rules import ZoneType
from corewall.core.walls.legs.amounts import hoop_amount
from corewall.core.walls.storey.check import StoreyResult
from corewall.core.walls.storey.edges import SPECIAL
from corewall.core.walls.storey.model import Materials


class _Zone(NamedTuple):
    own: ZoneType
    hoops: confinement.Hoops
    room: float  # the longest cage that it can take
    is_special: bool
    in_hinge: bool
    materials: Materials
    most_s: float  # of its hoops, where they are repeated in a flange


def types_of(result: StoreyResult) -> dict[int, ZoneType]:
    """By the zone's position. A cage that fills its leg counts once."""
    section = result.storey.section
    return {
        index: ZoneType(zone.b, zone.steel, section.placed[zone.leg].whole)
        for index, zone in enumerate(section.zones)
        if zone.steel and zone.steel.bars and not (zone.end and section.placed[zone.leg].whole)
    }


def in_order(types: Iterable[ZoneType]) -> list[ZoneType]:
    """The heaviest first, whatever the order in which they were found."""
    return sorted(set(types), key=lambda one: (-(one.steel.bars.area if one.steel.bars else 0), -one.b, repr(one)))


def fewer_types(aci: Aci, results: Sequence[StoreyResult], most: int) -> tuple[ZoneType, ...]:
    """At most `most` of these walls' own cages, if so few can serve. A cage serves a zone if it is no weaker."""
    zones = [zone for result in results for zone in _zones(result)]
    hoops = {zone.own: zone.hoops for zone in zones}

    def cost(zone: _Zone, other: ZoneType) -> float | None:
        if other != zone.own and not _serves(aci, zone, other, hoops[other]):
            return None
        h = hoops[other]
        assert other.steel.bars
        amount = hoop_amount(h.length, h.b, h.cover, h.hoop.db, h.hoop.Ab, h.s, h.legs_across, h.legs_along)
        return other.steel.bars.area + float(amount)

    return tuple(in_order(marks.group(zones, [zone.own for zone in zones], cost, most).types))


def _zones(result: StoreyResult) -> list[_Zone]:
    section, found = result.storey.section, []
    in_hinge = any(reach.in_hinge for reach in result.context.reach.values())
    for index, own in types_of(result).items():
        zone = section.zones[index]
        if zone.hoops:
            room = zone.hoops.length if own.whole or own.steel.thickness else 0.49 * section.placed[zone.leg].length
            is_special = result.needs[index].kind == SPECIAL
            most_s = zone.hoops.s if any(ties.meeting.web == index for ties in result.flange_ties) else math.inf
            found.append(_Zone(own, zone.hoops, room, is_special, in_hinge, result.storey.materials, most_s))
    return found


def _serves(aci: Aci, zone: _Zone, other: ZoneType, hoops: confinement.Hoops) -> bool:
    own, (fc, fy, fyt, _) = zone.own, zone.materials
    assert own.steel.bars and other.steel.bars
    if (own.b, own.whole, own.steel.thickness) != (other.b, other.whole, other.steel.thickness):
        return False
    if not (
        at_least(hoops.length, zone.hoops.length) and at_most(hoops.length, zone.room) and at_most(hoops.s, zone.most_s)
    ):
        return False
    if not at_least(other.steel.bars.area / hoops.length**0.5, own.steel.bars.area / zone.hoops.length**0.5):
        return False  # a longer cage needs more steel, since less of it is near the end
    if own.whole:  # its hoops carry the shear too
        pairs = [(h.legs_along * h.hoop.Ab / h.s, h.legs_across * h.hoop.Ab / h.s, -h.s) for h in (hoops, zone.hoops)]
        return all(map(at_least, *pairs))
    if zone.is_special:
        checks = confinement.hoop_checks(aci, hoops, fc, fy, fyt, zone.in_hinge)
    else:
        checks = confinement.tie_checks(aci, hoops, fy, zone.in_hinge)
    return all(check.status is not Status.FAIL for check in checks)
