"""Turns a name in the source into the standard's symbol, by the glossary or by rule."""

import re
from functools import lru_cache
from typing import NamedTuple

from corewall.core.units import FORCE, LENGTH, MOMENT, RATIO
from corewall.xl_functions.working.expression import Label, Quantity, Symbol
from corewall.xl_functions.working.glossary import EVERYWHERE, WITHIN, Entry

_GREEK = {
    "alpha": "α", "beta": "β", "gamma": "γ", "delta": "δ", "epsilon": "ε", "eta": "η", "theta": "θ", "lambda": "λ",
    "mu": "μ", "rho": "ρ", "sigma": "σ", "tau": "τ", "phi": "φ", "psi": "ψ", "omega": "ω", "Delta": "Δ", "Omega": "Ω",
}  # fmt: skip
_GREEK_NAME = "|".join(_GREEK)
_SPELLING = re.compile(rf"({_GREEK_NAME}|[A-Za-z])(.*)")
# A Greek name, or a letter with a short subscript; then any further subscripts.
_SHAPE = re.compile(rf"(?:(?:{_GREEK_NAME})\d?|[A-Z]'?[A-Za-z\d]{{0,3}}|[a-z]'?[a-z\d]{{0,2}})'?(?:[_,][A-Za-z\d]+)*")
_TOKEN = re.compile(r"((?<![\w'])[A-Za-z](?:[^\W²]|'(?!s\b)|,(?=[A-Za-z0]))*)")
_WORD_AS_SUBSCRIPT = re.compile(r"[A-Za-z][a-z]{0,2},[a-z]{3,}")  # as in wu,least, which only one module's glossary has
_ALSO_WORDS = frozenset(("As", "Is", "so", "lo", "Po", "VE"))
# What may follow a symbol that is in the glossary.
QUALIFIERS = {
    "min": "lower limit on {}", "max": "upper limit on {}", "needed": "{} that is needed",
    "required": "{} that is required", "provided": "{} that is provided", "top": "{} at the top",
    "bottom": "{} at the bottom", "positive": "{} with the bottom in tension", "negative": "{} with the top in tension",
    "across": "{} across the wall", "along": "{} along the wall", "compression": "{} in compression",
    "tension": "{} in tension, as a magnitude", "x": "{} along x", "y": "{} along y", "1": "{} at one end",
    "2": "{} at the other end", "hoop": "{} of the hoop",
}  # fmt: skip
_QUALIFIED = re.compile(rf"(.+)(?:_({'|'.join(QUALIFIERS)})|([12]))")


class Term(NamedTuple):
    """A line of the list of symbols. One with no meaning is made of others, and is not listed."""

    label: Label
    kind: Quantity | None
    meaning: str


def _spell(name: str) -> Symbol:
    match = _SPELLING.fullmatch(name.replace("'", ""))
    assert match is not None
    subscript = re.sub(r"^_(?=[^_,]{1,2}(?:[_,]|$))", "", match[2]).replace("_", ",")
    return Symbol(_GREEK.get(match[1], match[1]), subscript, "'" in name)


def has_symbol_shape(name: str) -> bool:
    return _SHAPE.fullmatch(name) is not None


def _entry(key: str, module: str) -> Entry | None:
    # The few formulas in a family of functions go by their subject: coupling_strength by coupling.
    _, is_family, family = module.partition("families.")
    scope = family.partition("_")[0] if is_family else module.removeprefix("corewall.core.")
    while scope:
        if key in WITHIN.get(scope, ()):
            return WITHIN[scope][key]
        scope = scope.rpartition(".")[0]
    return EVERYWHERE.get(key)


def _shown(text: str) -> Label:
    """The glossary's own spelling, in which only a plain word or a unit is not a symbol."""
    if re.fullmatch(r"[\w',]+", text):
        return Label((_spell(text),))
    parts: list[Symbol | str] = []
    for piece in filter(None, _TOKEN.split(text)):
        if piece in EVERYWHERE and (has_symbol_shape(piece) or len(EVERYWHERE[piece]) == 2):
            parts.append(_spell((*EVERYWHERE[piece][2:], piece)[0]))
        else:
            is_symbol = has_symbol_shape(piece) and piece != "MPa" and not (piece.isalpha() and piece.islower())
            parts.append(_spell(piece) if is_symbol else piece)
    return _joined(parts)


def _joined(parts: list[Symbol | str]) -> Label:
    merged: list[Symbol | str] = []
    for part in parts:
        if merged and isinstance(part, str) and isinstance(merged[-1], str):
            merged[-1] += part
        else:
            merged.append(part)
    return Label(tuple(merged))


@lru_cache(maxsize=4096)
def terms_for(name: str, module: str = "") -> tuple[Term, ...]:
    """The term for a variable, an attribute's path or a step's symbol, then any that it is made from. Empty if
    neither the glossary nor a rule knows it."""
    path = name.split(".") if " " not in name else [name]
    key = re.sub("[, ]", "_", path[-1]).replace("'", "")
    for candidate in (".".join(path[-2:]), path[-1], key):
        if (entry := _entry(candidate, module)) is not None:
            shown = (*entry[2:], candidate)[0]
            parts = [] if entry[1] else phrase(shown, module)[1] if shown != name and "MPa" not in shown else []
            return (Term(_shown(shown), entry[0], entry[1]), *parts)
    return _by_rule(key, module) if key.isidentifier() else ()


def _by_rule(key: str, module: str) -> tuple[Term, ...]:
    first, _, rest = key.partition("_")
    if first in ("phi", "sum") and (inner := terms_for(rest, module)):
        sign = terms_for("phi") if first == "phi" else ()
        label = Label((_spell("phi") if sign else Symbol("Σ", ""), " ", *inner[0].label.parts))
        return (Term(label, inner[0].kind, ""), *sign, *inner)
    above, _, below = key.partition("_over_")
    if below and (top := terms_for(above, module)) and (bottom := terms_for(below, module)):
        kind = {(MOMENT, FORCE): LENGTH}.get((top[0].kind, bottom[0].kind))  # type: ignore[arg-type]
        label = Label((*top[0].label.parts, "/", *bottom[0].label.parts))
        return (Term(label, RATIO if top[0].kind == bottom[0].kind else kind, ""), *top, *bottom)
    if (match := _QUALIFIED.fullmatch(key)) and (stem := terms_for(match[1], module)):
        symbol, qualifier = stem[0].label.parts[-1], match[2] or match[3]
        if len(stem[0].label.parts) == 1 and isinstance(symbol, Symbol):
            subscript = symbol.subscript + ("," if match[2] else "") + qualifier
            label = Label((Symbol(symbol.letter, subscript, symbol.primed),))
            return (Term(label, stem[0].kind, QUALIFIERS[qualifier].format(match[1])), *stem)
    return ()


def new_term(name: str, kind: Quantity | None, meaning: str) -> Term:
    """For a name that the glossary lacks: a symbol if it looks like one, and otherwise its words."""
    return Term(Label((_spell(name) if has_symbol_shape(name) else name.replace("_", " "),)), kind, meaning)


def phrase(text: str, module: str = "") -> tuple[Label, list[Term]]:
    """Symbols among words and signs, such as "Ie/Ig with shear"."""
    return _split(text, module, in_prose=False)


@lru_cache(maxsize=4096)
def prose(text: str) -> Label:
    """A sentence, which may quote a user's names: only what can hardly be anything else is taken for a symbol."""
    return _split(text, "", in_prose=True)[0]


def _split(text: str, module: str, *, in_prose: bool) -> tuple[Label, list[Term]]:
    parts: list[Symbol | str] = []
    used: list[Term] = []
    for piece in filter(None, _TOKEN.split(text)):
        is_symbol = has_symbol_shape(piece) or "_" in piece or len(EVERYWHERE.get(piece, ())) == 2
        if in_prose and piece not in ("c", "beta1") and not piece.endswith(",0"):
            is_symbol &= len(piece) > 1 and piece not in _ALSO_WORDS and not piece[-1].isdigit()
        if is_symbol and piece != "a" and _TOKEN.fullmatch(piece) and (terms := terms_for(piece, module)):
            parts += terms[0].label.parts
            used += terms
        else:
            is_greek = piece in _GREEK and piece != "psi"  # alone, that is the unit
            is_spelt = is_greek or _WORD_AS_SUBSCRIPT.fullmatch(piece)
            parts.append("√" if piece == "sqrt" else _spell(piece) if is_spelt else piece)
    return _joined(parts), used
