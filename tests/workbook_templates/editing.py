"""Edits a template's cells as a user would, with openpyxl, which shares no code with the writer."""

import openpyxl

from corewall.xl_functions.hosts.headless.recalculation import recalculate


def edited(source, target, edit):
    book = openpyxl.load_workbook(source)
    edit(book)
    book.save(target)
    return recalculate(target)


def cell_under(sheet, heading, row):
    return sheet.cell(row, next(cell.column for cell in sheet[9] if str(cell.value).split(" (")[0] == heading))
