"""The modifiers to write for each pier and coupling beam of an ETABS model."""

from typing import Any, NamedTuple

from corewall.core.checks import Status
from corewall.core.errors import InputError
from corewall.core.stiffness.codes import TABLES
from corewall.core.stiffness.coupling import span_to_depth
from corewall.core.stiffness.entries import Member
from corewall.core.stiffness.shear_split import shortfall, softer
from corewall.core.stiffness.table import ShearBasis
from corewall.core.stiffness.targets import (
    FLEXURE_AND_SHEAR,
    FRAME,
    SHELL,
    code_targets,
    may_split,
    shear_in_flexure,
    with_own_values,
)
from corewall.core.units import UnitSystem
from corewall.xl_functions.schedules.columns import LEFT_ALONE, OWN_MODIFIERS, TARGET_FIELDS
from corewall.xl_functions.schedules.member_table import Entry, MemberTable
from corewall.xl_functions.schedules.stiffness import cite


class ShearInside(NamedTuple):
    """A beam whose flexural modifier is an Ie/Ig that holds its shear deformation."""

    shear: str  # the name of its shear modifier
    Ie: float
    span_ratio: float
    own_shear: bool


class RowTargets(NamedTuple):
    values: dict[str, float]
    shear_inside: ShearInside | None
    is_split: bool


def stiffness_targets(members: object, settings: object, units: UnitSystem) -> MemberTable:
    """The `model` of each entry that is OK holds its RowTargets."""
    table = MemberTable(members, TARGET_FIELDS, settings, units)
    for entry in table.open_entries():
        with table.attempt(entry):
            _look_up(entry, units)
    return table


def _look_up(entry: Entry, units: UnitSystem) -> None:
    values = entry.values
    if values["skip"]:
        entry.status, entry.remarks = LEFT_ALONE, ["its row is marked Skip"]
        return
    table, element = TABLES[values["code"]], values["element"]
    own = {name: values[field] for field, names in OWN_MODIFIERS.items() for name in names if values[field]}
    splits = values["split_shear"] and may_split(element, own)
    given = _from_the_code(entry, units, splits)
    targets, shear = with_own_values(table, element, given, own), shear_in_flexure(table, element, given, own)
    inside = None
    if shear and splits:
        entry.remarks.append("Ie/Ig is split into flexure and shear by our own method, so the model counts shear once")
    elif shear:
        span_ratio: Any = entry.outputs["ln/h"]
        inside = ShearInside(shear, given[FLEXURE_AND_SHEAR[element][0]], span_ratio, shear in own)
        part = shortfall(inside.Ie, inside.span_ratio, targets[shear])
        advice = "" if shear in own else ", unless split_shear is yes"
        entry.remarks.append(f"Ie/Ig holds the shear deformation, and the model adds its own: {softer(part)}{advice}")
    entry.model = RowTargets(targets, inside, bool(shear and splits))
    if own:
        unsplit = values["split_shear"] and not splits and table.shear_basis is ShearBasis.IN_FLEXURE and given
        entry.remarks.append(f"your own {', '.join(own)}" + (", so Ie/Ig is not split" if unsplit else ""))
    entry.status = Status.OK if targets else LEFT_ALONE
    if targets:
        entry.outputs |= dict.fromkeys(FRAME if element == "frame" else SHELL, "keep") | targets


def _from_the_code(entry: Entry, units: UnitSystem, split_shear: bool) -> dict[str, float]:
    """Nothing, with a remark, for a member that the code does not cover."""
    values = entry.values
    table, component, span_ratio = TABLES[values["code"]], values["component"], values["span_ratio"]
    if component not in table.rows and component not in table.stand_ins:
        entry.remarks.append(f"{values['code']} gives no stiffness for a {component}")
        return {}
    if span_ratio is None and values["ln"] and values["h"]:
        try:
            span_ratio = span_to_depth(values["ln"], values["h"])
        except InputError:
            entry.remarks.append(f"ln/h = {values['ln'] / values['h']:.3g} is not that of a coupling beam")
            return {}
    entry.outputs["ln/h"] = span_ratio
    facts = {name: values[name] for name in ("axial_ratio", "mu", "RdRo", "gamma_w")}
    member = Member(span_ratio=span_ratio, metric=units.metric, split_shear=split_shear, **facts)
    given = code_targets(table, component, member, values["element"], values["layout"])
    cite(entry, table, component)
    return given
