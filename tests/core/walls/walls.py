"""The walls of the whole-wall tests. They run along x."""

from corewall.xl_functions import WALL_BARS, WALL_CHECK, WALL_SECTION

from . import fibres
from .tools import checks, fields, load_table


def _along_x(section, bars):
    return [[y0, x0, y1, x1] for x0, y0, x1, y1 in section], [[y, x, area] for x, y, area in bars]


# 6000 by 400, and the same with a flange 3000 by 400 at the far end. concreteproperties 0.7.0 gave their strengths.
PLAIN = _along_x(fibres.RECTANGLE, fibres.RECTANGLE_BARS)
TEE = _along_x(fibres.TEE, fibres.TEE_BARS)

WALL = {
    "fc": 40, "fy": 420, "fyt": 420, "hw": 18_000, "hwcs": 18_000, "hu": 3200, "storeys": 6, "hn": 27_000,
    "horizontal_bar": "15M", "horizontal_spacing": 200,
}  # fmt: skip
HOOPS = {"lbe": 1200, "cover": 40, "end_bar": "D20", "hoop": "15M", "s": 100, "legs_across": 6, "legs_along": 3}
LOAD = {"Pu": 15_000, "Vu": 2000, "Mu": 40_000}
LIGHT_LOAD = {"Pu": 0, "Vu": 500, "Mu": 5000}

US_PLAIN = [[0, 0, 240, 12]], [[x, 6, 1] for x in range(6, 240, 12)]
US_WALL = {
    "fc": 5000, "fy": 60_000, "fyt": 60_000, "hw": 720, "hwcs": 720, "hu": 120, "hn": 720, "horizontal_bar": "#5",
    "horizontal_spacing": 8, "units": "US",
}  # fmt: skip


def shaped(shape, bf=None, tf=None, lw=6000, tw=400, **bars):
    """With D20 bars whose centres are 60 from each face."""
    return WALL_SECTION(shape, lw, tw, bf, tf), WALL_BARS(shape, lw, tw, "D20", 250, 50, bf, tf, **bars)


def check(geometry=PLAIN, loads=(LOAD,), code=None, units=None, **wall):
    return checks(WALL_CHECK(*geometry, load_table(*loads), fields(WALL | wall), units, code))
