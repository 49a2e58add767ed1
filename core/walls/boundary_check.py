"""The boundary part of the whole-wall check, one end at a time."""

import math
from collections.abc import Mapping, Sequence

import numpy as np

from corewall.core.aci import Aci, AciClause
from corewall.core.checks import Check, check_at_least, left_to_drawings, not_checked, not_required
from corewall.core.maths import Array, above, at_most, below
from corewall.core.provision import Provision, assumption
from corewall.core.units import LENGTH, STRESS
from corewall.core.walls import boundary, confinement
from corewall.core.walls.profile import End, Profile
from corewall.core.walls.wall import CriticalSection, Elsewhere, Loads, Wall
from corewall.core.working import note, recording, step

FLANGES = AciClause("18.10.6.4(d)", "A flanged element takes in the flange and part of the web")
OTHER_DETAILS = AciClause("18.10.6.4(h) to (k)", "Floor concrete, web ties, and anchorage of hoops and horizontal bars")
DENSEST_RUN = assumption("The boundary steel ratio is no less than that of the densest run of bars from the end")

_HOOP_INPUTS = ("lbe", "cover", "end_bar", "hoop", "s", "legs_across", "legs_along")


def boundary_ratio(aci: Aci, profile: Profile, end: End, lbe: float | None) -> float:
    """Of the bars within lbe as a group, or with no such group of the last bars as if evenly spaced; and no less than
    that of the densest run from the end, which a long lbe or a light last bar would hide."""
    stations = end.stations
    count = int(np.sum(at_most(stations, lbe))) if lbe else 0
    reach = float(stations[max(count - 1, 1)])
    # A flange's thinly spread bars must not dilute those at the end of the web, so take the denser of the two.
    widths = [(end.web_areas, profile.tw), (end.station_areas, end.area(reach) / reach)]
    areas, t = max(widths, key=lambda option: option[0][: max(count, 1)].sum() / option[1])
    x = float(stations[0])
    if count < 2:
        rho = confinement.even_ratio(aci, float(areas[0]), t, reach - x)
    else:
        rho = confinement.group_ratio(aci, float(areas[:count].sum()), t, x, reach - x)
    As, s = end.densest_run(max(lbe or 0.0, 0.15 * profile.lw))
    if above(As / (profile.tw * s), rho):
        note("The bars nearest the end are denser than that, so their ratio is taken.", DENSEST_RUN)
        rho = confinement.even_ratio(aci, As, profile.tw, s)
    return float(rho)


def element_requirements(aci: Aci) -> Check:
    details = "floor concrete, ties on the web's bars, hoops into the support, and anchorage of the horizontal bars"
    return left_to_drawings("Boundary element details", OTHER_DETAILS.of(aci), details)


class BoundaryCheck:
    def __init__(
        self,
        aci: Aci,
        profile: Profile,
        wall: Wall,
        loads: Loads,
        seismic_names: Sequence[str],
        critical: CriticalSection,
        elsewhere: Elsewhere | None,
        depths: Mapping[str, Array],
    ) -> None:
        """`depths` holds c for each seismic combination, by the name of the end in compression."""
        self.aci, self.profile, self.wall, self.loads, self.seismic_names = aci, profile, wall, loads, seismic_names
        self.critical, self.elsewhere, self.depths = critical, elsewhere, depths
        self.in_hinge = elsewhere is None or bool(below(elsewhere.distance, critical.hinge_height))
        self.with_elements: frozenset[str] = frozenset()
        self.c = self.lbe_required = 0.0
        self._has_ties = self._has_plain_end = False
        self._drawing_items: dict[Check, None] = {}

    def _leave(self, requirement: Check) -> None:
        self._drawing_items[requirement] = None

    @property
    def kind(self) -> str:
        return "special" if self.with_elements else "ties" if self._has_ties else "none"

    def check(self, end: End) -> list[Check]:
        depths = self.depths[end.name]
        aci, worst = self.aci, int(np.argmax(depths))
        both_ends = len(self.profile.ends) == 1
        case = self.seismic_names[worst]
        note(f"At {'either end' if both_ends else 'the ' + end.name}, c is largest for {case}.")
        c = step("c", LENGTH, boundary.DISPLACEMENT_METHOD.of(aci), float(depths[worst]))
        self.c = max(self.c, c)
        names = frozenset(("start", "far end") if both_ends else (end.name,))
        if self._needs_element(end, names, c):
            self.with_elements |= names
            checks = self._element(end, c)
        else:
            checks = self._ties(end, c)
        depends_on_c = ("Boundary length", "Boundary width", "Width or drift capacity", "Tied length")
        checks = [check._replace(case=case) if check.name in depends_on_c else check for check in checks]
        return checks if both_ends else [check._replace(name=f"{check.name}, {end.name}") for check in checks]

    def _needs_element(self, end: End, names: frozenset[str], c: float) -> bool:
        aci, wall, loads = self.aci, self.wall, self.loads
        if self.critical.by_displacement:
            if self.elsewhere:
                return self.in_hinge and bool(names & self.critical.ends_with_elements)
            assert wall.du is not None
            return bool(boundary.needed_by_displacement(aci, c, self.profile.lw, wall.du, wall.hwcs))
        per_moment, per_minor_moment = self.profile.stress_per_moment(end)
        stresses = loads.Pu / self.profile.section.Ag + np.abs(loads.Mu) * per_moment
        if loads.Mu_minor is not None:
            stresses = stresses + np.abs(loads.Mu_minor) * per_minor_moment
        worst = int(np.argmax(stresses[loads.seismic]))
        note(f"The elastic edge stress, Pu/Ag + Mu y/Ig, is largest for {self.seismic_names[worst]}.")
        sigma = step("sigma", STRESS, boundary.STRESS_METHOD.of(aci), float(stresses[loads.seismic][worst]))
        return bool(boundary.needed_by_stress(aci, sigma, wall.fc, bool(names & wall.continuing)))

    def _method(self) -> Provision:
        return (boundary.DISPLACEMENT_METHOD if self.critical.by_displacement else boundary.STRESS_METHOD).of(self.aci)

    def _required_length(self, end: End, c: float, special: bool) -> float:
        lw = self.profile.lw
        required = min(float(boundary.element_length(self.aci, c, lw)), lw)
        if required > lw / 2 and self._other_end_matches(end, special):
            note("The zones at the two ends need do no more than meet.")
            required = lw / 2
        self.lbe_required = max(self.lbe_required, required)
        return required

    def _other_end_matches(self, end: End, special: bool) -> bool:
        """Whether the other end must be confined at least as well as this one."""
        other = next((other for other in self.profile.ends if other is not end), None)
        if other is None:
            return True
        with recording(None):
            has_element = self._needs_element(other, frozenset((other.name,)), float(self.depths[other.name].max()))
            return has_element or (not special and self._needs_ties(other))

    def _needs_ties(self, end: End) -> bool:
        rho = boundary_ratio(self.aci, self.profile, end, self.wall.lbe)
        return bool(confinement.ties_needed(self.aci, rho, self.wall.fy))

    def _hoops(self, end: End) -> confinement.Hoops | None:
        wall = self.wall
        if not (
            wall.lbe and wall.cover and wall.end_bar and wall.hoop and wall.s and wall.legs_across and wall.legs_along
        ):
            return None
        b = wall.b or end.least_width(wall.lbe)
        return confinement.Hoops(
            wall.lbe, b, wall.cover, wall.hoop, wall.s, wall.legs_across, wall.legs_along, wall.end_bar.db, wall.hx
        )

    def _missing(self) -> str:
        return ", ".join(name for name in _HOOP_INPUTS if getattr(self.wall, name) is None)

    def _element(self, end: End, c: float) -> list[Check]:
        aci, wall, lw = self.aci, self.wall, self.profile.lw
        lbe_min = self._required_length(end, c, special=True)
        checks = []
        if wall.lbe is not None:
            checks.append(check_at_least("Boundary length", LENGTH, boundary.LENGTH_RULE.of(aci), wall.lbe, lbe_min))
        b = wall.b or end.least_width(lbe_min)
        b_min = boundary.least_width(aci, wall.hu, c, lw, wall.hw)
        checks.append(check_at_least("Boundary width", LENGTH, boundary.WIDTH_RULE.of(aci), b, b_min))
        if self.critical.by_displacement:
            assert wall.du is not None
            b, Ve, Acv = wall.b or end.mean_width(c), self.critical.Ve, lw * self.profile.tw
            checks.append(boundary.width_or_drift_check(aci, b, c, lw, wall.du, wall.hwcs, Ve, wall.fc, Acv))
        self._leave(element_requirements(aci))
        hoops = self._hoops(end)
        if hoops is None:
            why = f"a special boundary element is required: give {self._missing()}"
            return [*checks, not_checked("Boundary hoops", confinement.HOOP_AREA.of(aci), why)]
        checks += confinement.hoop_checks(aci, hoops, wall.fc, wall.fy, wall.fyt, self.in_hinge)
        checks += self._hoop_shape(end, hoops, c) + self._flange(end, hoops.length, lbe_min)
        return checks + self._holding(end, hoops)

    def _hoop_shape(self, end: End, hoops: confinement.Hoops, c: float) -> list[Check]:
        aci, wall = self.aci, self.wall
        drift = None if wall.du is None else wall.du / wall.hwcs
        flanged = self.profile.has_wide_flange(end, c)
        waived = confinement.hoop_shape_is_waived(aci, hoops.b, self.profile.lw, c, drift, flanged)
        if wall.hoop_leg is not None or waived:
            return confinement.hoop_shape_checks(aci, hoops, wall.hoop_leg, wall.overlap, waived)
        self._leave(confinement.hoop_shape_requirement(aci))
        return []

    def _flange(self, end: End, lbe: float, lbe_min: float) -> list[Check]:
        aci, clause, flange = self.aci, FLANGES.of(self.aci), end.flange(self.profile.lw / 2)
        why = "the hoops were checked over the web's width only, and the flange or column must be confined too"
        if flange is None:  # though one may stand back from the end
            return [] if end.is_uniform(lbe_min) else [not_checked("Confinement of the flange", clause, why)]
        bf, tf = flange
        if at_most(bf, 2 * tf) and at_most(max(lbe, lbe_min), tf):
            return []  # a column that holds the whole element, whose hoops are already checked
        into_web = check_at_least("Extension into the web", LENGTH, clause, lbe, tf + aci.pick(12, 300))
        return [into_web, not_checked("Confinement of the flange", clause, why)]

    def _ties(self, end: End, c: float) -> list[Check]:
        aci, wall = self.aci, self.wall
        self._has_plain_end = True
        beyond = self.critical.by_displacement and not self.in_hinge
        why = (
            "beyond the hinge zone"
            if beyond
            else f"by the {'displacement' if self.critical.by_displacement else 'stress'} method"
        )
        checks = [not_required("Special boundary element", self._method(), why)]
        if not self._needs_ties(end):
            return [*checks, not_required("Boundary ties", confinement.TIES.of(aci), "the boundary steel ratio is low")]
        self._has_ties = True
        lbe_min, ties = self._required_length(end, c, special=False), self._hoops(end)
        if aci.edition == 2025 and end.flange(self.profile.lw / 2):
            corners = "ties go 12 in. (300 mm) into the web and the flange where they meet"
            self._leave(left_to_drawings("Ties at corners", confinement.TIES.of(aci), corners))
        if ties is None:
            return [
                *checks,
                not_checked("Boundary ties", confinement.TIES.of(aci), f"ties are required: give {self._missing()}"),
            ]
        checks.append(check_at_least("Tied length", LENGTH, confinement.TIES.of(aci), ties.length, lbe_min))
        return checks + confinement.tie_checks(aci, ties, wall.fy, self.in_hinge) + self._holding(end, ties)

    def _holding(self, end: End, hoops: confinement.Hoops) -> list[Check]:
        along, across, area = self.profile.bars_in_zone(end, hoops.length, hoops.b)
        # A lone bar at a station may stand for both curtains, so its area does not give its size.
        largest_db = max(hoops.db, math.sqrt(4 * area / math.pi)) if across > 1 else hoops.db
        return confinement.holding_checks(self.aci, hoops, largest_db, along, across)

    def drawing_requirements(self) -> list[Check]:
        aci, wall, items = self.aci, self.wall, list(self._drawing_items)
        Vu = float(np.abs(self.loads.Vu).max())
        V = Vu if aci.edition == 2019 else self.critical.Omega_v * self.critical.omega_v * Vu
        with recording(None):
            hooks = confinement.end_hooks_needed(aci, V, self.profile.lw * self.profile.tw, wall.fc, wall.lam)
        if self._has_plain_end and hooks:
            items.append(confinement.end_hooks_requirement(aci))
        return items + self._height_requirement()

    def _height_requirement(self) -> list[Check]:
        if self.elsewhere or not self.with_elements:
            return []
        name = "Height of the boundary element"
        if not self.critical.by_displacement:
            return [left_to_drawings(name, self._method(), "it goes on until the edge stress is below 0.15 f'c")]
        height = left_to_drawings(name, self._method(), "max(lw, Mu/4Vu) above and below the critical section")
        return [height._replace(kind=LENGTH, demand=self.critical.hinge_height)]
