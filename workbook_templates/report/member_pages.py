"""All that a checker needs for one member: its inputs, steel, forces, drawings and working."""

from collections import Counter
from dataclasses import dataclass, field, replace
from itertools import groupby

import numpy as np
from markupsafe import Markup

from corewall.core.coupling.beam import clear_spacing
from corewall.core.coupling.diagonal_cage import diagonal_geometry
from corewall.core.maths import Array
from corewall.core.units import AREA, FORCE, LENGTH, LINE_LOAD, MOMENT, RATIO, STRESS, Kind, UnitSystem
from corewall.core.walls.height.critical import AMPLIFICATION
from corewall.core.walls.storey.model import Storey
from corewall.workbook_templates.drawings.beams import beam_drawings
from corewall.workbook_templates.drawings.walls import wall_drawings
from corewall.workbook_templates.report.abridging import failing_parts, governing_parts
from corewall.workbook_templates.report.members import Listing, Member, amount
from corewall.workbook_templates.report.suite_pages import peaks_by_record
from corewall.workbook_templates.report.working import member_working
from corewall.workbook_templates.sheets.draft import label_of
from corewall.xl_functions.cells import is_blank
from corewall.xl_functions.results import heading
from corewall.xl_functions.schedules.beam_forces import BeamForces
from corewall.xl_functions.schedules.beams import BeamModel
from corewall.xl_functions.schedules.columns import BEAM_RESULTS
from corewall.xl_functions.schedules.wall_model import WallModel
from corewall.xl_functions.working.rows import Row
from corewall.xl_functions.working.transcript import Line

_MOST_LOADS_LISTED = 8
_SAID_ELSEWHERE = ("storey", "pier", "beam", "member", "plan_x", "plan_y", "plan_angle", "import_note", "lam", "mode")
_OF_A_CAGE = ("Mark", "Layout", "Bars", "Layers", "Hoop", "s", "Legs vertical", "Legs horizontal", "Perimeter bars",
              "alpha", "Embedment")  # fmt: skip


@dataclass
class Pages:
    member: Member
    inputs: dict[str, str]
    section: list[tuple[str, Markup]] = field(default_factory=list)  # as wide as the page
    steel: list[Listing] = field(default_factory=list)  # likewise
    drawings: list[tuple[str, Markup]] = field(default_factory=list)
    before: list[Listing] = field(default_factory=list)
    elsewhere: list[Listing] = field(default_factory=list)  # other storeys that it relies on
    working: list[Row] = field(default_factory=list)
    after: list[Listing] = field(default_factory=list)


def pages_of(member: Member, *, abridged: bool = False) -> Pages:
    entry, table, units = member.entry, member.table, member.table.units
    given = [f for f in table.fields if f.name not in _SAID_ELSEWHERE and not is_blank(entry.cells.get(f.name))]
    pages = Pages(member, {label_of(f, units): member.given(f) for f in given})

    def select(lines: list[Line]) -> list[Line]:
        if abridged:
            lines, pages.after = governing_parts(lines)
        if member.is_near_miss:
            lines, pages.after = failing_parts(lines), []
        return lines

    pages.working = member_working(entry, table, select)
    if isinstance(entry.model, BeamModel):
        pages.drawings = beam_drawings(entry.model, units)
        pages.inputs |= _beam_as_checked(member, entry.model)
        pages.before.append(_beam_steel(entry.model, units))
    if isinstance(entry.forces, BeamForces):
        pages.before += _beam_loads(entry.forces, units)
    pages.before += peaks_by_record(member)
    if wall := member.wall:
        storey = wall.result.storey
        pages.inputs |= _defaults(storey.materials.fyt, storey.materials.lam, storey.section.cover, units)
        pages.inputs[heading("hw", LENGTH, units)] = amount(wall.result.context.hw, LENGTH, units)
        critical = _critical_storeys(member, wall)
        if critical and all(other.storey for other in critical):
            pages.inputs["Critical section at the bottom of"] = ", ".join(other.storey for other in critical)
        if member.has_steel:
            section, *pages.drawings = wall_drawings(wall, units)
            pages.section, pages.steel = [section], [_wall_steel(member, wall)]
        pages.before.append(_wall_loads(member, wall, pages.working))
        if relied_on := _of_the_critical_section(pages.working):
            others = [other for other in critical if other.entry is not entry]
            pages.elsewhere = [_critical_storey(one, one.wall, storey, relied_on) for one in others if one.wall]
    return pages


def _critical_storeys(member: Member, wall: WallModel) -> list[Member]:
    positions = [section.position for section in wall.wall.critical]
    others = (replace(member, entry=entry) for entry in member.table.entries)
    return [one for one in others if one.wall and one.wall.wall is wall.wall and one.wall.position in positions]


def _of_the_critical_section(working: list[Row]) -> list[Row]:
    rows, under = [], ""
    for row in working:
        under = row.text if row.role == "heading" else under
        rows += [row] if under.startswith(AMPLIFICATION) else []
    return rows


def _critical_storey(member: Member, model: WallModel, reader: Storey, working: list[Row]) -> Listing:
    """What another storey's amplification of shear is worked from."""
    storey, units = model.result.storey, member.table.units
    whole, (fc, fy, _, _) = storey.section.section, storey.materials
    rise = storey.height_above - reader.height_above
    above = f"{storey.storeys:g} storeys above it, " if storey.storeys else ""
    facts = (
        f"The bottom of the storey being checked is {units.show(abs(rise), LENGTH)} {'above' if rise > 0 else 'below'} "
        f"this critical section, which has {above}"
        f"hwcs = {units.show(storey.height_above, LENGTH)}, f'c = {units.show(fc, STRESS)}, "
        f"fy = {units.show(fy, STRESS)} and Ast = {_area(whole.bars, units)} {units.labels[AREA]}."
    )
    built = f" Section ({units.labels[LENGTH]}): {member.section_in_words}" if member.has_steel else ""
    loads = _wall_loads(member, model, working)
    return loads._replace(title=f"The critical storey, {member.storey or 'for the amplification'}", note=facts + built)


def _defaults(fyt: float, lam: float, cover: float, units: UnitSystem) -> dict[str, str]:
    """As they were taken, whether or not they were typed."""
    used = ("fyt", fyt, STRESS), ("lambda", lam, RATIO), ("Cover", cover, LENGTH)
    return {heading(name, kind, units): amount(value, kind, units) for name, value, kind in used}


def _beam_as_checked(member: Member, model: BeamModel) -> dict[str, str]:
    units = member.table.units
    found = _defaults(model.beam.fyt, model.beam.lam, model.cage.cover, units)
    for name, kind, _ in (column for column in BEAM_RESULTS if column.name in _OF_A_CAGE):
        text = member.text(name) if member.number(name) is None else amount(member.number(name), kind, units)
        if name == "Embedment" and not model.designed:  # the result is then not what is built
            name = "Embedment needed"
        if text:
            found[heading(name, kind, units)] = text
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
        if cage.layout != "diagonal":
            parts = cage.cover, cage.hoop.db, bars.bar.db
            cover, hoop, db = (amount(part, LENGTH, units) for part in parts)
            inset = units.show(cage.cover + cage.hoop.db + bars.bar.db / 2, LENGTH)
            texts[-1] += f", centred {cover} + {hoop} + {db}/2 = {inset} from the face"
            if cage.layers > 1:
                pitch = units.show(bars.bar.db + clear_spacing(aci, bars.bar.db), LENGTH)
                texts[-1] += f" in the first layer, with up to {cage.per_layer(bars)} a layer and layers {pitch} apart"
    texts.append(f"Hoop: db = {units.show(cage.hoop.db, LENGTH)}, {units.show(cage.hoop.Ab, AREA)} a leg")
    return Listing("Steel", (), [], ". ".join(texts + _diagonal_room(model, units)) + ".")


def _diagonal_room(model: BeamModel, units: UnitSystem) -> list[str]:
    """Where the two lengths that fix the bars' angle come from."""
    aci, beam, cage, _, _ = model
    if cage.layout != "diagonal":
        return []
    geometry, db = diagonal_geometry(aci, beam, cage), cage.bars.bar.db
    edge, depth = units.show(geometry.edge, LENGTH), units.show(geometry.group_depth, LENGTH)
    made_of = "over its own hoop"
    if not cage.confines_each_group:
        clear = amount(clear_spacing(aci, db), LENGTH, units)
        made_of = f"being {cage.layers:g} layers of {amount(db, LENGTH, units)} with {clear} clear between them"
    outer = f"the cover, the outer steel and a perimeter bar ({(cage.perimeter_bar or cage.hoop).name})"
    return [f"A group is {depth} deep, {made_of}, and keeps {edge} from each face, for {outer}"]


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
    return [_forces(loads.names, columns, rows, units, note)]


def _wall_loads(member: Member, model: WallModel, working: list[Row]) -> Listing:
    forces = model.result.storey.forces
    names = list(forces.names)
    cases, notes = {row.case for row in working}, " ".join(row.text for row in working if row.role == "note")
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
    note += "" if forces.seismic[rows].all() else " * Not seismic."
    starred = [name if seismic else f"{name} *" for name, seismic in zip(names, forces.seismic, strict=True)]
    return _forces(starred, columns, rows, member.table.units, note)


def _wall_steel(member: Member, model: WallModel) -> Listing:
    units, section = member.table.units, model.result.storey.section

    def point(x: float, y: float) -> str:
        return f"({amount(round(x, 2), LENGTH, units)}, {amount(round(y, 2), LENGTH, units)})"

    rows = [
        ["Vertical", f"{member.text('Vertical bars')}, on each face between the zones"],
        ["Horizontal", f"{member.text('Horizontal bars')}, on each face"],
    ]
    if all(own.whole for own in section.placed):
        rows = [["Vertical", member.text("Vertical bars")], ["Horizontal", member.text("Horizontal bars")]]
    if model.cages:
        rows.append(["Zones", f"{member.text('Mark')}. {member.text('Zones')} (hoop legs across the wall x along it)"])
    for leg, own, (start, end) in zip(section.plan.legs, section.placed, section.plan.extents, strict=True):
        size = f"{amount(own.length, LENGTH, units)} x {amount(leg.t, LENGTH, units)}"
        place = f"{size}, from {point(*leg.point(start))} to {point(*leg.point(end))}"
        bars = f"Bars (number × area) along it: {_stations(own.bars, units)}. In all, {_area(own.bars, units)}"
        rows.append([leg.name if len(section.given) > 1 else "Wall", f"{place}. {bars}"])
    whole = section.section
    properties = f"Ag = {units.show(whole.Ag, AREA)}, with its centroid at {point(*whole.centroid)}"
    rows.append(["Section", f"{properties}. Ast = {_area(whole.bars, units)}"])
    shared = (
        " Where two legs overlap, each lists its own bars there, but Ast counts only one set."
        if len(section.given) > 1
        else ""
    )
    note = f"Units: {units.labels[LENGTH]} and {units.labels[AREA]}. x is to the right, and y up."
    return Listing("Section and steel", (), rows, note + shared)


def _area(bars: Array, units: UnitSystem) -> str:
    counts = sorted(Counter(bars[:, 2].tolist()).items(), reverse=True)
    terms = " + ".join(f"{count} × {amount(area, AREA, units)}" for area, count in counts)
    return f"{terms} = {amount(float(bars[:, 2].sum()), AREA, units, 5)}"


def _stations(bars: Array, units: UnitSystem) -> str:
    """Like bars at even steps are given by the first and the last."""
    counts = sorted(Counter((round(x, 3), area) for x, _, area in bars.tolist()).items())
    texts = []
    for (count, area), alike in groupby(counts, key=lambda item: (item[1], item[0][1])):
        runs: list[list[float]] = []
        for (x, _), _ in alike:
            if runs and (len(runs[-1]) < 2 or abs(x - runs[-1][-1] - runs[-1][1] + runs[-1][0]) < 0.01):
                runs[-1].append(x)
            else:
                runs.append([x])
        places = ", ".join(_run(run, units) for run in runs)
        texts.append(f"{count} × {amount(area, AREA, units)} at {places}")
    return "; ".join(texts)


def _run(places: list[float], units: UnitSystem) -> str:
    texts = [amount(x, LENGTH, units) for x in places]
    if len(places) < 4:
        return ", ".join(texts)
    return f"each of {len(places)} even places from {texts[0]} to {texts[-1]}"
