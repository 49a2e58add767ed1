"""Finds the text model among the files given, and reads it."""

from collections.abc import Sequence
from pathlib import Path

from corewall.core.errors import InputError
from corewall.xl_functions.etabs.text_model import MAX_BYTES, TextModel, read_model
from corewall.xl_functions.support.progress import announce
from corewall.xl_functions.support.workbook_files import reading

_SUFFIXES = (".e2k", ".$et")


def is_text_model(path: Path) -> bool:
    return path.suffix.lower() in _SUFFIXES


def take_model(paths: Sequence[Path]) -> tuple[TextModel | None, list[Path]]:
    """The model, if there is one, and the other files."""
    given = list(dict.fromkeys(map(Path, paths)))
    models = [path for path in given if is_text_model(path)]
    if len(models) > 1:
        raise InputError(f"{models[0]} and {models[1]} are both models: give only the one that the forces came from")
    return read_model_file(models[0])[1] if models else None, [path for path in given if path not in models]


def read_model_file(path: Path) -> tuple[bytes, TextModel]:
    announce(f"Reading {path.name}")
    with reading(path):
        if not path.is_file():
            raise InputError(f"{path} is not a file" if path.exists() else f"there is no file {path}")
        size = path.stat().st_size
        if not 0 < size <= MAX_BYTES:
            raise InputError(f"{path} has {size:,} bytes, and a model may have 1 to {MAX_BYTES:,}")
        data = path.read_bytes()
    try:
        return data, read_model(data)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
