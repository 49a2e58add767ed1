"""Finds a wall's critical sections, and what each decides in each direction."""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from corewall.core.aci import Aci
from corewall.core.errors import InputError
from corewall.core.maths import Array, Flags, Indices, above, at_least, below
from corewall.core.provision import assumption
from corewall.core.walls import boundary, strength
from corewall.core.walls.hinge import HingeBasis, HingeDemands, acting, hinge_of
from corewall.core.walls.storey.check import Bent
from corewall.core.walls.storey.flexure import Face
from corewall.core.walls.storey.leg_shear import EACH_DIRECTION, amplified, design_shear
from corewall.core.walls.storey.model import Forces, Storey, WallRules
from corewall.core.walls.wall import CriticalSection
from corewall.core.working import heading, note, recording

LARGEST_MOMENT = assumption(
    "Unless one is marked, the critical section is the bottom of the storey with the largest seismic moment"
)
YIELDS_FIRST = assumption(
    "A storey above the critical one, or below it if none is marked, is a further critical section if its seismic "
    "Mu/(phi Mn) is over 1.1 times the critical storey's, unless a storey between them is a tenth more used still and "
    "the wall is not a tenth shorter than at the last such section. Every storey then takes the largest amplification, "
    "and boundary elements go by the stress method"
)
BARELY_LOADED = assumption(
    "A direction whose moment and shear are both under a twentieth of the other's, for its strength, takes the other's "
    "amplification and a hinge zone of its own length"
)

AMPLIFICATION = "Amplification of shear, from the critical section"  # the heading of its working

_SOONER = 1.1
_IDLE = 0.05


class Hinged(NamedTuple):
    """One direction of one critical section."""

    critical: CriticalSection
    hwcs: float
    senses_with_elements: frozenset[int]
    Mpr_case: str


def seismic_moment(storey: Storey, *, at_bottom: bool = True) -> float:
    forces = storey.forces
    rows = forces.seismic & forces.at_bottom if at_bottom else forces.seismic
    return float(np.linalg.norm(storey.moments[storey.section.directions], axis=0)[rows].max(initial=0.0))


def largest_moment(upward: Sequence[Storey]) -> int:
    """A tie goes to the lowest."""
    moments = [seismic_moment(storey) for storey in upward]
    return next(index for index, moment in enumerate(moments) if at_least(moment, max(moments)))


def yielding_first(storeys: Sequence[Bent]) -> list[int]:
    """Positions in a list that starts with the critical storey and runs away from it."""
    ratios, found = [one.flexure.seismic_ratio for one in storeys], list[int]()
    for index, ratio in enumerate(ratios):
        if above(ratio, _SOONER * ratios[0]):
            is_shielded = below(_SOONER * ratio, max(ratios[:index]))
            if not is_shielded or _is_shorter(storeys[index], storeys[found[-1]]):
                found.append(index)
    return found


def _is_shorter(one: Bent, other: Bent) -> bool:
    own, its = one.storey.section, other.storey.section
    return any(below(_SOONER * own.lw(axis), its.lw(axis)) for axis in own.directions if axis in its.directions)


def hinges_of(
    aci: Aci, bent: Bent, rules: WallRules, storeys: float | None, elsewhere: bool = False
) -> dict[int, Hinged]:
    """By axis, with the bottom of this storey as a critical section. `elsewhere` tells the reader of another
    storey's working whose forces these are."""
    storey, section = bent.storey, bent.storey.section
    rows = np.flatnonzero(storey.forces.seismic & storey.forces.at_bottom)
    if not len(rows):
        raise InputError("no seismic combination has forces at the bottom of the critical storey")
    idle, found = _idle_direction(bent, rows), dict[int, Hinged]()
    for axis in sorted(section.directions, key=lambda axis: axis == idle):
        lw, hwcs, du = section.lw(axis), storey.height_above, rules.du[axis]
        along = f", along {'xy'[axis]}" if len(section.directions) > 1 else ""
        heading(AMPLIFICATION + along)
        theirs = f"The forces and bars under this heading{along and along + ','} are those of the critical storey."
        note(theirs, LARGEST_MOMENT, when=elsewhere)
        if axis == idle:
            note(f"The wall is barely loaded along {'xy'[axis]}.", BARELY_LOADED)
            by_displacement = du is not None and bool(at_least(hwcs / lw, 2.0))
            other, case = found[1 - axis].critical, ""
            critical = other._replace(lw=lw, by_displacement=by_displacement, hinge_height=lw, end_steel_height=lw)
        else:
            if len(section.directions) > 1:
                note("Each direction has its own amplification.", EACH_DIRECTION)
            basis = HingeBasis(lw, hwcs, storeys, rules.hn, du, rules.options, rules.Omega_v)
            critical, _, case = hinge_of(aci, basis, _demands(aci, bent, axis, rows, rules.all_combinations))
        Ve = design_shear(storey, axis, amplified(aci, storey, axis, critical))
        critical = critical._replace(Ve=float(Ve.max()))
        with recording(None):
            senses = frozenset(
                face.sense
                for face in bent.flexure.faces
                if face.axis == axis and critical.by_displacement and du is not None
                if boundary.needed_by_displacement(aci, face.c, lw, du, hwcs)
            )
        found[axis] = Hinged(critical, hwcs, senses, case)
    return found


def _idle_direction(bent: Bent, rows: Indices) -> int | None:
    """Mpr/Mu and Mu/Vu mean nothing where the forces are only the analysis's noise."""
    storey, section = bent.storey, bent.storey.section
    if len(section.directions) == 1:
        return None
    Mn = [max(face.Mn for face in bent.flexure.faces if face.axis == axis) for axis in (0, 1)]
    Acv = [section.web_area(axis) for axis in (0, 1)]
    bending = np.abs(storey.moments[:, rows]).max(axis=1) / np.maximum(Mn, 1.0)
    sheared = np.abs(storey.shears[:2, rows]).max(axis=1) / Acv
    idle = [axis for axis in (0, 1) if all(use[axis] <= _IDLE * use[1 - axis] for use in (bending, sheared))]
    return idle[0] if len(idle) == 1 else None


def _demands(aci: Aci, bent: Bent, axis: int, rows: Indices, all_combinations: bool) -> HingeDemands:
    storey, (fc, fy, _, _) = bent.storey, bent.storey.materials
    moment, Vu = storey.moments[axis], np.abs(storey.shears[axis])
    if not all_combinations:
        Mu = np.abs(moment[rows])
        by_moment = acting(Mu, np.zeros(len(rows)))
        rows = rows[np.where(_goes_with_its_shear(storey.forces, rows, Mu), acting(Mu, Vu[rows]), by_moment)]
    Mpr, Mn = np.zeros(len(rows)), np.zeros(len(rows))
    for face in (face for face in bent.flexure.faces if face.axis == axis):
        possible = ~storey.signed[rows] | (face.sense * moment[rows] >= 0)
        with recording(None):
            probable = strength.probable_strength(aci, face.section, face.P[rows], fc, fy, face.angle).M
        Mpr, Mn = np.maximum(Mpr, possible * probable), np.maximum(Mn, possible * face.Mn)
    names = [storey.forces.names[row] for row in rows]
    shows = partial(_show_Mpr, aci, bent, axis, rows, Mpr), partial(_show_Mn, aci, bent, axis, rows, Mn)
    return HingeDemands(names, storey.forces.Pu[rows], Vu[rows], np.abs(moment[rows]), Mpr, Mn, *shows)


def _goes_with_its_shear(forces: Forces, rows: Indices, Mu: Array) -> Flags:
    """Every corner of an envelope is given the largest shear, which belongs with those of its largest moment."""
    together = forces.concurrent[rows]
    if together.all() or not forces.cases:
        return together
    _, case = np.unique([forces.cases[row] for row in rows], return_inverse=True)
    largest = np.zeros(len(rows))
    np.maximum.at(largest, case, Mu)
    return np.asarray(together | at_least(Mu, largest[case]))


def _faces_by_sense(bent: Bent, axis: int, row: int) -> list[Face]:
    """First the one that this set of forces compresses."""
    moment = bent.storey.moments[axis][row]
    return sorted((face for face in bent.flexure.faces if face.axis == axis), key=lambda face: -face.sense * moment)


def _show_Mpr(aci: Aci, bent: Bent, axis: int, rows: Indices, found: Array, at: int) -> None:
    """For the sense of bending that gave it."""
    fc, fy, _, _ = bent.storey.materials
    for face in _faces_by_sense(bent, axis, rows[at]):
        given = aci, face.section, float(face.P[rows[at]]), fc, fy, face.angle
        with recording(None):
            is_the_one = np.isclose(strength.probable_strength(*given).M, found[at])
        if is_the_one:
            strength.show_moment(*given, probable=True)
            return


def _show_Mn(aci: Aci, bent: Bent, axis: int, rows: Indices, found: Array, at: int) -> None:
    storey, (fc, fy, _, _) = bent.storey, bent.storey.materials
    face = min(_faces_by_sense(bent, axis, rows[at]), key=lambda face: abs(face.Mn - found[at]))
    row = int(face.bending.state(face.depths).M.argmax())
    note(f"Mn toward {face.name}, at fy, is largest under the axial force of {storey.seismic_names[row]}.")
    Pu = float(face.P[storey.forces.seismic][row])
    strength.show_moment(aci, face.section, Pu, fc, fy, face.angle, probable=False)
