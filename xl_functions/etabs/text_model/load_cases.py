"""Load patterns and load cases, and which of them are earthquakes."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from corewall.xl_functions.cells import quote
from corewall.xl_functions.etabs.text_model.limits import UnreadableError
from corewall.xl_functions.etabs.text_model.records import Entry, Source

_SEISMIC = "SEISMIC"
_DEAD = {"DEAD", "SUPER DEAD", "SUPERDEAD"}


@dataclass(frozen=True)
class LoadCase:
    name: str
    kind: str  # as the file has it, such as "Response Spectrum"
    seismic: bool | None  # None when it cannot be told, and `problem` says why
    mixed: bool = False  # an earthquake with other loads in it, which cannot be taken apart
    dead_factor: float = 0.0  # its greatest factor on a dead load pattern
    problem: str | None = None
    has_other_loads: bool = False  # a pattern of type Other, which may be an earthquake


def any_seismic(answers: Iterable[bool | None]) -> bool | None:
    found = set(answers)
    return True if True in found else None if None in found else False


def read_load_cases(source: Source) -> dict[str, LoadCase]:
    entries = {name: Entry(source, f"load case {quote(name)}", rs) for name, rs in source.named("LOADCASE").items()}
    # In version 9 a static case is its own pattern.
    patterns = {name: entry for name, entry in entries.items() if "SELFWEIGHT" in entry.values}
    patterns |= {name: Entry(source, "a load pattern", rs) for name, rs in source.named("LOADPATTERN").items()}
    kinds = {name: kind for name, entry in patterns.items() if (kind := _pattern_kind(entry))}
    kinds |= dict.fromkeys(source.named("SEISMIC"), _SEISMIC)
    cases = {}
    for name, entry in entries.items():
        try:
            cases[name] = _read_case(name, entry, kinds, source)
        except UnreadableError as error:
            cases[name] = LoadCase(name, "", None, problem=str(error))
    _follow_initial_conditions(cases, entries)
    return cases


def _pattern_kind(entry: Entry) -> str | None:
    kinds = {kind.upper() for kind in entry.texts("TYPE")}
    if len(kinds) != 1:
        return None
    kind = kinds.pop()
    return _SEISMIC if _SEISMIC in kind or "QUAKE" in kind else kind


def _read_case(name: str, entry: Entry, kinds: dict[str, str], source: Source) -> LoadCase:
    entry.require_whole()
    kind, word = entry.text("TYPE") or "", entry.word("TYPE")
    if "SPECTRUM" in word:
        return LoadCase(name, kind, True)
    if word.startswith(("MODAL", "BUCKLING")):
        raise UnreadableError(f"{entry.title} gives mode shapes, and no design forces")
    if "SELFWEIGHT" in entry.values:
        loads = [(name, "1")]
    else:
        names, factors = entry.texts("LOADPAT") + entry.texts("LOADNAME"), entry.texts("SF")
        loads = list(zip(names, factors if len(factors) == len(names) else ["1"] * len(names), strict=True))
    for pattern, _ in loads:
        if pattern not in kinds:
            raise UnreadableError(f"{entry.title} uses load pattern {quote(pattern)}, whose type is not given")
    applied = [(kinds[p], factor) for p, text in loads if (factor := source.number(text, f"SF of {entry.title}"))]
    types = {kind for kind, _ in applied}
    # A history that only ramps up gravity, or is of wind, is no earthquake.
    is_calm = bool(types) and all(t in _DEAD or "LIVE" in t or "WIND" in t for t in types)
    seismic = _SEISMIC in types or "ACCEL" in entry.values or ("HISTORY" in word and not is_calm)
    if not seismic and not loads and word != "LINEAR STATIC":
        raise UnreadableError(f"the loads of {entry.title} are not understood")
    dead = max((factor for kind, factor in applied if kind in _DEAD), default=0.0)
    return LoadCase(name, kind, seismic, seismic and bool(types - {_SEISMIC}), dead, has_other_loads="OTHER" in types)


def _follow_initial_conditions(cases: dict[str, LoadCase], entries: dict[str, Entry]) -> None:
    """A nonlinear case that starts from another has that one's forces in its results."""
    followers: dict[str, list[str]] = {}
    for name, entry in entries.items():
        if "NONLINEAR" in cases[name].kind.upper():
            for earlier in entry.texts("INITCOND")[:1]:
                followers.setdefault(earlier, []).append(name)
    later = {name for earlier, names in followers.items() if earlier in cases for name in names}
    order = [name for name in cases if name not in later]
    for name in order:
        first = cases[name]
        for follower in followers.get(name, ()):
            own = cases[follower]
            seismic = any_seismic((first.seismic, own.seismic))
            mixed = bool(seismic) and (first.mixed or own.mixed or first.seismic != own.seismic)
            problem = first.problem if seismic is None else None
            cases[follower] = replace(own, seismic=seismic, mixed=mixed, problem=problem)
            order.append(follower)
