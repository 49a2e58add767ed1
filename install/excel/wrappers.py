"""One VBA function for each worksheet function."""

import textwrap
from collections.abc import Iterable

from corewall.xl_functions.arguments import Argument
from corewall.xl_functions.registry import WorksheetFunction, stamp_positions

LONGEST_HELP = 255
_LINE_WIDTH = 200  # VBA allows 1,023 characters to a line, and 24 continuations
_USER_DEFINED_CATEGORY = 14

# The reserved identifiers of the VBA language specification, with the statements and names that a wrapper could hide.
VBA_WORDS = frozenset(
    """abs addressof alias and any array as attribute base binary boolean byref byte byval call case cbool cbyte ccur
    cdate cdbl cdec cdecl cint circle clng clnglng clngptr close compare const corewallpython csng cstr currency cvar
    cverr date debug decimal declare defbool defbyte defcur defdate defdbl defdec defint deflng deflnglng deflngptr
    defobj defsng defstr defvar dim do doevents double each else elseif empty end endif enum eqv erase error event exit
    explicit false fix for friend function get global gosub goto if imp implements in input inputb int integer is lbound
    len lenb let lib like line lineinput local lock long longlong longptr loop lset me mid midb mod name new next not
    nothing null object on open option optional or paramarray preserve print private property pset ptrsafe public put
    raiseevent redim rem resume return rset scale seek select set sgn shared single spc static step stop string sub tab
    then to true type typeof ubound unlock until variant wend while width with withevents write xor""".split()  # noqa: SIM905
)


def parameter_names(function: WorksheetFunction) -> list[str]:
    """The arguments' names as the wizard shows them. VBA ignores case, so T beside t is a clash too."""
    taken = {*VBA_WORDS, function.name.lower()}
    names = []
    for argument in function.arguments:
        name = argument.name
        while name.lower() in taken:
            name += "_"
        taken.add(name.lower())
        names.append(name)
    return names


def wizard_text(text: str) -> str:
    return textwrap.shorten(text, LONGEST_HELP, placeholder=" ...")


def argument_help(argument: Argument) -> str:
    return wizard_text(argument.description if argument.required else f"Optional. {argument.description}")


def _continued(statement: str, indent: str = "") -> str:
    lines = textwrap.wrap(statement.replace("Optional ", "Optional\0"), _LINE_WIDTH, break_long_words=False)
    return indent + f" _\n{indent}        ".join(lines).replace("\0", " ")


def _wrapper(function: WorksheetFunction) -> str:
    """Every parameter is Optional, so that Python gets to say which one is missing."""
    name, parameters = function.name, parameter_names(function)
    description = wizard_text(function.summary).replace('"', '""')
    given = ", ".join([f'"{name}"', *parameters])
    call = f"ResultOf(Array({given}))"
    if positions := stamp_positions(name):
        call = f"ScheduleOf(Array({given}), {positions[0] + 1}, {positions[1] + 1})"
    lines = [
        _continued(f"Public Function {name}({', '.join(f'Optional {parameter}' for parameter in parameters)})"),
        f'Attribute {name}.VB_Description = "{description}"',
        f'Attribute {name}.VB_ProcData.VB_Invoke_Func = " \\n{_USER_DEFINED_CATEGORY}"',
        _continued(f"{name} = CorewallPython.{call}", "    "),
        "End Function\n",
    ]
    return "\n".join(lines)


def wrapper_module(functions: Iterable[WorksheetFunction]) -> str:
    return "\n".join(["' Written by `corewall install`.\nOption Explicit\n", *map(_wrapper, functions)])
