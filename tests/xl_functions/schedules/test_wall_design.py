"""Walls in design mode. The checker, which has its own tests, judges each proposal after it is typed back in. The rules
of building and the quantities are by hand."""

import re
from itertools import pairwise

import pytest

from corewall.core.units import MKS, SI, US
from corewall.xl_functions.schedules.wall_proposals import accepted_inputs
from corewall.xl_functions.schedules.walls import wall_schedule
from tests.xl_functions.schedules.tables import pier_forces, table

RECTANGLE = {"shape": "rectangle", "lw": 5000, "tw": 350}
WALLS = {
    "by displacement": (9, 1400, 500, 0, RECTANGLE | {"du": 250}),
    "by stress": (4, 2200, 900, 0, RECTANGLE),
    "squat": (2, 1500, 300, 0, RECTANGLE),
    "wall pier": (2, 80, 100, 0, {"shape": "rectangle", "lw": 1200, "tw": 250}),
    "column": (2, 30, 150, 0, {"shape": "rectangle", "lw": 700, "tw": 300}),
    "barbell": (4, 900, 400, 0, {"shape": "barbell", "lw": 5000, "tw": 250, "bf": 600, "tf": 600}),
    "L": (4, 900, 400, 0.3, {"shape": "L", "lw": 4000, "tw": 300, "bf": 2000, "tf": 300}),
    "C": (4, 3000, 1500, 0.4, {"shape": "C", "lw": 8000, "tw": 400, "bf": 3000, "tf": 400}),
}


def cantilever(storeys, base_shear, floor_load, across, shape, pier="W"):
    """Rows and sets of forces, under a triangular load in both senses."""
    rows = [
        {"storey": f"L{i + 1}", "pier": pier, "height_above": 3200 * (storeys - i), "storeys": storeys - i}
        | {"hu": 3200, "hn": 3200 * storeys, "fc": 40, "fy": 420}
        | shape
        for i in range(storeys)
    ]
    forces, top = [], 0.0
    for i in reversed(range(storeys)):
        V = base_shear * sum(range(i + 1, storeys + 1)) / sum(range(storeys + 1))
        for gravity, sense in ((1.3, 1), (0.9, 1), (1.3, -1), (0.9, -1)):
            for end, M in (("Top", sense * top), ("Bottom", sense * (top + 3.2 * V))):
                P, name, v = gravity * floor_load * (storeys - i), f"{gravity}D{'+-'[sense < 0]}EQ", sense * V
                forces.append((f"L{i + 1}", pier, f"{name}X", end, P, v, 0, 0, 0, M))
                if across:
                    forces.append((f"L{i + 1}", pier, f"{name}Y", end, P, 0, across * v, 0, across * M, 0))
        top += 3.2 * V
    return rows, forces


def schedule(rows, forces, code=2019, legs=None, units=SI, **settings):
    given = [list(pair) for pair in settings.items()] or None
    return wall_schedule(table(*rows), pier_forces(*forces), given, None, None, units, code, legs)


def typed_back(rows, forces, designed, code=2019, units=SI):
    accepted = [accepted_inputs(entry, units) for entry in designed.entries]
    legs = [leg for one in accepted for leg in one.legs]
    typed = [row | one.row for row, one in zip(rows, accepted, strict=True)]
    return schedule(typed, forces, code, table(*legs) if legs else None, units)


def steel_of(entry):
    return entry.model.result.storey.section.given[0]


@pytest.fixture(scope="module")
def tall():
    return schedule(*cantilever(*WALLS["by displacement"]))


@pytest.mark.parametrize(("name", "code"), [*((name, 2019) for name in WALLS), ("by stress", 2025), ("L", 2025)])
def test_a_proposal_passes_when_it_is_typed_in(name, code):
    rows, forces = cantilever(*WALLS[name])
    designed = schedule(rows, forces, code)
    checked = typed_back(rows, forces, designed, code)
    assert [entry.status for entry in checked.entries] == ["OK"] * len(rows)
    assert not any(entry.model.designed for entry in checked.entries)
    for proposal, typed in zip(designed.entries, checked.entries, strict=True):
        for result in ("Ratio", "Flexure ratio", "Ve", "Steel"):
            assert typed.outputs[result] == pytest.approx(proposal.outputs[result], rel=1e-6)


@pytest.mark.parametrize(
    ("units", "sizes", "bar"),
    [
        (US, {"lw": 200, "tw": 14, "hu": 126, "fc": 6000, "fy": 60_000}, "#"),
        (MKS, {"lw": 500, "tw": 35, "hu": 320, "fc": 400, "fy": 4200}, "D"),
    ],
)
def test_other_units_have_their_own_bars(units, sizes, bar):
    rows, forces = cantilever(*WALLS["by stress"])
    rows = [row | sizes | {"height_above": row["storeys"] * sizes["hu"], "hn": None} for row in rows]
    checked = typed_back(rows, forces, schedule(rows, forces, units=units), units=units)
    assert {entry.status for entry in checked.entries} == {"OK"}
    assert all(entry.outputs["Vertical bars"].startswith(bar) for entry in checked.entries)


def test_steel_changes_only_between_lifts(tall):
    steel = [steel_of(entry) for entry in tall.entries]
    assert [len(set(steel[first : first + 3])) for first in (0, 3, 6)] == [1, 1, 1]
    assert steel[0] != steel[-1]
    one_lift = schedule(*cantilever(*WALLS["by stress"]), lift=4)
    assert len({steel_of(entry) for entry in one_lift.entries}) == 1


def test_going_up_no_bar_grows_and_each_stands_on_one_below(tall):
    for lower, upper in pairwise(map(steel_of, tall.entries)):
        assert upper.web.vertical_bar.db <= lower.web.vertical_bar.db
        assert upper.web.vertical_spacing % lower.web.vertical_spacing == 0
        if upper.ends[0]:
            assert upper.ends[0].bars.bar.db <= lower.ends[0].bars.bar.db
            assert upper.ends[0].bars.number <= lower.ends[0].bars.number
            assert upper.ends[0].lbe <= lower.ends[0].lbe


def test_the_hinge_stays_at_the_base_which_is_not_overdone(tall):
    base, *above = (entry.outputs["Flexure ratio"] for entry in tall.entries)
    assert 0.93 < base <= 1
    assert max(above) < base


def test_the_offices_rules_hold():
    office = {"bar_sizes": "D12, D20, D28", "spacing_step": 20, "most_steel": 0.03, "target_ratio": 0.85}
    for entry in schedule(*cantilever(*WALLS["by displacement"]), **office).entries:
        web, (zone, _) = steel_of(entry).web, steel_of(entry).ends
        assert entry.status == "OK"
        assert max(entry.outputs["Flexure ratio"], entry.outputs["Shear ratio"]) <= 0.85
        words = " ".join(entry.outputs[name] for name in ("Vertical bars", "Horizontal bars", "Zones"))
        assert set(re.findall(r"D\d+", words)) <= {"D12", "D20", "D28"}
        assert web.vertical_spacing % 20 == web.horizontal_spacing % 20 == 0
        if zone:
            assert zone.s % 20 == zone.lbe % 20 == 0
            assert zone.bars.area <= 0.03 * zone.lbe * 350


def test_typed_storeys_keep_their_steel_beside_proposed_ones():
    rows, forces = cantilever(*WALLS["by stress"])
    own = accepted_inputs(schedule(rows, forces).entries[0], SI).row | {"horizontal_bar": "D25"}
    base, *above = schedule([rows[0] | own, *rows[1:]], forces).entries
    assert base.outputs["Horizontal bars"].startswith("D25")
    assert accepted_inputs(base, SI) is None
    assert [(entry.status, entry.model.designed) for entry in above] == [("OK", True)] * 3


def test_advice_is_the_least_thickness_and_the_least_strength_that_work():
    rows, forces = cantilever(2, 2200, 300, 0, {"shape": "rectangle", "lw": 4000, "tw": 200})
    base = schedule(rows, forces).entries[0]
    assert base.status == "FAIL"
    assert accepted_inputs(base, SI) is None
    assert "Vertical bars" not in base.outputs
    tw, fc = map(float, re.search(r"thickness of (\d+) mm or f'c of (\d+) MPa", base.remarks[0]).groups())

    def passes(**change):
        return schedule([row | change for row in rows], forces).entries[0].status == "OK"

    assert [passes(tw=tw), passes(tw=tw - 25), passes(fc=fc), passes(fc=fc - 5)] == [True, False, True, False]


def test_few_marks_cost_steel_and_the_notes_say_how_much():
    walls = [cantilever(3, V, 2000, 0, RECTANGLE, pier=f"W{V}") for V in (2200, 2600, 3000, 3300)]
    rows, forces = ([item for wall in walls for item in wall[part]] for part in (0, 1))
    free, grouped = schedule(rows, forces), schedule(rows, forces, marks=2)
    marks = [{entry.outputs["Mark"] for entry in one.entries} for one in (free, grouped)]
    assert len(marks[0]) > 2
    assert marks[1] <= {"BE1", "BE2"}
    assert {entry.status for entry in typed_back(rows, forces, grouped).entries} == {"OK"}
    own, shared = (sum(entry.outputs["Steel"] for entry in one.entries) for one in (free, grouped))
    assert f"from {len(marks[0])} into {len(marks[1])} mark" in grouped.notes[-1]
    assert f"({shared / own - 1:+.1%})" in grouped.notes[-1]


def test_quantities():
    rows, forces = cantilever(1, 100, 100, 0, RECTANGLE)
    typed = {"cover": 40, "vertical_bar": "D16", "vertical_spacing": 200, "horizontal_bar": "D12"}
    typed |= {"horizontal_spacing": 200, "end_bars": "8-D20", "lbe": 500, "hoop": "D10", "s": 100}
    (entry,) = schedule([rows[0] | typed | {"legs_across": 3, "legs_along": 2}], forces).entries
    # 4,120 mm between the cages' inner bars is 21 gaps, so 20 pairs of web bars. Both sums are for 1 mm of height.
    vertical = 2 * 8 * 314.16 + 2 * 20 * 201.06
    across = 2 * 113.1 * (4920 + 2 * 120) / 200 + 2 * 78.54 * (3 * 270 + 2 * 420 + 4 * 100) / 100
    assert entry.outputs["Steel"] == pytest.approx((vertical + across) * 3200 * 7850e-9, rel=1e-3)
    assert entry.outputs["Concrete"] == pytest.approx(5000 * 350 * 3200)


def test_advice_on_a_line_brings_its_piers_within_their_cap():
    """By hand: the cap of a group is 0.66 sqrt(f'c) Acv, with phi = 0.75."""
    walls = [cantilever(1, 3500, 300, 0, {"shape": "rectangle", "lw": 5000, "tw": 200, "line": "A"}, p) for p in "PQ"]
    rows, forces = ([item for wall in walls for item in wall[part]] for part in (0, 1))
    first = schedule(rows, forces).entries[0]
    ratio = 3500e3 / (0.75 * 0.66 * 40**0.5 * 5000 * 200)
    assert (first.status, first.outputs["Ratio"]) == ("FAIL", pytest.approx(ratio))
    tw, fc = map(float, re.search(r"this one to (\d+) mm, or f'c of (\d+) MPa", first.remarks[0]).groups())
    assert 200 * ratio <= tw < 200 * ratio + 10
    assert 40 * ratio**2 <= fc < 40 * ratio**2 + 1
    for change in ({"tw": tw}, {"fc": fc}):
        assert {entry.status for entry in schedule([row | change for row in rows], forces).entries} == {"OK"}
