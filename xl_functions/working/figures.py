"""Puts the values into a formula, in units and with digits that let a calculator give the printed result."""

import math
from collections.abc import Mapping
from functools import cache
from typing import NamedTuple, TypeAlias

from corewall.core.units import FORCE, LENGTH, LINE_LOAD, MKS, MOMENT, RIGIDITY, UNIT_SIZES, Kind, UnitSystem
from corewall.xl_functions.working.expression import (
    PER_LENGTH,
    Constant,
    Figure,
    Named,
    Node,
    Quantity,
    leaves,
    value_of,
    with_leaves,
)

DIGITS, MOST_DIGITS = 4, 9
_AGREEMENT = 8e-4  # between what the printed values give and the result
_ROUND_OFF: dict[Quantity | None, float] = {FORCE: 1e-5, MOMENT: 1e-5, LENGTH: 1e-6}  # in the user's units


class Unit(NamedTuple):
    label: str
    size: float  # in base units


_Units: TypeAlias = Mapping[Quantity | None, Unit]


class Worked(NamedTuple):
    """Each stage that adds something: symbols = values = the result in the units put in = the result."""

    symbols: Node | None
    values: Node | None
    unconverted: Figure | None
    result: Figure

    @property
    def stages(self) -> list[Node]:
        return [stage for stage in self if stage is not None]


def _units(system: UnitSystem, labels: Mapping[Kind, str], arm: str) -> _Units:
    def size(kind: Kind, label: str) -> float:
        return UNIT_SIZES[kind][label] / UNIT_SIZES[kind][system.base_labels[kind]]

    units: dict[Quantity | None, Unit] = {kind: Unit(label, size(kind, label)) for kind, label in labels.items()}
    return units | {None: Unit("", 1.0), PER_LENGTH: Unit(f"{arm}⁻¹", 1 / size(LENGTH, arm))}


class Figures:
    """The user's own units serve wherever they give the result as they stand. Otherwise a consistent set is used."""

    def __init__(self, system: UnitSystem, *, labelled: bool = True) -> None:
        self.system = system
        choices = [_units(system, system.labels, system.labels[MOMENT].partition("-")[2])]
        if system is MKS:
            in_kgf = {FORCE: "kgf", MOMENT: "kgf-cm", RIGIDITY: "kgf-cm2", LINE_LOAD: "kgf/cm"}
            choices.append(_units(system, system.labels | in_kgf, "cm"))
        choices.append(_units(system, system.base_labels, system.base_labels[LENGTH]))
        if not labelled:
            choices = [{kind: Unit("", unit.size) for kind, unit in units.items()} for units in choices]
        self._choices, self.shown = choices, choices[0]

    def figure(self, value: float, kind: Quantity | None, digits: int = DIGITS, units: _Units | None = None) -> Figure:
        shown, unit = self.shown[kind], (units or self.shown)[kind]
        if abs(value / shown.size) < _ROUND_OFF.get(kind, 1e-12):
            return Figure("0", unit=unit.label)
        factor = round(shown.size / unit.size, 6)
        # So that the reader sees the number that was printed before, and what converts it.
        if factor >= 1000 and factor.is_integer() and abs(value / shown.size) < 1e7:
            return Figure(_digits(value / shown.size, digits), factor, unit.label)
        value /= unit.size
        if math.isfinite(value) and not 1e-6 <= abs(value) < 1e7:
            times = 1000.0 ** math.floor(math.log10(abs(value)) / 3)
            return Figure(_digits(value / times, digits), times, unit.label)
        return Figure(_digits(value, digits), unit=unit.label)

    def worked(self, node: Node, kind: Quantity | None, result: float | None = None, digits: int = DIGITS) -> Worked:
        result = value_of(node) if result is None else result
        answer = self.figure(result, kind, digits)
        if isinstance(node, Named | Constant):
            return Worked(node if isinstance(node, Named) else None, None, None, answer)
        units = next((u for u in self._choices if _is_consistent(node, kind, u)), self._choices[-1])
        exact = result / units[kind].size if answer.value else 0.0
        for places in range(digits, MOST_DIGITS + 1):
            values = self._put_in(node, places, units, named_too=True)
            if abs(value_of(values) - exact) <= _AGREEMENT * abs(exact):
                break
        symbols = self._put_in(node, digits, units, named_too=False)
        unconverted = self.figure(result, kind, digits, units) if units[kind] != self.shown[kind] else None
        has_symbols = any(isinstance(leaf, Named) for leaf in leaves(node))
        if len(list(leaves(node))) == 1 and abs(value_of(node)) == abs(next(leaves(node)).value):  # only a sign changes
            return Worked(symbols if has_symbols else None, None, None, answer)
        return Worked(symbols if has_symbols else None, values, unconverted, answer)

    def _put_in(self, node: Node, digits: int, units: _Units, *, named_too: bool) -> Node:
        def printed(leaf: Named | Constant) -> Node:
            if isinstance(leaf, Named) and not named_too:
                return leaf
            return self.figure(leaf.value, leaf.kind, digits, units)

        return with_leaves(node, printed)


@cache
def figures_for(system: UnitSystem, *, labelled: bool = True) -> Figures:
    return Figures(system, labelled=labelled)


def _is_consistent(node: Node, kind: Quantity | None, units: _Units) -> bool:
    converted = with_leaves(node, lambda leaf: Constant(leaf.value / units[leaf.kind].size, None))
    return math.isclose(value_of(converted) * units[kind].size, value_of(node), rel_tol=1e-9)


def _digits(value: float, digits: int) -> str:
    """Whole numbers are never rounded to tens, and no exponent is used."""
    if not math.isfinite(value):
        return str(value)
    text = f"{value:.{max(digits - 1 - math.floor(math.log10(abs(value))), 0)}f}"
    return text.rstrip("0").rstrip(".") if "." in text else text
