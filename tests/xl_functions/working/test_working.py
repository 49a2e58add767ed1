"""What is printed must be what a reader can check: real symbols, and values that a calculator takes to the result."""

import math
import re
import xml.etree.ElementTree as ET

import pytest

from corewall.core.errors import InputError
from corewall.core.units import MKS, SI
from corewall.workbook_templates.report.saved import SCHEDULES, run_schedule
from corewall.workbook_templates.report.working import member_working
from corewall.workbook_templates.report.working_page import working_page
from corewall.xl_functions import RC_EXPLAIN
from corewall.xl_functions.hosts.headless.recalculation import recalculate
from corewall.xl_functions.registry import functions
from corewall.xl_functions.working.explain import workings_of
from corewall.xl_functions.working.expression import Figure, Named, leaves
from corewall.xl_functions.working.formula_text import node_text
from corewall.xl_functions.working.mathml import sentence_html

CALCULATOR = {
    "sqrt": math.sqrt, "abs": abs, "ceil": math.ceil, "sin": lambda x: math.sin(math.radians(x)),
    "cos": lambda x: math.cos(math.radians(x)), "atan": lambda x: math.degrees(math.atan(x)),
}  # fmt: skip
# In N and mm, or lb and in., from the definitions of the units.
LENGTHS = {"mm": 1, "cm": 10, "m": 1000, "in": 1, "ft": 12}
FORCES = {"N": 1, "kN": 1000, "kgf": 9.80665, "tonf": 9806.65, "lb": 1, "kip": 1000}
SIZES = {"MPa": 1, "psi": 1, "kgf/cm2": 0.0980665, "deg": 1, "s": 1, "kg/m3": 1, "pcf": 1, **FORCES}
for length, x in LENGTHS.items():
    SIZES |= {length: x, f"{length}2": x**2, f"{length}4": x**4, f"{length}⁻¹": 1 / x}
    for force, F in FORCES.items():
        SIZES |= {f"{force}-{length}": F * x, f"{force}-{length}2": F * x**2, f"{force}/{length}": F / x}
UNIT = re.compile(r"(?<=\d) (" + "|".join(sorted(map(re.escape, SIZES), key=len, reverse=True)) + r")(?![a-z])")
SOURCE_NAME = re.compile(r"\b[A-Za-z]+_\w+|\b(?:minimum|maximum|magnitude|clip|where)\(|\de[-+]\d|\bnan\b")


def calculate(text, with_units):
    text = UNIT.sub(lambda unit: f" @ {SIZES[unit[1]]}" if with_units else "", text)
    text = re.sub(r"([\d.]+(?: \* 10\^-?\d+| \* 12000)?) @ ([\d.e-]+)", r"(\1 * \2)", text)
    text = re.sub(r"\|([^|]*)\|", r"abs(\1)", text).replace("^", "**")
    return eval(text, dict(CALCULATOR))


def chains(sentence):
    """Each run of figures that are said to be equal."""
    run = []
    for part in (*sentence, "."):
        if isinstance(part, str) and part != "=":
            yield from [run] if len(run) > 1 else []
            run = []
        elif part != "=" and not any(isinstance(leaf, Named) for leaf in leaves(part)):
            run.append(node_text(part))


def count_calculated(rows):
    count = 0
    for row in rows:
        sentences = list(row.asides)
        if isinstance(row.result, Figure):
            sentences += [(row.ratio or "", "=", row.result), row.values] if row.check else [(*row.values, row.result)]
        for first, second, *converted in (chain for sentence in sentences for chain in chains(sentence)):
            # As a calculator takes the bare numbers, and then as quantities.
            assert calculate(first, False) == pytest.approx(calculate(second, False), rel=2.1e-3, abs=1e-9), row
            for other in (second, *converted):
                assert calculate(first, True) == pytest.approx(calculate(other, True), rel=2.1e-3, abs=1e-9), row
            count += 1
    return count


def visible_text(page):
    return re.sub(r"<[^>]+>", " ", re.sub(r"<style>.*?</style>", "", page, flags=re.S))


@pytest.fixture(scope="module")
def examples():
    called = [f for f in functions().values() if not f.name.startswith("RC_") and f.name not in SCHEDULES]
    return {f: [row for one in workings_of(f, f.example.arguments)[0] for row in one.rows] for f in called}


@pytest.fixture(scope="module")
def schedules(demo):
    calls = []
    for path in sorted(demo.glob("*.xlsx")):
        if path.stem in ("walls", "coupling-beams", "performance"):
            recalculate(path, lambda *call: calls.append(call))
    found = [(name, cells, run_schedule(name, cells)[0]) for name, cells, _ in calls if name in SCHEDULES]
    assert {name for name, _, _ in found} == set(SCHEDULES)
    for _, _, table in found:  # a beam's rotation is one comparison, with no formula
        table.entries = [entry for entry in table.entries if entry.label("shape") != "coupling beam"]
    return found


def lowest_two_of_each_member(table):
    by_name = {}
    for entry in table.entries:
        by_name.setdefault(entry.label("pier") or entry.label("beam") or entry.label("member"), []).append(entry)
    return [entry for entries in by_name.values() for entry in entries[-2:] if entry.label("pier") != "W2"]


def test_the_printed_values_of_every_example_give_the_printed_result(examples):
    assert sum(map(count_calculated, examples.values())) > 300


def test_no_source_name_is_in_any_example(examples):
    for function, rows in examples.items():
        assert "?" not in [term.meaning for row in rows for term in row.terms], function.name
        table = RC_EXPLAIN(function.name, *function.example.arguments)[2:]
        text = re.sub(
            r'"\w+"|[A-Z]+(?:_[A-Z]+)+', "", " | ".join(c for row in table for c in row if isinstance(c, str))
        )
        assert not SOURCE_NAME.findall(text), function.name


@pytest.mark.parametrize("units", [SI, MKS], ids=lambda units: units.name)
def test_the_demo_can_be_followed_with_a_calculator(schedules, units, monkeypatch):
    for _, _, table in schedules:
        monkeypatch.setattr(table, "units", units)  # both are worked out in N and mm
        for entry in lowest_two_of_each_member(table):
            rows = member_working(entry, table)
            assert count_calculated(rows) > 15
            assert sorted(row.text for row in rows if row.check) == sorted(check.name for check in entry.checks)
            assert "?" not in [term.meaning for row in rows for term in row.terms]
            steps = [(r.label, r.formula, r.values, r.result, r.asides) for r in rows if r.values and not r.check]
            assert len(steps) == len(set(steps))


def test_the_forces_in_a_section_add_up(schedules):
    table = next(table for name, _, table in schedules if name == "WALL_SCHEDULE")
    rows = [row for entry in table.entries[-1:] for row in member_working(entry, table)]
    grids = [row.grid for row in rows if row.grid and row.text.startswith("Forces in the section")]
    assert grids
    for grid in grids:
        *parts, total = ([figure and figure.value for figure in figures] for _, figures in grid.rows)
        top = parts[0][1] + parts[0][4]
        assert 0 < parts[1][1] < 2.5 * parts[0][1]  # the displaced concrete lies within the block
        assert parts[-1][1] + parts[-1][4] == pytest.approx(top, rel=2e-3)  # the bars that have yielded
        for A, _, f, F, z, M, *_ in parts:
            assert (A * f / 1000, F * z / 1000) == pytest.approx((F, M), rel=2e-3, abs=0.01)
        for column in (3, 5):
            sizes = [part[column] for part in parts]
            assert sum(sizes) == pytest.approx(total[column], abs=2e-3 * max(map(abs, sizes)))


def test_the_concrete_of_a_rectangle_acts_at_half_the_block():
    function = functions()["WALL_MN"]
    outline, bars = [[0, 0, 300, 4000]], [[150, 100, 2000], [150, 3900, 2000]]
    rows = workings_of(function, [outline, bars, 3000, 28, 420, "SI", 90])[0][0].rows
    table = {name: [f and f.value for f in figures] for name, figures in next(r.grid for r in rows if r.grid).rows}
    # Both bars yield, so 0.85 x 28 x (300 a - 2000) = 3000 kN, and a = 426.8 mm.
    assert table["Concrete, to depth a"][:2] == pytest.approx([300 * 426.8, 213.4], rel=1e-3)
    assert table["1 bar, yielded in tension"] == pytest.approx([2000, 3900, -420, -840, -1900, 1596])
    assert table["Sum"][3] == pytest.approx(3000)


def test_the_page_of_a_schedule_row_is_sound_and_has_no_source_name(schedules):
    for name, cells, table in schedules:
        page = working_page(name, cells, table.entries[-1].position)
        assert not SOURCE_NAME.findall(visible_text(page))
        formulas = re.findall(r"<math.*?</math>", page)
        assert len(formulas) > 100
        for node in (node for formula in formulas for node in ET.fromstring(formula).iter()):
            assert len(node) == {"mfrac": 2, "msub": 2, "msup": 2, "msubsup": 3}.get(node.tag, len(node))
        assert not any(SOURCE_NAME.findall(table.remark(entry)) for entry in table.entries)
        with pytest.raises(InputError, match="holds no member"):
            working_page(name, cells, table.heading_row)


def test_a_remark_calls_an_input_by_its_heading(schedules):
    table = next(table for name, _, table in schedules if name == "WALL_SCHEDULE")
    entry = type(table.entries[0])(
        0, {}, remarks=["give end_bars, height_above", '"end_bars" is no pier', "Vu_gravity"]
    )
    assert table.remark(entry) == 'give End bars, Height above; "end_bars" is no pier; Vu gravity'


@pytest.mark.parametrize(
    ("units", "values"),
    [
        ("SI", "4700 * sqrt(36 MPa)"),
        ("US", "57000 * sqrt(4900 psi)"),
        ("MKS", "4700 * sqrt(29.42 MPa) = 25493 MPa"),  # 300 x 0.0980665, and 4700 times its root
    ],
)
def test_an_empirical_formula_takes_its_own_units(units, values):
    table = RC_EXPLAIN("CONCRETE_EC", {"SI": 36, "US": 4900, "MKS": 300}[units], units)
    assert next(row[2] for row in table if row[0] == "Ec") == values


def test_the_page_of_a_call_keeps_users_text_as_text():
    page = working_page("concrete_ec", ["<script>"])
    assert "Refused" in page
    assert "<script>" not in page
    assert "<msqrt>" in working_page("CONCRETE_EC", [36])
    assert sentence_html(("for <b>&",)) == "for &lt;b&gt;&amp;"
