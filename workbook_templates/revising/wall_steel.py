"""Takes the sections and steel of a wall schedule, its proposals included, into a performance schedule."""

import re
from dataclasses import replace
from pathlib import Path

from corewall.core.errors import InputError
from corewall.core.units import UnitSystem
from corewall.workbook_templates.contents import Contents
from corewall.workbook_templates.revising.schedules import WALLS, Schedule, find_schedules
from corewall.workbook_templates.templates.performance import as_member
from corewall.xl_functions.arguments.common import ACI_CODE
from corewall.xl_functions.etabs.tables.labels import MemberKey, counted, listed, member_key
from corewall.xl_functions.hosts.headless.xlsx.book_reader import read_book
from corewall.xl_functions.hosts.headless.xlsx.package import Package
from corewall.xl_functions.schedules.columns import LEFT_THE_MODEL
from corewall.xl_functions.schedules.legs import LegSource
from corewall.xl_functions.schedules.member_table import Entry
from corewall.xl_functions.schedules.performance_columns import COUPLING_BEAM
from corewall.xl_functions.schedules.wall_model import WallModel
from corewall.xl_functions.schedules.wall_proposals import accepted_inputs
from corewall.xl_functions.support.workbook_files import reading

_Cells = dict[str, object]
_ABOUT_SECTIONS = re.compile("need input|shape|section properties")  # which the schedule has answered


def with_wall_steel(contents: Contents, path: Path, units: UnitSystem) -> Contents:
    """Each wall storey that the schedule has takes its row from there. With no members yet, all of them are taken."""
    schedule = _wall_schedule(path, units)
    source = LegSource(schedule.cells.get("legs"), units)
    entries = [e for e in schedule.worked.entries if e.label("pier") and LEFT_THE_MODEL not in e.label("hold")]
    found = {member_key(e.label("storey"), e.label("pier")): _row_and_legs(e, schedule, source) for e in entries}
    members = contents.members or [row for row, _ in found.values()]
    walls = {_key(row): row for row in members if row.get("shape") != COUPLING_BEAM}
    taken = [key for key in walls if key in found]
    if not taken:
        names = listed(f"{entry.label('pier')} at {entry.label('storey')}" for entry in entries)
        raise InputError(f"{path} has none of the export's piers and storeys. It has {names or 'no walls'}")
    own_legs = [leg for leg in contents.legs if member_key(leg.get("storey"), leg["pier"]) not in found]
    untouched = {key[1] for key in walls if key not in found}
    notes = [
        f"The sizes and steel of {counted(len(taken), 'wall storey')} are copied from {path.name}, and do not follow "
        "later changes to it. Put yes under Confined where they are."
    ]
    if lacking := [f"{row['member']} at {row['storey']}" for key, row in walls.items() if key not in found]:
        notes.append(f"{path.name} has no row for {listed(lacking, most=6)}.")
    if failing := [f"{e.label('pier')} at {e.label('storey')}" for e in entries if e.status != "OK"]:
        notes.append(f"In {path.name} these do not pass chapter 18, which still applies: {listed(failing, most=6)}.")
    return replace(
        contents,
        members=[found[_key(row)][0] if row is walls.get(_key(row)) and _key(row) in found else row for row in members],
        legs=[
            *(leg for leg in own_legs if member_key("", leg["pier"])[1] in untouched),
            *(leg for key in taken for leg in found[key][1]),
        ],
        code=ACI_CODE.option_name(schedule.cells.get("code")) or contents.code,
        notes=notes + [note for note in contents.notes if lacking or not _ABOUT_SECTIONS.search(note)],
    )


def _key(row: _Cells) -> MemberKey:
    return member_key(row.get("storey"), row.get("member"))


def _wall_schedule(path: Path, units: UnitSystem) -> Schedule:
    package = Package(path)
    with reading(path):
        book = read_book(package)
    schedules = [each for each in find_schedules(book, lambda _: None) if each.kind is WALLS]
    if len(schedules) != 1:
        raise InputError(f"{path} must have one wall schedule, and has {len(schedules) or 'none'}")
    if schedules[0].units.name != units.name:
        raise InputError(f"{path} is in {schedules[0].units.name} units: give --units {schedules[0].units.name}")
    return schedules[0]


def _row_and_legs(entry: Entry, schedule: Schedule, source: LegSource) -> tuple[_Cells, list[_Cells]]:
    cells, legs = dict(entry.cells), list[_Cells]()
    if proposal := accepted_inputs(entry, schedule.units):
        cells, legs = cells | proposal.row, proposal.legs
    elif not isinstance(entry.model, WallModel) or entry.model.designed:
        cells["hold"] = entry.label("hold") or f"in the wall schedule it has no steel, and is {entry.status}"
    if not legs and entry.label("shape").casefold() == "legs" and entry.model:
        key = member_key(entry.label("storey"), entry.label("pier"))
        legs = [row.cells | {"storey": entry.label("storey") or None} for row in source.rows_of(key)]
    return as_member(cells), legs
