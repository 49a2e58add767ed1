"""The invented building as an ETABS text model, to go with its export. ETABS itself has not been asked to open it.

Each pair of walls stands on a line along X, with a beam between them and another from the second to a column. The cores
stand in a row beyond them.
"""

from collections.abc import Iterator
from pathlib import Path

from corewall.core.units import LENGTH, STRESS, UnitSystem
from corewall.workbook_templates.examples.export import MATERIAL, Building
from corewall.workbook_templates.examples.round_values import in_round_figures

_Point = tuple[float, float]

_UNITS = {"SI": '"N"  "MM"', "US": '"LB"  "IN"', "MKS": '"KGF"  "CM"'}  # those of each system's lengths and stresses
_FC, _SLAB, _COLUMN, _BAY, _OVERHANG = 35, 200, 600, 7000, 2000


class _Model:
    def __init__(self, building: Building, units: UnitSystem) -> None:
        self.building, self.units = building, units
        self.storeys = [building.storey_name(index) for index in reversed(range(building.storeys))]
        self.points: dict[tuple[float, float, float], int] = {}
        self.thicknesses: set[float] = set()
        self.objects: list[str] = []
        self.assignments: list[str] = []
        rows = max(building.wall_pairs, (building.beams + 1) // 2)
        for row in range(rows):
            self._pair(row)
        self._cores(rows * self.size(_BAY))
        self._floor()

    def size(self, millimetres: float) -> float:
        return in_round_figures(millimetres, LENGTH, self.units)

    def _pair(self, row: int) -> None:
        building, x, y = self.building, 0.0, row * self.size(_BAY)
        for side in (0, 1):
            number, wall_end = 2 * row + side + 1, x + self.size(building.lw[side])
            beam_end = wall_end + self.size(building.ln[side])
            if row < building.wall_pairs:
                self._panel((x, y), (wall_end, y), building.tw, f'PIER "W{number}"')
            if number <= building.beams:
                self._panel((wall_end, y), (beam_end, y), building.tw, f'SPANDREL "B{number}"', building.h[side])
            x = beam_end
        self._add("LINE", f"COLUMN  {self._point((x, y))}  {self._point((x, y))}  1", 'SECTION "Column"')

    def _cores(self, y: float) -> None:
        x = 0.0
        for name, core in self.building.named_cores().items():
            for _, x0, y0, x1, y1 in core.centrelines():
                ends = (x + self.size(x0), y + self.size(y0)), (x + self.size(x1), y + self.size(y1))
                self._panel(*ends, core.t, f'PIER "{name}"')
            x += self.size(core.size[0] + _BAY)

    def _floor(self) -> None:
        xs, ys, _ = zip(*self.points, strict=True)
        (west, east), (south, north) = (
            (min(v) - self.size(_OVERHANG), max(v) + self.size(_OVERHANG)) for v in (xs, ys)
        )
        corners = "  ".join(map(self._point, ((west, south), (east, south), (east, north), (west, north))))
        self._add("AREA", f"FLOOR  4  {corners}  0  0  0  0", 'SECTION "Slab"')

    def _panel(self, a: _Point, b: _Point, t: float, label: str, depth: float = 0.0) -> None:
        """A storey high, or `depth` deep under the floor."""
        down = self.size(depth)
        corners = "  ".join([self._point(a, down), self._point(b, down), self._point(b), self._point(a)])
        self.thicknesses.add(self.size(t))
        below = "0  0  0  0" if depth else "1  1  0  0"
        self._add("AREA", f"PANEL  4  {corners}  {below}", f'SECTION "Wall {self.size(t):g}"  {label}')

    def _point(self, point: _Point, down: float = 0.0) -> str:
        return f'"{self.points.setdefault((*point, down), len(self.points) + 1)}"'

    def _add(self, keyword: str, outline: str, assigned: str) -> None:
        name = f'"{outline[0]}{len(self.objects) + 1}"'
        self.objects.append(f"{keyword} {name}  {outline}")
        self.assignments += [f'{keyword}ASSIGN  {name}  "{storey}"  {assigned}' for storey in self.storeys]

    def properties(self) -> Iterator[str]:
        material, side = f'MATERIAL "{MATERIAL}"', self.size(_COLUMN)
        yield f'{material}  TYPE "Concrete"'
        yield f"{material}  FC {in_round_figures(_FC, STRESS, self.units):g}"
        yield f'FRAMESECTION  "Column"  {material}  SHAPE "Concrete Rectangular"  D {side:g} B {side:g}'
        yield f'SHELLPROP  "Slab"  PROPTYPE  "Slab"  {material}  SLABTHICKNESS {self.size(_SLAB):g}'
        for t in sorted(self.thicknesses):
            yield f'SHELLPROP  "Wall {t:g}"  PROPTYPE  "Wall"  {material}  WALLTHICKNESS {t:g}'

    def loads(self) -> Iterator[str]:
        cases = {"Gravity": "Dead", "EQX": "Seismic", "EQY": "Seismic"}
        for case, kind in cases.items():
            yield f'LOADPATTERN "{case}"  TYPE  "{kind}"  SELFWEIGHT  0'
            yield f'LOADCASE "{case}"  TYPE  "Linear Static"  INITCOND  "PRESET"'
            yield f'LOADCASE "{case}"  LOADPAT  "{case}"  SF  1'
        for name, *factors in self.building.combinations():
            yield f'COMBO "{name}"  TYPE "Linear Add"'
            yield from (f'COMBO "{name}"  LOADCASE "{c}"  SF {f:g}' for c, f in zip(cases, factors, strict=True) if f)


def write_model(path: Path, building: Building, units: UnitSystem) -> None:
    model = _Model(building, units)
    storeys = [f'STORY "{name}"  HEIGHT {model.size(building.storey_height):g}' for name in model.storeys]
    sections = {
        "PROGRAM INFORMATION": ['PROGRAM  "Corewall"  VERSION "22.0.0"'],  # the version of ETABS whose format this is
        "CONTROLS": [f'UNITS  {_UNITS[units.name]}  "C"'],
        "STORIES - IN SEQUENCE FROM TOP": [*storeys, 'STORY "Base"  ELEV 0'],
        "PROPERTIES": list(model.properties()),
        "POINT COORDINATES": [f'POINT "{n}"  {x:.10g} {y:.10g} {dz:g}' for (x, y, dz), n in model.points.items()],
        "CONNECTIVITIES": model.objects,
        "ASSIGNS": model.assignments,
        "LOADS": list(model.loads()),
    }
    text = "".join(f"\n$ {title}\n" + "".join(f"  {line}\n" for line in lines) for title, lines in sections.items())
    path.write_text(f"$ An invented building, written by Corewall\n{text}\n  END\n$ END OF MODEL FILE\n", "utf-8")
