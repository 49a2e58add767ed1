"""A list of members in, their stiffness factors and ETABS modifiers out."""

from corewall.core.stiffness.modifiers import APPLY_ONCE
from corewall.core.units import UnitSystem
from corewall.workbook_templates.contents import Contents
from corewall.workbook_templates.examples.round_values import restated
from corewall.workbook_templates.sheets import support_sheets
from corewall.workbook_templates.sheets.draft import Book
from corewall.workbook_templates.sheets.schedule_sheet import Layout, ScheduleSheet
from corewall.xl_functions.schedules.columns import MODIFIERS, STIFFNESS_FIELDS, STIFFNESS_RESULTS

_INPUTS = {
    "member": 26, "component": 19, "element": 8.5, "code": 17, "axial_ratio": 6.5, "span_ratio": 6.5, "layout": 11,
    "mu": 5, "rho": 6, "fc": 8.5,
}  # fmt: skip
_RESULT_WIDTHS = {
    "Status": 11, "Axial": 8.5, "Flexural": 8.5, "Shear": 8.5, "Moment of inertia": 10, "Clause": 31, "Evidence": 30,
    "Remark": 100,
}  # fmt: skip
# STIFFNESS_SCHEDULE was released without the split, so a new workbook has to ask for it.
_SETTINGS = {"RdRo": None, "gamma_w": None, "split_shear": "yes"}
_EXAMPLE: list[dict[str, object]] = [
    {"member": "Core walls", "component": "wall", "element": "shell"},
    {"member": "Coupling beams, short", "component": "coupling beam", "element": "shell", "span_ratio": 1.7},
    {"member": "Coupling beams, long", "component": "coupling beam", "element": "frame", "span_ratio": 3.4},
    {"member": "Columns, lower storeys", "component": "column", "element": "frame", "axial_ratio": 0.42},
    {"member": "Columns, upper storeys", "component": "column", "element": "frame", "axial_ratio": 0.08},
    {"member": "Outrigger column in tension", "component": "column", "element": "frame", "axial_ratio": -0.05,
    "rho": 0.02, "fc": 42},
    {"member": "Frame beams", "component": "beam", "element": "frame"},
    {"member": "Podium slab", "component": "diaphragm", "element": "shell"},
    {"member": "Raft", "component": "mat", "element": "shell"},
    {"member": "Basement walls", "component": "basement wall", "element": "shell", "code": "TBI-MCE"},
    {"member": "Coupling beams, by NZS", "component": "coupling beam", "element": "frame", "code": "NZS3101-95",
    "span_ratio": 3, "layout": "diagonal", "mu": 3},
]  # fmt: skip
SPLITTING_SHEAR = (
    "NZS and PAULAY have shear deformation inside Ie/Ig, and an analysis program adds its own. With Split shear at yes "
    "on the Settings sheet, Ie/Ig is split into a flexural and a shear modifier: use both, and shear is counted once. "
    "With no, it is counted twice, and the Remark says how much softer that makes the beam."
)
_HOW_TO = (
    "Axial, Flexural and Shear are the code's own values. The columns after them are what to type into ETABS or "
    "SAP2000: three for a frame, or six for a shell with default local axes.",
    "A tabulated shear stiffness of 0.4 Ec Ag is the whole of G A, so its modifier is 1, not 0.4.",
    "Where a table gives no value, the modifier is left at 1 and the remark says so.",
    SPLITTING_SHEAR,
    "STIFFNESS_TABLE shows a code's whole table with its notes, and RC_EXPLAIN the working of STIFFNESS_FACTOR.",
)


def example(units: UnitSystem) -> Contents:
    return Contents([restated(member, STIFFNESS_FIELDS, units) for member in _EXAMPLE], settings={"code": "ACI318-19"})


def build(book: Book, contents: Contents) -> None:
    layout = Layout(
        "Stiffness",
        "Factors from the codes' tables, and modifiers for ETABS and SAP2000.",
        STIFFNESS_FIELDS,
        _INPUTS,
        1,
        STIFFNESS_RESULTS,
        _RESULT_WIDTHS,
        f'STIFFNESS_SCHEDULE({{members}},settings,"{book.units.name}")',
        f"A row with no code takes the one on the Settings sheet. {APPLY_ONCE}",
        dict.fromkeys(("Axial", "Flexural", "Shear", *MODIFIERS), "0.000"),
    )
    ScheduleSheet(book, layout, contents.members, contents.rows)
    settings = contents.settings | {name: contents.settings.get(name, cell) for name, cell in _SETTINGS.items()}
    support_sheets.write_settings(book, STIFFNESS_FIELDS, settings, [])
    support_sheets.write_notes(book, {"How to use it": _HOW_TO}, STIFFNESS_FIELDS)
