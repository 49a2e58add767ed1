"""What goes into a schedule: the members, their forces and the settings, from an ETABS model."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from corewall.core.errors import InputError
from corewall.core.walls.legs.plan import Leg
from corewall.xl_functions.cells import Rows
from corewall.xl_functions.etabs.building.model import Model, Pier, Spandrel
from corewall.xl_functions.etabs.member_forces.case_names import joined
from corewall.xl_functions.etabs.tables.labels import label_key, listed
from corewall.xl_functions.schedules.columns import ASKED_FOR

_LIGHTWEIGHT = "its concrete is lightweight, so lambda needs input"
_ABOUT_TABULATED_WALLS = (
    "hu is the storey's height, or a short pier's own if that is less. Where lw/tw is 6 or less, make it the clear "
    "height: too large a one understates a wall pier's design shear.",
)
_ABOUT_DRAWN_WALLS = (
    "hu is the clear height where the model has floors beside the wall, and otherwise the storey's height. Where a "
    "wall passes a level with no floor to brace it, type its whole unbraced height.",
    "Piers that stand on one line in plan have one Line, and share the cap on its shear.",
)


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
    code: str = "ACI318-19"
    project: dict[str, str] = field(default_factory=dict)  # the title block's cells, by name
    imported: "Contents | None" = None  # as the model gave them, if the members have been added to since
    deformations: Rows = field(default_factory=list)  # under a suite of ground motions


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


def _concrete(fc: float | None, lightweight: bool, doubt: str, remark: str) -> dict[str, object]:
    """From a text model, with the reasons for whatever the row still needs."""
    reasons = [doubt, *(part for part in remark.split("; ") if "f'c is not known" in part or "needs input" in part)]
    note = "; ".join(filter(None, [*reasons, _LIGHTWEIGHT if lightweight else ""]))
    return {"fc": fc, "lam": ASKED_FOR if lightweight else None, "import_note": note or None}


def _beam_row(beam: Spandrel, has_text_model: bool) -> dict[str, object]:
    row = {"storey": beam.storey, "beam": beam.name, "ln": beam.ln, "h": beam.h, "bw": beam.bw}
    concrete = _concrete(beam.fc, beam.lightweight, beam.doubt, beam.remark) if has_text_model else {}
    return {**row, "material": beam.material, "mode": "design", **concrete}


def beams_of(model: Model) -> Contents:
    if "Spandrel" in model.refusals:
        raise model.refusals["Spandrel"]
    if not model.spandrels and model.has_text_model:
        raise InputError("the model has no spandrels: give its coupling beams spandrel labels in ETABS")
    if not model.spandrels:
        raise InputError("the export has no spandrels: export Spandrel Forces and Spandrel Section Properties")
    notes = ["ln is the spandrel's length in the model: confirm that it is the clear span."]
    notes += _remarks([(s.storey, s.name, s.remark) for s in model.spandrels])
    notes += _remarks([(s.storey, s.name, _LIGHTWEIGHT) for s in model.spandrels if s.lightweight])
    return Contents(
        [_beam_row(beam, model.has_text_model) for beam in model.spandrels],
        model.spandrel_forces,
        cases=joined(model.spandrel_cases),
        non_seismic=joined(model.non_seismic.get("Spandrel", [])),
        notes=_notes_without("pier", "spandrel", model) + notes,
    )


def _wall_row(pier: Pier) -> dict[str, object]:
    row: dict[str, object] = {
        "storey": pier.storey,
        "pier": pier.name,
        "shape": "rectangle" if pier.shape_known else None,
        "lw": pier.lw,
        "tw": pier.tw,
        "height_above": pier.height_above,
        "hu": pier.clear_height or pier.storey_height,
        "material": pier.material,
        "storeys": pier.storeys_above,
    }
    if pier.ends_here:
        row["ends_here"] = "yes"
    if drawn := pier.drawn:
        if drawn.legs:
            row |= {"shape": None if drawn.doubt else "legs", "signs": "as given" if drawn.signs_known else "both"}
        row |= {"hu": drawn.hu, "hw": pier.wall_height if drawn.goes_on_below else None}
        row |= zip(("line", "line_across"), drawn.lines, strict=True)
        row |= zip(("plan_x", "plan_y", "plan_angle"), drawn.position or (None,) * 3, strict=True)
        row |= _concrete(drawn.fc, drawn.lightweight, drawn.doubt, pier.remark)
    return row


def _leg_rows(wall: Sequence[Pier]) -> list[dict[str, object]]:
    """Listed once, with no storey, if every storey has the same."""
    by_storey: dict[str | None, Sequence[Leg]] = {pier.storey: pier.drawn.legs for pier in wall if pier.drawn}
    if len(set(by_storey.values())) == 1:
        by_storey = {None: by_storey[wall[0].storey]}
    return [
        {"pier": wall[0].name, "storey": storey, "leg": name, "x0": x0, "y0": y0, "x1": x1, "y1": y1, "t": t}
        for storey, legs in by_storey.items()
        for x0, y0, x1, y1, t, name in legs
    ]


def walls_of(model: Model) -> Contents:
    if "Pier" in model.refusals:
        raise model.refusals["Pier"]
    if not model.piers and model.has_text_model:
        raise InputError("the model has no piers: give its walls pier labels in ETABS")
    if not model.piers:
        raise InputError("the export has no piers: export Pier Forces, Pier Section Properties and Story Definitions")
    walls: dict[str, list[Pier]] = {}
    for pier in model.piers:
        walls.setdefault(label_key(pier.name), []).append(pier)
    notes = [
        *(_ABOUT_DRAWN_WALLS if model.has_text_model else _ABOUT_TABULATED_WALLS),
        *_remarks([(pier.storey, pier.name, pier.remark) for pier in model.piers]),
        *_remarks([(p.storey, p.name, _LIGHTWEIGHT) for p in model.piers if p.drawn and p.drawn.lightweight]),
    ]
    return Contents(
        [_wall_row(pier) for wall in walls.values() for pier in wall],
        model.pier_forces,
        cases=joined(model.pier_cases),
        non_seismic=joined(model.non_seismic.get("Pier", [])),
        notes=_notes_without("spandrel", "pier", model) + notes,
        legs=[leg for wall in walls.values() for leg in _leg_rows(wall)],
    )
