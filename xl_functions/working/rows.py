"""Sets out a transcript for a reader: in the user's units, and with nothing said twice."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal

from corewall.core.checks import Check, Status
from corewall.core.provision import Provision
from corewall.core.units import ANGLE, RATIO
from corewall.xl_functions.working.expression import Figure, Label, Node, Operation, Sentence, Symbol, value_of
from corewall.xl_functions.working.figures import DIGITS, MOST_DIGITS, Figures, Worked
from corewall.xl_functions.working.formula_text import label_text, node_text
from corewall.xl_functions.working.source import OPPOSITES, Amount, Aside, Comparison
from corewall.xl_functions.working.symbols import Term
from corewall.xl_functions.working.transcript import Checked, Heading, Line, Note, Step, Tabulated

_DIGITS_OF_A_TRIAL_ANGLE = 7
_STATED_ONCE = ("ex", "ey", "αsh", "Ac,all")  # any other value with no formula is given again under each heading


@dataclass(frozen=True)
class Grid:
    columns: tuple[tuple[Label, str], ...]  # each with its unit
    rows: tuple[tuple[str, tuple[Figure | None, ...]], ...]


@dataclass(frozen=True)
class Row:
    """`text` is that of a heading or note, a table's caption or a check's name."""

    role: Literal["heading", "note", "step", "table", "check"]
    text: str = ""
    provision: Provision | None = None
    label: Label | None = None
    formula: Sentence = ()
    values: Sentence = ()
    result: Figure | str | None = None
    exact: float | None = None  # the result unrounded, in the user's units
    asides: tuple[Sentence, ...] = ()
    case: str = ""
    check: Check | None = None
    ratio: Node | None = None  # a check's demand over its capacity
    grid: Grid | None = None
    terms: tuple[Term, ...] = ()


def rows_of(lines: Sequence[Line], figures: Figures) -> list[Row]:
    rows: list[Row] = []
    said: dict[object, str] = {}  # each with its heading
    under = ""
    stated: set[object] = set()  # results, under the present heading
    for line in lines:
        row = _row(line, figures)
        if row.role == "heading":
            stated.clear()
            under = row.text
            if rows and rows[-1].role == "heading":
                rows.pop()
        elif row.label and not (row.formula or row.values or row.asides or label_text(row.label) in _STATED_ONCE):
            if (row.label, row.result) in stated:
                continue
        elif row.role != "check":
            # A note on where something is largest names a set of forces, which the steps after it take.
            scope = under if row.role == "note" and "is largest" in row.text else ""
            content = (scope, row.text, row.label, row.result, row.formula, row.values, row.asides, row.grid)
            if content not in said:
                said[content] = under
            elif row.grid and said[content] != under:
                row = Row("note", f'{row.text}: as tabled under "{said[content]}".', row.provision)
            else:
                continue
        stated.add((row.label, row.result))
        rows.append(row)
    return rows[:-1] if rows and rows[-1].role == "heading" else rows


def _row(line: Line, figures: Figures) -> Row:
    match line:
        case Heading(text=text):
            return Row("heading", text)
        case Note(text=text, provision=provision):
            return Row("note", text, provision)
        case Tabulated():
            return Row("table", line.table.caption, line.provision, grid=_grid(line, figures), terms=line.columns)
        case Checked():
            return _check(line, figures)
    return _step(line, figures)


def _grid(line: Tabulated, figures: Figures) -> Grid:
    def cell(value: float | None, column: Term) -> Figure | None:
        return None if value is None else replace(figures.figure(value, column.kind), unit="")

    return Grid(
        tuple((column.label, figures.shown[column.kind].label) for column in line.columns),
        tuple((name, tuple(map(cell, values, line.columns))) for name, values in line.table.rows),
    )


def _step(step: Step, figures: Figures) -> Row:
    asides = tuple(dict.fromkeys(_aside(aside, figures) for aside in step.asides))
    row = Row("step", "", step.provision, step.label, asides=asides, case=step.case, terms=step.terms)
    if isinstance(step.result, str):
        return replace(row, result=step.result)
    # Along a wall, a hundredth of a degree moves a shallow stress block by a good part of its depth.
    digits = _DIGITS_OF_A_TRIAL_ANGLE if step.kind is ANGLE and step.label.parts == (Symbol("θ", ""),) else DIGITS
    result = figures.figure(step.result, step.kind, digits)
    row = replace(row, result=result, exact=step.result / figures.shown[step.kind].size)
    if step.formula is None:
        return row
    symbols, values, unconverted, _ = figures.worked(step.formula, step.kind, step.result)
    is_itself = symbols is not None and _squeezed(node_text(symbols)) == _squeezed(label_text(step.label))
    return replace(
        row,
        formula=() if symbols is None or is_itself else (symbols,),
        values=_equated([stage for stage in (values, unconverted) if stage is not None]),
    )


def _squeezed(text: str) -> str:
    return text.replace(" ", "").replace("*", "")


def _check(line: Checked, figures: Figures) -> Row:
    check = line.check
    asides = tuple(_aside(aside, figures) for aside in line.asides)
    row = Row("check", check.name, check.provision, asides=asides, case=check.case, check=check, terms=line.terms)
    if check.demand is None or check.capacity is None or check.ratio is None:
        return row
    digits = _digits_to_part(check.demand, check.capacity, check.status is Status.FAIL)
    ratio = Operation(
        "/", *(replace(figures.figure(side, check.kind, digits), unit="") for side in (check.demand, check.capacity))
    )
    gives_ratio = abs(value_of(ratio) - check.ratio) <= 2e-3 * abs(check.ratio)  # not so if there is no capacity
    row = replace(
        row, result=figures.figure(check.ratio, RATIO), exact=check.ratio, ratio=ratio if gives_ratio else None
    )
    if line.requirement is None:
        return row
    value, sign, limit = line.requirement
    left, right = (figures.worked(side, check.kind, digits=digits) for side in (value, limit))
    holds = sign if check.status is Status.OK else OPPOSITES[sign]
    return replace(
        row,
        formula=(left.stages[0], sign, right.stages[0]),
        values=(*_equated(_in_figures(left)), holds, *_equated(_in_figures(right))),
    )


def _in_figures(worked: Worked) -> list[Node]:
    return worked.stages[worked.symbols is not None :]


def _digits_to_part(a: float, b: float, must_differ: bool) -> int:
    """One value must not be said to exceed another that is printed the same."""
    enough = (n for n in range(DIGITS, MOST_DIGITS) if abs(a - b) > 10.0 ** (1 - n) * max(abs(a), abs(b)))
    return next(enough, DIGITS) if must_differ else DIGITS


def _equated(stages: Sequence[Node]) -> Sentence:
    parts: list[Node | str] = []
    for stage in stages:
        parts += ["=", stage]
    return tuple(parts[1:])


def _aside(aside: Aside, figures: Figures) -> Sentence:
    parts: list[Node | str] = []
    for part in aside:
        if isinstance(part, Comparison):
            digits = _digits_to_part(value_of(part.left.node), value_of(part.right.node), part.sign in "<>")
            left, right = (figures.worked(a.node, a.kind, digits=digits).stages for a in (part.left, part.right))
            parts += [*_equated(left), part.sign, *_equated(right)]
        elif isinstance(part, Amount):
            parts += _equated(figures.worked(part.node, part.kind).stages)
        else:
            parts.append(part)
    return tuple(parts)
