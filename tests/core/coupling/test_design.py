"""Seeded beams: every proposal passes the product's checker and an independent one, and every remedy works."""

import random
import re
from collections import Counter
from itertools import product

import pytest

from corewall.xl_functions import COUPLING_CHECK, COUPLING_DESIGN, InputError

from .beams import EDITIONS, KGF_CM2, TONF, by_name
from .proposal_by_hand import Proposal

SERIES = {"US": r"#\d+", "soft metric": r"No\. \d+|#3", "metric": r"D\d+", "Canadian": r"\d+M"}
SETTINGS = list(product(SERIES, ("section", "groups"), EDITIONS, ("US", "SI", "MKS")))
LEFT_TO_DRAWINGS = {
    "Horizontal bars", "Hoops at the crossing", "Penetrations", "First hoop", "Splices", "Skin bars",
}  # fmt: skip
BEAMS_FOR_A_SETTING = 10


def random_beam(rng, units, least_stress, most_stress):
    """The shear stress is a multiple of the root of f'c in psi, where the cap with phi is 8.5."""
    h, bw = rng.randrange(20, 61, 2), rng.randrange(12, 37, 2)
    ln = round(h * rng.choice([rng.uniform(1, 2), rng.uniform(2, 4), rng.uniform(1, 5)]))
    fc, grade = rng.choice([5000, 6000, 8000, 10_000, 13_000]), rng.choice([0, 0, 1, 2 if ln < 4 * h else 0])
    Vu = rng.uniform(least_stress, most_stress) * fc**0.5 * bw * h / 1000
    if units == "US":
        fy = (60_000, 80_000, 100_000)
        return {
            "ln": ln,
            "h": h,
            "bw": bw,
            "Vu": Vu,
            "fc": fc,
            "fy": fy[grade],
            "fyt": rng.choice(fy),
            "cover": rng.choice([0.75, 1.5, 2]),
        }
    mm, kN, MPa = (1, 1, 1) if units == "SI" else (10, TONF, KGF_CM2)
    sizes = {
        name: inches * 25 / mm
        for name, inches in {"ln": ln, "h": h, "bw": bw, "cover": rng.choice([1, 1.6, 2])}.items()
    }
    fy = [value / MPa for value in (420, 550, 690)]
    return sizes | {"Vu": Vu * 4.3 / kN, "fc": fc * 0.007 / MPa, "fy": fy[grade], "fyt": rng.choice(fy)}


def design_and_verify(given):
    cage = COUPLING_DESIGN(**given)
    for_the_check = {
        name: given.get(name) for name in ("ln", "h", "bw", "Vu", "fc", "fy", "units", "code", "fyt", "Mu")
    }
    rows = by_name(COUPLING_CHECK(cage=cage, **for_the_check))
    assert all(row.status == "OK" for name, row in rows.items() if name not in LEFT_TO_DRAWINGS), given
    proposal = Proposal(given, cage)
    proposal.verify()
    assert re.fullmatch(SERIES[given["series"]], proposal.bars.name)
    assert re.fullmatch(SERIES[given["series"]], proposal.hoop.name)
    assert proposal.layout == "conventional" or proposal.confinement == given["confinement"]
    return proposal


def remedies(refusal):
    """Each as the arguments that it changes, with the figures as printed."""
    offers = str(refusal).rpartition(": ")[2].split(", or ")
    changes = [re.findall(r"\b(bw|h|Vu|Mu) (?:=|to) ([\d.]+)", offer) for offer in offers]
    return [{name: float(value) for name, value in change} for change in changes if change]


@pytest.mark.parametrize(("series", "confinement", "code", "units"), SETTINGS)
def test_proposals_pass_both_checkers(series, confinement, code, units):
    rng, outcomes = random.Random(f"{series} {confinement} {code} {units}"), Counter()
    for _ in range(BEAMS_FOR_A_SETTING):
        given = random_beam(rng, units, 0.5, 6) | {
            "series": series,
            "confinement": confinement,
            "code": code,
            "units": units,
        }
        try:
            outcomes[design_and_verify(given).layout] += 1
        except InputError as refusal:
            assert "no cage passes" in str(refusal), given
    assert outcomes["diagonal"] and outcomes.total() >= BEAMS_FOR_A_SETTING / 2


@pytest.mark.parametrize(("series", "confinement", "code", "units"), SETTINGS)
def test_each_remedy_works_by_itself(series, confinement, code, units):
    rng = random.Random(f"too much for {series} {confinement} {code} {units}")
    given = random_beam(rng, units, 8.7, 11) | {
        "series": series,
        "confinement": confinement,
        "code": code,
        "units": units,
    }
    with pytest.raises(InputError, match="above phi times the cap") as refusal:
        COUPLING_DESIGN(**given)
    assert remedies(refusal.value), given
    for change in remedies(refusal.value):
        design_and_verify(given | change)


BEAM = {"ln": 2100, "h": 700, "bw": 400, "Vu": 300, "fc": 35, "fy": 420, "fyt": 420}
BEAM |= {"series": "metric", "confinement": "section", "code": "ACI318-19", "units": "SI"}


@pytest.mark.parametrize(
    "changes",
    [
        pytest.param({"bw": 250, "Vu": 650}, id="too narrow for the diagonals"),
        pytest.param({"bw": 300, "Vu": 700, "confinement": "groups"}, id="too narrow for two cages"),
        pytest.param({"ln": 3500, "Vu": 900}, id="frame beam"),
        pytest.param({"Vu": 700, "Mu": 900, "layout": "conventional"}, id="moment given"),
    ],
)
def test_remedies_where_the_bars_do_not_fit(changes):
    with pytest.raises(InputError, match="no cage passes") as refusal:
        COUPLING_DESIGN(**BEAM | changes)
    assert remedies(refusal.value)
    for change in remedies(refusal.value):
        design_and_verify(BEAM | changes | change)


def test_the_brief_is_followed():
    assert design_and_verify(BEAM).layout == "conventional"
    assert design_and_verify(BEAM | {"layout": "diagonal"}).layout == "diagonal"
    assert design_and_verify(BEAM | {"largest_bar": "D20"}).bars.db <= 20
    assert design_and_verify(BEAM | {"most_embedment": 2000}).embedment <= 2000
    assert design_and_verify(BEAM | {"Mu": 500}).layout == "conventional"


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({"fc": 20}, "materials fail"),
        ({"largest_bar": "D12"}, "smaller than any main bar"),
        ({"most_embedment": 300}, "even the smallest bar"),
        ({"ln": 2800, "layout": "diagonal"}, "frame beam"),
        ({"ln": 1000, "Vu": 600, "layout": "conventional"}, "diagonals are required"),
        ({"ln": 2800, "fy": 690}, "Grade 100"),
    ],
)
def test_what_no_size_can_mend(changes, reason):
    with pytest.raises(InputError, match=reason):
        COUPLING_DESIGN(**BEAM | changes)
