"""One call on single values: the reference behaviour, which a call on ranges must match cell for cell."""

import logging
from collections import deque
from collections.abc import Sequence
from typing import Any, cast

import numpy as np

from corewall.core.errors import InputError
from corewall.core.units import SI, SI_BY_DEFAULT, UnitSystem
from corewall.xl_functions.arguments import Number
from corewall.xl_functions.arguments.typed_text import read_quantity
from corewall.xl_functions.cells import CellError, ErrorInInput, Result, quote, refusal
from corewall.xl_functions.registry import WorksheetFunction
from corewall.xl_functions.results import Measure, to_cell, to_rows

# The latest refusals as (function, reason), oldest first.
REFUSALS: deque[tuple[str, str]] = deque(maxlen=20)

_LOG = logging.getLogger("corewall")
_LOG.addHandler(logging.NullHandler())


def refuse(name: str, reason: str) -> CellError:
    REFUSALS.append((name, reason))
    return refusal(f"{name}: {reason}")


def read_units(function: WorksheetFunction, cells: Sequence[object]) -> UnitSystem:
    position = function.units_position
    if position is None or function.arguments[position].is_omitted(cells[position]):
        return SI_BY_DEFAULT
    return cast(UnitSystem, function.arguments[position].read(cells[position], SI_BY_DEFAULT))


def read_arguments(function: WorksheetFunction, cells: Sequence[object], units: UnitSystem) -> dict[str, Any]:
    values = {a.name: a.read(cell, units) for a, cell in zip(function.arguments, cells, strict=True)}
    if function.units_position is not None:
        values["units"] = units
    if not units.stated and any(isinstance(cells[i], str) for i in function.any_unit_positions):
        _refuse_mixed_units(function, cells)
    return values


def _refuse_mixed_units(function: WorksheetFunction, cells: Sequence[object]) -> None:
    """Beside "6 ft", a bare 30 is surely not millimetres, but we will not guess what it is."""
    unit_of = {}
    for i in function.any_unit_positions:
        argument, cell = cast(Number, function.arguments[i]), cells[i]
        if not argument.is_omitted(cell):
            unit_of[i] = read_quantity(cell, argument.kind)[1] if isinstance(cell, str) else None
    bare = next((i for i, unit in unit_of.items() if unit is None), None)
    foreign = next((i for i, unit in unit_of.items() if unit not in (None, "mm", "m", "MPa")), None)
    if bare is not None and foreign is None and any(unit_of.values()):
        for i in unit_of:  # beside "1.8 m", the others must make sense in millimetres
            function.arguments[i].read(cells[i], SI)
    if bare is not None and foreign is not None:
        first, second = (f"{function.arguments[i].name} = {quote(cells[i])}" for i in (foreign, bare))
        raise InputError(f"{first} has a unit but {second} has none: give both a unit, or give the units argument")


def call_single(function: WorksheetFunction, cells: Sequence[object]) -> Result:
    """`cells` has one entry for every argument. Never raises: a refusal is an error value with its reason."""
    units = SI_BY_DEFAULT
    try:
        for argument, cell in zip(function.arguments, cells, strict=True):
            if isinstance(cell, CellError) and argument.broadcasts:
                return cell
        units = read_units(function, cells)
        values = read_arguments(function, cells, units)
        with np.errstate(all="ignore"):
            result = function.compute(**values)
        if function.returns is None:
            return to_rows(result, units)
        return to_cell(result if isinstance(result, str) else Measure(result, function.returns), units)
    except ErrorInInput as passed_through:
        return passed_through.error
    except InputError as error:
        return refuse(function.name, error.reason(units))
    except Exception as error:  # a defect of ours must still reach the cell as an error value
        return internal_error(function.name, error)


def internal_error(name: str, error: Exception) -> CellError:
    if isinstance(error, MemoryError):
        return refuse(name, "the computer ran out of memory: use a smaller range")
    _LOG.exception("%s failed", name)
    return refuse(name, f"internal error ({type(error).__name__}): please report it, with the inputs")
