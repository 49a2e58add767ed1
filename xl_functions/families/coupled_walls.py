"""Coupled walls."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from corewall.core.aci import Aci
from corewall.core.coupling import over_height, two_walls
from corewall.core.errors import InputError, MissingInput
from corewall.core.materials import concrete_modulus
from corewall.core.maths import Array
from corewall.core.stiffness.codes import COUPLING_BEAM_CODES
from corewall.core.stiffness.coupling import on_one_basis, span_to_depth
from corewall.core.units import FORCE, LENGTH, MOMENT, RATIO, UnitSystem
from corewall.xl_functions.arguments import Number, Text
from corewall.xl_functions.arguments import quantities as q
from corewall.xl_functions.arguments.beams import EMBEDMENT
from corewall.xl_functions.arguments.common import ACI_CODE, BW, FC, LAYOUT, LN, UNITS, VU, H
from corewall.xl_functions.arguments.ranges import RecordList, Records
from corewall.xl_functions.arguments.stiffness import MU, STIFFNESS_CODE
from corewall.xl_functions.arguments.walls import HWCS, LW, TW
from corewall.xl_functions.registry import Example, worksheet_function
from corewall.xl_functions.results import Measure, Table, check_table, heading

_Records = Sequence[dict[str, Any]]

STOREYS = Records(
    "storeys",
    "A table with the headings level, height, lw1, tw1, lw2, tw2, ln, h, bw, fc and force; level 1 is the lowest",
    (
        Number("level", "Number of the storey, from 1 at the base", q.count(1, two_walls.MOST_STOREYS)),
        Number("height", "Height of the storey", q.STOREY_HEIGHT),
        LW.named("lw1", "Length of wall 1"),
        TW.named("tw1", "Thickness of wall 1"),
        LW.named("lw2", "Length of wall 2"),
        TW.named("tw2", "Thickness of wall 2"),
        LN,
        H,
        BW,
        FC,
        VU.named("force", "Lateral force at the top of the storey, from wall 1 toward wall 2"),
        Number(
            "Ie_Ig", "Your own Ie/Ig of this beam, shear included, in place of the code's", q.ratio(0.001, 2)
        ).optional(),
        LN.named("span", "Flexible length of the beam, if not ln").optional(),
        Number("Ec", "Modulus of the concrete, if not from f'c", q.MODULUS).optional(),
    ),
)
_WALL_FACTOR = Number("wall_flexural", "Ie/Ig of the walls", q.ratio(0.05, 1.5))
_FURTHER = (
    MU,
    LAYOUT,
    UNITS,
    Number("wall_axial", "Axial stiffness of the walls, over Ec Ag", q.ratio(0.05, 1.5)).optional(1.0),
    Number(
        "wall_shear",
        "Shear stiffness of the walls, over Ec Ag; omit it to leave shear deformation out",
        q.ratio(0.01, 1),
    ).optional(),
)
# One storey, so by hand: V = (F H^2 l/(2 EI))/(b^3/(12 E Ic) + H l^2/EI + 2H/EA), with EI the two walls' sum.
_EXAMPLE = [[column.name for column in STOREYS.columns[:11]], [1, 3000, 2000, 200, 2000, 200, 1800, 600, 200, 25, 100]]
_EXAMPLE_SHEAR = (
    100 * (3000**2 * 3800 / 2 / 2.6667e11) / (1800**3 / (12 * 0.35 * 3.6e9) + 3000 * 3800**2 / 2.6667e11 + 0.015)
)


def _column(records: _Records, name: str) -> Array:
    return np.array([record[name] for record in records], float)


class _Model:
    def __init__(self, records: _Records, units: UnitSystem) -> None:
        self.records = sorted(records, key=lambda record: record["level"])
        if [record["level"] for record in self.records] != list(range(1, len(records) + 1)):
            raise InputError(f"storeys: the levels must be 1 to {len(records)}, each once")
        columns = {column.name: _column(self.records, column.name) for column in STOREYS.columns}  # a blank is NaN
        Ec = concrete_modulus(Aci(2019, units.metric), columns["fc"])
        self.own_factors = columns["Ie_Ig"]
        self.storeys = two_walls.Storeys(
            lw=np.array([columns["lw1"], columns["lw2"]]),
            tw=np.array([columns["tw1"], columns["tw2"]]),
            span=np.where(np.isnan(columns["span"]), columns["ln"], columns["span"]),
            Ec=np.where(np.isnan(columns["Ec"]), Ec, columns["Ec"]),
            **{name: columns[name] for name in ("height", "ln", "h", "bw", "force")},
        )

    def beam_factors(self, code: str, mu: float | None, layout: str) -> Array:
        if not np.isnan(self.own_factors).any():
            return self.own_factors
        by_code = on_one_basis(code, span_to_depth(self.storeys.ln, self.storeys.h), mu, layout).equivalent
        return np.where(np.isnan(self.own_factors), by_code, self.own_factors)


@worksheet_function(
    STOREYS,
    _WALL_FACTOR,
    STIFFNESS_CODE,
    *_FURTHER,
    returns=None,
    example=Example((_EXAMPLE, 1, "NZS", 3), _EXAMPLE_SHEAR, at=(1, 2)),
)
def COUPLED_WALL(
    storeys: RecordList,
    wall_flexural: float,
    code: str,
    mu: float | None,
    layout: str,
    units: UnitSystem,
    wall_axial: float,
    wall_shear: float | None,
) -> Table:
    """Elastic analysis of two coupled walls: beam shears, wall forces, drifts and degree of coupling, storey by storey.

    The code sets the beams' stiffness, shear deformation included. Wall forces are at the bottom of each storey; the
    axial force is tension in wall 1 and compression in wall 2. The wall's degree of coupling is that at level 1.
    """
    model = _Model(storeys, units)
    factors = model.beam_factors(code, mu, layout)
    response = two_walls.analyse(model.storeys, two_walls.Walls(wall_flexural, wall_axial, wall_shear), factors)
    columns = [
        ("Beam Ie/Ig with shear", factors, RATIO),
        ("Beam shear", response.beam_shear, FORCE),
        ("Wall axial force", response.N, FORCE),
        ("Moment in wall 1", response.M[0], MOMENT),
        ("Moment in wall 2", response.M[1], MOMENT),
        ("Shear in wall 1", response.V[0], FORCE),
        ("Shear in wall 2", response.V[1], FORCE),
        ("Displacement", response.displacement, LENGTH),
        ("Drift ratio", response.drift, RATIO),
        ("Degree of coupling", response.coupling, RATIO),
    ]
    levels = [int(record["level"]) for record in storeys]
    return [
        ("Level", *(heading(name, kind, units) for name, _, kind in columns)),
        *storeys.beside([(level, *(Measure(v[level - 1], kind) for _, v, kind in columns)) for level in levels]),
    ]


_COMPARED = (
    ("Beam Ie/Ig with shear", RATIO),
    ("Largest beam shear", FORCE),
    ("Base axial force", FORCE),
    ("Base moment in wall 1", MOMENT),
    ("Base moment in wall 2", MOMENT),
    ("Top displacement", LENGTH),
    ("Largest drift ratio", RATIO),
    ("Degree of coupling", RATIO),
)


@worksheet_function(
    STOREYS, _WALL_FACTOR, *_FURTHER, returns=None, example=Example((_EXAMPLE, 1, 3), _EXAMPLE_SHEAR, at=(13, 2))
)
def COUPLED_WALL_COMPARE(
    storeys: _Records,
    wall_flexural: float,
    mu: float | None,
    layout: str,
    units: UnitSystem,
    wall_axial: float,
    wall_shear: float | None,
) -> Table:
    """The main figures of COUPLED_WALL for each code's beam stiffness, side by side. The walls' stiffness is the same
    in every row, and Ie/Ig is that of the most loaded beam."""
    model, walls = _Model(storeys, units), two_walls.Walls(wall_flexural, wall_axial, wall_shear)
    rows: list[tuple[object, ...]] = [("Code", *(heading(name, kind, units) for name, kind in _COMPARED))]
    for code in COUPLING_BEAM_CODES:
        try:
            factors = model.beam_factors(code, mu, layout)
        except MissingInput as missing:
            rows.append((code, f"needs {missing.name}"))
            continue
        response = two_walls.analyse(model.storeys, walls, factors)
        beam = int(np.argmax(np.abs(response.beam_shear)))
        values = (
            factors[beam], response.beam_shear[beam], response.N[0], response.M[0, 0], response.M[1, 0],
            response.displacement[-1], np.abs(response.drift).max(), response.coupling[0],
        )  # fmt: skip
        rows.append((code, *(Measure(value, kind) for value, (_, kind) in zip(values, _COMPARED, strict=True))))
    return rows


@worksheet_function(
    Records(
        "beams",
        "A table with the headings ln, h, Ve and phi_Vn, and if you wish beam; a row for each beam in one stack",
        (
            Text("beam", "Its name").optional(),
            LN,
            H,
            VU.named("Ve", "Shear from the analysis"),
            VU.named("phi_Vn", "Design shear strength"),
        ),
    ),
    UNITS,
    ACI_CODE.optional("ACI318-25"),
    returns=None,
    example=Example(([["ln", "h", "Ve", "phi_Vn"], [1800, 600, 500, 450], [1800, 600, 300, 450]],), 350, at=(2, 2)),
)
def COUPLING_REDISTRIBUTION(beams: _Records, units: UnitSystem, code: int) -> Table:
    """Whether vertically aligned coupling beams pass once shear is redistributed by ACI 318-25 18.10.7.5: at most 20%
    of any beam's shear, among beams with ln/h of 2 or more."""
    names = [beam["beam"] or f"beam {number}" for number, beam in enumerate(beams, 1)]
    ln, h, Ve, phi_Vn = (_column(beams, name) for name in ("ln", "h", "Ve", "phi_Vn"))
    result = over_height.redistribute(Aci(code, units.metric), names, ln, h, Ve, phi_Vn)
    shears = (heading(name, FORCE, units) for name in ("Analysis shear", "After redistribution", "phi Vn"))
    rows: list[tuple[object, ...]] = [("Beam", *shears, "Ratio", "Status", "Remark", "Clause", "Evidence")]
    remarks = ["" if takes_part else "ln/h is below 2: takes no part" for takes_part in result.takes_part]
    analysis = [*np.abs(Ve).tolist(), result.total.demand]
    for check, before, remark in zip(
        [*result.beams, result.total], analysis, [*remarks, "Of the beams that take part"], strict=True
    ):
        forces = (Measure(force, FORCE) for force in (before, check.demand, check.capacity))
        rows.append(
            (check.name, *forces, check.ratio, check.status, remark, check.provision.citation, check.provision.evidence)
        )
    return rows


@worksheet_function(
    Records("walls", "A table with the headings hwcs and lw; one row for each wall", (HWCS, LW)),
    Records(
        "beams",
        "A table with the headings level, ln and h, and if you wish embedment and embedment_required",
        (
            Text("level", "Name or number of the level"),
            LN,
            H,
            EMBEDMENT.named("embedment", "Length of the bars inside the wall, at the shorter end").optional(),
            EMBEDMENT.named("embedment_required", "As COUPLING_EMBEDMENT gives it").optional(),
        ),
    ),
    UNITS,
    ACI_CODE,
    returns=None,
    example=Example(
        ([["hwcs", "lw"], [30_000, 6000], [30_000, 4000]], [["level", "ln", "h"], [1, 1800, 600]]), 5, at=(1, 2)
    ),
)
def COUPLED_WALL_DUCTILE(walls: _Records, beams: _Records, units: UnitSystem, code: int) -> Table:
    """The tests of ACI 318 18.10.9 for a ductile coupled wall."""
    embedment_ratio = _column(beams, "embedment_required") / _column(beams, "embedment")
    checks = over_height.ductile_wall_checks(
        Aci(code, units.metric),
        _column(walls, "hwcs"),
        _column(walls, "lw"),
        [beam["level"].casefold() for beam in beams],
        _column(beams, "ln"),
        _column(beams, "h"),
        None if np.isnan(embedment_ratio).any() else embedment_ratio,
    )
    return check_table(units, checks)
