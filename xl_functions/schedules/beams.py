"""Designs or checks a table of coupling beams."""

from functools import partial
from typing import NamedTuple

import numpy as np

from corewall.core.aci import Aci
from corewall.core.checks import Status
from corewall.core.coupling.axial_force import axial_force_items
from corewall.core.coupling.beam import Beam, BeamResult, Cage
from corewall.core.coupling.check import check_beam
from corewall.core.coupling.design import design_beam
from corewall.core.coupling.design_advice import NothingFits
from corewall.core.units import LENGTH, UnitSystem, figure
from corewall.xl_functions import beam_arguments
from corewall.xl_functions.etabs.loads import Loads
from corewall.xl_functions.progress import announce
from corewall.xl_functions.schedules.columns import BEAM_FIELDS
from corewall.xl_functions.schedules.forces import TYPED_FORCES, ForceSource
from corewall.xl_functions.schedules.member_table import Entry, MemberTable, NeedsInput

_CAGE_INPUTS = ("layout", "bars", "layers", "hoop", "s", "legs_vertical")


class BeamModel(NamedTuple):
    aci: Aci
    beam: Beam
    cage: Cage
    result: BeamResult
    designed: bool


def beam_schedule(
    beams: object, forces: object, settings: object, cases: object, units: UnitSystem, code: int
) -> MemberTable:
    table, aci = MemberTable(beams, BEAM_FIELDS, settings, units), Aci(code, units.metric)
    source = ForceSource(table, "beam", "Spandrel", forces, cases)
    for number, entry in enumerate(table.open_entries(), 1):
        announce(f"Coupling beam {number} of {len(table.entries)}")
        with table.attempt(entry):
            _solve(aci, entry, source, units)
    return table


def _beam_with_forces(entry: Entry, source: ForceSource) -> tuple[Beam, Loads | None]:
    values = entry.values
    if values["Vu"] is not None:
        entry.outputs["Combination"] = TYPED_FORCES
        if source.has_forces_for(entry):
            entry.remarks.append("the typed Vu is used, not the force table's")
        return beam_arguments.beam_from(values), None
    loads = source.loads_of(entry, "Vu")
    worst = int(np.argmax(np.abs(loads.V)))
    entry.outputs["Combination"] = loads.names[worst]
    Mu = values["Mu"] or float(np.abs(loads.M).max()) or None
    return beam_arguments.beam_from(values | {"Vu": abs(float(loads.V[worst])), "Mu": Mu}), loads


def _solve(aci: Aci, entry: Entry, source: ForceSource, units: UnitSystem) -> None:
    values = entry.values
    beam, loads = _beam_with_forces(entry, source)
    entry.outputs["Vu"] = abs(beam.Vu)
    designed = values["mode"] == "design" or (values["mode"] is None and values["bars"] is None)
    if designed:
        if values["bars"] is not None:
            entry.remarks.append("the typed cage is not used in design mode")
        try:
            cage, result = design_beam(beam_arguments.brief_from(aci, values), beam)
        except NothingFits as advice:
            entry.status, entry.outputs["Governing check"] = Status.FAIL, "No cage works"
            entry.outputs["Ratio"] = advice.overload
            entry.remarks.insert(0, advice.reason(units))
            return
    else:
        if missing := [name for name in _CAGE_INPUTS if values[name] is None]:
            raise NeedsInput(f"to check this beam, give {', '.join(missing)}")
        cage = beam_arguments.cage_from(aci, values | {"embedment": values["embedment"] or values["most_embedment"]})
        result = check_beam(aci, beam, cage)
    entry.model, entry.rework = BeamModel(aci, beam, cage, result, designed), partial(check_beam, aci, beam, cage)
    open_checks, left = axial_force_items(beam, cage, result, loads.P) if loads else ([], [])
    entry.conclude(
        result.checks + open_checks + (source.doubts(loads) if loads else []), result.left_to_drawings + left
    )
    entry.outputs |= _describe(entry.model, units)


def _describe(model: BeamModel, units: UnitSystem) -> dict[str, object]:
    _, _, cage, result, designed = model
    diagonal, by_groups = cage.layout == "diagonal", cage.confines_each_group
    perimeter = cage.perimeter_bar.name if diagonal and cage.perimeter_bar else ""
    if by_groups and cage.perimeter_spacing:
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
    }
