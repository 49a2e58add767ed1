"""Text as people type it. Expected values follow from the units' definitions and the bars' nominal sizes."""

import contextlib
import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from corewall.core.errors import InputError
from corewall.core.units import AREA, FORCE, LENGTH, MOMENT, RATIO, SI, STRESS, UNIT_SIZES, Kind
from corewall.xl_functions.arguments.stiffness import STIFFNESS_CODE
from corewall.xl_functions.arguments.typed_text import read_bars, read_quantity

SEEDED = settings(derandomize=True, database=None, deadline=None, max_examples=400)
LIKELY_TEXT = st.text("0123456789 .,-+/'\"#%xXeEmMdDhHnNokipft\u00b2\u00bd\u00a0\u0663", max_size=12) | st.text(
    max_size=8
)


@pytest.mark.parametrize(
    ("text", "kind", "in_n_mm"),
    [
        (" 1800 ", LENGTH, 1800), ("1.5 m", LENGTH, 1500), ("1,5m", LENGTH, 1500), ("0,125 M", LENGTH, 125),
        ("1,500.5", LENGTH, 1500.5), ("1.500,5", LENGTH, 1500.5), ("1\u00a0500,5 mm", LENGTH, 1500.5), ("1,500,000",
        LENGTH, 1.5e6), ("1.5e3", LENGTH, 1500), ("\u22125", LENGTH, -5),
        ("6'-6\"", LENGTH, 1981.2), ("6' 6\"", LENGTH, 1981.2), ("6\u2019-6\u201d", LENGTH, 1981.2), ("6'", LENGTH,
        1828.8),
        ("6 ft 6 in", LENGTH, 1981.2), ("6'-6 1/2\"", LENGTH, 1993.9), ('3/4"', LENGTH, 19.05),
        ('1\u00bd"', LENGTH, 38.1),
        ('1-1/2"', LENGTH, 38.1), ("12 inches", LENGTH, 304.8), ("2 feet", LENGTH, 609.6), ("30cm", LENGTH, 300),
        ("5 ksi", STRESS, 34.4738), ("5000psi", STRESS, 34.4738), ("35 N/mm\u00b2", STRESS, 35), ("35 mpa", STRESS, 35),
        ("280 kg/cm2", STRESS, 27.4586), ("0.25%", RATIO, 0.0025), ("0,25 %", RATIO, 0.0025), ("10 kips", FORCE,
        44_482.2),
        ("10 tonf", FORCE, 98_066.5), ("5 kN.m", MOMENT, 5e6), ("5 kNm", MOMENT, 5e6), ("1 ft-kips", MOMENT, 1_355_818),
        ("2 in^2", AREA, 1290.32), ("5 cm\u00b2", AREA, 500),
    ],
)  # fmt: skip
def test_a_quantity_is_read(text, kind, in_n_mm):
    value, unit = read_quantity(text, kind)
    assert value * UNIT_SIZES[kind].get(unit, 1) == pytest.approx(in_n_mm, rel=1e-5)


@pytest.mark.parametrize(
    "text",
    [
        "1,500",
        "12,000 mm",
        "1.50,5",
        "1.2.3",
        "15 00",
        "6'6",
        '11/2"',
        "5 kN",
        "m",
        "nan",
        "inf",
        "1e999",
        "1_000",
        "10\u00b3",
        "5-6",
    ],
)
def test_what_could_be_misread_is_refused(text):
    with pytest.raises(InputError):
        read_quantity(text, LENGTH)


def test_a_ton_is_refused_since_it_may_be_short_long_or_metric():
    with pytest.raises(InputError):
        read_quantity("10 ton", FORCE)


@pytest.mark.parametrize(
    ("text", "number", "mm2"),
    [
        ("#8", 1, 0.79 * 645.16), ("6-#8", 6, 0.79 * 645.16), ("6#8", 6, 0.79 * 645.16), ("6 x no.8", 6, 0.79 * 645.16),
        ("No. 25", 1, 510), ("#25", 1, 510), ("#10", 1, 1.27 * 645.16), ("No. 10", 1, 71), ("D25", 1, 490.87),
        ("12D25", 12, 490.87), ("hd20", 1, 314.16), ("4\u00d8 16", 4, 201.06), ("25 mm", 1, 490.87), ("25M", 1, 500),
        ("8-25M", 8, 500), ("2 15m", 2, 200),
    ],
)  # fmt: skip
def test_bars_are_read(text, number, mm2):
    bars = read_bars(text, True)
    assert (bars.number, bars.bar.Ab) == (number, pytest.approx(mm2, rel=1e-4))


def test_no_10_is_the_us_bar_in_us_units():
    assert read_bars("No. 10", False).bar.Ab == 1.27


@pytest.mark.parametrize(
    "text", ["8", "#12", "#2", "26M", "625M", "0-#8", "-6-#8", "D2", "D99", "6-", "#8@12", "2.5-#8"]
)
def test_unknown_bars_are_refused(text):
    with pytest.raises(InputError):
        read_bars(text, True)


@pytest.mark.parametrize("text", ["ACI", "aci318-19", "ACI 318-19", " A C I 318\u201319 ", "ACI 318M-19"])
def test_a_code_is_read_in_any_case_and_spacing(text):
    assert STIFFNESS_CODE.read(text, SI) == "ACI318-19"


@SEEDED
@given(LIKELY_TEXT, st.sampled_from(list(Kind)))
def test_fuzzed_quantities_are_finite_or_refused(text, kind):
    with contextlib.suppress(InputError):
        value, unit = read_quantity(text, kind)
        assert math.isfinite(value)
        assert unit is None or unit in UNIT_SIZES[kind]


@SEEDED
@given(
    st.floats(-1e12, 1e12),
    st.sampled_from([(k, unit) for k in Kind for unit in UNIT_SIZES[k] if unit]),
    st.sampled_from(["", " "]),
)
def test_any_number_with_any_known_unit_reads_back(number, kind_and_unit, gap):
    kind, unit = kind_and_unit
    value, found = read_quantity(f"{number!r}{gap}{unit}", kind)
    assert (value, UNIT_SIZES[kind][found]) == (number, UNIT_SIZES[kind][unit])


@SEEDED
@given(LIKELY_TEXT, st.booleans())
def test_fuzzed_bars_read_back_from_their_own_name_or_are_refused(text, metric):
    try:
        bars = read_bars(text, metric)
    except InputError:
        return
    assert read_bars(bars.name, metric) == bars


@SEEDED
@given(
    st.text(max_size=12)
    | st.sampled_from(list(STIFFNESS_CODE.options)).flatmap(lambda c: st.permutations(c).map("".join))
)
def test_fuzzed_codes_are_known_or_refused(text):
    with contextlib.suppress(InputError):
        assert STIFFNESS_CODE.read(text, SI) in STIFFNESS_CODE.options
