"""The model's areas and frames, each at one storey, with what is assigned to it."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from enum import StrEnum

from corewall.xl_functions.cells import quote
from corewall.xl_functions.etabs.text_model import limits
from corewall.xl_functions.etabs.text_model.definitions import (
    FRAME_MODIFIERS,
    SHELL_MODIFIERS,
    Catalogue,
    Definitions,
    Material,
    Point3,
    only,
    read_modifiers,
)
from corewall.xl_functions.etabs.text_model.limits import Budget, UnreadableError
from corewall.xl_functions.etabs.text_model.records import Entry, Record, Span, unquote


class Role(StrEnum):
    PANEL = "panel"
    FLOOR = "floor"
    OPENING = "opening"
    BEAM = "beam"
    COLUMN = "column"
    BRACE = "brace"


@dataclass(frozen=True, eq=False)
class ModelObject:
    """With a `problem`, only the role, names, labels and lines can be relied on. A modifier left out is 1."""

    role: Role
    name: str
    storey: str
    lines: tuple[Span, ...]  # its assignment lines
    pier: str | None = None
    spandrel: str | None = None
    problem: str | None = None
    corners: tuple[Point3, ...] = ()
    section: str | None = None
    material: Material | None = None
    thickness: float | None = None  # for a frame, the width of a rectangular section
    depth: float | None = None
    angle: float = 0.0  # ANG, in degrees
    section_modifiers: Mapping[str, float] = field(default_factory=dict)
    object_modifiers: Mapping[str, float] = field(default_factory=dict)
    offset: bool = False  # a panel that is set off from its drawn plane
    released: bool = False  # a frame with a release of its major moment or shear

    @property
    def is_frame(self) -> bool:
        return self.role in (Role.BEAM, Role.COLUMN, Role.BRACE)

    @property
    def title(self) -> str:
        return f"{self.role} {quote(self.name)}"


@dataclass(frozen=True)
class _Outline:
    role: Role
    corners: tuple[tuple[str, int], ...]  # a point's name, and how many storeys below it is


def read_objects(definitions: Definitions) -> list[ModelObject]:
    source = definitions.source
    groups: dict[tuple[bool, str, str], list[Record]] = {}
    for keyword in ("AREAASSIGN", "LINEASSIGN"):
        for record in source.records[keyword]:
            groups.setdefault((keyword == "LINEASSIGN", record.field(0), record.field(1)), []).append(record)
    limits.at_most(len(groups), limits.MAX_OBJECTS, "areas and frames")
    budget = Budget(len(groups), "the model's areas have too many corners to be read")
    areas = Catalogue("area", source.named("AREA"), _area_outline)
    frames = Catalogue("frame", source.named("LINE"), _frame_outline)
    objects: list[ModelObject] = []
    for (is_frame, name, storey), records in groups.items():
        entry = Entry(source, f"the assignment of {quote(name)}", records, names=2)
        role = Role.BEAM if is_frame else Role.PANEL
        bare = ModelObject(role, name, storey, tuple(record.span for record in records))
        objects.extend(_read_object(bare, entry, frames if is_frame else areas, definitions, budget))
    return objects


def _read_object(
    bare: ModelObject, entry: Entry, outlines: Catalogue[_Outline], definitions: Definitions, budget: Budget
) -> Iterator[ModelObject]:
    """One object; or, if its labels contradict each other, a spoilt one for each of them."""
    piers, spandrels = (
        [label for label in dict.fromkeys(entry.texts(key)) if label.upper() not in ("", "NONE")]
        for key in ("PIER", "SPANDREL")
    )
    is_opening = "YES" in map(str.upper, entry.texts("OPENING"))
    role = Role.OPENING if is_opening else bare.role
    names = bare.name, bare.storey, bare.lines, next(iter(piers), None), next(iter(spandrels), None)
    try:
        entry.require_whole()
        for key in ("PIER", "SPANDREL"):
            if entry.text(key) == "":
                raise UnreadableError(f"{entry.title} has {key} with no label")
        outline = outlines[bare.name]
        if not is_opening and (bare.is_frame or not (piers or spandrels)):
            role = outline.role
        budget.spend(len(outline.corners))
        found = ModelObject(role, *names, corners=_corners(outline, bare.storey, definitions))
        yield found if is_opening else _with_section(found, entry, definitions)
    except UnreadableError as error:
        found = ModelObject(role, *names, problem=str(error))
        yield found
        yield from (replace(found, pier=label, spandrel=None) for label in piers[1:])
        yield from (replace(found, pier=None, spandrel=label) for label in spandrels[1:])


def _with_section(found: ModelObject, entry: Entry, definitions: Definitions) -> ModelObject:
    name = entry.text("SECTION")
    if name is None or name.upper() == "NONE":
        return found
    section = (definitions.frame_sections if found.is_frame else definitions.shell_sections)[name]
    if not found.is_frame and any("THICK" in key for key in entry.values):
        raise UnreadableError(f"{entry.title} overwrites the section's thickness")
    heights = [z for _, _, z in found.corners]
    offset = entry.word("CARDINALPOINT") not in ("", "MIDDLE") or any(key.startswith("OFFSET") for key in entry.values)
    return replace(
        found,
        role=Role.PANEL if section.is_wall and max(heights) > min(heights) else found.role,
        section=name,
        material=section.material,
        thickness=section.thickness,
        depth=section.depth,
        angle=entry.number("ANG") or 0.0,
        section_modifiers=section.modifiers,
        object_modifiers=read_modifiers(entry, FRAME_MODIFIERS if found.is_frame else SHELL_MODIFIERS, on_object=True),
        offset=offset and not found.is_frame,
        released=any(word in text.upper() for text in entry.texts("RELEASE") for word in ("M3", "V2", "PIN")),
    )


def _corners(outline: _Outline, storey: str, definitions: Definitions) -> tuple[Point3, ...]:
    number = definitions.storey_numbers.get(storey)
    if number is None:
        raise UnreadableError(f"it is assigned to storey {quote(storey)}, which is not defined")
    corners = []
    for point, below in outline.corners:
        if below > number:
            raise UnreadableError("it reaches below the base")
        x, y, dz = definitions.points[point]
        corners.append((x, y, definitions.storeys[number - below].level - dz))
    return tuple(corners)


def _area_outline(title: str, records: list[Record]) -> _Outline:
    record = only(title, records)
    count, rest = _count(record.field(2), title, record), [unquote(token) for token in record.tokens[3:]]
    is_panel = record.field(1).upper() == "PANEL"
    if count < 3 or not (len(rest) == 2 * count or (len(rest) == count and not is_panel)):
        raise UnreadableError(f"{title} (line {record.span.line}) does not list all its corners")
    below = [_count(text, title, record) for text in rest[count:]] or [0] * count
    return _Outline(Role.PANEL if is_panel else Role.FLOOR, tuple(zip(rest[:count], below, strict=True)))


def _frame_outline(title: str, records: list[Record]) -> _Outline:
    record = only(title, records)
    role = {"BEAM": Role.BEAM, "COLUMN": Role.COLUMN}.get(record.field(1).upper(), Role.BRACE)
    if any("CURVE" in token.upper() for token in record.tokens[5:]):
        raise UnreadableError(f"{title} (line {record.span.line}) is curved")
    return _Outline(role, ((record.field(2), _count(record.field(4), title, record)), (record.field(3), 0)))


def _count(text: str, title: str, record: Record) -> int:
    if not (text.isascii() and text.isdigit() and len(text) < 6):
        raise UnreadableError(f"{title} (line {record.span.line}) lacks a whole number where one is needed")
    return int(text)
