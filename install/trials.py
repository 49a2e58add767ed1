"""Trial calls in a fresh process, started as each host starts it."""

import json
import math
import subprocess
from pathlib import Path

from corewall.core.errors import InputError
from corewall.install.blocking import with_cause
from corewall.install.excel.addin import BRIDGE
from corewall.install.excel.configuration import DLL_NAMES, Configuration, spelt_for_dll

# NZS 3101 for a diagonally reinforced beam: 0.7 / (1.7 + 2.7 (600/1800)^2) = 0.35.
TRIAL_NAME, TRIAL_ARGUMENTS, TRIAL_RESULT = "COUPLING_IE", (1800.0, 600.0, 3.0, "NZS"), 0.35
_PATIENCE_SECONDS = 180  # the DLL itself gives up after two minutes, and says why


def check_trial_result(shown: str, where: str) -> None:
    try:
        right = math.isclose(float(shown), TRIAL_RESULT)
    except ValueError:
        right = False
    if not right:
        raise InputError(f"a trial call {where} gave {shown.strip()[:200] or 'nothing'} instead of {TRIAL_RESULT}")


def _try_python(python: Path, arguments: list[str], request: str = "") -> None:
    try:
        done = subprocess.run(
            [python, "-I", *arguments],
            input=request,
            capture_output=True,
            text=True,
            errors="replace",
            timeout=_PATIENCE_SECONDS,
            check=False,
        )
    except (OSError, subprocess.TimeoutExpired) as error:
        raise InputError(with_cause(f"{python} does not run: {error}", error)) from None
    if done.returncode:
        last_words = (done.stderr.strip().splitlines() or [f"it stopped with status {done.returncode}"])[-1]
        raise InputError(with_cause(f"{python} cannot run Corewall: {last_words}"))
    check_trial_result(done.stdout, f"in {python}")


def try_excel_bridge(python: Path) -> None:
    program = (
        f"import sys, {BRIDGE} as bridge\n"
        "if sys.platform == 'win32' and not bridge.xlwings.has_pywin32: sys.exit('pywin32 does not load')\n"
        f"print(bridge.evaluate{(TRIAL_NAME, *TRIAL_ARGUMENTS)!r}[0][0])"
    )
    _try_python(python, ["-c", program])


def try_excel_dll(configuration: Configuration) -> None:
    python = spelt_for_dll(configuration.python.parent) / configuration.python.name
    command_line = f'"{python}" -I -c "from {BRIDGE} import serve; serve(\'$(CLSID)\')"'
    dll, call = configuration.dll_folder / DLL_NAMES[1], json.dumps([TRIAL_NAME, *TRIAL_ARGUMENTS])
    _try_python(configuration.python, ["-m", "corewall.install.excel.dll_trial", str(dll), command_line, BRIDGE, call])


def try_pipe(python: Path) -> None:
    _try_python(python, ["-m", "corewall.xl_functions.hosts.pipe"], json.dumps([TRIAL_NAME, TRIAL_ARGUMENTS]) + "\n")
