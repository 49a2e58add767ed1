"""Designs or checks a table of coupling beams."""

from functools import partial
from typing import NamedTuple

from corewall.core.aci import Aci
from corewall.core.checks import Status
from corewall.core.coupling.beam import Beam, BeamResult, Cage
from corewall.core.coupling.check import check_beam
from corewall.core.coupling.design_advice import NothingFits
from corewall.core.coupling.over_height import require_redistribution
from corewall.core.coupling.scheduled import ScheduledBeam, axial_items, solve, takeoff_of
from corewall.core.maths import above
from corewall.core.units import FORCE, LENGTH, LINE_LOAD, UnitSystem, figure
from corewall.xl_functions.arguments import beams as beam_arguments
from corewall.xl_functions.schedules.beam_forces import BeamForces, axial_range, beam_forces, unused_forces
from corewall.xl_functions.schedules.beam_marks import BeamRow, give_marks, settle_cages
from corewall.xl_functions.schedules.columns import BEAM_FIELDS
from corewall.xl_functions.schedules.forces import ForceSource
from corewall.xl_functions.schedules.member_table import Entry, MemberTable, NeedsInput
from corewall.xl_functions.support.progress import announce

_CAGE_INPUTS = ("layout", "bars", "layers", "hoop", "s", "legs_vertical")


class BeamModel(NamedTuple):
    aci: Aci
    beam: Beam
    cage: Cage
    result: BeamResult
    designed: bool


def beam_schedule(
    beams: object,
    forces: object,
    settings: object,
    cases: object,
    units: UnitSystem,
    code: int,
    non_seismic: object = None,
) -> MemberTable:
    table, aci = MemberTable(beams, BEAM_FIELDS, settings, units), Aci(code, units.metric)
    source = ForceSource(table, "beam", "Spandrel", forces, cases)
    gravity_only = source.cases_matching(non_seismic)
    for number, entry in enumerate(table.open_entries(), 1):
        announce(f"Coupling beam {number} of {len(table.entries)}")
        given = aci, frozenset(gravity_only)
        source.work_once([entry], given, partial(_work_beam, aci, table, entry, source, gravity_only))
    rows = [BeamRow(entry, *entry.model) for entry in table.open_entries()]
    settle_cages(table, rows)
    give_marks(table, rows)
    for row in rows:
        _conclude(row, units)
    return table


def _work_beam(aci: Aci, table: MemberTable, entry: Entry, source: ForceSource, gravity_only: set[str]) -> None:
    """It is kept between calls, so whatever it reads must be in `given` above."""
    with table.attempt(entry):
        _solve(aci, entry, beam_forces(entry, source, gravity_only), table.units)


def _solve(aci: Aci, entry: Entry, forces: BeamForces, units: UnitSystem) -> None:
    """The beam by itself. The rest of its BeamRow is left in `entry.model`, and its status stays open."""
    values, brief, cage = entry.values, None, None
    entry.outputs["Vu"] = abs(forces.beam.Vu)
    if values["redistribute"]:
        require_redistribution(aci)
    if values["mode"] == "design" or (values["mode"] is None and values["bars"] is None):
        if values["bars"] is not None:
            entry.remarks.append("the typed cage is not used in design mode")
        brief = beam_arguments.brief_from(aci, values)
    elif missing := [name for name in _CAGE_INPUTS if values[name] is None]:
        raise NeedsInput(f"to check this beam, give {', '.join(missing)}")
    else:
        cage = beam_arguments.cage_from(aci, values | {"embedment": values["embedment"] or values["most_embedment"]})
    member = ScheduledBeam(aci, forces.beam, brief, cage, axial_range(entry, forces), *forces.non_seismic)
    try:
        built = solve(member)
    except NothingFits as advice:
        entry.model = forces, member, None, False, advice.reason(units), advice.overload
    else:
        trusted = values["redistribute"] and not unused_forces(aci, entry, forces, built.cage.layout)[0]
        entry.model = forces, member, built, trusted


def _conclude(row: BeamRow, units: UnitSystem) -> None:
    entry, aci, designed = row.entry, row.member.aci, row.member.brief is not None
    entry.forces = row.forces
    if row.built is None:
        entry.status, entry.outputs["Governing check"] = Status.FAIL, "No cage works"
        entry.model, entry.outputs["Ratio"] = None, row.overload
        entry.remarks.insert(0, row.advice)
        return
    beam, cage, result = row.built
    entry.model, entry.rework = BeamModel(aci, beam, cage, result, designed), partial(check_beam, aci, beam, cage)
    open_axial, small_axial = axial_items(row.member, row.built)
    open_checks, left = unused_forces(aci, entry, row.forces, cage.layout)
    entry.conclude(
        result.checks + row.shared_checks + open_axial + open_checks, result.left_to_drawings + small_axial + left
    )
    amount = takeoff_of(aci, row.built, None if designed else entry.values["embedment"])
    entry.outputs |= _describe(entry.model, units)
    entry.outputs |= {"Steel": amount.steel, "Concrete": amount.concrete, "Steel per volume": amount.steel_per_volume}
    entry.remarks += _origin_of_Ve(row.forces._replace(beam=beam), cage, result, units)


def _origin_of_Ve(forces: BeamForces, cage: Cage, result: BeamResult, units: UnitSystem) -> list[str]:
    beam, gravity = forces.beam, forces.gravity
    if result.Ve is None or not above(result.Ve, abs(beam.Vu)):
        return []
    remark = f"shear is checked for Ve = {units.show(result.Ve, FORCE)}"
    if cage.layout == "diagonal":
        return [f"{remark}, which is wu ln/2"]
    remark += ", from Mpr"
    if beam.wu:
        remark += f" and wu = {units.show(beam.wu, LINE_LOAD)}"
    if gravity and gravity.combination and gravity.wu == beam.wu:
        remark += f" ({gravity.combination.name})"
        if any(least != greatest for least, greatest in gravity.combination.shears):
            return [remark, "wu rests on Max and Min rows, and may be larger for a single combination"]
    return [remark]


def _describe(model: BeamModel, units: UnitSystem) -> dict[str, object]:
    _, _, cage, result, designed = model
    diagonal, by_groups = cage.layout == "diagonal", cage.confines_each_group
    perimeter = cage.perimeter_bar.name if cage.perimeter_bar else ""
    if perimeter and (by_groups or not diagonal) and cage.perimeter_spacing:
        perimeter += f" at {figure(cage.perimeter_spacing / units.to_base[LENGTH])}"
    return {
        "phi Vn": result.phi_Vn,
        "Layout": "diagonal, groups confined" if by_groups else cage.layout,
        "Bars": cage.bars.name + (f" / {cage.bottom_bars.name}" if cage.bottom_bars else ""),
        "Layers": cage.layers,
        "Hoop": cage.hoop.name,
        "s": cage.s,
        "Legs vertical": cage.legs_vertical,
        "Legs horizontal": cage.legs_horizontal,
        "Perimeter bars": perimeter,
        "alpha": result.alpha,
        "Embedment": cage.embedment if designed else result.embedment,
        "Probable shear": result.Vpr,
        "Ve": result.Ve,
    }
