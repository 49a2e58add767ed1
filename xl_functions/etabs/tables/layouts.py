"""The ETABS tables that we understand, and what each version calls their columns."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal, NamedTuple

from corewall.core.units import ANGLE, FORCE, LENGTH, MOMENT, Kind
from corewall.xl_functions.arguments.typed_text import find_unit, name_key, tidy

Member = Literal["Pier", "Spandrel"]

_SIDES = ("Bottom", "Top", "Left", "Right")
COLUMN_KINDS: dict[str, Kind] = {
    **dict.fromkeys(("P", "V2", "V3"), FORCE),
    **dict.fromkeys(("T", "M2", "M3"), MOMENT),
    **dict.fromkeys(("Length", "Height", "Elevation", "Splice Height", "Station"), LENGTH),
    **{f"{size} {side}": LENGTH for size in ("Width", "Thickness", "Depth") for side in _SIDES},
    **{f"CG {side} {axis}": LENGTH for side in _SIDES for axis in "XYZ"},
    "Axis Angle": ANGLE,
}

# Each column under today's name, then the names that other versions give it, the likeliest first.
_OTHER_NAMES: dict[str, tuple[str, ...]] = {
    "Story": ("Storey", "Story Name", "Storey Name", "Story ID", "Story Names", "Story Label", "Level", "Floor"),
    **{
        member: tuple(member + ending for ending in (" Label", " Name", " ID", " Names", " No", "s"))
        for member in ("Pier", "Spandrel")
    },
    "Output Case": (
        *("Load Case/Combo", "Case/Combo", "Load Case", "Load Combo", "Combo", "Load", "Case"),
        *("Load Case/Combination", "Load Combination", "Combination", "Load Cases", "Case Name", "Combo Name"),
        *("Load Case Name", "Output Case Name", "Case ID", "Load Comb"),
    ),
    "Case Type": ("Load Case Type", "Output Case Type"),
    "Step Type": ("Max/Min",),
    "Step Number": ("Step", "Step Num", "Step Label", "Step No"),
    "Location": ("Loc", "Locations", "Position", "Top/Bottom", "Left/Right"),
    "Name": (),
    "Tower": (),
    "Master Story": ("Is Master Story", "Is Master"),
    "Material": ("Mat Prop",),
    **{
        f"# {kind} Objects": (f"Number of {kind} Objects", f"Num {kind} Obj", f"Num {kind} Objs", f"Num {kind} Objects")
        for kind in ("Area", "Line")
    },
    **dict.fromkeys(COLUMN_KINDS, ()),
    "P": ("Axial", "Axial Force"),
    **{column: (column + column[1],) for column in ("V2", "V3", "M2", "M3")},
    "Width Bottom": ("Width Bot",),
    "Thickness Bottom": ("Thick Bot", "Thickness Bot", "Thick Bottom"),
    **{f"Thickness {side}": (f"Thick {side}",) for side in _SIDES[1:]},
    **{f"CG Bottom {axis}": (f"CG Bot {axis}",) for axis in "XYZ"},
    "Height": ("Story Height", "Storey Height", "Story Heights"),
    "Elevation": ("Story Elevation", "Storey Elevation", "Story Elevations"),
}
_SPELLINGS = {
    name_key(spelling): (column, rank, tidy(spelling))
    for column, others in _OTHER_NAMES.items()
    for rank, spelling in enumerate((column, *others))
}
_WITH_UNIT = re.compile(r"(.+?) ?[(\[](.+)[)\]]|(.+?),? (\S+)")
_LONGEST_HEADING = 60


@dataclass(frozen=True)
class Layout:
    titles: tuple[str, ...]
    member: str  # the column that names the subject of a row
    required: tuple[str, ...]

    @property
    def title(self) -> str:
        return self.titles[0]


def _forces(member: Member) -> Layout:
    return Layout((f"{member} Forces",), member, ("Story", member, "Output Case", "Location", "P", "V2", "M3"))


FORCES: dict[Member, Layout] = {"Pier": _forces("Pier"), "Spandrel": _forces("Spandrel")}
PIER_SECTIONS = Layout(("Pier Section Properties",), "Pier", ("Story", "Pier", "Width Bottom", "Thickness Bottom"))
SPANDREL_SECTIONS = Layout(
    ("Spandrel Section Properties",), "Spandrel", ("Story", "Spandrel", "Length", "Depth Left", "Thickness Left")
)
STOREYS = Layout(("Story Definitions", "Story Data", "Storey Definitions", "Storey Data"), "Name", ("Name", "Height"))
LAYOUTS = (*FORCES.values(), PIER_SECTIONS, SPANDREL_SECTIONS, STOREYS)


class Heading(NamedTuple):
    column: str
    unit: str  # if the heading carries one, as in "P (kN)"
    rank: tuple[bool, int, bool]  # of two headings for one column, the lower is ETABS's own


@lru_cache(maxsize=4096)
def read_heading(text: str) -> Heading | None:
    if len(text) > _LONGEST_HEADING:
        return None
    text = tidy(text)
    if text.startswith("-") or text.endswith(("-", "'")):  # a helper column such as "-P"
        return None
    if known := _SPELLINGS.get(name_key(text)):
        return Heading(known[0], "", (False, known[1], text != known[2]))
    if (match := _WITH_UNIT.fullmatch(text)) and (known := _SPELLINGS.get(name_key(match[1] or match[3]))):
        kind = COLUMN_KINDS.get(known[0])
        if kind and (unit := find_unit(match[2] or match[4], kind)):
            return Heading(known[0], unit, (True, known[1], False))
    return None


def layout_titled(title: str) -> Layout | None:
    return next((layout for layout in LAYOUTS if name_key(title) in map(name_key, layout.titles)), None)


def layout_in_title(title: str) -> Layout | None:
    """As in "Pier Forces, tower A", but also in ETABS's own "Tower and Base Story Definitions"."""
    key = name_key(title)
    return next((layout for layout in LAYOUTS if any(name_key(known) in key for known in layout.titles)), None)


def columns_headed(row: Iterable[object]) -> set[str]:
    return {heading.column for cell in row if isinstance(cell, str) and (heading := read_heading(cell))}


def layout_headed(row: Iterable[object]) -> Layout | None:
    """The layout of which `row` is the headings, even if a column is missing."""
    columns = columns_headed(row)
    for layout in LAYOUTS[:-1]:
        if layout.member in columns and len(columns.intersection(layout.required)) > len(layout.required) / 2:
            return layout
    names_storeys = "Story" in columns or ("Name" in columns and columns & {"Tower", "Elevation", "Master Story"})
    return STOREYS if "Height" in columns and names_storeys and not columns & {"Pier", "Spandrel"} else None
