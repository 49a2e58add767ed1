"""Panels, openings and beams as upright shapes that can be cut at any height."""

import math
from dataclasses import dataclass
from itertools import combinations, pairwise

from corewall.xl_functions.etabs.text_model.definitions import Point3
from corewall.xl_functions.etabs.text_model.limits import UnreadableError
from corewall.xl_functions.etabs.text_model.objects import ModelObject, Role
from corewall.xl_functions.etabs.text_model.plan import SNAP, Interval, Line, Point

_THINNEST = 1.0  # mm
_MOST_CORNERS_OF_AN_OPENING = 50  # enough for an arch or a circle


@dataclass(frozen=True, eq=False)
class Face:
    owner: ModelObject
    corners: tuple[Point3, ...]
    ends: tuple[Point, Point]
    line: Line
    heights: Interval
    thickness: float
    lean: float  # how far its corners are from one upright plane

    @property
    def area(self) -> float:
        outline = [(self.line.along((x, y)), z - self.heights[0]) for x, y, z in (*self.corners, self.corners[0])]
        return abs(sum(a[0] * b[1] - b[0] * a[1] for a, b in pairwise(outline))) / 2

    def reaches(self, z: float) -> bool:
        return self.heights[0] < z < self.heights[1]

    def cut(self, z: float, inside: float) -> list[Point]:
        """Its two ends at z, approached from the height `inside`, since at a level edge the two sides differ."""
        points = []
        for a, b in pairwise((*self.corners, self.corners[0])):
            if (a[2] < inside) != (b[2] < inside):
                share = (z - a[2]) / (b[2] - a[2])
                points.append((a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])))
        if len(points) != 2:
            raise UnreadableError(f"{self.owner.title} is not convex")
        return points


def make_face(owner: ModelObject) -> Face:
    """Messages call the object "it"."""
    if owner.problem:
        raise UnreadableError(owner.problem)
    corners, thickness = owner.corners, owner.thickness or 0.0
    if owner.is_frame:
        corners = _beam_corners(owner)
    if owner.role != Role.OPENING and thickness < _THINNEST:
        raise UnreadableError("it has no section with a plain thickness")
    if owner.role != Role.OPENING and len(corners) > 4:
        raise UnreadableError("it has more than four corners")
    if len(corners) > _MOST_CORNERS_OF_AN_OPENING:
        raise UnreadableError(f"it has more than {_MOST_CORNERS_OF_AN_OPENING} corners")
    plan = [(x, y) for x, y, _ in corners]
    a, b = max(combinations(plan, 2), key=lambda pair: math.dist(*pair))
    heights = min(z for _, _, z in corners), max(z for _, _, z in corners)
    if math.dist(a, b) < _THINNEST or heights[1] - heights[0] < _THINNEST:
        raise UnreadableError("it has no length, or no height")
    line = Line.through(a, b)
    lean = line.offset(plan)
    if lean > max(thickness / 2, SNAP):
        raise UnreadableError("it is not upright")
    return Face(owner, corners, (a, b), line, heights, thickness, lean)


def _beam_corners(frame: ModelObject) -> tuple[Point3, ...]:
    """A beam hangs from the level at which it is drawn."""
    a, b = frame.corners
    if abs(a[2] - b[2]) > SNAP:
        raise UnreadableError("it is not level")
    if frame.depth is None:
        raise UnreadableError("its section is not a solid rectangle")
    if abs(math.remainder(frame.angle, 180)) > 0.1:
        raise UnreadableError("its section is turned about its axis")
    return (a[0], a[1], a[2] - frame.depth), (b[0], b[1], a[2] - frame.depth), (b[0], b[1], a[2]), a
