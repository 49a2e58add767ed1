"""Calls every function with the registry's example. Runs under Wine."""

import math

from installed_excel import BEAM, BEAMS_RESULT, installed_excel
from pyopenvba.interpreter._values import MISSING

from corewall.xl_functions.cells import CellError
from corewall.xl_functions.dispatch import call
from corewall.xl_functions.registry import functions
from tests.install.simulated_excel import ERRORS


def as_cells(value):
    if isinstance(value, list | tuple):
        return [as_cells(part) for part in value]
    return float(value) if type(value) is int else value


def same(shown, wanted):
    if isinstance(wanted, list):
        return isinstance(shown, list) and len(shown) == len(wanted) and all(map(same, shown, wanted))
    if isinstance(wanted, CellError):
        return isinstance(shown, CellError) and shown.code == wanted.code
    if isinstance(wanted, str) and isinstance(shown, str) and len(wanted) > 127 and shown.endswith(" [cut short]"):
        return wanted.startswith(shown.removesuffix(" [cut short]"))
    if isinstance(wanted, float) and isinstance(shown, float):
        return math.isclose(shown, wanted, rel_tol=1e-9, abs_tol=1e-12)
    return shown == wanted and isinstance(shown, bool) == isinstance(wanted, bool)


def fault_in(excel, name):
    """The whole result must be the Python API's, and its example cell must hold the independent value."""
    example = functions()[name].example
    shown = excel.call(name, *(MISSING if value is None else value for value in example.arguments))
    if not same(shown, call(name, as_cells(example.arguments))):
        return f"{name} differs from the Python API: {str(shown)[:300]}"
    cell = shown[example.at[0]][example.at[1]] if isinstance(shown, list) else shown
    if isinstance(example.expected, str):
        right = cell == example.expected
    else:
        right = isinstance(cell, float) and math.isclose(cell, example.expected, rel_tol=1e-3, abs_tol=1e-9)
    return None if right else f"{name} gives {cell!r} for {example.expected!r}"


def try_kinds_of_argument(excel):
    name, span, *rest = BEAM
    for code in ERRORS.values():
        assert same(excel.call(name, CellError(code), *rest), CellError(code)), code
    division, refused = CellError("#DIV/0!"), CellError("#VALUE!")
    block = excel.filled_range([[span, division, span], [-5, span, "x"]])
    wanted = [[BEAMS_RESULT, division, BEAMS_RESULT], [refused, BEAMS_RESULT, refused]]
    assert same(excel.call(name, block, *rest), wanted)
    assert same(excel.call(name, [[span]] * 5000, *rest), [[BEAMS_RESULT]] * 5000)
    assert same(excel.call(name), refused)
    assert same(excel.call(*BEAM[:-1], "Ωж壁😀"), refused)
    assert "Ωж壁😀" in str(excel.call("RC_LAST_ERROR"))


with installed_excel() as excel:
    names = list(functions())
    faults = [fault for name in names if (fault := fault_in(excel, name))]
    assert not faults, "\n".join(faults)
    try_kinds_of_argument(excel)
    assert (excel.windows.starts, excel.messages) == (1, []), excel.messages
    print("Functions called through the DLL and COM:", len(names))
