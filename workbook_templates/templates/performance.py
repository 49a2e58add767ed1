"""The performance schedule: walls and coupling beams under a suite of ground motions."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import replace

from xlsxwriter.utility import xl_col_to_name

from corewall.core.errors import InputError
from corewall.core.units import FORCE, LENGTH
from corewall.workbook_templates.contents import Contents, walls_of
from corewall.workbook_templates.sheets import charts, style, support_sheets
from corewall.workbook_templates.sheets.draft import Book, Page
from corewall.workbook_templates.sheets.legs_sheet import LEGS_OUT_OF_REACH, write_legs
from corewall.workbook_templates.sheets.schedule_sheet import Layout, ScheduleSheet, write_input_columns
from corewall.xl_functions.arguments.common import ACI_CODE
from corewall.xl_functions.etabs.building.model import Model
from corewall.xl_functions.registry import functions
from corewall.xl_functions.schedules.performance_columns import (
    AS_IN_WALLS,
    COUPLING_BEAM,
    DEFORMATION_FIELDS,
    PERFORMANCE_FIELDS,
    PERFORMANCE_RESULTS,
)
from corewall.xl_functions.schedules.suite_tables import without_design_notes

_INPUTS = {
    "storey": 8, "member": 8.5, "shape": 13, "lw": 6, "tw": 5.5, "height_above": 7, "hu": 5.5, "line": 6, "fc": 8.5,
    "vertical_bar": 7.5, "vertical_spacing": 7.5, "horizontal_bar": 9.5, "horizontal_spacing": 9.5, "confined": 8.5,
    "shear_demand": 8,
}  # fmt: skip
_DEFORMATIONS = [column.name for column in PERFORMANCE_RESULTS if column.name.endswith(("sion", "rotation"))]
_RESULT_WIDTHS = {
    "Status": 11, "Ratio": 8.5, "Governing check": 19, "Record": 11, "Shear ratio": 8.5, "Deformation ratio": 11.5,
    "Leg": 8, "Demand": 8.5, "Capacity": 8.5, "B": 5.5, "A.12": 9, "Remark": 80, "Mean compression": 11.5,
    "Largest compression": 11.5, "Mean rotation": 8, "Largest rotation": 8,
}  # fmt: skip
_SETTINGS = (
    "fc", "fce", "fy", "fyt", "steel", "fye", "Ie", "demand_factor", "SMS", "fibre_model", "strain_limits",
    "confined_limit", "unconfined_limit", "tension_limit", "rotation_limit", "shear_only",
)  # fmt: skip
_LEAST_DEFORMATION_ROWS, _ALLOWANCE_FOR_BLANK_ROWS, _SPARE_STOREYS = 400, 500, 30
_DEFORMATION_AREA = f"Deformations!$A:${xl_col_to_name(len(DEFORMATION_FIELDS) - 1)}"
_DEFORMATIONS_OUT_OF_REACH = (
    f"IF(COUNTA({_DEFORMATION_AREA})>COUNTA(deformation_table),"
    '"Part of the Deformations sheet is not read, because it has too many blank rows. Delete them.",'
    f"{support_sheets.FORCES_OUT_OF_REACH})"
)
_HOW_TO = (
    "ACI 318 A.2.6 makes independent review of the design compulsory. Chapter 18 still applies: check the same walls "
    "in the wall schedule.",
    "Paste ETABS's Pier Forces table on the Forces sheet as it is exported, with a nonlinear load case for each ground "
    "motion, as envelopes or step by step. At least 11 are needed, and every member needs every one.",
    "Shear is a critical force-controlled action. Its demand is 1.3 Ie times the suite's mean peak, unless you give "
    "your own factor or demand. Omega_v and omega_v are not applied. For a plane wall with shear from gravity, add "
    "columns headed V gravity, V dead and V live, and set SMS.",
    "The expected shear strength takes the factor of 1.5 only in a slender wall of fibres whose mean strains in that "
    "storey are under 0.005 and 0.01. With no strains it is not taken.",
    "On the Deformations sheet, type or paste each wall storey's peak strains, averaged over no more than lp and taken "
    "to the wall's edge, and each coupling beam's peak rotation. Give a row for each record, or for each gauge in it.",
    "Every record is tested against the limits on the Settings sheet. The code sets none. With Strain limits TBI, "
    "blank ones take PEER TBI 2017's examples. A wall takes the unconfined limit unless its Confined cell says yes.",
    "Shapes, legs, bars and lines are as in the wall schedule. To take them from one, its proposals included, run: "
    "corewall new performance --etabs EXPORT.xlsx --walls WALLS.xlsx",
    "A pier of several legs shows its governing leg. From envelopes, each leg's shear adds the peaks of V2, V3 and T. "
    "A pier label for each leg avoids that excess.",
    "For the charts of every wall, and the working, click Report, or run: corewall report",
)


def as_member(wall: Mapping[str, object]) -> dict[str, object]:
    """From a row of the wall schedule."""
    return {"member": wall.get("pier")} | {name: wall.get(name) for name in ("storey", "shape", *AS_IN_WALLS)}


def from_model(model: Model) -> Contents:
    walls = walls_of(model)
    if not walls.forces:
        raise InputError("the export has no Pier Forces: export them, with a load case for each ground motion")
    beams: list[dict[str, object]] = [
        {"storey": beam.storey, "member": beam.name, "shape": COUPLING_BEAM} for beam in model.spandrels
    ]
    members = [*map(as_member, walls.members), *beams]
    notes = [note for note in without_design_notes(walls.notes) if not note.startswith("hu is")]
    return replace(walls, members=members, non_seismic="", notes=notes)


def build(book: Book, contents: Contents) -> None:
    layout = Layout(
        "Performance",
        support_sheets.edition_and_materials(book, "Appendix A"),
        PERFORMANCE_FIELDS,
        _INPUTS,
        2,
        PERFORMANCE_RESULTS,
        _RESULT_WIDTHS,
        f'PERFORMANCE_SCHEDULE({{members}},force_table,settings,"{book.units.name}",design_code,cases,'
        "deformation_table,leg_table,force_stamp)",
        "Independent review is compulsory (A.2.6). Shear is not amplified here. Not checked here: chapter 18, sliding, "
        "drift, panel zones, and shear in conventional coupling beams.",
        dict.fromkeys(_DEFORMATIONS, "0.0000") | {"Records": "0"},
        LEGS_OUT_OF_REACH.format(otherwise=_DEFORMATIONS_OUT_OF_REACH),
    )
    _write_charts(book, ScheduleSheet(book, layout, contents.members, contents.rows), contents)
    _write_deformations(book, contents)
    write_legs(book, contents.legs)
    others = [
        (ACI_CODE, "design_code", contents.code),
        (functions()["PERFORMANCE_SCHEDULE"].argument("cases"), "cases", contents.cases),
    ]
    support_sheets.write_settings(book, PERFORMANCE_FIELDS, dict.fromkeys(_SETTINGS) | contents.settings, others)
    support_sheets.write_forces(book, "Pier Forces", contents.forces)
    sections = {"About these members": contents.notes, "How to use it": _HOW_TO}
    support_sheets.write_notes(book, sections, PERFORMANCE_FIELDS)


def _write_deformations(book: Book, contents: Contents) -> None:
    """Defines the name `deformation_table`, which grows with whatever is pasted."""
    page, names = book.page("Deformations", [14] * len(DEFORMATION_FIELDS), landscape=False), DEFORMATION_FIELDS
    rows = [dict(zip((field.name for field in names), row, strict=True)) for row in contents.deformations]
    write_input_columns(page, DEFORMATION_FIELDS, rows, 0, max(len(rows), _LEAST_DEFORMATION_ROWS))
    page.sheet.freeze_panes(1, 0)
    page.sheet.repeat_rows(0)
    last_row = f"MIN(COUNTA(Deformations!$B:$B)+{_ALLOWANCE_FOR_BLANK_ROWS},1048576)"
    book.workbook.define_name(
        "deformation_table", f"=INDEX({_DEFORMATION_AREA},1,1):INDEX({_DEFORMATION_AREA},{last_row},{len(names)})"
    )


def _write_charts(book: Book, schedule: ScheduleSheet, contents: Contents) -> None:
    results = [column.name for column in PERFORMANCE_RESULTS]
    first, last = (schedule.status_column + results.index(name) for name in ("Bottom", "Largest tension"))
    walls = Counter(str(row.get("member")) for row in contents.members if row.get("shape") != COUPLING_BEAM)
    page, top, points = (
        book.page("Charts", [16] * (last - first)),
        32,
        2 * (max(walls.values(), default=0) + _SPARE_STOREYS),
    )
    page.put(0, 0, "One wall over its height", page.style("title"))
    page.sheet.set_row(0, 26)
    member = functions()["RC_HEIGHT_PROFILE"].argument("member")
    page.put(1, 0, "Wall to draw", page.style("result", **style.LEFT))
    page.put(1, 1, next(iter(walls), None), page.style("input", num_format="@"))
    page.guide((1, 1, 1, 1), member, list(walls))
    advice = "A pier of several legs shows its governing leg. A storey with no result is drawn at zero."
    page.span(1, 2, page.last_column, advice, page.style("label", indent=1, font_size=9))
    names, table = (
        f"{schedule.page.name}!{schedule.page.area(schedule.heading_row, left, schedule.last_row, right)}"
        for left, right in ((1, 1), (first, last))
    )
    kinds = [style.number_format(LENGTH, book.units), *[style.number_format(FORCE, book.units)] * 4, *["0.0000"] * 4]
    formats = [page.style("result", num_format=kind) for kind in kinds]
    page.spill(top, 0, points + 1, formats, f"RC_HEIGHT_PROFILE({names},{table},{page.cell(1, 1)},{points})")
    page.sheet.set_row(top, 28)
    grey, red, navy, blue = style.GREY, "#C0392B", style.NAVY, "#3D7EBF"
    shears = {1: (blue, "solid"), 2: (grey, "dash"), 3: (red, "solid"), 4: (navy, "solid")}
    strains = {5: (red, "solid"), 6: (red, "dash"), 7: (blue, "solid"), 8: (blue, "dash")}
    rows = top, top + points
    _chart(page, "Shear", charts.axis(f"Shear ({book.units.labels[FORCE]})", "#,##0", min=0), shears, rows, 0)
    _chart(page, "Strain", charts.axis("Vertical strain", "0.000", min=0), strains, rows, 530)
    page.sheet.print_area(0, 0, top - 1, page.last_column)
    page.sheet.fit_to_pages(1, 1)


def _chart(
    page: Page, title: str, axis: object, series: Mapping[int, tuple[str, str]], rows: tuple[int, int], left: int
) -> None:
    chart = charts.new_chart(page, f"{title} over the height", (520, 540), type="scatter", subtype="straight")
    for column, (colour, dashes) in series.items():
        chart.add_series(
            {
                "name": [page.name, rows[0], column],
                "categories": [page.name, rows[0] + 1, column, rows[1], column],
                "values": [page.name, rows[0] + 1, 0, rows[1], 0],
                "line": {"color": colour, "width": 1.75, "dash_type": dashes},
            }
        )
    chart.set_x_axis(axis)
    chart.set_y_axis(charts.axis(f"Height ({page.book.units.labels[LENGTH]})", "#,##0", min=0))
    chart.set_legend({"position": "bottom", "font": {"size": 9}})
    page.sheet.insert_chart(3, 0, chart, {"x_offset": left, "description": f"{title} over the height of one wall"})
