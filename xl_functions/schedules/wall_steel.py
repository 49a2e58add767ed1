"""A wall's steel, and the advice on one that nothing saves, in the words of a schedule."""

import math
import re
from collections.abc import Sequence

from corewall.core.bars import Bar
from corewall.core.checks import Check
from corewall.core.units import LENGTH, STRESS, Kind, UnitSystem, figure
from corewall.core.walls.design.advice import Advice
from corewall.core.walls.design.zone_types import types_of
from corewall.core.walls.legs.section import LegSection
from corewall.core.walls.legs.steel import EndSteel
from corewall.core.walls.storey.check import StoreyResult
from corewall.core.walls.storey.corner_ties import FlangeTies
from corewall.core.walls.storey.group_cap import enough_for_the_line
from corewall.xl_functions.schedules.wall_model import Cage, WallModel

ONE_CAGE, EVERY_END = "one cage", "every end"


def _length(value: float, units: UnitSystem) -> str:
    return figure(value / units.to_base[LENGTH], 4)


def spaced(bar: Bar, spacing: float, units: UnitSystem) -> str:
    return f"{bar.name} at {_length(spacing, units)}"


def cage_in_words(steel: EndSteel, units: UnitSystem) -> str:
    assert steel.bars and steel.lbe
    size = _length(steel.lbe, units) + (f" x {_length(steel.thickness, units)}" if steel.thickness else "")
    if not (steel.hoop and steel.s and steel.legs_across and steel.legs_along):
        return f"{steel.bars.name} in {size}"
    legs = f"{steel.legs_across:g} x {steel.legs_along:g} legs"
    return f"{steel.bars.name} in {size}, {spaced(steel.hoop, steel.s, units)}, {legs}"


def by_part(names: Sequence[str], texts: Sequence[str]) -> str:
    """Once, if every part has the same."""
    parts: dict[str, list[str]] = {}
    for name, text in zip(names, texts, strict=True):
        parts.setdefault(text, []).append(name)
    return "; ".join(text if len(parts) == 1 else f"{', '.join(own)}: {text}" for text, own in parts.items())


def parts_of(words: str) -> list[str]:
    return words.split("; ")


def flange_ties_in_words(section: LegSection, ties: FlangeTies, units: UnitSystem) -> str:
    flange, web = (section.plan.legs[leg].name for leg in (ties.meeting.leg, section.zones[ties.meeting.web].leg))
    return f"{flange} at {web}: ties {spaced(ties.hoops.hoop, ties.hoops.s, units)} on {2 * len(ties.stations)} bars"


def webs_in_words(result: StoreyResult, units: UnitSystem) -> dict[str, object]:
    section = result.storey.section
    legs, vertical, horizontal = [leg.name for leg in section.plan.legs], [], []
    for given, own in zip(section.given, section.placed, strict=True):
        web = given.web
        vertical.append(spaced(web.vertical_bar, web.vertical_spacing, units) if web and not own.whole else ONE_CAGE)
        horizontal.append(spaced(web.horizontal_bar, web.horizontal_spacing, units) if web else "its hoops")
    ties = [flange_ties_in_words(section, one, units) for one in result.flange_ties]
    return {"Vertical bars": by_part(legs, vertical), "Horizontal bars": "; ".join([by_part(legs, horizontal), *ties])}


def cages_of(result: StoreyResult, units: UnitSystem) -> tuple[Cage, ...]:
    section, cages = result.storey.section, []
    for index, own in types_of(result).items():
        zone = section.zones[index]
        name = section.plan.legs[zone.leg].name if own.whole else zone.name
        cages.append(Cage(index, name, own, cage_in_words(own.steel, units)))
    return tuple(cages)


def cages_in_words(model: WallModel) -> dict[str, object]:
    names: dict[str, list[str]] = {}
    for cage, mark in zip(model.cages, model.marks, strict=True):
        names.setdefault(mark, []).append(cage.name)
    words = {mark: cage.words for cage, mark in zip(model.cages, model.marks, strict=True)}
    places = sum(1 if own.whole else 2 for own in model.result.storey.section.placed)
    everywhere = len(names) == 1 and len(model.cages) == places
    return {
        "Mark": model.marks[0] if everywhere else "; ".join(f"{', '.join(own)}: {mark}" for mark, own in names.items()),
        "Zones": "; ".join(text if len(words) == 1 else f"{mark}: {text}" for mark, text in words.items()),
    }


def cages_from_words(marks: str, zones: str) -> list[list[str]]:
    """The inverse of `cages_in_words`: each mark, with its places, size, bars, hoops and legs."""
    if not zones:
        return []
    places = re.findall(r"(.+?): (BE\d+)(?:; |$)", marks, re.DOTALL) or [(EVERY_END, marks)]
    words = [part.rpartition(": ")[2] for part in parts_of(zones)]
    if len(places) != len(words):  # a leg's name looks like a mark
        return [["", marks, "", zones, "", ""]]
    cages = []
    for (where, mark), text in zip(places, words, strict=True):
        steel, hoops, legs, *_ = *text.split(", "), "none", ""
        bars, _, size = steel.partition(" in ")
        cages.append([mark, where, size, bars, hoops, legs.removesuffix(" legs")])
    return cages


def advice_in_words(advice: Advice, result: StoreyResult, units: UnitSystem) -> str:
    thickness = "a thickness of" if len(result.storey.section.given) == 1 else "every leg at least"
    works = [f"{thickness} {units.show(advice.thickness, LENGTH)}"] if advice.thickness else []
    works += [f"f'c of {units.show(advice.fc, STRESS)}"] if advice.fc else []
    fails = [] if advice.thickness else [f"no thickness up to {units.show(advice.most_thickness, LENGTH)}"]
    fails += [] if advice.fc else [f"no f'c up to {units.show(advice.most_fc, STRESS)}"]
    if not works:
        return f"no steel works, and {' and '.join(fails)} would: lengthen the wall, or lessen its forces"
    return f"no steel works: {' or '.join(works)} would" + (f", but {fails[0]}" if fails else "")


def advice_on_line(check: Check, result: StoreyResult, units: UnitSystem) -> str:
    thickness, fc = enough_for_the_line(
        check, min(leg.t for leg in result.storey.section.plan.legs), result.storey.materials.fc
    )
    return (
        f"no steel raises the cap on this line: at these shears its piers need thickening in proportion, this one to "
        f"{_rounded_up(thickness, LENGTH, units)}, or f'c of {_rounded_up(fc, STRESS, units)}"
    )


def _rounded_up(value: float, kind: Kind, units: UnitSystem) -> str:
    """To two figures."""
    shown = value / units.to_base[kind]
    last = 10.0 ** (math.floor(math.log10(shown)) - 1)
    return units.show(math.ceil(shown / last) * last * units.to_base[kind], kind)
