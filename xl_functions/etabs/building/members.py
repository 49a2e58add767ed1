"""Piers and spandrels with their sizes, in the user's units. None marks what the export lacks."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from corewall.core.maths import at_most
from corewall.core.units import ANGLE, LENGTH, UNIT_SIZES, UnitSystem, figure
from corewall.core.walls.legs.plan import Leg
from corewall.xl_functions.etabs.building.heights import Names, Sections, Walls
from corewall.xl_functions.etabs.building.records import Columns, Record
from corewall.xl_functions.etabs.building.storeys import Storey, levels, rounded
from corewall.xl_functions.etabs.tables.labels import MemberKey

PIER_COLUMNS = Columns(
    ("Story", "Pier"),
    ("Material",),
    ("Width Bottom", "Width Top", "Thickness Bottom", "Thickness Top"),
    ("# Area Objects", "# Line Objects", "Axis Angle", *(f"CG {end} {x}" for end in ("Bottom", "Top") for x in "XYZ")),
)
SPANDREL_COLUMNS = Columns(
    ("Story", "Spandrel"), ("Material",), ("Length", "Depth Left", "Depth Right", "Thickness Left", "Thickness Right")
)

UNKNOWN_SHAPE = "true shape unknown"
TURNED_AXES = (
    "its local 2 runs across that of its label's lowest storey, so it would take the shear amplification, du and hinge "
    "zone of the other direction: give it the same axes or a label of its own, or give its Shape to accept that"
)
_NO_SECTION = "no section properties in the export"
_SIZES_MM = (10.0, 1_000_000.0)
_THICKNESSES_MM = (10.0, 10_000.0)
_SAME_SIZE = 0.999


class Position(NamedTuple):
    """Of a pier's local axes in plan."""

    x: float
    y: float
    angle: float  # degrees from global X to local 2


@dataclass(frozen=True)
class Drawn:
    """What only the text model says of a pier."""

    hu: float
    fc: float | None = None
    lightweight: bool = False
    legs: tuple[Leg, ...] = ()  # in local axes; none for a rectangle
    signs_known: bool = True
    position: Position | None = None
    lines: tuple[str | None, str | None] = (None, None)  # along local 2, and along local 3
    goes_on_below: bool = False  # under another label
    doubt: str = ""  # why its shape needs input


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
    ends_here: bool = False  # the export shows that nothing stands on this pier
    drawn: Drawn | None = None
    clear_height: float | None = None  # of a possible wall pier that is lower than its storey


@dataclass(frozen=True)
class Spandrel:
    storey: str
    name: str
    ln: float | None
    h: float | None
    bw: float | None
    material: str | None
    remark: str
    fc: float | None = None
    lightweight: bool = False
    doubt: str = ""  # why a size needs input, though there is a text model


def axis_angle(record: Record | None, units: UnitSystem) -> float | None:
    """In degrees."""
    angle = record.numbers.get("Axis Angle") if record else None
    return None if angle is None else angle * units.size(ANGLE) / UNIT_SIZES[ANGLE]["deg"]


def turned_piers(angles: Mapping[MemberKey, float]) -> set[MemberKey]:
    """A schedule takes x as one direction all the way up a wall. `angles` run from the top down."""
    lowest = {label: angle for (_, label), angle in angles.items()}
    return {key for key, angle in angles.items() if abs(math.remainder(angle - lowest[key[1]], 180)) > 45}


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


def make_piers(
    names: Names, sections: Sections, storeys: Sequence[Storey], defined: bool, units: UnitSystem
) -> list[Pier]:
    """`defined` says that the storeys are those of the whole model, and not just those of the piers exported."""
    walls, piers = Walls(names, sections, storeys, defined, units), []
    turned = turned_piers({key: angle for key in names if (angle := axis_angle(sections.get(key), units)) is not None})
    for key, (storey, name) in names.items():
        section, found = sections.get(key), walls.heights(key)
        remarks = [] if section else [_NO_SECTION]
        lw = _size(section, ("Width Bottom", "Width Top"), units, remarks)
        tw = _size(section, ("Thickness Bottom", "Thickness Top"), units, remarks)
        shape_known = _is_rectangle(section, remarks) and key not in turned
        if key in turned:
            remarks.append(TURNED_AXES)
        heights = found.storey, found.above, found.whole, found.storeys_above
        remark = "; ".join([*remarks, *found.remarks])
        pier = Pier(storey, name, lw, tw, *heights, _material(section), shape_known, remark, found.ends_here)
        piers.append(replace(pier, clear_height=_clear_height(pier, section)))
    return piers


def _clear_height(pier: Pier, section: Record | None) -> float | None:
    """A wall pier's design shear is 2 Mpr over this, so the storey's height would understate it."""
    span = levels(section)
    if not (span and pier.lw and pier.tw and pier.storey_height and at_most(pier.lw, 6 * pier.tw)):
        return None
    own = rounded(span[1] - span[0])
    return own if 0 < own < _SAME_SIZE * pier.storey_height else None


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
    if areas == 1 and not lines and "# Line Objects" not in section.faults:
        return True
    made_of = f" ({areas + lines:.0f} objects in ETABS)" if areas is not None else ""
    remarks.append(
        f"{UNKNOWN_SHAPE}{made_of}: confirm that it is a rectangle, since for an L, a C or a pier with an opening "
        "ETABS's thickness is area over extent, and using it overstates the shear strength"
    )
    return False
