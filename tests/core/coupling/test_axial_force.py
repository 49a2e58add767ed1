"""Our own limits on the axial force that a schedule leaves out. The expected values are by hand."""

import numpy as np
import pytest

from corewall.core.bars import Bar, Bars
from corewall.core.checks import check_at_most
from corewall.core.coupling.axial_force import SMALL_AXIAL_FORCE, axial_force_items
from corewall.core.coupling.beam import Beam, BeamResult, Cage
from corewall.core.units import MOMENT

BAR = Bar("25M", 25.2, 500, "Canadian")
BEAM = Beam(ln=2400, h=700, bw=400, Vu=3e5, fc=30, fy=400, fyt=400)  # Ag f'c/10 = 840 kN
CAGE = Cage("conventional", Bars(4, BAR), 1, BAR, 100, 2, 40, bottom_bars=Bars(2, BAR))  # 0.9 x 2 x 1000 x 400 = 720 kN


def items(used, *kilonewtons):
    flexure = check_at_most("Flexure", MOMENT, SMALL_AXIAL_FORCE, used, 1.0)
    return axial_force_items(BEAM, CAGE, BeamResult([flexure], [], 0, 0, 0), 1e3 * np.array(kilonewtons))


@pytest.mark.parametrize(("used", "limit"), [(0.5, 840), (0.5, -0.5 * 720), (1.0, -0.02 * 720)])
def test_a_force_is_left_out_up_to_its_limit_and_no_further(used, limit):
    assert [bool(items(used, share * limit)[0]) for share in (0.999, 1, 1.001)] == [False, False, True]


def test_the_largest_force_left_out_is_reported():
    assert items(0.5, 100, -200)[1][0].demand == 200e3
    assert items(0.5, 0, 0) == ([], [])
