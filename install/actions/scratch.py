"""Temporary folders that do not pile up."""

import os
import re
import shutil
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

_PREFIX = "corewall-scratch-"
_KEPT_SECONDS = 24 * 3600


def lasting_folder() -> Path:
    """For a file that another program reads after we have finished. A later click removes it, a day on."""
    for old in Path(tempfile.gettempdir()).glob(f"{_PREFIX}*"):
        with suppress(OSError):
            if time.time() - old.lstat().st_mtime > _KEPT_SECONDS:
                shutil.rmtree(old)
    return Path(tempfile.mkdtemp(prefix=_PREFIX))


@contextmanager
def scratch_folder() -> Iterator[Path]:
    folder = lasting_folder()
    try:
        yield folder
    finally:
        shutil.rmtree(folder, ignore_errors=True)


def without_scratch_folders(text: str) -> str:
    """A message about our copy of a workbook then names the workbook."""
    return re.sub(re.escape(os.path.join(tempfile.gettempdir(), _PREFIX)) + r"\w+[\\/](?:open[\\/])?", "", text)
