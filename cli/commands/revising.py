"""`corewall refresh`, `accept` and `add-rows`."""

import argparse
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

from corewall.cli.commands import Commands
from corewall.cli.commands.etabs import add_import_flags

if TYPE_CHECKING:
    from corewall.workbook_templates.revising.changes import Outcome


def add_commands(commands: Commands) -> None:
    refresh = _add(commands, "refresh", "take in a new analysis, and keep what you typed", _refresh)
    refresh.add_argument(
        "--etabs", type=Path, nargs="+", action="extend", required=True, metavar="FILE", help="the new exports"
    )
    add_import_flags(refresh)
    _add(commands, "accept", "turn proposals into typed inputs, in check mode", _accept)
    rows = _add(commands, "add-rows", "make room for more members in a schedule", _add_rows)
    rows.add_argument("--rows", type=int, default=20, metavar="N", help="how many; by default 20")
    rows.add_argument("--sheet", metavar="NAME", help="the schedule's sheet, if there are several")


def _add(
    commands: Commands, name: str, about: str, job: "Callable[[argparse.Namespace], Outcome]"
) -> argparse.ArgumentParser:
    parser = commands.add_parser(name, help=about, description=f"Writes a calculated copy of a workbook, to {about}.")
    parser.add_argument(
        "workbook", type=Path, metavar="IN.xlsx", help="a wall or coupling-beam schedule; never changed"
    )
    parser.add_argument("-o", "--output", type=Path, required=True, metavar="OUT.xlsx", help="the copy")
    parser.add_argument("--overwrite", action="store_true", help="replace OUT.xlsx if it exists")
    parser.set_defaults(run=_run, job=job)
    return parser


def _run(arguments: argparse.Namespace) -> int:
    from corewall.xl_functions.support.progress import progress_on_terminal

    with progress_on_terminal():
        outcome = arguments.job(arguments)
    print(f"{outcome.done}.", *outcome.lines(), f"Wrote {arguments.output}: {outcome.summary}", sep="\n")
    return 0


def _refresh(given: argparse.Namespace) -> "Outcome":
    from corewall.workbook_templates.revising.refreshing import refresh

    reading = given.etabs, given.cases, given.etabs_units, given.etabs_encoding
    return refresh(given.workbook, given.output, *reading, overwrite=given.overwrite)


def _accept(given: argparse.Namespace) -> "Outcome":
    from corewall.workbook_templates.revising.accepting import accept

    return accept(given.workbook, given.output, overwrite=given.overwrite)


def _add_rows(given: argparse.Namespace) -> "Outcome":
    from corewall.workbook_templates.revising.adding import add_rows

    return add_rows(given.workbook, given.output, given.rows, given.sheet, overwrite=given.overwrite)
