import shutil
import sys
from pathlib import Path

import pytest

from corewall.install.excel.addin import build_addin
from corewall.install.installer import install
from corewall.install.places import Places
from tests.install.real_calc import running_calc


@pytest.fixture(scope="session")
def addin(tmp_path_factory):
    path = tmp_path_factory.mktemp("addin") / "corewall.xlam"
    path.write_bytes(build_addin())
    return path


@pytest.fixture(scope="session")
def calc_profile(whole_libreoffice, tmp_path_factory):
    folder = tmp_path_factory.mktemp("calc") / "Zoë's files 壁"
    install(Places(Path(sys.executable), folder / "programs", None, folder / "profile"))
    return folder / "profile"


@pytest.fixture(scope="module")
def calc(libreoffice, calc_profile, tmp_path_factory):
    """Started in a folder of modules that must never be imported."""
    folder = tmp_path_factory.mktemp("received")
    for name in ("numpy", "corewall"):
        (folder / f"{name}.py").write_text("raise SystemExit('imported from the current folder')")
    with running_calc(libreoffice, calc_profile, folder) as running:
        yield running


@pytest.fixture
def own_profile(calc_profile, tmp_path):
    """A copy of the installed profile, to break."""
    return shutil.copytree(calc_profile, tmp_path / "profile", ignore=shutil.ignore_patterns(".lock"))
