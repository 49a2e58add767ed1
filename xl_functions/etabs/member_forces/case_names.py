"""Reads lists of case names as people type them. A name may itself hold commas, as "1,2D+1,6L" does."""

import re
from collections.abc import Iterable, Iterator, Sequence
from fnmatch import fnmatchcase

from corewall.xl_functions.etabs.tables.labels import label, label_key

_EXTREME_IN_NAME = re.compile(r"(.+?)[ _-]+\(?(max|min)\)?", re.IGNORECASE)
_DECIMAL_COMMA = re.compile(r"\d,\d")
_SEPARATORS = ",;\uff0c\uff1b\u3001"  # with those of Chinese and Japanese keyboards
_AFTER_SEPARATOR = re.compile(f"(?<=[{_SEPARATORS}])")


def split_extreme(case: str) -> tuple[str, str]:
    """A name such as "ENV Max" as its case and its step type."""
    match = _EXTREME_IN_NAME.fullmatch(case)
    return (match[1], match[2]) if match else (case, "")


def joined(names: Sequence[str]) -> str:
    """One text that `CaseNames.read` takes apart again, with a separator that no name holds."""
    held = "".join(map(label_key, names))
    return (", " if "," not in held else "; " if ";" not in held else "\n").join(names)


class CaseNames:
    def __init__(self, names: Iterable[str]) -> None:
        self._by_key: dict[str, list[str]] = {}
        for name in sorted(set(names) - {""}):
            self._by_key.setdefault(label_key(name), []).append(name)
        self._most_pieces = max((len(_AFTER_SEPARATOR.split(key)) for key in self._by_key), default=1)
        self._decimal_commas = any(map(_DECIMAL_COMMA.search, self._by_key))

    def read(self, text: str) -> Iterator[tuple[str, list[str]]]:
        """Each item of a list, with the cases that it names, if any. In an item, * stands for anything."""
        for line in text.splitlines():
            pieces = _AFTER_SEPARATOR.split(line)
            while pieces:
                count, found = self._first_item(pieces)
                if item := _text(pieces[:count]):
                    yield item, found
                del pieces[:count]

    def _first_item(self, pieces: Sequence[str]) -> tuple[int, list[str]]:
        """The longest run of pieces that is a name, or else the shortest that is a pattern."""
        counts = self._counts(pieces)
        for count in reversed(counts):
            found = self._named(_text(pieces[:count]))
            if found and (not self._cuts_a_number(pieces, count) or self._starts_with_a_name(pieces[count:])):
                return count, found
        whole = [count for count in counts if not self._cuts_a_number(pieces, count)]
        for count in whole:
            if found := self._like(_text(pieces[:count])):
                return count, found
        return next(n for n in range(1, len(pieces) + 1) if not self._cuts_a_number(pieces, n)), []

    def _counts(self, pieces: Sequence[str]) -> range:
        return range(1, min(self._most_pieces, len(pieces)) + 1)

    def _starts_with_a_name(self, pieces: Sequence[str]) -> bool:
        return any(self._named(_text(pieces[:count])) for count in self._counts(pieces))

    def _cuts_a_number(self, pieces: Sequence[str], count: int) -> bool:
        around = pieces[count - 1][-2:] + "".join(pieces[count : count + 1])[:1]
        return self._decimal_commas and bool(_DECIMAL_COMMA.fullmatch(around))

    def _named(self, item: str) -> list[str]:
        for text in (item, item.strip('"\u201c\u201d'), split_extreme(label(item))[0]):
            if found := self._by_key.get(label_key(text)):
                return found
        unspaced = label_key(item).replace(" ", "")
        alike = [names for key, names in self._by_key.items() if key.replace(" ", "") == unspaced]
        return alike[0] if len(alike) == 1 else []

    def _like(self, item: str) -> list[str]:
        pattern = label_key(item).replace("[", "[[]").replace("?", "[?]")
        return [name for key, names in self._by_key.items() if fnmatchcase(key, pattern) for name in names]


def _text(pieces: Sequence[str]) -> str:
    text = "".join(pieces)
    return (text[:-1] if text.endswith(tuple(_SEPARATORS)) else text).strip()
