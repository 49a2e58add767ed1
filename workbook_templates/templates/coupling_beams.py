"""The coupling-beam schedule."""

from corewall.workbook_templates.contents import Contents
from corewall.workbook_templates.sheets import support_sheets
from corewall.workbook_templates.sheets.draft import Book
from corewall.workbook_templates.sheets.import_record import write_record
from corewall.workbook_templates.sheets.issue_sheet import write_issue_sheet
from corewall.workbook_templates.sheets.schedule_sheet import Layout, ScheduleSheet, needless_inputs
from corewall.xl_functions.arguments.common import ACI_CODE
from corewall.xl_functions.registry import functions
from corewall.xl_functions.schedules import issue_beams
from corewall.xl_functions.schedules.columns import BEAM_FIELDS, BEAM_RESULTS

_INPUTS = {
    "storey": 9, "beam": 8, "ln": 6.5, "h": 6.5, "bw": 6.5, "material": 9, "fc": 8.5, "Vu": 6.5, "mode": 7,
    "layout": 11, "bars": 9, "layers": 6.5, "hoop": 6.5, "s": 6, "legs_vertical": 7.5, "legs_horizontal": 9.5,
    "perimeter_bar": 9.5, "mark": 7,
}  # fmt: skip
_STEEL = ("bars", "layers", "hoop", "s", "legs_vertical", "legs_horizontal", "perimeter_bar", "mark")
RESULT_WIDTHS = {
    "Status": 11, "Ratio": 8.5, "Governing check": 17, "Combination": 26, "Layout": 13, "Bars": 9, "Layers": 6.5,
    "Hoop": 6.5, "s": 6, "Legs horizontal": 9.5, "Perimeter bars": 12, "alpha": 6, "Embedment": 11.5,
    "Probable shear": 8.5, "Remark": 80, "Steel": 8.5, "Concrete": 9, "Steel per volume": 9,
}  # fmt: skip
_SETTINGS = (
    "fc", "fy", "fyt", "cover", "series", "confinement", "perimeter_spacing", "largest_bar", "most_embedment",
    "cb_Ktr", "wu", "Ktr", "bar_sizes", "spacing_step", "most_steel", "target_ratio", "marks", "redistribute",
)  # fmt: skip
_HOW_TO = (
    'With Mode "design", Corewall proposes a cage. With "check", it checks the cage that you type in the same '
    "row. Both "
    "go through the same checks.",
    "Vu is the largest shear for that storey and name on the Forces sheet, unless you type one. Paste ETABS's Spandrel "
    "Forces table there as it is exported, with its headings and units row, after clearing the sheet.",
    "For diagonals, Bars and Layers describe one group. For a conventional beam they describe each of the top and the "
    "bottom. Hoops run the whole span. Its Perimeter bars are the skin steel on each side, needed where h is above "
    "36 in. (900 mm).",
    "The gravity load in a conventional beam's Ve comes from the difference between the shears at its two ends. List "
    "the non-seismic cases on the Settings sheet to leave theirs out.",
    "Beams of one size and cage share a Mark. Set Marks on the Settings sheet to have fewer: each beam is then checked "
    "with its mark's cage. Steel includes embedment, hooks, crossties and side bars, and no laps or waste.",
    "To give one beam its own value of a setting, insert a column among the inputs and head it with the "
    "setting's name.",
    "Columns that no member used are folded away: click the + above them. The Issue sheet restates the schedule for a "
    "drawing. For details in CAD, click Drawings, or run: corewall drawings",
    "For every check of every beam, with its working and drawings, click Report, or run: corewall report",
)


def build(book: Book, contents: Contents) -> None:
    layout = Layout(
        "Beams",
        support_sheets.edition_and_materials(book, "coupling beams"),
        BEAM_FIELDS,
        _INPUTS,
        2,
        BEAM_RESULTS,
        RESULT_WIDTHS,
        f'COUPLING_SCHEDULE({{members}},force_table,settings,"{book.units.name}",design_code,cases,non_seismic,'
        "force_stamp)",
        "Not checked here: small axial forces, splices, penetrations, cover, and clashes with the walls' steel. "
        "phi Vn is checked against Ve, which in a conventional beam is the shear at Mpr with the gravity load.",
        dict.fromkeys(("Layers", "Legs vertical", "Legs horizontal"), "0") | {"s": "General"},
        support_sheets.FORCES_OUT_OF_REACH,
        [("material",), *needless_inputs(contents, _STEEL, ("Vu",))],
    )
    working = ScheduleSheet(book, layout, contents.members, contents.rows)
    call = f'COUPLING_ISSUE({{members}},{{results}},settings,"{book.units.name}",{{rows}})'
    write_issue_sheet(working, issue_beams.COLUMNS, call, issue_beams.KEY, issue_beams.stated_cover(book.units))
    function = functions()["COUPLING_SCHEDULE"]
    others = [
        (ACI_CODE, "design_code", contents.code),
        (function.argument("cases"), "cases", contents.cases),
        (function.argument("non_seismic"), "non_seismic", contents.non_seismic),
    ]
    support_sheets.write_settings(book, BEAM_FIELDS, dict.fromkeys(_SETTINGS) | contents.settings, others)
    support_sheets.write_forces(book, "Spandrel Forces", contents.forces)
    support_sheets.write_notes(book, {"About these members": contents.notes, "How to use it": _HOW_TO}, BEAM_FIELDS)
    write_record(book, "beam", contents)
