"""Strength of a wall section under axial force and moment."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from corewall.core.aci import Aci, AciClause
from corewall.core.errors import require
from corewall.core.flexure import (
    ECU,
    PHI_COMPRESSION,
    PHI_TENSION,
    PROBABLE,
    STRAIN_COMPATIBILITY,
    phi_with_axial_force,
)
from corewall.core.maths import Array, Num, at_least, at_most, minimum
from corewall.core.provision import SECONDARY, assumption
from corewall.core.units import FORCE, MOMENT, RATIO, STRESS
from corewall.core.walls.bending import Bending, State, bending_of
from corewall.core.walls.equilibrium import show_forces
from corewall.core.walls.measuring import show_farthest_bar
from corewall.core.walls.section import CrossSection
from corewall.core.working import RECORDER, note, step

AXIAL_STRENGTH = AciClause("22.4.2.1 and 22.4.3.1", "Limits on axial force, in compression and in tension")
AXIAL_CAP = AciClause("22.4.2.1", "Cap on the axial strength of tied members")
SQUASH_LOAD = AciClause("22.4.2.2", "Axial strength in compression, Po")
AXIAL_TENSION = AciClause("22.4.3.1", "Axial strength in tension")
PROBABLE_STRENGTH = AciClause("2.2", "Mpr: bar stress of 1.25 fy, and phi = 1", evidence_2025=SECONDARY)
SAFE_ROOT = assumption("Where several neutral-axis depths give phi Pn = Pu, the one with the least phi Mn is taken")


class Strength(NamedTuple):
    M: Num
    c: Num


class _Solution(NamedTuple):
    M: Num
    M_cross: Num
    c: Num
    et: Num
    Pn: Num
    Pb: Num


class CurvePoint(NamedTuple):
    name: str
    c: float | None
    et: float | None
    Pn: float
    Mn: float
    phi: float
    phi_Pn: float  # within the cap
    phi_Mn: float


def nominal_axial_limits(aci: Aci, section: CrossSection, fc: Num, fy: Num) -> tuple[Num, Num]:
    """In tension (negative) and in compression, where the bars' stress cannot pass that at the crushing strain."""
    Ag, Ast, clause = section.Ag, section.Ast, SQUASH_LOAD.of(aci)
    Pnt = step("Pnt", FORCE, AXIAL_TENSION.of(aci), -fy * Ast)
    return Pnt, step("Po", FORCE, clause, 0.85 * fc * (Ag - Ast) + minimum(fy, 0.003 * aci.Es) * Ast)


def design_axial_limits(aci: Aci, section: CrossSection, fc: Num, fy: Num) -> tuple[Num, Num]:
    Ag, Ast, clause = section.Ag, section.Ast, SQUASH_LOAD.of(aci)
    Po = step("Po", FORCE, clause, 0.85 * fc * (Ag - Ast) + minimum(fy, aci.pick(80_000, 550)) * Ast)
    tension = step("phi Pnt", FORCE, AXIAL_TENSION.of(aci), -0.90 * fy * Ast)
    return tension, step("phi Pn,max", FORCE, AXIAL_CAP.of(aci), 0.65 * 0.80 * Po)


def require_within(P: Num, limits: tuple[Num, Num], strength: str) -> None:
    require(
        at_least(P, limits[0]) & at_most(P, limits[1]),
        f"P = {{P:force}} is beyond the section's {strength} axial strength, from {{tension:force}} in tension "
        "to {compression:force} in compression",
        P=P,
        tension=limits[0],
        compression=limits[1],
    )


def _solve(
    aci: Aci,
    section: CrossSection,
    P: Num,
    fc: Num,
    fy: Num,
    angle: Num,
    method: Callable[[Bending, Array], State],
    symbol: str = "Mn",
) -> _Solution:
    """Any of the numbers may be an array. `symbol` is what the working calls the moment."""
    forces = np.atleast_1d(np.asarray(P, float))
    if np.ndarray in (type(fc), type(fy), type(angle)):
        forces, *settings = np.broadcast_arrays(forces, fc, fy, angle)
        distinct, group = np.unique(np.array(settings), axis=1, return_inverse=True)
        columns, Pb = np.empty((len(State._fields), len(forces))), np.empty(len(forces))
        for number, setting in enumerate(distinct.T.tolist()):
            rows = group.ravel() == number
            bending = Bending(aci, section, *setting)
            columns[:, rows], Pb[rows] = method(bending, forces[rows]), bending.Pb
        state = State(*columns)
    else:
        bending = bending_of(aci, section, float(fc), float(fy), float(angle))
        state, Pb = method(bending, forces), np.array([bending.Pb])
    if RECORDER.get() is not None:
        _show_equilibrium(aci, section, fc, fy, angle, state if np.ndim(P) or len(forces) > 1 else _only(state), symbol)
    found = state.M, state.M_cross, state.c, state.et, state.P, Pb
    if np.ndarray in (type(P), type(fc), type(fy), type(angle)):
        return _Solution(*found)
    return _Solution(*(float(values[0]) for values in found))


def _only(state: State) -> State:
    """Plain numbers, which the working does not take for one of several load cases."""
    return State(*(values[0] for values in state))


def _show_equilibrium(aci: Aci, section: CrossSection, fc: Num, fy: Num, angle: Num, state: State, symbol: str) -> None:
    clause = STRAIN_COMPATIBILITY.of(aci)
    show_forces(aci, section, fc, fy, angle, state)
    step("Pn", FORCE, clause, state.Cc + state.Fs)
    step(symbol, MOMENT, clause, state.Mc + state.Ms)


def show_depth(aci: Aci, section: CrossSection, P: float, fc: float, fy: float, angle: float) -> State:
    """For a recorder: the forces that balance P, which must be within the nominal strengths."""
    state = bending_of(aci, section, fc, fy, angle).at_nominal_force(np.array([P]))
    show_forces(aci, section, fc, fy, angle, _only(state), across=False)
    return state


def show_moment(aci: Aci, section: CrossSection, Pu: float, fc: float, fy: float, angle: float, probable: bool) -> None:
    """For a recorder: Mpr or Mn under Pu, from the forces that balance it."""
    clause = (PROBABLE_STRENGTH if probable else STRAIN_COMPATIBILITY).of(aci)
    step("Pu", FORCE, clause, Pu)
    fs = step("fs", STRESS, clause, float(PROBABLE) * fy) if probable else fy
    state = show_depth(aci, section, Pu, fc, fs, angle)
    Mc, Ms = float(state.Mc[0]), float(state.Ms[0])
    step("Mpr" if probable else "Mn", MOMENT, clause, Mc + Ms)


def nominal_strength(aci: Aci, section: CrossSection, P: Num, fc: Num, fy: Num, angle: Num) -> Strength:
    require_within(P, nominal_axial_limits(aci, section, fc, fy), "nominal")
    found = _solve(aci, section, P, fc, fy, angle, Bending.at_nominal_force)
    return Strength(found.M, found.c)


def probable_strength(aci: Aci, section: CrossSection, P: Num, fc: Num, fy: Num, angle: Num) -> Strength:
    fs = step("fs", STRESS, PROBABLE_STRENGTH.of(aci), float(PROBABLE) * fy)
    return nominal_strength(aci, section, P, fc, fs, angle)


def design_strength(aci: Aci, section: CrossSection, Pu: Num, fc: Num, fy: Num, angle: Num) -> Num:
    """phi Mn at phi Pn = Pu."""
    require_within(Pu, design_axial_limits(aci, section, fc, fy), "design")
    phi, Mn, _ = design_state(aci, section, Pu, fc, fy, angle)
    return step("phi Mn", MOMENT, STRAIN_COMPATIBILITY.of(aci), phi * Mn)


def design_state(
    aci: Aci, section: CrossSection, Pu: Num, fc: Num, fy: Num, angle: Num, symbol: str = "Mn"
) -> tuple[Num, Num, Num]:
    """phi, the moment that the working calls `symbol`, and that across the direction of bending which holds the axis.
    Pu must be within the limits."""
    found = _solve(aci, section, Pu, fc, fy, angle, Bending.at_factored_force, symbol)
    if RECORDER.get() is not None:
        c, dt, clause = found.c, found.c * (1 + found.et / ECU), STRAIN_COMPATIBILITY.of(aci)
        for one in np.unique(angle).tolist():
            show_farthest_bar(section, one, clause)
        step("et", RATIO, clause, 0.003 * (dt - c) / c)
    phi = phi_with_axial_force(aci, found.et, fy, found.Pn, found.Pb, fc, section.Ag)
    if RECORDER.get() is not None:
        step("Pn,needed", FORCE, SAFE_ROOT, Pu / phi)
        note("The forces above add up to this. If several depths do, that with the least phi Mn is taken.", SAFE_ROOT)
    return phi, found.M, found.M_cross


def interaction_curve(
    aci: Aci, section: CrossSection, fc: float, fy: float, angle: float, points: int
) -> list[CurvePoint]:
    """From pure compression to pure tension: the control points, with `points` more at even steps of Pn."""
    bending = Bending(aci, section, fc, fy, angle)
    Pnt, Po = map(float, nominal_axial_limits(aci, section, fc, fy))
    cap = float(design_axial_limits(aci, section, fc, fy)[1])
    ety = fy / aci.Es
    cap_c, pure_bending_c = bending.at_nominal_force(np.array([cap / PHI_COMPRESSION, 0.0])).c.tolist()
    named = [
        ("Axial cap", cap_c),
        ("No strain in the last bar", bending.depth_at_strain(0)),
        ("Last bar at half yield", bending.depth_at_strain(ety / 2)),
        ("Balanced", bending.depth_at_strain(ety)),
        ("Tension-controlled limit", bending.depth_at_strain(ety + ECU)),
        ("Pure bending", pure_bending_c),
    ]
    named += [("", c) for c in bending.at_nominal_force(np.linspace(Po, Pnt, points + 2)[1:-1]).c.tolist()]
    named.sort(key=lambda point: -point[1])
    samples = bending.sample_depths()
    state = bending.state(np.array([samples[-1], *(c for _, c in named), samples[0]]))
    phis = [PHI_COMPRESSION, *bending.phi(state.c[1:-1]).tolist(), PHI_TENSION]
    names = ["Pure compression", *(name for name, _ in named), "Pure tension"]
    curve = []
    for name, c, et, Pn, Mn, phi in zip(names, state.c, state.et, state.P, state.M, phis, strict=True):
        is_end = name in (names[0], names[-1])
        Pn = 0.0 if name == "Pure bending" else Pn
        Mn = 0.0 if abs(Mn) < 1e-9 * Po * section.size else Mn
        curve.append(
            CurvePoint(name, None if is_end else c, None if is_end else et, Pn, Mn, phi, min(phi * Pn, cap), phi * Mn)
        )
    return curve
