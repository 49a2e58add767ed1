"""A standard's table of effective stiffness, and looking a factor up in it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from typing import NamedTuple

from corewall.core.errors import InputError
from corewall.core.maths import Num
from corewall.core.provision import Provision
from corewall.core.stiffness.entries import Entry, Member, Rule
from corewall.core.units import RATIO
from corewall.core.working import note, step

SYMBOLS = {"axial": "axial factor", "flexural": "Ie/Ig", "shear": "shear factor"}


class ShearBasis(StrEnum):
    RIGIDITY = "x Ec Ag"
    AREA = "x the uncracked G Ag"
    IN_FLEXURE = "included in Ie/Ig"


class Row(NamedTuple):
    axial: Entry
    flexural: Entry
    shear: Entry
    note: str = ""


@dataclass(frozen=True)
class StiffnessTable:
    """Axial entries multiply Ec Ag, and flexural ones Ec Ig. `shear_basis` says what the shear entries multiply."""

    provision: Provision
    rows: Mapping[str, Row]
    shear_basis: ShearBasis = ShearBasis.RIGIDITY
    notes: tuple[str, ...] = ()
    # Components that the table has no row for, with the row that serves and why.
    stand_ins: Mapping[str, tuple[str, str]] = field(default_factory=dict)
    # Cells, by row and action, whose evidence differs from the table's.
    cell_provisions: Mapping[tuple[str, str], Provision] = field(default_factory=dict)

    def row_name(self, component: str) -> str:
        if component in self.rows:
            return component
        if component in self.stand_ins:
            return self.stand_ins[component][0]
        rows = ", ".join(f'"{name}"' for name in self.rows)
        raise InputError(f'{self.provision.citation} has no row for "{component}". Its rows are {rows}')

    def source(self, component: str, action: str) -> Provision:
        return self.cell_provisions.get((self.row_name(component), action), self.provision)

    def remarks(self, component: str) -> list[str]:
        stand_in = self.stand_ins[component][1] if component in self.stand_ins else ""
        return [text for text in (stand_in, self.rows[self.row_name(component)].note) if text]

    def factor(self, component: str, action: str, member: Member) -> Num:
        entry: Entry = getattr(self.rows[self.row_name(component)], action)
        provision = self.source(component, action)
        for remark in self.remarks(component):
            note(remark, self.provision)
        if action == "shear":
            note(f"Shear stiffness in this table is {self.shear_basis}.", provision)
        if isinstance(entry, Rule):
            return entry.factor(SYMBOLS[action], provision, member)
        return step(SYMBOLS[action], RATIO, provision, float(entry))
