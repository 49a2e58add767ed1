"""All that a checker needs for one member: its inputs, steel, forces, drawings and working."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

import numpy as np
from markupsafe import Markup

from corewall.core.checks import Check
from corewall.core.coupling.beam import clear_spacing
from corewall.core.maths import Array
from corewall.core.units import AREA, FORCE, LENGTH, LINE_LOAD, MOMENT, RATIO, STRESS, Kind, UnitSystem
from corewall.core.walls.height.critical import AMPLIFICATION
from corewall.core.walls.storey.model import Storey
from corewall.workbook_templates.drawings.beams import beam_drawings
from corewall.workbook_templates.drawings.walls import wall_drawings
from corewall.workbook_templates.report.abridging import (
    Worked,
    every_check,
    failing_parts,
    governing_checks,
    governing_parts,
)
from corewall.workbook_templates.report.inputs import given_in_words, in_words, with_unit
from corewall.workbook_templates.report.members import Listing, Member, amount
from corewall.workbook_templates.report.sections import bare_steel, legs_and_bars, turning, wall_steel
from corewall.workbook_templates.report.suite_pages import peaks_by_record, suite_inputs
from corewall.workbook_templates.report.working import member_working
from corewall.xl_functions.cells import is_blank
from corewall.xl_functions.results import heading
from corewall.xl_functions.schedules.beam_forces import BeamForces
from corewall.xl_functions.schedules.beams import BeamModel
from corewall.xl_functions.schedules.columns import BEAM_RESULTS
from corewall.xl_functions.schedules.performance import SuiteWall
from corewall.xl_functions.schedules.wall_model import WallModel
from corewall.xl_functions.working.chains import links_of
from corewall.xl_functions.working.rows import Row
from corewall.xl_functions.working.transcript import Heading, Line

_MOST_LOADS_LISTED, _LONGEST_NAME = 8, 32
_SAID_ELSEWHERE = ("storey", "pier", "beam", "member", "plan_x", "plan_y", "plan_angle", "import_note", "lam", "mode")
# Results, and the inputs that they stand for.
_OF_A_CAGE = {
    "Mark": "mark", "Layout": "layout", "Bars": "bars", "Layers": "layers", "Hoop": "hoop", "s": "s",
    "Legs vertical": "legs_vertical", "Legs horizontal": "legs_horizontal", "Perimeter bars": "perimeter_bar",
    "alpha": "alpha", "Embedment": "embedment",
}  # fmt: skip


@dataclass
class Pages:
    member: Member
    inputs: dict[str, str]
    section: list[tuple[str, Markup]] = field(default_factory=list)  # as wide as the page
    steel: list[Listing] = field(default_factory=list)  # likewise
    drawings: list[tuple[str, Markup]] = field(default_factory=list)
    before: list[Listing] = field(default_factory=list)
    elsewhere: list[Listing] = field(default_factory=list)  # other storeys that it relies on
    checks: list[Listing] = field(default_factory=list)  # where only the governing one is worked
    working: list[Row] = field(default_factory=list)
    after: list[Listing] = field(default_factory=list)
    left_out: dict[str, list[Check]] = field(default_factory=dict)  # by the member whose pages say what each is
    has_long_names: bool = False  # of sets of forces, which the working then calls by number

    @property
    def has_detailing(self) -> bool:
        return isinstance(self.member.entry.model, WallModel | BeamModel)


def pages_of(member: Member, worked: Worked | None = None) -> Pages:
    """With what earlier members have `worked`, it is abridged."""
    entry, table, units = member.entry, member.table, member.table.units
    given = [f for f in table.fields if f.name not in _SAID_ELSEWHERE and not is_blank(entry.cells.get(f.name))]
    pages = Pages(member, {in_words(f.name): given_in_words(member, f) for f in given})

    def select(lines: list[Line]) -> list[Line]:
        links = links_of(_with_storeys_named(lines, _critical_storeys(member, member.wall) if member.wall else []))
        wanted = set(links)
        if member.is_near_miss:
            wanted = failing_parts(links)
        if member.is_brief:
            wanted = governing_checks(links, member.text("Governing check"))
            pages.checks = [every_check(entry.checks, units)]
        elif worked:
            parts, tables = governing_parts(links, units)
            wanted, pages.after = wanted & parts, [] if member.is_near_miss else tables
        # Under a suite a strain may govern, and nothing is mere detailing.
        return (worked if worked and pages.has_detailing else Worked()).lines(links, wanted, member.title)

    pages.working = member_working(entry, table, select)
    if isinstance(entry.model, BeamModel):
        pages.drawings = beam_drawings(entry.model, units)
        pages.inputs |= _beam_as_checked(member, entry.model)
        if " at " in member.text("Perimeter bars"):
            pages.inputs.pop(in_words("perimeter_spacing"), "")
        pages.before.append(_beam_steel(entry.model, units))
    if isinstance(entry.forces, BeamForces):
        pages.before += _beam_loads(entry.forces, units)
    pages.before += peaks_by_record(member)
    if isinstance(entry.model, SuiteWall):
        suite = entry.model.given
        pages.inputs |= _as_taken(suite.storey, units) | suite_inputs(suite, units)
        pages.steel = [bare_steel("Section and steel", suite.storey.section, units)]
    if wall := member.wall:
        _add_wall(pages, wall)
        _number_the_sets(pages)
    if not member.is_near_miss:
        pages.left_out = (worked or Worked()).left_out(entry.left_to_drawings, member.title)
    return pages


def _number_the_sets(pages: Pages) -> None:
    """The name of an envelope's corner would take a line each time that it is used."""
    tables = (*pages.before, *pages.elsewhere)
    names = dict.fromkeys(str(row[0]).removesuffix(" *") for table in tables for row in table.rows)
    if max(map(len, names), default=0) <= _LONGEST_NAME:
        return
    numbers = {name: f"set {number}" for number, name in enumerate(names, 1)}
    pattern = re.compile("|".join(map(re.escape, sorted(numbers, key=len, reverse=True))))

    def numbered(text: str) -> str:
        return pattern.sub(lambda found: numbers[found[0]], text)

    def with_numbers(table: Listing) -> Listing:
        rows = [[f"{numbers[str(name).removesuffix(' *')].capitalize()}: {name}", *rest] for name, *rest in table.rows]
        return table._replace(rows=rows)

    pages.has_long_names = True
    pages.before, pages.elsewhere = list(map(with_numbers, pages.before)), list(map(with_numbers, pages.elsewhere))
    pages.working = [
        replace(
            row,
            case=numbers.get(row.case, row.case),
            text=numbered(row.text) if row.role in ("note", "table") else row.text,
        )
        for row in pages.working
    ]


def _add_wall(pages: Pages, wall: WallModel) -> None:
    member, storey, units = pages.member, wall.result.storey, pages.member.table.units
    pages.inputs |= _as_taken(storey, units)
    pages.inputs[in_words("hw")] = with_unit(wall.result.context.hw, LENGTH, units)
    critical = _critical_storeys(member, wall)
    if critical and all(other.storey for other in critical):
        pages.inputs["Critical section at the bottom of"] = ", ".join(other.storey for other in critical)
    if member.has_steel:
        section, *pages.drawings = wall_drawings(wall, units, only_section=member.is_brief)
        pages.section, pages.steel = [section], [wall_steel(member, wall)]
    else:
        pages.steel = [bare_steel("The trial that fails: not to be built", storey.section, units)]
    pages.before.append(_wall_loads(member, wall, pages.working))
    for other in critical:
        relied_on = _of_the_critical_section(pages.working, other)
        if relied_on and other.entry is not member.entry and other.wall:
            loads, steel = _critical_storey(other, other.wall, storey, relied_on)
            pages.elsewhere.append(loads)
            pages.steel += [steel] if steel.rows else []


def _critical_storeys(member: Member, wall: WallModel) -> list[Member]:
    """In the order of their working."""
    others = (replace(member, entry=entry) for entry in member.table.entries)
    by_position = {one.wall.position: one for one in others if one.wall and one.wall.wall is wall.wall}
    return [by_position[section.position] for section in wall.wall.critical if section.position in by_position]


def _amplification_at(critical: Member) -> str:
    return f"{AMPLIFICATION} at {critical.storey}" if critical.storey else AMPLIFICATION


def _with_storeys_named(lines: list[Line], critical: list[Member]) -> Iterator[Line]:
    """The core knows no names. It heads each direction of each critical section in turn."""
    owners = (one for one in critical if one.wall for _ in one.wall.result.storey.section.directions)
    for line in lines:
        if isinstance(line, Heading) and line.text.startswith(AMPLIFICATION) and (owner := next(owners, None)):
            line = Heading(line.text.replace(AMPLIFICATION, _amplification_at(owner)))
        yield line


def _of_the_critical_section(working: list[Row], critical: Member) -> list[Row]:
    rows, under = [], ""
    for row in working:
        under = row.text if row.role == "heading" else under
        rows += [row] if re.sub(", along [xy]$", "", under) == _amplification_at(critical) else []
    return rows


def _critical_storey(member: Member, model: WallModel, reader: Storey, working: list[Row]) -> tuple[Listing, Listing]:
    """What another storey's amplification of shear is worked from."""
    storey, units = model.result.storey, member.table.units
    fc, fy, _, _ = storey.materials
    rise = storey.height_above - reader.height_above
    above = f"{storey.storeys:g} storey{'s' * (storey.storeys != 1)} above it, " if storey.storeys else ""
    facts = (
        f"The bottom of the storey being checked is {units.show(abs(rise), LENGTH)} {'above' if rise > 0 else 'below'} "
        f"this critical section, which has {above}hwcs = {units.show(storey.height_above, LENGTH)}, "
        f"f'c = {units.show(fc, STRESS)} and fy = {units.show(fy, STRESS)}."
    )
    legs = legs_and_bars(storey.section, units)
    if legs == legs_and_bars(reader.section, units):
        legs, facts = [], f"{facts} Its section and vertical bars are those of this storey."
    elif member.is_near_miss:
        facts += " Its bars are those of the nearest trial, and not a design."
    title = f"The critical storey, {member.storey or 'for the amplification'}"
    loads = _wall_loads(member, model, working)._replace(title=title, note=facts + turning(storey.section))
    return loads, Listing(f"{title}: its section and vertical bars", (), legs)


def _as_taken(storey: Storey, units: UnitSystem) -> dict[str, str]:
    return _defaults(storey.materials.fyt, storey.materials.lam, storey.section.cover, units)


def _defaults(fyt: float, lam: float, cover: float, units: UnitSystem) -> dict[str, str]:
    """As they were taken, whether or not they were typed."""
    used = ("fyt", fyt, STRESS), ("lam", lam, RATIO), ("cover", cover, LENGTH)
    return {in_words(name): with_unit(value, kind, units) for name, value, kind in used}


def _beam_as_checked(member: Member, model: BeamModel) -> dict[str, str]:
    units = member.table.units
    found = _defaults(model.beam.fyt, model.beam.lam, model.cage.cover, units)
    for name, kind, _ in (column for column in BEAM_RESULTS if column.name in _OF_A_CAGE):
        text = member.text(name) if member.number(name) is None else with_unit(member.number(name), kind, units)
        words = in_words(_OF_A_CAGE[name])
        if name == "Embedment" and not model.designed:  # the result is then not what is built
            words = "Embedment needed"
        if text:
            found[words] = text
    return found


def _beam_steel(model: BeamModel, units: UnitSystem) -> Listing:
    aci, _, cage, _, _ = model
    groups = {"Each diagonal group": cage.bars}
    if cage.layout != "diagonal":
        groups = {"Top": cage.bars, "Bottom": cage.bottom_bars} if cage.bottom_bars else {"Top, and bottom": cage.bars}
    texts = []
    for name, bars in groups.items():
        area = f"{bars.number} × {amount(bars.bar.Ab, AREA, units)} = {units.show(bars.number * bars.bar.Ab, AREA)}"
        texts.append(f"{name}: {bars.name}, db = {units.show(bars.bar.db, LENGTH)}, {area}")
        if cage.layers > 1:
            pitch = units.show(bars.bar.db + clear_spacing(aci, bars.bar.db), LENGTH)
            texts[-1] += f", with up to {cage.per_layer(bars)} a layer"
            texts[-1] += "" if cage.confines_each_group else f" and layers {pitch} apart"
    texts.append(f"Hoop: db = {units.show(cage.hoop.db, LENGTH)}, {units.show(cage.hoop.Ab, AREA)} a leg")
    if bar := cage.perimeter_bar:
        texts.append(f"Perimeter: db = {units.show(bar.db, LENGTH)}, {units.show(bar.Ab, AREA)}")
    return Listing("Steel", (), [], ". ".join(texts) + ".")


def _forces(
    names: list[str], columns: list[tuple[str, Array, Kind]], rows: list[int], units: UnitSystem, note: str
) -> Listing:
    which = f"Those that govern, of {len(names)} sets. " if len(rows) < len(names) else ""
    return Listing(
        "Factored forces",
        ["Combination", *(heading(name, kind, units) for name, _, kind in columns)],
        [[names[row], *(amount(values[row], kind, units) for _, values, kind in columns)] for row in rows],
        which + note,
    )


def _beam_loads(forces: BeamForces, units: UnitSystem) -> list[Listing]:
    loads, beam = forces.loads, forces.beam
    if loads is None:
        return []
    gravity = forces.gravity.combination if forces.gravity else None
    cases = {loads.cases[int(np.abs(values).argmax())] for values in (loads.V, loads.M, loads.P) if values.any()}
    rows = [
        row
        for row, (name, case) in enumerate(zip(loads.names, loads.cases, strict=True))
        if case in cases or (gravity and name.startswith(f"{gravity.name}, "))
    ]
    columns = [("Pu", loads.P, FORCE)] if loads.P.any() else []
    columns += [("V2", loads.V, FORCE), ("M3", loads.M, MOMENT)]
    note = "Vu and Mu are the largest V2 and M3, unless the inputs above give them." + " Pu is 0." * (not beam.Pu)
    if gravity and forces.gravity and forces.gravity.wu == beam.wu:
        span_load = units.show(beam.wu * beam.ln, FORCE)
        note += f" V2 changes by {span_load} over ln in {gravity.name}, so wu = {units.show(beam.wu, LINE_LOAD)}."
    if beam.wu_least is not None and beam.wu_least < beam.wu:
        note += f" The least in an earthquake is taken as wu,least = {units.show(beam.wu_least, LINE_LOAD)}."
    return [_forces(loads.names, columns, rows, units, note)]


def _wall_loads(member: Member, model: WallModel, working: list[Row]) -> Listing:
    forces = model.result.storey.forces
    names = list(forces.names)
    cases, notes = {row.case for row in working}, " ".join(row.text for row in working if row.role in ("note", "table"))
    # The rules for web steel take the largest shear, and the amplification the largest at the bottom in an earthquake.
    shears = np.abs(model.result.storey.shears[model.result.storey.section.directions])
    cases |= {names[row] for among in (1, forces.seismic & forces.at_bottom) for row in (shears * among).argmax(axis=1)}
    rows = [i for i, name in enumerate(names) if len(names) <= _MOST_LOADS_LISTED or name in cases or name in notes]
    columns = [
        (name, values, kind)
        for name, values, kind in (
            ("Pu", forces.Pu, FORCE), ("V2", forces.V2, FORCE), ("M3", forces.M3, MOMENT),
            ("V3", forces.V3, FORCE), ("M2", forces.M2, MOMENT), ("T", forces.T, MOMENT),
        )
        if name in ("Pu", "V2", "M3") or values.any()
    ]  # fmt: skip
    note = "Compression is positive. V2 is along x, and positive M3 compresses the +x side"
    note += "; V3 and M2 are the same for y." if len(columns) > 3 else "."
    note += turning(model.result.storey.section)
    note += "" if forces.seismic[rows].all() else " * Not seismic."
    starred = [name if seismic else f"{name} *" for name, seismic in zip(names, forces.seismic, strict=True)]
    return _forces(starred, columns, rows, member.table.units, note)
