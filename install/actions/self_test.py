"""Runs the self-test in the spreadsheet program, and saves a record that holds nothing of any project."""

import datetime
import importlib.metadata
import platform
import re
import tempfile
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from corewall.core import VERSION
from corewall.core.errors import InputError
from corewall.install.actions.host import Host
from corewall.install.actions.steps import documents_folder, save_as

_WORKBOOK = "self-test.xlsx"


def self_test(host: Host, scratch: Path) -> None:
    made, saved = scratch / _WORKBOOK, scratch / f"saved-{_WORKBOOK}"
    facts: dict[str, str] = {}
    failures: list[str] = []
    links: dict[str, Callable[[], object]] = {
        "Python writes the self-test": lambda: _write(made),
        "The spreadsheet opens it": lambda: host.open(made, as_new=True),
        "The spreadsheet calls Python": lambda: facts.update(host.try_functions()),
        "The spreadsheet saves a copy": lambda: host.save_copy(saved),
        "Every function gives its expected value": lambda: _check_results(saved, failures),
        "Python calculates the saved copy": lambda: _recalculate(saved),
    }
    results, broken = {"The button reaches Python": "PASS"}, ""
    for link, attempt in links.items():
        results[link] = "not tried"
        if not broken:
            try:
                attempt()
                results[link] = "PASS"
            except Exception as error:  # whatever it is, it is what we need to be told
                results[link], broken = f"FAIL: {type(error).__name__}: {error}", link
    record = scratch / "record.txt"
    record.write_text(_without_folders(_record(results, facts, failures)), "utf-8", "replace")
    target = save_as(host, "Save the self-test's record", record, documents_folder() / "Corewall self-test.txt")
    verdict = f"The self-test fails at this step: {broken}." if broken else "The self-test passes."
    host.message(
        f"{verdict}\n\nIts record is {target}. It holds versions, results and times, and nothing of your projects. "
        "Nothing has been sent.",
        warning=bool(broken),
    )


# Each link imports its own packages, so that a broken one is recorded too.
def _write(target: Path) -> None:
    from corewall.workbook_templates.catalogue import write_template

    write_template("self-test", target)


def _check_results(saved: Path, failures: list[str]) -> None:
    """From the values that the spreadsheet program saved."""
    from python_calamine import CalamineWorkbook

    with CalamineWorkbook.from_path(saved) as book:
        rows = book.get_sheet_by_index(0).to_python()
    tests = rows[[row[0] for row in rows].index("Test") + 1 :]
    failures += [
        f"{name}: expected {wanted}, found {'an error' if found == '' else found}"
        for name, wanted, found, result, *_ in tests
        if result != "PASS"
    ]
    if failures:
        raise InputError(f"{len(failures)} of {len(tests)} tests fail")


def _recalculate(saved: Path) -> None:
    from corewall.xl_functions.hosts.headless.recalculation import recalculate

    calculation = recalculate(saved)
    if calculation.named_value("verdict") != "PASS":
        raise InputError(str([*calculation.not_calculated, *calculation.refusals][:3]))


def _versions() -> dict[str, str]:
    versions = {
        "Corewall": VERSION,
        "Python": f"{platform.python_version()} {platform.machine()}",
        "System": platform.platform(),
    }
    with suppress(importlib.metadata.PackageNotFoundError):
        for requirement in importlib.metadata.requires("corewall") or ():
            name = re.split(r"[^\w.-]", requirement)[0]
            with suppress(importlib.metadata.PackageNotFoundError):
                if "extra ==" not in requirement:
                    versions[name] = importlib.metadata.version(name)
    return versions


def _record(results: dict[str, str], facts: dict[str, str], failures: list[str]) -> str:
    lines = [f"Corewall self-test, {datetime.date.today()}"]
    for title, items in (("Links", results), ("Spreadsheet", facts), ("Versions", _versions())):
        lines += ["", title, *(f"  {name}: {value}" for name, value in items.items())]
    if failures:
        lines += ["", "Failing tests", *(f"  {failure}" for failure in failures)]
    return "\n".join([*lines, ""])


def _without_folders(text: str) -> str:
    """They hold the user's name."""
    for folder, name in ((tempfile.gettempdir(), "(temporary folder)"), (str(Path.home()), "(home)")):
        for written in (folder, folder.replace("\\", "\\\\")) if len(folder) > 3 else ():
            text = re.sub(re.escape(written), name, text, flags=re.IGNORECASE)
    return text
