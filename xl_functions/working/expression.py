"""A formula as a tree, which is written as plain text or as MathML."""

import math
import operator
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Literal, TypeAlias

from corewall.core import maths
from corewall.core.units import Kind

PER_LENGTH: Literal["per_length"] = "per_length"
Quantity: TypeAlias = Kind | Literal["per_length"]


@dataclass(frozen=True, slots=True)
class Symbol:
    letter: str
    subscript: str  # it starts with a comma if plain text needs one to part it from the letter
    primed: bool = False


@dataclass(frozen=True, slots=True)
class Label:
    """What a value is called: symbols, and any words or signs between them."""

    parts: tuple[Symbol | str, ...]


@dataclass(frozen=True, slots=True)
class Named:
    """Values are in base units. A kind of None is not known."""

    label: Label
    value: float
    kind: Quantity | None


@dataclass(frozen=True, slots=True)
class Constant:
    value: float
    kind: Quantity | None


@dataclass(frozen=True, slots=True)
class Figure:
    """A number as it is printed: `digits` times `times`, in `unit`."""

    digits: str
    times: float = 1.0
    unit: str = ""

    @property
    def value(self) -> float:
        return float(self.digits) * self.times

    @property
    def power_of_ten(self) -> int | None:
        power = round(math.log10(self.times))
        return power if math.isclose(10.0**power, self.times) else None


@dataclass(frozen=True, slots=True)
class Operation:
    sign: str
    left: "Node"
    right: "Node"


@dataclass(frozen=True, slots=True)
class Function:
    name: str
    argument: "Node"


Node: TypeAlias = Named | Constant | Figure | Operation | Function
# Mathematics, with words and signs of relation between.
Sentence: TypeAlias = tuple[Node | str, ...]

RELATIONS = ("=", "≠", "<", "≤", ">", "≥")
OPERATIONS: dict[str, Callable[[float, float], float]] = {
    "+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv, "^": math.pow,
}  # fmt: skip
FUNCTIONS: dict[str, Callable[[float], float]] = {
    "-": operator.neg, "abs": abs, "sqrt": math.sqrt, "sin": maths.sin, "cos": maths.cos, "atan": maths.atan,
    "ceil": maths.ceil,
}  # fmt: skip
SUM, PRODUCT, POWER, ATOM = range(4)


def value_of(node: Node) -> float:
    try:
        if isinstance(node, Operation):
            return OPERATIONS[node.sign](value_of(node.left), value_of(node.right))
        return FUNCTIONS[node.name](value_of(node.argument)) if isinstance(node, Function) else node.value
    except (ArithmeticError, ValueError):
        return math.nan


def leaves(node: Node) -> Iterator[Named | Constant | Figure]:
    if isinstance(node, Operation):
        yield from leaves(node.left)
        yield from leaves(node.right)
    elif isinstance(node, Function):
        yield from leaves(node.argument)
    else:
        yield node


def with_leaves(node: Node, change: Callable[[Named | Constant], Node]) -> Node:
    if isinstance(node, Operation):
        return Operation(node.sign, with_leaves(node.left, change), with_leaves(node.right, change))
    if isinstance(node, Function):
        return Function(node.name, with_leaves(node.argument, change))
    return node if isinstance(node, Figure) else change(node)


def binding(node: Node) -> int:
    """How tightly it holds together. What is looser than its place allows goes in brackets."""
    match node:
        case Operation(sign=sign):
            return SUM if sign in "+-" else POWER if sign == "^" else PRODUCT
        case Function(name="-"):
            return SUM
        case Figure():
            return SUM if node.value < 0 else PRODUCT if node.times != 1 else POWER if node.unit else ATOM
        case Named(label=Label(parts=parts)) if len(parts) > 1 or isinstance(parts[0], str):
            return SUM if any(isinstance(part, str) and part.strip() for part in parts) else PRODUCT
    return ATOM


def bracketed(node: Operation) -> tuple[bool, bool]:
    """Whether each side needs brackets, when written on one line."""
    left, right = binding(node.left), binding(node.right)
    if node.sign in "+-":
        return False, right == SUM and not isinstance(node.right, Named)
    if node.sign == "^":
        return left < ATOM, right < ATOM
    return left == SUM, right == SUM or (right == PRODUCT and node.sign == "/")


def needs_times_sign(product: Operation) -> bool:
    """Symbols stand side by side, and numbers cannot."""
    return isinstance(next(leaves(product.right)), Figure) and not (
        bracketed(product)[1] and any(isinstance(leaf, Named) for leaf in leaves(product.right))
    )
