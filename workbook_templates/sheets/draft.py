"""A workbook under construction, and the page that every template's sheets start from."""

from collections.abc import Mapping, Sequence
from itertools import islice
from pathlib import Path
from typing import Any

import xlsxwriter
from xlsxwriter.utility import quote_sheetname, xl_range_abs, xl_rowcol_to_cell

from corewall.core import VERSION
from corewall.core.bars import bar_series
from corewall.core.units import UnitSystem
from corewall.workbook_templates.sheets import style
from corewall.workbook_templates.sheets.bulk_rows import added_rows
from corewall.workbook_templates.sheets.row_heights import WrappedRows
from corewall.xl_functions.arguments import Argument, BarSize, Choice, Flag, Number
from corewall.xl_functions.arguments.headings import heading_of
from corewall.xl_functions.cells import Cell, Rows
from corewall.xl_functions.hosts.headless.grid.addresses import Area
from corewall.xl_functions.hosts.headless.grid.frames import Frame
from corewall.xl_functions.hosts.headless.recalculation import AddedRows
from corewall.xl_functions.results import heading

# Kept in each workbook's properties, for any migration that a later version may need.
FORMAT_VERSION = 2
PROJECT_FIELDS = {
    "project": "Project",
    "job_number": "Job number",
    "designed_by": "Designed by",
    "checked_by": "Checked by",
}

_NOT_LOADED = (
    "The Corewall add-in is not loaded, so nothing here can be calculated. Install it, or ask for a copy made with "
    "its Values copy button."
)


def label_of(argument: Argument, units: UnitSystem) -> str:
    """A heading that the functions read back as this argument's name."""
    name = heading_of(argument.name)
    return heading(name, argument.kind, units) if isinstance(argument, Number) else name


def text_literal(text: str) -> str:
    return '"' + text.replace('"', '""') + '"'


class Book:
    def __init__(self, path: Path, title: str, units: UnitSystem) -> None:
        options = {
            "strings_to_formulas": False,
            "strings_to_urls": False,
            "default_format_properties": {"font_name": "Calibri", "font_size": 10},
        }
        self.workbook = xlsxwriter.Workbook(path, options)
        self.workbook.set_properties({"title": title, "comments": f"Made by Corewall {VERSION}"})
        self.workbook.set_custom_property("Corewall format", FORMAT_VERSION)
        self.title, self.units, self.style = title, units, style.Styles(self.workbook)
        self.project: dict[str, str] = {}  # what the title block starts with
        # These two are not in the saved draft: give them to `recalculate`.
        self.bulk_rows: list[AddedRows] = []
        self.frames: list[Frame] = []
        self.wrapped: list[WrappedRows] = []  # to be fitted to their results
        self._lists: dict[tuple[str, ...], str] = {}

    def page(self, name: str, widths: Sequence[float], *, landscape: bool = True, large: bool = False) -> "Page":
        return Page(self, name, widths, landscape, large)

    def list_source(self, options: Sequence[str]) -> str:
        """A name for a drop-down's options, which can be longer than a validation can hold itself."""
        return "=" + self._lists.setdefault(tuple(options), f"choices_{len(self._lists) + 1}")

    def close(self) -> None:
        if self._lists:
            sheet = self.workbook.add_worksheet("Lists")
            for column, (options, name) in enumerate(self._lists.items()):
                sheet.write_column(0, column, options)
                self.workbook.define_name(name, f"=Lists!{xl_range_abs(0, column, len(options) - 1, column)}")
            sheet.hide()
        self.workbook.close()


class Page:
    """Rows and columns count from 0."""

    def __init__(self, book: Book, name: str, widths: Sequence[float], landscape: bool, large: bool) -> None:
        self.book, self.style, self.name, self.widths = book, book.style, name, widths
        self.sheet = book.workbook.add_worksheet(name)
        self.last_column = len(widths) - 1
        for column, width in enumerate(widths):
            self.sheet.set_column(column, column, width)
        self.sheet.hide_gridlines(2)
        if landscape:
            self.sheet.set_landscape()
        tabloid, letter, a3, a4 = 3, 1, 8, 9
        self.sheet.set_paper((a3 if large else a4) if book.units.metric else (tabloid if large else letter))
        self.sheet.fit_to_pages(1, 0)
        self.sheet.center_horizontally()
        self.sheet.set_margins(0.4, 0.4, 0.5, 0.6)
        self.sheet.set_footer("&L&8Corewall  |  &F  |  &A&R&8Page &P of &N")

    def cell(self, row: int, column: int) -> str:
        return str(xl_rowcol_to_cell(row, column, row_abs=True, col_abs=True))

    def area(self, first_row: int, first_column: int, last_row: int, last_column: int) -> str:
        return str(xl_range_abs(first_row, first_column, last_row, last_column))

    def define(self, name: str, reference: str) -> None:
        self.book.workbook.define_name(name, f"={quote_sheetname(self.name)}!{reference}")

    def put(self, row: int, column: int, value: object, cell_format: Any = None) -> None:
        """Text is always stored as text, whatever it starts with."""
        if isinstance(value, str) and value:
            self.sheet.write_string(row, column, value, cell_format)
        else:
            self.sheet.write(row, column, None if value == "" else value, cell_format)

    def put_many(self, first_row: int, rows: Rows) -> None:
        """Unformatted rows that end the sheet."""
        if len(rows) > 1:
            self.book.bulk_rows.append(added_rows(self.name, first_row, rows[:-1]))
        for column, value in enumerate(rows[-1] if rows else []):
            self.put(first_row + len(rows) - 1, column, value)

    def put_table(
        self, row: int, columns: Sequence[Sequence[object]], heading_format: Any, formats: Sequence[Any]
    ) -> None:
        """From column A. Each column starts with its heading, and has its own format below that."""
        frame = Frame(self.name, Area.at(row, 0, len(columns[0]), len(columns)))
        for r, c in frame.rim():
            self.put(r, c, columns[c][r - row], heading_format if r == row else formats[c])
        self.book.frames.append(frame._replace(typed=[list(map(_as_saved, cells[2:-1])) for cells in columns[1:-1]]))

    def span(self, row: int, first: int, last: int, text: str, cell_format: Any, *, formula: bool = False) -> None:
        if last > first:
            self.sheet.merge_range(row, first, row, last, "", cell_format)
        if formula:
            self.sheet.write_formula(row, first, text, cell_format)
        else:
            self.put(row, first, text, cell_format)

    def column_at(self, width: float) -> int:
        """The first column that ends at least this far from the left edge."""
        ends = [sum(self.widths[: column + 1]) for column in range(len(self.widths))]
        return next((column for column, end in enumerate(ends) if end >= width), self.last_column)

    def title_block(self, subtitle: str, problem: str = '""') -> None:
        """The first five rows: title, project details and the banner, which shows the formula `problem`."""
        self.put(0, 0, self.book.title, self.style("title"))
        self.sheet.set_row(0, 26)
        ending = f" Units: {self.book.units.name}. Type in the yellow cells."
        if subtitle.startswith("="):
            self.sheet.write_formula(1, 0, f"{subtitle}&{text_literal(ending)}", self.style("label"))
        else:
            self.put(1, 0, subtitle + ending, self.style("label"))
        first, reach = 0, min(sum(self.widths), 130) / len(PROJECT_FIELDS)
        for number, (name, label) in enumerate(PROJECT_FIELDS.items(), 1):
            last = min(max(first, self.column_at(reach * number - 3)), self.last_column - len(PROJECT_FIELDS) + number)
            self.put(2, first, label, self.style("label", font_size=8, valign="bottom"))
            self.span(
                3, first, last, self.book.project.get(name, ""), self.style("input", **style.LEFT, num_format="@")
            )
            self.define(name, self.cell(3, first))
            first = next((at for at in range(last + 1, self.last_column) if self.widths[at]), last + 1)
        self.banner(4, f"IF(ISERROR(RC_VERSION()),{text_literal(_NOT_LOADED)},{problem})")
        self.define("banner", self.cell(4, 0))

    def banner(self, row: int, formula: str) -> None:
        last = self.column_at(170)
        self.span(row, 0, last, "=" + formula, self.style("banner"), formula=True)
        self.sheet.set_row(row, 28)
        self.highlight((row, 0, row, last), f"LEN({self.cell(row, 0)})>0", style.BAD)

    def highlight(self, area: tuple[int, int, int, int], condition: str, colours: Mapping[str, object]) -> None:
        rule = {"type": "formula", "criteria": "=" + condition, "format": self.style.highlight(colours)}
        self.sheet.conditional_format(*area, rule)

    def guide(self, area: tuple[int, int, int, int], argument: Argument, options: Sequence[str] = ()) -> None:
        """Help that shows when a cell is selected, and a drop-down list where there are choices."""
        options = options or _options_of(argument, self.book.units)
        rule: dict[str, Any] = {
            "validate": "any",
            "input_title": argument.name[:32],
            "input_message": argument.help[:255],
        }
        if options:  # other spellings are read too, so the list does not forbid them
            rule |= {"validate": "list", "source": self.book.list_source(options), "show_error": False}
        self.sheet.data_validation(*area, rule)

    def inputs(self, row: int, items: Sequence[tuple[Argument, object]], help_to: int) -> dict[str, str]:
        """A name, a value and its help on each row. Returns each value's cell by name."""
        cells = {}
        for offset, (argument, value) in enumerate(items):
            self.put(row + offset, 0, label_of(argument, self.book.units), self.style("result", **style.LEFT))
            self.put(row + offset, 1, value, self.style("input"))
            self.guide((row + offset, 1, row + offset, 1), argument)
            self.span(row + offset, 2, help_to, argument.help, self.style("label", indent=1, font_size=9))
            cells[argument.name] = self.cell(row + offset, 1)
        return cells

    def spill(
        self, row: int, column: int, height: int, formats: Sequence[Any], formula: str, headed: bool = True
    ) -> None:
        """One call whose result fills `height` rows, each column in its own format."""
        heading_format = self.style("result heading")
        first_format = heading_format if headed else formats[0]
        self.sheet.write_dynamic_array_formula(row, column, row, column, "=" + formula, first_format)
        frame = Frame(self.name, Area.at(row, column, height, len(formats)))
        for r, c in islice(frame.rim(), 1, None):
            self.sheet.write_number(r, c, 0, heading_format if headed and r == row else formats[c - column])
        self.book.frames.append(frame)

    def comparison(self, row: int, height: int, advice: str, number_format: str, formula: str) -> None:
        """A name, three figures of which the last is the one to compare, and three columns of text."""
        self.put(row - 1, 0, advice, self.style("section"))
        number, last = (self.style("result", num_format=number_format, bold=bold) for bold in (False, True))
        text = self.style("result", **style.WRAPPED, font_size=9)
        self.spill(row, 0, height, [self.style("result", **style.LEFT), number, number, last, *[text] * 3], formula)
        self.define("results", self.area(row, 0, row + height - 1, 3))

    def reason_if_refused(self, row: int, column: int, name: str, arguments: str) -> str:
        """A formula for the banner: why the call whose result starts in this cell was refused."""
        return f'IF(ISERROR({self.cell(row, column)}),INDEX(RC_EXPLAIN("{name}",{arguments}),2,2),"")'


def _as_saved(value: object) -> Cell:
    """As `Page.put` would leave it."""
    if value is None or isinstance(value, bool | str):
        return None if value == "" else value
    return float(f"{value:.16G}")


def _options_of(argument: Argument, units: UnitSystem) -> list[str]:
    if isinstance(argument, Choice):
        return list(argument.options)
    if isinstance(argument, Flag):
        return ["yes", "no"]
    if isinstance(argument, BarSize):
        return bar_names(units)
    return []


def bar_names(units: UnitSystem) -> list[str]:
    """Those usual in these units first."""
    order = ("metric", "soft metric", "Canadian", "US") if units.metric else ("US", "metric", "Canadian")
    return [bar.name for series in order for bar in bar_series(series, units.metric).values()]
