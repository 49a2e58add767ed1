"""A second checker for proposed cages, written from the provisions. It asserts each rule."""

import math
from types import SimpleNamespace

from pytest import approx

from . import by_hand
from .beams import KGF_CM2, TONF

# To lb and in., or N and mm: length, stress, force, moment.
SCALES = {"US": (1, 1, 1000, 12_000), "SI": (1, 1, 1000, 1e6), "MKS": (10, KGF_CM2, 1000 * TONF, 1e6 * TONF)}


def within(value, *limits):
    return value <= min(limits) * (1 + 1e-8)


class Proposal(SimpleNamespace):
    """The arguments of COUPLING_DESIGN and its result, in base units."""

    def __init__(self, given, cage):
        super().__init__(**given | {name: value for name, value, _ in cage})
        self.us = self.units == "US"
        length, stress, force, moment = SCALES[self.units]
        lengths = "ln h bw s cover perimeter_spacing group_width group_depth embedment"
        for scale, names in ((length, lengths), (stress, "fc fy fyt"), (force, "Vu"), (moment, "Mu")):
            for name in names.split():
                setattr(self, name, (getattr(self, name, 0) or 0) * scale)
        self.bars, self.hoop = by_hand.bars(self.bars, self.us), by_hand.bars(self.hoop, self.us)
        self.per_layer, self.clear = round(self.bars.count / self.layers), max(self.bars.db, self.pick(1, 25))
        self.grade = by_hand.grade(self.fy, self.us)

    def pick(self, inch_pound, si):
        return inch_pound if self.us else si

    def row(self, bars):
        return bars * self.bars.db + (bars - 1) * self.clear

    def cb(self):
        db, tie = self.bars.db, self.hoop.db
        if self.layout == "conventional":
            side = self.cover + tie + db / 2
            pitches = [(self.bw - 2 * side) / (self.per_layer - 1)] + [db + self.clear] * (self.layers > 1)
            return min(side, min(pitches) / 2)
        side = self.cover + 2 * by_hand.bars(self.perimeter_bar, self.us).db + db / 2
        if self.confinement == "section":
            return min(side, (db + self.clear) / 2)
        rows = (self.group_width, self.per_layer), (self.group_depth, self.layers)
        return min(side, *((size - 2 * tie - db) / (bars - 1) / 2 for size, bars in rows))

    def verify_support(self, inside, bars, legs):
        clear = (inside - bars * self.bars.db) / (bars - 1)
        assert legs == bars or (bars - legs <= legs - 1 and within(clear, self.pick(6, 150)))

    def verify(self):
        assert self.per_layer * self.layers == self.bars.count
        ld = by_hand.embedment(self.bars.db, self.fc, self.fy, self.us, self.code, self.cb())
        assert within(ld, self.embedment) and self.embedment < ld + self.pick(1, 25)
        assert self.bars.count <= 16 and self.layers <= 5
        millimetres = self.pick(25.4, 1)
        assert self.hoop.db * millimetres > (12.6 if self.bars.db * millimetres > 32.4 else 9.4)
        assert within(self.hoop.db + self.pick(1, 25), self.s)
        fc = min(self.fc, self.pick(12_000, 82.7)) if self.code == "ACI318-25" else self.fc
        cap = self.pick(10, 0.83) * fc**0.5 * self.bw * self.h
        (self.verify_diagonal if self.layout == "diagonal" else self.verify_conventional)(cap)

    def verify_diagonal(self, cap):
        assert self.ln < 4 * self.h and self.bars.count >= 4 and self.layers >= 2
        alpha, perimeter = math.radians(self.alpha), by_hand.bars(self.perimeter_bar, self.us)
        assert within(self.Vu, 0.85 * cap, 0.85 * 2 * self.bars.count * self.bars.Ab * self.fy * math.sin(alpha))
        verify_hoops = self.verify_groups if self.confinement == "groups" else self.verify_section
        bc, hc, edge, depth = verify_hoops(perimeter)
        centre, half = self.ln / 2 * math.tan(alpha), depth / 2 / math.cos(alpha)  # of a group, at the wall
        assert within(centre + half, self.h / 2 - edge)
        assert within(self.clear, 2 * (centre - half))
        Ag = (bc + 2 * self.cover) * (hc + 2 * self.cover)
        Ash_per_length = max(0.09, 0.3 * (Ag / (bc * hc) - 1)) * self.s * self.fc / self.fyt
        assert within(Ash_per_length * bc, self.legs_vertical * self.hoop.Ab)
        assert within(Ash_per_length * hc, self.legs_horizontal * self.hoop.Ab)
        k = (6, 5, 4)[self.grade] if self.code == "ACI318-25" else 6
        assert within(self.s, k * self.bars.db, self.pick(6, 150))

    def verify_section(self, perimeter):
        bc, hc, tie, most = self.bw - 2 * self.cover, self.h - 2 * self.cover, self.hoop.db, self.pick(8, 200)
        assert within(bc - tie, most * (self.legs_vertical - 1))
        assert within(hc - tie, most * (self.legs_horizontal - 1))
        assert perimeter.db >= tie
        assert self.crossing_can_be_laid_out(bc - 2 * (tie + perimeter.db), perimeter.db, most)
        return bc, hc, self.cover + tie + perimeter.db, self.row(self.layers)

    def crossing_can_be_laid_out(self, room, side_bar, most):
        """Tries each way to put the crossties among the bars of both groups, which stand in touching pairs."""
        count, db, tie = 2 * self.per_layer, self.bars.db, self.hoop.db
        last = int(self.legs_vertical) - 1
        extra_width = {0: 0}  # the least that crossties add, by the number of bars behind the latest leg
        for bay in range(1, last + 1):
            reached = {}
            for start, extra in extra_width.items():
                for end in range(start, count + 1):
                    gaps = max((end - 1) // 2 - start // 2, 0)
                    if not within((end - start) * db + gaps * self.clear + tie + side_bar * (bay in (1, last)), most):
                        break
                    free = bay == last or (end % 2 == 0 and start < end < count)
                    reached[end] = min(reached.get(end, math.inf), extra + (0 if free else tie))
            extra_width = reached
        return within(count * db + (self.per_layer - 1) * self.clear + extra_width.get(count, math.inf), room)

    def verify_groups(self, perimeter):
        bc, hc, db, tie = self.group_width, self.group_depth, self.bars.db, self.hoop.db
        edge = self.cover + 2 * perimeter.db
        assert within(self.bw / 2, bc) and within(self.bw / 5, hc)
        assert within(self.row(self.layers) + 2 * tie, hc)
        # The other group's bars, and a leg, pass between this group's bars.
        assert within(db + tie + self.clear, (bc - 2 * tie - db) / (self.per_layer - 1) - db)
        assert within(bc + db + tie, self.bw - 2 * edge)
        sides = ((bc, self.per_layer, self.legs_vertical), (hc, self.layers, self.legs_horizontal))
        assert all(legs <= bars for _, bars, legs in sides)
        for side, bars, legs in sides:
            self.verify_support(side - 2 * tie, bars, legs)
        hx = max((side - tie) / (bars - 1) * math.ceil((bars - 1) / (legs - 1)) for side, bars, legs in sides)
        assert within(hx, self.pick(14, 350))
        assert within(self.s, self.pick(4, 100) + (self.pick(14, 350) - hx) / 3)
        assert within(self.perimeter_spacing, self.pick(12, 300), 2 * perimeter.Ab / (0.002 * self.bw))
        return bc, hc, edge, hc

    def verify_conventional(self, cap):
        bw, h, db, root = self.bw, self.h, self.bars.db, self.fc**0.5
        assert within(2 * h, self.ln) or self.Vu < self.pick(4, 0.33) * root * bw * h
        if self.ln >= 4 * h:
            assert within((min if self.code == "ACI318-19" else max)(0.3 * h, self.pick(10, 250)), bw)
        edge = self.cover + self.hoop.db
        insets = [edge + db / 2 + layer * (db + self.clear) for layer in range(int(self.layers))]
        d, As = h - sum(insets) / len(insets), self.bars.count * self.bars.Ab
        layers = [(depth, As / self.layers) for inset in insets for depth in (inset, h - inset)]
        Mn, phi = by_hand.bending(bw, layers, self.fc, self.fy, self.us)
        assert within(self.Mu or self.Vu * self.ln / 2, phi * Mn)
        Ve = 2 * by_hand.bending(bw, layers, self.fc, 1.25 * self.fy, self.us)[0] / self.ln
        assert getattr(self, "probable shear") * SCALES[self.units][2] == approx(Ve)
        Vn = min(self.legs_vertical * self.hoop.Ab * self.fyt * d / self.s, self.pick(8, 0.66) * root * bw * d, cap)
        assert within(max(Ve, self.Vu), 0.75 * Vn)
        assert within(max(self.pick(3, 0.25) * root, self.pick(200, 1.4)) / self.fy, As / (bw * d))
        assert within(As / (bw * d), (0.025, 0.02)[self.grade])
        assert within(self.s, d / 4, self.pick(6, 150), (6, 5)[self.grade] * db)
        assert within(self.row(self.per_layer), bw - 2 * edge) and 2 <= self.legs_vertical <= self.per_layer
        self.verify_support(bw - 2 * edge, self.per_layer, self.legs_vertical)
        assert bool(self.perimeter_bar) == (not within(h, self.pick(36, 900)))
        stress = self.pick(60_000, 420) / self.fy  # 40,000 psi or 280 MPa, over two thirds of fy
        assert within(self.perimeter_spacing, self.pick(15, 380) * stress - 2.5 * edge, self.pick(12, 300) * stress)
        gaps = self.per_layer - 1
        assert within((bw - 2 * edge - db) / gaps * math.ceil(gaps / (self.legs_vertical - 1)), self.pick(14, 350))
