"""Two coupled walls, storey by storey, and what each code's beam stiffness does to them."""

from corewall.core.stiffness.codes import COUPLING_BEAM_CODES
from corewall.core.units import FORCE, MOMENT, UnitSystem
from corewall.workbook_templates.contents import Contents
from corewall.workbook_templates.examples.round_values import restate, restated
from corewall.workbook_templates.sheets import charts, style
from corewall.workbook_templates.sheets.draft import Book, Page, label_of
from corewall.xl_functions.families.coupled_walls import STOREYS
from corewall.xl_functions.registry import functions

_SETTINGS = {
    "wall_flexural": 0.35,
    "code": "ACI318-19",
    "mu": 3,
    "layout": "diagonal",
    "wall_axial": 1,
    "wall_shear": 0.2,
}
_EXAMPLE_STOREYS, _ROWS, _COLUMNS = 12, 36, STOREYS.columns[:11]


def _example_storey(level: int) -> dict[str, object]:
    thickness = 400 if level <= 6 else 300
    sizes = {"height": 4000 if level == 1 else 3200, "lw1": 6000, "tw1": thickness, "lw2": 4500, "tw2": thickness}
    return {
        "level": level,
        **sizes,
        "ln": 1800,
        "h": 750,
        "bw": thickness,
        "fc": 42 if level <= 6 else 35,
        "force": 30 * level,
    }


def example(units: UnitSystem) -> Contents:
    return Contents([restated(_example_storey(level), _COLUMNS, units) for level in range(_EXAMPLE_STOREYS, 0, -1)])


def build(book: Book, contents: Contents) -> None:
    function, units = functions()["COUPLED_WALL"], book.units
    page = book.page("Coupled wall", [13, 12, *[9] * 9, 6, *[13] * 10], large=True)
    arguments = [function.argument(name) for name in _SETTINGS]
    cells = page.inputs(5, [(a, restate(a, _SETTINGS[a.name], units)) for a in arguments], help_to=12)
    top, height = 6 + len(_SETTINGS), max(contents.rows or _ROWS, len(contents.members))
    storeys = contents.members
    for column, argument in enumerate(_COLUMNS):
        page.put(top, column, label_of(argument, units), page.style("input heading"))
        for index in range(height):
            page.put(
                top + 1 + index,
                column,
                storeys[index][argument.name] if index < len(storeys) else None,
                page.style("input"),
            )
        page.guide((top + 1, column, top + height, column), argument)
    page.define("storeys", page.area(top, 0, top + height, len(_COLUMNS) - 1))
    end = top + height + 1
    for column in range(page.last_column + 1):
        page.put(
            end,
            column,
            "End of the table. To add more storeys, insert rows above the last row." if column == 0 else None,
            page.style("end"),
        )
    for name, cell in cells.items():
        page.define(f"given_{name}", cell)
    further = f'given_mu,given_layout,"{units.name}",given_wall_axial,given_wall_shear'
    given = f"storeys,given_wall_flexural,given_code,{further}"
    force, moment = style.number_format(FORCE, units), style.number_format(MOMENT, units)
    formats = [
        "0",
        "0.000",
        force,
        force,
        moment,
        moment,
        force,
        force,
        "0.0" if units.name == "SI" else "0.00",
        "0.00%",
        "0.00",
    ]
    page.spill(
        top, len(_COLUMNS), height + 1, [page.style("result", num_format=f) for f in formats], f"COUPLED_WALL({given})"
    )
    stray = f"COUNTA({page.area(end + 1, 0, end + 500, len(_COLUMNS) - 1)})>0"
    refused = page.reason_if_refused(top, len(_COLUMNS), "COUPLED_WALL", given)
    problem = f'IF({stray},"Something is typed below the end line, where it is not read.",{refused})'
    page.title_block(
        "Elastic analysis. Wall forces are at the bottom of each storey; the wall's degree of coupling is that "
        "at level 1.",
        problem,
    )
    page.sheet.set_row(top, 32)
    page.sheet.freeze_panes(top + 1, 1)
    page.sheet.repeat_rows(top)
    _comparison(book, f"storeys,given_wall_flexural,{further}", [formats[i] for i in (1, 2, 3, 4, 5, 8, 9, 10)])


def _comparison(book: Book, arguments: str, number_formats: list[str]) -> None:
    page: Page = book.page("By code", [16, *[17] * len(number_formats)])
    page.put(0, 0, "What the beams' stiffness changes", page.style("title"))
    page.sheet.set_row(0, 26)
    page.put(
        1, 0, "The same walls and forces in every row. Only the coupling beams' stiffness differs.", page.style("label")
    )
    formats = [page.style("result", **style.LEFT), *(page.style("result", num_format=f) for f in number_formats)]
    top, count = 3, len(COUPLING_BEAM_CODES)
    page.spill(top, 0, count + 1, formats, f"COUPLED_WALL_COMPARE({arguments})")
    page.sheet.set_row(top, 32)
    page.define("results", page.area(top, 0, top + count, 3))
    value_axis = charts.axis(f"Shear ({book.units.labels[FORCE]})", "#,##0", min=0)
    chart = charts.column_chart(page, "Largest beam shear", (1080, 340), (top + 1, top + count), 2, value_axis)
    page.sheet.insert_chart(top + count + 2, 0, chart, {"description": "Largest coupling-beam shear by each code"})
    page.sheet.fit_to_pages(1, 1)
