"""The working of one call, and its layout as the table of RC_EXPLAIN."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from corewall.core.aci import SI_COEFFICIENTS
from corewall.core.errors import InputError
from corewall.core.units import SI_BY_DEFAULT, UnitSystem
from corewall.core.working import recording
from corewall.xl_functions.arguments import Choice, Number
from corewall.xl_functions.arguments.headings import heading_of
from corewall.xl_functions.broadcast import Broadcast
from corewall.xl_functions.cells import CellError, Result, as_rows, is_range, quote
from corewall.xl_functions.dispatch import arrange
from corewall.xl_functions.registry import WorksheetFunction
from corewall.xl_functions.single_call import call_single, read_units
from corewall.xl_functions.working.expression import Figure
from corewall.xl_functions.working.figures import figures_for
from corewall.xl_functions.working.formula_text import label_text, node_text, prose_text, sentence_text
from corewall.xl_functions.working.rows import Row, rows_of
from corewall.xl_functions.working.symbols import terms_for
from corewall.xl_functions.working.transcript import Transcript

HEADINGS = ("Step", "Formula", "Values put in", "Result", "Unit", "Governing", "Clause", "Evidence")
MOST_CELLS_EXPLAINED = 25

_Rows = list[Sequence[object]]
_SOURCE_NAME = re.compile(r"\b[A-Za-z]+(?:_[A-Za-z\d]+)+")


class Input(NamedTuple):
    name: str
    meaning: str
    typed: str
    value: object
    unit: str


@dataclass
class CallWorking:
    """For one set of values. `place` says which, if the call was given ranges."""

    place: str = ""
    refusal: str = ""
    units: UnitSystem = SI_BY_DEFAULT
    any_unit: bool = False
    inputs: list[Input] = field(default_factory=list)
    rows: list[Row] = field(default_factory=list)
    result: Result | None = None
    result_unit: str = ""


def workings_of(function: WorksheetFunction, given: Sequence[object]) -> tuple[list[CallWorking], str]:
    """With a note, if some cells were left out."""
    try:
        cells, range_positions = arrange(function, given)
        if not range_positions:
            return [_work_out(function, cells)], ""
        broadcast = Broadcast(function, cells, range_positions)
    except InputError as error:
        return [CallWorking(refusal=f"{function.name}: {error}")], ""
    workings = []
    for index in broadcast.filled[:MOST_CELLS_EXPLAINED]:
        row, column = divmod(int(index), broadcast.shape[1])
        workings.append(_work_out(function, broadcast.cells_at(index)))
        workings[-1].place = f"Row {row + 1}, column {column + 1}"
    note = f"Only the first {MOST_CELLS_EXPLAINED} of {len(broadcast.filled)} cells are shown."
    return workings, note if len(broadcast.filled) > MOST_CELLS_EXPLAINED else ""


def _work_out(function: WorksheetFunction, cells: Sequence[object]) -> CallWorking:
    transcript = Transcript()
    with recording(transcript):
        result = call_single(function, cells)
    if isinstance(result, CellError):
        return CallWorking(refusal=result.reason or f"An input holds the error {result.code}, which passes through.")
    units = read_units(function, cells)
    any_unit = bool(function.any_unit_positions) and not units.stated
    return CallWorking(
        units=units,
        any_unit=any_unit,
        inputs=_inputs(function, cells, units),
        rows=rows_of(transcript.lines(), figures_for(units, labelled=not any_unit)),
        result=result,
        result_unit="" if any_unit or function.returns is None else units.labels[function.returns],
    )


def without_source_names(text: str) -> str:
    """For our own help and messages, which name arguments as the reference does."""
    return _SOURCE_NAME.sub(lambda found: found[0] if terms_for(found[0]) else heading_of(found[0]), text)


def _inputs(function: WorksheetFunction, cells: Sequence[object], units: UnitSystem) -> list[Input]:
    inputs = []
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
        typed = f"{shown} (default)" if omitted else shown
        inputs.append(Input(heading_of(argument.name), without_source_names(argument.help), typed, value, unit))
    return inputs


def explain(function: WorksheetFunction, given: Sequence[object]) -> _Rows:
    rows: _Rows = [HEADINGS]
    workings, note = workings_of(function, given)
    for working in workings:
        rows += [(working.place,)] if working.place else []
        rows += [("Refused", working.refusal)] if working.refusal else _table(function, working)
    return [*rows, ("Note", note)] if note else rows


def _table(function: WorksheetFunction, working: CallWorking) -> _Rows:
    rows: _Rows = [(function.name, _plain(function.summary))]
    rows += [(_plain(name), _plain(meaning), *rest) for name, meaning, *rest in working.inputs]
    if function.units_position is not None and not working.any_unit:
        rows.append(_units_row(working))
    for row in working.rows:
        rows += _cells(row)
    listed = {row[0] for row in rows[1 : 1 + len(working.inputs)]}
    for term in dict.fromkeys(term for row in working.rows for term in row.terms):
        if term.meaning and label_text(term.label) not in listed:
            rows.append(("Symbol", f"{label_text(term.label)}: {_plain(term.meaning)}"))
    if function.returns is not None:
        rows.append(("Result", "", "", working.result, working.result_unit))
    return rows


def _plain(text: str) -> str:
    return prose_text(without_source_names(text))


def _units_row(working: CallWorking) -> Sequence[object]:
    name = working.units.name
    row = ("units", f"Each value is put in with its unit; results are in {name} units", "", name, "", "")
    if working.units.metric and any(r.provision and r.provision.standard.startswith("ACI") for r in working.rows):
        return (*row, f"{SI_COEFFICIENTS.citation} coefficients", SI_COEFFICIENTS.evidence)
    return row


def _cells(row: Row) -> _Rows:
    provision = row.provision
    source = (f"{provision.citation}: {_plain(provision.title)}", provision.evidence) if provision else ("", "")
    if row.role == "heading":
        return [(row.text,)]
    if row.role in ("note", "table"):
        rows: _Rows = [("Note", prose_text(row.text), "", None, "", "", *source)]
        for name, figures in row.grid.rows if row.grid else ():
            cells = zip(row.grid.columns if row.grid else (), figures, strict=True)
            listed = (f"{label_text(label)} = {node_text(f)} {unit}".rstrip() for (label, unit), f in cells if f)
            rows.append((name, "", "; ".join(listed)))
        return rows
    remarks = [*map(sentence_text, row.asides), f"for {row.case}" if row.case else ""]
    if row.check:
        remarks[:0] = [row.check.status, _plain(row.check.governing)]
    result, unit = (row.exact, row.result.unit) if isinstance(row.result, Figure) else (row.result, "")
    name = label_text(row.label) if row.label else row.text
    formula, values = sentence_text(row.formula), sentence_text(row.values)
    return [(name, formula, values, result, unit, "; ".join(filter(None, remarks)), *source)]
