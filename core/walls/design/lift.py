"""Designs the storeys that share one set of bars, by trial: each check says what the next trial needs."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

import numpy as np

from corewall.core.checks import Check, Status
from corewall.core.errors import InputError
from corewall.core.maths import at_most
from corewall.core.units import FORCE, MOMENT
from corewall.core.walls.design.families import Choice, Family, LegSteel, Neighbour, families_of
from corewall.core.walls.design.flexure_model import Condition, FlexureModel
from corewall.core.walls.design.needs import LegNeed, leg_needs
from corewall.core.walls.design.rules import Rules
from corewall.core.walls.legs.amounts import steel_amount
from corewall.core.walls.legs.plan import Leg
from corewall.core.walls.legs.section import LegSection, leg_section
from corewall.core.walls.legs.steel import EndSteel, ReinforcedLeg, WebSteel
from corewall.core.walls.storey.check import Bent, StoreyResult, bend
from corewall.core.walls.storey.model import Storey

Design = tuple[LegSteel, ...]
# Checks the storeys of a lift, by position, as part of their wall.
Judge = Callable[[Mapping[int, Bent]], dict[int, StoreyResult]]

_MARGINS = (1.0, 1.0, 1.002, 1.005, 1.01, 1.02, 1.04, 1.08, 1.15)  # for each trial in turn
_LACKS_STEEL = ("Boundary hoops", "Boundary ties", "Column rules")
_FOR_THE_HINGE, _FOR_ONE_WEB = 1.5, 1.3  # the most steel that each is worth, as a factor
_WORTH_A_TRIAL = 0.985  # of the weight of the best so far


class Trial(NamedTuple):
    design: Design
    bent: dict[int, Bent]
    results: dict[int, StoreyResult]
    faults: list[Check]
    amount: float

    @property
    def section(self) -> LegSection:
        return next(iter(self.bent.values())).storey.section

    @property
    def seismic_ratio(self) -> float:
        return max(one.flexure.seismic_ratio for one in self.bent.values())

    @property
    def strength_ratio(self) -> float:
        """The most used of the strengths that steel can raise."""
        checks = (check for result in self.results.values() for check in result.checks)
        return max(c.ratio or 0.0 for c in checks if c.kind in (FORCE, MOMENT) and "group's" not in c.name)


def faults_of(checks: Sequence[Check]) -> list[Check]:
    """Failures, and checks that want for steel. A doubt about the forces or the height is not the design's to mend."""
    return [
        check
        for check in checks
        if check.status is Status.FAIL or (check.status is Status.NOT_CHECKED and check.name.startswith(_LACKS_STEEL))
    ]


def bare_section(
    rules: Rules, legs: Sequence[tuple[Leg, tuple[EndSteel | None, EndSteel | None]]], zone: EndSteel, cover: float
) -> LegSection:
    """With about the least steel, as a place to start. Of the zones given, only a greater thickness is kept."""

    def concrete(steel: EndSteel | None) -> EndSteel | None:
        return EndSteel(lbe=steel.lbe, thickness=steel.thickness) if steel and steel.thickness else None

    reinforced = []
    for leg, (first, second) in legs:
        bars = rules.web_bars(leg.t)
        bar = next((bar for bar in bars if 2 * bar.Ab >= 0.0025 * leg.t * rules.aci.pick(8, 200)), bars[-1])
        s = float(rules.spacings(min(2 * bar.Ab / (0.0025 * leg.t), 3 * leg.t, rules.aci.pick(18, 450)))[-1])
        reinforced.append(ReinforcedLeg(leg, WebSteel(bar, s, bar, s), (concrete(first), concrete(second))))
    return leg_section(tuple(reinforced), concrete(zone) or EndSteel(), cover)


class Setting(NamedTuple):
    """Where a lift stands in its wall."""

    neighbour: Neighbour | None = None
    hinge_ratio: float | None = None  # the critical section's seismic Mu/(phi Mn), if that is in another lift
    lifts_above: int = 0  # of the same outline
    start: Design | None = None  # the first trial, if not the bare section


class _Proposal(NamedTuple):
    design: Design
    seismic_target: float
    is_hopeful: bool  # it seems to meet every need


class _Search:
    def __init__(self, rules: Rules, storeys: Mapping[int, Storey], judge: Judge, setting: Setting) -> None:
        self.rules, self.storeys, self.judge = rules, storeys, judge
        self.neighbour, hinge_ratio, self.lifts_above, _ = setting
        self.bare, self.materials = next((storey.section, storey.materials) for storey in storeys.values())
        self.members = families_of(self.bare)
        # The hinge stays at the critical section if no other storey is more used; failing that, not a tenth more.
        wished = [] if hinge_ratio is None else [hinge_ratio, 1.09 * hinge_ratio]
        self.seismic_targets = [*(ratio for ratio in wished if 0 < ratio < rules.target), rules.target]
        self.angles: set[float] = set()
        self.banned: set[EndSteel] = set()
        self.caged: set[int] = set()  # zones
        self.afresh = self.neighbour is None
        self.untidy: set[Design] = set()  # those that grow, or do not line up

    def _section(self, design: Design) -> LegSection:
        legs = zip(self.bare.given, design, strict=True)
        return self.bare.with_steel([ReinforcedLeg(given.leg, steel.web, steel.ends) for given, steel in legs])

    def trial(self, design: Design, storeys: Mapping[int, Storey]) -> Trial:
        section = self._section(design)
        bent = {at: bend(self.rules.aci, replace(storey, section=section)) for at, storey in storeys.items()}
        results = self.judge(bent)
        faults = [fault for result in results.values() for fault in faults_of(result.checks)]
        return Trial(design, bent, results, faults, steel_amount(section))

    def rank(self, trial: Trial) -> tuple[float, ...]:
        """The least is the best."""
        failing = sorted((min(fault.ratio or 5.0, 5.0) for fault in trial.faults), reverse=True)
        over_target = not at_most(trial.strength_ratio, self.rules.target)
        wish = next((n for n, ratio in enumerate(self.seismic_targets) if at_most(trial.seismic_ratio, ratio)), 9)
        return len(failing), round(sum(failing), 1), over_target, trial.design in self.untidy, wish, trial.amount

    def propose(self, trial: Trial, needs: list[LegNeed], margin: float) -> _Proposal | None:
        model = FlexureModel(self.rules.aci, list(trial.bent.values()), self.angles)
        families = [
            Family(
                self.rules,
                trial.section,
                members,
                needs,
                self.materials,
                self.neighbour,
                self.banned,
                self.lifts_above,
                self.afresh,
            )
            for members in self.members
        ]

        def lightest(seismic_target: float) -> tuple[list[Choice], bool]:
            return _lightest(families, model.conditions(self.rules.target / margin, seismic_target / margin))

        most = math.inf  # the lift below sets the limit on strengthening for the hinge's sake, if there is one
        if self.neighbour is None and len(self.seismic_targets) > 1:
            most = _FOR_THE_HINGE * sum(choice.cost for choice in lightest(self.rules.target)[0])
        for seismic_target in self.seismic_targets:
            choices, met = lightest(seismic_target)
            if not choices:
                return None
            is_clean = all(choice.is_clean for choice in choices)
            if met and is_clean and sum(choice.cost for choice in choices) <= most:
                break
        design = dict[int, LegSteel]()
        for members, choice in zip(self.members, choices, strict=True):
            for leg, flipped in zip(members.legs, members.reversed_ends, strict=True):
                design[leg] = choice.steel.reversed() if flipped else choice.steel
        is_hopeful = met and not any(choice.breaks_a_rule for choice in choices)
        if not is_hopeful and not self.afresh:
            self.afresh = True
            return self.propose(trial, needs, margin)
        proposal = _Proposal(tuple(design[leg] for leg in range(len(design))), seismic_target, is_hopeful)
        if self.neighbour and not is_clean:
            self.untidy.add(proposal.design)
        return proposal

    def run(self, start: Design) -> Trial:
        # The first trial only points the way, so the storey nearest the critical section will do.
        latest = self.trial(start, dict(islice(self.storeys.items(), 1)))
        tried, needs = dict[Design, Trial](), list[LegNeed]()
        for number, margin in enumerate(_MARGINS):
            earlier, checked = needs, [(latest.bent[at], result) for at, result in latest.results.items()]
            needs = leg_needs(self.rules, checked, margin)
            for need, before in zip(needs, earlier if number > 2 else (), strict=False):
                need.add(before)  # so that two trials cannot each send the search to the other
            self._recall_cages(needs, is_proposed=number > 0)
            found = self.propose(latest, needs, margin)
            if found is None:
                break
            design, aim, is_hopeful = found
            sound = [trial.amount for trial in tried.values() if self._is_sound(trial, aim)]
            is_repeat = design in tried
            try:
                if sound and (is_repeat or steel_amount(self._section(design)) > _WORTH_A_TRIAL * min(sound)):
                    break
                latest = tried[design] = tried.get(design) or self.trial(design, self.storeys)
            except InputError:  # the bars do not fit after all
                self.banned |= {end for steel in design for end in steel.ends if end}
                continue
            if self._is_sound(latest, aim):
                if self.neighbour or number > 3:  # a start from the next lift's steel is close enough
                    break
            elif (is_repeat and margin > 1.03) or (not is_hopeful and (is_repeat or (number and _is_far_off(latest)))):
                break
        if start not in tried and (not tried or min(tried.values(), key=self.rank).design in self.untidy):
            tried[start] = self.trial(start, self.storeys)
        return self._with_one_web(min(tried.values(), key=self.rank))

    def _recall_cages(self, needs: list[LegNeed], is_proposed: bool) -> None:
        """A proposal reckons the web's bars as even, which at a corner they are not. If that misled it, the end
        has a cage from then on."""
        for zone, end in enumerate(end for need in needs for end in need.ends):
            if end.caged and is_proposed:
                self.caged.add(zone)
            end.caged = zone in self.caged

    def _with_one_web(self, trial: Trial) -> Trial:
        """A wall that only steps in thickness keeps the same bars along its length, unless that is wasteful."""
        plan, design = self.bare.plan, list(trial.design)
        for piece in plan.pieces:
            webs = [web for leg in piece if (web := design[leg].web)]
            if webs and not any(joint.half for leg in piece for joint in plan.joints[leg]):
                vertical = max(webs, key=lambda web: web.vertical_bar.Ab / web.vertical_spacing)
                horizontal = max(webs, key=lambda web: web.horizontal_bar.Ab / web.horizontal_spacing)
                for leg in (leg for leg in piece if design[leg].web):
                    design[leg] = design[leg]._replace(web=WebSteel(*vertical[:2], *horizontal[2:]))
        if trial.faults or tuple(design) == trial.design:
            return trial
        try:
            even = self.trial(tuple(design), self.storeys)
        except InputError:
            return trial
        return even if self._is_sound(even, self.rules.target) and even.amount < _FOR_ONE_WEB * trial.amount else trial

    def _is_sound(self, trial: Trial, seismic_target: float) -> bool:
        within = at_most(trial.strength_ratio, self.rules.target) and at_most(trial.seismic_ratio, seismic_target)
        return bool(within and not trial.faults)


def _is_far_off(trial: Trial) -> bool:
    return any(fault.ratio is None or fault.ratio > 1.05 for fault in trial.faults)


def _lightest(families: Sequence[Family], conditions: Sequence[Condition]) -> tuple[list[Choice], bool]:
    """Each family in turn takes what is cheapest, as the price of falling short rises. Then whether all are met."""
    worth = np.array([condition.worth for condition in conditions])
    for family in families:
        family.set_worth(worth)
    supplies = [family.supply_of_trial() for family in families]
    wanted = np.array([condition.shortfall for condition in conditions]) + sum(supplies)
    # Most conditions would be met with a fraction of the steel.
    live = wanted > 0.1 * np.minimum(sum(supplies), 0.5)
    wanted, supplies = wanted[live], [supply[live] for supply in supplies]
    for family in families:
        family.set_worth(worth[live])
    unit = sum(family.unit * len(family.members.legs) for family in families)
    is_simple = len(families) == 1 and families[0].tied
    choices: list[Choice] = []
    for price in (1e5,) if is_simple else (3.0, 1e5, 1e5):
        choices = []
        for number, family in enumerate(families):
            choice = family.best(wanted - sum(supplies) + supplies[number], price * unit)
            if choice is None:
                return [], False
            supplies[number] = choice.supply
            choices.append(choice)
    return choices, bool((sum(supplies) >= wanted - 1e-9).all())


def design_lift(rules: Rules, storeys: Mapping[int, Storey], judge: Judge, setting: Setting) -> Trial:
    """The best trial, which has faults if nothing works. Every storey has the same bare section."""
    search = _Search(rules, storeys, judge, setting)
    bare = tuple(
        LegSteel(given.web, (_kept(own.ends[0]), _kept(own.ends[1])))
        for given, own in zip(search.bare.given, search.bare.placed, strict=True)
    )
    found = search.run(setting.start or bare)
    if found.faults and rules.only_types is not None:
        free = design_lift(replace(rules, only_types=None), storeys, judge, setting)
        return free if not free.faults else found
    return found


def _kept(steel: EndSteel | None) -> EndSteel | None:
    return steel if steel and steel.thickness else None


def same_outline(a: LegSection, b: LegSection) -> bool:
    """Whether the bars of one can carry on into the other. Their thicknesses may differ."""
    return len(a.placed) == len(b.placed) and all(
        math.isclose(one.length, other.length, rel_tol=0.05) for one, other in zip(a.placed, b.placed, strict=True)
    )
