"""Small workbooks, and what openpyxl, which shares no code with the editor, finds in them."""

from dataclasses import replace
from pathlib import Path

import openpyxl

from corewall.core.units import SI
from corewall.workbook_templates.catalogue import TEMPLATES, write_template
from corewall.workbook_templates.examples.export import NON_SEISMIC, Building
from corewall.xl_functions.etabs.building.model import import_model

FORMAT_1 = Path(__file__).parents[2] / "promises/workbooks/format-1"
STEEL = {
    "Vertical bar": "D20", "Vertical spacing": 175, "Horizontal bar": "D20", "Horizontal spacing": 150,
    "End bars": "10-D25", "lbe": 700, "Hoop": "D12", "s": 100, "Legs across": 5, "Legs along": 2,
}  # fmt: skip


def building(**changes):
    return Building(**{"storeys": 3, "cores": (), "seismic_combinations": 4, "base_shear": 1.5e6} | changes)


def made(template, export, path, units=SI, rows=None, settings=None, change=None):
    """As `corewall new --etabs` makes it. `change` alters what the model gives."""
    contents = TEMPLATES[template].from_model(import_model([export], units))
    settings = settings or {"fc": 35, "fy": 420, "cover": 40}
    contents = replace(change(contents) if change else contents, settings=settings, non_seismic=NON_SEISMIC)
    write_template(template, path, units, contents, rows)
    return path


class Table:
    """A schedule or the legs. Inputs are by heading, and results by "=" and their heading."""

    def __init__(self, book, sheet=0):
        self.book = book
        self.sheet = book.worksheets[sheet] if isinstance(sheet, int) else book[sheet]
        headings = next(row for row in self.sheet.iter_rows(max_row=30) if "Storey" in [cell.value for cell in row])
        self.top, self.columns, mark = headings[0].row, {}, ""
        for cell in headings:
            heading = "Status" if hasattr(cell.value, "ref") else str(cell.value).split(" (")[0]
            mark = "=" if heading == "Status" else mark
            self.columns.setdefault(mark + heading, cell.column)

    @property
    def rows(self):
        name, storey = self.columns.get("Pier") or self.columns["Beam"], self.columns["Storey"]
        cells = self.sheet.iter_rows(min_row=self.top + 1)
        return [(f"{r[name - 1].value} {r[storey - 1].value}", r[0].row) for r in cells if r[name - 1].value]

    def cell(self, member, heading):
        return self.sheet.cell(dict(self.rows)[member], self.columns[heading])

    def get(self, member, *headings):
        return [self.cell(member, heading).value for heading in headings]

    def column(self, heading):
        return [self.sheet.cell(row, self.columns[heading]).value for _, row in self.rows]


def read(path, sheet=0, formulas=False):
    return Table(openpyxl.load_workbook(path, data_only=not formulas), sheet)


def typed(path, cells=None, edit=None, every_row=None):
    """Saves the workbook again with openpyxl, with `cells` by member and heading."""
    table = read(path, formulas=True)
    for member, _ in table.rows:
        for name, value in (every_row or {}).items():
            table.cell(member, name).value = value
    for (member, heading), value in (cells or {}).items():
        table.cell(member, heading).value = value
    if edit:
        edit(table)
    table.book.save(path)
    return path


def said(outcome, about):
    return {change.member: change.detail for change in outcome.of(about)}
