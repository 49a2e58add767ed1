"""Design shear over analysis shear by every method, like for like."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

from corewall.core.aci import Aci
from corewall.core.errors import InputError
from corewall.core.maths import Num, above
from corewall.core.provision import UNCHECKED, Provision
from corewall.core.units import RATIO
from corewall.core.walls import amplification as aci_rules
from corewall.core.walls import other_amplification as other
from corewall.core.working import note, recording, step

TOTAL = Provision(
    "Blakeley, NZS 3101:2006, CEB, CSA A23.3-14", "", "Total = omega_v x flexural overstrength", UNCHECKED
)
LUU_TOTAL = Provision("Luu et al. 2014", "", "The factor alone is the total: overstrength is inside it", UNCHECKED)


@dataclass(frozen=True)
class Wall:
    metric: bool
    storeys: float | None = None
    hwcs: float | None = None
    lw: float | None = None
    hn: float | None = None
    Mpr_Mu: float | None = None
    overstrength: float | None = None
    T: float | None = None
    gamma_w: float | None = None
    Rd: float | None = None
    Ro: float | None = None
    S_ratio_CSA: float | None = None
    q: float | None = None
    M_ratio: float | None = None
    S_ratio_EC8: float | None = None
    ductility: str = "DCH"


class Method(NamedTuple):
    name: str
    provision: Provision
    factor: Num | None = None
    overstrength: Num | None = None  # None where the factor includes it
    total: Num | None = None
    remark: str = ""
    missing: tuple[str, ...] = ()
    refusal: InputError | None = None


_Figures = tuple[Num, Num | None, Num, str]


def _given(wall: Wall, *names: str) -> list[float]:
    values = [getattr(wall, name) for name in names]
    if None in values:
        raise _Missing(tuple(name for name, value in zip(names, values, strict=True) if value is None))
    return values


class _Missing(Exception):
    def __init__(self, names: tuple[str, ...]) -> None:
        self.names = names


def _aci(edition: int, wall: Wall) -> _Figures:
    slenderness = wall.hwcs / wall.lw if wall.hwcs and wall.lw else 99.0
    further: tuple[str, ...]
    if edition == 2019:
        further = ("storeys", "Mpr_Mu") if above(slenderness, 1.5) else ("storeys",)
    else:
        further = () if above(2.0, slenderness) else ("hn",)
    hwcs, lw, *_ = _given(wall, "hwcs", "lw", *further)
    aci = Aci(edition, wall.metric)
    Omega_v, omega_v = aci_rules.amplification_factors(
        aci, wall.Mpr_Mu, wall.storeys, hwcs, lw, wall.hn, aci_rules.Options()
    )
    with recording(None):
        total = aci_rules.amplified_shear(aci, 1.0, Omega_v, omega_v)
    remark = "On the seismic part of the shear" if edition == 2025 else "Capped at 3 Vu" if total == 3 else ""
    return omega_v, Omega_v, total, remark


def _times_overstrength(wall: Wall, names: tuple[str, ...], rule: Callable[..., Num], remark: str = "") -> _Figures:
    *values, overstrength = _given(wall, *names, "Mpr_Mu" if wall.overstrength is None else "overstrength")
    omega_v = rule(*values)
    return omega_v, overstrength, step("total", RATIO, TOTAL, omega_v * overstrength), remark


def _luu(wall: Wall) -> _Figures:
    T, gamma_w = _given(wall, "T", "gamma_w")
    factor = other.luu_factor(T, gamma_w)
    total = step("total", RATIO, LUU_TOTAL, factor)
    return factor, None, total, "" if other.luu_is_calibrated(gamma_w) else other.LUU_UNCALIBRATED


def _ec8_slenderness(wall: Wall) -> tuple[float | None, bool]:
    hw_lw = wall.hwcs / wall.lw if wall.hwcs and wall.lw else None
    return hw_lw, hw_lw is None or bool(above(hw_lw, 2.0))


def _ec8_clause(wall: Wall) -> Provision:
    if wall.ductility == "DCM":
        return other.EC8_MEDIUM
    return other.EC8_SLENDER if _ec8_slenderness(wall)[1] else other.EC8_SQUAT


def _ec8(wall: Wall) -> _Figures:
    hw_lw, slender = _ec8_slenderness(wall)
    further = () if wall.ductility == "DCM" else ("M_ratio", "S_ratio_EC8") if slender else ("M_ratio",)
    q, *_ = _given(wall, "q", *further)
    epsilon = other.ec8_factor(q, wall.M_ratio, wall.S_ratio_EC8, hw_lw, wall.ductility)
    return epsilon, None, epsilon, f"{wall.ductility}, {'slender' if slender else 'squat'}"


def compare(wall: Wall) -> list[Method]:
    by_storeys = partial(_times_overstrength, wall, ("storeys",))
    csa_inputs = ("T", "Rd", "Ro", "gamma_w", "S_ratio_CSA")
    methods: list[tuple[str, Provision, Callable[[], _Figures]]] = [
        ("ACI 318-19", aci_rules.DESIGN_SHEAR_19, partial(_aci, 2019, wall)),
        ("ACI 318-25", aci_rules.DESIGN_SHEAR_25, partial(_aci, 2025, wall)),
        ("Blakeley", TOTAL, partial(by_storeys, other.blakeley_factor)),
        ("NZS 3101", TOTAL, partial(by_storeys, other.nzs_factor)),
        ("CEB", TOTAL, partial(by_storeys, other.ceb_factor)),
        ("Luu", LUU_TOTAL, partial(_luu, wall)),
        ("Eurocode 8", _ec8_clause(wall), partial(_ec8, wall)),
        (
            "CSA A23.3",
            TOTAL,
            partial(_times_overstrength, wall, csa_inputs, other.csa_factor, "Coupled walls are exempt"),
        ),
    ]
    results = []
    for name, provision, figures in methods:
        note(f"By {name}:")
        try:
            results.append(Method(name, provision, *figures()))
        except _Missing as missing:
            results.append(Method(name, provision, missing=missing.names))
        except InputError as refusal:
            results.append(Method(name, provision, refusal=refusal))
    return results
