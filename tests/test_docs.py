import re
import runpy
from pathlib import Path

import pytest

from corewall.xl_functions.hosts.headless.formula import evaluate_formula
from corewall.xl_functions.registry import functions

ROOT = Path(__file__).resolve().parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
EACH_PAGE = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)


def test_the_generated_pages_are_up_to_date():
    for name, write in runpy.run_path(str(ROOT / "docs" / "generate.py"))["PAGES"].items():
        assert (ROOT / "docs" / name).read_text(encoding="utf-8") == write(), "run: python docs/generate.py"


@EACH_PAGE
def test_links_lead_to_files_and_names_to_functions(page):
    text = page.read_text(encoding="utf-8")
    links = re.findall(r"\]\((?!https?:|#)([^)#]+)", text)
    assert [link for link in links if not (page.parent / link).exists()] == []
    assert set(re.findall(r"\b(?:WALL|COUPLING|COUPLED|STIFFNESS|RC)_[A-Z0-9_]*[A-Z0-9]\b", text)) <= set(functions())


def test_the_readme_lists_every_page():
    readme = PAGES[0].read_text(encoding="utf-8")
    assert [page.name for page in PAGES[1:] if f"docs/{page.name}" not in readme] == []


def test_formulas_give_what_the_manual_says():
    text = " ".join(page.read_text(encoding="utf-8") for page in PAGES)
    claims = re.findall(r"`(=[^`]+)` gives `([-\d.e+]+)`[.,]", text)
    assert len(claims) > 30
    assert [evaluate_formula(formula) for formula, _ in claims] == pytest.approx(
        [float(n) for _, n in claims], rel=2e-3
    )
