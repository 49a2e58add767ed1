"""Changing several files so that either all of them change or none does."""

from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import TypeAlias

from corewall.core.errors import InputError
from corewall.xl_functions.support.files import replacing

# Each file's new content, or None to remove it.
Changes: TypeAlias = Mapping[Path, bytes | None]


def content_of(path: Path) -> bytes | None:
    return path.read_bytes() if path.is_file() else None


def _put(path: Path, content: bytes | None) -> None:
    if content is not None:
        path.parent.mkdir(parents=True, exist_ok=True)
        with replacing(path) as draft:
            draft.write_bytes(content)
        return
    try:
        path.unlink(missing_ok=True)
    except PermissionError:
        raise InputError(f"cannot remove {path}. If it is open in another program, close it.") from None


def apply(changes: Changes) -> list[Path]:
    """Returns the files that were not already as wanted."""
    before: dict[Path, bytes | None] = {}
    try:
        for path, content in changes.items():
            earlier = content_of(path)
            if earlier != content:
                before[path] = earlier
                _put(path, content)
    except BaseException:
        for path, earlier in before.items():
            with suppress(InputError, OSError):  # the file that failed may fail again, but it is unchanged
                _put(path, earlier)
        raise
    return list(before)
