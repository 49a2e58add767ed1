"""Marks, quantities and redistribution in the beam schedule. Expected values are worked out in the comments."""

import pytest
from pytest import approx

from corewall.xl_functions import COUPLING_SCHEDULE

from .tables import by_heading, force_table, notes, table

SIZE = {"ln": 2100, "h": 700, "bw": 500, "fc": 35, "fy": 420}
# alpha = atan(400/2100), so phi Vn = 0.85 x 2 x 4926 x 420 x 0.18711 = 658.1 kN.
DIAGONAL = {
    "layout": "diagonal", "bars": "8-D28", "layers": 2, "hoop": "D12", "s": 100, "legs_vertical": 4,
    "legs_horizontal": 6, "perimeter_bar": "D12", "y": 150,
}  # fmt: skip
CONVENTIONAL = {"layout": "conventional", "bars": "4-D25", "layers": 1, "hoop": "D12", "s": 100, "legs_vertical": 4}
SHARING = {"code": "ACI318-25", "redistribute": "yes"}


def stack(*shears, **cells):
    return [{"storey": f"L{n}", "beam": "B1", **SIZE, "Vu": Vu, **cells} for n, Vu in enumerate(shears, 1)]


def schedule(beams, code=None, **settings):
    result = COUPLING_SCHEDULE(table(*beams), None, [list(pair) for pair in settings.items()] or None, "SI", code)
    return by_heading(result), notes(result)


def column(rows, name):
    return [row[name] for row in rows]


def accepted(beam, row):
    cage = {name.lower().replace(" ", "_"): row[name] for name in ("Layout", "Bars", "Layers", "Hoop", "s", "Mark")}
    legs = {"legs_vertical": row["Legs vertical"], "legs_horizontal": row["Legs horizontal"]}
    return beam | cage | legs | {"perimeter_bar": row["Perimeter bars"] or None}


def test_quantities_of_a_typed_cage():
    # Bars: 8 x (2.1 + 2 x 1.5) m x 3.853 = 157.2 kg. Hoops: 21 sets of 4 x 620 + 2 x 420 + 6 x 111 mm at 0.888 = 74.3.
    (row,), _ = schedule(stack(300, **CONVENTIONAL, embedment=1500))
    assert [row["Steel"], row["Concrete"], row["Steel per volume"]] == approx([231.5, 0.735, 315.0], rel=1e-3)


def test_identical_beams_share_a_mark_whatever_the_order_of_the_rows():
    beams = [*stack(400, 200, 400), {"storey": "L1", "beam": "B2", **SIZE, "ln": 2000, "Vu": 200}]
    assert column(schedule(beams)[0], "Mark") == ["CB3", "CB2", "CB3", "CB1"]
    assert schedule(beams[::-1], marks=2)[0][::-1] == schedule(beams, marks=2)[0]


def test_grouped_beams_are_checked_with_their_marks_cage_and_the_cost_is_shown():
    beams = stack(150, 300, 430, 800)
    own, _ = schedule(beams)
    rows, said = schedule(beams, marks=2)
    assert len(set(column(own, "Mark"))) == 4 and set(column(rows, "Mark")) == {"CB1", "CB2"}
    assert set(column(rows, "Status")) == {"OK"} and rows[0]["Ve"] > own[0]["Ve"]
    extra = sum(column(rows, "Steel")) - sum(column(own, "Steel"))
    assert f"Grouping 4 cages into 2 marks adds {extra:.0f} kg" in said
    typed, _ = schedule(map(accepted, beams, rows))
    for name in ("Status", "Ratio", "Ve", "Mark", "Steel"):
        assert column(typed, name) == column(rows, name)


def test_a_mark_has_one_size_and_respects_each_rows_own_limits():
    beams = [*stack(200, 400), {"storey": "L1", "beam": "B2", **SIZE, "h": 800, "Vu": 200}]
    rows, said = schedule(beams, marks=1)
    assert column(rows, "Mark") == ["CB1", "CB1", "CB2"] and "cannot be met: the fewest found is 2" in said
    beams[0]["largest_bar"], beams[1]["bar_sizes"] = "D20", "D12, D25"
    assert column(schedule(beams, marks=1)[0], "Mark") == ["CB1", "CB2", "CB3"]


def test_typed_marks_are_kept_lent_and_never_reused():
    beams = stack(300, 300, 300, **CONVENTIONAL)
    beams[0]["mark"], beams[1]["legs_horizontal"], beams[2]["s"] = "CB1", 5, 75
    assert column(schedule(beams)[0], "Mark") == ["CB1", "CB1", "CB2"]
    beams[2]["mark"] = "cb1"
    rows, said = schedule(beams)
    assert ["also used for another size or cage" in row["Remark"] for row in rows] == [True, False, True]
    assert "One mark is used for different beams" in said


def test_shear_is_moved_to_the_beams_with_strength_to_spare():
    # 750 - 658.1 = 91.9 kN is shared in the ratio 158.1 : 58.1.
    beams = stack(500, 750, 600, **DIAGONAL)
    assert column(schedule(beams, "ACI318-25")[0], "Status") == ["OK", "FAIL", "OK"]
    rows, _ = schedule(beams, **SHARING)
    assert column(rows, "Status") == ["OK"] * 3 and column(rows, "Vu") == [500, 750, 600]
    assert column(rows, "Ve") == approx([567.2, 658.1, 624.7], abs=0.1)
    assert "(12% of Vu) is moved to other B1 beams" in rows[1]["Remark"] and "is taken from" in rows[0]["Remark"]


@pytest.mark.parametrize(
    ("shears", "first", "why"),
    [
        ((300, 830), {}, "(20% of Vu)"),  # 664 kN is left
        ((600, 750), {}, "add up to 1.026 of their strength"),
        ((300, 750), {"beam": "B2"}, "add up to 1.140"),
        ((300, 750), {"redistribute": "no"}, "add up to 1.140"),
        ((300, 750), {"ln": 1350}, "add up to 1.140"),
        ((300, 750), {"s": 200}, "add up to 1.140"),
        ((300, 750), {"Pu": -2500}, "no shear is moved"),
    ],
)
def test_what_redistribution_cannot_save(shears, first, why):
    beams = stack(*shears, **DIAGONAL)
    rows, _ = schedule([beams[0] | first, beams[1]], **SHARING)
    assert rows[1]["Status"] == "FAIL" and why in rows[1]["Remark"]


def test_318_19_refuses_it():
    (row,), _ = schedule(stack(500), redistribute="yes")
    assert row["Status"] == "refused" and "new in ACI 318-25" in row["Remark"]


def test_a_conventional_beam_sheds_its_moment_but_not_its_capacity_shear():
    # phi Mn is just under 0.9 (1963 x 420 x 571 + 0.85 x 35 x 500 x 64.5^2/2) = 451.6 kN-m, or Vu = 430 kN.
    alone, _ = schedule(stack(300, 480, **CONVENTIONAL), "ACI318-25")
    rows, _ = schedule(stack(300, 480, **CONVENTIONAL), **SHARING)
    assert (alone[1]["Governing check"], column(alone, "Status")) == ("Flexure", ["OK", "FAIL"])
    assert column(rows, "Status") == ["OK", "OK"] and column(rows, "Ve") == column(alone, "Ve")
    assert float(rows[0]["Remark"].partition(" kN is taken")[0]) == approx(50, abs=1)
    weak_hoops, _ = schedule(stack(300, 480, **CONVENTIONAL | {"s": 150, "hoop": "D10"}), **SHARING)
    assert column(weak_hoops, "Status") == ["FAIL", "FAIL"]


def test_wind_is_not_redistributed():
    shears = {"L1": 300, "L2": 750}
    rows = [
        (storey, "B1", case, end, 0, V * share, 0)
        for storey, V in shears.items()
        for case, share in (("Quake", 1), ("Wind", 0.95))
        for end in ("Left", "Right")
    ]
    given = table(*stack(None, None, **DIAGONAL)), force_table("Spandrel", *rows), [["redistribute", "yes"]]
    statuses = [
        by_heading(COUPLING_SCHEDULE(*given, "SI", "ACI318-25", None, wind))[1]["Status"] for wind in (None, "Wind")
    ]
    assert statuses == ["OK", "FAIL"]


@pytest.mark.parametrize("marks", [None, 2])
@pytest.mark.parametrize("shears", [(200, 500, 850, 900, 600, 200), (900, 1100, 1550, 1000, 800)])
def test_designs_cut_the_peak_keep_the_sum_and_pass_when_accepted(shears, marks):
    beams = stack(*shears, layout="diagonal")
    alone, _ = schedule(beams, "ACI318-25")
    rows, _ = schedule(beams, **SHARING, marks=marks)
    assert set(column(rows, "Status")) == {"OK"} and sum(column(rows, "Ve")) == approx(sum(shears))
    assert all(
        0.8 * Vu <= row["Ve"] + 1e-6 and row["Ve"] <= row["phi Vn"] + 1e-6 for Vu, row in zip(shears, rows, strict=True)
    )
    if 1550 in shears:  # phi times the cap is 0.85 x 0.83 x 5.916 x 500 x 700 = 1461 kN
        assert alone[2]["Status"] == "FAIL"
    elif not marks:
        assert sum(column(rows, "Steel")) < sum(column(alone, "Steel"))
    assert column(schedule(map(accepted, beams, rows), **SHARING)[0], "Ve") == approx(column(rows, "Ve"))
