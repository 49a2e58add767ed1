"""corewall install, uninstall and doctor."""

import argparse
from collections.abc import Callable
from functools import partial
from pathlib import Path

from corewall.cli.commands import Commands
from corewall.core.errors import InputError


def add_commands(commands: Commands) -> None:
    install = commands.add_parser("install", help="install or upgrade the add-ins for Excel and LibreOffice")
    install.add_argument("--output", type=Path, metavar="DIR", help="only write the add-ins' files, to this folder")
    uninstall = commands.add_parser("uninstall", help="remove the add-ins")
    doctor = commands.add_parser("doctor", help="check the installation, and say how to mend it")
    for parser, run in ((install, _install), (uninstall, _uninstall), (doctor, _doctor)):
        parser.add_argument(
            "--libreoffice-profile", type=Path, metavar="DIR", help="the folder that holds LibreOffice's `user` folder"
        )
        parser.set_defaults(run=partial(_naming_a_blocked_package, run))


def _naming_a_blocked_package(run: Callable[[argparse.Namespace], int], arguments: argparse.Namespace) -> int:
    from corewall.install.blocking import with_cause

    try:
        return run(arguments)
    except ImportError as error:
        raise InputError(with_cause(f"a package does not load, so install Corewall again: {error}")) from None


def _install(arguments: argparse.Namespace) -> int:
    from corewall.install.installer import install, write_files
    from corewall.install.places import Places

    if arguments.output:
        print(*write_files(arguments.output), sep="\n")
    else:
        print(*install(Places.of_this_user(arguments.libreoffice_profile)), sep="\n")
    return 0


def _uninstall(arguments: argparse.Namespace) -> int:
    from corewall.install.installer import uninstall
    from corewall.install.places import Places

    print(*uninstall(Places.of_this_user(arguments.libreoffice_profile)), sep="\n")
    return 0


def _doctor(arguments: argparse.Namespace) -> int:
    from corewall.install.doctor import BEYOND_OUR_SIGHT, examine
    from corewall.install.places import Places

    places = Places.of_this_user(arguments.libreoffice_profile)
    faults = 0
    for finding in examine(places):
        print(f"{'FAIL' if finding.remedy else 'ok':<6}{finding.link}: {finding.detail}", flush=True)
        if finding.remedy:
            print(f"{'':<6}{finding.remedy}")
            faults += 1
    if not faults:
        print("No fault found. To check every function, click Self-test: it should say PASS.")
        if places.excel_startup:
            print(BEYOND_OUR_SIGHT)
    return 1 if faults else 0
