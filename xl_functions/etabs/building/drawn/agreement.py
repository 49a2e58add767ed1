"""Whether a text model is the one that an export came from."""

import math
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from corewall.core.errors import InputError
from corewall.core.units import FOOT, INCH, LENGTH, UnitSystem, figure
from corewall.xl_functions.etabs.building.drawn.index import Members
from corewall.xl_functions.etabs.building.heights import Names, Sections
from corewall.xl_functions.etabs.building.records import Record
from corewall.xl_functions.etabs.building.storeys import LEVEL_TOLERANCE_MM
from corewall.xl_functions.etabs.tables.labels import counted, label_key
from corewall.xl_functions.etabs.tables.layouts import COLUMN_KINDS
from corewall.xl_functions.etabs.text_model import (
    Pier,
    Spandrel,
    TabulatedSection,
    TextModel,
    pier_mismatches,
    spandrel_mismatches,
)
from corewall.xl_functions.etabs.text_model.comparison import ROUNDING

_COARSE_STEPS_MM = (10.0, FOOT / 100, INCH / 10)  # to which people set ETABS to round its tables
_MOST_NAMED = 3


def refuse_any(differences: Sequence[str]) -> None:
    if differences:
        rest = len(differences) - _MOST_NAMED
        more = f"; and {counted(rest, 'more difference')}" if rest > 0 else ""
        raise InputError(
            f"the model does not match the export: {'; '.join(differences[:_MOST_NAMED])}{more}. "
            "Export the model and the tables from one analysis"
        )


def absent(members: Members[Any], exported: Names) -> Iterator[str]:
    for key, (storey, name) in exported.items():
        if key not in members.names:
            lacking = "it" if members.numbers.get(key[0]) else "that storey"
            yield f'the export has {members.kind} "{name}" at "{storey}", and the model lacks {lacking}'


def storey_differences(model: TextModel, defined: Sections, units: UnitSystem) -> Iterator[str]:
    heights = {label_key(storey.name): storey.height / units.size(LENGTH) for storey in model.storeys}
    for (key,), record in defined.items():
        name, height = record.texts["Name"], record.numbers.get("Height")
        if height and key not in heights:
            yield f'the export has storey "{name}", and the model lacks it'
        elif height and abs(height - heights[key]) * units.size(LENGTH) > LEVEL_TOLERANCE_MM:
            ours, theirs = (f"{figure(value)} {units.labels[LENGTH]}" for value in (heights[key], height))
            yield f'storey "{name}" is {ours} high in the model, but {theirs} in the table'


class SectionTable:
    def __init__(self, records: Sections, units: UnitSystem) -> None:
        self.records, self._units = records, units
        columns = {c for record in records.values() for c in record.numbers if COLUMN_KINDS.get(c) is LENGTH}
        steps = [_step([mm for r in records.values() for mm in self._lengths(r, [column])]) for column in columns]
        self._rounding = max([ROUNDING, *(step / 2 + 0.1 for step in steps)])

    def pier_differences(self, pier: Pier, record: Record, angle: float | None) -> tuple[str, ...]:
        ends = []
        for end in ("Bottom", "Top"):
            sizes = self._lengths(record, [f"Width {end}", f"Thickness {end}"])
            centroid = self._lengths(record, [f"CG {end} {axis}" for axis in "XYZ"])
            ends.append(TabulatedSection(sizes[0], sizes[1], centroid) if len(sizes) == 2 else None)
        material = _other_material(record, pier.materials)
        return pier_mismatches(
            pier, ends[0], ends[1], angle, material=material, rounding=self._rounding, units=self._units
        )

    def spandrel_differences(self, spandrel: Spandrel, record: Record) -> tuple[str, ...]:
        sizes = self._lengths(record, ["Length", "Depth Left", "Thickness Left"])
        if len(sizes) < 3 or len(spandrel.beams) > 1:
            return ()
        material = _other_material(record, spandrel.beams[0].materials)
        return spandrel_mismatches(
            spandrel, sizes[0], sizes[1], sizes[2], material=material, rounding=self._rounding, units=self._units
        )

    def _lengths(self, record: Record, columns: Sequence[str]) -> list[float]:
        """In mm, as far as the first that the row lacks."""
        found = []
        for column in columns:
            if column not in record.numbers:
                break
            found.append(record.numbers[column] * self._units.size(LENGTH))
        return found


def _step(lengths: Sequence[float]) -> float:
    """The coarsest rounding that a column may have had."""
    for step in _COARSE_STEPS_MM:
        if all(abs(math.remainder(length, step)) < 1e-4 for length in lengths):
            return step
    return 0.0


def _other_material(record: Record, materials: Iterable[str]) -> str | None:
    name = record.texts["Material"]
    return name if name and label_key(name) not in map(label_key, materials) else None
