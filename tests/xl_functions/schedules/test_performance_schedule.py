"""The schedule under a suite of ground motions. Expected values are separate arithmetic."""

import pytest
from pytest import approx

from corewall.xl_functions import PERFORMANCE_SCHEDULE, RC_HEIGHT_PROFILE
from tests.xl_functions.schedules.tables import by_heading, notes, table

WALL = {
    "storey": "L1", "member": "W1", "shape": "rectangle", "lw": 6000, "tw": 400, "height_above": 40_000, "hu": 3500,
    "fc": 40, "fy": 420, "steel": "A706 Grade 60", "vertical_bar": "D20", "vertical_spacing": 200,
    "horizontal_bar": "No. 16", "horizontal_spacing": 199, "Ie": 1.25, "fibre_model": "yes", "strain_limits": "TBI",
}  # fmt: skip
BEAM = {"storey": "L1", "member": "B1", "shape": "coupling beam", "rotation_limit": 0.05}
RECORDS = [f"GM{number}" for number in range(1, 12)]
# rho_t is 0.005, and Acv is 2.4 m2.
PLAIN = 0.675 * 2400 * (0.17 * 52**0.5 + 0.005 * 475)
RAISED = 1.5 * PLAIN


def history(case, V, pier="W1", kind="NonDirHist", P=-5000, V3=0, T=0):
    """The peak is in Min for odd records, and in Max for even ones."""
    high, low = (0.5 * V, -V) if case[-1] in "13579" else (V, -0.5 * V)
    return [
        ["L1", pier, case, kind, step, "Bottom", axial, shear, V3, T, 0, 0]
        for step, axial, shear in (("Max", P, high), ("Min", -20_000, low))
    ]


def suite(mean=3000, records=RECORDS, **more):
    """The peaks run from mean - 500 to mean + 500."""
    return [row for at, case in enumerate(records) for row in history(case, mean + 100 * (at - 5), **more)]


def strains(compression=0.002, tension=0.005, records=RECORDS, pier="W1"):
    return [["L1", pier, case, -compression, tension, None] for case in records]


def run(forces, deformations, *members, code="ACI318-19", cases=None):
    headings = ["Story", "Pier", "Output Case", "Case Type", "Step Type", "Location", "P", "V2", "V3", "T", "M2", "M3"]
    forces = [headings, [*[None] * 6, *["kN"] * 3, *["kN-m"] * 3], *forces] if forces else None
    deformations = [["Storey", "Member", "Record", "Compression", "Tension", "Rotation"], *deformations]
    return PERFORMANCE_SCHEDULE(table(*members or [WALL]), forces, None, "SI", code, cases, deformations)


def first(*given, **named):
    return by_heading(run(*given, **named))[0]


def test_the_mean_of_each_records_peak_is_factored_and_not_amplified():
    row = first(suite(), strains())
    found = [row[name] for name in ("Mean shear", "Largest shear", "Demand", "Capacity", "lp")]
    assert found == approx([3000, 3500, 1.3 * 1.25 * 3000, RAISED, 0.08 * 40_000 + 0.022 * 420 * 20])
    assert (row["Status"], row["Records"], row["Factor of 1.5"], row["A.12"]) == ("OK", 11, "yes", "no")


@pytest.mark.parametrize(
    ("deformations", "changes"),
    [
        (strains(tension=0.01), {}),
        (strains(compression=0.005), {"confined": "yes"}),
        (strains(), {"fibre_model": "no"}),
        (strains(records=RECORDS[1:]), {}),
        ([], {}),
    ],
)
def test_the_factor_of_one_and_a_half_needs_every_condition(deformations, changes):
    assert first(suite(), deformations, WALL | changes)["Capacity"] == approx(PLAIN)


def test_the_strain_conditions_take_the_mean_and_the_limits_every_record():
    row = first(suite(), [*strains(), ["L1", "W1", "gm4", 0.0031, 0.03, None]])
    assert (row["Status"], row["Record"], row["Ratio"]) == ("FAIL", "GM4", approx(0.0031 / 0.003))
    assert (row["Mean tension"], row["Capacity"]) == approx((0.08 / 11, RAISED))


def test_no_limit_is_assumed():
    row = first(suite(), strains(), WALL | {"strain_limits": None, "tension_limit": 0.004})
    assert (row["Status"], row["Ratio"]) == ("FAIL", approx(1.25))
    assert "give Unconfined limit" in row["Remark"]


def test_a_wall_with_no_strains_passes_only_if_the_user_says_so():
    assert first(suite(), [])["Status"] == "not checked"
    assert first(suite(), [], WALL | {"shear_only": "yes"})["Status"] == "OK"


def test_further_detailing_follows_the_mean_strain_and_the_shear():
    # 0.33 x 2400 x sqrt(40) = 5009 kN
    for mean, joints in ((3000, False), (3100, True)):
        row = first(suite(mean), strains(compression=0.0076), WALL | {"confined": "yes"})
        assert (row["A.12"], "joints" in row["Remark"]) == ("applies", joints)


def test_too_few_records_and_a_missing_one_are_flagged():
    row = first(suite(records=RECORDS[:10]), strains(records=RECORDS[:10]))
    assert (row["Status"], "only 10 of the 11" in row["Remark"]) == ("not checked", True)
    forces, deformations = suite() + suite(records=RECORDS[:-1], pier="W2"), strains() + strains(pier="W2")
    whole, short = by_heading(run(forces, deformations, WALL, WALL | {"member": "W2"}))
    assert (whole["Status"], short["Status"], short["Remark"]) == ("OK", "not checked", "no shear for GM11")


def test_other_cases_never_lower_the_mean():
    others = history("Ramp", 20, kind="NonModHist") + history("SLE", 900, kind="LinModHist")
    others += history("Dead", 30, kind="LinStatic") + history("Envelope", 3500, kind="Combination")
    result = run(suite() + others, strains())
    assert by_heading(result)[0]["Mean shear"] == approx(3000)
    assert '"Ramp"' in notes(result)
    assert '"Dead" cannot be one' in first(suite() + others, strains(), cases="*")["Remark"]


def test_forces_that_are_no_nonlinear_suite_do_not_pass():
    assert "no case is a response history" in first(suite(kind="Combination"), strains())["Remark"]
    assert "linear" in first(suite(kind="LinDirHist"), strains())["Remark"]
    last = [[*row[:4], "Last Step", *row[5:]] for row in suite()[::2]]
    assert "peak may be missed" in first(last, strains())["Remark"]


def test_cases_with_no_type_are_taken_with_a_note_unless_they_are_spectra():
    result = run(suite(kind=None), strains(), cases="GM*")
    assert by_heading(result)[0]["Status"] == "OK" and "confirm that each is one" in notes(result)
    spectra = [["L1", "W1", case, None, "Max", "Bottom", 50, 3000, 0, 0, 0, 9000] for case in RECORDS]
    assert "cannot be one" in first(spectra, strains(), cases="GM*")["Remark"]


def test_records_of_a_lesser_hazard_keep_a_wall_from_passing():
    mce, design = ([f"{hazard}_{case}" for case in RECORDS] for hazard in ("MCE", "DE"))
    forces, wall = suite(records=mce) + suite(2000, records=design), WALL | {"shear_only": "yes"}
    row = first(forces, [], wall)
    assert (row["Status"], "a lesser hazard lowers the mean" in row["Remark"]) == ("not checked", True)
    assert first(forces, [], wall, cases="MCE*")["Status"] == "OK"


@pytest.mark.parametrize(("shear", "status"), [(3500, "OK"), (3700, "not checked")])
def test_records_along_one_direction_at_a_time_cannot_halve_the_demand(shear, status):
    """The capacity, PLAIN, is 1.625 x 3590 kN. The mean of all 22 cases is little more than half of that."""
    across = [f"Y{case}" for case in RECORDS]
    forces = suite(shear) + suite(600, records=across) + suite(600, pier="W2") + suite(shear, across, pier="W2")
    row = first(forces, [], WALL | {"shear_only": "yes"})
    assert (row["Status"], "both components" in row["Remark"]) == (status, True)


def test_a_diluted_mean_cannot_hide_the_cap_on_a_group():
    cap, across = 0.675 * 2400 * 52**0.5, [f"Y{case}" for case in RECORDS]
    forces = suite(1.1 * cap) + suite(0.3 * cap, across)
    wall = WALL | {"horizontal_spacing": 50, "demand_factor": 1, "line": "A"}
    row = first(forces, strains(records=RECORDS + across), wall)
    assert (row["Status"], row["Governing check"]) == ("not checked", "Scatter of the suite")


def test_the_users_own_demand_and_gravity_shear():
    assert first(suite(), strains(), WALL | {"demand_factor": 1.5})["Demand"] == approx(4500)
    assert first(suite(), strains(), WALL | {"shear_demand": 9500})["Status"] == "FAIL"
    assert "less than the suite's mean" in first(suite(), strains(), WALL | {"shear_demand": 2900})["Remark"]
    gravity = {"V_gravity": 110, "V_dead": 100, "V_live": 40, "SMS": 1.5}
    # Six records peak against the gravity shear, and five with it.
    assert first(suite(), strains(), WALL | gravity)["Demand"] == approx(138 + 20 + 1.625 * (3000 + 110 / 11))


def test_net_tension_lowers_the_strength_of_chapter_18():
    row = first(suite(P=4200), strains(tension=0.02))
    assert row["Capacity"] == approx(0.675 * 2400 * (0.085 * 52**0.5 + 0.005 * 475))


@pytest.mark.parametrize(("code", "f"), [("ACI318-19", 52), ("ACI318-25", 40)])
def test_the_cap_on_a_group(code, f):
    strong, cap = WALL | {"horizontal_spacing": 50, "demand_factor": 1}, 0.675 * 2400 * f**0.5
    forces, deformations = suite(1.1 * cap) + suite(0.8 * cap, pier="W2"), strains() + strains(pier="W2")
    assert "more than its share" in first(forces, deformations, strong, code=code)["Remark"]
    alone = first(forces, deformations, strong | {"line": "A"}, code=code)
    assert (alone["Status"], alone["Ratio"]) == ("FAIL", approx(1.1))
    pair = first(forces, deformations, strong | {"line": "A"}, strong | {"line": "A", "member": "W2"}, code=code)
    assert (pair["Status"], pair["Ratio"]) == ("OK", approx(0.95))


def test_each_leg_of_a_core_takes_its_own_shear():
    box = WALL | {"shape": "box", "bf": 4000, "tf": 400}
    row = first(suite(1000, V3=6000, T=10_000), strains(), box)
    # Half of V3, and the shear flow T/(2 A) along a flange: A is 5.6 by 3.6 m.
    assert (row["Leg"][:6], row["Mean shear"]) == ("flange", approx(3000 + 10_000 / (2 * 5.6)))
    assert first(suite(), strains(), box | {"shear_demand": 5000})["Status"] == "refused"


def test_a_large_force_that_is_not_used_keeps_a_plane_wall_from_passing():
    assert "shear across the wall" in first(suite(V3=900), strains())["Remark"]


def test_a_beam_is_tested_record_by_record():
    rotations = [["L1", "B1", case, None, None, -0.02] for case in RECORDS]
    assert first([], rotations, BEAM)["Status"] == "OK"
    assert first([], rotations, BEAM | {"rotation_limit": None})["Status"] == "not checked"
    assert first(suite(), rotations[1:], BEAM)["Remark"] == "no rotation for GM1"
    assert first([], [*rotations, ["L1", "B1", "GM2", None, None, 0.051]], BEAM)["Status"] == "FAIL"


@pytest.mark.parametrize("cell", [1.2, "abc"])
def test_a_bad_deformation_refuses_only_its_member(cell):
    deformations = [*strains(), ["L1", "B1", "GM1", None, None, cell]]
    wall, beam = by_heading(run(suite(), deformations, WALL, BEAM))
    assert (wall["Status"], beam["Status"]) == ("OK", "refused")
    assert "row 13 of the deformations" in beam["Remark"]


def test_a_profile_steps_up_one_wall_and_fills_its_rows():
    names, values = [["Member"], ["A"], ["B"], ["B"]], [["z0", "z1", "V"], [0, 3, 1], [3, 6, ""], [0, 3, 9]]
    assert RC_HEIGHT_PROFILE(names, values, "b", 5) == [["b", "V"], [0, 9], [3, 9], [3, 0], [6, 0], [6, 0]]
