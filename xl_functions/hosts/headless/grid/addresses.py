"""Rectangles of cells, and their A1 notation."""

import re
from functools import cache
from typing import NamedTuple

from corewall.xl_functions.support.workbook_files import MAX_COLUMNS, MAX_ROWS

_CORNER = re.compile(r"(?:(\$?)([A-Za-z]{1,3}))?(?:(\$?)([0-9]{1,7}))?")
_PLAIN_SHEET_NAME = re.compile(r"(?![A-Za-z]{1,3}\d+$|[RrCc]$)[A-Za-z_]\w*")


class Area(NamedTuple):
    """Counted from 0. As in a slice, `bottom` and `right` lie just outside."""

    top: int
    left: int
    bottom: int
    right: int

    @classmethod
    def at(cls, row: int, column: int, height: int = 1, width: int = 1) -> "Area":
        return cls(row, column, row + height, column + width)

    @property
    def height(self) -> int:
        return self.bottom - self.top

    @property
    def width(self) -> int:
        return self.right - self.left

    @property
    def size(self) -> int:
        return (self.bottom - self.top) * (self.right - self.left)

    @property
    def fits_sheet(self) -> bool:
        return 0 <= self.top < self.bottom <= MAX_ROWS and 0 <= self.left < self.right <= MAX_COLUMNS

    def overlap(self, other: "Area") -> "Area | None":
        area = Area(*map(max, self[:2], other[:2]), *map(min, self[2:], other[2:]))
        return area if area.fits_sheet else None

    def spanning(self, other: "Area") -> "Area":
        return Area(*map(min, self[:2], other[:2]), *map(max, self[2:], other[2:]))

    def text(self, mark: str = "") -> str:
        """With "$" as the mark, the address is absolute."""
        first = f"{mark}{column_letters(self.left)}{mark}{self.top + 1}"
        return first if self.size == 1 else f"{first}:{mark}{column_letters(self.right - 1)}{mark}{self.bottom}"


@cache
def column_letters(column: int) -> str:
    return (column_letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)


@cache
def column_index(letters: str) -> int:
    return (column_index(letters[:-1]) + 1) * 26 + ord(letters[-1].upper()) - ord("A") if letters else -1


def read_area(text: str) -> Area | None:
    """The area of "B2", "$A$1:C9", "A:C" or "2:5". None for any other text."""
    corners = _corners(text)
    if corners is None:
        return None
    rows = [int(corner[4]) - 1 for corner in corners] if corners[0][4] else [0, MAX_ROWS - 1]
    columns = [column_index(corner[2]) for corner in corners] if corners[0][2] else [0, MAX_COLUMNS - 1]
    area = Area(min(rows), min(columns), max(rows) + 1, max(columns) + 1)
    return area if area.fits_sheet else None


def moved(text: str, down: int, across: int) -> str:
    """An address as it reads when its formula is copied. It wraps at the sheet's edges, as defined names rely on."""
    if not (down or across) or read_area(text) is None:
        return text
    parts = []
    for corner in _corners(text) or ():
        column_mark, letters, row_mark, digits = corner.groups("")
        if letters and not column_mark:
            letters = column_letters((column_index(letters) + across) % MAX_COLUMNS)
        if digits and not row_mark:
            digits = str((int(digits) - 1 + down) % MAX_ROWS + 1)
        parts.append(column_mark + letters + row_mark + digits)
    return ":".join(parts)


def _corners(text: str) -> list[re.Match[str]] | None:
    parts = text.split(":")
    corners = [corner for part in parts if part and (corner := _CORNER.fullmatch(part))]
    forms = {(bool(corner[2]), bool(corner[4])) for corner in corners}
    complete = len(corners) == len(parts) and len(forms) == 1
    return corners if complete and (len(corners) > 1 or forms == {(True, True)}) else None


def full_address(sheet_name: str, area: Area, mark: str = "") -> str:
    quoted = sheet_name if _PLAIN_SHEET_NAME.fullmatch(sheet_name) else "'" + sheet_name.replace("'", "''") + "'"
    return f"{quoted}!{area.text(mark)}"
