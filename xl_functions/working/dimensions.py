"""The kind of quantity that an expression gives."""

from corewall.core.units import ANGLE, AREA, FORCE, INERTIA, LENGTH, LINE_LOAD, MOMENT, RATIO, RIGIDITY, STRESS
from corewall.xl_functions.working.expression import (
    PER_LENGTH,
    Constant,
    Function,
    Named,
    Node,
    Operation,
    Quantity,
    value_of,
)

# The power of force is the real part, and the power of length the imaginary.
_POWERS: dict[Quantity | None, complex] = {
    RATIO: 0, LENGTH: 1j, AREA: 2j, INERTIA: 4j, PER_LENGTH: -1j,
    FORCE: 1, STRESS: 1 - 2j, LINE_LOAD: 1 - 1j, MOMENT: 1 + 1j, RIGIDITY: 1 + 2j,
}  # fmt: skip
_KINDS = {powers: kind for kind, powers in _POWERS.items()}


def kind_of(node: Node) -> Quantity | None:
    """None if it cannot be told, as where an empirical coefficient has units of its own."""
    if isinstance(node, Named | Constant):
        return node.kind
    if isinstance(node, Function) and node.name == "atan":
        return ANGLE
    powers = _powers(node)
    return None if powers is None else _KINDS.get(powers)


def _powers(node: Node) -> complex | None:
    match node:
        case Named(kind=kind) | Constant(kind=kind):
            return _POWERS.get(kind)
        case Function(name="sin" | "cos" | "ceil"):
            return 0
        case Function(name="abs" | "-" | "sqrt" as name, argument=argument):
            inner = _powers(argument)
            return inner / 2 if inner is not None and name == "sqrt" else inner
        case Operation(sign=sign, left=left, right=right):
            first, second = _powers(left), _powers(right)
            if first is None or second is None:
                return None
            if sign in "+-":
                return first if first == second else None
            return first * value_of(right) if sign == "^" else first + second if sign == "*" else first - second
    return None
