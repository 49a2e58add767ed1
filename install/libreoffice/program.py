"""Finding and running LibreOffice."""

import os
import shutil
import signal
import subprocess
import sys
import tempfile
from pathlib import Path

from corewall.core.errors import InputError
from corewall.install.rendering import render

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


def run_headless(profile: Path, *arguments: str | Path) -> str:
    """Returns how it ended, to explain a failure. Its exit status alone is 0 for most."""
    soffice = find_soffice()
    if soffice is None:
        raise InputError(f"cannot find LibreOffice to set up {profile}: start LibreOffice once, and try again")
    command = [soffice, f"-env:UserInstallation={profile.as_uri()}", "--headless", "--norestore", *arguments]
    quiet = subprocess.DEVNULL
    with tempfile.TemporaryFile() as log:
        try:
            office = subprocess.Popen(
                command, stdin=quiet, stdout=quiet, stderr=log, env=desktop_environment(), start_new_session=True
            )
        except OSError as error:
            raise InputError(f"LibreOffice does not start: {error}") from None
        _wait_for(office)
        log.seek(0)
        last_words = log.read().decode(errors="replace").strip().splitlines()[-1:]
    return ": ".join([f"{soffice} ended with status {office.returncode}", *last_words])[:400]


def _wait_for(office: "subprocess.Popen[bytes]") -> None:
    with office:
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
    standard = profile / "user/basic/Standard"
    if not standard.is_dir():
        ending = run_headless(profile, "--terminate_after_init")
        if not standard.is_dir():
            raise InputError(f"LibreOffice does not start, or cannot write its profile ({ending})")


def calculate(profile: Path, formula: str) -> str | None:
    """What Calc shows for a formula, or None if it could not open the sheet."""
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        sheet, shown = Path(folder, "trial.fods"), Path(folder, "trial.csv")
        sheet.write_text(render("corewall.install.libreoffice", "trial.xml", formula=formula), "utf-8")
        run_headless(profile, "--convert-to", "csv", "--outdir", folder, sheet)
        return shown.read_text(errors="replace").strip('"\r\n') if shown.is_file() else None
