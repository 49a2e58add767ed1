"""Units, storeys, materials, sections and points: what the objects refer to by name."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Generic, TypeVar

from corewall.core.errors import InputError
from corewall.core.units import FORCE, LENGTH, UNIT_SIZES
from corewall.xl_functions.cells import quote
from corewall.xl_functions.etabs.text_model import limits
from corewall.xl_functions.etabs.text_model.limits import UnreadableError
from corewall.xl_functions.etabs.text_model.records import Entry, Record, Source, require_whole

T = TypeVar("T")
Point3 = tuple[float, float, float]

# Each modifier's key on a section, and on an object.
SHELL_MODIFIERS = {
    name: (f"{name}MOD", f"PROPMOD{name}")
    for name in ("F11", "F22", "F12", "M11", "M22", "M12", "V13", "V23", "M", "W")
}
FRAME_MODIFIERS = {name: (f"{name}MOD", f"PROPMOD{name}") for name in ("A", "A2", "A3", "M", "W")} | {
    "J": ("JMOD", "PROPMODT"),
    "I2": ("I2MOD", "PROPMODI22"),
    "I3": ("I3MOD", "PROPMODI33"),
}


@dataclass(frozen=True)
class Storey:
    """Named for the floor at its top, which is at `level`. The base has no height."""

    name: str
    level: float
    height: float


@dataclass(frozen=True)
class Material:
    name: str
    fc: float | None
    lightweight: bool = False
    problem: str | None = None  # why there is no f'c


@dataclass(frozen=True)
class Section:
    """A shell's thickness, or a rectangular frame's width and depth. Other kinds of section have neither."""

    is_wall: bool
    material: Material
    thickness: float | None
    depth: float | None
    modifiers: Mapping[str, float]


class Catalogue(Generic[T]):
    """Reads each definition once, when it is first asked for, so that an unused bad one does no harm."""

    def __init__(self, kind: str, records: dict[str, list[Record]], read: Callable[[str, list[Record]], T]) -> None:
        self._kind, self._records, self._read = kind, records, read
        self._found: dict[str, T] = {}
        self._failed: dict[str, str] = {}

    def __getitem__(self, name: str) -> T:
        if name not in self._found and name not in self._failed:
            title = f"{self._kind} {quote(name)}"
            try:
                if name not in self._records:
                    raise UnreadableError(f"{title} is not defined")
                for record in self._records[name]:
                    require_whole(record)
                self._found[name] = self._read(title, self._records[name])
            except UnreadableError as error:
                self._failed[name] = str(error)
        if name in self._failed:
            raise UnreadableError(self._failed[name])
        return self._found[name]


class Definitions:
    def __init__(self, source: Source) -> None:
        self.source = source
        self.force_unit, self.length_unit = _units(source)
        self._mm = UNIT_SIZES[LENGTH][self.length_unit]
        self._mpa = UNIT_SIZES[FORCE][self.force_unit] / self._mm**2
        self.storeys = self._storeys()
        self.storey_numbers = {storey.name: number for number, storey in enumerate(self.storeys)}
        self._materials = Catalogue("material", source.named("MATERIAL"), self._material)
        self.shell_sections = Catalogue("section", source.named("SHELLPROP"), self._shell_section)
        self.frame_sections = Catalogue("section", source.named("FRAMESECTION"), self._frame_section)
        self.points = Catalogue("point", source.named("POINT"), self._point)

    def _storeys(self) -> tuple[Storey, ...]:
        """From the base up."""
        records = self.source.records["STORY"]
        limits.at_most(len(records) - 1, limits.MAX_STOREYS, "storeys")
        entries = [(r.field(0), Entry(self.source, f"storey {quote(r.field(0))}", [r])) for r in reversed(records)]
        if len({entry.text("TOWER") for _, entry in entries} - {None}) > 1:
            raise InputError("the model has several towers, which cannot be read: export each as a model of its own")
        storeys: dict[str, Storey] = {}
        level = 0.0
        for name, entry in entries:
            entry.require_whole()
            if name in storeys:
                raise InputError(f"{entry.title} is listed twice")
            if storeys:
                height = entry.positive("HEIGHT") * self._mm
                level += height
            elif (elevation := entry.number("ELEV")) is not None:
                height, level = 0.0, elevation * self._mm
            else:
                raise InputError(f"the lowest level, {entry.title}, has no ELEV, so the base is missing")
            storeys[name] = Storey(name, level, height)
        return tuple(storeys.values())

    def _material(self, title: str, records: list[Record]) -> Material:
        entry = Entry(self.source, title, records)
        if (entry.word("DESIGNTYPE") or entry.word("TYPE")) != "CONCRETE":
            raise UnreadableError(f"{title} is not concrete")
        lightweight = entry.word("LIGHTWEIGHT") == "YES"
        return Material(records[0].field(0), entry.positive("FC") * self._mpa, lightweight)

    def _material_of(self, section: Entry) -> Material:
        name = section.text("MATERIAL") or ""
        try:
            return self._materials[name]
        except UnreadableError as error:
            return Material(name, None, problem=str(error))

    def _shell_section(self, title: str, records: list[Record]) -> Section:
        entry = Entry(self.source, title, records)
        key = next((key for key in ("WALLTHICKNESS", "SLABTHICKNESS", "TM") if key in entry.values), None)
        thickness = entry.positive(key) * self._mm if key and entry.word("MODELINGTYPE") != "LAYERED" else None
        modifiers = read_modifiers(entry, SHELL_MODIFIERS, on_object=False)
        return Section(entry.word("PROPTYPE") == "WALL", self._material_of(entry), thickness, None, modifiers)

    def _frame_section(self, title: str, records: list[Record]) -> Section:
        entry = Entry(self.source, title, records)
        width = depth = None
        if entry.word("SHAPE") in ("CONCRETE RECTANGULAR", "RECTANGULAR"):
            width, depth = entry.positive("B") * self._mm, entry.positive("D") * self._mm
        modifiers = read_modifiers(entry, FRAME_MODIFIERS, on_object=False)
        return Section(False, self._material_of(entry), width, depth, modifiers)

    def _point(self, title: str, records: list[Record]) -> Point3:
        """x, y, and the distance down from the storey's level."""
        record = only(title, records)
        what = f"a coordinate of {title} (line {record.span.line})"
        if len(record.tokens) > 4:
            raise UnreadableError(f"{title} (line {record.span.line}) has more than three coordinates")
        x, y, dz = (
            self.source.number(text, what) for text in (record.field(1), record.field(2), record.field(3) or "0")
        )
        return x * self._mm, y * self._mm, dz * self._mm


def only(title: str, records: list[Record]) -> Record:
    if any(record.tokens != records[0].tokens for record in records):
        raise UnreadableError(f"{title} (line {records[0].span.line}) is defined again, differently")
    return records[0]


def read_modifiers(entry: Entry, keys: Mapping[str, tuple[str, str]], *, on_object: bool) -> dict[str, float]:
    present = [(name, pair[on_object]) for name, pair in keys.items() if pair[on_object] in entry.values]
    return {name: value for name, key in present if (value := entry.number(key)) is not None}


def read_version(source: Source) -> str | None:
    versions = (v for r in source.records["PROGRAM"] for v in Entry(source, "the program", [r]).texts("VERSION"))
    return next((match[0] for version in versions if (match := re.match(r"\d{1,4}(\.\d{1,4}){0,3}", version))), None)


def _units(source: Source) -> tuple[str, str]:
    stated = {(record.field(0).upper(), record.field(1).upper()) for record in source.records["UNITS"]}
    if len(stated) != 1:
        raise InputError("the model must have one UNITS line, and it has " + ("several" if stated else "none"))
    force, length = stated.pop()
    forces = {unit.upper(): unit for unit in UNIT_SIZES[FORCE]}
    lengths = {unit.upper(): unit for unit in UNIT_SIZES[LENGTH]}
    if force not in forces or length not in lengths:
        unknown = length if force in forces else force
        raise InputError(f"the model's unit {quote(unknown)} is not known: export it in kN and m, or kip and in")
    return forces[force], lengths[length]
