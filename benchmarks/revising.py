"""A tower's wall schedule refreshed, less the import and the calculation that a new workbook needs too."""

import tempfile
import time
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from pathlib import Path

from timing import Figure, at_most, median_seconds
from towers import TOWERS, schedules

from corewall.core.units import SI
from corewall.workbook_templates.catalogue import write_template
from corewall.workbook_templates.examples.export import write_export
from corewall.workbook_templates.revising.refreshing import refresh

_seconds = partial(median_seconds, repeats=1, clock=time.process_time)


def measure() -> Iterator[Figure]:
    tower = TOWERS["plane"]
    with tempfile.TemporaryDirectory() as name:
        old, new, first, second = (Path(name, f"{number}.xlsx") for number in range(4))
        write_export(old, tower, SI)
        write_export(new, replace(tower, storeys=tower.storeys + 1), SI)
        afresh = _seconds(lambda: write_template("walls", first, SI, next(iter(schedules(old, tower)))))
        refreshed = _seconds(lambda: refresh(first, second, [new]))
    yield Figure("Refreshing a tower's walls, with one more storey", f"{refreshed:.3g} s")
    yield at_most("The same, beyond making the workbook afresh", refreshed - afresh, 10, "s")
