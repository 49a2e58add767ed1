"""Runs one action in a process of its own, so that nothing it does can harm the Python that serves the cells.

It writes a request as one line of JSON, and waits for one line in answer. Both are lists of texts. A request starts
with its kind, and an answer with "ok", "cancel" or "error". The last request is "end", which takes no answer.
"""

import _thread
import json
import os
import sys
import threading
import time
import webbrowser
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import TextIO

from corewall.core.errors import InputError
from corewall.install.actions.buttons import run
from corewall.install.actions.host import Cancelled, Question, Selection
from corewall.xl_functions.support.progress import announce, current_activity

_TICK_SECONDS = 0.3


class PipedHost:
    def __init__(self, answers: TextIO, requests: TextIO) -> None:
        self._answers, self._requests = answers, requests
        self._turn = threading.RLock()
        self._working_since = time.monotonic()

    def _exchange(self, *request: object) -> list[str]:
        with self._turn:
            try:
                print(json.dumps(list(map(str, request))), file=self._requests, flush=True)
                status, *values = json.loads(self._answers.readline())
            except (OSError, ValueError):  # the spreadsheet has closed
                raise Cancelled from None
            if request[0] != "progress":
                self._working_since = time.monotonic()
        if status == "cancel":
            raise Cancelled
        if status != "ok":
            raise InputError(" ".join(values))
        return list(values)

    def keep_showing_progress(self) -> None:
        """On a thread of its own. These requests also give the spreadsheet its turns to redraw, and to stop us."""
        with suppress(Cancelled):
            while True:
                time.sleep(_TICK_SECONDS)
                with self._turn, suppress(InputError):
                    seconds = time.monotonic() - self._working_since
                    self._exchange("progress", f"{current_activity()} ... {seconds:.0f} s")
        _thread.interrupt_main()

    def end(self) -> None:
        self._turn.acquire()  # for good: no progress may follow
        with suppress(OSError):
            print(json.dumps(["end"]), file=self._requests, flush=True)

    def ask_files(self, title: str, patterns: Sequence[str], folder: Path) -> list[Path]:
        return [Path(name) for name in self._exchange("files", title, ";".join(patterns), folder)]

    def ask_target(self, title: str, offered: Path) -> tuple[Path, bool]:
        name, has_asked = self._exchange("target", title, f"*{offered.suffix}", offered)
        return Path(name), has_asked == "yes"

    def ask_settings(self, title: str, questions: Sequence[Question]) -> list[str]:
        parts = (part for q in questions for part in (q.label, q.help, q.answer, "\n".join(q.options)))
        return self._exchange("settings", title, *parts)

    def confirm(self, question: str) -> bool:
        return self._exchange("confirm", question) == ["yes"]

    def progress(self, activity: str) -> None:
        announce(activity)

    def message(self, text: str, *, warning: bool = False) -> None:
        self._exchange("warning" if warning else "message", text)

    def open(self, workbook: Path, *, as_new: bool = False) -> None:
        self._exchange("new" if as_new else "open", workbook)

    def show(self, path: Path) -> bool:
        os.environ.pop("TERM", None)  # or a browser for terminals might be chosen, and never seen
        return webbrowser.open(str(path) if sys.platform == "win32" else path.as_uri())

    def selection(self) -> Selection:
        name, folder, sheet, row, column = self._exchange("selection")
        on_disk = os.path.isabs(folder) and os.path.isdir(folder)  # OneDrive's is a web address
        return Selection(name, Path(folder) if on_disk else None, sheet, int(row) - 1, int(column) - 1)

    def save_copy(self, target: Path) -> None:
        self._exchange("copy", target)

    def try_functions(self) -> dict[str, str]:
        facts = self._exchange("trial")
        return dict(zip(facts[::2], facts[1::2], strict=True))


def serve(tag: str) -> None:
    # The pipes become ours alone: a stray print must not pass for a request, nor a browser hold them open.
    host = PipedHost(os.fdopen(os.dup(0), encoding="utf-8"), os.fdopen(os.dup(1), "w", encoding="utf-8"))
    for standard in (0, 1):
        os.dup2(os.open(os.devnull, os.O_RDWR), standard)
    threading.Thread(target=host.keep_showing_progress, daemon=True).start()
    with suppress(Cancelled, KeyboardInterrupt):
        run(tag, host)
    host.end()


if __name__ == "__main__":
    serve(sys.argv[1])
