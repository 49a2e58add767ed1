"""A formula's text as tokens and as a tree, from the engine's tokeniser and parser."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import Any, NamedTuple, TypeAlias

import formualizer

from corewall.xl_functions.cells import Cell, CellError, Result
from corewall.xl_functions.hosts.headless.evaluator.values import NotCalculated

_QUALIFIED = re.compile(r"(?:'((?:[^']|'')+)'|((?:\[[^\[\]]+\])?[^'!\[\]]*))!(.*)", re.DOTALL)
_STORAGE_PREFIXES = re.compile(r"^(?:_XLFN\.|_XLWS\.|_XLUDF\.)+")


class Token(NamedTuple):
    """`kind` is "Range" for any reference or name, "Func" for the opening of a call, and so on."""

    kind: str
    text: str


class Constant(NamedTuple):
    value: Result


class Omitted(NamedTuple):
    """A skipped argument."""


class Reference(NamedTuple):
    """An address, a name or a part of a table. `qualifier` is what stands before "!", without its quotes."""

    qualifier: str
    text: str
    moves: bool = True  # when the formula is shared


class Operation(NamedTuple):
    operator: str
    operands: "tuple[Node, ...]"


class Call(NamedTuple):
    qualifier: str
    name: str
    arguments: "tuple[Node, ...]"


Node: TypeAlias = Constant | Omitted | Reference | Operation | Call


def split_qualifier(text: str) -> Reference:
    match = _QUALIFIED.fullmatch(text)
    return Reference(match[2] or (match[1] or "").replace("''", "'"), match[3]) if match else Reference("", text)


def called(token: Token) -> tuple[str, str]:
    """The qualifier and the plain name of the function that a "Func" token opens."""
    qualifier, name, _ = split_qualifier(token.text.removesuffix("("))
    return qualifier, _STORAGE_PREFIXES.sub("", name.upper())


def tokens(text: str) -> list[Token]:
    try:
        found = formualizer.tokenize("=" + text.strip().removeprefix("="))
    except (formualizer.TokenizerError, UnicodeError) as error:
        raise NotCalculated("the formula cannot be read: check its brackets and quotes") from error
    result = []
    for token in found.tokens():
        kind, detail = str(token.token_type), str(token.subtype)
        result.append(Token(detail if kind == "Operand" or detail in ("Close", "Arg", "Row") else kind, token.value))
    return result


@lru_cache(maxsize=4096)
def parse(text: str) -> Node:
    """The parser's tree loses skipped arguments and confuses #N/A with "#N/A". So it is given only the outline of
    the formula, in which each operand is named by its place in a list. Copies of a formula share one outline."""
    outline: list[str] = []
    parts: list[Node] = []
    previous = ""
    stream = iter(tokens(text))
    for token in stream:
        if (previous == "Arg" and token.kind in ("Arg", "Close")) or (previous, token.kind) == ("Func", "Arg"):
            outline.append(f"part_{len(parts)}")
            parts.append(Omitted())
        if token.kind == "Row":
            raise NotCalculated("the formula cannot be read: put commas between arguments, not semicolons")
        if token.kind in ("Func", "Range", "Array", "Number", "Text", "Logical", "Error"):
            outline.append(f"part_{len(parts)}(" if token.kind == "Func" else f"(part_{len(parts)})")
            parts.append(_part(token, stream))
        else:
            outline.append(" " if token.kind == "Whitespace" else token.text)
        previous = previous if token.kind == "Whitespace" else token.kind
    return _node(_outline_tree("".join(outline)), parts)


def _part(token: Token, following: Iterator[Token]) -> Node:
    if token.kind == "Func":
        return Call(*called(token), ())
    if token.kind == "Range":
        return split_qualifier(token.text)
    if token.kind != "Array":
        return Constant(_constant(token))
    rows: list[list[Cell]] = [[]]
    sign, expects_value = "", True
    while (token := next(following, Token("Close", ""))).kind != "Close":
        if token.kind == "OpPrefix" and expects_value and not sign:
            sign = token.text
        elif token.kind in ("Arg", "Row") and not expects_value:
            rows += [[]] if token.kind == "Row" else []
            expects_value = True
        elif token.kind != "Whitespace":
            usable = expects_value and (token.kind == "Number" or not sign)
            rows[-1].append(_constant(Token(token.kind if usable else "", sign + token.text)))
            sign, expects_value = "", False
    if expects_value or len(set(map(len, rows))) != 1:
        raise NotCalculated("an array constant needs the same number of values in each row")
    return Constant(rows)


def _constant(token: Token) -> Cell:
    if token.kind == "Number" and abs(float(token.text)) < float("inf"):
        return float(token.text)
    if token.kind == "Text":
        return token.text[1:-1].replace('""', '"')
    if token.kind == "Logical":
        return token.text.upper() == "TRUE"
    if token.kind == "Error":
        return CellError(token.text[token.text.rindex("#") :].upper())
    raise NotCalculated(
        f"the formula cannot be read at {token.text}: a number, text in quotes, TRUE or FALSE is needed"
    )


@lru_cache(maxsize=1024)
def _outline_tree(outline: str) -> dict[str, Any]:
    try:
        tree: dict[str, Any] = formualizer.parse("=" + outline).to_dict()
    except (formualizer.ParserError, formualizer.TokenizerError) as error:
        raise NotCalculated("the formula cannot be read: check its operators, commas and brackets") from error
    return tree


def _node(tree: dict[str, Any], parts: list[Node]) -> Node:
    match tree:
        case {"node_type": "BinaryOp"}:
            return Operation(tree["operator"], (_node(tree["left"], parts), _node(tree["right"], parts)))
        case {"node_type": "UnaryOp"}:
            return Operation(tree["operator"], (_node(tree["operand"], parts),))
        case {"reference": str(name)} | {"name": str(name)} if name[5:].isdecimal():
            part = parts[int(name[5:])]
            if isinstance(part, Call):
                return part._replace(arguments=tuple(_node(argument, parts) for argument in tree["args"]))
            return part
    raise NotCalculated("the formula has a form that the engine cannot evaluate")
