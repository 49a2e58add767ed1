"""Writes functions.md and provisions.md from the registry: python docs/generate.py"""

import importlib
from collections.abc import Iterable, Sequence
from itertools import groupby
from pathlib import Path

from corewall.core.provision import ASSUMPTION, CATALOGUE
from corewall.core.units import MKS, SI, US, figure
from corewall.xl_functions.arguments import Argument, Choice
from corewall.xl_functions.arguments.ranges import Fields, Records
from corewall.xl_functions.registry import WorksheetFunction, functions
from corewall.xl_functions.schedules.headings import SCHEDULE_FIELDS

_GENERATED = "<!-- Written by docs/generate.py: edit the declarations, not this file. -->"


def _table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [headings, ["---"] * len(headings), *rows]
    return "\n".join("| " + " | ".join(cell.replace("*", "\\*") for cell in line) + " |" for line in lines)


def _argument_row(argument: Argument) -> tuple[str, str]:
    options = argument.options if isinstance(argument, Choice) else {}
    unlisted = any(f'"{name}"' not in argument.help for name in options)
    further = f" It takes {argument.accepted(SI)}." if unlisted else ""
    return f"`{argument.name}`" + ("" if argument.required else " (optional)"), argument.description + further


def _example(function: WorksheetFunction) -> str:
    arguments, expected, (row, column) = function.example
    if not arguments or any(isinstance(value, list) for value in arguments):
        return ""
    typed = ",".join(
        "" if value is None else f'"{value}"' if isinstance(value, str) else f"{value:.10g}" for value in arguments
    )
    result = f'"{expected}"' if isinstance(expected, str) else figure(expected, 4)
    place = "" if function.returns is not None else f" in row {row + 1}, column {column + 1}"
    return f"`={function.name}({typed})` gives `{result}`{place}."


def _entry(function: WorksheetFunction) -> list[str]:
    kind = function.returns
    unit = ", ".join(dict.fromkeys(system.labels[kind] for system in (SI, US, MKS))) if kind else ""
    described = [a for a in function.arguments if a.name != "units" and not a.name.startswith("arg")]
    parts = [
        f"### {function.name}",
        f"`{function.signature}`",
        function.summary + (f" In {unit}." if unit else ""),
        function.details,
    ]
    if described:
        parts.append(_table(("Argument", "Meaning"), map(_argument_row, described)))
    for argument in function.arguments:
        if isinstance(argument, Fields | Records):
            inner = argument.fields if isinstance(argument, Fields) else argument.columns
            parts.append(_table((f"Name in `{argument.name}`", "Meaning"), map(_argument_row, inner)))
    if function.name in SCHEDULE_FIELDS:
        parts.append(_table(("Heading or setting", "Meaning"), map(_argument_row, SCHEDULE_FIELDS[function.name])))
    return [*parts, _example(function)]


def function_reference() -> str:
    families = [(family, list(members)) for family, members in groupby(functions().values(), lambda f: f.family)]
    parts = [
        "# Function reference",
        _GENERATED,
        'Units in brackets are for SI, US and MKS, in that order. `units` is "SI" unless you give "US" or "MKS". '
        "[Getting started](getting-started.md) explains ranges, typed text and refusals.",
        _table(
            ("Family", "Functions"),
            ((name, ", ".join(f"[{f.name}](#{f.name.lower()})" for f in members)) for name, members in families),
        ),
    ]
    for family, members in families:
        parts += [f"## {family}", *(part for function in members for part in _entry(function))]
    return "\n\n".join(filter(None, parts)) + "\n"


def provisions() -> str:
    functions()  # importing them fills the catalogue
    for schedule in ("beams", "walls", "performance"):
        importlib.import_module(f"corewall.xl_functions.schedules.{schedule}")
    parts = [
        "# Provisions and their evidence",
        _GENERATED,
        "Every rule that Corewall applies, and how far its version has been checked. `RC_EXPLAIN` and the report show "
        "the same tag beside each step. Confirm the unchecked ones against your own copy of the standard. "
        "[Assumptions](assumptions.md) lists what Corewall does not check.",
        _table(
            ("Evidence", "Meaning"),
            [
                ("checked against the text", "Read in the document itself. For ACI 318-25, in its inch-pound edition"),
                ("checked against a secondary source", "Read in a source that quotes the document"),
                ("unchecked", "Not checked against any source"),
                ("Corewall's assumption", "Our own derivation, or our choice where the standard is silent"),
            ],
        ),
    ]
    ordered = sorted(CATALOGUE, key=lambda p: (p.standard, p.clause, p.title))
    for standard, group in groupby((p for p in ordered if p.standard != "Corewall"), lambda p: p.standard):
        parts += [
            f"## {standard}",
            _table(("Clause", "Subject", "Evidence"), ((p.clause, p.title, p.evidence) for p in group)),
        ]
    own = (f"- {p.title}." for p in ordered if p.standard == "Corewall" and p.evidence is ASSUMPTION)
    return "\n\n".join([*parts, "## Corewall's assumptions", "\n".join(own)]) + "\n"


PAGES = {"functions.md": function_reference, "provisions.md": provisions}

if __name__ == "__main__":
    for name, write in PAGES.items():
        Path(__file__).with_name(name).write_text(write(), encoding="utf-8")
