"""The concrete of a member that is made of several objects."""

from collections.abc import Sequence
from dataclasses import dataclass

from corewall.xl_functions.cells import quote
from corewall.xl_functions.etabs.text_model.faces import Face


@dataclass(frozen=True)
class Concrete:
    fc: float | None
    lightweight: bool
    materials: tuple[str, ...]
    remarks: tuple[str, ...]


def weakest_concrete(faces: Sequence[Face]) -> Concrete:
    materials = list(dict.fromkeys(face.owner.material for face in faces if face.owner.material))
    remarks = [f"its f'c is not known: {material.problem}" for material in materials if material.problem]
    strengths = {material.fc: material.name for material in materials if material.fc is not None}
    fc = None if remarks else min(strengths)
    if fc is not None and len(strengths) > 1:
        remarks.append(f"its concretes differ, and the weakest, {quote(strengths[fc])}, is taken")
    lightweight = any(material.lightweight for material in materials)
    return Concrete(fc, lightweight, tuple(material.name for material in materials), tuple(remarks))
