"""Small exports of our own making, in ETABS's layouts."""

import csv
import io

import xlsxwriter

KN_M = ("kN", "kN-m")


def forces(*data, member="Pier", units=KN_M):
    """A recent version's table. Each row is: storey, name, case, case type, step type, location, P, V2, M2, M3."""
    force, moment = units
    headings = ["Story", member, "Output Case", "Case Type", "Step Type", "Location", "P", "V2", "V3", "T", "M2", "M3"]
    return [
        [f"TABLE:  {member} Forces", *[""] * 11],
        headings,
        [*[""] * 6, force, force, force, moment, moment, moment],
        *([*row[:8], 0.25, 0.75, *row[8:]] for row in data),
    ]


def without(table, *headings):
    kept = [index for index, heading in enumerate(table[1]) if heading not in headings]
    return [[row[index] for index in kept] for row in table]


def as_2015(table):
    table = without(table, "Case Type")
    table[1][2] = "Load Case/Combo"
    return table


def pier_forces():
    return forces(
        ["L2", "P1", "Dead", "LinStatic", "", "Top", -100.5, 1.5, 0.5, 2.5],
        ["L2", "P1", "1.2D+EQX", "Combination", "", "Top", -1200.25, 310.5, 4.5, -850.125],
        ["L2", "P1", "1.2D+EQX", "Combination", "", "Bottom", -1350.75, 310.5, -5.5, 1920.5],
        ["L2", "P1", "Modal", "LinModEigen", "Mode", "Top", 9000.5, 9000.5, 9000.5, 9000.5],
        ["L1", "P1", "1.2D+EQX", "Combination", "", "Top", -2400.5, 450.25, 6.5, 1920.5],
        ["L1", "P1", "1.2D+EQX", "Combination", "", "Bottom", 150.5, -450.25, -7.5, 3700.75],
    )


def spandrel_forces():
    return forces(
        ["L2", "S1", "-EQX", "Combination", "", "Left", 0.0, -420.5, 0.0, -310.25],
        ["L2", "S1", "-EQX", "Combination", "", "Right", 0.0, -410.5, 0.0, 305.75],
        member="Spandrel",
    )


def pier_sections(*data):
    """Each row is: storey, name, area objects, width and thickness at the bottom, then the top, and the two levels."""
    sizes = ["Width Bottom", "Thickness Bottom", "Width Top", "Thickness Top"]
    return [
        ["TABLE:  Pier Section Properties", *[""] * 11],
        [
            "Story",
            "Pier",
            "AxisAngle",
            "# Area Objects",
            "# Line Objects",
            *sizes,
            "Material",
            "CG Bottom Z",
            "CG Top Z",
        ],
        ["", "", "deg", "", "", "mm", "mm", "mm", "mm", "", "m", "m"],
        *([*row[:2], 90.0, row[2], 0.0, *row[3:7], "C40", *row[7:]] for row in data),
    ]


def two_storey_piers():
    return pier_sections(
        ["L2", "P1", 1, 5000, 300, 5000, 300, 4.0, 7.2], ["L1", "P1", 1, 5000, 400, 5000, 400, 0.0, 4.0]
    )


def spandrel_sections():
    sizes = ["Length", "Depth Left", "Thickness Left", "Depth Right", "Thickness Right"]
    return [
        ["TABLE:  Spandrel Section Properties", *[""] * 7],
        ["Story", "Spandrel", *sizes, "Material"],
        ["", "", "m", "mm", "mm", "mm", "mm", ""],
        ["L2", "S1", 1.5, 750.0, 300.0, 750.0, 300.0, "C40"],
    ]


def storeys(*data):
    data = data or (["L2", 3.2], ["L1", 4.0])
    return [
        ["TABLE:  Story Definitions", "", "", ""],
        ["Tower", "Name", "Height", "Master Story"],
        ["", "", "m", ""],
        *(["T1", *row, "No"] for row in data),
    ]


def whole_model():
    return [pier_forces(), spandrel_forces(), two_storey_piers(), spandrel_sections(), storeys()]


def save_workbook(path, *tables):
    with xlsxwriter.Workbook(path, {"strings_to_formulas": False}) as workbook:
        for table in tables:
            sheet = workbook.add_worksheet()
            for number, row in enumerate(table):
                sheet.write_row(number, 0, row)
    return path


def csv_text(table, separator=",", number=str):
    text = io.StringIO()
    csv.writer(text, delimiter=separator).writerows(
        [number(c) if isinstance(c, float) else c for c in r] for r in table
    )
    return text.getvalue()


def save_csv(path, table, encoding="utf-8", **style):
    path.write_bytes(csv_text(table, **style).encode(encoding))
    return path
