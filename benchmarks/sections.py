"""Wall section strength, side by side with concreteproperties."""

import tracemalloc
import warnings
from collections.abc import Iterator
from functools import partial
from importlib.metadata import version
from typing import Any

import numpy as np
from timing import Figure, at_least, at_most, median_seconds

from corewall.core.aci import Aci
from corewall.core.walls.bending import bending_of
from corewall.core.walls.section import Section
from corewall.core.walls.strength import nominal_strength
from corewall.xl_functions import WALL_MN

FC, FY, ACI = 40.0, 420.0, Aci(2019, True)
WEB = [[-200.0, 0.0, 200.0, 6000.0]]
WEB_BARS = [[x, 60 + 5880 * i / 29, 314.0] for i in range(30) for x in (-140.0, 140.0)]
FLANGE_BARS = [
    [side * x, y, 314.0] for x in np.arange(340.0, 1441, 220).tolist() for side in (-1, 1) for y in (5660.0, 5940.0)
]
SHAPES = {"Rectangle": (WEB, WEB_BARS), "T": ([*WEB, [-1500.0, 5600.0, 1500.0, 6000.0]], WEB_BARS + FLANGE_BARS)}
FORCES_KN = (-2000.0, 0.0, 15_000.0, 40_000.0)


def _their_section(rectangles: list[list[float]], bars: list[list[float]]) -> Any:
    from concreteproperties import stress_strain_profile as profiles
    from concreteproperties.concrete_section import ConcreteSection
    from concreteproperties.material import Concrete, SteelBar
    from concreteproperties.pre import add_bar
    from sectionproperties.pre.geometry import Geometry
    from shapely import box, union_all

    block = profiles.RectangularStressBlock(FC, alpha=0.85, gamma=0.85 - 0.05 * (FC - 28) / 7, ultimate_strain=0.003)
    concrete = Concrete(
        name="concrete", density=2.4e-6, colour="grey", stress_strain_profile=profiles.ConcreteLinear(30_000),
        ultimate_stress_strain_profile=block, flexural_tensile_strength=3.0,
    )  # fmt: skip
    steel = SteelBar(
        name="steel",
        density=7.85e-6,
        colour="black",
        stress_strain_profile=profiles.SteelElasticPlastic(FY, 200_000, 1.0),
    )
    outline = union_all([box(*rectangle) for rectangle in rectangles])
    geometry = Geometry(outline, material=concrete)
    for x, y, area in bars:
        geometry = add_bar(geometry, area, steel, x, y)
    return ConcreteSection(geometry, moment_centroid=(outline.centroid.x, outline.centroid.y))


def _from_scratch(section: Section, P: float) -> None:
    bending_of.cache_clear()
    nominal_strength(ACI, section, P * 1e3, FC, FY, 90.0)


def _call_on_a_new_section(rectangles: list[list[float]], bars: list[list[float]], P: float) -> None:
    bars[0][2] += 1e-9  # so that nothing is found in a cache
    WALL_MN(rectangles, bars, P, FC, FY, "SI", 90.0)


def measure() -> Iterator[Figure]:
    warnings.simplefilter("ignore")
    for name, (rectangles, bars) in SHAPES.items():
        theirs, ours = _their_section(rectangles, bars), Section(np.array(rectangles), np.array(bars))
        times, differences = [], []
        for P in FORCES_KN:
            solve = partial(theirs.ultimate_bending_capacity, theta=0, n=P * 1e3)
            call = partial(WALL_MN, rectangles, bars, P, FC, FY, "SI", 90.0)
            our_ways = partial(_from_scratch, ours, P), call, partial(_call_on_a_new_section, rectangles, bars, P)
            times.append([median_seconds(solve, 5), *(median_seconds(way, 500) for way in our_ways)])
            differences.append(abs(call() * 1e6 / solve().m_x - 1))
        their_time, solve_time, call_time, first_call_time = np.mean(times, axis=0).tolist()
        forces = np.linspace(-2000, 40_000, 10_000)[:, None].tolist()
        batch = median_seconds(partial(WALL_MN, rectangles, bars, forces, FC, FY, "SI", 90.0), 5) / len(forces)
        yield Figure(f"{name}: one solve by concreteproperties {version('concreteproperties')}", f"{their_time:.2g} s")
        yield at_least(f"{name}: one solve of ours", their_time / solve_time, 500, "times faster")
        yield at_least(
            f"{name}: one `WALL_MN` call, on a section seen before", their_time / call_time, 500, "times faster"
        )
        yield Figure(
            f"{name}: the same on a new section, building it too", f"{their_time / first_call_time:,.0f} times faster"
        )
        yield at_least(f"{name}: each of 10,000 forces in one call", their_time / batch, 10_000, "times faster")
        yield at_most(f"{name}: largest difference in moment", max(differences) * 100, 0.1, "%")
    for count in (10_000, 100_000):
        tracemalloc.start()
        nominal_strength(ACI, ours, np.linspace(-2e6, 4e7, count), FC, FY, 90.0)
        yield Figure(f"T: peak memory of {count:,} forces", f"{tracemalloc.get_traced_memory()[1] / 1e6:.0f} MB")
        tracemalloc.stop()
