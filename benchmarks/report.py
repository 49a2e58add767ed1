"""The mixed tower's default report: the time to write it, its size, and its pages as Chromium prints them."""

import re
import resource
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from timing import Figure, at_most
from towers import TOWERS, schedules

from corewall.core.units import SI
from corewall.workbook_templates.catalogue import write_template
from corewall.workbook_templates.examples.export import write_export

_BROWSERS = ("chromium", "chromium-browser", "google-chrome")


def _workbooks(folder: Path) -> list[Path]:
    export, tower = folder / "export.xlsx", TOWERS["mixed"]
    write_export(export, tower, SI)
    paths = [folder / f"{name}.xlsx" for name in ("walls", "coupling-beams")]
    for path, contents in zip(paths, schedules(export, tower), strict=True):
        write_template(path.stem, path, SI, contents)
    return paths


def _childrens_seconds() -> float:
    return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])


def _pages(browser: str, report: Path) -> int:
    """On US Letter, which is shorter than A4."""
    printed, profile = report.with_suffix(".pdf"), report.with_name("profile")
    flags = "--headless", "--no-sandbox", "--no-pdf-header-footer", f"--user-data-dir={profile}"
    subprocess.run([browser, *flags, f"--print-to-pdf={printed}", report.as_uri()], check=True, capture_output=True)
    return len(re.findall(rb"/Type /Page\b", printed.read_bytes()))


def measure() -> Iterator[Figure]:
    with tempfile.TemporaryDirectory() as folder:
        workbooks, report = _workbooks(Path(folder)), Path(folder, "report.html")
        before = _childrens_seconds()
        command = [sys.executable, "-m", "corewall.cli", "report", *map(str, workbooks), "-o", str(report)]
        subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
        yield at_most("The mixed tower's default report: time", _childrens_seconds() - before, 30, "s")
        yield at_most("The same: size", report.stat().st_size / 1e6, 20, "MB")
        if browser := next(filter(None, map(shutil.which, _BROWSERS)), None):
            yield at_most("The same: printed", _pages(browser, report), 200, "pages")
        else:
            yield Figure("The same: printed", "not counted, since Chromium was not found")
