"""Look-ups among headings and blanks, and ranges that take in the formula's own cell.

Expected values are read off the tables by eye. LibreOffice confirms those of the functions that it has.
"""

import pytest

from tests.xl_functions.hosts.headless.books import make, stored, through_libreoffice

COLUMNS = {
    "A": ["Size", "Bar 10", "Bar 12", "Bar 16", "Bar 20"],
    "B": ["Page", 1, 2, 3, 4],
    "C": ["Length", 10, None, 30, 40],
    "E": ["Size", "#3", "#4", "#5", "#6"],
    "F": ["Area", "Wall 4", "Wall 3", "Wall 2", "Wall 1"],
    "G": ["Table 1", "Size", "Bar 10", "Bar 12", "Bar 16", "Bar 20", "Bar 25"],
    "H": ["Size", "Bar 10", "Bar 12", "Bar 16", "Bar 20", "All"],
    "I": ["Wall", "Slab", "Beam", "Pier", "Column"],
    "J": [1, 3, 2],
}
TABLES = {f"{c}{row}": v for c, cells in COLUMNS.items() for row, v in enumerate(cells, 1) if v is not None}
TABLES |= {f"{c}{row}": COLUMNS[source][i] for row, source in ((11, "A"), (12, "B")) for i, c in enumerate("KLMNO")}
IN_TABLES = {
    'VLOOKUP("Bar 12",A1:B5,2)': 2,
    'VLOOKUP("Bar 10",A:B,2,TRUE)': 1,
    'VLOOKUP("bar 14",A:B,2)': 2,
    'VLOOKUP("Bar 99",A1:B9,2)': 4,
    'VLOOKUP("Bar 08",A1:B5,2)': "#N/A",
    'VLOOKUP("Bar 1*",A:B,2,0)': 1,
    'HLOOKUP("Bar 18",K11:O12,2)': 3,
    'LOOKUP("Bar 16",A1:A5,B1:B5)': 3,
    'LOOKUP("Bar 12",K11:O12)': 2,
    'MATCH("Bar 12",A:A)': 3,
    "MATCH(25,C1:C5)": 2,
    "MATCH(5,C1:C5)": "#N/A",
    'MATCH("#5",E1:E5)': 4,
    'MATCH("Wall 3",F1:F5,-1)': 3,
    'MATCH("Bar 12",H1:H6)': 3,
}
IN_TABLES_BY_EXCELS_RULES = {
    'MATCH("Bar 16",G1:G7)': 5,
    'XLOOKUP("Bar 14",A:A,B:B,,-1)': 2,
    'XLOOKUP("Bar 14",A:A,B:B,,1)': 3,
    'XLOOKUP("Bar 16",A1:A5,B1:B5,,0,2)': 3,
    'XLOOKUP("Bar 14",K11:O11,K12:O12,"none")': "none",
    'XLOOKUP("*16",A:A,B:B,,2)': 3,
    'SUM(XLOOKUP("Bar 16",A1:A5,B1:C5))': 33,
    'XLOOKUP("Bar 16",A1:A5,B1:B4)': "#VALUE!",
    "XLOOKUP(25,C:C,B:B,,-1)": 1,
    "XMATCH(5,C1:C5,-1)": "#N/A",
    "XMATCH(0,C1:C5)": "#N/A",
    "XMATCH(25,C1:C5,1,2)": 4,
    "XMATCH(2.5,J1:J3,-1)": 3,
    'XMATCH("Bar*",A1:A5,2,-1)': 5,
}

# The formula goes in D3. D4 depends on it, and D2 does not.
AROUND = {"A1": "a", "A2": "b", "A3": "c", "A4": "d", "B1": 1, "B2": 2, "B3": 3, "D1": 5, "D2": "=D1+2", "D4": "=D3"}
OWN_CELL = {
    'VLOOKUP("b",A:D,4,FALSE)': 7,
    'VLOOKUP("b",A1:D9,4)': 7,
    'HLOOKUP("a",A1:D9,2,0)': "b",
    'LOOKUP("b",A1:A4,D1:D4)': 7,
    'INDEX(D:D,MATCH("b",A:A,0))': 7,
    "MATCH(7,D1:D9,0)": 2,
    "SUM(INDEX(A1:D9,{1;2},4))": 12,
    'SUMIF(A:A,"b",D:D)': 7,
    'SUMIFS(D:D,A:A,"<c")': 12,
    'SUMIFS(B1:B9,A1:A9,"<c",D1:D9,7)': 2,
    'COUNTIFS(A:A,"a",D:D,5)': 1,
    'AVERAGEIF(A1:A9,"<c",D1:D9)': 6,
    'SUM(IF(A1:A9="b",D1:D9))': 7,
    "ROWS(D1:D9)+COLUMN(D3)": 13,
}
OWN_CELL_BY_EXCELS_RULES = {
    'XLOOKUP("b",A:A,D:D,D3)': 7,
    "XMATCH(7,D:D)": 2,
    'MAXIFS(D:D,A:A,"<c")': 7,
    'MINIFS(D:D,A:A,"<c")': 5,
    'IFS(A1="a",1,TRUE,D3)': 1,
    "SWITCH(2,1,D3,2,D2)": 7,
    'SUM(FILTER(D1:D4,A1:A4<"c"))': 12,
    "SUM(TAKE(D1:D9,2))": 12,
    "SUM(CHOOSECOLS(A1:D4,2))": 6,
}


def as_array(formula):
    return f"{{={formula}}}" if formula.startswith("SUM(") else f"={formula}"


@pytest.mark.parametrize(("formula", "expected"), (IN_TABLES | IN_TABLES_BY_EXCELS_RULES).items())
def test_among_headings_and_blanks(calc, out, formula, expected):
    assert calc(TABLES | {"Q20": as_array(formula)}).not_calculated == []
    assert stored(out, "Q20") == [expected]


@pytest.mark.parametrize(
    "formula", ['MATCH("b",{"b","a","c","d"})', 'VLOOKUP("Pier",I1:J5,2)', "MATCH(3,J1:J3)", "XMATCH(2,J1:J3,0,2)"]
)
def test_keys_out_of_order_are_not_searched(calc, formula):
    assert "not in order" in dict(calc(TABLES | {"Q20": f"={formula}"}).not_calculated)["S!Q20"]


@pytest.mark.parametrize("first", ["D2", "D3", "D4"])
@pytest.mark.parametrize(("formula", "expected"), (OWN_CELL | OWN_CELL_BY_EXCELS_RULES).items())
def test_a_range_may_take_in_the_formulas_own_cell(calc, out, formula, expected, first):
    """Whichever cell is asked for first. Afterwards the range is seen with its final values."""
    cells = AROUND | {"F1": f"={first}", "D3": as_array(formula), "F9": '=SUMIF(A:A,"d",D:D)'}
    assert calc(cells).not_calculated == []
    assert stored(out, "D3:D4") + stored(out, "F9") == [expected, expected, 0 if expected == "b" else expected]


@pytest.mark.parametrize(
    "formula",
    [
        'VLOOKUP("c",A:D,4,0)',
        'IFERROR(VLOOKUP("d",A:D,4),0)',
        'XLOOKUP("d",A:A,D:D)',
        'XLOOKUP("e",A:A,B:B,D3)',
        "MATCH(6,D1:D9,0)",
        "MATCH(7,D1:D9)",
        "XMATCH(7,D1:D9,0,-1)",
        'SUMIF(A:A,"d",D:D)',
        'SUMIF(D:D,">0")',
        'COUNTIFS(A:A,"c",D:D,5)',
        "COUNTA(D:D)",
        'SUM(IF(A1:A9="d",D1:D9))',
        "SUM(TAKE(D1:D9,3))",
        'SUM(FILTER(D1:D4,A1:A4>"c"))',
        "SWITCH(1,1,D4,0)",
    ],
)
def test_a_true_cycle_is_refused(calc, formula):
    failures = dict(calc(AROUND | {"D3": as_array(formula)}).not_calculated)
    assert list(failures) == ["S!D3", "S!D4"]
    assert all("circular" in reason for reason in failures.values())


def test_a_cell_that_is_not_calculated_spoils_only_what_uses_it(calc, out):
    uses = ['VLOOKUP("{}",A:D,4,0)', 'SUMIF(A:A,"{}",D:D)']
    cells = {f"{column}{row}": "=" + use.format(key) for column, key in ("Fb", "Gc") for row, use in enumerate(uses, 1)}
    assert dict(calc(AROUND | cells | {"D3": "=MY_MACRO()"}).not_calculated).keys() == {"S!D3", "S!D4", "S!G1", "S!G2"}
    assert stored(out, "F1:F2") == [7, 7]


def test_loads_gathered_down_a_tree(calc, out):
    """Row n rests on row n // 2, and each adds 1 to what rests on it."""
    cells = {f"A{n}": n // 2 for n in range(1, 64)} | {f"B{n}": f"=1+SUMIF(A:A,{n},B:B)" for n in range(1, 64)}
    assert calc(cells).not_calculated == []
    assert stored(out, "B1:B4") == [63, 31, 31, 15]


def test_libreoffice_gives_the_expected_values(libreoffice, source):
    cells = TABLES | {f"Q{row}": as_array(formula) for row, formula in enumerate(IN_TABLES, 21)}
    sheets = {f"Own_{n}": AROUND | {"D3": as_array(formula)} for n, formula in enumerate(OWN_CELL)}
    saved = through_libreoffice(make(source, cells, **sheets))
    assert dict(zip(IN_TABLES, stored(saved, f"Q21:Q{20 + len(IN_TABLES)}"), strict=True)) == IN_TABLES
    assert {formula: stored(saved, "D3", sheet)[0] for formula, sheet in zip(OWN_CELL, sheets, strict=True)} == OWN_CELL
