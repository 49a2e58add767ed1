"""`corewall eval` and `corewall calc`."""

import argparse
import sys
from pathlib import Path
from typing import TYPE_CHECKING

from corewall.cli.commands import Commands
from corewall.core.errors import InputError

if TYPE_CHECKING:
    from corewall.xl_functions.cells import Rows
    from corewall.xl_functions.hosts.headless.recalculation import Calculation

# Not 1, which means that nothing was written, nor 2, which is a mistake in the command line.
EXIT_INCOMPLETE = 3


def add_commands(commands: Commands) -> None:
    evaluate = commands.add_parser("eval", help="print the value of one formula")
    evaluate.add_argument("formula", help="""such as '=COUPLING_IE(1800,600,3,"NZS")'""")
    evaluate.set_defaults(run=_evaluate)

    calculate = commands.add_parser(
        "calc",
        help="recalculate a workbook without Excel",
        epilog=f"Exit status: 0 if every formula was calculated; {EXIT_INCOMPLETE} if the output was written but some"
        " cells were refused or not calculated; 1 if nothing was written.",
    )
    calculate.add_argument("workbook", type=Path, help="an .xlsx or .xlsm file")
    calculate.add_argument("-o", "--output", type=Path, required=True, help="the file to write; it may be the workbook")
    calculate.add_argument(
        "--values", action="store_true", help="replace Corewall's formulas by their results, for use without the add-in"
    )
    calculate.set_defaults(run=_calculate)


def _evaluate(arguments: argparse.Namespace) -> int:
    from corewall.xl_functions.cells import CellError, shown
    from corewall.xl_functions.hosts.headless.formula import evaluate_formula

    result = evaluate_formula(arguments.formula)
    if isinstance(result, CellError):
        raise InputError(result.reason or f"the formula gives the error {result.code}")
    if not isinstance(result, list):
        print(shown(result, digits=15))
        return 0
    print(aligned_text(result))
    errors = [
        f"row {i}, column {j}: {cell.reason or cell.code}"
        for i, row in enumerate(result, 1)
        for j, cell in enumerate(row, 1)
        if isinstance(cell, CellError)
    ]
    sys.stdout.flush()
    for error in errors:
        print("corewall:", error, file=sys.stderr)
    return 1 if errors else 0


def aligned_text(rows: "Rows") -> str:
    """Numbers, to six digits, stand to the right of their columns, and text to the left."""
    from corewall.xl_functions.cells import shown

    texts = [[" ".join(shown(cell, digits=6).splitlines()) for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*texts, strict=True)]
    lines = (
        "  ".join(
            text.rjust(width) if isinstance(cell, float) else text.ljust(width)
            for cell, text, width in zip(row, row_texts, widths, strict=True)
        )
        for row, row_texts in zip(rows, texts, strict=True)
    )
    return "\n".join(line.rstrip() for line in lines)


def _calculate(arguments: argparse.Namespace) -> int:
    from corewall.xl_functions.hosts.headless.recalculation import recalculate
    from corewall.xl_functions.support.files import check_writable
    from corewall.xl_functions.support.progress import progress_on_terminal
    from corewall.xl_functions.support.workbook_files import check_package

    source, target = arguments.workbook, arguments.output
    check_package(source)
    check_writable(target)
    if arguments.values and target.exists() and target.samefile(source):
        raise InputError(f"--values would remove the formulas from {source} itself: give another name after -o")
    with progress_on_terminal():
        calculation = recalculate(source)
        calculation.write(target, values_only=arguments.values)
    print_problems(calculation)
    count, failed, refused = calculation.formula_count, len(calculation.not_calculated), len(calculation.refusals)
    print(f"Wrote {target}. Formulas calculated: {count - failed:,} of {count:,}. Refusals: {refused:,}.")
    return EXIT_INCOMPLETE if calculation.refusals or calculation.not_calculated else 0


def print_problems(calculation: "Calculation") -> None:
    for address, reason in calculation.refusals:
        print(f"{address}: refused: {reason}")
    for address, reason in calculation.not_calculated:
        print(f"{address}: not calculated: {reason}")
