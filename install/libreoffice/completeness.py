"""Whether this LibreOffice has every part that the add-in needs. Distributions pack them separately, and lay them out
differently, so we ask the running program. None of the add-in's own code takes part."""

import tempfile
from enum import Enum
from functools import cache
from importlib.resources import files
from pathlib import Path
from typing import NamedTuple

from corewall.core.errors import InputError
from corewall.install.libreoffice.program import calculate, ensure_profile


class Part(Enum):
    """Each with how to get it."""

    PROGRAM = (
        "Install LibreOffice, or install it again: on Debian and Ubuntu, the packages libreoffice-calc and "
        "libreoffice-script-provider-python. A Snap or Flatpak cannot start our Python."
    )
    CALC = (
        "On Debian and Ubuntu, install the packages libreoffice-calc and libreoffice-script-provider-python. "
        "Elsewhere, add Calc with LibreOffice's installer."
    )
    PYTHON = (
        "On Debian and Ubuntu, install the packages python3-uno and libreoffice-script-provider-python; on Fedora, "
        "libreoffice-pyuno. Elsewhere, install LibreOffice again with all its parts."
    )
    SCRIPT_PROVIDER = (
        "On Debian and Ubuntu, install the package libreoffice-script-provider-python; on Fedora, libreoffice-pyuno. "
        "Elsewhere, install LibreOffice again with all its parts."
    )


class Lack(NamedTuple):
    part: Part
    detail: str

    def __str__(self) -> str:
        return f"{self.detail}. {self.part.value}"


# By what Probe.xba answers.
_LACKS = {
    "whole": None,
    "no loader": Lack(Part.PYTHON, "LibreOffice's link to Python (python3-uno) is missing or does not load"),
    "no provider": Lack(Part.SCRIPT_PROVIDER, "LibreOffice has no script provider for Python"),
    "no script": Lack(Part.PYTHON, "LibreOffice cannot run a Python script"),
}


@cache
def find_lack(soffice: Path | None) -> Lack | None:
    """The first part that is missing, given what `find_soffice` found. It takes a few seconds."""
    if soffice is None:
        return Lack(Part.PROGRAM, "LibreOffice is not installed, or its soffice is not on PATH")
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        profile = Path(scratch, "profile")
        try:
            ensure_profile(profile)
            _add_probe(profile)
            answer = calculate(profile, "PROBE()")
        except InputError as error:
            return Lack(Part.PROGRAM, str(error))
    if answer is None:
        return Lack(Part.CALC, "LibreOffice cannot open a spreadsheet: it has no Calc")
    return _LACKS.get(answer, Lack(Part.PROGRAM, f"LibreOffice does not run macros: a trial gave {answer[:80]}"))


def _add_probe(profile: Path) -> None:
    standard, scripts = profile / "user/basic/Standard", profile / "user/Scripts/python"
    for name in ("Probe.xba", "script.xlb"):
        (standard / name).write_bytes((files("corewall.install.libreoffice") / "resources" / name).read_bytes())
    scripts.mkdir(parents=True, exist_ok=True)
    (scripts / "probe.py").write_text('def answer():\n    return "whole"\n')
