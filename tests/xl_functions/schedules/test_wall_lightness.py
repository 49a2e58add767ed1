"""Proposals against every wall that the same office could build, each judged by the checker. The search shares no code
with the designer. Of the three things that it varies, the horizontal bars and the hoops do not bear on each other."""

import math
from itertools import product

import pytest

from corewall.core.units import SI
from corewall.xl_functions.schedules.walls import wall_schedule
from tests.xl_functions.schedules.tables import table

BARS, STEP, COVER, HU = (12, 20), 100, 25, 3000
OFFICE = [["bar_sizes", "D12, D20"], ["spacing_step", STEP]]
WALL = {"shape": "rectangle", "height_above": 12_000, "storeys": 4, "hu": HU, "fc": 30, "fy": 420, "cover": COVER}
CASES = {
    "least steel": {"lw": 1900, "tw": 300, "Pu": 300, "Vu": 40, "Mu": 300},
    "flexure": {"lw": 1900, "tw": 300, "Pu": 300, "Vu": 150, "Mu": 1900, "du": 30},
    "boundary elements": {"lw": 1900, "tw": 300, "Pu": 1500, "Vu": 220, "Mu": 2000},
    "high shear": {"lw": 1900, "tw": 300, "Pu": 900, "Vu": 600, "Mu": 2000, "du": 60},
}


def area(db):
    return math.pi * db**2 / 4


def weights(wall, trials):
    """None for a trial that does not pass."""
    rows = [wall | trial | {"pier": f"P{n}"} for n, trial in enumerate(trials)]
    entries = wall_schedule(table(*rows), None, OFFICE, None, None, SI, 2019).entries if rows else []
    return [entry.outputs["Steel"] if entry.status == "OK" else None for entry in entries]


def curtains(name, tw):
    """Bars go over 300 mm apart only in the smallest size."""
    options = [(db, s) for db in BARS for s in range(100, 451 if db == BARS[0] else 301, STEP)]
    enough = sorted((2 * area(db) / s, db, s) for db, s in options if 2 * area(db) / (s * tw) >= 0.0012)
    return [(amount, {f"{name}_bar": f"D{db}", f"{name}_spacing": s}) for amount, db, s in enough]


def cages(lw, tw):
    yield 0.0, {}
    for db, lbe in product(BARS, range(tw, int(0.49 * lw) + 1, STEP)):
        for count in range(4, 2 * (lbe + tw) // 100, 2):
            if count * area(db) <= 0.04 * lbe * tw:
                yield count * area(db), {"end_bars": f"{count}-D{db}", "lbe": lbe}


def hoops(cage):
    if not cage:
        return [{}]
    held = int(cage["end_bars"].split("-")[0]) // 2 + 2
    legs = [(across, along) for along in (2, 3, 4) for across in range(2, held - along + 1)]
    ways = product(legs, (100, 200))
    return [{"hoop": "D12", "s": s, "legs_across": across, "legs_along": along} for (across, along), s in ways]


def lightest(wall, under):
    """The least weight of any passing wall whose vertical bars leave it a chance of being below `under`."""
    lw, tw, found = wall["lw"], wall["tw"], [math.inf]
    horizontals = [steel for _, steel in curtains("horizontal", tw)]
    strong = horizontals[-1]
    spare = under / (HU * 7850e-9) - curtains("horizontal", tw)[0][0] * lw
    for (per_mm, web), (As, cage) in product(curtains("vertical", tw), cages(lw, tw)):
        lbe = cage.get("lbe", 0)
        least_hoops = area(12) * 2 * (lbe + tw) / 200 if cage else 0
        if 2 * (As + least_hoops) + per_mm * (lw - 2 * lbe - web["vertical_spacing"]) > spare:
            continue
        ways = hoops(cage)
        most_legs = {way.get("legs_along"): way for way in ways if way.get("s") != 200}.values()
        if not any(weights(wall, [web | cage | strong | way for way in most_legs])):
            continue
        by_hoops = zip(weights(wall, [web | cage | strong | way for way in ways]), ways, strict=True)
        best = min(((weight, way) for weight, way in by_hoops if weight), key=lambda pair: pair[0])[1]
        found += filter(None, weights(wall, [web | cage | best | steel for steel in horizontals]))
    return min(found)


@pytest.mark.parametrize("name", CASES)
def test_a_proposal_is_within_a_twentieth_of_the_lightest_wall(name):
    wall = WALL | CASES[name]
    (proposed,) = weights(wall, [{}])
    best = lightest(wall, proposed)
    print(name, proposed, best)
    assert best <= proposed * 1.001  # so the search does reach walls like the proposal
    assert proposed <= 1.05 * best
