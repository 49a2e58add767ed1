"""Writes a formula as plain text, with a spreadsheet's signs. Saved self-tests expect "4700 * sqrt(f'c)"."""

from corewall.xl_functions.working.expression import (
    PRODUCT,
    Figure,
    Function,
    Label,
    Named,
    Node,
    Operation,
    Sentence,
    Symbol,
    binding,
    bracketed,
)
from corewall.xl_functions.working.symbols import prose


def label_text(label: Label) -> str:
    return "".join(part if isinstance(part, str) else _symbol(part) for part in label.parts)


def _symbol(symbol: Symbol) -> str:
    return symbol.letter + "'" * symbol.primed + symbol.subscript


def prose_text(text: str) -> str:
    return label_text(prose(text))


def sentence_text(sentence: Sentence) -> str:
    words = (prose_text(part) if isinstance(part, str) else node_text(part) for part in sentence)
    return " ".join(words).replace(" ,", ",")


def node_text(node: Node) -> str:
    match node:
        case Named(label=label):
            return label_text(label)
        case Figure(digits=digits, times=times, unit=unit):
            factor = "" if times == 1 else f" * 10^{node.power_of_ten}" if node.power_of_ten else f" * {times:.0f}"
            return f"{digits}{factor} {unit}".rstrip()
        case Function(name="-", argument=argument):
            return "-" + _wrapped(argument, binding(argument) < PRODUCT)
        case Function(name="abs", argument=argument):
            return f"|{node_text(argument)}|"
        case Function(name=name, argument=argument):
            return f"{name}({node_text(argument)})"
        case Operation(sign=sign, left=left, right=right):
            first, second = bracketed(node)
            if sign == "*":
                first |= isinstance(left, Operation) and left.sign == "/"
                second |= isinstance(right, Operation) and right.sign == "/"
            between = sign if sign == "^" else f" {sign} "
            return _wrapped(left, first) + between + _wrapped(right, second)
    return f"{node.value:g}"


def _wrapped(node: Node, in_brackets: bool) -> str:
    return f"({node_text(node)})" if in_brackets else node_text(node)
