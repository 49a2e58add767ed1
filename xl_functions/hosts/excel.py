"""Excel's end of the registry: the add-in's VBA reaches `evaluate` through xlwings' CallUDF.

Excel's numbers always cross COM as floats, so in both directions an integer stands for an error value. No text is
ever special.
"""

import atexit
import importlib
import os
import sys
from collections.abc import Callable
from itertools import chain
from typing import Any, TypeVar, cast

from corewall.core.recent import Recent
from corewall.xl_functions.cells import Cell, CellError, Result, Rows, is_range
from corewall.xl_functions.dispatch import call
from corewall.xl_functions.registry import stamp_positions
from corewall.xl_functions.support.stamps import Stamped

_F = TypeVar("_F", bound=Callable[..., Any])

# The numbers that VBA's CVErr takes.
ERROR_NUMBERS = {
    "#NULL!": 2000, "#DIV/0!": 2007, "#VALUE!": 2015, "#REF!": 2023, "#NAME?": 2029, "#NUM!": 2036, "#N/A": 2042,
    "#GETTING_DATA": 2043, "#SPILL!": 2045, "#CONNECT!": 2046, "#BLOCKED!": 2047, "#UNKNOWN!": 2048, "#FIELD!": 2049,
    "#CALC!": 2050,
}  # fmt: skip
# COM delivers CVErr(n) as this plus n.
_COM_ERROR_BASE = 0x800A0000 - 2**32
_ERRORS = {_COM_ERROR_BASE + number: CellError(code) for code, number in ERROR_NUMBERS.items()}

# One longer text turns a whole VBA array into #VALUE!, unless the array is declared to hold nothing but text.
LONGEST_TEXT_IN_TABLE = 255
_CUT = " [cut short]"

# Force tables under their stamps, which are worked out here from their cells. The room is in cells: a tower's piers
# and spandrels take 2.5 million.
STAMPED_TABLES = Recent[Stamped](4_000_000)
UNKNOWN_STAMP = 0  # no error value has this number

_UNUSED_BY_US = ("pandas", "polars", "matplotlib", "plotly", "PIL", "xlwings.pro")


def _import_xlwings() -> Any:
    """xlwings imports every optional package that it finds, which would take most of our start-up."""
    hidden = [name for name in _UNUSED_BY_US if name not in sys.modules]
    sys.modules.update(cast(Any, dict.fromkeys(hidden)))  # None there makes an import fail
    try:
        module = importlib.import_module("xlwings")
    finally:
        for name in hidden:
            del sys.modules[name]
    if "xlwings._xlwindows" in sys.modules:
        # Its exit hook ends every Excel process that it cannot attach to, unsaved work and all.
        atexit.unregister(sys.modules["xlwings._xlwindows"].cleanup)
    return module


xlwings = _import_xlwings()


def called_from_vba(function: _F) -> _F:
    """Let CallUDF reach a function of `*given`, with no conversion either way. Return `[[value]]`: it unwraps that."""
    return cast(_F, xlwings.ret("raw")(xlwings.arg("given", "raw")(xlwings.func(function))))


# While the ribbon asks why a cell was refused: the results of recalculating it.
watched: list[list[Result]] = []


@called_from_vba
def evaluate(*given: Any) -> list[list[object]]:
    """`given` is a function's name and then its arguments."""
    name, cells = given[0], [_from_excel(value) for value in given[1:]]
    if (at := _stamped_position(name, cells)) is not None:
        table = cells[at] = Stamped(cast(Rows, cells[at]))
        STAMPED_TABLES.put(table.stamp, table, len(table) * len(table[0]))
    return _answer(name, cells)


@called_from_vba
def evaluate_by_stamp(*given: Any) -> list[list[object]]:
    """As `evaluate`, for a schedule whose forces were left out. If we do not hold them, VBA sends them after all."""
    name, cells = given[0], [_from_excel(value) for value in given[1:]]
    forces, stamp = cast(tuple[int, int], stamp_positions(name))
    cells[forces] = STAMPED_TABLES.get(cells[stamp])
    return [[UNKNOWN_STAMP]] if cells[forces] is None else _answer(name, cells)


def _stamped_position(name: str, cells: list[object]) -> int | None:
    """Of a range that may be asked for by its stamp."""
    at = 0 if name == "RC_TABLE_STAMP" else None
    if (positions := stamp_positions(name)) and len(cells) > positions[1] and isinstance(cells[positions[1]], str):
        at = positions[0]
    return at if at is not None and at < len(cells) and is_range(cells[at]) and cells[at] else None


def _answer(name: str, cells: list[object]) -> list[list[object]]:
    result = call(name, cells)
    if watched:
        watched[0].append(result)
    return [[_table_to_excel(result) if isinstance(result, list) else _cell_to_excel(result)]]


def _from_excel(value: Any) -> object:
    if type(value) is int:
        return _integer_from_excel(value)
    if type(value) is not tuple:
        return value
    rows = value if value and type(value[0]) is tuple else (value,)
    if int not in set(map(type, chain.from_iterable(rows))):
        return rows
    return [[_integer_from_excel(cell) if type(cell) is int else cell for cell in row] for row in rows]


def _integer_from_excel(value: int) -> Cell:
    if 0 <= value - _COM_ERROR_BASE <= 0xFFFF:
        return _ERRORS.get(value, CellError("#VALUE!"))  # Excel gains new errors now and then
    return float(value)  # from a user's macro


def _cell_to_excel(cell: Cell) -> object:
    return ERROR_NUMBERS.get(cell.code, ERROR_NUMBERS["#VALUE!"]) if isinstance(cell, CellError) else cell


def _table_to_excel(rows: Rows) -> object:
    types = set(map(type, chain.from_iterable(rows)))
    if types == {str} or types <= {float, bool}:
        return rows
    return [[_shortened(cell) if type(cell) is str else _cell_to_excel(cell) for cell in row] for row in rows]


def _shortened(text: str) -> str:
    if len(text) <= LONGEST_TEXT_IN_TABLE // 2:
        return text
    units = text.encode("utf-16-le", "surrogatepass")  # as Excel counts
    if len(units) <= 2 * LONGEST_TEXT_IN_TABLE:
        return text
    return units[: 2 * (LONGEST_TEXT_IN_TABLE - len(_CUT))].decode("utf-16-le", "ignore") + _CUT


def serve(class_id: str) -> None:
    """Answer Excel until it closes. xlwings' DLL runs this."""
    os.chdir(sys.prefix)  # Windows would not let the user rename or delete the folder that we started in
    xlwings.serve(class_id)
