"""Rules for materials and confinement that walls, piers and coupling beams share."""

from corewall.core.aci import Aci, AciClause
from corewall.core.checks import Check, check_at_least, check_at_most
from corewall.core.errors import require
from corewall.core.maths import Mask, Num, at_least, at_most, clip, maximum, where
from corewall.core.provision import UNCHECKED, Provision, assumption
from corewall.core.units import LENGTH, RATIO, STRESS, UNIT_SIZES
from corewall.core.working import note, step

CONCRETE_LIMITS = AciClause("Table 19.2.1.1", "Limits on f'c in special systems", evidence_2019=UNCHECKED)
STEEL_LIMITS = AciClause("Table 20.2.2.4(a)", "Limits on fy and fyt in special walls", evidence_2019=UNCHECKED)
HOOP_SPACING_SO = AciClause("18.7.5", "Hoop spacing so")
NEXT_GRADE = assumption("A yield strength between two grades takes the detailing limits of the higher grade")
SI_EQUIVALENTS = Provision("ACI 318M-19", "", "Limits on f'c of 21 and 35 MPa, for 3000 and 5000 psi", UNCHECKED)
ONE_LIMIT = assumption(
    "A strength's roundings in psi, kgf/cm2 and MPa are one limit in any units, as 3000, 210 and 21 are"
)

_PSI, _KGF_CM2 = UNIT_SIZES[STRESS]["psi"], UNIT_SIZES[STRESS]["kgf/cm2"]  # in MPa
# The highest rounding of each grade, in MPa. 80 ksi is 551.6, which is also written 552.
_TOP_OF_GRADE = {60: 420.01, 80: 552.0, 100: 690.01}


def _from_MPa(aci: Aci, stress: float) -> float:
    return aci.pick(stress / _PSI, stress)


def within_grade(aci: Aci, fy: Num, grade: int) -> Mask:
    """Whether fy is no more than Grade 60, 80 or 100, in whichever units that grade was named."""
    return at_most(fy, _from_MPa(aci, _TOP_OF_GRADE[grade]))


def reaches_grade_60(aci: Aci, fy: Num) -> Mask:
    return at_least(fy, _from_MPa(aci, 4200 * _KGF_CM2))


def by_grade(aci: Aci, fy: Num, grade_60: float, grade_80: float, grade_100: float) -> Num:
    return where(within_grade(aci, fy, 60), grade_60, where(within_grade(aci, fy, 80), grade_80, grade_100))


def so_limit(aci: Aci, hx: Num) -> Num:
    return step(
        "so",
        LENGTH,
        HOOP_SPACING_SO.of(aci),
        clip(aci.pick(4, 100) + (aci.pick(14, 350) - hx) / 3, aci.pick(4, 100), aci.pick(6, 150)),
    )


def confinement_ratio(provision: Provision, Ag: Num, Ach: Num, fc: Num, fyt: Num) -> Num:
    """Ash/(s bc) for rectilinear hoops."""
    return step("Ash/(s bc)", RATIO, provision, maximum(0.3 * (Ag / Ach - 1), 0.09) * fc / fyt)


def require_permitted_steel(aci: Aci, name: str, fy: Num) -> None:
    limit = aci.pick(100_000, 690)
    require(
        within_grade(aci, fy, 100),
        name + " = {fy:stress} is above the {limit:stress} that ACI 318 allows in special walls and coupling beams",
        fy=fy,
        limit=limit,
    )


def _limit(aci: Aci, value: float, printed: float, other_rounding: float) -> float:
    """The printed limit, unless the value lies between it and its most lenient rounding, which is given in MPa."""
    lenient = _from_MPa(aci, other_rounding)
    if value != printed and at_least(value, min(printed, lenient)) and at_most(value, max(printed, lenient)):
        note("The limit is taken as it is rounded in other units.", ONE_LIMIT)
        return lenient
    return printed


def material_checks(aci: Aci, fc: float, fy: float, fyt: float, lam: float) -> list[Check]:
    if aci.metric:
        note("The SI limits on f'c are the rounded equivalents of the inch-pound ones.", SI_EQUIVALENTS)
    concrete, strongest = CONCRETE_LIMITS.of(aci), max(fy, fyt)
    if within_grade(aci, strongest, 80):
        fc_min = _limit(aci, fc, aci.pick(3000, 21), 210 * _KGF_CM2)
    else:
        fc_min = _limit(aci, fc, aci.pick(5000, 35), 350 * _KGF_CM2)
    fy_max = _limit(aci, strongest, aci.pick(100_000, 690), _TOP_OF_GRADE[100])
    checks = [
        check_at_least("Least f'c", STRESS, concrete, fc, fc_min),
        check_at_most("Steel grade", STRESS, STEEL_LIMITS.of(aci), max(fy, fyt), fy_max),
    ]
    if lam < 1:
        fc_max = _limit(aci, fc, aci.pick(5000, 35), 35)
        checks.append(check_at_most("Lightweight f'c", STRESS, concrete, fc, fc_max))
    return checks
