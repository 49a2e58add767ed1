"""The class of each action, and the factors on the strength of a force-controlled one."""

from enum import StrEnum

from corewall.core.aci import Aci, AciClause
from corewall.core.errors import InputError
from corewall.core.maths import Num, maximum, minimum
from corewall.core.provision import assumption
from corewall.core.units import RATIO
from corewall.core.working import note, step

REVIEW = AciClause("A.2.6", "Independent review of the design is compulsory")
CLASSES = AciClause("A.7", "Deformation-controlled and force-controlled actions")
BY_ELIMINATION = assumption(
    "Shear in walls, panel zones and conventional coupling beams is critical, since A.7 lists it nowhere else"
)
FORCE_CONTROLLED = AciClause("A.11", "Design strength of a force-controlled action, phi_s B Rn")


class ActionClass(StrEnum):
    DEFORMATION = "deformation-controlled"
    CRITICAL = "force-controlled, critical"
    ORDINARY = "force-controlled, ordinary"
    NONCRITICAL = "force-controlled, noncritical"


_UNLISTED = ("wall shear", "panel zone shear", "conventional coupling beam shear")
ACTIONS = {
    "coupling beam moment": ActionClass.DEFORMATION,
    "diagonal coupling beam shear": ActionClass.DEFORMATION,
    "wall moment": ActionClass.DEFORMATION,
    "axial tension": ActionClass.DEFORMATION,
    **dict.fromkeys(_UNLISTED, ActionClass.CRITICAL),
    "perimeter basement wall shear": ActionClass.ORDINARY,
    "perimeter basement wall moment": ActionClass.ORDINARY,
    "non-transfer diaphragm shear": ActionClass.ORDINARY,
    "diaphragm normal force": ActionClass.ORDINARY,
    "collector force": ActionClass.CRITICAL,
    "foundation moment": ActionClass.ORDINARY,
    "harmless failure": ActionClass.NONCRITICAL,
    "other": ActionClass.CRITICAL,
}
_CONDITIONS = {
    "diagonal coupling beam shear": "The beam must meet 18.10.7.4.",
    "diaphragm normal force": "Collectors are not included.",
    "harmless failure": "Its failure must bring no collapse, no loss of seismic resistance and no falling hazard.",
}


def action_class(aci: Aci, action: str, tension_yields: bool) -> tuple[str, str]:
    """The class, and any condition on it. `tension_yields` says that yield of the bars governs a wall's moment."""
    found, condition = ACTIONS[action], _CONDITIONS.get(action, "")
    if action == "wall moment" and aci.edition == 2025:
        found = found if tension_yields else ActionClass.CRITICAL
        condition = "It is deformation-controlled only where tensile yield of the vertical bars governs."
    elif action == "axial tension" and aci.edition == 2019:
        found, condition = ActionClass.CRITICAL, "ACI 318-19 does not list it, and what is not listed is critical."
    note(f"{action.capitalize()} is {found}. {condition}".strip(), CLASSES.of(aci))
    note("A.7 does not name this action.", BY_ELIMINATION, when=action in _UNLISTED)
    return found.value, condition


def seismic_phi(aci: Aci, kind: ActionClass, phi: Num) -> Num:
    """phi_s. `phi` is that of chapter 21, without the 0.60 of 21.2.4.1."""
    clause = FORCE_CONTROLLED.of(aci)
    if kind is ActionClass.CRITICAL:
        return step("phi_s", RATIO, clause, phi)
    if kind is ActionClass.ORDINARY:
        return step("phi_s", RATIO, clause, minimum(phi / 0.9, 1.0))
    if kind is ActionClass.NONCRITICAL:
        return step("phi_s", RATIO, clause, minimum(phi / 0.85, 1.0))
    raise InputError("a deformation-controlled action has no phi_s: test its deformation against Du")


def bias(aci: Aci, Rn: Num, Rne: Num) -> Num:
    return step("B", RATIO, FORCE_CONTROLLED.of(aci), maximum(0.9 * Rne / Rn, 1.0))
