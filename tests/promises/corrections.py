"""Cells of saved workbooks whose results were wrong. Their right values are tested with the rules."""

from openpyxl.utils import rows_from_range

# workbook, sheet, cells, reason
CORRECTIONS = [
    ("format-1/coupling-beams", "Beams", "AG10:AG12 AG18:AG25", "embedment took no account of the cage's cb"),
    ("format-1/coupling-beams", "Beams", "S10:S11 S18:S19 S21:S24", "Ve left the gravity shear out"),
    ("format-1/coupling-beams", "Beams", "W10:W11 AB10:AB11 W21 AB21", "the hoops were too far apart for that Ve"),
    (
        "format-1/coupling-beams",
        "Beams",
        "S10:S14 S16 S18:S25 W10:W14 W16 W18:W25 Z13:Z14 AB10:AD14 AB16:AD16 AB18:AC25 AF13:AG14 AF16 AH10:AH25",
        "proposals were ranked without their embedment and hooks, and were not the lightest",
    ),
    ("format-1/walls", "Walls", "AC10:AC25 AB13:AB14 AB17 AB21:AB23", "sliding was not checked"),
    ("format-2/stiffness-of-a-model", "Stiffness", "AF14:AG14 Y15 AA15", "the model counted shear deformation twice"),
]


def corrected_cells(path, sheet):
    return {
        address
        for workbook, on_sheet, cells, _ in CORRECTIONS
        if (workbook, on_sheet) == (f"{path.parent.name}/{path.stem}", sheet)
        for area in cells.split()
        for row in rows_from_range(area)
        for address in row
    }
