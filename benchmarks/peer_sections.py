"""Wall sections worked by concreteproperties, in N, mm and MPa, with no use of Corewall.

Run this file to write tests/core/walls/peer_values.json, which the tests compare with. It takes several minutes.
"""

import json
import math
import warnings
from importlib.metadata import version
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from scipy.optimize import brentq
from shapely import LineString, Polygon, box, union_all
from shapely.geometry.polygon import orient

FC, FY, ES = 40.0, 420.0, 200_000.0
VALUES = Path(__file__).parents[1] / "tests/core/walls/peer_values.json"


class Wall(NamedTuple):
    outline: Polygon
    bars: list[list[float]]

    @property
    def rings(self) -> list[list[list[float]]]:
        outline = orient(self.outline.simplify(1e-6))
        return [np.array(ring.coords).tolist() for ring in (outline.exterior, *outline.interiors)]


def wall_of_legs(paths: list[list[tuple[float, float]]], thickness: float, spacing: float, area: float) -> Wall:
    """With bars at even steps round every face."""
    legs = [LineString(path).buffer(thickness / 2, cap_style="square", join_style="mitre") for path in paths]
    outline = union_all(legs)
    cage = outline.buffer(-60, join_style="mitre")
    points = [
        ring.interpolate(along)
        for ring in (cage.exterior, *cage.interiors)
        for along in np.linspace(0, ring.length, int(ring.length / spacing), endpoint=False).tolist()
    ]
    return Wall(outline, [[round(point.x), round(point.y), area] for point in points])


def wall_of_rectangles(rectangles: list[list[float]], bars: list[list[float]]) -> Wall:
    return Wall(union_all([box(*rectangle) for rectangle in rectangles]), bars)


CORES = {
    "skew L": wall_of_legs([[(4000, 0), (0, 0), (1200, 2400)]], 300, 400, 491),
    "box with a door": wall_of_legs(
        [[(2400, 0), (5000, 0), (5000, 3000), (0, 3000), (0, 0), (1000, 0)]], 350, 700, 804
    ),
    "two-cell core": wall_of_legs(
        [[(2500, 0), (6500, 0), (6500, 3000), (0, 3000), (0, 0), (2500, 0), (2500, 3000)]], 400, 900, 1018
    ),
}


class Peer:
    def __init__(self, wall: Wall) -> None:
        from concreteproperties import stress_strain_profile as profiles
        from concreteproperties.concrete_section import ConcreteSection
        from concreteproperties.material import Concrete, SteelBar
        from concreteproperties.pre import add_bar
        from sectionproperties.pre.geometry import Geometry

        beta1 = 0.85 - 0.05 * (FC - 28) / 7
        block = profiles.RectangularStressBlock(FC, alpha=0.85, gamma=beta1, ultimate_strain=0.003)
        concrete = Concrete(
            name="concrete", density=2.4e-6, colour="grey", stress_strain_profile=profiles.ConcreteLinear(30_000),
            ultimate_stress_strain_profile=block, flexural_tensile_strength=3.0,
        )  # fmt: skip
        yielding = profiles.SteelElasticPlastic(FY, ES, 1.0)
        steel = SteelBar(name="steel", density=7.85e-6, colour="black", stress_strain_profile=yielding)
        geometry = Geometry(wall.outline, material=concrete)
        for x, y, area in wall.bars:
            geometry = add_bar(geometry, area, steel, x, y)
        centroid = wall.outline.centroid
        self.section: Any = ConcreteSection(geometry, moment_centroid=(centroid.x, centroid.y))

    def nominal(self, P: float, angle: float) -> Any:
        """`angle` is in degrees, toward the compressed side. Theirs is that of the neutral axis itself."""
        return self.section.ultimate_bending_capacity(theta=math.remainder(math.radians(angle - 90), math.tau), n=P)

    def biaxial_ratio(self, Pu: float, Mux: float, Muy: float, tolerance: float) -> float:
        """By Brent's method on the angle, to `tolerance` in degrees. The load must leave the section
        tension-controlled, so that phi is known and each trial angle costs only one solve."""
        trials = {}

        def overshoot(angle: float) -> float:
            trials[angle] = found = self.nominal(Pu / 0.9, angle)
            return math.atan2(found.m_x * Muy - found.m_y * Mux, found.m_x * Mux + found.m_y * Muy)

        bearing = math.degrees(math.atan2(Mux, Muy))
        found = trials[brentq(overshoot, bearing - 60, bearing + 60, xtol=tolerance)]
        if found.k_u > 0.003 / (0.006 + FY / ES):
            raise ValueError("this load does not leave the section tension-controlled")
        return float(math.hypot(Mux, Muy) / (0.9 * found.m_xy))


def _values(wall: Wall) -> dict[str, object]:
    peer, crushing = Peer(wall), FC * wall.outline.area
    nominal = []
    for share, angle in (-0.02, 0), (0, 90), (0.1, 215), (0.25, 300), (0.5, 140):
        found = peer.nominal(P := round(share * crushing), angle)
        nominal.append([P, angle, round(found.m_x), round(found.m_y), round(found.d_n, 2)])
    loads = [round(0.03 * crushing), 4e9, 9e9], [0, -5e9, -3e9]
    return {
        "rings": wall.rings,
        "bars": wall.bars,
        "P, angle, Mx, My, c": nominal,
        "Pu, Mux, Muy, ratio": [
            [*load, round(peer.biaxial_ratio(load[0], load[1], load[2], 1e-3), 6)] for load in loads
        ],
    }


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    source = {"program": f"concreteproperties {version('concreteproperties')}", "fc": FC, "fy": FY}
    lines = [
        f"{json.dumps(k)}: {json.dumps(v)}" for k, v in (source | {n: _values(w) for n, w in CORES.items()}).items()
    ]
    VALUES.write_text("{\n" + ",\n".join(lines) + "\n}\n")
