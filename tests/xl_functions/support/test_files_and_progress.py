import io
import sys
import time

import pytest

from corewall.core.errors import InputError
from corewall.xl_functions.support import progress
from corewall.xl_functions.support.files import replacing


def test_an_interrupted_write_leaves_the_old_file_and_no_draft(tmp_path):
    target = tmp_path / "out.html"
    target.write_text("old")
    with pytest.raises(KeyboardInterrupt), replacing(target) as draft:
        draft.write_text("half")
        raise KeyboardInterrupt
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"out.html": "old"}


def test_a_full_disk_is_one_clear_refusal(tmp_path):
    with pytest.raises(InputError, match=r"cannot write .*No space"), replacing(tmp_path / "out.html"):
        raise OSError(28, "No space left on device")
    assert not list(tmp_path.iterdir())


class Terminal(io.StringIO):
    def isatty(self):
        return True


def test_long_work_shows_its_stage_on_a_terminal_and_then_clears_it(monkeypatch):
    monkeypatch.setattr(progress, "QUIET_SECONDS", 0)
    monkeypatch.setattr(sys, "stderr", terminal := Terminal())
    with progress.progress_on_terminal():
        progress.announce("Wall 3 of 20")
        deadline = time.monotonic() + 30
        while "Wall 3 of 20" not in terminal.getvalue() and time.monotonic() < deadline:
            time.sleep(0.01)
    assert "Wall 3 of 20" in terminal.getvalue()
    assert terminal.getvalue().endswith(" \r")


def test_short_work_shows_nothing(monkeypatch):
    monkeypatch.setattr(progress, "QUIET_SECONDS", 600)
    monkeypatch.setattr(sys, "stderr", terminal := Terminal())
    with progress.progress_on_terminal():
        progress.announce("Wall 3 of 20")
    assert terminal.getvalue() == ""
