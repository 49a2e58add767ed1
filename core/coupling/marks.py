"""Marks for coupling beams: which beams share a cage, and what each cage is called."""

from collections.abc import Sequence
from functools import cache
from itertools import count
from typing import NamedTuple

from corewall.core.aci import Aci
from corewall.core.coupling.beam import Beam, Cage
from corewall.core.coupling.diagonal_cage import diagonal_geometry
from corewall.core.coupling.scheduled import Built, ScheduledBeam, axial_items, takeoff_of, with_cage
from corewall.core.marks import group
from corewall.core.maths import above


class BeamType(NamedTuple):
    """What two beams must share to be drawn once. Embedment is not part of it: it follows the wall's concrete."""

    size: tuple[float, ...]  # ln, h, bw, fy and fyt
    main_steel: float
    cage: str


class Marked(NamedTuple):
    built: list[Built]
    marks: int
    marks_before: int
    steel: float
    steel_before: float


class Names(NamedTuple):
    marks: list[str]  # of each beam
    misused: set[str]  # typed marks that stand for more than one type


def type_of(aci: Aci, beam: Beam, cage: Cage) -> BeamType:
    """It leaves out the inputs that the cage's layout has no use for, and the round-off of converting units."""
    bottom, diagonal = cage.bottom_bars or cage.bars, cage.layout == "diagonal"
    numbers = [cage.s, cage.layers, cage.legs_vertical, cage.cover, cage.y or 0.0]
    numbers += [cage.legs_horizontal] if diagonal else []
    if cage.confines_each_group:
        numbers += diagonal_geometry(aci, beam, cage)[1:3]
    if cage.perimeter_bar and (cage.confines_each_group or not diagonal):
        numbers.append(cage.perimeter_spacing or 0.0)
    words = [cage.layout, cage.bars.name, bottom.name, cage.hoop.name, getattr(cage.perimeter_bar, "name", "")]
    size = tuple(float(f"{value:.5g}") for value in (beam.ln, beam.h, beam.bw, beam.fy, beam.fyt))
    return BeamType(size, cage.bars.area + bottom.area, " ".join([*words, *(f"{value:.5g}" for value in numbers)]))


def grouped(members: Sequence[ScheduledBeam], own: Sequence[Built], most: int) -> Marked:
    """Gives designed beams at most `most` cages, or as few more as serve. Each is checked with its new cage."""
    aci = members[0].aci
    kinds = [type_of(aci, built.beam, built.cage) for built in own]
    cages = {kind: built.cage for kind, built in zip(kinds, own, strict=True)}
    unloaded = [(m.brief, b.beam.unloaded()) for m, b in zip(members, own, strict=True)]
    first_alike = {alike: n for n, alike in reversed(list(enumerate(unloaded)))}
    alike = [first_alike[each] for each in unloaded]

    @cache
    def without_forces(n: int, kind: BeamType) -> tuple[Built, float] | None:
        brief, beam = unloaded[n]
        built = brief and with_cage(brief, beam, cages[kind])
        return (built, takeoff_of(aci, built).steel) if built else None

    def bound(n: int, kind: BeamType) -> float | None:
        found = without_forces(alike[n], kind) if kind.size == kinds[n].size else None
        return found[1] if found and not _plainly_too_weak(found[0], own[n].beam, members[n].target_ratio) else None

    @cache
    def built_as(n: int, kind: BeamType) -> Built | None:
        member = members[n]
        if kind == kinds[n] or member.brief is None:
            return own[n]
        built = with_cage(member.brief, own[n].beam, cages[kind])
        unsettled = built and axial_items(member, built)[0] and not axial_items(member, own[n])[0]
        return None if unsettled else built

    def cost(n: int, kind: BeamType) -> float | None:
        built = built_as(n, kind)
        return takeoff_of(aci, built).steel if built else None

    found = group(range(len(own)), kinds, cost, most, bound=bound, key=tuple)
    built = [built_as(n, kind) or own[n] for n, kind in enumerate(found.assigned)]
    return Marked(built, len(found.types), len(cages), found.cost, found.own_cost)


def _plainly_too_weak(unloaded: Built, beam: Beam, target: float) -> bool:
    """A cage's strengths do not depend on the forces, so most pairs need no check of their own."""
    result = unloaded.result
    if unloaded.cage.layout == "diagonal":
        return bool(above(abs(beam.Vu), target * result.phi_Vn))
    phi_Mn = next(check.capacity or 0.0 for check in result.checks if check.name == "Flexure")
    return bool(above(abs(beam.Vu * beam.ln / 2 if beam.Mu is None else beam.Mu), target * phi_Mn))


def named(kinds: Sequence[BeamType], typed: Sequence[str | None]) -> Names:
    """A typed mark is kept, and is lent to other beams of its type. The rest are numbered by size, then by steel."""
    meanings: dict[str, set[BeamType]] = {}
    for kind, mark in zip(kinds, typed, strict=True):
        if mark:
            meanings.setdefault(mark.casefold(), set()).add(kind)
    misused = {mark for mark in typed if mark and len(meanings[mark.casefold()]) > 1}
    given = sorted((mark, kind) for kind, mark in zip(kinds, typed, strict=True) if mark and mark not in misused)
    names = {kind: mark for mark, kind in reversed(given)}
    unnamed = sorted({kind for kind, mark in zip(kinds, typed, strict=True) if not mark} - set(names))
    names |= zip(unnamed, (f"CB{n}" for n in count(1) if f"cb{n}" not in meanings), strict=False)
    return Names([mark or names[kind] for kind, mark in zip(kinds, typed, strict=True)], misused)
