"""Changes the modifiers on assignment lines, and keeps every other byte."""

import re
from collections.abc import Mapping

from corewall.xl_functions.etabs.text_model import ModelObject, Span, TextModel
from corewall.xl_functions.etabs.text_model.definitions import FRAME_MODIFIERS, SHELL_MODIFIERS
from corewall.xl_functions.etabs.text_model.records import TOKEN

_NAMES = 3  # the keyword, the object and its storey, which come before any key
_FRAME_ORDER = ("A", "A2", "A3", "J", "I2", "I3")


def with_modifiers(data: bytes, model: TextModel, values: Mapping[ModelObject, Mapping[str, float]]) -> bytes:
    """`values` are the objects' own modifiers, by the reader's names."""
    edited: dict[Span, str] = {}
    for item, modifiers in values.items():
        lines = [data[span.start : span.end].decode(model.encoding) for span in item.lines]
        keys = {name: FRAME_MODIFIERS[name] for name in _FRAME_ORDER} if item.is_frame else SHELL_MODIFIERS
        earlier = ["SECTION"]
        for name, (_, key) in keys.items():
            if name in modifiers:
                lines = _set(lines, key, f"{modifiers[name]:.7G}".replace(".", model.decimal_mark), earlier)
            earlier.append(key)
        edited.update(zip(item.lines, lines, strict=True))
    pieces, position = [], 0
    for span in sorted(edited, key=lambda span: span.start):
        pieces += [data[position : span.start], edited[span].encode(model.encoding)]
        position = span.end
    return b"".join([*pieces, data[position:]])


def _set(lines: list[str], key: str, number: str, earlier: list[str]) -> list[str]:
    """A new key goes where ETABS puts it: after the section, and after the `earlier` keys."""
    if any(_places(line, [key]) for line in lines):
        return [_replaced(line, key, number) for line in lines]
    if number == "1":
        return lines
    index = next(index for index, line in enumerate(lines) if _places(line, ["SECTION"]))
    end = _places(lines[index], earlier)[-1][1].end()
    return [*lines[:index], _spliced(lines[index], end, end, f" {key} {number}"), *lines[index + 1 :]]


def _replaced(line: str, key: str, number: str) -> str:
    for before, value in reversed(_places(line, [key])):
        if number == "1" and len(TOKEN.findall(line)) > _NAMES + 2:  # a line is not left with nothing to assign
            line = _spliced(line, before.end(), value.end(), "")
        else:
            is_apart = line[value.start() - 1].isspace()
            line = _spliced(line, value.start(), value.end(), number if is_apart else f" {number}")
    return line


def _places(line: str, keys: list[str]) -> list[tuple[re.Match[str], re.Match[str]]]:
    """For each of these keys in the line, the token before it and its value."""
    tokens = list(TOKEN.finditer(line))
    return [(tokens[i - 1], tokens[i + 1]) for i in range(_NAMES, len(tokens) - 1) if tokens[i][0].upper() in keys]


def _spliced(line: str, start: int, end: int, text: str) -> str:
    """A key may follow a closing quote with no space, but not a number."""
    return line[:start] + text + (" " if line[end : end + 1].strip() else "") + line[end:]
