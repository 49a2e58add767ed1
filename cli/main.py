"""Parses the command line and turns every failure into one line and an exit status."""

import argparse
import gc
import importlib
import io
import os
import pkgutil
import sys
from collections.abc import Sequence

from corewall.cli import commands as command_modules
from corewall.core import VERSION
from corewall.core.errors import InputError
from corewall.xl_functions.support.collector import collecting_rarely

EXIT_REFUSED = 1
EXIT_INTERRUPTED = 130


def build_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="corewall", description="Seismic design of concrete walls and coupling beams."
    )
    parser.add_argument("--version", action="version", version=f"corewall {VERSION}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    for module in pkgutil.iter_modules(command_modules.__path__):
        importlib.import_module(f"{command_modules.__name__}.{module.name}").add_commands(commands)
    return parser


@collecting_rarely()
def main(argv: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # a member's name may be beyond the console's code page
    try:
        arguments = build_parser().parse_args(argv)
        status: int = arguments.run(arguments)
        sys.stdout.flush()
    except InputError as error:
        return _fail(str(error), EXIT_REFUSED)
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # or Python complains again as it exits
        return EXIT_REFUSED
    except OSError as error:
        return _fail(f"{error.filename}: {error.strerror}" if error.filename else str(error), EXIT_REFUSED)
    except KeyboardInterrupt:
        return _fail("interrupted; no file was left half-written", EXIT_INTERRUPTED)
    if argv is None:
        gc.freeze()  # the process is ending, and would otherwise walk a tower's cells twice more
    return status


def _fail(message: str, status: int) -> int:
    print("corewall:", " ".join(message.splitlines()), file=sys.stderr)
    return status
