"""A real LibreOffice Calc with the add-in installed in a temporary profile."""

import json
import os
import select
import signal
import subprocess
import uuid
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path

import pytest

from corewall.install.libreoffice.program import desktop_environment
from corewall.xl_functions.cells import CellError

PATIENCE_SECONDS = 180


def python_with_uno(soffice):
    program = soffice.resolve().parent
    for python in (program / "python", program.parent / "Resources/python", Path("/usr/bin/python3")):
        if python.is_file() and subprocess.run([python, "-c", "import uno"], capture_output=True).returncode == 0:
            return python
    return pytest.skip("no Python here can import uno, to drive LibreOffice. On Debian, install python3-uno.")


class Calc:
    """Its methods are those of calc_driver.Commands."""

    def __init__(self, office, driver):
        self.office, self.driver = office, driver

    def __getattr__(self, name):
        return partial(self._command, name)

    def _command(self, *command):
        print(json.dumps(command), file=self.driver.stdin, flush=True)
        if not select.select([self.driver.stdout], [], [], PATIENCE_SECONDS)[0]:
            self.driver.kill()
            pytest.fail(f"LibreOffice hung on {command[0]}")
        return json.loads(self.driver.stdout.readline(), object_hook=lambda cell: CellError(cell["error"]))

    def value(self, formula, address="Z1"):
        self.formulas(address, [[formula]])
        return self.values(address)[0][0]

    def python_processes(self):
        """Those that this LibreOffice started."""
        listing = subprocess.check_output(["ps", "-A", "-ww", "-o", "pid=,pgid=,args="], text=True)
        rows = (line.split(maxsplit=2) for line in listing.splitlines())
        return [int(pid) for pid, group, args in rows if int(group) == self.office.pid and "hosts.pipe" in args]


@contextmanager
def running_calc(soffice, profile, folder, desktop=None):
    """With `desktop`, which is more environment variables, it has windows and dialogs, drawn on no screen."""
    python, pipe = python_with_uno(soffice), uuid.uuid4().hex
    options = [
        "--nologo" if desktop else "--headless",
        "--norestore",
        f"-env:UserInstallation={profile.as_uri()}",
        f"--accept=pipe,name={pipe};urp",
    ]
    environment = desktop_environment() | ({"SAL_USE_VCLPLUGIN": "svp", **desktop} if desktop else {})
    script = Path(__file__).with_name("calc_driver.py")
    with (
        subprocess.Popen([soffice, *options], cwd=folder, env=environment, start_new_session=True) as office,
        subprocess.Popen([python, script, pipe], stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as driver,
    ):
        try:
            yield Calc(office, driver)
        finally:
            driver.kill()
            with suppress(ProcessLookupError):
                os.killpg(office.pid, signal.SIGKILL)
