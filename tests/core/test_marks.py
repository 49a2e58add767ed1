"""Grouping, against plain enumeration; and quantities, against handbook figures."""

import random
from collections import Counter
from itertools import combinations

import pytest
from pytest import approx

from corewall.core.marks import group
from corewall.core.takeoff import Takeoff, steel_mass, total_takeoff
from corewall.core.units import MASS, MKS, SI, STEEL_CONTENT, US, VOLUME


def cost(member, type_):
    """A member is two demands and a length; a type is two strengths."""
    return weight(member, type_) if type_[0] >= member[0] and type_[1] >= member[1] else None


def weight(member, type_):
    return member[2] * (type_[0] + type_[1])


def seeded(seed, number, levels):
    rng = random.Random(seed)
    members = [(rng.randint(1, levels), rng.randint(1, levels), rng.choice((1.0, 1.7, 2.3))) for _ in range(number)]
    return members, [member[:2] for member in members]


def least_by_enumeration(members, own, most):
    for number in range(min(most, len(set(own))), len(own) + 1):
        totals = [
            sum(min(cost(member, type_) or 1e9 for type_ in types) for member in members)
            for types in combinations(set(own), number)
        ]
        if min(totals) < 1e9:
            break
    return number, min(totals)


@pytest.mark.parametrize("bound", [None, weight])
@pytest.mark.parametrize(("most", "every_choice"), [(1, True), (4, True), (1, False), (4, False)])
def test_the_cost_is_close_to_the_least_and_the_types_are_the_fewest(most, every_choice, bound, monkeypatch):
    if not every_choice:
        monkeypatch.setattr("corewall.core.marks._MOST_CHOICES_TO_TRY", 0)
    for seed in range(3):
        members, own = seeded(seed, 16, 6)
        number, least = least_by_enumeration(members, own, most)
        found = group(members, own, cost, most, bound=bound)
        assert (len(found.types), found.limit_met) == (number, number <= most)
        assert least - 1e-6 <= found.cost <= (1 if every_choice else 1.03) * least + 1e-6
        assert found.cost == approx(sum(map(cost, members, found.assigned)))
        assert found.own_cost == approx(sum(map(cost, members, own)))


def test_order_makes_no_difference_and_a_bound_spares_most_calls():
    members, own = seeded(1, 400, 8)
    calls = Counter()

    def counted(member, type_):
        calls[member, type_] += 1
        return cost(member, type_)

    def bound(member, type_):
        return weight(member, type_) if type_[0] >= member[0] else None

    found = group(members, own, counted, 6, bound=bound)
    assert group(members[::-1], own[::-1], cost, 6, bound=bound).assigned == found.assigned[::-1]
    assert set(calls.values()) == {1} and len(calls) < len(set(members)) * len(set(own)) / 2


@pytest.mark.parametrize("most", [None, 2])
def test_few_enough_types_are_left_alone(most):
    found = group("aab", "xxy", lambda member, type_: {"ax": 1.0, "by": 5.0}[member + type_], most)
    assert (found.types, found.assigned, found.cost, found.limit_met) == (["x", "y"], ["x", "x", "y"], 7, True)
    assert group([], [], cost, most).types == []


def test_quantities_in_each_system():
    # A metre of 25 mm bar weighs 3.85 kg, and a foot of 1 in2 bar 3.40 lb. One lb/yd3 is 0.5933 kg/m3.
    metric = total_takeoff([Takeoff(steel_mass(490.9 * 1000, True), 1e9)] * 2)
    for units in (SI, MKS):
        shown = [value / units.to_base[kind] for value, kind in zip(metric, (MASS, VOLUME), strict=True)]
        assert shown == approx([7.707, 2], rel=1e-3)
        assert metric.steel_per_volume / units.to_base[STEEL_CONTENT] == approx(3.853, rel=1e-3)
    foot = Takeoff(steel_mass(12, False), 36**3)
    assert (foot.steel, foot.concrete / US.to_base[VOLUME]) == approx((3.403, 1), rel=1e-3)
    assert US.show(foot.steel_per_volume, STEEL_CONTENT) == "3.4032 lb/yd3"
    assert US.size(STEEL_CONTENT) == approx(0.5933, rel=1e-4)
