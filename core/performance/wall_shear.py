"""Shear in a wall or a panel zone as a force-controlled action, by ACI 318 A.11."""

from dataclasses import dataclass
from typing import NamedTuple

from corewall.core.aci import Aci, AciClause
from corewall.core.detailing import require_permitted_steel
from corewall.core.errors import require
from corewall.core.maths import Mask, Num, anywhere, at_least, at_most, below, everywhere, maximum, minimum, sqrt, where
from corewall.core.performance.actions import FORCE_CONTROLLED, ActionClass, bias, seismic_phi
from corewall.core.provision import assumption
from corewall.core.units import FORCE, RATIO
from corewall.core.walls import shear
from corewall.core.working import note, recording, step

EXPECTED_SHEAR = AciClause("A.11.3.2.1", "Expected shear strength of a slender wall with low strains, and its caps")
EXPECTED_BY_CHAPTER_18 = AciClause("A.11.3.2", "Expected strength: the nominal formula, with f'ce and fye")
PANEL_ZONE = AciClause("A.11.3.2.2", "Expected shear strength of a wall's panel zone, and its cap")
CAPS_AS_PRINTED = assumption(
    "ACI 318-25's caps on Vne take the root of f'c, not of f'ce: two are printed so, and the group's has no root"
)
PANEL_BIAS = assumption("B Rn of a panel zone is 0.9 Vne")

PHI_SHEAR = 0.75
LOW_COMPRESSION, LOW_TENSION = 0.005, 0.01


@dataclass(frozen=True)
class ShearMaterials:
    """Specified and expected strengths of the concrete and of the horizontal bars."""

    fc: Num
    fce: Num
    fyt: Num
    fye: Num
    lam: Num = 1.0

    def require_consistent(self, aci: Aci) -> None:
        require_permitted_steel(aci, "fyt", self.fyt)
        require(
            at_least(self.fce, self.fc) & at_most(self.fce, 2 * self.fc),
            "fce = {fce:stress} must be 1 to 2 times fc = {fc:stress}: it is the expected strength, usually 1.3 fc",
            fce=self.fce,
            fc=self.fc,
        )
        require(
            at_least(self.fye, self.fyt) & at_most(self.fye, 1.4 * self.fyt),
            "fye = {fye:stress} must be 1 to 1.4 times fyt = {fyt:stress}: it is the expected yield of the same bars",
            fye=self.fye,
            fyt=self.fyt,
        )


class ShearStrength(NamedTuple):
    raised: Mask  # A.11.3.2.1 applies
    Rn: Num
    Rne: Num
    phi_s: Num
    B: Num
    capacity: Num  # phi_s B Rn of this segment
    share: Num  # its part of the cap on phi_s B Rn of all the segments that share a force


def strains_are_low(aci: Aci, ec: float, et: float) -> bool:
    """Each is the suite's mean of the records' peaks."""
    low = step("low strains", RATIO, EXPECTED_SHEAR.of(aci), below(ec, LOW_COMPRESSION) & below(et, LOW_TENSION))
    return bool(low)


def _cap(
    aci: Aci, k: float, Acv: Num, materials: ShearMaterials, clause: AciClause = EXPECTED_SHEAR, symbol: str = "Vne,max"
) -> Num:
    if aci.edition == 2019:
        return step(symbol, FORCE, clause.of(aci), float(k) * Acv * sqrt(materials.fce))
    note("The cap takes the specified strength.", CAPS_AS_PRINTED)
    return step(symbol, FORCE, clause.of(aci), float(k) * Acv * sqrt(materials.fc))


def segment_cap(aci: Aci, Acv: Num, materials: ShearMaterials) -> Num:
    return _cap(aci, aci.pick(15, 1.25), Acv, materials)


def share_of_group_cap(aci: Aci, Acv: Num, materials: ShearMaterials, symbol: str = "Vne,max") -> Num:
    return _cap(aci, aci.pick(12, 1.0), Acv, materials, symbol=symbol)


def panel_cap(aci: Aci, Acv: Num, materials: ShearMaterials) -> Num:
    return _cap(aci, aci.pick(25, 2.1), Acv, materials, PANEL_ZONE)


def _expected(aci: Aci, clause: AciClause, Acv: Num, rho_t: Num, m: ShearMaterials, Vne_max: Num) -> Num:
    return step(
        "Vne",
        FORCE,
        clause.of(aci),
        minimum(1.5 * Acv * (aci.pick(2, 0.17) * m.lam * sqrt(m.fce) + rho_t * m.fye), Vne_max),
    )


def _by_chapter_18(aci: Aci, web: shear.Web, rho_t: Num, m: ShearMaterials) -> Num:
    with recording(None):
        fce = shear.fc_for_shear(aci, m.fce)
    Vne_max = step(
        "Vne,max", FORCE, EXPECTED_BY_CHAPTER_18.of(aci), shear.segment_cap_factor(aci) * sqrt(fce) * web.Acv
    )
    return step(
        "Vne",
        FORCE,
        EXPECTED_BY_CHAPTER_18.of(aci),
        minimum((web.alpha_c * m.lam * sqrt(fce) + rho_t * m.fye) * web.Acv, Vne_max),
    )


def shear_strength(
    aci: Aci,
    lw: Num,
    tw: Num,
    hw: Num,
    rho_t: Num,
    materials: ShearMaterials,
    low_strain: bool,
    Nu: Num | None = None,
    Ag: Num | None = None,
    whole_hw_lw: Num | None = None,
) -> ShearStrength:
    """Of one vertical segment. `low_strain` says that the model is of fibres, and that its strains are low."""
    materials.require_consistent(aci)
    web = shear.Web.of(aci, lw, tw, hw, materials.fc, materials.lam, Nu, whole_hw_lw, Ag=Ag)
    Rn = web.strength(rho_t, materials.fyt)
    require(Rn > 0, "the wall has no shear strength: rho_t is zero, and the tension leaves the concrete none")
    hw_lw = hw / lw if whole_hw_lw is None else whole_hw_lw
    raised = at_least(hw_lw, 2.0) & low_strain
    note("hw/lw is under 2, so the factor of 1.5 is not used.", EXPECTED_SHEAR.of(aci), below(hw_lw, 2.0))
    note("Low strains in a fibre model are not shown: no factor of 1.5.", EXPECTED_SHEAR.of(aci), not low_strain)
    Rne: Num = 0.0
    if anywhere(raised):
        Rne = _expected(aci, EXPECTED_SHEAR, web.Acv, rho_t, materials, segment_cap(aci, web.Acv, materials))
    if not everywhere(raised):
        Rne = where(raised, Rne, _by_chapter_18(aci, web, rho_t, materials))
    phi_s, B = seismic_phi(aci, ActionClass.CRITICAL, PHI_SHEAR), bias(aci, Rn, Rne)
    capacity = step("Vr", FORCE, FORCE_CONTROLLED.of(aci), phi_s * B * Rn)
    Rn_share, Rne_share = _shares(aci, web.Acv, materials, raised)
    share = step("Vr,share", FORCE, EXPECTED_SHEAR.of(aci), phi_s * maximum(0.9 * Rne_share, Rn_share))
    return ShearStrength(raised, Rn, Rne, phi_s, B, capacity, share)


def _shares(aci: Aci, Acv: Num, materials: ShearMaterials, raised: Mask) -> tuple[Num, Num]:
    """Of the caps on a group's nominal and expected strengths."""
    with recording(None):
        fc, fce = (shear.fc_for_shear(aci, f) for f in (materials.fc, materials.fce))
    Rn_share = step("Rn_share", FORCE, shear.CAPS.of(aci), shear.group_cap_factor(aci) * sqrt(fc) * Acv)
    Rne_share = share_of_group_cap(aci, Acv, materials, "Rne_share") if anywhere(raised) else 0.0
    if not everywhere(raised):
        plain = step("Rne_share", FORCE, EXPECTED_SHEAR.of(aci), shear.group_cap_factor(aci) * sqrt(fce) * Acv)
        Rne_share = where(raised, Rne_share, plain)
    return Rn_share, Rne_share


def strength_alone(aci: Aci, strength: ShearStrength) -> Num:
    """Of a wall that carries a lateral force by itself, so that the cap on a group is its own."""
    Vr, Vr_share = strength.capacity, strength.share
    return step("Vr", FORCE, EXPECTED_SHEAR.of(aci), minimum(Vr, Vr_share))


def panel_zone_strength(aci: Aci, Acv: Num, rho_t: Num, materials: ShearMaterials) -> Num:
    """phi_s B Rn. The conditions on a wall's slenderness and strains do not apply."""
    materials.require_consistent(aci)
    Vne = _expected(aci, PANEL_ZONE, Acv, rho_t, materials, panel_cap(aci, Acv, materials))
    phi_s = seismic_phi(aci, ActionClass.CRITICAL, PHI_SHEAR)
    return step("Vr", FORCE, PANEL_BIAS, phi_s * 0.9 * Vne)
