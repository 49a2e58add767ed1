"""The modifiers to write for each pier and coupling beam of an ETABS model."""

from enum import Enum, auto
from typing import Any, NamedTuple

from corewall.core.checks import Status
from corewall.core.errors import InputError
from corewall.core.stiffness.codes import TABLES
from corewall.core.stiffness.coupling import span_to_depth
from corewall.core.stiffness.entries import Member
from corewall.core.stiffness.shear_split import shear_over_drawn_span, shortfall_of_pair, softer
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
from corewall.xl_functions.schedules.member_table import Entry, MemberTable, NeedsInput
from corewall.xl_functions.schedules.stiffness import cite

_FIELD_OF = {name: field for field, names in OWN_MODIFIERS.items() for name in names}


class Counted(Enum):
    """How often the model counts a beam's shear deformation."""

    ONCE = auto()
    TWICE = auto()  # only where split_shear is no
    AS_TYPED = auto()  # the flexural modifier is the user's own


class ShearInside(NamedTuple):
    """A beam whose code gives an Ie/Ig that holds its shear deformation."""

    flexure: str  # the names of its two modifiers
    shear: str
    Ie: float
    span_ratio: float  # as it is modelled
    counted: Counted
    own_shear: bool

    def shortfall(self, flexural: float, shear: float) -> float:
        return shortfall_of_pair(self.Ie, self.span_ratio, flexural, shear)


class RowTargets(NamedTuple):
    values: dict[str, float]
    shear_inside: ShearInside | None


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
    given, inside = _from_the_code(entry, units, split_shear=False), None
    if shear_in_flexure(table, element, given, {}):
        inside = _shear_inside(entry, given, own)
        if values["split_shear"]:
            given = _split(entry, units, inside, own)
    targets = with_own_values(table, element, given, own)
    entry.model = RowTargets(targets, inside)
    if own:
        entry.remarks.append(f"your own {', '.join(own)}")
    if inside:
        entry.remarks.append(_how_shear_is_counted(inside, targets, values["span_ratio"]))
    entry.status = Status.OK if targets else LEFT_ALONE
    if targets:
        entry.outputs |= dict.fromkeys(FRAME if element == "frame" else SHELL, "keep") | targets


def _shear_inside(entry: Entry, given: dict[str, float], own: dict[str, float]) -> ShearInside:
    values = entry.values
    flexure, shear = FLEXURE_AND_SHEAR[values["element"]]
    drawn = values["ln"] / values["h"] if values["ln"] and values["h"] else values["span_ratio"]
    counted = Counted.AS_TYPED if flexure in own else Counted.ONCE if values["split_shear"] else Counted.TWICE
    return ShearInside(flexure, shear, given[flexure], drawn, counted, shear in own)


def _split(entry: Entry, units: UnitSystem, inside: ShearInside, own: dict[str, float]) -> dict[str, float]:
    split = _from_the_code(entry, units, split_shear=True)
    span_ratio: Any = entry.outputs["ln/h"]
    split[inside.shear] = shear_over_drawn_span(split[inside.shear], span_ratio, inside.span_ratio)
    if not may_split(entry.values["element"], own) and not {inside.flexure, inside.shear} <= set(own):
        raise NeedsInput(
            f"give {_FIELD_OF[inside.flexure]} and {_FIELD_OF[inside.shear]} together: Ie/Ig = {inside.Ie:.3g} holds "
            f"the shear deformation, so one alone could count it twice. Scale {split[inside.flexure]:.3g} and "
            f"{split[inside.shear]:.3g} alike to scale the beam's stiffness"
        )
    return split


def _how_shear_is_counted(inside: ShearInside, targets: dict[str, float], typed_ratio: float | None) -> str:
    Ie = f"Ie/Ig = {inside.Ie:.3g}" + (" at your span_ratio" if typed_ratio else "")
    if inside.counted is Counted.ONCE:
        return f"{Ie} is split into flexure and shear by our own method, so the model counts shear once"
    beam = f"the modelled beam is {softer(inside.shortfall(targets[inside.flexure], targets[inside.shear]))}"
    if inside.counted is Counted.TWICE:
        return f"shear is counted twice, since split_shear is no: {beam}, {Ie}"
    return f"with its shear deformation, {beam}, {Ie}, which includes shear"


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
