"""What is where: the walls, openings, columns and floors around a member."""

import math
from bisect import bisect_left
from collections.abc import Sequence
from itertools import pairwise, product

from corewall.xl_functions.etabs.text_model.definitions import Storey
from corewall.xl_functions.etabs.text_model.faces import Face, make_face
from corewall.xl_functions.etabs.text_model.legs import Cut, Leg
from corewall.xl_functions.etabs.text_model.limits import Budget, UnreadableError
from corewall.xl_functions.etabs.text_model.objects import ModelObject, Role
from corewall.xl_functions.etabs.text_model.plan import SNAP, Grid, Interval, Line, Point, overlap

_PARALLEL = 0.1  # the sine of the greatest angle between walls that run the same way
_BESIDE = 50.0  # mm from a wall's face, where a floor is looked for
_HEAPED = "too many of the model's objects lie in the same place for it to be read"


class Building:
    def __init__(self, storeys: Sequence[Storey], objects: Sequence[ModelObject]) -> None:
        self.storeys = storeys
        self.numbers = {storey.name: number for number, storey in enumerate(storeys)}
        self._levels = [storey.level for storey in storeys]
        self.budget = Budget(len(objects), _HEAPED)
        # Each face with no pier label will search among its neighbours, so a heap of them is known before any search.
        self._crowding = Budget(len(objects), _HEAPED)
        self.faces: dict[ModelObject, Face] = {}
        self.problems: dict[ModelObject, str] = {}
        # The storeys at which something of each role could not be placed.
        self.doubts: dict[Role, set[str]] = {role: set() for role in Role}
        self._upright: dict[Role, Grid[Face]] = {r: Grid(self.budget) for r in (Role.PANEL, Role.OPENING, Role.BEAM)}
        self._floors: Grid[ModelObject] = Grid(self.budget)
        self._columns: Grid[ModelObject] = Grid(self.budget)
        for item in objects:
            try:
                self._place(item)
            except UnreadableError as error:
                self.problems[item] = str(error)
                self.doubts[item.role].add(item.storey)

    def _place(self, item: ModelObject) -> None:
        if item.problem:
            raise UnreadableError(item.problem)
        plan, heights = [(x, y) for x, y, _ in item.corners], [z for _, _, z in item.corners]
        low, high = min(heights), max(heights)
        labelled = item.pier or item.spandrel
        if item.role == Role.FLOOR or (item.role == Role.OPENING and high - low <= SNAP):
            if high - low <= SNAP and (item.section or item.role == Role.OPENING):
                self._floors.add(item, plan, self._storeys(low, high))
        elif item.is_frame and not item.spandrel and (item.role != Role.BEAM or not _could_couple(item)):
            if high - low > SNAP and item.section:
                self._columns.add(item, plan, self._storeys(low, high))
        elif item.section or labelled or item.role == Role.OPENING:
            face = self.faces[item] = make_face(item)
            grid = self._upright[Role.BEAM if item.is_frame else item.role]
            neighbours = grid.add(face, face.ends, self._storeys(*face.heights))
            if not item.pier:
                self._crowding.spend(2 * neighbours)  # they will find this one, too

    def _storeys(self, low: float, high: float) -> range:
        """A floor's level belongs to the storey below it."""
        first = bisect_left(self._levels, min(low + SNAP / 2, high - SNAP))
        return range(first, bisect_left(self._levels, high - SNAP / 2) + 1)

    def doubts_panels(self, low: float, high: float) -> bool:
        """Whether a panel could not be read in the storeys from one level to just over another."""
        numbers = self._storeys(low, high + 2 * SNAP)
        return any(storey.name in self.doubts[Role.PANEL] for storey in self.storeys[numbers.start : numbers.stop])

    def face(self, item: ModelObject) -> Face:
        if item in self.problems:
            raise UnreadableError(f"{item.title}: {self.problems[item]}")
        return self.faces[item]

    def in_line(
        self, role: Role, ends: Sequence[Point], heights: Interval, within: float
    ) -> list[tuple[Face, Interval]]:
        """The faces that run along the stretch between `ends`, or touch it, with their extents along its line."""
        line = Line.through(*ends)
        stretch = line.extent(ends)
        found = []
        for face in self._upright[role].near(ends, within + SNAP, self._storeys(heights[0] - SNAP, heights[1] + SNAP)):
            if overlap(face.heights, heights) < -SNAP or abs(line.sine_to(face.line)) > _PARALLEL:
                continue
            extent = line.extent(face.ends)
            shared = (max(extent[0], stretch[0]), min(extent[1], stretch[1]))
            if overlap(extent, stretch) >= -SNAP and face.line.offset(map(line.point, shared)) <= within:
                found.append((face, extent))
        return found

    def walls_at(self, ends: Sequence[Point], z: float, within: float) -> list[tuple[Face, Interval]]:
        return [(face, extent) for face, extent in self.in_line(Role.PANEL, ends, (z, z), within) if face.reaches(z)]

    def walls_along(self, ends: Sequence[Point], z: float, within: float) -> list[Face]:
        """As `walls_at`, less those that only touch an end."""
        stretch = Line.through(*ends).extent(ends)
        return [face for face, extent in self.walls_at(ends, z, within) if overlap(extent, stretch) > SNAP]

    def has_cross_wall(self, leg: Leg, z: float) -> bool:
        """Whether a wall that runs another way meets the leg's centreline at height z."""
        line = leg.line
        low, high = line.extent(leg.ends)
        for face in self._upright[Role.PANEL].near(leg.ends, SNAP, self._storeys(z - SNAP, z + SNAP)):
            sine = line.sine_to(face.line)
            if face.reaches(z) and abs(sine) > _PARALLEL:
                along = face.line.across(line.origin) / sine
                reach = face.line.along(line.point(along))
                if (
                    min(overlap((along, along), (low, high)), overlap((reach, reach), face.line.extent(face.ends)))
                    >= -SNAP
                ):
                    return True
        return False

    def openings_in(self, wall: Face) -> list[Face]:
        stretch = wall.line.extent(wall.ends)
        return [
            face
            for face, extent in self.in_line(Role.OPENING, wall.ends, wall.heights, wall.thickness / 2)
            if min(overlap(extent, stretch), overlap(face.heights, wall.heights)) > SNAP
        ]

    def has_column(self, ends: Sequence[Point], z: float, within: float, beyond: float) -> bool:
        """Whether a column or brace passes height z on this stretch, lengthened by `beyond` at each end."""
        line = Line.through(*ends)
        low, high = line.extent(ends)
        for column in self._columns.near(ends, within + SNAP, self._storeys(z - SNAP, z + SNAP)):
            a, b = column.corners
            if min(a[2], b[2]) < z < max(a[2], b[2]):
                share = (z - a[2]) / (b[2] - a[2])
                point = a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])
                if abs(line.across(point)) <= within and low - beyond <= line.along(point) <= high + beyond:
                    return True
        return False

    def slab_thickness(self, cut: Cut) -> float | None:
        """The thinnest slab at the cut's level, if every leg has one beside it at each quarter point."""
        thinnest = math.inf
        for leg, share in product(cut.legs, (0.25, 0.5, 0.75)):
            if (thickness := self._slab_beside(leg, share, cut.z)) is None:
                return None
            thinnest = min(thinnest, thickness)
        return thinnest

    def _slab_beside(self, leg: Leg, share: float, z: float) -> float | None:
        line = leg.line
        low, high = line.extent(leg.ends)
        slabs = []
        for side in (-1, 1):
            point = line.point(low + share * (high - low), side * (leg.thickness / 2 + _BESIDE))
            near = self._floors.near([point], 0.0, self._storeys(z - SNAP, z + SNAP))
            self.budget.spend(sum(len(floor.corners) for floor in near) // 10)
            floors = [floor for floor in near if abs(floor.corners[0][2] - z) <= SNAP and _encloses(floor, point)]
            if not any(floor.role == Role.OPENING for floor in floors):
                slabs += [floor.thickness or 0.0 for floor in floors]  # a deck braces the wall, but has no thickness
        return min(slabs, default=None)


def _could_couple(frame: ModelObject) -> bool:
    a, b = frame.corners
    is_concrete = frame.material is not None and frame.material.fc is not None
    is_level = abs(a[2] - b[2]) <= SNAP < math.dist(a, b)
    return is_concrete and is_level and frame.depth is not None


def _encloses(floor: ModelObject, point: Point) -> bool:
    x, y = point
    edges = pairwise((*floor.corners, floor.corners[0]))
    crossings = sum(x < a[0] + (y - a[1]) * (b[0] - a[0]) / (b[1] - a[1]) for a, b in edges if (a[1] > y) != (b[1] > y))
    return crossings % 2 == 1
