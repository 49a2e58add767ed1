"""One wall's backbones and acceptance limits by ASCE 41-17, for building a nonlinear model."""

from corewall.core.units import FORCE, MOMENT, RIGIDITY, SI, Kind
from corewall.workbook_templates.examples.round_values import restate
from corewall.workbook_templates.sheets import charts, style
from corewall.workbook_templates.sheets.draft import Book, Page
from corewall.xl_functions.registry import functions

_FLEXURE, _SHEAR = "WALL_ASCE41_BACKBONE", "WALL_ASCE41_SHEAR_BACKBONE"
_EXAMPLE = {
    "lw": 6000, "tw": 400, "fce": 49, "P": 15_000, "V": 6000, "confined": "yes", "My": 70_000, "storey_height": 3500,
    "Vn": 9000, "code": "ASCE41-17",
}  # fmt: skip
_EI = 8e7  # kN-m2
_CORNERS, _LIMITS = 5, 3


def build(book: Book) -> None:
    page = book.page("Backbone", [22, 18, 16, 26, 36, 14], landscape=False)
    arguments = {a.name: a for name in (_FLEXURE, _SHEAR) for a in functions()[name].arguments if a.name != "units"}
    values = {name: restate(argument, _EXAMPLE.get(name), book.units) for name, argument in arguments.items()}
    values["EI"] = float(f"{_EI * SI.size(RIGIDITY) / book.units.size(RIGIDITY):.2g}")
    cells = page.inputs(5, [(arguments[name], value) for name, value in values.items()], help_to=5)
    cells["units"] = f'"{book.units.name}"'
    top, reasons = 7 + len(values), []
    chart_row = top + 2 * (_CORNERS + _LIMITS + 3) - 1
    for number, (name, kind, title, x_name) in enumerate(
        (
            (_FLEXURE, MOMENT, "Governed by flexure", "Total hinge rotation (rad)"),
            (_SHEAR, FORCE, "Governed by shear", "Total drift ratio"),
        )
    ):
        row = top + number * (_CORNERS + _LIMITS + 3)
        given = ",".join(cells[argument.name] for argument in functions()[name].arguments)
        page.put(row - 1, 0, title, page.style("section"))
        numbers = [page.style("result", num_format=f) for f in ("0.00000", style.number_format(kind, book.units))]
        text = page.style("result", **style.LEFT)
        page.spill(row, 0, _CORNERS + _LIMITS + 1, [text, *numbers, text, text], f"{name}({given})")
        reasons.append(page.reason_if_refused(row, 0, name, given))
        _chart(page, title, x_name, kind, row, (chart_row, 480 * number))
    page.define("results", page.area(top, 0, top + _CORNERS + _LIMITS, 2))
    page.title_block(
        "ASCE 41-17. Which action governs is yours to decide.", f'IF({reasons[0]}="",{reasons[1]},{reasons[0]})'
    )
    page.sheet.fit_to_pages(1, 1)


def _chart(page: Page, title: str, x_name: str, kind: Kind, row: int, place: tuple[int, int]) -> None:
    chart = charts.new_chart(page, title, (470, 360), type="scatter", subtype="straight")

    def points(first: int, last: int) -> dict[str, object]:
        return {"categories": [page.name, first, 1, last, 1], "values": [page.name, first, 2, last, 2]}

    chart.add_series({"name": "Backbone", **points(row + 1, row + _CORNERS), "line": {"color": style.NAVY, "width": 2}})
    for at, colour in enumerate(("#2E8B57", "#E08E2B", "#C0392B"), row + _CORNERS + 1):
        marker = {"type": "circle", "size": 8, "fill": {"color": colour}, "border": {"color": colour}}
        chart.add_series({"name": [page.name, at, 0], **points(at, at), "line": {"none": True}, "marker": marker})
    y_name = f"{'Moment' if kind is MOMENT else 'Shear'} ({page.book.units.labels[kind]})"
    chart.set_x_axis(charts.axis(x_name, "0.000", min=0))
    chart.set_y_axis(charts.axis(y_name, "#,##0", min=0))
    chart.set_legend({"position": "bottom", "font": {"size": 9}})
    page.sheet.insert_chart(place[0], 0, chart, {"x_offset": place[1], "description": f"Backbone: {title.lower()}"})
