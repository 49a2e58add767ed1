"""The start script and the test suite's own rules."""

import ast
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from corewall.install import start

CHECKOUT = Path(__file__).resolve().parents[2]


@pytest.mark.parametrize(
    ("script", "allowed"), [("install/start.py", set()), ("install/libreoffice/corewall_calc.py", {"uno"})]
)
def test_scripts_that_run_outside_our_environment_need_only_the_standard_library(script, allowed):
    nodes = list(ast.walk(ast.parse((CHECKOUT / script).read_text("utf-8"), feature_version=(3, 8))))
    imported = {node.module for node in nodes if isinstance(node, ast.ImportFrom)}
    imported |= {alias.name for node in nodes if isinstance(node, ast.Import) for alias in node.names}
    assert {name.split(".")[0] for name in imported} - sys.stdlib_module_names == allowed


def test_an_old_python_is_told_so(monkeypatch, capsys):
    monkeypatch.setattr(start, "OLDEST_PYTHON", (9, 0))
    assert start.main(["demo"]) == 1
    assert "Python 9.0 or later is needed" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("platform", "prefix", "fit"),
    [
        ("win-amd64", r"C:\Python313", True),
        ("win32", r"C:\Python313-32", False),
        ("win-arm64", r"C:\Python313-arm64", False),
        ("win-amd64", r"C:\Program Files\WindowsApps\PythonSoftwareFoundation.Python.3.13", False),
        ("macosx-11.0-arm64", "/opt/homebrew", True),
    ],
)
def test_which_pythons_can_serve_the_addins(platform, prefix, fit):
    assert (start.unfit_for_addins(platform, prefix) is None) == fit


@pytest.mark.parametrize(
    ("platform", "version", "free_threaded", "fit"),
    [  # from the list of xlwings 0.37.8's wheels
        ("win-amd64", (3, 15), False, True),
        ("win-amd64", (3, 16), False, False),
        ("win-amd64", (3, 14), True, False),
        ("linux-x86_64", (3, 16), True, True),
    ],
)
def test_on_windows_python_must_have_a_wheel_with_the_dlls(platform, version, free_threaded, fit):
    assert (start.unfit_for_addins(platform, "", version, free_threaded) is None) == fit


@pytest.mark.parametrize("name", ["install/Install Corewall.cmd", "docs/install.md", "docs/it-staff.md"])
def test_users_are_told_the_pythons_that_are_taken(name):
    versions = "{}.{} to {}.{}".format(*start.OLDEST_PYTHON, *start.NEWEST_PYTHON_ON_WINDOWS)
    assert versions in (CHECKOUT / name).read_text("utf-8")


@pytest.fixture
def install(tmp_path, monkeypatch):
    """Installs with a shell script for Python, which fails at the step named."""
    folder = tmp_path / "Zoë & Søn"

    def run(failing_step="none"):
        def create(environment):
            (environment / "pyvenv.cfg").touch()
            python = start.python_in(environment)
            python.parent.mkdir()
            python.write_text(f'#!/bin/sh\necho "$0" "$@"\ntest "$3" != {failing_step}')
            python.chmod(0o755)

        monkeypatch.setattr(start, "_create_environment", create)
        start.install_for_user(CHECKOUT, folder, [])

    run.folder = folder
    return run


def launched(folder):
    return subprocess.check_output([folder / "corewall", "two words"], text=True).strip()


@pytest.mark.skipif(sys.platform == "win32", reason="a shell script stands in for python.exe")
@pytest.mark.parametrize("failing_step", ["pip", "corewall.cli"])
def test_the_earlier_environment_goes_only_after_a_good_install(install, failing_step):
    install()
    (first,) = start.private_environments(install.folder)
    with pytest.raises(start.SetUpError):
        install(failing_step)
    assert start.private_environments(install.folder) == [first]
    assert launched(install.folder) == f"{start.python_in(first)} -I -m corewall.cli two words"
    install()
    (second,) = start.private_environments(install.folder)
    assert second != first
    assert launched(install.folder).startswith(str(second))


@pytest.mark.skipif(sys.platform == "win32", reason="a shell script stands in for python.exe")
def test_the_environment_is_as_open_as_its_folder(install):
    """On Windows, Python turns the mode 0o700 into rights that leave out an administrator's own ordinary self."""
    install()
    (environment,) = start.private_environments(install.folder)
    assert environment.stat().st_mode == install.folder.stat().st_mode


def test_windows_scripts_are_ascii_with_windows_line_ends(tmp_path):
    folder = tmp_path / "Zoë"
    folder.mkdir()
    start.write_launchers(folder / "python-1", windows=True)
    assert {path.name for path in folder.iterdir()} < set(start.LAUNCHERS)
    for script in (*folder.iterdir(), CHECKOUT / "install/Install Corewall.cmd"):
        content = script.read_bytes()
        assert content.isascii()
        assert content.count(b"\n") == content.count(b"\r\n") > 0


@pytest.mark.parametrize(
    ("ci", "test", "outcome"),
    [
        ("", "def test(libreoffice): pass", "LibreOffice is not installed"),
        ("", "@pytest.mark.libreoffice\ndef test(): pass", "1 skipped"),
        ("true", "def test(libreoffice): pass", "1 error"),
        ("true", "def test(): pytest.skip('no')", "1 failed"),
        ("true", "pytest.importorskip('not_installed')", "1 error"),
    ],
)
def test_a_skip_is_reported_and_fails_in_ci(tmp_path, monkeypatch, ci, test, outcome):
    shutil.copy(CHECKOUT / "tests/conftest.py", tmp_path)
    with (tmp_path / "conftest.py").open("a") as conftest:
        conftest.write("find_soffice = lambda: None\n")
    (tmp_path / "test_one.py").write_text(f"import pytest\n{test}\n")
    monkeypatch.setenv("CI", ci)
    monkeypatch.setenv("PYTEST_DISABLE_PLUGIN_AUTOLOAD", "1")
    done = subprocess.run([sys.executable, "-m", "pytest", "-ra"], cwd=tmp_path, capture_output=True, text=True)
    assert outcome in done.stdout
    assert bool(done.returncode) == bool(ci)
