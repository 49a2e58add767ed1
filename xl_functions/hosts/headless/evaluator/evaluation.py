"""Evaluates one formula, by walking its tree."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from corewall.xl_functions.cells import CellError
from corewall.xl_functions.hosts.headless.evaluator.built_in import call_built_in
from corewall.xl_functions.hosts.headless.evaluator.operators import BINARY, UNARY
from corewall.xl_functions.hosts.headless.evaluator.own_calls import OwnCalls, is_ours
from corewall.xl_functions.hosts.headless.evaluator.references import find_sheet, table_part
from corewall.xl_functions.hosts.headless.evaluator.scope import Mode, Scope, check_count
from corewall.xl_functions.hosts.headless.evaluator.special_forms import SPECIAL_FORMS
from corewall.xl_functions.hosts.headless.evaluator.syntax import Call, Constant, Node, Operation, Reference, parse
from corewall.xl_functions.hosts.headless.evaluator.values import (
    NULL_ERROR,
    VALUE_ERROR,
    NotCalculated,
    Ref,
    Value,
    each,
)
from corewall.xl_functions.hosts.headless.grid.addresses import moved, read_area
from corewall.xl_functions.hosts.headless.grid.book import DefinedName

_OPERATOR_FUNCTIONS = {"@": "SINGLE", "#": "ANCHORARRAY"}


@dataclass
class Evaluation(Scope):
    """Relative addresses are moved by `offset`."""

    calls: OwnCalls
    offset: tuple[int, int] = (0, 0)
    variables: dict[str, Value] = field(default_factory=dict)
    open_names: tuple[DefinedName, ...] = ()

    def value(self, node: Node, mode: Mode) -> Value:
        if isinstance(node, Reference):
            return self._reference(node, mode)
        if isinstance(node, Call):
            return self._call(node, mode)
        if isinstance(node, Operation):
            return self._operation(node, mode)
        return node.value if isinstance(node, Constant) else None

    def let(self, names: Sequence[Node], values: Sequence[Node], body: Node, mode: Mode) -> Value:
        inner = replace(self, variables=dict(self.variables))
        for name, value in zip(names, values, strict=True):
            if isinstance(name, Reference):
                inner.variables[name.text.lower()] = inner.value(value, Mode.ARRAY)
        return inner.value(body, mode)

    def name_value(self, name: DefinedName) -> Value:
        """A name is always an array formula, and its relative addresses are written for A1."""
        if name in self.open_names:
            raise NotCalculated(f"the name {name.name} is defined in terms of itself")
        inner = replace(self, offset=self.here.area[:2], variables={}, open_names=(*self.open_names, name))
        return inner.value(parse(name.text), Mode.ARRAY)

    def _reference(self, node: Reference, mode: Mode) -> Value:
        sheet = self.here.sheet if node.qualifier in ("", "[0]") else find_sheet(self.book, node.qualifier)
        if area := read_area(moved(node.text, *self.offset) if node.moves else node.text):
            return Ref(sheet, area)
        if not node.qualifier and node.text.lower() in self.variables:
            return self.variables[node.text.lower()]
        if name := self.book.find_name(node.text, None if node.qualifier == "[0]" else sheet):
            return self.name_value(name)
        return table_part(self.book, node.text, self.here)

    def _call(self, node: Call, mode: Mode) -> Value:
        qualifier, name, arguments = node
        if is_ours(self.book, qualifier, name):
            return self.calls.call(self, name, [self.value(argument, mode) for argument in arguments])
        if qualifier and self.book.is_add_in(qualifier):
            raise NotCalculated(f"this version of Corewall has no function {name}")
        if qualifier:
            raise NotCalculated(f"it calls {name} in another workbook or add-in, {self.book.linked_file(qualifier)}")
        if name not in SPECIAL_FORMS:
            return call_built_in(self, name, arguments, mode)
        function, least, most = SPECIAL_FORMS[name]
        check_count(name, arguments, least, most)
        return function(self, arguments, mode)

    def _operation(self, node: Operation, mode: Mode) -> Value:
        operator, operands = node
        if operator in _OPERATOR_FUNCTIONS:
            return self._call(Call("", _OPERATOR_FUNCTIONS[operator], operands), mode)
        if function := (UNARY if len(operands) == 1 else BINARY).get(operator):
            return each(function, [self.operand(operand, mode) for operand in operands])
        if operator not in (":", " "):
            raise NotCalculated("it has a list of ranges in brackets outside a function such as SUM")
        first, second = (self.value(operand, mode) for operand in operands)
        if not (isinstance(first, Ref) and isinstance(second, Ref) and first.sheet is second.sheet):
            return next((end for end in (first, second) if isinstance(end, CellError)), VALUE_ERROR)
        area = first.area.spanning(second.area) if operator == ":" else first.area.overlap(second.area)
        return Ref(first.sheet, area) if area else NULL_ERROR
