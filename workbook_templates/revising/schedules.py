"""Finds a workbook's schedules, and the ranges that they read, from the arguments of their formulas."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from corewall.core.errors import InputError
from corewall.core.units import UnitSystem
from corewall.workbook_templates.contents import Contents, beams_of, walls_of
from corewall.workbook_templates.templates import coupling_beams, walls
from corewall.xl_functions.arguments import Argument
from corewall.xl_functions.arguments.ranges import Fields
from corewall.xl_functions.cells import CellError, ErrorInInput, Result, is_blank
from corewall.xl_functions.dispatch import arrange
from corewall.xl_functions.etabs.building.model import Model
from corewall.xl_functions.hosts.headless.evaluator.calculator import Calculator
from corewall.xl_functions.hosts.headless.evaluator.own_calls import is_ours
from corewall.xl_functions.hosts.headless.evaluator.syntax import Call, parse
from corewall.xl_functions.hosts.headless.evaluator.values import NotCalculated, Ref
from corewall.xl_functions.hosts.headless.grid.book import Book
from corewall.xl_functions.hosts.headless.grid.sheets import Formula
from corewall.xl_functions.registry import functions
from corewall.xl_functions.schedules import columns
from corewall.xl_functions.schedules.beams import beam_schedule
from corewall.xl_functions.schedules.member_table import MemberTable
from corewall.xl_functions.schedules.walls import wall_schedule
from corewall.xl_functions.single_call import read_arguments, read_units
from corewall.xl_functions.support.workbook_files import MAX_ROWS


class Kind(NamedTuple):
    function: str
    member: str  # the field that names one
    fields: Sequence[Argument]
    results: Sequence[columns.Column]
    result_widths: Mapping[str, float]
    run: Callable[..., MemberTable]
    from_model: Callable[[Model], Contents]


BEAMS = Kind(
    "COUPLING_SCHEDULE",
    "beam",
    columns.BEAM_FIELDS,
    columns.BEAM_RESULTS,
    coupling_beams.RESULT_WIDTHS,
    beam_schedule,
    beams_of,
)
WALLS = Kind(
    "WALL_SCHEDULE", "pier", columns.WALL_FIELDS, columns.WALL_RESULTS, walls.RESULT_WIDTHS, wall_schedule, walls_of
)
_KINDS = {kind.function: kind for kind in (BEAMS, WALLS)}
_NOT_REVISED = {
    "PERFORMANCE_SCHEDULE(": "is a performance workbook, which cannot be refreshed, accepted or given rows. For a new "
    "analysis, clear its Forces and Deformations sheets and paste the new tables. If the walls have changed too, make "
    "it again: corewall new performance --etabs EXPORT.xlsx --walls WALLS.xlsx. There --rows gives more room",
    "STIFFNESS_TARGETS(": "lists a model's stiffness modifiers, and cannot be refreshed, accepted or given rows. For a "
    "new model, make it again: corewall new stiffness --etabs MODEL.e2k",
}


@dataclass(eq=False)
class Schedule:
    """As the workbook was read. `cells` and `ranges` are by the name of the argument."""

    kind: Kind
    formula: Formula
    stored_statuses: list[object]  # those saved in the file, from the block's first row
    members: Ref
    cells: dict[str, Result]
    ranges: dict[str, Ref]

    @property
    def title(self) -> str:
        return f"the schedule on the sheet {self.formula.sheet.name}"

    @cached_property
    def _values(self) -> dict[str, Any]:
        function = functions()[self.kind.function]
        try:
            cells = arrange(function, list(self.cells.values()))[0]
            return read_arguments(function, cells, read_units(function, cells))
        except (InputError, ErrorInInput) as error:
            raise InputError(f"{self.title} cannot be read: {error}") from None

    @property
    def units(self) -> UnitSystem:
        units: UnitSystem = self._values["units"]
        return units

    @cached_property
    def settings(self) -> dict[str, object]:
        fields = Fields("settings", "", tuple(field.optional() for field in self.kind.fields))
        try:
            cells = fields.cells_by_name(self.cells.get("settings"), self.units)
        except (InputError, ErrorInInput) as error:
            raise InputError(f"the settings of {self.title} cannot be read: {error}") from None
        return {name: cell for name, cell in cells.items() if not is_blank(cell)}

    @cached_property
    def worked(self) -> MemberTable:
        return self.kind.run(**{name: value for name, value in self._values.items() if name != "stamp"})

    def status_before(self, position: int) -> str:
        """What the user last saw, if the file says. That spares a tower a second calculation."""
        stored = self.stored_statuses
        if stored and stored[0] == self.kind.results[0].name and position < len(stored) and stored[position]:
            return str(stored[position])
        return self._statuses.get(position, "")

    @cached_property
    def _statuses(self) -> dict[int, str]:
        return {entry.position: str(entry.status) for entry in self.worked.entries}


def find_schedules(book: Book, first_cell: Callable[[Formula], object]) -> list[Schedule]:
    """`first_cell` gives the value saved with a formula, which `book` does not hold."""
    found = []
    for formula, call in _schedule_calls(book):
        below = formula.sheet.rows(formula.area._replace(right=formula.area.left + 1))[1:]
        found.append((formula, call, [first_cell(formula), *(row[0] for row in below)]))
    calculator = Calculator(book)
    return [_schedule(calculator, *each) for each in found]


def why_no_schedule(book: Book) -> str:
    """To follow the workbook's name."""
    texts = [formula.text.upper() for sheet in book.sheets.values() for formula in sheet.formulas.values()]
    return next(
        (why for call, why in _NOT_REVISED.items() if any(call in text for text in texts)),
        "has no wall or coupling-beam schedule: no cell's whole formula is a call of WALL_SCHEDULE or "
        "COUPLING_SCHEDULE. A copy made with calc --values has none",
    )


def _schedule_calls(book: Book) -> Iterator[tuple[Formula, Call]]:
    for sheet in book.sheets.values():
        for formula in sheet.formulas.values():
            if "_SCHEDULE" in formula.text.upper():
                with suppress(NotCalculated):
                    call = parse(formula.text)
                    if isinstance(call, Call) and call.name in _KINDS and is_ours(book, call.qualifier, call.name):
                        yield formula, call


def _schedule(calculator: Calculator, formula: Formula, call: Call, statuses: list[object]) -> Schedule:
    names = [argument.name for argument in functions()[call.name].arguments]
    cells, ranges = {}, {}
    for name, node in zip(names, call.arguments, strict=False):
        try:
            value, cells[name] = calculator.on_demand(node, formula)
        except NotCalculated as failure:
            raise InputError(f"the schedule at {formula.address} cannot be calculated: {failure}") from None
        if isinstance(value, CellError):
            raise InputError(f"the schedule at {formula.address} has {value} for its {name}: mend its formula")
        if isinstance(value, Ref):
            ranges[name] = value
    members = ranges.get(names[0])
    beside = members and members.sheet is formula.sheet and members.area.top == formula.area.top
    if members is None or not beside or members.area.bottom == MAX_ROWS:
        raise InputError(
            f"the schedule at {formula.address} does not stand beside its members: its first argument must be a range "
            "of the same sheet, such as A9:Q49, that starts in the formula's own row"
        )
    return Schedule(_KINDS[call.name], formula, statuses, members, cells, ranges)
