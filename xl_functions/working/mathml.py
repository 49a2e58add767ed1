"""Writes a formula as MathML Core, and the words round it as HTML. All text is escaped here."""

import re
from collections.abc import Sequence
from html import escape

from corewall.xl_functions.working.expression import (
    POWER,
    PRODUCT,
    RELATIONS,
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
    leaves,
    needs_times_sign,
)
from corewall.xl_functions.working.symbols import prose

_THIN = '<mspace width="0.17em"></mspace>'
LETTERS = {"l": "ℓ", "φ": "ϕ"}  # as the standards print them
_PRIME = '<span class="prime">′</span>'
_SIGNS = {"+": "+", "-": "−", "*": "×"}
_UPRIGHT = "ΔΣΩ"
_MOST_UNBROKEN = 4  # values in a sum or product that is kept on one line


def unit_text(unit: str) -> str:
    return "°" if unit == "deg" else unit.translate(str.maketrans("24-", "²⁴·"))


def digits_text(digits: str) -> str:
    whole = digits.lstrip("-").partition(".")[0]
    if len(whole) > 4:
        digits = digits.replace(whole, re.sub(r"\B(?=(\d{3})+$)", "\u202f", whole), 1)
    return digits.replace("-", "−").replace("inf", "∞")


def figure_html(figure: Figure) -> str:
    """For a result or a cell of a table, which stand in the text's own type."""
    power = f" × 10<sup>{digits_text(str(figure.power_of_ten))}</sup>" if figure.times != 1 else ""
    space = "" if figure.unit in ("", "deg") else "\u00a0"
    return digits_text(figure.digits) + power + space + unit_text(figure.unit)


def prose_html(text: str) -> str:
    return label_html(prose(text))


def label_html(label: Label) -> str:
    return "".join(escape(part) if isinstance(part, str) else _symbol_html(part) for part in label.parts)


def _symbol_html(symbol: Symbol) -> str:
    subscript = f"<sub>{escape(symbol.subscript.lstrip(','))}</sub>" if symbol.subscript else ""
    return f"<var>{LETTERS.get(symbol.letter, symbol.letter)}{_PRIME * symbol.primed}{subscript}</var>"


def label_math(label: Label) -> str:
    """A label that is mostly words must be free to wrap, so it is set as text."""
    if any(isinstance(part, str) and re.search("[a-z]{3}", part) for part in label.parts):
        text = label_html(label)
        return text[0].upper() + text[1:]
    return f"<math>{_label(label)}</math>"


def sentence_html(sentence: Sentence, *, display: bool = True) -> str:
    """Browsers do not break a line within <math>, so each stage, and each term of a long one, has its own."""
    opening = '<math displaystyle="true">' if display else "<math>"
    pieces, relation = [], ""
    for part in sentence:
        if not isinstance(part, str):
            first, *rest = _terms(part)
            pieces += [f"{opening}{term}</math>" for term in (relation + first, *rest)]
            relation = ""
        elif part in RELATIONS:
            relation = _leading(escape(part))
        else:
            pieces.append(prose_html(part))
    if relation:
        pieces.append(f"<math>{relation}</math>")
    return " ".join(pieces).replace(" , ", ", ")


def aside_html(sentences: Sequence[Sentence]) -> str:
    """In square brackets, the last of which must not be left on a line of its own."""
    text = "; ".join(sentence_html(sentence, display=False) for sentence in sentences)
    return "[" + (text.removesuffix("</math>") + "<mtext>]</mtext></math>" if text.endswith("</math>") else text + "]")


def _leading(sign: str) -> str:
    return f'<mo form="infix" lspace="0" rspace="0.22em">{sign}</mo>'


def _between(sign: str) -> str:
    space = "0.12em" if sign == "*" else "0.22em"
    return f'<mo lspace="{space}" rspace="{space}">{_SIGNS[sign]}</mo>'


def _terms(node: Node) -> list[str]:
    """Each but the last ends with its sign, so that the end of a line cannot be taken for a result."""
    if isinstance(node, Operation) and len(list(leaves(node))) > _MOST_UNBROKEN:
        first, second = _brackets(node)
        if isinstance(node.left, Operation) and (node.sign in "+-" or (node.sign == "*" and needs_times_sign(node))):
            *earlier, last = (
                [_operand(node.left, first, node.sign)] if first or _is_fraction(node.left) else _terms(node.left)
            )
            return [*earlier, last + _between(node.sign), _operand(node.right, second, node.sign)]
    return [_write(node)]


def _is_fraction(node: Node) -> bool:
    return isinstance(node, Operation) and node.sign == "/"


def _brackets(node: Operation) -> tuple[bool, bool]:
    return (False, False) if node.sign == "/" else bracketed(node)


def _wrapped(node: Node, in_brackets: bool) -> str:
    return _fenced(node, "(", ")") if in_brackets else _write(node)


def _operand(node: Node, in_brackets: bool, sign: str) -> str:
    """Within a product or another fraction, a stroke would leave the order in doubt."""
    if isinstance(node, Operation) and sign not in "+-" and not in_brackets:
        return _operation(node)
    return _wrapped(node, in_brackets)


def _fenced(node: Node, opening: str, closing: str) -> str:
    inner = _write(node)
    # A font's first stretched size is too tall for what stands on one line.
    stretchy = f'stretchy="{str("<mfrac" in inner).lower()}" lspace="0" rspace="0"'
    return f"<mrow><mo {stretchy}>{opening}</mo>{inner}<mo {stretchy}>{closing}</mo></mrow>"


def _is_small_fraction(node: Node) -> bool:
    """One plain value over another, which is clear on one line."""
    if not (isinstance(node, Operation) and node.sign == "/"):
        return False
    return all(not isinstance(side, Operation) and binding(side) >= POWER for side in (node.left, node.right))


def _write(node: Node) -> str:
    match node:
        case Operation(left=left, right=right) if _is_small_fraction(node):
            return f'<mrow>{_write(left)}<mo lspace="0.08em" rspace="0.08em">/</mo>{_write(right)}</mrow>'
        case Named(label=label):
            return _label(label)
        case Figure():
            return _figure(node)
        case Function(name="-", argument=argument):
            return f'<mrow><mo form="prefix">−</mo>{_wrapped(argument, binding(argument) < PRODUCT)}</mrow>'
        case Function(name="abs", argument=argument):
            return _fenced(argument, "|", "|")
        case Function(name="ceil", argument=argument):
            return _fenced(argument, "⌈", "⌉")
        case Function(name="sqrt", argument=argument):
            return f"<msqrt>{_write(argument)}</msqrt>"
        case Function(name=name, argument=argument):
            return f"<mrow><mtext>{'arctan' if name == 'atan' else name}</mtext>{_wrapped(argument, True)}</mrow>"
        case Operation():
            return _operation(node)
    return f"<mn>{node.value:g}</mn>"


def _operation(node: Operation) -> str:
    first, second = _brackets(node)
    left = _operand(node.left, first, node.sign)
    if node.sign == "^":
        power = node.right
        if isinstance(power, Operation) and _is_fraction(power):
            return f"<msup>{left}<mrow>{_write(power.left)}<mtext>/</mtext>{_write(power.right)}</mrow></msup>"
        return f"<msup>{left}{_write(power)}</msup>"
    right = _operand(node.right, second, node.sign)
    if node.sign == "/":
        return f"<mfrac>{left}{right}</mfrac>"
    between = _between(node.sign) if node.sign != "*" or needs_times_sign(node) else _THIN
    return f"<mrow>{left}{between}{right}</mrow>"


def _figure(figure: Figure) -> str:
    text = f"<mn>{digits_text(figure.digits)}</mn>"
    if figure.times != 1:
        power = figure.power_of_ten
        text += '<mo lspace="0.05em" rspace="0.05em">×</mo>' + (
            f"<msup><mn>10</mn><mn>{digits_text(str(power))}</mn></msup>"
            if power
            else f"<mn>{digits_text(f'{figure.times:.0f}')}</mn>"
        )
    if figure.unit == "deg":
        text += "<mtext>°</mtext>"
    elif figure.unit:
        text += f'<mtext class="unit">\u00a0{unit_text(figure.unit)}</mtext>'
    return text if text.count("<") == 2 else f"<mrow>{text}</mrow>"


def _label(label: Label) -> str:
    parts = [
        _symbol(part)
        if isinstance(part, Symbol)
        else _THIN
        if part == " "
        else "<mtext>" + escape(part).replace(" ", "\u00a0") + "</mtext>"
        for part in label.parts
    ]
    return parts[0] if len(parts) == 1 else f"<mrow>{''.join(parts)}</mrow>"


def _symbol(symbol: Symbol) -> str:
    variant = ' mathvariant="normal"' if symbol.letter in _UPRIGHT else ""
    letter = f"<mi{variant}>{LETTERS.get(symbol.letter, symbol.letter)}</mi>"
    subscript = f"<mtext>{escape(symbol.subscript.lstrip(','))}</mtext>"
    if symbol.primed:
        letter = f'<mrow>{letter}<mspace width="0.12em"></mspace><mtext>′</mtext></mrow>'
    return f"<msub>{letter}{subscript}</msub>" if symbol.subscript else letter
