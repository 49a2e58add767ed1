"""Trial cages for a conventionally reinforced beam, lightest first."""

import heapq
from collections.abc import Iterator

from corewall.core.bars import Bar, Bars
from corewall.core.coupling import conventional_check as rules
from corewall.core.coupling import strength
from corewall.core.coupling.beam import Beam, Cage, side_by_side
from corewall.core.coupling.design_brief import MOST_LAYERS, Brief, whole_up
from corewall.core.errors import InputError
from corewall.core.flexure import PHI_TENSION, PROBABLE, flexural_phi
from corewall.core.maths import above, minimum


def conventional_trials(brief: Brief, beam: Beam, bars: list[Bar]) -> Iterator[Cage]:
    aci, Mu = brief.aci, rules.design_moment(beam)
    rho_max, d_most = rules.greatest_ratio(aci, beam.fy), beam.h - brief.cover - brief.hoops[0].db
    if rho_max is None or d_most <= 0:
        return
    most_shear = strength.PHI_SHEAR * float(strength.shear_cap(aci, beam.bw, beam.h, beam.fc))
    As_min = float(rules.least_area(aci, beam.bw, 0.8 * d_most, beam.fc, beam.fy))
    # No lever arm is longer than d, so the search starts from too few bars and adds to them.
    As_start = max(Mu / (PHI_TENSION * beam.fy * d_most), As_min)
    queue = [
        _entry(brief, bar, layers, max(2, whole_up(As_start / (layers * bar.Ab))))
        for bar in bars
        for layers in range(1, MOST_LAYERS["conventional"] + 1)
    ]
    heapq.heapify(queue)
    while queue:
        _, layers, per_layer, bar = heapq.heappop(queue)
        group = Bars(layers * per_layer, bar)
        inset = rules.inset(aci, brief.cover, brief.hoops[0].db, layers, bar.db)
        too_wide = side_by_side(aci, per_layer, bar.db) > beam.bw - 2 * (brief.cover + brief.hoops[0].db)
        # The couple between the two faces' bars is less than Mpr, so this never passes over a cage that would work.
        least_Ve = 2 * group.area * PROBABLE * beam.fy * (beam.h - 2 * inset - 2 * brief.hoops[-1].db) / beam.ln
        if too_wide or 4 * inset > beam.h or group.area > rho_max * beam.bw * (beam.h - inset) or least_Ve > most_shear:
            continue
        try:
            cages, past_the_cap = _with_hoops(brief, beam, group, layers, Mu)
        except InputError:  # too much steel to yield
            continue
        yield from cages
        if not past_the_cap:
            heapq.heappush(queue, _entry(brief, bar, layers, per_layer + 1))


def _entry(brief: Brief, bar: Bar, layers: int, per_layer: int) -> tuple[float, int, int, Bar]:
    return layers * per_layer * brief.weight(bar) * (1 + 0.05 * layers), layers, per_layer, bar


def _with_hoops(brief: Brief, beam: Beam, bars: Bars, layers: int, Mu: float) -> tuple[list[Cage], bool]:
    """The cages with these bars, and whether their capacity shear is more than any hoops can carry."""
    aci, db, per_layer = brief.aci, bars.bar.db, bars.number // layers
    options = []
    for hoop in brief.hoops:
        inset, inside = rules.inset(aci, brief.cover, hoop.db, layers, db), beam.bw - 2 * (brief.cover + hoop.db)
        faces, d = rules.Faces(bars, bars, inset, inset), beam.h - inset
        Mn, et = rules.end_moments(aci, beam, faces, beam.fy)[0]
        if above(Mu, flexural_phi(aci, et, beam.fy) * Mn) or side_by_side(aci, per_layer, db) > inside:
            break
        _, Ve, Vc = rules.hinge_shear(aci, beam, faces, d)
        if above(Ve, strength.PHI_SHEAR * strength.hoop_shear_limit(aci, Vc, beam.bw, beam.h, d, beam.fc)):
            return [], True
        Av_per_s = float(strength.hoop_area_per_length(Ve, Vc, beam.fyt, d))
        bar_gaps_per_leg = int(rules.greatest_leg_spacing(aci) / ((inside - db) / (per_layer - 1)) + 1e-9)
        if not bar_gaps_per_leg:
            break
        fewest = 1 + whole_up((per_layer - 1) / bar_gaps_per_leg)
        limits = rules.spacing_limits(aci, d, db, beam.fy, beam.ln / beam.h) or {}
        for s in brief.spacings(float(minimum(*limits.values()))):
            legs = max(fewest, whole_up(Av_per_s * s / hoop.Ab))
            if legs <= per_layer:
                options.append((brief.hoop_weight(hoop, legs * beam.h + 2 * beam.bw, s), hoop, s, legs))
                if legs == fewest:
                    break
        if options and min(options)[3] == fewest and min(options)[1] != hoop:
            break  # a larger hoop can only be heavier
    return [
        Cage("conventional", bars, layers, hoop, s, legs, brief.cover) for _, hoop, s, legs in sorted(options)[:2]
    ], False
