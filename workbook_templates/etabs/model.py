"""What one or more ETABS exports say of a building's piers and spandrels."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

from corewall.core.errors import InputError
from corewall.core.units import UnitSystem
from corewall.workbook_templates.etabs.files import read_tables
from corewall.workbook_templates.etabs.force_sheet import ForceSheet, force_sheet
from corewall.workbook_templates.etabs.members import (
    PIER_COLUMNS,
    SPANDREL_COLUMNS,
    Names,
    Pier,
    Spandrel,
    make_piers,
    make_spandrels,
)
from corewall.workbook_templates.etabs.records import read_records
from corewall.workbook_templates.etabs.storeys import STOREY_COLUMNS, Storey, find_storeys, storey_order
from corewall.xl_functions.cells import Rows
from corewall.xl_functions.etabs.forces import read_forces
from corewall.xl_functions.etabs.labels import MemberKey, counted, listed, member_key
from corewall.xl_functions.etabs.layouts import (
    FORCES,
    LAYOUTS,
    PIER_SECTIONS,
    SPANDREL_SECTIONS,
    STOREYS,
    Layout,
    Member,
)
from corewall.xl_functions.etabs.selection import resolve_cases
from corewall.xl_functions.etabs.stated_units import StatedUnits, read_stated_units
from corewall.xl_functions.etabs.table import Table
from corewall.xl_functions.progress import announce
from corewall.xl_functions.workbook_files import MAX_ROWS

__all__ = ["Model", "Pier", "Spandrel", "Storey", "import_model"]

_MOST_FORCE_ROWS = MAX_ROWS - 100  # leaves room on the sheet for a heading


@dataclass(frozen=True)
class Model:
    """In the user's units. Members and storeys run from the top down."""

    pier_forces: Rows  # for a Forces sheet: title, headings, units, data. Empty if there are none
    spandrel_forces: Rows
    pier_cases: list[str]  # the cases to give `member_loads` with those rows. Empty unless the user chose some
    spandrel_cases: list[str]
    piers: list[Pier]
    spandrels: list[Spandrel]
    storeys: list[Storey]
    notes: list[str]  # starts with the cautions
    cautions: list[str]  # the notes that doubt whether these are factored design forces at all


def import_model(
    paths: Sequence[Path], units: UnitSystem, cases: Sequence[str] = (), table_units: str | None = None
) -> Model:
    stated = read_stated_units(table_units)
    notes: list[str] = []
    tables = _gather(paths, notes)
    announce("Sorting the forces")
    sheets = _force_sheets(tables, units, cases, stated, notes)
    pier_sections = read_records(tables[PIER_SECTIONS], PIER_COLUMNS, units, stated, notes)
    spandrel_sections = read_records(tables[SPANDREL_SECTIONS], SPANDREL_COLUMNS, units, stated, notes)
    defined = read_records(tables[STOREYS], STOREY_COLUMNS, units, stated, notes)
    storeys = find_storeys(list(defined.values()), pier_sections.values(), units, notes)

    with_sections: dict[Member, list[tuple[str, str]]] = {
        "Pier": [(record.texts["Story"], record.texts["Pier"]) for record in pier_sections.values()],
        "Spandrel": [(record.texts["Story"], record.texts["Spandrel"]) for record in spandrel_sections.values()],
    }
    lists = [*with_sections.values(), *(sheet.members for sheet in sheets.values())]
    order = storey_order(storeys, ([storey for storey, _ in members] for members in lists), notes)
    names = {
        member: _all_members(member, sheets[member].members, with_sections[member], order, notes) for member in FORCES
    }
    piers = make_piers(names["Pier"], pier_sections, storeys, units)
    spandrels = make_spandrels(names["Spandrel"], spandrel_sections, units)
    if not piers and not spandrels:
        raise InputError(f"there are no piers or spandrels in {', '.join(map(str, paths))}")
    notes += _what_is_lacking(piers, storeys)
    cautions = [caution for sheet in sheets.values() for caution in sheet.cautions]
    pier, spandrel = sheets["Pier"], sheets["Spandrel"]
    return Model(
        pier.rows, spandrel.rows, pier.cases, spandrel.cases, piers, spandrels, storeys, cautions + notes, cautions
    )


def _gather(paths: Sequence[Path], notes: list[str]) -> dict[Layout, list[Table]]:
    if not paths:
        raise InputError("no ETABS file was given")
    found: list[Table] = []
    unused: list[str] = []
    for path in dict.fromkeys(map(Path, paths)):
        tables, names = read_tables(path, lambda table: table.layout is not None, notes)
        if not tables:
            instead = f"It holds {listed(names)}. " if names else ""
            wanted = ", ".join(layout.title for layout in LAYOUTS)
            raise InputError(
                f"{path} has no table that we can use. {instead}Export, with their headings, any of: {wanted}"
            )
        found += tables
        unused += [name for name in names if name not in {table.name for table in tables}]
    if unused:
        notes.append(f"Tables not needed: {listed(unused, most=4)}.")
    gathered: dict[Layout, list[Table]] = {layout: [] for layout in LAYOUTS}
    complete = {table.layout for table in found if not table.missing_columns()}
    for table in found:
        if not table.title and table.layout in complete and (missing := table.missing_columns()):
            notes.append(f"Left out a table in {table.source} that has no title and no column {listed(missing)}.")
        elif table.layout:
            gathered[table.layout].append(table)
    return gathered


def _force_sheets(
    tables: dict[Layout, list[Table]], units: UnitSystem, cases: Sequence[str], stated: StatedUnits, notes: list[str]
) -> dict[Member, ForceSheet]:
    frames = {
        member: read_forces(tables[layout], member, units, stated, notes)
        for member, layout in FORCES.items()
        if tables[layout]
    }
    chosen = resolve_cases(cases, list(frames.values()))
    sheets = dict.fromkeys(FORCES, ForceSheet())
    for member, forces in frames.items():
        sheets[member] = force_sheet(forces, member, units, chosen)
        notes += sheets[member].notes
        if len(sheets[member].rows) > _MOST_FORCE_ROWS:
            raise InputError(f"{member} Forces has more rows than a sheet holds: choose fewer cases")
    return sheets


def _all_members(
    member: Member,
    with_forces: Iterable[tuple[str, str]],
    with_sections: Iterable[tuple[str, str]],
    order: dict[str, int],
    notes: list[str],
) -> Names:
    loaded: dict[MemberKey, tuple[str, str]] = {member_key(*names): names for names in with_forces}
    sized = {member_key(*names): names for names in with_sections}
    for lacking, what in ((loaded.keys() - sized, "section properties"), (sized.keys() - loaded, "forces")):
        if lacking:
            notes.append(f"The export has no {what} for {counted(len(lacking), member.lower())}.")
    return dict(sorted((sized | loaded).items(), key=lambda item: order[item[0][0]]))


def _what_is_lacking(piers: Sequence[Pier], storeys: Sequence[Storey]) -> list[str]:
    notes = []
    if piers and not storeys:
        notes.append("There is no Story Definitions table, so heights and numbers of storeys need input.")
    if unknown := sum(pier.lw is not None and not pier.shape_known for pier in piers):
        notes.append(
            f"ETABS gives an L or C shape as one width and thickness: confirm the shape of {counted(unknown, 'pier')}."
        )
    return [*notes, "Bars and strengths need input: the export gives at most the name of a material."]
