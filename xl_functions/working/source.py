"""Reads a formula from the core's source, for one load case. Only the branch that governs is kept."""

import ast
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from types import CodeType, FrameType
from typing import Any, TypeAlias

import numpy as np

from corewall.core.aci import Aci
from corewall.core.units import LENGTH, RATIO, STRESS
from corewall.xl_functions.working.dimensions import kind_of
from corewall.xl_functions.working.expression import Constant, Function, Named, Node, Operation, Quantity, value_of
from corewall.xl_functions.working.glossary import CONDITIONS
from corewall.xl_functions.working.symbols import Term, new_term, phrase, terms_for

FUNCTIONS = {"magnitude": "abs"} | {name: name for name in ("abs", "sqrt", "sin", "cos", "atan", "ceil")}
EXTREMES = {"minimum": "min", "min": "min", "maximum": "max", "max": "max"}
BRANCHES = ("where", "label_where")
COMPARISONS = {"at_most": "≤", "at_least": "≥", "above": ">", "below": "<"}
OPPOSITES = {"≤": ">", "≥": "<", ">": "≤", "<": "≥", "=": "≠", "≠": "="}
_PICKED = {"stress": STRESS, "length": LENGTH}  # methods of Aci
_SIGNS: dict[type, str] = {ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/", ast.Pow: "^"}
_RELATIONS: dict[type, str] = {ast.Lt: "<", ast.LtE: "≤", ast.Gt: ">", ast.GtE: "≥", ast.Eq: "=", ast.NotEq: "≠"}


@dataclass(frozen=True)
class Amount:
    """An expression, to be worked out in full."""

    node: Node
    kind: Quantity | None


@dataclass(frozen=True)
class Comparison:
    """`sign` is the relation that holds."""

    left: Amount
    sign: str
    right: Amount


# Why a branch was taken, or what the other limit was.
Aside: TypeAlias = tuple[str | Amount | Comparison, ...]


class CallSite:
    """A call to `step` or to a check, with the variables that it could see."""

    def __init__(self, frame: FrameType) -> None:
        import executing  # slow to import, and only a request for the working needs it

        node = executing.Source.executing(frame).node
        self.arguments: list[ast.expr] = node.args if isinstance(node, ast.Call) else []
        self.function = called_name(node) if isinstance(node, ast.Call) else ""
        self.module: str = frame.f_globals["__name__"]
        self.variables = {**frame.f_globals, **frame.f_locals}


def called_name(node: ast.Call) -> str:
    return node.func.id if isinstance(node.func, ast.Name) else ""


@cache
def _compiled(node: ast.expr) -> CodeType:
    return compile(ast.Expression(node), "<formula>", "eval")


@cache
def path_of(node: ast.Name | ast.Attribute) -> str:
    """An attribute with its owner's name, as in hoop.db."""
    if isinstance(node, ast.Name):
        return node.id
    owner = node.value
    return (
        f"{path_of(owner).rpartition('.')[2]}.{node.attr}" if isinstance(owner, ast.Name | ast.Attribute) else node.attr
    )


def is_constant(path: str) -> bool:
    """A module's constant, such as PHI_SHEAR, is shown as its value."""
    name = path.rpartition(".")[2]
    return name.isupper() and sum(map(str.isalpha, name)) > 2


def one_case(value: Any, case_index: int) -> Any:
    """An array holds one value for each load case."""
    if isinstance(value, np.ndarray):
        return value.flat[case_index if case_index < value.size else 0]
    return value


class Reader:
    """`asides` and `terms` gather as it reads. `defined` holds earlier steps that the glossary does not list."""

    def __init__(self, site: CallSite, case_index: int, defined: Mapping[str, Term]) -> None:
        self._site, self._case_index, self._defined = site, case_index, defined
        self.asides: list[Aside] = []
        self.terms: list[Term] = []

    def _raw(self, node: ast.expr) -> Any:
        return eval(_compiled(node), self._site.variables)

    def _value(self, node: ast.expr) -> Any:
        return one_case(self._raw(node), self._case_index)

    def number(self, node: ast.expr, kind: Quantity | None, whole: str = "") -> Node:
        """`kind` is what the expression must be, if that is known. `whole` is what to call it in an aside, if it is
        the whole of a formula."""
        match node:
            case ast.Constant(value=int() | float() as value):
                return Constant(float(value), RATIO)
            case ast.Name() | ast.Attribute() if not is_constant(path_of(node)):
                return self._named(node, kind)
            case ast.BinOp(left=left, op=ast.Add() | ast.Sub() as op, right=right):
                terms, _ = self._alike([self.number(left, kind), self.number(right, kind)], kind)
                return Operation(_SIGNS[type(op)], *terms)
            case ast.BinOp(left=left, op=op, right=right) if type(op) in _SIGNS:
                first, second = self.number(left, None), self.number(right, None)
                if isinstance(first, Function) and first.name == "-" and not isinstance(op, ast.Pow):
                    return Function("-", Operation(_SIGNS[type(op)], first.argument, second))
                return Operation(_SIGNS[type(op)], first, second)
            case ast.UnaryOp(op=ast.USub(), operand=operand):
                return Function("-", self.number(operand, kind))
            case ast.IfExp(test=test, body=body, orelse=orelse):
                return self.number(self._branch(test, body, orelse), kind, whole)
            case ast.Call(args=args) if not any(isinstance(argument, ast.Starred) for argument in args):
                return self._call(node, kind, whole)
        return Constant(float(self._value(node)), kind)

    def _named(self, node: ast.Name | ast.Attribute, kind: Quantity | None) -> Named:
        path = path_of(node)
        name = path.rpartition(".")[2]
        terms = terms_for(path, self._site.module) or (self._defined.get(name) or new_term(name, kind, "?"),)
        self.terms += terms
        return Named(terms[0].label, float(self._value(node)), terms[0].kind)

    def _call(self, node: ast.Call, kind: Quantity | None, whole: str) -> Node:
        name, args = called_name(node), node.args
        if name in BRANCHES:
            return self.number(self._branch(*args), kind, whole)
        if name in FUNCTIONS:
            return Function(FUNCTIONS[name], self.number(args[0], kind if FUNCTIONS[name] == "abs" else None))
        if name in EXTREMES and len(args) > 1:
            return self._extreme(EXTREMES[name], [self._apart(argument, kind) for argument in args], kind, whole)
        if name == "clip":
            return self._clip(args, kind, whole)
        if name == "interpolate":
            return self._interpolate(*args)
        if isinstance(node.func, ast.Attribute) and node.func.attr in _PICKED:
            return Constant(float(self._value(node)), _PICKED[node.func.attr])
        if isinstance(node.func, ast.Attribute) and node.func.attr == "pick" and len(args) == 2:
            aci = self._raw(node.func.value)
            if isinstance(aci, Aci) and isinstance(chosen := args[aci.metric], ast.BinOp):
                fraction = self.number(chosen, None)
                if isinstance(fraction, Operation):
                    return Operation(fraction.sign, Constant(value_of(fraction.left), None), fraction.right)
        return Constant(float(self._value(node)), kind)

    def _apart(self, node: ast.expr, kind: Quantity | None) -> tuple[Node, list[Aside]]:
        """With its own asides, which matter only if it governs."""
        outer, self.asides = self.asides, []
        found = self.number(node, kind), self.asides
        self.asides = outer
        return found

    @staticmethod
    def _alike(nodes: Sequence[Node], kind: Quantity | None) -> tuple[list[Node], Quantity | None]:
        """What is added or compared is of one kind, which tells us that of a bare number among them."""
        if kind is None:
            told = (node for node in nodes if not isinstance(node, Constant) or node.kind is not RATIO)
            kind = next((k for node in told if (k := kind_of(node))), None)
        return [Constant(n.value, kind) if isinstance(n, Constant) and n.kind is None else n for n in nodes], kind

    def _extreme(
        self, which: str, options: Sequence[tuple[Node, list[Aside]]], kind: Quantity | None, whole: str
    ) -> Node:
        nodes, kind = self._alike([node for node, _ in options], kind)
        values = [value_of(node) for node in nodes]
        at = values.index(min(values) if which == "min" else max(values))
        self.asides += options[at][1]
        others = [Amount(node, kind) for node, value in zip(nodes, values, strict=True) if value != values[at]]
        if others:
            word = {"min": ("the lesser of", "the least of"), "max": ("the greater of", "the greatest of")}[which]
            listed = [part for other in others[:-1] for part in (",", other)]
            self.asides.append((word[len(others) > 1], whole or Amount(nodes[at], kind), *listed, "and", others[-1]))
        return nodes[at]

    def _clip(self, args: Sequence[ast.expr], kind: Quantity | None, whole: str) -> Node:
        (x, low, high), kind = self._alike([self.number(argument, kind) for argument in args], kind)
        for limit, word, beyond in (
            (low, "lower", value_of(x) < value_of(low)),
            (high, "upper", value_of(x) > value_of(high)),
        ):
            if beyond:
                self.asides.append(
                    (*(() if whole else (Amount(limit, kind), "is")), f"the {word} limit on", Amount(x, kind))
                )
                return limit
        subject = () if whole else (Amount(x, kind), "is")
        self.asides.append((*subject, "within the limits", Amount(low, kind), "and", Amount(high, kind)))
        return x

    def _interpolate(self, at: ast.expr, points: ast.expr, levels: ast.expr) -> Node:
        x = self.number(at, RATIO)
        xs, ys = (
            [Constant(float(one_case(value, self._case_index)), RATIO) for value in self._raw(node)]
            for node in (points, levels)
        )
        after = next((i for i, point in enumerate(xs) if value_of(x) <= point.value), None)
        if not after:
            end, sign = (-1, ">") if after is None else (0, "≤")
            self.asides.append(("since", Comparison(Amount(x, RATIO), sign, Amount(xs[end], RATIO))))
            return ys[end]
        (x0, x1), (y0, y1) = xs[after - 1 : after + 1], ys[after - 1 : after + 1]
        self.asides.append(("by linear interpolation",))
        share = Operation("/", Operation("-", x, x0), Operation("-", x1, x0))
        return Operation("+", y0, Operation("*", Operation("-", y1, y0), share))

    def limit(self, node: ast.expr, kind: Quantity, which: str) -> Node:
        """A check's limit: one, or the strictest of several by name."""
        limits = self._raw(node)
        if not isinstance(limits, Mapping):
            return self.number(node, kind, "the limit")
        written = node.values if isinstance(node, ast.Dict) and None not in node.keys else [None] * len(limits)
        options: list[tuple[Node, list[Aside]]] = []
        for (name, limit), source in zip(limits.items(), written, strict=True):
            value, (label, terms) = float(one_case(limit, self._case_index)), phrase(name, self._site.module)
            if listed := terms_for(name, self._site.module):
                label, terms = listed[0].label, list(listed)
            if isinstance(source, ast.BinOp | ast.Name | ast.Attribute):
                options.append(self._apart(source, kind))
            else:
                self.terms += terms
                options.append(
                    (Constant(value, kind) if name[0].isdigit() and not terms else Named(label, value, kind), [])
                )
        return self._extreme(which, options, kind, "this limit")

    def _branch(self, test: ast.expr, if_true: ast.expr, if_false: ast.expr) -> ast.expr:
        if facts := self._facts(test):
            self.asides.append(("since", *facts))
        return if_true if self._value(test) else if_false

    def verdict(self, node: ast.expr) -> None:
        """For a step whose result is a word, or yes or no: the facts that decide it become asides."""
        if isinstance(node, ast.IfExp):
            self.verdict(self._branch(node.test, node.body, node.orelse))
        elif isinstance(node, ast.Call) and called_name(node) in BRANCHES:
            self.verdict(self._branch(*node.args))
        elif facts := self._facts(node):
            self.asides.append(("since", *facts))

    def _facts(self, test: ast.expr) -> Aside:
        holds = bool(self._value(test))
        match test:
            case ast.BoolOp(values=terms):
                return self._deciding(terms, holds)
            case ast.BinOp(left=left, op=ast.BitAnd() | ast.BitOr(), right=right):
                return self._deciding([left, right], holds)
            case ast.UnaryOp(op=ast.Not() | ast.Invert(), operand=operand):
                return self._facts(operand)
            case ast.Name(id=name) | ast.Attribute(attr=name) if name in CONDITIONS:
                return tuple(filter(None, [CONDITIONS[name][not holds]]))
        if (sides := compared(test)) is None:
            return ()
        (first, second), kind = self._alike([self.number(sides[0], None), self.number(sides[2], None)], None)
        return (Comparison(Amount(first, kind), sides[1] if holds else OPPOSITES[sides[1]], Amount(second, kind)),)

    def _deciding(self, terms: Sequence[ast.expr], holds: bool) -> Aside:
        facts = [fact for term in terms if bool(self._value(term)) == holds and (fact := self._facts(term))]
        return tuple(part for fact in facts for part in ("and", *fact))[1:]


def compared(node: ast.expr) -> tuple[ast.expr, str, ast.expr] | None:
    """The two sides of a comparison of quantities, and its sign. The choice of an edition is no such thing."""
    if isinstance(node, ast.Call) and called_name(node) in COMPARISONS:
        return node.args[0], COMPARISONS[called_name(node)], node.args[1]
    if isinstance(node, ast.Compare) and len(node.ops) == 1 and type(node.ops[0]) in _RELATIONS:
        left, right = node.left, node.comparators[0]
        is_choice = isinstance(right, ast.Constant) and isinstance(right.value, str)
        if not is_choice and not (isinstance(left, ast.Attribute) and left.attr == "edition"):
            return left, _RELATIONS[type(node.ops[0])], right
    return None
