"""What must hold for any wall and any forces, on seeded inputs."""

import random

import pytest

from corewall.xl_functions import WALL_SCHEDULE
from tests.xl_functions.schedules.tables import by_heading, close_to, pier_forces, table

SEEDS = pytest.mark.parametrize("seed", range(18))
SHAPES = [("rectangle", None), ("barbell", 700), ("T", 2500), ("L", 2000), ("C", 3000), ("box", 3000)]


def building(seed):
    rng = random.Random(seed)
    shape, bf = SHAPES[seed % len(SHAPES)]
    steel = {
        "pier": "W", "shape": shape, "lw": rng.choice([1500, 4000, 6000]) if not bf else 5000, "tw": 350, "bf": bf,
        "tf": bf and 700, "hu": 3000, "fc": 35, "fy": 420, "cover": 35, "vertical_bar": "D16", "vertical_spacing": 200,
        "horizontal_bar": "D16", "horizontal_spacing": 150, "end_bars": "12-D20", "lbe": 700, "hoop": "D12", "s": 100,
        "legs_across": 3, "legs_along": 2, "hn": 24_000, "signs": rng.choice(["both", "as given"]),
        "du": rng.choice([None, 150]),
    }  # fmt: skip
    rows = [steel | {"storey": f"L{i}", "height_above": 24_000 - 3000 * i, "storeys": 8 - i} for i in range(3)]
    forces = [one for case in range(4) for one in combination(rng, f"E{case}", steel)]
    return rng, rows, forces, rng.choice(["ACI318-19", "ACI318-25"])


def combination(rng, name, wall, scale=1.0):
    across, size = (0.02 if wall["shape"] in ("rectangle", "barbell") else 0.3), wall["lw"] / 5000
    limits = [size * limit for limit in (900, 900 * across, 900 * across, 15_000 * across * size, 15_000 * size)]
    return [
        (f"L{i}", "W", name, end, scale * size * rng.uniform(0, 6000), *(scale * rng.uniform(-x, x) for x in limits))
        for i in range(3)
        for end in ("Top", "Bottom")
    ]


def run(rows, forces, code):
    found = by_heading(WALL_SCHEDULE(table(*rows), pier_forces(*forces), code=code))
    assert all(row["Flexure ratio"] > 0 for row in found)
    return found


@SEEDS
def test_adding_a_combination_never_lowers_the_flexure_ratio(seed):
    rng, rows, forces, code = building(seed)
    more = combination(rng, "Added", rows[0], rng.choice([0.3, 1, 2]))
    for before, after in zip(run(rows, forces, code), run(rows, forces + more, code), strict=True):
        assert after["Flexure ratio"] >= before["Flexure ratio"] * (1 - 1e-7)


@SEEDS
def test_a_combination_that_is_small_in_every_component_changes_nothing(seed):
    rng, rows, forces, code = building(seed)
    small = [(*one[:4], one[4] * rng.choice([1, -1]), *one[5:]) for one in combination(rng, "A trifle", rows[0], 1e-3)]
    for before, after in zip(run(rows, forces, code), run(rows, forces + small, code), strict=True):
        assert after == close_to(before, 1e-6)


@SEEDS
def test_the_order_of_rows_and_combinations_never_matters(seed):
    rng, rows, forces, code = building(seed)
    forces += [(*one[:2], "Twin", *one[3:]) for one in forces if one[2] == "E1"]
    order = rng.sample(range(3), 3)
    before, after = run(rows, forces, code), run([rows[i] for i in order], rng.sample(forces, len(forces)), code)
    assert after == [before[i] for i in order]
