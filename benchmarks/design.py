"""The mixed tower's walls designed from their forces alone, and one of its cores designed again."""

import tempfile
import time
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from timing import Figure, at_most
from towers import TOWERS, schedules

from corewall.core.units import SI
from corewall.workbook_templates.catalogue import write_template
from corewall.workbook_templates.examples.export import write_export
from corewall.xl_functions.schedules.walls import wall_schedule


def _table(members: list[dict[str, object]]) -> list[list[object]]:
    headings = list(dict.fromkeys(name for member in members for name in member))
    return [[*headings], *([member.get(name) for name in headings] for member in members)]


def measure() -> Iterator[Figure]:
    with tempfile.TemporaryDirectory() as folder:
        export = Path(folder, "export.xlsx")
        write_export(export, TOWERS["mixed"], SI)
        started = time.process_time()
        walls, beams = schedules(export, TOWERS["mixed"], design=True)
        summary = write_template("walls", Path(folder, "walls.xlsx"), SI, walls).named_value("summary")
        write_template("coupling-beams", Path(folder, "beams.xlsx"), SI, beams)
        yield at_most("The mixed tower, from its export to designed schedules", time.process_time() - started, 90, "s")
    yield Figure("Its walls", str(summary))

    def seconds(pier: str) -> float:
        members = [member | {"fc": 55} for member in walls.members if member["pier"] == pier]
        forces = [*walls.forces[:3], *(row for row in walls.forces[3:] if row[1] == pier)]
        settings, started = [*map(list, walls.settings.items())], time.process_time()
        found = wall_schedule(_table(members), forces, settings, None, walls.non_seismic, SI, 2019, _table(walls.legs))
        if not all(entry.model and entry.model.designed for entry in found.entries):
            raise SystemExit(f"{pier} was not designed: {Counter(entry.status for entry in found.entries)}")
        return time.process_time() - started

    yield at_most("A rectangle of 60 storeys designed again", seconds("W1"), 5, "s")
    for name, core in list(TOWERS["mixed"].named_cores().items())[:3]:
        yield at_most(f"The same, {core.shape} wall", seconds(name), 5, "s")
