"""Trial cages for a diagonally reinforced beam, lightest first."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from corewall.core.bar_support import legs_needed
from corewall.core.bars import Bar, Bars
from corewall.core.coupling import diagonal_check as rules
from corewall.core.coupling import strength
from corewall.core.coupling.beam import Beam, Cage, side_by_side
from corewall.core.coupling.design_brief import MOST_BARS, MOST_LAYERS, Brief, whole_up
from corewall.core.coupling.diagonal_cage import (
    crossing_width,
    depth_needed,
    diagonal_geometry,
    greatest_leg_spacing,
    group_leg_spacing,
    steepest_angle,
)
from corewall.core.maths import above, minimum


class _Hoops(NamedTuple):
    weight: float
    hoop: Bar
    s: float
    legs_vertical: int
    legs_horizontal: int


def diagonal_trials(brief: Brief, beam: Beam, bars: list[Bar]) -> Iterator[Cage]:
    if above(rules.design_shear(beam), strength.PHI_DIAGONAL * strength.shear_cap(brief.aci, beam.bw, beam.h, beam.fc)):
        return iter(())
    if min(beam.bw, beam.h) <= 2 * brief.cover:
        return iter(())
    return (_whole_section if brief.confinement == "section" else _each_group)(brief, beam, bars)


def _hoop_options(
    brief: Brief,
    beam: Beam,
    hoop: Bar,
    bc: float,
    hc: float,
    most_legs: tuple[float, float],
    least_legs: tuple[int, int] = (2, 2),
) -> list[_Hoops]:
    """The legs that each spacing needs round a core bc by hc."""
    aci = brief.aci
    ratio = float(rules.core_ratio(aci, brief.confinement, bc, hc, brief.cover, beam.fc, beam.fyt))
    widest = greatest_leg_spacing(aci, brief.confinement)
    fewest = [
        max(least, 1 + whole_up((side - hoop.db) / widest)) for side, least in zip((bc, hc), least_legs, strict=True)
    ]
    options = []
    for s in brief.spacings(aci.pick(6, 150)):
        vertical = max(fewest[0], whole_up(ratio * s * bc / hoop.Ab))
        horizontal = max(fewest[1], whole_up(ratio * s * hc / hoop.Ab))
        if vertical <= most_legs[0] and horizontal <= most_legs[1]:
            options.append(
                _Hoops(brief.hoop_weight(hoop, vertical * hc + horizontal * bc, s), hoop, s, vertical, horizontal)
            )
    return options


def _bars_per_layer(brief: Brief, beam: Beam, bar: Bar, layers: int, edge: float, depth: float) -> int | None:
    """For strength, at the angle that a group of this depth can take. None if the groups would not enter apart."""
    alpha = math.degrees(steepest_angle(beam, edge, depth))
    y = (beam.h - beam.ln * math.tan(math.radians(alpha))) / 2
    if alpha <= 0 or above(depth_needed(brief.aci, y, depth, alpha, bar.db), beam.h):
        return None
    # The diagonals' nominal moment is Vn ln/2.
    V = max(rules.design_shear(beam), strength.PHI_DIAGONAL * 2 * abs(beam.Mu or 0.0) / beam.ln)
    return max(2, whole_up(float(strength.diagonal_area(brief.aci, V, beam.fy, alpha)) / (layers * bar.Ab)))


def _whole_section(brief: Brief, beam: Beam, bars: list[Bar]) -> Iterator[Cage]:
    aci, bc, hc = brief.aci, beam.bw - 2 * brief.cover, beam.h - 2 * brief.cover
    most_legs = (brief.most_legs(bc), brief.most_legs(hc))
    options = sorted(option for hoop in brief.hoops for option in _hoop_options(brief, beam, hoop, bc, hc, most_legs))
    trials = []
    for bar in bars:
        s_max = minimum(*rules.spacing_limits(aci, "section", bar.db, beam.fy, 0.0).values())
        thinnest, large_enough = math.inf, brief.hoops_round(bar)
        for hoops in options:
            # Heavier hoops are worth trying only if they leave more room, and only while nothing fits.
            if hoops.hoop.db >= thinnest or above(hoops.s, s_max) or hoops.hoop not in large_enough:
                continue
            thinnest, edge, found = hoops.hoop.db, brief.cover + 2 * hoops.hoop.db, False
            for layers in range(2, MOST_LAYERS["diagonal"] + 1):
                per_layer = _bars_per_layer(brief, beam, bar, layers, edge, side_by_side(aci, layers, bar.db))
                if per_layer is None:
                    break
                if per_layer * layers > MOST_BARS:
                    continue
                if crossing_width(aci, per_layer, bar.db, hoops.legs_vertical - 2, hoops.hoop.db) <= beam.bw - 2 * edge:
                    found = True
                    trials.append(
                        (2 * per_layer * layers * brief.weight(bar) + hoops.weight, layers, per_layer, bar, hoops)
                    )
                    if per_layer <= layers:
                        break
            if found:
                break
    for _, layers, per_layer, bar, (_, hoop, s, vertical, horizontal) in sorted(trials):
        yield Cage(
            "diagonal",
            Bars(layers * per_layer, bar),
            layers,
            hoop,
            s,
            vertical,
            brief.cover,
            horizontal,
            perimeter_bar=hoop,
        )


def _perimeter_steel(brief: Brief, beam: Beam) -> tuple[Bar, float] | None:
    for bar in brief.hoops:
        for s in brief.spacings(rules.greatest_perimeter_spacing(brief.aci))[:7]:
            if 2 * bar.Ab >= rules.least_perimeter_area(beam.bw, s):
                return bar, s
    return None


def _each_group(brief: Brief, beam: Beam, bars: list[Bar]) -> Iterator[Cage]:
    perimeter = _perimeter_steel(brief, beam)
    if perimeter is None:
        return
    edge, trials = brief.cover + 2 * perimeter[0].db, []
    for bar in bars:
        for layers in range(2, MOST_LAYERS["diagonal"] + 1):
            per_layer = _bars_per_layer(
                brief, beam, bar, layers, edge, _group_depth(brief, bar, layers, brief.hoops[0], beam.bw / 5)
            )
            if per_layer is None:
                break
            if crossing_width(brief.aci, per_layer, bar.db, 0, 0) + 3 * brief.hoops[0].db <= beam.bw - 2 * edge:
                trials.append((per_layer * layers * brief.weight(bar), layers, bar))
    for _, layers, bar in sorted(trials):
        options = []
        for hoop in brief.hoops_round(bar):
            # A deeper hoop needs less Ash, but flattens the diagonals.
            for depth in {_group_depth(brief, bar, layers, hoop, beam.bw / share) for share in (5, 2)}:
                per_layer = _bars_per_layer(brief, beam, bar, layers, edge, depth)
                if per_layer is not None and per_layer * layers <= MOST_BARS:
                    group = Bars(layers * per_layer, bar)
                    cage = Cage(
                        "diagonal", group, layers, hoop, 0.0, 2, brief.cover, 2, "groups", *perimeter, None, depth
                    )
                    options += _with_group_hoops(brief, beam, cage)
        if options:
            yield min(options, key=lambda option: option[0])[1]


def _group_depth(brief: Brief, bar: Bar, layers: int, hoop: Bar, least: float) -> float:
    """Rounded up to a size that can be dimensioned."""
    step = brief.aci.pick(0.25, 5)
    return whole_up(max(side_by_side(brief.aci, layers, bar.db) + 2 * hoop.db, least) / step) * step


def _with_group_hoops(brief: Brief, beam: Beam, cage: Cage) -> list[tuple[float, Cage]]:
    """The lightest hoops of the cage's size that will do, with the weight of the whole; or nothing."""
    aci, geometry = brief.aci, diagonal_geometry(brief.aci, beam, cage)
    bc, hc, db, per_layer = geometry.group_width, geometry.group_depth, cage.hoop.db, cage.per_layer()
    if geometry.width_needed > beam.bw - 2 * geometry.edge:
        return []
    main, layers = cage.bars.bar.db, int(cage.layers)
    held = legs_needed(aci, per_layer, bc - 2 * db - main, main), legs_needed(aci, layers, hc - 2 * db - main, main)
    most = min(per_layer, brief.most_legs(bc)), min(layers, brief.most_legs(hc))
    for weight, _, s, vertical, horizontal in sorted(_hoop_options(brief, beam, cage.hoop, bc, hc, most, held)):
        hx = max(group_leg_spacing(bc, db, per_layer, vertical), group_leg_spacing(hc, db, cage.layers, horizontal))
        s_max = minimum(*rules.spacing_limits(aci, "groups", cage.bars.bar.db, beam.fy, hx).values())
        if not above(s, s_max) and not above(hx, greatest_leg_spacing(aci, "groups")):
            chosen = replace(cage, s=s, legs_vertical=vertical, legs_horizontal=horizontal, group_width=bc)
            return [(cage.bars.number * brief.weight(cage.bars.bar) + weight, chosen)]
    return []
