"""What was released keeps working. These are snapshots: they guard against change, and verify nothing.

Add to them with `python tests/promises/released.py`. Never edit or remove what is there, unless a result was wrong.
"""

import json

import pytest
from openpyxl.utils import get_column_letter
from promises import released
from promises.corrections import corrected_cells

from corewall.xl_functions.headless.workbook import recalculate

THEN = json.loads(released.INTERFACE.read_text())
NOW = released.interface()


@pytest.mark.parametrize("name", THEN["arguments"])
def test_arguments_keep_their_names_and_order_and_new_ones_are_optional(name):
    then, now = THEN["arguments"][name], NOW["arguments"][name]
    assert [a.rstrip("?") for a in now[: len(then)]] == [a.rstrip("?") for a in then]
    assert {a for a in now if not a.endswith("?")} <= set(then)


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
    assert {path.stem for path in released.WORKBOOKS.rglob("*.xlsx")} == set(released.TEMPLATES)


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
