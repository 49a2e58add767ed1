"""Pairs combinations whose names show the same loads with the earthquake reversed."""

import re
from collections.abc import Iterable

_TERM = re.compile(r"([+-]?)([^+-]+)([+-]$)?")
# A horizontal earthquake, after its factor: E, EQX, RSY, SX, 1.4X and the like. Ev and EQZ are vertical.
_EARTHQUAKE = re.compile(r"(?!.*[vz]\W*$)[\W\d]*(e(?!\w{3})|eq|q|rs|spec|s[ei]{1,2}s|\w*[xy]\W*\d*$)", re.IGNORECASE)


def opposite_cases(cases: Iterable[str]) -> dict[str, str]:
    """Such as "1.2D+EQX" and "1.2D-EQX". Every earthquake must be reversed, and nothing else."""
    by_terms: dict[tuple[tuple[bool, str], ...], str] = {}
    for case in sorted(cases):
        terms = _TERM.findall(re.sub(r"\s", "", case.replace("\u2212", "-")).casefold())
        by_terms[tuple(((before == "-") != (after == "-"), load) for before, load, after in terms)] = case
    opposites = {}
    for signed_terms, case in by_terms.items():
        reversed_terms = tuple((minus != bool(_EARTHQUAKE.match(load)), load) for minus, load in signed_terms)
        if reversed_terms != signed_terms and reversed_terms in by_terms:
            opposites[case] = by_terms[reversed_terms]
    return opposites
