"""Designs a wall over its height: the lift at the critical section first, then upward and downward from it."""

from collections.abc import Collection, Mapping, Sequence
from functools import partial
from typing import NamedTuple

from corewall.core.errors import InputError
from corewall.core.provision import assumption
from corewall.core.walls.design.advice import Advice, advise
from corewall.core.walls.design.families import Neighbour
from corewall.core.walls.design.lift import Setting, Trial, design_lift, faults_of, same_outline
from corewall.core.walls.design.rules import Rules
from corewall.core.walls.height.check import AwaitsCritical, HeightResult, Unfinished, check_bent, level_of
from corewall.core.walls.height.contradictions import require_possible
from corewall.core.walls.height.stack import CriticalRefused, Stack
from corewall.core.walls.storey.check import Bent, StoreyResult, bend, check_storey
from corewall.core.walls.storey.model import Edge, Storey, WallRules
from corewall.core.working import recording

PROPOSED_WALL = assumption(
    "A proposed wall changes its steel only between lifts. Going up, bars stay in line and do not grow without need, "
    "and no storey is more used in flexure than the critical one, unless that would take more steel than lies below"
)

_MOST_PASSES = 4


class WallDesign(NamedTuple):
    checked: HeightResult
    advice: dict[int, Advice]  # by position, for the storeys that no steel saves


def design_wall(
    rules: Rules,
    storeys: Sequence[Storey | Unfinished],
    to_design: Collection[int],
    wall_rules: WallRules,
    marked: int | None = None,
) -> WallDesign:
    """The storeys whose positions are in `to_design` have a `bare_section`. The rest keep their steel."""
    with recording(None):
        return _Designer(rules, storeys, set(to_design), wall_rules, marked).run()


class _Designer:
    def __init__(
        self,
        rules: Rules,
        storeys: Sequence[Storey | Unfinished],
        to_design: set[int],
        wall_rules: WallRules,
        marked: int | None,
    ) -> None:
        self.rules, self.marked = rules, marked
        self.stack = Stack(rules.aci, list(map(level_of, storeys)), wall_rules)
        self.given = {at: storey for at in self.stack.upward if isinstance(storey := storeys[at], Storey)}
        self.found: dict[int, Bent | InputError] = {}
        for at, storey in self.given.items():
            try:
                require_possible(self.stack.levels[at], self.stack.levels)
                if at not in to_design or not storey.forces.seismic.any():
                    self.found[at] = bend(rules.aci, storey)
            except InputError as error:
                self.found[at] = error
        self.first = self.stack.first_critical(self.given) if marked is None and self.given else marked
        self.lifts = self._lifts(set(self.given) - set(self.found))
        self.trials: dict[int, Trial] = {}  # by the lift's number
        # What the last check of the whole wall found.
        self.sooner: list[int] = []
        self.continuing: dict[int, frozenset[Edge]] = {}

    @property
    def bent(self) -> dict[int, Bent]:
        return {at: one for at, one in self.found.items() if isinstance(one, Bent)}

    def _lifts(self, to_design: set[int]) -> list[list[int]]:
        """In the order of their design. Each lists its storeys away from the critical section."""
        if self.first is None:
            return []
        place, lifts = self.stack.place[self.first], list[list[int]]()
        for run in (self.stack.upward[place:], self.stack.upward[:place][::-1]):
            lift: list[int] = []
            for at in run:
                if at not in to_design:
                    lift = []
                elif lift and len(lift) < self.rules.lift and _alike(self.given[lift[0]], self.given[at]):
                    lift.append(at)
                else:
                    lifts.append(lift := [at])
        return lifts

    def run(self) -> WallDesign:
        pending = list(range(len(self.lifts)))
        if self.first not in self.given or isinstance(self.found.get(self.first), InputError):
            return self._unchecked()
        for _ in range(_MOST_PASSES):
            try:
                for number in pending:
                    self._design(number)
            except CriticalRefused as refused:
                self.found[refused.position] = refused.error
                return self._unchecked()
            checked = check_bent(self.stack, self.given, self.found, self.marked)
            if self.first not in self.bent:
                return self._unchecked()
            sooner = self.stack.yielding_first(self.bent, self.first, look_below=self.marked is None)
            self.continuing = self.stack.continuing(self.bent, unknown_has_elements=True)
            changed, self.sooner = sooner != self.sooner, sooner
            pending = [n for n in self.trials if self._failing(checked, n) and (changed or not self.trials[n].faults)]
            if not pending:
                break
        advice: dict[int, Advice] = {}
        for number in self.trials:
            if failing := self._failing(checked, number):
                storeys = {at: self.given[at] for at in self.lifts[number]}
                advice |= dict.fromkeys(failing, advise(self.rules, storeys, partial(self._judge, strict=False)))
        return WallDesign(checked, advice)

    def _unchecked(self) -> WallDesign:
        """The critical section has no result, so nothing has."""
        return WallDesign(HeightResult([self._why_not(at) for at in range(len(self.stack.levels))], []), {})

    def _why_not(self, at: int) -> InputError | None:
        found = self.found.get(at)
        return found if isinstance(found, InputError) else AwaitsCritical() if at in self.given else None

    def _failing(self, checked: HeightResult, number: int) -> list[int]:
        results = {at: checked.storeys[at] for at in self.lifts[number]}
        return [at for at, result in results.items() if isinstance(result, StoreyResult) and faults_of(result.checks)]

    def _design(self, number: int) -> None:
        assert self.first is not None
        lift, stack = self.lifts[number], self.stack
        rises = stack.place[lift[0]] >= stack.place[self.first]
        section, neighbour, start = self.given[lift[0]].section, None, None
        if lift[0] != self.first:
            beside = stack.upward[stack.place[lift[0]] + (-1 if rises else 1)]
            other = next((trial for trial in self.trials.values() if beside in trial.bent), None)
            if other and not other.faults and same_outline(other.section, section):
                neighbour = Neighbour(other.design, is_below=rises)
                start = other.design if self.given[beside].section is section else None
        if number in self.trials:
            start = self.trials[number].design
        base = self.found.get(self.first)
        hinge_ratio = base.flexure.seismic_ratio if isinstance(base, Bent) and self.first not in lift else None
        try:
            if hinge_ratio is None and self.first not in lift:
                raise AwaitsCritical()
            above = [other for other in self.lifts if stack.place[other[0]] > stack.place[lift[0]]] if rises else []
            lifts_above = sum(same_outline(self.given[other[0]].section, section) for other in above)
            setting = Setting(neighbour, hinge_ratio if rises else None, lifts_above, start)
            trial = design_lift(self.rules, {at: self.given[at] for at in lift}, self._judge, setting)
        except InputError as error:
            self.found |= dict.fromkeys(lift, error)
            self.trials.pop(number, None)
            return
        self.trials[number] = trial
        self.found |= trial.bent

    def _judge(self, lift: Mapping[int, Bent], strict: bool = True) -> dict[int, StoreyResult]:
        """Under the critical sections found so far. Unless `strict`, one that cannot be worked out is a refusal."""
        assert self.first is not None
        stack, known = self.stack, self.bent | dict(lift)
        try:
            sections = stack.critical_storeys(known, self.first, [at for at in self.sooner if at in known])
        except CriticalRefused as refused:
            if strict:
                raise
            raise refused.error from None
        places = [stack.place[at] for at in lift]
        near = {at: one for at, one in known.items() if min(places) - 3 <= stack.place[at] <= max(places) + 3}
        continuing = stack.continuing(near, unknown_has_elements=False)
        for at in lift:
            continuing[at] |= self.continuing.get(at, frozenset())
        return {
            at: check_storey(self.rules.aci, one, stack.context(at, one.storey, sections, continuing[at]))
            for at, one in lift.items()
        }


def _alike(a: Storey, b: Storey) -> bool:
    return a.section is b.section and a.materials == b.materials
