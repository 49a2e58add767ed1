"""Coupling beams: design and checks."""

from dataclasses import replace
from typing import Any

from corewall.core import materials
from corewall.core.aci import Aci
from corewall.core.bars import Bar, Bars
from corewall.core.checks import governing_check
from corewall.core.coupling import strength
from corewall.core.coupling.beam import Cage
from corewall.core.coupling.check import check_beam
from corewall.core.coupling.design import design_beam
from corewall.core.coupling.yielding import YIELD_SHEAR, yielding
from corewall.core.errors import InputError
from corewall.core.units import ANGLE, FORCE, LENGTH, RATIO, UnitSystem
from corewall.xl_functions.arguments import Number
from corewall.xl_functions.arguments import beams as a
from corewall.xl_functions.arguments import quantities as q
from corewall.xl_functions.arguments.common import (
    ACI_CODE,
    BAR_SIZES,
    BW,
    FC,
    FY,
    LAMBDA,
    LN,
    MOST_STEEL,
    SPACING_STEP,
    TARGET_RATIO,
    UNITS,
    H,
)
from corewall.xl_functions.arguments.ranges import Fields
from corewall.xl_functions.families.materials import STEEL, steel_name
from corewall.xl_functions.registry import Example, worksheet_function
from corewall.xl_functions.results import Measure, Table, check_table, quantity_table

_OUTCOMES = ("alpha", "phi Vn", "probable shear", "ratio", "governing check")
_CAGE = Fields(
    "cage",
    "Names and values, as COUPLING_DESIGN gives them: layout, bars, layers, hoop, s, legs_vertical, and more",
    a.CAGE_FIELDS,
    (*_OUTCOMES, "Ve"),
)
_PROPOSED = [field for field in a.CAGE_FIELDS if field.name not in ("y", "bottom_bars", "laterally_stable", "Ktr")]
_EXAMPLE_CAGE = [
    ["bars", "6-No. 29"], ["layers", 3], ["hoop", "No. 16"], ["s", 100], ["legs_vertical", 3], ["legs_horizontal", 7],
    ["y", 150], ["perimeter_bar", "No. 16"],
]  # fmt: skip


@worksheet_function(
    *a.BEAM,
    UNITS,
    ACI_CODE,
    a.BAR_SERIES,
    a.LAYOUT_TO_DESIGN,
    a.CONFINEMENT,
    a.COVER,
    a.FYT_OR_FY,
    a.LARGEST_BAR,
    a.MOST_EMBEDMENT,
    a.MU,
    a.WU,
    LAMBDA,
    a.CB_KTR,
    a.KTR,
    BAR_SIZES,
    SPACING_STEP,
    MOST_STEEL,
    TARGET_RATIO,
    returns=None,
    example=Example((1800, 1200, 400, 1300, 35, 420), "diagonal", at=(0, 1)),
)
def COUPLING_DESIGN(units: UnitSystem, code: int, **given: Any) -> Table:
    """Proposes bars, layers, hoops and crossties that pass every check of COUPLING_CHECK and fit. If nothing does, the
    refusal says what to change and by how much.

    The result is a list of names, values and units that COUPLING_CHECK and COUPLING_YIELD take as their `cage`.
    Ve is the shear that phi Vn is checked against. A conventional beam's perimeter bars are its skin steel.
    """
    cage, result = design_beam(a.brief_from(Aci(code, units.metric), given), a.beam_from(given))
    governing = governing_check(result.checks)
    outcomes = (result.alpha, ANGLE), (result.phi_Vn, FORCE), (result.Vpr, FORCE), (governing.ratio, RATIO)
    rows = [
        _cage_row(cage, field.name, field.kind if isinstance(field, Number) else RATIO, units) for field in _PROPOSED
    ]
    rows += [
        (name, Measure(value, kind), units.labels[kind])
        for name, (value, kind) in zip(_OUTCOMES, outcomes, strict=False)
    ]
    return [
        *rows,
        (_OUTCOMES[-1], governing.name, ""),
        ("Ve", Measure(result.Ve, FORCE), units.labels[FORCE]),
        ("Ktr", Measure(cage.Ktr or None, LENGTH), units.labels[LENGTH]),
    ]


def _cage_row(cage: Cage, name: str, kind: Any, units: UnitSystem) -> tuple[object, ...]:
    value = None if (name, cage.layout) == ("confinement", "conventional") else getattr(cage, name)
    if isinstance(value, Bar | Bars):
        return name, value.name, ""
    return name, value if isinstance(value, str) else Measure(value, kind), units.labels[kind]


@worksheet_function(
    *a.BEAM,
    _CAGE,
    UNITS,
    ACI_CODE,
    a.FYT_OR_FY,
    a.MU,
    a.WU,
    LAMBDA,
    a.PU,
    returns=None,
    example=Example((1800, 1200, 400, 1300, 35, 420, _EXAMPLE_CAGE), 1235.7, at=(1, 2)),
)
def COUPLING_CHECK(cage: dict[str, Any], units: UnitSystem, code: int, **given: Any) -> Table:
    """Every check of a coupling beam, diagonal or conventional, each with its ratio and clause.

    The rows that end the table as "not checked" are requirements that no input describes.
    """
    aci = Aci(code, units.metric)
    result = check_beam(aci, a.beam_from(given), a.cage_from(aci, cage))
    return check_table(units, result.checks + result.left_to_drawings)


@worksheet_function(
    LN,
    H,
    BW,
    FC,
    FY,
    _CAGE,
    UNITS,
    ACI_CODE,
    a.FYT_OR_FY,
    STEEL.named("steel", 'For expected strengths: the steel of the bars, such as "A706 Grade 60"').optional(),
    Number("fye", "Measured yield strength of the bars, in place of the table's", q.STEEL_STRENGTH).optional(),
    Number("fce", "Measured concrete strength, in place of 1.3 f'c", q.CONCRETE_STRENGTH).optional(),
    returns=None,
    example=Example((1800, 1200, 400, 35, 420, _EXAMPLE_CAGE), 1453.8, at=(2, 1)),
)
def COUPLING_YIELD(
    cage: dict[str, Any],
    units: UnitSystem,
    code: int,
    steel: str | None,
    fye: float | None,
    fce: float | None,
    **given: Any,
) -> Table:
    """The shear at flexural yield and at shear yield, which comes first, and the probable shear that the walls must
    resist. Strengths are as specified, or expected if steel or fye is given.

    Hoops take the expected strength of the bars, unless fyt differs from fy: then they keep fyt.
    """
    aci = Aci(code, units.metric)
    specified = actual = a.beam_from({**given, "Vu": 0.0})
    if steel is not None or fye is not None:
        fy = float(materials.expected_yield_strength(aci, steel_name(steel or ""), fye))
        if fye is None and not 1.0 <= fy / specified.fy <= 1.25:
            raise InputError(f'steel = "{steel_name(steel or "")}" is not the grade that fy describes')
        fc = float(materials.expected_concrete_strength(aci, specified.fc, fce))
        actual = replace(specified, fc=fc, fy=fy, fyt=fy if specified.fyt == specified.fy else specified.fyt)
    elif fce is not None:
        raise InputError("fce asks for expected strengths: give steel or fye too")
    reinforcement = a.cage_from(aci, cage)
    result = yielding(aci, specified, actual, reinforcement)
    diagonal = reinforcement.layout == "diagonal"
    return quantity_table(
        units,
        [
            ("Shear at flexural yield", result.V_flexure, FORCE, YIELD_SHEAR),
            (
                "Shear at shear yield",
                result.V_shear,
                FORCE,
                (strength.DIAGONAL_STRENGTH if diagonal else strength.HOOP_SHEAR).of(aci),
            ),
            ("First to yield", result.mode, RATIO, YIELD_SHEAR),
            ("Yield shear", result.Vy, FORCE, YIELD_SHEAR),
            (
                "Probable shear",
                result.Vpr,
                FORCE,
                strength.PROBABLE_DIAGONAL if diagonal else strength.CAPACITY_SHEAR.of(aci),
            ),
        ],
    )
