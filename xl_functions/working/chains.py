"""Finds the earlier steps that a check rests on, so that a working can be cut down and still be followed."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field

from corewall.core.checks import Check
from corewall.xl_functions.working.expression import Label, Named, Node, leaves
from corewall.xl_functions.working.formula_text import label_text
from corewall.xl_functions.working.source import Amount, Aside, Comparison
from corewall.xl_functions.working.sources import source_of
from corewall.xl_functions.working.transcript import Checked, Heading, Line, Step, Tabulated

# What a table, or a step with no formula, takes over from an earlier step.
_RESTATED = ("Ωv", "ωv", "φ", "Vn,share")
_RESTATED_AS_STEPS = ("Ωv", "ωv", "y")


@dataclass(eq=False)
class Link:
    """One check with the lines that lead up to it, or what follows the last check under a heading."""

    heading: Heading | None
    under: int = 0  # tells apart two headings that read the same
    places: list["Place"] = field(default_factory=list)

    @property
    def check(self) -> Check | None:
        last = self.places[-1].line if self.places else None
        return last.check if isinstance(last, Checked) else None


@dataclass(eq=False)
class Place:
    """A line where it stands, with the places that give its values."""

    line: Line
    link: Link
    rests_on: list["Place"] = field(default_factory=list)
    stands_alone: bool = False  # a step from the sizes and materials, which needs none of the notes or tables round it


def links_of(lines: Iterable[Line]) -> list[Link]:
    links, given, tables = [Link(None)], dict[str, list[tuple[float, Place]]](), dict[str, Place]()
    for line in lines:
        if isinstance(line, Heading):
            links.append(Link(line, len(links)))
            continue
        if links[-1].check:
            links.append(Link(links[-1].heading, links[-1].under))
        place = Place(line, links[-1], stands_alone=isinstance(line, Step) and not _is_bare(line))
        links[-1].places.append(place)
        for label, value in _used(line):
            source = source_of(label)
            names = (label_text(label), *(source.same_as if source else ()))
            earlier = (pair for name in names for pair in reversed(given.get(name, ())))
            if giver := next((one for number, one in earlier if math.isclose(number, abs(value))), None):
                # A table that comes again is the first one's.
                place.rests_on.append(giver if giver.link is place.link else tables.get(_table_of(giver), giver))
            place.stands_alone &= giver.stands_alone if giver else bool(source and source.is_fixed)
        if table := _table_of(place):
            tables.setdefault(table, place)
        for label, value in _given(line):
            given.setdefault(label_text(label), []).append((abs(value), place))
    return [link for link in links if link.places]


def _table_of(place: Place) -> str:
    return repr(place.line.table) if isinstance(place.line, Tabulated) else ""


def with_all_they_need(wanted: Iterable[Link]) -> set[Place]:
    needed, waiting = set[Place](), [place for link in wanted for place in link.places]
    while waiting:
        if (place := waiting.pop()) not in needed:
            needed.add(place)
            waiting += place.rests_on
            if not place.stands_alone:
                waiting += place.link.places[: place.link.places.index(place)]
    return needed


def _is_bare(step: Step) -> bool:
    """Its value is only stated."""
    named = [leaf for leaf in leaves(step.formula) if isinstance(leaf, Named)] if step.formula else []
    return not step.asides and (not named or (isinstance(step.formula, Named) and step.formula.label == step.label))


def _given(line: Line) -> Iterator[tuple[Label, float]]:
    if isinstance(line, Tabulated):
        yield from (
            (label, value)
            for label, value in _cells(line)
            if not (_is_printed(label) or label_text(label) in _RESTATED)
        )
    elif isinstance(line, Step) and isinstance(line.result, float) and not (_is_bare(line) and _is_printed(line.label)):
        yield line.label, line.result


def _is_printed(label: Label) -> bool:
    return bool((source := source_of(label)) and source.is_printed)


def _used(line: Line) -> Iterator[tuple[Label, float]]:
    nodes: list[Node] = []
    if isinstance(line, Tabulated):
        yield from ((label, value) for label, value in _cells(line) if label_text(label) in _RESTATED)
    elif isinstance(line, Step):
        if not _is_bare(line):
            nodes = [*([line.formula] if line.formula else []), *_nodes(line.asides)]
        elif not isinstance(line.result, str) and label_text(line.label) in _RESTATED_AS_STEPS:
            yield line.label, line.result
    elif isinstance(line, Checked):
        nodes = [*(line.requirement[::2] if line.requirement else ()), *_nodes(line.asides)]
    yield from ((leaf.label, leaf.value) for node in nodes for leaf in leaves(node) if isinstance(leaf, Named))


def _cells(line: Tabulated) -> Iterator[tuple[Label, float]]:
    for _, values in line.table.rows:
        yield from ((term.label, v) for term, v in zip(line.columns, values, strict=True) if v is not None)


def _nodes(asides: Sequence[Aside]) -> Iterator[Node]:
    for part in (part for aside in asides for part in aside):
        if isinstance(part, Comparison):
            yield from (part.left.node, part.right.node)
        elif isinstance(part, Amount):
            yield part.node
