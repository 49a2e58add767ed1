"""Proposals against an exhaustive search, and under an office's own rules."""

import random

import pytest
from pytest import approx

from corewall.core.aci import Aci
from corewall.core.bars import metric_bar
from corewall.core.coupling.beam import Beam
from corewall.core.coupling.design import lightest_cage
from corewall.core.coupling.design_brief import Brief
from corewall.core.coupling.takeoff import beam_takeoff
from corewall.core.office import Office
from corewall.xl_functions import COUPLING_DESIGN, InputError

from . import exhaustive


def small_case(seed, layout):
    rng = random.Random(f"{layout} {seed}")
    h = rng.randrange(500, 1001 if layout == "conventional" else 751, 50)
    bw, fc = rng.randrange(*((500, 601) if layout == "groups" else (250, 451)), 50), rng.choice((28, 35, 45))
    span, stress = (
        ((2, 4.5), (0.05, 0.3)) if layout == "conventional" else ((1, 2.5), (0.1, 0.3 if layout == "groups" else 0.5))
    )
    ln, Vu = round(h * rng.uniform(*span), -1), rng.uniform(*stress) * fc**0.5 * bw * h
    wu = rng.choice((0, 30, 150)) if layout == "conventional" else 0
    sizes = rng.choice([(10, 12, 20, 25), (10, 16, 25), (12, 16, 20, 32)][: 2 if layout == "groups" else 3])
    aci, step, target = Aci(rng.choice((2019, 2025)), True), rng.choice((25, 25, 50)), rng.choice((1.0, 0.9))
    return aci, Beam(ln, h, bw, Vu, fc, 420, 420, wu=wu), sizes, step, target


def proposed_and_lightest(seed, layout):
    aci, beam, sizes, step, target = small_case(seed, layout)
    office = Office(tuple(metric_bar(size, True) for size in sizes), step, target_ratio=target)
    kinds = ("conventional", "section") if layout == "conventional" else ("diagonal", layout)
    found = lightest_cage(Brief(aci, "metric", exhaustive.COVER, *kinds, office=office), beam)
    if found:
        cage, result = found
        weight = exhaustive.kilograms(beam, cage, result.alpha, cage.embedment)
        assert beam_takeoff(aci, beam, cage, result.alpha, cage.embedment).steel == approx(weight, rel=1e-5)
        found = weight, cage
    return found, exhaustive.lightest(aci, beam, layout, sizes, step, target)


@pytest.mark.parametrize(
    ("layout", "seed"), [*(("conventional", n) for n in range(8)), *(("section", n) for n in range(5)), ("groups", 1)]
)
def test_a_proposal_is_within_5_percent_of_the_lightest(layout, seed):
    proposed, lightest = proposed_and_lightest(seed, layout)
    assert bool(proposed) == bool(lightest)
    assert not proposed or 0.95 * lightest[0] <= proposed[0] <= 1.05 * lightest[0]


BEAM = {"ln": 2100, "h": 700, "bw": 400, "Vu": 300, "fc": 35, "fy": 420}


def design(**changes):
    return {name: value for name, value, _ in COUPLING_DESIGN(**BEAM | changes)}


@pytest.mark.parametrize("layout", ["conventional", "diagonal"])
def test_the_offices_rules_are_followed(layout):
    cage = design(layout=layout, bar_sizes="D14, D22, D26", largest_bar="D22", spacing_step=20, target_ratio=0.8)
    assert cage["bars"].endswith("-D22") and cage["hoop"] == "D14" and cage["s"] % 20 == 0
    assert cage["ratio"] <= 0.8 < design(layout=layout)["ratio"]


def test_most_steel_turns_a_cage_down():
    # Mu = 315 kN-m needs about 315e6/(0.9 x 420 x 590) = 1410 mm2, which is 0.55% of 400 x 640.
    assert design(layout="conventional", most_steel=0.007)["layout"] == "conventional"
    with pytest.raises(InputError, match="can be built within most_steel: widen"):
        design(layout="conventional", most_steel=0.005)


def test_hoops_are_closer_than_75_mm_only_where_a_quarter_of_d_is_less():
    assert design(ln=1200, h=300, bw=300, Vu=50)["s"] == 50
    for bw in range(200, 351, 25):
        for Vu in (200, 300, 400):
            try:
                assert design(ln=1000, bw=bw, Vu=Vu)["s"] >= 75
            except InputError as refusal:
                assert "widen it" in str(refusal)


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({"bar_sizes": "D10, D12"}, "no main bar"),
        ({"bar_sizes": "D25, D32"}, "no hoop"),
        ({"Vu": 1100, "target_ratio": 0.9}, r"above target_ratio times phi times the cap on Vn, 1051.8 kN"),
    ],
)
def test_rules_that_cannot_be_met_say_so(changes, reason):
    with pytest.raises(InputError, match=reason):
        design(**changes)
