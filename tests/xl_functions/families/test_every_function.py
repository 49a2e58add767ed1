"""What must hold for every registered function, present and future."""

import datetime
import math
import random
from decimal import Decimal

import numpy as np
import pytest

from corewall import xl_functions
from corewall.core.provision import Evidence
from corewall.core.units import SI_BY_DEFAULT
from corewall.xl_functions.arguments import Choice, Number
from corewall.xl_functions.cells import CellError
from corewall.xl_functions.dispatch import call
from corewall.xl_functions.registry import functions

ALL = pytest.mark.parametrize("function", functions().values(), ids=list(functions()))
WITH_ARGUMENTS = [f for f in functions().values() if f.example.arguments and not f.name.startswith("RC_")]
ENGINEERING = pytest.mark.parametrize("function", WITH_ARGUMENTS, ids=[f.name for f in WITH_ARGUMENTS])
CALCULATING = [f for f in WITH_ARGUMENTS if not f.name.endswith("_ISSUE")]  # those only restate results
BROADCASTING = [f for f in WITH_ARGUMENTS if any(isinstance(a, Number) for a in f.arguments)]

NOT_AVAILABLE = CellError("#N/A")
ODD_VALUES = [
    None, "", " ", 0, 0.0, -1, -1e-300, 1e-300, 1e-9, 0.5, 1, 2, 7, 1e9, 1e308, -1e308, 10**400, math.nan, math.inf,
    -math.inf, True, False, "abc", "1,500", "1e999", "nan", "5 ksi", "1.5 m", "#8", "0-#8", "9999-D60", "SI", "US",
    "MKS",
    "=1+1", "{x}", "\x00", "\ud800", "9" * 5000, b"12", 1j, Decimal("2.5"), datetime.date(2020, 1, 1), {}, object(), [],
    [[]], [[1, 2], [3]], [[[1]]], [[None, None]], [["a", "b"], ["c", "d"]], [[1.0, 2.0, 3.0, 4.0]], np.float32(3),
    np.array(2.0), np.array([[1.5], [np.nan]]), NOT_AVAILABLE, [[NOT_AVAILABLE, 1.0]],
]  # fmt: skip


def padded_example(function):
    given = function.example.arguments
    return [*given, *[None] * (len(function.arguments) - len(given))]


def cells_of(result):
    return [cell for row in result for cell in row] if isinstance(result, list) else [result]


def assert_fit_for_cells(result, given):
    if isinstance(result, list):
        assert len({len(row) for row in result}) == 1, given
    for cell in cells_of(result):
        assert type(cell) in (float, str, bool, CellError), given
        assert not isinstance(cell, float) or math.isfinite(cell), given
        if isinstance(cell, CellError):
            assert cell.reason or cell == NOT_AVAILABLE, given
            assert "internal error" not in cell.reason, given


def nearby(argument, value, rng):
    """Mostly a value like the example's, and sometimes one that must be refused or read from text."""
    if isinstance(argument, Choice):
        return rng.choice([value, value, *argument.options, "nonsense"])
    if not isinstance(argument, Number):
        return value
    if rng.random() < 0.15:
        return rng.choice([None, 0, -3.0, 1e12, "text", str(value), NOT_AVAILABLE])
    return rng.uniform(*argument.quantity.limits(SI_BY_DEFAULT)) if value is None else value * rng.uniform(0.4, 2)


@ALL
def test_the_declared_example_holds(function):
    """Each example's expected value is published, from another program, or arithmetic written in its declaration."""
    arguments, expected, (row, column) = function.example
    result = getattr(xl_functions, function.name)(*arguments)
    found = result[row][column] if function.returns is None else result
    assert found == (expected if isinstance(expected, str) else pytest.approx(expected, rel=1e-3))


@ALL
def test_it_has_help_that_fits_the_wizard(function):
    assert 10 < len(function.summary) <= 255
    assert all(5 < len(argument.description) <= 255 for argument in function.arguments)


@ALL
def test_no_optional_number_depends_on_the_difference_between_zero_and_skipped(function):
    kept = [a.name for a in function.arguments if not a.required and a.keeps_zero]
    assert kept in ([], ["axial_ratio"])  # which is refused when it is missing and matters


@pytest.mark.parametrize("function", CALCULATING, ids=[f.name for f in CALCULATING])
def test_its_working_cites_a_provision_with_its_evidence(function):
    rows = xl_functions.RC_EXPLAIN(function.name, *function.example.arguments)
    cited = [row for row in rows[1:] if row[6] and row[0] != "units"]
    assert cited
    assert all(row[7] in set(Evidence) for row in cited)
    if function.returns is not None:
        assert rows[-1][3] == call(function.name, function.example.arguments)


@ENGINEERING
def test_a_blank_required_argument_is_refused_by_name(function):
    for position, argument in enumerate(function.arguments):
        if argument.required:
            given = padded_example(function)
            given[position] = None
            assert f"{argument.name} is blank" in call(function.name, given).reason


@ENGINEERING
def test_an_error_in_any_single_value_passes_through(function):
    for position, argument in enumerate(function.arguments):
        if argument.broadcasts or argument.required:
            given = padded_example(function)
            given[position] = NOT_AVAILABLE
            assert call(function.name, given) == NOT_AVAILABLE


@pytest.mark.parametrize("function", BROADCASTING, ids=[f.name for f in BROADCASTING])
def test_a_range_gives_the_same_answers_as_its_cells(function):
    rng, example = random.Random(function.name), padded_example(function)
    positions = [i for i, a in enumerate(function.arguments) if isinstance(a, Number | Choice) and a.name != "units"]
    height = 3 if "BIAXIAL" in function.name or function.returns is None else 12
    for _ in range(10):
        varied = rng.sample(positions, min(len(positions), rng.randint(1, 3)))
        columns = {i: [nearby(function.arguments[i], example[i], rng) for _ in range(height)] for i in varied}
        together = call(
            function.name, [[[c] for c in columns[i]] if i in columns else v for i, v in enumerate(example)]
        )
        apart = []
        for row in range(height):
            given = [columns[i][row] if i in columns else value for i, value in enumerate(example)]
            is_blank = all(given[i] is None for i in varied) and any(function.arguments[i].required for i in varied)
            result = "" if is_blank else call(function.name, given)
            apart += result if isinstance(result, list) else [[result] * len(together[0])]
        assert len(together) == len(apart)
        for found, expected in zip(cells_of(together), cells_of(apart), strict=True):
            assert found == (pytest.approx(expected, rel=1e-6, abs=1e-6) if type(expected) is float else expected)
            assert getattr(found, "reason", "") == getattr(expected, "reason", "")


@ALL
def test_no_input_gets_past_as_a_traceback_nan_or_infinity(function):
    rng, example = random.Random(function.name), padded_example(function)
    for position in range(min(len(example), 16)):
        for value in rng.sample(ODD_VALUES, 25 if function.returns is None else len(ODD_VALUES)):
            given = [*example[:position], value, *example[position + 1 :]]
            assert_fit_for_cells(call(function.name, given), given)


@ENGINEERING
def test_nor_does_any_mix_of_values_at_the_ends_of_their_ranges(function):
    rng, units = random.Random(function.name), SI_BY_DEFAULT
    for _ in range(40):
        given = padded_example(function)
        for position, argument in enumerate(function.arguments):
            if isinstance(argument, Number) and rng.random() < 0.35:
                given[position] = rng.choice(argument.limits(units))
            elif isinstance(argument, Choice) and argument.name != "units" and rng.random() < 0.5:
                given[position] = rng.choice(list(argument.options))
        assert_fit_for_cells(call(function.name, given), given)
        assert_fit_for_cells(call("RC_EXPLAIN", [function.name, *given]), given)


@ENGINEERING
def test_nor_does_an_odd_cell_inside_a_table(function):
    rng = random.Random(function.name)
    scalars = [value for value in ODD_VALUES if not isinstance(value, list | np.ndarray)]
    tables = [i for i, value in enumerate(function.example.arguments) if isinstance(value, list)]
    for _ in range(120 if tables else 1):
        given = padded_example(function)
        if tables:
            position = rng.choice(tables)
            given[position] = [list(row) for row in given[position]]
            row = rng.choice(given[position])
            row[rng.randrange(len(row))] = rng.choice(scalars)
        assert_fit_for_cells(call(function.name, given), given)
