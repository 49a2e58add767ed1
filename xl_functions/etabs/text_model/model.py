"""The whole model, and the one way in to it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import TypeVar

from corewall.core.errors import InputError
from corewall.xl_functions.cells import quote
from corewall.xl_functions.etabs.text_model.beams import (
    Beam,
    Spandrel,
    read_spandrel,
    spandrel_storey,
    unlabelled_beams,
)
from corewall.xl_functions.etabs.text_model.building import Building
from corewall.xl_functions.etabs.text_model.definitions import Definitions, Storey, read_version
from corewall.xl_functions.etabs.text_model.limits import MAX_PANELS, UnreadableError
from corewall.xl_functions.etabs.text_model.load_cases import LoadCase, read_load_cases
from corewall.xl_functions.etabs.text_model.load_combinations import Combination, read_combinations
from corewall.xl_functions.etabs.text_model.objects import ModelObject, Role, read_objects
from corewall.xl_functions.etabs.text_model.piers import Pier, read_pier
from corewall.xl_functions.etabs.text_model.records import read_source

T = TypeVar("T")
Key = tuple[str, str]  # a storey, and a label


@dataclass(frozen=True)
class Unread:
    kind: str  # "pier", "spandrel", "combination", or an object's role
    name: str
    storey: str | None
    reason: str

    def __str__(self) -> str:
        place = "" if self.storey is None else f" at {quote(self.storey)}"
        return f"{self.kind} {quote(self.name)}{place} cannot be read: {self.reason}"


@dataclass(frozen=True, repr=False)
class TextModel:
    """In N, mm and MPa, and in the model's global axes."""

    version: str | None
    encoding: str  # a codec that writes no byte-order mark; the spans allow for one in the file
    decimal_mark: str
    force_unit: str  # those of the file
    length_unit: str
    storeys: tuple[Storey, ...]  # from the base up
    piers: Mapping[Key, Pier]
    spandrels: Mapping[Key, Spandrel]
    unlabelled_beams: tuple[Beam, ...]
    load_cases: Mapping[str, LoadCase]
    combinations: Mapping[str, Combination]
    panels: tuple[ModelObject, ...]
    frames: tuple[ModelObject, ...]
    unread: Mapping[tuple[str, str | None, str], Unread]  # by kind, storey and name
    remarks: tuple[str, ...]

    def pier(self, storey: str, label: str) -> Pier:
        """Or a refusal that says why there is none."""
        return self._member("pier", self.piers, storey, label)

    def spandrel(self, storey: str, label: str) -> Spandrel:
        return self._member("spandrel", self.spandrels, storey, label)

    def is_seismic(self, output_case: str) -> bool | None:
        """For a combination or a load case. None if the model lacks it, or it cannot be told."""
        found = self.combinations.get(output_case) or self.load_cases.get(output_case)
        return found.seismic if found else None

    def _member(self, kind: str, members: Mapping[Key, T], storey: str, label: str) -> T:
        if (storey, label) in members:
            return members[storey, label]
        unread = self.unread.get((kind, storey, label))
        raise InputError(str(unread) if unread else f"the model has no {kind} {quote(label)} at {quote(storey)}")


def read_model(data: bytes) -> TextModel:
    """Raises InputError if the file as a whole cannot be read. Lesser faults are listed in `unread`."""
    source = read_source(data)
    definitions = Definitions(source)
    cases = read_load_cases(source)
    combinations = read_combinations(source, cases)
    objects = read_objects(definitions)
    building = Building(definitions.storeys, objects)
    pier_objects: dict[Key, list[ModelObject]] = {}
    spandrel_objects: dict[Key, list[ModelObject]] = {}
    for item in objects:
        if item.pier and item.role != Role.OPENING:
            pier_objects.setdefault((item.storey, item.pier), []).append(item)
        if item.spandrel and item.role != Role.OPENING:
            for storey in _spandrel_storeys(item, building):
                spandrel_objects.setdefault((storey, item.spandrel), []).append(item)
    piers, unread_piers = _read_members("pier", pier_objects, read_pier, building)
    spandrels, unread_spandrels = _read_members("spandrel", spandrel_objects, read_spandrel, building)
    unread = [
        *unread_piers,
        *unread_spandrels,
        *(Unread(item.role.value, item.name, item.storey, reason) for item, reason in building.problems.items()),
        *(Unread("combination", c.name, None, c.problem) for c in combinations.values() if c.problem),
    ]
    remarks = []
    if not source.encoding.startswith("utf"):
        remarks.append(
            f"The model is not UTF-8, so it was read as {source.encoding}. If names look wrong, save it as UTF-8."
        )
    return TextModel(
        version=read_version(source),
        encoding=source.encoding,
        decimal_mark=source.decimal_mark,
        force_unit=definitions.force_unit,
        length_unit=definitions.length_unit,
        storeys=definitions.storeys,
        piers=piers,
        spandrels=spandrels,
        unlabelled_beams=tuple(unlabelled_beams(building)),
        load_cases=cases,
        combinations=combinations,
        panels=tuple(item for item in objects if item.role == Role.PANEL),
        frames=tuple(item for item in objects if item.is_frame),
        unread={(entry.kind, entry.storey, entry.name): entry for entry in unread},
        remarks=tuple(remarks),
    )


def _spandrel_storeys(item: ModelObject, building: Building) -> list[str]:
    """A panel with no known position might belong to its own storey or to the one below."""
    number = building.numbers.get(item.storey, 0)
    if not item.corners and not item.is_frame and number >= 2:
        return [item.storey, building.storeys[number - 1].name]
    return [spandrel_storey(item, building)]


def _read_members(
    kind: str,
    groups: Mapping[Key, Sequence[ModelObject]],
    read: Callable[[str, str, Sequence[ModelObject], Building], T],
    building: Building,
) -> tuple[dict[Key, T], list[Unread]]:
    # An object at an unknown storey could be missing from any storey of its label.
    strays = {label: members[0] for (storey, label), members in groups.items() if storey not in building.numbers}
    found, unread = {}, []
    for (storey, label), members in groups.items():
        try:
            if stray := strays.get(label):
                raise UnreadableError(f"{stray.title}: {stray.problem}")
            if len(members) > MAX_PANELS:
                raise UnreadableError(f"more than {MAX_PANELS:,} objects carry its label")
            found[storey, label] = read(storey, label, members, building)
        except UnreadableError as error:
            unread.append(Unread(kind, label, storey, str(error)))
    return found, unread
