"""The tables at the front of the report: the basis of design, the failures, and the totals."""

from collections.abc import Iterable, Sequence

from corewall.core.checks import Status
from corewall.core.takeoff import total_takeoff
from corewall.core.units import FORCE, LENGTH, MASS, MOMENT, STEEL_CONTENT, STRESS, VOLUME, Kind, UnitSystem
from corewall.workbook_templates.report.choosing import beams_by_mark
from corewall.workbook_templates.report.contents import Part, tally
from corewall.workbook_templates.report.inputs import given_in_words, in_words
from corewall.workbook_templates.report.members import Listing, Member, amount, storeys_in_words, worst
from corewall.xl_functions.etabs.tables.labels import counted
from corewall.xl_functions.results import heading
from corewall.xl_functions.schedules.beams import BeamModel
from corewall.xl_functions.working.formula_text import prose_text

_MOST_NAMED = 60
_NOT_SETTINGS = ("storey", "pier", "beam", "fc", "fy", "fyt", "cover", "mode", "plan_x", "plan_y", "plan_angle")


def basis(part: Part) -> Listing:
    members, units = part.members, part.table.units
    walls = [member.wall for member in members if member.wall]
    beams = [member.entry.model for member in members if isinstance(member.entry.model, BeamModel)]
    designed = sum(model.designed for model in walls) + sum(model.designed for model in beams)
    used = [(*w.result.storey.materials[:3], w.result.storey.section.cover) for w in walls]
    used += [(b.beam.fc, b.beam.fy, b.beam.fyt, b.cage.cover) for b in beams]
    kinds = {"f'c": STRESS, "fy": STRESS, "fyt": STRESS, "cover": LENGTH}
    materials = [
        f"{name} = {_values(values, kind, units)}"
        for (name, kind), values in zip(kinds.items(), zip(*used, strict=True), strict=False)
    ]
    cases = {
        case: None for m in members if m.entry.forces and m.entry.forces.loads for case in m.entry.forces.loads.cases
    }
    gravity: dict[str, None] = {}
    for forces in (wall.result.storey.forces for wall in walls):
        cases |= dict.fromkeys(forces.cases)
        gravity |= {case: None for case, quake in zip(forces.cases, forces.seismic.tolist(), strict=False) if not quake}
    common = [
        f"{prose_text(in_words(field.name))}: {texts.pop()}"
        for field in part.table.fields
        if field.name not in _NOT_SETTINGS and len(texts := {given_in_words(m, field) for m in members}) == 1
        if "" not in texts
    ]
    left = {item.name: None for member in members for item in member.entry.left_to_drawings}
    labels = ", ".join(units.labels[kind] for kind in (LENGTH, STRESS, FORCE, MOMENT))
    typed = "As typed in each row" if used else ""
    rows = {
        "Standard": f"{part.standard}, Chapter 18, in {units.name} units: {labels}",
        "Members": f"{tally(members)}. Worked in design mode: {designed:,}; with typed steel: {len(used) - designed:,}",
        "Materials": "; ".join(materials),
        "Factored forces": f"{counted(len(cases), 'combination')}: {_some(cases)}" if cases else typed,
        "Not seismic": _some(gravity),
        "In every row": "; ".join(common),
        "Not checked here": "; ".join(left),
    }
    return Listing(f"{part.title}, from {part.source}", (), [row for row in rows.items() if row[1]])


def _values(values: Iterable[float], kind: Kind, units: UnitSystem) -> str:
    texts = list(dict.fromkeys(amount(value, kind, units) for value in sorted(set(values))))
    return f"{', '.join(texts) if len(texts) <= 6 else f'{texts[0]} to {texts[-1]}'} {units.labels[kind]}"


def _some(names: Iterable[str]) -> str:
    every = list(names)
    return "; ".join(every[:_MOST_NAMED]) + (f" and {len(every) - _MOST_NAMED} more" if every[_MOST_NAMED:] else "")


def failures(part: Part) -> Listing:
    """The storeys of one member that fall short in one way share a row."""
    rows: list[list[str | Member]] = []
    for stack in part.stacks:
        ways: dict[tuple[str, str], list[Member]] = {}
        for member in stack.members:
            if member.entry.status != Status.OK:
                ways.setdefault((member.entry.status, member.governing or member.remark), []).append(member)
        for (status, _), members in ways.items():
            first, storeys = worst(members), storeys_in_words(members, stack.members)
            rows.append([status, stack.name, storeys, first, first.ratio_text, first.governing, first.remark])
    rows.sort(key=lambda row: row[0] != Status.FAIL)
    headings = "Status", "Member", "Storeys", "Worst", "Ratio", "Governing check", "Remark on the worst"
    return Listing(part.title, headings, rows)


def totals(part: Part) -> Listing:
    units = part.table.units
    rows: list[list[str | Member]] = []
    for name, members in [*((stack.name, stack.members) for stack in part.stacks), ("Total", part.members)]:
        if members:
            first, ok = worst(members), sum(member.entry.status == Status.OK for member in members)
            verdict: list[str | Member] = [first, first.entry.status, first.ratio_text, first.governing]
            rows.append([name, f"{ok:,} of {len(members):,}", *verdict, *_quantities(members, units)])
    kinds = ("Steel", MASS), ("Concrete", VOLUME), ("Steel", STEEL_CONTENT)
    headings = ["Name", "OK", "Governing", "Status", "Ratio", "Check", *(heading(*pair, units) for pair in kinds)]
    without = sum(member.takeoff is None for member in part.members)
    note = "The quantities are for comparing designs, not for ordering: laps and waste are left out."
    note += f" They leave out {counted(without, 'member')} with no valid steel." if without else ""
    return Listing(part.title, headings, rows, note)


def _quantities(members: Sequence[Member], units: UnitSystem) -> list[str]:
    total = total_takeoff(takeoff for member in members if (takeoff := member.takeoff))
    if not total.concrete:
        return [""] * 3
    return [
        f"{total.steel / units.to_base[MASS]:,.0f}",
        f"{total.concrete / units.to_base[VOLUME]:,.1f}",
        f"{total.steel_per_volume / units.to_base[STEEL_CONTENT]:,.0f}",
    ]


def marks(part: Part) -> Listing:
    units, rows = part.table.units, list[list[str | Member]]()
    for mark, members in {} if part.of_walls else beams_by_mark(part).items():
        first = worst(members)
        beam, cage = first.entry.model.beam, first.entry.model.cage
        size = " x ".join(amount(value, LENGTH, units) for value in (beam.ln, beam.h, beam.bw))
        hoops = (
            f"{cage.hoop.name} at {amount(cage.s, LENGTH, units)}, {cage.legs_vertical:g} x {cage.legs_horizontal:g}"
        )
        steel = [first.text("Layout"), first.text("Bars"), hoops, first.text("Perimeter bars")]
        rows.append([mark, str(len(members)), size, *steel, first, first.entry.status, first.ratio_text])
    size = heading("ln x h x bw", LENGTH, units)
    headings = "Mark", "Beams", size, "Layout", "Bars", "Hoops, legs", "Perimeter bars", "Governing", "Status", "Ratio"
    note = "Bars are those of each diagonal group, or of the top and of the bottom. Legs are vertical x horizontal."
    return Listing("Beam marks", headings, rows, note)
