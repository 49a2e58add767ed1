"""Two coupled walls, against the continuous-medium solution, the frame program anaStruct, statics and cantilevers."""

from itertools import pairwise

import numpy as np
import pytest
from pytest import approx

from corewall.xl_functions import COUPLED_WALL, COUPLED_WALL_COMPARE, InputError

from .beams import KGF_CM2, TONF

RESULTS = ("level", "factor", "beam shear", "N", "M1", "M2", "V1", "V2", "sway", "drift", "coupling")
TYPICAL = {
    "height": 2800,
    "lw1": 5000,
    "tw1": 300,
    "lw2": 7000,
    "tw2": 300,
    "ln": 2500,
    "h": 400,
    "bw": 300,
    "fc": 36,
    "force": 100,
}

# Everything changes with height, and one force acts backwards.
STEPPED = [
    {
        "height": 4500,
        "lw1": 4000,
        "tw1": 400,
        "lw2": 6000,
        "tw2": 500,
        "ln": 1800,
        "h": 1200,
        "bw": 400,
        "fc": 49,
        "force": 80,
    },
    {
        "height": 3600,
        "lw1": 4000,
        "tw1": 400,
        "lw2": 6000,
        "tw2": 400,
        "ln": 1800,
        "h": 900,
        "bw": 400,
        "fc": 49,
        "force": -40,
    },
    {
        "height": 3200,
        "lw1": 3000,
        "tw1": 300,
        "lw2": 6000,
        "tw2": 300,
        "ln": 1800,
        "h": 700,
        "bw": 300,
        "fc": 36,
        "force": 220,
    },
    {
        "height": 3200,
        "lw1": 3000,
        "tw1": 300,
        "lw2": 4500,
        "tw2": 300,
        "ln": 2400,
        "h": 700,
        "bw": 300,
        "fc": 36,
        "force": 300,
    },
    {
        "height": 3000,
        "lw1": 2500,
        "tw1": 250,
        "lw2": 4000,
        "tw2": 250,
        "ln": 2400,
        "h": 500,
        "bw": 250,
        "fc": 25,
        "force": 350,
    },
]


def table_of(storeys):
    return [["level", *storeys[0]], *([level, *storey.values()] for level, storey in enumerate(storeys, 1))]


def analyse(storeys, wall_flexural=1, code="ACI", **named):
    rows = COUPLED_WALL(table_of(storeys), wall_flexural, code, **named)[1:]
    return dict(zip(RESULTS, np.array(rows).T, strict=True))


@pytest.mark.parametrize(
    ("forces", "expected"),
    [
        pytest.param([16.5 * 2.8] * 19 + [16.5 * 1.4], (1302.08, 0.42779, 81.735, 18.587), id="uniform"),
        pytest.param(
            [33 * 2.8 * level / 20 for level in range(1, 20)] + [33 * 1.4 * (1 - 1 / 60)],
            (1879.97, 0.46323, 117.512, 27.008),
            id="triangular",
        ),
        pytest.param([0] * 19 + [100], (353.93, 0.53722, 24.182, 5.1786), id="top load"),
    ],
)
def test_continuous_medium_solution(forces, expected):
    """Its values were computed separately. It smears each beam over a storey, so the roof beam is half as stiff."""
    storeys = [TYPICAL | {"force": force, "span": 2700, "Ec": 36_000, "Ie_Ig": 1.490135 / 1.6} for force in forces]
    storeys[-1]["Ie_Ig"] /= 2
    result = analyse(storeys)
    found = (result["N"][0], result["coupling"][0], result["beam shear"].max(), result["sway"][-1])
    assert found == approx(expected, rel=0.003)


def frame_in_anastruct(storeys, wall_flexural, wall_axial):
    """In kN and m, with very stiff links for the rigid arms. The beams follow ACI 318 Table A.8.4."""
    from anastruct import SystemElements  # slow to import

    frame, top, members = SystemElements(), 0, []
    for storey, above in zip(storeys, [*storeys[1:], storeys[-1]], strict=True):
        s = {name: value / 1000 for name, value in storey.items()}
        E, bottom, top = 4700e3 * storey["fc"] ** 0.5, top, top + s["height"]
        walls = []
        for side, n in ((-1, "1"), (1, "2")):
            x, area = side * (s["ln"] + s["lw" + n]) / 2, s["lw" + n] * s["tw" + n]
            EI = wall_flexural * E * area * s["lw" + n] ** 2 / 12
            walls.append(frame.add_element([[x, bottom], [x, top]], EA=wall_axial * E * area, EI=EI))
            if bottom == 0:
                frame.add_support_fixed(frame.find_node_id([x, 0]))
            stops = sorted(
                {round(at, 6) for at in (x, side * s["ln"] / 2, side * (above["ln"] + above["lw" + n]) / 2000)}
            )
            for start, end in pairwise(stops):
                frame.add_element([[start, top], [end, top]], EA=1e13, EI=1e13)
        # A beam with shear rigidity GA is as flexible as one with 1/EI + 12/(GA ln^2).
        EI, GA = min(0.07 * s["ln"] / s["h"], 0.3) * E * s["bw"] * s["h"] ** 3 / 12, 0.4 * E * s["bw"] * s["h"]
        ends = [[-s["ln"] / 2, top], [s["ln"] / 2, top]]
        beam = frame.add_element(ends, EA=1e13, EI=1 / (1 / EI + 12 / (GA * s["ln"] ** 2)))
        frame.point_load(frame.find_node_id(ends[0]), Fx=storey["force"])
        members.append((beam, *walls, frame.find_node_id(ends[0])))
    frame.solve()
    return frame, members


def test_stepped_walls_against_anastruct():
    frame, members = frame_in_anastruct(STEPPED, 0.35, 0.6)
    result = analyse(STEPPED, 0.35, wall_axial=0.6)
    for index, (*elements, node) in enumerate(members):
        beam, wall_1, wall_2 = (frame.get_element_results(element, verbose=True) for element in elements)
        expected = {
            "beam shear": beam["Q"][0], "N": wall_1["N"][0], "M1": wall_1["M"][0], "M2": wall_2["M"][0],
            "V1": wall_1["Q"][0], "V2": wall_2["Q"][0], "sway": 1000 * frame.get_node_displacements(node)["ux"],
        }  # fmt: skip
        for name, value in expected.items():  # the programs' signs differ, and statics settles ours below
            assert abs(result[name][index]) == approx(abs(value), rel=1e-3), (name, index)


def test_statics_and_signs():
    result = analyse(STEPPED, 0.35, wall_shear=0.2)
    floors = np.cumsum([0] + [storey["height"] for storey in STEPPED])
    for i, storey in enumerate(STEPPED):
        overturning = sum(
            s["force"] * (z - floors[i]) / 1000 for s, z in zip(STEPPED[i:], floors[i + 1 :], strict=True)
        )
        couple = result["N"][i] * (storey["ln"] + (storey["lw1"] + storey["lw2"]) / 2) / 1000
        assert result["M1"][i] + result["M2"][i] + couple == approx(overturning)
        assert result["V1"][i] + result["V2"][i] == approx(sum(s["force"] for s in STEPPED[i:]))
        assert result["N"][i] == approx(result["beam shear"][i:].sum())
        assert result["coupling"][i] == approx(couple / overturning)
    assert result["drift"] == approx(np.diff([0, *result["sway"]]) / np.diff(floors))
    assert min(result["sway"]) > 0


def test_shear_deformation_of_walls_with_next_to_no_beams():
    storey = TYPICAL | {"lw2": 5000, "h": 100, "bw": 40, "Ie_Ig": 0.001, "force": 0}
    EI, GA = 0.5 * 28_200 * 2 * 300 * 5000**3 / 12, 0.2 * 28_200 * 2 * 300 * 5000
    sway = analyse([storey, storey, storey | {"force": 1000}], 0.5, wall_shear=0.2)["sway"]
    assert sway == approx([1e6 * (z**2 * (3 * 8400 - z) / (6 * EI) + z / GA) for z in (2800, 5600, 8400)])


def test_floors_above_the_last_force_have_no_degree_of_coupling():
    assert analyse([TYPICAL, TYPICAL | {"force": 0}])["coupling"][1] == 0


def test_mks_is_si_converted():
    sizes = {"fc": KGF_CM2, "force": TONF}
    mks = analyse([{name: value / sizes.get(name, 10) for name, value in s.items()} for s in STEPPED], units="MKS")
    si = analyse(STEPPED)
    assert [*mks["M1"] * TONF, *mks["sway"] * 10] == approx([*si["M1"], *si["sway"]])


def test_us_units_by_hand():
    """One storey of equal walls: cut the beam at midspan, and close the gap."""
    storey = {
        "height": 120,
        "lw1": 80,
        "tw1": 10,
        "lw2": 80,
        "tw2": 10,
        "ln": 72,
        "h": 24,
        "bw": 10,
        "fc": 4900,
        "force": 100,
        "Ie_Ig": 0.25,
    }
    I_walls, arm = 2 * 10 * 80**3 / 12, 152
    V = 100 * 120**2 * arm / (2 * I_walls) / (72**3 / (0.25 * 10 * 24**3) + 120 * arm**2 / I_walls + 2 * 120 / 800)
    sway = (100 * 120**3 / 3 - V * arm * 120**2 / 2) / (3990 * I_walls)
    result = analyse([storey], units="US")
    assert [result[name][0] for name in ("beam shear", "M1", "sway")] == approx([V, (12_000 - V * arm) / 24, sway])


def test_rows_come_back_in_the_order_given():
    heading, *rows = table_of(STEPPED)
    assert COUPLED_WALL([heading, *rows[::-1]], 1, "ACI")[:0:-1] == COUPLED_WALL([heading, *rows], 1, "ACI")[1:]


def test_the_comparison_repeats_the_analysis_for_each_code():
    rows = COUPLED_WALL_COMPARE(table_of(STEPPED), 0.35, 3, "conventional")[1:]
    assert len(rows) == 16
    for code, *figures in rows:
        r = analyse(STEPPED, 0.35, code, mu=3, layout="conventional")
        beam = r["beam shear"].argmax()
        at_the_base = [r[name][0] for name in ("N", "M1", "M2")]
        expected = [r["factor"][beam], r["beam shear"][beam], *at_the_base, r["sway"][-1], r["drift"].max()]
        assert figures == approx([*expected, r["coupling"][0]])
    assert [row[0] for row in COUPLED_WALL_COMPARE(table_of(STEPPED), 0.35) if "needs mu" in row] == ["NZS3101-95"]


@pytest.mark.parametrize(
    ("changes", "reason"),
    [({"h": 2810}, "deeper"), ({"span": 8510}, "between the walls' centres"), ({"force": 0}, "no moment at the base")],
)
def test_refusals(changes, reason):
    with pytest.raises(InputError, match=reason):
        analyse([TYPICAL | changes])


def test_a_missing_storey_is_refused():
    heading, first, _, third = table_of([TYPICAL] * 3)
    with pytest.raises(InputError, match="each once"):
        COUPLED_WALL([heading, first, third], 1, "ACI")
