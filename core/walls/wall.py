"""The inputs and results of the whole-wall check."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from corewall.core.bars import Bar
from corewall.core.checks import Check
from corewall.core.maths import Array
from corewall.core.walls.amplification import Options


@dataclass(frozen=True)
class Wall:
    """Everything but the section and the loads. Both ends have the same boundary details."""

    fc: float
    fy: float
    fyt: float
    hw: float
    hwcs: float
    hu: float
    horizontal_bar: Bar
    horizontal_spacing: float
    curtains: float = 2
    storeys: float | None = None
    hn: float | None = None
    du: float | None = None  # given, it selects the displacement method
    lam: float = 1.0
    options: Options = field(default_factory=Options)
    Omega_v: float | None = None
    bcf: float | None = None
    tcf: float | None = None
    lbe: float | None = None
    b: float | None = None
    cover: float | None = None
    end_bar: Bar | None = None
    hoop: Bar | None = None
    s: float | None = None
    legs_across: float | None = None
    legs_along: float | None = None
    hx: float | None = None
    hoop_leg: float | None = None
    overlap: float | None = None
    # Ends where the next storey has an element. By the stress method it goes on until the stress is lower.
    continuing: frozenset[str] = frozenset()
    all_combinations: bool = False  # those across the wall set Mpr/Mu too


class Loads(NamedTuple):
    """One element for each combination. The signs of the moments are ignored: both directions are checked."""

    names: Sequence[str]
    Pu: Array
    Vu: Array
    Mu: Array
    seismic: NDArray[np.bool_]
    Vu_gravity: Array | None = None
    Mu_minor: Array | None = None
    # Where loads at both ends of a storey are given: which are at the critical section itself.
    at_section: NDArray[np.bool_] | None = None


class CriticalSection(NamedTuple):
    """What the critical section decides for the rest of the wall's height."""

    lw: float
    Omega_v: float
    omega_v: float
    Mn_over_Mu: float  # the shear that develops Mn, over Vu
    by_displacement: bool
    ends_with_elements: frozenset[str]
    hinge_height: float
    end_steel_height: float
    Ve: float = 0.0


class Elsewhere(NamedTuple):
    """A section at a `distance` above or below the critical one."""

    critical: CriticalSection
    distance: float


class WallResult(NamedTuple):
    checks: list[Check]
    left_to_drawings: list[Check]  # requirements that no input describes, all "not checked"
    critical: CriticalSection
    Ve: float
    phi_shear: float
    Mpr: float | None
    Mpr_case: str
    c: float
    boundary: str  # "special", "ties" or "none"
    ends_with_elements: frozenset[str]
    lbe_required: float
