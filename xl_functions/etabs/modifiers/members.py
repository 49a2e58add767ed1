"""A model's piers and coupling beams, as the things that take modifiers, and the objects that are neither."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from corewall.core.errors import InputError
from corewall.core.stiffness.targets import FRAME, SHELL
from corewall.xl_functions.etabs.tables.labels import natural_order
from corewall.xl_functions.etabs.text_model import Beam, ModelObject, TextModel
from corewall.xl_functions.etabs.text_model.objects import Role

# The reader's name for each modifier.
IN_THE_MODEL = dict(zip(FRAME, ("A", "A2", "I3"), strict=True)) | {name: name.upper() for name in SHELL}

MemberKey = tuple[str, str, str]  # kind, storey and name


@dataclass(frozen=True, eq=False)
class ModelMember:
    kind: str  # "pier", "spandrel", or "beam" for a coupling beam with no label
    storey: str
    name: str
    objects: tuple[ModelObject, ...]
    ln: float | None = None
    h: float | None = None
    remarks: tuple[str, ...] = ()

    @property
    def key(self) -> MemberKey:
        return self.kind, self.storey.strip(), self.name.strip()

    @property
    def element(self) -> str:
        return "frame" if self.objects[0].is_frame else "shell"

    @property
    def title(self) -> str:
        return f"{self.kind} {self.name} at {self.storey}"


def effective(item: ModelObject, name: str) -> float:
    key = IN_THE_MODEL[name]
    return item.section_modifiers.get(key, 1.0) * item.object_modifiers.get(key, 1.0)


def is_shear_rigid(item: ModelObject, shear: str) -> bool:
    """A frame with no shear area has no shear deformation."""
    return effective(item, shear) > 1 or (item.is_frame and effective(item, shear) == 0)


def has_no_shear_area(item: ModelObject, shear: str) -> bool:
    """By its section, which no modifier on the object can undo."""
    return item.is_frame and item.section_modifiers.get(IN_THE_MODEL[shear]) == 0


def present_values(objects: Sequence[ModelObject], name: str) -> str:
    """Such as "0.35", or "0.35 to 1" where the objects differ."""
    values = sorted(effective(item, name) for item in objects)
    return " to ".join(dict.fromkeys(f"{value:.4g}" for value in (values[0], values[-1])))


def list_members(model: TextModel) -> list[ModelMember]:
    """Piers, then beams, each from the top storey down. No two have the same key."""
    panels: dict[tuple[str, str], list[ModelObject]] = {}
    for panel in model.panels:  # not model.piers, since a pier needs no geometry to take its modifiers
        if panel.pier and not _fault(panel, model):
            panels.setdefault((panel.storey, panel.pier), []).append(panel)
    members = [ModelMember("pier", *place, tuple(objects)) for place, objects in panels.items()]
    members += [beam for beam in _beams(model) if not any(_fault(item, model) for item in beam.objects)]
    if not members:
        unread = next(iter(model.unread.values()), None)
        raise InputError(
            "the model has no concrete piers or coupling beams: give its walls pier and spandrel labels in ETABS"
            + (f" ({unread})" if unread else "")
        )
    levels = {storey.name: storey.level for storey in model.storeys}
    members.sort(key=lambda m: (m.kind != "pier", -levels[m.storey], natural_order(m.name), m.ln or 0))
    seen: Counter[MemberKey] = Counter()
    for index, member in enumerate(members):  # one frame can cross several openings
        seen[member.key] += 1
        if seen[member.key] > 1:
            members[index] = replace(member, name=f"{member.name} #{seen[member.key]}")
    return members


def _beams(model: TextModel) -> Iterator[ModelMember]:
    def first_object(beam: Beam) -> str:
        return min((item.name for item in beam.objects), key=natural_order)

    for spandrel in model.spandrels.values():
        for beam in spandrel.beams:
            name = f"{spandrel.label} ({first_object(beam)})" if len(spandrel.beams) > 1 else spandrel.label
            stacked = any(item.storey != beam.storey for item in beam.objects)
            remarks = (*beam.remarks, "it includes panels of the storey above") if stacked else beam.remarks
            yield ModelMember("spandrel", beam.storey, name, beam.objects, beam.ln, beam.h, remarks)
    for beam in model.unlabelled_beams:
        remarks = ("it has no label, but spans between two walls in line", *beam.remarks)
        yield ModelMember("beam", beam.storey, first_object(beam), beam.objects, beam.ln, beam.h, remarks)


def _fault(item: ModelObject, model: TextModel) -> str | None:
    if unread := model.unread.get((item.role.value, item.storey, item.name)):
        return f"it cannot be read: {unread.reason}"
    if item.material is None or item.material.fc is None:
        return "it is not concrete of a known strength"
    return None


def other_objects(model: TextModel, members: Sequence[ModelMember]) -> dict[ModelObject, str]:
    """Each panel and frame that is in no member, and why."""
    taken = {item for member in members for item in member.objects}
    unread = {(u.name, u.storey): u.reason for u in model.unread.values() if u.kind == "spandrel"}
    below = {upper.name: lower.name for lower, upper in zip(model.storeys, model.storeys[1:], strict=False)}

    def reason(item: ModelObject) -> str:
        if item.is_frame and not (item.pier or item.spandrel or item.problem):
            return "it is not a coupling beam" if item.role == Role.BEAM else f"it is a {item.role}"
        if fault := _fault(item, model):
            return fault
        if not item.spandrel:
            return "it is a frame with a pier label" if item.pier else "it has no pier or spandrel label"
        why = unread.get((item.spandrel, item.storey)) or unread.get((item.spandrel, below.get(item.storey)))
        return f"its spandrel cannot be read: {why}" if why else "it is in no clear span that is all of concrete"

    return {item: reason(item) for item in (*model.panels, *model.frames) if item not in taken}
