"""Writes plain rows of a sheet as XML.

A tower's force table has over a million cells. XlsxWriter takes ten times as long over them, and holds them all.
"""

from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from html import escape
from itertools import chain, repeat
from typing import TypeGuard

from xlsxwriter.utility import xl_col_to_name

from corewall.xl_functions.cells import Cell, Rows
from corewall.xl_functions.hosts.headless.recalculation import AddedRows
from corewall.xl_functions.hosts.headless.xlsx.package import escaped

_ROWS_AT_A_TIME = 2000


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
    @cache
    def after_address(cell: Cell) -> str:
        if not isinstance(cell, str):
            return '"/>' if cell is None else f'"><v>{cell!r}</v></c>'
        space = ' xml:space="preserve"' if cell != cell.strip() else ""
        return f'" t="inlineStr"><is><t{space}>{escape(escaped(cell), quote=False)}</t></is></c>'

    for start in range(0, len(columns[0]), _ROWS_AT_A_TIME):
        blocks = [column[start : start + _ROWS_AT_A_TIME] for column in columns]
        numbers = list(map(str, range(first_number + start, first_number + start + len(blocks[0]))))
        # Each row takes one piece from each of these, which leaves no loop to Python.
        pieces: list[Iterable[str]] = [repeat('<row r="'), numbers]
        closing = '">'  # of what came before
        for index, cells in enumerate(blocks):
            if (kinds := set(map(type, cells))) == {type(None)}:
                continue
            pieces += [repeat(f'{closing}<c r="{xl_col_to_name(places[index] if places else index)}'), numbers]
            style = f'" s="{styles[index]}' if styles and styles[index] != "0" else ""
            if kinds == {float}:
                pieces += [repeat(f'{style}"><v>'), map(repr, cells)]
                closing = "</v></c>"
            else:
                pieces += [repeat(style), map(after_address, cells)] if style else [map(after_address, cells)]
                closing = ""
        yield "".join(chain.from_iterable(zip(*pieces, repeat(f"{closing}</row>"), strict=False))).encode()
