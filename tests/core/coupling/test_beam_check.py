"""What COUPLING_CHECK does for every layout. Expected values are hand arithmetic on the provisions."""

import pytest
from pytest import approx

from corewall.xl_functions import COUPLING_CHECK, RC_EXPLAIN, InputError

from .beams import BEAMS, EDITIONS, KGF_CM2, TONF, arguments, by_name, check

LEFT_TO_DRAWINGS = {
    "section": {"Horizontal bars"},
    "groups": {"Horizontal bars", "Hoops at the crossing"},
    "conventional": {"First hoop", "Splices"},
}


@pytest.mark.parametrize("code", EDITIONS)
@pytest.mark.parametrize(("kind", "units"), BEAMS)
def test_the_sound_beams_pass_and_say_what_was_not_checked(kind, units, code):
    expected = LEFT_TO_DRAWINGS[kind] | {"Embedment"}
    if kind != "conventional" and code == "ACI318-25":
        expected.add("Penetrations")
    not_ok = {name: row.status for name, row in check(kind, units, code=code).items() if row.status != "OK"}
    assert not_ok == dict.fromkeys(expected, "not checked")


@pytest.mark.parametrize("kind", LEFT_TO_DRAWINGS)
def test_mks_is_si_converted(kind):
    si = arguments(kind, "SI")
    lengths = ("s", "y", "perimeter_spacing", "group_width", "group_depth")
    cage = [[name, value / 10 if name in lengths else value] for name, value in si["cage"]]
    sizes = [si[name] / 10 for name in ("ln", "h", "bw")]
    mks = by_name(COUPLING_CHECK(*sizes, si["Vu"] / TONF, 36 / KGF_CM2, 420 / KGF_CM2, cage, "MKS"))
    assert [row.ratio for row in mks.values()] == approx([row.ratio for row in check(kind, "SI").values()])


@pytest.mark.parametrize("kind", LEFT_TO_DRAWINGS)
def test_the_working_shows_every_comparison(kind):
    given = arguments(kind, "US")
    working = RC_EXPLAIN("COUPLING_CHECK", *(given[name] for name in ("ln", "h", "bw", "Vu", "fc", "fy", "cage")), "US")
    values_put_in = {row[0]: row[2] for row in working}
    for name, row in check(kind).items():
        assert row.status != "OK" or {"≤", "≥"} & set(values_put_in[name]), name


def test_embedment_is_that_of_the_larger_bar():
    at_least_spacing = 1.25 * 0.075 * 60_000 / 70 * 1.3 * 1.128
    required = at_least_spacing * 1.128 / (1.5 + 0.5 + 1.128 / 2)  # the four #8 have cb = 13/6, and need less
    for share, status in [(0.999, "FAIL"), (1, "OK"), (1.001, "OK")]:
        row = check("conventional", bottom_bars="3-#9", embedment=share * required)["Embedment"]
        assert (row.demand, row.status) == (approx(required), status)
    assert check("section", embedment=50, cb_Ktr=2)["Embedment"].demand == approx(at_least_spacing / 2)


@pytest.mark.parametrize(
    ("changes", "name"),
    [
        ({"fc": 2980}, "Least f'c"),
        ({"fyt": 100_000}, "Least f'c"),
        ({"fy": 101_000}, "Steel grade"),
        ({"fc": 5100, "lam": 0.75}, "Lightweight f'c"),
    ],
)
def test_materials_are_checked(changes, name):
    assert check("section", **changes)[name].status == "FAIL"


@pytest.mark.parametrize(
    ("kind", "changes", "name", "evidence"),
    [
        ("section", {}, "Shear", ("secondary", "the text")),
        ("section", {}, "Horizontal bars", ("unchecked", "the text")),
        ("section", {}, "Fit across the width", ("assumption", "assumption")),
        ("section", {"embedment": 100}, "Embedment", ("unchecked", "unchecked")),
        ("conventional", {}, "Least flexural steel", ("unchecked", "unchecked")),
        ("conventional", {}, "Legs with a bar to hold", ("assumption", "assumption")),
        ("conventional", {}, "Shear", ("secondary", "the text")),
        ("conventional", {"s": 2}, "Shear", ("secondary", "secondary")),
    ],
)
def test_evidence_by_edition(kind, changes, name, evidence):
    for code, words in zip(EDITIONS, evidence, strict=True):
        row = check(kind, code=code, **changes)[name]
        assert words in row.evidence
        assert row.clause.replace("ACI ", "ACI").startswith((code, "Corewall"))


@pytest.mark.parametrize(
    ("kind", "changes", "reason"),
    [
        ("section", {"bars": "#9"}, "more than there are bars"),
        ("conventional", {"bottom_bars": "#9", "layers": 2}, "more than there are bars"),
        ("section", {"bottom_bars": "4-#8"}, "belongs to a conventional beam"),
        ("conventional", {"y": 6}, "belongs to a diagonal beam"),
        ("section", {"ln": 9}, "same unit"),
        ("section", {"cover": 6, "bw": 12}, "leaves no core"),
        ("section", {"h": 8, "y": None}, "too deep to slope"),
        ("groups", {"h": 6, "ln": 12, "cover": 6, "group_depth": 20}, "too deep to slope"),
        ("conventional", {"bars": "8-#8", "layers": 4, "h": 18}, "top and bottom bars meet"),
    ],
)
def test_cages_that_make_no_sense_are_refused(kind, changes, reason):
    with pytest.raises(InputError, match=reason):
        check(kind, **changes)
