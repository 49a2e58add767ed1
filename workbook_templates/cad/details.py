"""Which details a schedule needs, and what is written under each."""

from collections.abc import Hashable, Iterable, Iterator
from dataclasses import replace
from typing import NamedTuple

from corewall.core.checks import Status
from corewall.core.coupling.marks import type_of
from corewall.core.units import LENGTH, STRESS, UnitSystem, figure
from corewall.workbook_templates.drawings.beams import beam_elevation, beam_section
from corewall.workbook_templates.drawings.canvas import Canvas
from corewall.workbook_templates.drawings.walls import wall_section, wall_zone
from corewall.xl_functions.etabs.tables.labels import natural_order
from corewall.xl_functions.schedules.beams import BeamModel
from corewall.xl_functions.schedules.issue_beams import embedment_shown
from corewall.xl_functions.schedules.levels import Members, level_of, upward
from corewall.xl_functions.schedules.member_table import Entry, MemberTable
from corewall.xl_functions.schedules.wall_model import WallModel


class Detail(NamedTuple):
    title: str
    views: list[Canvas]
    notes: list[str]
    warnings: list[str]


def warnings_about(entries: Iterable[Entry], members: Members) -> list[str]:
    by_status: dict[str, list[Entry]] = {}
    for entry in entries:
        if entry.status != Status.OK:
            by_status.setdefault(entry.status.upper(), []).append(entry)
    return [f"NOT OK ({status}): {members.in_words(rows)}" for status, rows in by_status.items()]


def has_steel(entry: Entry) -> bool:
    """A wall with advice holds only the nearest miss."""
    return isinstance(entry.model, BeamModel) or (isinstance(entry.model, WallModel) and not entry.model.advice)


def _materials(cover: Iterable[float], fy: Iterable[float], fyt: Iterable[float], units: UnitSystem) -> str:
    cover_, main, hoops = (
        " or ".join(units.show(value, kind) for value in sorted(set(values)))
        for values, kind in ((cover, LENGTH), (fy, STRESS), (fyt, STRESS))
    )
    return f"Clear cover {cover_}; fy {main}" + (f", and {hoops} for transverse bars" if hoops != main else "")


def _wall_materials(entries: list[Entry], units: UnitSystem) -> str:
    storeys = [entry.model.result.storey for entry in entries]
    fy, fyt = [one.materials.fy for one in storeys], [one.materials.fyt for one in storeys]
    return _materials([one.section.cover for one in storeys], fy, fyt, units)


def wall_sections(table: MemberTable, scale: float) -> Iterator[Detail]:
    members, alike = Members(table.entries, "pier"), dict[Hashable, list[Entry]]()
    for rows in members.rows.values():
        for entry in sorted(filter(has_steel, rows), key=lambda entry: upward(level_of(entry))):
            section = entry.model.result.storey.section
            steel = tuple(given.web for given in section.given), tuple(own.ends for own in section.placed)
            tied = tuple(ties.meeting for ties in entry.model.result.flange_ties)
            key = tuple(section.plan.legs), steel, tied, section.cover, round(section.turn, 2)
            alike.setdefault(key, []).append(entry)
    for number, entries in enumerate(alike.values(), 1):
        model, notes = entries[0].model, [members.in_words(entries), _wall_materials(entries, table.units)]
        if abs(turn := model.result.storey.section.turn) > 0.05:
            notes.append(
                f"Drawn turned {figure(abs(turn), 3)}° {'' if turn > 0 else 'anti'}clockwise from its local axes"
            )
        view = wall_section(model, table.units, scale)
        yield Detail(f"WALL SECTION {number}", [view], notes, warnings_about(entries, members))


def wall_zones(table: MemberTable, scale: float) -> Iterator[Detail]:
    members, uses = Members(table.entries, "pier"), dict[str, list[Entry]]()
    for entry in filter(has_steel, table.entries):
        for mark in set(entry.model.marks):
            uses.setdefault(mark, []).append(entry)
    for mark in sorted(uses, key=natural_order):
        entries = uses[mark]
        model: WallModel = entries[0].model
        section, cage = model.result.storey.section, model.cages[model.marks.index(mark)]
        notes = [members.in_words(entries), _wall_materials(entries, table.units)]
        notes += ["The cage fills its leg"] if cage.type.whole else []
        if leg := cage.type.steel.hoop_leg:
            notes.append(f"Make it of overlapping hoops, with no leg longer than {table.units.show(leg, LENGTH)}")
        view = wall_zone(model.aci, section, section.zones[cage.zone], table.units, scale)
        yield Detail(f"ZONE {mark}", [view], notes, warnings_about(entries, members))


def _embedment(entry: Entry, units: UnitSystem) -> float:
    """As the schedule gives it."""
    model: BeamModel = entry.model
    built = model.cage.embedment if model.designed else entry.values["embedment"]
    return embedment_shown((built or model.result.embedment) / units.to_base[LENGTH], units) * units.to_base[LENGTH]


def beam_marks(table: MemberTable, scale: float) -> Iterator[Detail]:
    members, units, alike = Members(table.entries, "beam"), table.units, dict[tuple[str, Hashable], list[Entry]]()
    for entry in filter(has_steel, table.entries):
        alike.setdefault((str(entry.outputs["Mark"]), type_of(*entry.model[:3])), []).append(entry)
    marks = [mark.casefold() for mark, _ in alike]
    for (mark, _), entries in sorted(alike.items(), key=lambda item: natural_order(item[0][0])):
        model: BeamModel = entries[0].model
        lengths = {_embedment(entry, units) for entry in entries}
        model = model._replace(cage=replace(model.cage, embedment=max(lengths)))
        notes = [members.in_words(entries), _materials([model.cage.cover], [model.beam.fy], [model.beam.fyt], units)]
        notes += ["The longest embedment is drawn: the schedule gives each beam's"] if len(lengths) > 1 else []
        warnings = warnings_about(entries, members)
        warnings += ["This mark is also used for another size or cage"] if marks.count(mark.casefold()) > 1 else []
        views = [beam_elevation(model, units, scale), beam_section(model, units, scale)]
        yield Detail(f"BEAM {mark}: ELEVATION, AND SECTION AT THE WALL", views, notes, warnings)
