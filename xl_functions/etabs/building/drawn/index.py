"""A text model's members, by the keys under which an export's names are compared."""

from collections.abc import Iterable, Mapping
from typing import Generic, TypeVar

from corewall.core.errors import InputError
from corewall.core.units import LENGTH, STRESS, UnitSystem
from corewall.xl_functions.etabs.tables.labels import MemberKey, label_key, member_key, natural_order
from corewall.xl_functions.etabs.tables.layouts import Member
from corewall.xl_functions.etabs.text_model import TextModel

T = TypeVar("T")


class Members(Generic[T]):
    """The piers, or the spandrels. `names` has them all, from the top down, whether they could be read or not."""

    def __init__(self, model: TextModel, member: Member, read: Mapping[tuple[str, str], T]) -> None:
        self.member, self.kind, self.storeys = member, member.lower(), model.storeys
        self.numbers = {label_key(storey.name): number for number, storey in enumerate(model.storeys)}
        unread = {(u.storey or "", u.name): u.reason for u in model.unread.values() if u.kind == self.kind}
        _require_distinct("storeys", (storey.name for storey in model.storeys))
        _require_distinct(f"{self.kind}s", (name for _, name in (*read, *unread)))
        self.read: dict[MemberKey, T] = {member_key(*names): found for names, found in read.items()}
        self.unread = {member_key(*names): reason for names, reason in unread.items()}
        # The base is a level, and no storey.
        placed = [names for names in (*read, *unread) if self.numbers.get(label_key(names[0]))]
        placed.sort(key=lambda names: (-self.numbers[label_key(names[0])], natural_order(names[1])))
        self.names = {member_key(*names): names for names in placed}


def _require_distinct(things: str, names: Iterable[str]) -> None:
    seen: dict[str, str] = {}
    for name in dict.fromkeys(names):
        if seen.setdefault(label_key(name), name) != name:
            raise InputError(
                f'the model\'s {things} "{seen[label_key(name)]}" and "{name}" cannot be told apart in a schedule: '
                "rename one"
            )


def length_in(units: UnitSystem, mm: float) -> float:
    """To a tenth of a millimetre or a thousandth of an inch, which drops the noise of the model's seven digits."""
    return (
        round(round(mm, 1) / units.size(LENGTH), 2) + 0.0 if units.metric else round(mm / units.size(LENGTH), 3) + 0.0
    )


def strength_in(units: UnitSystem, MPa: float | None) -> float | None:
    return None if MPa is None else float(f"{MPa / units.size(STRESS):.5g}")
