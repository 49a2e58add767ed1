"""Proposals against every wall that the same office could build, each judged by the checker. The search shares no code
with the designer. It tries all vertical steel and hoops, then all horizontal steel with the three lightest of those."""

import math
from itertools import product

import pytest

from corewall.core.units import SI
from corewall.xl_functions.schedules.walls import wall_schedule
from tests.xl_functions.schedules.tables import table

BARS, STEP, COVER, HU = (12, 20, 25), 100, 25, 3000
OFFICE = [["bar_sizes", "D12, D20, D25"], ["spacing_step", STEP]]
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
    """Every cage is tied within six diameters, which at this office's step rules out the smallest bar."""
    yield 0.0, {}
    for db, lbe in product(BARS[1:], range(tw, int(0.49 * lw) + 1, STEP)):
        for count in range(4, 2 * (lbe + tw) // 100, 2):
            if count * area(db) <= 0.04 * lbe * tw:
                least_hoop = area(12) * (2 * (lbe + tw - 4 * COVER) + 240) / STEP
                yield count * area(db) + least_hoop, {"end_bars": f"{count}-D{db}", "lbe": lbe}


def hoops(cage):
    held = int(cage["end_bars"].split("-")[0]) // 2 + 2 if cage else 0
    legs = [(across, along) for along in (2, 3, 4) for across in range(2, held - along + 1)]
    return [{"hoop": "D12", "s": STEP, "legs_across": across, "legs_along": along} for across, along in legs] or [{}]


def lightest(wall, under):
    """The least weight of any passing wall whose vertical bars and ties leave it a chance of being below `under`."""
    lw, tw, found = wall["lw"], wall["tw"], [math.inf]
    horizontals = curtains("horizontal", tw)
    strong, spare = horizontals[-1][1], under / (HU * 7850e-9) - horizontals[0][0] * lw
    trials = []
    for (per_mm, web), (amount, cage) in product(curtains("vertical", tw), cages(lw, tw)):
        if 2 * amount + per_mm * (lw - 2 * cage.get("lbe", 0) - web["vertical_spacing"]) <= spare:
            trials += [web | cage | way for way in hoops(cage)]
    passing = zip(weights(wall, [trial | strong for trial in trials]), trials, strict=True)
    for _, trial in sorted((pair for pair in passing if pair[0]), key=lambda pair: pair[0])[:3]:
        found += filter(None, weights(wall, [trial | steel for _, steel in horizontals]))
    return min(found)


@pytest.mark.parametrize("name", ["least steel", "flexure"])
def test_a_proposal_is_the_lightest_wall(name):
    wall = WALL | CASES[name]
    (proposed,) = weights(wall, [{}])
    assert lightest(wall, proposed) == pytest.approx(proposed)


@pytest.mark.parametrize("name", ["boundary elements", "high shear"])
def test_no_wall_is_a_twentieth_lighter_than_a_proposal(name):
    wall = WALL | CASES[name]
    (proposed,) = weights(wall, [{}])
    assert lightest(wall, proposed / 1.05) >= proposed / 1.05
