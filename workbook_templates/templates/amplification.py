"""One wall's shear amplification by every method."""

from corewall.workbook_templates.examples.round_values import restate
from corewall.workbook_templates.sheets import charts
from corewall.workbook_templates.sheets.draft import Book
from corewall.xl_functions.registry import functions

_EXAMPLE = {
    "storeys": 15, "hwcs": 48_000, "lw": 7500, "Mpr_Mu": 1.55, "hn": 48_000, "T": 1.3, "gamma_w": 1.45, "Rd": 3.5,
    "Ro": 1.6, "S_ratio_CSA": 4, "q": 4, "M_ratio": 1.2, "S_ratio_EC8": 2.2, "ductility": "DCH",
}  # fmt: skip
_METHODS = 8


def build(book: Book) -> None:
    function = functions()["WALL_AMPLIFICATION_COMPARE"]
    page = book.page("Amplification", [15, 11, 13, 11, 32, 40, 33], landscape=False)
    inputs = [(a, restate(a, _EXAMPLE.get(a.name), book.units)) for a in function.arguments if a.name != "units"]
    cells = page.inputs(5, inputs, help_to=5) | {"units": f'"{book.units.name}"'}
    arguments = ",".join(cells[argument.name] for argument in function.arguments)
    top = 7 + len(inputs)
    advice = "Compare methods by the total only: some factors include overstrength, and some do not"
    page.comparison(top, _METHODS + 1, advice, "0.00", f"{function.name}({arguments})")
    for row in range(top + 1, top + _METHODS + 1):
        page.sheet.set_row(row, 26)
    page.title_block(
        "Design shear over analysis shear, by every method.", page.reason_if_refused(top, 0, function.name, arguments)
    )
    value_axis = charts.axis("Design shear / analysis shear", "0.00", min=0)
    chart = charts.column_chart(page, "Total amplification", (1110, 400), (top + 1, top + _METHODS), 3, value_axis)
    page.sheet.insert_chart(top + _METHODS + 2, 0, chart, {"description": "Total shear amplification by each method"})
    page.sheet.fit_to_pages(1, 1)
