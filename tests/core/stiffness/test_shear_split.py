"""Expected values are the printed formulas of NZS 3101:1995 and of Paulay and Priestley. A modelled beam's stiffness is
worked out here, as a Timoshenko beam and as a mesh of plane-stress elements."""

import numpy as np
import pytest
from pytest import approx

from corewall.xl_functions import RC_EXPLAIN, STIFFNESS_MODIFIERS, STIFFNESS_SCHEDULE

E, G, BW, H = 30_000, 30_000 / (2 * 1.2), 400, 900
CODES = [
    ("NZS", 1, "diagonal", lambda r: 1 / (1.7 + 1.3 / r**2)),
    ("NZS", 3, "diagonal", lambda r: 0.7 / (1.7 + 2.7 / r**2)),
    ("NZS", 6, "conventional", lambda r: 0.4 / (1 + 8 / r**2)),
    ("NZS", 2.125, "conventional", lambda r: (1 / (1 + 5 / r**2) + 0.7 / (1 + 8 / r**2)) / 2),
    ("PAULAY", None, "diagonal", lambda r: 0.4 / (1 + 3 / r**2)),
    ("PAULAY", None, "conventional", lambda r: 0.2 / (1 + 3 / r**2)),
]


def flexure_and_shear(code, mu, layout, span_ratio, element, split_shear):
    table = STIFFNESS_MODIFIERS("coupling beam", code, None, span_ratio, element, layout, mu, split_shear=split_shear)
    rows = {row[0]: row for row in table}
    flexure, shear = ("f11", "f12") if element == "shell" else ("Moment of inertia 3", "Shear area 2")
    return rows[flexure][1], rows[shear][1], rows[shear][2]


def as_inertia(sway_per_force, ln):
    """Ie/Ig of the shear-rigid beam that sways as much."""
    return ln**3 / (12 * E * BW * H**3 / 12) / sway_per_force


def timoshenko(ln, flexure, shear):
    return as_inertia(ln**3 / (12 * E * flexure * BW * H**3 / 12) + ln / (G * shear * 5 / 6 * BW * H), ln)


def meshed(ln, f11, f12, along, deep, bending_modes=True):
    """Four-node elements, with incompatible modes or plain. One end is fixed, and the other sways without turning."""
    a, b, D = ln / along / 2, H / deep / 2, np.diag([f11 * E, E, f12 * G])
    xs, ys, k = np.array([-1, 1, 1, -1]), np.array([-1, -1, 1, 1]), np.zeros((12, 12))
    for x, y in zip(xs / 3**0.5, ys / 3**0.5, strict=True):
        dx, dy = np.r_[xs * (1 + ys * y) / 4, -2 * x, 0] / a, np.r_[ys * (1 + xs * x) / 4, 0, -2 * y] / b
        B = np.zeros((3, 12))
        B[0, ::2], B[1, 1::2], B[2, ::2], B[2, 1::2] = dx, dy, dy, dx
        k += B.T @ D @ B * a * b * BW
    k = k[:8, :8] - bending_modes * k[:8, 8:] @ np.linalg.solve(k[8:, 8:], k[8:, :8])
    side = deep + 1
    K = np.zeros((2 * side * (along + 1),) * 2)
    for node in (i * side + j for i in range(along) for j in range(deep)):
        freedoms = [2 * n + d for n in (node, node + side, node + side + 1, node + 1) for d in (0, 1)]
        K[np.ix_(freedoms, freedoms)] += k
    u, free = np.zeros(len(K)), slice(2 * side, -2 * side)
    u[-2 * side + 1 :: 2] = 1
    u[free] = np.linalg.solve(K[free, free], -K[free] @ u)
    return as_inertia(1 / (u @ K @ u), ln)


@pytest.mark.parametrize("element", ["frame", "shell"])
@pytest.mark.parametrize(("code", "mu", "layout", "printed"), CODES)
def test_a_split_beam_is_as_stiff_as_the_code_says(code, mu, layout, printed, element):
    for span_ratio in (0.2, 1, 3, 25):
        flexure, shear, _ = flexure_and_shear(code, mu, layout, span_ratio, element, True)
        assert flexure == approx(printed(1e9))
        assert timoshenko(span_ratio * H, flexure, shear) == approx(printed(span_ratio))


@pytest.mark.parametrize(("code", "mu", "layout", "printed"), CODES)
def test_the_released_function_keeps_the_codes_figure_and_says_how_to_count_shear_once(code, mu, layout, printed):
    for span_ratio in (1, 3):
        flexure, shear, remark = flexure_and_shear(code, mu, layout, span_ratio, "frame", None)
        assert (flexure, shear) == approx((printed(span_ratio), 1))
        assert f" {1 - timoshenko(span_ratio * H, flexure, 1) / flexure:.1%} softer" in remark
        assert remark.endswith("To count it once, set split_shear to yes")


@pytest.mark.parametrize(("code", "mu", "layout", "printed"), CODES)
def test_a_split_shell_is_close_to_the_code_on_a_fine_mesh_and_a_coarse_one(code, mu, layout, printed):
    for span_ratio in (1, 2, 4):
        f11, f12, _ = flexure_and_shear(code, mu, layout, span_ratio, "shell", True)
        assert 1 < meshed(span_ratio * H, f11, f12, 16, 8) / printed(span_ratio) < 1.08
        assert 1 < meshed(span_ratio * H, f11, f12, 4, 1) / printed(span_ratio) < 1.19
        assert meshed(span_ratio * H, f11, f12, 1, 1) == approx(meshed(span_ratio * H, 1, f12, 1, 1))  # f11 is idle


@pytest.mark.parametrize(("code", "mu", "layout", "printed"), CODES)
def test_a_large_shear_modifier_would_lock_a_shell_where_the_split_does_not(code, mu, layout, printed):
    """Why the split is what is written."""
    for span_ratio in (1, 4):
        ln, Ie = span_ratio * H, printed(span_ratio)
        split, rigid = flexure_and_shear(code, mu, layout, span_ratio, "shell", True)[:2], (Ie, 100)
        assert meshed(ln, *rigid, 4, 1) / Ie < 1.07
        assert meshed(ln, *split, 8, 4, False) / Ie < 1.4 and meshed(ln, *rigid, 8, 4, False) / Ie > 2.9
        assert meshed(ln, *split, 1, 1) / Ie < 27 and meshed(ln, *rigid, 1, 1) / Ie > 124


def test_a_code_that_gives_shear_apart_is_not_changed():
    assert flexure_and_shear("ASCE41-23", None, "diagonal", 3, "frame", True)[:2] == approx((0.15, 0.5))


def test_the_schedule_and_the_working_give_the_split():
    members = [["member", "span_ratio", "split_shear"], ["B1", 3, "no"], ["B2", 3, None]]
    settings = [["component", "coupling beam"], ["code", "PAULAY"], ["Split shear", "yes"]]
    headings, *rows = STIFFNESS_SCHEDULE(members, settings)
    plain, split = (dict(zip(headings, row, strict=True)) for row in rows[:2])
    assert "8.8% softer" in plain["Remark"] and "set Split shear to yes" in plain["Remark"]  # 0.096/1.096
    assert "counts shear twice in 1 row" in rows[2][1]
    assert [split[name] for name in ("Flexural", "Moment of inertia", "Shear area")] == approx([0.3, 0.4, 0.384])
    blanks = [None] * 7
    working = RC_EXPLAIN("STIFFNESS_MODIFIERS", "coupling beam", "PAULAY", None, 3, "frame", *blanks, "yes")
    assert "0.384" in str(working)
