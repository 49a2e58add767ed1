"""Reads text as people type it: names, numbers with units, and bars. Each reader raises InputError with the cause."""

import math
import re
import unicodedata
from functools import cache, lru_cache

from corewall.core.bars import Bar, Bars, bar_series, metric_bar
from corewall.core.errors import InputError
from corewall.core.units import FOOT, INCH, LENGTH, UNIT_SIZES, Kind

_LONGEST_TEXT = 200
_LOOKALIKES = str.maketrans(
    dict.fromkeys("\u2010\u2011\u2012\u2013\u2014\u2212", "-")
    | dict.fromkeys("\u2018\u2019\u2032", "'")
    | dict.fromkeys("\u201c\u201d\u2033", '"')
    | {"\u00d7": "x", "\u00b7": "-", "\u200b": "", "\ufeff": "", "\u00ba": "\u00b0"}
    | {"\u00bc": " 1/4", "\u00bd": " 1/2", "\u00be": " 3/4"}
)
_DECIMAL = r"(?:\d+\.?\d*|\.\d+)"
_NUMBER_AND_UNIT = re.compile(r"([-+]?[\d.,]*\d\.?(?:e[-+]?\d+)?)\s*(.*)", re.ASCII)
_SPACED_THOUSANDS = re.compile(r"[-+]?[1-9]\d{0,2}( \d{3})+(?![\d/])", re.ASCII)
_FEET_AND_INCHES = re.compile(
    rf"(?:({_DECIMAL})\s*(?:'|ft\.?|feet)\s*-?\s*)?(?:({_DECIMAL})(?:[\s-]+|(?=\D)))?(?:(\d+)/([1-9]\d*))?\s*(?:\"|''|in\.?)",
    re.ASCII,
)
_UNIT_WORDS = {
    "millimetre": "mm", "millimeter": "mm", "centimetre": "cm", "centimeter": "cm", "metre": "m", "meter": "m",
    "inche": "in", "inch": "in", "feet": "ft", "foot": "ft", "kip": "kip", "k": "kip", "lbf": "lb", "lb": "lb",
    "kg": "kgf", "tf": "tonf", "degree": "deg", "sec": "s", "second": "s", "radian": "rad", "percent": "%",
}  # fmt: skip
_UNIT_SIGNS = {"'": "ft", '"': "in", "''": "in", "\u00b0": "deg", "lb/ft3": "pcf"}


def tidy(text: str) -> str:
    """Lower case, single spaces, and plain characters for those a word processor substitutes."""
    # A superscript after a digit is a power, which NFKC would turn into another digit.
    text = re.sub(r"(?<=\d)(?=[\u00b2\u00b3\u00b9\u2070-\u2079])", "^", text.translate(_LOOKALIKES))
    return " ".join(unicodedata.normalize("NFKC", text).casefold().split())


@lru_cache(maxsize=4096)
def name_key(text: str) -> str:
    """The form in which names are compared: "ACI 318-19" and "aci318-19" have the same key."""
    return re.sub(r"[\s\-_./:']", "", tidy(text))


def _unit_key(unit: str) -> str:
    unit = _UNIT_SIGNS.get(unit, unit)
    unit = re.sub(r"[a-z]+", lambda word: _UNIT_WORDS.get(word[0].removesuffix("s"), word[0]), unit)
    return re.sub(r"[\s\-*.^]", "", unit)


@cache
def _units_by_key(kind: Kind) -> dict[str, str]:
    either_order = {"-".join(reversed(unit.split("-"))): unit for unit in UNIT_SIZES[kind]}
    spellings = either_order | {unit: unit for unit in UNIT_SIZES[kind]}
    return {_unit_key(spelling.casefold()): unit for spelling, unit in spellings.items()}


def find_unit(text: str, kind: Kind) -> str | None:
    """The key in UNIT_SIZES of a unit as typed ("KN.m", "ft-kips"), or None if it is no unit of that kind."""
    key = _unit_key(tidy(text))
    return _units_by_key(kind).get(key) if key or not text.strip() else None


def read_quantity(text: str, kind: Kind) -> tuple[float, str | None]:
    """A number, and its unit if it has one."""
    if len(text) > _LONGEST_TEXT:
        raise InputError("is not a number")
    text = tidy(text)
    if kind is LENGTH and (match := _FEET_AND_INCHES.fullmatch(text)) and (match[2] or match[3]):
        feet, inches, numerator, denominator = (float(part or 0) for part in match.groups())
        if numerator > denominator:
            raise InputError('is ambiguous: put a space before the fraction, as in 1 1/2"')
        return feet * round(FOOT / INCH) + inches + (numerator / denominator if denominator else 0), "in"
    if spaced := _SPACED_THOUSANDS.match(text):
        text = spaced[0].replace(" ", "") + text[spaced.end() :]
    match = _NUMBER_AND_UNIT.fullmatch(text)
    if match is None:
        raise InputError("is not a number")
    value = _read_digits(match[1])
    if not match[2]:
        return value, None
    unit = find_unit(match[2], kind)
    if unit is None:
        known = ", ".join(name for name in list(UNIT_SIZES[kind])[:7] if name)
        raise InputError(f"is not a number with a unit of {kind.replace('_', ' ')}, such as {known}")
    return value, unit


def _read_digits(digits: str) -> float:
    if re.fullmatch(r"[-+]?[1-9]\d{0,2},\d{3}", digits):
        raise InputError(
            "is ambiguous: the comma may separate thousands or decimals. "
            f"Type {digits.replace(',', '')} or {digits.replace(',', '.')}"
        )
    if re.fullmatch(r"[-+]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?", digits):
        digits = digits.replace(",", "")
    elif re.fullmatch(r"[-+]?[1-9]\d{0,2}(\.\d{3})+,\d+", digits):
        digits = digits.replace(".", "").replace(",", ".")
    elif re.fullmatch(r"[-+]?\d+,\d+(e[-+]?\d+)?", digits):
        digits = digits.replace(",", ".")
    try:
        value = float(digits)
    except ValueError:
        raise InputError("is not a number") from None
    if not math.isfinite(value):
        raise InputError("is too large to be a number")
    return value


_BARS = re.compile(
    r"(?:(?P<count>[1-9]\d{0,3})(?:\s*[-x]\s*|\s+|(?=[^\dm.])))?"
    r"(?:(?P<mark>#|no\.?)\s*(?P<size>\d{1,2})"
    r"|(?P<canadian>\d\d)\s*m"
    r"|(?P<prefix>hd|db|d|h|n|t|y|r|\u00f8|\u03c6|\u2300)\s*(?P<diameter>\d{1,2})"
    r"|(?P<millimetres>\d{1,2})\s*mm)",
    re.ASCII,
)


@lru_cache(maxsize=1024)
def read_bars(text: str, metric: bool) -> Bars:
    """Bars such as "#8", "No. 25", "D25", "HD20", "25M" or "6-#8", in mm if `metric`, else in inches."""
    match = _BARS.fullmatch(tidy(text)) if len(text) <= _LONGEST_TEXT else None
    bar = _find_bar(match, metric) if match else None
    if match is None or bar is None:
        raise InputError('is not a bar that we know: type it as "#8", "No. 25", "D25", "25M" or "6-#8"')
    return Bars(int(match["count"] or 1), bar)


def _find_bar(match: re.Match[str], metric: bool) -> Bar | None:
    if match["canadian"]:
        return bar_series("Canadian", metric).get(int(match["canadian"]))
    if match["size"]:
        # Both series have a 10. "#10" is the US bar, and "No. 10" is that of the edition in use.
        order = ("soft metric", "US") if metric and match["mark"] != "#" else ("US", "soft metric")
        first, second = (bar_series(series, metric).get(int(match["size"])) for series in order)
        return first or second
    diameter = int(match["diameter"] or match["millimetres"])
    return metric_bar(diameter, metric, "HD" if match["prefix"] == "hd" else "D") if 4 <= diameter <= 60 else None
