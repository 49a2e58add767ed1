"""Every cage that the documented rules allow, weighed by separate arithmetic, with the checker as the only judge.
SI units, in N and mm."""

import math
from itertools import product

from corewall.core.bars import Bars, metric_bar
from corewall.core.coupling.beam import Cage
from corewall.core.coupling.check import cage_embedment, check_beam
from corewall.core.coupling.diagonal_check import angle_of
from corewall.core.errors import InputError

COVER = 40
# Largest hoop, closest hoops, and closest vertical and horizontal legs. Each is used only if the last has no cage.
PREFERENCES = [(16, 100, 100, 125), (16, 100, 75, 75), (20, 75, 75, 75)]


def kilograms(beam, cage, alpha, embedment):
    """A bar list: diameter, number and length."""
    ln, tie, sloping = beam.ln, cage.hoop.db, beam.ln / math.cos(math.radians(alpha or 0))
    wide, deep = beam.bw - 2 * COVER, beam.h - 2 * COVER

    def hoops(db, sets, b, h, vertical, horizontal):
        hooks = 2 * (3 * db + max(6 * db, 75))
        ties = [(db, sets * (vertical - 2), h + hooks), (db, sets * (horizontal - 2), b + hooks)]
        return [(db, sets, 2 * (b + h) + hooks), *ties]

    def sets(length, s):
        return math.ceil((length - 100) / s) + 1

    legs, db, side = (cage.legs_vertical, cage.legs_horizontal), cage.bars.bar.db, cage.perimeter_bar
    pieces = [(db, 2 * cage.bars.number, sloping + 2 * embedment)]
    if cage.confines_each_group:
        s_side = cage.perimeter_spacing
        pieces += hoops(tie, 2 * sets(sloping, cage.s), cage.group_width, cage.group_depth, *legs)
        pieces += hoops(side.db, sets(ln, s_side), wide, deep, 2, 2)
        pieces.append((side.db, 2 * math.ceil(wide / s_side) + 2 * math.ceil(deep / s_side), ln + 300))
    else:
        pieces += hoops(tie, sets(ln, cage.s), wide, deep, *legs)
        if cage.layout == "diagonal":
            pieces.append((side.db, 4 + 2 * (legs[0] - 2) + 2 * (legs[1] - 2), ln + 300))
        elif side:
            between = deep - 2 * tie - db - 2 * (cage.layers - 1) * (db + max(db, 25))
            pieces.append((side.db, 2 * (math.ceil(between / cage.perimeter_spacing) - 1), ln + 300))
    return sum(0.00616538 * diameter**2 * number * length / 1000 for diameter, number, length in pieces)


def main_bars(layout, sizes):
    layers = (1, 2, 3) if layout == "conventional" else (2, 3, 4, 5)
    for size, n, each in product(sizes, layers, range(2, 17)):
        if size >= 15 and n * each <= 16:
            yield Bars(n * each, metric_bar(size, True)), n


def cages(beam, layout, sizes, step, preference, bars, layers):
    largest, closest, across, down = preference
    wide, deep, db = beam.bw - 2 * COVER, beam.h - 2 * COVER, bars.bar.db
    for size, s in product(sizes, range(step, 151, step)):
        if size > largest or not closest <= s <= 6 * db:
            continue
        hoop = metric_bar(size, True)
        if layout == "conventional":
            skin = (metric_bar(12, True), (380 - 2.5 * (COVER + size)) // step * step) if beam.h > 900 else (None, None)
            for legs in range(2, max(2, int(1 + (wide - 2 * size) / across)) + 1):
                yield Cage(layout, bars, layers, hoop, s, legs, COVER, 2, "section", *skin)
        elif layout == "section":
            for vertical, horizontal in product(
                range(2, max(2, int(1 + wide / across)) + 1), range(2, int(2 + deep / down))
            ):
                yield Cage("diagonal", bars, layers, hoop, s, vertical, COVER, horizontal, "section", hoop)
        else:
            sides = [(metric_bar(n, True), min(300, 785.4 * n**2 / beam.bw // step * step)) for n in sizes]
            side = next(side for side in sides if side[1] >= 150)
            width = max(beam.bw / 2, (bars.number / layers - 1) * (2 * db + size + max(db, 25)) + db + 2 * size)
            for depth in range(100, int(beam.bw / 2) + 1, 25) if width + db + size <= wide else ():
                for legs in product(range(2, max(3, int(2 + width / 75))), range(2, max(3, int(2 + depth / 75)))):
                    yield Cage(
                        "diagonal", bars, layers, hoop, s, legs[0], COVER, legs[1], "groups", *side, width, depth
                    )


def lightest(aci, beam, layout, sizes, step=25, target=1.0):
    """The weight and the cage, or None. Cages are checked in order of weight, until one passes."""
    for preference in PREFERENCES:
        weighed = []
        for bars, layers in main_bars(layout, sizes):
            if _could_be_strong_enough(beam, bars):
                trials = cages(beam, layout, sizes, step, preference, bars, layers)
                weighed += _weighed(aci, beam, (cage for cage in trials if _could_be_held(beam, cage)))
        for weight, cage in sorted(weighed, key=lambda pair: pair[0]):
            try:
                checks = check_beam(aci, beam, cage).checks
            except InputError:
                continue
            used = max(check.ratio for check in checks if check.name in ("Shear", "Flexure"))
            if used <= target and all(check.status in ("OK", "not required") for check in checks):
                return weight, cage
    return None


def _could_be_strong_enough(beam, bars):
    """With the whole depth as the lever arm."""
    return 0.9 * bars.area * beam.fy * beam.h >= beam.Vu * beam.ln / 2


def _could_be_held(beam, cage):
    """Two plain conditions that spare the checker most of its work: a bar for each leg, and the lesser rule for Ash."""
    if cage.layout == "conventional":
        return cage.legs_vertical <= cage.per_layer()
    if cage.confines_each_group and (cage.legs_vertical > cage.per_layer() or cage.legs_horizontal > cage.layers):
        return False
    bc, hc = cage.group_width or beam.bw - 2 * COVER, cage.group_depth or beam.h - 2 * COVER
    return min(cage.legs_vertical / bc, cage.legs_horizontal / hc) * cage.hoop.Ab >= 0.09 * cage.s * beam.fc / beam.fyt


def _weighed(aci, beam, trials):
    placed = {}
    for cage in trials:
        key = cage.hoop, cage.group_depth
        if key not in placed:
            try:
                alpha = angle_of(aci, beam, cage)[2] if cage.layout == "diagonal" else None
                placed[key] = alpha, math.ceil(cage_embedment(aci, beam, cage) / 25) * 25
            except InputError:
                placed[key] = None
        if placed[key]:
            yield kilograms(beam, cage, *placed[key]), cage
