"""Rules for materials and confinement that walls, piers and coupling beams share."""

from corewall.core.aci import Aci, AciClause
from corewall.core.checks import Check, check_at_least, check_at_most
from corewall.core.errors import require
from corewall.core.maths import Num, above, at_most, clip, maximum, where
from corewall.core.provision import UNCHECKED, Provision, assumption
from corewall.core.units import LENGTH, RATIO, STRESS
from corewall.core.working import note, step

CONCRETE_LIMITS = AciClause("19.2.1.1 (number unchecked)", "Limits on f'c in special systems", evidence_2019=UNCHECKED)
STEEL_LIMITS = AciClause(
    "Table 20.2.2.4(a) (number unchecked)", "Limits on fy and fyt in special walls", evidence_2019=UNCHECKED
)
HOOP_SPACING_SO = AciClause("18.7.5", "Hoop spacing so")
NEXT_GRADE = assumption("A yield strength between two grades takes the detailing limits of the higher grade")
SI_EQUIVALENTS = Provision("ACI 318M-19", "", "Limits on f'c of 21 and 35 MPa, for 3000 and 5000 psi", UNCHECKED)


def by_grade(aci: Aci, fy: Num, grade_60: float, grade_80: float, grade_100: float) -> Num:
    return where(
        at_most(fy, aci.pick(60_000, 420)), grade_60, where(at_most(fy, aci.pick(80_000, 550)), grade_80, grade_100)
    )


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
        at_most(fy, limit),
        name + " = {fy:stress} is above the {limit:stress} that ACI 318 allows in special walls and coupling beams",
        fy=fy,
        limit=limit,
    )


def material_checks(aci: Aci, fc: float, fy: float, fyt: float, lam: float) -> list[Check]:
    if aci.metric:
        note("The SI limits on f'c are the rounded equivalents of the inch-pound ones.", SI_EQUIVALENTS)
    concrete = CONCRETE_LIMITS.of(aci)
    grade_100 = above(max(fy, fyt), aci.pick(80_000, 550))
    checks = [
        check_at_least("Least f'c", STRESS, concrete, fc, aci.pick(5000, 35) if grade_100 else aci.pick(3000, 21)),
        check_at_most("Steel grade", STRESS, STEEL_LIMITS.of(aci), max(fy, fyt), aci.pick(100_000, 690)),
    ]
    if lam < 1:
        checks.append(check_at_most("Lightweight f'c", STRESS, concrete, fc, aci.pick(5000, 35)))
    return checks
