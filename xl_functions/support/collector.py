"""Keeps Python's garbage collector from walking a tower's cells and checks again and again."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager

_NEW_OBJECTS = 3_000_000  # between collections; the usual is a few hundred


@contextmanager
def collecting_rarely() -> Iterator[None]:
    """For a block or, as a decorator, a function."""
    usual = gc.get_threshold()
    gc.set_threshold(_NEW_OBJECTS)
    try:
        yield
    finally:
        gc.set_threshold(*usual)
