"""How high each wall stands, following it through changes of label. Lengths are in mm."""

from bisect import bisect_left
from collections.abc import Iterator
from typing import NamedTuple

from corewall.xl_functions.etabs.building.drawn.index import Members
from corewall.xl_functions.etabs.tables.labels import MemberKey, member_key
from corewall.xl_functions.etabs.text_model import Pier
from corewall.xl_functions.etabs.text_model.plan import SNAP


class Height(NamedTuple):
    above: float
    whole: float
    storeys_above: int
    ends_here: bool
    goes_on_below: bool  # under another label


class Walls:
    """All the piers of one label have one top, since a schedule takes them as one wall."""

    def __init__(self, piers: Members[Pier]) -> None:
        self._piers, self._levels = piers, [storey.level for storey in piers.storeys]
        self._rows: dict[str, list[MemberKey]] = {}  # from the top down
        self._tops: dict[MemberKey, float | None] = {}
        for key in piers.names:
            higher = self._rows.setdefault(key[1], [])
            self._tops[key] = self._top(key, higher[-1] if higher else None)
            higher.append(key)
        self._feet = {key: self._floor(key) for key in piers.names}
        for key in reversed(piers.names):
            for upper in self._carried(key):
                self._feet[upper] = min(self._feet[upper], self._feet[key])
        self._wall_feet = {label: min(map(self._feet.__getitem__, rows)) for label, rows in self._rows.items()}

    def height(self, key: MemberKey) -> Height | None:
        """None if the wall's top cannot be found."""
        rows, foot = self._rows[key[1]], self._wall_feet[key[1]]
        top, number, pier = self._tops[rows[-1]], self._piers.numbers[key[0]], self._piers.read.get(key)
        if top is None:
            return None
        is_free = pier is not None and not (pier.cross_wall_above or pier.column_above)
        return Height(
            above=top - self._floor(key),
            whole=top - foot,
            storeys_above=bisect_left(self._levels, top - SNAP) - number + 1,
            ends_here=is_free and key == rows[0] and (self._tops[key] or top) <= self._levels[number] + SNAP,
            goes_on_below=foot < self._floor(rows[-1]),
        )

    def remarks(self, key: MemberKey) -> Iterator[str]:
        rows, height, pier = self._rows[key[1]], self.height(key), self._piers.read.get(key)
        if height is None:
            yield "a panel that may stand on it cannot be read, so its height needs input"
            return
        if key == rows[0]:
            if height.storeys_above > 1:
                yield "its wall goes on above under another label or none, and its height is taken to the top of that"
            elif pier and not height.ends_here:
                yield "a cross wall or a column stands on it, so it is not marked as ending there"
        if key == rows[-1]:
            if height.goes_on_below:
                yield (
                    "it stands on a pier of another label, whose shear amplification and hinge zone do not reach it: "
                    "for those to carry on upward, give both one label"
                )
            if self._piers.numbers[rows[0][0]] - self._piers.numbers[key[0]] >= len(rows):
                yield "the label skips storeys, and the wall is taken to run through them"

    def _floor(self, key: MemberKey) -> float:
        return self._levels[self._piers.numbers[key[0]] - 1]

    def _carried(self, key: MemberKey) -> list[MemberKey]:
        pier = self._piers.read.get(key)
        return [upper for names in (pier.carries if pier else ()) if (upper := member_key(*names)) in self._piers.names]

    def _top(self, key: MemberKey, next_up: MemberKey | None) -> float | None:
        pier, level = self._piers.read.get(key), self._levels[self._piers.numbers[key[0]]]
        # A pier that stands on this one within the storey, and is not yet placed, is also found from the floor level.
        tops = [level, *(self._tops.get(upper, level) for upper in self._carried(key))]
        if next_up:
            tops.append(self._tops[next_up])
        if pier and pier.reach is not None:
            tops.append(pier.reach)
        elif not next_up:
            tops.append(None)
        highest = max(top for top in tops if top is not None)
        return highest if None not in tops or highest >= self._levels[-1] - SNAP else None
