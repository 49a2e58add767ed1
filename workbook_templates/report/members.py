"""One member of a schedule, as the report speaks of it."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from corewall.core.checks import Status
from corewall.core.takeoff import Takeoff
from corewall.core.units import LENGTH, Kind, UnitSystem, figure
from corewall.xl_functions.arguments import Argument, Number
from corewall.xl_functions.schedules.member_table import Entry, MemberTable
from corewall.xl_functions.schedules.wall_model import WallModel

NO_STEEL = "No steel works"


@dataclass(eq=False)
class Member:
    anchor: str
    name: str
    entry: Entry
    table: MemberTable
    shown: bool = False  # with its working
    why_shown: str = ""
    is_brief: bool = False  # only its governing check is worked

    @property
    def storey(self) -> str:
        return self.entry.label("storey")

    @property
    def title(self) -> str:
        return f"{self.name} at {self.storey}" if self.storey else self.name

    @property
    def remark(self) -> str:
        return self.table.remark(self.entry)

    @property
    def wall(self) -> WallModel | None:
        return self.entry.model if isinstance(self.entry.model, WallModel) else None

    @property
    def is_near_miss(self) -> bool:
        """Its checks are those of a trial that failed, which must not be taken for a design."""
        return bool(self.wall and self.wall.advice)

    @property
    def has_steel(self) -> bool:
        return self.entry.model is not None and not self.is_near_miss

    @property
    def ratio(self) -> float | None:
        return self.number("Ratio")

    @property
    def ratio_text(self) -> str:
        return ratio_text(self.ratio)

    @property
    def governing(self) -> str:
        check = self.text("Governing check")
        return f"{NO_STEEL}: {check}" if self.is_near_miss else check

    @property
    def takeoff(self) -> Takeoff | None:
        steel, concrete = self.number("Steel"), self.number("Concrete")
        return None if steel is None or concrete is None else Takeoff(steel, concrete)

    @property
    def section_in_words(self) -> str:
        assert self.wall
        section, units = self.wall.result.storey.section, self.table.units
        sizes = ", ".join(
            f"{leg.name + ' ' if len(section.given) > 1 else ''}"
            f"{amount(own.length, LENGTH, units)} x {amount(leg.t, LENGTH, units)}"
            for leg, own in zip(section.plan.legs, section.placed, strict=True)
        )
        zones = f" Zones: {self.text('Mark')}. {self.text('Zones')}." if self.text("Zones") else ""
        return f"{sizes}. Vertical: {self.text('Vertical bars')}. Horizontal: {self.text('Horizontal bars')}.{zones}"

    def given(self, field: Argument) -> str:
        """As it was typed, but in the unit of its heading if it was typed with another."""
        value, is_text = self.entry.values.get(field.name), isinstance(self.entry.cells.get(field.name), str)
        if isinstance(field, Number) and is_text and isinstance(value, float):
            return amount(value, field.kind, self.table.units)
        return self.entry.label(field.name)

    def text(self, output: str) -> str:
        return str(self.entry.outputs.get(output) or "")

    def number(self, output: str) -> float | None:
        value = self.entry.outputs.get(output)
        return float(value) if isinstance(value, int | float) else None


class Listing(NamedTuple):
    """A table of text. A member in a cell stands for a link to its working."""

    title: str
    headings: Sequence[str]
    rows: Sequence[Sequence[str | Member]]
    note: str = ""


def severity(member: Member) -> tuple[bool, bool, float]:
    """A failure comes before an open check, and that before any pass."""
    status = member.entry.status
    return status == Status.FAIL, status != Status.OK, member.ratio or 0.0


def worst(members: Iterable[Member]) -> Member:
    """Of equals the last, which in a schedule from a model is the lowest."""
    return max(reversed(list(members)), key=severity)


def ratio_text(ratio: float | None) -> str:
    """A failure is never rounded down to 1.00."""
    return "" if ratio is None else f"{max(ratio, 1.001):.3f}" if 1 < ratio < 1.005 else f"{ratio:.2f}"


def amount(value: float | None, kind: Kind, units: UnitSystem, digits: int = 4) -> str:
    return "" if value is None else figure(value / units.to_base[kind], digits)


def note_numbers(texts: Iterable[str], notes: dict[str, int]) -> str:
    """A text that is not yet among the `notes` of a table joins them."""
    return ", ".join(map(str, sorted(notes.setdefault(text, len(notes) + 1) for text in texts)))


def storeys_in_words(chosen: Iterable[Member], among: Sequence[Member]) -> str:
    """Three or more that follow one another in `among` are given by the first and the last."""
    wanted, runs = set(chosen), [list[str]()]
    for member in among:
        if member in wanted:
            runs[-1].append(member.storey)
        else:
            runs.append([])
    named = [run for run in runs if any(run)]
    return ", ".join(f"{run[0]} to {run[-1]}" if len(run) > 2 else ", ".join(run) for run in named)
