"""Writes plain rows of a sheet as XML.

A tower's force table has over a million cells. XlsxWriter takes ten times as long over them, and holds them all.
"""

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache, partial
from itertools import repeat
from operator import is_not
from typing import TypeGuard

from xlsxwriter.utility import xl_col_to_name

from corewall.xl_functions.cells import Cell, Rows
from corewall.xl_functions.hosts.headless.recalculation import AddedRows
from corewall.xl_functions.hosts.headless.xlsx.cell_xml import cell_ending

_ROWS_AT_A_TIME = 2000
_ending = lru_cache(maxsize=10_000)(partial(cell_ending, from_formula=False))


def added_rows(sheet: str, first_row: int, rows: Rows) -> AddedRows:
    """They go before the sheet's last row, which must lie just below them so that the sheet's size is right."""
    columns = [_as_stored(column) for column in zip(*rows, strict=True)]
    return AddedRows(sheet, first_row, columns, lambda: _row_xml(columns, first_row + 1))


def placed_rows(first_row: int, rows: Rows, places: Sequence[int], styles: Sequence[str]) -> Iterator[bytes]:
    """Blocks of rows, with each column at its place and in its format."""
    return _row_xml([_as_stored(column) for column in zip(*rows, strict=True)], first_row + 1, places, styles)


def _as_stored(column: tuple[Cell, ...]) -> list[Cell]:
    kinds = set(map(type, column))
    if kinds == {float} or (kinds == {str} and "" not in column):
        return list(column)
    if kinds == {str}:
        return [cell or None for cell in column]
    return [float(cell) if _is_number(cell) else None if cell is None else str(cell) or None for cell in column]


def _is_number(cell: object) -> TypeGuard[float]:
    return isinstance(cell, float | int) and not isinstance(cell, bool)


def _row_xml(
    columns: list[list[Cell]], first_number: int, places: Sequence[int] = (), styles: Sequence[str] = ()
) -> Iterator[bytes]:
    for start in range(0, len(columns[0]), _ROWS_AT_A_TIME):
        blocks = [column[start : start + _ROWS_AT_A_TIME] for column in columns]
        numbers = map(str, range(first_number + start, first_number + start + len(blocks[0])))
        filled = [(index, cells) for index, cells in enumerate(blocks) if any(map(is_not, cells, repeat(None)))]
        starts = [*(f'<c r="{xl_col_to_name(places[index] if places else index)}' for index, _ in filled), "</row>"]
        # A row is these pieces joined by its number, which leaves no loop to Python.
        pieces: list[Iterable[str]] = [repeat('<row r="'), repeat(f'">{starts[0]}')]
        for (index, cells), following in zip(filled, starts[1:], strict=True):
            style = f'" s="{styles[index]}' if styles and styles[index] != "0" else ""
            pieces.append(_between_addresses(cells, style, following))
        yield "".join(map(str.join, numbers, zip(*pieces, strict=False))).encode()


def _between_addresses(cells: list[Cell], style: str, following: str) -> Iterable[str]:
    distinct = set(cells)
    if 2 * len(distinct) > len(cells) and set(map(type, distinct)) == {float}:
        before, after = f'{style}"><v>', f"</v></c>{following}"
        return [f"{before}{cell!r}{after}" for cell in cells]
    return map({cell: f'{style}"{_ending(cell)}{following}' for cell in distinct}.__getitem__, cells)
