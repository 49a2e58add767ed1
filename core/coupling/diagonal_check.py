"""Checks a diagonally reinforced coupling beam by ACI 318 18.10.7.4."""

from corewall.core.aci import Aci, AciClause
from corewall.core.checks import Check, Status, check_at_least, check_at_most, failed, left_to_drawings, not_checked
from corewall.core.coupling import strength
from corewall.core.coupling.bar_places import show_group
from corewall.core.coupling.beam import Beam, Cage, clear_spacing
from corewall.core.coupling.classification import CLASSIFICATION
from corewall.core.coupling.diagonal_cage import (
    FIT,
    DiagonalGeometry,
    depth_needed,
    diagonal_geometry,
    greatest_leg_spacing,
    group_leg_spacing,
    least_group_size,
)
from corewall.core.detailing import by_grade, confinement_ratio, so_limit
from corewall.core.errors import InputError, require
from corewall.core.maths import Num, above, at_least, below, ceil, cos
from corewall.core.provision import TEXT, UNCHECKED, Provision, assumption
from corewall.core.units import AREA, FORCE, LENGTH, MOMENT, RATIO
from corewall.core.working import RECORDER, heading, note, recording, step

GROUP_BARS = AciClause("18.10.7.4", "At least four bars, in at least two layers")
EACH_GROUP = AciClause("18.10.7.4(c)", "Confinement of each diagonal group")
WHOLE_SECTION = AciClause("18.10.7.4(d)", "Confinement of the whole section")
SPACING_25 = Provision("ACI 318-25", "Table 18.10.7.4", "Hoop spacing in coupling beams, by grade", TEXT)
HORIZONTAL_BARS = AciClause("18.10.7.4 commentary", "Horizontal bars stop short in the wall", evidence_2019=UNCHECKED)
NO_AXIAL_FORCE = assumption("The strength of a diagonal beam leaves axial force out")
GRAVITY_IN_VU = assumption("A diagonal beam's Vu includes its gravity shear, so it is taken as at least wu ln/2")
MOMENT_ON_DIAGONALS = assumption(
    "A diagonal beam is designed for shear alone while Mu is within the nominal moment of its diagonals"
)
PENETRATIONS = Provision("ACI 318-25", "18.10.7.6", "Penetrations in diagonally reinforced beams", TEXT)


def spacing_limits(aci: Aci, confinement: str, db: float, fy: float, hx: float) -> dict[str, Num]:
    k = 6 if aci.edition == 2019 else step("k", RATIO, SPACING_25, by_grade(aci, fy, 6, 5, 4))
    limits: dict[str, Num] = {f"{k:g} db": k * db}
    if confinement == "groups":
        limits["so"] = so_limit(aci, hx)
    if confinement == "section" or aci.edition == 2025:
        limits["6 in. (150 mm)"] = aci.pick(6, 150)
    return limits


def clause_of(aci: Aci, confinement: str) -> Provision:
    return (EACH_GROUP if confinement == "groups" else WHOLE_SECTION).of(aci)


def core_ratio(aci: Aci, confinement: str, bc: float, hc: float, cover: float, fc: float, fyt: float) -> Num:
    """Ash/(s bc) for a core bc by hc, to the outside of its hoops. Ag is the core with its cover all round."""
    clause = clause_of(aci, confinement)
    require(min(bc, hc) > 0, "cover = {cover:length} leaves no core", cover=cover)
    Ag = step("Ag", AREA, clause, (bc + 2 * cover) * (hc + 2 * cover))
    return confinement_ratio(clause, Ag, step("Ach", AREA, clause, bc * hc), fc, fyt)


def least_perimeter_area(bw: float, s: float) -> float:
    """Of the two bars, one at each face, in each direction."""
    return 0.002 * bw * s


def greatest_perimeter_spacing(aci: Aci) -> float:
    return aci.pick(12, 300)


def design_shear(beam: Beam) -> float:
    if not beam.wu:
        return abs(beam.Vu)
    Vu, wu, ln = abs(beam.Vu), beam.wu, beam.ln
    return step("Vu", FORCE, GRAVITY_IN_VU, max(Vu, wu * ln / 2))


def _end_moment(beam: Beam, Avd: float, y: float, alpha: float) -> list[Check]:
    fy, h = beam.fy, beam.h
    if not beam.Mu:
        return []
    heading("End moment")
    Mn = step("Mn", MOMENT, MOMENT_ON_DIAGONALS, Avd * fy * cos(alpha) * (h - 2 * y))
    if step("Carried by the diagonals", RATIO, MOMENT_ON_DIAGONALS, at_least(Mn, abs(beam.Mu))):
        return []
    why = f"Mu is {abs(beam.Mu) / Mn:.2f} times the moment that the diagonals carry, and no other bars are counted"
    return [not_checked("End moment", MOMENT_ON_DIAGONALS, why)]


def angle_of(aci: Aci, beam: Beam, cage: Cage) -> tuple[DiagonalGeometry, float, float]:
    """The geometry, y and alpha."""
    geometry = diagonal_geometry(aci, beam, cage)
    if cage.y is None and at_least(2 * geometry.least_y, beam.h):
        raise InputError(
            "the diagonal groups are too deep to slope within this beam: use fewer layers or a deeper beam"
        )
    y = geometry.least_y if cage.y is None else cage.y
    show_group(aci, beam, cage)
    if RECORDER.get() is not None:
        _show_steepest(beam, geometry, "y" if cage.y is None else "least_y")
    step("y", LENGTH, FIT, y)
    return geometry, y, float(strength.diagonal_angle(beam.ln, beam.h, y))


def _show_steepest(beam: Beam, geometry: DiagonalGeometry, symbol: str) -> None:
    with recording(None):
        alpha = strength.diagonal_angle(beam.ln, beam.h, geometry.least_y)
    steepest = "The groups are as steep as they fit, so y and alpha are found together."
    note(steepest if symbol == "y" else "The least y goes with the steepest angle that fits, found by trial.", FIT)
    step(symbol, LENGTH, FIT, geometry.edge + geometry.group_depth / (2 * cos(alpha)))


def check_diagonal(aci: Aci, beam: Beam, cage: Cage) -> tuple[list[Check], list[Check], float, float, float]:
    """The checks, what is left to the drawings, phi Vn, the probable shear and alpha."""
    heading("Shear strength")
    geometry, y, alpha = angle_of(aci, beam, cage)
    Avd = step("Avd", AREA, strength.DIAGONAL_STRENGTH.of(aci), cage.bars.number * cage.bars.bar.Ab)
    Vu = design_shear(beam)
    Vn = strength.diagonal_strength(aci, Avd, beam.fy, alpha, beam.bw, beam.h, beam.fc)
    phi = step("phi", RATIO, strength.DIAGONAL_STRENGTH.of(aci), strength.PHI_DIAGONAL)
    shear = check_at_most("Shear", FORCE, strength.DIAGONAL_STRENGTH.of(aci), Vu, phi * Vn)
    Vpr = float(strength.diagonal_probable_shear(Avd, beam.fy, alpha))
    checks = [
        shear._replace(governing="the cap on Vn" if below(1.25 * Vn, Vpr) else "the diagonal bars"),
        check_at_least("Bars in a group", RATIO, GROUP_BARS.of(aci), cage.bars.number, 4),
        check_at_least("Layers in a group", RATIO, GROUP_BARS.of(aci), cage.layers, 2),
        *_fit(aci, beam, cage, geometry, y, alpha),
        *_confinement(aci, beam, cage, geometry),
    ]
    if at_least(beam.ln / beam.h, 4):
        checks.append(failed("Layout", CLASSIFICATION.of(aci), "at ln/h of 4 or more the beam is a frame beam"))
    if shear.status is Status.OK:
        checks += _end_moment(beam, Avd, y, alpha)
    if beam.Pu:
        checks.append(not_checked("Axial force", NO_AXIAL_FORCE, "Vn leaves Pu out"))
    drawings = [left_to_drawings("Horizontal bars", HORIZONTAL_BARS.of(aci), "do not develop them for fy in the wall")]
    if cage.confinement == "groups":
        drawings.append(left_to_drawings("Hoops at the crossing", EACH_GROUP.of(aci), "they continue through it"))
    if aci.edition == 2025:
        drawings.append(left_to_drawings("Penetrations", PENETRATIONS, "the beam is taken to have none"))
    return checks, drawings, phi * float(Vn), Vpr, alpha


def _fit(aci: Aci, beam: Beam, cage: Cage, geometry: DiagonalGeometry, y: float, alpha: float) -> list[Check]:
    db = cage.bars.bar.db
    heading("Fit of the bars")
    if RECORDER.get() is not None:
        _show_width(aci, cage, geometry)
    checks = [check_at_most("Fit across the width", LENGTH, FIT, geometry.width_needed, beam.bw - 2 * geometry.edge)]
    h_needed = depth_needed(aci, y, geometry.group_depth, alpha, db)
    checks += [
        check_at_most("Fit in the depth", LENGTH, FIT, h_needed, beam.h),
        check_at_least("Clear gap between hoops", LENGTH, FIT, cage.s - cage.hoop.db, clear_spacing(aci, cage.hoop.db)),
    ]
    if cage.y is not None:
        checks.append(check_at_least("Diagonals inside the hoops", LENGTH, FIT, y, geometry.least_y))
    return checks


def _show_width(aci: Aci, cage: Cage, geometry: DiagonalGeometry) -> None:
    n, db = cage.per_layer(), cage.bars.bar.db
    if cage.confines_each_group:
        step("width_needed", LENGTH, FIT, geometry.group_width + db + cage.hoop.db)
        return
    clear = clear_spacing(aci, db)
    for_ties = geometry.width_needed - (2 * n * db + (n - 1) * clear)
    if for_ties < 1e-6 * db:
        step("width_needed", LENGTH, FIT, 2 * n * db + (n - 1) * clear)
        return
    hoop, legs_vertical = cage.hoop, cage.legs_vertical
    if above(for_ties, (legs_vertical - 2) * hoop.db):
        note("A bar stands where each crosstie has to go, and is moved aside.", FIT)
        step("for_ties", LENGTH, FIT, (legs_vertical - 2) * (hoop.db + db))
    elif at_least(for_ties, (legs_vertical - 2) * hoop.db):
        step("for_ties", LENGTH, FIT, (legs_vertical - 2) * hoop.db)
    else:
        step("for_ties", LENGTH, FIT, (legs_vertical - 2 - (n - 1)) * hoop.db)
    step("width_needed", LENGTH, FIT, 2 * n * db + (n - 1) * clear + for_ties)


def _confinement(aci: Aci, beam: Beam, cage: Cage, geometry: DiagonalGeometry) -> list[Check]:
    clause, hoop = clause_of(aci, cage.confinement), cage.hoop
    heading("Confinement")
    if cage.confinement == "groups":
        bc, hc = geometry.group_width, geometry.group_depth
        checks = _group_hoops(aci, beam, cage, bc, hc) + _perimeter_steel(aci, beam, cage)
        across = group_leg_spacing(bc, hoop.db, cage.per_layer(), cage.legs_vertical)
        down = group_leg_spacing(hc, hoop.db, cage.layers, cage.legs_horizontal)
        if RECORDER.get() is not None:
            n, legs = max(cage.per_layer(), cage.legs_vertical), cage.legs_vertical
            step("across", LENGTH, clause, ceil((n - 1) / (legs - 1)) * (bc - hoop.db) / (n - 1))
            layers, legs = max(cage.layers, cage.legs_horizontal), cage.legs_horizontal
            step("down", LENGTH, clause, ceil((layers - 1) / (legs - 1)) * (hc - hoop.db) / (layers - 1))
    else:
        bc = step("bc", LENGTH, clause, beam.bw - 2 * cage.cover)
        hc = step("hc", LENGTH, clause, beam.h - 2 * cage.cover)
        across = step("across", LENGTH, clause, (bc - hoop.db) / (cage.legs_vertical - 1))
        down = step("down", LENGTH, clause, (hc - hoop.db) / (cage.legs_horizontal - 1))
        db_held = (cage.perimeter_bar or hoop).db
        checks = [
            _engaged_bars(clause, cage),
            check_at_least(
                "Clear gap between legs", LENGTH, FIT, min(across, down) - db_held, clear_spacing(aci, db_held)
            ),
        ]
    hx = step("hx", LENGTH, clause, max(across, down))
    checks.append(check_at_most("Leg spacing", LENGTH, clause, hx, greatest_leg_spacing(aci, cage.confinement)))
    limits = spacing_limits(aci, cage.confinement, cage.bars.bar.db, beam.fy, hx)
    checks.append(check_at_most("Hoop spacing", LENGTH, clause, cage.s, limits))
    ratio = core_ratio(aci, cage.confinement, bc, hc, cage.cover, beam.fc, beam.fyt)
    return [
        *checks,
        check_at_least("Ash of the vertical legs", AREA, clause, cage.legs_vertical * hoop.Ab, ratio * cage.s * bc),
        check_at_least("Ash of the horizontal legs", AREA, clause, cage.legs_horizontal * hoop.Ab, ratio * cage.s * hc),
    ]


def _engaged_bars(clause: Provision, cage: Cage) -> Check:
    name = "Bars that the legs engage"
    if cage.perimeter_bar is None:
        return not_checked(name, clause, "give perimeter_bar")
    return check_at_least(name, LENGTH, clause, cage.perimeter_bar.db, {"hoop diameter": cage.hoop.db})


def _group_hoops(aci: Aci, beam: Beam, cage: Cage, bc: float, hc: float) -> list[Check]:
    clause = EACH_GROUP.of(aci)
    (b_bars, h_bars), n = least_group_size(aci, cage), cage.per_layer()
    return [
        check_at_least("Width of a group's hoop", LENGTH, clause, bc, {"bw/2": beam.bw / 2, "the bars": b_bars}),
        check_at_least("Depth of a group's hoop", LENGTH, clause, hc, {"bw/5": beam.bw / 5, "the bars": h_bars}),
        check_at_most("Vertical legs with a bar to hold", RATIO, FIT, cage.legs_vertical, n),
        check_at_most("Horizontal legs with a bar to hold", RATIO, FIT, cage.legs_horizontal, cage.layers),
    ]


def _perimeter_steel(aci: Aci, beam: Beam, cage: Cage) -> list[Check]:
    clause, bar, s = EACH_GROUP.of(aci), cage.perimeter_bar, cage.perimeter_spacing
    if bar is None or s is None:
        return [not_checked("Perimeter steel", clause, "give perimeter_bar and perimeter_spacing")]
    return [
        check_at_least("Perimeter steel", AREA, clause, 2 * bar.Ab, {"0.002 bw s": least_perimeter_area(beam.bw, s)}),
        check_at_most("Perimeter bar spacing", LENGTH, clause, s, greatest_perimeter_spacing(aci)),
    ]
