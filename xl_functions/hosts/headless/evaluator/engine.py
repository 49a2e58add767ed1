"""The spreadsheet's own functions, evaluated by formualizer one call at a time."""

from collections import defaultdict
from collections.abc import Sequence
from math import isfinite
from typing import Any

import formualizer

from corewall.xl_functions.cells import Cell, CellError, Result
from corewall.xl_functions.hosts.headless.evaluator.syntax import Omitted
from corewall.xl_functions.hosts.headless.evaluator.values import NUM_ERROR, NotCalculated, Ref, Value, in_full
from corewall.xl_functions.hosts.headless.grid.addresses import column_letters
from corewall.xl_functions.hosts.headless.grid.sheets import Sheet
from corewall.xl_functions.support.workbook_files import MAX_ROWS

_CODES = {
    "Null": "#NULL!", "Div": "#DIV/0!", "Value": "#VALUE!", "Ref": "#REF!", "Num": "#NUM!", "Na": "#N/A",
    "Calc": "#CALC!", "Spill": "#SPILL!", "Name": "#NAME?",
}  # fmt: skip
_KINDS = {code: kind for kind, code in _CODES.items()}
_BATCH_ROWS = 50_000


class Engine:
    """A range is copied in only when a function first needs it, since copying is slow. Its values must be final."""

    def __init__(self, dates_from_1904: bool) -> None:
        settings = formualizer.EvaluationConfig()
        settings.enable_parallel = False
        settings.date_system = "1904" if dates_from_1904 else "1900"
        config = formualizer.WorkbookConfig(eval_config=settings, enable_changelog=False)
        self._workbook = formualizer.Workbook(config=config)
        self._workbook.set_temporal_egress("serial")
        self._workbook.add_sheet("Call")
        self._arguments: dict[int, object] = {}
        self._results: list[Any] = []
        # The engine would turn Ctrl+C in a callback into an error value. These run no Python, so it cannot land there.
        self._workbook.register_function("ARGUMENT", self._arguments.get)
        self._workbook.register_function("RESULT", self._results.append)
        self._sheet_names: dict[Sheet, str] = {}
        self._copied: dict[tuple[Sheet, int], bytearray] = defaultdict(bytearray)

    def call(self, name: str, arguments: Sequence[Value | Omitted]) -> Result:
        self._arguments.clear()
        self._results.clear()
        texts = [self._argument_text(position, argument) for position, argument in enumerate(arguments)]
        try:
            self._workbook.set_formula("Call", 1, 1, f"=RESULT({name}({','.join(texts)}))")
            outcome = self._workbook.evaluate_cell("Call", 1, 1)
        except (RuntimeError, formualizer.ExcelEvaluationError, formualizer.ParserError) as error:
            raise NotCalculated(f"the engine cannot evaluate this use of {name}") from error
        result = self._results[0] if self._results else outcome
        if not isinstance(result, list):
            return _from_engine(result, name)
        if not (result and result[0]):
            return CellError("#CALC!")
        rows = [[_from_engine(value, name) for value in row] for row in result]
        return rows[0][0] if len(rows) == len(rows[0]) == 1 else rows

    def _argument_text(self, position: int, argument: Value | Omitted) -> str:
        if isinstance(argument, Omitted):
            return ""
        if isinstance(argument, Ref):
            area = argument.area
            whole = f"{column_letters(area.left)}:{column_letters(area.right - 1)}"
            return f"{self._copy(argument)}!{whole if area.height == MAX_ROWS else area.text()}"
        if isinstance(argument, list):
            self._arguments[position] = [list(map(_to_engine, row)) for row in in_full(argument)]
        else:
            self._arguments[position] = _to_engine(argument)
        return f"ARGUMENT({position})"

    def _copy(self, ref: Ref) -> str:
        sheet, area = ref
        if sheet not in self._sheet_names:
            self._sheet_names[sheet] = f"Copy_{len(self._sheet_names)}"
            self._workbook.add_sheet(self._sheet_names[sheet])
        name = self._sheet_names[sheet]
        for column in filter(sheet.columns.__contains__, range(area.left, area.right)):
            cells, copied = sheet.columns[column], self._copied[sheet, column]
            copied += bytes(len(cells) - len(copied))
            end = area.top
            while (start := copied.find(0, end, area.bottom)) >= 0:
                limit = min(area.bottom, len(cells), start + _BATCH_ROWS)
                end = limit if (found := copied.find(1, start, limit)) < 0 else found
                self._workbook.set_values_batch(
                    name, start + 1, column + 1, [[_to_engine(c)] for c in cells[start:end]]
                )
                copied[start:end] = b"\1" * (end - start)
        return name


def _to_engine(cell: Cell) -> object:
    return {"type": "Error", "kind": _KINDS.get(cell.code, "Value")} if isinstance(cell, CellError) else cell


def _from_engine(value: object, name: str) -> Cell:
    if value is None or isinstance(value, str | bool):
        return value
    if isinstance(value, int | float):
        return value + 0.0 if isfinite(value) else NUM_ERROR
    kind = value.get("kind") if isinstance(value, dict) else None
    if kind == "Name":
        raise NotCalculated(f"the engine has no function {name}")
    if kind not in _CODES:
        raise NotCalculated(f"the engine cannot evaluate this use of {name}")
    return CellError(_CODES[kind])
