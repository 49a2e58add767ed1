"""The stiffness tables by code name. Each row is axial, flexural, shear."""

from dataclasses import replace

from corewall.core.provision import SECONDARY, TEXT, UNCHECKED, Provision
from corewall.core.stiffness.coupling_formulas import NZS_1995, PAULAY_1992, Nzs1995, PaulayPriestley, nzs_coefficients
from corewall.core.stiffness.entries import (
    Atc72Shear,
    ByAxialLoad,
    ByLayout,
    BySpan,
    CsaColumn,
    CsaWall,
    Empty,
    SteelInTension,
)
from corewall.core.stiffness.table import Row, ShearBasis, StiffnessTable

_TITLE = "Effective stiffness"
_EMPTY = Empty()
_OWN_CLAUSE = Empty("the standard treats it in a clause of its own")
_NOT_COVERED = Empty("we have only its flexural stiffness of coupling beams")
_IN_FORMULA = Empty("shear deformation is inside Ie/Ig, so do not reduce the shear area as well")
_TENSION = SteelInTension()
_COLUMN = ByAxialLoad(0.1, 0.3, 0.5, 0.7)
_LINE_ELEMENTS = "For walls modelled as line elements; a fibre model finds its own axial and flexural stiffness."
_ABOVE_GA = "The tabulated shear stiffness is more than the uncracked G A of 0.4 Ec Ag. It is returned as tabulated."
_CRACKED = {"wall": ("wall cracked", '"wall" is read as "wall cracked".')}
_AS_BEAM = {"coupling beam": ("beam", "The table has no row for coupling beams, so the beam row is used.")}

_DIAPHRAGM = "In plane only. It applies where the diaphragm is not modelled as rigid."
_MAT = "It applies where the mat is part of the model."
_APPENDIX_A = {
    "beam": Row(1.0, 0.3, 0.4),
    "prestressed beam": Row(1.0, 1.0, 0.4),
    "column": Row(_TENSION, _COLUMN, 0.4, "P is the compression from gravity loads."),
    "wall": Row(1.0, 0.35, 0.2, _LINE_ELEMENTS),
    "wall out-of-plane": Row(1.0, 0.25, 0.4),
    "diaphragm": Row(0.25, 0.25, 0.25, _DIAPHRAGM),
    "prestressed diaphragm": Row(0.5, 0.5, 0.4, _DIAPHRAGM),
    "coupling beam": Row(1.0, BySpan(0.07, 0.3), 0.4, "With or without diagonal bars."),
    "mat": Row(0.5, 0.5, 0.4, _MAT),
    "mat out-of-plane": Row(_EMPTY, 0.5, _EMPTY, _MAT),
}
_TOGETHER = "Use a row's axial, flexural and shear values together."

_ACI_ELASTIC = StiffnessTable(
    Provision(
        "ACI 318-19", "Table 6.6.3.1.1(a)", "Section properties for elastic analysis at factored load", SECONDARY
    ),
    {
        "column": Row(1.0, 0.70, 1.0),
        "wall uncracked": Row(1.0, 0.70, 1.0),
        "wall cracked": Row(1.0, 0.35, 1.0),
        "beam": Row(1.0, 0.35, 1.0),
        "flat slab": Row(1.0, 0.25, 1.0),
    },
    ShearBasis.AREA,
    (
        "The shear area is bw h.",
        "Under sustained lateral load, divide I of columns and walls by 1 + beta_ds.",
        "An analysis for lateral load may instead take 0.5 Ig for every member (6.6.3.1.2).",
        "At service load I may be 1.4 times these, but no more than Ig (6.6.3.2.2).",
    ),
    _CRACKED,
)

_ANY_WALL = "Any wall may be taken as cracked. The alternative values that a footnote allows are not offered."
_ASCE41_23 = StiffnessTable(
    Provision("ASCE 41-23", "ACI 369.1-22 Table 3.1.2.1", _TITLE, SECONDARY),
    {
        "beam": Row(1.0, 0.3, 0.4, "Ig of a T-beam may be taken as twice that of its web."),
        "prestressed beam": Row(1.0, 1.0, 0.4),
        "column": Row(_TENSION, _COLUMN, 0.4, "P is the compression from gravity loads."),
        "joint": Row(1.0, _OWN_CLAUSE, _OWN_CLAUSE),
        "flat slab": Row(_EMPTY, _OWN_CLAUSE, 0.4),
        "prestressed flat slab": Row(_EMPTY, _OWN_CLAUSE, 0.4),
        "diaphragm": Row(0.25, 0.25, 0.25),
        "prestressed diaphragm": Row(0.5, 0.5, 0.4),
        "wall uncracked": Row(1.0, ByAxialLoad(0.05, 0.5, 0.3, 1.0), 0.3),
        "wall cracked": Row(_TENSION, 0.25, 0.15, _ANY_WALL),
        "coupling beam": Row(1.0, BySpan(0.05, 0.20), 0.2, "With or without diagonal bars."),
    },
    notes=(
        "Moduli and strengths are expected values. Shear is on the web area, or on Ag for slabs and diaphragms.",
        "The edition is inferred from the table's number.",
    ),
    stand_ins=_CRACKED,
)  # fmt: skip


def _earlier_asce41(
    edition: str,
    table: str,
    *,
    beam: float,
    column: ByAxialLoad,
    walls: dict[str, float],
    seen: tuple[str, ...] = (),
) -> StiffnessTable:
    """`seen` names the rows whose flexural value a secondary source confirms."""
    provision = Provision(edition, table, _TITLE, UNCHECKED)
    rows = {
        "beam": Row(_EMPTY, beam, 0.4),
        "prestressed beam": Row(_EMPTY, 1.0, 0.4),
        "column": Row(_TENSION, column, 0.4),
        "joint": Row(_OWN_CLAUSE, _OWN_CLAUSE, _OWN_CLAUSE),
        "flat slab": Row(_OWN_CLAUSE, _OWN_CLAUSE, _OWN_CLAUSE),
    } | {name: Row(_TENSION, flexural, 0.4) for name, flexural in walls.items()}
    title = f"Flexural stiffness of: {', '.join(seen)}"
    confirmed = {(name, "flexural"): replace(provision, title=title, evidence=SECONDARY) for name in seen}
    notes = ("Shear is on the web area.",)
    return StiffnessTable(provision, rows, notes=notes, stand_ins=_CRACKED | _AS_BEAM, cell_provisions=confirmed)


COMPOSITE_BEAM = "composite coupling beam"
COMPOSITE_ROW = Row(
    1.0, BySpan(0.07), 1.0, "These multiply the transformed EA, the transformed EI, and Es times the steel web's area."
)
_TBI_EITHER_LEVEL = {
    "wall out-of-plane": Row(_EMPTY, 0.25, _EMPTY),
    "basement wall out-of-plane": Row(_EMPTY, 0.25, _EMPTY),
    "coupling beam": Row(1.0, BySpan(0.07, 0.3), 0.4, "With or without diagonal bars."),
    COMPOSITE_BEAM: COMPOSITE_ROW,
    "column": Row(1.0, 0.7, 0.4),
}
_TRANSFER = "The row is for transfer diaphragms, in plane only."
_TBI_SERVICE = {
    "wall": Row(1.0, 0.75, 0.4, _LINE_ELEMENTS),
    "basement wall": Row(1.0, 1.0, 0.4),
    **_TBI_EITHER_LEVEL,
    "diaphragm": Row(0.5, 0.5, 0.4, _TRANSFER),
    "prestressed diaphragm": Row(0.8, 0.8, 0.4, _TRANSFER),
    "beam": Row(1.0, 0.5, 0.4),
    "mat": Row(0.8, 0.8, 0.8, _ABOVE_GA),
    "mat out-of-plane": Row(_EMPTY, 0.8, _EMPTY),
}
_TBI_MCE = {
    "wall": Row(1.0, 0.35, 0.2, _LINE_ELEMENTS),
    "basement wall": Row(1.0, 0.8, 0.2),
    **_TBI_EITHER_LEVEL,
    "diaphragm": Row(0.25, 0.25, 0.1, _TRANSFER),
    "prestressed diaphragm": Row(0.5, 0.5, 0.2, _TRANSFER),
    "beam": Row(1.0, 0.3, 0.4),
    "mat": Row(0.5, 0.5, 0.5, _ABOVE_GA),
    "mat out-of-plane": Row(_EMPTY, 0.5, _EMPTY),
}

_CSA = StiffnessTable(
    Provision("CSA A23.3-14", "Table 21.1", _TITLE, UNCHECKED),
    {
        "beam": Row(_EMPTY, 0.4, _EMPTY),
        "flat slab": Row(_EMPTY, 0.2, _EMPTY, "For the slab as a frame element."),
        "column": Row(_EMPTY, CsaColumn(), _EMPTY),
        "coupling beam": Row(_EMPTY, ByLayout(0.25, 0.4), ByLayout(0.45, 0.15)),
        "wall": Row(CsaWall(), CsaWall(), _EMPTY),
    },
    ShearBasis.AREA,
)

_EC8_FLEXURE = Provision("EN 1998-1:2004", "4.3.1(7)", "Half the uncracked flexural stiffness", SECONDARY)
_EC8_SHEAR = replace(_EC8_FLEXURE, title="Half the uncracked shear stiffness", evidence=UNCHECKED)
_EC8_MEMBERS = (
    "beam", "prestressed beam", "column", "wall", "wall out-of-plane", "basement wall", "basement wall out-of-plane",
    "coupling beam", "flat slab", "diaphragm", "prestressed diaphragm", "mat", "mat out-of-plane",
)  # fmt: skip
_EC8 = StiffnessTable(
    _EC8_FLEXURE,
    dict.fromkeys(_EC8_MEMBERS, Row(Empty("the clause covers flexure and shear only"), 0.5, 0.5)),
    ShearBasis.AREA,
    ("The clause gives one value for all members.",),
    cell_provisions={(member, "shear"): _EC8_SHEAR for member in _EC8_MEMBERS},
)


def _coupling_beam_only(
    provision: Provision, flexural: float, shear: Atc72Shear | Empty = _NOT_COVERED
) -> StiffnessTable:
    return StiffnessTable(provision, {"coupling beam": Row(_NOT_COVERED, flexural, shear)})


_LOW_COLUMN_2006 = ByAxialLoad(0.3, 0.5, 0.5, 0.7)
TABLES = {
    "ACI318-08": _coupling_beam_only(Provision("ACI 318-08", "coupling beams", _TITLE, SECONDARY), 0.35),
    "ACI318-19": StiffnessTable(Provision("ACI 318-19", "Table A.8.4", _TITLE, TEXT), _APPENDIX_A, notes=(_TOGETHER,)),
    "ACI318-25": StiffnessTable(
        Provision("ACI 318-25", "Table A.8.4", _TITLE, TEXT),
        _APPENDIX_A,
        notes=(_TOGETHER, "This edition puts the shear area, Ashear, in place of Ag in the shear column."),
    ),
    "ACI318-19-ELASTIC": _ACI_ELASTIC,
    "ASCE41-06": _earlier_asce41(
        "ASCE 41-06", "Table 6-5", beam=0.5, column=_LOW_COLUMN_2006,
        walls={"wall uncracked": 0.8, "wall cracked": 0.5}, seen=("beam",),
    ),
    "ASCE41-06S1": _earlier_asce41(
        "ASCE 41-06 Supplement 1", "Table 6-5", beam=0.3, column=_COLUMN, walls={"wall cracked": 0.5}, seen=("beam",)
    ),
    "ASCE41-13": _earlier_asce41("ASCE 41-13", "Table 10-5", beam=0.3, column=_COLUMN, walls={"wall cracked": 0.5}),
    "ASCE41-17": _earlier_asce41(
        "ASCE 41-17", "Table 10-5", beam=0.3, column=_COLUMN,
        walls={"wall cracked": 0.35}, seen=("column", "wall cracked"),
    ),
    "ASCE41-23": _ASCE41_23,
    "TBI-SLE": StiffnessTable(Provision("PEER TBI 2017", "Table 4-3, service level", _TITLE, TEXT), _TBI_SERVICE),
    "TBI-MCE": StiffnessTable(Provision("PEER TBI 2017", "Table 4-3, MCE level", _TITLE, TEXT), _TBI_MCE),
    "ATC72-SLE": _coupling_beam_only(
        Provision("PEER/ATC-72-1 (2010)", "coupling beams, service level", "Stiffness for linear analysis", TEXT), 0.3
    ),
    "ATC72-YIELD": _coupling_beam_only(
        Provision("PEER/ATC-72-1 (2010)", "coupling beams, at yield", "Secant stiffness with bar slip", UNCHECKED),
        0.15, Atc72Shear(),
    ),
    "NZS3101-95": StiffnessTable(
        NZS_1995, {"coupling beam": Row(_NOT_COVERED, Nzs1995(), _IN_FORMULA)}, ShearBasis.IN_FLEXURE,
        tuple(nzs_coefficients()),
    ),
    "CSA-A23.3-14": _CSA,
    "EC8": _EC8,
    "PAULAY": StiffnessTable(
        PAULAY_1992, {"coupling beam": Row(_NOT_COVERED, PaulayPriestley(), _IN_FORMULA)}, ShearBasis.IN_FLEXURE
    ),
}  # fmt: skip

COMPONENTS = tuple(dict.fromkeys(name for table in TABLES.values() for name in table.rows))
COUPLING_BEAM_CODES = tuple(code for code in TABLES if code != "ACI318-19-ELASTIC")
