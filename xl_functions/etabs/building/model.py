"""What ETABS exports, and the text model if there is one, say of a building's piers and spandrels."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from pathlib import Path

from corewall.core.errors import InputError
from corewall.core.units import UnitSystem
from corewall.xl_functions.cells import Rows
from corewall.xl_functions.etabs.building.drawn.cases import cases_in, non_seismic_cases
from corewall.xl_functions.etabs.building.drawn.join import Join
from corewall.xl_functions.etabs.building.force_sheet import ForceSheet, force_sheet
from corewall.xl_functions.etabs.building.heights import Names, Sections
from corewall.xl_functions.etabs.building.members import (
    PIER_COLUMNS,
    SPANDREL_COLUMNS,
    UNKNOWN_SHAPE,
    Pier,
    Spandrel,
    make_piers,
    make_spandrels,
)
from corewall.xl_functions.etabs.building.records import Columns, Record, read_records
from corewall.xl_functions.etabs.building.storeys import STOREY_COLUMNS, Storey, find_storeys, storey_order
from corewall.xl_functions.etabs.files.model_file import take_model
from corewall.xl_functions.etabs.files.reading import read_tables
from corewall.xl_functions.etabs.member_forces.ground_motions import find_suite
from corewall.xl_functions.etabs.member_forces.reading import read_forces
from corewall.xl_functions.etabs.member_forces.selection import resolve_cases
from corewall.xl_functions.etabs.tables.choosing import tables_to_read
from corewall.xl_functions.etabs.tables.labels import MemberKey, counted, listed, member_key
from corewall.xl_functions.etabs.tables.layouts import (
    FORCES,
    LAYOUTS,
    PIER_SECTIONS,
    SPANDREL_SECTIONS,
    STOREYS,
    Layout,
    Member,
)
from corewall.xl_functions.etabs.tables.stated_units import StatedUnits, read_stated_units
from corewall.xl_functions.etabs.tables.table import Table
from corewall.xl_functions.etabs.text_model import TextModel
from corewall.xl_functions.support.collector import collecting_rarely
from corewall.xl_functions.support.progress import announce
from corewall.xl_functions.support.workbook_files import MAX_ROWS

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
    # Why there are no piers, or no spandrels. One's broken table does not stop the other's schedule.
    refusals: dict[Member, InputError] = field(default_factory=dict)
    non_seismic: dict[Member, list[str]] = field(default_factory=dict)  # as the text model shows them
    has_text_model: bool = False


@collecting_rarely()
def import_model(
    paths: Sequence[Path],
    units: UnitSystem,
    cases: Sequence[str] = (),
    table_units: str | None = None,
    encoding: str | None = None,
    *,
    ground_motions: bool = False,
) -> Model:
    """With `ground_motions`, the records of a suite are taken, and not the combinations."""
    stated = read_stated_units(table_units)
    notes: list[str] = []
    text_model, exports = take_model(paths)
    export = _Export(_gather(exports, encoding, notes) if exports or not text_model else [], units, stated, notes)
    export.ground_motions = ground_motions
    announce("Sorting the forces")
    model = _with_text_model(export, text_model, cases) if text_model else _from_tables(export, cases)
    if not model.piers and not model.spandrels:
        reasons = ". Also, ".join(dict.fromkeys(map(str, export.refusals.values())))
        advice = ": give the walls pier labels in ETABS" if text_model else ""
        raise InputError(reasons or f"there are no piers or spandrels in {', '.join(map(str, paths))}{advice}")
    return model


def _with_text_model(export: "_Export", text_model: TextModel, cases: Sequence[str]) -> Model:
    """Piers or storeys that do not match refuse the model. Spandrels that do not refuse only their own schedule."""
    has_forces = any(table.layout in FORCES.values() for table in export.tables)
    waiting = ForceSheet(cases=[] if has_forces else cases_in(text_model, cases))
    sheets = export.force_sheets(cases) if has_forces else dict.fromkeys(FORCES, waiting)
    join, defined = Join(text_model, export.units, export.notes), dict[tuple[str, ...], Record]()
    sections: Sections = {}
    with export.reading("Pier"):
        sections = export.records(PIER_SECTIONS, PIER_COLUMNS)
        defined.update(export.records(STOREYS, STOREY_COLUMNS))
    piers = [] if "Pier" in export.refusals else join.piers(sheets["Pier"].members, sections)
    storeys, spandrels = join.storeys(defined), []
    if "Spandrel" not in export.refusals:
        with export.reading("Spandrel"):
            spandrels = join.spandrels(sheets["Spandrel"].members, export.records(SPANDREL_SECTIONS, SPANDREL_COLUMNS))
    non_seismic = {
        member: non_seismic_cases(
            text_model, sheet.cases_taken or sheet.cases or list(text_model.combinations), member, export.notes
        )
        for member, sheet in sheets.items()
    }
    return replace(export.model(sheets, piers, spandrels, storeys), non_seismic=non_seismic, has_text_model=True)


def _from_tables(export: "_Export", cases: Sequence[str]) -> Model:
    units, notes = export.units, export.notes
    sheets = export.force_sheets(cases)
    sections: dict[Member, Sections] = {"Pier": {}, "Spandrel": {}}
    defined: Sections = {}
    storeys: list[Storey] = []
    with export.reading("Pier"):
        sections["Pier"] = export.records(PIER_SECTIONS, PIER_COLUMNS)
        defined = export.records(STOREYS, STOREY_COLUMNS)
        storeys = find_storeys(list(defined.values()), sections["Pier"].values(), units, notes)
    with export.reading("Spandrel"):
        sections["Spandrel"] = export.records(SPANDREL_SECTIONS, SPANDREL_COLUMNS)
    for member in export.refusals:
        sheets[member], sections[member] = ForceSheet(), {}

    with_sections = {
        member: [(record.texts["Story"], record.texts[member]) for record in records.values()]
        for member, records in sections.items()
    }
    lists = [*with_sections.values(), *(sheet.members for sheet in sheets.values())]
    order = storey_order(storeys, ([storey for storey, _ in members] for members in lists), notes)
    names = {
        member: _all_members(member, sheets[member].members, with_sections[member], order, notes) for member in FORCES
    }
    piers = make_piers(names["Pier"], sections["Pier"], storeys, bool(defined), units)
    spandrels = make_spandrels(names["Spandrel"], sections["Spandrel"], units)
    notes += _what_is_lacking(piers, storeys)
    return export.model(sheets, piers, spandrels, storeys)


def _gather(paths: Sequence[Path], encoding: str | None, notes: list[str]) -> list[Table]:
    if not paths:
        raise InputError("no ETABS file was given")
    found: list[Table] = []
    unused: list[str] = []
    wanted = f"Export, with their headings, any of: {', '.join(layout.title for layout in LAYOUTS)}"
    for path in dict.fromkeys(map(Path, paths)):
        tables, names = read_tables(path, lambda table: table.layout is not None, notes, encoding)
        if not names:  # it may hold forces that we cannot make out
            raise InputError(f"{path} has no table that we can use. {wanted}")
        found += tables
        unused += [name for name in names if name not in {table.name for table in tables}]
    if not found:
        files = " or ".join(map(str, paths))
        raise InputError(f"{files} has no table that we can use. It holds {listed(unused)}. {wanted}")
    if unused:
        notes.append(f"Tables not needed: {listed(unused, most=4)}.")
    return found


@dataclass
class _Export:
    tables: list[Table]
    units: UnitSystem
    stated: StatedUnits
    notes: list[str]
    refusals: dict[Member, InputError] = field(default_factory=dict)
    ground_motions: bool = False

    @contextmanager
    def reading(self, member: Member) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            self.refusals.setdefault(member, error)

    def records(self, layout: Layout, columns: Columns) -> Sections:
        tables = tables_to_read(self.tables, layout, self.stated, self.notes)
        return read_records(tables, columns, self.units, self.stated, self.notes)

    def model(
        self, sheets: dict[Member, ForceSheet], piers: list[Pier], spandrels: list[Spandrel], storeys: list[Storey]
    ) -> Model:
        cautions = [caution for sheet in sheets.values() for caution in sheet.cautions]
        pier, spandrel = sheets["Pier"], sheets["Spandrel"]
        forces = pier.rows, spandrel.rows, pier.cases, spandrel.cases
        return Model(*forces, piers, spandrels, storeys, cautions + self.notes, cautions, self.refusals)

    def force_sheets(self, cases: Sequence[str]) -> dict[Member, ForceSheet]:
        frames = {}
        for member, layout in FORCES.items():
            with self.reading(member):
                if tables := tables_to_read(self.tables, layout, self.stated, self.notes):
                    frames[member] = read_forces(tables, member, self.units, self.stated, self.notes)
        sheets = dict.fromkeys(FORCES, ForceSheet())
        for member in FORCES:
            with self.reading(member):
                chosen = resolve_cases(cases, list(frames.values()))
                if member == "Pier" and member in frames and self.ground_motions:
                    suite = find_suite(frames[member], chosen)
                    chosen = suite.records
                    self.notes += [*suite.notes, *(f"{doubt[0].upper()}{doubt[1:]}." for doubt in suite.doubts)]
                if member in frames:
                    sheets[member] = force_sheet(frames[member], member, self.units, chosen)
                    self.notes += sheets[member].notes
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
    if unknown := sum(pier.lw is not None and UNKNOWN_SHAPE in pier.remark for pier in piers):
        notes.append(
            "ETABS gives an L, a C or a pier with an opening as one width and thickness, and using that thickness "
            f"overstates the shear strength: confirm the shape of {counted(unknown, 'pier')}, "
            "or give the .e2k model too."
        )
    return [*notes, "Bars and strengths are yours to give: the export has at most the name of a material."]
