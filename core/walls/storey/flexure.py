"""Axial force and flexure of one storey, and the neutral-axis depth at each of its faces."""

from typing import NamedTuple

import numpy as np

from corewall.core.aci import Aci
from corewall.core.checks import LARGEST_RATIO, Check, check_at_most
from corewall.core.flexure import STRAIN_COMPATIBILITY
from corewall.core.maths import Array, Indices, sqrt
from corewall.core.provision import assumption
from corewall.core.units import AREA, FORCE, LENGTH, MOMENT
from corewall.core.walls import strength
from corewall.core.walls.bending import Bending, bending_of
from corewall.core.walls.biaxial import BIAXIAL, show_biaxial_working, worst_biaxial
from corewall.core.walls.layout import EFFECTIVE_FLANGE
from corewall.core.walls.polygons import PolygonSection
from corewall.core.walls.section import CrossSection
from corewall.core.walls.section_checks import Axial, axial_checks, moment_ratios, within_nominal_strength
from corewall.core.walls.storey.model import SIGNS, Storey
from corewall.core.working import RECORDER, heading, note, recording, step

EFFECTIVE_SECTION = assumption(
    "Where a flange is not all effective, that direction is also checked without the rest of it, with the neutral axis "
    "held square, under all the compression and the effective bars' share of any tension. That section gives c and Mpr"
)

AXES = ("x", "y")


class Face(NamedTuple):
    """The side that one sense of bending along one axis compresses."""

    axis: int
    sense: int
    section: PolygonSection  # what is effective for that axis
    P: Array  # on that section, for each set of forces
    c: float  # the largest over the seismic combinations
    c_case: str
    bending: Bending
    depths: Array  # for each seismic combination

    @property
    def Mn(self) -> float:
        """The largest over the seismic combinations. Only a critical section needs it."""
        return float(self.bending.state(self.depths).M.max())

    @property
    def angle(self) -> float:
        return 90.0 * self.axis + (0.0 if self.sense > 0 else 180.0)

    @property
    def name(self) -> str:
        return f"{'+' if self.sense > 0 else '-'}{AXES[self.axis]}"


class Demand(NamedTuple):
    """One set of forces against the strength in its direction."""

    ratio: float
    row: int
    Pu: float
    Muy: float  # compresses the +x side
    Mux: float  # compresses the +y side
    phi_Mn: float
    angle: float
    free: bool  # the neutral axis was free to turn


class Flexure(NamedTuple):
    checks: list[Check]
    ratio: float
    seismic_ratio: float
    governing: Demand  # on the whole section
    faces: list[Face]


def check_flexure(aci: Aci, storey: Storey) -> Flexure:
    forces, (fc, fy, _, _), whole = storey.forces, storey.materials, storey.section.section
    heading("Axial force and flexure")
    axial = axial_checks(aci, whole, forces.Pu, fc, fy, forces.names)
    with recording(None):
        faces = [face for axis in storey.section.directions for face in _faces(aci, storey, axis)]
        governing = _worst_on_whole(aci, storey, axial, np.arange(len(forces.Pu)))
        seismic = np.flatnonzero(forces.seismic)
        in_quake = governing if forces.seismic[governing.row] else _worst_on_whole(aci, storey, axial, seismic)
    name = "Flexure, biaxial" if governing.free else "Flexure"
    checks, seismic_ratio = [_as_check(aci, storey, whole, name, governing)], in_quake.ratio
    for axis in storey.section.directions:
        cut = [face for face in faces if face.axis == axis and face.section is not whole]
        if cut:
            with recording(None):
                found = [pair for face in cut if (pair := _worst_on_effective(aci, storey, face))]
            heading(f"Flexure on the effective width, along {AXES[axis]}")
            note("Part of a flange is beyond the effective width, and is left out of the section.", EFFECTIVE_SECTION)
            step("overhang", LENGTH, EFFECTIVE_FLANGE.of(aci), 0.25 * storey.height_above)
            step("Ag", AREA, EFFECTIVE_SECTION, float(cut[0].section.Ag))
            step("Ast", AREA, EFFECTIVE_SECTION, float(cut[0].section.Ast))
            worst = max((demand for demand, _ in found), key=lambda demand: demand.ratio)
            checks.append(_as_check(aci, storey, cut[0].section, f"Flexure, effective width along {AXES[axis]}", worst))
            seismic_ratio = max(seismic_ratio, *(ratio for _, ratio in found))
    ratio = max(check.ratio or 0.0 for check in checks)
    return Flexure([*axial.checks, *checks], ratio, seismic_ratio, governing, faces)


def _faces(aci: Aci, storey: Storey, axis: int) -> list[Face]:
    forces, (fc, fy, _, _), whole = storey.forces, storey.materials, storey.section.section
    section = storey.section.effective(axis, storey.overhang)
    Pu = forces.Pu if section is whole else np.where(forces.Pu < 0, forces.Pu * section.Ast / whole.Ast, forces.Pu)
    P = within_nominal_strength(aci, section, Pu, fc, fy)
    faces: list[Face] = []
    for sense, angle in ((1, 90.0 * axis), (-1, 90.0 * axis + 180)):
        if faces and section.is_symmetric(axis):
            return [faces[0], faces[0]._replace(sense=sense)]
        bending = bending_of(aci, section, float(fc), float(fy), angle)
        depths = bending.depth_at_nominal_force(P[forces.seismic])
        deepest = int(depths.argmax())
        case = storey.seismic_names[deepest]
        faces.append(Face(axis, sense, section, P, float(depths[deepest]), case, bending, depths))
    return faces


def _worst_on_whole(aci: Aci, storey: Storey, axial: Axial, rows: Indices) -> Demand:
    section, (fc, fy, _, _), (Muy, Mux) = storey.section.section, storey.materials, storey.moments
    if len(beyond := rows[~axial.carried[rows]]):
        row = int(beyond[np.argmax(np.abs(storey.forces.Pu[beyond]))])
        return Demand(LARGEST_RATIO, row, axial.Pu[row], Muy[row], Mux[row], 0.0, 0.0, False)
    found = []
    if len(storey.section.directions) == 1 and section.is_symmetric(0) and section.is_symmetric(1):
        axis = storey.section.directions[0]
        major, minor = np.abs(storey.moments[axis]), np.abs(storey.moments[1 - axis])
        in_plane = minor[rows] <= 1e-7 * major[rows]
        held, rows = rows[in_plane], rows[~in_plane]
        if len(held):
            phi_Mn = np.asarray(strength.design_strength(aci, section, axial.Pu[held], fc, fy, 90.0 * axis))
            ratios = moment_ratios(major[held], phi_Mn)
            at = int(ratios.argmax())
            row = int(held[at])
            along_x, along_y = (0.0, major[row]) if axis else (major[row], 0.0)
            found.append(Demand(ratios[at], row, axial.Pu[row], along_x, along_y, phi_Mn[at], 90.0 * axis, False))
    if len(rows):
        found.append(_worst_with_free_axis(aci, storey, axial.Pu, rows))
    return max(found, key=lambda demand: demand.ratio)


def _worst_with_free_axis(aci: Aci, storey: Storey, Pu: Array, rows: Indices) -> Demand:
    forces, section, (fc, fy, _, _) = storey.forces, storey.section.section, storey.materials
    signed = storey.signed[rows]
    M3, M2 = (np.where(signed, M[rows], np.abs(M[rows])) for M in (forces.M3, forces.M2))
    tried = np.array([rows, M3, M2])
    for component in (1, 2):
        if storey.section.turn or not section.is_symmetric(component - 1):
            flipped = tried[:, ~storey.signed[tried[0].astype(int)] & (tried[component] != 0)]
            flipped[component] *= -1
            tried = np.hstack([tried, flipped])
    tried = tried[:, np.argsort(tried[0], kind="stable")]  # a tie goes to the first combination
    rows, (Muy, Mux) = tried[0].astype(int), storey.section.rotation @ tried[1:]
    at, phi_Mn, angle = worst_biaxial(aci, section, Pu[rows], Mux, Muy, fc, fy)
    ratio = float(moment_ratios(np.hypot(Mux, Muy)[[at]], np.array([phi_Mn]))[0])
    return Demand(ratio, int(rows[at]), Pu[rows[at]], Muy[at], Mux[at], phi_Mn, angle, True)


def _worst_on_effective(aci: Aci, storey: Storey, face: Face) -> tuple[Demand, float] | None:
    """The worst of the forces that compress this face, and the worst ratio among the seismic ones."""
    fc, fy, _, _ = storey.materials
    moment = storey.moments[face.axis]
    Mu = np.where(storey.signed, face.sense * moment, np.abs(moment))
    rows = np.flatnonzero(Mu >= 0)
    if not len(rows):
        return None
    tension, compression = strength.design_axial_limits(aci, face.section, fc, fy)
    Pu = np.clip(face.P[rows], tension, compression)
    phi_Mn = np.asarray(strength.design_strength(aci, face.section, Pu, fc, fy, face.angle))
    ratios = moment_ratios(Mu[rows], phi_Mn)
    at = int(ratios.argmax())
    signed_moment = face.sense * Mu[rows[at]]
    Muy, Mux = (0.0, signed_moment) if face.axis else (signed_moment, 0.0)
    worst = Demand(ratios[at], int(rows[at]), Pu[at], Muy, Mux, max(phi_Mn[at], 0.0), face.angle, False)
    return worst, float(ratios[storey.forces.seismic[rows]].max(initial=0.0))


def _as_check(aci: Aci, storey: Storey, section: CrossSection, name: str, demand: Demand) -> Check:
    phi_Mn, clause = float(demand.phi_Mn), BIAXIAL if demand.free else STRAIN_COMPATIBILITY.of(aci)
    Mu = float(np.hypot(demand.Mux, demand.Muy))
    if RECORDER.get() is not None and phi_Mn > 0:
        _show_strength(aci, storey, section, demand)
    check = check_at_most(name, MOMENT, clause, Mu if phi_Mn > 0 else max(Mu, 1.0), phi_Mn)
    signs = "signs as given" if storey.signed[demand.row] else "every sign tried"
    return check._replace(case=storey.forces.names[demand.row], governing=signs)


def _show_strength(aci: Aci, storey: Storey, section: CrossSection, demand: Demand) -> None:
    fc, fy, _, _ = storey.materials
    used = "with their signs" if storey.signed[demand.row] else "with each sign of each moment"
    note(f"The forces of {storey.forces.names[demand.row]} govern, {used}.", SIGNS)
    Pu = step("Pu", FORCE, SIGNS, float(demand.Pu))
    if not demand.free:
        strength.design_strength(aci, section, Pu, fc, fy, demand.angle)
        return
    Mux, Muy = step("Mux", MOMENT, SIGNS, float(demand.Mux)), step("Muy", MOMENT, SIGNS, float(demand.Muy))
    step("Mu", MOMENT, BIAXIAL, sqrt(Mux**2 + Muy**2))
    show_biaxial_working(aci, section, Pu, fc, fy, float(demand.angle), float(demand.phi_Mn))
