"""An invented twelve-storey core under eleven ground motions. The figures are plausible, and come from no analysis."""

from corewall.core.units import FORCE, MOMENT, UnitSystem
from corewall.workbook_templates.contents import Contents
from corewall.workbook_templates.examples.round_values import in_round_figures, restated
from corewall.xl_functions.cells import Rows
from corewall.xl_functions.schedules.performance_columns import PERFORMANCE_FIELDS

_STOREYS, _HEIGHT = 12, 3500
_SCALES = (0.86, 1.04, 0.93, 1.18, 0.79, 1.00, 1.27, 0.91, 1.09, 0.97, 0.96)  # of each record; their mean is 1
# Length, and shear at the base in kN.
_WALLS = {"W1": (7500, 6600), "W2": (5000, 4300)}
# The suite's mean in the two lowest storeys, where the walls yield.
_HINGE_STRAINS = {1: (0.0078, 0.021), 2: (0.0034, 0.0088)}
_BEAM_ROTATIONS = {3: 0.031, 6: 0.042, 9: 0.033, 12: 0.018}
_SETTINGS = {
    "fc": 42, "fy": 420, "steel": "A706 Grade 60", "Ie": 1.0, "fibre_model": "yes", "strain_limits": "TBI",
    "rotation_limit": 0.05,
}  # fmt: skip


def example(units: UnitSystem) -> Contents:
    levels = range(_STOREYS, 0, -1)
    members = [_wall_row(name, level) for name in _WALLS for level in levels]
    members += [
        {"storey": f"L{level}", "member": "B1", "shape": "coupling beam"} for level in sorted(_BEAM_ROTATIONS)[::-1]
    ]
    return Contents(
        [restated(member, PERFORMANCE_FIELDS, units) for member in members],
        _forces(units),
        restated(_SETTINGS, PERFORMANCE_FIELDS, units),
        notes=["The building, its forces and its rotation limit are invented. One beam fails, on purpose."],
        deformations=_deformations(),
    )


def _wall_row(name: str, level: int) -> dict[str, object]:
    return {
        "storey": f"L{level}",
        "member": name,
        "shape": "rectangle",
        "lw": _WALLS[name][0],
        "tw": 600 if level <= 4 else 450,
        "height_above": (_STOREYS + 1 - level) * _HEIGHT,
        "hu": _HEIGHT,
        "line": "A",
        "vertical_bar": "D20",
        "vertical_spacing": 200,
        "horizontal_bar": "D20" if level <= 2 else "D16",
        "horizontal_spacing": 200 if level <= 8 else 300,
        "confined": "yes" if level <= 2 else "no",
    }


def _records() -> list[tuple[str, float]]:
    return [(f"GM{number}", scale) for number, scale in enumerate(_SCALES, 1)]


def _forces(units: UnitSystem) -> Rows:
    force, moment = units.labels[FORCE], units.labels[MOMENT]
    rows: Rows = [
        ["TABLE:  Pier Forces"],
        ["Story", "Pier", "Output Case", "Case Type", "Step Type", "Location", "P", "V2", "V3", "T", "M2", "M3"],
        [*[""] * 6, force, force, force, moment, moment, moment],
    ]
    for name, (lw, base_shear) in _WALLS.items():
        for level in range(_STOREYS, 0, -1):
            above = (_STOREYS + 1 - level) / _STOREYS
            for record, scale in _records():
                V = base_shear * scale * (0.25 + 0.35 * above + 0.4 * above**4)
                for extreme, sign, axial in (("Max", 1.0, 0.4), ("Min", -0.9, 1.6)):
                    forces = (-axial * 1.8 * lw * above, sign * V, sign * 0.01 * V)
                    moments = (sign * 0.005 * V, sign * 0.03 * V, sign * 14 * V * above)
                    values = [in_round_figures(round(value), FORCE, units) for value in forces]
                    values += [in_round_figures(round(value), MOMENT, units) for value in moments]
                    rows.append([f"L{level}", name, record, "NonDirHist", extreme, "Bottom", *values])
    return rows


def _deformations() -> Rows:
    rows: Rows = []
    for name, share in zip(_WALLS, (1.0, 0.8), strict=True):
        for level in range(_STOREYS, 0, -1):
            above = (_STOREYS + 1 - level) / _STOREYS
            means = _HINGE_STRAINS.get(level, (0.0003 + 0.0016 * above, 0.0005 + 0.004 * above))
            for record, scale in _records():
                rows.append([f"L{level}", name, record, *(round(mean * share * scale, 5) for mean in means), None])
    for level, mean in sorted(_BEAM_ROTATIONS.items(), reverse=True):
        rows += [[f"L{level}", "B1", record, None, None, round(mean * scale, 4)] for record, scale in _records()]
    return rows
