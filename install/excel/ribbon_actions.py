"""What the ribbon's buttons ask of Python."""

import tempfile
from itertools import chain
from pathlib import Path
from typing import Any

from corewall.core.errors import InputError
from corewall.core.units import MKS, SI, US
from corewall.xl_functions.cells import Cell, CellError, Result
from corewall.xl_functions.hosts.excel import called_from_vba, watched

_LONGEST_MESSAGE = 1000  # MsgBox shows little more


@called_from_vba
def new_workbook(*given: Any) -> list[list[object]]:
    """From a button's tag, such as "walls US": a file for Excel to copy into a new workbook, and what went wrong."""
    from corewall.workbook_templates.catalogue import write_template

    name, units = given[0].split()
    try:
        target = Path(tempfile.mkdtemp(prefix="corewall-"), f"{name}.xlsx")
        write_template(name, target, {system.name: system for system in (SI, US, MKS)}[units])
    except (InputError, OSError) as error:
        return [[["", str(error)]]]
    return [[[str(target), ""]]]


@called_from_vba
def watch(*given: Any) -> list[list[object]]:
    """Start (True) or stop keeping the results of calls."""
    watched[:] = [[]] if given[0] else []
    return [[True]]


@called_from_vba
def why_refused(*given: Any) -> list[list[object]]:
    """`given` is the selected cell's row and column within the result of the formula that was just watched."""
    results = watched.pop() if watched else []
    return [[_explain(results, int(given[0]), int(given[1]))[:_LONGEST_MESSAGE]]]


def _cells_behind(result: Result, row: int, column: int) -> list[Cell]:
    if not isinstance(result, list):
        return [result]
    if row < len(result) and column < len(result[0]) and isinstance(result[row][column], CellError):
        return [result[row][column]]
    return list(chain.from_iterable(result))  # the formula may sum the table, or pick from it


def _explain(results: list[Result], row: int, column: int) -> str:
    if not results:
        return (
            "The selected cell does not call a Corewall function. If it shows an error that comes from another "
            "cell, find that cell with Formulas > Error Checking > Trace Error, and ask again there."
        )
    errors = [cell for result in results for cell in _cells_behind(result, row, column) if isinstance(cell, CellError)]
    reasons = list(dict.fromkeys(error.reason for error in errors if error.reason))
    if reasons:
        return "\n\n".join(reasons[:3])
    if errors:
        return f"One of this formula's inputs holds {errors[0].code}, which passes through. Mend that cell first."
    return "Corewall refused nothing in this formula. RC_EXPLAIN shows the working of a call."
