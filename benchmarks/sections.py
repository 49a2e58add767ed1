"""Wall section strength, side by side with concreteproperties."""

import time
import tracemalloc
import warnings
from collections.abc import Callable, Iterator
from functools import partial
from importlib.metadata import version
from typing import Any

import numpy as np
from peer_sections import CORES, FC, FY, Peer, Wall, wall_of_legs, wall_of_rectangles
from timing import Figure, at_least, at_most, median_seconds

from corewall.core.aci import Aci
from corewall.core.maths import Array
from corewall.core.walls.actions import model_of
from corewall.core.walls.bending import bending_of
from corewall.core.walls.biaxial import biaxial_ratio, worst_biaxial
from corewall.core.walls.polygons import PolygonSection
from corewall.core.walls.section import Section
from corewall.core.walls.strength import nominal_strength
from corewall.xl_functions import WALL_MN

ACI = Aci(2019, True)
WEB = [[-200.0, 0.0, 200.0, 6000.0]]
WEB_BARS = [[x, 60 + 5880 * i / 29, 314.0] for i in range(30) for x in (-140.0, 140.0)]
FLANGE_BARS = [
    [side * x, y, 314.0] for x in np.arange(340.0, 1441, 220).tolist() for side in (-1, 1) for y in (5660.0, 5940.0)
]
SHAPES = {"Rectangle": (WEB, WEB_BARS), "T": ([*WEB, [-1500.0, 5600.0, 1500.0, 6000.0]], WEB_BARS + FLANGE_BARS)}
FORCES_KN = (-2000.0, 0.0, 15_000.0, 40_000.0)


def _from_scratch(section: Section, P: float) -> None:
    bending_of.cache_clear()
    model_of.cache_clear()
    nominal_strength(ACI, section, P * 1e3, FC, FY, 90.0)


def _call_on_a_new_section(rectangles: list[list[float]], bars: list[list[float]], P: float) -> None:
    bars[0][2] += 1e-9  # so that nothing is found in a cache
    WALL_MN(rectangles, bars, P, FC, FY, "SI", 90.0)


def _one_direction() -> Iterator[Figure]:
    for name, (rectangles, bars) in SHAPES.items():
        theirs, ours = Peer(wall_of_rectangles(rectangles, bars)).section, Section(np.array(rectangles), np.array(bars))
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


# Other programs on the machine disturb processor time less than they do the clock's.
_cpu_seconds = partial(median_seconds, clock=time.process_time)


def _polygons(wall: Wall) -> Callable[[], PolygonSection]:
    return partial(PolygonSection, [np.array(ring) for ring in wall.rings], np.array(wall.bars, float))


def _loads(section: PolygonSection, count: int, most_axial: float) -> list[Array]:
    """Seeded, in every direction, and in proportion to the section's sides."""
    rng = np.random.default_rng(1)
    xx, yy, _ = section.second_moments
    moments = rng.normal(size=(2, count)) * np.sqrt([[yy], [xx]]) * np.sqrt(section.Ag)
    return [rng.uniform(0, most_axial, count) * FC * section.Ag, *moments]


def _biaxial_ratios() -> Iterator[Figure]:
    """Their time leaves out building the section, and ours includes it. Their loads are light enough that phi is
    known beforehand, which spares them a search."""
    for name, wall in CORES.items():
        peer, new_section = Peer(wall), _polygons(wall)
        loads = _loads(new_section(), 320, 0.04)
        ratios = partial(_on_a_new_section, biaxial_ratio, new_section)
        started = time.process_time()
        theirs = [peer.biaxial_ratio(Pu, Mux, Muy, 0.01) for Pu, Mux, Muy in np.array(loads).T[:2].tolist()]
        their_time = (time.process_time() - started) / len(theirs)
        each = _cpu_seconds(partial(ratios, loads), 15) / len(loads[0])
        alone = _cpu_seconds(partial(ratios, [float(values[0]) for values in loads]), 15)
        difference = float(np.abs(ratios(loads)[0][:2] / theirs - 1).max())
        yield Figure(f"{name}: one biaxial ratio by concreteproperties", f"{their_time:.2g} s")
        yield at_least(f"{name}: each of 320 biaxial ratios of ours", their_time / each, 5000, "times faster")
        yield Figure(f"{name}: one ratio alone", f"{their_time / alone:,.0f} times faster")
        yield at_most(f"{name}: largest difference in the ratio", difference * 100, 0.1, "%")


def _on_a_new_section(solve: Callable[..., Any], new_section: Callable[[], PolygonSection], loads: Any) -> Any:
    return solve(ACI, new_section(), *loads, FC, FY)


def _worst_loads() -> Iterator[Figure]:
    """As a schedule's row asks: 80 sets of forces, each with four pairs of signs."""
    paths = {
        "L": [(7000, 0), (0, 0), (0, 4000)],
        "C": [(0, 3000), (0, 0), (8000, 0), (8000, 3000)],
        "Box": [(4000, 0), (8000, 0), (8000, 4000), (0, 4000), (0, 0), (4000, 0)],
    }
    walls = {name: wall_of_legs([list(path)], 400, 150, 314) for name, path in paths.items()}
    for name, wall in ({"Rectangle": wall_of_rectangles(WEB, WEB_BARS)} | walls).items():
        new_section = _polygons(wall)
        section = new_section()
        Pu, Mux, Muy = _loads(section, 80, 0.2)
        loads = np.tile(Pu, 4), np.concatenate([Mux, Mux, -Mux, -Mux]), np.concatenate([Muy, -Muy] * 2)
        new = _cpu_seconds(partial(_on_a_new_section, worst_biaxial, new_section, loads), 50)
        seen = _cpu_seconds(partial(worst_biaxial, ACI, section, *loads, FC, FY), 50)
        what = f"{name}, {len(section.bars)} bars: the worst of 320 biaxial loads"
        yield Figure(what, f"{new * 1e3:.1f} ms, or {seen * 1e3:.1f} ms on a section seen before")


def measure() -> Iterator[Figure]:
    warnings.simplefilter("ignore")
    yield from _one_direction()
    yield from _biaxial_ratios()
    yield from _worst_loads()
