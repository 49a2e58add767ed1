"""Checks a conventionally reinforced coupling beam by ACI 318 18.6. The bars and hoops run the whole span."""

import math
from typing import NamedTuple

from corewall.core.aci import Aci, AciClause
from corewall.core.bars import Bars
from corewall.core.checks import (
    Check,
    check_at_least,
    check_at_most,
    failed,
    left_to_drawings,
    not_checked,
    not_required,
)
from corewall.core.coupling import strength
from corewall.core.coupling.bar_places import show_depths, show_held_spacing
from corewall.core.coupling.beam import CLEAR_SPACING, Beam, Cage, clear_spacing, side_by_side
from corewall.core.coupling.classification import CLASSIFICATION, beam_type
from corewall.core.coupling.diagonal_check import SPACING_25
from corewall.core.detailing import by_grade, within_grade
from corewall.core.errors import InputError
from corewall.core.flexure import PROBABLE, STRAIN_COMPATIBILITY, flexural_phi
from corewall.core.maths import Num, at_least, at_most, maximum, minimum, sqrt, where
from corewall.core.provision import UNCHECKED, assumption
from corewall.core.units import AREA, FORCE, LENGTH, MOMENT, RATIO, STRESS
from corewall.core.walls.layout import held_bar_spacing
from corewall.core.working import heading, note, remembered, step

WIDTH = AciClause("18.6.2.1", "Least width of a frame beam")
LONGITUDINAL = AciClause("18.6.3", "Longitudinal steel, moment ratios and splices")
LEAST_STEEL = AciClause("9.6.1.2", "Least flexural steel", evidence_2019=UNCHECKED, evidence_2025=UNCHECKED)
HOOPS = AciClause("18.6.4", "Hoops of a frame beam")
SKIN_STOPS_SHORT = assumption("Skin bars are not developed in the walls, so Mn and Mpr leave them out")
VC_IN_EVERY_COMBINATION = assumption("Vc is counted only for a gravity load that every seismic combination carries")
LEGS_AT_BARS = assumption("Each leg of a conventional beam's hoops holds a bar of the outer layer")


class Faces(NamedTuple):
    """The bars of each face, and the distance from that face to the middle of their layers."""

    top: Bars
    bottom: Bars
    top_inset: float
    bottom_inset: float
    layers: int


_Face = tuple[Bars, float]  # with their inset


def inset(aci: Aci, cover: float, hoop_db: float, layers: float, db: float) -> float:
    return cover + hoop_db + side_by_side(aci, layers, db) / 2


def faces_of(aci: Aci, beam: Beam, cage: Cage) -> Faces:
    top, bottom = cage.bars, cage.bottom_bars or cage.bars
    insets = [inset(aci, cage.cover, cage.hoop.db, cage.layers, bars.bar.db) for bars in (top, bottom)]
    if at_least(2 * (sum(insets) - cage.cover - cage.hoop.db), beam.h):
        raise InputError("the top and bottom bars meet: use fewer layers, less cover or a deeper beam")
    return Faces(top, bottom, insets[0], insets[1], int(cage.layers))


def end_moments(
    aci: Aci, beam: Beam, faces: Faces, fy: float, symbol: str = "Mn"
) -> tuple[strength.Flexure, strength.Flexure]:
    """With the top in tension, and with the bottom."""
    top, bottom = (faces.top, faces.top_inset), (faces.bottom, faces.bottom_inset)
    beam = beam.unloaded()
    if top == bottom:
        either = _end_moment(aci, beam, top, bottom, faces.layers, fy, symbol)
        return either, either
    return (
        _end_moment(aci, beam, top, bottom, faces.layers, fy, f"{symbol}_negative"),
        _end_moment(aci, beam, bottom, top, faces.layers, fy, f"{symbol}_positive"),
    )


@remembered
def _end_moment(
    aci: Aci, beam: Beam, pulled: _Face, pushed: _Face, layers: int, fy: float, symbol: str
) -> strength.Flexure:
    if layers == 1:
        d, As, d_comp, As_comp = beam.h - pulled[1], pulled[0].area, pushed[1], pushed[0].area
        return strength.yielding_moment(aci, beam.bw, d, As, d_comp, As_comp, beam.fc, fy, symbol)
    far = [(beam.h - depth, area) for depth, area in _layers(aci, *pulled, layers)]
    return strength.layered_moment(aci, beam.bw, _layers(aci, *pushed, layers) + far, beam.fc, fy, symbol)


def _layers(aci: Aci, bars: Bars, middle: float, layers: int) -> list[tuple[float, float]]:
    """The distance of each from its face, and its area. The outer layers take any odd bars."""
    pitch, (each, odd) = bars.bar.db + clear_spacing(aci, bars.bar.db), divmod(bars.number, layers)
    return [(middle + (n - (layers - 1) / 2) * pitch, (each + (n < odd)) * bars.bar.Ab) for n in range(layers)]


def design_moment(beam: Beam) -> float:
    return abs(beam.Vu) * beam.ln / 2 if beam.Mu is None else abs(beam.Mu)


def least_area(aci: Aci, bw: Num, d: Num, fc: Num, fy: Num) -> Num:
    fy = minimum(fy, aci.pick(80_000, 550))
    return step(
        "As,min", AREA, LEAST_STEEL.of(aci), maximum(aci.pick(3, 0.25) * sqrt(fc), aci.stress(200, 1.4)) * bw * d / fy
    )


def is_grade_100(aci: Aci, fy: float) -> bool:
    return not within_grade(aci, fy, 80)


def greatest_ratio(aci: Aci, fy: float) -> Num | None:
    """None for Grade 100, for which no limit is listed."""
    return None if is_grade_100(aci, fy) else where(within_grade(aci, fy, 60), 0.025, 0.02)


def spacing_limits(aci: Aci, d: float, db: float, fy: float, span_ratio: float) -> dict[str, Num] | None:
    """Within 2h of each face. None for Grade 100, except under 318-25's table for coupling beams."""
    if is_grade_100(aci, fy):
        if aci.edition == 2019 or at_least(span_ratio, 4):
            return None
        note("The hoop spacing for Grade 100 is that of the table for coupling beams.", SPACING_25)
    k = by_grade(aci, fy, 6, 5, 4)
    return {"d/4": d / 4, "6 in. (150 mm)": aci.pick(6, 150), f"{k:g} db": k * db}


def greatest_leg_spacing(aci: Aci) -> float:
    return aci.pick(14, 350)


def hinge_shear(aci: Aci, beam: Beam, faces: Faces, d: float) -> tuple[float, float, float]:
    """The probable shear, the design shear and Vc."""
    fs = step("fs", STRESS, strength.CAPACITY_SHEAR.of(aci), PROBABLE * beam.fy)
    Mpr1, Mpr2 = (end.M for end in end_moments(aci, beam, faces, fs, "Mpr"))
    Ve = float(strength.capacity_shear(aci, Mpr1, Mpr2, beam.ln, beam.wu))
    Vpr = step("Vpr", FORCE, strength.CAPACITY_SHEAR.of(aci), Ve - beam.wu * beam.ln / 2)
    Ve_least = Ve
    if beam.wu_least is not None and beam.wu_least < beam.wu:
        note(
            "The test of Vc takes the least gravity load.",
            VC_IN_EVERY_COMBINATION,
        )
        Ve_least = step("Ve_least", FORCE, VC_IN_EVERY_COMBINATION, Vpr + beam.wu_least * beam.ln / 2)
    Vc = strength.concrete_shear(aci, Vpr, Ve_least, beam.Pu, beam.bw, beam.h, d, beam.fc, beam.lam)
    if abs(beam.Vu) > Ve:
        Ve = step("Ve", FORCE, strength.CAPACITY_SHEAR.of(aci), max(Ve, abs(beam.Vu)))
    return Vpr, Ve, float(Vc)


def check_conventional(aci: Aci, beam: Beam, cage: Cage) -> tuple[list[Check], list[Check], float, float, None]:
    """The checks, what is left to the drawings, phi Vn and the probable shear."""
    faces = faces_of(aci, beam, cage)
    heading("Flexure")
    show_depths(aci, beam, cage)
    d = step("d", LENGTH, STRAIN_COMPATIBILITY.of(aci), beam.h - max(faces.top_inset, faces.bottom_inset))
    checks = _flexure(aci, beam, faces)
    heading("Shear")
    Vpr, Ve, Vc = hinge_shear(aci, beam, faces, d)
    Av = step("Av", AREA, strength.HOOP_SHEAR.of(aci), cage.legs_vertical * cage.hoop.Ab)
    Vn = strength.hoop_strength(aci, Vc, Av, beam.fyt, cage.s, beam.bw, beam.h, d, beam.fc)
    phi = step("phi", RATIO, strength.HOOP_SHEAR.of(aci), strength.PHI_SHEAR)
    by_hoops = at_least(Vn, Vc + Av * beam.fyt * d / cage.s)
    clause = (strength.HOOP_SHEAR if by_hoops else strength.HOOP_SHEAR_LIMIT).of(aci)
    shear = check_at_most("Shear", FORCE, clause, Ve, phi * Vn)
    checks.append(shear._replace(governing="the hoops" if by_hoops else "the cap on Vn"))
    heading("Bars and hoops")
    checks += _detailing(aci, beam.unloaded(), cage, faces, d) + _layout(aci, beam, cage)
    drawings = [
        left_to_drawings("First hoop", HOOPS.of(aci), "within 2 in. (50 mm) of each wall face"),
        left_to_drawings("Splices", LONGITUDINAL.of(aci), "none within 2h of a wall face"),
    ]
    if cage.perimeter_bar is not None:
        drawings.append(left_to_drawings("Skin bars", SKIN_STOPS_SHORT, "do not develop them for fy in the wall"))
    return checks, drawings, phi * float(Vn), Vpr, None


@remembered
def _detailing(aci: Aci, beam: Beam, cage: Cage, faces: Faces, d: float) -> list[Check]:
    return _longitudinal(aci, beam, cage, faces) + _hoops(aci, beam, cage, faces, d)


def _flexure(aci: Aci, beam: Beam, faces: Faces) -> list[Check]:
    hogging, sagging = end_moments(aci, beam, faces, beam.fy)
    phi, Mn = min(((flexural_phi(aci, end.et, beam.fy), end.M) for end in (hogging, sagging)), key=math.prod)
    phi_Mn = float(step("phi Mn", MOMENT, STRAIN_COMPATIBILITY.of(aci), phi * Mn))
    if beam.Mu is None:
        step("Mu", MOMENT, STRAIN_COMPATIBILITY.of(aci), abs(beam.Vu) * beam.ln / 2)
    Mu = design_moment(beam)
    checks = [check_at_most("Flexure", MOMENT, STRAIN_COMPATIBILITY.of(aci), Mu, phi_Mn)]
    if faces.top != faces.bottom:
        Mn_positive, Mn_negative, clause = sagging.M, hogging.M, LONGITUDINAL.of(aci)
        checks.append(check_at_least("Positive moment at the face", MOMENT, clause, Mn_positive, Mn_negative / 2))
        checks.append(check_at_least("Negative moment anywhere", MOMENT, clause, Mn_negative, Mn_positive / 4))
    return checks


def _longitudinal(aci: Aci, beam: Beam, cage: Cage, faces: Faces) -> list[Check]:
    clause = LONGITUDINAL.of(aci)
    sides = [(faces.top, beam.h - faces.top_inset), (faces.bottom, beam.h - faces.bottom_inset)]
    (light, d_light), (heavy, d_heavy) = sorted(sides, key=lambda side: side[0].area / side[1])
    As_min = least_area(aci, beam.bw, d_light, beam.fc, beam.fy)
    checks = [check_at_least("Least flexural steel", AREA, LEAST_STEEL.of(aci), light.area, As_min)]
    As, d, rho_max = heavy.area, d_heavy, greatest_ratio(aci, beam.fy)
    rho = step("rho", RATIO, clause, As / (beam.bw * d))
    if rho_max is None:
        checks.append(not_checked("Most flexural steel", clause, "no limit is listed for Grade 100"))
    else:
        checks.append(check_at_most("Most flexural steel", RATIO, clause, rho, rho_max))
    fewest = min(cage.per_layer(bars) for bars, _ in sides)
    checks.append(check_at_least("Continuous bars in each face", RATIO, clause, fewest, 2))
    n, db = max(((cage.per_layer(bars), bars.bar.db) for bars, _ in sides), key=lambda row: side_by_side(aci, *row))
    clear = clear_spacing(aci, db)
    width_needed = step("width_needed", LENGTH, CLEAR_SPACING.of(aci), n * db + (n - 1) * clear)
    inside = step("inside", LENGTH, CLEAR_SPACING.of(aci), beam.bw - 2 * (cage.cover + cage.hoop.db))
    return [
        *checks,
        check_at_most("Fit across the width", LENGTH, CLEAR_SPACING.of(aci), width_needed, inside),
        check_at_most("Legs with a bar to hold", RATIO, LEGS_AT_BARS, cage.legs_vertical, fewest),
    ]


def _hoops(aci: Aci, beam: Beam, cage: Cage, faces: Faces, d: float) -> list[Check]:
    clause, db = HOOPS.of(aci), min(faces.top.bar.db, faces.bottom.bar.db)
    limits = spacing_limits(aci, d, db, beam.fy, beam.ln / beam.h)
    width = beam.bw - 2 * (cage.cover + cage.hoop.db) - db
    hx = max(held_bar_spacing(max(cage.per_layer(bars), 2), width, cage.legs_vertical) for bars in faces[:2])
    for bars in faces[:2]:
        show_held_spacing(beam, cage, bars, db)
    checks = [
        check_at_most("Supported bar spacing", LENGTH, clause, hx, greatest_leg_spacing(aci)),
        not_checked("Hoop spacing", clause, "no limit is listed for Grade 100")
        if limits is None
        else check_at_most("Hoop spacing", LENGTH, clause, cage.s, limits),
        check_at_least(
            "Clear gap between hoops",
            LENGTH,
            CLEAR_SPACING.of(aci),
            cage.s - cage.hoop.db,
            clear_spacing(aci, cage.hoop.db),
        ),
    ]
    if not at_most(beam.Pu, beam.bw * beam.h * beam.fc / 10):
        checks.append(not_checked("Column-type hoops", clause, "Pu is above Ag f'c/10, so the column rules apply"))
    elif beam.Pu:
        checks.append(not_checked("Flexure with axial force", clause, "Mn and Mpr leave Pu out"))
    return checks


def _layout(aci: Aci, beam: Beam, cage: Cage) -> list[Check]:
    kind = beam_type(aci, beam.ln, beam.h, beam.bw, beam.Vu, beam.fc, beam.lam)
    if kind == "diagonal":
        return [
            failed("Layout", CLASSIFICATION.of(aci), "ln/h is below 2 and the shear is high: diagonals are required")
        ]
    if kind == "either":
        return []
    if cage.laterally_stable:
        return [not_required("Width", WIDTH.of(aci), "lateral stability is stated to be shown")]
    if aci.edition == 2019:
        return [check_at_least("Width", LENGTH, WIDTH.of(aci), beam.bw, min(0.3 * beam.h, aci.pick(10, 250)))]
    return [check_at_least("Width", LENGTH, WIDTH.of(aci), beam.bw, max(0.3 * beam.h, aci.pick(10, 250)))]
