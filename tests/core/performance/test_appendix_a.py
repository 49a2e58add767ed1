"""ACI 318 Appendix A and ASCE 7-22. Expected values are separate arithmetic, most for a wall 336 by 12 in."""

import pytest
from pytest import approx

from corewall import xl_functions as f
from corewall.core.aci import Aci
from corewall.core.errors import InputError
from corewall.core.performance.wall_shear import strains_are_low

RHO = 0.88 / 144
EDITIONS = pytest.mark.parametrize("code", ["ACI318-19", "ACI318-25"])


def wall(low_strain, code="ACI318-19", hw=1104, rho_t=RHO):
    return 336, 12, hw, 5000, 6500, rho_t, 60_000, 69_000, low_strain, "US", code


def parts(*arguments):
    return {row[0]: row[1] for row in f.WALL_EXPECTED_SHEAR(*arguments)}


def test_hinge_length_is_the_larger_term_within_the_storey():
    assert f.WALL_HINGE_LENGTH(336, 1104, 60_000, "#8", 216, "US") == approx(100.32)
    assert f.WALL_HINGE_LENGTH(200, 1104, 60_000, "#8", 216, "US") == approx(97.32)
    assert f.WALL_HINGE_LENGTH(336, 1104, 60_000, "#8", 96, "US") == approx(96)
    assert f.WALL_HINGE_LENGTH(3000, 30_000, 420, "D25", 4000) == approx(2400 + 0.022 * 420 * 25)


@EDITIONS
@pytest.mark.parametrize(
    ("low", "Vne", "B", "capacity"), [(True, 3525.5, 1.5488, 2379.7), (False, 2350.3, 1.0325, 1586.5)]
)
def test_strength_with_and_without_low_strains(code, low, Vne, B, capacity):
    found = parts(*wall(low, code))
    assert [found[name] for name in ("Vn", "Vne", "B", "phi_s")] == approx([2048.6, Vne, B, 0.75], rel=1e-4)
    assert f.WALL_FORCE_CONTROLLED(*wall(low, code)) == approx(capacity, rel=1e-4)


@pytest.mark.parametrize(
    ("code", "group", "segment", "panel"),
    [("ACI318-19", 3900.8, 4876.1, 8126.8), ("ACI318-25", 3421.3, 4276.6, 7127.6)],
)
def test_the_caps_of_each_edition(code, group, segment, panel):
    heavy = wall(True, code, rho_t=0.03)
    assert parts(*heavy)["Share of the cap on Vne of a group"] == approx(group, rel=1e-4)
    assert f.WALL_FORCE_CONTROLLED(*heavy) == approx(0.675 * segment, rel=1e-4)
    assert f.WALL_FORCE_CONTROLLED(*heavy, alone=True) == approx(0.675 * group, rel=1e-4)
    assert f.WALL_PANEL_ZONE(336, 12, 5000, 6500, 0.03, 60_000, 69_000, "US", code) == approx(0.675 * panel, rel=1e-4)


def test_a_wall_alone_meets_the_group_cap_only_in_2025():
    assert f.WALL_FORCE_CONTROLLED(*wall(True, "ACI318-25"), alone=True) == approx(2309.4, rel=1e-4)
    assert f.WALL_FORCE_CONTROLLED(*wall(True), alone=True) == approx(2379.7, rel=1e-4)


def test_without_low_strains_the_caps_are_those_of_chapter_18():
    heavy = wall(False, rho_t=0.03)
    assert f.WALL_FORCE_CONTROLLED(*heavy) == approx(0.675 * 10 * 4.032 * 6500**0.5)
    assert f.WALL_FORCE_CONTROLLED(*heavy, alone=True) == approx(0.675 * 8 * 4.032 * 6500**0.5)


def test_the_factor_needs_a_slender_wall_and_strains_below_the_limits():
    assert f.WALL_FORCE_CONTROLLED(*wall(True, hw=672)) == approx(2379.7, rel=1e-4)
    assert f.WALL_FORCE_CONTROLLED(*wall(True, hw=504)) == approx(0.675 * 4.032 * (3 * 6500**0.5 + RHO * 69_000))
    aci = Aci(2019, False)
    assert strains_are_low(aci, 0.00499, 0.00999)
    assert not strains_are_low(aci, 0.005, 0.001)
    assert not strains_are_low(aci, 0.001, 0.01)


def test_metric_coefficients():
    si = 0.675 * 1.5 * 2400 * (0.17 * 52**0.5 + 0.005 * 475)
    assert f.WALL_FORCE_CONTROLLED(6000, 400, 40_000, 40, 52, 0.005, 420, 475, True) == approx(si)
    assert f.WALL_FORCE_CONTROLLED(6000, 400, 40_000, 40, 52, 0.03, 420, 475, True) == approx(2025 * 52**0.5)


def test_expected_strengths_below_the_specified_are_refused():
    with pytest.raises(InputError, match="fce = 5000 psi must be"):
        f.WALL_FORCE_CONTROLLED(336, 12, 1104, 6500, 5000, RHO, 60_000, 69_000, True, "US")
    with pytest.raises(InputError, match="fye = 60000 psi must be"):
        f.WALL_FORCE_CONTROLLED(336, 12, 1104, 5000, 6500, RHO, 69_000, 60_000, True, "US")


def test_phi_s_and_bias():
    assert f.PERFORMANCE_PHI_S([["critical", "ordinary", "noncritical"]], 0.75)[0] == approx(
        [0.75, 0.8333, 0.8824], 1e-4
    )
    assert f.PERFORMANCE_PHI_S("noncritical", 0.9) == 1
    assert f.PERFORMANCE_PHI_S(f.PERFORMANCE_ACTION_CLASS("foundation moment")[0][0], 0.9) == 1
    assert f.PERFORMANCE_BIAS(1000, 1100) == 1
    with pytest.raises(InputError, match="aside"):
        f.PERFORMANCE_PHI_S("critical", 0.6)


@pytest.mark.parametrize(
    ("action", "yields", "in_2019", "in_2025"),
    [
        ("wall moment", False, "deformation-controlled", "critical"),
        ("wall moment", True, "deformation-controlled", "deformation-controlled"),
        ("axial tension", False, "critical", "deformation-controlled"),
        ("conventional coupling beam shear", False, "critical", "critical"),
        ("diagonal coupling beam shear", False, "deformation-controlled", "deformation-controlled"),
        ("perimeter basement wall shear", False, "ordinary", "ordinary"),
        ("harmless failure", False, "noncritical", "noncritical"),
    ],
)
def test_classes(action, yields, in_2019, in_2025):
    found = [f.PERFORMANCE_ACTION_CLASS(action, code, yields)[0][0].split()[-1] for code in ("318-19", "318-25")]
    assert found == [in_2019, in_2025]


def test_demand_takes_the_worse_equation():
    assert f.PERFORMANCE_DEMAND(1000, 1.25, "SI", 110, 100, 40, 1.5) == approx(138 + 20 + 1.625 * 890)
    assert f.PERFORMANCE_DEMAND(-1000, 1.25, "SI", 110, 100, 40, 1.5) == approx(1.625 * 1110 - 72)
    with pytest.raises(InputError, match="or neither"):
        f.PERFORMANCE_DEMAND(1000, 1, "SI", 110)
    with pytest.raises(InputError, match="SMS is needed"):
        f.PERFORMANCE_DEMAND(1000, 1, "SI", 110, 100)
    for code in ("ASCE 7-16", "TBI", "LATBSDC 2023"):
        with pytest.raises(InputError, match="no source"):
            f.PERFORMANCE_DEMAND(1000, 1, code=code)


def test_drift_limit():
    assert f.PERFORMANCE_DRIFT_LIMIT(0.025, [[1200, 1212, 6000]], "US")[0] == approx([0.05, 0.0398886, 0.03])
    assert f.PERFORMANCE_DRIFT_LIMIT(0.01, 150_000) == approx(0.02)


def test_the_triggers_of_further_detailing():
    def clauses(strain, V):
        Du = f.PERFORMANCE_TBI_STRAIN("confined concrete")
        return [row[3].split()[-1] for row in f.WALL_EXTRA_DETAILING(strain, Du, V, 336, 12, 5000, "US")[3:]]

    assert clauses(0.0075, 2000) == []
    assert clauses(0.0076, 1140) == ["A.12.3.1", "A.12.3.2", "A.12.3.3"]
    assert clauses(0.0076, -1141)[-1] == "A.12.3.4"
    assert f.PERFORMANCE_TBI_STRAIN([["unconfined", "bars"]]) == [[0.003, 0.05]]
    with pytest.raises(InputError, match="no source"):
        f.PERFORMANCE_TBI_STRAIN("coupling beam")
