"""The units that a user states for a table with no units row."""

import re

from corewall.core.errors import InputError
from corewall.core.units import ANGLE, FORCE, LENGTH, MOMENT, UNIT_SYSTEMS, Kind
from corewall.xl_functions.arguments.typed_text import find_unit, tidy
from corewall.xl_functions.cells import quote

StatedUnits = dict[Kind, str]

EXAMPLES = '"kN, m", "kip, ft" or "kN, kN-m, mm"'
_TEMPERATURES = {"c", "f"}  # ETABS writes its units as "kN, m, C"


def read_stated_units(text: str | None) -> StatedUnits:
    """From a force and a length, a moment alone, all three, or the name of one of our unit systems."""
    if text is None or not text.strip():
        return {}
    if system := UNIT_SYSTEMS.get(text.strip().upper()):
        return {kind: system.labels[kind] for kind in (FORCE, MOMENT, LENGTH, ANGLE)}
    refusal = InputError(f"the stated units {quote(text)} are not understood: type them as {EXAMPLES}")
    units: StatedUnits = {}
    for word in re.findall(r"[^\s,;]+", tidy(text)):
        if word in _TEMPERATURES:
            continue
        kinds = (LENGTH, FORCE, MOMENT) if word.isalpha() else (MOMENT,)
        kind, unit = next(((kind, unit) for kind in kinds if (unit := find_unit(word, kind))), (LENGTH, ""))
        if not unit or kind in units:
            raise refusal
        units[kind] = unit
    if not units:
        raise refusal
    if set(units) == {MOMENT}:
        units[FORCE], units[LENGTH] = units[MOMENT].split("-")
    if FORCE in units and LENGTH in units:
        units.setdefault(MOMENT, f"{units[FORCE]}-{units[LENGTH]}")
    return units | {ANGLE: "deg"}
