"""Writing a file so that a failure leaves what was there before."""

import os
import shutil
import uuid
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from corewall.core.errors import InputError


@contextmanager
def replacing(target: Path) -> Iterator[Path]:
    """Yields a draft to write, beside `target`. It takes the target's place only if the block succeeds."""
    check_writable(target)
    real = target.resolve()
    draft = real.with_name(f".corewall-{uuid.uuid4().hex[:12]}{real.suffix}")
    try:
        draft.touch(exist_ok=False)
        yield draft
        with draft.open("r+b") as written:
            os.fsync(written.fileno())
        if real.exists():
            shutil.copymode(real, draft)
        draft.replace(real)
    except OSError as error:
        hint = " If it is open in another program, close it." if isinstance(error, PermissionError) else ""
        raise InputError(f"cannot write {target}: {error.strerror or error}.{hint}") from error
    finally:
        draft.unlink(missing_ok=True)


def check_output(target: Path, overwrite: bool, inputs: Iterable[Path] = ()) -> None:
    """As `check_writable`, and refuses to replace an input at all, or any other file without `overwrite`."""
    for path in inputs:
        if target.exists() and path.exists() and target.samefile(path):
            raise InputError(f"{target} is the input {path}, which is never written over: choose another name")
    if os.path.lexists(target) and not overwrite:
        raise InputError(f"{target} already exists, and is left as it is: choose another name, or give --overwrite")
    check_writable(target)


def check_writable(target: Path) -> None:
    """Refuse now, and not after a long calculation, an output that is sure to fail."""
    if not target.parent.is_dir():
        raise InputError(f"cannot write {target}: there is no folder {target.parent}")
    if target.exists() and not target.is_file():
        raise InputError(f"cannot write {target}: it is {'a folder' if target.is_dir() else 'not a file'}")
    if target.exists() and not (os.access(target, os.W_OK) and target.stat().st_mode & 0o222):
        raise InputError(f"cannot write {target}: it is read-only")
    for lock in (f"~${target.name}", f".~lock.{target.name}#"):  # Excel's and LibreOffice's
        if target.exists() and os.path.lexists(target.parent / lock):
            raise InputError(f"cannot write {target}: it is open in a spreadsheet program. Close it, or delete {lock}")
