"""How much steel a section holds, as a volume for each unit of height."""

from corewall.core.maths import Num
from corewall.core.provision import assumption
from corewall.core.walls.legs.section import LegSection

WALL_STEEL = assumption(
    "A wall's steel is its vertical bars, its horizontal bars over each leg's length, and its hoops and crossties, "
    "with ten diameters for each hook. Laps, starters and the overlap of hoops are left out"
)

_HOOK = 10  # bar diameters


def horizontal_amount(length: float, cover: float, db: Num, Ab: Num, s: Num) -> Num:
    """Two curtains, hooked at both ends."""
    return 2 * Ab * (length - 2 * cover + 2 * _HOOK * db) / s


def hoop_amount(lbe: Num, b: float, cover: float, db: Num, Ab: Num, s: Num, legs_across: Num, legs_along: Num) -> Num:
    """One hoop, and a crosstie for each further leg."""
    pieces = 1 + (legs_across - 2) + (legs_along - 2)
    return Ab * (legs_across * (b - 2 * cover) + legs_along * (lbe - 2 * cover) + pieces * 2 * _HOOK * db) / s


def steel_amount(section: LegSection) -> float:
    total = section.section.Ast
    for leg, (given, own) in enumerate(zip(section.given, section.placed, strict=True)):
        if given.web:
            bar = given.web.horizontal_bar
            total += float(horizontal_amount(own.length, section.cover, bar.db, bar.Ab, given.web.horizontal_spacing))
        for zone in section.zones[2 * leg : 2 * leg + (1 if own.whole else 2)]:
            if h := zone.hoops:
                total += float(
                    hoop_amount(h.length, h.b, h.cover, h.hoop.db, h.hoop.Ab, h.s, h.legs_across, h.legs_along)
                )
    return total
