"""Table values as property modifiers for ETABS and SAP2000."""

from functools import cached_property
from typing import NamedTuple

from corewall.core.errors import InputError
from corewall.core.maths import Num, anywhere, minimum
from corewall.core.provision import SECONDARY, Provision, assumption
from corewall.core.stiffness.codes import COMPOSITE_BEAM
from corewall.core.stiffness.entries import EmptyCell, Member
from corewall.core.stiffness.shear_split import shortfall, softer, split_modifiers
from corewall.core.stiffness.table import ShearBasis, StiffnessTable
from corewall.core.units import RATIO
from corewall.core.working import note, recording, step

PROGRAM_AXES = Provision("ETABS and SAP2000", "default local axes", "Which modifier acts on which stiffness", SECONDARY)
SHEAR_MODIFIER = assumption("A tabulated 0.4 Ec Ag already is G A, so the shear modifier is the value / 0.4, at most 1")

APPLY_ONCE = "Section and object modifiers multiply: apply these in one place only."
_OUT_OF_PLANE = " out-of-plane"
_LINE_MEMBERS = ("beam", "prestressed beam", "column", "joint")


class Modifier(NamedTuple):
    name: str
    value: Num
    remark: str
    caution: bool = False  # the remark says more than what the modifier is
    given: bool = True  # False for a 1 that stands in for no value

    @property
    def heading(self) -> str:
        """Its name without a frame's axis."""
        return self.name.removesuffix(" 2").removesuffix(" 3")


class _Lookup:
    def __init__(self, table: StiffnessTable, member: Member) -> None:
        self.table, self.member = table, member

    @cached_property
    def split(self) -> tuple[Num, Num]:
        return split_modifiers(self.table, "coupling beam", self.member)

    def _shear_inside_flexure(self, name: str) -> Modifier:
        if self.member.split_shear:
            return Modifier(name, self.split[1], "Ie/Ig is split by our own method: apply both parts", caution=True)
        with recording(None):
            factor = self.table.factor("coupling beam", "flexural", self.member)
        part = shortfall(factor, self.member.span())
        remark = (
            f"Do not reduce: Ie/Ig holds the shear deformation. A model counts it twice, and is {softer(part)}. "
            "To count it once, set split_shear to yes"
        )
        return Modifier(name, 1.0, remark, caution=True)

    def modifier(self, name: str, component: str, action: str, remark: str = "") -> Modifier:
        if self.table.shear_basis is ShearBasis.IN_FLEXURE:
            if action == "shear":
                return self._shear_inside_flexure(name)
            if action == "flexural" and self.member.split_shear:
                return Modifier(name, self.split[0], remark)
        try:
            factor = self.table.factor(component, action, self.member)
        except EmptyCell:
            if action == "flexural":
                raise
            return Modifier(name, 1.0, f"The table gives no {action} value: left unmodified", caution=True, given=False)
        if action == "shear" and self.table.shear_basis is ShearBasis.RIGIDITY:
            value = step(name, RATIO, SHEAR_MODIFIER, minimum(factor / 0.4, 1.0))
            if anywhere(factor > 0.4):
                return Modifier(name, value, "The tabulated value is more than G A: held at 1", caution=True)
            return Modifier(name, value, remark)
        return Modifier(name, factor, remark)


def modifiers(table: StiffnessTable, component: str, member: Member, element: str) -> list[Modifier]:
    """A modifier of 1 for which the table has no value says so in its remark."""
    table.row_name(component)
    if component == COMPOSITE_BEAM:
        raise InputError("a composite beam's factors apply to its transformed section: use COUPLING_COMPOSITE")
    note(APPLY_ONCE, PROGRAM_AXES)
    lookup = _Lookup(table, member)
    return _frame(lookup, component) if element == "frame" else _shell(lookup, component)


def _frame(lookup: _Lookup, component: str) -> list[Modifier]:
    shear_axis, bending_axis = (3, 2) if component.endswith("wall" + _OUT_OF_PLANE) else (2, 3)
    return [
        lookup.modifier("Area", component, "axial"),
        lookup.modifier(f"Shear area {shear_axis}", component, "shear"),
        lookup.modifier(f"Moment of inertia {bending_axis}", component, "flexural"),
    ]


def _shell(lookup: _Lookup, component: str) -> list[Modifier]:
    if component in _LINE_MEMBERS:
        raise InputError(f'a {component} is not modelled with shells: give element = "frame"')
    bends_out_of_plane = component.endswith((_OUT_OF_PLANE, "flat slab"))
    if bends_out_of_plane:
        membrane = [
            Modifier(name, 1.0, "In plane: not covered by this row", given=False) for name in ("f11", "f22", "f12")
        ]
        plate_row = component
    else:
        membrane = _membrane(lookup, component)
        plate_row = component.removesuffix(" cracked").removesuffix(" uncracked") + _OUT_OF_PLANE
    if plate_row in lookup.table.rows:
        plate = lookup.modifier("m11", plate_row, "flexural", "Out-of-plane bending")
    else:
        plate = Modifier(
            "m11", 1.0, "The table gives no out-of-plane value: left unmodified", caution=True, given=False
        )
    return [*membrane, plate, plate._replace(name="m22"), plate._replace(name="m12")]


def _membrane(lookup: _Lookup, component: str) -> list[Modifier]:
    if component == "coupling beam":
        f11 = lookup.modifier("f11", component, "flexural", "Flexure of a spandrel; it scales its axial stiffness too")
        f11 = f11._replace(caution=True)
        f22 = Modifier("f22", 1.0, "Vertical membrane stiffness: left unmodified", given=False)
    elif "wall" in component:
        f11 = Modifier("f11", 1.0, "Horizontal membrane stiffness: left unmodified", given=False)
        f22 = lookup.modifier("f22", component, "flexural", "Flexure of a pier; it scales its axial stiffness too")
        f22 = f22._replace(caution=True)
    else:
        f11 = lookup.modifier("f11", component, "flexural", "In-plane axial and flexural stiffness")
        f22 = f11._replace(name="f22")
    return [f11, f22, lookup.modifier("f12", component, "shear", "In-plane shear")]
