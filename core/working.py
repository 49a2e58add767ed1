"""Marks the steps of a calculation, so that its working can be shown.

`step` returns its value and, unless someone is recording, does nothing else. A recorder reads the formula from the
source of the call, so the working cannot differ from the code. Write the formula inside the call, with the
standard's symbols as variable or attribute names, and with the functions of `maths`. Any other call, such as
`float(PHI)` or `aci.pick(10, 0.83)`, is shown as its value. Each name needs a place in the glossary,
xl_functions/working/glossary.py.
"""

import sys
from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager
from contextvars import ContextVar
from functools import lru_cache, wraps
from types import FrameType
from typing import TYPE_CHECKING, NamedTuple, ParamSpec, Protocol, TypeVar, cast

from corewall.core.maths import Label, Mask, Num, anywhere
from corewall.core.provision import Provision
from corewall.core.units import Kind

if TYPE_CHECKING:
    from corewall.core.checks import Check

_P = ParamSpec("_P")
_R = TypeVar("_R")
_V = TypeVar("_V", bound=Num | Label | Mask)


class Table(NamedTuple):
    """`columns` are names in the glossary, and each row has a title and a value, in base units, for each."""

    caption: str
    columns: Sequence[str]
    rows: Sequence[tuple[str, Sequence[float | None]]]


class Recorder(Protocol):
    def heading(self, text: str) -> None: ...

    def table(self, provision: Provision, table_for: Callable[[int], Table], caller: FrameType) -> None: ...

    def step(self, symbol: str, kind: Kind, provision: Provision, value: object, caller: FrameType) -> None: ...

    def note(self, text: str, provision: Provision | None) -> None: ...

    def check(self, check: "Check", case_index: int, caller: FrameType | None) -> None: ...


RECORDER: ContextVar[Recorder | None] = ContextVar("recorder", default=None)


class _Recording:
    """A class, since a generator costs three times as much, and a storey's checks enter dozens."""

    __slots__ = ("_recorder", "_token")

    def __init__(self, recorder: Recorder | None) -> None:
        self._recorder = recorder

    def __enter__(self) -> None:
        self._token = RECORDER.set(self._recorder)

    def __exit__(self, *_: object) -> None:
        RECORDER.reset(self._token)


def recording(recorder: Recorder | None) -> AbstractContextManager[None]:
    """Send the working to `recorder`. None silences it, as a search over trial designs should."""
    return _Recording(recorder)


def remembered(function: Callable[_P, _R]) -> Callable[_P, _R]:
    """Keeps a pure function's results, but runs it afresh for a recorder. Callers must not change what it returns."""
    cached = cast(Callable[_P, _R], lru_cache(maxsize=4096)(function))

    @wraps(function)
    def run(*args: _P.args, **kwargs: _P.kwargs) -> _R:
        return (cached if RECORDER.get() is None else function)(*args, **kwargs)

    return run


def step(symbol: str, kind: Kind, provision: Provision, value: _V) -> _V:
    recorder = RECORDER.get()
    if recorder is not None:
        recorder.step(symbol, kind, provision, value, sys._getframe(1))
    return value


def note(text: str, provision: Provision | None = None, when: Mask = True) -> None:
    recorder = RECORDER.get()
    if recorder is not None and anywhere(when):
        recorder.note(text, provision)


def heading(text: str) -> None:
    """Says what the steps and checks that follow belong to."""
    recorder = RECORDER.get()
    if recorder is not None:
        recorder.heading(text)


def tabulate(provision: Provision, table_for: Callable[[int], Table]) -> None:
    """`table_for` is given the index of the load case that is shown, and is called only for a recorder."""
    recorder = RECORDER.get()
    if recorder is not None:
        recorder.table(provision, table_for, sys._getframe(1))
