"""ACI MNL-17(21), volume 1, shear wall example 2, seen through a secondary source.

The handbook does not make clear which axial force gave its c and Mpr, so those are allowed 2% and 4%.
"""

from corewall.xl_functions import (
    WALL_ALPHA_SH,
    WALL_C,
    WALL_CHECK,
    WALL_DRIFT_CAPACITY,
    WALL_MPR,
    WALL_OMEGA_V,
    WALL_OVERSTRENGTH,
    WALL_PHI_MN,
    WALL_SBE_DISPLACEMENT,
    WALL_SBE_HOOPS,
    WALL_SBE_SIZE,
    WALL_SECTION,
    WALL_SEGMENT_CAP,
    WALL_VE,
    WALL_VN,
)

from .tools import checks, exactly, fields, values, within

SECTION = WALL_SECTION("rectangle", 336, 12, units="US")
BARS = [[x, y, "#8"] for x in (3, *range(12, 325, 12), 333) for y in (-3.25, 3.25)]
LOADS = [["combination", "Pu", "Vu", "Mu"], ["least", 1015, 470, 37_200], ["largest", 1200, 470, 37_200]]
WALL = {
    "fc": 5000, "fy": 60_000, "fyt": 60_000, "hw": 1104, "hwcs": 1104, "hu": 216, "storeys": 8, "du": 12,
    "horizontal_bar": "#6", "horizontal_spacing": 12,
    "b": 16, "lbe": 34, "cover": 1.5, "end_bar": "#8", "hoop": "#4", "s": 4, "legs_across": 6, "legs_along": 3,
}  # fmt: skip


def whole_wall(code="ACI318-19", **changes):
    return checks(WALL_CHECK(SECTION, BARS, LOADS, fields(WALL | changes), "US", code))


def test_handbook_wall_end_to_end():
    """We differ from the handbook twice, on purpose.

    1. It takes phi = 0.6 for shear. 18.10.4.6 exempts a wall designed by the displacement method, so we take 0.75.
    2. It provides a boundary element 34 in. long where its own figures require 34.25 in. We fail that.
    """
    found = whole_wall()
    assert found["Flexure"].figures == within((37_200, 40_200), 0.1)
    assert found["Flexure"].case == "least"

    assert found["Shear"].figures == within((1107, 0.75 * 2045), 0.3)
    assert "phi = 0.75" in found["Shear"].governing
    assert "18.10.4.6" in found["Shear"].governing

    assert [name for name, row in found.items() if row.status == "FAIL"] == ["Boundary length"]
    assert found["Boundary length"].demand > 34.25
    assert found["Boundary length"].case == "largest"

    assert found["Boundary width"].figures == exactly((13.5, 16))
    assert found["Width or drift capacity"].figures == within((0.0163, 0.0173), 4)
    assert found["Supported bar spacing hx"].capacity == within(10.6, 1)
    assert found["Hoop spacing"].capacity == within(5.33, 0.1)
    assert found["Ash across the wall"].demand == within(0.00875 * 4 * 31, 0.1)
    assert found["Ash along the wall"].demand == within(0.00875 * 4 * 13, 0.1)
    assert found["Height of the boundary element"].demand == exactly(336)


def test_handbook_wall_is_too_thin_at_12_inches():
    found = whole_wall(b=None)
    assert found["Width or drift capacity"].figures == within((0.0163, 0.015), 0.1)
    assert found["Width or drift capacity"].status == found["Boundary width"].status == "FAIL"


def test_handbook_wall_figure_by_figure():
    """Each row: ours, the published figure, and the percentage allowed."""
    size = values(WALL_SBE_SIZE(67.9, 336, 1104, 216, 37_200, 470, "US"))
    hoops = values(WALL_SBE_HOOPS(34, 16, 1.5, 4, 11, "#8", 5000, 60_000, 60_000, "US"))
    for ours, published, percent in [
        (WALL_PHI_MN(SECTION, BARS, 1015, 5000, 60_000, "US"), 40_200, 0.1),
        (WALL_C(SECTION, BARS, 1015 / 0.9, 5000, 60_000, "US"), 67.9, 2),
        (WALL_MPR(SECTION, BARS, 1200, 5000, 60_000, "US"), 51_900, 4),
        (WALL_OVERSTRENGTH(51_900, 37_200, 1104, 336, "US"), 1.5, 1e-9),
        (WALL_OMEGA_V(8, "ACI318-19", 1104, 336, "US"), 1.57, 0.3),
        (WALL_VE(470, 51_900, 37_200, 8, 1104, 336, "US"), 1107, 0.3),
        (WALL_VN(336, 12, 1104, 5000, 0.88 / 144, 60_000, "US"), 2045, 0.3),
        (WALL_SEGMENT_CAP(336, 12, 5000, "US"), 2851, 0.1),
        (size["Width that needs no drift check"], 23.9, 0.1),
        (WALL_DRIFT_CAPACITY(336, 16, 67.9, 1107, 5000, 12, "US"), 0.0173, 0.2),
        (size["Least length"], 34.25, 0.2),
        (size["Least width"], 13.5, 1e-9),
        (size["Height above and below the critical section"], 336, 1e-9),
        (hoops["Greatest hx"], 10.6, 1),
        (hoops["Greatest spacing"], 5.0, 1e-9),
        (hoops["Ash/(s bc)"], 0.00875, 0.1),
    ]:
        assert ours == within(published, percent)
    assert WALL_SBE_DISPLACEMENT(67.9, 336, 12, 1104, "US") == "required"


def test_handbook_wall_by_the_2025_edition():
    """These figures are separate arithmetic, and are not published."""
    shear = whole_wall("ACI318-25", hn=1104)["Shear"]
    assert shear.figures == within((850.4, 0.75 * 2048.6), 0.01)
    assert WALL_ALPHA_SH(336, 12, 48, 16, "US") == within(1.0730, 0.01)
