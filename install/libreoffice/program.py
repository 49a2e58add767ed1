"""Finding and running LibreOffice."""

import os
import shutil
import signal
import subprocess
import sys
from pathlib import Path

from corewall.core.errors import InputError

_PATIENCE_SECONDS = 120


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


def desktop_environment() -> dict[str, str]:
    """Debian's LibreOffice takes its Python library from the first python3 on PATH, and cannot run scripts if that is
    pyenv's, conda's or a virtual environment's. Started from the desktop, it finds the system's."""
    if sys.platform != "linux":
        return dict(os.environ)
    return {**os.environ, "PATH": f"/usr/bin:{os.environ.get('PATH', os.defpath)}"}


def run_headless(profile: Path, *arguments: str | Path) -> None:
    soffice = find_soffice()
    if soffice is None:
        raise InputError(f"cannot find LibreOffice to set up {profile}: start LibreOffice once, and try again")
    command = [soffice, f"-env:UserInstallation={profile.as_uri()}", "--headless", "--norestore", *arguments]
    quiet = subprocess.DEVNULL
    with subprocess.Popen(
        command, stdin=quiet, stdout=quiet, stderr=quiet, env=desktop_environment(), start_new_session=True
    ) as office:
        try:
            office.wait(_PATIENCE_SECONDS)
        except subprocess.TimeoutExpired:
            raise InputError(f"LibreOffice did not answer within {_PATIENCE_SECONDS} s") from None
        finally:
            if sys.platform != "win32" and office.poll() is None:
                os.killpg(office.pid, signal.SIGKILL)  # soffice is only a launcher for the real program
            office.kill()


def ensure_profile(profile: Path) -> None:
    """LibreOffice has to make a new profile itself, or its first start would write over our changes."""
    if not (profile / "user/basic/Standard").is_dir():
        run_headless(profile, "--terminate_after_init")
