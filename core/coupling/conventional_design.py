"""Trial cages for a conventionally reinforced beam, lightest first."""

import heapq
from collections.abc import Iterator
from dataclasses import replace

from corewall.core.bar_support import legs_needed
from corewall.core.bars import Bar, Bars
from corewall.core.coupling import conventional_check as rules
from corewall.core.coupling import strength
from corewall.core.coupling.beam import Beam, Cage, side_by_side
from corewall.core.coupling.design_brief import MOST_BARS, MOST_LAYERS, Brief, whole_up
from corewall.core.coupling.details import greatest_skin_spacing, least_hoop_area, needs_skin_steel
from corewall.core.errors import InputError
from corewall.core.flexure import PHI_TENSION, flexural_phi
from corewall.core.maths import above, maximum, minimum

_LEAST_OVERSTRENGTH = 1.1  # Mpr/Mn is never less while the bars yield
_MOST_PAST_THE_CAP = 3


class _PastTheCap(Exception):
    """The bars' capacity shear is more than any hoops can carry."""


def conventional_trials(brief: Brief, beam: Beam, bars: list[Bar]) -> Iterator[Cage]:
    aci, Mu, outside = brief.aci, rules.design_moment(beam), brief.cover + brief.hoops[0].db
    rho_max = rules.greatest_ratio(aci, beam.fy)
    if rho_max is None or beam.h <= 2 * outside:
        return
    Vc_most = strength.concrete_shear(aci, 0.0, beam.wu, beam.Pu, beam.bw, beam.h, beam.h, beam.fc, beam.lam)
    most_shear = strength.PHI_SHEAR * strength.hoop_shear_limit(
        aci, Vc_most, beam.bw, beam.h, beam.h - outside, beam.fc
    )
    if 2 * _LEAST_OVERSTRENGTH * Mu / PHI_TENSION / beam.ln > most_shear:
        return
    least_per_depth = float(rules.least_area(aci, beam.bw, 1.0, beam.fc, beam.fy))
    queue: list[tuple[float, int, int, Bar, float]] = []
    for bar in bars:
        for layers in range(1, MOST_LAYERS["conventional"] + 1):
            d = beam.h - rules.inset(aci, brief.cover, brief.hoops[0].db, layers, bar.db)
            if d < 0.75 * beam.h:
                break
            # No lever arm is longer than d, so the search starts from too few bars and adds to them.
            As = max(Mu / (PHI_TENSION * beam.fy * d), least_per_depth * d)
            queue.append(_entry(brief, bar, layers, max(2, whole_up(As / (layers * bar.Ab))), d))
    heapq.heapify(queue)
    past_the_cap = 0
    while queue and past_the_cap < _MOST_PAST_THE_CAP:
        _, layers, per_layer, bar, d = heapq.heappop(queue)
        group = Bars(layers * per_layer, bar)
        if group.number > MOST_BARS:
            continue
        if side_by_side(aci, per_layer, bar.db) > beam.bw - 2 * outside or above(group.area, rho_max * beam.bw * d):
            continue
        try:
            cage = _with_hoops(brief, beam, group, layers, Mu)
        except _PastTheCap:
            past_the_cap += 1
        except InputError:  # too much steel to yield
            continue
        else:
            if cage is not None:
                yield cage
            heapq.heappush(queue, _entry(brief, bar, layers, per_layer + 1, d))


def _entry(brief: Brief, bar: Bar, layers: int, per_layer: int, d: float) -> tuple[float, int, int, Bar, float]:
    return layers * per_layer * brief.weight(bar) * (1 + 0.05 * layers), layers, per_layer, bar, d


def _fewest_legs(brief: Brief, per_layer: int, db: float, inside: float) -> int | None:
    """Every other bar is held, or every bar if they are far apart. None if even that is too few."""
    pitch = (inside - db) / (per_layer - 1)
    if above(pitch, rules.greatest_leg_spacing(brief.aci)):
        return None
    if above(2 * pitch, rules.greatest_leg_spacing(brief.aci)):
        return per_layer
    return legs_needed(brief.aci, per_layer, inside - db, db)


def _with_hoops(brief: Brief, beam: Beam, bars: Bars, layers: int, Mu: float) -> Cage | None:
    aci, db, per_layer = brief.aci, bars.bar.db, bars.number // layers
    options: list[tuple[float, Bar, float, int]] = []
    for hoop in brief.hoops_round(bars.bar):
        inset, inside = rules.inset(aci, brief.cover, hoop.db, layers, db), beam.bw - 2 * (brief.cover + hoop.db)
        faces, d = rules.Faces(bars, bars, inset, inset, layers), beam.h - inset
        fewest = _fewest_legs(brief, per_layer, db, inside)
        if fewest is None or side_by_side(aci, per_layer, db) > inside:
            break
        spacings = brief.spacings(
            float(minimum(*(rules.spacing_limits(aci, d, db, beam.fy, beam.ln / beam.h) or {}).values()))
        )
        if not spacings or (
            options and brief.hoop_weight(hoop, fewest * beam.h + 2 * beam.bw, spacings[0]) > min(options)[0]
        ):
            break
        Mn, et = rules.end_moments(aci, beam, faces, beam.fy)[0]
        if above(Mu, flexural_phi(aci, et, beam.fy) * Mn):
            break
        _, Ve, Vc = rules.hinge_shear(aci, beam, faces, d)
        if above(Ve, strength.PHI_SHEAR * strength.hoop_shear_limit(aci, Vc, beam.bw, beam.h, d, beam.fc)):
            if options:
                break
            raise _PastTheCap
        least = least_hoop_area(aci, beam.bw, 1.0, beam.fc, beam.fyt)
        Av_per_s = float(maximum(strength.hoop_area_per_length(Ve, Vc, beam.fyt, d), least))
        for s in spacings:
            legs = max(fewest, whole_up(Av_per_s * s / hoop.Ab))
            if legs <= min(per_layer, brief.most_legs(inside)):
                options.append((brief.hoop_weight(hoop, legs * beam.h + 2 * beam.bw, s), hoop, s, legs))
            if legs == fewest:
                break
    if not options:
        return None
    _, hoop, s, legs = min(options)
    return _with_skin(brief, beam, Cage("conventional", bars, layers, hoop, s, legs, brief.cover))


def _with_skin(brief: Brief, beam: Beam, cage: Cage) -> Cage | None:
    if not needs_skin_steel(brief.aci, beam.h):
        return cage
    spacings = brief.spacings(greatest_skin_spacing(brief.aci, beam.fy, cage.cover + cage.hoop.db))
    return replace(cage, perimeter_bar=brief.skin_bar, perimeter_spacing=spacings[0]) if spacings else None
