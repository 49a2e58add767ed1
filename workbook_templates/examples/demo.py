"""The whole job on the example building: from its export to the schedules and the report."""

import os
from collections.abc import Iterator
from itertools import count
from pathlib import Path
from typing import NamedTuple

from corewall.core.errors import InputError
from corewall.core.units import UnitSystem
from corewall.workbook_templates.catalogue import TEMPLATES, write_template
from corewall.workbook_templates.examples.building import example_beams, example_walls
from corewall.workbook_templates.examples.export import Building, write_export
from corewall.workbook_templates.report.document import write_report
from corewall.xl_functions.cells import Result
from corewall.xl_functions.etabs.building.model import import_model
from corewall.xl_functions.support.files import replacing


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
    export = folder / "etabs-export.xlsx"
    with replacing(export) as draft:
        write_export(draft, Building(), units)
    yield Written(export, "An invented eight-storey building, in ETABS's layout")
    model = import_model([export], units)
    from_export = {"coupling-beams": example_beams(model, units), "walls": example_walls(model, units)}
    for name, template in TEMPLATES.items():
        calculation = write_template(name, folder / f"{name}.xlsx", units, from_export.get(name))
        if calculation.not_calculated or calculation.refusals:
            address, reason = (calculation.not_calculated or calculation.refusals)[0]
            raise InputError(f"{name}.xlsx did not calculate: {address}: {reason}")
        shown = next(key for key in ("results", "summary", "verdict") if key in calculation.defined_names)
        yield Written(folder / f"{name}.xlsx", template.summary, calculation.named_value(shown))
    report = folder / "report.html"
    write_report([folder / f"{name}.xlsx" for name in from_export], report)
    yield Written(report, "The calculations of both schedules, with drawings")
