"""An invented building, exported in ETABS's layout. The examples, the demo and the benchmarks start from it.

Its plane walls stand in coupled pairs along x, and take their seismic forces from our own analysis of one pair under a
triangular load. Its cores stand alone. Each earthquake comes with 30% of the one across it.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import xlsxwriter

from corewall.core.coupling import two_walls
from corewall.core.maths import Array
from corewall.core.units import FORCE, LENGTH, MOMENT, UnitSystem
from corewall.workbook_templates.examples.cores import Core, cantilever
from corewall.workbook_templates.examples.round_values import in_round_figures

_Row = list[object]


@dataclass(frozen=True)
class Building:
    """Sizes are in mm, and forces in N."""

    storeys: int = 8
    wall_pairs: int = 1
    beams: int = 2
    seismic_combinations: int = 8
    storey_height: float = 3200
    lw: tuple[float, float] = (5000, 4000)
    tw: float = 400
    ln: tuple[float, float] = (1500, 2400)
    h: tuple[float, float] = (900, 700)
    base_shear: float = 2.6e6  # of one pair
    dead_load: float = 75.0  # on each mm of wall, at each floor
    cores: tuple[Core, ...] = (Core(),)
    shear_across: float = 0.0  # on each plane wall in every storey, out of its plane

    def storey_name(self, index: int) -> str:
        return "Roof" if index == self.storeys - 1 else f"L{index + 1}"

    def named_cores(self) -> dict[str, Core]:
        return {f"C{number}": core for number, core in enumerate(self.cores, 1)}

    def combinations(self) -> list[tuple[str, float, float, float]]:
        """Each with its factors on the dead load (live load included) and on the earthquakes along x and y."""
        seismic = []
        for number in range(self.seismic_combinations):
            name, gravity = (("1.2D+L", 1.45), ("0.9D", 0.9))[number // 2 % 2]
            sense, axis, variant = (1, -1)[number % 2], number // 4 % 2, number // 8
            main = sense * 0.997**variant
            across = 0.3 * main * (-1) ** (variant + axis)
            name += f"{'+' if sense > 0 else '-'}EQ{'XY'[axis]}{variant or ''}"
            seismic.append((name, gravity, across, main) if axis else (name, gravity, main, across))
        return [("1.4D", 1.4, 0.0, 0.0), ("1.2D+1.6L", 1.6, 0.0, 0.0), *seismic]


MATERIAL = "Core mix"
NON_SEISMIC = "1.4D, 1.2D+1.6L"


def _response(building: Building) -> two_walls.Response:
    count = building.storeys
    levels, same = np.arange(1, count + 1), np.ones(count)
    storeys = two_walls.Storeys(
        height=building.storey_height * same,
        lw=np.outer(building.lw, same),
        tw=np.full((2, count), building.tw),
        ln=building.ln[0] * same,
        h=building.h[0] * same,
        bw=building.tw * same,
        span=building.ln[0] * same,
        Ec=28_000 * same,
        force=building.base_shear * levels / levels.sum(),
    )
    return two_walls.analyse(storeys, two_walls.Walls(0.35), 0.1 * same)


class _Export:
    def __init__(self, building: Building, units: UnitSystem) -> None:
        self.building, self.units, self.response = building, units, _response(building)
        self.top_down = range(building.storeys - 1, -1, -1)
        force, moment = units.labels[FORCE], units.labels[MOMENT]
        self.force_units: _Row = [*[""] * 5, force, force, force, moment, moment, moment]

    def size(self, millimetres: float) -> float:
        return in_round_figures(millimetres, LENGTH, self.units)

    def exported(self, actions: Array) -> Array:
        """The last axis is compression, V2, V3, T, M2 and M3."""
        force, moment = self.units.size(FORCE), self.units.size(MOMENT)
        return np.round(actions / (-force, force, force, moment, moment, moment), 2) + 0.0

    def wall_actions(self, wall: int) -> Array:
        """As `Core.actions`. The floors hold a plane wall across, so it bends that way in double curvature."""
        building, response, height = self.building, self.response, self.building.storey_height
        found = np.zeros((building.storeys, 2, 3, 6))
        found[:, :, 0, 0] = building.dead_load * building.lw[wall] * np.arange(building.storeys, 0, -1)[:, None]
        found[:, :, 1, 0] = response.N[:, None] * (2 * wall - 1)
        found[:, :, 1, 1] = response.V[wall][:, None]
        found[:, :, 1, 5] = response.M[wall][:, None] - np.outer(response.V[wall], (height, 0))
        V3 = building.shear_across
        found[:, :, 2] = cantilever(1, height, 0.0, V3, V3 * building.tw) - (0, 0, 0, 0, V3 * height / 2, 0)
        return found

    def pier_forces(self) -> Iterator[_Row]:
        building, combinations = self.building, self.building.combinations()
        yield ["Story", "Pier", "Output Case", "Case Type", "Location", "P", "V2", "V3", "T", "M2", "M3"]
        yield self.force_units
        # No two piers have quite the same forces.
        piers = [(f"W{n + 1}", self.wall_actions(n % 2), 0.997 ** (n // 2)) for n in range(2 * building.wall_pairs)]
        piers += [
            (name, core.actions(building.storeys, building.storey_height, building.dead_load), 0.997**n)
            for n, (name, core) in enumerate(building.named_cores().items())
        ]
        factors = np.array([combination[1:] for combination in combinations])
        for storey in self.top_down:
            for name, actions, share in piers:
                ends = self.exported(factors * (1, share, share) @ actions[storey]).tolist()
                for (case, *_), *at_ends in zip(combinations, *ends, strict=True):
                    for location, forces in zip(("Top", "Bottom"), at_ends, strict=True):
                        yield [building.storey_name(storey), name, case, "Combination", location, *forces]

    def spandrel_forces(self) -> Iterator[_Row]:
        building, combinations = self.building, self.building.combinations()
        force, moment = self.units.size(FORCE), self.units.size(MOMENT)
        yield ["Story", "Spandrel", "Output Case", "Case Type", "Location", "P", "V2", "V3", "T", "M2", "M3"]
        yield self.force_units
        for storey in self.top_down:
            for beam in range(building.beams):
                V = float(self.response.beam_shear[storey]) * (1.0, 0.45)[beam % 2] * 0.997 ** (beam // 2)
                ln = building.ln[beam % 2]
                for case, on_dead, on_quake, _ in combinations:
                    for location, side in (("Left", -1), ("Right", 1)):
                        gravity = on_dead * 10 * ln / 2
                        V2, M3 = on_quake * V + side * gravity, -side * on_quake * V * ln / 2 - gravity * ln / 6
                        actions = [0.0, round(V2 / force, 2) + 0.0, 0.0, 0.0, 0.0, round(M3 / moment, 2) + 0.0]
                        yield [building.storey_name(storey), f"B{beam + 1}", case, "Combination", location, *actions]

    def pier_sections(self) -> Iterator[_Row]:
        building, length = self.building, self.units.labels[LENGTH]
        sizes = ["Width Bottom", "Thickness Bottom", "Width Top", "Thickness Top"]
        yield ["Story", "Pier", "AxisAngle", "# Area Objects", "# Line Objects", *sizes, "Material"]
        yield ["", "", "deg", "", "", *[length] * 4, ""]
        for storey in self.top_down:
            for pier in range(2 * building.wall_pairs):
                section = [self.size(building.lw[pier % 2]), self.size(building.tw)]
                yield [building.storey_name(storey), f"W{pier + 1}", 0, 1, 0, *section, *section, MATERIAL]
            for name, core in building.named_cores().items():
                # As ETABS gives them: the extent of the centrelines, and the area over that.
                extent, area = self.size(core.size[0]), self.size(core.length) * self.size(core.t)
                section = [extent, round(area / extent, 2)]
                yield [building.storey_name(storey), name, 0, len(core.legs()), 0, *section, *section, MATERIAL]

    def spandrel_sections(self) -> Iterator[_Row]:
        building = self.building
        yield [
            "Story",
            "Spandrel",
            "Length",
            "Depth Left",
            "Thickness Left",
            "Depth Right",
            "Thickness Right",
            "Material",
        ]
        yield ["", "", *[self.units.labels[LENGTH]] * 5, ""]
        for storey in self.top_down:
            for beam in range(building.beams):
                section = [self.size(building.h[beam % 2]), self.size(building.tw)]
                yield [
                    building.storey_name(storey),
                    f"B{beam + 1}",
                    self.size(building.ln[beam % 2]),
                    *section,
                    *section,
                    MATERIAL,
                ]

    def storeys(self) -> Iterator[_Row]:
        yield ["Tower", "Name", "Height"]
        yield ["", "", self.units.labels[LENGTH]]
        for storey in self.top_down:
            yield ["T1", self.building.storey_name(storey), self.size(self.building.storey_height)]


def write_export(path: Path, building: Building, units: UnitSystem) -> None:
    export = _Export(building, units)
    tables = {
        "Story Definitions": export.storeys(),
        "Pier Section Properties": export.pier_sections(),
        "Spandrel Section Properties": export.spandrel_sections(),
        "Pier Forces": export.pier_forces(),
        "Spandrel Forces": export.spandrel_forces(),
    }
    with xlsxwriter.Workbook(path, {"strings_to_formulas": False}) as workbook:
        for title, rows in tables.items():
            sheet = workbook.add_worksheet(title)
            sheet.set_column(0, 10, 15)
            sheet.write_string(0, 0, f"TABLE:  {title}")
            for number, row in enumerate(rows, 1):
                sheet.write_row(number, 0, row)
