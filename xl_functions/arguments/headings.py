"""What a reader sees an input called: the heading of its column, never its name in the source."""

import re
from collections.abc import Iterable

from corewall.xl_functions.arguments.kinds import Argument

_WORDS = {"fc": "f'c", "Mpr_Mu": "Mpr/Mu", "Ie_Ig": "Ie/Ig", "leg": "Leg"}
_GREEK_WITH_SUBSCRIPT = re.compile(r"(?i:alpha|beta|gamma|omega|psi|rho)_\w{1,2}")
# What stands in quotation marks is the user's own text.
_NAME_OR_QUOTATION = re.compile(r'"[^"]*"|\w+')


def heading_of(name: str) -> str:
    """The functions read it back as the argument of this name."""
    if name in _WORDS or _GREEK_WITH_SUBSCRIPT.fullmatch(name):
        return _WORDS.get(name, name)
    is_word = (len(name.split("_")[0]) > 3 or name.startswith(("end_", "bar_", "all_"))) and name != "hwcs"
    words = name.replace("_", " ")
    return words[0].upper() + words[1:] if is_word else words


def in_headings(text: str, fields: Iterable[Argument]) -> str:
    """A remark, with each of these inputs called what its column is headed."""
    if "_" not in text and "fc" not in text:
        return text
    names = {field.name for field in fields if "_" in field.name or field.name == "fc"}
    return _NAME_OR_QUOTATION.sub(lambda found: heading_of(found[0]) if found[0] in names else found[0], text)
