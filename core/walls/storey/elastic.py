"""Elastic stress on the gross section, from the axial force and both moments together."""

import numpy as np

from corewall.core.maths import Array
from corewall.core.walls.storey.model import Storey


def stress_factors(storey: Storey, points: Array) -> Array:
    """For each point on the section's own axes: the compression from a unit M3 and a unit M2."""
    section = storey.section.section
    Ixx, Iyy, Ixy = section.second_moments
    inverse = np.array([[Iyy, -Ixy], [-Ixy, Ixx]]) / (Ixx * Iyy - Ixy**2)
    return np.asarray((points - section.centroid) @ inverse @ storey.section.rotation)


def stresses_at(storey: Storey, points: Array, *, least: bool = False) -> Array:
    """Compression, with a row for each point. Where signs are not known, the most that they give, or the least."""
    forces, section, sign = storey.forces, storey.section.section, -1.0 if least else 1.0
    factors = stress_factors(storey, points)
    stresses = forces.Pu / section.Ag + sign * storey.combine(sign * factors, np.array([forces.M3, forces.M2]))
    if any(section.offset):
        stresses += np.outer(factors @ storey.section.rotation.T @ section.offset, forces.Pu)
    return stresses
