"""Records the working of a calculation, for RC_EXPLAIN and the report."""

import math
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from types import FrameType
from typing import NamedTuple, TypeAlias

import numpy as np

from corewall.core.checks import Check
from corewall.core.provision import Provision
from corewall.core.units import Kind
from corewall.core.working import Table, recording
from corewall.xl_functions.working.expression import Label, Named, Node, leaves
from corewall.xl_functions.working.source import Aside, CallSite, Reader, one_case
from corewall.xl_functions.working.symbols import Term, has_symbol_shape, new_term, phrase, terms_for

FORMULA_POSITION = 3  # in step(symbol, kind, provision, value) and check_at_most(name, kind, provision, value, limit)


@dataclass(frozen=True)
class Step:
    """Values are in base units. `case` is the load case shown, where they depend on one."""

    label: Label
    kind: Kind
    provision: Provision
    result: float | str
    formula: Node | None
    asides: tuple[Aside, ...]
    terms: tuple[Term, ...]
    case: str


@dataclass(frozen=True)
class Checked:
    check: Check
    requirement: tuple[Node, str, Node] | None = None
    asides: tuple[Aside, ...] = ()
    terms: tuple[Term, ...] = ()


@dataclass(frozen=True)
class Note:
    text: str
    provision: Provision | None


@dataclass(frozen=True)
class Heading:
    text: str


@dataclass(frozen=True)
class Tabulated:
    table: Table
    provision: Provision
    columns: tuple[Term, ...]


Line: TypeAlias = Step | Checked | Note | Heading | Tabulated


class _ForEachCase(NamedTuple):
    label: Label
    values: np.ndarray
    write: Callable[[int, str], Step]


class Transcript:
    """Use as `with recording(transcript)`, then read `lines()`.

    Steps on arrays of load cases are shown for the case that governs the next check, and again if a later check needs
    their value for another case.
    """

    def __init__(self) -> None:
        self._lines: list[Line] = []
        self._waiting: list[Callable[[int, str], Line]] = []
        self._arrays: list[_ForEachCase] = []
        self._defined: dict[str, Term] = {}

    def lines(self) -> list[Line]:
        with _reading():
            self._write_waiting(0, "")
        return self._lines

    def step(self, symbol: str, kind: Kind, provision: Provision, value: object, caller: FrameType) -> None:
        site = CallSite(caller)
        label, terms = self._name(symbol, kind, provision, site.module)

        def write(case_index: int, case: str) -> Step:
            result, formula, reader = one_case(value, case_index), None, Reader(site, case_index, self._defined)
            if isinstance(result, bool | np.bool_):
                result = "yes" if result else "no"
            result = str(result) if isinstance(result, str) else float(result)
            for source in site.arguments[FORMULA_POSITION:]:
                if isinstance(result, str):
                    reader.verdict(source)
                else:
                    formula = reader.number(source, kind, "this")
            case = case if isinstance(value, np.ndarray) else ""
            return Step(label, kind, provision, result, formula, tuple(reader.asides), (*terms, *reader.terms), case)

        self._waiting.append(write)
        if isinstance(value, np.ndarray) and value.dtype.kind == "f":
            self._arrays.append(_ForEachCase(label, value, write))

    def _name(self, symbol: str, kind: Kind, provision: Provision, module: str) -> tuple[Label, tuple[Term, ...]]:
        if terms := terms_for(symbol, module):
            return terms[0].label, terms
        if has_symbol_shape(symbol):
            term = self._defined[symbol.replace(",", "_")] = new_term(symbol, kind, provision.title)
            return term.label, (term,)
        name, comma, whose = symbol.partition(", ")  # what follows is a user's name for a part
        label, used = phrase(name, module)
        self._defined[re.sub("[, ]", "_", symbol)] = Term(label, kind, "")
        return Label((*label.parts, comma + whose)) if whose else label, tuple(used)

    def note(self, text: str, provision: Provision | None) -> None:
        self._waiting.append(lambda *_: Note(text, provision))

    def heading(self, text: str) -> None:
        self._waiting.append(lambda *_: Heading(text))
        self._arrays.clear()  # another leg's step may have the same value by chance

    def table(self, provision: Provision, table_for: Callable[[int], Table], caller: FrameType) -> None:
        module = caller.f_globals["__name__"]

        def write(case_index: int, _: str) -> Tabulated:
            table = table_for(case_index)
            columns = ((*terms_for(name, module), new_term(name, None, "?"))[0] for name in table.columns)
            return Tabulated(table, provision, tuple(columns))

        self._waiting.append(write)

    def check(self, check: Check, case_index: int, caller: FrameType | None) -> None:
        site = CallSite(caller) if caller else None
        with _reading():
            self._write_waiting(case_index, check.case)
            if site is None or len(site.arguments) <= FORMULA_POSITION + 1:
                self._lines.append(Checked(check))
                return
            sign, strictest = ("≥", "max") if site.function == "check_at_least" else ("≤", "min")
            reader = Reader(site, case_index, self._defined)
            value = reader.number(site.arguments[FORMULA_POSITION], check.kind)
            limit = reader.limit(site.arguments[FORMULA_POSITION + 1], check.kind, strictest)
            if check.case:
                for side in (value, limit):
                    self._recall(side, len(self._arrays), case_index, check.case)
        # A branch within a check only guards its arithmetic.
        asides = tuple(aside for aside in reader.asides if aside[0] != "since")
        self._lines.append(Checked(check, (value, sign, limit), asides, tuple(reader.terms)))

    def _recall(self, formula: Node, before: int, case_index: int, case: str) -> None:
        """Writes, for this case, the earlier steps that give the formula's values. Repeats are dropped later."""
        for leaf in (leaf for leaf in leaves(formula) if isinstance(leaf, Named)):
            for at in reversed(range(before)):
                label, values, write = self._arrays[at]
                if label == leaf.label and math.isclose(abs(one_case(values, case_index)), abs(leaf.value)):
                    step = write(case_index, case)
                    if step.formula is not None:
                        self._recall(step.formula, at, case_index, case)
                    self._lines.append(step)
                    break

    def _write_waiting(self, case_index: int, case: str) -> None:
        self._lines += [write(case_index, case) for write in self._waiting]
        self._waiting.clear()


@contextmanager
def _reading() -> Iterator[None]:
    """Parts of a formula are run again, which must record nothing."""
    with recording(None), np.errstate(all="ignore"):
        yield
