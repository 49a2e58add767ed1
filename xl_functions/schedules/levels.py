"""Storeys as a drawing names them: "L1 to L5, Roof". A range never takes in a storey that might be another's."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from corewall.xl_functions.etabs.tables.labels import label_key, natural_order
from corewall.xl_functions.schedules.member_table import Entry

_NUMBERED = re.compile(r"(\D*)(\d{1,9})(\D*)")
_MOST_RISE = 1.6  # of hu, from one storey to the next: any more, and one between them may have no row


class Level(NamedTuple):
    """A wall's storey has its heights. A beam's has only a name."""

    name: str
    height_above: float | None = None
    hu: float | None = None


def level_of(entry: Entry) -> Level:
    return Level(entry.label("storey"), entry.values.get("height_above"), entry.values.get("hu"))


def upward(level: Level) -> tuple[bool, float, tuple[str, str]]:
    """A key for sorting."""
    return level.height_above is None, -(level.height_above or 0.0), natural_order(level.name)


def _is_next(lower: Level, upper: Level) -> bool:
    first, second = (_NUMBERED.fullmatch(label_key(level.name)) for level in (lower, upper))
    step = int(second[2]) - int(first[2]) if first and second and first.group(1, 3) == second.group(1, 3) else None
    if lower.height_above and upper.height_above and lower.hu:
        return step in (None, 1, -1) and lower.height_above - upper.height_above < _MOST_RISE * lower.hu
    return step == 1


def in_ranges(levels: Iterable[Level], others: Iterable[Level] = ()) -> str:
    """`others` are more storeys of the same member, and a range stops at each."""
    own = {level for level in levels if level.name}
    runs: list[list[Level]] = []
    below = None
    for level in sorted(own.union(others), key=upward):
        if level in own and below in own and _is_next(runs[-1][-1], level):
            runs[-1].append(level)
        elif level in own:
            runs.append([level])
        below = level
    return ", ".join(f"{run[0].name} to {run[-1].name}" if len(run) > 1 else run[0].name for run in runs)


class Members:
    """The rows of a schedule by their member's name, which is under the heading `field`."""

    def __init__(self, entries: Iterable[Entry], field: str) -> None:
        self.field = field
        self.rows = self._by_name(entries)
        self._levels = {key: [level_of(entry) for entry in rows] for key, rows in self.rows.items()}

    def _by_name(self, entries: Iterable[Entry]) -> dict[str, list[Entry]]:
        rows: dict[str, list[Entry]] = {}
        for entry in entries:
            rows.setdefault(label_key(entry.label(self.field)), []).append(entry)
        return rows

    def places(self, entries: Iterable[Entry]) -> list[tuple[str, str]]:
        """Names and their levels, such as ("W1, W2", "L1 to L3")."""
        names: dict[str, list[str]] = {}
        for key, rows in self._by_name(entries).items():
            levels = in_ranges(map(level_of, rows), self._levels[key])
            names.setdefault(levels, []).append(rows[0].label(self.field) or "(no name)")
        return [(", ".join(own), levels) for levels, own in names.items()]

    def in_words(self, entries: Iterable[Entry]) -> str:
        return "; ".join(" at ".join(filter(None, place)) for place in self.places(entries))
