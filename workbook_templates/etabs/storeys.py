"""The storeys of a model, top first."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise

from corewall.core.errors import InputError
from corewall.core.units import LENGTH, UnitSystem, figure
from corewall.workbook_templates.etabs.records import Columns, Record
from corewall.xl_functions.etabs.labels import label_key, listed

STOREY_COLUMNS = Columns(("Name",), ("Tower",), ("Height", "Elevation"))

_HEIGHTS_MM = (50.0, 100_000.0)  # wide, since a model may have a shallow dummy storey at a step in the floor
_LEVEL_TOLERANCE_MM = 5.0


@dataclass(frozen=True)
class Storey:
    name: str
    height: float
    elevation: float | None  # of its top, above the bottom of the lowest storey; None in a model of several towers


def find_storeys(
    defined: Sequence[Record], piers: Iterable[Record], units: UnitSystem, notes: list[str]
) -> list[Storey]:
    """From the table of storeys, or failing that from the levels of the piers."""
    by_piers = _from_pier_levels(piers)
    if not defined:
        if by_piers:
            notes.append(
                "There is no Story Definitions table, so storeys and heights come from the piers' CG Bottom Z and "
                "CG Top Z. Storeys that were not exported are not counted."
            )
        return by_piers
    storeys = _from_definitions(defined, units)
    if len({label_key(record.texts["Tower"]) for record in defined} - {""}) > 1:
        notes.append("The model has several towers, so wall heights and numbers of storeys need input.")
        return [Storey(storey.name, storey.height, None) for storey in storeys]
    levels = {label_key(storey.name): storey.elevation or 0.0 for storey in by_piers}
    with_piers = [storey.name for storey in storeys if label_key(storey.name) in levels]
    for upper, lower in pairwise(with_piers):
        if levels[label_key(upper)] < levels[label_key(lower)] - _LEVEL_TOLERANCE_MM / units.size(LENGTH):
            raise InputError(
                f'the storeys list "{upper}" above "{lower}", but its piers are lower: list the top storey first'
            )
    return storeys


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
    heights = [record.numbers["Height"] for record in records]
    elevations = reversed(list(accumulate(reversed(heights))))
    return [Storey(r.texts["Name"], h, rounded(z)) for r, h, z in zip(records, heights, elevations, strict=True)]


def _from_pier_levels(piers: Iterable[Record]) -> list[Storey]:
    spans: dict[str, tuple[str, float, float]] = {}
    for pier in piers:
        if not {"CG Bottom Z", "CG Top Z"} <= pier.numbers.keys():
            return []
        name, bottom, top = pier.texts["Story"], pier.numbers["CG Bottom Z"], pier.numbers["CG Top Z"]
        name, lowest, highest = spans.get(label_key(name), (name, bottom, top))
        spans[label_key(name)] = name, min(lowest, bottom), max(highest, top)
    base = min((bottom for _, bottom, _ in spans.values()), default=0.0)
    ordered = sorted(spans.values(), key=lambda span: -span[2])
    return [Storey(name, rounded(top - bottom), rounded(top - base)) for name, bottom, top in ordered]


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
