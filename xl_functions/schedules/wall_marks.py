"""Gives the cages of a schedule's walls their marks, and keeps to the number of marks that the user allows."""

from collections.abc import Callable, Iterable, Sequence

from corewall.core.aci import Aci
from corewall.core.takeoff import total_takeoff
from corewall.core.units import MASS
from corewall.core.walls.design.rules import ZoneType
from corewall.core.walls.design.zone_types import fewer_types, in_order
from corewall.xl_functions.etabs.tables.labels import counted
from corewall.xl_functions.schedules.member_table import Entry, EntryState, MemberTable
from corewall.xl_functions.schedules.wall_model import WallModel
from corewall.xl_functions.schedules.wall_steel import cages_in_words


def give_marks(table: MemberTable) -> None:
    worked = [entry for entry in table.entries if entry.model and not entry.model.advice]
    marks = {one: f"BE{number}" for number, one in enumerate(in_order(_types(e.model for e in worked)), 1)}
    for entry in worked:
        entry.model = entry.model._replace(marks=tuple(marks[cage.type] for cage in entry.model.cages))
        entry.outputs |= cages_in_words(entry.model)


def in_few_marks(
    aci: Aci,
    table: MemberTable,
    walls: Sequence[Sequence[Entry]],
    most: int,
    unworked: Sequence[EntryState],
    work_all: Callable[[tuple[ZoneType, ...]], None],
) -> None:
    """Designs the walls again from fewer cages, if they have more than `most`. `unworked` has each row as read."""
    free = _proposals(table.entries)
    before = len(_types(free))
    if before <= most:
        return
    own = [(len(_proposals(rows)), [entry.state() for entry in rows]) for rows in walls]
    for entry, state in zip(table.entries, unworked, strict=True):
        entry.restore(state)
    notes = len(table.notes)
    work_all(fewer_types(aci, [model.result for model in free], most))
    del table.notes[notes:]  # they were made the first time
    for rows, (proposed, states) in zip(walls, own, strict=True):
        if len(_proposals(rows)) < proposed:  # a wall that the fewer cages would spoil keeps its own
            for entry, state in zip(rows, states, strict=True):
                entry.restore(state)
    grouped = _proposals(table.entries)
    after = len(_types(grouped))
    lightest, shared = (total_takeoff(model.takeoff for model in models).steel for models in (free, grouped))
    cost = f"{table.units.show(round(shared - lightest), MASS)} more steel ({shared / lightest - 1:+.1%})"
    short = f" No {most} were found that serve every zone." if after > most else ""
    table.notes.append(
        f"The proposed zones are grouped from {before} into {counted(after, 'mark')}, for {cost}.{short}"
    )


def _proposals(entries: Iterable[Entry]) -> list[WallModel]:
    return [entry.model for entry in entries if entry.model and entry.model.designed and not entry.model.advice]


def _types(models: Iterable[WallModel]) -> set[ZoneType]:
    return {cage.type for model in models for cage in model.cages}
