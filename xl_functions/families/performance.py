"""Performance-based design: ACI 318 Appendix A and ASCE 7."""

from typing import Any

from corewall.core.aci import Aci
from corewall.core.bars import Bar
from corewall.core.errors import require
from corewall.core.maths import Num, above, at_least
from corewall.core.performance import actions, deformation, demand, wall_shear
from corewall.core.performance.actions import ActionClass
from corewall.core.performance.wall_shear import ShearMaterials, ShearStrength
from corewall.core.units import FORCE, LENGTH, RATIO, UnitSystem
from corewall.core.walls import shear
from corewall.core.working import recording
from corewall.xl_functions.arguments import BarSize, Choice, Flag, Number, names
from corewall.xl_functions.arguments import performance as p
from corewall.xl_functions.arguments import quantities as q
from corewall.xl_functions.arguments import walls as a
from corewall.xl_functions.arguments.common import ACI_CODE, FC, FY, FYT, LAMBDA, UNITS, VU
from corewall.xl_functions.registry import Example, worksheet_function
from corewall.xl_functions.results import Table, quantity_table

_FYT = FYT.named("fyt", "Specified yield strength of the horizontal bars")
_WALL = (
    a.LW,
    a.TW,
    a.HW,
    FC,
    p.FCE,
    a.RHO_T,
    _FYT,
    p.FYE,
    Flag(
        "low_strain",
        "TRUE for a fibre model whose mean peak strains are under 0.005 in compression and 0.01 in tension",
        required=True,
        default=None,
    ),
    UNITS,
    ACI_CODE,
    LAMBDA,
    a.P.named("Nu", "Axial force, negative in tension; only tension matters").optional(),
)
_EXAMPLE_WALL = (336, 12, 1104, 5000, 6500, 0.88 / 144, 60_000, 69_000, 1, "US")
_STRENGTH = q.Quantity(FORCE, 1, 1e12)
_NO_SOURCE = "Corewall has no source for it"


def _strength(
    aci: Aci, lw: Num, tw: Num, hw: Num, rho_t: Num, low_strain: bool, Nu: Num | None, **materials: Num
) -> ShearStrength:
    return wall_shear.shear_strength(aci, lw, tw, hw, rho_t, ShearMaterials(**materials), low_strain, Nu)


@worksheet_function(
    a.LW,
    a.HW,
    FY.named("fy", "Specified yield strength of the vertical bars"),
    BarSize("bar", "The wall's vertical bar"),
    p.STOREY_HEIGHT,
    UNITS,
    ACI_CODE,
    returns=LENGTH,
    example=Example((336, 1104, 60_000, "#8", 216, "US"), 0.2 * 336 + 0.03 * 1104),
)
def WALL_HINGE_LENGTH(lw: Num, hw: Num, fy: Num, bar: Bar, storey_height: Num, units: UnitSystem, code: int) -> Num:
    """The length lp over which the vertical strain in a fibre wall is averaged, by ACI 318 A.10.2."""
    return deformation.hinge_length(Aci(code, units.metric), lw, hw, fy, bar.db, storey_height)


@worksheet_function(
    *_WALL,
    Flag("alone", "TRUE if this wall alone carries the force, so that the cap on a group applies to it"),
    returns=FORCE,
    example=Example(_EXAMPLE_WALL, 2379.7),
)
def WALL_FORCE_CONTROLLED(units: UnitSystem, code: int, alone: bool, **wall: Any) -> Num:
    """Design shear strength phi_s B Rn of one wall segment, a critical force-controlled action, by ACI 318 A.11. The
    segments that share a force have a lower cap together: see WALL_EXPECTED_SHEAR.

    The factor of 1.5 on the expected strength needs both `low_strain` and hw/lw of 2 or more.
    """
    aci = Aci(code, units.metric)
    strength = _strength(aci, **wall)
    return wall_shear.strength_alone(aci, strength) if alone else strength.capacity


@worksheet_function(*_WALL, returns=None, example=Example(_EXAMPLE_WALL, 3525.5, at=(3, 1)))
def WALL_EXPECTED_SHEAR(units: UnitSystem, code: int, **wall: Any) -> Table:
    """The parts of WALL_FORCE_CONTROLLED: Vn, the expected strength Vne and its caps, B and phi_s, and this segment's
    share of the most that a group may resist."""
    aci, lw, tw = Aci(code, units.metric), wall["lw"], wall["tw"]
    found, factors = _strength(aci, **wall), actions.FORCE_CONTROLLED.of(aci)
    materials = ShearMaterials(*(wall[name] for name in ("fc", "fce", "fyt", "fye")))
    expected = (wall_shear.EXPECTED_SHEAR if found.raised else wall_shear.EXPECTED_BY_CHAPTER_18).of(aci)
    with recording(None):
        if found.raised:
            caps = [cap(aci, lw * tw, materials) for cap in (wall_shear.segment_cap, wall_shear.share_of_group_cap)]
        else:
            caps = [cap(aci, lw, tw, wall["fce"], None, None) for cap in (shear.segment_cap, shear.share_of_group_cap)]
    cap_source = wall_shear.CAPS_AS_PRINTED if found.raised and code == 2025 else expected
    return quantity_table(
        units,
        [
            ("Vn", found.Rn, FORCE, shear.STRENGTH.of(aci)),
            ("Factor of 1.5 applies", "yes" if found.raised else "no", RATIO, wall_shear.EXPECTED_SHEAR.of(aci)),
            ("Vne", found.Rne, FORCE, expected),
            ("Cap on Vne of one segment", caps[0], FORCE, cap_source),
            ("Share of the cap on Vne of a group", caps[1], FORCE, cap_source),
            ("B", found.B, RATIO, factors),
            ("phi_s", found.phi_s, RATIO, factors),
            ("phi_s B Rn", found.capacity, FORCE, factors),
            ("Share of the cap on phi_s B Rn of a group", found.share, FORCE, cap_source),
        ],
    )


@worksheet_function(
    a.LW.named("lw", "Length of the panel zone"),
    a.TW,
    FC,
    p.FCE,
    a.RHO_T,
    _FYT,
    p.FYE,
    UNITS,
    ACI_CODE,
    LAMBDA,
    returns=FORCE,
    example=Example((3000, 500, 40, 52, 0.01, 420, 475), 0.75 * 0.9 * 1.5 * 1500 * (0.17 * 52**0.5 + 4.75)),
)
def WALL_PANEL_ZONE(lw: Num, tw: Num, rho_t: Num, units: UnitSystem, code: int, **materials: Num) -> Num:
    """Design shear strength phi_s B Rn of a panel zone, where wall segments meet, by ACI 318 A.11.3.2.2."""
    return wall_shear.panel_zone_strength(Aci(code, units.metric), lw * tw, rho_t, ShearMaterials(**materials))


@worksheet_function(
    Number(
        "mean_strain", "Suite mean of the peak compressive strain, as a magnitude", q.Quantity(RATIO, 0, 0.15, 0.005)
    ),
    Number("Du", "Limit on the compressive strain of confined concrete", p.STRAIN_LIMIT),
    VU.named("V", "Shear demand"),
    a.LW,
    a.TW,
    FC,
    UNITS,
    ACI_CODE,
    LAMBDA,
    returns=None,
    example=Example((0.008, 0.015, 1500, 336, 12, 5000, "US"), 1140.4, at=(2, 1)),
)
def WALL_EXTRA_DETAILING(
    mean_strain: float, Du: float, V: float, lw: float, tw: float, fc: float, units: UnitSystem, code: int, lam: float
) -> Table:
    """Whether a wall needs the further detailing of ACI 318 A.12, and a row for each thing that it then needs."""
    aci = Aci(code, units.metric)
    applies = deformation.needs_further_detailing(aci, mean_strain, Du)
    limit = deformation.joint_shear_limit(aci, lw * tw, fc, lam)
    rules = deformation.further_detailing(aci, bool(above(abs(V), limit))) if applies else []
    return quantity_table(
        units,
        [
            ("A.12 applies", "yes" if applies else "no", RATIO, deformation.FURTHER_DETAILING.of(aci)),
            ("Shear above which it calls for rough joints", limit, FORCE, deformation.JOINTS.of(aci)),
            *((text, "required", RATIO, provision) for text, provision in rules),
        ],
    )


@worksheet_function(
    Choice("action", "The action to classify", names(*actions.ACTIONS)),
    ACI_CODE,
    Flag("tension_yields", "ACI 318-25: TRUE if tensile yield of the vertical bars governs the wall's moment"),
    returns=None,
    example=Example(("wall shear",), "force-controlled, critical"),
)
def PERFORMANCE_ACTION_CLASS(action: str, code: int, tension_yields: bool) -> Table:
    """The class of an action by ACI 318 A.7, and beside it any condition."""
    return [actions.action_class(Aci(code, True), action, tension_yields)]


@worksheet_function(
    Choice(
        "action_class",
        '"critical", "ordinary" or "noncritical", or as PERFORMANCE_ACTION_CLASS gives it',
        {kind.split()[-1]: kind for kind in ActionClass if kind is not ActionClass.DEFORMATION},
        {kind.value: kind.split()[-1] for kind in ActionClass if kind is not ActionClass.DEFORMATION},
        {ActionClass.DEFORMATION.value: "such an action has no phi_s, and is tested by its deformation"},
    ),
    Number("phi", "phi of ACI 318 chapter 21, without 21.2.4.1: 0.75 for shear", q.ratio(0.6, 0.9)),
    ACI_CODE,
    returns=RATIO,
    example=Example(("ordinary", 0.75), 0.8333),
)
def PERFORMANCE_PHI_S(action_class: ActionClass, phi: Num, code: int) -> Num:
    """The seismic resistance factor phi_s of a force-controlled action, by ACI 318 A.11."""
    require(at_least(phi, 0.65), "phi = {phi} is not used here: Appendix A sets 21.2.4.1 aside, so give 0.75", phi=phi)
    return actions.seismic_phi(Aci(code, True), action_class, phi)


@worksheet_function(
    Number("Rn", "Nominal strength, from specified material strengths", _STRENGTH),
    Number("Rne", "Expected strength, from expected material strengths", _STRENGTH),
    UNITS,
    ACI_CODE,
    returns=RATIO,
    example=Example((2048.6, 3525.5), 1.5488),
)
def PERFORMANCE_BIAS(Rn: Num, Rne: Num, units: UnitSystem, code: int) -> Num:
    """The bias factor B on the nominal strength of a force-controlled action, by ACI 318 A.11."""
    return actions.bias(Aci(code, units.metric), Rn, Rne)


@worksheet_function(
    VU.named("Qu", "Suite mean of the peak action, gravity included; signed as the gravity actions are"),
    p.IMPORTANCE,
    UNITS,
    VU.named("Qns", "The action under the nonlinear model's gravity load alone").optional(0.0),
    VU.named("D", "The action under dead load").optional(0.0),
    VU.named("L", "The action under live load").optional(0.0),
    p.SMS,
    Choice(
        "code",
        'Only "ASCE7-22"',
        names("ASCE7-22"),
        refused={
            "ASCE7-16": f"its equation is another, and {_NO_SOURCE}",
            **dict.fromkeys(("TBI", "TBI-2017", "LATBSDC", "LATBSDC-2020", "LATBSDC-2023"), _NO_SOURCE),
        },
    ).optional("ASCE7-22"),
    returns=FORCE,
    example=Example((4000, 1.25), 1.3 * 1.25 * 4000),
)
def PERFORMANCE_DEMAND(Qu: Num, Ie: Num, units: UnitSystem, code: str, **gravity: Any) -> Num:
    """Demand on a force-controlled action by ASCE 7-22 16.4.2.1: the greater magnitude from its two equations. With
    gravity actions, try the peak of each sign."""
    return demand.force_controlled_demand(Qu, Ie, demand.Gravity(**gravity))


@worksheet_function(
    Number("allowable", "Allowable drift ratio of ASCE 7 Table 12.12-1", q.Quantity(RATIO, 0.005, 0.025, 0.02)),
    Number("hn", "Structural height of the building above its base", q.HEIGHT),
    UNITS,
    returns=RATIO,
    example=Example((0.02, 2400, "US"), 0.0471 - 7.14e-5 * 200),
)
def PERFORMANCE_DRIFT_LIMIT(allowable: Num, hn: Num, units: UnitSystem) -> Num:
    """Limit on the suite's mean storey drift ratio, by ASCE 7-22 16.4.1.2."""
    return demand.drift_limit(units.metric, allowable, hn)


@worksheet_function(
    Choice(
        "fibre",
        '"unconfined concrete", "confined concrete" or "bars in tension"',
        names(*deformation.TBI_FIBRES),
        {"unconfined": "unconfined concrete", "confined": "confined concrete", "bars": "bars in tension"},
        dict.fromkeys(("coupling beam", "coupling beam rotation", "drift"), f"{_NO_SOURCE}, so give your own limit"),
    ),
    returns=RATIO,
    example=Example(("confined concrete",), 0.015),
)
def PERFORMANCE_TBI_STRAIN(fibre: str) -> Num:
    """The example strain limit Du of PEER TBI 2017. ACI 318 sets none, so the limit is the engineer's to justify.

    Confined concrete has the hoops of 18.10.6.4(e) and (f). It peaks at a strain of 0.008, and keeps 0.8 of that stress
    at Du. Unconfined concrete peaks at 0.002, and keeps half.
    """
    return deformation.tbi_strain_limit(fibre)
