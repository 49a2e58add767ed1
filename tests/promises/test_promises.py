"""What was released keeps working. These are snapshots: they guard against change, and verify nothing.

Add to them with `python tests/promises/released.py`. Never edit or remove what is there, unless a result was wrong.
"""

import importlib
import json
import subprocess
import sys

import pytest
from openpyxl.utils import get_column_letter

from corewall.xl_functions.hosts.headless.recalculation import recalculate
from tests.promises import python_names, released
from tests.promises.corrections import corrected_cells

THEN = json.loads(released.INTERFACE.read_text())
NOW = released.interface()


def still_accepts(then, now):
    same_order = [a.rstrip("?") for a in now[: len(then)]] == [a.rstrip("?") for a in then]
    return same_order and {a for a in now if not a.endswith("?")} <= set(then)


@pytest.mark.parametrize("name", THEN["arguments"])
def test_arguments_keep_their_names_and_order_and_new_ones_are_optional(name):
    assert still_accepts(THEN["arguments"][name], NOW["arguments"][name])


def test_the_cores_functions_and_classes_keep_their_paths_and_arguments():
    now = {name: python_names.parameters(python_names.find(*name.split(":"))) for name in THEN["core"]}
    assert [name for name, then in THEN["core"].items() if not still_accepts(then, now[name])] == []


def test_every_module_still_imports_under_its_name():
    for name in THEN["modules"]:
        assert importlib.import_module(f"corewall.{name}")


def test_an_old_name_is_the_new_module_itself_from_a_cold_start():
    script = (
        "from corewall.workbook_templates.etabs.model import import_model as old\n"
        "from corewall.xl_functions.headless import workbook\n"
        "import corewall.xl_functions.etabs.building.model as new, corewall.xl_functions.hosts.headless.recalculation\n"
        "print(old is new.import_model, workbook is corewall.xl_functions.hosts.headless.recalculation)"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True).split() == ["True", "True"]


@pytest.mark.parametrize("name", THEN["result columns"])
def test_result_columns_keep_their_order(name):
    then = THEN["result columns"][name]
    assert NOW["result columns"][name][: len(then)] == then


@pytest.mark.parametrize("part", ["words", "table headings", "flags"])
def test_every_word_heading_and_flag_is_still_accepted_with_its_meaning(part):
    for owner, accepted in THEN[part].items():
        assert set(accepted) <= set(NOW[part][owner]), owner


def test_file_names_stay():
    assert set(THEN["names"]) <= set(NOW["names"])


def test_everything_offered_today_is_in_the_snapshot():
    assert released.merged(THEN, NOW) == THEN, "run: python tests/promises/released.py"
    assert {path.stem for path in released.WORKBOOKS.rglob("*.xlsx")} == {*released.TEMPLATES, "stiffness-of-a-model"}


@pytest.mark.parametrize("path", sorted(released.WORKBOOKS.rglob("*.xlsx")), ids=lambda p: f"{p.parent.name}/{p.stem}")
def test_a_saved_workbook_still_calculates_whole(path):
    stored = released.stored_values(path)
    calculation = recalculate(path)
    assert (calculation.refusals, calculation.not_calculated) == ([], [])
    for sheet, rows in stored.items():
        now = calculation.sheet_values(sheet)
        corrected = corrected_cells(path, sheet)
        for r, row in enumerate(rows):
            for c, then in enumerate(row):
                if f"{get_column_letter(c + 1)}{r + 1}" in corrected:
                    continue
                if type(then) in (int, float):
                    assert now[r][c] == pytest.approx(then, rel=1e-6, abs=1e-9), (sheet, r + 1, c + 1)
                elif then in ("OK", "FAIL", "PASS"):  # other wording may improve
                    assert now[r][c] == then, (sheet, r + 1, c + 1)
