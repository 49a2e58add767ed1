"""How checks are ranked and summed up. The expected values follow from the definitions."""

import numpy as np

from corewall.core.checks import (
    Status,
    check_at_least,
    check_at_most,
    governing_check,
    not_checked,
    not_required,
    overall_status,
)
from corewall.core.stiffness.coupling import GEOMETRY
from corewall.core.units import FORCE, LENGTH


def force(name, demand, capacity, cases=()):
    return check_at_most(name, FORCE, GEOMETRY, demand, capacity, cases)


def test_a_demand_on_no_capacity_governs_and_has_a_finite_ratio():
    check = force("Shear", np.array([0.0, 50.0, 1.0]), np.array([0.0, 10.0, 0.0]), ["idle", "high", "none"])
    assert (check.case, check.ratio, check.status) == ("none", 999, Status.FAIL)


def test_a_check_that_passes_within_round_off_never_shows_a_ratio_above_one():
    assert force("Shear", 1 + 1e-12, 1.0).ratio == 1


def test_the_worst_failure_governs_then_an_open_check_then_the_most_used_strength():
    passing = [force("low", 1, 4), force("high", 3, 4), check_at_least("just met", LENGTH, GEOMETRY, 2, 2)]
    unmade, failures = [not_checked("open", GEOMETRY, "why")], [force("bad", 5, 4), force("worse", 9, 4)]
    assert governing_check(passing).name == "high"
    assert governing_check(passing + unmade).name == "open"
    assert governing_check(passing + unmade + failures).name == "worse"


def test_only_checks_that_were_made_can_pass_a_member():
    ok, idle = force("Shear", 1, 2), not_required("Ties", GEOMETRY, "why")
    assert overall_status([ok, idle]) is Status.OK
    assert overall_status([idle]) is Status.NOT_CHECKED
    assert overall_status([ok, not_checked("Hoops", GEOMETRY, "why")]) is Status.NOT_CHECKED
