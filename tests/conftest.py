"""What every test folder shares: LibreOffice when it is there, no silent skips in CI, and work shared among cores."""

import gc
import json
import os
from contextlib import suppress

import pytest

from corewall.cli.main import main
from corewall.install.libreoffice.completeness import Part, find_lack
from corewall.install.libreoffice.program import find_soffice

# The tests that use one of these costly fixtures go to one worker, so that it is made only once. So do those of a file.
SHARED_FIXTURES = ("libreoffice", "checkout_copy", "demo")


def pytest_configure(config):
    for variable in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"):
        os.environ.setdefault(variable, "1")  # for the workers, each of which has one core
    os.environ["OPENPYXL_DEFUSEDXML"] = "False"  # it reads only our own files, and twice as fast with the parser in C
    config.addinivalue_line("markers", "xdist_group: runs on the same worker as the rest of its group")
    config.addinivalue_line("markers", "libreoffice: needs LibreOffice Calc, and is skipped without it")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(config, items):
    shared = {}
    for item in items:
        if "libreoffice" in item.fixturenames:
            item.add_marker("libreoffice")
        uses = (name for name in SHARED_FIXTURES if name in item.fixturenames or item.get_closest_marker(name))
        if group := next(uses, None):
            shared[item] = SHARED_FIXTURES.index(group)
        item.add_marker(pytest.mark.xdist_group(group or item.path.stem))
    if hasattr(config, "workerinput"):  # the long groups start first, so that the workers end together
        items.sort(key=lambda item: shared.get(item, len(SHARED_FIXTURES)))


def pytest_collection_finish():
    gc.freeze()  # or the collector walks every imported module, again and again
    gc.set_threshold(50_000)


def _soffice_or_skip(needed=(Part.PROGRAM, Part.CALC)):
    soffice = find_soffice()
    if (lack := find_lack(soffice)) and lack.part in needed:
        pytest.skip(str(lack))
    return soffice


def pytest_runtest_setup(item):
    if item.get_closest_marker("libreoffice"):
        _soffice_or_skip()


@pytest.fixture(scope="session")
def libreoffice():
    """The path of soffice, with Calc. Always run it with a profile of your own: -env:UserInstallation=file://..."""
    return _soffice_or_skip()


@pytest.fixture(scope="session")
def whole_libreoffice(libreoffice):
    """The same, where it can also run Python scripts, as the add-in needs."""
    return _soffice_or_skip(Part)


@pytest.fixture(scope="session")
def demo(tmp_path_factory):
    folder = tmp_path_factory.mktemp("examples") / "demo"
    assert main(["demo", "-o", str(folder)]) == 0
    return folder


@pytest.fixture(scope="session")
def example_workbook(tmp_path_factory, worker_id):
    """Gives a template's path, and what was refused or not calculated in it. The workers share the file."""
    from corewall.workbook_templates.catalogue import write_template

    own = tmp_path_factory.mktemp("templates")
    shared = own if worker_id == "master" else tmp_path_factory.getbasetemp().parent

    def written(name, units):
        draft, folder = (parent / f"example {name} {units.name}" for parent in (own / "drafts", shared))
        if not folder.exists():
            draft.mkdir(parents=True)
            calculation = write_template(name, draft / "new.xlsx", units)
            (draft / "problems.json").write_text(json.dumps(calculation.refusals + calculation.not_calculated))
            with suppress(OSError):  # another worker was first
                draft.rename(folder)
        return folder / "new.xlsx", json.loads((folder / "problems.json").read_text())

    return written


def _fail_skip_in_ci(report):
    if os.environ.get("CI") and report.skipped and not hasattr(report, "wasxfail"):
        report.outcome = "failed"
        report.longrepr = f"A skipped test is a failure in CI. {report.longrepr[2]}"
    return report


@pytest.hookimpl(wrapper=True, tryfirst=True)
def pytest_runtest_makereport():
    return _fail_skip_in_ci((yield))


@pytest.hookimpl(wrapper=True, tryfirst=True)
def pytest_make_collect_report():
    return _fail_skip_in_ci((yield))
