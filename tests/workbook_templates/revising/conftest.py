from functools import cache

import pytest

from corewall.core.units import SI
from corewall.workbook_templates.examples.export import write_export
from tests.workbook_templates.revising.workbooks import building


@pytest.fixture(scope="session")
def export(tmp_path_factory):
    """Gives the export of a small building, with some of its sizes changed."""

    @cache
    def written(units=SI, **changes):
        path = tmp_path_factory.mktemp("export") / "analysis.xlsx"
        write_export(path, building(**changes), units)
        return path

    return written
