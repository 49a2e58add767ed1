"""A block of a new workbook of which the draft holds only the rim.

Writing a tower's schedule cell by cell, only to read it back and write it again, would take a tenth of the whole time.
"""

from collections.abc import Iterator
from typing import NamedTuple

from corewall.xl_functions.cells import Cell
from corewall.xl_functions.hosts.headless.grid.addresses import Area


class Frame(NamedTuple):
    """The rim is the first two rows, the last row and the two side columns. A cell inside takes the format of the
    second row. `typed` holds the columns inside. With none, the formula in the first cell fills the whole area."""

    sheet: str
    area: Area
    typed: list[list[Cell]] | None = None

    @property
    def inside(self) -> Area:
        top, left, bottom, right = self.area
        return Area.at(top + 2, left + 1, max(0, bottom - top - 3), max(0, right - left - 2))

    def rim(self) -> Iterator[tuple[int, int]]:
        (top, left, bottom, right), inside = self.area, self.inside
        for row in range(top, bottom):
            hollow = inside.size and inside.top <= row < inside.bottom
            yield from ((row, column) for column in ((left, right - 1) if hollow else range(left, right)))
