"""Nonlinear models of walls: ASCE 41-17."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from corewall.core.aci import Aci
from corewall.core.errors import needed
from corewall.core.materials import concrete_modulus
from corewall.core.maths import Num, sqrt
from corewall.core.performance import asce41
from corewall.core.units import FORCE, MOMENT, RATIO, RIGIDITY, STRESS, Kind, UnitSystem
from corewall.xl_functions.arguments import Choice, Flag, Number, names
from corewall.xl_functions.arguments import performance as p
from corewall.xl_functions.arguments import quantities as q
from corewall.xl_functions.arguments import walls as a
from corewall.xl_functions.arguments.common import UNITS, VU
from corewall.xl_functions.registry import Example, worksheet_function
from corewall.xl_functions.results import Measure, Table, heading


@dataclass(frozen=True, eq=False)
class Confinement(Flag):
    """Yes, no or "partly"."""

    def convert(self, cell: object, units: UnitSystem) -> Any:
        is_partly = isinstance(cell, str) and cell.strip().casefold() == "partly"
        return "partly" if is_partly else super().convert(cell, units)

    def accepted(self, units: UnitSystem) -> str:
        return 'TRUE or FALSE, or "yes", "no" or "partly"'


_NO_SOURCE = "Corewall has no source for"
_CODE = Choice(
    "code",
    'Only "ASCE41-17"',
    names("ASCE41-17"),
    refused={
        **dict.fromkeys(
            ("ASCE41-23", "ACI369.1-22", "ACI369.1", "ACI369"),
            f"its wall tables are another model than ASCE 41-17's, and {_NO_SOURCE} them",
        ),
        **dict.fromkeys(("LATBSDC", "LATBSDC-2020", "LATBSDC-2023"), f"{_NO_SOURCE} its backbones or limits"),
    },
).optional("ASCE41-17")
_COMPONENT = Choice(
    "component",
    'Only "wall"',
    names("wall"),
    {"wall segment": "wall"},
    dict.fromkeys(("coupling beam", "spandrel"), f"{_NO_SOURCE} ASCE 41-17's rows for coupling beams"),
).optional("wall")
_M_FACTORS = dict.fromkeys(("m", "m-factor", "m-IO", "m-LS", "m-CP"), f"{_NO_SOURCE} ASCE 41-17's m-factors")
_N = Number("n", "((As - As') fyE + P)/(tw lw f'cE), with P positive in compression", q.Quantity(RATIO, -1, 1, 0.1))
_CONFINED = Confinement(
    "confined",
    'TRUE if the boundaries have over 75% of ACI 318\'s hoops, at 8 db or less; "partly" if they have at least 50%',
    required=True,
    default=None,
)
_SECTION = (a.LW, a.TW, p.FCE, a.P.named("P", "Largest axial force, compression positive"))
_UNEQUAL_STEEL = (
    Number("As", "Area of the tension bars; leave out both areas if they are equal", q.STEEL_AREA).optional(),
    Number("As_comp", "Area of the compression bars", q.STEEL_AREA).optional(),
    p.FYE.named("fye", "Expected yield strength of those bars").optional(),
)


def _axial_index(
    lw: float, tw: float, fce: float, P: float, As: float | None, As_comp: float | None, fye: float | None
) -> float:
    if As is None and As_comp is None:
        return float(asce41.axial_index(0.0, 0.0, fye or 0.0, P, tw, lw, fce))
    why = "n takes both areas of steel and their strength"
    steel = needed(As, "As", why), needed(As_comp, "As_comp", why), needed(fye, "fye", why)
    return float(asce41.axial_index(*steel, P, tw, lw, fce))


def _point_table(points: Sequence[asce41.Point], deformation: str, action: str, kind: Kind, units: UnitSystem) -> Table:
    return [
        ("Point", deformation, heading(action, kind, units), "Clause", "Evidence"),
        *((name, x, Measure(y, kind), source.citation, source.evidence) for name, x, y, source in points),
    ]


@worksheet_function(
    _N,
    Number("v", "V/(tw lw sqrt(f'cE)), in the root of psi, MPa or kgf/cm2 as the units are", q.ratio(0, 25)),
    _CONFINED,
    Choice("parameter", '"a", "b", "c", "IO", "LS" or "CP"', names(*asce41.FLEXURE_PARAMETERS), refused=_M_FACTORS),
    UNITS,
    _CODE,
    _COMPONENT,
    returns=RATIO,
    example=Example((0.15, 4.5, 1, "a", "US"), 0.011833),
)
def WALL_ASCE41(n: Num, v: Num, confined: bool | str, parameter: str, units: UnitSystem, **_: str) -> Num:
    """A modelling parameter or acceptance limit of a wall governed by flexure, by ASCE 41-17 Table 10-19. Each is a
    plastic rotation in radians, but for the residual strength ratio c."""
    return asce41.flexure_parameter(units.metric, n, v * sqrt(units.to_base[STRESS]), confined, parameter)


@worksheet_function(
    _N,
    Number("axial_ratio", "P/(Ag f'cE); above 0.15 the wall is force-controlled", q.AXIAL_RATIO),
    Choice(
        "parameter", '"c", "d", "e", "f", "g", "IO", "LS" or "CP"', names(*asce41.SHEAR_PARAMETERS), refused=_M_FACTORS
    ),
    _CODE,
    _COMPONENT,
    returns=RATIO,
    example=Example((0.03, 0.03, "LS"), 0.015),
)
def WALL_ASCE41_SHEAR(n: Num, axial_ratio: Num, parameter: str, **_: str) -> Num:
    """A modelling parameter or acceptance limit of a wall governed by shear, by ASCE 41-17 Table 10-20. Each is a
    total drift ratio, not a percentage, but for the strength ratios c and f."""
    return asce41.shear_parameter(n, axial_ratio, parameter)


@worksheet_function(
    *_SECTION,
    VU.named("V", "Largest shear"),
    _CONFINED,
    Number("My", "Yield moment, from expected strengths", q.Quantity(MOMENT, 1e6, 5e14, 1e10)),
    Number("EI", "Effective flexural rigidity", q.Quantity(RIGIDITY, 1e11, 1e23)),
    p.STOREY_HEIGHT,
    UNITS,
    _CODE,
    *_UNEQUAL_STEEL,
    a.HU.named("segment_length", "Clear height of a wall segment, half of which limits its hinge").optional(),
    returns=None,
    example=Example((6000, 400, 52, 10_000, 4000, 1, 60_000, 8e7, 3500), 60_000 * 3 / 8e7 + 0.015, at=(3, 1)),
)
def WALL_ASCE41_BACKBONE(
    V: float,
    confined: bool | str,
    My: float,
    EI: float,
    storey_height: float,
    units: UnitSystem,
    code: str,
    segment_length: float | None,
    **section: Any,
) -> Table:
    """The moment and total hinge rotation at each corner of the backbone of a wall governed by flexure, then at IO, LS
    and CP, by ASCE 41-17."""
    n, v = _axial_index(**section), float(asce41.shear_index(V, section["tw"], section["lw"], section["fce"]))
    theta_y = asce41.yield_rotation(My, EI, section["lw"], storey_height, segment_length)
    points = asce41.flexure_backbone(units.metric, n, v, confined, My, theta_y)
    return _point_table(points, "Total rotation (rad)", "Moment", MOMENT, units)


@worksheet_function(
    *_SECTION,
    Number("Vn", "Shear strength, from expected strengths", q.Quantity(FORCE, 1e3, 5e8, 1e6)),
    UNITS,
    _CODE,
    *_UNEQUAL_STEEL,
    Number("Ag", "Gross area, if more than lw tw", q.GROSS_AREA).optional(),
    returns=None,
    example=Example((6000, 400, 52, 3000, 8000), 0.2 * 8000, at=(5, 2)),
)
def WALL_ASCE41_SHEAR_BACKBONE(Vn: float, units: UnitSystem, code: str, Ag: float | None, **section: Any) -> Table:
    """The shear and total drift ratio at each corner of the backbone of a wall governed by shear, then at IO, LS and
    CP, by ASCE 41-17."""
    Acv, fce = section["lw"] * section["tw"], section["fce"]
    Ec = float(concrete_modulus(Aci(2019, units.metric), fce))
    points = asce41.shear_backbone(_axial_index(**section), section["P"] / ((Ag or Acv) * fce), Vn, Ec, Acv)
    return _point_table(points, "Total drift ratio", "Shear", FORCE, units)
