"""Spandrels, from their labels, and coupling beams that have none."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from corewall.core.errors import InputError
from corewall.xl_functions.cells import quote
from corewall.xl_functions.etabs.text_model.building import Building
from corewall.xl_functions.etabs.text_model.concrete import weakest_concrete
from corewall.xl_functions.etabs.text_model.faces import Face
from corewall.xl_functions.etabs.text_model.limits import UnreadableError
from corewall.xl_functions.etabs.text_model.objects import ModelObject, Role
from corewall.xl_functions.etabs.text_model.plan import SNAP, Interval, Line, Point, overlap, without


@dataclass(frozen=True)
class Beam:
    storey: str
    start: Point  # the ends of the clear span
    end: Point
    z_range: Interval
    ln: float
    h: float
    bw: float
    drawn_length: float  # more than ln for a frame that runs on into the walls
    fc: float | None
    lightweight: bool
    materials: tuple[str, ...]
    piers: tuple[str, ...]  # the labels of the walls in line at its ends
    objects: tuple[ModelObject, ...]
    remarks: tuple[str, ...]

    @property
    def is_frame(self) -> bool:
        return self.objects[0].is_frame


@dataclass(frozen=True)
class Spandrel:
    label: str
    storey: str
    beams: tuple[Beam, ...]
    remarks: tuple[str, ...]

    def only_beam(self) -> Beam:
        """The beam to which the label's forces belong."""
        if len(self.beams) > 1:
            raise InputError(
                f"spandrel {quote(self.label)} at {quote(self.storey)} covers {len(self.beams)} separate beams, "
                "whose forces ETABS adds together: give each a label of its own"
            )
        return self.beams[0]


@dataclass(frozen=True)
class _ClearSpan:
    line: Line
    extent: Interval
    faces: list[Face]
    drawn_length: float  # of the whole run that it is part of


def spandrel_storey(member: ModelObject, building: Building) -> str:
    """ETABS lists a spandrel's panel under the nearer floor, so that a sill goes with the lintel below it."""
    number = building.numbers.get(member.storey, 0)
    if member.is_frame or number < 2 or not member.corners:
        return member.storey
    heights = [z for _, _, z in member.corners]
    own = building.storeys[number]
    is_low = (min(heights) + max(heights)) / 2 < own.level - own.height / 2 - SNAP
    return building.storeys[number - 1].name if is_low else member.storey


def read_spandrel(storey: str, label: str, members: Sequence[ModelObject], building: Building) -> Spandrel:
    if len({member.is_frame for member in members}) > 1:
        raise UnreadableError("both panels and frames carry its label")
    beams = []
    for run in _runs([building.face(member) for member in members], building):
        spans = _clear_spans(run, building)
        if not spans:
            raise UnreadableError(f"{run[0].owner.title} lies wholly within a wall")
        beams += [_beam(storey, span, building) for span in spans]
    remarks = [f"its label covers {len(beams)} separate beams"] if len(beams) > 1 else []
    if any(member.storey != storey for member in members):
        remarks.append("it includes panels from the lower half of the storey above: confirm its depth in ETABS")
    return Spandrel(label, storey, tuple(beams), tuple(remarks))


def unlabelled_beams(building: Building) -> Iterator[Beam]:
    """Concrete that spans a void between two walls in line with it."""
    free = [f for f in building.faces.values() if not (f.owner.pier or f.owner.spandrel)]
    frames = [face for face in free if face.owner.is_frame]
    soffits = [face for face in free if face.owner.role == Role.PANEL and _is_over_void(face, building)]
    runs = [*_runs(frames, building), *(_with_panels_above(run, building) for run in _runs(soffits, building))]
    for run in filter(None, runs):
        for span in _clear_spans(run, building):
            try:
                beam = _beam(run[0].owner.storey, span, building)
            except UnreadableError:
                continue  # no rectangle, so not recognised as a beam
            if beam.fc is not None and _couples(beam, building):
                yield beam


def _runs(faces: Sequence[Face], building: Building) -> Iterator[list[Face]]:
    """The groups that touch, edge to edge, in one plane."""
    waiting = set(faces)
    for first in faces:
        if first not in waiting:
            continue
        waiting.remove(first)
        run = [first]
        for face in run:
            role, stretch = Role.BEAM if face.owner.is_frame else Role.PANEL, face.line.extent(face.ends)
            for other, extent in building.in_line(role, face.ends, face.heights, SNAP):
                shares_edge = max(overlap(extent, stretch), overlap(face.heights, other.heights)) > SNAP
                if other in waiting and shares_edge and first.line.offset(other.ends) <= 2 * SNAP:
                    waiting.remove(other)
                    run.append(other)
        yield run


def _extent(run: Sequence[Face]) -> Interval:
    return run[0].line.extent(point for face in run for point in face.ends)


def _clear_spans(run: Sequence[Face], building: Building) -> list[_ClearSpan]:
    """A frame is often drawn on into the walls, to fix its ends."""
    line, whole = run[0].line, _extent(run)
    length = whole[1] - whole[0]
    if not run[0].owner.is_frame:
        return [_ClearSpan(line, whole, list(run), length)] if length > SNAP else []
    walls = [wall for f in run for wall in building.walls_along(f.ends, f.heights[1] - 2 * SNAP, f.thickness / 2)]
    gaps = without(whole, (line.extent(wall.ends) for wall in walls))
    spans = [_ClearSpan(line, gap, [], length) for gap in gaps]
    for face in run:
        low, high = line.extent(face.ends)
        crossed = spans[bisect_right(gaps, low, key=lambda g: g[1]) : bisect_left(gaps, high, key=lambda g: g[0])]
        building.budget.spend(len(crossed))
        for span in crossed:
            span.faces.append(face)
    return spans


def _beam(storey: str, span: _ClearSpan, building: Building) -> Beam:
    faces, (start, end) = span.faces, span.extent
    if not faces:
        raise UnreadableError("it is not straight")
    low, high = min(face.heights[0] for face in faces), max(face.heights[1] for face in faces)
    drawn = _extent(faces)
    length, h = drawn[1] - drawn[0], high - low
    if abs(sum(face.area for face in faces) - length * h) > SNAP * min(length, h):
        raise UnreadableError("its depth varies, or its parts overlap")
    if any(building.openings_in(face) for face in faces if not face.owner.is_frame):
        raise UnreadableError("an opening object cuts it")
    concrete = weakest_concrete(faces)
    remarks = list(concrete.remarks)
    if len({face.thickness for face in faces}) > 1:
        remarks.append("its thickness varies, and the least is taken")
    if any(face.owner.pier for face in faces):
        remarks.append("it carries a pier label too")
    if any(face.owner.released for face in faces):
        remarks.append("it has an end release")
    ends, bw = (span.line.point(start), span.line.point(end)), min(face.thickness for face in faces)
    supports = _supports(ends, (low + high) / 2, bw, building)
    return Beam(
        storey=storey,
        start=ends[0],
        end=ends[1],
        z_range=(low, high),
        ln=end - start,
        h=h,
        bw=bw,
        drawn_length=span.drawn_length,
        fc=concrete.fc,
        lightweight=concrete.lightweight,
        materials=concrete.materials,
        piers=tuple(dict.fromkeys(wall.owner.pier for side in supports for wall in side if wall.owner.pier)),
        objects=tuple(face.owner for face in faces),
        remarks=tuple(remarks),
    )


def _supports(ends: tuple[Point, Point], z: float, bw: float, building: Building) -> tuple[list[Face], list[Face]]:
    """The walls that carry on in line from each end, at a height a little under z."""
    low, high = Line.through(*ends).extent(ends)
    walls = building.walls_at(ends, z - 2 * SNAP, bw / 2)
    before = [wall for wall, extent in walls if extent[0] < low - SNAP]
    return before, [wall for wall, extent in walls if extent[1] > high + SNAP]


def _couples(beam: Beam, building: Building) -> bool:
    ends, soffit = (beam.start, beam.end), beam.z_range[0]
    return (
        all(_supports(ends, soffit, beam.bw, building))
        and not any(member.released for member in beam.objects)
        and not building.has_column(ends, soffit - 2 * SNAP, beam.bw / 2, -beam.bw)
        and not building.walls_along(ends, soffit - 2 * SNAP, beam.bw / 2)
    )


def _is_over_void(face: Face, building: Building) -> bool:
    soffit = face.heights[0]
    is_raised = soffit > building.storeys[0].level + SNAP
    return is_raised and not building.walls_along(face.ends, soffit - 2 * SNAP, face.thickness / 2)


def _with_panels_above(soffit: list[Face], building: Building) -> list[Face]:
    """The whole of a meshed beam, or nothing if what is over the void is a storey of wall."""
    line, (low, high) = soffit[0].line, _extent(soffit)
    highest = soffit[0].heights[0] + building.storeys[building.numbers[soffit[0].owner.storey]].height - SNAP
    run, seen = list(soffit), set(soffit)
    for face in run:
        start, end = line.extent(face.ends)
        if (
            face.owner.pier
            or face.owner.spandrel
            or face.heights[1] > highest
            or start < low - SNAP
            or end > high + SNAP
        ):
            return []
        above = [f for f in building.walls_along(face.ends, face.heights[1] + 2 * SNAP, SNAP) if f not in seen]
        seen.update(above)
        run += above
    return run
