"""Sections away from the critical one, through the core, in N and mm. Expected values are separate arithmetic on
concreteproperties' strengths."""

import numpy as np
import pytest

from corewall.core.aci import Aci
from corewall.core.bars import metric_bar
from corewall.core.walls.profile import Profile
from corewall.core.walls.section import Section
from corewall.core.walls.wall import Elsewhere, Loads, Wall
from corewall.core.walls.wall_check import check_wall

from .tools import OVER, UNDER, exactly, refused, within
from .walls import PLAIN, TEE, shaped

D12, D16 = metric_bar(12, True), metric_bar(16, True)
BOTH_ENDS = frozenset(("start", "far end"))
BASE = (15_000, 1000, 30_000)  # Mu/Vu is 30 m, so the hinge zone is 7.5 m high and the end steel 10 m


def result(*combinations, geometry=PLAIN, elsewhere=None, at_section=None, **wall):
    Pu, Vu, Mu = np.array(combinations, float).T * [[1e3], [1e3], [1e6]]
    loads = Loads([f"E{i}" for i in range(len(Pu))], Pu, Vu, Mu, np.ones(len(Pu), bool), at_section=at_section)
    hoops = {"lbe": 1200, "cover": 40, "end_bar": D12, "hoop": D12, "s": 70, "legs_across": 6, "legs_along": 3}
    details = Wall(40, 420, 420, 18_000, 18_000, 3200, D16, 200, storeys=6, **hoops, **wall)
    profile = Profile(Section(*(np.array(rows, float) for rows in geometry)))
    return check_wall(Aci(2019, True), profile, details, loads, elsewhere)


def above(distance, load, continuing=frozenset(), geometry=PLAIN, **wall):
    elsewhere = Elsewhere(result(BASE, **wall).critical, distance)
    found = result(load, geometry=geometry, elsewhere=elsewhere, continuing=continuing, **wall)
    return found, {check.name: check for check in found.checks + found.left_to_drawings}


def test_what_the_critical_section_reports():
    found = result((0, 100, 30_000), BASE, du=200)
    assert (found.Mpr, found.Mpr_case, found.c) == (within(54_738.3e6, 0.01), "E1", within(1766.2, 0.05))
    assert (found.boundary, found.ends_with_elements, found.lbe_required) == ("special", BOTH_ENDS, within(1166.2, 0.1))
    assert result(BASE, du=90, geometry=TEE).critical.ends_with_elements == {"start"}
    light = result((0, 100, 1000), geometry=shaped("rectangle", tw=600))
    assert (light.boundary, light.lbe_required) == ("none", 0)


def test_forces_at_the_top_of_the_storey_do_not_set_omega_v():
    top = (15_000, 1000, 100)
    assert result(BASE, top, at_section=np.array([True, False])).critical.Omega_v == within(54_738.3 / 30_000, 0.01)
    with refused("no seismic combination has forces at the bottom"):
        result(top, at_section=np.array([False]))


def test_every_storey_takes_the_critical_sections_amplification():
    found, _ = above(12_000, (5000, 600, 100))
    assert found.Ve == within(54_738.3 / 30_000 * 1.5 * 600e3, 0.01)


@pytest.mark.parametrize(("Vu", "phi"), [(4400, 0.75), (4440, 0.6)])
def test_every_storey_takes_the_critical_sections_overstrength_for_phi(Vu, phi):
    """Vn is 7647 kN, and Mn/Mu at the base is 1.724."""
    assert above(12_000, (5000, Vu, 100))[0].phi_shear == phi


@pytest.mark.parametrize(("distance", "boundary", "s"), [(7500 * UNDER, "special", 72), (7500, "ties", 96)])
def test_by_displacement_the_element_fills_the_hinge_zone(distance, boundary, s):
    found, checks = above(distance, (0, 100, 100), du=200)
    assert found.boundary == boundary
    assert checks["Hoop spacing" if boundary == "special" else "Tie spacing"].capacity == exactly(s)
    assert not {"Height of the boundary element", "Height of the end steel"} & set(checks)


def test_a_thinner_storey_in_the_hinge_zone_has_its_drift_capacity_checked():
    _, checks = above(3200, BASE, geometry=shaped("rectangle", tw=250), du=200)
    assert checks["Width or drift capacity"].status == "FAIL"


@pytest.mark.parametrize(
    ("stress", "continuing", "boundary"),
    [
        (6 * UNDER, BOTH_ENDS, "ties"),
        (6, BOTH_ENDS, "special"),
        (8, frozenset(), "ties"),
        (8 * OVER, frozenset(), "special"),
    ],
)
def test_by_stress_the_element_stops_only_at_the_lower_stress(stress, continuing, boundary):
    assert above(12_000, (2400 * stress, 100, 0), continuing)[0].boundary == boundary


@pytest.mark.parametrize(("distance", "status"), [(10_000 * UNDER, "OK"), (10_000, "not required")])
def test_the_end_steel_stops_at_its_own_height(distance, status):
    assert above(distance, BASE)[1]["End steel ratio"].status == status
