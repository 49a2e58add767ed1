"""Trial cages for a conventionally reinforced beam, lightest first.

The search runs many times for each beam, so it works out its constants once and keeps to plain numbers.
"""

from collections.abc import Iterator
from functools import lru_cache, partial

from corewall.core.bar_support import legs_needed
from corewall.core.bars import Bar, Bars
from corewall.core.coupling import conventional_check as rules
from corewall.core.coupling import strength, takeoff
from corewall.core.coupling.beam import Beam, Cage
from corewall.core.coupling.design_brief import MOST_BARS, MOST_LAYERS, Brief, HoopChoice, whole_up
from corewall.core.coupling.design_search import MainBar, Trial, cheapest_first, handling, main_bars
from corewall.core.coupling.details import greatest_skin_spacing, least_hoop_area, needs_skin_steel
from corewall.core.flexure import ECU, PHI_TENSION, PROBABLE, block_depth_factor, flexural_phi
from corewall.core.maths import above

_LEAST_OVERSTRENGTH = 1.1  # Mpr/Mn is never less while the bars yield
_LEAST_LEVER = 0.97  # of the distance between the top and bottom bars

_Hoops = tuple[float, Bar, float, int]  # their steel, bar, spacing and legs


def conventional_trials(brief: Brief, beam: Beam, bars: list[Bar]) -> Iterator[Cage]:
    rho_max = rules.greatest_ratio(brief.aci, beam.fy)
    if rho_max is None or min(beam.h, beam.bw) <= 2 * (brief.cover + brief.hoops[0].db):
        return
    search = _Search(brief, beam, min(float(rho_max), brief.office.most_steel or 1.0))
    if 2 * _LEAST_OVERSTRENGTH * search.Mu / PHI_TENSION / beam.ln > search.most_shear:
        return
    for choice in brief.hoop_choices(shallow=beam.h):
        yield from cheapest_first(search.trials(choice, bars))


class _Search:
    def __init__(self, brief: Brief, beam: Beam, rho_max: float) -> None:
        aci, bw, h, fc = brief.aci, beam.bw, beam.h, beam.fc
        self.brief, self.aci, self.beam, self.rho_max = brief, aci, beam, rho_max
        self.bc, self.hc = bw - 2 * brief.cover, h - 2 * brief.cover
        self.phi_shear = brief.office.target_ratio * strength.PHI_SHEAR
        self.Mu, self.gravity_shear = rules.design_moment(beam) / brief.office.target_ratio, beam.wu * beam.ln / 2
        self.beta1, self.Es = float(block_depth_factor(aci, fc)), aci.Es
        self.Vc_per_d = float(strength.concrete_shear(aci, 0.0, beam.wu, beam.Pu, bw, h, 1.0, fc, beam.lam))
        self.Vs_per_d = float(strength.hoop_shear_limit(aci, 0.0, bw, h, 1.0, fc))
        self.cap = float(strength.shear_cap(aci, bw, h, fc))
        self.most_shear = self.phi_shear * min((self.Vc_per_d + self.Vs_per_d) * (h - brief.cover), self.cap)
        self.least_As_per_d = float(rules.least_area(aci, bw, 1.0, fc, beam.fy))
        self.least_Av_per_s = float(least_hoop_area(aci, bw, 1.0, fc, beam.fyt))

    def trials(self, choice: HoopChoice, bars: list[Bar]) -> Iterator[Trial]:
        hoop = choice.hoops[0]
        two_legs, three = (takeoff.hoop_set(self.aci, hoop, self.bc, self.hc, legs, 2) / hoop.Ab for legs in (2, 3))
        self.choice, self.hoop_length, self.tie_length = choice, two_legs, three - two_legs
        self.most_legs = int(self.brief.most_legs(self.bc - 2 * hoop.db, choice.across))
        for main in main_bars(self.brief, self.beam, "conventional", choice, bars):
            yield from self._fewest_bars(main, 1)

    def _fewest_bars(self, main: MainBar, layers: int) -> Iterator[Trial]:
        """In this many layers or more. The count is a lower bound, which `_worked_out` adds to."""
        beam, Ab = self.beam, main.bar.Ab
        inset = self._inset(main, layers, main.hoops[0])
        d = beam.h - inset
        if d < 0.75 * beam.h or main.spacings[-1] > d / 4 + 1e-6:
            return
        # About the compression bars, the concrete adds most when its block just reaches them.
        by_the_bars = self.Mu / PHI_TENSION / (0.98 + 0.02 * layers) - 0.85 * beam.fc * beam.bw * inset**2 / 2
        As = max(by_the_bars / (beam.fy * (d - inset)), 0.98 * self.least_As_per_d * d)
        if As > MOST_BARS * Ab or self._least_Vpr(As, inset) > self.most_shear:
            return
        yield from self._bounded(main, layers, max(2, whole_up(As / (layers * Ab))), inset)
        As = max(0.95 * As, 2 * (layers + 1) * Ab)
        if layers < MOST_LAYERS["conventional"] and self._least_Vpr(As, inset + main.pitch) <= self.most_shear:
            steel = 2 * As * (beam.ln + 2 * main.layered_embedment) + self._least_hoops(main, As, inset, 2)[1]
            yield steel * handling(whole_up(As / Ab), layers), partial(self._fewest_bars, main, layers + 1)

    def _inset(self, main: MainBar, layers: int, hoop: Bar) -> float:
        return self.brief.cover + hoop.db + (main.bar.db + (layers - 1) * main.pitch) / 2

    def _least_hoops(self, main: MainBar, As: float, inset: float, legs: int) -> tuple[float, float]:
        """The least that Ve can be, and the steel for it if legs came in any fraction."""
        beam, Ab, s, d = self.beam, main.hoops[0].Ab, main.spacings[0], self.beam.h - inset
        Vpr = self._least_Vpr(As, inset)
        Vs = (Vpr + self.gravity_shear) / self.phi_shear - (self.Vc_per_d * d if self._may_count_Vc(Vpr) else 0.0)
        ties = max(Vs * s / (beam.fyt * d * Ab), legs) - 2
        return Vpr + self.gravity_shear, Ab * (self.hoop_length + ties * self.tie_length) * beam.ln / s

    def _least_Vpr(self, As: float, inset: float) -> float:
        beam = self.beam
        return 2 * PROBABLE * As * beam.fy * _LEAST_LEVER * (beam.h - 2 * inset) / beam.ln

    def _may_count_Vc(self, Vpr: float) -> bool:
        return self.gravity_shear >= Vpr or self.beam.Pu > 0

    def _embedment(self, main: MainBar, layers: int, per_layer: int, hoop: Bar) -> float:
        if layers > 1:
            return main.layered_embedment
        to_face = self.brief.cover + hoop.db + main.bar.db / 2
        return main.embedment(min(to_face, (self.beam.bw - 2 * to_face) / (per_layer - 1) / 2))

    def _bounded(self, main: MainBar, layers: int, per_layer: int, inset: float) -> Iterator[Trial]:
        beam, number, hoop = self.beam, layers * per_layer, main.hoops[0]
        As, width = number * main.bar.Ab, main.bar.db + (per_layer - 1) * main.pitch
        if number > MOST_BARS or width > self.bc - 2 * hoop.db + 1e-6 or As > self.rho_max * beam.bw * beam.h:
            return
        if per_layer // 2 + 1 > self.most_legs:
            return
        Ve, hoops = self._least_hoops(main, As, inset, per_layer // 2 + 1)
        if Ve <= self.most_shear:
            steel = 2 * As * (beam.ln + 2 * self._embedment(main, layers, per_layer, hoop)) + hoops
            yield steel * handling(number, layers - 1), partial(self._worked_out, main, layers, per_layer, inset)

    def _worked_out(self, main: MainBar, layers: int, per_layer: int, inset: float) -> Iterator[Trial]:
        if hoops := self._hoops(main, layers, per_layer):
            steel, hoop, s, legs = hoops
            bars = Bars(layers * per_layer, main.bar)
            steel += 2 * bars.area * (self.beam.ln + 2 * self._embedment(main, layers, per_layer, hoop))
            cost = steel * handling(bars.number, layers - 1)
            yield cost, partial(self._cage, bars, layers, hoop, s, legs, cost)
        yield from self._bounded(main, layers, per_layer + 1, inset)

    def _moment(self, main: MainBar, layers: int, per_layer: int, hoop: Bar, fy: float) -> tuple[float, float]:
        """With the strain in the outermost bars."""
        beam, first, As = self.beam, self.brief.cover + hoop.db + main.bar.db / 2, per_layer * main.bar.Ab
        per_depth = 0.85 * beam.fc * self.beta1 * beam.bw
        return _symmetrical_moment(beam.h, per_depth, self.beta1, self.Es * ECU, first, main.pitch, layers, As, fy)

    def _hoops(self, main: MainBar, layers: int, per_layer: int) -> _Hoops | None:
        """The lightest, if these bars are strong enough and not too strong."""
        aci, beam, brief, db = self.aci, self.beam, self.brief, main.bar.db
        As = layers * per_layer * main.bar.Ab
        lightest: _Hoops | None = None
        Av_per_s = 0.0  # thicker hoops hardly change it, so the last one's shows whether the next is worth working out
        for hoop in main.hoops:
            inset, inside = self._inset(main, layers, hoop), self.bc - 2 * hoop.db
            d, fewest = beam.h - inset, _fewest_legs(brief, per_layer, db, inside)
            most = min(per_layer, brief.most_legs(inside, self.choice.across))
            if fewest is None or fewest > most or db + (per_layer - 1) * main.pitch > inside + 1e-6:
                continue
            if Av_per_s:
                hoped = self._spaced(main, hoop, d, 0.99 * Av_per_s, fewest, most)
                if hoped is None:
                    continue
                if lightest and hoped[0] >= lightest[0]:
                    break
            if above(self.least_As_per_d * d, As) or above(As, self.rho_max * beam.bw * d):
                continue
            Mn, et = self._moment(main, layers, per_layer, hoop, beam.fy)
            if above(self.Mu, PHI_TENSION * Mn) or above(self.Mu, flexural_phi(aci, et, beam.fy) * Mn):
                break
            Mpr, et = self._moment(main, layers, per_layer, hoop, PROBABLE * beam.fy)
            if et < PROBABLE * beam.fy / self.Es:
                break
            Ve, Vc = max(2 * Mpr / beam.ln + self.gravity_shear, abs(beam.Vu)), 0.0
            if self._may_count_Vc(2 * Mpr / beam.ln):
                bars = Bars(layers * per_layer, main.bar)
                _, Ve, Vc = rules.hinge_shear(aci, beam, rules.Faces(bars, bars, inset, inset, layers), d)
            if above(Ve / self.phi_shear, min(Vc + self.Vs_per_d * d, self.cap)):
                break
            Av_per_s = max((Ve / self.phi_shear - Vc) / (beam.fyt * d), self.least_Av_per_s)
            found = self._spaced(main, hoop, d, Av_per_s, fewest, most)
            lighter = found and (lightest is None or found[0] < lightest[0])
            if lighter and brief.has_room(self._embedment(main, layers, per_layer, hoop)):
                lightest = found
        return lightest

    def _spaced(self, main: MainBar, hoop: Bar, d: float, Av_per_s: float, fewest: int, most: float) -> _Hoops | None:
        options = []
        for s in main.spacings:
            legs = max(fewest, whole_up(Av_per_s * s / hoop.Ab))
            if legs <= most and s <= d / 4 + 1e-6:
                options.append(
                    (takeoff.section_hoops(self.aci, self.beam, self.brief.cover, hoop, s, legs, 2), -s, legs)
                )
                if legs == fewest:
                    break
        if not options:
            return None
        steel, s, legs = min(options)
        return steel, hoop, -s, legs

    def _cage(self, bars: Bars, layers: int, hoop: Bar, s: float, legs: int, cost: float) -> Iterator[Trial]:
        """Skin steel is much the same in every cage, so it takes no part in the ranking."""
        aci, beam, brief = self.aci, self.beam, self.brief
        skin, skin_spacing = None, None
        if needs_skin_steel(aci, beam.h):
            spacings = brief.spacings(greatest_skin_spacing(aci, beam.fy, brief.cover + hoop.db))
            if not spacings:
                return
            skin, skin_spacing = brief.skin_bar, spacings[0]
        yield cost, Cage("conventional", bars, layers, hoop, s, legs, brief.cover, 2, "section", skin, skin_spacing)


@lru_cache(maxsize=4096)
def _symmetrical_moment(
    h: float, per_depth: float, beta1: float, at_face: float, first: float, pitch: float, n: int, As: float, fy: float
) -> tuple[float, float]:
    """Each face has n layers of area As, the first of them `first` from that face."""
    layers = [(d, As) for layer in range(n) for d in (first + layer * pitch, h - first - layer * pitch)]
    c = strength.neutral_axis(per_depth, layers, at_face, fy)
    M_bars = sum([As * max(-fy, min(at_face * (d - c) / c, fy)) * d for d, _ in layers])
    return M_bars - per_depth * c * beta1 * c / 2, ECU * (h - first - c) / c


def _fewest_legs(brief: Brief, per_layer: int, db: float, inside: float) -> int | None:
    """Every other bar is held, or every bar if they are far apart. None if even that is too few."""
    pitch, widest = (inside - db) / (per_layer - 1), rules.greatest_leg_spacing(brief.aci)
    if above(2 * pitch, widest):
        return None if above(pitch, widest) else per_layer
    return legs_needed(brief.aci, per_layer, inside - db, db)
