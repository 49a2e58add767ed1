"""What ASCE 7-22 chapter 16 asks of a suite of ground motions."""

from typing import NamedTuple

from corewall.core.errors import require
from corewall.core.maths import Num, above, anywhere, magnitude, maximum, minimum, where
from corewall.core.provision import SECONDARY, Provision
from corewall.core.units import FOOT, FORCE, INCH, RATIO
from corewall.core.working import step

SUITE = Provision("ASCE 7-22", "16.2.2", "At least 11 ground motions", SECONDARY)
DEMAND = Provision("ASCE 7-22", "16.4.2.1", "Demand on a force-controlled action", SECONDARY)
DRIFT = Provision("ASCE 7-22", "16.4.1.2", "Limit on the mean storey drift", SECONDARY)

LEAST_RECORDS = 11


class Gravity(NamedTuple):
    """An action under dead load, under live load, and under the nonlinear model's own gravity load. All are signed."""

    D: Num = 0.0
    L: Num = 0.0
    Qns: Num = 0.0
    SMS: Num | None = None


def force_controlled_demand(Qu: Num, Ie: Num, gravity: Gravity) -> Num:
    """The greater magnitude from the two equations. `Qu` is the suite's mean peak, signed as `gravity` is."""
    D, L, Qns, SMS = gravity
    require(
        ((D != 0) | (L != 0)) == (Qns != 0),
        "give both the gravity action in the nonlinear model and its dead and live parts, or neither",
    )
    if not anywhere(Qns != 0):
        return step("Q", FORCE, DEMAND, 1.3 * Ie * magnitude(Qu))
    if SMS is None:
        require(D == 0, "SMS is needed: it sets the factor on dead load")
        SMS = 0.0
    Q1 = step("Q1", FORCE, DEMAND, (1.2 + 0.12 * SMS) * D + 0.5 * L + 1.3 * Ie * (Qu - Qns))
    Q2 = step("Q2", FORCE, DEMAND, (0.9 - 0.12 * SMS) * D + 1.3 * Ie * (Qu - Qns))
    return step("Q", FORCE, DEMAND, maximum(magnitude(Q1), magnitude(Q2)))


def drift_limit(metric: bool, tabulated: Num, hn: Num) -> Num:
    """`tabulated` is the allowable drift ratio of Table 12.12-1."""
    hn_ft = hn / (FOOT if metric else FOOT / INCH)
    return step(
        "drift limit",
        RATIO,
        DRIFT,
        where(above(hn_ft, 100.0), minimum(2 * tabulated, maximum(0.0471 - 7.14e-5 * hn_ft, 0.03)), 2 * tabulated),
    )
