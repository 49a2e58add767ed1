"""The forces on one beam of a schedule: those typed in its row, and those of the force table."""

from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from corewall.core.aci import Aci
from corewall.core.checks import Check, not_checked
from corewall.core.coupling import table_forces
from corewall.core.coupling.beam import Beam
from corewall.core.coupling.table_forces import Combination, Gravity
from corewall.core.errors import InputError
from corewall.xl_functions.arguments import beams as beam_arguments
from corewall.xl_functions.etabs.member_forces.loads import Loads
from corewall.xl_functions.etabs.tables.labels import listed
from corewall.xl_functions.schedules.forces import FACTORED_FORCES, TYPED_FORCES, ForceSource
from corewall.xl_functions.schedules.member_table import Entry


class BeamForces(NamedTuple):
    beam: Beam
    doubts: list[Check]
    loads: Loads | None = None
    gravity: Gravity | None = None
    table_moment: float = 0.0
    non_seismic: tuple[float, float] = (0.0, 0.0)  # the largest shear and moment without an earthquake


def beam_forces(entry: Entry, source: ForceSource, non_seismic: set[str]) -> BeamForces:
    values = entry.values | {"Pu": None}  # weighed with the table's P, once the cage is known
    typed = values["Vu"] is not None
    if typed:
        entry.outputs["Combination"] = TYPED_FORCES
        if not source.has_forces_for(entry):
            return BeamForces(beam_arguments.beam_from(values), [])
        entry.remarks.append("the typed Vu is used, not the force table's")
    try:
        loads = source.loads_of(entry, "Vu")
    except InputError as error:
        if not typed:
            raise
        unread = not_checked("Design forces", FACTORED_FORCES, f"its forces in the table cannot be used: {error}")
        return BeamForces(beam_arguments.beam_from(values), [unread])
    V = float(np.abs(loads.V).max())
    if not typed:
        entry.outputs["Combination"] = min(name for name, Vu in zip(loads.names, loads.V, strict=True) if abs(Vu) == V)
    beam = beam_arguments.beam_from(values if typed else values | {"Vu": V})
    combinations = _combinations(loads, non_seismic)
    doubts = table_forces.outgrown("Vu", beam.Vu, V) if typed else source.doubts(loads)
    M, gravity = table_forces.end_moment(combinations, beam.ln), table_forces.gravity_load(combinations, beam.ln)
    if not any(each.seismic for each in combinations) and not typed:
        doubts.append(not_checked("Design forces", FACTORED_FORCES, "every combination is listed as non-seismic"))
    if beam.Mu is None and not (typed and doubts):
        beam = replace(beam, Mu=max(M, abs(beam.Vu) * beam.ln / 2) if typed else M)
    beam = replace(beam, wu=max(beam.wu, gravity.wu), wu_least=beam.wu)
    others = [each for each in combinations if not each.seismic]
    largest = (max(each.V for each in others), table_forces.end_moment(others, beam.ln)) if others else (0.0, 0.0)
    return BeamForces(beam, doubts, loads, gravity, float(np.abs(loads.M).max()), largest)


def _combinations(loads: Loads, non_seismic: set[str]) -> list[Combination]:
    order, starts, ends_of = _grouping(tuple(loads.names), tuple(loads.cases), tuple(loads.locations))
    least = np.minimum.reduceat(np.minimum(loads.V, loads.V_opposite)[order], starts).tolist()
    greatest = np.maximum.reduceat(np.maximum(loads.V, loads.V_opposite)[order], starts).tolist()
    shears, M = list(zip(least, greatest, strict=True)), np.maximum.reduceat(np.abs(loads.M)[order], starts).tolist()
    return [Combination(name, case not in non_seismic, shears[ends], max(M[ends])) for case, name, ends in ends_of]


@lru_cache(maxsize=8)  # most beams have the same rows
def _grouping(
    names: tuple[str, ...], cases: tuple[str, ...], locations: tuple[str, ...]
) -> tuple[list[int], list[int], list[tuple[str, str, slice]]]:
    """The rows in order of combination and end; where each end's start; and each combination's case, name and ends.
    Each step of a case is a combination of its own."""
    rows: dict[tuple[str, str], dict[str, list[int]]] = {}
    for row, (name, case, end) in enumerate(zip(names, cases, locations, strict=True)):
        rows.setdefault((case, name.rpartition(f", {end}")[0]), {}).setdefault(end, []).append(row)
    order, starts, ends_of = list[int](), list[int](), []
    for (case, name), ends in rows.items():
        ends_of.append((case, name, slice(len(starts), len(starts) + len(ends))))
        for end_rows in ends.values():
            starts.append(len(order))
            order += end_rows
    return order, starts, ends_of


def unused_forces(aci: Aci, entry: Entry, forces: BeamForces, layout: str) -> tuple[list[Check], list[Check]]:
    """Checks that stay open for what was given, matters and was not used; and remarks on what was too small to.
    Axial force is weighed apart, against the cage."""
    loads, gravity = forces.loads, forces.gravity
    if not (loads and gravity):
        return forces.doubts, []
    V3, M2, T = (float(np.abs(values).max()) for values in (loads.V_minor, loads.M_minor, loads.T))
    open_checks, remarks = table_forces.out_of_plane_items(aci, forces.beam, V3, M2, T)
    if entry.values["Mu"]:
        open_checks += table_forces.outgrown("Mu", entry.values["Mu"], forces.table_moment)
    if layout == "conventional" and gravity.unknown_in and "wu" not in entry.cells:
        why = f"the force table has one end only of {listed(gravity.unknown_in, 2)}: export both ends, or give wu"
        open_checks.append(not_checked("Gravity shear", table_forces.GRAVITY_FROM_SHEARS, why))
    return open_checks + forces.doubts, remarks


def axial_range(entry: Entry, forces: BeamForces) -> tuple[float, float]:
    P = [entry.values["Pu"], *(forces.loads.P.tolist() if forces.loads else ())]
    return min(P), max(P)
