"""Writes the cells inside a frame, as the blocks of its sheet's XML pass by."""

import re
from functools import lru_cache, partial

from corewall.xl_functions.hosts.headless.grid.addresses import column_letters
from corewall.xl_functions.hosts.headless.grid.frames import Frame
from corewall.xl_functions.hosts.headless.grid.sheets import Sheet
from corewall.xl_functions.hosts.headless.xlsx.cell_xml import cell_ending

_STYLE = re.compile(r'[^>]*?( s="[0-9]+")')


class FrameWriter:
    def __init__(self, sheet: Sheet, frame: Frame, from_formula: bool) -> None:
        inside = frame.inside
        self._letters = [column_letters(column) for column in range(frame.area.left, frame.area.right)]
        self._ending = lru_cache(maxsize=None, typed=True)(partial(cell_ending, from_formula=from_formula))
        self._rows = dict(enumerate(sheet.rows(inside), inside.top + 1))  # by the number that the XML gives them
        self._pattern_row = inside.top
        self._row_xml = ""

    def filled(self, block: str) -> str:
        self._row_xml = self._row_xml or self._pattern(block)
        pieces, done = [], 0
        for number in list(self._rows):
            if (at := block.find(f'<c r="{self._letters[-1]}{number}"', done)) < 0:
                break
            if not block.startswith(f'<c r="{self._letters[0]}{number}"', block.rfind("<c ", done, at)):
                raise AssertionError(f"row {number} of the draft has a cell inside a frame")
            pieces += [block[done:at], self._row_xml.format(number, *map(self._ending, self._rows.pop(number)))]
            done = at
        return "".join([*pieces, block[done:]])

    def _pattern(self, block: str) -> str:
        """A row's cells, with places for its number and their endings. Empty until the second row has come."""
        cells = []
        for place, letters in enumerate(self._letters[1:-1], 1):
            if (at := block.find(f'<c r="{letters}{self._pattern_row}"')) < 0:
                return ""
            style = _STYLE.match(block, at)
            cells.append(f'<c r="{letters}{{0}}"{style[1] if style else ""}{{{place}}}')
        return "".join(cells)
