"""Functions that choose what to evaluate, or that work on references. They decide which cells a formula reads."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import TypeAlias

from corewall.xl_functions.cells import Cell, CellError, Result
from corewall.xl_functions.hosts.headless.evaluator.array_functions import transposed
from corewall.xl_functions.hosts.headless.evaluator.operators import BINARY
from corewall.xl_functions.hosts.headless.evaluator.partial_reads import picked
from corewall.xl_functions.hosts.headless.evaluator.scope import Mode, Scope
from corewall.xl_functions.hosts.headless.evaluator.syntax import Constant, Node, Omitted, Reference, split_qualifier
from corewall.xl_functions.hosts.headless.evaluator.values import (
    NA_ERROR,
    REF_ERROR,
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
    to_truth,
)
from corewall.xl_functions.hosts.headless.grid.addresses import Area
from corewall.xl_functions.hosts.headless.grid.sheets import Form

Nodes: TypeAlias = Sequence[Node]


def _branches(nodes: Nodes) -> list[Node]:
    return [Constant(0.0) if isinstance(node, Omitted) else node for node in nodes]


def _select(
    scope: Scope, mode: Mode, subject: Result, options: Nodes, pick: Callable[[Cell], int | CellError]
) -> Value:
    """For a single subject, only the option that it picks is evaluated."""
    if not isinstance(subject, list):
        choice = pick(subject)
        return choice if isinstance(choice, CellError) else scope.value(options[choice], mode)

    def choose(cell: Cell, *cells: Cell) -> Cell:
        choice = pick(cell)
        return choice if isinstance(choice, CellError) else cells[choice]

    sources = [scope.operand(option, mode) if mode is Mode.SINGLE else scope.value(option, mode) for option in options]
    return picked(scope, sources, lambda values: each(choose, [subject, *map(scope.cells, values)]))


def _if(scope: Scope, nodes: Nodes, mode: Mode) -> Value:
    condition = scope.operand(nodes[0], mode)
    if mode is Mode.FORCED and isinstance(condition, list):
        raise NotCalculated("spreadsheets differ on IF over a range in an ordinary formula: make it an array formula")

    def pick(cell: Cell) -> int | CellError:
        truth = to_truth(cell)
        return truth if isinstance(truth, CellError) else int(not truth)

    return _select(scope, mode, condition, _branches([*nodes[1:], Constant(False)][:2]), pick)


def _choose(scope: Scope, nodes: Nodes, mode: Mode) -> Value:
    def pick(cell: Cell) -> int | CellError:
        number = to_number(cell)
        if isinstance(number, CellError):
            return number
        return int(number) - 1 if 1 <= number < len(nodes) else VALUE_ERROR

    return _select(scope, mode, scope.operand(nodes[0], mode), _branches(nodes[1:]), pick)


def _first_that_holds(scope: Scope, mode: Mode, test: Callable[[Node], Result], nodes: Nodes) -> Value:
    """`nodes` are cases, each with its result, and perhaps a last result for when none holds."""
    if len(nodes) < 2:
        return scope.operand(nodes[0], mode) if nodes else NA_ERROR
    condition = test(nodes[0])

    def choose(cell: Cell, value: Cell, otherwise: Cell) -> Cell:
        truth = to_truth(cell)
        return truth if isinstance(truth, CellError) else value if truth else otherwise

    if isinstance(condition, list):
        otherwise = scope.cells(_first_that_holds(scope, mode, test, nodes[2:]))
        return each(choose, [condition, scope.operand(nodes[1], mode), otherwise])
    truth = to_truth(condition)
    if isinstance(truth, CellError):
        return truth
    return scope.operand(nodes[1], mode) if truth else _first_that_holds(scope, mode, test, nodes[2:])


def _ifs(scope: Scope, nodes: Nodes, mode: Mode) -> Value:
    return _first_that_holds(scope, mode, lambda node: scope.operand(node, mode), nodes[: len(nodes) // 2 * 2])


def _switch(scope: Scope, nodes: Nodes, mode: Mode) -> Value:
    subject = scope.operand(nodes[0], mode)
    return _first_that_holds(
        scope, mode, lambda node: each(BINARY["="], [subject, scope.operand(node, mode)]), nodes[1:]
    )


def _if_error(catches: Callable[[Cell], bool], scope: Scope, nodes: Nodes, mode: Mode) -> Value:
    value, fallback = scope.operand(nodes[0], mode), _branches(nodes)[1]
    if not isinstance(value, list):
        return scope.operand(fallback, mode) if catches(value) else value
    return each(lambda cell, other: other if catches(cell) else cell, [value, scope.operand(fallback, mode)])


def _whole_numbers(cells: Sequence[Cell]) -> list[int] | CellError:
    numbers = list(map(to_number, cells))
    error = next((number for number in numbers if isinstance(number, CellError)), None)
    return error or [int(number) for number in numbers if isinstance(number, float)]


def _index(scope: Scope, nodes: Nodes, mode: Mode) -> Value:
    source = scope.value(nodes[0], mode.for_arrays)
    positions = [scope.operand(node, mode) for node in nodes[1:]]
    if isinstance(source, CellError):
        return source
    if not any(isinstance(position, list) for position in positions):
        return part_of(source, list(map(first_cell, positions)))
    if isinstance(source, Ref):
        scope.unknown_in(source)
    return each(lambda *cells: first_cell(scope.cells(part_of(source, cells))), positions)


def part_of(source: Value, positions: Sequence[Cell]) -> Value:
    numbers = _whole_numbers(positions)
    if isinstance(numbers, CellError):
        return numbers
    height, width = shape(source)
    if len(numbers) == 1 and height > 1 and width > 1 and isinstance(source, Ref):
        raise NotCalculated("spreadsheets differ on INDEX of a table with no column number: give one, or 0")
    row, column = (0, numbers[0]) if len(numbers) == 1 and height == 1 else (*numbers, 0)[:2]
    if min(row, column) < 0:
        return VALUE_ERROR
    if row > height or column > width or numbers[2:] not in ([], [1]):
        return REF_ERROR
    part = Area(max(row - 1, 0), max(column - 1, 0), row or height, column or width)
    if isinstance(source, Ref):
        top, left = source.area[:2]
        return Ref(source.sheet, Area.at(top + part.top, left + part.left, part.height, part.width))
    if not isinstance(source, list):
        return source
    rows = [cells[part.left : part.right] for cells in source[part.top : part.bottom] or source[-1:]]
    if part.size == 1:
        return rows[0][0]
    return Trimmed(rows, part.height) if len(rows) < part.height else rows


def _singles(name: str, scope: Scope, nodes: Nodes, mode: Mode) -> list[Cell]:
    values = [scope.operand(node, mode) for node in nodes]
    if any(shape(value) != (1, 1) for value in values):
        raise NotCalculated(f"the engine cannot evaluate {name} for an array of positions")
    return list(map(first_cell, values))


def _offset(scope: Scope, nodes: Nodes, mode: Mode) -> Value:
    start = scope.value(nodes[0], mode)
    if not isinstance(start, Ref):
        return start if isinstance(start, CellError) else VALUE_ERROR
    given = zip([*nodes[1:], Omitted(), Omitted()], (0, 0, *shape(start)), strict=False)
    filled = [Constant(float(default)) if isinstance(node, Omitted) else node for node, default in given]
    numbers = _whole_numbers(_singles("OFFSET", scope, filled, mode))
    if isinstance(numbers, CellError):
        return numbers
    down, across, height, width = numbers
    if min(height, width) < 0:
        raise NotCalculated("spreadsheets differ on OFFSET with a negative size")
    area = Area.at(start.area.top + down, start.area.left + across, height, width)
    return Ref(start.sheet, area) if area.fits_sheet else REF_ERROR


def _indirect(scope: Scope, nodes: Nodes, mode: Mode) -> Value:
    text, *style = _singles("INDIRECT", scope, nodes, mode)
    if isinstance(text, CellError):
        return text
    if style and to_truth(style[0]) is not True:
        raise NotCalculated("the engine cannot evaluate INDIRECT with R1C1 addresses")
    if not to_text(text).strip():
        return REF_ERROR
    found = scope.value(split_qualifier(to_text(text).strip())._replace(moves=False), mode)
    return found if isinstance(found, Ref) else REF_ERROR


def _position(axis: int, scope: Scope, nodes: Nodes, mode: Mode) -> Value:
    ref = scope.value(nodes[0], mode) if nodes else scope.here
    if not isinstance(ref, Ref):
        return ref if isinstance(ref, CellError) else VALUE_ERROR
    first, last = ref.area[axis] + 1, ref.area[axis + 2]
    if first == last or mode is Mode.SINGLE:
        return float(first)
    numbers = map(float, range(first, last + 1))
    return [[*numbers]] if axis else [[number] for number in numbers]


def _extent(axis: int, scope: Scope, nodes: Nodes, mode: Mode) -> Value:
    value = scope.value(nodes[0], mode.for_arrays)
    return value if isinstance(value, CellError) else float(shape(value)[axis])


def _transpose(scope: Scope, nodes: Nodes, mode: Mode) -> Value:
    value = scope.operand(nodes[0], mode)
    return transposed(value) if isinstance(value, list) else value


def _single(scope: Scope, nodes: Nodes, mode: Mode) -> Value:
    value = scope.value(nodes[0], mode)
    return scope.in_line(value) if isinstance(value, Ref) else first_cell(value)


def _spill(scope: Scope, nodes: Nodes, mode: Mode) -> Value:
    ref = scope.value(nodes[0], mode)
    formula = ref.sheet.formulas.get(ref.area[:2]) if isinstance(ref, Ref) and ref.area.size == 1 else None
    if not isinstance(ref, Ref) or formula is None or formula.form is Form.DATA_TABLE:
        return REF_ERROR
    scope.readiness.require(ref)
    return Ref(ref.sheet, formula.area)


def _let(scope: Scope, nodes: Nodes, mode: Mode) -> Value:
    if len(nodes) % 2 == 0 or not all(isinstance(node, Reference) for node in nodes[:-1:2]):
        raise NotCalculated("LET needs names, each with a value, and then a result")
    return scope.let(nodes[:-1:2], nodes[1::2], nodes[-1], mode)


# Each with the least and the most arguments that it takes.
SPECIAL_FORMS: dict[str, tuple[Callable[[Scope, Nodes, Mode], Value], int, int]] = {
    "ANCHORARRAY": (_spill, 1, 1),
    "CHOOSE": (_choose, 2, 255),
    "COLUMN": (partial(_position, 1), 0, 1),
    "COLUMNS": (partial(_extent, 1), 1, 1),
    "IF": (_if, 2, 3),
    "IFERROR": (partial(_if_error, lambda cell: isinstance(cell, CellError)), 2, 2),
    "IFNA": (partial(_if_error, lambda cell: cell == NA_ERROR), 2, 2),
    "IFS": (_ifs, 2, 254),
    "INDEX": (_index, 2, 4),
    "INDIRECT": (_indirect, 1, 2),
    "LET": (_let, 3, 253),
    "OFFSET": (_offset, 3, 5),
    "ROW": (partial(_position, 0), 0, 1),
    "ROWS": (partial(_extent, 0), 1, 1),
    "SINGLE": (_single, 1, 1),
    "SWITCH": (_switch, 3, 254),
    "TRANSPOSE": (_transpose, 1, 1),
}
