"""Load combinations, followed through those nested in them to their load cases."""

import math
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from graphlib import CycleError, TopologicalSorter
from itertools import pairwise

from corewall.xl_functions.cells import quote
from corewall.xl_functions.etabs.text_model import limits
from corewall.xl_functions.etabs.text_model.limits import Budget, UnreadableError
from corewall.xl_functions.etabs.text_model.load_cases import LoadCase, any_seismic
from corewall.xl_functions.etabs.text_model.records import Entry, Record, Source, unquote

Factors = Mapping[str, float]

_NESTED = ("LOADCOMBO", "COMBO")
_DYNAMIC = {"SPEC": "Response Spectrum", "HIST": "Time History"}  # version 9 gives a case's kind by its key
_TERM_KEYS = {"LOADCASE", "LOAD", *_NESTED, *_DYNAMIC}


@dataclass(frozen=True)
class Combination:
    name: str
    kind: str  # as the file has it, such as "Linear Add"
    seismic: bool | None  # None when it cannot be told, and `problem` says why
    envelope: bool = False  # it is one, or has one in it
    looks_like_service: bool = False  # a hint, never a ground for leaving it out unasked
    factors: Factors | None = None  # on every load case, if it is a plain sum of them
    non_seismic_factors: Factors | None = None  # known also when only the earthquakes are enveloped or combined
    problem: str | None = None
    has_other_loads: bool = False  # a pattern of type Other, which may be an earthquake
    reverses_other_loads: bool = False  # it has one with a negative factor, or combines one without its sign


@dataclass(frozen=True)
class _Term:
    key: str
    name: str
    factor: float


def read_combinations(source: Source, cases: Mapping[str, LoadCase]) -> dict[str, Combination]:
    groups = source.named("COMBO")
    limits.at_most(len(groups), limits.MAX_COMBINATIONS, "load combinations")
    budget = Budget(len(source.records["COMBO"]), "the model's load combinations are nested too widely to be read", 100)
    entries = {name: Entry(source, f"combination {quote(name)}", records) for name, records in groups.items()}
    found: dict[str, Combination] = {}
    for name in _inner_first(entries):
        try:
            terms = [term for record in groups[name] for term in _terms(source, record) if term.factor]
            parts = [(_part(term, cases, found), term.factor) for term in terms]
            budget.spend(sum(len(part.factors or part.non_seismic_factors or ()) for part, _ in parts))
            found[name] = _combine(name, entries[name], parts, cases)
        except UnreadableError as error:
            found[name] = Combination(name, "", None, problem=str(error))
    circular = "it includes itself, or a combination that does"
    return {name: found.get(name) or Combination(name, "", None, problem=circular) for name in groups}


def _inner_first(entries: Mapping[str, Entry]) -> list[str]:
    """Those on or behind a cycle are left out."""
    inner = {name: [n for key in _NESTED for n in entry.texts(key) if n in entries] for name, entry in entries.items()}
    sorter = TopologicalSorter(inner)
    with suppress(CycleError):
        sorter.prepare()
    order: list[str] = []
    while ready := sorter.get_ready():
        order += ready
        sorter.done(*ready)
    return order


def _terms(source: Source, record: Record) -> list[_Term]:
    pairs = [(key.upper(), unquote(value)) for key, value in pairwise((*record.tokens[1:], ""))]
    loads, factors = [pair for pair in pairs if pair[0] in _TERM_KEYS], [text for key, text in pairs if key == "SF"]
    if len(loads) != len(factors):
        raise UnreadableError(f"the load on line {record.span.line} is not understood")
    what = f"SF on line {record.span.line}"
    return [_Term(key, name, source.number(text, what)) for (key, name), text in zip(loads, factors, strict=True)]


def _part(term: _Term, cases: Mapping[str, LoadCase], combinations: Mapping[str, Combination]) -> Combination:
    """A load case is treated as a combination of itself alone."""
    name = term.name
    if term.key in _NESTED:
        return combinations.get(name) or Combination(name, "", None, problem=f"{quote(name)} is not defined")
    case = LoadCase(name, _DYNAMIC[term.key], True) if term.key in _DYNAMIC else cases.get(name)
    if case is None:
        return Combination(name, "", None, problem=f"load case {quote(name)} is not defined")
    own = {name: 1.0}
    others = None if case.seismic is None or case.mixed else {} if case.seismic else own
    return Combination(
        name,
        case.kind,
        case.seismic,
        factors=own,
        non_seismic_factors=others,
        problem=case.problem,
        has_other_loads=case.has_other_loads,
    )


def _combine(
    name: str, entry: Entry, parts: Sequence[tuple[Combination, float]], cases: Mapping[str, LoadCase]
) -> Combination:
    entry.require_whole()
    word = entry.word("TYPE")
    is_envelope, is_sum = word.startswith("ENVE"), word in ("LINEAR ADD", "ADD")
    if not word:
        raise UnreadableError(f"{entry.title} has no TYPE")
    factors = others = None
    if is_sum:
        factors = _sum([(part.factors, factor) for part, factor in parts])
        others = _sum([(part.non_seismic_factors, factor) for part, factor in parts])
    elif parts:
        first, *rest = (_sum([(part.non_seismic_factors, factor)]) for part, factor in parts)
        if all(other == first for other in rest) and (is_envelope or not first):
            others = first
    uses = set(zip(map(str.upper, entry.texts("DESIGN")), map(str.upper, entry.texts("COMBOTYPE")), strict=False))
    if uses & {("WALL", "STRENGTH"), ("CONCRETE", "STRENGTH")}:
        service = False
    elif is_envelope:
        service = bool(parts) and all(part.looks_like_service for part, _ in parts)
    else:
        service = _has_service_factors(factors, others, cases)
    return Combination(
        name=name,
        kind=entry.text("TYPE") or "",
        seismic=any_seismic(part.seismic for part, _ in parts),
        envelope=is_envelope or any(part.envelope for part, _ in parts),
        looks_like_service=service,
        factors=factors,
        non_seismic_factors=others,
        problem=next((part.problem for part, _ in parts if part.problem), None),
        has_other_loads=any(part.has_other_loads for part, _ in parts),
        reverses_other_loads=any(
            part.reverses_other_loads or (part.has_other_loads and (factor < 0 or not (is_sum or is_envelope)))
            for part, factor in parts
        ),
    )


def _sum(parts: Sequence[tuple[Factors | None, float]]) -> dict[str, float] | None:
    total: dict[str, float] = {}
    for factors, scale in parts:
        if factors is None:
            return None
        for case, factor in factors.items():
            total[case] = total.get(case, 0.0) + scale * factor
    if not all(map(math.isfinite, total.values())):
        raise UnreadableError("its factors are too large")
    return total


def _has_service_factors(factors: Factors | None, others: Factors | None, cases: Mapping[str, LoadCase]) -> bool:
    """Dead load at 1.0 with nothing above that, or under 1.2 with the earthquake at 0.7 or 0.525."""
    if not others:
        return False
    dead = round(max(factor * cases[name].dead_factor for name, factor in others.items()), 3)
    greatest = round(max(map(abs, (factors or others).values())), 3)
    earthquake = round(max((abs(f) for name, f in (factors or {}).items() if name not in others), default=0.0), 3)
    # Eurocode 8 and NZS 1170 design for strength under full dead load and earthquake, with part of the live load.
    has_reduced_live = any(0 < factor <= 0.6 and not cases[name].dead_factor for name, factor in others.items())
    if has_reduced_live and dead == 1 and (earthquake == 1 or factors is None):
        return False
    return (dead == 1 and greatest <= 1) or (0 < dead < 1.2 and earthquake in (0.7, 0.525))
