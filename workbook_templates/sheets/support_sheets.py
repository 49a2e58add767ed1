"""The sheets behind a schedule: its settings, its force table, and its notes."""

from collections.abc import Mapping, Sequence

from xlsxwriter.utility import xl_col_to_name

from corewall.core.units import STRESS
from corewall.workbook_templates.sheets import style
from corewall.workbook_templates.sheets.draft import Book, label_of
from corewall.xl_functions.arguments import Argument
from corewall.xl_functions.cells import Rows

_FORCE_COLUMNS = 16
_ALLOWANCE_FOR_BLANK_ROWS = 500
_SPARE_SETTINGS = 3
_SHOWN_SETTINGS = {"fc": "Where blank, f'c", "fy": "fy"}
_FORCE_AREA = f"Forces!$A:${xl_col_to_name(_FORCE_COLUMNS - 1)}"

# For the schedule's banner.
FORCES_OUT_OF_REACH = (
    f"IF(COUNTA({_FORCE_AREA})>COUNTA(force_table),"
    '"Part of the Forces sheet is not read, because it has too many blank rows. Delete them.","")'
)


def edition_and_materials(book: Book, subject: str) -> str:
    """A subtitle, so that a printed schedule says what it rests on."""
    unit = book.units.labels[STRESS]
    strengths = (
        f'IF(setting_{name}="",""," {symbol} = "&setting_{name}&IF(ISNUMBER(setting_{name})," {unit}.","."))'
        for name, symbol in _SHOWN_SETTINGS.items()
    )
    return f'=IF(design_code="","ACI318-19",design_code)&", {subject}."&' + "&".join(strengths)


def write_settings(
    book: Book, fields: Sequence[Argument], values: Mapping[str, object], others: Sequence[tuple[Argument, str, object]]
) -> None:
    """Defines the name `settings`. `others` are further arguments of the call, each with a name for its cell."""
    page = book.page("Settings", [22, 26, 92])
    page.put(0, 0, "Settings", page.style("title"))
    page.sheet.set_row(0, 26)
    page.inputs(2, [(argument, value) for argument, _, value in others], help_to=2)
    for row, (argument, name, value) in enumerate(others, 2):
        page.define(name, page.cell(row, 1))
        page.put(row, 1, value, page.style("input", num_format="@", text_wrap=True))
        page.put(row, 0, argument.name.replace("_", "-").capitalize(), page.style("result", **style.LEFT))
    top = len(others) + 4
    page.put(top - 1, 0, "For every member, unless its own row says otherwise", page.style("section"))
    by_name = {argument.name: argument for argument in fields}
    cells = page.inputs(top, [(by_name[name], value) for name, value in values.items()], help_to=2)
    for name in (*_SHOWN_SETTINGS, "cover"):
        if name in cells:
            page.define(f"setting_{name}", cells[name])
    last = top + len(values) + _SPARE_SETTINGS - 1
    for row in range(top + len(values), last + 1):
        page.put(row, 0, None, page.style("input", **style.LEFT))
        page.put(row, 1, None, page.style("input"))
    page.put(
        top + len(values),
        2,
        "Any other name from the Notes sheet can go here",
        page.style("label", indent=1, font_size=9),
    )
    page.define("settings", page.area(top, 0, last, 1))
    if any(name == "cases" for _, name, _ in others):  # the schedule has a force table
        page.put(last + 2, 0, "Stamp of the Forces sheet", page.style("label"))
        page.sheet.write_formula(last + 2, 1, "=RC_TABLE_STAMP(force_table)", page.style("label", shrink=True))
        page.put(
            last + 2,
            2,
            "Leave it: it keeps the schedule quick after an edit",
            page.style("label", indent=1, font_size=9),
        )
        page.define("force_stamp", page.cell(last + 2, 1))


def write_forces(book: Book, title: str, rows: Rows) -> None:
    """Defines the name `force_table`, which grows with whatever is pasted and survives the deleting of rows."""
    page = book.page("Forces", [12, 12, 26, 14, 10, 12, 10, *[12] * 6], landscape=False)
    sheet = page.sheet
    if not rows:
        sheet.data_validation(
            0,
            0,
            0,
            0,
            {"validate": "any", "input_message": f"Paste ETABS's {title} table here, with its headings and units."},
        )
    headings = [page.style("section"), page.style("input heading"), page.style("label", align="center")]
    for r, (row, cell_format) in enumerate(zip(rows, headings, strict=False)):
        for c, value in enumerate(row):
            page.put(r, c, value, cell_format)
    page.put_many(len(headings), rows[len(headings) :])
    sheet.hide_gridlines(1)
    sheet.freeze_panes(len(headings), 0)
    sheet.repeat_rows(1, 2)
    filled = ",".join(f"COUNTA(Forces!${column}:${column})" for column in "ABCD")
    last_row = f"MIN(MAX({filled})+{_ALLOWANCE_FOR_BLANK_ROWS},1048576)"
    book.workbook.define_name(
        "force_table", f"=INDEX({_FORCE_AREA},1,1):INDEX({_FORCE_AREA},{last_row},{_FORCE_COLUMNS})"
    )


def write_notes(book: Book, sections: Mapping[str, Sequence[str]], fields: Sequence[Argument]) -> None:
    page = book.page("Notes", [24, 120])
    page.put(0, 0, "Notes", page.style("title"))
    page.sheet.set_row(0, 26)
    row = 1
    for title, paragraphs in sections.items():
        if paragraphs:
            page.put(row + 1, 0, title, page.style("section"))
            row += 2
        for paragraph in paragraphs:
            page.span(row, 0, 1, paragraph, page.style("plain", text_wrap=True, valign="top"))
            page.sheet.set_row(row, min(400, 2 + 13.5 * (1 + len(paragraph) // 150)))
            row += 1
    page.put(row + 1, 0, "Names that a column or a setting can have", page.style("section"))
    for offset, argument in enumerate(fields, row + 2):
        page.put(offset, 0, label_of(argument, book.units), page.style("result", **style.LEFT))
        page.put(
            offset,
            1,
            argument.help + ("" if argument.required else " (optional)"),
            page.style("result", **style.WRAPPED),
        )
