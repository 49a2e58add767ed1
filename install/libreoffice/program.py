"""Finding LibreOffice and its user profile."""

import os
import shutil
import sys
from pathlib import Path


def find_soffice() -> Path | None:
    on_path = shutil.which("soffice") or shutil.which("libreoffice")
    if on_path and Path(on_path).is_absolute():  # Windows also looks in the current folder
        return Path(on_path)
    usual = [Path("/Applications/LibreOffice.app/Contents/MacOS/soffice"), *Path("/opt").glob("libre*/program/soffice")]
    for variable in ("PROGRAMFILES", "PROGRAMFILES(X86)"):
        if variable in os.environ:
            usual.append(Path(os.environ[variable], "LibreOffice/program/soffice.exe"))
    return next((path for path in usual if path.is_file()), None)


def default_profile() -> Path:
    """The folder that holds `user`. Its name has been 4 since LibreOffice 4."""
    if sys.platform == "win32":
        return Path(os.environ["APPDATA"], "LibreOffice/4")
    if sys.platform == "darwin":
        return Path.home() / "Library/Application Support/LibreOffice/4"
    return Path(os.environ.get("XDG_CONFIG_HOME") or Path.home() / ".config", "libreoffice/4")
