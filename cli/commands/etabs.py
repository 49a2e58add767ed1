"""`corewall etabs`, and the flags of every command that reads an ETABS export."""

import argparse
import io
import sys
from pathlib import Path

from corewall.cli.commands import Commands


def add_commands(commands: Commands) -> None:
    parser = commands.add_parser(
        "etabs",
        help="print one table of an ETABS export as CSV",
        description="Prints one table of an ETABS export as CSV, in our units and with compression positive.",
    )
    parser.add_argument("file", type=Path, metavar="FILE", help="the export: .xlsx, .xlsm or CSV")
    parser.add_argument("--table", metavar="NAME", help='such as "Pier Forces"; without it, the tables are listed')
    parser.add_argument(
        "--units", type=str.upper, choices=("SI", "US", "MKS"), default="SI", help="the units to print (default SI)"
    )
    _add_reading_flags(parser)
    parser.set_defaults(run=_run)


def add_import_flags(parser: argparse.ArgumentParser) -> None:
    """Sets `cases`, `etabs_units` and `etabs_encoding`, which `import_model` takes as they are."""
    parser.add_argument(
        "--cases",
        action="extend",
        nargs="+",
        default=[],
        metavar="NAME",
        help='the ETABS cases to take (default: the combinations). For a name with a leading minus: --cases="-EQX"',
    )
    _add_reading_flags(parser)


def _add_reading_flags(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--etabs-units",
        metavar="UNITS",
        help='the units of a table that has no units row, such as "kN, m", "kip, ft" or "kN, kN-m, mm"',
    )
    parser.add_argument(
        "--etabs-encoding",
        "--encoding",
        metavar="NAME",
        help="the encoding of a CSV file whose names come out wrong, such as cp1251, gbk, shift_jis or cp949",
    )


def _run(arguments: argparse.Namespace) -> int:
    from corewall.core.units import UNIT_SYSTEMS
    from corewall.xl_functions.etabs.files.printout import printout, table_names
    from corewall.xl_functions.support.progress import progress_on_terminal

    if isinstance(sys.stdout, io.TextIOWrapper) and not sys.stdout.isatty():
        sys.stdout.reconfigure(encoding="utf-8", errors="backslashreplace")  # a file must keep every name
    if arguments.table is None:
        with progress_on_terminal():
            names = table_names(arguments.file, arguments.etabs_encoding)
        print(*names, sep="\n")
        return 0
    with progress_on_terminal():
        table = printout(
            arguments.file,
            arguments.table,
            UNIT_SYSTEMS[arguments.units],
            arguments.etabs_units,
            arguments.etabs_encoding,
        )
    table.write(sys.stdout)
    for note in table.notes:
        print("note:", note, file=sys.stderr)
    return 0
