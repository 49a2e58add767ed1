"""Ec and expected strengths, transcribed from ACI 318 or worked by hand."""

import pytest
from pytest import approx

from corewall.core.aci import Aci
from corewall.core.materials import EXPECTED_STRENGTH
from corewall.xl_functions import CONCRETE_EC, EXPECTED_FC, EXPECTED_FU, EXPECTED_FY, RC_EXPLAIN, InputError

KGF_CM2 = 0.0980665  # in MPa


@pytest.mark.parametrize(
    ("fc", "units", "wc", "Ec"),
    [
        (4900, "US", None, 57_000 * 70),
        (36, "SI", None, 4700 * 6),
        (36 / KGF_CM2, "MKS", None, 4700 * 6 / KGF_CM2),
        (4900, "US", 100, 33 * 1000 * 70),
        (36, "SI", 1600, 0.043 * 64_000 * 6),
        (36 / KGF_CM2, "MKS", 1600, 0.043 * 64_000 * 6 / KGF_CM2),
    ],
)
def test_modulus(fc, units, wc, Ec):
    assert CONCRETE_EC(fc, units, wc) == approx(Ec)


@pytest.mark.parametrize(("units", "fc", "lightest", "heaviest"), [("US", 4000, 90, 160), ("SI", 28, 1440, 2560)])
def test_range_of_densities(units, fc, lightest, heaviest):
    assert CONCRETE_EC(fc, units, heaviest) / CONCRETE_EC(fc, units, lightest) == approx((4 / 3) ** 3)
    for wc in (lightest - 0.5, heaviest + 0.5):
        with pytest.raises(InputError, match="outside the range of the formula"):
            CONCRETE_EC(fc, units, wc)


@pytest.mark.parametrize(
    ("steel", "psi", "MPa"),
    [
        ("A615 Grade 60", (70_000, 106_000), (480, 730)),
        ("A706 Grade 60", (69_000, 95_000), (475, 655)),
        ("A706 Grade 80", (85_000, 112_000), (590, 770)),
        ("ASTM A706M Gr. 550", (85_000, 112_000), (590, 770)),
        ("a615 grade 420", (70_000, 106_000), (480, 730)),
    ],
)
def test_expected_steel_strengths(steel, psi, MPa):
    for units, expected in {"US": psi, "SI": MPa, "MKS": [value / KGF_CM2 for value in MPa]}.items():
        assert [EXPECTED_FY(steel, units), EXPECTED_FU(steel, units)] == approx(list(expected))


@pytest.mark.parametrize("steel", ["A615 Grade 80", "A706 Grade 100", "B500C"])
@pytest.mark.parametrize("function", [EXPECTED_FY, EXPECTED_FU])
def test_other_steels_need_project_data(function, steel):
    with pytest.raises(InputError, match=r"not in ACI 318 Table A\.9\.1"):
        function(steel)
    assert function(steel, "SI", 610) == 610


def test_each_edition_cites_itself_with_its_own_evidence():
    provisions = [EXPECTED_STRENGTH.of(Aci(edition, metric=True)) for edition in (2019, 2025)]
    assert [(provision.citation, provision.evidence) for provision in provisions] == [
        ("ACI 318-19 Table A.9.1", "checked against a secondary source"),
        ("ACI 318-25 Table A.9.1", "checked against the text"),
    ]


def test_expected_concrete_strength_is_in_the_unit_given():
    assert EXPECTED_FC([[40, 5000]]) == [approx([52, 6500])]


def test_project_data_takes_precedence_and_does_not_cite_the_table():
    assert (EXPECTED_FC(40, "SI", 47), EXPECTED_FY("A706 Grade 60", "US", 66_000)) == (47, 66_000)
    assert "Corewall's assumption" in str(RC_EXPLAIN("EXPECTED_FC", 40, "SI", 47))
