"""Expected values are the fixtures' own numbers, converted by separate arithmetic."""

import pytest

from corewall.core.errors import InputError
from corewall.core.units import MKS, SI, US
from corewall.xl_functions.cells import CellError
from corewall.xl_functions.etabs.member_forces.loads import member_key, member_loads
from tests.xl_functions.etabs.exports import as_2015, forces, pier_forces, spandrel_forces, without

UPPER, LOWER = ("l2", "p1"), ("l1", "p1")


def sets(loads):
    """P, V and M in kN and kN-m."""
    return list(zip(loads.P / 1e3, loads.V / 1e3, loads.M / 1e6, strict=True))


def everything(rows, **options):
    found = member_loads(rows, "Pier", SI, **options)
    return {key: (loads.names, sets(loads)) for key, loads in found.by_member.items()}, found.problems


def test_combinations_come_in_base_units_with_compression_positive():
    found = member_loads(pier_forces(), "Pier", SI)
    lower = found.by_member[LOWER]
    assert (lower.storey, lower.name, lower.cases) == ("L1", "P1", ["1.2D+EQX"] * 2)
    assert (lower.names, lower.locations) == (["1.2D+EQX, Top", "1.2D+EQX, Bottom"], ["Top", "Bottom"])
    assert (lower.P.tolist(), lower.V.tolist()) == ([2_400_500, -150_500], [450_250, -450_250])
    assert (lower.M.tolist(), lower.M_minor.tolist()) == ([1920.5e6, 3700.75e6], [6.5e6, -7.5e6])
    assert lower.concurrent.all()
    assert found.by_member[UPPER].cases == ["1.2D+EQX"] * 2
    assert (found.problems, found.cautions) == ({}, [])
    assert found.notes == [
        'Pier Forces: left out 1 row of load cases, which are not combinations ("Dead").',
        'Pier Forces: left out 1 row of mode shapes, which are not design forces ("Modal").',
    ]


@pytest.mark.parametrize(
    ("written", "system", "P", "M"),
    [
        (("kip", "kip-ft"), US, 1000, 12_000),
        (("kip", "kip-in"), SI, 4448.2216, 4448.2216 * 25.4),
        (("tonf", "tonf-m"), SI, 9806.65, 9_806_650),
        (("kgf", "kgf-cm"), MKS, 9.80665, 98.0665),
        (("N", "kN-m"), US, 1 / 4.4482216, 1e6 / 4.4482216 / 25.4),
    ],
)
def test_each_column_has_the_unit_of_the_units_row(written, system, P, M):
    table = forces(["L1", "P1", "U", "Combination", "", "Top", -1.0, 1.0, 0.0, 1.0], units=written)
    loads = member_loads(table, "Pier", system).by_member[LOWER]
    assert (loads.P[0], loads.V[0], loads.M[0]) == pytest.approx((P, P, M))


@pytest.mark.parametrize("stated", ["kN, m", "KN-m", "kN, m, C", "kN; kN.m; mm", "kN m", "si"])
def test_stated_units_stand_in_for_a_units_row(stated):
    table = pier_forces()
    del table[2]
    assert everything(table, table_units=stated) == everything(pier_forces())


@pytest.mark.parametrize(
    ("stated", "cause"),
    [(None, "no units row"), ("kN", "have no moment"), ("metric", "not understood"), ("kN, kip", "not understood")],
)
def test_units_are_never_guessed(stated, cause):
    table = pier_forces()
    del table[2]
    with pytest.raises(InputError, match=cause):
        member_loads(table, "Pier", SI, table_units=stated)


def test_the_units_row_overrules_stated_units_and_says_so():
    assert everything(pier_forces(), table_units="kip, ft") == everything(pier_forces())
    assert "stated units are not used" in member_loads(pier_forces(), "Pier", SI, table_units="kip, ft").notes[0]


def test_a_unit_of_the_wrong_kind_is_refused():
    with pytest.raises(InputError, match='M3 in "kN", which is no unit of moment'):
        member_loads(forces(["L1", "P1", "U", "", "", "Top", 1.0, 1.0, 1.0, 1.0], units=("kN", "kN")), "Pier", SI)


def test_member_keys():
    assert member_key(1, " p1 ") == member_key(1.0, "P1") == member_key("1", "P1\u00a0") == member_key("1.0", "P1")
    assert len({member_key("L1", name) for name in ("P1.1", "P11", "P1-1", "P1 1", "1.1", "1.10", "01", "1")}) == 8


ENVELOPE = [
    ["L1", "P1", "ENV", "Combination", "Max", "Bottom", 200.0, 300.0, 5.0, 4000.0],
    ["L1", "P1", "ENV", "Combination", "Min", "Bottom", -3000.0, -350.0, -2.0, -2500.0],
]
CORNERS = [(3000, -350, 4000), (3000, -350, -2500), (-200, -350, 4000), (-200, -350, -2500)]


def test_an_envelope_becomes_its_four_corners():
    loads = member_loads(forces(*ENVELOPE), "Pier", SI).by_member[LOWER]
    assert sets(loads) == CORNERS
    assert loads.M_minor.tolist() == [5e6] * 4
    assert not loads.concurrent.any()
    assert loads.names[1] == "ENV, Bottom (envelope: most compression, min M)"


def test_minor_shear_and_torsion_are_the_larger_in_size_or_zero_if_absent():
    table = forces(*ENVELOPE)
    table[3][8:10], table[4][8:10] = [30.0, 9.0], [-40.0, -7.0]
    loads = member_loads(table, "Pier", SI).by_member[LOWER]
    assert (loads.V_minor.tolist(), loads.T.tolist()) == ([-40e3] * 4, [9e6] * 4)
    loads = member_loads(without(table, "V3", "T"), "Pier", SI).by_member[LOWER]
    assert (loads.V_minor.tolist(), loads.T.tolist()) == ([0] * 4, [0] * 4)


def test_each_max_finds_its_own_min_in_any_order():
    top = [[*row[:5], "Top", *(value / 2 for value in row[6:])] for row in ENVELOPE]
    loads = member_loads(forces(top[1], ENVELOPE[0], ENVELOPE[1], top[0]), "Pier", SI).by_member[LOWER]
    assert sets(loads) == [(P / 2, V / 2, M / 2) for P, V, M in CORNERS] + CORNERS


def test_older_versions_put_max_and_min_in_the_name():
    table = without(as_2015(forces(*([*row[:2], f"ENV {row[4]}", *row[3:]] for row in ENVELOPE))), "Step Type")
    for cases in ([], ["ENV"], ["ENV Max"]):
        assert sets(member_loads(table, "Pier", SI, cases).by_member[LOWER]) == CORNERS


@pytest.mark.parametrize(("row", "cause"), [(0, 'Max of "ENV" with no Min'), (1, 'Min of "ENV" with no Max')])
def test_half_an_envelope_is_a_problem(row, cause):
    found = member_loads(forces(ENVELOPE[row], *(["L2", *other[1:]] for other in ENVELOPE)), "Pier", SI)
    assert list(found.by_member) == [UPPER]
    assert f"row 4 of the force table is a {cause}" in found.problems[LOWER]


def test_an_envelope_without_its_step_type_column_is_a_problem():
    assert "Step Type column is deleted" in everything(without(forces(*ENVELOPE), "Step Type"))[1][LOWER]


SPECTRUM = ["L1", "P1", "RSX", "LinRespSpec", "Max", "Top", 500.0, 80.0, 3.0, 900.0]


@pytest.mark.parametrize(
    "table", [forces(SPECTRUM), as_2015(forces(SPECTRUM)), without(forces(SPECTRUM), "Step Type")], ids=range(3)
)
def test_a_spectrum_is_plus_and_minus(table):
    found = member_loads(table, "Pier", SI)
    loads = found.by_member[LOWER]
    assert sets(loads) == [(500, 80, 900), (500, 80, -900), (-500, 80, 900), (-500, 80, -900)]
    assert loads.names[1] == "RSX, Top (spectrum: +P, -M)"
    assert not loads.concurrent.any()
    assert any("no gravity load" in caution for caution in found.cautions)


def test_a_spectrum_with_no_label_at_all_is_known_by_its_signs():
    table = without(forces(*([f"L{n}", *SPECTRUM[1:]] for n in range(8))), "Case Type", "Step Type")
    assert member_loads(table, "Pier", SI).by_member[LOWER].P.tolist() == [5e5, 5e5, -5e5, -5e5]


def test_a_lone_max_with_a_negative_value_is_not_a_spectrum():
    assert "no Min" in everything(as_2015(forces([*SPECTRUM[:9], -900.0])))[1][LOWER]


def test_without_case_types_all_but_modes_are_taken_with_a_caution():
    table = as_2015(pier_forces())
    table[6][2:4] = "Modal 3", ""
    found = member_loads(table, "Pier", SI)
    assert found.by_member[UPPER].cases == ["1.2D+EQX", "1.2D+EQX", "Dead"]
    assert "no Case Type" in found.cautions[0]
    assert member_loads(table, "Pier", SI, ["1.2D+EQX"]).cautions == []


def test_load_cases_alone_are_taken_with_a_caution():
    found = member_loads(pier_forces()[:4], "Pier", SI)
    assert found.by_member[UPPER].cases == ["Dead"]
    assert "unfactored" in found.cautions[0]


def test_steps_of_a_modal_time_history_are_concurrent_forces():
    table = forces(*[["L1", "P1", "TH", "LinModHist", "Step By Step", "Top", -9.0, 1.0, 0.0, M] for M in (2.0, 3.0)])
    for row, step in zip(table, ["", "Step Number", "", 1.0, 2.0], strict=True):
        row.append(step)
    assert everything(table)[0][LOWER] == (["TH, step 1, Top", "TH, step 2, Top"], [(9, 1, 2), (9, 1, 3)])


@pytest.mark.parametrize("cases", [["dead", "D,L"], ["Dead, D,L"], ["D,L; DEAD;"], ["Dead", "", None, "D,L"]])
def test_cases_are_chosen_by_name_or_in_a_list(cases):
    table = [*pier_forces(), forces(["L2", "P1", "D,L", "Combination", "", "Top", -1.0, 1.0, 1.0, 1.0])[3]]
    found = member_loads(table, "Pier", SI, cases)
    assert found.by_member[UPPER].cases == ["D,L", "Dead"]
    assert "none of the cases" in found.problems[LOWER]


@pytest.mark.parametrize(
    ("case", "cause"),
    [("Deed", 'no case "Deed".*"1.2D.EQX", "Dead"'), ("Modal", "is modal"), (CellError("#REF!"), "#REF!")],
)
def test_a_case_that_cannot_be_taken_is_refused(case, cause):
    with pytest.raises(InputError, match=cause):
        member_loads(pier_forces(), "Pier", SI, ["Dead", case])


@pytest.mark.parametrize(
    ("column", "cell", "cause"),
    [
        (6, None, "P is blank"),
        (7, CellError("#N/A"), "V2 is #N/A"),
        (11, "12x", 'M3 is "12x"'),
        (10, True, "M2 is TRUE"),
        (8, "?", "V3 is"),
        (9, None, "T is blank"),
        (6, "nan", "not a number"),
        (6, "1,234", None),
        (2, "#NAME?", "Output Case"),
        (4, "Mx", "Step Type"),
        (4, CellError("#REF!"), "Step Type"),
        (5, "Left", "not Bottom or Top"),
    ],
)
def test_a_bad_row_spoils_only_its_member(column, cell, cause):
    table = pier_forces()
    table[4][column] = cell
    found, problems = everything(table)
    assert found == {LOWER: everything(pier_forces())[0][LOWER]}
    assert problems[UPPER].startswith("row 5 of the force table")
    assert (cause or "thousands or decimals") in problems[UPPER]


def test_a_bad_row_that_is_left_out_spoils_nothing():
    table = pier_forces()
    table[3][6] = table[6][6] = "?"
    assert everything(table) == everything(pier_forces())


@pytest.mark.parametrize(("column", "cell"), [(0, None), (1, ""), (1, CellError("#REF!"))])
def test_a_row_of_nobody_refuses_the_table(column, cell):
    table = pier_forces()
    table[4][column] = cell
    with pytest.raises(InputError, match="row 5"):
        member_loads(table, "Pier", SI)


def reordered(table):
    return [row[::-1] for row in table]


def with_helpers(table):
    extra = [["", "", ""], ["-P", "P (kip)", "Top"], ["", "", ""], *[[1.0, 2.0, CellError("#DIV/0!")]] * 6]
    return [[*helpers, *row] for helpers, row in zip(extra, table, strict=True)]


def in_a_large_range(table):
    rows = [[None, *(cell if cell != "" else None for cell in row), None] for row in table]
    return [[None] * 14, *rows[:5], [""] * 14, *rows[5:], ["", "Checked", *[""] * 12], *[[None] * 14] * 5000]


def shouted(table):
    return [[f" {cell.upper()} " if isinstance(cell, str) else cell for cell in row] for row in table[:3]] + table[3:]


def as_text(table):
    written = str.maketrans({",": ".", ".": ",", "-": "\u2212"})
    return [[f"{cell:,}".translate(written) if isinstance(cell, float) else cell for cell in row] for row in table]


def units_in_headings(table):
    return [[f"{name} ({unit})" if unit else name for name, unit in zip(*table[1:3], strict=True)], *table[3:]]


def in_two_pieces(table):
    second = forces(units=("N", "N-m"))
    return table[:7] + second + [[*row[:6], *(value * 1000 for value in row[6:])] for row in table[7:]]


def untitled(table):
    return table[1:]


def pasted_twice(table):
    return table + table


@pytest.mark.parametrize(
    "edit",
    [
        reordered,
        with_helpers,
        in_a_large_range,
        shouted,
        as_text,
        units_in_headings,
        in_two_pieces,
        untitled,
        pasted_twice,
    ],
)
def test_an_edited_table_gives_the_same_loads(edit):
    assert everything(edit(pier_forces())) == everything(pier_forces())


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        ([[None, None]], "has no Pier Forces"),
        (spandrel_forces(), 'it holds "Spandrel Forces"'),
        (without(pier_forces(), "M3"), 'no column headed "M3"'),
        (pier_forces()[:3], "no rows"),
        ([pier_forces()[n] for n in (0, 7, 8, 1, 2, 4, 5)], "forces in row 2, above its headings in row 4"),
        ([*pier_forces()[:3], pier_forces()[6]], "only mode shapes"),
        ([[*row, row[6] if n < 3 else 1.0] for n, row in enumerate(pier_forces())], 'two columns headed "P"'),
    ],
)
def test_a_table_that_cannot_be_used_is_refused(table, cause):
    with pytest.raises(InputError, match=cause):
        member_loads(table, "Pier", SI)


def test_a_member_that_lacks_rows_is_noted():
    assert 'missing for 1 pier ("P1 at L1")' in member_loads(pier_forces()[:-1], "Pier", SI).notes[-1]


def test_forces_whose_sign_was_reversed_bring_a_caution():
    table = forces(*([f"L{n}", "P1", "U", "Combination", "", "Top", 900.0, -1.0, 0.0, 1.0] for n in range(8)))
    assert "ETABS's sign" in member_loads(table, "Pier", SI).cautions[0]
