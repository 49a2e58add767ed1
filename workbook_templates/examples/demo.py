"""Every template with its example, and then the whole job: from a model to designed schedules and their report."""

import os
from collections.abc import Iterator
from itertools import count
from pathlib import Path
from typing import NamedTuple

from corewall.core.errors import InputError
from corewall.core.units import STRESS, UnitSystem
from corewall.workbook_templates.catalogue import TEMPLATES, new_workbook, write_template
from corewall.workbook_templates.examples.export import Building, write_export
from corewall.workbook_templates.examples.model_file import write_model
from corewall.workbook_templates.examples.round_values import in_round_figures
from corewall.workbook_templates.report.document import write_report
from corewall.xl_functions.cells import Result
from corewall.xl_functions.hosts.headless.recalculation import Calculation
from corewall.xl_functions.support.files import replacing

_FY = 420


class Written(NamedTuple):
    path: Path
    about: str
    result: Result = None


def make_folder(wanted: Path | None) -> Path:
    """A new folder, or an empty one that the user named."""
    if wanted is None:
        names = (Path("corewall-demo" if number == 1 else f"corewall-demo-{number}") for number in count(1))
        wanted = next(name for name in names if not os.path.lexists(name))
    elif os.path.lexists(wanted) and (not wanted.is_dir() or any(wanted.iterdir())):
        raise InputError(f"{wanted} already exists, and is left as it is: name a new or empty folder")
    wanted.mkdir(parents=True, exist_ok=True)
    return wanted


def run_demo(folder: Path, units: UnitSystem) -> Iterator[Written]:
    for name, template in TEMPLATES.items():
        path = folder / f"{name}.xlsx"
        yield Written(path, template.summary, _shown(path, write_template(name, path, units)))
    model, export = folder / "etabs-model.e2k", folder / "etabs-export.xlsx"
    for path, write, about in (
        (model, write_model, "An invented eight-storey building, as an ETABS text model"),
        (export, write_export, "Its forces, in ETABS's layout"),
    ):
        with replacing(path) as draft:
            write(draft, Building(), units)
        yield Written(path, about)
    fy = f"{in_round_figures(_FY, STRESS, units):g}"
    schedules = {name: folder / f"designed-{name}.xlsx" for name in ("coupling-beams", "walls")}
    for name, path in schedules.items():
        made = new_workbook(name, path, units, [export, model], design=True, settings=[("fy", fy)])
        command = f"corewall new {name} --etabs {export.name} {model.name} --design --set fy={fy} --units {units.name}"
        yield Written(path, command, _shown(path, made.calculation))
    report = folder / "report.html"
    write_report(list(schedules.values()), report)
    yield Written(report, "The calculations of both designed schedules, with drawings")


def _shown(path: Path, calculation: Calculation) -> Result:
    if calculation.not_calculated or calculation.refusals:
        address, reason = (calculation.not_calculated or calculation.refusals)[0]
        raise InputError(f"{path.name} did not calculate: {address}: {reason}")
    name = next(key for key in ("results", "summary", "verdict") if key in calculation.defined_names)
    return calculation.named_value(name)
