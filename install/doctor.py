"""Checks each link between a cell and our Python, and says what to do about one that is broken."""

import importlib.metadata
import shutil
import sys
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import NamedTuple

from lxml import etree

from corewall.core import VERSION
from corewall.core.errors import InputError
from corewall.install import trials
from corewall.install.blocking import IT_PAGE
from corewall.install.excel.addin import XLWINGS_VERSION, build_addin
from corewall.install.excel.configuration import Configuration, find_dll_folder
from corewall.install.installer import NO_HOST
from corewall.install.libreoffice import addin as libreoffice
from corewall.install.libreoffice import menu
from corewall.install.libreoffice.completeness import find_lack
from corewall.install.libreoffice.program import calculate, ensure_profile, find_soffice
from corewall.install.places import EXCEL_CONFIGURATION, Places
from corewall.install.start import GET_A_FIT_PYTHON, this_python_unfit
from corewall.xl_functions.hosts import ADD_IN_FILE

_INSTALL_AGAIN = "Close Excel and LibreOffice, and install Corewall again."
BEYOND_OUR_SIGHT = (
    "This check does not start Excel. If the functions still fail there, ask your IT staff whether an antivirus "
    'program is stopping it, or one of the Defender rules "Block all Office applications from creating child '
    f'processes" and "Block Win32 API calls from Office macros". Give them {IT_PAGE}.'
)


class Finding(NamedTuple):
    """`remedy` is None if the link is sound."""

    link: str
    detail: str
    remedy: str | None = None


def _check(link: str, examine: Callable[[], object], remedy: str = _INSTALL_AGAIN) -> Finding:
    try:
        return Finding(link, str(examine() or "works"))
    except (InputError, OSError) as error:
        return Finding(link, str(error), remedy)


def _python(places: Places) -> str:
    problem = this_python_unfit()
    if problem:
        raise InputError(problem)
    return f"{sys.version.split()[0]} with Corewall {VERSION}, at {places.python}"


def _present(path: Path) -> Path:
    if not path.is_file():
        raise InputError(f"{path} is missing")
    return path


def _xlwings() -> str:
    found = next((package.version for package in importlib.metadata.distributions(name="xlwings")), "none")
    if found != XLWINGS_VERSION:
        raise InputError(f"the add-in needs version {XLWINGS_VERSION}, but found {found}")
    return found


def _excel_configuration(places: Places) -> Configuration:
    configuration = Configuration.read(_present(places.programs / EXCEL_CONFIGURATION))
    _present(configuration.python)
    return configuration


def _excel_addin(path: Path) -> Path:
    if _present(path).read_bytes() != build_addin():
        raise InputError(f"{path} is damaged, or comes from another version of Corewall")
    return path


def _examine_excel(places: Places, startup: Path) -> Iterator[Finding]:
    xlwings = _check("xlwings", _xlwings)
    yield xlwings
    if not xlwings.remedy:
        yield _check("Excel add-in", lambda: _excel_addin(startup / ADD_IN_FILE))
    configured = _check("Excel configuration", lambda: f"starts {_excel_configuration(places).python}")
    yield configured
    if not configured.remedy:
        configuration = _excel_configuration(places)
        dll = _check("xlwings' DLL", lambda: f"in {find_dll_folder(configuration.python)}")
        yield dll
        bridge = _check("Trial call for Excel", lambda: trials.try_excel_bridge(configuration.python))
        yield bridge
        if not (dll.remedy or bridge.remedy):
            yield _check("Trial call through the DLL", lambda: trials.try_excel_dll(configuration))


def _content(name: str, content: bytes) -> object:
    """LibreOffice lays a module's XML out afresh when it saves the library."""
    try:
        return etree.fromstring(content).text if name == libreoffice.BASIC_MODULE else content
    except etree.XMLSyntaxError:
        return None


def _libreoffice_addin(profile: Path) -> Path:
    for name, wanted in libreoffice.addin_files().items():
        if _content(name, _present(profile / name).read_bytes()) != _content(name, wanted):
            raise InputError(f"{profile / name} is damaged, or comes from another version of Corewall")
    if not libreoffice.is_listed(profile):
        raise InputError("the module Corewall is not listed in My Macros > Standard")
    if not menu.is_there(profile):
        raise InputError("the Corewall menu is missing or out of date: LibreOffice drops it if open during an install")
    return profile


def _try_in_libreoffice(profile: Path) -> None:
    """In a profile of its own, so as not to disturb a LibreOffice that is running."""
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        copy = Path(scratch, "profile")
        ensure_profile(copy)
        shutil.copytree((profile / libreoffice.BASIC_MODULE).parent, copy / "user/basic/Standard", dirs_exist_ok=True)
        (copy / libreoffice.SCRIPT).parent.mkdir(parents=True, exist_ok=True)
        for name in (libreoffice.SCRIPT, libreoffice.CONFIGURATION):
            shutil.copyfile(profile / name, copy / name)
        arguments = ";".join(
            f'"{value}"' if isinstance(value, str) else f"{value:g}" for value in trials.TRIAL_ARGUMENTS
        )
        shown = calculate(copy, f"{trials.TRIAL_NAME}({arguments})") or ""
    trials.check_trial_result(shown.replace(",", "."), "in LibreOffice")


def _examine_libreoffice(profile: Path) -> Iterator[Finding]:
    lack = find_lack(find_soffice())
    yield (Finding("LibreOffice", lack.detail, lack.part.value) if lack else Finding("LibreOffice", "works"))
    addin = _check("LibreOffice add-in", lambda: _libreoffice_addin(profile))
    yield addin
    python = _check("LibreOffice configuration", lambda: f"starts {_present(libreoffice.configured_python(profile))}")
    yield python
    if addin.remedy or python.remedy:
        return
    pipe = _check("Trial call for LibreOffice", lambda: trials.try_pipe(libreoffice.configured_python(profile)))
    yield pipe
    if not (pipe.remedy or lack):
        yield _check(
            "Trial call in LibreOffice",
            lambda: _try_in_libreoffice(profile),
            f"{_INSTALL_AGAIN} A Snap or Flatpak cannot start our Python: use your distribution's LibreOffice.",
        )


def examine(places: Places) -> Iterator[Finding]:
    """A link that depends on a broken one is not checked."""
    yield _check("Python", lambda: _python(places), f"{GET_A_FIT_PYTHON} Then install Corewall again.")
    if places.excel_startup:
        yield from _examine_excel(places, places.excel_startup)
    if places.libreoffice_profile:
        yield from _examine_libreoffice(places.libreoffice_profile)
    if not (places.excel_startup or places.libreoffice_profile):
        yield Finding("Spreadsheet program", NO_HOST, "Then run `corewall install`.")
