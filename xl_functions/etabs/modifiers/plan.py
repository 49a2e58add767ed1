"""Decides each object's own modifiers from its member's targets, writes them, and reads them back."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from corewall.core.errors import InputError
from corewall.xl_functions.etabs.modifiers.assignments import with_modifiers
from corewall.xl_functions.etabs.modifiers.members import IN_THE_MODEL, ModelMember, effective, other_objects
from corewall.xl_functions.etabs.text_model import ModelObject, TextModel, read_model

Targets = Mapping[str, float]  # section times object, by the name of the modifier

_PRINTED = 1e-6  # a model's numbers have seven digits
_QUARTER_TURN = {"f11": "f22", "f22": "f11", "m11": "m22", "m22": "m11"}
_FIRST_WRITABLE = 10


@dataclass(frozen=True)
class Choices:
    """Without these, the panels concerned are left alone."""

    both_labels: str | None = None  # "pier" or "spandrel": which counts, on a panel that has both
    turned_axes: bool = False  # trust that an ANG of 90 degrees swaps a panel's axes 1 and 2


@dataclass
class Plan:
    """Every panel and frame is in either `targets` or `left_alone`."""

    targets: dict[ModelObject, Targets] = field(default_factory=dict)
    owners: dict[ModelObject, ModelMember] = field(default_factory=dict)
    left_alone: dict[ModelObject, str] = field(default_factory=dict)
    in_members: set[ModelObject] = field(default_factory=set)

    def changes(self, item: ModelObject) -> Targets:
        return {name: value for name, value in self.targets[item].items() if not _has(item, name, value)}


def _has(item: ModelObject, name: str, value: float) -> bool:
    return math.isclose(effective(item, name), value, rel_tol=_PRINTED)


def why_not_writable(model: TextModel) -> str | None:
    if model.version is None:
        return "the model does not say which version of ETABS wrote it, so it is not written: export it again"
    if int(model.version.split(".")[0]) < _FIRST_WRITABLE:
        return (
            f"the model is from ETABS {model.version}, and we do not know how that version writes an object's "
            "modifiers: open it in a later version, and export it again"
        )
    return None


def obstacle(item: ModelObject, choices: Choices) -> str | None:
    """Why an object of a member cannot be set, whatever its targets."""
    if item.pier and item.spandrel and not item.is_frame and not choices.both_labels:
        return "it has both a pier and a spandrel label: remove one, or choose with --both-labels"
    if item.angle % (180 if item.is_frame else 90):
        return f"its local axes are turned by {item.angle:g} degrees"
    if item.angle % 360 and not choices.turned_axes:
        return f"its local axes are turned by {item.angle:g} degrees: give --turned-axes to follow them"
    return None


def make_plan(model: TextModel, wanted: Mapping[ModelMember, Targets | str], choices: Choices) -> Plan:
    """`wanted` has, for every member, its targets or the reason why it has none."""
    plan = Plan(left_alone=other_objects(model, list(wanted)))
    claims: dict[ModelObject, list[ModelMember]] = {}
    for member in wanted:
        for item in member.objects:
            claims.setdefault(item, []).append(member)
    plan.in_members.update(claims)
    for item, members in claims.items():
        if item.pier and item.spandrel and not item.is_frame and choices.both_labels:
            members = [member for member in members if member.kind == choices.both_labels]
        found = obstacle(item, choices) or _targets(item, [wanted[member] for member in members])
        if isinstance(found, str):
            plan.left_alone[item] = found
        else:
            plan.targets[item], plan.owners[item] = found, members[0]
    return plan


def _agree(one: Targets | str, other: Targets | str) -> bool:
    if isinstance(one, str) or isinstance(other, str):
        return one == other
    return one.keys() == other.keys() and all(math.isclose(one[name], other[name]) for name in one)


def _targets(item: ModelObject, wanted: Sequence[Targets | str]) -> Targets | str:
    if not wanted:
        return "its spandrel cannot be read"
    first = wanted[0]
    if not all(_agree(first, other) for other in wanted):
        return "it spans several openings, which need different modifiers: divide it in ETABS"
    if isinstance(first, str):
        return first
    if item.angle % 180:
        first = {_QUARTER_TURN.get(name, name): value for name, value in first.items()}
    for name in first:
        if (section := item.section_modifiers.get(IN_THE_MODEL[name], 1.0)) < _PRINTED**2:
            return f"its section's {name} modifier is {section:g}, which no modifier on the object can undo"
    return first


def carry_out(data: bytes, model: TextModel, plan: Plan) -> bytes:
    values = {
        item: {
            IN_THE_MODEL[name]: target / item.section_modifiers.get(IN_THE_MODEL[name], 1.0)
            for name, target in changes.items()
        }
        for item in plan.targets
        if (changes := plan.changes(item))
    }
    if not values:
        return data
    written = with_modifiers(data, model, values)
    result = read_model(written)
    for old, new in zip((*model.panels, *model.frames), (*result.panels, *result.frames), strict=True):
        if new.problem != old.problem or not all(_has(new, *target) for target in plan.targets.get(old, {}).items()):
            raise InputError(f"nothing is written, since {old.title} (line {old.lines[0].line}) does not read back")
    return written
