"""Refusals."""

import re
from typing import Self, TypeVar

import numpy as np
from numpy.typing import NDArray

from corewall.core.maths import Mask, Num, everywhere
from corewall.core.units import SI, Kind, UnitSystem

_T = TypeVar("_T")
_PLACEHOLDER = re.compile(r"\{(\w+)(?::(\w+))?\}")


class InputError(ValueError):
    """An input that we refuse. The message names the cause."""

    # For an array calculation: the elements at fault. None means all of them.
    at_fault: NDArray[np.bool_] | None = None
    _subject = ""

    def reason(self, units: UnitSystem) -> str:
        return str(self)

    def about(self, part: str) -> Self:
        """The same refusal, naming the part of a member that it concerns."""
        self._subject = f"{part}: {self._subject}"
        self.args = (f"{part}: {self}",)
        return self


class QuotingError(InputError):
    """A refusal that quotes values in the user's units: "{P:force}" in the template writes the value P."""

    def __init__(self, template: str, **values: float) -> None:
        self.template, self.values = template, values
        super().__init__(self.reason(SI))

    def reason(self, units: UnitSystem) -> str:
        text = _PLACEHOLDER.sub(lambda m: units.show(self.values[m[1]], Kind(m[2] or "ratio")), self.template)
        return self._subject + text


def require(condition: Mask, message: str, **values: Num) -> None:
    """Refuse where `condition` fails. `message` is a template for QuotingError."""
    if everywhere(condition):
        return
    at_fault = np.logical_not(condition)
    first = int(np.argmax(at_fault))
    error = QuotingError(message, **{k: float(np.ravel(v)[first if np.ndim(v) else 0]) for k, v in values.items()})
    if isinstance(condition, np.ndarray):
        error.at_fault = at_fault
    raise error


class MissingInput(InputError):
    """An optional input that this case cannot do without."""

    def __init__(self, name: str, why: str) -> None:
        self.name = name
        super().__init__(f"{name} is needed: {why}")


def needed(value: _T | None, name: str, why: str) -> _T:
    if value is None:
        raise MissingInput(name, why)
    return value
