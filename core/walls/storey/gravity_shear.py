"""The part of each shear that no earthquake causes, which ACI 318-25 does not amplify."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from corewall.core.provision import assumption
from corewall.core.walls.storey.model import Forces

GRAVITY_PART = assumption(
    "ACI 318-25: the shear that is not seismic is the mean of two combinations with the earthquake reversed, if their "
    "names show that and the wall's moment or shear does reverse. Otherwise all the shear is amplified"
)


def with_gravity_shears(forces: Forces, opposites: Sequence[int]) -> Forces:
    """`opposites` gives, for each set of forces, the position of that with the earthquake reversed, or -1."""
    other = np.array(opposites)
    usable = forces.seismic & forces.concurrent
    reverses = np.zeros(len(other), bool)
    for along_x, along_y in ((forces.M3, forces.M2), (forces.V2, forces.V3)):
        reverses |= along_x * along_x[other] + along_y * along_y[other] < 0
    paired = (other >= 0) & usable & usable[other] & reverses
    if not paired.any():
        return forces
    shears = np.array([forces.V2, forces.V3, forces.T])
    return replace(forces, gravity=np.where(paired, (shears + shears[:, other]) / 2, 0.0))
