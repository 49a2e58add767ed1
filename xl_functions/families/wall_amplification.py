"""Walls: shear amplification."""

from typing import Any

from corewall.core.aci import Aci
from corewall.core.errors import needed
from corewall.core.maths import Num
from corewall.core.units import FORCE, RATIO, UnitSystem
from corewall.core.walls import amplification, amplification_comparison, other_amplification
from corewall.xl_functions.arguments import Choice, Number, names
from corewall.xl_functions.arguments import quantities as q
from corewall.xl_functions.arguments import walls as a
from corewall.xl_functions.arguments.common import ACI_ALIASES, ACI_CODE, UNITS, VU
from corewall.xl_functions.arguments.stiffness import GAMMA_W
from corewall.xl_functions.registry import Example, worksheet_function
from corewall.xl_functions.results import Table

_OMEGA_CODE = Choice(
    "code",
    '"ACI318-19", "ACI318-25", "NZS" (NZS 3101:2006), "BLAKELEY" or "CEB"',
    {**ACI_CODE.options, **names(*other_amplification.BY_STOREYS)},
    ACI_ALIASES | dict.fromkeys(("NZS3101", "NZS3101-06", "NZS3101:2006"), "NZS"),
    {
        "EC8": "Eurocode 8 has other inputs, so use WALL_EPSILON_EC8",
        "CSA": "CSA A23.3 has other inputs, so use WALL_OMEGA_CSA",
        "LUU": "Luu et al. have other inputs, so use WALL_OMEGA_LUU",
    },
).optional("ACI318-19")
_T = Number("T", "Fundamental period", q.PERIOD)
_GAMMA_W = Number("gamma_w", GAMMA_W.help, GAMMA_W.quantity)
_RD = Number("Rd", "Ductility-related force modification factor", q.ratio(1, 5))
_RO = Number("Ro", "Overstrength-related force modification factor", q.ratio(1, 2))
_S_CSA = Number("S_ratio", "Spectral ratio S(0.2)/S(2.0)", q.ratio(0.1, 200))
_Q = Number("q", "Behaviour factor", q.ratio(1, 8))
_M_RATIO = Number("M_ratio", "MRd/MEd at the base", q.ratio(1, 100)).optional()
_S_EC8 = Number("S_ratio", "Elastic spectral ratio Se(Tc)/Se(T1)", q.ratio(0.1, 200)).optional()
_DUCTILITY = Choice("ductility", 'Ductility class, "DCH" or "DCM"', names("DCH", "DCM")).optional("DCH")


@worksheet_function(
    a.STOREYS.optional(),
    _OMEGA_CODE,
    a.HWCS.optional(),
    a.LW.optional(),
    UNITS,
    a.HN,
    returns=RATIO,
    example=Example((8, "ACI318-19", 1104, 336, "US"), 1.5667),
)
def WALL_OMEGA_V(
    storeys: Num | None, code: int | str, hwcs: Num | None, lw: Num | None, units: UnitSystem, hn: Num | None
) -> Num:
    """Dynamic shear amplification omega_v, without overstrength.

    Both ACI editions need hwcs and lw. ACI 318-25 needs hn, and not the storeys.
    """
    if isinstance(code, str):
        return other_amplification.BY_STOREYS[code][0](needed(storeys, "storeys", "omega_v depends on their number"))
    why = "ACI 318's omega_v depends on hwcs and lw"
    hwcs, lw = needed(hwcs, "hwcs", why), needed(lw, "lw", why)
    return amplification.dynamic_factor(Aci(code, units.metric), storeys, hwcs, lw, hn)


@worksheet_function(
    a.MPR.optional(),
    a.MU.optional(),
    a.HWCS,
    a.LW,
    UNITS,
    ACI_CODE,
    a.WAIVE_FLOOR,
    returns=RATIO,
    example=Example((19_900, 10_000, 45_000, 6000), 1.99),
)
def WALL_OVERSTRENGTH(
    Mpr: Num | None, Mu: Num | None, hwcs: Num, lw: Num, units: UnitSystem, code: int, waive_floor: bool
) -> Num:
    """ACI 318's overstrength factor Omega_v, by its table."""
    aci = Aci(code, units.metric)
    ratio = amplification.moment_ratio(aci, Mpr, Mu)
    return amplification.overstrength_factor(aci, ratio, hwcs, lw, amplification.Options(waive_floor))


@worksheet_function(
    VU,
    a.MPR.optional(),
    a.MU.optional(),
    a.STOREYS.optional(),
    a.HWCS,
    a.LW,
    UNITS,
    ACI_CODE,
    a.HN,
    a.WAIVE_FLOOR,
    a.VU_GRAVITY,
    a.METHOD,
    a.OMEGA_O,
    returns=FORCE,
    example=Example((470, 51_900, 37_200, 8, 1104, 336, "US"), 1104.5),
)
def WALL_VE(
    Vu: Num,
    Mpr: Num | None,
    Mu: Num | None,
    storeys: Num | None,
    hwcs: Num,
    lw: Num,
    units: UnitSystem,
    code: int,
    hn: Num | None,
    Vu_gravity: Num,
    **options: Any,
) -> Num:
    """Design shear Ve of a special structural wall, by ACI 318 18.10.3.

    In ACI 318-25 all of Vu is taken as seismic unless Vu_gravity is given. Coupling beams and wall piers are not
    amplified in this way.
    """
    aci = Aci(code, units.metric)
    ratio = amplification.moment_ratio(aci, Mpr, Mu)
    factors = amplification.amplification_factors(aci, ratio, storeys, hwcs, lw, hn, amplification.Options(**options))
    return amplification.amplified_shear(aci, Vu, *factors, Vu_gravity)


@worksheet_function(_T, _GAMMA_W, returns=RATIO, example=Example((1.0, 1.5), 2.05))
def WALL_OMEGA_LUU(T: Num, gamma_w: Num) -> Num:
    """Shear amplification by Luu et al. (2014), overstrength included, for periods of 0.5 to 3.5 s."""
    return other_amplification.luu_factor(T, gamma_w)


@worksheet_function(
    _T.named("Ta"), _RD, _RO, _GAMMA_W, _S_CSA, returns=RATIO, example=Example((0.75, 3.5, 1.6, 2.0, 5), 1.225)
)
def WALL_OMEGA_CSA(Ta: Num, Rd: Num, Ro: Num, gamma_w: Num, S_ratio: Num) -> Num:
    """Higher-mode shear amplification omega_v by CSA A23.3-14, without overstrength. Coupled walls are exempt."""
    return other_amplification.csa_factor(Ta, Rd, Ro, gamma_w, S_ratio)


@worksheet_function(
    _Q,
    _M_RATIO,
    _S_EC8,
    Number("hw_lw", "Height over length of the wall; omit it for a slender wall", q.ratio(0.05, 200)).optional(),
    _DUCTILITY,
    returns=RATIO,
    example=Example((4, 1.25, 2), 2.9411),
)
def WALL_EPSILON_EC8(q: Num, M_ratio: Num | None, S_ratio: Num | None, hw_lw: Num | None, ductility: str) -> Num:
    """Shear magnification epsilon by Eurocode 8, overstrength included."""
    return other_amplification.ec8_factor(q, M_ratio, S_ratio, hw_lw, ductility)


@worksheet_function(
    a.STOREYS.optional(),
    a.HWCS.optional(),
    a.LW.optional(),
    Number("Mpr_Mu", "Mpr/Mu at the critical section", q.ratio(0.5, 100)).optional(),
    UNITS,
    a.HN,
    _T.optional(),
    GAMMA_W,
    _RD.optional(),
    _RO.optional(),
    _S_CSA.named("S_ratio_CSA").optional(),
    _Q.optional(),
    _M_RATIO,
    _S_EC8.named("S_ratio_EC8"),
    _DUCTILITY,
    Number(
        "overstrength", "Flexural overstrength for Blakeley, NZS, CEB and CSA, if not Mpr/Mu", q.ratio(1, 100)
    ).optional(),
    returns=None,
    example=Example((15, 45_000, 6000, 1.34), 2.70, at=(1, 3)),
)
def WALL_AMPLIFICATION_COMPARE(units: UnitSystem, **wall: Any) -> Table:
    """Design shear over analysis shear by every method, overstrength included, so that they compare like for like.
    A method that lacks an input names it."""
    rows: list[tuple[object, ...]] = [("Method", "Factor", "Overstrength", "Total", "Remark", "Clause", "Evidence")]
    for method in amplification_comparison.compare(amplification_comparison.Wall(units.metric, **wall)):
        if method.total is None:
            why = method.refusal.reason(units) if method.refusal else f"needs {', '.join(method.missing)}"
            figures: tuple[object, ...] = ("", "", "no result", why)
        else:
            figures = (method.factor, method.overstrength or "included", method.total, method.remark)
        rows.append((method.name, *figures, method.provision.citation, method.provision.evidence))
    return rows
