"""Each fault gives one line and a non-zero status, and leaves every file as it was."""

import shutil
from pathlib import Path

import pytest

from corewall.cli.main import main
from corewall.workbook_templates.examples.demo import make_folder
from corewall.xl_functions.hosts.headless.xlsx.package import Package


@pytest.fixture
def folder(demo, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in ("walls.xlsx", "etabs-export.xlsx"):
        shutil.copy(demo / name, name)
    Path("empty.xlsx").touch()
    Path("cut.xlsx").write_bytes(Path("walls.xlsx").read_bytes()[:5000])
    Path("text.xlsx").write_text("not a workbook")
    for name in ("old.html", "locked.html"):
        Path(name).write_text("an earlier report")
    Path("locked.html").chmod(0o444)
    return tmp_path


def contents(folder):
    return {path: path.is_file() and path.read_bytes() for path in folder.rglob("*")}


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        ("new walls", "already exists"),
        ("new wall -o a.xlsx", "no template"),
        ("new walls -o a.xls", "must end in .xlsx"),
        ("new walls -o nowhere/a.xlsx", "no folder"),
        ("new walls -o a.xlsx --rows 0", "--rows"),
        ("new walls -o a.xlsx --cases E", "--etabs"),
        ("new quick-check --etabs etabs-export.xlsx", "only the walls"),
        ("new walls -o a.xlsx --etabs missing.xlsx", "missing.xlsx"),
        ("new walls -o a.xlsx --etabs cut.xlsx", "cut.xlsx"),
        ("new walls -o a.xlsx --etabs etabs-export.xlsx --cases Wind", "Wind"),
        ("demo -o .", "already exists"),
        ("demo -o old.html", "already exists"),
        ("report missing.xlsx -o old.html", "missing.xlsx"),
        ("report .", "must end in .html"),
        ("report empty.xlsx -o old.html", "empty"),
        ("report cut.xlsx -o old.html", "cut.xlsx"),
        ("report text.xlsx -o old.html", "text.xlsx"),
        ("report etabs-export.xlsx -o old.html", "nothing to report"),
        ("report walls.xlsx -o walls.xlsx", "must end in .html"),
        ("report walls.xlsx -o locked.html", "read-only"),
        ("report walls.xlsx -o old.html --members W9", "W9"),
    ],
)
def test_a_fault_is_one_line(folder, capsys, command, cause):
    before = contents(folder)
    capsys.readouterr()
    assert main(command.split()) == 1
    (line,) = capsys.readouterr().err.splitlines()
    assert cause in line
    assert contents(folder) == before


def test_an_interrupt_half_way_through_writing_leaves_nothing(folder, capsys, monkeypatch):
    def interrupted(self, draft, changes):
        draft.write_bytes(b"PK")
        raise KeyboardInterrupt

    before = contents(folder)
    monkeypatch.setattr(Package, "save", interrupted)
    assert main(["new", "quick-check"]) == 130
    assert capsys.readouterr().err.startswith("corewall: interrupted")
    assert contents(folder) == before


def test_the_demo_takes_a_new_folder_each_time(folder):
    assert [make_folder(None).name for _ in range(2)] == ["corewall-demo", "corewall-demo-2"]
