"""Every cell of every stiffness table. The values were transcribed from the provisions, apart from the code's copy."""

import pytest

from corewall.xl_functions import RC_EXPLAIN, STIFFNESS_FACTOR, STIFFNESS_TABLE, InputError

NONE = None  # the table gives no value
RULE = "rule"  # the value depends on the member: see test_stiffness_rules

ACI_APPENDIX_A = {
    "beam": (1.0, 0.3, 0.4),
    "prestressed beam": (1.0, 1.0, 0.4),
    "column": (1.0, RULE, 0.4),
    "wall": (1.0, 0.35, 0.2),
    "wall out-of-plane": (1.0, 0.25, 0.4),
    "diaphragm": (0.25, 0.25, 0.25),
    "prestressed diaphragm": (0.5, 0.5, 0.4),
    "coupling beam": (1.0, RULE, 0.4),
    "mat": (0.5, 0.5, 0.4),
    "mat out-of-plane": (NONE, 0.5, NONE),
}
TBI_BOTH_LEVELS = {
    "wall out-of-plane": (NONE, 0.25, NONE),
    "basement wall out-of-plane": (NONE, 0.25, NONE),
    "coupling beam": (1.0, RULE, 0.4),
    "composite coupling beam": (1.0, RULE, 1.0),
    "column": (1.0, 0.7, 0.4),
}


def earlier_asce41(beam, cracked_wall):
    return {
        "beam": (NONE, beam, 0.4),
        "prestressed beam": (NONE, 1.0, 0.4),
        "column": (1.0, RULE, 0.4),
        "joint": (NONE, NONE, NONE),
        "flat slab": (NONE, NONE, NONE),
        "wall cracked": (1.0, cracked_wall, 0.4),
    }


# component: axial, flexural, shear
TABLES = {
    "ACI318-08": {"coupling beam": (NONE, 0.35, NONE)},
    "ACI318-19": ACI_APPENDIX_A,
    "ACI318-25": ACI_APPENDIX_A,
    "ACI318-19-ELASTIC": {
        "column": (1.0, 0.70, 1.0),
        "wall uncracked": (1.0, 0.70, 1.0),
        "wall cracked": (1.0, 0.35, 1.0),
        "beam": (1.0, 0.35, 1.0),
        "flat slab": (1.0, 0.25, 1.0),
    },
    "ASCE41-06": earlier_asce41(0.5, 0.5) | {"wall uncracked": (1.0, 0.8, 0.4)},
    "ASCE41-06S1": earlier_asce41(0.3, 0.5),
    "ASCE41-13": earlier_asce41(0.3, 0.5),
    "ASCE41-17": earlier_asce41(0.3, 0.35),
    "ASCE41-23": {
        "beam": (1.0, 0.3, 0.4),
        "prestressed beam": (1.0, 1.0, 0.4),
        "column": (1.0, RULE, 0.4),
        "joint": (1.0, NONE, NONE),
        "flat slab": (NONE, NONE, 0.4),
        "prestressed flat slab": (NONE, NONE, 0.4),
        "diaphragm": (0.25, 0.25, 0.25),
        "prestressed diaphragm": (0.5, 0.5, 0.4),
        "wall uncracked": (1.0, RULE, 0.3),
        "wall cracked": (1.0, 0.25, 0.15),
        "coupling beam": (1.0, RULE, 0.2),
    },
    "TBI-SLE": TBI_BOTH_LEVELS
    | {
        "wall": (1.0, 0.75, 0.4),
        "basement wall": (1.0, 1.0, 0.4),
        "diaphragm": (0.5, 0.5, 0.4),
        "prestressed diaphragm": (0.8, 0.8, 0.4),
        "beam": (1.0, 0.5, 0.4),
        "mat": (0.8, 0.8, 0.8),
        "mat out-of-plane": (NONE, 0.8, NONE),
    },
    "TBI-MCE": TBI_BOTH_LEVELS
    | {
        "wall": (1.0, 0.35, 0.2),
        "basement wall": (1.0, 0.8, 0.2),
        "diaphragm": (0.25, 0.25, 0.1),
        "prestressed diaphragm": (0.5, 0.5, 0.2),
        "beam": (1.0, 0.3, 0.4),
        "mat": (0.5, 0.5, 0.5),
        "mat out-of-plane": (NONE, 0.5, NONE),
    },
    "ATC72-SLE": {"coupling beam": (NONE, 0.3, NONE)},
    "ATC72-YIELD": {"coupling beam": (NONE, 0.15, RULE)},
    "NZS3101-95": {"coupling beam": (NONE, RULE, NONE)},
    "PAULAY": {"coupling beam": (NONE, RULE, NONE)},
    "CSA-A23.3-14": {
        "beam": (NONE, 0.4, NONE),
        "flat slab": (NONE, 0.2, NONE),
        "column": (NONE, RULE, NONE),
        "coupling beam": (NONE, 0.25, 0.45),  # diagonal, which is the default
        "wall": (RULE, RULE, NONE),
    },
    "EC8": dict.fromkeys(
        [*ACI_APPENDIX_A, "basement wall", "basement wall out-of-plane", "flat slab"], (NONE, 0.5, 0.5)
    ),
}


def cells(code):
    for component, row in TABLES[code].items():
        for column, (action, value) in enumerate(zip(("axial", "flexural", "shear"), row, strict=True), 1):
            yield component, action, column, value


@pytest.mark.parametrize("code", TABLES)
def test_every_cell(code):
    for component, action, _, value in cells(code):
        if value in (NONE, RULE):
            with pytest.raises(InputError, match="gives no" if value is NONE else "is needed"):
                STIFFNESS_FACTOR(component, action, code)
        else:
            assert STIFFNESS_FACTOR(component, action, code) == value, (component, action)


@pytest.mark.parametrize("code", TABLES)
def test_the_whole_table_has_the_same_cells_and_no_other_rows(code):
    printed = {row[0]: row for row in STIFFNESS_TABLE(code)[1:] if row[0] != "Note"}
    assert printed.keys() == TABLES[code].keys()
    for component, _, column, value in cells(code):
        cell = printed[component][column]
        if isinstance(cell, str):
            assert cell.startswith("not given") == (value is NONE), (component, column)
            assert value in (NONE, RULE) or cell.startswith(str(value))
        else:
            assert cell == value


@pytest.mark.parametrize(
    ("code", "component", "column", "text"),
    [
        ("ACI", "column", 2, "0.3 at P/(Ag f'c) <= 0.1, 0.7 at >= 0.5, linear between"),
        ("ACI", "column", 1, "1.0; Es Ast in tension"),
        ("ACI", "coupling beam", 2, "min(0.07 ln/h, 0.3)"),
        ("ACI", "mat out-of-plane", 1, "not given"),
        ("TBI-MCE", "composite coupling beam", 2, "0.07 ln/h"),
        ("ASCE41-23", "joint", 2, "not given: the standard treats it in a clause of its own"),
        ("CSA", "coupling beam", 3, "0.45 diagonal, 0.15 conventional"),
    ],
)
def test_rules_are_printed_in_words(code, component, column, text):
    assert next(row for row in STIFFNESS_TABLE(code) if row[0] == component)[column] == text


@pytest.mark.parametrize(
    ("code", "component", "words"),
    [
        ("ACI", "wall", "line elements"),
        ("ACI", "diaphragm", "not modelled as rigid"),
        ("ACI", "mat", "part of the model"),
        ("TBI-SLE", "wall", "line elements"),
        ("TBI-SLE", "mat", "more than the uncracked G A"),
        ("TBI-MCE", "mat", "more than the uncracked G A"),
        ("ASCE41-23", "beam", "twice that of its web"),
        ("ASCE41-23", "wall", "read as"),
        ("ASCE41-13", "coupling beam", "the beam row is used"),
    ],
)
def test_footnotes_reach_the_table_and_the_working(code, component, words):
    assert words in str(STIFFNESS_TABLE(code))
    assert words in str(RC_EXPLAIN("STIFFNESS_FACTOR", component, "shear", code))


def test_the_working_says_what_a_shear_value_multiplies():
    assert "x Ec Ag" in str(RC_EXPLAIN("STIFFNESS_FACTOR", "wall", "shear", "ACI"))
    assert "x the uncracked G Ag" in str(RC_EXPLAIN("STIFFNESS_FACTOR", "wall", "shear", "EC8"))


@pytest.mark.parametrize("code", [code for code, rows in TABLES.items() if "wall cracked" in rows])
def test_a_plain_wall_is_cracked(code):
    assert STIFFNESS_FACTOR("wall", "flexural", code) == TABLES[code]["wall cracked"][1]


@pytest.mark.parametrize(
    ("code", "component"),
    [
        ("ACI318-19-ELASTIC", "coupling beam"),
        ("ASCE41-13", "wall uncracked"),
        ("ACI", "basement wall"),
        ("NZS", "wall"),
    ],
)
def test_a_missing_row_is_refused(code, component):
    with pytest.raises(InputError, match=f'has no row for "{component}"'):
        STIFFNESS_FACTOR(component, "flexural", code)


TEXT, SECONDARY, UNCHECKED = "checked against the text", "checked against a secondary", "unchecked"
FLEXURAL_EVIDENCE = {
    TEXT: [("ACI", "beam"), ("ACI318-25", "beam"), ("TBI-SLE", "beam"), ("TBI-MCE", "beam"), ("ATC72-SLE", "spandrel")],
    SECONDARY: [
        ("ACI318-08", "spandrel"), ("ACI318-19-ELASTIC", "beam"), ("ASCE41-06", "spandrel"), ("ASCE41-06S1", "beam"),
        ("ASCE41-17", "wall"), ("ASCE41-17", "column"), ("ASCE41-23", "wall"), ("EC8", "wall"), ("NZS", "spandrel"),
    ],
    UNCHECKED: [
        ("ASCE41-06", "wall"), ("ASCE41-06S1", "column"), ("ASCE41-13", "beam"), ("ASCE41-17", "beam"),
        ("ATC72-YIELD", "spandrel"), ("CSA", "beam"), ("PAULAY", "spandrel"),
    ],
}  # fmt: skip


def evidence(code, component, action, symbol):
    working = RC_EXPLAIN("STIFFNESS_FACTOR", component, action, code, 0.2, 3, "diagonal", 3)
    return next(row[-1] for row in working if row[0].startswith(symbol))


@pytest.mark.parametrize("tag", FLEXURAL_EVIDENCE)
def test_evidence_of_flexural_cells(tag):
    for code, component in FLEXURAL_EVIDENCE[tag]:
        assert evidence(code, component, "flexural", "Ie/Ig").startswith(tag), (code, component)


@pytest.mark.parametrize("code", ["EC8", "ASCE41-17"])
def test_a_confirmed_flexural_cell_does_not_vouch_for_the_shear_beside_it(code):
    assert evidence(code, "wall", "shear", "shear factor").startswith(UNCHECKED)
