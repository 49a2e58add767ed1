"""The stages of the proof. Each starts from what the ones before it left.

stages.py WORK_FOLDER STAGE
"""

import shutil
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

from downloads import CHECKOUT, RELEASE, has_release, unpack_release
from wine import Windows

windows = Windows(Path(sys.argv[1]))
DOWNLOAD = windows.home / "Downloads/corewall (1)"
PROGRAMS = windows.home / "AppData/Local/Corewall"
ADD_IN = windows.home / "AppData/Roaming/Microsoft/Excel/XLSTART/corewall.xlam"
PROOF = windows.drive / "proof"
SMART_APP_CONTROL = (r"HKLM\SYSTEM\CurrentControlSet\Control\CI\Policy", "/v", "VerifiedAndReputablePolicyState", "/f")


def copy_checkout(target, *folders):
    shutil.rmtree(target, ignore_errors=True)
    listing = ["git", "-C", CHECKOUT, "ls-files", "-z", "--cached", "--others", "--exclude-standard", *folders]
    for name in subprocess.check_output(listing, text=True).split("\0"):
        if (CHECKOUT / name).is_file():
            (target / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(CHECKOUT / name, target / name)


def environment():
    (only,) = PROGRAMS.glob("python-*")
    return only


def corewall(*arguments):
    return windows.run(environment() / "Scripts/python.exe", "-I", "-m", "corewall.cli", *arguments)


def play_excel(script, *arguments):
    copy_checkout(PROOF, ".ci/windows", "tests")
    python = environment() / "Scripts/python.exe"
    status, said = windows.run(python, "-u", PROOF / ".ci/windows" / script, *arguments)
    assert status == 0 and "all as expected" in said.splitlines(), f"{script} ended with status {status}"


def run_the_installer():
    """There is no py launcher, so the .cmd has to go on to the Python on PATH."""
    copy_checkout(DOWNLOAD)
    said = windows.double_click(DOWNLOAD / "install/Install Corewall.cmd")
    assert "Excel: installed in" in said and "no longer needed" in said
    shutil.rmtree(DOWNLOAD)


@contextmanager
def spoilt(path, spoil):
    sound = path.read_bytes()
    path.write_bytes(spoil(sound))
    try:
        yield
    finally:
        path.write_bytes(sound)


def new_windows():
    windows.create()


def release():
    """The release's .cmd cannot search for Python in Wine's cmd, so its start.py is run as the .cmd would run it."""
    shutil.rmtree(DOWNLOAD, ignore_errors=True)
    if has_release():
        unpack_release(DOWNLOAD)
    else:
        print(f"NOT TRIED: the upgrade from the release, since this clone lacks {RELEASE}. This version stands in.")
        copy_checkout(DOWNLOAD)
    status, _ = windows.run(windows.python, "-I", DOWNLOAD / "install/start.py", "install")
    assert status == 0


def upgrade():
    """The next stage shows that the add-in is this version's."""
    released_environment = environment()
    run_the_installer()
    assert environment() != released_environment


def doctor():
    said = windows.double_click(PROGRAMS / "Check Corewall.cmd")
    assert all(words in said for words in ("ok    Excel add-in", "ok    Trial call through the DLL", "No fault found"))

    (dll_32,), (dll_64,) = (list(environment().glob(f"xlwings{bits}-*.dll")) for bits in (32, 64))
    with spoilt(dll_64, lambda sound: b""):
        # Wine only holds the setting. It is the empty file that fails to load.
        windows.run("reg", "add", *SMART_APP_CONTROL, "/t", "REG_DWORD", "/d", "1")
        status, said = corewall("doctor")
        windows.run("reg", "delete", *SMART_APP_CONTROL)
        assert status == 1 and f"cannot load {dll_64.name}" in said and "Smart App Control is on" in said
    with spoilt(dll_32, lambda sound: sound[:-1000]), spoilt(ADD_IN, lambda sound: b"an earlier add-in"):
        status, said = corewall("install")
        assert status == 1 and f"{dll_32.name} is damaged" in said and "Smart App Control" not in said
        assert ADD_IN.read_bytes() == b"an earlier add-in"


def functions():
    play_excel("call_functions.py")


def killed_python():
    play_excel("kill_python.py")


def buttons():
    play_excel("click_buttons.py")


def uninstall():
    own = ADD_IN.with_name("PERSONAL.XLSB")
    own.write_text("the user's macros")
    windows.double_click(PROGRAMS / "Uninstall Corewall.cmd")
    assert list(ADD_IN.parent.iterdir()) == [own]
    assert not list(PROGRAMS.rglob("*")), list(PROGRAMS.iterdir())


def install():
    shutil.rmtree(ADD_IN.parents[1], ignore_errors=True)  # Excel makes its folder only when it needs it
    assert not list(PROGRAMS.glob("*"))
    run_the_installer()
    assert ADD_IN.is_file()


STAGES = (new_windows, release, upgrade, doctor, functions, killed_python, buttons, uninstall, install)
stage = {stage.__name__: stage for stage in STAGES}[sys.argv[2]]
try:
    if stage is not new_windows:
        windows.log_on()
    stage()
finally:
    windows.shut_down()
