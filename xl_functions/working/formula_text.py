"""Writes a formula of the core as an engineer would: in symbols, and with the values put in."""

import ast
from collections.abc import Mapping
from functools import cache
from types import CodeType, FrameType
from typing import Any

import numpy as np

from corewall.core.units import figure

_SYMBOLS = {"fc": "f'c", "fce": "f'ce", "lam": "lambda"}
_FUNCTIONS = {"minimum": "min", "maximum": "max", "magnitude": "abs"} | {
    name: name for name in ("min", "max", "abs", "sqrt", "sin", "cos", "atan")
}
_COMPARISONS = {"at_most": "<=", "at_least": ">=", "above": ">", "below": "<"}
_OPPOSITES = {"<=": ">", ">=": "<", ">": "<=", "<": ">=", "=": "<>", "<>": "="}
_OPERATORS: dict[type, tuple[str, int]] = {
    ast.Or: (" or ", 1), ast.BitOr: (" or ", 1), ast.And: (" and ", 2), ast.BitAnd: (" and ", 2),
    ast.Lt: ("<", 3), ast.LtE: ("<=", 3), ast.Gt: (">", 3), ast.GtE: (">=", 3), ast.Eq: ("=", 3), ast.NotEq: ("<>", 3),
    ast.Add: (" + ", 4), ast.Sub: (" - ", 4), ast.Mult: (" * ", 5), ast.Div: (" / ", 5), ast.Pow: ("^", 7),
}  # fmt: skip
_COMPARISON, _SUM, _PRODUCT, _SIGN, _ATOM = 3, 4, 5, 6, 8


class CallSite:
    """A call to `step` or to a check, with the variables that it could see."""

    def __init__(self, frame: FrameType) -> None:
        import executing  # slow to import, and only a request for the working needs it

        node = executing.Source.executing(frame).node
        self.arguments: list[ast.expr] = node.args if isinstance(node, ast.Call) else []
        self.function = _called_name(node) if isinstance(node, ast.Call) else ""
        self.variables = {**frame.f_globals, **frame.f_locals}


def _called_name(node: ast.Call) -> str:
    return node.func.id if isinstance(node.func, ast.Name) else ""


@cache
def _compiled(node: ast.expr) -> CodeType:
    return compile(ast.Expression(node), "<formula>", "eval")


def one_case(value: Any, case_index: int) -> Any:
    """An array holds one value for each load case."""
    if isinstance(value, np.ndarray):
        return value.flat[case_index if case_index < value.size else 0]
    return value


def value_text(value: object) -> str:
    if isinstance(value, bool | np.bool_):
        return "yes" if value else "no"
    if isinstance(value, int | float | np.number):
        return figure(float(value))
    if isinstance(value, tuple | list):
        return ", ".join(map(value_text, value))
    return str(value)


class Formula:
    """An expression of our own source, read for one load case. Only the branch that was taken is written."""

    def __init__(self, node: ast.expr, variables: Mapping[str, Any], case_index: int, limits_word: str = "min") -> None:
        self._variables, self._case_index, self._limits_word = dict(variables), case_index, limits_word
        self._governing: dict[str, None] = {}
        self._with_values = False
        self.symbols = self._text(node)
        self.governing = "; ".join(self._governing)
        self._with_values = True
        self.values = self._text(node)

    def _value(self, node: ast.expr) -> Any:
        with np.errstate(all="ignore"):
            value = eval(_compiled(node), self._variables)
        return one_case(value, self._case_index)

    def _text(self, node: ast.expr, binding: int = 0) -> str:
        text, strength = self._write(node)
        return f"({text})" if strength < binding else text

    def _number(self, node: ast.expr) -> tuple[str, int]:
        value = self._value(node)
        if isinstance(value, Mapping):
            limits = ", ".join(value_text(one_case(limit, self._case_index)) for limit in value.values())
            return f"{self._limits_word}({limits})", _ATOM
        text = value_text(value)
        return text, _SUM if text.startswith("-") else _ATOM

    def _write(self, node: ast.expr) -> tuple[str, int]:
        """The text, and how tightly it holds together."""
        match node:
            case ast.Name(id=name) | ast.Attribute(attr=name) if not self._with_values:
                if isinstance(limits := self._value(node), Mapping):
                    return f"{self._limits_word}({', '.join(limits)})", _ATOM
                return _SYMBOLS.get(name, name), _ATOM
            case ast.BinOp(left=left, op=op, right=right) if type(op) in _OPERATORS:
                sign, strength = _OPERATORS[type(op)]
                left_binding = strength + isinstance(op, ast.Pow)
                right_binding = strength + isinstance(op, ast.Sub | ast.Div | ast.Pow)
                return self._text(left, left_binding) + sign + self._text(right, right_binding), strength
            case ast.BoolOp(op=op, values=terms):
                sign, strength = _OPERATORS[type(op)]
                return sign.join(self._text(term, strength) for term in terms), strength
            case ast.UnaryOp(op=ast.USub(), operand=operand):
                return "-" + self._text(operand, _SIGN), _PRODUCT
            case ast.IfExp(test=test, body=body, orelse=orelse):
                return self._branch(test, body, orelse)
            case ast.Tuple(elts=items) | ast.List(elts=items):
                return ", ".join(map(self._text, items)), _ATOM
            case ast.Dict(keys=keys, values=items) if None not in keys:
                return f"{self._limits_word}({', '.join(map(self._text, items))})", _ATOM
            case ast.Call() | ast.Compare() if (sides := _comparison(node)) is not None:
                return f"{self._text(sides[0])} {sides[1]} {self._text(sides[2])}", _COMPARISON
            case ast.Call(args=args) if not any(isinstance(argument, ast.Starred) for argument in args):
                return self._call(node)
        return self._number(node)

    def _call(self, node: ast.Call) -> tuple[str, int]:
        name, args = _called_name(node), node.args
        if name in ("where", "label_where"):
            return self._branch(*args)
        if name == "clip":
            x, low, high = map(self._text, args)
            value, result = self._value(args[0]), self._value(node)
            if value != result:
                self._governs(f"the {'lower' if value < result else 'upper'} limit governs")
            return f"min(max({x}, {low}), {high})", _ATOM
        if name == "interpolate":
            x, xs, ys = map(self._text, args)
            if not isinstance(args[1], ast.Tuple) or not isinstance(args[2], ast.Tuple):
                xs, ys = (value_text(self._value(points)) for points in args[1:])
            return f"linear in {x}: ({ys}) at ({xs})", 0
        if name not in _FUNCTIONS:
            return self._number(node)
        texts = [self._text(argument) for argument in args]
        if _FUNCTIONS[name] in ("min", "max") and len(args) > 1:
            self._governs(f"{texts[[self._value(a) for a in args].index(self._value(node))]} governs")
        return f"{_FUNCTIONS[name]}({', '.join(texts)})", _ATOM

    def _branch(self, test: ast.expr, if_true: ast.expr, if_false: ast.expr) -> tuple[str, int]:
        holds = bool(self._value(test))
        if (sides := _comparison(test)) is not None:
            left, sign, right = sides
            self._governs(f"{self._text(left)} {sign if holds else _OPPOSITES[sign]} {self._text(right)}")
        elif isinstance(test, ast.Name | ast.Attribute | ast.BinOp | ast.BoolOp):
            self._governs(self._text(test) if holds else f"not {self._text(test, _ATOM)}")
        return self._write(if_true if holds else if_false)

    def _governs(self, text: str) -> None:
        self._governing[text] = None


def _comparison(node: ast.expr) -> tuple[ast.expr, str, ast.expr] | None:
    if isinstance(node, ast.Call) and _called_name(node) in _COMPARISONS:
        return node.args[0], _COMPARISONS[_called_name(node)], node.args[1]
    if isinstance(node, ast.Compare) and len(node.ops) == 1 and type(node.ops[0]) in _OPERATORS:
        return node.left, _OPERATORS[type(node.ops[0])][0], node.comparators[0]
    return None
