"""ACI 318-25's ties into a flange, beside a web's tied end. Expected values are separate arithmetic."""

import math
from typing import NamedTuple

import pytest

from corewall.core.units import MKS, SI, US
from corewall.workbook_templates.drawings.walls import wall_section
from corewall.workbook_templates.report.working import member_working
from corewall.xl_functions.schedules.walls import wall_schedule
from tests.core.walls.tools import KGF_CM2, OVER, UNDER, exactly
from tests.xl_functions.schedules.tables import pier_forces, table
from tests.xl_functions.schedules.test_wall_design import cantilever, schedule, typed_back
from tests.xl_functions.working.test_working import count_calculated


class System(NamedTuple):
    units: object
    foot: float  # 300 mm or 12 in., as typed
    base: float  # a typed length, in mm or in.
    stress: float  # 1 MPa or 1 psi, as typed
    fc: float
    fy: float
    bars: tuple[str, str]  # light and heavy
    light_db: float
    heavy_Ab: float
    most_hx: float
    rho_fy: float


METRIC = 40, 420, ("D12", "D16"), 12, 64 * math.pi, 350, 2.8
SYSTEMS = {
    "SI": System(SI, 300, 1, 1, *METRIC),
    "MKS": System(MKS, 30, 10, KGF_CM2, *METRIC),
    "US": System(US, 12, 1, 1, 6000, 60_000, ("#4", "#5"), 0.5, 0.31, 14, 400),
}
EACH_SYSTEM = pytest.mark.parametrize("system", SYSTEMS.values(), ids=SYSTEMS)
SIDES = pytest.mark.parametrize(("factor", "status"), [(UNDER, "FAIL"), (1, "OK"), (OVER, "OK")])
ELL, TEE = [(0, 0, 14, 0), (0, 0, 0, 7)], [(0, 0, 14, 0), (0, -7, 0, 7)]
AT_CORNER = "Tied length at the corner, flange at web"
HX, SPACING = "Spacing of tied bars in the flange, web at flange", "Tie spacing in the flange, web at flange"


def cage(system, end, bars, feet, s=None):
    steel = {"end_bars": bars, "lbe": feet * system.foot, "hoop": system.bars[0], "s": s or system.foot / 5}
    return {f"{name}_{end}": value for name, value in (steel | {"legs_across": 3, "legs_along": 2}).items()}


def worked(system, legs, *own, code=2025, web_cage=None, **given):
    """Legs a foot thick, with light bars and little load. The web's corner has a cage that needs its ties."""
    foot, light = system.foot, system.bars[0]
    row = {
        "storey": "L1", "pier": "P", "shape": "legs", "height_above": 100 * foot, "hn": 100 * foot, "storeys": 10,
        "hu": 10 * foot, "fc": system.fc * system.stress, "fy": system.fy * system.stress, "cover": foot / 10,
        "vertical_bar": light, "vertical_spacing": foot, "horizontal_bar": light, "horizontal_spacing": foot,
        "signs": "both",
    }  # fmt: skip
    steel = [web_cage or cage(system, 0, f"8-{system.bars[1]}", 2), *own, {}, {}]
    rows = [
        {"pier": "P", "leg": name, "t": foot}
        | {"x0": foot * x0, "y0": foot * y0, "x1": foot * x1, "y1": foot * y1}
        | more
        for name, (x0, y0, x1, y1), more in zip(("web", "flange", "other"), legs, steel, strict=False)
    ]
    forces = pier_forces(("L1", "P", "E", "Bottom", 300, 50, 50, 0, 200, 200))
    return wall_schedule(table(row | given), forces, None, None, None, system.units, code, table(*rows))


def entry(*arguments, **given):
    [found] = worked(*arguments, **given).entries
    assert found.checks, found.remarks
    return found


def checks(*arguments, **given):
    return {check.name: check for check in entry(*arguments, **given).checks}


@EACH_SYSTEM
@SIDES
def test_a_light_cage_at_a_corner_reaches_a_foot_past_the_tied_web(system, factor, status):
    check = checks(system, ELL, cage(system, 0, f"6-{system.bars[0]}", 2 * factor))[AT_CORNER]
    assert (check.demand, check.status) == (exactly(2 * system.foot * system.base), status)
    assert check.provision.citation == "ACI 318-25 18.10.6.5(b)"


@EACH_SYSTEM
@pytest.mark.parametrize(("factor", "needed"), [(UNDER, False), (1, False), (OVER, True)])
def test_the_flange_needs_ties_once_the_webs_ratio_is_over_400_over_fy(system, factor, needed):
    rho = 6 * system.heavy_Ab / (2 * (system.foot * system.base) ** 2)
    given = {"web_cage": cage(system, 0, f"6-{system.bars[1]}", 2), "fy": factor * system.rho_fy / rho * system.stress}
    assert checks(system, ELL, **given)["Boundary ties, flange at web"].status == (
        "not checked" if needed else "not required"
    )
    assert (SPACING in checks(system, TEE, **given)) == needed


def test_the_2019_edition_asks_for_none():
    assert checks(SYSTEMS["SI"], ELL, code=2019)["Boundary ties, flange at web"].status == "not required"
    assert not entry(SYSTEMS["SI"], TEE, code=2019).model.result.flange_ties


@EACH_SYSTEM
@SIDES
def test_hoops_repeated_in_a_flange_answer_to_its_own_bars(system, factor, status):
    most_s = 6 * system.light_db
    web_cage = cage(system, 0, f"8-{system.bars[1]}", 2, most_s / system.base / factor)
    check = checks(system, TEE, web_cage=web_cage)[SPACING]
    assert (check.capacity, check.status) == (exactly(most_s), status)
    # Each half of the flange has five equal gaps, from the web's curtain to its own last bar.
    foot = system.foot * system.base
    half = (5 * system.most_hx / factor + foot / 2) / foot
    check = checks(system, [TEE[0], (0, -half, 0, half)], vertical_spacing=1.1 * system.most_hx / system.base)[HX]
    assert (check.demand, check.capacity, check.status) == (exactly(system.most_hx / factor), system.most_hx, status)


def test_repeated_hoops_are_scheduled_weighed_and_drawn():
    """Bars stand 102 from the web's centreline, and then at every 1950/7, so the second of those is past 450."""
    tied, plain = (entry(SYSTEMS["SI"], TEE, code=code) for code in (2025, 2019))
    reach = 102 + 2 * 1950 / 7
    [ties] = tied.model.result.flange_ties
    assert (ties.stations[0], ties.stations[-1]) == pytest.approx((2100 - reach, 2100 + reach))
    assert tied.outputs["Horizontal bars"] == "D12 at 300; flange at web: ties D12 at 60 on 12 bars"
    one_set = 2 * (2 * reach + 36) + 6 * 240 + 5 * 2 * 120
    more = tied.model.result.steel_amount - plain.model.result.steel_amount
    assert more == pytest.approx(36 * math.pi * one_set / 60)
    assert tied.outputs["Steel"] > plain.outputs["Steel"]
    with_ties, without = (str(wall_section(one.model, SI).svg()).count('class="hoop"') for one in (tied, plain))
    assert with_ties - without == 5


@pytest.mark.parametrize(("factor", "repeated"), [(UNDER, True), (1, False), (OVER, False)])
def test_a_flanges_end_cage_serves_if_it_reaches_past_the_web(factor, repeated):
    system = SYSTEMS["SI"]
    found = checks(system, [TEE[0], (0, -2, 0, 7)], cage(system, 0, "10-D12", 3.5 * factor))
    assert (SPACING in found, "Tie spacing, flange first end" in found) == (repeated, not repeated)


def test_a_flange_that_is_cut_at_the_web_has_each_half_tied():
    system = SYSTEMS["SI"]
    found = checks(system, [TEE[0], (0, 0, 0, 7), (0, 0, 0, -7)], cage(system, 0, "6-D12", 1.4))
    short = next(check for name, check in found.items() if name.startswith("Tied length at the corner, flange"))
    assert (short.demand, short.capacity, short.status) == (exactly(150 + 300), exactly(420), "FAIL")
    assert found[SPACING].status == "OK"  # in the half with no cage


@pytest.mark.parametrize("legs", [ELL, [TEE[0], (0, -4, 0, 7)], [TEE[0], (0, 0, 3, 6)], [TEE[0], (-0.1, -4, 0.15, 6)]])
def test_turning_mirroring_or_reversing_changes_nothing(legs):
    system = SYSTEMS["SI"]

    def figures(turn, mirror, reverse):
        points = [[complex(x, mirror * y) * turn for x, y in (leg[:2], leg[2:])] for leg in legs]
        points[1] = points[1][:: -1 if reverse else 1]
        moved = [(a.real, a.imag, b.real, b.imag) for a, b in points]
        found = entry(system, moved, cage(system, int(reverse), "6-D12", 1.9))
        ties = [check for check in found.checks if check.provision.clause == "18.10.6.5(b)"]
        assert ties
        lengths = [one.hoops.length for one in found.model.result.flange_ties]
        return [*(value for check in ties for value in (check.demand, check.capacity)), *lengths]

    expected = figures(1, 1, False)
    for how in ((1j, 1, False), (0.8 + 0.6j, 1, True), (-1, -1, False), (-0.6 + 0.8j, -1, True)):
        assert figures(*how) == pytest.approx(expected, rel=1e-6)


@pytest.mark.parametrize(("legs", "check"), [(ELL, AT_CORNER), (TEE, SPACING)])
def test_the_working_can_be_followed(legs, check):
    found = worked(SYSTEMS["US"], legs, cage(SYSTEMS["US"], 0, "6-#4", 2))
    rows = member_working(found.entries[0], found)
    assert check in [row.text for row in rows if row.check]
    assert count_calculated(rows) > 15
    assert "?" not in [term.meaning for row in rows for term in row.terms]


def test_a_proposed_tee_has_ties_that_pass():
    rows, forces = cantilever(3, 900, 300, 0.2, {"shape": "T", "lw": 4000, "tw": 300, "bf": 4000, "tf": 250})
    designed = schedule(rows, forces, 2025)
    assert designed.entries[0].model.result.flange_ties
    assert [one.status for one in typed_back(rows, forces, designed, 2025).entries] == ["OK"] * 3
