"""Lays out the working of a call as a table."""

from collections.abc import Sequence

from corewall.core.aci import SI_COEFFICIENTS
from corewall.core.errors import InputError
from corewall.core.units import FORCE, LENGTH, STRESS, UnitSystem
from corewall.core.working import recording
from corewall.xl_functions.arguments import Choice, Number
from corewall.xl_functions.broadcast import Broadcast
from corewall.xl_functions.cells import CellError, as_rows, is_range, quote
from corewall.xl_functions.dispatch import arrange
from corewall.xl_functions.registry import WorksheetFunction
from corewall.xl_functions.single_call import call_single, read_units
from corewall.xl_functions.working.transcript import Line, Transcript

HEADINGS = ("Step", "Formula", "Values put in", "Result", "Unit", "Governing", "Clause", "Evidence")
MOST_CELLS_EXPLAINED = 25

_Rows = list[Sequence[object]]


def explain(function: WorksheetFunction, given: Sequence[object]) -> _Rows:
    rows: _Rows = [HEADINGS]
    try:
        cells, range_positions = arrange(function, given)
        if not range_positions:
            return rows + _explain_single(function, cells)
        broadcast = Broadcast(function, cells, range_positions)
    except InputError as error:
        return [*rows, ("Refused", f"{function.name}: {error}")]
    for index in broadcast.filled[:MOST_CELLS_EXPLAINED]:
        row, column = divmod(int(index), broadcast.shape[1])
        rows += [(f"Row {row + 1}, column {column + 1}",), *_explain_single(function, broadcast.cells_at(index))]
    if len(broadcast.filled) > MOST_CELLS_EXPLAINED:
        rows.append(("Note", f"Only the first {MOST_CELLS_EXPLAINED} of {len(broadcast.filled)} cells are shown."))
    return rows


def _explain_single(function: WorksheetFunction, cells: Sequence[object]) -> _Rows:
    transcript = Transcript()
    with recording(transcript):
        result = call_single(function, cells)
    if isinstance(result, CellError):
        return [("Refused", result.reason or f"An input holds the error {result.code}, which passes through.")]
    units = read_units(function, cells)
    lines = transcript.lines()
    rows: _Rows = [(function.name, function.summary), *_inputs(function, cells, units)]
    any_unit = bool(function.any_unit_positions) and not units.stated
    if function.units_position is not None and not any_unit:
        rows.append(_units_row(units, lines))
    rows += [_line_row(line, units, any_unit) for line in lines]
    if function.returns is not None:
        rows.append(("Result", "", "", result, "" if any_unit else units.labels[function.returns]))
    return rows


def _inputs(function: WorksheetFunction, cells: Sequence[object], units: UnitSystem) -> _Rows:
    rows: _Rows = []
    for argument, cell in zip(function.arguments, cells, strict=True):
        omitted = argument.is_omitted(cell)
        if argument.name == "units" or (omitted and argument.default is None):
            continue
        cell = argument.default if omitted else cell
        shown, unit = quote(cell), ""
        value: object = shown.strip('"')
        if is_range(cell):
            grid = as_rows(cell, argument.name)
            shown, value = f"a range of {len(grid)} x {len(grid[0])} cells", ""
        elif isinstance(argument, Number):
            value = argument.convert(cell, units) / units.to_base[argument.kind]
            unit = "" if argument.any_unit and not units.stated else units.labels[argument.kind]
        elif isinstance(argument, Choice):
            value = argument.option_name(cell)
        rows.append((argument.name, argument.help, f"{shown} (default)" if omitted else shown, value, unit))
    return rows


def _units_row(units: UnitSystem, lines: Sequence[Line]) -> Sequence[object]:
    base = ", ".join(units.base_labels[kind] for kind in (FORCE, LENGTH, STRESS))
    row = ("units", f"Values are put in as {base}; results are in {units.name} units", "", units.name, "", "")
    if units.metric and any(line.provision and line.provision.standard.startswith("ACI") for line in lines):
        return (*row, f"{SI_COEFFICIENTS.citation} coefficients", SI_COEFFICIENTS.evidence)
    return row


def _line_row(line: Line, units: UnitSystem, any_unit: bool) -> Sequence[object]:
    result = line.result / units.to_base[line.kind] if isinstance(line.result, float) else line.result
    unit = units.labels[line.kind] if isinstance(result, float) and not any_unit else ""
    remarks = (line.check.status if line.check else "", line.governing, f"for {line.case}" if line.case else "")
    provision = line.provision
    source = (f"{provision.citation}: {provision.title}", provision.evidence) if provision else ("", "")
    return (line.symbol, line.formula, line.values, result, unit, "; ".join(filter(None, remarks)), *source)
