"""Arguments that say which stiffness is wanted."""

from corewall.core.stiffness.codes import COMPONENTS, TABLES
from corewall.core.stiffness.coupling import SPAN_RATIO_LIMITS
from corewall.xl_functions.arguments import Choice, Flag, Number, names
from corewall.xl_functions.arguments import quantities as q
from corewall.xl_functions.arguments.common import ACI_ALIASES, FC

_NZS_2006 = 'NZS 3101:2006 replaced the 1995 formula with one that we have no source for. "NZS" is the 1995 formula'
STIFFNESS_CODE = Choice(
    "code",
    'Such as "ACI318-19", "ACI318-25", "ASCE41-23", "TBI-MCE", "ATC72-SLE", "NZS", "CSA", "EC8" or "PAULAY"',
    names(*TABLES),
    ACI_ALIASES
    | dict.fromkeys(("NZS", "NZS3101", "NZS3101:1995"), "NZS3101-95")
    | dict.fromkeys(("CSA", "CSA A23.3", "A23.3-14"), "CSA-A23.3-14")
    | dict.fromkeys(("Eurocode 8", "EN 1998-1", "EN 1998-1:2004"), "EC8")
    | dict.fromkeys(("Paulay and Priestley", "Paulay & Priestley"), "PAULAY")
    | {"ASCE41-06 Supplement 1": "ASCE41-06S1"},
    dict.fromkeys(("NZS3101-06", "NZS3101:2006", "NZS2006"), _NZS_2006)
    | {
        "ASCE41": 'the editions differ, so name one, such as "ASCE41-17" or "ASCE41-23"',
        "TBI": 'name the level, "TBI-SLE" or "TBI-MCE"',
        "ATC72": 'name the level, "ATC72-SLE" or "ATC72-YIELD"',
        "LATBSDC": "we have no source for its tables",
    },
)
COMPONENT = Choice(
    "component",
    'A row of the table, such as "beam", "column", "wall", "wall out-of-plane", "coupling beam", "diaphragm" or "mat"',
    names(*COMPONENTS),
    {
        "wall in-plane": "wall",
        "shear wall": "wall",
        "cracked wall": "wall cracked",
        "uncracked wall": "wall uncracked",
        "basement wall in-plane": "basement wall",
        "mat in-plane": "mat",
        "spandrel": "coupling beam",
        "slab": "flat slab",
        "flat plate": "flat slab",
        "transfer diaphragm": "diaphragm",
    },
)
ELEMENT = Choice("element", '"frame" or "shell"', names("frame", "shell")).optional("frame")

MU = Number("mu", "Displacement ductility, 1 to 6; only NZS uses it", q.ratio(0.01, 100)).optional()
AXIAL_RATIO = Number(
    "axial_ratio", "P/(Ag f'c), compression positive; needed where the value depends on it", q.AXIAL_RATIO
).optional(keeps_zero=True)
SPAN_RATIO = Number("span_ratio", "ln/h of a coupling beam", q.ratio(*SPAN_RATIO_LIMITS)).optional()
RHO_IN_TENSION = Number("rho", "Ast/Ag, for the axial stiffness of a member in tension", q.STEEL_RATIO).optional()
FC_IN_TENSION = FC.named("fc", "f'c, for the axial stiffness of a member in tension").optional()
RD_RO = Number("RdRo", "Product of the force modification factors Rd and Ro, for CSA", q.ratio(1, 10)).optional()
GAMMA_W = Number("gamma_w", "Wall overstrength: nominal over factored base moment", q.ratio(1, 20)).optional()
SPLIT_SHEAR = Flag(
    "split_shear",
    'NZS and PAULAY: "yes" splits Ie/Ig into a flexural and a shear modifier, so that a model counts shear once',
)
