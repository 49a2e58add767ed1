"""Temporary folders that do not pile up."""

import os
import re
import secrets
import shutil
import sys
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
    folder = Path(tempfile.gettempdir(), f"{_PREFIX}{secrets.token_hex(8)}")
    # Windows' temporary folder is private already. An administrator's folder of mode 700 shuts out the browser.
    folder.mkdir(0o777 if sys.platform == "win32" else 0o700)
    return folder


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
