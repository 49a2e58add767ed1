"""Evaluates one formula that stands in no workbook."""

from corewall.core.errors import InputError
from corewall.xl_functions.cells import Result
from corewall.xl_functions.hosts.headless.evaluator.calculator import TOO_DEEP
from corewall.xl_functions.hosts.headless.evaluator.engine import Engine
from corewall.xl_functions.hosts.headless.evaluator.evaluation import Evaluation
from corewall.xl_functions.hosts.headless.evaluator.own_calls import OwnCalls
from corewall.xl_functions.hosts.headless.evaluator.readiness import Readiness
from corewall.xl_functions.hosts.headless.evaluator.scope import Mode
from corewall.xl_functions.hosts.headless.evaluator.syntax import Node, Reference, parse
from corewall.xl_functions.hosts.headless.evaluator.values import NotCalculated, Ref, Value
from corewall.xl_functions.hosts.headless.grid.addresses import Area, read_area
from corewall.xl_functions.hosts.headless.grid.book import Book
from corewall.xl_functions.hosts.headless.grid.sheets import Sheet


class _WithoutCells(Evaluation):
    def value(self, node: Node, mode: Mode) -> Value:
        if isinstance(node, Reference) and node.text.lower() not in self.variables:
            # A shell may have eaten the quotes, and EC8 or D25 would otherwise be read as a blank cell.
            what = "a cell, and there is no workbook here" if read_area(node.text) else "not known"
            raise NotCalculated(f'{node.text} is {what}: if it is text, put it in double quotes, as "{node.text}"')
        return super().value(node, mode)


def evaluate_formula(text: str) -> Result:
    """The value of a formula, with or without its "=". A refusal is returned as an error value with its reason.
    A formula that cannot be read or evaluated raises InputError."""
    if not text.strip().removeprefix("=").strip():
        raise InputError('the formula is empty: give one such as =COUPLING_IE(1800,600,3,"NZS")')
    evaluation = _WithoutCells(Book(), Readiness(()), Engine(False), Ref(Sheet(""), Area.at(0, 0)), OwnCalls())
    try:
        return evaluation.operand(parse(text), Mode.ARRAY)
    except NotCalculated as failure:
        raise InputError(str(failure)) from None
    except RecursionError:
        raise InputError(TOO_DEEP) from None
