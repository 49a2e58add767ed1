"""What the evaluation of a function may ask of the formula that it stands in."""

from abc import ABC, abstractmethod
from collections.abc import Sequence, Sized
from dataclasses import dataclass
from enum import Enum, auto

from corewall.xl_functions.cells import CellError, Result
from corewall.xl_functions.hosts.headless.evaluator.engine import Engine
from corewall.xl_functions.hosts.headless.evaluator.readiness import NeedsFirst, Readiness
from corewall.xl_functions.hosts.headless.evaluator.syntax import Node
from corewall.xl_functions.hosts.headless.evaluator.values import VALUE_ERROR, NotCalculated, Ref, Value
from corewall.xl_functions.hosts.headless.grid.addresses import Area
from corewall.xl_functions.hosts.headless.grid.book import Book


class Mode(Enum):
    """How a range is read where a single value is expected."""

    SINGLE = auto()  # as the cell in the formula's own row or column
    ARRAY = auto()  # cell by cell, in an array formula
    FORCED = auto()  # cell by cell, in an ordinary formula, inside a function such as SUMPRODUCT

    @property
    def for_arrays(self) -> "Mode":
        return Mode.FORCED if self is Mode.SINGLE else self


@dataclass
class Scope(ABC):
    book: Book
    readiness: Readiness
    engine: Engine
    here: Ref

    @abstractmethod
    def value(self, node: Node, mode: Mode) -> Value:
        """A reference stays one: its cells are not yet read."""

    @abstractmethod
    def let(self, names: Sequence[Node], values: Sequence[Node], body: Node, mode: Mode) -> Value: ...

    def cells(self, value: Value) -> Result:
        return self.readiness.read(value) if isinstance(value, Ref) else value

    def unknown_in(self, ref: Ref) -> list[Area]:
        """For a range of which only a part may be used: the cells that have no value. It is quickest to wait for
        them all, so we do, until that seems to make a cycle."""
        waiting = self.readiness.waiting_in(ref)
        if waiting and self.here.sheet.formulas.get(self.here.area[:2]) not in self.readiness.sparing:
            raise NeedsFirst(waiting)
        return [area for formula in waiting + self.readiness.failed_in(ref) if (area := formula.area.overlap(ref.area))]

    def operand(self, node: Node, mode: Mode) -> Result:
        """The value for a place that expects a single one."""
        value = self.value(node, mode)
        return self.cells(self.in_line(value) if mode is Mode.SINGLE and isinstance(value, Ref) else value)

    def in_line(self, ref: Ref) -> Ref | CellError:
        """Implicit intersection: the cell of a range that is in the formula's own row or column."""
        area, here = ref.area, self.here.area
        if area.size == 1:
            return ref
        cell = Area.at(area.top if area.height == 1 else here.top, area.left if area.width == 1 else here.left)
        return Ref(ref.sheet, cell) if area.overlap(cell) else VALUE_ERROR


def check_count(name: str, arguments: Sized, least: int, most: int) -> None:
    if not least <= len(arguments) <= most:
        raise NotCalculated(f"{name} has too {'few' if len(arguments) < least else 'many'} arguments")
