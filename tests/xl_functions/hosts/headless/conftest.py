import pytest

from corewall.xl_functions.hosts.headless.recalculation import recalculate
from tests.xl_functions.hosts.headless.books import make


@pytest.fixture
def source(tmp_path):
    return tmp_path / "in.xlsx"


@pytest.fixture
def out(tmp_path):
    return tmp_path / "out.xlsx"


@pytest.fixture
def calc(source, out):
    """Calculates `source` into `out`. Given cells, it makes `source` first."""

    def run(*content, values_only=False, on_call=None, **sheets):
        if content:
            make(source, *content, **sheets)
        calculation = recalculate(source, on_call)
        calculation.write(out, values_only)
        return calculation

    return run
