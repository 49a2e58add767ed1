"""`corewall modifiers`."""

import argparse
from pathlib import Path

from corewall.cli.commands import Commands

_SETTINGS = ("code", "mu", "layout", "RdRo", "gamma_w", "split_shear")


def add_commands(commands: Commands) -> None:
    parser = commands.add_parser(
        "modifiers",
        help="write a copy of an ETABS model with stiffness modifiers set",
        description="Writes a copy of a text model, with the modifiers of its piers and coupling beams set. No file "
        "written by it has been imported into ETABS yet: it prints how to confirm one.",
    )
    parser.add_argument("model", type=Path, metavar="MODEL.e2k", help="an .e2k or .$et model; never changed")
    source = parser.add_mutually_exclusive_group(required=True)
    source.add_argument("--code", help="such as ACI318-19, ASCE41-23, TBI-MCE, NZS, CSA or EC8")
    source.add_argument("--workbook", type=Path, metavar="IN.xlsx", help="from corewall new stiffness --etabs")
    parser.add_argument("-o", "--output", type=Path, required=True, metavar="OUT.e2k", help="the copy")
    parser.add_argument("--mu", "--ductility", help="the displacement ductility, for NZS")
    parser.add_argument("--layout", help="diagonal or conventional coupling beams, for NZS, CSA and PAULAY")
    parser.add_argument("--rdro", dest="RdRo", help="Rd Ro, for CSA's walls")
    parser.add_argument("--gamma-w", help="the walls' overstrength, for CSA")
    parser.add_argument("--both-labels", choices=("pier", "spandrel"), help="what a panel with both labels is")
    parser.add_argument(
        "--turned-axes", action="store_true", help="set turned objects too; 90 degrees swaps a panel's f11 and f22"
    )
    parser.add_argument("--overwrite", action="store_true", help="replace OUT.e2k if it exists")
    shear = parser.add_mutually_exclusive_group()
    shear.add_argument(
        "--split-shear",
        action="store_const",
        const="yes",
        help="the default for NZS and PAULAY: split Ie/Ig into a flexural and a shear modifier, to count shear once",
    )
    shear.add_argument(
        "--no-split-shear",
        dest="split_shear",
        action="store_const",
        const="no",
        help="write their Ie/Ig with a shear modifier of 1. That counts shear twice, and it says how much softer it is",
    )
    parser.set_defaults(run=_run)


def _run(given: argparse.Namespace) -> int:
    from corewall.workbook_templates.modifiers import write_modifiers
    from corewall.xl_functions.support.progress import progress_on_terminal

    with progress_on_terminal():
        written = write_modifiers(
            given.model,
            given.output,
            workbook=given.workbook,
            settings=[(name, value) for name in _SETTINGS if (value := getattr(given, name)) is not None],
            both_labels=given.both_labels,
            turned_axes=given.turned_axes,
            overwrite=given.overwrite,
        )
    print(*written.listing, *(f"note: {note}" for note in written.notes), sep="\n")
    print(f"Wrote {given.output}: {written.summary}")
    return 0
