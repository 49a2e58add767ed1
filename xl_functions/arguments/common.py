"""Arguments that several families share."""

from collections.abc import Mapping
from typing import Any

from corewall.core.office import Office
from corewall.core.units import LENGTH, RATIO, UNIT_SYSTEMS
from corewall.xl_functions.arguments import BarSizes, Choice, Number, names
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

BAR_SIZES = BarSizes("bar_sizes", 'The bars that a design may use, such as "D10, D12, D16, D20, D25, D32"').optional()
SPACING_STEP = Number(
    "spacing_step", "Proposed spacings are multiples of this; by default 25 mm or 1 in", q.Quantity(LENGTH, 5, 102, 25)
).optional()
MOST_STEEL = Number(
    "most_steel", "Greatest steel ratio of a proposal, such as 0.02", q.Quantity(RATIO, 0.002, 0.08, 0.02)
).optional()
TARGET_RATIO = Number(
    "target_ratio", "Greatest demand over strength of a proposal", q.Quantity(RATIO, 0.5, 1, 0.9)
).optional(1.0)
MARKS = Number("marks", "The most marks to group the proposals into; blank for no grouping", q.count(1, 999)).optional()
OFFICE_FIELDS = (BAR_SIZES, SPACING_STEP, MOST_STEEL, TARGET_RATIO, MARKS)


def office_from(values: Mapping[str, Any]) -> Office:
    """From the values that OFFICE_FIELDS read. Any may be absent."""
    marks = values.get("marks")
    return Office(
        values.get("bar_sizes"),
        values.get("spacing_step"),
        values.get("most_steel"),
        values.get("target_ratio") or 1.0,
        None if marks is None else int(marks),
    )
