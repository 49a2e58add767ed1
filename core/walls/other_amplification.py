"""Shear amplification outside ACI 318."""

from corewall.core.errors import needed, require
from corewall.core.maths import (
    Num,
    above,
    anywhere,
    at_least,
    at_most,
    below,
    clip,
    everywhere,
    maximum,
    minimum,
    sqrt,
    where,
)
from corewall.core.provision import SECONDARY, UNCHECKED, Provision
from corewall.core.units import RATIO, TIME
from corewall.core.working import note, step

BLAKELEY = Provision("Blakeley et al. 1975", "", "Dynamic shear magnification", SECONDARY)
NZS_2006 = Provision("NZS 3101:2006", "", "Dynamic shear magnification", SECONDARY)
NZS_CAP = Provision("NZS 3101:2006", "", "omega_v = 1.8 above 15 storeys", UNCHECKED)
CEB = Provision("CEB model code 1985", "", "Dynamic shear magnification", SECONDARY)
LUU = Provision("Luu et al. 2014", "", "Shear amplification, overstrength included", SECONDARY)
EC8_SLENDER = Provision("EN 1998-1:2004", "5.5.2.4.1", "Magnification of slender DCH walls", SECONDARY)
EC8_SQUAT = Provision("EN 1998-1:2004", "5.5.2.4.2", "Magnification of squat DCH walls", SECONDARY)
EC8_MEDIUM = Provision("EN 1998-1:2004", "5.4.2.4", "Magnification of DCM walls", SECONDARY)
EC8_OVERSTRENGTH = Provision("EN 1998-1:2004", "5.5.2.4.1", "gamma_Rd = 1.2", UNCHECKED)
CSA = Provision("CSA A23.3-14", "21.5.2.2.7", "Inelastic higher-mode shear", SECONDARY)
CSA_DETAILS = Provision(
    "CSA A23.3-14", "21.5.2.2.7", "Floor on gamma_w, S(2.0), interpolation, and exemption of coupled walls", UNCHECKED
)


def blakeley_factor(N: Num) -> Num:
    return step("omega_v", RATIO, BLAKELEY, where(at_most(N, 6), 0.9 + N / 10, 1.3 + N / 30))


def nzs_factor(N: Num) -> Num:
    note("Above 15 storeys the factor is held at 1.8.", NZS_CAP, when=above(N, 15))
    return step("omega_v", RATIO, NZS_2006, where(at_most(N, 6), 0.9 + N / 10, minimum(1.3 + N / 30, 1.8)))


def ceb_factor(N: Num) -> Num:
    return step("omega_v", RATIO, CEB, where(at_most(N, 5), 0.9 + N / 10, minimum(1.2 + N / 25, 1.8)))


BY_STOREYS = {"BLAKELEY": (blakeley_factor, BLAKELEY), "NZS": (nzs_factor, NZS_2006), "CEB": (ceb_factor, CEB)}

LUU_UNCALIBRATED = "gamma_w is outside 1.2 to 2.4, the range that the formula was calibrated for."


def luu_is_calibrated(gamma_w: Num) -> bool:
    return everywhere(at_least(gamma_w, 1.2) & at_most(gamma_w, 2.4))


def luu_factor(T: Num, gamma_w: Num) -> Num:
    require(
        at_least(T, 0.5) & at_most(T, 3.5), "T = {T:time} is outside 0.5 to 3.5 s, where Luu et al. give no rule", T=T
    )
    note(LUU_UNCALIBRATED, LUU, when=not luu_is_calibrated(gamma_w))
    return step(
        "omega_v",
        RATIO,
        LUU,
        where(
            at_most(T, 1.5), 1.6 + 0.7 * (gamma_w - 1) + 0.2 * (T - 0.5), 1.8 + 0.7 * (gamma_w - 1) - 0.1 * (T - 1.5)
        ),
    )


def ec8_factor(q: Num, M_ratio: Num | None, S_ratio: Num | None, hw_lw: Num | None, ductility: str) -> Num:
    """epsilon. M_ratio = MRd/MEd at the base; S_ratio = Se(Tc)/Se(T1). A wall is slender unless hw_lw says not."""
    require(at_least(q, 1.5), "q = {q} is below 1.5, the least behaviour factor of a ductile wall", q=q)
    if ductility == "DCM":
        return step("epsilon", RATIO, EC8_MEDIUM, 1.5)
    M_ratio = needed(M_ratio, "M_ratio", "a DCH wall's factor depends on MRd/MEd")
    gamma_Rd = step("gamma_Rd", RATIO, EC8_OVERSTRENGTH, 1.2)
    slender = True if hw_lw is None else above(hw_lw, 2)
    squat_value = slender_value = q
    if not everywhere(slender):
        squat_value = step("epsilon", RATIO, EC8_SQUAT, minimum(gamma_Rd * M_ratio, q))
    if anywhere(slender):
        S_ratio = needed(S_ratio, "S_ratio", "a slender DCH wall's factor depends on Se(Tc)/Se(T1)")
        slender_value = step(
            "epsilon", RATIO, EC8_SLENDER, clip(q * sqrt((gamma_Rd / q * M_ratio) ** 2 + 0.1 * S_ratio**2), 1.5, q)
        )
    return where(slender, slender_value, squat_value)


def csa_factor(Ta: Num, Rd: Num, Ro: Num, gamma_w: Num, S_ratio: Num) -> Num:
    """S_ratio = S(0.2)/S(2.0)."""
    note("Coupled walls are exempt from this amplification.", CSA_DETAILS)
    TL = step("TL", TIME, CSA, where(below(S_ratio, 10), 0.5, 0.2))
    TU = step("TU", TIME, CSA, where(below(S_ratio, 10), 1.0, 0.5))
    gamma_w = step("gamma_w", RATIO, CSA_DETAILS, maximum(gamma_w, 1.3))
    omega_U = step("omega_U", RATIO, CSA, clip(1.0 + 0.25 * (Rd * Ro / gamma_w - 1), 1.0, 1.5))
    return step("omega_v", RATIO, CSA_DETAILS, 1.0 + (omega_U - 1.0) * clip((Ta - TL) / (TU - TL), 0, 1))
