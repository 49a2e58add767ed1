"""A schedule: inputs on the left, one call that fills the results on the right, and a summary above."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from xlsxwriter.utility import xl_col_to_name

from corewall.core.checks import Status
from corewall.core.units import MASS, STEEL_CONTENT, VOLUME
from corewall.workbook_templates.contents import Contents
from corewall.workbook_templates.sheets import style
from corewall.workbook_templates.sheets.draft import Book, Page, bar_names, label_of
from corewall.workbook_templates.sheets.row_heights import LINE, USUAL_LINES, WRAPPED_RESULTS, WrappedRows
from corewall.xl_functions.arguments import Argument, BarGroup, BarSize, Text
from corewall.xl_functions.schedules.columns import NEEDS_INPUT, REFUSED, Column

_LEAST_ROWS, _SPARE_ROWS, _ROWS_WATCHED = 40, 15, 5000
_FURTHER_WIDTH, _STATUS_WIDTH = 7.5, 8
_STATUS_COLOURS = {
    Status.OK: style.GOOD,
    Status.FAIL: style.BAD,
    REFUSED: style.BAD,
    Status.NOT_CHECKED: style.OPEN,
    NEEDS_INPUT: style.OPEN,
}
_BAR_COUNTS = (4, 6, 8, 10, 12, 14, 16, 20)


@dataclass(frozen=True)
class Layout:
    """`inputs` and `widths` are by field name, and by result heading. `call` has {members} for the table's range."""

    sheet: str
    subtitle: str  # text, or a formula that starts with =
    fields: Sequence[Argument]
    inputs: Mapping[str, float]
    name_columns: int
    results: Sequence[Column]
    result_widths: Mapping[str, float]
    call: str
    footnote: str
    number_formats: Mapping[str, str] = field(default_factory=dict)
    # A formula for a further message in the banner.
    problem: str = '""'
    # Sets of inputs. One that no member uses starts folded away.
    folding: Sequence[Sequence[str]] = ()
    # For the inputs that are not meant to be typed.
    input_formats: Mapping[str, Any] = field(default_factory=dict)


def needless_inputs(contents: Contents, steel: Sequence[str], forces: Sequence[str]) -> list[Sequence[str]]:
    """The steel if all of it is to be proposed, and typed forces if there is a table of them."""
    designs = all((member.get("mode") or contents.settings.get("mode")) == "design" for member in contents.members)
    return [names for names, needless in ((steel, designs), (forces, contents.forces)) if needless]


def write_input_columns(
    page: Page,
    arguments: Sequence[Argument],
    members: Sequence[Mapping[str, object]],
    heading_row: int,
    last_row: int,
    own_formats: Mapping[str, Any] | None = None,
) -> None:
    units, first_row = page.book.units, heading_row + 1
    rows = [*members, *[dict[str, object]()] * (last_row - heading_row)][: last_row - heading_row]
    columns = [[label_of(argument, units), *(row.get(argument.name) for row in rows)] for argument in arguments]
    # A name such as 1-2 or +3.0 must not be turned into a date or a formula as it is typed.
    text, other = page.style("input", num_format="@", shrink=True), page.style("input")
    usual = {argument.name: text if isinstance(argument, Text | BarGroup) else other for argument in arguments}
    formats = list({**usual, **(own_formats or {})}.values())
    page.put_table(heading_row, columns, page.style("input heading"), formats)
    for column, argument in enumerate(arguments):
        is_group = isinstance(argument, BarGroup) and not isinstance(argument, BarSize)
        groups = [f"{n}-{bar}" for bar in bar_names(units)[2:9] for n in _BAR_COUNTS] if is_group else []
        page.guide((first_row, column, last_row, column), argument, groups)


class ScheduleSheet:
    def __init__(self, book: Book, layout: Layout, members: Sequence[Mapping[str, object]], rows: int | None) -> None:
        self.book, self.layout = book, layout
        by_name = {argument.name: argument for argument in layout.fields}
        # A heading that the layout lacks gets a column, at the far end, if any member has a value for it.
        filled = {name for member in members for name, cell in member.items() if cell is not None}
        inputs = {**layout.inputs, **{n: _FURTHER_WIDTH for n in by_name if n in filled and n not in layout.inputs}}
        self.arguments = [by_name[name] for name in inputs]
        result_widths = [layout.result_widths.get(column.name, 7.5) for column in layout.results]
        unused = {name for names in layout.folding if members and filled.isdisjoint(names) for name in names}
        widths = [0.0 if name in unused else width for name, width in inputs.items()]
        widths[layout.name_columns - 1] += _STATUS_WIDTH
        self.page: Page = book.page(layout.sheet, [*widths, *result_widths], large=True)
        for column, (name, width) in enumerate(inputs.items()):
            if any(name in names for names in layout.folding):
                self.page.sheet.set_column(column, column, width, None, {"level": 1, "hidden": name in unused})
            elif column and not widths[column - 1]:
                self.page.sheet.set_column(column, column, width, None, {"collapsed": True})
        self.status_column = len(self.arguments)
        self.heading_row = 8
        self.first_row = self.heading_row + 1
        self.last_row = self.heading_row + max(rows or _LEAST_ROWS, len(members) + (0 if rows else _SPARE_ROWS))
        write_input_columns(self.page, self.arguments, members, self.heading_row, self.last_row, layout.input_formats)
        self._write_results()
        self._write_summary()
        self._write_totals()
        self._colour()
        self._set_up_the_view()

    def _write_results(self) -> None:
        page, layout, end = self.page, self.layout, self.last_row + 1
        formats = [self._result_format(column) for column in layout.results]
        members = page.area(self.heading_row, 0, self.last_row, self.status_column - 1)
        page.spill(
            self.heading_row,
            self.status_column,
            end - self.heading_row + 1,
            formats,
            layout.call.format(members=members),
        )
        # The call's last row holds its notes, which the summary shows.
        for column in range(page.last_column + 1):
            if column < self.status_column:
                page.put(end, column, None, page.style("end"))
            else:
                page.sheet.write_number(end, column, 0, page.style("end", num_format=";;;"))
        page.put(end, 0, "End of the schedule. To add more members, insert rows above the last row.", page.style("end"))

    def _result_format(self, column: Column) -> Any:
        if column.name in WRAPPED_RESULTS:
            return self.page.style("result", **style.WRAPPED, font_size=9)
        if column.name.endswith(" ratio"):
            return self.page.style("result", num_format='[>1]0.00" FAIL";0.00" OK"')
        number_format = self.layout.number_formats.get(column.name) or style.number_format(column.kind, self.book.units)
        return self.page.style("result", num_format=number_format, bold=column.name in ("Status", "Ratio"))

    def _write_summary(self) -> None:
        page, layout, end = self.page, self.layout, self.last_row + 1
        statuses = page.area(self.first_row, self.status_column, self.last_row, self.status_column)
        names = page.area(self.first_row, layout.name_columns - 1, self.last_row, layout.name_columns - 1)
        # Everything in the input columns from the end line down, less that line's own words.
        below = page.area(end, 0, end + _ROWS_WATCHED, self.status_column - 1)
        stray = f'COUNTA({below})-COUNTIF({page.cell(end, 0)},"End of the schedule*")'
        outside = '"Something is typed on or below the end line, where it is not checked. Move it into the schedule."'
        whole = page.cell(self.heading_row, self.status_column)
        refused = (
            '"The table cannot be read: its row of headings is missing, or the results are blocked by other cells."'
        )
        page.title_block(layout.subtitle, f"IF({stray}>0,{outside},IF(ISERROR({whole}),{refused},{layout.problem}))")
        ok, fail, *others = (
            f'COUNTIF({statuses},"{status}")'
            for status in (Status.OK, Status.FAIL, Status.NOT_CHECKED, NEEDS_INPUT, REFUSED)
        )
        total = f"MAX(COUNTA({names}),{'+'.join([ok, fail, *others])})"
        members = f'{total}&IF({total}=1," member: "," members: ")'
        summary = f'={members}&{ok}&" OK, "&{fail}&" failing, "&({total}-{ok}-{fail})&" unchecked"'
        last = page.column_at(50)
        page.span(5, 0, last, summary, page.style("summary"), formula=True)
        page.sheet.set_row(5, 20)
        page.define("summary", page.cell(5, 0))
        for condition, colours in (
            (f"{fail}>0", style.BAD),
            (f"OR({total}>{ok},LEN($A$5)>0)", style.OPEN),
            (f"{ok}>0", style.GOOD),
        ):
            page.highlight((5, 0, 5, last), condition, colours)
        notes = page.cell(end, self.status_column + 1)
        page.span(
            6,
            0,
            page.column_at(230),
            f'=IFERROR({notes}&"","")',
            page.style("note", font_color="#7A5200"),
            formula=True,
        )
        page.sheet.set_row(6, 25)
        page.sheet.set_row(4, 16)
        page.span(7, 0, page.column_at(230), layout.footnote, page.style("note"))

    def _write_totals(self) -> None:
        """Beside the summary, in a schedule that has quantities."""
        page, labels = self.page, self.book.units.labels
        columns = {result.kind: column for column, result in enumerate(self.layout.results, self.status_column)}
        if MASS not in columns or VOLUME not in columns:
            return
        masses, volumes = (page.area(self.first_row, columns[k], self.last_row, columns[k]) for k in (MASS, VOLUME))
        steel, concrete = f"SUM({masses})", f"SUM({volumes})"
        totals = (
            f'"In the "&COUNT({masses})&" with bars: steel "&ROUND({steel},0)&" {labels[MASS]}, concrete "'
            f'&ROUND({concrete},2)&" {labels[VOLUME]}, "&ROUND({steel}/{concrete},0)&" {labels[STEEL_CONTENT]}"'
        )
        first, last = page.column_at(50) + 1, page.column_at(140)
        page.span(5, first, last, f'=IFERROR({totals},"")', page.style("label", indent=1, bold=True), formula=True)
        page.define("totals", page.cell(5, first))

    def _colour(self) -> None:
        page, rows = self.page, (self.first_row, self.last_row)
        status = f"${xl_col_to_name(self.status_column)}{self.first_row + 1}"
        for word, colours in _STATUS_COLOURS.items():
            page.highlight((rows[0], self.status_column, rows[1], self.status_column), f'{status}="{word}"', colours)
            # The name is frozen in view, so its format shows the status after it.
            named = colours | {
                "num_format": ";".join(f'{cell}": {word}"' for cell in ("General", "-General", "0", "@"))
            }
            name = self.layout.name_columns - 1
            page.highlight((rows[0], name, rows[1], name), f'{status}="{word}"', named)
        for column, result in enumerate(self.layout.results, self.status_column):
            if result.name.lower().endswith("ratio"):
                ratio, area = f"{xl_col_to_name(column)}{self.first_row + 1}", (rows[0], column, rows[1], column)
                page.highlight(area, f"AND(ISNUMBER({ratio}),{ratio}>1)", style.BAD)
                page.highlight(area, f"ISNUMBER({ratio})", style.GOOD)

    def _set_up_the_view(self) -> None:
        sheet = self.page.sheet
        sheet.set_row(self.heading_row, 42)
        for row in range(self.first_row, self.last_row + 1):
            sheet.set_row(row, LINE * USUAL_LINES)
        results = enumerate(self.layout.results, self.status_column)
        widths = {at: self.page.widths[at] for at, column in results if column.name in WRAPPED_RESULTS}
        self.book.wrapped.append(WrappedRows(self.page.name, range(self.first_row, self.last_row + 1), widths))
        sheet.freeze_panes(self.first_row, self.layout.name_columns)
        sheet.repeat_rows(self.heading_row)
        sheet.set_zoom(90)
        sheet.ignore_errors({"number_stored_as_text": f"A1:{xl_col_to_name(self.status_column)}{self.last_row + 1}"})
