"""The sheet that lists the legs of piers whose shape has no name."""

from collections.abc import Mapping, Sequence

from corewall.workbook_templates.sheets.draft import Book
from corewall.workbook_templates.sheets.schedule_sheet import write_input_columns
from corewall.xl_functions.schedules.columns import LEG_FIELDS

_HEADING_ROW, _SPARE_ROWS = 3, 150
ABOUT_LEGS = (
    "For schedule rows whose Shape is legs. Give each leg's centreline and thickness, with x along the pier's local 2 "
    "and y along its local 3. Leave Storey blank for every storey. Blank steel is the schedule row's; headings that "
    "end in 0 and 1 are for the zones at the leg's first and second points."
)

# For the schedule's banner.
LEGS_OUT_OF_REACH = (
    "IF(COUNTA(Legs!$D:$D)>COUNTA(INDEX(leg_table,0,4)),"
    '"Some legs are below the yellow rows of the Legs sheet, and are not read. Insert rows for them.",{otherwise})'
)


def write_legs(book: Book, legs: Sequence[Mapping[str, object]]) -> None:
    """Defines the name `leg_table`."""
    page = book.page("Legs", [11, 11, 11, *[9.5] * (len(LEG_FIELDS) - 3)], large=True)
    page.put(0, 0, "Legs", page.style("title"))
    page.sheet.set_row(0, 26)
    page.span(1, 0, 15, ABOUT_LEGS, page.style("note"))
    page.sheet.set_row(1, 38)
    last_row = _HEADING_ROW + len(legs) + _SPARE_ROWS
    write_input_columns(page, LEG_FIELDS, legs, _HEADING_ROW, last_row)
    page.sheet.set_row(_HEADING_ROW, 42)
    page.sheet.freeze_panes(_HEADING_ROW + 1, 3)
    page.sheet.repeat_rows(_HEADING_ROW)
    page.sheet.print_area(0, 0, _HEADING_ROW + max(len(legs), 1), len(LEG_FIELDS) - 1)
    page.define("leg_table", page.area(_HEADING_ROW, 0, last_row, len(LEG_FIELDS) - 1))
