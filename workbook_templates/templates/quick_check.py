"""One coupling beam in, its stiffness by every code out."""

from corewall.core.stiffness.codes import COUPLING_BEAM_CODES
from corewall.workbook_templates.examples.round_values import restate
from corewall.workbook_templates.sheets import charts, style
from corewall.workbook_templates.sheets.draft import Book, Page
from corewall.xl_functions.arguments.common import LAYOUT, LN, H
from corewall.xl_functions.arguments.stiffness import MU, STIFFNESS_CODE

_CURVES = (
    ("NZS3101-95", 1.25), ("NZS3101-95", 3), ("NZS3101-95", 4.5), ("NZS3101-95", 6),
    ("ACI318-19", None), ("ASCE41-23", None), ("CSA-A23.3-14", None), ("PAULAY", None),
)  # fmt: skip
_SPAN_RATIOS = [1 + step / 4 for step in range(17)]


def build(book: Book) -> None:
    page = book.page("Quick check", [17, 13, 14, 15, 40, 40, 35])
    example = [(LN, 1800), (H, 600), (MU, 3), (LAYOUT, "diagonal")]
    cells = page.inputs(5, [(argument, restate(argument, value, book.units)) for argument, value in example], help_to=4)
    page.put(9, 0, "Ie/Ig by NZS", page.style("result", **style.LEFT, bold=True))
    beam = f"{cells['ln']},{cells['h']},{cells['mu']}"
    rest = f'{cells["layout"]},"{book.units.name}"'
    page.sheet.write_formula(
        9, 1, f'=COUPLING_IE({beam},"NZS",{rest})', page.style("result", num_format="0.000", bold=True)
    )
    page.span(9, 2, 4, "One code in one cell: select it to see the formula", page.style("label", indent=1, font_size=9))
    top, height = 12, len(COUPLING_BEAM_CODES) + 1
    advice = "Compare codes by the last figure only: it counts shear deformation once in each"
    page.comparison(top, height, advice, "0.000", f"COUPLING_IE_COMPARE({beam},{rest})")
    page.sheet.set_row(top, 30)
    page.title_block(
        "Effective stiffness by every code.", page.reason_if_refused(9, 1, "COUPLING_IE", f'{beam},"NZS",{rest}')
    )
    _chart(page, _curves(book, cells), top + height + 1)
    page.sheet.fit_to_pages(1, 1)


def _curves(book: Book, cells: dict[str, str]) -> Page:
    page, last = book.page("Curves", [9, *[15] * len(_CURVES)]), len(_CURVES)
    page.put(0, 0, "Curves of the chart", page.style("title"))
    page.sheet.set_row(0, 26)
    page.put(1, 0, "Choose any code and ductility for each curve.", page.style("label"))
    for row, name in ((2, "Code"), (3, "mu"), (4, "ln/h")):
        page.put(row, 0, name, page.style("result heading"))
    for column, (code, mu) in enumerate(_CURVES, 1):
        page.put(2, column, code, page.style("input"))
        page.put(3, column, mu, page.style("input"))
        code_cell, mu_cell = page.cell(2, column), page.cell(3, column)
        page.sheet.write_formula(
            4, column, f'={code_cell}&IF({mu_cell}="",""," mu "&{mu_cell})', page.style("result heading")
        )
    page.sheet.set_row(4, 30)
    page.guide((2, 1, 2, last), STIFFNESS_CODE, COUPLING_BEAM_CODES)
    page.guide((3, 1, 3, last), MU)
    for row, span_ratio in enumerate(_SPAN_RATIOS, 5):
        page.put(row, 0, span_ratio, page.style("input", num_format="0.00"))
    bottom = 4 + len(_SPAN_RATIOS)
    ln, h, layout = (f"'Quick check'!{cells[name]}" for name in ("ln", "h", "layout"))
    spans, ductilities, codes = page.area(5, 0, bottom, 0), page.area(3, 1, 3, last), page.area(2, 1, 2, last)
    call = f"COUPLING_IE_WITH_SHEAR({spans},1,{ductilities},{codes},{layout})"
    page.spill(5, 1, len(_SPAN_RATIOS), [page.style("result", num_format="0.000")] * last, call, headed=False)
    page.put(bottom + 2, 0, "This beam", page.style("result"))
    page.sheet.write_formula(bottom + 2, 1, f"=IFERROR({ln}/{h},NA())", page.style("result", num_format="0.00"))
    page.sheet.write_formula(bottom + 2, 2, "='Quick check'!$B$10", page.style("result", num_format="0.000"))
    return page


def _chart(page: Page, curves: Page, row: int) -> None:
    chart = charts.new_chart(
        page, "Ie/Ig against ln/h, shear deformation included", (1220, 400), type="scatter", subtype="straight"
    )
    bottom = 4 + len(_SPAN_RATIOS)
    for column, colour in enumerate(style.SERIES_COLOURS, 1):
        chart.add_series(
            {
                "name": [curves.name, 4, column],
                "categories": [curves.name, 5, 0, bottom, 0],
                "values": [curves.name, 5, column, bottom, column],
                "line": {"color": colour, "width": 1.75, "dash_type": "solid" if column <= 4 else "dash"},
            }
        )
    chart.add_series(
        {
            "name": "This beam, by NZS",
            "categories": [curves.name, bottom + 2, 1, bottom + 2, 1],
            "values": [curves.name, bottom + 2, 2, bottom + 2, 2],
            "line": {"none": True},
            "marker": {"type": "circle", "size": 9, "fill": {"color": "black"}, "border": {"color": "white"}},
        }
    )
    chart.set_x_axis(charts.axis("ln/h", "0.0", min=1))
    chart.set_y_axis(charts.axis("Ie/Ig", "0.0", min=0))
    page.sheet.insert_chart(row, 0, chart, {"description": "Effective stiffness against span-to-depth ratio"})
