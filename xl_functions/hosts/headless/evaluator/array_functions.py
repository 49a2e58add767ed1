"""Functions of whole arrays that the engine gets wrong, and the uses of others that it cannot be trusted with."""

import math
from collections.abc import Callable, Sequence
from itertools import chain, compress

from corewall.xl_functions.cells import Cell, CellError, Result, Rows
from corewall.xl_functions.hosts.headless.evaluator.scope import Scope, check_count
from corewall.xl_functions.hosts.headless.evaluator.signatures import SIGNATURES
from corewall.xl_functions.hosts.headless.evaluator.values import (
    NA_ERROR,
    NUM_ERROR,
    VALUE_ERROR,
    NotCalculated,
    Ref,
    Value,
    check_size,
    each,
    in_full,
    shape,
    to_truth,
)


def _rows(value: Result) -> Rows:
    return value if isinstance(value, list) else [[value]]


def sum_of_products(arrays: Sequence[Result]) -> Cell:
    """The engine would count TRUE and text such as "5" as numbers."""

    def product(*cells: Cell) -> Cell:
        result = 1.0
        for cell in cells:
            if isinstance(cell, CellError):
                return cell
            result *= cell if type(cell) is float else 0.0
        return result

    if len(set(map(shape, arrays))) > 1:
        return next((array for array in arrays if isinstance(array, CellError)), VALUE_ERROR)
    products = each(product, arrays)
    rows = _rows(products)
    total = 0.0
    for cell in chain.from_iterable(rows):
        if not isinstance(cell, float):
            return cell
        total += cell
    total += (shape(products)[0] - len(rows)) * sum(cell for cell in rows[-1] if isinstance(cell, float))
    return total if math.isfinite(total) else NUM_ERROR


def _count_filled(scope: Scope, value: Value) -> float:
    """Needs no copy in the engine, so it is quick on a force table."""
    if isinstance(value, Ref):
        return float(scope.readiness.count_filled(value))
    return float(math.prod(shape(value)))


def _filter(scope: Scope, values: Sequence[Value]) -> Result:
    """The engine would pass over an error in the condition, and cannot filter columns."""
    check_count("FILTER", values, 2, 3)
    table, condition = scope.cells(values[0]), scope.cells(values[1])
    truths = list(map(to_truth, chain.from_iterable(_rows(condition))))
    if error := next((cell for cell in (table, *truths) if isinstance(cell, CellError)), None):
        return error
    height, width = shape(table)
    if shape(condition) == (height, 1):
        truths += truths[-1:] * (height - len(truths)) if truths[-1] else []
        rows = _rows(table)
        kept = [rows[min(row, len(rows) - 1)] for row, truth in enumerate(truths) if truth]
    elif shape(condition) == (1, width):
        kept = [list(compress(row, truths)) for row in in_full(_rows(table))]
    else:
        return VALUE_ERROR
    if any(truths):
        return kept
    return scope.cells(values[2]) if len(values) > 2 else CellError("#CALC!")


def _stacked(tables: Sequence[Rows]) -> Rows:
    width = max(len(rows[0]) for rows in tables)
    check_size(sum(map(len, tables)), width)
    return [[*row, *[NA_ERROR] * (width - len(row))] for rows in tables for row in rows]


def transposed(rows: Rows) -> Rows:
    return list(map(list, zip(*in_full(rows), strict=True)))


ARRAY_FUNCTIONS: dict[str, Callable[[Scope, Sequence[Value]], Result]] = {
    "COUNTA": lambda scope, values: sum(_count_filled(scope, value) for value in values),
    "FILTER": _filter,
    "HSTACK": lambda scope, values: transposed(_stacked([transposed(_rows(scope.cells(v))) for v in values])),
    "SUMPRODUCT": lambda scope, values: sum_of_products(list(map(scope.cells, values))),
    "VSTACK": lambda scope, values: _stacked([in_full(_rows(scope.cells(value))) for value in values]),
}


def check_contents(scope: Scope, name: str, values: Sequence[Value]) -> None:
    if SIGNATURES[name] in ("*a", "n*a"):
        cells = (cell for value in values[-2:] for row in _rows(scope.cells(value)) for cell in row)
        if not all(isinstance(cell, float | CellError) for cell in cells):
            raise NotCalculated(f"the engine can be relied on for {name} only where every cell holds a number")
    if name == "UNIQUE":
        texts = {cell for row in _rows(scope.cells(values[0])) for cell in row if isinstance(cell, str)}
        if len({text.lower() for text in texts}) < len(texts):
            raise NotCalculated("the engine's UNIQUE would keep texts that differ only in their capitals")
