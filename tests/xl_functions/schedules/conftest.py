import pytest

from corewall.cli.main import main


@pytest.fixture(scope="session")
def demo(tmp_path_factory):
    folder = tmp_path_factory.mktemp("examples") / "demo"
    assert main(["demo", "-o", str(folder)]) == 0
    return folder
