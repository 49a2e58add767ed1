"""The wall schedule."""

from collections import Counter

from corewall.workbook_templates.contents import Contents
from corewall.workbook_templates.sheets import support_sheets
from corewall.workbook_templates.sheets.draft import Book
from corewall.workbook_templates.sheets.import_record import write_record
from corewall.workbook_templates.sheets.issue_sheet import write_issue_sheet
from corewall.workbook_templates.sheets.legs_sheet import LEGS_OUT_OF_REACH, write_legs
from corewall.workbook_templates.sheets.schedule_sheet import Layout, ScheduleSheet, needless_inputs
from corewall.xl_functions.arguments.common import ACI_CODE
from corewall.xl_functions.registry import functions
from corewall.xl_functions.schedules import issue_walls
from corewall.xl_functions.schedules.columns import WALL_FIELDS, WALL_RESULTS

_INPUTS = {
    "storey": 8, "pier": 7, "critical": 7, "shape": 9, "lw": 6, "tw": 5.5, "bf": 5.5, "tf": 5.5, "height_above": 7,
    "storeys": 7, "ends_here": 6, "hu": 5.5, "du": 5.5, "du_across": 6.5, "signs": 8, "line": 6,
    "material": 8.5, "fc": 8.5, "mode": 7, "vertical_bar": 7.5, "vertical_spacing": 7.5,
    "horizontal_bar": 9.5, "horizontal_spacing": 9.5, "end_bars": 8, "lbe": 5.5, "hoop": 6, "s": 5.5,
    "legs_across": 6.5, "legs_along": 6, "Pu": 7, "Vu": 6.5, "Mu": 10,
}  # fmt: skip
_FOLDING = (("bf", "tf"), ("ends_here",), ("du_across",), ("signs",), ("line",), ("material",))
_STEEL = (
    "vertical_bar", "vertical_spacing", "horizontal_bar", "horizontal_spacing", "end_bars", "lbe", "hoop", "s",
    "legs_across", "legs_along",
)  # fmt: skip
RESULT_WIDTHS = {
    "Status": 11, "Ratio": 8.5, "Governing check": 17, "Flexure ratio": 8.5, "Combination": 33, "Shear ratio": 8.5,
    "Ve": 7, "Ve/Vu": 6.5, "c": 6.5, "Boundary": 9, "Remark": 80, "Signs": 8, "Vertical bars": 18,
    "Horizontal bars": 18, "Mark": 16, "Zones": 38, "Steel": 8, "Concrete": 9, "Steel per volume": 9,
}  # fmt: skip
_WIDTHS_FOR_LEGS = {"Vertical bars": 28, "Horizontal bars": 28, "Mark": 50, "Zones": 50}  # each names its legs
_SETTINGS = (
    "fc",
    "fy",
    "fyt",
    "cover",
    "bar_sizes",
    "spacing_step",
    "most_steel",
    "target_ratio",
    "lift",
    "marks",
    "hn",
    "Omega_v",
    "waive_floor",
    "method",
    "Omega_o",
    "pier_Omega_o",
)
_HOW_TO = (
    "Give each storey of each wall a row. Rows with one Pier name are one wall. The critical section sets the shear "
    "amplification and the hinge zone. It is the bottom of the storey with the largest seismic moment, unless you put "
    "yes under Critical in another. A storey above it that yields first is a second one.",
    "With Mode design, or with no bars typed, the steel is proposed, by the office's rules on the Settings sheet. "
    "Accepting the design turns it into inputs that you can edit.",
    "Choose a named shape, or choose legs and list the pier's legs on the Legs sheet. x is the pier's local 2, and y "
    'its local 3. With Signs "as given" the forces keep their signs, so the section must lie as it does in the model.',
    "Give du (along x) and du across (along y) to use the displacement method for boundary elements. It suits a "
    "continuous wall with one critical section and hwcs/lw of 2 or more. Without them, the stress method is used.",
    "Forces come from the Forces sheet, unless you type Pu, Vu and Mu. Paste ETABS's Pier Forces table there as it is "
    "exported, with its headings and units row, after clearing the sheet. A typed Pu is positive in compression.",
    "Omega_v comes from the largest Mpr/Mu among the seismic combinations that act in each direction. List the "
    "non-seismic cases on the Settings sheet, so that their shears are not amplified.",
    "End bars go round the last lbe of each leg, at every free end and corner, and the vertical bars fill the rest in "
    "two curtains. For one cage round a whole pier, make lbe its length.",
    "To give one wall its own value of a setting, insert a column among the inputs and head it with the "
    "setting's name.",
    "Columns that no member used are folded away: click the + above them. The Issue sheet restates the schedule for a "
    "drawing. For details in CAD, click Drawings, or run: corewall drawings",
    "For every check of every storey, with its working and drawings, click Report, or run: corewall report",
)


def _further_lines(contents: Contents) -> int:
    """On the sheet for issue, a pier with several legs takes about a line for each."""
    legs = Counter((leg.get("pier"), leg.get("storey")) for leg in contents.legs)
    return sum(
        legs[row.get("pier"), row.get("storey")] or legs[row.get("pier"), None] or 3
        for row in contents.members
        if row.get("shape") != "rectangle"
    )


def build(book: Book, contents: Contents) -> None:
    layout = Layout(
        "Walls",
        support_sheets.edition_and_materials(book, "special structural walls"),
        WALL_FIELDS,
        _INPUTS,
        2,
        WALL_RESULTS,
        RESULT_WIDTHS | (_WIDTHS_FOR_LEGS if any(row.get("shape") != "rectangle" for row in contents.members) else {}),
        f'WALL_SCHEDULE({{members}},force_table,settings,"{book.units.name}",design_code,cases,non_seismic,leg_table,'
        "force_stamp)",
        "Not checked here: slenderness, splices, anchorage, and the length of single hoops.",
        problem=LEGS_OUT_OF_REACH.format(otherwise=support_sheets.FORCES_OUT_OF_REACH),
        folding=[*_FOLDING, *needless_inputs(contents, _STEEL, ("Pu", "Vu", "Mu"))],
    )
    working = ScheduleSheet(book, layout, contents.members, contents.rows)
    call = f'WALL_ISSUE({{members}},{{results}},settings,"{book.units.name}",leg_table,{{rows}})'
    usual_cover = issue_walls.stated_cover(book.units)
    write_issue_sheet(working, issue_walls.COLUMNS, call, issue_walls.KEY, usual_cover, _further_lines(contents))
    write_legs(book, contents.legs)
    function = functions()["WALL_SCHEDULE"]
    others = [
        (ACI_CODE, "design_code", contents.code),
        (function.argument("cases"), "cases", contents.cases),
        (function.argument("non_seismic"), "non_seismic", contents.non_seismic),
    ]
    support_sheets.write_settings(book, WALL_FIELDS, dict.fromkeys(_SETTINGS) | contents.settings, others)
    support_sheets.write_forces(book, "Pier Forces", contents.forces)
    support_sheets.write_notes(book, {"About these members": contents.notes, "How to use it": _HOW_TO}, WALL_FIELDS)
    write_record(book, "pier", contents)
