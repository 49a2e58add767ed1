"""The worksheet functions, for Python: `from corewall.xl_functions import COUPLING_IE`.

Each takes numbers, text or nested lists and returns a float, text or a nested list. A refused call raises InputError.
Within a range, a refused cell is a CellError with its reason, and the other cells keep their results.
"""

import inspect
from collections.abc import Callable
from typing import Any

from corewall.core.errors import InputError
from corewall.xl_functions.cells import CellError, is_range
from corewall.xl_functions.dispatch import call
from corewall.xl_functions.old_names import keep_old_names
from corewall.xl_functions.registry import WorksheetFunction, functions

keep_old_names()


def _for_python(function: WorksheetFunction) -> Callable[..., Any]:
    signature = inspect.Signature(
        [inspect.Parameter(a.name, inspect.Parameter.POSITIONAL_OR_KEYWORD, default=None) for a in function.arguments]
    )

    def evaluate(*given: Any, **named: Any) -> Any:
        if named:
            bound = signature.bind(*given, **named)
            bound.apply_defaults()
            given = bound.args
        result = call(function.name, given)
        if isinstance(result, CellError) and result.reason and not any(result is value for value in given):
            raise InputError(result.reason)
        if function.returns is not None and not isinstance(result, list):
            one_cell_range = any(a.broadcasts and is_range(v) for a, v in zip(function.arguments, given, strict=False))
            return [[result]] if one_cell_range else result
        return result

    evaluate.__name__ = evaluate.__qualname__ = function.name
    evaluate.__doc__ = "\n".join([function.summary, "", *(f"{a.name}: {a.description}" for a in function.arguments)])
    evaluate.__dict__["__signature__"] = signature
    return evaluate


def __getattr__(name: str) -> Any:
    if name == "__all__":
        return ["CellError", "InputError", *functions()]
    if not name.isupper() or name not in functions():
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    globals()[name] = _for_python(functions()[name])
    return globals()[name]


def __dir__() -> list[str]:
    return sorted({*globals(), *functions()})
