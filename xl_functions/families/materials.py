"""Materials."""

import re

from corewall.core import materials
from corewall.core.aci import Aci
from corewall.core.bars import Bars, total_area
from corewall.core.maths import Num
from corewall.core.units import AREA, STRESS, UnitSystem
from corewall.xl_functions.arguments import BarGroup, Number, Text
from corewall.xl_functions.arguments import quantities as q
from corewall.xl_functions.arguments.common import FC, UNITS
from corewall.xl_functions.arguments.typed_text import name_key
from corewall.xl_functions.registry import Example, worksheet_function

STEEL = Text("steel", 'Specification and grade: "A615 Grade 60", "A706 Grade 60" or "A706 Grade 80"')
_MEASURED = "Mean strength from the project's own tests, which then replaces the table"
MEASURED_STEEL = Number("measured", _MEASURED, q.STEEL_STRENGTH).optional()
_GRADES = {"420": "60", "550": "80"}


def steel_name(typed: str) -> str:
    """Table A.9.1's name for a steel typed as "ASTM A706M Gr. 420", or the text as it stands."""
    match = re.fullmatch(r"(?:astm)?a(\d{3})m?,?(?:grade|gr|g)?(\d{2,3})", name_key(typed))
    return f"A{match[1]} Grade {_GRADES.get(match[2], match[2])}" if match else typed[:60]


@worksheet_function(
    FC,
    UNITS,
    Number("wc", "Density of the concrete; omit it for normal weight", q.CONCRETE_DENSITY).optional(),
    returns=STRESS,
    example=Example((25,), 23_500),
)
def CONCRETE_EC(fc: Num, units: UnitSystem, wc: Num | None) -> Num:
    """Modulus of elasticity of concrete, Ec, by ACI 318 19.2.2.1."""
    return materials.concrete_modulus(Aci(2019, units.metric), fc, wc)


@worksheet_function(
    FC.in_any_unit(),
    UNITS,
    Number("measured", _MEASURED, q.CONCRETE_STRENGTH).in_any_unit().optional(),
    returns=STRESS,
    example=Example((40,), 52),
)
def EXPECTED_FC(fc: Num, units: UnitSystem, measured: Num | None) -> Num:
    """Expected concrete strength f'ce by ACI 318 Table A.9.1, in the unit of f'c."""
    return materials.expected_concrete_strength(Aci(2019, units.metric), fc, measured)


@worksheet_function(STEEL, UNITS, MEASURED_STEEL, returns=STRESS, example=Example(("A706 Grade 60", "US"), 69_000))
def EXPECTED_FY(steel: str, units: UnitSystem, measured: Num | None) -> Num:
    """Expected yield strength of reinforcement, fye, by ACI 318 Table A.9.1."""
    return materials.expected_yield_strength(Aci(2019, units.metric), steel_name(steel), measured)


@worksheet_function(STEEL, UNITS, MEASURED_STEEL, returns=STRESS, example=Example(("A706 Grade 60",), 655))
def EXPECTED_FU(steel: str, units: UnitSystem, measured: Num | None) -> Num:
    """Expected tensile strength of reinforcement, fue, by ACI 318 Table A.9.1."""
    return materials.expected_tensile_strength(Aci(2019, units.metric), steel_name(steel), measured)


@worksheet_function(
    BarGroup("bars", 'A bar or a group: "#8", "No. 25", "D25", "HD20", "25M", "6-#8"'),
    UNITS,
    returns=AREA,
    example=Example(("6-#8", "US"), 4.74),
)
def BAR_AREA(bars: Bars, units: UnitSystem) -> Num:
    """Area of a bar or of a group of bars.

    "#10" is always the US bar. "No. 10" is the US bar in US units, and the 9.5 mm soft-metric bar otherwise.
    "D25" and "HD25" are round bars of that diameter in millimetres.
    """
    return total_area(bars)
