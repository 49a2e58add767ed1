"""Walls: piers and the whole-wall check."""

from typing import Any

import numpy as np

from corewall.core.aci import Aci
from corewall.core.errors import InputError
from corewall.core.maths import Array, Label, Num, at_least
from corewall.core.units import RATIO, UnitSystem
from corewall.core.walls import piers
from corewall.core.walls.profile import Profile
from corewall.core.walls.section import Section
from corewall.core.walls.wall import Loads
from corewall.core.walls.wall_check import check_wall
from corewall.xl_functions.arguments import BarGroup, Choice, Flag, Number, Text, names
from corewall.xl_functions.arguments import quantities as q
from corewall.xl_functions.arguments import walls as a
from corewall.xl_functions.arguments.common import ACI_CODE, BW, FC, FY, FYT, LAMBDA, UNITS, VU
from corewall.xl_functions.arguments.ranges import Fields, Records
from corewall.xl_functions.families.example_data import RECTANGLE, RECTANGLE_BARS
from corewall.xl_functions.registry import Example, worksheet_function
from corewall.xl_functions.results import Table, check_table

_CLEAR_HEIGHT = a.HW.named("hw", "Clear height of the segment")
_RULES = Choice("rules", '"column" or, by default where allowed, "alternative"', names("column", "alternative"))
_PIER = Fields(
    "pier",
    "Names and values: hw, lw, bw, fc, fy, fyt, bars, cover, hoop, s, legs_across, legs_along, Pu_max, Pu_min, Mu, Vu",
    (
        _CLEAR_HEIGHT, a.LW, BW, FC, FY, FYT,
        BarGroup("bars", 'Vertical bars, spread round the perimeter, such as "12-D25"'),
        a.COVER, a.HOOP, a.S, a.LEGS_ACROSS, a.LEGS_ALONG,
        a.P.named("Pu_max", "Largest factored axial force, compression positive"),
        a.P.named("Pu_min", "Least factored axial force"),
        a.MU.named("Mu", "Largest factored moment"),
        VU,
        _RULES.optional(),
        a.OMEGA_O,
        VU.named("V_E", "Earthquake shear from the analysis; with Omega_o it caps Ve by the alternative").optional(),
        Number("whole_hw_lw", "hw/lw of the whole wall", q.ratio(0.05, 200)).optional(),
        LAMBDA, a.HOOP_LEG, a.OVERLAP,
    ),
)  # fmt: skip
_LOADS = Records(
    "loads",
    "A table of factored combinations with the headings Pu, Vu and Mu, and if you wish combination, seismic, "
    "Vu_gravity and Mu_minor",
    (
        Text("combination", "Name of the combination").optional(),
        a.P.named("Pu", "Factored axial force, compression positive"),
        VU,
        a.MU.named("Mu", "Factored moment in the wall's plane; both directions are checked"),
        Flag("seismic", "FALSE for a combination with no earthquake in it", default=True, keeps_zero=True),
        a.VU_GRAVITY,
        a.MU.named("Mu_minor", "Factored moment out of the wall's plane").optional(0.0),
    ),
)
_DIRECTION = Choice(
    "direction", 'The axis, "x" or "y", that Vu acts along; needed if a flanged section is longer in y', names("x", "y")
).optional()


@worksheet_function(
    *(length.in_any_unit() for length in (_CLEAR_HEIGHT, a.LW, BW)),
    UNITS,
    ACI_CODE,
    returns=RATIO,
    example=Example((3000, 1200, 300), "pier"),
)
def WALL_SEGMENT_TYPE(hw: Num, lw: Num, bw: Num, units: UnitSystem, code: int) -> Label:
    """Which rules govern a vertical segment: "wall"; "pier", for the column rules or the alternative of ACI 318
    18.10.8; or "column", for the column rules."""
    return piers.segment_type(Aci(code, units.metric), hw, lw, bw)


_EXAMPLE_PIER = {
    "hw": 3000, "lw": 1200, "bw": 300, "fc": 35, "fy": 420, "fyt": 420, "bars": "12-D20", "cover": 40, "hoop": "D12",
    "s": 100, "legs_across": 6, "legs_along": 2, "Pu_max": 1000, "Pu_min": 200, "Mu": 300, "Vu": 200,
}  # fmt: skip


@worksheet_function(
    _PIER,
    UNITS,
    ACI_CODE,
    returns=None,
    example=Example(
        ([list(item) for item in _EXAMPLE_PIER.items()],),
        0.52 * (29.75 * (360_000 - 3770) + 420 * 3770) / 1000,
        at=(3, 2),
    ),
)
def WALL_PIER_CHECK(pier: dict[str, Any], units: UnitSystem, code: int) -> Table:
    """Every check of a rectangular wall pier by ACI 318 18.10.8, with its design shear from Mpr at both ends."""
    return check_table(units, piers.check_pier(Aci(code, units.metric), piers.Pier(**pier)))


def _evident_direction(section: Section) -> str:
    extent_x, extent_y = (high - low for low, high in (section.x_range, section.y_range))
    if extent_y <= extent_x:
        return "x"
    if at_least(section.Ag, extent_x * extent_y):
        return "y"
    raise InputError(
        'the section is longer in y than in x, so its web could run either way: give direction, "x" or "y". '
        "The web of a WALL_SECTION runs along x"
    )


_EXAMPLE_WALL = {
    "fc": 40, "fy": 420, "fyt": 420, "hw": 30_000, "hwcs": 30_000, "hu": 3000, "storeys": 10, "horizontal_bar": "D16",
    "horizontal_spacing": 200,
}  # fmt: skip


@worksheet_function(
    a.SECTION,
    a.BARS,
    _LOADS,
    Fields(
        "wall",
        "Names and values: fc, fy, fyt, hw, hwcs, hu, horizontal_bar, horizontal_spacing, and more: see the reference",
        (*a.WALL_FIELDS, _DIRECTION),
    ),
    UNITS,
    ACI_CODE,
    returns=None,
    example=Example(
        (
            RECTANGLE,
            RECTANGLE_BARS,
            [["Pu", "Vu", "Mu"], [13_500, 2000, 40_000]],
            [list(item) for item in _EXAMPLE_WALL.items()],
        ),
        0.9 * 51_719.2,
        at=(4, 2),
    ),
)
def WALL_CHECK(
    section: Array, bars: Array, loads: list[dict[str, Any]], wall: dict[str, Any], units: UnitSystem, code: int
) -> Table:
    """Every check of a special structural wall at its critical section, each with its ratio, clause and governing
    combination.

    Each combination is checked with its own axial force, in both directions. Omega_v comes from the largest Mpr/Mu
    among the seismic combinations with at least half the largest moment or shear. A section that is not symmetrical
    about its web, or that has a minor-axis moment, is checked in biaxial bending. The rows that end the table as
    "not checked" are requirements that no input describes. For a core, in both directions, use WALL_SCHEDULE.
    """
    geometry = Section(section, bars)
    if (wall["direction"] or _evident_direction(geometry)) == "y":
        geometry = geometry.transposed()
    columns = {name: np.array([load[name] for load in loads]) for name in loads[0] if name != "combination"}
    case_names = [load["combination"] or f"combination {number}" for number, load in enumerate(loads, 1)]
    result = check_wall(Aci(code, units.metric), Profile(geometry), a.wall_from(wall), Loads(case_names, **columns))
    return check_table(units, result.checks + result.left_to_drawings)
