"""Says what a plan changes, what it leaves alone, and what the engineer should look at."""

import textwrap
from collections.abc import Iterable, Iterator, Mapping

from corewall.core.stiffness.targets import FRAME, SHELL
from corewall.xl_functions.etabs.modifiers.members import effective, present_values
from corewall.xl_functions.etabs.modifiers.plan import Plan
from corewall.xl_functions.etabs.tables.labels import counted, listed
from corewall.xl_functions.etabs.text_model import ModelObject

MESH_SHELL_BEAMS = (
    "Mesh each shell beam with at least four elements along its span. A single element sways in shear alone, whatever "
    "its f11, and can be several times too stiff."
)
_WIDTH = 120


def by_reason(objects: Mapping[ModelObject, str]) -> dict[str, list[ModelObject]]:
    groups: dict[str, list[ModelObject]] = {}
    for item, reason in objects.items():
        groups.setdefault(reason, []).append(item)
    return groups


def _named(objects: Iterable[ModelObject]) -> Iterator[str]:
    for storey, items in by_reason({item: item.storey for item in objects}).items():
        text = f"at {storey}: {', '.join(item.name for item in items)}"
        yield from textwrap.wrap(text, _WIDTH, initial_indent=" " * 4, subsequent_indent=" " * 6)


def full_list(plan: Plan) -> list[str]:
    """Names every panel and frame of the model once."""
    changed: dict[ModelObject, str] = {}
    alone = dict(plan.left_alone)
    for item, member in plan.owners.items():
        span = f", ln/h = {member.ln / member.h:.3g} as drawn" if member.ln and member.h else ""
        steps = [f"{name} {present_values([item], name)} -> {value:.4g}" for name, value in plan.changes(item).items()]
        if steps:
            changed[item] = f"{member.title}{span}: {', '.join(steps)}"
        else:
            alone[item] = "it has its target values already"
    lines = ["Changed (each value is the section's modifier times the object's):"] if changed else []
    for text, objects in by_reason(changed).items():
        lines += [f"  {text}", *_named(objects)]
    lines += ["Left alone:"] if alone else []
    for reason, objects in sorted(by_reason(alone).items(), key=lambda group: -len(group[1])):
        lines += [f"  {counted(len(objects), 'object')}: {reason}", *_named(objects)]
    return lines


def cautions(plan: Plan) -> Iterator[str]:
    def about(objects: list[ModelObject]) -> str:
        return listed((plan.owners[item].title for item in objects), most=3)

    walls = {i: why for i, why in plan.left_alone.items() if not i.is_frame or i.spandrel or i in plan.in_members}
    for reason, objects in by_reason(walls).items():
        yield f"{counted(len(objects), 'object')} of walls or coupling beams not set: {reason}."
    stiffer = [
        item
        for item, targets in plan.targets.items()
        if any(value > 1.01 * effective(item, name) for name, value in targets.items())
    ]
    if stiffer:
        yield f"{counted(len(stiffer), 'object')} made stiffer. Skip any that were soft on purpose: {about(stiffer)}."
    keeping = [
        item
        for item, targets in plan.targets.items()
        if any(name not in targets and effective(item, name) != 1 for name in (FRAME if item.is_frame else SHELL))
    ]
    if keeping:
        yield f"{counted(len(keeping), 'object')} with a modifier kept, as it has no target: {about(keeping)}."
    if shells := [item for item, member in plan.owners.items() if member.kind != "pier" and not item.is_frame]:
        yield f"{MESH_SHELL_BEAMS} Look at {about(shells)}."
    if unlabelled := [item for item, member in plan.owners.items() if member.kind == "beam"]:
        yield f"Taken as coupling beams, though they have no spandrel label: {about(unlabelled)}."
