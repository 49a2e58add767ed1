"""Trial cages for a diagonally reinforced beam, lightest first."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from corewall.core.bar_support import legs_needed
from corewall.core.bars import Bar, Bars
from corewall.core.coupling import diagonal_check as rules
from corewall.core.coupling import strength, takeoff
from corewall.core.coupling.beam import Beam, Cage, side_by_side
from corewall.core.coupling.design_brief import MOST_BARS, MOST_LAYERS, Brief, HoopChoice, whole_up
from corewall.core.coupling.design_search import MainBar, Trial, cheapest_first, handling, main_bars
from corewall.core.coupling.diagonal_cage import (
    crossing_width,
    depth_needed,
    greatest_leg_spacing,
    group_leg_spacing,
    least_group_size,
    steepest_angle,
)
from corewall.core.maths import above, minimum

_LAYERS = range(2, MOST_LAYERS["diagonal"] + 1)


class _Hoops(NamedTuple):
    steel: float
    s: float
    vertical: int
    horizontal: int


class _Group(NamedTuple):
    bars: Bars
    per_layer: int
    length: float  # within the span
    area_needed: float


def diagonal_trials(brief: Brief, beam: Beam, bars: list[Bar]) -> Iterator[Cage]:
    V = rules.design_shear(beam) / brief.office.target_ratio
    if above(V, strength.PHI_DIAGONAL * strength.shear_cap(brief.aci, beam.bw, beam.h, beam.fc)):
        return
    if min(beam.bw, beam.h) <= 2 * brief.cover:
        return
    V = max(V, strength.PHI_DIAGONAL * 2 * abs(beam.Mu or 0.0) / beam.ln)  # the diagonals' nominal moment is Vn ln/2
    search = _WholeSection if brief.confinement == "section" else _EachGroup
    for choice in brief.hoop_choices():
        yield from cheapest_first(search(brief, beam, choice, V).trials(bars))


class _Search:
    def __init__(self, brief: Brief, beam: Beam, choice: HoopChoice, V: float) -> None:
        self.brief, self.aci, self.beam, self.choice = brief, brief.aci, beam, choice
        self.upright_area = float(strength.diagonal_area(brief.aci, V, beam.fy, 90.0))
        self.most_area = (brief.office.most_steel or 1.0) * beam.bw * beam.h

    def group(self, bar: Bar, layers: int, edge: float, depth: float) -> _Group | None:
        """The fewest bars, at the angle that a group of this depth can take. None if they would not enter apart."""
        beam, alpha = self.beam, steepest_angle(self.beam, edge, depth)
        y = (beam.h - beam.ln * math.tan(alpha)) / 2
        if alpha <= 0 or above(depth_needed(self.aci, y, depth, math.degrees(alpha), bar.db), beam.h):
            return None
        area = self.upright_area / math.sin(alpha)
        per_layer = max(2, whole_up(area / (layers * bar.Ab)))
        return _Group(Bars(layers * per_layer, bar), per_layer, beam.ln / math.cos(alpha), area)

    def allows(self, bars: Bars) -> bool:
        return bars.number <= MOST_BARS and not above(bars.area, self.most_area)

    def least_main_steel(self, bar: Bar, edge: float, embedment: float) -> float | None:
        """In two layers, as if bars came in any fraction. None if there would be too many even so."""
        alpha = steepest_angle(self.beam, edge, side_by_side(self.aci, 2, bar.db))
        area = max(self.upright_area / math.sin(alpha), 4 * bar.Ab) if alpha > 0 else math.inf
        if above(area, min(MOST_BARS * bar.Ab, self.most_area)) or not self.brief.has_room(embedment):
            return None
        return 2 * area * (self.beam.ln / math.cos(alpha) + 2 * embedment)

    def legs(
        self, hoop: Bar, bc: float, hc: float, least: tuple[int, int], most: tuple[float, float]
    ) -> Iterator[tuple[float, int, int]]:
        """Each spacing, with the legs that it needs round a core bc by hc."""
        aci, brief, beam = self.aci, self.brief, self.beam
        ratio = float(rules.core_ratio(aci, brief.confinement, bc, hc, brief.cover, beam.fc, beam.fyt))
        widest = greatest_leg_spacing(aci, brief.confinement)
        across = max(least[0], 1 + whole_up((bc - hoop.db) / widest))
        down = max(least[1], 1 + whole_up((hc - hoop.db) / widest))
        for s in self.choice.spacings:
            vertical = max(across, whole_up(ratio * s * bc / hoop.Ab))
            horizontal = max(down, whole_up(ratio * s * hc / hoop.Ab))
            if vertical <= most[0] and horizontal <= most[1]:
                yield s, vertical, horizontal


class _WholeSection(_Search):
    def trials(self, bars: list[Bar]) -> Iterator[Trial]:
        options = {hoop: found for hoop in self.choice.hoops if (found := self._options(hoop))}
        for main in main_bars(self.brief, self.beam, "diagonal", self.choice, bars) if options else ():
            edge = self.brief.cover + 2 * next(iter(options)).db
            steel = self.least_main_steel(main.bar, edge, main.layered_embedment)
            for hoop in main.hoops if steel else ():
                allowed = [option for option in options.get(hoop, ()) if option.s <= main.spacings[0]]
                if steel and allowed:
                    yield steel + allowed[0].steel, partial(self._cages, main, hoop, allowed, 2)

    def _options(self, hoop: Bar) -> list[_Hoops]:
        aci, brief, beam = self.aci, self.brief, self.beam
        bc, hc = beam.bw - 2 * brief.cover, beam.h - 2 * brief.cover
        options = []
        most = brief.most_legs(bc, self.choice.across), brief.most_legs(hc, self.choice.down)
        for s, *legs in self.legs(hoop, bc, hc, (2, 2), most):
            steel = takeoff.section_hoops(aci, beam, brief.cover, hoop, s, *legs)
            options.append(_Hoops(steel + takeoff.engaged_bars(aci, beam, hoop, *legs), s, legs[0], legs[1]))
        return sorted(options, key=lambda option: option.steel)

    def _cages(self, main: MainBar, hoop: Bar, options: list[_Hoops], layers: int) -> Iterator[Trial]:
        """In this many layers or more."""
        bar, cover = main.bar, self.brief.cover
        edge = cover + 2 * hoop.db
        group = self.group(bar, layers, edge, bar.db + (layers - 1) * main.pitch)
        if group is None:
            return
        bars, per_layer, length, area_needed = group
        length += 2 * main.layered_embedment
        for steel, s, vertical, horizontal in options if self.allows(bars) else ():
            if not above(crossing_width(self.aci, per_layer, bar.db, vertical - 2, hoop.db), self.beam.bw - 2 * edge):
                cage = Cage("diagonal", bars, layers, hoop, s, vertical, cover, horizontal, "section", hoop)
                yield (steel + 2 * bars.area * length) * handling(bars.number, layers - 2), cage
                break
        fewest = max(whole_up(area_needed / bar.Ab), 2 * (layers + 1))
        if per_layer > 2 and layers + 1 in _LAYERS and fewest <= MOST_BARS:
            least = (options[0].steel + 2 * fewest * bar.Ab * length) * handling(fewest, layers - 1)
            yield least, partial(self._cages, main, hoop, options, layers + 1)


class _EachGroup(_Search):
    def trials(self, bars: list[Bar]) -> Iterator[Trial]:
        perimeter = self._perimeter_steel()
        if perimeter is None:
            return
        self.perimeter, self.edge = perimeter, self.brief.cover + 2 * perimeter[0].db
        self.perimeter_steel = takeoff.perimeter_steel(self.aci, self.beam, self.brief.cover, *perimeter)
        for main in main_bars(self.brief, self.beam, "diagonal", self.choice, bars):
            if steel := self.least_main_steel(main.bar, self.edge, self._embedment(main, math.inf)):
                for hoop in main.hoops:
                    least = steel + self._least_hoops(hoop, self.beam.bw / 2, self.beam.bw / 5)
                    yield least + self.perimeter_steel, partial(self._groups, main, hoop)

    def _perimeter_steel(self) -> tuple[Bar, float] | None:
        """The thinnest bar that need not be closer than half the greatest spacing."""
        widest = rules.greatest_perimeter_spacing(self.aci)
        for bar in self.brief.hoops:
            for s in self.brief.spacings(widest):
                if not above(widest / 2, s) and 2 * bar.Ab >= rules.least_perimeter_area(self.beam.bw, s):
                    return bar, s
        return None

    def _embedment(self, main: MainBar, pitch: float) -> float:
        return main.embedment(min(self.edge + main.bar.db / 2, pitch / 2))

    def _least_hoops(self, hoop: Bar, bc: float, hc: float) -> float:
        return 2 * self.beam.ln / self.choice.spacings[0] * takeoff.hoop_set(self.aci, hoop, bc, hc, 2, 2)

    def _depths(self, bar: Bar, layers: int, hoop: Bar) -> list[float]:
        """The least, and round sizes up to bw/2. A deeper hoop needs less Ash and spreads the layers, which shortens
        their embedment, but it flattens the diagonals."""
        fine, coarse = self.aci.pick(0.25, 5), self.brief.increment
        least = whole_up(max(side_by_side(self.aci, layers, bar.db) + 2 * hoop.db, self.beam.bw / 5) / fine) * fine
        return [least, *(n * coarse for n in range(int(least / coarse) + 1, whole_up(self.beam.bw / 2 / coarse) + 1))]

    def _groups(self, main: MainBar, hoop: Bar) -> Iterator[Trial]:
        aci, beam, bar, inset = self.aci, self.beam, main.bar, 2 * hoop.db + main.bar.db
        for layers in _LAYERS:
            cage = None
            for hc in self._depths(bar, layers, hoop):
                group = self.group(bar, layers, self.edge, hc)
                if group is None or not self.allows(group.bars):
                    break
                if cage is None or cage.bars != group.bars:
                    cover = self.brief.cover
                    cage = Cage("diagonal", group.bars, layers, hoop, 0.0, 2, cover, 2, "groups", *self.perimeter)
                    bc = max(least_group_size(aci, cage)[0], beam.bw / 2)
                if above(bc + bar.db + hoop.db, beam.bw - 2 * self.edge):
                    break
                embedment = self._embedment(
                    main, min((bc - inset) / (group.per_layer - 1), (hc - inset) / (layers - 1))
                )
                if self.brief.has_room(embedment):
                    rest = 2 * group.bars.area * (group.length + 2 * embedment) + self.perimeter_steel
                    least = (rest + self._least_hoops(hoop, bc, hc)) * handling(group.bars.number, layers - 2)
                    yield least, partial(self._with_hoops, cage, bc, hc, group.length, rest)

    def _with_hoops(self, cage: Cage, bc: float, hc: float, length: float, rest: float) -> Iterator[Trial]:
        aci, hoop, bar, per_layer, layers = self.aci, cage.hoop, cage.bars.bar, cage.per_layer(), int(cage.layers)
        inset = 2 * hoop.db + bar.db
        held = legs_needed(aci, per_layer, bc - inset, bar.db), legs_needed(aci, layers, hc - inset, bar.db)
        most = min(per_layer, self.brief.most_legs(bc)), min(layers, self.brief.most_legs(hc))
        options = []
        for s, vertical, horizontal in self.legs(hoop, bc, hc, held, most):
            hx = max(
                group_leg_spacing(bc, hoop.db, per_layer, vertical), group_leg_spacing(hc, hoop.db, layers, horizontal)
            )
            s_max = minimum(*rules.spacing_limits(aci, "groups", bar.db, self.beam.fy, hx).values())
            if not above(s, s_max) and not above(hx, greatest_leg_spacing(aci, "groups")):
                steel = (
                    2 * takeoff.hoop_sets(aci, length, s) * takeoff.hoop_set(aci, hoop, bc, hc, vertical, horizontal)
                )
                options.append(_Hoops(steel, s, vertical, horizontal))
        if options:
            steel, s, vertical, horizontal = min(options, key=lambda option: option.steel)
            chosen = replace(
                cage, s=s, legs_vertical=vertical, legs_horizontal=horizontal, group_width=bc, group_depth=hc
            )
            yield (rest + steel) * handling(cage.bars.number, layers - 2), chosen
