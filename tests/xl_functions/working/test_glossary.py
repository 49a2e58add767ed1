"""Every name in a formula of the core must become a symbol that a reader can look up."""

import ast
import re
from pathlib import Path

import pytest

from corewall.core import working
from corewall.xl_functions import families
from corewall.xl_functions.working import source
from corewall.xl_functions.working.formula_text import label_text, prose_text
from corewall.xl_functions.working.glossary import CONDITIONS
from corewall.xl_functions.working.symbols import has_symbol_shape, terms_for

CORE = Path(working.__file__).parent
FORMULAS = {"step": slice(3, 4), "check_at_most": slice(3, 5), "check_at_least": slice(3, 5)}
SHOWN = {*source.FUNCTIONS, *source.EXTREMES, "clip"}


def names_in(node, is_test=False):
    """Each name that would be printed, and whether it stands for true or false."""
    if sides := source.compared(node):
        yield from names_in(sides[0])
        yield from names_in(sides[2])
        return
    called = source.called_name(node) if isinstance(node, ast.Call) else ""
    if isinstance(node, ast.Name | ast.Attribute):
        if not source.is_constant(source.path_of(node)):
            yield source.path_of(node), is_test
    elif isinstance(node, ast.IfExp) or called in source.BRANCHES:
        test, *branches = node.args if called else (node.test, node.body, node.orelse)
        yield from names_in(test, True)
        for branch in branches:
            yield from names_in(branch)
    elif called in SHOWN or called == "interpolate":
        for argument in node.args[: 1 if called == "interpolate" else None]:
            yield from names_in(argument)
    elif isinstance(node, ast.Dict):
        for value in node.values:
            yield from names_in(value) if isinstance(value, ast.BinOp | ast.Name | ast.Attribute) else ()
    elif isinstance(node, ast.BinOp | ast.BoolOp | ast.UnaryOp):
        is_logic = isinstance(node.op, ast.BitAnd | ast.BitOr | ast.And | ast.Or | ast.Not | ast.Invert)
        for child in ast.iter_child_nodes(node):
            yield from names_in(child, is_logic)


def faults_in(text, module):
    calls = [n for n in ast.walk(ast.parse(text)) if isinstance(n, ast.Call) and source.called_name(n) in FORMULAS]
    steps = {c.args[0].value: c for c in calls if c.func.id == "step" and isinstance(c.args[0], ast.Constant)}
    stepped = {re.sub("[, ]", "_", symbol) for symbol in steps}
    entry = '"{}": (KIND, "what it means", "its symbol, unless the name is one"),'
    for symbol, call in steps.items():
        if not terms_for(symbol, module) and not has_symbol_shape(symbol) and "_" in prose_text(symbol):
            yield f"{module}:{call.lineno}: name this step with a symbol or plain words, or add {entry.format(symbol)}"
    for call in calls:
        for formula in call.args[FORMULAS[call.func.id]]:
            for path, is_test in names_in(formula):
                name = path.rpartition(".")[2]
                if is_test and name not in CONDITIONS and not terms_for(path, module):
                    yield f'{module}:{call.lineno}: add to CONDITIONS "{name}": ("words if true", "words if false"),'
                elif not (is_test or terms_for(path, module) or name in stepped or name.endswith("limits")):
                    yield f"{module}:{call.lineno}: add {entry.format(name)}"


def test_every_name_in_a_formula_is_in_the_glossary():
    faults = []
    for room, folder in (("", CORE), ("families.", Path(families.__file__).parent)):
        for path in sorted(folder.rglob("*.py")):
            faults += faults_in(
                path.read_text("utf-8"), room + ".".join(path.relative_to(folder).with_suffix("").parts)
            )
    assert not faults, (
        "In xl_functions/working/glossary.py, to EVERYWHERE or to the module's own part of WITHIN:\n"
        + "\n".join(dict.fromkeys(faults))
        + "\nOr rename the variable to a symbol that is there. A check's dict of named limits is called `limits`."
    )


def test_a_new_name_is_caught_and_a_new_step_is_not():
    text = 'Vq = step("Vq", FORCE, P, where(is_odd, spare_shear, Vu))\ncheck_at_most("A", FORCE, P, Vq, phi_Vn_max)'
    first, second = faults_in(text, "walls.new")
    assert 'CONDITIONS "is_odd"' in first
    assert 'add "spare_shear": (KIND' in second


@pytest.mark.parametrize(
    ("name", "module", "symbol", "kind"),
    [
        ("phi_Vn_max", "", "φ Vn,max", "force"),
        ("rho_t_min", "", "ρt,min", "ratio"),
        ("Mu_over_Vu", "", "Mu/Vu", "length"),
        ("Mpr1", "", "Mpr1", "moment"),
        ("sum_phi_Vn", "", "Σ φ Vn", "force"),
        ("hoop.db", "", "db,hoop", "length"),
        ("beam.fc", "", "f'c", "stress"),
        ("T", "walls.other_amplification", "T", "time"),
        ("T", "walls.legs.shear_flow", "Tu", "moment"),
    ],
)
def test_symbols_follow_by_rule_and_by_module(name, module, symbol, kind):
    term = terms_for(name, module)[0]
    assert (label_text(term.label), term.kind) == (symbol, kind)


def test_prose_leaves_words_and_users_names_alone():
    assert (
        prose_text("As for P1 and DCON_2, so is Omega_v with phi, in psi")
        == "As for P1 and DCON_2, so is Ωv with φ, in psi"
    )
