"""Restates an example, written in SI, in the round figures that an engineer would choose in other units."""

import re
from collections.abc import Mapping, Sequence

from corewall.core.units import FORCE, LENGTH, MOMENT, STRESS, Kind, UnitSystem
from corewall.xl_functions.arguments import Argument, BarGroup, Number

_US_BARS = {"10": "3", "12": "4", "16": "5", "20": "6", "25": "8", "28": "9", "32": "10", "36": "11"}


def in_round_figures(value: float, kind: Kind, units: UnitSystem) -> float:
    if units.name == "SI" or kind not in (LENGTH, STRESS, FORCE, MOMENT):
        return value
    if units.metric:
        return value * 10 if kind is STRESS else value / 10
    if kind is LENGTH:
        return round(value / 12.5) / 2 if value < 100 else round(value / 25)
    if kind is STRESS:
        return round(value / 7 * 2) * 500
    return round(value * (0.225 if kind is FORCE else 0.735))


def restated(example: Mapping[str, object], fields: Sequence[Argument], units: UnitSystem) -> dict[str, object]:
    by_name = {argument.name: argument for argument in fields}
    return {name: restate(by_name[name], value, units) for name, value in example.items()}


def restate(argument: Argument, value: object, units: UnitSystem) -> object:
    if isinstance(argument, Number) and isinstance(value, int | float):
        return in_round_figures(value, argument.kind, units)
    if isinstance(argument, BarGroup) and isinstance(value, str) and not units.metric:
        return re.sub(r"D(\d+)", lambda match: "#" + _US_BARS[match[1]], value)
    return value
