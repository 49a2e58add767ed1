"""`corewall new`, `demo` and `report`."""

import argparse
import sys
import textwrap
from pathlib import Path

from corewall.cli.commands import Commands
from corewall.cli.commands.etabs import add_import_flags
from corewall.core.errors import InputError
from corewall.core.units import UNIT_SYSTEMS

_MOST_ROWS = 50_000
_MOST_NOTES = 12


def add_commands(commands: Commands) -> None:
    new = commands.add_parser(
        "new", help="write a template, or fill one from ETABS", description="Writes a calculated template."
    )
    new.add_argument(
        "template", nargs="?", type=str.lower, metavar="TEMPLATE", help="leave it out to list the templates"
    )
    new.add_argument(
        "-o", "--output", type=Path, metavar="FILE", help="by default TEMPLATE.xlsx; it is never overwritten"
    )
    _add_units(new)
    new.add_argument(
        "--etabs",
        type=Path,
        nargs="+",
        action="extend",
        metavar="FILE",
        help="exports to fill it from, and the .e2k or .$et model",
    )
    add_import_flags(new)
    new.add_argument(
        "--walls", type=Path, metavar="IN.xlsx", help="for performance: a wall schedule to take sizes and steel from"
    )
    new.add_argument("--design", action="store_true", help="start every row in design mode")
    new.add_argument(
        "--set",
        action="append",
        default=[],
        metavar="NAME=VALUE",
        help='fill in a setting, such as fy=420, "cover=1.5 in", code=ACI318-25 or "project=North tower"',
    )
    new.add_argument("--rows", type=int, metavar="N", help="how many members it has room for")
    new.set_defaults(run=_new)

    demo = commands.add_parser(
        "demo", help="build and calculate the examples", description="Runs the whole job on an example."
    )
    demo.add_argument("-o", "--output", type=Path, metavar="FOLDER", help="a new folder; by default corewall-demo")
    _add_units(demo)
    demo.set_defaults(run=_demo)

    report = commands.add_parser(
        "report", help="write the calculation report", description="Writes one HTML file from schedules."
    )
    report.add_argument(
        "workbooks", type=Path, nargs="+", metavar="IN.xlsx", help="wall, beam or performance schedules"
    )
    report.add_argument("-o", "--output", type=Path, metavar="OUT.html", help="by default beside the first workbook")
    working = report.add_mutually_exclusive_group()
    working.add_argument(
        "--members",
        nargs="+",
        action="extend",
        default=[],
        metavar="NAME",
        help="show the working of only these names or storeys",
    )
    working.add_argument("--all", action="store_true", help="show the working of every member")
    working.add_argument(
        "--failures", type=int, metavar="N", help="how many more failing members show their working; by default 5"
    )
    report.add_argument(
        "--in-full", type=int, metavar="N", help="how many walls have every check worked; by default 20"
    )
    report.set_defaults(run=_report)


def _add_units(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--units", type=str.upper, choices=tuple(UNIT_SYSTEMS), default="SI", help="by default SI")


def _new(arguments: argparse.Namespace) -> int:
    from corewall.workbook_templates.catalogue import TEMPLATES, new_workbook
    from corewall.xl_functions.support.progress import progress_on_terminal

    if arguments.template is None:
        print(*(f"{name:16}{template.summary}" for name, template in TEMPLATES.items()), sep="\n")
        return 0
    target = arguments.output or Path(f"{arguments.template}.xlsx")
    if arguments.rows is not None and not 1 <= arguments.rows <= _MOST_ROWS:
        raise InputError(f"--rows takes 1 to {_MOST_ROWS:,}")
    if not arguments.etabs and (arguments.cases or arguments.etabs_units or arguments.etabs_encoding):
        raise InputError("--cases, --etabs-units and --etabs-encoding go with --etabs")
    settings = [_name_and_value(text) for text in arguments.set]
    with progress_on_terminal():
        made = new_workbook(
            arguments.template,
            target,
            UNIT_SYSTEMS[arguments.units],
            arguments.etabs or (),
            design=arguments.design,
            settings=settings,
            cases=arguments.cases,
            table_units=arguments.etabs_units,
            encoding=arguments.etabs_encoding,
            rows=arguments.rows,
            wall_schedule=arguments.walls,
        )
    notes = made.notes
    for note in notes[:_MOST_NOTES]:
        print("note:", note, file=sys.stderr)
    if len(notes) > _MOST_NOTES:
        print(f"note: the workbook's Notes sheet has {len(notes) - _MOST_NOTES} more.", file=sys.stderr)
    print(f"Wrote {target}: {made.summary}" if made.summary else f"Wrote {target}")
    return 0


def _name_and_value(text: str) -> tuple[str, str]:
    name, sign, value = text.partition("=")
    if not sign:
        raise InputError(f'--set takes NAME=VALUE, such as fy=420, and "{text}" has no =')
    return name, value


def _demo(arguments: argparse.Namespace) -> int:
    from corewall.cli.commands.calculate import aligned_text
    from corewall.workbook_templates.examples.demo import make_folder, run_demo

    folder = make_folder(arguments.output)
    for written in run_demo(folder, UNIT_SYSTEMS[arguments.units]):
        print(f"{written.path}\n  {written.about}")
        if written.result is not None:
            text = aligned_text(written.result) if isinstance(written.result, list) else str(written.result)
            print(textwrap.indent(text, "    "))
        print(flush=True)
    print(f"All of it is in {folder.resolve()}. In the templates' own schedules, one member fails on purpose.")
    return 0


def _report(arguments: argparse.Namespace) -> int:
    from corewall.workbook_templates.report.document import write_report
    from corewall.xl_functions.support.progress import progress_on_terminal

    first = arguments.workbooks[0]
    target = arguments.output or first.parent / f"{first.stem}.html"
    with progress_on_terminal():
        summary = write_report(
            arguments.workbooks,
            target,
            arguments.members,
            everything=arguments.all,
            failures=arguments.failures,
            in_full=arguments.in_full,
        )
    print(f"Wrote {target}: {summary}")
    return 0
