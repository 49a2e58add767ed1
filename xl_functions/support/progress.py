"""Shows what long work is doing."""

import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

QUIET_SECONDS = 2.0

_activity = "Working"


def announce(activity: str) -> None:
    """Name the current stage. It is shown only inside `progress_on_terminal`, or by a button."""
    global _activity
    _activity = activity


def current_activity() -> str:
    return _activity


@contextmanager
def progress_on_terminal() -> Iterator[None]:
    """Once the block has run for a while, keep one line of stderr up to date, and clear it at the end."""
    if not sys.stderr.isatty():
        yield
        return
    started, finished = time.monotonic(), threading.Event()

    def show() -> None:
        width, wait = 0, QUIET_SECONDS
        while not finished.wait(wait):
            line = f"{_activity[:66]} ... {time.monotonic() - started:.0f} s"
            print(f"\r{line:<{width}}", end="", file=sys.stderr, flush=True)
            width, wait = max(width, len(line)), 0.25
        if width:
            print(f"\r{'':<{width}}\r", end="", file=sys.stderr, flush=True)

    announce("Working")
    thread = threading.Thread(target=show, daemon=True)
    thread.start()
    try:
        yield
    finally:
        finished.set()
        thread.join()
