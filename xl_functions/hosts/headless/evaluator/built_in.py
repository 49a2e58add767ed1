"""A call to one of the spreadsheet's own functions: prepares its arguments for the engine, and checks the answer."""

import re
from collections.abc import Iterator, Sequence
from itertools import chain

from corewall.xl_functions.cells import Cell, CellError, Result
from corewall.xl_functions.hosts.headless.evaluator.array_functions import (
    ARRAY_FUNCTIONS,
    check_contents,
    sum_of_products,
)
from corewall.xl_functions.hosts.headless.evaluator.conditions import (
    check_criterion,
    count_matches,
    error_among_matches,
)
from corewall.xl_functions.hosts.headless.evaluator.lookups import LOOKUPS
from corewall.xl_functions.hosts.headless.evaluator.mends import MENDED, check_format
from corewall.xl_functions.hosts.headless.evaluator.partial_reads import (
    FIRST_TEST,
    PICKERS,
    picked,
    without_unknown_cells,
)
from corewall.xl_functions.hosts.headless.evaluator.references import sheets_between
from corewall.xl_functions.hosts.headless.evaluator.scope import Mode, Scope, check_count
from corewall.xl_functions.hosts.headless.evaluator.signatures import (
    ARRAY,
    CRITERION,
    NEED_THE_WORKBOOK,
    NUMBER,
    RANGE,
    SIGNATURES,
    TEXT,
    parameter,
)
from corewall.xl_functions.hosts.headless.evaluator.syntax import Constant, Node, Omitted, Operation, Reference
from corewall.xl_functions.hosts.headless.evaluator.values import (
    VALUE_ERROR,
    NotCalculated,
    Ref,
    Trimmed,
    Value,
    each,
    first_cell,
    shape,
    to_number,
    to_text,
)
from corewall.xl_functions.hosts.headless.grid.addresses import Area

_SUBTOTALS = re.compile(r"(?:SUBTOTAL|AGGREGATE)\(", re.IGNORECASE)
# Repeating the last row of an array cannot change what these return.
_IGNORE_REPEATS = frozenset({"AND", "MAX", "MIN", "OR"})


def call_built_in(scope: Scope, name: str, nodes: Sequence[Node], mode: Mode) -> Result:
    if name in MENDED:
        function, least, most = MENDED[name]
        check_count(name, nodes, least, most)
        return each(function, [scope.operand(node, mode) for node in nodes])
    if name not in SIGNATURES:
        return _call_unlisted(scope, name, nodes, mode)
    check_count(name, nodes, 1, 255)
    if SIGNATURES[name] == "*r":
        nodes = list(_separate_areas(scope, nodes))
    kinds = [parameter(SIGNATURES[name], position) for position in range(len(nodes))]
    values = [_argument(scope, node, kind, mode) for node, kind in zip(nodes, kinds, strict=True)]
    if name == "TAKE" and len(nodes) > 1 and isinstance(nodes[1], Omitted):
        nodes = [nodes[0], Constant(float(shape(values[0])[0])), *nodes[2:]]
        return call_built_in(scope, name, nodes, mode)
    if name in PICKERS:
        return picked(scope, values[:1], lambda first: _call_listed(scope, name, nodes, kinds, first + values[1:]))
    return _call_listed(scope, name, nodes, kinds, values)


def _call_listed(scope: Scope, name: str, nodes: Sequence[Node], kinds: Sequence[str], values: list[Value]) -> Result:
    if name in ARRAY_FUNCTIONS:
        return ARRAY_FUNCTIONS[name](scope, values)
    check_contents(scope, name, values)
    values = _adjusted(scope, name, values)
    _wait_for_ranges(scope, name, kinds, values)
    given = [node if isinstance(node, Omitted) else value for node, value in zip(nodes, values, strict=True)]
    return _for_each_single(scope, name, kinds, given)


def _wait_for_ranges(scope: Scope, name: str, kinds: Sequence[str], values: Sequence[Value]) -> None:
    many = any(isinstance(v, list) and kind not in (RANGE, ARRAY) for v, kind in zip(values, kinds, strict=True))
    for ref in (value for value in values if isinstance(value, Ref)):
        if name not in LOOKUPS and name not in FIRST_TEST:
            scope.readiness.require(ref)
        elif many:  # or it would start again for each result that it finds waiting
            scope.unknown_in(ref)


def _call_unlisted(scope: Scope, name: str, nodes: Sequence[Node], mode: Mode) -> Result:
    if name in NEED_THE_WORKBOOK or not re.fullmatch(r"[A-Z][A-Z0-9._]*", name):
        raise NotCalculated(f"the engine has no function {name}")
    values = [node if isinstance(node, Omitted) else scope.cells(scope.value(node, mode)) for node in nodes]
    plain = all(isinstance(value, float | bool | Omitted) for value in values)
    result = scope.engine.call(name, values if plain else [1.0] * len(values))  # either way, says if there is none
    if not plain:
        raise NotCalculated(f"the engine can be relied on for {name} only with single numbers")
    return result


def _separate_areas(scope: Scope, nodes: Sequence[Node]) -> Iterator[Node]:
    """(A1,B2) and First:Last!A1 stand for several arguments."""
    for node in nodes:
        if isinstance(node, Operation) and node.operator == ",":
            yield from _separate_areas(scope, node.operands)
        elif isinstance(node, Reference) and ":" in node.qualifier and not re.search(r"[\[\\/]", node.qualifier):
            yield from (node._replace(qualifier=sheet.name) for sheet in sheets_between(scope.book, node.qualifier))
        else:
            yield node


def _argument(scope: Scope, node: Node, kind: str, mode: Mode) -> Value:
    if kind in (RANGE, ARRAY):
        return scope.value(node, mode.for_arrays if kind == ARRAY else mode)
    return scope.operand(node, mode)


def _adjusted(scope: Scope, name: str, values: list[Value]) -> list[Value]:
    if name in ("SUMIF", "AVERAGEIF") and isinstance(last := values[-1], Ref) and len(values) == 3:
        return [*values[:2], Ref(last.sheet, Area.at(*last.area[:2], *shape(values[0])))]
    if name in ("CONCAT", "TEXTJOIN"):
        first = 2 * (name == "TEXTJOIN")
        return [*values[:first], *(each(_as_text, [scope.cells(value)]) for value in values[first:])]
    if name in ("SUBTOTAL", "AGGREGATE"):
        _check_nothing_to_leave_out(scope, name, values)
    if name in _IGNORE_REPEATS:
        return [list(value) if isinstance(value, Trimmed) else value for value in values]
    if name == "SUM":
        return [sum_of_products([value]) if isinstance(value, list) else value for value in values]
    return values


def _check_nothing_to_leave_out(scope: Scope, name: str, values: Sequence[Value]) -> None:
    for ref in (value for value in values if isinstance(value, Ref)):
        scope.readiness.require(ref)
        hidden = any(ref.area.top <= row < ref.area.bottom for row in ref.sheet.hidden_rows)
        if hidden or any(_SUBTOTALS.search(formula.text) for formula in scope.readiness.formulas_in(ref)):
            raise NotCalculated(f"the engine cannot leave hidden rows and other subtotals out of {name}")


def _for_each_single(scope: Scope, name: str, kinds: Sequence[str], given: Sequence[Value | Omitted]) -> Result:
    """One call to the engine for each different set of single values."""
    singles = {
        position: value
        for position, value in enumerate(given)
        if kinds[position] not in (RANGE, ARRAY) and not isinstance(value, Ref | Omitted)
    }

    def call(cells: Sequence[Cell]) -> Result:
        arguments = list(given)
        for position, cell in zip(singles, cells, strict=True):
            arguments[position] = cell = _converted(cell, kinds[position])
            if isinstance(cell, CellError) and kinds[position] != CRITERION and SIGNATURES[name] != "*v":
                return cell
            if kinds[position] == CRITERION:
                check_criterion(name, cell)
        if name == "TEXT":
            check_format(arguments[-1])
        if name in LOOKUPS:
            function, least, most = LOOKUPS[name]
            check_count(name, arguments, least, most)
            return function(scope, arguments)
        if name in FIRST_TEST:
            arguments = without_unknown_cells(scope, name, arguments)
        if name == "COUNTIFS":
            return count_matches(scope, arguments)
        result = error_among_matches(scope, name, arguments) or scope.engine.call(name, arguments)
        return _with_reason(result, arguments) if isinstance(result, CellError) else result

    if not any(isinstance(value, list) for value in singles.values()):
        return call(list(map(first_cell, singles.values())))
    known: dict[object, Cell] = {}

    def call_once(*cells: Cell) -> Cell:
        key = (*cells, *(id(cell) if isinstance(cell, CellError) else type(cell) for cell in cells))
        if key not in known:
            result = call(cells)
            if isinstance(result, list) and name != "XLOOKUP":
                raise NotCalculated(f"the engine cannot evaluate {name} with an array in place of a single value")
            known[key] = first_cell(result)
        return known[key]

    return each(call_once, list(singles.values()))


def _converted(cell: Cell, kind: str) -> Cell:
    if kind == NUMBER or (kind == CRITERION and cell is None):
        return to_number(cell)
    return _as_text(cell) if kind == TEXT else cell


def _as_text(cell: Cell) -> Cell:
    return cell if isinstance(cell, CellError) else to_text(cell)


def _with_reason(error: CellError, arguments: Sequence[Value | Omitted]) -> CellError:
    """The engine drops the reason of a refusal that it passes on."""
    if error != VALUE_ERROR:
        return error
    cells = (cell for value in arguments if isinstance(value, list) for row in value for cell in row)
    return next((cell for cell in chain(arguments, cells) if isinstance(cell, CellError) and cell.reason), error)
