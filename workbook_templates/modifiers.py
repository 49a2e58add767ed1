"""The whole job of writing a copy of an ETABS model with its stiffness modifiers set."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from corewall.core.checks import Status
from corewall.core.errors import InputError
from corewall.core.stiffness.shear_split import softer
from corewall.core.units import LENGTH, SI, UNIT_SYSTEMS, UnitSystem
from corewall.workbook_templates.templates.model_stiffness import (
    NOT_YET_IMPORTED,
    SETTING_FIELDS,
    WHICH_ACI_TABLE,
    row_of,
)
from corewall.workbook_templates.typed_settings import read_settings
from corewall.xl_functions.arguments.common import UNITS
from corewall.xl_functions.cells import is_blank
from corewall.xl_functions.etabs.files.model_file import read_model_file
from corewall.xl_functions.etabs.modifiers.listing import cautions, full_list
from corewall.xl_functions.etabs.modifiers.members import (
    MemberKey,
    ModelMember,
    effective,
    has_no_shear_area,
    is_shear_rigid,
    list_members,
)
from corewall.xl_functions.etabs.modifiers.plan import Choices, Plan, Targets, carry_out, make_plan, why_not_writable
from corewall.xl_functions.etabs.tables.labels import counted, label_key, listed
from corewall.xl_functions.hosts.headless.recalculation import recalculate
from corewall.xl_functions.schedules.columns import LEFT_ALONE
from corewall.xl_functions.schedules.member_table import Entry, MemberTable
from corewall.xl_functions.schedules.stiffness_targets import Counted, RowTargets, stiffness_targets
from corewall.xl_functions.support.files import check_output, replacing
from corewall.xl_functions.support.progress import announce

_SAME_SIZE = 1e-3
_VERSIONS_SEEN = range(19, 23)

_Rows = dict[ModelMember, Entry]


class _Beam(NamedTuple):
    """One that was written by a code whose Ie/Ig holds its shear deformation."""

    shortfall: float
    title: str
    counted: Counted
    is_whole: bool  # its shear modifier was kept


class Written(NamedTuple):
    summary: str  # such as "40 objects changed, 2 already right, 7 left alone"
    notes: list[str]  # what the engineer must read; the last says how to confirm the file in ETABS
    listing: list[str]  # every object, with what changed or why nothing did


def write_modifiers(
    model: Path,
    target: Path,
    *,
    workbook: Path | None = None,
    settings: Iterable[tuple[str, str]] = (),
    both_labels: str | None = None,
    turned_axes: bool = False,
    overwrite: bool = False,
) -> Written:
    """From a stiffness `workbook` that was made from the model, or else from `settings`: names and values as a user
    types them, such as [("code", "NZS"), ("mu", "3"), ("layout", "diagonal")]."""
    typed = read_settings(settings, SETTING_FIELDS, SI).members
    if workbook and typed:
        raise InputError(f"a workbook has its own settings, so give {', '.join(typed)} there")
    if not workbook and "code" not in typed:
        raise InputError("give a code, or a stiffness workbook that was made from the model")
    _check_target(target, [model, workbook] if workbook else [model], overwrite)
    data, found = read_model_file(model)
    if why := why_not_writable(found):
        raise InputError(f"{model}: {why}")
    members = list_members(found)
    table, rows, notes = _from_workbook(workbook, members) if workbook else _from_code(typed, members)
    wanted = {member: _outcome(member, rows.get(member), table) for member in members}
    plan = make_plan(found, wanted, Choices(both_labels, turned_axes))
    if not plan.targets:
        reasons = list(dict.fromkeys(plan.left_alone[item] for member in members for item in member.objects))
        raise InputError(f"nothing is written, since no member can be set: {'; '.join(reasons[:4])}")
    announce("Writing the model")
    written = carry_out(data, found, plan)
    with replacing(target) as draft:
        draft.write_bytes(written)
    if int(str(found.version).split(".")[0]) not in _VERSIONS_SEEN:
        notes.append(f"The keys written are those of ETABS 19 to 22, and this model is from {found.version}.")
    beams = list(_written_beams(plan, rows, wanted))
    notes += _about_shear(beams, "set Split shear to yes" if workbook else "leave out --no-split-shear")
    notes = [*found.remarks, *_sources(table), *notes, *cautions(plan), NOT_YET_IMPORTED]
    return Written(_summary(plan, beams), notes, full_list(plan))


def _summary(plan: Plan, beams: Sequence[_Beam]) -> str:
    changed = sum(bool(plan.changes(item)) for item in plan.targets)
    right, alone = len(plan.targets) - changed, len(plan.left_alone)
    summary = f"{counted(changed, 'object')} changed, {right:,} already right, {alone:,} left alone"
    if twice := [beam.shortfall for beam in beams if beam.counted is Counted.TWICE]:
        summary += f". Shear is counted twice, as you chose: the worst beam is {softer(max(twice))}"
    return summary


def _check_target(target: Path, inputs: Sequence[Path], overwrite: bool) -> None:
    check_output(target, overwrite, inputs)
    if target.suffix.lower() != ".e2k":
        raise InputError(f"cannot write {target}: a model's name must end in .e2k")


def _outcome(member: ModelMember, entry: Entry | None, table: MemberTable) -> Targets | str:
    if entry is None:
        return "the workbook has no row for it"
    if entry.status != Status.OK:
        return table.remark(entry)
    if difference := _difference(member, entry, table.units):
        return difference
    row: RowTargets = entry.model
    inside = row.shear_inside
    if inside is None or inside.own_shear:
        return row.values
    # No split can be written on a section with no shear area, and none is needed.
    keeps_shear = has_no_shear_area if inside.counted is Counted.ONCE else is_shear_rigid
    if not all(keeps_shear(item, inside.shear) for item in member.objects):
        return row.values
    values = {name: value for name, value in row.values.items() if name != inside.shear}
    return values | {inside.flexure: inside.Ie} if inside.counted is Counted.ONCE else values


def _written_beams(plan: Plan, rows: _Rows, wanted: Mapping[ModelMember, Targets | str]) -> Iterator[_Beam]:
    for member, targets in wanted.items():
        items = [item for item in member.objects if item in plan.targets and plan.owners[item].kind == member.kind]
        if items and not isinstance(targets, str) and (inside := rows[member].model.shear_inside):
            shears = (targets.get(inside.shear, effective(item, inside.shear)) for item in items)
            part = max(inside.shortfall(targets[inside.flexure], shear) for shear in shears)
            title = f"{member.title} with ln/h = {inside.span_ratio:.3g}"
            yield _Beam(part, title, inside.counted, inside.shear not in targets)


def _about_shear(beams: Sequence[_Beam], remedy: str) -> Iterator[str]:
    once, twice, typed = ([beam for beam in beams if beam.counted is each] for each in Counted)
    if split := [beam for beam in once if not beam.is_whole]:
        yield (
            f"Shear is counted once: Ie/Ig is split into flexure and shear in {counted(len(split), 'beam')}. That is "
            "our own method, and it takes Poisson's ratio as 0.2 and the shear area as 5/6 of the gross."
        )
    if whole := [beam.title for beam in once if beam.is_whole]:
        yield f"A section with no shear area counts shear once with Ie/Ig whole, not split: {listed(whole, most=3)}."
    if twice:
        worst = max(twice, key=lambda beam: beam.shortfall)
        yield (
            f"Shear is counted twice in {counted(len(twice), 'beam')}: Ie/Ig holds it, and ETABS adds its own. The "
            f"worst, {worst.title}, is {softer(worst.shortfall)}. To count it once, {remedy}."
        )
    if typed:
        furthest = max(typed, key=lambda beam: abs(beam.shortfall))
        yield (
            f"Your own values replace an Ie/Ig that includes shear in {counted(len(typed), 'beam')}. With the shear "
            f"deformation that ETABS adds, the furthest, {furthest.title}, is {softer(furthest.shortfall)}."
        )


def _sources(table: MemberTable) -> list[str]:
    used = [entry.outputs for entry in table.entries if "Clause" in entry.outputs]
    notes = list(dict.fromkeys(f"From {each['Clause']}. Evidence: {each['Evidence']}." for each in used))
    return [*notes, WHICH_ACI_TABLE] if any("A.8.4" in note for note in notes) else notes


def _from_code(settings: dict[str, object], members: Sequence[ModelMember]) -> tuple[MemberTable, _Rows, list[str]]:
    """By way of the workbook's own rows, so that the two cannot differ."""
    rows = [row_of(member, SI) for member in members]
    cells = [list(rows[0]), *(list(row.values()) for row in rows)]
    table = stiffness_targets(cells, [list(setting) for setting in settings.items()], SI)
    found = [entry for entry in table.entries if entry.status == Status.OK]
    plain = [entry for entry in found if not entry.model.shear_inside]
    notes = [f"By this code: {text}." for text in dict.fromkeys(text for entry in plain for text in entry.remarks)]
    if "split_shear" in settings and len(plain) == len(found):
        notes.append("The choice of split changes nothing here: only NZS and PAULAY have shear inside Ie/Ig.")
    return table, dict(zip(members, table.entries, strict=True)), notes


def _from_workbook(path: Path, members: Sequence[ModelMember]) -> tuple[MemberTable, _Rows, list[str]]:
    table = _read_workbook(path)
    rows: dict[MemberKey, Entry] = {}
    for entry in table.entries:
        title = f"{entry.label('member')} at {entry.label('storey')}" if entry.label("member") else "a row with no name"
        if entry.status not in (Status.OK, LEFT_ALONE):
            raise InputError(f"{path}, {title}: {table.remark(entry)}. Correct the row, or delete it")
        key = entry.values["kind"], entry.values["storey"], entry.values["member"]
        if rows.setdefault(key, entry) is not entry:
            raise InputError(f"{path} has two rows for {title}: delete one")
    matched = _take_rows(members, rows)
    notes = [*table.notes]
    if rows:
        names = listed((f"{kind} {name} at {storey}" for kind, storey, name in rows), most=4)
        notes.append(f"{counted(len(rows), 'row')} of the workbook not found in the model: {names}.")
    return table, matched, notes


def _take_rows(members: Sequence[ModelMember], rows: dict[MemberKey, Entry]) -> _Rows:
    """Takes each member's row out of `rows`. A name that was typed again, as in another case, serves if it is clear."""

    def loosely(key: MemberKey) -> tuple[str, ...]:
        return tuple(map(label_key, key))

    matched = {member: rows.pop(member.key) for member in members if member.key in rows}
    spellings = Counter(loosely(member.key) for member in members)
    by_spelling = {loosely(member.key): member for member in members if spellings[loosely(member.key)] == 1}
    for key in list(rows):
        if (member := by_spelling.get(loosely(key))) and member not in matched:
            matched[member] = rows.pop(key)
    return matched


def _difference(member: ModelMember, row: Entry, units: UnitSystem) -> str | None:
    """The model may have been changed since the workbook was made."""
    values = row.values
    if values["element"] != member.element:
        return f"it is a {member.element}, and its row is for a {values['element']}: make the workbook again"
    needs_drawn_span = row.model.shear_inside is not None  # the model's shear deformation follows it
    if member.ln and member.h and (values["span_ratio"] is None or needs_drawn_span):
        mm = units.size(LENGTH) / units.to_base[LENGTH]
        sizes = (member.ln / mm, values["ln"]), (member.h / mm, values["h"])
        if not all(math.isclose(drawn, typed or 0, rel_tol=_SAME_SIZE) for drawn, typed in sizes):
            or_else = "" if needs_drawn_span else ", or type ln/h under Span ratio"
            return f"its ln or h is not its row's: make the workbook again{or_else}"
    return None


def _read_workbook(path: Path) -> MemberTable:
    """Calculated afresh, since the values stored in it may be older than its inputs."""
    announce(f"Calculating {path.name}")
    calls: list[list[object]] = []
    calculation = recalculate(path, lambda name, cells, _: calls.append(cells) if name == "STIFFNESS_TARGETS" else None)
    if len(calls) != 1 and calculation.not_calculated:
        raise InputError(f"{path}, {': '.join(calculation.not_calculated[0])}")
    if len(calls) != 1:
        raise InputError(
            f"{path} must have one list of a model's members, and has {len(calls) or 'none'}: make it with "
            "corewall new stiffness --etabs MODEL.e2k. A copy made with calc --values has none"
        )
    if "banner" in calculation.defined_names and not is_blank(banner := calculation.named_value("banner")):
        raise InputError(f"{path}: {banner}")
    members, settings, units = (*calls[0], None, None)[:3]
    return stiffness_targets(members, settings, UNIT_SYSTEMS[UNITS.option_name(units) or "SI"])
