"""The modifiers that a member of an analysis model should end up with."""

from collections.abc import Mapping
from dataclasses import replace

from corewall.core.errors import InputError, MissingInput
from corewall.core.stiffness.entries import Member
from corewall.core.stiffness.modifiers import modifiers
from corewall.core.stiffness.table import ShearBasis, StiffnessTable

FRAME = ("Area", "Shear area", "Moment of inertia")
SHELL = ("f11", "f22", "f12", "m11", "m22", "m12")
FLEXURE_AND_SHEAR = {"frame": ("Moment of inertia", "Shear area"), "shell": ("f11", "f12")}  # of a beam


def code_targets(
    table: StiffnessTable, component: str, member: Member, element: str, layout: str | None
) -> dict[str, float]:
    """Only those that the table gives. A layout is never assumed, since it can halve a beam's stiffness."""
    first, *others = (
        {
            modifier.heading: float(modifier.value)
            for modifier in modifiers(table, component, replace(member, layout=each), element)
            if modifier.given
        }
        for each in ([layout] if layout else ["diagonal", "conventional"])
    )
    if any(other != first for other in others):
        raise MissingInput("layout", 'this stiffness differs between "diagonal" and "conventional" beams')
    return first


def may_split(element: str, own: Mapping[str, float]) -> bool:
    """The two parts of a split Ie/Ig hold only as a pair."""
    return not any(name in own for name in FLEXURE_AND_SHEAR[element])


def shear_in_flexure(
    table: StiffnessTable, element: str, given: Mapping[str, float], own: Mapping[str, float]
) -> str | None:
    """The name of the shear modifier, if the flexural one allows for shear deformation already."""
    flexure, shear = FLEXURE_AND_SHEAR[element]
    return shear if table.shear_basis is ShearBasis.IN_FLEXURE and flexure in given and flexure not in own else None


def with_own_values(
    table: StiffnessTable, element: str, given: Mapping[str, float], own: Mapping[str, float]
) -> dict[str, float]:
    """The engineer's `own` values take the place of those `given` by the table."""
    names = FRAME if element == "frame" else SHELL
    if foreign := [name for name in own if name not in names]:
        raise InputError(f"a {element} has no {foreign[0]} modifier")
    shear = shear_in_flexure(table, element, given, own)
    if shear and own.get(shear, 1.0) < 1:
        raise InputError(
            f"{table.provision.standard} has shear deformation inside Ie/Ig, so reducing {shear} would count it twice"
        )
    return {**given, **own}
