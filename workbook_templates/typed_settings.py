"""Settings that are typed as NAME and VALUE when a workbook is made. They are checked before any work is done."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from difflib import get_close_matches

from corewall.core.errors import InputError
from corewall.core.units import UnitSystem
from corewall.workbook_templates.contents import Contents
from corewall.workbook_templates.sheets.draft import PROJECT_FIELDS
from corewall.xl_functions.arguments import Argument, Choice, Number, Text
from corewall.xl_functions.arguments.common import ACI_CODE
from corewall.xl_functions.arguments.ranges import check_heading_unit, split_heading
from corewall.xl_functions.arguments.typed_text import name_key, read_quantity
from corewall.xl_functions.cells import is_blank, quote
from corewall.xl_functions.etabs.member_forces.case_names import CaseNames, joined
from corewall.xl_functions.etabs.tables.labels import counted, listed
from corewall.xl_functions.schedules.columns import ASKED_FOR

_OF_THE_CALL = (ACI_CODE, Text("cases", ""), Text("non_seismic", ""))
_LONGEST_VALUE = 32_767  # that a cell holds


@dataclass(frozen=True)
class TypedSettings:
    """Cells by field name."""

    members: dict[str, object] = field(default_factory=dict)
    call: dict[str, str] = field(default_factory=dict)
    project: dict[str, str] = field(default_factory=dict)


def read_settings(typed: Iterable[tuple[str, str]], fields: Sequence[Argument], units: UnitSystem) -> TypedSettings:
    """`fields` are the schedule's headings. With none, only the project's details can be set."""
    of_the_call = _OF_THE_CALL if fields and all(each.name != "code" for each in fields) else ()
    known = [*fields, *of_the_call, *(Text(name, "") for name in PROJECT_FIELDS)]
    by_key = {name_key(argument.name): argument for argument in known}
    cells: dict[str, object] = {}
    for name, value in typed:
        argument = by_key.get(split_heading(name)[0])
        if argument is None:
            like = [by_key[key].name for key in get_close_matches(split_heading(name)[0], by_key)]
            advice = f"did you mean {' or '.join(like)}?" if like else f"choose from {', '.join(a.name for a in known)}"
            raise InputError(f"this template has no setting {quote(name)}: {advice}")
        if argument.name in cells:
            raise InputError(f"{argument.name} is set twice")
        check_heading_unit(argument, name, units)
        cells[argument.name] = _cell(argument, value.strip(), units)
    call = {argument.name: str(cells.pop(argument.name)) for argument in of_the_call if argument.name in cells}
    project = {name: str(cells.pop(name)) for name in PROJECT_FIELDS if name in cells}
    return TypedSettings(cells, call, project)


def _cell(argument: Argument, text: str, units: UnitSystem) -> object:
    """A plain number becomes a number. One with a unit stays as it was typed, since a schedule reads that too."""
    if is_blank(text) or len(text) > _LONGEST_VALUE:
        problem = "has no value" if is_blank(text) else "is longer than a cell holds"
        raise InputError(f"{argument.name} {problem}: give {argument.accepted(units)}")
    cell: object = text
    if isinstance(argument, Number):
        with suppress(InputError):  # the argument words the refusal
            number, unit = read_quantity(text, argument.kind)
            cell = text if unit else number
    argument.read(cell, units)
    return argument.option_name(cell) if isinstance(argument, Choice) else cell


def with_settings(contents: Contents, settings: TypedSettings, design: bool) -> Contents:
    if design and settings.members.get("mode") == "check":
        raise InputError("mode = check contradicts design mode: give one or the other")
    # A setting answers what the import could only ask for.
    members = [
        {name: cell for name, cell in member.items() if cell != ASKED_FOR or name not in settings.members}
        | ({"mode": "design"} if design else {"mode": None} if "mode" in settings.members else {})
        for member in contents.members
    ]
    notes = [
        f"The setting {name} is not used for {counted(count, 'member')}, whose rows have their own."
        for name in settings.members
        if name != "mode" and (count := sum(member.get(name) is not None for member in members))
    ]
    lists = {name: _case_list(name, settings.call, contents) for name in ("cases", "non_seismic")}
    return replace(
        contents,
        members=members,
        settings=contents.settings | settings.members,
        code=settings.call.get("code", contents.code),
        cases=contents.cases or lists["cases"],
        non_seismic=lists["non_seismic"] or contents.non_seismic,
        project=contents.project | settings.project,
        notes=notes + contents.notes,
        imported=contents.imported or contents,
    )


def _case_list(name: str, call: dict[str, str], contents: Contents) -> str:
    if name not in call or not contents.forces or (name == "cases" and contents.cases):
        return call.get(name, "")
    column = contents.forces[1].index("Output Case")
    cases, found = sorted({str(row[column]) for row in contents.forces[3:]}), []
    for item, named in CaseNames(cases).read(call[name]):
        if not named:
            raise InputError(f"{name} names {quote(item)}, but the cases taken are {listed(cases, most=12)}")
        found += named
    return joined(list(dict.fromkeys(found)))
