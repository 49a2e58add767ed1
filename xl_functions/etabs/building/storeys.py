"""The storeys of a model, top first."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise
from typing import NamedTuple

from corewall.core.errors import InputError
from corewall.core.units import LENGTH, UnitSystem, figure
from corewall.xl_functions.etabs.building.records import Columns, Record
from corewall.xl_functions.etabs.tables.labels import label_key, listed

STOREY_COLUMNS = Columns(("Name",), ("Tower",), ("Height",), ("Elevation",))

_HEIGHTS_MM = (50.0, 100_000.0)  # wide, since a model may have a shallow dummy storey at a step in the floor
LEVEL_TOLERANCE_MM = 20.0
_ROOM_FOR_A_STOREY_MM = 2200.0
_DOOR_MM = (1800.0, 2500.0)
_NUMBERED_UPWARD = re.compile(r"(?:store?y|level|floor|lvl|l|f|piso|nivel|)[ _-]?(\d+)f?")
_NEED_INPUT = "so wall heights and numbers of storeys need input"


@dataclass(frozen=True)
class Storey:
    name: str
    height: float | None
    elevation: float | None  # of its top, above the bottom of the lowest storey; None if the storeys do not stack


class _Span(NamedTuple):
    name: str
    bottom: float
    top: float


def levels(pier: Record | None) -> tuple[float, float] | None:
    """Of its bottom and its top."""
    if pier is None or not {"CG Bottom Z", "CG Top Z"} <= pier.numbers.keys():
        return None
    return pier.numbers["CG Bottom Z"], pier.numbers["CG Top Z"]


def find_storeys(
    defined: Sequence[Record], piers: Iterable[Record], units: UnitSystem, notes: list[str]
) -> list[Storey]:
    """From the table of storeys, or failing that from the levels of the piers."""
    spans, tolerance = _spans(piers), LEVEL_TOLERANCE_MM / units.size(LENGTH)
    if not defined:
        return _from_pier_levels(spans, units, notes) if spans else []
    storeys = _from_definitions(defined, units)
    if len({label_key(record.texts["Tower"]) for record in defined} - {""}) > 1:
        doubt = "The model has several towers"
    else:
        tops = {label_key(span.name): span.top for span in spans}
        with_piers = [storey.name for storey in storeys if label_key(storey.name) in tops]
        for upper, lower in pairwise(with_piers):
            if tops[label_key(upper)] < tops[label_key(lower)] - tolerance:
                raise InputError(
                    f'the storeys list "{upper}" above "{lower}", but its piers are lower: list the top storey first'
                )
        doubt = _doubt(storeys, defined, len(with_piers) > 1, tolerance)
    if doubt:
        notes.append(f"{doubt}, {_NEED_INPUT}.")
        return [Storey(storey.name, storey.height, None) for storey in storeys]
    return storeys


def _doubt(storeys: Sequence[Storey], defined: Sequence[Record], order_shown: bool, tolerance: float) -> str:
    """Why the storeys may not stand one on another as listed, or ""."""
    given = {record.texts["Name"]: record.numbers.get("Elevation") for record in defined}
    bases = [z - (storey.elevation or 0.0) for storey in storeys if (z := given[storey.name]) is not None]
    if bases and max(bases) - min(bases) > tolerance:
        return "The storeys' elevations contradict their heights"
    if order_shown or len(bases) > 1:
        return ""
    numbers = [int(match[1]) for storey in storeys if (match := _NUMBERED_UPWARD.fullmatch(label_key(storey.name)))]
    if any(upper < lower for upper, lower in pairwise(numbers)):
        return "By their numbers, the storeys are not listed from the top down"
    return ""


def _from_definitions(records: Sequence[Record], units: UnitSystem) -> list[Storey]:
    if all("Elevation" in record.numbers for record in records):
        records = sorted(records, key=lambda record: -record.numbers["Elevation"])
    if not records[-1].numbers.get("Height") and "Height" not in records[-1].faults:
        base, records = records[-1], records[:-1]
        if "Height" not in base.numbers and "Elevation" not in base.numbers and label_key(base.texts["Name"]) != "base":
            raise InputError(f"{base.where}: Height is blank")
    for record in records:
        if "Height" not in record.numbers:
            raise InputError(f"{record.where}: {record.faults.get('Height', 'Height is blank')}")
        if not _HEIGHTS_MM[0] <= record.numbers["Height"] * units.size(LENGTH) <= _HEIGHTS_MM[1]:
            height = f"{figure(record.numbers['Height'])} {units.labels[LENGTH]}"
            raise InputError(f"{record.where}: a storey cannot be {height} high. Check the value and its unit")
    return _stacked([record.texts["Name"] for record in records], [record.numbers["Height"] for record in records])


def _spans(piers: Iterable[Record]) -> list[_Span]:
    """The levels between which each storey has piers, top first."""
    spans: dict[str, _Span] = {}
    for pier in piers:
        if found := levels(pier):
            own = _Span(pier.texts["Story"], *found)
            known = spans.get(label_key(own.name), own)
            spans[label_key(own.name)] = _Span(known.name, min(known.bottom, own.bottom), max(known.top, own.top))
    return sorted(spans.values(), key=lambda span: (-span.top, span.name))


def _from_pier_levels(spans: Sequence[_Span], units: UnitSystem, notes: list[str]) -> list[Storey]:
    """A pier beside a door or a window is shorter than its storey, so storeys are measured from bottom to bottom."""
    mm, lack = units.size(LENGTH), "There is no Story Definitions table"
    gaps = [(upper.bottom - lower.top) * mm for upper, lower in pairwise(spans)]
    heights = [spans[0].top - spans[0].bottom, *(upper.bottom - lower.bottom for upper, lower in pairwise(spans))]
    if not all(-LEVEL_TOLERANCE_MM <= gap < _ROOM_FOR_A_STOREY_MM for gap in gaps) or not all(
        _HEIGHTS_MM[0] <= height * mm <= _HEIGHTS_MM[1] for height in heights
    ):
        notes.append(f"{lack}, and the piers' levels overlap or leave room for other storeys, {_NEED_INPUT}.")
        return [Storey(span.name, None, None) for span in spans]
    door_high = _DOOR_MM[0] <= heights[0] * mm <= _DOOR_MM[1]
    if door_high and not gaps:
        notes.append(f"{lack}, and the piers may stop at the head of a door, {_NEED_INPUT}.")
        return [Storey(spans[0].name, None, None)]
    notes.append(
        f"{lack}, so storeys and heights come from the piers' CG Bottom Z and CG Top Z. "
        "Storeys that were not exported are not counted."
    )
    short_piers = max(gaps, default=0.0) > LEVEL_TOLERANCE_MM or door_high
    if gaps and short_piers and heights[0] < heights[1]:
        heights[0] = heights[1]
        notes.append(f"The piers of {spans[0].name} may stop short of its top: it is taken as high as {spans[1].name}.")
    return _stacked([span.name for span in spans], list(map(rounded, heights)))


def _stacked(names: Sequence[str], heights: Sequence[float]) -> list[Storey]:
    elevations = reversed(list(accumulate(reversed(heights))))
    return [Storey(name, h, rounded(z)) for name, h, z in zip(names, heights, elevations, strict=True)]


def rounded(length: float) -> float:
    """Without the noise that sums and differences leave."""
    return round(length, 6)


def storey_order(storeys: Sequence[Storey], tables: Iterable[Iterable[str]], notes: list[str]) -> dict[str, int]:
    """The place of each storey, by its key. One that only `tables` name goes beside its neighbours there."""
    order = [label_key(storey.name) for storey in storeys]
    known, undefined = set(order), []
    for names in tables:
        waiting: list[str] = []
        for key, name in {label_key(name): name for name in dict.fromkeys(names)}.items():
            if key not in known:
                waiting.append(key)
                undefined.append(name)
            elif waiting:
                at = order.index(key)
                order[at:at], waiting = waiting, []
        order += waiting
        known.update(order)
    if storeys and undefined:
        notes.append(f"The export gives no height for some storeys, so wall heights need input: {listed(undefined)}.")
    return {key: place for place, key in enumerate(order)}
