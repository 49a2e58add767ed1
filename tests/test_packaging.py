"""What users get is the whole product, and it runs away from the checkout."""

import os
import subprocess
import sys
import venv
import zipfile
from importlib.metadata import distributions
from pathlib import Path

import pytest

from corewall.install import start

CHECKOUT = Path(__file__).resolve().parent.parent


def run(*command, cwd):
    keeping_bytecode = os.environ | {"PYTHONDONTWRITEBYTECODE": ""}  # or each command compiles pandas again
    done = subprocess.run(command, cwd=cwd, env=keeping_bytecode, capture_output=True, text=True, timeout=900)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def checkout_copy(tmp_path_factory):
    folder = tmp_path_factory.mktemp("source")
    start.copy_source(CHECKOUT, folder)
    return folder


@pytest.fixture(scope="module")
def wheel(checkout_copy, tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    start.copy_source(checkout_copy, folder)
    # By way of the sdist, which must be whole too. The git URL's test builds in an environment of its own.
    run(sys.executable, "-I", "-m", "build", "--no-isolation", cwd=folder)
    return next((folder / "dist").glob("*.whl"))


def test_the_wheel_holds_every_module_and_data_file(checkout_copy, wheel):
    files = (path for name in start.SOURCE_FOLDERS for path in (checkout_copy / name).rglob("*") if path.is_file())
    files = (path for path in files if path.suffix != ".cmd" and not path.name.startswith("."))  # for the download
    expected = {f"corewall/{path.relative_to(checkout_copy).as_posix()}" for path in files}
    with zipfile.ZipFile(wheel) as archive:
        names = set(archive.namelist())
    assert {name for name in names if ".dist-info/" not in name} == expected
    assert {Path(name).name for name in names if "/licenses/" in name} == {"LICENSE", "NOTICE"}


def assert_runs_the_demo(python, folder):
    location = run(python, "-I", "-c", "import corewall.core as c; print(c.__file__)", cwd=folder)
    assert Path(location.strip()).is_relative_to(folder)
    run(python.with_name("corewall"), "demo", "-o", "demo", cwd=folder)
    assert {"quick-check.xlsx", "stiffness.xlsx"} <= {path.name for path in (folder / "demo").iterdir()}
    run(python.with_name("corewall"), "install", "--output", "add-ins", cwd=folder)
    assert (folder / "add-ins" / "corewall.xlam").is_file()


def new_python(folder, *to_install):
    """Filled by our own pip, since giving it one of its own takes seconds."""
    venv.create(folder / "env", symlinks=os.name != "nt")
    python = start.python_in(folder / "env")
    run(sys.executable, "-m", "pip", "--python", python, "install", "--no-compile", *to_install, cwd=folder)
    return python


def test_the_wheel_runs_the_demo_with_only_its_declared_dependencies(wheel, tmp_path):
    assert_runs_the_demo(new_python(tmp_path, wheel), tmp_path)


def test_a_git_url_installs_and_runs_the_demo(checkout_copy, tmp_path):
    repository = tmp_path / "repository"
    start.copy_source(checkout_copy, repository)
    (repository / ".gitignore").write_bytes((CHECKOUT / ".gitignore").read_bytes())
    git = ("git", "-c", "user.name=Test", "-c", "user.email=test@example.invalid", "-c", "commit.gpgsign=false")
    for command in (("init",), ("add", "."), ("commit", "-m", "The source under test")):
        run(*git, *command, cwd=repository)
    python = new_python(tmp_path, "--no-deps", f"git+{repository.as_uri()}")
    # The wheel's test proves the list of dependencies. Borrowing them here saves fetching them twice.
    packages = run(python, "-c", "import sysconfig; print(sysconfig.get_path('purelib'))", cwd=tmp_path).strip()
    folders = {str(found.locate_file("")) for found in distributions() if found.name != "corewall"}
    Path(packages, "borrowed.pth").write_text("\n".join(sorted(folders)))
    assert_runs_the_demo(python, tmp_path)
