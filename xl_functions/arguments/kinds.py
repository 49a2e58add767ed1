"""The kinds of argument that take one cell, and so broadcast over a range."""

import re
from collections.abc import Mapping
from dataclasses import KW_ONLY, dataclass, field, replace
from functools import cached_property
from typing import ClassVar, Self

import numpy as np

from corewall.core.bars import Bar, Bars
from corewall.core.errors import InputError
from corewall.core.units import AREA, MKS, SI, UNIT_SIZES, US, Kind, UnitSystem
from corewall.xl_functions.arguments.quantities import Quantity
from corewall.xl_functions.arguments.typed_text import name_key, read_bars, read_quantity
from corewall.xl_functions.cells import CellError, ErrorInInput, is_blank, quote

_ANY_UNIT_LIMITS = (1e-3, 1e9)


@dataclass(frozen=True, eq=False)
class Argument:
    """`default` is written as a user would type it. An omitted argument with no default reaches the core as None."""

    name: str
    help: str
    _: KW_ONLY
    required: bool = True
    default: float | str | bool | None = None
    # Some hosts send a skipped argument as 0. Keep 0 only if the argument is refused when it is missing and matters.
    keeps_zero: bool = False

    broadcasts: ClassVar[bool] = True

    def optional(self, default: float | str | bool | None = None, *, keeps_zero: bool = False) -> Self:
        return replace(self, required=False, default=default, keeps_zero=keeps_zero)

    def named(self, name: str, help: str | None = None) -> Self:
        return replace(self, name=name, help=help or self.help)

    def is_omitted(self, cell: object) -> bool:
        if is_blank(cell):
            return True
        return not (self.required or self.keeps_zero) and type(cell) in (int, float) and cell == 0

    def read(self, cell: object, units: UnitSystem) -> object:
        """The value for the core, in base units."""
        if isinstance(cell, CellError):
            raise ErrorInInput(self.name, cell)
        if self.is_omitted(cell):
            if self.required:
                raise InputError(f"{self.name} is blank: give {self.accepted(units)}")
            if self.default is None:
                return None
            cell = self.default
        try:
            return self.convert(cell, units)
        except InputError as error:
            raise InputError(self.complaint(cell, str(error))) from None

    def complaint(self, cell: object, problem: str) -> str:
        return f"{self.name} = {quote(cell)} {problem}"

    def convert(self, cell: object, units: UnitSystem) -> object:
        """Raises InputError with what is wrong, worded to follow `name = value`."""
        raise NotImplementedError

    def accepted(self, units: UnitSystem) -> str:
        raise NotImplementedError

    @property
    def description(self) -> str:
        """Help for the function wizard and the reference."""
        default = "" if self.default is None else f" Default: {quote(self.default)}."
        return f"{self.help}{self.unit_hint}.{default}"

    @property
    def unit_hint(self) -> str:
        return ""


@dataclass(frozen=True, eq=False)
class Number(Argument):
    quantity: Quantity
    # True where only proportions matter, so that any one unit will do while `units` is omitted.
    any_unit: bool = False

    @property
    def kind(self) -> Kind:
        return self.quantity.kind

    def in_any_unit(self) -> Self:
        return replace(self, any_unit=True)

    def limits(self, units: UnitSystem) -> tuple[float, float]:
        if self.any_unit and not units.stated:
            return _ANY_UNIT_LIMITS
        return self.quantity.limits(units)

    def convert(self, cell: object, units: UnitSystem) -> float:
        unit = None
        if type(cell) is float:
            value = cell
        elif isinstance(cell, str):
            value, unit = self._read_text(cell, units)
        elif (
            isinstance(cell, int | float | np.integer | np.floating) and type(cell) is not bool and -1e30 < cell < 1e30
        ):
            value = float(cell)
        else:
            raise InputError(f"is not a number: give {self.accepted(units)}")
        low, high = self.limits(units)
        if not low <= value <= high or (self.quantity.whole and value != int(value)):
            guess = None if unit or self.quantity.whole else self.quantity.likely_unit(value, units)
            problem = f"looks like {guess}" if guess else "is out of range"
            system = (
                f" (units are {units.name})"
                if self.kind is not Kind.RATIO and (units.stated or not self.any_unit)
                else ""
            )
            raise InputError(f"{problem}: give {self.accepted(units)}{system}")
        return value * units.to_base[self.kind]

    def _read_text(self, text: str, units: UnitSystem) -> tuple[float, str | None]:
        try:
            value, unit = read_quantity(text, self.kind)
        except InputError as not_a_number:
            if self.kind is not AREA:
                raise
            try:
                return read_bars(text, units.metric).area / units.to_base[AREA], units.labels[AREA]
            except InputError:
                raise InputError(f'{not_a_number}, nor bars such as "6-#8"') from None
        return (value, None) if unit is None else (value * (UNIT_SIZES[self.kind][unit] / units.size(self.kind)), unit)

    def accepted(self, units: UnitSystem) -> str:
        return "a positive number" if self.any_unit and not units.stated else self.quantity.accepted(units)

    @property
    def unit_hint(self) -> str:
        labels = ", ".join(dict.fromkeys(system.labels[self.kind] for system in (SI, US, MKS)))
        return " (any one unit)" if self.any_unit else f" ({labels})" if labels else ""


@dataclass(frozen=True, eq=False)
class Choice(Argument):
    """One of `options`, whose value goes to the core. `aliases` and `refused` map other spellings to an option's
    name, and to the reason for refusing them."""

    options: Mapping[str, object]
    aliases: Mapping[str, str] = field(default_factory=dict)
    refused: Mapping[str, str] = field(default_factory=dict)

    @cached_property
    def _names(self) -> dict[str, str]:
        spellings = {**self.aliases, **{name: name for name in self.options}}
        return {name_key(spelling): name for spelling, name in spellings.items()}

    def option_name(self, cell: object) -> str | None:
        return self._names.get(name_key(cell)) if isinstance(cell, str) else None

    def convert(self, cell: object, units: UnitSystem) -> object:
        name = self.option_name(cell)
        if name is not None:
            return self.options[name]
        for spelling, reason in self.refused.items():
            if isinstance(cell, str) and name_key(spelling) == name_key(cell):
                raise InputError(f"is not offered: {reason}")
        raise InputError(f"is not known: give {self.accepted(units)}")

    def accepted(self, units: UnitSystem) -> str:
        return "one of " + ", ".join(f'"{name}"' for name in self.options)


def names(*options: str) -> dict[str, object]:
    """Options that reach the core as their own names."""
    return {option: option for option in options}


_TRUTH = {"true": True, "yes": True, "y": True, "1": True, "false": False, "no": False, "n": False, "0": False}


@dataclass(frozen=True, eq=False)
class Flag(Argument):
    """Yes or no. Word it so that no is the default, since a skipped argument may arrive as 0."""

    required: bool = field(default=False, kw_only=True)
    default: float | str | bool | None = field(default=False, kw_only=True)

    def convert(self, cell: object, units: UnitSystem) -> bool:
        if isinstance(cell, int | float | np.bool_) and cell in (0, 1):
            return bool(cell)
        if isinstance(cell, str) and cell.strip().casefold() in _TRUTH:
            return _TRUTH[cell.strip().casefold()]
        raise InputError(f"is not known: give {self.accepted(units)}")

    def accepted(self, units: UnitSystem) -> str:
        return 'TRUE or FALSE, or "yes" or "no"'


@dataclass(frozen=True, eq=False)
class Text(Argument):
    """Free text, such as a member's name. A number is read as it would be written."""

    def convert(self, cell: object, units: UnitSystem) -> str:
        if isinstance(cell, str):
            return cell.strip()
        if isinstance(cell, int | float) and not isinstance(cell, bool) and abs(cell) < 1e15:
            return f"{cell:.15g}"
        raise InputError("is not text")

    def accepted(self, units: UnitSystem) -> str:
        return "text"


@dataclass(frozen=True, eq=False)
class BarGroup(Argument):
    """A number of bars of one size. The core gets Bars."""

    def convert(self, cell: object, units: UnitSystem) -> Bars | Bar:
        if not isinstance(cell, str):
            raise InputError(f"names no bar series: give {self.accepted(units)}")
        return read_bars(cell, units.metric)

    def accepted(self, units: UnitSystem) -> str:
        return 'bars such as "6-#8", "4-No. 25", "6-D25" or "8-25M"'


@dataclass(frozen=True, eq=False)
class BarSize(BarGroup):
    """One size of bar. The core gets a Bar."""

    def convert(self, cell: object, units: UnitSystem) -> Bar:
        bars = super().convert(cell, units)
        if not isinstance(bars, Bars) or bars.number != 1:
            raise InputError(f"has a count, but only a size is wanted: give {self.accepted(units)}")
        return bars.bar

    def accepted(self, units: UnitSystem) -> str:
        return 'a bar such as "#5", "No. 16", "D16" or "15M"'


@dataclass(frozen=True, eq=False)
class BarSizes(Argument):
    """A list of sizes in one cell. The core gets a tuple of Bar, smallest first."""

    def convert(self, cell: object, units: UnitSystem) -> tuple[Bar, ...]:
        if not isinstance(cell, str):
            raise InputError(f"names no bar series: give {self.accepted(units)}")
        sizes = set()
        for part in filter(None, map(str.strip, re.split(r"[,;\n]", cell))):
            try:
                bars = read_bars(part, units.metric)
            except InputError:
                bars = None
            if bars is None or bars.number != 1:
                raise InputError(f"has {quote(part)}, which is not one bar size: give {self.accepted(units)}")
            sizes.add(bars.bar)
        if not sizes:
            raise InputError(f"names no bar: give {self.accepted(units)}")
        return tuple(sorted(sizes, key=lambda bar: (bar.db, bar.name)))

    def accepted(self, units: UnitSystem) -> str:
        return 'sizes with commas between, such as "D10, D12, D16, D25" or "#4, #5, #8"'
