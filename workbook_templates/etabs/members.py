"""Piers and spandrels with their sizes, in the user's units. None marks what the export lacks."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from corewall.core.units import LENGTH, UnitSystem, figure
from corewall.workbook_templates.etabs.records import Columns, Record
from corewall.workbook_templates.etabs.storeys import Storey, rounded
from corewall.xl_functions.etabs.labels import MemberKey, label_key

PIER_COLUMNS = Columns(
    ("Story", "Pier"),
    ("Material",),
    ("Width Bottom", "Width Top", "Thickness Bottom", "Thickness Top", "CG Bottom Z", "CG Top Z"),
    ("# Area Objects", "# Line Objects"),
)
SPANDREL_COLUMNS = Columns(
    ("Story", "Spandrel"), ("Material",), ("Length", "Depth Left", "Depth Right", "Thickness Left", "Thickness Right")
)

_NO_SECTION = "no section properties in the export"
_SIZES_MM = (10.0, 1_000_000.0)
_THICKNESSES_MM = (10.0, 10_000.0)
_SAME_SIZE = 0.999

Names = Mapping[MemberKey, tuple[str, str]]
Sections = Mapping[tuple[str, ...], Record]


@dataclass(frozen=True)
class Pier:
    storey: str
    name: str
    lw: float | None
    tw: float | None
    storey_height: float | None
    height_above: float | None  # from the bottom of this storey to the top of the wall
    wall_height: float | None
    storeys_above: int | None  # of the wall, counting this one
    material: str | None
    shape_known: bool  # it is one area object, so it is the rectangle lw by tw
    remark: str


@dataclass(frozen=True)
class Spandrel:
    storey: str
    name: str
    ln: float | None
    h: float | None
    bw: float | None
    material: str | None
    remark: str


def make_spandrels(names: Names, sections: Sections, units: UnitSystem) -> list[Spandrel]:
    spandrels = []
    for key, (storey, name) in names.items():
        section = sections.get(key)
        remarks = [] if section else [_NO_SECTION]
        ln = _size(section, ("Length",), units, remarks)
        h = _size(section, ("Depth Left", "Depth Right"), units, remarks)
        bw = _size(section, ("Thickness Left", "Thickness Right"), units, remarks)
        spandrels.append(Spandrel(storey, name, ln, h, bw, _material(section), "; ".join(remarks)))
    return spandrels


def make_piers(names: Names, sections: Sections, storeys: Sequence[Storey], units: UnitSystem) -> list[Pier]:
    """A wall is all the piers of one name, from the lowest storey that has it to the highest."""
    places = {label_key(storey.name): place for place, storey in enumerate(storeys)}
    walls: dict[str, list[int | None]] = {}
    for storey_key, name_key in names:
        walls.setdefault(name_key, []).append(places.get(storey_key))
    piers = []
    for key, (storey, name) in names.items():
        section, place = sections.get(key), places.get(key[0])
        remarks = [] if section else [_NO_SECTION]
        lw = _size(section, ("Width Bottom", "Width Top"), units, remarks)
        tw = _size(section, ("Thickness Bottom", "Thickness Top"), units, remarks)
        shape_known = _is_rectangle(section, remarks)
        height = None if place is None else storeys[place].height
        heights = _wall_heights(place, walls[key[1]], storeys, bool(section), remarks)
        piers.append(Pier(storey, name, lw, tw, height, *heights, _material(section), shape_known, "; ".join(remarks)))
    return piers


def _material(section: Record | None) -> str | None:
    return (section.texts["Material"] or None) if section else None


def _size(section: Record | None, columns: tuple[str, ...], units: UnitSystem, remarks: list[str]) -> float | None:
    """The smaller of a size at the member's two ends."""
    if section is None:
        return None
    what, unit = columns[0].split()[0].lower(), units.labels[LENGTH]
    faults = [section.faults[column] for column in columns if column in section.faults]
    if faults or columns[0] not in section.numbers:
        remarks.append(faults[0] if faults else f"{columns[0]} is blank")
        return None
    sizes = sorted(section.numbers[column] for column in columns if column in section.numbers)
    least, most = _THICKNESSES_MM if what == "thickness" else _SIZES_MM
    for size in sizes:
        if not least <= size * units.size(LENGTH) <= most:
            remarks.append(f"the export's {what} of {figure(size)} {unit} cannot be right")
            return None
    if sizes[0] < _SAME_SIZE * sizes[-1]:
        remarks.append(f"{what} varies from {figure(sizes[0])} to {figure(sizes[-1])} {unit}: the smaller is taken")
    return sizes[0]


def _is_rectangle(section: Record | None, remarks: list[str]) -> bool:
    if section is None:
        return False
    areas, lines = section.numbers.get("# Area Objects"), section.numbers.get("# Line Objects", 0)
    if areas == 1 and not lines:
        return True
    made_of = f" ({areas + lines:.0f} objects in ETABS)" if areas is not None else ""
    remarks.append(f"true shape unknown{made_of}: confirm that it is a rectangle")
    return False


def _wall_heights(
    place: int | None, wall: Sequence[int | None], storeys: Sequence[Storey], has_section: bool, remarks: list[str]
) -> tuple[float | None, float | None, int | None]:
    places = [at for at in wall if at is not None]
    if place is None or len(places) < len(wall):
        return None, None, None
    top, foot, own = storeys[min(places)], storeys[max(places)], storeys[place]
    if top.elevation is None or foot.elevation is None or own.elevation is None:
        return None, None, None
    if min(places) > 0 and not has_section:  # people often export the forces of the lower storeys alone
        remarks.append(f"its forces stop at {top.name}, so the wall's height is unknown")
        return None, None, None
    if min(places) > 0:
        remarks.append(f"the wall is taken to end at {top.name}, the highest storey with this label")
    if max(places) - min(places) >= len(places):
        remarks.append("the label skips storeys, and the wall is taken to run through them")
    above, whole = top.elevation - own.elevation + own.height, top.elevation - foot.elevation + foot.height
    return rounded(above), rounded(whole), place - min(places) + 1
