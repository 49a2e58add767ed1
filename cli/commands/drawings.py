"""`corewall drawings`."""

import argparse
from pathlib import Path

from corewall.cli.commands import Commands


def add_commands(commands: Commands) -> None:
    parser = commands.add_parser(
        "drawings",
        help="write the sections, elevations and schedules for CAD",
        description="Writes one DXF file from schedules, full size.",
    )
    parser.add_argument("workbooks", type=Path, nargs="+", metavar="IN.xlsx", help="wall or coupling-beam schedules")
    parser.add_argument("-o", "--output", type=Path, metavar="OUT.dxf", help="by default beside the first workbook")
    parser.add_argument("--overwrite", action="store_true", help="replace OUT.dxf if it exists")
    parser.set_defaults(run=_drawings)


def _drawings(arguments: argparse.Namespace) -> int:
    from corewall.workbook_templates.cad.document import write_drawings
    from corewall.xl_functions.support.progress import progress_on_terminal

    first = arguments.workbooks[0]
    target = arguments.output or first.parent / f"{first.stem}.dxf"
    with progress_on_terminal():
        summary = write_drawings(arguments.workbooks, target, overwrite=arguments.overwrite)
    print(f"Wrote {target}: {summary}")
    return 0
