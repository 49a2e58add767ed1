"""The one definition of each worksheet function. The hosts, the Python API and the reference are made from it."""

import importlib
import inspect
import pkgutil
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, cached_property
from typing import Any, NamedTuple, TypeVar

from corewall.core.units import Kind
from corewall.xl_functions.arguments import Argument, Number

_F = TypeVar("_F", bound=Callable[..., Any])


class Example(NamedTuple):
    """A call, and what the cell `at` (row, column) of its result should hold, to 0.1%.

    Take `expected` from a published example or separate arithmetic: the self-test workbook relies on it.
    """

    arguments: tuple[Any, ...]
    expected: float | str
    at: tuple[int, int] = (0, 0)


@dataclass(frozen=True, eq=False)
class WorksheetFunction:
    """`returns` is the kind of a single result (text counts as RATIO), or None for a table.

    `compute` takes the arguments by name, in base units. For a single result it must accept arrays for its numbers.
    For a table it gets single values and returns rows, in which a Measure is converted to the user's units.
    """

    name: str
    family: str
    summary: str
    details: str
    arguments: tuple[Argument, ...]
    returns: Kind | None
    example: Example
    compute: Callable[..., Any]

    def argument(self, name: str) -> Argument:
        return next(argument for argument in self.arguments if argument.name == name)

    @cached_property
    def units_position(self) -> int | None:
        return next((i for i, argument in enumerate(self.arguments) if argument.name == "units"), None)

    @cached_property
    def any_unit_positions(self) -> tuple[int, ...]:
        return tuple(i for i, a in enumerate(self.arguments) if isinstance(a, Number) and a.any_unit)

    @cached_property
    def least_arguments(self) -> int:
        """How many arguments a call must have: all up to the last required one."""
        return max((i + 1 for i, argument in enumerate(self.arguments) if argument.required), default=0)

    @property
    def signature(self) -> str:
        shown = [a.name if i < self.least_arguments else f"[{a.name}]" for i, a in enumerate(self.arguments)]
        if shown[1:2] == ["[arg1]"]:
            shown[1:] = ["arguments..."]
        return f"{self.name}({', '.join(shown)})"


_DECLARED: dict[str, WorksheetFunction] = {}


def worksheet_function(*arguments: Argument, returns: Kind | None, example: Example) -> Callable[[_F], _F]:
    """Declare a function. The first paragraph of its docstring is its wizard help, and the rest goes in the
    reference. The first line of its module's docstring names its family."""

    def declare(compute: _F) -> _F:
        summary, _, details = inspect.cleandoc(compute.__doc__ or "").partition("\n\n")
        family = compute.__globals__["__doc__"].splitlines()[0].rstrip(".")
        name = compute.__name__
        _DECLARED[name] = WorksheetFunction(
            name, family, " ".join(summary.split()), details, arguments, returns, example, compute
        )
        return compute

    return declare


@cache
def functions() -> dict[str, WorksheetFunction]:
    """Every function by name, grouped by family."""
    package = importlib.import_module("corewall.xl_functions.families")
    for module in pkgutil.iter_modules(package.__path__):
        importlib.import_module(f"{package.__name__}.{module.name}")
    return dict(sorted(_DECLARED.items(), key=lambda item: item[1].family))


@cache
def _stamp_positions() -> dict[str, tuple[int, int]]:
    names = {name: [argument.name for argument in function.arguments] for name, function in functions().items()}
    return {name: (own.index("forces"), own.index("stamp")) for name, own in names.items() if "stamp" in own}


def stamp_positions(name: str) -> tuple[int, int] | None:
    """Of a schedule's forces and of their stamp, among its arguments."""
    return _stamp_positions().get(name)
