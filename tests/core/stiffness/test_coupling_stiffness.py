"""Ie/Ig of coupling beams. Expected values are hand arithmetic on the provisions, made apart from the code."""

import pytest
from pytest import approx

from corewall.xl_functions import (
    COUPLING_COMPOSITE,
    COUPLING_IE,
    COUPLING_IE_COMPARE,
    COUPLING_IE_WITH_SHEAR,
    RC_EXPLAIN,
    STIFFNESS_FACTOR,
    STIFFNESS_TABLE,
    InputError,
)


@pytest.mark.parametrize(
    ("function", "code", "mu", "layout", "at_span_ratios_1_to_4"),
    [
        (COUPLING_IE, "NZS", 1.25, "diagonal", [0.3333, 0.4938, 0.5422, 0.5614]),
        (COUPLING_IE, "NZS", 3, "diagonal", [0.1591, 0.2947, 0.3500, 0.3746]),
        (COUPLING_IE, "NZS", 6, "conventional", [0.0444, 0.1333, 0.2118, 0.2667]),
        (COUPLING_IE, "ACI", None, "diagonal", [0.07, 0.14, 0.21, 0.28]),
        (COUPLING_IE, "TBI-MCE", None, "conventional", [0.07, 0.14, 0.21, 0.28]),
        (COUPLING_IE_WITH_SHEAR, "CSA", None, "diagonal", [0.1071, 0.1875, 0.2177, 0.2308]),
    ],
)
def test_separately_computed_table(function, code, mu, layout, at_span_ratios_1_to_4):
    assert function([[600, 1200, 1800, 2400]], 600, mu, code, layout) == [approx(at_span_ratios_1_to_4, abs=5e-5)]


# At ln/h = 2, so B + C/4.
@pytest.mark.parametrize(
    ("layout", "rows"),
    [
        ("diagonal", (1 / 2.025, 0.70 / 2.375, 0.55 / 2.375, 0.40 / 2.375)),
        ("conventional", (1 / 2.25, 0.70 / 3, 0.55 / 3, 0.40 / 3)),
    ],
)
def test_nzs_at_and_between_its_rows(layout, rows):
    a, b, c, d = rows
    by_mu = {
        1: a, 1.1: a, 1.25: a, 1.26: a + (b - a) / 175, 2.125: (a + b) / 2, 2.99: b + (a - b) / 175, 3: b,
        3.01: b + (c - b) / 150, 4: b + (c - b) * 2 / 3, 4.5: c, 5.25: (c + d) / 2, 6: d,
    }  # fmt: skip
    assert [COUPLING_IE(1200, 600, mu, "NZS", layout) for mu in by_mu] == approx(list(by_mu.values()))
    assert COUPLING_IE(1200, 600, [list(by_mu)], "NZS", layout) == [approx(list(by_mu.values()))]
    assert COUPLING_IE(1200, 600, [[1.25, 6]], "NZS", layout) == [approx([a, d])]


@pytest.mark.parametrize(
    ("mu", "code", "reason"),
    [
        (0.99, "NZS", "give 1 to 6"),
        (6.01, "NZS", "give 1 to 6"),
        (None, "NZS", "mu is needed"),
        (3, "NZS 3101:2006", "no source"),
        (3, "LATBSDC", "no source"),
        (3, "ASCE 41", "editions differ"),
        (3, "TBI", "name the level"),
        (3, "ACI318-19-ELASTIC", "no row"),
    ],
)
def test_refusals(mu, code, reason):
    with pytest.raises(InputError, match=reason):
        COUPLING_IE(1800, 600, mu, code)


def test_nzs_working_gives_its_cautions_and_owns_up_to_interpolating():
    on_a_row, between = (RC_EXPLAIN("COUPLING_IE", 1800, 600, mu, "NZS") for mu in (3, 2))
    for words in ("1995 formula", "do not reduce the shear area", "takes μ = 6"):
        assert words in str(on_a_row)
    assert "linear in ductility" in str(between)
    assert "linear in ductility" not in str(on_a_row)
    assert "mu = 4.5: A = 0.55; diagonal B = 1.7, C = 2.7; conventional B = 1.0, C = 8.0" in str(STIFFNESS_TABLE("NZS"))


@pytest.mark.parametrize("code", ["ACI318-19", "ACI318-25", "TBI-SLE", "TBI-MCE"])
def test_cap_of_0_3(code):
    assert COUPLING_IE([[29, 30, 31]], 7, None, code) == [approx([0.29, 0.3, 0.3])]


def test_asce41_23_cap_of_0_2():
    assert COUPLING_IE([[3.9, 4, 4.1]], 1, None, "ASCE41-23") == [approx([0.195, 0.2, 0.2])]


def test_span_ratios_that_suggest_mixed_units_are_refused():
    assert [COUPLING_IE(ln, 1000, None, "EC8") for ln in (200, 25_000)] == [0.5, 0.5]
    for ln in (199, 25_100):
        with pytest.raises(InputError, match="same unit"):
            COUPLING_IE(ln, 1000, None, "EC8")


# At ln/h = 2 and mu = 3: Ie/Ig, and shear rigidity over Ec Ag (0.4 where the source gives none).
EITHER_LAYOUT = {
    "ACI318-08": (0.35, 0.4), "ACI318-19": (0.14, 0.4), "ACI318-25": (0.14, 0.4), "ASCE41-06": (0.5, 0.4),
    "ASCE41-06S1": (0.3, 0.4), "ASCE41-13": (0.3, 0.4), "ASCE41-17": (0.3, 0.4), "ASCE41-23": (0.1, 0.2),
    "TBI-SLE": (0.14, 0.4), "TBI-MCE": (0.14, 0.4), "ATC72-SLE": (0.3, 0.4), "ATC72-YIELD": (0.15, 0.4),
    "EC8": (0.5, 0.5 / 2.4),
}  # fmt: skip
BY_LAYOUT = {
    "diagonal": {"CSA-A23.3-14": (0.25, 0.45 / 2.4), "NZS3101-95": (0.7 / 2.375, None), "PAULAY": (0.4 / 1.75, None)},
    "conventional": {"CSA-A23.3-14": (0.4, 0.15 / 2.4), "NZS3101-95": (0.7 / 3, None), "PAULAY": (0.2 / 1.75, None)},
}


@pytest.mark.parametrize("layout", BY_LAYOUT)
def test_comparison_counts_shear_deformation_once(layout):
    ln, h = 1200, 600
    table = {row[0]: row[1:4] for row in COUPLING_IE_COMPARE(ln, h, 3, layout)[1:]}
    assert table.keys() == (EITHER_LAYOUT | BY_LAYOUT[layout]).keys()
    for code, (f, g) in (EITHER_LAYOUT | BY_LAYOUT[layout]).items():
        # Sway under a unit shear, for a unit width and modulus: ln^3/(12 EI) + ln/GA.
        sway = ln**3 / (f * h**3) + (ln / (g * h) if g else 0)
        assert table[code] == [approx(f), approx(g) if g else "included", approx(ln**3 / h**3 / sway)], code
        assert COUPLING_IE(ln, h, 3, code, layout) == approx(f)


def test_comparison_without_a_ductility_leaves_only_nzs_open():
    assert [row[0] for row in COUPLING_IE_COMPARE(1800, 600, None) if row[1] == "needs mu"] == ["NZS3101-95"]


def test_composite_beam():
    Ec, Es = 23_500, 200_000
    EA, EI = Ec * 230_000 + Es * 10_000, 0.07 * 5 * (Ec * 7.2e9 / 5 + Es * 3e8)
    assert COUPLING_COMPOSITE(3000, 600, 400, 25, 3e8, 10_000, 4000) == [approx([EA / 1e3, EI / 1e9, Es * 4000 / 1e3])]
    assert STIFFNESS_FACTOR("composite coupling beam", "flexural", "TBI-SLE", span_ratio=5) == approx(0.35)  # no cap


def test_composite_beam_in_kips_and_inches():
    expected = [3990 * 364 + 29_000 * 20, 0.21 * (3990 * 18_432 / 5 + 29_000 * 1000), 29_000 * 8]
    assert COUPLING_COMPOSITE(72, 24, 16, 4900, 1000, 20, 8, "US") == [approx(expected)]


def test_a_plain_steel_plate_is_all_web():
    assert COUPLING_COMPOSITE(1800, 600, 400, 25, 20 * 500**3 / 12, 10_000, 10_000)[0][2] == approx(2e6)


@pytest.mark.parametrize(
    ("steel", "reason"),
    [((3e8, 240_000, 4000), "does not fit"), ((3e8, 10_000, 10_100), "A_web"), ((9e8, 10_000, 4000), "I_steel")],
)
def test_impossible_steel_sections_are_refused(steel, reason):
    with pytest.raises(InputError, match=reason):
        COUPLING_COMPOSITE(1800, 600, 400, 25, *steel)
