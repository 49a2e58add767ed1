"""Beams cast with slabs, and joints. Expected values are hand arithmetic on ACI 318 6.3.2.1, A.8.5 and A.8.6."""

import pytest
from pytest import approx

from corewall.xl_functions import BEAM_FLANGE_WIDTH, BEAM_FLANGED_STIFFNESS, JOINT_OFFSET, InputError


@pytest.mark.parametrize(
    ("sides", "ln", "sw", "overhang"),
    [
        (2, 12_000, 4000, 8 * 150),
        (2, 12_000, 2000, 2000 / 2),
        (2, 6000, 4000, 6000 / 8),
        (2, 9600, 2400, 1200),
        (1, 12_000, 4000, 6 * 150),
        (1, 12_000, 1000, 1000 / 2),
        (1, 6000, 4000, 6000 / 12),
        (1, 10_800, 1800, 900),
    ],
)
def test_each_limit_on_the_overhang(sides, ln, sw, overhang):
    assert BEAM_FLANGE_WIDTH(400, 150, ln, sw, sides) == 400 + sides * overhang


@pytest.mark.parametrize(("sides", "bf", "code", "factor"), [(2, 1900, "ACI", 0.3), (1, 900, "TBI-SLE", 0.5)])
def test_section_by_parallel_axes(sides, bf, code, factor):
    parts = [(bf, 150, 75), (400, 450, 375)]  # width, depth, and centroid below the top
    Ag = sum(b * t for b, t, _ in parts)
    centroid = sum(b * t * y for b, t, y in parts) / Ag
    Ig = sum(b * t**3 / 12 + b * t * (y - centroid) ** 2 for b, t, y in parts)
    Ec = 23_500
    values = [row[1] for row in BEAM_FLANGED_STIFFNESS(400, 600, 150, 6000, 4000, 25, sides, "SI", code)[1:]]
    assert values == approx(
        [bf, Ag, centroid, Ig, Ec, factor, Ec * Ag / 1e3, factor * Ec * Ig / 1e9, factor * Ig / 7.2e9]
    )


def test_impossible_slabs_are_refused():
    with pytest.raises(InputError, match="same unit"):
        BEAM_FLANGE_WIDTH(400, 150, 6, 4000)
    with pytest.raises(InputError, match="more than the overall depth"):
        BEAM_FLANGED_STIFFNESS(400, 600, 610, 6000, 4000, 25)


def test_the_rigid_offset_runs_to_the_centre_of_the_joint():
    assert JOINT_OFFSET(750) == 375
