"""The whole-wall check: flexure, shear and distributed steel.

Strengths are concreteproperties' figures, or the fibre model's where it is named. The rest is separate arithmetic.
"""

import numpy as np
import pytest

from .fibres import RECTANGLE, RECTANGLE_BARS, Fibres
from .tools import CM, CM2, KGF_CM2, OVER, TONF, UNDER, exactly, refused, within
from .walls import HOOPS, LIGHT_LOAD, LOAD, PLAIN, TEE, US_PLAIN, US_WALL, WALL, check, shaped

ROOT_FC_ACV = 40**0.5 * 2400  # kN
VN = 0.17 * ROOT_FC_ACV + 0.005 * 420 * 2400
PHI_PN_MAX, PHI_PNT = 0.52 * (34 * (2.4e6 - 18_840) + 420 * 18_840) / 1000, 0.9 * 420 * 18.84


def test_each_combination_is_checked_at_its_own_axial_force():
    loads = [
        {"combination": "heavy", "Pu": 13_500, "Vu": 100, "Mu": 30_000},
        {"combination": "uplift", "Pu": -1800, "Vu": 100, "Mu": -12_000},
        {"combination": "light", "Pu": 0, "Vu": 100, "Mu": 15_000},
    ]
    found = check(loads=loads)
    assert (found["Flexure"].figures, found["Flexure"].case) == (within((12_000, 0.9 * 16_628.6), 0.1), "uplift")
    assert found["Axial compression"].figures == exactly((13_500, PHI_PN_MAX))
    assert found["Axial tension"].figures == exactly((1800, PHI_PNT))
    assert "Axial tension" not in check(loads=[LIGHT_LOAD])
    assert check(loads=loads[1:])["Axial compression"].demand == 0


def test_both_directions_are_checked():
    found = check(TEE, [{"Pu": 0, "Vu": 100, "Mu": 25_000}])
    flange, tip = found["Flexure, far end compressed"], found["Flexure, start compressed"]
    assert (flange.capacity, tip.capacity) == within((0.9 * 23_868.2, 0.9 * 38_159.8), 0.1)
    assert (flange.status, tip.status) == ("FAIL", "OK")


@pytest.mark.parametrize(("Pu", "name"), [(PHI_PN_MAX, "Axial compression"), (-PHI_PNT, "Axial tension")])
@pytest.mark.parametrize("minor", [0, 10])
def test_an_axial_force_beyond_capacity_fails_and_the_rest_is_still_checked(Pu, name, minor):
    assert check(loads=[LOAD | {"Pu": Pu}])[name].status == "OK"
    found = check(loads=[LOAD | {"Pu": 3 * Pu, "Mu_minor": minor}])
    assert found[name].status == "FAIL"
    assert found["Flexure, biaxial" if minor else "Flexure"].capacity == 0
    assert found["Shear"].demand > 0


def test_a_force_at_the_axial_cap_still_has_its_moment_strength():
    Mn = Fibres(*PLAIN, 40, 420).Mn(PHI_PN_MAX / 0.65, 0)
    assert check(loads=[LOAD | {"Pu": PHI_PN_MAX}])["Flexure"].capacity == within(0.65 * Mn, 0.1)


def test_a_section_that_is_not_symmetrical_about_its_web_bends_biaxially():
    wall = shaped("L", 1000, 200, lw=2000, tw=200)
    model = Fibres(*wall, 40, 420)
    found = check(wall, [{"Pu": 1000, "Vu": 100, "Mu": 1500}])["Flexure, biaxial"]
    assert found.ratio == within(max(model.biaxial(1000, 0, Mu)[0] for Mu in (1500, -1500)), 0.3)


def test_a_minor_moment_is_tried_with_both_signs():
    wall = shaped("L", 1000, 200, lw=2000, tw=200)
    model = Fibres(*wall, 40, 420)
    signed = [(minor, Mu) for minor in (400, -400) for Mu in (1500, -1500)]
    worst = max(model.biaxial(1000, *moments)[0] for moments in signed)
    for sx, sy in ((1, 1), (1, -1), (-1, 1), (-1, -1)):
        mirrored = (np.array(wall[0]) * (sx, sy, sx, sy)).tolist(), (np.array(wall[1]) * (sx, sy, 1)).tolist()
        found = check(mirrored, [{"Pu": 1000, "Vu": 100, "Mu": 1500, "Mu_minor": -400}])
        assert found["Flexure, biaxial"].ratio == within(worst, 0.3)
        assert found["Shear across the wall"].status == "not checked"


def test_a_force_that_needs_a_moment_to_be_carried_fails_without_one():
    wall = [[0, 0, 3000, 300]], [[100, 100, 5000], [1500, 150, 200], [2900, 200, 200]]
    assert check(wall, [{"Pu": -1800, "Vu": 0, "Mu": 0}])["Flexure, biaxial"].status == "FAIL"


def test_the_wall_may_run_along_either_axis():
    assert check((RECTANGLE, RECTANGLE_BARS)) == check() == check((RECTANGLE, RECTANGLE_BARS), direction="y")


def test_a_flange_wider_than_the_wall_is_long_is_not_mistaken_for_the_web():
    stubby = shaped("T", 3000, 400, lw=2000)
    with refused("give direction"):
        check(stubby)
    along_x, along_y = (
        check(stubby, [LIGHT_LOAD], direction=axis, du=100)["Share of the group's shear cap"] for axis in "xy"
    )
    assert (along_x.capacity, along_y.capacity) == exactly((0.495 * ROOT_FC_ACV / 3, 0.495 * ROOT_FC_ACV / 2))


def test_mks_gives_the_same_ratios_as_si():
    geometry = (np.array(PLAIN[0]) * CM).tolist(), (np.array(PLAIN[1]) * (CM, CM, CM2)).tolist()
    si = WALL | HOOPS | {"du": 200}
    scale = dict.fromkeys(("fc", "fy", "fyt"), KGF_CM2)
    scale |= dict.fromkeys(("hw", "hwcs", "hu", "hn", "du", "horizontal_spacing", "lbe", "cover", "s"), CM)
    mks = {name: value * scale[name] if name in scale else value for name, value in si.items()}
    found = check(geometry, [{name: value * TONF for name, value in LOAD.items()}], units="MKS", **mks)
    assert [row.ratio or 0 for row in found.values()] == exactly([row.ratio or 0 for row in check(**si).values()])


def test_omega_v_is_the_largest_mpr_over_mu_of_the_seismic_combinations():
    loads = [
        {"Pu": 15_000, "Vu": 2000, "Mu": 35_000},
        {"Pu": 0, "Vu": 1500, "Mu": -15_000},
        {"Pu": 15_000, "Vu": 2500, "Mu": 1000, "seismic": False},
    ]
    shear = check(loads=loads)["Shear"]
    assert (shear.demand, shear.case) == (within(26_571.9 / 15_000 * 1.5 * 2000, 0.01), "combination 1")
    loads[2]["Vu"] = -6000
    assert check(loads=loads)["Shear"].demand == exactly(6000)


@pytest.mark.parametrize(
    ("geometry", "load", "wall", "factor"),
    [
        (PLAIN, {}, {}, 1.5 * 1.5),
        (PLAIN, {}, {"waive_floor": True}, 54_738.3 / 40_000 * 1.5),
        (PLAIN, {"Mu": 0}, {}, 3),
        (TEE, {"Pu": 0, "Mu": 25_000}, {}, 46_503.5 / 25_000 * 1.5),  # the stronger direction
        (PLAIN, {}, {"Omega_v": 1.8}, 1.8 * 1.5),
        (PLAIN, {"Mu": 0}, {"Omega_v": 1.2}, 1.5 * 1.5),
        (PLAIN, {}, {"hwcs": 9000}, 1),
        (PLAIN, {}, {"code": "ACI318-25"}, 1.5 * 1.2011),
        (PLAIN, {"Vu_gravity": 500}, {"code": "ACI318-25"}, 0.25 + 0.75 * 1.5 * 1.2011),
        (PLAIN, {}, {"code": "ACI318-25", "Omega_v": 1.2}, 1.2 * 1.2011),
        (PLAIN, {}, {"code": "ACI318-25", "method": "Mpr/Mu"}, 54_738.3 / 40_000 * 1.2011),
        (PLAIN, {}, {"code": "ACI318-25", "method": "Omega_o", "Omega_o": 2.5}, 2.5),
    ],
)
def test_design_shear(geometry, load, wall, factor):
    assert check(geometry, [LOAD | load], **wall)["Shear"].demand == within(2000 * factor, 0.01)


@pytest.mark.parametrize(
    ("times", "wall", "phi"),
    [
        (0.999, {}, 0.75),
        (1.001, {}, 0.6),
        (1.001, {"du": 100, "hwcs": 12_000}, 0.75),
        (1.001, {"du": 100, "hwcs": 12_000 * UNDER}, 0.6),  # too squat for the displacement method
        (1.001, {"code": "ACI318-25", "hwcs": 12_000}, 0.75),
        (1.001, {"code": "ACI318-25", "du": 100, "Omega_v": 1.49}, 0.6),
        (1.001, {"code": "ACI318-25", "method": "Omega_o", "Omega_o": 1.2}, 0.75),
    ],
)
def test_phi_for_shear(times, wall, phi):
    """The shear that develops Mn is `times` Vn. Mn is the largest of all the combinations, here the second's."""
    Vu = times * VN * 20_000 / 51_719.2
    loads = [{"Pu": 0, "Vu": Vu, "Mu": 20_000}, {"Pu": 15_000, "Vu": Vu / 2, "Mu": 20_000}]
    assert check(loads=loads, **wall)["Shear"].capacity == exactly(phi * VN)


@pytest.mark.parametrize(("times", "phi"), [(0.999, 0.75), (1.001, 0.6)])
def test_phi_takes_the_stronger_direction(times, phi):
    load = {"Pu": 0, "Vu": times * VN * 20_000 / 38_159.8, "Mu": 20_000}
    assert check(TEE, [load])["Shear"].capacity == exactly(phi * VN)


def test_tension_lowers_the_shear_strength_of_its_own_combination():
    found = check(TEE, [LOAD, LOAD | {"Pu": -3440, "Vu": 1990}], du=100)["Shear"]
    assert found.capacity == exactly(0.75 * (VN - 0.17 * ROOT_FC_ACV / 3.5))
    assert (found.case, found.governing[:10]) == ("combination 2", "phi = 0.75")


def test_the_caps_on_shear():
    share = 0.75 * 0.66 * ROOT_FC_ACV
    at, over = (
        check(loads=[LOAD | {"Vu": share * times / 2.25}], du=100, horizontal_spacing=75) for times in (1, OVER)
    )
    assert at["Shear"].capacity == exactly(0.75 * 0.83 * ROOT_FC_ACV)
    assert at["Shear"].governing.startswith("the cap on Vn")
    assert [found["Share of the group's shear cap"].status for found in (at, over)] == ["OK", "not checked"]


def test_alpha_sh_needs_the_flange_at_both_ends():
    flanges = {"code": "ACI318-25", "bcf": 1100, "tcf": 400}
    found = check(shaped("I", 1500, 400), **flanges)["Share of the group's shear cap"]
    assert found.capacity == exactly(0.75 * 0.7 * 1.25**2 * 0.66 * ROOT_FC_ACV)
    for geometry in (PLAIN, TEE, shaped("I", 1499, 400)):
        with refused("more than the section has at its lesser end"):
            check(geometry, **flanges)


def test_a_box_has_two_webs():
    found = check(shaped("box", 3000, 400), du=100)
    assert found["Shear"].capacity == exactly(0.75 * 2 * VN)
    assert found["Horizontal steel ratio"].capacity == exactly(0.005)
    assert found["Effective flange"].figures == exactly((1100, 4500))


def test_distributed_steel():
    found, gap = check(), 5880 / 29
    assert found["Horizontal steel ratio"].figures == exactly((0.0025, 0.005))
    assert found["Vertical steel ratio"].figures == exactly((0.0025, 628 / (400 * gap)))
    assert found["Horizontal bar spacing"].figures == (200, 450)
    assert found["Vertical bar spacing"].figures == exactly((gap, 450))
    assert found["End steel ratio"].figures == exactly((0.5 * 40**0.5 / 420, 5 * 628 / (900 * 400)))
    assert check(curtains=1)["Curtains"].figures == (2, 1)
    assert check(loads=[LIGHT_LOAD])["Horizontal steel ratio"].demand == 0.002
    assert check(hw=12_000, hwcs=12_000)["Vertical steel ratio"].demand == exactly(0.005)


def test_end_steel_counts_only_the_bars_in_the_web_within_015_lw():
    web = [[x, 0, 600] for x in (100, 500, 900, 901, 3000, 5099, 5100, 5500, 5900)]
    geometry = TEE[0], [*web, [100, 100, 600], [5900, 201, 5000], [5900, -201, 5000]]
    assert check(geometry)["End steel ratio"].capacity == exactly(1800 / (900 * 400))


def test_end_steel_belongs_to_slender_walls():
    loads = [LOAD, {"Pu": 0, "Vu": 1000, "Mu": 24_000}]
    slender, squat = (check(loads=loads, hw=hw, hwcs=hw) for hw in (12_000, 12_000 * UNDER))
    assert (slender["End steel ratio"].status, squat["End steel ratio"].status) == ("OK", "not required")
    assert slender["Height of the end steel"].demand == exactly(8000)
    assert "Height of the end steel" not in squat


def test_staggered_curtains_are_spaced_each_by_itself():
    bars = [[x, 140 if x % 600 else -140, 500] for x in range(300, 6000, 300)]
    assert check((PLAIN[0], bars))["Vertical bar spacing"].demand == 600
    assert check((PLAIN[0], [[x, y / 4, area] for x, y, area in bars]))["Vertical bar spacing"].demand == 300


def test_the_more_widely_spaced_curtain_governs_wherever_the_wall_stands():
    bars = [[x, y, 300] for y, s in ((3060, 200), (3340, 400)) for x in range(200, 6000, s)]
    assert check(([[0, 3000, 6000, 3400]], bars))["Vertical bar spacing"].demand == 400


def test_the_overhang_between_three_webs_is_half_the_wider_gap():
    webs = [[0, y, 6000, y + 400] for y in (0, 1400, 3800)]
    bars = [[x, y + 200, 500] for _, y, _, _ in webs for x in range(200, 6000, 400)]
    assert check(([*webs, [0, 0, 400, 4200]], bars), [LIGHT_LOAD])["Effective flange"].demand == 1000


def test_a_lightly_reinforced_stretch_or_web_is_not_averaged_away():
    section, bars = shaped("box", 3000, 400)
    weak = [[x, y, area / 10 if y > 2000 and 2000 < x < 4000 else area] for x, y, area in bars]
    assert check((section, weak))["Vertical steel ratio"].capacity == within(62.83 / (400 * 5320 / 22), 0.01)
    short = [[x, y, area] for x, y, area in PLAIN[1] if x > 1000]
    found = check((PLAIN[0], short))
    assert found["Vertical bar spacing"].demand == exactly(60 + 5 * 5880 / 29)
    assert found["Vertical steel ratio"].capacity == exactly(628 / (400 * (60 + 5.5 * 5880 / 29)))


@pytest.mark.parametrize(("hwcs", "status"), [(5200 * UNDER, "not checked"), (5200, "OK")])
def test_a_flange_wider_than_is_effective_does_not_pass(hwcs, status):
    assert check(TEE, hwcs=hwcs)["Effective flange"].status == status


@pytest.mark.parametrize("side", [1, -1])
def test_the_overhang_of_a_flange_on_either_side(side):
    geometry = [*PLAIN[0], [5600, 0, 6000, side * 1000]], PLAIN[1]
    assert check(geometry)["Effective flange"].demand == 800


def test_what_no_input_describes_is_listed():
    plain, flanged = check(), check(TEE)
    assert {plain[name].status for name in ("Splices and cut-offs", "Out-of-plane strength")} == {"not checked"}
    assert flanged["Flanges or columns"].status == "not checked"
    assert not {"Flanges or columns", "Effective flange", "Wall pier rules"} & set(plain)
    assert check(shaped("rectangle", lw=1600))["Wall pier rules"].status == "not checked"


@pytest.mark.parametrize(
    ("units", "steel", "least_fc", "most_fy", "lightweight"),
    [
        ("SI", (550, 550), 21, 690, 35),
        ("SI", (553, 420), 35, 690, 35),
        ("US", (80_000, 60_000), 3000, 100_000, 5000),
        ("US", (60_000, 80_100), 5000, 100_000, 5000),
    ],
)
def test_limits_on_materials(units, steel, least_fc, most_fy, lightweight):
    wall = (US_WALL if units == "US" else {}) | {"fy": steel[0], "fyt": steel[1], "fc": least_fc}
    geometry = US_PLAIN if units == "US" else PLAIN
    found = check(geometry, [LIGHT_LOAD], lam=0.99, **wall)
    assert (found["Least f'c"].demand, found["Least f'c"].status) == (exactly(least_fc), "OK")
    assert found["Steel grade"].figures == exactly((max(steel), most_fy))
    assert found["Lightweight f'c"].figures == exactly((least_fc, lightweight))
    weak = check(geometry, [LIGHT_LOAD], **wall | {"fc": least_fc * 0.98})
    assert weak["Least f'c"].status == "FAIL"
    assert "Lightweight f'c" not in weak


@pytest.mark.parametrize(
    ("given", "reason"),
    [
        ({"loads": [LOAD | {"seismic": False}]}, "no load combination is marked as seismic"),
        ({"hwcs": 18_001}, "is more than hw"),
        ({"code": "ACI318-25", "method": "Omega_o", "Omega_o": 2.5, "Omega_v": 2}, "cannot be stated together"),
        ({"geometry": ([[0, -200, 2900, 200], [3100, -200, 6000, 200]], [[50, 0, 500], [5950, 0, 500]])}, "pieces"),
        ({"geometry": (PLAIN[0], [[50, -100, 500], [50, 100, 500]])}, "all stand at one place"),
        ({"geometry": (shaped("box", 3000, 400)[0], PLAIN[1])}, "webs has no bars"),
    ],
)
def test_refusals(given, reason):
    with refused(reason):
        check(**given)
