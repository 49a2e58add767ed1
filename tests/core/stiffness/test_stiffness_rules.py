"""Stiffness that depends on the member. Expected values are hand arithmetic on the provisions."""

import pytest
from pytest import approx

from corewall.xl_functions import (
    RC_EXPLAIN,
    STIFFNESS_ACI_BEAM,
    STIFFNESS_ACI_COLUMN,
    STIFFNESS_FACTOR,
    STIFFNESS_SERVICE,
    STIFFNESS_SUSTAINED,
    InputError,
)

COLUMN = {-0.2: 0.3, 0: 0.3, 0.09: 0.3, 0.1: 0.3, 0.11: 0.31, 0.3: 0.5, 0.49: 0.69, 0.5: 0.7, 0.51: 0.7}


@pytest.mark.parametrize(
    ("code", "component", "by_axial_ratio"),
    [
        *[(code, "column", COLUMN) for code in ("ACI318-19", "ACI318-25")],
        *[(f"ASCE41-{edition}", "column", COLUMN) for edition in ("06S1", "13", "17", "23")],
        ("ASCE41-06", "column", {-0.1: 0.5, 0.29: 0.5, 0.3: 0.5, 0.31: 0.51, 0.49: 0.69, 0.5: 0.7, 0.51: 0.7}),
        ("ASCE41-23", "wall uncracked", {-0.1: 0.5, 0.04: 0.5, 0.05: 0.5, 0.06: 0.52, 0.29: 0.98, 0.3: 1, 0.31: 1}),
        ("TBI-MCE", "column", {-0.1: 0.7, 0.05: 0.7}),
        ("CSA", "column", {0: 0.5, 0.2: 0.62, 0.83: 0.998, 5 / 6: 1, 0.84: 1}),
    ],
)
def test_flexure_by_axial_load(code, component, by_axial_ratio):
    for axial_ratio, expected in by_axial_ratio.items():
        assert STIFFNESS_FACTOR(component, "flexural", code, axial_ratio) == approx(expected), axial_ratio


def test_csa_has_no_rule_for_a_column_in_tension():
    with pytest.raises(InputError, match="tension"):
        STIFFNESS_FACTOR("column", "flexural", "CSA", -0.01)


@pytest.mark.parametrize("action", ["axial", "flexural"])
def test_csa_wall(action):
    for RdRo, gamma_w, expected in [(1.5, 2, 1), (2, 2, 1), (4, 2, 0.65), (4.8, 2, 0.51), (5, 2, 0.5)]:
        assert STIFFNESS_FACTOR("wall", action, "CSA", RdRo=RdRo, gamma_w=gamma_w) == approx(expected)
    with pytest.raises(InputError, match="gamma_w is needed"):
        STIFFNESS_FACTOR("wall", action, "CSA", RdRo=4)


def test_csa_conventional_coupling_beam():
    factors = [STIFFNESS_FACTOR("spandrel", action, "CSA", layout="conventional") for action in ("flexural", "shear")]
    assert factors == [0.4, 0.15]


def test_atc72_shear_at_yield():
    for span_ratio, expected in {1.3: 0.1, 1.4: 0.1, 1.5: 0.15, 1.9: 0.35, 2: 0.4, 2.1: 0.4}.items():
        assert STIFFNESS_FACTOR("coupling beam", "shear", "ATC72-YIELD", span_ratio=span_ratio) == approx(expected)


STEEL_IN_TENSION = [("ACI318-19", "column"), ("ACI318-25", "column")] + [
    (f"ASCE41-{edition}", member) for edition in ("06", "06S1", "13", "17", "23") for member in ("column", "wall")
]


def test_axial_stiffness_in_tension_is_that_of_the_steel():
    for code, component in STEEL_IN_TENSION:
        factors = STIFFNESS_FACTOR(component, "axial", code, [[-0.01, 0, 0.2]], rho=0.02, fc=25)
        assert factors == [approx([200_000 * 0.02 / 23_500, 1, 1])], (code, component)
    in_psi = STIFFNESS_FACTOR("column", "axial", "ACI", -0.1, rho=0.02, fc=4900, units="US")
    assert in_psi == approx(29e6 * 0.02 / (57_000 * 70))


@pytest.mark.parametrize(
    ("code", "component"), [("ACI", "wall"), ("TBI-MCE", "column"), ("ASCE41-23", "uncracked wall")]
)
def test_other_rows_keep_the_gross_area_in_tension(code, component):
    assert STIFFNESS_FACTOR(component, "axial", code, -0.1, rho=0.02, fc=25) == 1


def test_tension_without_the_steel_spoils_only_its_own_cell():
    ((in_tension, unloaded, compressed),) = STIFFNESS_FACTOR("column", "axial", "ACI", [[-0.1, 0, 0.1]], rho=0.02)
    assert "rho and fc are needed" in in_tension.reason
    assert unloaded == compressed == STIFFNESS_FACTOR("column", "axial", "ACI", 0) == 1


@pytest.mark.parametrize(
    ("rho_g", "Mu", "Pu", "expected"),
    [
        (0.01, 200, 2000, 1.05 * (1 - 0.2 - 0.1)),
        (0.01, -200, 2000, 1.05 * (1 - 0.2 - 0.1)),
        (0.01, 560, 2000, 0.357),
        (0.01, 570, 2000, 0.35),
        (0.01, 70, 2000, 0.8715),
        (0.01, 60, 2000, 0.875),
        (0.02, 0, 10_000, 1.3 * 0.5),
        (0.01, 0, 0.0005, 0.875),
        (0.02, 0, 0, 0.35),
        (0.02, 100, -500, 0.35),
    ],
)
def test_aci_alternative_for_columns(rho_g, Mu, Pu, expected):
    assert STIFFNESS_ACI_COLUMN(rho_g, Mu, Pu, 500, 10_000) == approx(expected)


def test_aci_alternative_for_columns_in_kip_feet():
    assert STIFFNESS_ACI_COLUMN(0.01, 200, 500, 24, 2500, "US") == approx(1.05 * (1 - 2400 / 12_000 - 0.1))


def test_the_minimum_in_tension_is_shown_as_our_assumption():
    for Pu, noted in [(-500, True), (500, False)]:
        assert ("Corewall's assumption" in str(RC_EXPLAIN("STIFFNESS_ACI_COLUMN", 0.02, 9, Pu, 500, 9000))) is noted


@pytest.mark.parametrize(("Pu", "Po", "reason"), [(1001, 1000, "more than Po"), (-10, 0, "must be positive")])
def test_impossible_axial_forces_are_refused(Pu, Po, reason):
    with pytest.raises(InputError, match=reason):
        STIFFNESS_ACI_COLUMN(0.02, 100, Pu, 500, Po)


def test_aci_alternative_for_beams():
    for rho, expected in {0.005: 0.25, 0.0052: 0.253, 0.01: 0.385, 0.014: 0.495, 0.0145: 0.5}.items():
        assert STIFFNESS_ACI_BEAM(rho, 300, 600) == approx(expected)


def test_sustained_and_service_load():
    assert STIFFNESS_SUSTAINED(0.7, [[0, 0.25, 1]]) == [approx([0.7, 0.56, 0.35])]
    assert STIFFNESS_SERVICE([[0.35, 0.7, 1 / 1.4, 0.72]]) == [approx([0.49, 0.98, 1, 1])]
