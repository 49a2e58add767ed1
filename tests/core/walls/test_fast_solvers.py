"""The fast solvers, against the plain solver in these tests and against concreteproperties. The latter's values are in
peer_values.json, with its version; benchmarks/peer_sections.py writes that file."""

import json
from pathlib import Path

import numpy as np
import pytest

from corewall.core.aci import Aci
from corewall.core.errors import InputError
from corewall.core.walls import biaxial, strength
from corewall.core.walls.bending import Bending
from corewall.core.walls.polygons import PolygonSection
from corewall.core.walls.section import Section

from . import plain_solver as plain
from .cores import SHAPES, bars_in, random_loads, random_section
from .tools import within

OLD, NEW = Aci(2019, True), Aci(2025, True)
PEER = json.loads(Path(__file__).with_name("peer_values.json").read_text())
MATERIALS = 40.0, 420.0


def random_case(seed, count):
    rng = np.random.default_rng(seed)
    section, aci = random_section(rng, SHAPES[seed % len(SHAPES)], (400, 900)), (OLD, NEW)[seed % 2]
    materials = float(rng.choice([25, 35, 50, 70])), float(rng.choice([420, 420, 550, 690]))
    return aci, section, random_loads(rng, aci, section, *materials, count), materials


def of_rectangles(rectangles, spacing=300, area=314):
    return Section(np.array(rectangles, float), bars_in(rectangles, spacing, area))


def plain_crossings(aci, section, Pu, Mux, Muy, materials, angles):
    """The distances at which the plain solver's contour, drawn through `angles`, crosses the load's direction."""
    contour = np.array([plain._design_moments(aci, section, np.array([Pu]), *materials, a)[0] for a in angles])
    contour *= np.exp(-1j * np.arctan2(Mux, Muy))
    a, b = contour[:-1], contour[1:]
    reach = a.real + (b.real - a.real) * a.imag / (a.imag - b.imag)
    return reach[(a.imag * b.imag < 0) & (reach > 0)]


@pytest.mark.parametrize("name", ["skew L", "box with a door", "two-cell core"])
def test_against_concreteproperties(name):
    wall = PEER[name]
    section = PolygonSection([np.array(ring) for ring in wall["rings"]], np.array(wall["bars"], float))
    for P, angle, Mx, My, c in wall["P, angle, Mx, My, c"]:
        state = Bending(OLD, section, PEER["fc"], PEER["fy"], angle).at_nominal_force(np.array([P], float))
        moment = (state.M + 1j * state.M_cross) * np.exp(1j * np.radians(angle))
        assert [moment[0], state.c[0]] == within([complex(My, Mx), c], 0.1)
    *loads, ratios = np.array(wall["Pu, Mux, Muy, ratio"]).T
    assert biaxial.biaxial_ratio(OLD, section, *loads, PEER["fc"], PEER["fy"])[0] == within(ratios, 0.1)


@pytest.mark.parametrize("seed", range(18))
def test_a_held_axis_agrees_with_the_plain_solver(seed):
    aci, section, (P, _, _), materials = random_case(seed, 30)
    for angle in (0, 90, 37, 180 + 1e-5, 270 - 1e-9):
        for method in ("at_nominal_force", "at_factored_force"):
            ours, theirs = (getattr(b(aci, section, *materials, angle), method)(P) for b in (Bending, plain.Bending))
            scale = np.abs(theirs.M).max()
            assert np.array([ours.M, ours.M_cross]) == pytest.approx(
                np.array([theirs.M, theirs.M_cross]), abs=1e-7 * scale
            )
            assert ours.c == within(theirs.c, 1e-3)


def test_lumped_bars_whose_holes_would_pass_a_face():
    section = Section(np.array([[0.0, 0, 1000, 300]]), np.array([[40.0, 40, 15_000], [950, 250, 12_000]]))
    P = np.linspace(-1e7, 1.9e7, 30)
    for angle in (0, 65):
        ours, theirs = (b(OLD, section, *MATERIALS, angle).at_nominal_force(P) for b in (Bending, plain.Bending))
        assert np.array(ours) == pytest.approx(np.array(theirs), rel=1e-6, abs=10)


@pytest.mark.parametrize("seed", range(18))
def test_biaxial_strength_agrees_with_the_plain_solver(seed):
    aci, section, loads, materials = random_case(seed, 6)
    ours, theirs = (solver.biaxial_strength(aci, section, *loads, *materials) for solver in (biaxial, plain))
    assert ours.phi_Mn == within(theirs.phi_Mn, 0.01)
    assert np.abs((ours.angle - theirs.angle + 180) % 360 - 180).max() < 0.01


@pytest.mark.parametrize("aci", [OLD, NEW])
def test_a_thin_wall_in_every_direction_up_to_the_cap(aci):
    section = of_rectangles([[0, 0, 12_000, 200]])
    cap = strength.design_axial_limits(aci, section, *MATERIALS)[1]
    bearings = np.radians([0, 0.02, 179.5, 183, 45, 90, 269.99, -1])
    loads = cap * np.array([0, 1, 0.3, 0.5, -0.1, 0.99, 0.1, 0.7]), np.sin(bearings), np.cos(bearings)
    ours, theirs = (solver.biaxial_strength(aci, section, *loads, *MATERIALS) for solver in (biaxial, plain))
    assert ours.phi_Mn == within(theirs.phi_Mn, 0.01)
    assert np.abs((ours.angle - theirs.angle + 180) % 360 - 180).max() < 0.01


def test_forces_that_several_depths_carry():
    section = of_rectangles([[0, 0, 6000, 300], [5600, -3000, 6000, 3300]], 600)
    curve = plain.Bending(OLD, section, *MATERIALS, 0)._factored_curve[1]
    falling = curve[1:][np.diff(curve) < 0]
    assert falling.max() > 1.2 * falling.min()
    bearings = np.radians([0, 5, 30, -50, 62, 70, -20, 55])
    loads = np.linspace(falling.min(), falling.max(), 8), np.sin(bearings), np.cos(bearings)
    ours, theirs = (solver.biaxial_strength(OLD, section, *loads, *MATERIALS) for solver in (biaxial, plain))
    assert ours.phi_Mn == within(theirs.phi_Mn, 0.1)


@pytest.mark.parametrize(("seed", "share"), [(26, 0.444), (32, 0.208), (62, 0.462), (68, 0.304)])
def test_a_notch_beside_a_horn_is_found(seed, share):
    """The plain solver's own scan, at steps of 7.5 degrees, misses these. Its contour is drawn more finely here."""
    aci, section, loads, materials = random_case(seed, 100)
    load = np.array(loads)[:, [np.argmin(np.abs(loads[0] / (section.Ag * materials[0]) - share))]]
    [found], [angle] = biaxial.biaxial_strength(aci, section, *load, *materials)
    angles = np.unique([*np.arange(0, 361, 3), *(angle + np.linspace(-3, 3, 60)) % 360])
    crossings = plain_crossings(aci, section, *load[:, 0], materials, angles)
    assert plain.biaxial_strength(aci, section, *load, *materials).phi_Mn > 1.1 * found
    assert found == within(crossings.min(), 0.1)


@pytest.mark.parametrize(
    ("seed", "share", "bearing", "angle"),
    [(233, 0.305, -97.8, -90.4), (237, 0.338, -132.98, -96.5), (43, 0.359, 157.08, 115.6), (282, 0.676, -17.98, -92.6)],
)
def test_a_notch_between_tabulated_angles_is_found(seed, share, bearing, angle):
    """The plain solver's contour is drawn finely about the angle of the notch. The last is close to the origin."""
    aci, section, (forces, _, _), materials = random_case(seed, 14)
    Pu = forces[np.argmin(np.abs(forces / (section.Ag * materials[0]) - share))]
    load = np.array([[Pu], [np.sin(np.radians(bearing))], [np.cos(np.radians(bearing))]])
    crossings = plain_crossings(aci, section, *load[:, 0], materials, angle + np.linspace(-0.4, 0.4, 30))
    assert biaxial.biaxial_strength(aci, section, *load, *materials).phi_Mn == within([crossings.min()], 0.1)


@pytest.mark.parametrize(
    ("seed", "Pu", "bearing", "angle"),
    [
        (372, 90_635_354, 334.258, -0.406),  # the table puts the crossing far away
        (412, 25_764_499, 315.822, -58.806),
        (304, 29_954_996, 261.0006, -129.113),  # the very tip of a notch
        (151, 5_291_830, 129.6598, 90.114),  # beside a jump
        (348, 66_686_448, 102.3435, 107.03),  # beside a jump that falls between two drawn points
        (398, 82_769_589, 180.6863, -159.686),  # a fold that the table does not show
        (426, 53_381_936, 346.4907, -82.552),  # a notch well to the side of both tabulated points
        (5156, 34_991_894, 282.4674, -82.784),  # the same, between two points that are close together
        (9452, 74_275_510, 171.5321, 149.75),  # the same, farther off
        (16, 12_079_253, 102.1372, 60.328),  # the table shows no notch at all
    ],
)
def test_the_nearest_crossing_is_found_where_the_contour_turns_back(seed, Pu, bearing, angle):
    """The worst of a search of finely drawn contours. The plain solver's is drawn again here, about each crossing."""
    aci, section, _, materials = random_case(seed, 14)
    load = np.array([[Pu], [np.sin(np.radians(bearing))], [np.cos(np.radians(bearing))]])
    crossing = plain_crossings(aci, section, *load[:, 0], materials, angle + np.linspace(-0.05, 0.05, 12)).min()
    assert biaxial.biaxial_strength(aci, section, *load, *materials).phi_Mn == within([crossing], 0.1)
    # It is not passed over for a load that is only a little less used.
    rival = biaxial.biaxial_strength(aci, section, *np.array([[0.0], [0], [1]]), *materials).phi_Mn[0]
    loads = np.hstack([[[0], [0], [0.99 * rival]], load * [[1], [crossing], [crossing]]])
    assert biaxial.worst_biaxial(aci, section, *loads, *materials).load == 1


def test_contours_that_pass_near_the_origin_or_miss_it():
    section = Section(np.array([[0.0, 0, 1000, 200]]), np.array([[100.0, 100, 2000], [900, 100, 500]]))
    loads = np.linspace(-9e5, -2e5, 8), np.resize([0.0, 1, -0.1], 8), np.resize([1.0, -1], 8)
    ours, theirs = (solver.biaxial_strength(OLD, section, *loads, *MATERIALS) for solver in (biaxial, plain))
    assert 0 < np.count_nonzero(theirs.phi_Mn) < 8
    assert ours.phi_Mn == within(theirs.phi_Mn, 0.01)
    assert biaxial.worst_biaxial(OLD, section, *loads, *MATERIALS) == (0, 0, 0)


@pytest.mark.parametrize("seed", range(18))
def test_the_worst_load_is_the_worst_of_all_in_any_order_and_company(seed):
    aci, section, (Pu, Mux, Muy), materials = random_case(seed, 60)
    every = biaxial.biaxial_strength(aci, section, Pu, Mux, Muy, *materials)
    carried, rng = every.phi_Mn > 0, np.random.default_rng(seed)
    # Every ratio is close to the worst, so that the estimates cannot tell them apart.
    ratios = rng.uniform(0.97, 1, carried.sum())
    scale = ratios * (every.phi_Mn / np.hypot(Mux, Muy))[carried]
    loads = np.array([Pu[carried], Mux[carried] * scale, Muy[carried] * scale])
    worst = ratios.argmax()
    expected = pytest.approx((every.phi_Mn[carried][worst], every.angle[carried][worst]), rel=1e-9, abs=1e-6)
    for order in (np.arange(len(ratios)), rng.permutation(len(ratios)), np.array([worst - 1, worst])):
        found = biaxial.worst_biaxial(aci, section, *loads[:, order], *materials)
        assert (order[found.load], found[1:]) == (worst, expected)


@pytest.mark.parametrize(
    "rectangles", [[[0, 0, 5000, 300]], [[0, 0, 5000, 300], [0, 300, 300, 2000], [4700, 300, 5000, 2000]]]
)
def test_a_tie_between_mirror_images_goes_to_the_first(rectangles):
    section, Pu, Mux = of_rectangles(rectangles), np.full(3, 4e6), np.full(3, 3e8)
    found = [
        biaxial.worst_biaxial(NEW, section, Pu, Mux, sign * np.array([1e8, 9e9, -9e9]), *MATERIALS) for sign in (1, -1)
    ]
    assert [one.load for one in found] == [1, 1]
    assert (found[0].angle + found[1].angle) % 360 == pytest.approx(180)


def test_no_moment_and_too_much_force():
    section, none = of_rectangles([[0, 0, 5000, 300]]), np.zeros(3)
    load, phi_Mn, _ = biaxial.worst_biaxial(OLD, section, np.array([2e6, 0, 1e6]), none, none, *MATERIALS)
    assert (load, phi_Mn) == (0, within(strength.design_strength(OLD, section, 2e6, *MATERIALS, 0.0), 1e-6))
    for limit in strength.design_axial_limits(OLD, section, *MATERIALS):
        loads = np.array([0, 1.001 * limit, 0]), none, np.array([9e12, 0, 0])
        assert biaxial.worst_biaxial(OLD, section, *loads, *MATERIALS) == (1, 0, 0)
        assert biaxial.estimated_ratios(OLD, section, *loads, *MATERIALS)[1:].tolist() == [np.inf, 0]


@pytest.mark.parametrize("shape", ["rectangle", "C", "L", "box"])
def test_estimates_of_ordinary_loads(shape):
    rng = np.random.default_rng(1)
    section = random_section(rng, shape)
    loads = rng.uniform(0, 8, 700) * section.Ag, *random_loads(rng, NEW, section, *MATERIALS, 700)[1:]
    ratios = biaxial.biaxial_ratio(NEW, section, *loads, *MATERIALS)[0]
    errors = np.abs(biaxial.estimated_ratios(NEW, section, *loads, *MATERIALS) / ratios - 1)
    assert np.percentile(errors, 95) < 0.05


def test_the_contour():
    section = of_rectangles([[0, 0, 4000, 300], [0, 300, 300, 2500]])
    Mx, My, angles = biaxial.design_contour(NEW, section, 9e6, *MATERIALS)
    assert (Mx[0], My[0]) == (Mx[-1], My[-1])
    assert np.diff(np.unwrap(angles, period=360)).sum() == pytest.approx(360)
    expected = [plain._design_moments(NEW, section, np.array([9e6]), *MATERIALS, angle)[0] for angle in angles[::5]]
    assert (My + 1j * Mx)[::5].tolist() == within(expected, 1e-4)
    with pytest.raises(InputError, match="beyond the section's design"):
        biaxial.design_contour(NEW, section, 9e7, *MATERIALS)
