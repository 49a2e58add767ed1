"""Makes a schedule's block of results as large as its results, which gain columns from version to version."""

from corewall.core.errors import InputError
from corewall.workbook_templates.revising.editing.insertion import COLUMNS
from corewall.workbook_templates.revising.editing.sheet import SheetEdit
from corewall.workbook_templates.revising.editing.workbook import WorkbookEdit
from corewall.workbook_templates.revising.schedules import Schedule
from corewall.workbook_templates.sheets.style import number_format
from corewall.xl_functions.hosts.headless.grid.addresses import Area

_WIDTH, _WIDTH_OF_WORDS = 9.0, 14.0


def fit_results(edit: WorkbookEdit, schedule: Schedule) -> Area:
    """Returns the block. The user's columns beside it move over; nothing is written over."""
    sheet, results = edit.sheet(schedule.formula.sheet.name), schedule.kind.results
    old, members = sheet.area_now(schedule.formula.stored_area), sheet.area_now(schedule.members.area)
    block = Area.at(old.top, old.left, members.height + 1, len(results))
    if block.spanning(old) == old:
        return block
    if old.bottom < block.bottom and (
        taken := _first_in_use(sheet, Area(old.bottom, old.left, block.bottom, old.right))
    ):
        raise InputError(f"{sheet.name}!{taken.text()} is in the way of the results: move it")
    if old.right < block.right and (taken := _first_in_use(sheet, block._replace(left=old.right))):
        headings = [column.name for column in results[taken.left - block.left :]]
        edit.insert_columns(sheet.name, taken.left, headings)
    edit.stretch_print_area(sheet.name, COLUMNS, old.right, block.right)
    formats = [number_format(column.kind, schedule.units) for column in results]
    for index in range(old.width, block.width):
        column = block.left + index
        if sheet.style(block.top, column) == "0":
            plain = [i for i, c in enumerate(results[: old.width]) if c.name != "Remark" and " ratio" not in c.name]
            alike = ([i for i in plain if formats[i] == wanted] for wanted in (formats[index], formats[0]))
            like, width = max(next(filter(None, alike))), schedule.kind.result_widths.get(results[index].name, _WIDTH)
            if width >= _WIDTH_OF_WORDS:
                like = next((i for i, c in enumerate(results[: old.width]) if c.name == "Remark"), like)
            for row in range(block.top, block.bottom):
                sheet.set_style(row, column, sheet.style(row, block.left + like))
            sheet.set_widths({column: max(width, _WIDTH)})
    formula = sheet.formula(block.top, block.left)
    assert formula is not None
    formula.attrib.update({"t": "array", "ref": block.spanning(old).text()})
    return block


def _first_in_use(sheet: SheetEdit, area: Area) -> Area | None:
    """The leftmost cell that holds anything."""
    cells = ((row, column) for column in range(area.left, area.right) for row in range(area.top, area.bottom))
    return next((Area.at(*at) for at in cells if (cell := sheet.cell(*at)) is not None and len(cell)), None)
