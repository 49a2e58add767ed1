"""Keeps Python's garbage collector from walking a tower's cells and checks again and again."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager

_NEW_OBJECTS = 3_000_000  # between collections; the usual is a few hundred
_MANY = 200_000


@contextmanager
def collecting_rarely() -> Iterator[None]:
    """For a block or, as a decorator, a function."""
    usual = gc.get_threshold()
    gc.set_threshold(_NEW_OBJECTS)
    try:
        yield
    finally:
        # Left alone, they would be walked three times as they aged, and twice in the middle of somebody's edit.
        if usual[0] != _NEW_OBJECTS and gc.get_count()[0] > _MANY:
            gc.collect()
        gc.set_threshold(*usual)
