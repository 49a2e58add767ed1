"""What a beam schedule takes from its force table. Expected values are by hand."""

import random

import pytest
from pytest import approx

from corewall.xl_functions import COUPLING_SCHEDULE
from tests.xl_functions.schedules.tables import by_heading, table

HEADINGS = ["Story", "Spandrel", "Output Case", "Case Type", "Step Type", "Location", "P", "V2", "V3", "T", "M2", "M3"]
BEAM = {"storey": "L1", "beam": "B1", "ln": 144, "h": 30, "bw": 20, "fc": 4900, "fy": 60_000}
CAGE = {"layout": "conventional", "bars": "4-#9", "layers": 1, "hoop": "#4", "s": 6, "legs_vertical": 4}
DIAGONALS = {
    "ln": 72, "h": 48, "layout": "diagonal", "bars": "6-#9", "layers": 2, "hoop": "#5", "s": 4, "legs_vertical": 4,
    "legs_horizontal": 7, "perimeter_bar": "#5", "y": 6,
}  # fmt: skip


def force(case, end, V2, M3, step=None, kind="Combination", beam="B1", P=0, V3=0, T=0, M2=0):
    return ["L1", beam, case, kind, step, end, P, V2, V3, T, M2, M3]


SWAY = [force("E+", "Left", -86, -372), force("E+", "Right", -14, 228)]  # wu = 72/12 = 6 kip/ft
SWAY += [force("E-", "Left", 14, 228), force("E-", "Right", 86, -372)]


def schedule(members, forces, **given):
    units = [*[None] * 6, "kip", "kip", "kip", "kip-ft", "kip-ft", "kip-ft"]
    forces = [["TABLE:  Spandrel Forces", *[None] * 11], HEADINGS, units, *forces]
    return by_heading(COUPLING_SCHEDULE(table(*members), forces, **{"units": "US"} | given))


def row_of(forces, changes=None, **given):
    return schedule([BEAM | CAGE | (changes or {})], forces, **given)[0]


def gravity_shear(row):
    return row["Ve"] - row["Probable shear"]


@pytest.mark.parametrize("code", ["ACI318-19", "ACI318-25"])
def test_ve_has_the_gravity_shear_of_the_force_table(code):
    (designed,) = schedule([BEAM], SWAY, code=code)
    assert (designed["Status"], gravity_shear(designed)) == ("OK", approx(36))
    assert designed["phi Vn"] >= designed["Ve"]
    assert "Ve = " in designed["Remark"] and "wu = 6 kip/ft" in designed["Remark"]
    light = row_of(SWAY, {"hoop": "#3"}, code=code)  # 0.75 x 0.44 x 60 x 27.561/6 = 90.95, enough for Vu alone
    assert (light["Status"], light["Ratio"]) == ("FAIL", approx(light["Ve"] / 90.95, rel=1e-4))


def test_gravity_shear_is_the_same_in_other_units():
    in_mks = {"ln": 365.76, "h": 76.2, "bw": 50.8, "fc": 350, "fy": 4200, "s": 15}
    assert gravity_shear(row_of(SWAY, in_mks, units="MKS")) == approx(36 * 0.45359237)


def test_non_seismic_combinations_give_no_gravity_shear_to_ve():
    forces = [*SWAY, force("1.4D", "Left", -50, -100), force("1.4D", "Right", 50, -100)]
    assert gravity_shear(row_of(forces)) == approx(50)
    assert gravity_shear(row_of(forces, non_seismic="1.4D")) == approx(36)
    assert row_of(forces, non_seismic="*")["Status"] == "not checked"


def test_max_is_set_against_max_and_min_against_min():
    row = row_of([[*each[:2], "D+RS", each[3], "Min" if each[2] == "E+" else "Max", *each[5:]] for each in SWAY])
    assert gravity_shear(row) == approx(36)
    assert "Max and Min" in row["Remark"]


def test_a_spectrum_alone_has_no_gravity_load():
    forces = [force("RS", end, V, 300, "Max", "LinRespSpec") for end, V in (("Left", 50), ("Right", 55))]
    assert gravity_shear(row_of(forces, cases="RS")) == approx(0)


def test_one_end_is_not_enough_until_wu_is_given():
    assert row_of(SWAY[::2], {"bars": "5-#9"})["Governing check"] == "Gravity shear"
    assert row_of(SWAY[::2], {"bars": "5-#9", "s": 5, "wu": 6})["Status"] == "OK"
    assert row_of(SWAY[::2], DIAGONALS)["Status"] == "OK"


def test_the_larger_of_the_typed_and_the_tables_wu_is_used():
    assert [gravity_shear(row_of(SWAY, {"wu": wu})) for wu in (2, 7)] == approx([36, 42])
    assert gravity_shear(row_of(SWAY, {"Vu": 90, "Mu": 380})) == approx(36)


@pytest.mark.parametrize(
    ("typed", "check"),
    [({"Vu": 84.5, "Mu": 365}, None), ({"Vu": 84, "Mu": 372}, "Typed Vu"), ({"Mu": 364}, "Typed Mu")],
)
def test_a_typed_force_below_the_tables_passes_nothing(typed, check):
    row = row_of(SWAY, typed)
    assert (row["Status"], row["Governing check"]) == (("not checked", check) if check else ("OK", "Shear"))


@pytest.mark.parametrize("typed", [{}, {"Vu": 90, "Mu": 380}])
@pytest.mark.parametrize(
    ("component", "limit", "check"),
    [
        ("T", 0.75 * 70 * 600**2 / 100 / 12_000, "Torsion"),
        ("V3", 0.75 * 70 * 30 * 16 / 1000, "Shear out of plane"),
        ("M2", 0.6 * 5 * 70 * 30 * 400 / 6 / 12_000, "Moment out of plane"),
    ],
)
def test_forces_out_of_plane_are_left_out_only_while_small(component, limit, check, typed):
    def with_share(share):
        return row_of(
            [*SWAY, *(force("X", end, 1, 6, **{component: -share * limit}) for end in ("Left", "Right"))], typed
        )

    assert with_share(0.99)["Status"] == "OK"
    assert [with_share(1.01)[name] for name in ("Status", "Governing check")] == ["not checked", check]


def test_compression_that_would_raise_ve_past_the_hoops_is_not_left_out():
    row = row_of(SWAY)
    most = (row["phi Vn"] - row["Ve"]) * 144 / 24
    assert [row_of(SWAY, {"Pu": share * most})["Status"] for share in (0.99, 1.01)] == ["OK", "not checked"]


def random_combination(rng, name, beam, scale=1.0):
    """In equilibrium along the beam: one set of forces, or gravity with a spectrum."""
    E, G = (scale * rng.choice(sizes) for sizes in ((-120, -60, 30, 60, 120), (2, 10, 30, 130)))
    others = {key: scale * rng.uniform(-4, 4) for key in ("P", "V3", "T", "M2")}
    steps = {None: E} if rng.random() < 0.6 else {"Max": abs(E), "Min": -abs(E)}
    return [
        force(name, end, V + side * G, -side * 3 * V - G, step, beam=beam, **others)
        for step, V in steps.items()
        for end, side in (("Left", -1), ("Right", 1))
    ]


def random_job(seed):
    """Forces come in a few sizes, so that there are ties."""
    rng = random.Random(seed)
    cages = [CAGE | {"bars": f"4-#{rng.choice((7, 9))}", "hoop": rng.choice(("#3", "#4"))} for _ in range(6)]
    members = [BEAM | cage | {"beam": f"B{n}"} for n, cage in enumerate([*cages, DIAGONALS | {"bars": "4-#6"}, {}])]

    def combination(name, scale=1.0):
        return [row for member in members for row in random_combination(rng, name, member["beam"], scale)]

    return rng, members, combination("A") + combination("B"), combination


@pytest.mark.parametrize("seed", range(12))
def test_another_combination_never_mends_a_failure(seed):
    _, members, forces, combination = random_job(seed)
    before, after = (schedule(members[:-1], rows) for rows in (forces, forces + combination("C")))
    failing = [(old, new) for old, new in zip(before, after, strict=True) if old["Status"] == "FAIL"]
    assert failing
    for old, new in failing:
        assert new["Status"] == "FAIL" and new["Ratio"] >= old["Ratio"]


@pytest.mark.parametrize("seed", range(12))
def test_a_small_combination_changes_nothing(seed):
    _, members, forces, combination = random_job(seed)
    assert schedule(members, forces + combination("C", 0.005)) == schedule(members, forces)


@pytest.mark.parametrize("seed", range(12))
def test_order_never_matters(seed):
    rng, members, forces, _ = random_job(seed)
    assert schedule(members[::-1], rng.sample(forces, len(forces)))[::-1] == schedule(members, forces)
