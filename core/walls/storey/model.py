"""One storey of a wall: what is given, and what the rest of the wall decides for it."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import numpy as np

from corewall.core.maths import Array, Flags
from corewall.core.provision import assumption
from corewall.core.walls.amplification import Options
from corewall.core.walls.legs.section import LegSection
from corewall.core.walls.wall import CriticalSection

SIGNS = assumption(
    "Positive M3 compresses the +x side and positive M2 the +y side. Signs are used only where the section's "
    "orientation is known and the forces act together; otherwise every sign is tried"
)


@dataclass(frozen=True, eq=False)
class Forces:
    """One element for each set of forces, at the centroid of the legs, with x as local 2 and y as local 3."""

    names: Sequence[str]
    Pu: Array  # compression is positive
    V2: Array
    V3: Array
    T: Array
    M2: Array
    M3: Array
    seismic: Flags
    at_bottom: Flags
    concurrent: Flags  # False for a corner of an envelope or a spectrum
    cases: Sequence[str] = ()  # the same for a combination's sets at the top and the bottom
    gravity: Array | None = None  # rows of the parts of V2, V3 and T that no earthquake causes

    @classmethod
    def in_plane(cls, name: str, Pu: float, V2: float, M3: float) -> "Forces":
        """One seismic combination at the bottom of the storey."""
        P, V, M, none, yes = np.array([Pu]), np.array([V2]), np.array([M3]), np.zeros(1), np.ones(1, bool)
        return cls([name], P, V, none, none, none, M, seismic=yes, at_bottom=yes, concurrent=yes)


class Materials(NamedTuple):
    fc: float
    fy: float
    fyt: float
    lam: float = 1.0


@dataclass(frozen=True, eq=False)
class Storey:
    section: LegSection
    materials: Materials
    forces: Forces
    height_above: float  # of the wall, from the bottom of this storey
    hu: float
    storeys: float | None = None  # from this one up
    signs_known: bool = False
    bcf: float | None = None
    tcf: float | None = None
    # Along x and along y: whether the group cap is checked elsewhere, with the other piers on the line.
    on_line: tuple[bool, bool] = (False, False)

    @property
    def overhang(self) -> float:
        """How much of a flange is effective, from the face of a web."""
        return 0.25 * self.height_above

    @cached_property
    def signed(self) -> Flags:
        return self.forces.concurrent & self.signs_known

    @cached_property
    def _signed_count(self) -> int:
        return int(np.count_nonzero(self.signed))

    def combine(self, factors: Array, components: Array) -> Array:
        """`factors` times rows of `components`; where their signs are not known, the most that they could give."""
        if self._signed_count == len(self.signed):
            return factors @ components
        most = np.abs(factors) @ np.abs(components)
        return np.where(self.signed, factors @ components, most) if self._signed_count else most

    def _on_own_axes(self, along_x: Array, along_y: Array) -> Array:
        given = np.array([along_x, along_y])
        return self.combine(self.section.rotation, given) if self.section.turn else given

    @cached_property
    def shears(self) -> Array:
        """Rows of the shear along each of the section's own axes, and the torque."""
        return np.vstack([self._on_own_axes(self.forces.V2, self.forces.V3), self.forces.T])

    @cached_property
    def moments(self) -> Array:
        """Rows of the moment that compresses the positive side of each of the section's own axes."""
        return self._on_own_axes(self.forces.M3, self.forces.M2)

    @cached_property
    def gravity_shears(self) -> Array:
        """As `shears`. None is claimed where turning the axes has lost the signs."""
        gravity = self.forces.gravity
        if gravity is None:
            return np.zeros_like(self.shears)
        if not self.section.turn:
            return gravity
        return np.vstack([self.section.rotation @ gravity[:2], gravity[2]]) * self.signed

    @cached_property
    def seismic_names(self) -> list[str]:
        return [name for name, seismic in zip(self.forces.names, self.forces.seismic.tolist(), strict=True) if seismic]


@dataclass(frozen=True)
class WallRules:
    """What holds for the whole height."""

    hw: float | None = None  # if the wall starts below its lowest listed storey
    hn: float | None = None
    du: tuple[float | None, float | None] = (None, None)  # along x and along y
    options: Options = field(default_factory=Options)
    Omega_v: float | None = None
    all_combinations: bool = False  # those across a direction set its Mpr/Mu too
    pier_Omega_o: float | None = None  # caps the design shear of a wall pier
    ends_at_top: bool = False  # it is known to end with its highest listed storey


class Reach(NamedTuple):
    """What the critical sections decide for a storey in one direction."""

    critical: CriticalSection
    hwcs: float
    in_hinge: bool
    in_end_steel: bool
    is_critical: bool
    senses_with_elements: frozenset[int] = frozenset()  # by the displacement method


# A place where an element may be needed: the axis and sense of the bending, and the name of the zone or flange.
Edge = tuple[int, int, str]


class Context(NamedTuple):
    hw: float
    rules: WallRules
    reach: dict[int, Reach]  # by axis
    continuing: frozenset[Edge] = frozenset()  # the next storey has an element there, by the stress method
