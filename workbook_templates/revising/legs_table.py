"""A wall schedule's table of legs, which is made if the workbook has none."""

from corewall.core.errors import InputError
from corewall.workbook_templates.revising.revision import Revision
from corewall.workbook_templates.revising.schedules import Schedule
from corewall.workbook_templates.revising.tables import InputTable
from corewall.workbook_templates.sheets import legs_sheet
from corewall.workbook_templates.sheets.draft import label_of
from corewall.xl_functions.cells import Rows
from corewall.xl_functions.hosts.headless.evaluator.syntax import Call, parse, split_qualifier
from corewall.xl_functions.hosts.headless.evaluator.values import Ref
from corewall.xl_functions.hosts.headless.grid.addresses import Area, full_address, read_area
from corewall.xl_functions.hosts.headless.grid.sheets import Sheet
from corewall.xl_functions.registry import functions
from corewall.xl_functions.schedules.columns import LEG_FIELDS
from corewall.xl_functions.support.workbook_files import MAX_ROWS

_HEADING_ROW, _ROWS, _WIDTH = 3, 150, 10.5


def has_legs(schedule: Schedule) -> bool:
    return "legs" in schedule.ranges


def legs_table(revision: Revision, schedule: Schedule) -> InputTable:
    ref = schedule.ranges.get("legs")
    key = (ref.sheet.name, ref.area) if ref else schedule
    if key not in revision.legs_tables:
        if ref and ref.area.bottom == MAX_ROWS:
            raise InputError(f"the legs of {schedule.title} are whole columns: give them as a range, such as A4:Z200")
        ref, cells = (ref, schedule.cells["legs"]) if ref else _add_sheet(revision, schedule)
        revision.legs_tables[key] = InputTable(revision.edit, ref, cells, LEG_FIELDS, "pier", schedule.units)
    return revision.legs_tables[key]


def _add_sheet(revision: Revision, schedule: Schedule) -> tuple[Ref, Rows]:
    edit, members = revision.edit, revision.tables[schedule]
    sheet = edit.add_sheet("Legs", frozen_rows=_HEADING_ROW + 1, merges=True)
    area = Area.at(_HEADING_ROW, 0, _ROWS + 1, len(LEG_FIELDS))
    sheet.set_widths(dict.fromkeys(range(area.width), _WIDTH))
    sheet.put(0, 0, "Legs", edit.restyled("0", bold=True))
    sheet.put(1, 0, legs_sheet.ABOUT_LEGS, edit.restyled("0", vertical="top", wrapText="1"))
    sheet.merge(Area.at(1, 0, 1, 16))
    for row in (1, _HEADING_ROW):
        sheet.row(row).attrib.update({"ht": "42", "customHeight": "1"})
    cells: Rows = [[None] * area.width for _ in range(area.height)]
    cells[0] = [label_of(field, schedule.units) for field in LEG_FIELDS]
    for column, field in enumerate(LEG_FIELDS):
        heading_style, style = members.styles_like(field)
        sheet.put(area.top, column, cells[0][column], heading_style)
        for row in range(area.top + 1, area.bottom):
            sheet.set_style(row, column, style)
    name = edit.define("leg_table", sheet.name, area)
    _pass_to_the_schedule(revision, schedule, name)
    _warn_of_legs_out_of_reach(revision, sheet.name, name)
    return Ref(Sheet(sheet.name), area), cells


def _pass_to_the_schedule(revision: Revision, schedule: Schedule, name: str) -> None:
    sheet = revision.tables[schedule].sheet
    formula, call = sheet.formula(*sheet.area_now(schedule.formula.stored_area)[:2]), parse(schedule.formula.text)
    assert formula is not None and isinstance(call, Call)
    position = [argument.name for argument in functions()[call.name].arguments].index("legs")
    text = (formula.text or "").rstrip()
    if len(call.arguments) > position or not text.endswith(")"):
        raise InputError(f"{schedule.title} has no range for its legs: give it one, or leave that argument out")
    formula.text = f"{text[:-1]}{',' * (position + 1 - len(call.arguments))}{name})"


def _warn_of_legs_out_of_reach(revision: Revision, sheet_name: str, name: str) -> None:
    banner = revision.book.find_name("banner", None)
    qualifier, address, _ = split_qualifier(banner.text if banner else "")
    if (area := read_area(address)) and (home := revision.book.sheets.get(qualifier.lower())):
        sheet = revision.edit.sheet(home.name)
        if (formula := sheet.formula(*sheet.area_now(area)[:2])) is not None:
            prefix = full_address(sheet_name, Area.at(0, 0)).removesuffix("A1")
            warning = legs_sheet.LEGS_OUT_OF_REACH.replace("Legs!", prefix).replace("leg_table", name)
            formula.text = warning.format(otherwise=formula.text)
