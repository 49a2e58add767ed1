"""Installs and removes the add-ins."""

import shutil
import sys
from contextlib import suppress
from itertools import groupby
from pathlib import Path

from corewall.core import VERSION
from corewall.core.errors import InputError
from corewall.install import start
from corewall.install.actions.buttons import BUTTONS
from corewall.install.changes import apply
from corewall.install.excel.addin import build_addin
from corewall.install.excel.configuration import Configuration, find_dll_folder
from corewall.install.libreoffice import addin as libreoffice
from corewall.install.libreoffice.completeness import find_lack
from corewall.install.libreoffice.program import ensure_profile, find_soffice
from corewall.install.places import EXCEL_CONFIGURATION, HELP_FILE, Places
from corewall.install.rendering import render
from corewall.install.trials import try_excel_bridge, try_excel_dll, try_pipe
from corewall.xl_functions.hosts import ADD_IN_FILE
from corewall.xl_functions.registry import functions

NO_HOST = (
    "found neither Excel for Windows nor LibreOffice. Install LibreOffice (on Debian and Ubuntu, the packages "
    "libreoffice-calc and libreoffice-script-provider-python), or recalculate workbooks with `corewall calc`, "
    "which needs neither"
)
FIRST_FORMULA = (
    'Try =COUPLING_IE(1800,600,3,"NZS"), which gives 0.35. '
    'Where the decimal mark is a comma, type =COUPLING_IE(1800;600;3;"NZS").'
)


def help_page() -> bytes:
    families = [(family, list(members)) for family, members in groupby(functions().values(), lambda f: f.family)]
    return render("corewall.install", HELP_FILE, families=families, buttons=BUTTONS.values(), version=VERSION).encode()


def write_files(folder: Path) -> list[Path]:
    """The add-ins' files, for inspection. Nothing is installed."""
    contents = {ADD_IN_FILE: build_addin(), HELP_FILE: help_page(), **libreoffice.addin_files()}
    files = {folder / Path(name).name: content for name, content in contents.items()}
    apply(files)
    return list(files)


def install(places: Places) -> list[str]:
    """Everything is built and tried before any file changes. Returns what to tell the user."""
    changes: dict[Path, bytes | None] = {}
    report = []
    if places.excel_startup:
        if problem := start.this_python_unfit():
            raise InputError(f"{problem}. {start.GET_A_FIT_PYTHON}")
        configuration = Configuration(places.python, find_dll_folder(places.python))
        try_excel_bridge(places.python)
        try_excel_dll(configuration)
        changes[places.excel_startup / ADD_IN_FILE] = build_addin()
        changes[places.programs / EXCEL_CONFIGURATION] = configuration.to_bytes()
        report.append(f"Excel: installed in {places.excel_startup}. Start Excel afresh and look for the Corewall tab.")
    if profile := places.libreoffice_profile:
        soffice = find_soffice()
        # A portable LibreOffice is known to us only by its profile.
        untried = soffice is None and places.profile_was_named and (profile / libreoffice.LIBRARY_INDEX).is_file()
        if not untried and (lack := find_lack(soffice)):
            if not changes:
                raise InputError(f"nothing was installed: {lack} `corewall calc` works without LibreOffice.")
            report.append(f"LibreOffice: NOT installed. {lack} Then install Corewall again.")
        else:
            try_pipe(places.python)
            ensure_profile(profile)
            changes |= libreoffice.installation(profile, places.python)
            caution = " It was NOT tried, since soffice is not on PATH." if untried else ""
            if (profile / ".lock").exists():  # as it closes, it writes its settings over ours
                caution += " It seems to be open: if it then has no Corewall menu, close it and install again."
            report.append(f"LibreOffice: installed in {profile}.{caution} Start LibreOffice afresh.")
    if not changes:
        raise InputError(NO_HOST)
    apply(changes | {places.programs / HELP_FILE: help_page()})
    return [*report, f"Help: {places.programs / HELP_FILE}", FIRST_FORMULA]


def uninstall(places: Places) -> list[str]:
    """Removes our own files, by name, and our private environments. Returns what to tell the user."""
    changes: dict[Path, bytes | None] = {}
    if places.excel_startup:
        changes[places.excel_startup / ADD_IN_FILE] = None
    if places.libreoffice_profile:
        changes |= libreoffice.removal(places.libreoffice_profile)
    changes |= {places.programs / name: None for name in (EXCEL_CONFIGURATION, HELP_FILE, *start.LAUNCHERS)}
    report = [f"Removed {path}" for path in apply(changes) if changes[path] is None]
    for environment in start.private_environments(places.programs):
        if sys.platform == "win32" and places.python.is_relative_to(environment):
            report.append(f"Windows keeps {environment} until this command ends. If it is still there, delete it.")
        else:
            shutil.rmtree(environment)
            report.append(f"Removed {environment}")
    with suppress(OSError):  # it holds something that is not ours
        places.programs.rmdir()
    return report or ["Corewall's add-ins are not installed."]
