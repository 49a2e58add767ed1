"""Gives each row of a wall schedule its forces, typed or from the force table."""

from dataclasses import replace

import numpy as np

from corewall.core.checks import Check, not_checked
from corewall.core.errors import InputError
from corewall.core.walls.storey.gravity_shear import with_gravity_shears
from corewall.core.walls.storey.model import Forces
from corewall.core.walls.storey.unused_forces import passed_over
from corewall.xl_functions.etabs.member_forces.loads import Loads
from corewall.xl_functions.etabs.member_forces.opposite_cases import opposite_cases
from corewall.xl_functions.schedules.forces import FACTORED_FORCES, TYPED_FORCES, ForceSource
from corewall.xl_functions.schedules.member_table import Entry, NeedsInput

_MAIN, _FURTHER = ("Pu", "Vu", "Mu"), ("Vu_across", "Mu_across", "Tu", "Vu_gravity")


class WallForces:
    def __init__(self, source: ForceSource, non_seismic: object, splits_gravity: bool) -> None:
        self.source, self.non_seismic = source, frozenset(source.cases_matching(non_seismic))
        self._opposites = opposite_cases({case for case, _ in source.places}) if splits_gravity else {}

    def of(self, entry: Entry, lw: float) -> tuple[Forces, list[Check]]:
        """The forces, and the doubts about them."""
        if not is_typed(entry):
            found = self.source.loads_of(entry, "Pu, Vu and Mu")
            return self._from_table(found), self.source.doubts(found)
        Pu, Vu, Mu = (entry.values[name] for name in _MAIN)
        if None in (Pu, Vu, Mu):
            raise NeedsInput("give all of Pu, Vu and Mu, or no forces at all to use the force table")
        V3, M2, T, gravity = (np.array([entry.values[name] or 0.0]) for name in _FURTHER)
        forces = replace(Forces.in_plane(TYPED_FORCES, Pu, Vu, Mu), V3=V3, M2=M2, T=T)
        if gravity.any():
            forces = replace(forces, gravity=np.array([gravity, [0.0], [0.0]]))
        if not self.source.has_forces_for(entry):
            return forces, []
        entry.remarks.append("the typed forces are used, not the force table's")
        try:
            table = self.source.loads_of(entry, "Pu, Vu and Mu")
        except InputError as error:
            why = f"its forces in the table cannot be used: {error}"
            return forces, [not_checked("Design forces", FACTORED_FORCES, why)]
        return forces, passed_over(forces, self._from_table(table), lw)

    def _from_table(self, found: Loads) -> Forces:
        names, cases = found.names, found.cases
        forces = Forces(
            names=names,
            Pu=found.P,
            V2=found.V,
            V3=found.V_minor,
            T=found.T,
            M2=found.M_minor,
            M3=found.M,
            seismic=np.array([case not in self.non_seismic for case in cases]),
            at_bottom=np.array([location != "Top" for location in found.locations]),
            concurrent=found.concurrent,
            cases=cases,
        )
        if not self._opposites:
            return forces
        positions = {name: position for position, name in enumerate(names)}
        opposites = [
            positions.get(self._opposites[case] + name[len(case) :], -1) if case in self._opposites else -1
            for name, case in zip(names, cases, strict=True)
        ]
        return with_gravity_shears(forces, opposites)


def is_typed(entry: Entry) -> bool:
    return any(entry.values[name] is not None for name in (*_MAIN, *_FURTHER))
