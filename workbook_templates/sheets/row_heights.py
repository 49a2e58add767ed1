"""How tall a schedule's rows must be to show their wrapped results. A row does not grow when a formula's text does."""

import textwrap
from collections.abc import Mapping
from functools import lru_cache
from typing import NamedTuple

from corewall.xl_functions.cells import Rows

WRAPPED_RESULTS = (
    "Governing check", "Combination", "Remark", "Clause", "Evidence", "Layout", "Vertical bars", "Horizontal bars",
    "Mark", "Zones",
)  # fmt: skip
LINE, USUAL_LINES, _MOST_LINES = 12.5, 2, 32  # points, for type of 9; Excel allows a row 409
_LETTERS_TO_A_UNIT = 1.15  # of a column's width, on the low side


class WrappedRows(NamedTuple):
    sheet: str
    rows: range
    widths: Mapping[int, float]  # by column

    def heights(self, values: Rows) -> dict[int, float]:
        """In points, of the rows that need more than the usual."""
        found = {}
        for row in self.rows:
            texts = ((values[row][at], width) for at, width in self.widths.items() if at < len(values[row]))
            lines = max((_lines(text, width) for text, width in texts if isinstance(text, str)), default=0)
            if lines > USUAL_LINES:
                found[row] = LINE * min(lines, _MOST_LINES)
        return found


@lru_cache(maxsize=4096)
def _lines(text: str, width: float) -> int:
    letters = max(int((width - 1.5) * _LETTERS_TO_A_UNIT), 1)  # less the indent
    return 1 if len(text) <= letters else len(textwrap.wrap(text, letters))
