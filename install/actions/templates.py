"""A new workbook from a template."""

from pathlib import Path

from corewall.core.units import UNIT_SYSTEMS
from corewall.install.actions.host import Host
from corewall.workbook_templates.catalogue import new_workbook


def new_template(host: Host, scratch: Path, name: str, units: str) -> None:
    made = scratch / f"{name}.xlsx"
    new_workbook(name, made, UNIT_SYSTEMS[units])
    host.open(made, as_new=True)
