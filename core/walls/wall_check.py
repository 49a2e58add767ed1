"""The whole-wall check: flexure, amplified shear, distributed steel and boundaries, for every load combination."""

from typing import NamedTuple

import numpy as np

from corewall.core.aci import Aci, AciClause
from corewall.core.checks import Check, check_at_least, check_at_most, left_to_drawings, not_checked, not_required
from corewall.core.detailing import material_checks
from corewall.core.errors import InputError, require
from corewall.core.flexure import STRAIN_COMPATIBILITY
from corewall.core.maths import Array, Num, above, at_least, at_most
from corewall.core.provision import assumption
from corewall.core.units import FORCE, LENGTH, MOMENT, RATIO
from corewall.core.walls import amplification, boundary, layout, piers, shear, strength
from corewall.core.walls.biaxial import BIAXIAL, biaxial_strength
from corewall.core.walls.boundary_check import BoundaryCheck
from corewall.core.walls.profile import Profile
from corewall.core.walls.wall import CriticalSection, Elsewhere, Loads, Wall, WallResult
from corewall.core.working import note, recording, step

SPLICES = AciClause("18.10.2.3", "Cut-offs, splices and development of vertical bars")
WORST_COMBINATION = assumption(
    "Mpr/Mu, Mn/Mu and Mu/Vu are the largest over the seismic combinations, in either direction"
)
OUT_OF_PLANE = assumption("A wall is checked in its own plane, unless a minor-axis moment is given")

_NO_MOMENT = 1e-6  # of Mpr: keeps Mpr/Mu finite for a combination with no moment


class _Shear(NamedTuple):
    checks: list[Check]
    Ve: Array
    phi: float


def check_wall(aci: Aci, profile: Profile, wall: Wall, loads: Loads, elsewhere: Elsewhere | None = None) -> WallResult:
    """The section is the critical one unless `elsewhere` says where it is."""
    return _WallCheck(aci, profile, wall, loads, elsewhere).run()


class _WallCheck:
    def __init__(self, aci: Aci, profile: Profile, wall: Wall, loads: Loads, elsewhere: Elsewhere | None) -> None:
        if not loads.seismic.any():
            raise InputError("no load combination is marked as seismic, so a special wall cannot be checked")
        require(
            at_most(wall.hwcs, wall.hw),
            "hwcs = {hwcs:length} is more than hw = {hw:length}",
            hwcs=wall.hwcs,
            hw=wall.hw,
        )
        self.aci, self.section, self.wall, self.loads, self.elsewhere = aci, profile.section, wall, loads, elsewhere
        self.profile = profile
        self.lw, self.Acv = self.profile.lw, self.profile.lw * self.profile.tw
        self.Mu, self.Vu = np.abs(loads.Mu), np.abs(loads.Vu)
        self.seismic_names = [name for name, seismic in zip(loads.names, loads.seismic, strict=True) if seismic]
        self.Mpr: float | None = None
        self.Mpr_case = ""

    def run(self) -> WallResult:
        aci, wall = self.aci, self.wall
        checks = material_checks(aci, wall.fc, wall.fy, wall.fyt, wall.lam) + self._flexure()
        with recording(None):
            limits = strength.nominal_axial_limits(aci, self.section, wall.fc, wall.fy)
            # An axial force beyond capacity has already failed; holding it at the limit lets the rest be checked.
            P = np.clip(self.loads.Pu[self.loads.seismic], 0.999 * limits[0], 0.999 * limits[1])
            at_Mn = {
                e.name: strength.nominal_strength(aci, self.section, P, wall.fc, wall.fy, e.angle)
                for e in self.profile.ends
            }
        critical = self.elsewhere.critical if self.elsewhere else self._as_critical_section(P, at_Mn)
        shear_result = self._shear(critical)
        checks += shear_result.checks + self._distributed_steel() + self._end_steel(critical)
        Ve = float(shear_result.Ve.max())
        if not self.elsewhere:
            critical = critical._replace(Ve=Ve)
        depths = {name: np.asarray(result.c) for name, result in at_Mn.items()}
        ends = BoundaryCheck(aci, self.profile, wall, self.loads, self.seismic_names, critical, self.elsewhere, depths)
        for end in self.profile.ends:
            checks += ends.check(end)
        if not self.elsewhere:
            critical = critical._replace(ends_with_elements=ends.with_elements)
        checks += self._effective_flange() + self._pier_rules()
        return WallResult(
            checks, ends.drawing_requirements() + self._drawing_requirements(critical), critical, Ve,
            shear_result.phi, self.Mpr, self.Mpr_case, ends.c, ends.kind, ends.with_elements,
            ends.lbe_required,
        )  # fmt: skip

    def _flexure(self) -> list[Check]:
        aci, wall, Pu, names = self.aci, self.wall, self.loads.Pu, self.loads.names
        tension, compression = strength.design_axial_limits(aci, self.section, wall.fc, wall.fy)
        axial = strength.AXIAL_STRENGTH.of(aci)
        Pu_compression, Pu_tension = np.maximum(Pu, 0), np.maximum(-Pu, 0)
        checks = [check_at_most("Axial compression", FORCE, axial, Pu_compression, compression, names)]
        if Pu_tension.any():
            checks.append(check_at_most("Axial tension", FORCE, axial, Pu_tension, -tension, names))
        carried = at_least(Pu, tension) & at_most(Pu, compression)
        Pu = np.clip(Pu, tension, compression)
        minor = self.loads.Mu_minor
        if (minor is not None and minor.any()) or not self.profile.is_symmetric_about_web:
            # At the very limit the contour shrinks to a point, and the search round it is slow.
            return [*checks, self._biaxial_flexure(np.where(carried, Pu, 0.0), np.asarray(carried))]
        clause = STRAIN_COMPATIBILITY.of(aci)
        for end in self.profile.ends:
            phi_Mn = np.where(
                carried, strength.design_strength(aci, self.section, Pu, wall.fc, wall.fy, end.angle), 0.0
            )
            name = "Flexure" if len(self.profile.ends) == 1 else f"Flexure, {end.name} compressed"
            checks.append(check_at_most(name, MOMENT, clause, self.Mu, phi_Mn, names))
        return checks

    def _biaxial_flexure(self, Pu: Array, carried: np.ndarray) -> Check:
        note("The neutral axis is free to turn, and each moment is tried with both signs.", BIAXIAL)
        minor = np.zeros(len(Pu)) if self.loads.Mu_minor is None else self.loads.Mu_minor
        signs = [(1, 1), (-1, 1), (1, -1), (-1, -1)] if minor.any() else [(1, 1), (-1, 1)]
        Muy, Mux = (np.concatenate([sign[i] * M for sign in signs]) for i, M in enumerate((self.Mu, minor)))
        found = biaxial_strength(self.aci, self.section, np.tile(Pu, len(signs)), Mux, Muy, self.wall.fc, self.wall.fy)
        phi_Mn = np.where(carried, found.phi_Mn.reshape(len(signs), -1).min(axis=0), 0.0)
        # With no strength at all, even a combination with no moment must fail.
        Mu = np.where(phi_Mn > 0, np.hypot(self.Mu, minor), np.maximum(np.hypot(self.Mu, minor), 1.0))
        return check_at_most("Flexure, biaxial", MOMENT, BIAXIAL, Mu, phi_Mn, self.loads.names)

    def _as_critical_section(self, P: Array, at_Mn: dict[str, strength.Strength]) -> CriticalSection:
        aci, wall, lw = self.aci, self.wall, self.lw
        seismic, at_section = self.loads.seismic, self.loads.at_section
        here = np.flatnonzero(seismic[seismic] if at_section is None else at_section[seismic])
        if not len(here):
            raise InputError("no seismic combination has forces at the bottom of the critical storey")
        P, Mu_all, Vu = P[here], self.Mu[seismic][here], self.Vu[seismic][here]
        with recording(None):
            both = [
                strength.probable_strength(aci, self.section, P, wall.fc, wall.fy, e.angle).M for e in self.profile.ends
            ]
        Mpr_all = np.array(both).max(axis=0)
        Mu_all = np.maximum(Mu_all, _NO_MOMENT * np.abs(Mpr_all).max())
        worst = int(np.argmax(Mpr_all / Mu_all))
        self.Mpr, self.Mpr_case = float(Mpr_all[worst]), self.seismic_names[here[worst]]
        note(f"Mpr/Mu is largest for {self.Mpr_case}.", WORST_COMBINATION)
        step("Pu", FORCE, WORST_COMBINATION, float(P[worst]))
        Mpr = step("Mpr", MOMENT, strength.PROBABLE_STRENGTH.of(aci), self.Mpr)
        ratio = amplification.moment_ratio(aci, Mpr, float(Mu_all[worst]))
        Omega_v, omega_v = amplification.amplification_factors(
            aci, ratio, wall.storeys, wall.hwcs, lw, wall.hn, wall.options
        )
        if wall.Omega_v is not None:
            Omega_v = self._stated_overstrength(wall.Omega_v)
        Mn = max(float(np.max(result.M)) for result in at_Mn.values())
        Mn_over_Mu = float((Vu * Mn / Mu_all).max() / Vu.max()) if Vu.any() else 1.0
        # No zone can be taller than the wall, however small a combination's shear.
        Mu_over_Vu = float(np.minimum(Mu_all / np.maximum(Vu, 1e-9), 4 * wall.hwcs).max())
        by_displacement = wall.du is not None and bool(at_least(wall.hwcs / lw, 2.0))
        return CriticalSection(
            lw, float(Omega_v), float(omega_v), Mn_over_Mu, by_displacement, frozenset(),
            float(boundary.element_height(aci, lw, Mu_over_Vu)), float(shear.end_steel_height(aci, lw, Mu_over_Vu)),
        )  # fmt: skip

    def _stated_overstrength(self, Omega_v: float) -> Num:
        """The user's own Mpr/Mu, under the same floor as ours."""
        wall = self.wall
        if self.aci.edition == 2025 and wall.options.method == "Omega_o":
            raise InputError('Omega_v cannot be stated together with the method "Omega_o"')
        note("Omega_v is taken from the value stated, not from the combinations.")
        options = wall.options if self.aci.edition == 2019 else amplification.Options(method="Mpr/Mu")
        return amplification.overstrength_factor(self.aci, Omega_v, wall.hwcs, self.lw, options)

    def _shear(self, critical: CriticalSection) -> _Shear:
        aci, wall, loads, profile = self.aci, self.wall, self.loads, self.profile
        gravity = 0.0 if loads.Vu_gravity is None else loads.Vu_gravity
        amplified = amplification.amplified_shear(aci, loads.Vu, critical.Omega_v, critical.omega_v, gravity)
        Ve = np.where(loads.seismic, amplified, self.Vu)
        self._refuse_a_flange_that_is_not_there()
        web = shear.Web.of(
            aci, self.lw, profile.tw, wall.hw, wall.fc, wall.lam, loads.Pu, None, wall.bcf, wall.tcf, self.section.Ag
        )
        Vn = web.strength(self._rho_t(), wall.fyt)
        V_at_Mn = step("V at Mn", FORCE, WORST_COMBINATION, critical.Mn_over_Mu * float(self.Vu[loads.seismic].max()))
        exempt = shear.is_exempt(aci, critical.by_displacement, critical.Omega_v, wall.options.method == "Omega_o")
        phi, reason = shear.shear_phi(aci, float(np.min(Vn)), V_at_Mn, exempt)
        check = check_at_most("Shear", FORCE, shear.STRENGTH.of(aci), Ve, phi * Vn, loads.names)
        capped = check.capacity is not None and at_least(check.capacity, phi * web.Vn_max)
        governing = f"{'the cap on Vn; ' if capped else ''}phi = {phi:.2f}: {reason}"
        Vn_share = shear.share_of_group_cap(aci, self.lw, profile.tw, wall.fc, wall.bcf, wall.tcf)
        checks = [check._replace(governing=governing), shear.group_cap_check(aci, Ve, phi, Vn_share, loads.names)]
        return _Shear(checks, Ve, float(phi))

    def _refuse_a_flange_that_is_not_there(self) -> None:
        bcf, tcf, profile = self.wall.bcf, self.wall.tcf, self.profile
        if self.aci.edition == 2025 and bcf and tcf:
            require(
                at_most((profile.tw + bcf) * tcf, min(end.area(tcf) for end in profile.ends)),
                "bcf = {bcf:length} and tcf = {tcf:length} are more than the section has at its lesser end. Both "
                "directions are checked, so leave them blank unless both ends have a flange or column",
                bcf=bcf,
                tcf=tcf,
            )

    def _rho_t(self) -> float:
        wall, tw = self.wall, self.profile.tw / self.profile.webs
        Ab, s = wall.horizontal_bar.Ab, wall.horizontal_spacing
        return step("rho_t", RATIO, shear.STRENGTH.of(self.aci), wall.curtains * Ab / (tw * s))

    def _distributed_steel(self) -> list[Check]:
        aci, wall, Acv = self.aci, self.wall, self.Acv
        clause, Vu, hw_lw = shear.DISTRIBUTED_STEEL.of(aci), float(self.Vu.max()), wall.hw / self.lw
        rho_t = self._rho_t()
        rho_t_min = shear.least_horizontal_ratio(aci, Vu, Acv, wall.fc, wall.lam, wall.horizontal_bar.db, wall.fyt)
        checks = [
            check_at_least("Horizontal steel ratio", RATIO, shear.horizontal_clause(aci, rho_t_min), rho_t, rho_t_min)
        ]
        rho_l_min = shear.least_vertical_ratio(aci, hw_lw, rho_t)
        vertical_clause = shear.vertical_clause(aci, rho_l_min)
        checks.append(check_at_least("Vertical steel ratio", RATIO, vertical_clause, self.profile.rho_l, rho_l_min))
        s_max = shear.greatest_spacing(aci)
        checks.append(check_at_most("Horizontal bar spacing", LENGTH, clause, wall.horizontal_spacing, s_max))
        checks.append(check_at_most("Vertical bar spacing", LENGTH, clause, self.profile.widest_bar_gap, s_max))
        required = shear.curtains_required(aci, Vu, Acv, wall.fc, wall.lam, hw_lw)
        return [*checks, check_at_least("Curtains", RATIO, shear.CURTAINS.of(aci), wall.curtains, required)]

    def _end_steel(self, critical: CriticalSection) -> list[Check]:
        aci, wall, clause = self.aci, self.wall, shear.END_STEEL.of(self.aci)
        if not at_least(wall.hw / critical.lw, 2.0):
            return [not_required("End steel ratio", clause, "hw/lw is below 2")]
        if self.elsewhere and at_least(self.elsewhere.distance, critical.end_steel_height):
            return [not_required("End steel ratio", clause, "beyond max(lw, Mu/3Vu) from the critical section")]
        rho_min = shear.least_end_ratio(aci, wall.fc, wall.fy)
        rho_end = min(map(self.profile.end_ratio, self.profile.ends))
        return [check_at_least("End steel ratio", RATIO, clause, rho_end, rho_min)]

    def _effective_flange(self) -> list[Check]:
        overhang, name, clause = self.profile.overhang, "Effective flange", layout.EFFECTIVE_FLANGE.of(self.aci)
        if self.elsewhere or overhang < 1e-6 * self.lw:
            return []
        if above(overhang, 0.25 * self.wall.hwcs):
            return [not_checked(name, clause, "a flange overhangs more than hwcs/4: give only its effective width")]
        return [check_at_most(name, LENGTH, clause, overhang, 0.25 * self.wall.hwcs)]

    def _pier_rules(self) -> list[Check]:
        with recording(None):
            kind = piers.segment_type(self.aci, self.wall.hu, self.lw, self.profile.tw / self.profile.webs)
        if kind == "wall":
            return []
        why = "by hu/lw and lw/tw this segment is a wall pier: check it with WALL_PIER_CHECK"
        return [not_checked("Wall pier rules", piers.PIER_RULES.of(self.aci), why)]

    def _drawing_requirements(self, critical: CriticalSection) -> list[Check]:
        items = [
            ("Splices and cut-offs", SPLICES.of(self.aci), "laps, cut-offs and development are not among the inputs")
        ]
        if self.loads.Mu_minor is None or not self.loads.Mu_minor.any():
            items.append(("Out-of-plane strength", OUT_OF_PLANE, "only in-plane forces were checked"))
        else:
            items.append(("Shear across the wall", OUT_OF_PLANE, "only the shear along the web was checked"))
        if not self.profile.start.is_uniform(self.lw):
            flanges = (
                "they are taken as fully effective, and their own shear, distributed steel and tips are not checked"
            )
            items.append(("Flanges or columns", OUT_OF_PLANE, flanges))
        requirements = [left_to_drawings(*item) for item in items]
        if not self.elsewhere and at_least(self.wall.hw / self.lw, 2.0):
            extent = "max(lw, Mu/3Vu) above and below the critical section, with at most half stopped at one level"
            height = left_to_drawings("Height of the end steel", shear.END_STEEL.of(self.aci), extent)
            requirements.append(height._replace(kind=LENGTH, demand=critical.end_steel_height))
        return requirements
