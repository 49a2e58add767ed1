"""Help."""

from corewall.core import VERSION
from corewall.core.errors import InputError
from corewall.core.units import RATIO
from corewall.xl_functions.arguments.ranges import Raw
from corewall.xl_functions.cells import as_rows, quote
from corewall.xl_functions.registry import Example, functions, worksheet_function
from corewall.xl_functions.results import Table
from corewall.xl_functions.single_call import REFUSALS
from corewall.xl_functions.working.explain import explain

MOST_ARGUMENTS = 24


@worksheet_function(
    Raw("name", 'Name of a Corewall function, in quotes, such as "COUPLING_IE"'),
    *(Raw(f"arg{n}", f"Argument {n} of that function").optional() for n in range(1, MOST_ARGUMENTS + 1)),
    returns=None,
    example=Example(("CONCRETE_EC", 25), "4700 * sqrt(f'c)", at=(4, 1)),
)
def RC_EXPLAIN(name: object, **arguments: object) -> Table:
    """The working of a call: each step with its formula, values, governing limit, clause and evidence; or the reason
    why the call is refused."""
    cell = as_rows(name, "name")[0][0]
    function = functions().get(cell.strip("= ").upper()) if isinstance(cell, str) else None
    if function is None or function.name == "RC_EXPLAIN":
        raise InputError(f"name = {quote(cell)} is not a function that can be explained: RC_FUNCTIONS() lists them")
    return explain(function, list(arguments.values()))


@worksheet_function(
    Raw("after", "A cell to wait for: point at the refused cell, so that this list updates when it does").optional(),
    returns=None,
    example=Example((), "Function"),
)
def RC_LAST_ERROR(after: object) -> Table:
    """The latest refusals in any open workbook, newest first, each with its reason."""
    return [("Function", "Reason"), *(reversed(REFUSALS) if REFUSALS else [("", "Nothing has been refused.")])]


@worksheet_function(returns=None, example=Example((), "Function"))
def RC_FUNCTIONS() -> Table:
    """The catalogue of Corewall's functions."""
    rows = [(f.name, f.signature, f.family, f.summary) for f in functions().values()]
    return [("Function", "Arguments", "Family", "Returns"), *rows]


@worksheet_function(returns=RATIO, example=Example((), VERSION))
def RC_VERSION() -> str:
    """The version of Corewall."""
    return VERSION
