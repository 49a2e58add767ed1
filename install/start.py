"""Sets Corewall up from this folder with nothing but Python 3.11 or later.

    python install/start.py demo [ARGUMENTS]   build and calculate the example workbooks
    python install/start.py test [ARGUMENTS]   run the tests on every core; the arguments go to pytest
    python install/start.py install            install or upgrade the add-ins for this user
    python install/start.py check              say whether this Python can install them

This file runs before anything is installed, so it imports only the standard library.
"""

from __future__ import annotations  # so that an old Python gets as far as being told so

import hashlib
import os
import secrets
import shutil
import subprocess
import sys
import sysconfig
import tempfile
from collections.abc import Sequence
from pathlib import Path

OLDEST_PYTHON = (3, 11)
# The last for which our xlwings has a Windows wheel. For a later one pip takes a wheel that has no DLLs.
NEWEST_PYTHON_ON_WINDOWS = (3, 15)
SOURCE_FOLDERS = ("cli", "core", "install", "workbook_templates", "xl_functions")
SOURCE_FILES = ("pyproject.toml", "README.md", "LICENSE", "NOTICE")
# -I keeps the current folder, and any PYTHONPATH, off the import path.
COREWALL = ("-I", "-m", "corewall.cli")

GET_A_FIT_PYTHON = "Install a 64-bit Python, {}.{} to {}.{}, from python.org. Your other Pythons can stay.".format(
    *OLDEST_PYTHON, *NEWEST_PYTHON_ON_WINDOWS
)

_PYTEST = (
    "-P",
    "-m",
    "pytest",
    "--numprocesses=auto",
    "--maxprocesses=8",
    "--dist=loadgroup",
    "--no-loadscope-reorder",
)
_ENVIRONMENT_PREFIX = "python-"
_WINDOWS_LAUNCHERS = {
    "corewall.cmd": "@{corewall} %*",
    "Check Corewall.cmd": "@{corewall} doctor\r\n@pause",
    # One line, because the file is gone before it ends. Python cannot remove the folder that it runs from.
    "Uninstall Corewall.cmd": '@{corewall} uninstall && rmdir /s /q "%~dp0{folder}" & pause & exit',
}
LAUNCHERS = ("corewall", *_WINDOWS_LAUNCHERS)


class SetUpError(Exception):
    """The message says what to do."""


def programs_folder() -> Path:
    """Where the private environments live, so that they outlive the download."""
    if sys.platform == "win32":
        return Path(os.environ["LOCALAPPDATA"], "Corewall")
    if sys.platform == "darwin":
        return Path.home() / "Library/Application Support/Corewall"
    return Path(os.environ.get("XDG_DATA_HOME") or Path.home() / ".local/share", "corewall")


def private_environments(folder: Path) -> list[Path]:
    return sorted(marker.parent for marker in folder.glob(f"{_ENVIRONMENT_PREFIX}*/pyvenv.cfg"))


def python_in(environment: Path) -> Path:
    return environment / ("Scripts/python.exe" if sys.platform == "win32" else "bin/python")


def unfit_for_addins(
    platform: str, base_prefix: str, version: tuple[int, int] = OLDEST_PYTHON, free_threaded: bool = False
) -> str | None:
    """Why the add-ins cannot use a Python of this platform and version, installed in this folder."""
    if platform.startswith("win") and platform != "win-amd64":
        return f"this Python is built for {platform}, but Excel's link to Python exists only for 64-bit x64 Python"
    if "\\windowsapps\\" in base_prefix.lower():
        return "this Python is from the Microsoft Store, which hides the files that it writes from Excel"
    if platform == "win-amd64" and version > NEWEST_PYTHON_ON_WINDOWS:
        return "this is Python {}.{}, for which Excel's link to Python has not been built".format(*version)
    if platform == "win-amd64" and free_threaded:
        return "this is a free-threaded Python, for which Excel's link to Python has not been built"
    return None


def this_python_unfit() -> str | None:
    free_threaded = bool(sysconfig.get_config_var("Py_GIL_DISABLED"))
    return unfit_for_addins(sysconfig.get_platform(), sys.base_prefix, sys.version_info[:2], free_threaded)


def copy_source(source: Path, target: Path) -> None:
    """Building from a copy leaves the download untouched, and keeps an earlier build's files out of the wheel."""
    for name in SOURCE_FOLDERS:
        shutil.copytree(source / name, target / name, ignore=shutil.ignore_patterns("__pycache__"))
    for name in SOURCE_FILES:
        shutil.copyfile(source / name, target / name)


def _run(command: Sequence[str | Path], failure: str) -> None:
    if subprocess.run(command, check=False).returncode:
        raise SetUpError(failure)


def _create_environment(environment: Path) -> None:
    hint = " On Debian and Ubuntu, install the package python3-venv." if sys.platform == "linux" else ""
    _run([sys.executable, "-I", "-m", "venv", "--clear", environment], f"could not create {environment}.{hint}")


def _pip_install(environment: Path, *arguments: str | Path) -> None:
    print("Installing Corewall and the packages it needs. The first time, this takes a few minutes.", flush=True)
    _run(
        [python_in(environment), "-I", "-m", "pip", "install", "--quiet", "--disable-pip-version-check", *arguments],
        "the packages could not be installed. Check the internet connection and the messages above, then try again.",
    )


def _fingerprint(source: Path) -> str:
    digest = hashlib.sha256(os.fsencode(source) + (source / "pyproject.toml").read_bytes())
    for path in sorted(path for name in SOURCE_FOLDERS for path in (source / name).rglob("*")):
        if path.is_file() and "__pycache__" not in path.parts:
            digest.update(os.fsencode(path) + path.read_bytes())
    return digest.hexdigest()


def checkout_python(source: Path, extra: str | None) -> Path:
    """The Python of the checkout's own environment, brought up to date if the source has changed."""
    environment = source / ".venv"
    stamp, fingerprint = environment / f"corewall-{extra or 'demo'}.stamp", _fingerprint(source)
    python = python_in(environment)
    if not python.exists() or not any(environment.glob("*/pip*")):
        _create_environment(environment)
    if not (stamp.exists() and stamp.read_text() == fingerprint and (source / "build").is_dir()):
        requirement = f"{source}[{extra}]" if extra else str(source)
        # Strict mode lays the folders out as the corewall package, so that mypy and editors can follow imports.
        _pip_install(environment, "--config-settings", "editable_mode=strict", "--editable", requirement)
        # pip compiles every install but an editable one, and some machines are set never to keep what they compile.
        subprocess.run([python, "-I", "-m", "compileall", "-qq", source / "build"], check=False)
        stamp.write_text(fingerprint)
    return python


def install_for_user(source: Path, folder: Path, arguments: Sequence[str]) -> None:
    """Each install gets a new environment. The earlier one goes only once the add-ins point at the new one."""
    folder.mkdir(parents=True, exist_ok=True)
    earlier = private_environments(folder)
    # Not mkdtemp: if that is run as administrator, its folder is closed to the same user's Excel.
    environment = folder / f"{_ENVIRONMENT_PREFIX}{secrets.token_hex(4)}"
    environment.mkdir()
    try:
        _create_environment(environment)
        with tempfile.TemporaryDirectory() as copy:
            copy_source(source, Path(copy))
            _pip_install(environment, copy)
        _run([python_in(environment), *COREWALL, "install", *arguments], "the add-ins could not be installed.")
    except BaseException:
        shutil.rmtree(environment, ignore_errors=True)
        print("Nothing was changed: any earlier Corewall still works.", file=sys.stderr)
        raise
    write_launchers(environment, windows=sys.platform == "win32")
    for old in earlier:
        shutil.rmtree(old, ignore_errors=True)
        if old.exists():  # still in use: keep the mark by which the next install finds it
            (old / "pyvenv.cfg").touch()
    print(f"The corewall command is in {folder}. The folder that you downloaded is no longer needed.")


def write_launchers(environment: Path, *, windows: bool) -> None:
    """They find the environment from their own place, so no user's name has to survive the console's code page."""
    folder, flags = environment.name, " ".join(COREWALL)
    if windows:
        corewall = f'"%~dp0{folder}\\Scripts\\python.exe" {flags}'
        for name, text in _WINDOWS_LAUNCHERS.items():
            (environment.parent / name).write_bytes(f"{text}\r\n".format(corewall=corewall, folder=folder).encode())
    else:
        launcher = environment.parent / "corewall"
        launcher.write_text(f'#!/bin/sh\nexec "$(dirname "$(realpath "$0")")/{folder}/bin/python" {flags} "$@"\n')
        launcher.chmod(0o755)


def _carry_out(command: str, arguments: Sequence[str], source: Path) -> int:
    if sys.version_info < OLDEST_PYTHON:
        raise SetUpError("Python {}.{} or later is needed, but this is {}".format(*OLDEST_PYTHON, sys.version))
    if command == "demo":
        return subprocess.call([checkout_python(source, None), *COREWALL, "demo", *arguments])
    if command == "test":
        return subprocess.call([checkout_python(source, "test"), *_PYTEST, *arguments], cwd=source)
    problem = this_python_unfit()
    if problem:
        raise SetUpError(f"{problem}. {GET_A_FIT_PYTHON}")
    if command == "install":
        print(f"Using Python {sys.version.split()[0]}, in {sys.base_prefix}. Corewall needs it to stay.", flush=True)
        install_for_user(source, programs_folder(), arguments)
    return 0


def main(argv: Sequence[str]) -> int:
    if not argv or argv[0] not in ("demo", "test", "install", "check"):
        print(__doc__.rsplit("\n\n", 1)[0], file=sys.stderr)
        return 0 if list(argv) in (["-h"], ["--help"]) else 2
    try:
        return _carry_out(argv[0], argv[1:], Path(__file__).resolve().parent.parent)
    except (SetUpError, OSError) as error:
        print(f"corewall: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 130


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
