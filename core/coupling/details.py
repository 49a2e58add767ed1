"""Details that 18.10.7 and 18.6 call from other chapters: skin steel, least hoops, and the support of bars."""

from corewall.core.aci import Aci, AciClause
from corewall.core.bar_support import ALTERNATE_BARS, hoop_size_check, support_check
from corewall.core.checks import Check, check_at_least, check_at_most, not_checked
from corewall.core.coupling.bar_places import show_row_spacing
from corewall.core.coupling.beam import Beam, Cage
from corewall.core.coupling.diagonal_cage import diagonal_geometry
from corewall.core.maths import Num, above, maximum, minimum, sqrt
from corewall.core.provision import UNCHECKED
from corewall.core.units import AREA, LENGTH, STRESS
from corewall.core.working import step

SKIN_STEEL = AciClause("9.7.2.3", "Skin steel in a beam deeper than 36 in. (900 mm)", evidence_2019=UNCHECKED)
SKIN_SPACING = AciClause(
    "9.7.2.3, Table 24.3.2", "Spacing of skin steel", evidence_2019=UNCHECKED, evidence_2025=UNCHECKED
)
LEAST_HOOPS = AciClause("9.6.3.4", "Least shear steel in a beam", evidence_2019=UNCHECKED, evidence_2025=UNCHECKED)


def needs_skin_steel(aci: Aci, h: float) -> bool:
    return bool(above(h, aci.pick(36, 900)))


def greatest_skin_spacing(aci: Aci, fy: float, cc: float) -> float:
    """`cc` is the clear cover to the skin bars."""
    clause = SKIN_SPACING.of(aci)
    fs = step("fs", STRESS, clause, 2 * fy / 3)
    return float(
        step(
            "s,max",
            LENGTH,
            clause,
            minimum(
                aci.length(15, 380) * aci.stress(40_000, 280) / fs - 2.5 * cc,
                aci.length(12, 300) * aci.stress(40_000, 280) / fs,
            ),
        )
    )


def least_hoop_area(aci: Aci, bw: float, s: float, fc: float, fyt: float) -> Num:
    return step(
        "Av,min",
        AREA,
        LEAST_HOOPS.of(aci),
        maximum(aci.pick(0.75, 0.062) * sqrt(fc), aci.stress(50, 0.35)) * bw * s / fyt,
    )


def detail_checks(aci: Aci, beam: Beam, cage: Cage) -> list[Check]:
    largest = max(cage.bars.bar.db, (cage.bottom_bars or cage.bars).bar.db)
    checks = [hoop_size_check(aci, cage.hoop, largest)]
    if cage.layout == "conventional":
        checks += _conventional(aci, beam, cage)
    elif cage.confines_each_group:
        checks += _groups(aci, beam, cage)
    return checks


def _conventional(aci: Aci, beam: Beam, cage: Cage) -> list[Check]:
    checks = []
    for face, bars in (("top", cage.bars), ("bottom", cage.bottom_bars or cage.bars)):
        count, db = cage.per_layer(bars), bars.bar.db
        if count > 2:
            width = beam.bw - 2 * (cage.cover + cage.hoop.db) - db
            show_row_spacing(beam, cage, bars)
            checks.append(support_check(aci, f"Support of the {face} bars", count, width, db, cage.legs_vertical))
    Av = step("Av", AREA, LEAST_HOOPS.of(aci), cage.legs_vertical * cage.hoop.Ab)
    Av_min = least_hoop_area(aci, beam.bw, cage.s, beam.fc, beam.fyt)
    checks.append(check_at_least("Least shear steel", AREA, LEAST_HOOPS.of(aci), Av, Av_min))
    if needs_skin_steel(aci, beam.h):
        checks.append(_skin(aci, beam, cage))
    return checks


def _skin(aci: Aci, beam: Beam, cage: Cage) -> Check:
    """Both faces go into tension, so the bars cover the whole depth."""
    if cage.perimeter_bar is None or cage.perimeter_spacing is None:
        why = "a beam this deep needs skin steel: give it as perimeter_bar and perimeter_spacing"
        return not_checked("Skin steel", SKIN_STEEL.of(aci), why)
    c_skin = step("c_skin", LENGTH, SKIN_SPACING.of(aci), cage.cover + cage.hoop.db)
    s_max = greatest_skin_spacing(aci, beam.fy, c_skin)
    return check_at_most("Skin steel", LENGTH, SKIN_SPACING.of(aci), cage.perimeter_spacing, s_max)


def _groups(aci: Aci, beam: Beam, cage: Cage) -> list[Check]:
    geometry, db = diagonal_geometry(aci, beam, cage), cage.bars.bar.db
    rows = (
        ("Support of bars across a group", cage.per_layer(), geometry.group_width, cage.legs_vertical),
        ("Support of bars down a group", int(cage.layers), geometry.group_depth, cage.legs_horizontal),
    )
    checks = []
    for name, n, side, legs in (row for row in rows if row[1] > 2):
        step("s_row", LENGTH, ALTERNATE_BARS.of(aci), (side - 2 * cage.hoop.db - db) / (n - 1))
        checks.append(support_check(aci, name, n, side - 2 * cage.hoop.db - db, db, legs))
    return checks
