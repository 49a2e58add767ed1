"""Where everything is installed."""

import os
import sys
from dataclasses import dataclass
from pathlib import Path

from corewall.install.libreoffice.program import default_profile, find_soffice
from corewall.install.start import programs_folder

EXCEL_CONFIGURATION = "excel.conf"
HELP_FILE = "help.html"


@dataclass(frozen=True)
class Places:
    """`excel_startup` and `libreoffice_profile` are None where that program cannot be used."""

    python: Path
    programs: Path
    excel_startup: Path | None
    libreoffice_profile: Path | None
    profile_was_named: bool = False

    @classmethod
    def of_this_user(cls, libreoffice_profile: Path | None = None) -> "Places":
        startup = Path(os.environ["APPDATA"], "Microsoft/Excel/XLSTART") if sys.platform == "win32" else None
        named = libreoffice_profile is not None
        if not named and (find_soffice() or (default_profile() / "user").is_dir()):
            libreoffice_profile = default_profile()
        profile = libreoffice_profile.absolute() if libreoffice_profile else None
        return cls(Path(sys.executable), programs_folder(), startup, profile, named)
