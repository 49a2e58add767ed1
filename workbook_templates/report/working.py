"""The working of a member or a call, ready for the macros of working.html."""

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import cache

import jinja2
from markupsafe import Markup

from corewall.core.checks import Check
from corewall.core.provision import ASSUMPTION, UNCHECKED, Provision
from corewall.core.units import UnitSystem
from corewall.core.working import recording
from corewall.workbook_templates.report.abridging import is_detailing
from corewall.workbook_templates.report.members import ratio_text
from corewall.xl_functions.arguments.headings import in_headings
from corewall.xl_functions.cells import shown
from corewall.xl_functions.schedules.member_table import Entry, MemberTable
from corewall.xl_functions.working import mathml
from corewall.xl_functions.working.explain import without_source_names
from corewall.xl_functions.working.expression import Label, Named, Quantity, leaves
from corewall.xl_functions.working.figures import figures_for
from corewall.xl_functions.working.formula_text import label_text, prose_text
from corewall.xl_functions.working.rows import Row, rows_of
from corewall.xl_functions.working.sources import SOURCES, source_of
from corewall.xl_functions.working.symbols import phrase
from corewall.xl_functions.working.transcript import Checked, Heading, Line, Transcript

_IN_A_UNIT = re.compile(r"(?:(?<=\b[mc]m)|(?<=\bin)|(?<=\byd)|(?<=\bm))[23]\b|-(?=(?:m|ft)\))")


@dataclass
class Key:
    """What the workings of one document share: each symbol's meanings, and the provisions that need a word."""

    symbols: list[tuple[Label, list[tuple[str, str]]]] = field(default_factory=list)  # meanings, each with its units
    to_confirm: list[Provision] = field(default_factory=list)
    assumptions: dict[Provision, int] = field(default_factory=dict)  # numbered from 1
    sources: dict[str, list[Label]] = field(default_factory=dict)  # of the values that no step gives


def key_to(workings: Iterable[tuple[Sequence[Row], UnitSystem]]) -> Key:
    meanings: dict[Label, dict[tuple[str, Quantity | None], dict[str, None]]] = {}
    provisions: dict[Provision, None] = {}
    for rows, units in workings:
        provisions |= {row.provision: None for row in rows if row.provision}
        for label, kind, meaning in {term: None for row in rows for term in row.terms if term.meaning}:
            unit = mathml.unit_text(figures_for(units).shown[kind].label)
            meanings.setdefault(label, {}).setdefault((meaning, kind), {})[unit] = None
    symbols = [
        (label, [(meaning, " or ".join(units)) for (meaning, _), units in meanings[label].items()])
        for label in sorted(meanings, key=lambda label: label_text(label).casefold().replace("'", ""))
    ]
    assumed = [provision for provision in provisions if provision.evidence is ASSUMPTION]
    return Key(
        symbols,
        [provision for provision in provisions if provision.evidence is UNCHECKED],
        {provision: number for number, provision in enumerate(assumed, 1)},
    )


def sources_in(workings: Iterable[Sequence[Row]]) -> dict[str, list[Label]]:
    """The symbols of these members' workings that have a source, by its words."""
    labels = {label_text(term.label): term.label for rows in workings for row in rows for term in row.terms}
    found: dict[str, list[Label]] = {}
    for symbol, source in SOURCES.items():
        if symbol in labels and (not source.same_as or labels.keys() & set(source.same_as)):
            found.setdefault(source.words, []).append(labels[symbol])
    return found


def member_working(entry: Entry, table: MemberTable, select: Callable[[list[Line]], list[Line]] = list) -> list[Row]:
    """The member's own checks give the results, and a second run gives the steps behind each. `select` may leave
    some out, which must come before repeated steps are dropped."""
    if entry.rework is None or not entry.checks:
        return []
    transcript = Transcript()
    with recording(transcript):
        entry.rework()
    lines: list[Line] = []
    remaining = list(entry.checks)
    for line in transcript.lines():
        if isinstance(line, Checked) and (own := next((c for c in remaining if _is_same(c, line.check)), None)):
            remaining.remove(own)
            line = replace(line, check=own)
        lines.append(line)
    rows = rows_of(select([*lines, Heading("Other checks"), *map(Checked, remaining)]), figures_for(table.units))
    return [replace(row, check=_with_reason(row, row.check, table)) if row.check else row for row in rows]


def _is_same(own: Check, recorded: Check) -> bool:
    """A check may since have been named for its leg or zone."""
    return (
        own.name.split(",")[0] == recorded.name.split(",")[0]
        and own[1:3] == recorded[1:3]
        and own.ratio == recorded.ratio
    )


def _with_reason(row: Row, check: Check, table: MemberTable) -> Check:
    """The formula already says which of several limits governs."""
    named = [leaf for part in row.formula[2:] if not isinstance(part, str) for leaf in leaves(part)]
    said = row.asides or any(isinstance(n, Named) and label_text(n.label) == prose_text(check.governing) for n in named)
    reason = check.governing.partition("phi = ")[0].removesuffix("; ")  # phi has a step of its own
    return check._replace(governing="" if said else in_headings(reason, table.fields))


@cache
def environment() -> jinja2.Environment:
    templates = jinja2.Environment(
        loader=jinja2.PackageLoader(__package__, "resources"),
        autoescape=True,
        trim_blocks=True,
        lstrip_blocks=True,
        undefined=jinja2.StrictUndefined,
    )
    templates.filters |= {
        "shown": shown,
        "maths": lambda sentence: Markup(mathml.sentence_html(tuple(sentence))),
        "aside": lambda sentences: Markup(mathml.aside_html(sentences)),
        "symbol": lambda label: Markup(mathml.label_math(label)),
        "prose": lambda text: Markup(mathml.prose_html(text)),
        "symbols": lambda text: Markup(mathml.label_html(phrase(text)[0])),
        "source": source_of,
        "ratio": ratio_text,
        "help": lambda text: Markup(mathml.prose_html(without_source_names(text))),
        "figure": lambda figure: Markup(mathml.figure_html(figure)),
        "unit": mathml.unit_text,
        "units_raised": lambda text: _IN_A_UNIT.sub(lambda found: {"2": "²", "3": "³", "-": "·"}[found[0]], text),
    }
    templates.globals["table_of_forces"] = SOURCES["Pu"]
    templates.tests["detailing"] = is_detailing
    return templates
