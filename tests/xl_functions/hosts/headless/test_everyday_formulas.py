"""The spreadsheet's own functions, where the engine alone would be wrong and around there."""

import math
from pathlib import Path

import openpyxl
import pytest

from corewall.xl_functions.cells import CellError
from corewall.xl_functions.hosts.headless.formula import evaluate_formula
from corewall.xl_functions.hosts.headless.recalculation import recalculate
from tests.xl_functions.hosts.headless.books import make, through_libreoffice

DATA = {"A1": 1, "A2": 2.5, "A3": 3, "A4": -4, "B1": "abc", "B2": "5", "B5": 7, "C1": 2, "C2": "=1/0", "C3": 4}


def agree(ours, theirs):
    if isinstance(ours, str) or not isinstance(theirs, int | float):
        return ours == ("" if theirs is None else theirs)
    return math.isclose(ours, theirs, rel_tol=1e-12)


def test_against_libreoffice(libreoffice, source):
    """Each formula fills five cells, as an array formula."""
    formulas = Path(__file__).with_name("everyday_formulas.txt").read_text(encoding="utf-8").splitlines()
    make(source, DATA | {f"G{11 + 5 * i}:G{15 + 5 * i}": f"{{={text}}}" for i, text in enumerate(formulas)})
    theirs = [cell.value for cell in openpyxl.load_workbook(through_libreoffice(source), data_only=True)["S"]["G"]]
    result = recalculate(source)
    ours = [row[6].code if isinstance(row[6], CellError) else row[6] for row in result.sheet_values("S")]
    differences = {
        formulas[i // 5]: (our, their)
        for i, (our, their) in enumerate(zip(ours[10:], theirs[10:], strict=True))
        if not agree(our, their)
    }
    assert (differences, result.not_calculated) == ({}, [])


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ('TRUE&""', "TRUE"),
        ("TRUE=1", False),
        ('TRUE>"z"', True),
        ("SUMPRODUCT({1,2},{TRUE,3})", 6),
        ("SQRT(-1)", CellError("#NUM!")),
        ("0^0", CellError("#NUM!")),
        ("INDEX({1,2},3)", CellError("#REF!")),
        ('ISTEXT("#N/A")', True),
        ('IFS(1>2,1/0,TRUE,"b")', "b"),
        ('SWITCH(3,1,"a","other")', "other"),
        ("LET(x,2,y,x*3,x+y)", 8),
        ('XLOOKUP({1;3},{1;2;3},{"a";"b";"c"})', [["a"], ["c"]]),
        ('XLOOKUP(2.5,{1,2,3},{"a","b","c"},,-1)', "b"),
        ("FILTER({1;2;3},{1;0;1})", [[1], [3]]),
        ("FILTER({1,2;3,4},{TRUE,FALSE})", [[1], [3]]),
        ("FILTER({1;2},1/{0;1})", CellError("#DIV/0!")),
        ('FILTER({1;2},{0;0},"none")', "none"),
        ("TAKE({1,2;3,4},,1)", [[1], [3]]),
        ("VSTACK({1,2},3)", [[1, 2], [3, CellError("#N/A")]]),
        ("HSTACK({1;2},{3;4})", [[1, 3], [2, 4]]),
        ("SORT({3;1;2},,-1)", [[3], [2], [1]]),
    ],
)
def test_where_libreoffice_cannot_judge(formula, expected):
    """It lacks these functions, or treats TRUE as 1. Expected values are worked by hand from Excel's rules."""
    assert evaluate_formula(formula) == expected
