"""Records the working of a calculation, for RC_EXPLAIN and the report."""

from collections.abc import Callable
from dataclasses import dataclass
from types import FrameType

import numpy as np

from corewall.core.checks import Check
from corewall.core.provision import Provision
from corewall.core.units import RATIO, Kind
from corewall.core.working import recording
from corewall.xl_functions.working.formula_text import CallSite, Formula, one_case

_FORMULA_POSITION = 3  # in step(symbol, kind, provision, value) and check_at_most(name, kind, provision, value, limit)


@dataclass(frozen=True)
class Line:
    """A step, a note (its text is in `formula`) or a check. `values` and `result` are in base units."""

    symbol: str
    formula: str = ""
    values: str = ""
    result: float | str | None = None
    kind: Kind = RATIO
    governing: str = ""
    provision: Provision | None = None
    check: Check | None = None
    # The load case that this line shows, where its values depend on one.
    case: str = ""


class Transcript:
    """Use as `with recording(transcript)`, then read `lines()`.

    Steps on arrays of load cases are shown for the case that governs the next check.
    """

    def __init__(self) -> None:
        self._lines: list[Line] = []
        self._since_check = 0
        self._waiting: list[Callable[[int, str], Line]] = []

    def lines(self) -> list[Line]:
        self._write_waiting(0, "")
        return self._lines

    def step(self, symbol: str, kind: Kind, provision: Provision, value: object, caller: FrameType) -> None:
        site = CallSite(caller)

        def write(case_index: int, case: str) -> Line:
            result = one_case(value, case_index)
            if isinstance(result, bool | np.bool_):
                result = "yes" if result else "no"
            result = str(result) if isinstance(result, str) else float(result)
            case = case if isinstance(value, np.ndarray) else ""
            if len(site.arguments) <= _FORMULA_POSITION:
                return Line(symbol, result=result, kind=kind, provision=provision, case=case)
            formula = Formula(site.arguments[_FORMULA_POSITION], site.variables, case_index)
            symbols = "" if formula.symbols == symbol else formula.symbols
            values = "" if formula.values == formula.symbols or not symbols else formula.values
            return Line(symbol, symbols, values, result, kind, formula.governing, provision, case=case)

        self._waiting.append(write)

    def note(self, text: str, provision: Provision | None) -> None:
        self._waiting.append(lambda *_: Line("Note", text, provision=provision))

    def check(self, check: Check, case_index: int, caller: FrameType | None) -> None:
        self._write_waiting(case_index, check.case)
        formula = values = ""
        site = CallSite(caller) if caller else None
        if site is not None and len(site.arguments) > _FORMULA_POSITION + 1:
            sign, word = (" >= ", "max") if site.function == "check_at_least" else (" <= ", "min")
            with recording(None):
                nodes = site.arguments[_FORMULA_POSITION : _FORMULA_POSITION + 2]
                sides = [Formula(node, site.variables, case_index, word) for node in nodes]
            formula, values = sign.join(side.symbols for side in sides), sign.join(side.values for side in sides)
        self._lines.append(
            Line(check.name, formula, values, check.ratio, RATIO, check.governing, check.provision, check, check.case)
        )
        self._since_check = len(self._lines)

    def _write_waiting(self, case_index: int, case: str) -> None:
        with recording(None):
            for write in self._waiting:
                line = write(case_index, case)
                if line not in self._lines[self._since_check :]:  # shared steps are marked each time they run
                    self._lines.append(line)
        self._waiting.clear()
