"""Hoops of a special boundary element, and ties where none is needed."""

from dataclasses import dataclass, field

from corewall.core.aci import Aci, AciClause
from corewall.core.bar_support import hoop_size_check, support_check
from corewall.core.bars import Bar
from corewall.core.checks import Check, check_at_least, check_at_most, left_to_drawings, not_checked, not_required
from corewall.core.detailing import NEXT_GRADE, by_grade, confinement_ratio, so_limit
from corewall.core.errors import require
from corewall.core.maths import Mask, Num, above, at_least, below, ceil, magnitude, maximum, minimum, sqrt
from corewall.core.provision import assumption
from corewall.core.units import AREA, LENGTH, RATIO
from corewall.core.walls.layout import held_bar_spacing
from corewall.core.working import RECORDER, note, step

HOOP_SPACING = AciClause("18.10.6.4(e)", "Spacing of boundary hoops")
HOOP_SHAPE = AciClause("18.10.6.4(f)", "Spacing of supported bars, and the length and overlap of hoops")
HOOP_AREA = AciClause("18.10.6.4(g)", "Amount of boundary confinement")
END_HOOKS = AciClause("18.10.6.5", "Hooks or U-bars at the ends of horizontal bars")
TIES = AciClause("18.10.6.5", "Ties where no special element is needed")
TIE_SPACING = AciClause("Table 18.10.6.5(b)", "Spacing of ties by grade")
EVEN_LEGS = assumption("Unless hx is given, the legs are evenly spaced and each holds a bar")


@dataclass(frozen=True)
class Hoops:
    """Round a zone `length` along the wall and `b` across it. `cover` is to the outside of the hoops."""

    length: float
    b: float
    cover: float
    hoop: Bar
    s: float
    legs_across: float  # through the thickness
    legs_along: float
    db: float  # of the smallest vertical bar in the zone
    stated_hx: float | None = None
    # For the working, if stated_hx allows for the bars: how many stand along a face and across an end, and their cover.
    ring: tuple[int, int, float] | None = field(default=None, compare=False)

    def __post_init__(self) -> None:
        inside = min(self.length, self.b) - 2 * (self.cover + self.hoop.db)
        require(
            inside >= 2 * self.db,
            "the cover and hoops leave no room for bars in a zone {b:length} wide",
            b=min(self.length, self.b),
        )
        require(self.s > self.hoop.db, "s = {s:length} is less than the hoop's own diameter", s=self.s)

    def hx(self) -> float:
        """The stated hx, but no less than evenly spaced legs would give."""
        inset = 2 * (self.cover + self.hoop.db) + self.db
        even = max((self.length - inset) / (self.legs_across - 1), (self.b - inset) / (self.legs_along - 1))
        hx = max(self.stated_hx or 0.0, even)
        if RECORDER.get() is not None:
            self._show_hx(hx)
        return hx

    def _show_hx(self, hx: float) -> None:
        length, b, db, legs_across, legs_along = self.length, self.b, self.db, self.legs_across, self.legs_along
        if self.ring:
            n_face, n_end, to_bars = self.ring
            inset = 2 * to_bars + db
            held = held_bar_spacing(n_face, length - inset, legs_across), held_bar_spacing(n_end, b - inset, legs_along)
            if at_least(max(held), hx):
                if above(to_bars, self.cover + self.hoop.db):
                    db_web = to_bars - self.cover
                    step("inset", LENGTH, EVEN_LEGS, 2 * (self.cover + db_web) + db)
                else:
                    step("inset", LENGTH, EVEN_LEGS, 2 * (self.cover + self.hoop.db) + db)
                s_face = step("s_face", LENGTH, EVEN_LEGS, (length - inset) / (n_face - 1))
                s_end = step("s_end", LENGTH, EVEN_LEGS, (b - inset) / (n_end - 1))
                step(
                    "hx",
                    LENGTH,
                    EVEN_LEGS,
                    max(ceil((n_face - 1) / (legs_across - 1)) * s_face, ceil((n_end - 1) / (legs_along - 1)) * s_end),
                )
                return
        inset = step("inset", LENGTH, EVEN_LEGS, 2 * (self.cover + self.hoop.db) + db)
        even = step("hx", LENGTH, EVEN_LEGS, max((length - inset) / (legs_across - 1), (b - inset) / (legs_along - 1)))
        if above(hx, even):
            stated_hx = hx
            step("hx", LENGTH, EVEN_LEGS, max(stated_hx, even))


def spacing_by_grade(aci: Aci, db: Num, fy: Num, near_critical_section: bool) -> Num:
    note("A yield strength between two grades counts as the higher.", NEXT_GRADE)
    where = "within" if near_critical_section else "beyond"
    note(f"The table's limit is that for {where} the hinge zone of a critical section.", TIE_SPACING.of(aci))
    if near_critical_section:
        return step("s,grade", LENGTH, TIE_SPACING.of(aci), minimum(by_grade(aci, fy, 6, 5, 4) * db, aci.pick(6, 150)))
    most = aci.pick(8, 200), aci.pick(6, 150), aci.pick(6, 150)
    return step(
        "s,grade", LENGTH, TIE_SPACING.of(aci), minimum(by_grade(aci, fy, 8, 6, 6) * db, by_grade(aci, fy, *most))
    )


def hoop_spacing_limits(
    aci: Aci, least_size: Num, hx: Num, db: Num, fy: Num, near_critical_section: bool
) -> dict[str, Num]:
    return {
        "a third of the least size": least_size / 3,
        "so": so_limit(aci, hx),
        "Table 18.10.6.5(b)": spacing_by_grade(aci, db, fy, near_critical_section),
    }


def greatest_hx(aci: Aci, b: Num) -> Num:
    return step("hx,max", LENGTH, HOOP_SHAPE.of(aci), minimum(aci.pick(14, 350), 2 * b / 3))


def hoop_areas(
    aci: Aci, length: float, b: float, cover: float, s: float, fc: float, fyt: float
) -> tuple[Num, Num, Num]:
    """Ash/(s bc), then Ash of the legs across the wall and of those along it."""
    clause = HOOP_AREA.of(aci)
    require(min(length, b) > 2 * cover, "cover = {cover:length} leaves no core", cover=cover)
    bc1, bc2 = step("bc1", LENGTH, clause, length - 2 * cover), step("bc2", LENGTH, clause, b - 2 * cover)
    Ag, Ach = step("Ag", AREA, clause, length * b), step("Ach", AREA, clause, bc1 * bc2)
    ratio = confinement_ratio(clause, Ag, Ach, fc, fyt)
    return ratio, step("Ash,across", AREA, clause, ratio * s * bc1), step("Ash,along", AREA, clause, ratio * s * bc2)


def spiral_ratio(aci: Aci, Ag: Num, Ach: Num, fc: Num, fyt: Num) -> Num:
    require(Ach < Ag, "Ach = {Ach:area} must be less than Ag = {Ag:area}", Ach=Ach, Ag=Ag)
    return step("rho_s", RATIO, HOOP_AREA.of(aci), maximum(0.45 * (Ag / Ach - 1), 0.12) * fc / fyt)


def hoop_checks(aci: Aci, hoops: Hoops, fc: float, fy: float, fyt: float, near_critical_section: bool) -> list[Check]:
    hx, Ab = hoops.hx(), hoops.hoop.Ab
    hx_max = greatest_hx(aci, hoops.b)
    checks = [check_at_most("Supported bar spacing hx", LENGTH, HOOP_SHAPE.of(aci), hx, hx_max)]
    limits = hoop_spacing_limits(aci, min(hoops.length, hoops.b), hx, hoops.db, fy, near_critical_section)
    checks.append(check_at_most("Hoop spacing", LENGTH, HOOP_SPACING.of(aci), hoops.s, limits))
    _, Ash_across, Ash_along = hoop_areas(aci, hoops.length, hoops.b, hoops.cover, hoops.s, fc, fyt)
    return [
        *checks,
        check_at_least("Ash across the wall", AREA, HOOP_AREA.of(aci), hoops.legs_across * Ab, Ash_across),
        check_at_least("Ash along the wall", AREA, HOOP_AREA.of(aci), hoops.legs_along * Ab, Ash_along),
    ]


def holding_checks(aci: Aci, hoops: Hoops, largest_db: float, along: int, across: int) -> list[Check]:
    """`along` bars stand on each long face, and `across` at each end, corners included."""
    checks, n_face, n_end = [hoop_size_check(aci, hoops.hoop, largest_db)], along, across
    length, b, db = hoops.length, hoops.b, hoops.db
    inset = step("inset", LENGTH, EVEN_LEGS, 2 * (hoops.cover + hoops.hoop.db) + db)
    if along > 2:
        step("s_face", LENGTH, EVEN_LEGS, (length - inset) / (n_face - 1))
    checks.append(support_check(aci, "Legs across for alternate bars", along, length - inset, db, hoops.legs_across))
    if across > 2:
        step("s_end", LENGTH, EVEN_LEGS, (b - inset) / (n_end - 1))
    return [*checks, support_check(aci, "Legs along for alternate bars", across, b - inset, db, hoops.legs_along)]


def hoop_shape_is_waived(aci: Aci, b: float, lw: float, c: float, drift: float | None, has_wide_flange: bool) -> bool:
    """318-25 drops the limits on a hoop's length and overlap for a stocky or a flanged compression zone."""
    if aci.edition == 2019:
        return False
    return has_wide_flange or bool(drift is not None and at_least(b, sqrt(lw * c / 40)) and below(drift, 0.012))


def hoop_shape_checks(aci: Aci, hoops: Hoops, leg: float | None, overlap: float | None, waived: bool) -> list[Check]:
    """`leg` is the longest side of one hoop. A zone longer than a hoop may be needs several that overlap."""
    clause, b = HOOP_SHAPE.of(aci), hoops.b
    if waived:
        return [not_required("Hoop length and overlap", clause, "waived for this compression zone")]
    bc1, bc = hoops.length - 2 * hoops.cover, b - 2 * hoops.cover
    longest = step("leg,max", LENGTH, clause, 2 * b if aci.edition == 2019 else 2 * bc)
    if leg is None and above(bc1, longest):
        return [
            not_checked(
                "Hoop length and overlap", clause, "the zone needs overlapping hoops: give hoop_leg and overlap"
            )
        ]
    leg = bc1 if leg is None else leg
    checks = [check_at_most("Hoop length", LENGTH, clause, leg, longest)]
    if below(leg, bc1):
        if overlap is None:
            return [*checks, not_checked("Hoop overlap", clause, "give overlap")]
        checks.append(check_at_least("Hoop overlap", LENGTH, clause, overlap, min(aci.pick(6, 150), 2 * b / 3)))
    return checks


def hoop_shape_requirement(aci: Aci) -> Check:
    limit = "2 b" if aci.edition == 2019 else "2 bc"
    rule = f"no hoop may be longer than {limit}, and hoops overlap by the lesser of 6 in. (150 mm) and 2b/3"
    return left_to_drawings("Hoop length and overlap", HOOP_SHAPE.of(aci), rule)


def end_hooks_requirement(aci: Aci) -> Check:
    return left_to_drawings("End hooks", END_HOOKS.of(aci), "horizontal bars must end in hooks or U-bars")


def ties_needed(aci: Aci, rho: Num, fy: Num) -> Mask:
    return step("ties needed", RATIO, TIES.of(aci), above(rho, aci.stress(400, 2.8) / fy))


def group_ratio(aci: Aci, As: Num, t: Num, x: Num, a: Num) -> Num:
    """Of a group of bars that is `a` long and starts `x` from the end."""
    return step("rho", RATIO, TIES.of(aci), As / (t * (2 * x + a)))


def even_ratio(aci: Aci, As: Num, t: Num, s: Num) -> Num:
    """Of bars of area As, in all curtains, at every `s`."""
    s_mean = s
    return step("rho", RATIO, TIES.of(aci), As / (t * s_mean))


def greatest_tie_hx(aci: Aci) -> float:
    return aci.pick(14, 350)


def tie_checks(aci: Aci, ties: Hoops, fy: float, near_critical_section: bool) -> list[Check]:
    hx = ties.hx()
    hx_check = check_at_most("Tied bar spacing hx", LENGTH, TIES.of(aci), hx, greatest_tie_hx(aci))
    s_grade = spacing_by_grade(aci, ties.db, fy, near_critical_section)
    return [hx_check, check_at_most("Tie spacing", LENGTH, TIE_SPACING.of(aci), ties.s, s_grade)]


def end_hooks_needed(aci: Aci, V: Num, Acv: Num, fc: Num, lam: Num) -> Mask:
    """V is Vu in 318-19, and Omega_v omega_v Vu in 318-25."""
    return step(
        "hooks needed", RATIO, END_HOOKS.of(aci), at_least(magnitude(V), aci.pick(1, 0.083) * lam * sqrt(fc) * Acv)
    )
