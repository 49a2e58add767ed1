"""Arguments that several families share."""

from corewall.core.units import UNIT_SYSTEMS
from corewall.xl_functions.arguments import Choice, Number, names
from corewall.xl_functions.arguments import quantities as q

UNITS = Choice(
    "units",
    'Unit system: "SI" (mm, MPa, kN, kN-m), "US" (in, psi, kip, kip-ft) or "MKS" (cm, kgf/cm2, tonf, tonf-m)',
    UNIT_SYSTEMS,
).optional("SI")

ACI_ALIASES = {
    "ACI": "ACI318-19",
    "318-19": "ACI318-19",
    "ACI318M-19": "ACI318-19",
    "ACI318-2019": "ACI318-19",
    "318-25": "ACI318-25",
    "ACI318M-25": "ACI318-25",
    "ACI318-2025": "ACI318-25",
}
# The core gets the edition's year, for Aci(code, units.metric).
ACI_CODE = Choice("code", '"ACI318-19" or "ACI318-25"', {"ACI318-19": 2019, "ACI318-25": 2025}, ACI_ALIASES).optional(
    "ACI318-19"
)

FC = Number("fc", "Specified compressive strength of the concrete, f'c", q.CONCRETE_STRENGTH)
FY = Number("fy", "Specified yield strength of the longitudinal bars", q.STEEL_STRENGTH)
FYT = Number("fyt", "Specified yield strength of the transverse bars", q.STEEL_STRENGTH)
LAMBDA = Number("lam", "Lightweight concrete factor lambda, 0.75 to 1", q.ratio(0.75, 1)).optional(1.0)
VU = Number("Vu", "Factored shear from the analysis; its sign is ignored", q.SHEAR_FORCE)

LN = Number("ln", "Clear span", q.SPAN)
H = Number("h", "Overall depth", q.MEMBER_DEPTH)
BW = Number("bw", "Web width", q.THICKNESS)
LAYOUT = Choice(
    "layout",
    'Reinforcement of a coupling beam: "diagonal" or "conventional"',
    names("diagonal", "conventional"),
    {"diag": "diagonal", "diagonally reinforced": "diagonal", "conv": "conventional", "longitudinal": "conventional"},
).optional("diagonal")
