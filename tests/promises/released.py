"""The public interface as it is today. Run this file to add what is new to the snapshots; it removes nothing.

With --workbooks, at a release, it also saves one workbook of the current format for each template.
"""

import json
import re
import sys
from pathlib import Path

import openpyxl

from corewall.cli.main import build_parser
from corewall.workbook_templates.catalogue import TEMPLATES, write_template
from corewall.workbook_templates.sheets.draft import FORMAT_VERSION
from corewall.xl_functions.arguments import Choice
from corewall.xl_functions.dispatch import call
from corewall.xl_functions.hosts import ADD_IN_FILE
from corewall.xl_functions.registry import functions
from corewall.xl_functions.schedules.headings import SCHEDULE_FIELDS

sys.path.append(str(Path(__file__).parents[2]))  # so that this file can be run by itself
from tests.promises import python_names

INTERFACE = Path(__file__).with_name("interface.json")
WORKBOOKS = Path(__file__).with_name("workbooks")


def _inner_arguments(function):
    for argument in function.arguments:
        yield from getattr(argument, "fields", getattr(argument, "columns", ()))
    yield from SCHEDULE_FIELDS.get(function.name, ())


def _result_columns(function):
    """The headings of a table that has them, and for a list of quantities the order of its rows too."""
    rows = call(function.name, function.example.arguments)
    if function.name == "COUPLING_DESIGN" or rows[0][0] == "Quantity":
        return [row[0] for row in rows]
    return rows[0] if all(isinstance(cell, str) for cell in rows[0]) else ["a column"] * len(rows[0])


def interface():
    words = {}
    for function in functions().values():
        for choice in (*function.arguments, *_inner_arguments(function)):
            if isinstance(choice, Choice):
                spellings = {**choice.aliases, **{name: name for name in choice.options}}
                words[f"{function.name} {choice.name}"] = [f"{typed} = {meant}" for typed, meant in spellings.items()]
                words[f"{function.name} {choice.name}"].append(f"by default {choice.default}")
    commands = build_parser()._subparsers._group_actions[0].choices
    every = functions().values()
    return {
        "arguments": {f.name: [a.name + "?" * (not a.required) for a in f.arguments] for f in every},
        "result columns": {f.name: _result_columns(f) for f in every if f.returns is None},
        "table headings": {f.name: names for f in every if (names := [a.name for a in _inner_arguments(f)])},
        "words": words,
        "flags": {name: list(parser._option_string_actions) for name, parser in commands.items()},
        "modules": python_names.modules(),
        "core": python_names.core_names(),
        "names": [ADD_IN_FILE, *TEMPLATES],
    }


def merged(then, now):
    if isinstance(now, dict):
        return then | {key: merged(then[key], value) if key in then else value for key, value in now.items()}
    return then + [item for item in now if item not in then]


def stored_values(path):
    return {sheet.title: list(sheet.values) for sheet in openpyxl.load_workbook(path, data_only=True)}


if __name__ == "__main__":
    text = json.dumps(merged(json.loads(INTERFACE.read_text()) if INTERFACE.exists() else {}, interface()), indent=1)
    INTERFACE.write_text(re.sub(r'\n {3}(?=")|\n {2}(?=\])', " ", text) + "\n")  # one line for each list
    if "--workbooks" in sys.argv:
        folder = WORKBOOKS / f"format-{FORMAT_VERSION}"
        folder.mkdir(parents=True, exist_ok=True)
        for name in TEMPLATES:
            if not (folder / f"{name}.xlsx").exists():
                write_template(name, folder / f"{name}.xlsx")
