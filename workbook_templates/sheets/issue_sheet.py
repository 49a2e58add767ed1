"""The sheet beside a schedule that restates it as it would stand on a drawing."""

from collections.abc import Sequence

from xlsxwriter.utility import quote_sheetname, xl_col_to_name

from corewall.core.checks import Status
from corewall.core.units import LENGTH
from corewall.workbook_templates.sheets import style
from corewall.workbook_templates.sheets.draft import PROJECT_FIELDS, text_literal
from corewall.workbook_templates.sheets.schedule_sheet import ScheduleSheet
from corewall.xl_functions.schedules.issue_table import CUT_SHORT, IssueColumn

_HEADING_ROW, _SPARE_LINES = 5, 10
_NO_ROOM = (
    "INCOMPLETE: this sheet has too few lines. Add rows to the working schedule with Corewall, and it gains as many."
)


def write_issue_sheet(
    working: ScheduleSheet, columns: Sequence[IssueColumn], call: str, key: str, usual_cover: float, extra: int = 0
) -> None:
    """`call` has {members}, {results} and {rows}. It gets a line for each row of the schedule, and `extra` more."""
    book, source = working.book, working.page
    page = book.page("Issue", [column.width + 1 for column in columns], large=True)
    last, spare = page.last_column, _SPARE_LINES + extra
    members, results = (
        f"{quote_sheetname(source.name)}!{source.area(working.heading_row, first, working.last_row, end)}"
        for first, end in ((0, working.status_column - 1), (working.status_column, source.last_column))
    )
    height = working.last_row - working.heading_row + 1 + spare
    first_row, last_row = _HEADING_ROW + 1, _HEADING_ROW + height - 1
    formula = call.format(members=members, results=results, rows=f"ROWS({members})+{spare}")
    page.spill(_HEADING_ROW, 0, height, [page.style("plain", shrink=True, align="center")] * len(columns), formula)
    page.sheet.set_row(_HEADING_ROW, 42)

    page.put(0, 0, book.title, page.style("title"))
    page.sheet.set_row(0, 26)
    details = "&".join(f'IF({name}="","","{label}: "&{name}&".   ")' for name, label in PROJECT_FIELDS.items())
    page.span(1, 0, last, f"={details}", page.style("plain", bold=True, shrink=True), formula=True)
    unit = f'IF(ISNUMBER(setting_cover)," {book.units.labels[LENGTH]}.",".")'
    default = text_literal(f"{book.units.show(usual_cover, LENGTH)}.")
    cover = f'" Clear cover "&IF(setting_cover="",{default},setting_cover&{unit})'
    basis = f'{working.layout.subtitle}&{cover}&" These hold unless the table gives another."'
    page.span(2, 0, last, basis, page.style("plain"), formula=True)
    page.span(3, 0, last, key, page.style("note", font_size=10))
    page.sheet.set_row(3, 28)

    statuses = page.area(first_row, last, last_row, last)
    open_ = f'SUMPRODUCT(({statuses}<>"")*({statuses}<>"{Status.OK}"))'
    page.banner(
        4,
        f'IFERROR(IF(banner<>"","NOT FOR CONSTRUCTION. "&banner,IF(COUNTIF({statuses},"{CUT_SHORT}")>0,'
        f'{text_literal(_NO_ROOM)},IF({open_}>0,"NOT FOR CONSTRUCTION. "&summary&".",""))),'
        '"NOT FOR CONSTRUCTION. This schedule cannot be calculated: see the working sheet.")',
    )
    page.sheet.set_row(4, 20)

    # An item's status is on its first line only, which gets a rule above it.
    letter = xl_col_to_name(last)
    own, area = f"${letter}{first_row + 1}", (first_row, 0, last_row, last)
    rule = {"top": 1, "top_color": style.GREY}
    page.highlight(area, f'{own}="{Status.OK}"', rule)
    page.highlight(area, f'{own}<>""', rule | style.BAD | {"bold": True})
    page.sheet.freeze_panes(first_row, 0)
    page.sheet.repeat_rows(4, _HEADING_ROW)
