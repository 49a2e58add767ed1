"""Two directions with the same amplification. Expected values are separate arithmetic."""

import numpy as np
import pytest

from corewall.core.aci import Aci
from corewall.core.bars import metric_bar
from corewall.core.walls.legs.plan import Leg
from corewall.core.walls.legs.section import LegSection
from corewall.core.walls.legs.steel import EndSteel, ReinforcedLeg, WebSteel
from corewall.core.walls.storey.leg_shear import check_legs
from corewall.core.walls.storey.model import Context, Forces, Materials, Reach, Storey, WallRules
from corewall.core.walls.wall import CriticalSection

from .tools import exactly


@pytest.mark.parametrize("order", [1, -1])
@pytest.mark.parametrize(
    ("edition", "first", "second", "factor", "Mn_over_Mu"),
    [
        (2025, (1.5, 1.2, 1.3), (1.5, 1.2, 2.1), 1.8, 2.1),
        (2019, (2.4, 1.5, 1.3), (2.1, 1.5, 2.1), 3.0, 2.1),  # 3.6 and 3.15 both come down to the cap
        (2025, (1.5, 1.21, 1.3), (1.5, 1.2, 2.1), 1.815, 1.3),  # no tie
    ],
)
def test_in_a_tie_the_torque_takes_the_larger_mn_over_mu(order, edition, first, second, factor, Mn_over_Mu):
    """Each direction is Omega_v, omega_v and Mn/Mu. A torque of 6400 kN-m on a box 8 m by 4 is 100 kN/m."""
    D16, corners = metric_bar(16, metric=True), [(0, 0), (8000, 0), (8000, 4000), (0, 4000)]
    legs = [ReinforcedLeg(Leg(*corners[i - 1], *corners[i], 300), WebSteel(D16, 200, D16, 200)) for i in range(4)]
    none, yes = np.zeros(1), np.ones(1, bool)
    forces = Forces(["E"], none, none, none, np.array([6.4e9]), none, none, yes, yes, yes)
    storey = Storey(LegSection(legs, EndSteel(), 30), Materials(30, 420, 420), forces, 30_000, 3000)
    reach = {
        axis: Reach(CriticalSection(8000, *given, False, frozenset(), 8000, 8000), 30_000, True, True, True)
        for axis, given in enumerate([first, second][::order])
    }
    demands = check_legs(Aci(edition, True), storey, Context(30_000, WallRules(), reach)).demands
    shears = np.array([400e3, 800e3, 400e3, 800e3])
    assert [leg.V_at_Mn for leg in demands] == exactly(Mn_over_Mu * shears)
    assert [leg.Ve[0] for leg in demands] == exactly(factor * shears)
