"""An invented building, exported in ETABS's layout. The examples, the demo and the benchmarks start from it.

Its walls stand in coupled pairs. Seismic forces come from our own analysis of one pair under a triangular load.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import xlsxwriter

from corewall.core.coupling import two_walls
from corewall.core.units import FORCE, LENGTH, MOMENT, UnitSystem
from corewall.workbook_templates.examples.round_values import in_round_figures

_Row = list[object]


@dataclass(frozen=True)
class Building:
    """Sizes are in mm, and forces in N."""

    storeys: int = 8
    wall_pairs: int = 1
    beams: int = 2
    seismic_combinations: int = 4
    storey_height: float = 3200
    lw: tuple[float, float] = (5000, 4000)
    tw: float = 400
    ln: tuple[float, float] = (1500, 2400)
    h: tuple[float, float] = (900, 700)
    base_shear: float = 2.6e6  # of one pair
    dead_load: float = 75.0  # on each mm of wall, at each floor

    def storey_name(self, index: int) -> str:
        return "Roof" if index == self.storeys - 1 else f"L{index + 1}"

    def combinations(self) -> list[tuple[str, float, float]]:
        """Each with its factors on the dead load (live load included) and on the earthquake."""
        seismic = []
        for number in range(self.seismic_combinations):
            name, gravity = (("1.2D+L", 1.45), ("0.9D", 0.9))[number // 2 % 2]
            sense, variant = (1, -1)[number % 2], number // 4
            seismic.append((f"{name}{'+' if sense > 0 else '-'}EQX{variant or ''}", gravity, sense * 0.997**variant))
        return [("1.4D", 1.4, 0.0), ("1.2D+1.6L", 1.6, 0.0), *seismic]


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

    def forces(self, compression: float, V: float, M: float) -> _Row:
        force, moment = self.units.size(FORCE), self.units.size(MOMENT)
        return [
            round(-compression / force, 2) + 0.0,
            round(V / force, 2) + 0.0,
            0.0,
            0.0,
            0.0,
            round(M / moment, 2) + 0.0,
        ]

    def pier_forces(self) -> Iterator[_Row]:
        building, response, combinations = self.building, self.response, self.building.combinations()
        yield ["Story", "Pier", "Output Case", "Case Type", "Location", "P", "V2", "V3", "T", "M2", "M3"]
        yield self.force_units
        for storey in self.top_down:
            for pier in range(2 * building.wall_pairs):
                wall, share = pier % 2, 0.997 ** (pier // 2)
                dead = building.dead_load * building.lw[wall] * (building.storeys - storey)
                N, V, M = (
                    share * float(x[storey]) for x in (response.N * (2 * wall - 1), response.V[wall], response.M[wall])
                )
                for case, on_dead, on_quake in combinations:
                    for location, moment in (("Top", M - V * building.storey_height), ("Bottom", M)):
                        actions = self.forces(on_dead * dead + on_quake * N, on_quake * V, on_quake * moment)
                        yield [building.storey_name(storey), f"W{pier + 1}", case, "Combination", location, *actions]

    def spandrel_forces(self) -> Iterator[_Row]:
        building, combinations = self.building, self.building.combinations()
        yield ["Story", "Spandrel", "Output Case", "Case Type", "Location", "P", "V2", "V3", "T", "M2", "M3"]
        yield self.force_units
        for storey in self.top_down:
            for beam in range(building.beams):
                V = float(self.response.beam_shear[storey]) * (1.0, 0.45)[beam % 2] * 0.997 ** (beam // 2)
                ln = building.ln[beam % 2]
                for case, on_dead, on_quake in combinations:
                    for location, side in (("Left", -1), ("Right", 1)):
                        gravity = on_dead * 10 * ln / 2
                        actions = self.forces(
                            0.0, on_quake * V + side * gravity, -side * on_quake * V * ln / 2 - gravity * ln / 6
                        )
                        yield [building.storey_name(storey), f"B{beam + 1}", case, "Combination", location, *actions]

    def pier_sections(self) -> Iterator[_Row]:
        building, length = self.building, self.units.labels[LENGTH]
        sizes = ["Width Bottom", "Thickness Bottom", "Width Top", "Thickness Top"]
        yield ["Story", "Pier", "AxisAngle", "# Area Objects", "# Line Objects", *sizes, "Material"]
        yield ["", "", "deg", "", "", *[length] * 4, ""]
        for storey in self.top_down:
            for pier in range(2 * building.wall_pairs):
                section = [self.size(building.lw[pier % 2]), self.size(building.tw)]
                yield [building.storey_name(storey), f"W{pier + 1}", 0, 1, 0, *section, *section, "Core mix"]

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
                    "Core mix",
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
