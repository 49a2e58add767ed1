"""Names of storeys, members and cases, as cells hold them."""

import math
import re
from collections.abc import Iterable
from functools import lru_cache

from corewall.xl_functions.arguments.typed_text import tidy

MemberKey = tuple[str, str]

_LONGEST_LABEL = 255
_MOST_LISTED = 8
_ERROR_TEXT = re.compile(r"#(N/A|NAME\?|REF!|VALUE!|DIV/0!|NUM!|NULL!|SPILL!)")
_TEXT_MARK = re.compile(r"^'(?=[-=+@])")  # the apostrophe that keeps "=1.2D" from being a formula
_WHOLE_NUMBER = re.compile(r"(-?\d+)\.0+")
_INVISIBLE = dict.fromkeys(map(ord, "\u200b\ufeff"))


def label(cell: object) -> str:
    """The name in a cell. It is "" for a blank and for what cannot be a name, such as an error or a date."""
    if isinstance(cell, str):
        text = _TEXT_MARK.sub("", " ".join(cell.translate(_INVISIBLE).split()))
        return "" if len(text) > _LONGEST_LABEL or _ERROR_TEXT.fullmatch(text) else text
    if isinstance(cell, bool):
        return str(cell).upper()
    if isinstance(cell, int):
        return str(cell)
    return f"{cell + 0.0:.15g}" if isinstance(cell, float) and math.isfinite(cell) else ""


def label_key(cell: object) -> str:
    """The form in which names are compared. Unlike `name_key` it keeps punctuation: "P1.1" is not "P11"."""
    return _key_of_text(cell) if type(cell) is str and len(cell) <= _LONGEST_LABEL else _key(cell)


def _key(cell: object) -> str:
    key = tidy(label(cell))
    return whole[1] if (whole := _WHOLE_NUMBER.fullmatch(key)) else key


_key_of_text = lru_cache(maxsize=4096)(_key)


def natural_order(name: str) -> tuple[str, str]:
    """A key for sorting, which puts "U2" before "U10"."""
    return re.sub(r"\d+", lambda digits: digits[0].zfill(12), name.casefold()), name


def member_key(storey: object, name: object) -> MemberKey:
    return label_key(storey), label_key(name)


def listed(names: Iterable[str], most: int = _MOST_LISTED) -> str:
    """Names for a message, each once and no more than a few."""
    distinct = [f'"{name}"' for name in dict.fromkeys(names)]
    rest = len(distinct) - most
    return ", ".join(distinct[:most]) + (f" and {rest:,} more" if rest > 0 else "")


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"
