"""Every template gives the same values in real LibreOffice as in `corewall calc`."""

import re
import shutil
import zipfile
from itertools import zip_longest

import pytest

from corewall.core.units import MKS, SI, US
from corewall.workbook_templates.catalogue import TEMPLATES, write_template
from corewall.xl_functions.hosts.headless.recalculation import recalculate
from tests.install.real_calc import running_calc

STORED_RESULT = re.compile(rb"(</f>|<f [^>]*/>)<v>[^<]*</v>")


def open_afresh(calc, source):
    """Without the stored results, agreement can only come from calculating."""
    bare = source.with_stem("bare")
    with zipfile.ZipFile(source) as original, zipfile.ZipFile(bare, "w") as copy:
        for name in original.namelist():
            copy.writestr(name, STORED_RESULT.sub(rb"\1", original.read(name)))
    calc.open(bare.as_uri())
    calc.recalculate()


def differences(sheet, in_calc, headless):
    for r, rows in enumerate(zip_longest(in_calc, headless, fillvalue=()), 1):
        for c, cells in enumerate(zip_longest(*rows), 1):
            theirs, ours = (
                "" if cell is None else float(cell) if type(cell) in (bool, int) else cell for cell in cells
            )
            if theirs != (pytest.approx(ours, rel=1e-9, abs=1e-12) if isinstance(ours, float) else ours):
                yield f"{sheet}!R{r}C{c}: LibreOffice has {theirs!r}, corewall calc {ours!r}"


@pytest.mark.parametrize("units", [SI, US, MKS], ids=lambda units: units.name)
@pytest.mark.parametrize("name", TEMPLATES)
def test_libreoffice_agrees_with_corewall_calc(calc, example_workbook, tmp_path, name, units):
    path = shutil.copyfile(example_workbook(name, units)[0], tmp_path / f"{name}.xlsx")
    headless = recalculate(path)
    open_afresh(calc, path)
    found = [d for s in headless.sheet_names for d in differences(s, calc.sheet_values(s), headless.sheet_values(s))]
    assert not found, "\n".join(found[:20])


def test_the_self_test_passes_in_libreoffice(calc, tmp_path):
    write_template("self-test", tmp_path / "self-test.xlsx")
    open_afresh(calc, tmp_path / "self-test.xlsx")
    assert calc.values("verdict") == [["PASS"]]


def test_the_self_test_does_not_pass_without_the_addin(libreoffice, tmp_path):
    write_template("self-test", tmp_path / "self-test.xlsx")
    with running_calc(libreoffice, tmp_path / "plain profile", tmp_path) as plain:
        plain.open((tmp_path / "self-test.xlsx").as_uri())
        plain.recalculate()
        assert plain.values("verdict") == [["FAIL"]]
