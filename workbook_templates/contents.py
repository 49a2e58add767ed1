"""What goes into a schedule: the members, their forces and the settings, from an ETABS model."""

import re
from dataclasses import dataclass, field

from corewall.core.errors import InputError
from corewall.xl_functions.cells import Rows
from corewall.xl_functions.etabs.building.model import Model
from corewall.xl_functions.etabs.member_forces.case_names import joined
from corewall.xl_functions.etabs.tables.labels import label_key, listed


@dataclass
class Contents:
    """Members and settings are by field name. What the source does not say is left out, to show as needing input."""

    members: list[dict[str, object]]
    forces: Rows = field(default_factory=list)
    settings: dict[str, object] = field(default_factory=dict)
    cases: str = ""
    non_seismic: str = ""
    notes: list[str] = field(default_factory=list)
    rows: int | None = None  # the length of the schedule, if not the usual
    legs: list[dict[str, object]] = field(default_factory=list)


def _remarks(members: list[tuple[str, str, str]]) -> list[str]:
    """One paragraph for each remark, with the first few members that it is about."""
    about: dict[str, list[str]] = {}
    for storey, name, remarks in members:
        for remark in filter(None, re.sub(r" \(\d+ objects in ETABS\)", "", remarks).split("; ")):
            about.setdefault(remark, []).append(f"{name} at {storey}")
    return [f"{remark[0].upper()}{remark[1:]}: {listed(names, most=6)}." for remark, names in about.items()]


def _notes_without(other_member: str, own_member: str, model: Model) -> list[str]:
    """Leaves out what the import says only of the other schedule's members."""
    return [note for note in model.notes if own_member in note.lower() or other_member not in note.lower()]


def beams_of(model: Model) -> Contents:
    if "Spandrel" in model.refusals:
        raise model.refusals["Spandrel"]
    if not model.spandrels:
        raise InputError("the export has no spandrels: export Spandrel Forces and Spandrel Section Properties")
    members: list[dict[str, object]] = [
        {"storey": s.storey, "beam": s.name, "ln": s.ln, "h": s.h, "bw": s.bw, "material": s.material, "mode": "design"}
        for s in model.spandrels
    ]
    notes = ["ln is the spandrel's length in the model: confirm that it is the clear span."]
    notes += _remarks([(s.storey, s.name, s.remark) for s in model.spandrels])
    return Contents(
        members,
        model.spandrel_forces,
        cases=joined(model.spandrel_cases),
        notes=_notes_without("pier", "spandrel", model) + notes,
    )


def walls_of(model: Model) -> Contents:
    if "Pier" in model.refusals:
        raise model.refusals["Pier"]
    if not model.piers:
        raise InputError("the export has no piers: export Pier Forces, Pier Section Properties and Story Definitions")
    by_wall: dict[str, list[dict[str, object]]] = {}
    for pier in model.piers:
        by_wall.setdefault(label_key(pier.name), []).append(
            {
                "storey": pier.storey,
                "pier": pier.name,
                "shape": "rectangle" if pier.shape_known else None,
                "lw": pier.lw,
                "tw": pier.tw,
                "height_above": pier.height_above,
                "hu": pier.storey_height,
                "material": pier.material,
                "storeys": pier.storeys_above,
            }
            | ({"ends_here": "yes"} if pier.ends_here else {})
        )
    notes = [
        "hu is the storey's height, which is on the safe side of the clear height.",
        *_remarks([(pier.storey, pier.name, pier.remark) for pier in model.piers]),
    ]
    members = [member for storeys in by_wall.values() for member in storeys]
    return Contents(
        members,
        model.pier_forces,
        cases=joined(model.pier_cases),
        notes=_notes_without("spandrel", "pier", model) + notes,
    )
