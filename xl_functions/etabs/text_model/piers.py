"""A pier at one storey, from the panels that carry its label."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

from corewall.xl_functions.etabs.text_model.building import Building
from corewall.xl_functions.etabs.text_model.concrete import weakest_concrete
from corewall.xl_functions.etabs.text_model.faces import Face
from corewall.xl_functions.etabs.text_model.legs import Cut, Leg, join_legs
from corewall.xl_functions.etabs.text_model.limits import MAX_LEVELS, UnreadableError
from corewall.xl_functions.etabs.text_model.objects import ModelObject, Role
from corewall.xl_functions.etabs.text_model.plan import SNAP, Line, without

_Openings = Mapping[Face, Sequence[Face]]


@dataclass(frozen=True)
class Pier:
    label: str
    storey: str
    bottom: Cut
    top: Cut
    weakest: Cut | None  # only if a cut part-way up has less area than both of those
    uncut: tuple[Cut, Cut] | None  # the bottom and top before opening objects were taken out, if it has any
    clear_height: float | None
    fc: float | None  # None if any of it is not concrete of a known strength; a remark says why
    lightweight: bool
    materials: tuple[str, ...]
    wall_above: bool | None  # None if none was found, but a panel that might be there could not be read
    piers_above: tuple[str, ...]
    carries: tuple[tuple[str, str], ...]  # the storey and label of each pier on it, also over unlabelled wall
    reach: float | None  # the top of it and of the unlabelled wall on it. None if a panel there could not be read
    cross_wall_above: bool  # one that runs another way, and so bears on it at a point
    column_above: bool
    panels: tuple[ModelObject, ...]
    remarks: tuple[str, ...]
    may_be_cut: bool  # an opening at its storey could not be read

    @property
    def z_range(self) -> tuple[float, float]:
        return self.bottom.z, self.top.z

    @property
    def is_rectangle(self) -> bool:
        """One leg, the same at every height."""
        if not (self.bottom.is_rectangle and self.top.is_rectangle) or self.weakest:
            return False
        (low,), (high,) = self.bottom.legs, self.top.legs
        shift = max(min(math.dist(a, b) for b in high.ends) for a in low.ends)
        return low.thickness == high.thickness and shift <= SNAP


def read_pier(storey: str, label: str, members: Sequence[ModelObject], building: Building) -> Pier:
    for member in members:
        if member.is_frame:
            raise UnreadableError(f"{member.title} carries its label, and only piers made of panels can be read")
    faces = [building.face(member) for member in members]
    openings = {face: found for face in faces if (found := building.openings_in(face))}
    bottom, top, weakest = _cuts(faces, openings, building)
    concrete = weakest_concrete(faces)
    above = _walls_above(top, storey, building)
    number = building.numbers[storey]
    in_doubt = any(other.name in building.doubts[Role.PANEL] for other in building.storeys[number : number + 2])
    carries, reach = _follow_upward(top, above, building)
    return Pier(
        label=label,
        storey=storey,
        bottom=bottom,
        top=top,
        weakest=weakest,
        uncut=_cuts(faces, {}, building)[:2] if openings else None,
        clear_height=_clear_height(bottom, top, building),
        fc=concrete.fc,
        lightweight=concrete.lightweight,
        materials=concrete.materials,
        wall_above=True if above else None if in_doubt else False,
        piers_above=tuple(sorted({face.owner.pier for face in above if face.owner.pier})),
        carries=carries,
        reach=None if building.doubts_panels(top.z, reach) else reach,
        cross_wall_above=any(building.has_cross_wall(leg, top.z + 2 * SNAP) for leg in top.legs),
        column_above=any(building.has_column(leg.ends, top.z + 2 * SNAP, leg.thickness / 2, SNAP) for leg in top.legs),
        panels=tuple(members),
        remarks=(*concrete.remarks, *_remarks(storey, faces, bool(openings), bottom, top, weakest, building)),
        may_be_cut=storey in building.doubts[Role.OPENING],
    )


def _cuts(faces: Sequence[Face], openings: _Openings, building: Building) -> tuple[Cut, Cut, Cut | None]:
    """Between two levels of corners the area changes linearly, so the least is just above or below a level."""
    low, high = min(face.heights[0] for face in faces), max(face.heights[1] for face in faces)
    shapes = [*faces, *(opening for found in openings.values() for opening in found)]
    levels = sorted({min(max(z, low), high) for shape in shapes for _, _, z in shape.corners})
    bands = [(a, b) for a, b in pairwise(levels) if b - a > SNAP]
    if not bands:
        raise UnreadableError("it has no height")
    if len(bands) >= MAX_LEVELS:
        raise UnreadableError(f"its panels start or stop at more than {MAX_LEVELS} heights")
    building.budget.spend(len(bands) * len(shapes))
    places = [(z, (a + b) / 2) for a, b in bands for z in (a, b)]
    edges = [list(_edges(faces, openings, z, inside)) for z, inside in places]
    areas = [sum(edge.area for edge in found) for found in edges]
    bottom, top = join_legs(places[0][0], edges[0]), join_legs(places[-1][0], edges[-1])
    least = areas.index(min(areas))
    is_weaker = areas[least] < min(areas[0], areas[-1]) - SNAP * max(face.thickness for face in faces)
    return bottom, top, join_legs(places[least][0], edges[least]) if is_weaker else None


def _edges(faces: Sequence[Face], openings: _Openings, z: float, inside: float) -> Iterator[Leg]:
    for face in faces:
        if not face.reaches(inside):
            continue
        a, b = face.cut(z, inside)
        material = face.owner.material.name if face.owner.material else ""
        holes = [opening.cut(z, inside) for opening in openings.get(face, ()) if opening.reaches(inside)]
        if holes and math.dist(a, b) > SNAP:
            line = Line.through(a, b)
            for start, end in without(line.extent((a, b)), map(line.extent, holes)):
                yield Leg(line.point(start), line.point(end), face.thickness, material)
        else:
            yield Leg(a, b, face.thickness, material)


def _walls_above(top: Cut, storey: str, building: Building) -> list[Face]:
    """A pier that stops under a lintel carries what stands on the lintel, too."""

    def standing_at(z: float) -> list[Face]:
        return [face for leg in top.legs for face in building.walls_along(leg.ends, z + 2 * SNAP, leg.thickness / 2)]

    level = building.storeys[building.numbers[storey]].level
    found = standing_at(top.z)
    return found + standing_at(level) if found and top.z < level - SNAP else found


def _follow_upward(top: Cut, above: Sequence[Face], building: Building) -> tuple[tuple[tuple[str, str], ...], float]:
    """Through panels with no pier label, to the piers that stand on them."""
    faces, levels = list(above), {top.z}
    for face in faces:
        if not face.owner.pier and (z := face.heights[1]) not in levels:
            levels.add(z)
            faces += [f for leg in top.legs for f in building.walls_along(leg.ends, z + 2 * SNAP, leg.thickness / 2)]
    return tuple(sorted({(f.owner.storey, f.owner.pier) for f in faces if f.owner.pier})), max(levels)


def _clear_height(bottom: Cut, top: Cut, building: Building) -> float | None:
    """From a floor, or the base, to the underside of the slab. A storey's level is taken as the top of its slab."""
    on_base = abs(bottom.z - building.storeys[0].level) <= SNAP
    slab = building.slab_thickness(top)
    if slab is None or slab >= top.z - bottom.z or (not on_base and building.slab_thickness(bottom) is None):
        return None
    return top.z - bottom.z - slab


def _remarks(
    storey: str, faces: Sequence[Face], pierced: bool, bottom: Cut, top: Cut, weakest: Cut | None, building: Building
) -> Iterator[str]:
    own = building.storeys[building.numbers[storey]]
    if max(abs(top.z - own.level), abs(bottom.z - own.level + own.height)) > SNAP:
        yield "it does not run from floor to floor"
    if pierced:
        yield "opening objects cut it, and have been taken out of its legs"
    if storey in building.doubts[Role.OPENING]:
        yield "an opening at this storey could not be read, and may cut it"
    if weakest:
        yield "it has less area part-way up than at its bottom or its top"
    if any(face.lean > SNAP for face in faces):
        yield "a panel is slightly out of plumb"
    if any(SNAP < cut.crookedness <= max(leg.thickness for leg in cut.legs) / 2 for cut in (bottom, top)):
        yield "its legs are nearly, but not quite, in line"
    if any(face.owner.offset for face in faces):
        yield "a panel is set off from the plane in which it is drawn, and the legs are as drawn"
    if any(face.owner.spandrel for face in faces):
        yield "a panel carries a spandrel label too"
