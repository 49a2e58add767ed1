"""Redistribution and ductile coupled walls. Expected values are hand arithmetic on ACI 318 18.10.7.5 and 18.10.9."""

import pytest
from pytest import approx

from corewall.xl_functions import COUPLED_WALL_DUCTILE, COUPLING_REDISTRIBUTION, InputError

from .beams import EDITIONS, by_name


def redistribute(beams, **named):
    """Each beam is ln, Ve and phi Vn, with a depth of 600."""
    return COUPLING_REDISTRIBUTION([["h", "ln", "Ve", "phi_Vn"], *([600, *beam] for beam in beams)], **named)[1:]


@pytest.mark.parametrize(
    ("beams", "shears", "statuses"),
    [
        pytest.param([(1800, 400, 450), (1800, 300, 450)], [400, 300, 700], "OK OK OK", id="no need"),
        pytest.param([(1800, -500, 401), (1800, 300, 450)], [401, 399, 800], "OK OK OK", id="under 20%"),
        pytest.param([(1800, 500, 400), (1800, 300, 400)], [400, 400, 800], "OK OK OK", id="20%, and no spare"),
        pytest.param([(1800, 500, 399), (1800, 300, 450)], [400, 400, 800], "FAIL OK OK", id="over 20%"),
        pytest.param([(1800, 500, 420), (1800, 300, 379)], [421, 379, 800], "FAIL OK FAIL", id="sum too weak"),
        pytest.param([(1200, 500, 450), (1200, 300, 450)], [450, 350, 800], "OK OK OK", id="ln/h of 2"),
        pytest.param([(1199, 500, 450), (1800, 300, 450)], [500, 300, 300], "FAIL OK OK", id="too short to give"),
        pytest.param([(1800, 500, 450), (1199, 300, 450)], [500, 300, 500], "FAIL OK FAIL", id="too short to take"),
        pytest.param(
            [(1800, 500, 440), (1800, 300, 400), (1800, 200, 400)], [440, 320, 240, 1000], "OK OK OK OK", id="shared"
        ),
    ],
)
def test_redistribution(beams, shears, statuses):
    rows = redistribute(beams)
    assert [row[2] for row in rows] == approx(shears, abs=1e-9)
    assert [row[5] for row in rows] == statuses.split()


def test_no_beam_takes_part():
    assert [row[5] for row in redistribute([(900, 500, 450)])] == ["FAIL", "not required"]


def test_318_19_has_no_redistribution():
    with pytest.raises(InputError, match="new in ACI 318-25"):
        redistribute([(1800, 500, 450)], code="ACI318-19")


def ductile(spans, hwcs=30_000, embedments=None, code="ACI"):
    """`spans` are (level, ln/h)."""
    walls = [["hwcs", "lw"], [30_000, 4000], [hwcs, 6000]]
    beams = [[level, 600 * ratio, 600, embedments and embedments[n], 1500] for n, (level, ratio) in enumerate(spans)]
    heading = ["level", "ln", "h", "embedment", "embedment_required"]
    return by_name(COUPLED_WALL_DUCTILE(walls, [heading, *beams], "SI", code))


@pytest.mark.parametrize("code", EDITIONS)
@pytest.mark.parametrize(("share", "status"), [(0.999, "FAIL"), (1, "OK"), (1.001, "OK")])
def test_ductile_wall_thresholds(share, status, code):
    rows = ductile([("L1", 3), ("L2", 2 * share)], 12_000 * share, [1600, 1500 * share], code)
    for name, where in {
        "hwcs/lw of every wall": "wall 2",
        "ln/h of every beam": "level l2",
        "Beam bars developed at both ends": "level l2",
    }.items():
        assert (rows[name].status, rows[name].combination.lower()) == (status, where)


@pytest.mark.parametrize(
    ("levels", "more_beams", "share", "status"),
    [
        (10, [(1, 5), (2, 5)], 1, "OK"),
        (10, [(1, 5.01)], 0.9, "OK"),
        (10, [(1, 5.01), (1, 6)], 0.9, "OK"),
        (9, [(1, 5.01)], 8 / 9, "FAIL"),
        (10, [(1, 5.01), (2, 5.01)], 0.8, "FAIL"),
    ],
)
def test_slender_beams_are_counted_by_level(levels, more_beams, share, status):
    row = ductile([(level, 3) for level in range(1, levels + 1)] + more_beams)["Share of levels with all ln/h <= 5"]
    assert (row.capacity, row.status) == (approx(share), status)


def test_one_missing_embedment_is_not_a_pass():
    rows = ductile([(1, 3), (2, 3)], embedments=[1600, None])
    assert rows["Beam bars developed at both ends"].status == "not checked"


def test_one_wall_is_not_a_coupled_wall():
    with pytest.raises(InputError, match="at least two"):
        COUPLED_WALL_DUCTILE([["hwcs", "lw"], [30_000, 4000]], [["level", "ln", "h"], [1, 1800, 600]])
