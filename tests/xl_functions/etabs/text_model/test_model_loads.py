import pytest

from corewall.xl_functions.etabs.text_model import read_model
from tests.xl_functions.etabs.text_model.drawn import VERSION_9, Drawing


def test_nested_sums_are_multiplied_out():
    drawing = Drawing().combination("U", nested={"G": 1.2, "E": -1}, L=0.4).combination("G", D=1, L=0.5)
    model = drawing.combination("E", X=1, RS=0.3).combination("W", D=1.2, X=0, **{"EQ wind": 1}).read()
    found = model.combinations["U"]
    assert found.factors == pytest.approx({"D": 1.2, "L": 1.0, "X": -1, "RS": -0.3})
    assert found.non_seismic_factors == pytest.approx({"D": 1.2, "L": 1.0})
    names = ("U", "G", "E", "W", "RS", "D", "other")
    assert [model.is_seismic(name) for name in names] == [True, False, True, False, True, False, None]


def test_the_gravity_part_is_known_when_only_earthquakes_are_enveloped():
    drawing = Drawing().combination("E", "Envelope", X=1, RS=1).combination("S", "SRSS", X=1, RS=1)
    drawing.combination("A", nested={"E": 1}, D=1.2).combination("B", nested={"S": 1}, D=0.9)
    found = drawing.combination("All", "Envelope", nested={"A": 1, "B": 1}).read().combinations
    summary = [(c.seismic, c.envelope, c.factors, c.non_seismic_factors) for c in map(found.get, ("A", "B", "All"))]
    assert summary == [(True, True, None, {"D": 1.2}), (True, False, None, {"D": 0.9}), (True, True, None, None)]


@pytest.mark.parametrize(
    ("lines", "seismic", "others"),
    [
        (['TYPE "Linear Modal History"', 'ACCEL "U1" FUNC "Record" SF 1'], True, {}),
        (['TYPE "Nonlinear Modal History (FNA)"', 'LOADPAT "D" FUNC "Ramp" SF 1'], False, {"C": 1}),
        (['TYPE "Nonlinear Direct Integration History" INITCOND "D"', 'ACCEL "U1" SF 1'], True, None),
        (['TYPE "Nonlinear Static" INITCOND "X"', 'LOADPAT "L" SF 1'], True, None),
        (['TYPE "Linear Static"', 'LOADPAT "D" SF 1', 'LOADPAT "X" SF 1'], True, None),
        (['TYPE "Linear Static"', 'LOADPAT "Gone" SF 1'], None, None),
        (['TYPE "Modal - Eigen"'], None, None),
        (['TYPE "Something new"'], None, None),
    ],
)
def test_kinds_of_load_case(lines, seismic, others):
    found = Drawing().add(*(f'LOADCASE "C" {line}' for line in lines)).combination("U", C=1).read().combinations["U"]
    assert (found.seismic, found.non_seismic_factors, found.problem is None) == (
        seismic,
        others,
        bool(seismic is not None),
    )


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ('COMBO "U" LOADCASE "Gone" SF 1', '"Gone" is not defined'),
        ('COMBO "U" LOADCOMBO "Outer" SF 1', "includes itself"),
        ('COMBO "U" NEWKEY "X" SF 1', "not understood"),
        ('COMBO "U" LOADCASE "X"', "not understood"),
        ('COMBO "U" LOADCASE "X" SF one', "not a usable number"),
        ('COMBO "U LOADCASE "X" SF 1', "quotation mark"),
        ('COMBO U" LOADCASE "X" SF 1', "quotation mark"),
    ],
)
def test_a_combination_in_doubt_is_never_called_non_seismic(line, cause):
    model = Drawing().combination("U", D=1).add(line).combination("Outer", nested={"U": 1}).combination("G", D=1).read()
    assert [model.is_seismic(name) for name in ("U", "Outer", "G")] == [None, None, False]
    assert model.combinations["Outer"].non_seismic_factors is None
    assert cause in str(model.unread["combination", None, "U"])


def test_deep_nesting():
    drawing = Drawing().combination("0", X=1)
    for depth in range(1, 1500):
        drawing.combination(str(depth), nested={str(depth - 1): -1})
    assert drawing.read().combinations["1499"].factors == {"X": -1}


@pytest.mark.parametrize(
    ("factors", "service"),
    [
        ({"D": 1, "L": 1}, True),
        ({"D": 1, "L": 0.75, "X": -0.75}, True),
        ({"D": 0.6, "X": 0.7}, True),
        ({"D": 1.14, "RS": 0.7, "X": 0.21}, True),
        ({"D": 1.4}, False),
        ({"D": 0.9, "X": 1}, False),
        ({"D": 0.6, "X": 1}, False),
        ({"D": 1, "X": 1.4}, False),
        ({"D": 1, "L": 0.3, "X": 1}, False),
        ({"X": 1}, False),
    ],
)
def test_service_combinations(factors, service):
    drawing = Drawing().combination("U", **factors).combination("Env", "Envelope", nested={"U": 1})
    assert [found.looks_like_service for found in drawing.read().combinations.values()] == [service, service]
    marked = drawing.add('COMBO "U" DESIGN "Wall" COMBOTYPE "Strength"').read()
    assert not marked.combinations["U"].looks_like_service


def test_version_9():
    found = read_model(VERSION_9.encode()).combinations.values()
    assert [(c.name, c.seismic, c.envelope, c.non_seismic_factors) for c in found] == [
        ("U1", False, False, {"DEAD": 1.4}),
        ("U2", True, False, {"DEAD": 0.9}),
        ("U3", True, False, {"DEAD": 1.2}),
        ("ALL", True, True, None),
    ]
