"""Where the bars of a diagonally reinforced beam lie.

The two groups cross at midspan, so across the width their bars lie in pairs, one from each group, which may touch
where they cross. There is clear spacing between pairs and between layers.
Each group lies as close to the top and bottom faces as the hoops and the perimeter bars let it.
"""

import math
from typing import NamedTuple

from corewall.core.aci import Aci
from corewall.core.coupling.beam import Beam, Cage, clear_spacing, side_by_side
from corewall.core.maths import cos
from corewall.core.provision import assumption
from corewall.core.units import LENGTH
from corewall.core.walls.layout import held_bar_spacing
from corewall.core.working import step

FIT = assumption("Where the groups cross, their bars touch in pairs, with clear spacing between pairs and layers")


class DiagonalGeometry(NamedTuple):
    edge: float  # from a face of the beam to the room that the diagonals may use
    group_width: float  # outside of the group's own hoops, or of its bars if it has none
    group_depth: float
    width_needed: float  # by both groups, where they cross
    least_y: float  # from the face of the beam to the group's centroid, at the wall


def edge_distance(cage: Cage) -> float:
    perimeter = (cage.perimeter_bar or cage.hoop).db
    return cage.cover + (cage.hoop.db if cage.confinement == "section" else perimeter) + perimeter


def least_group_size(aci: Aci, cage: Cage) -> tuple[float, float]:
    """A group's own hoop has to pass between the two bars of a pair."""
    db, hoop = cage.bars.bar.db, cage.hoop.db if cage.confinement == "groups" else 0.0
    pitch = 2 * db + hoop + clear_spacing(aci, db)
    return (cage.per_layer() - 1) * pitch + db + 2 * hoop, side_by_side(aci, cage.layers, db) + 2 * hoop


def steepest_angle(beam: Beam, edge: float, group_depth: float) -> float:
    """In radians, with the group's outer side touching `edge` at both wall faces. The group's vertical extent grows
    with the angle, and this is the exact solution of ln sin(a) + depth = (h - 2 edge) cos(a)."""
    rise = beam.h - 2 * edge
    return max(math.atan2(rise, beam.ln) - math.asin(min(group_depth / math.hypot(rise, beam.ln), 1.0)), 0.0)


def greatest_leg_spacing(aci: Aci, confinement: str) -> float:
    return aci.pick(14, 350) if confinement == "groups" else aci.pick(8, 200)


def group_leg_spacing(side: float, hoop_db: float, bars: float, legs: float) -> float:
    """Along one side of a group's hoop. Its legs can stand only at bars, so they may not be evenly spaced."""
    return held_bar_spacing(max(bars, legs), side - hoop_db, legs)


def crossing_width(aci: Aci, per_layer: int, db: float, crossties: float, tie_db: float) -> float:
    """Under hoops round the whole section. Crossties pass between the pairs if that keeps the legs close enough
    together. Otherwise they part the pairs, and need room of their own, as do any that outnumber the gaps."""
    clear = clear_spacing(aci, db)
    pitch, bay = 2 * db + clear, greatest_leg_spacing(aci, "section") - tie_db
    side_bay, width = bay - tie_db, per_layer * pitch - clear  # a side bay also holds a perimeter bar
    whole_pairs = 2 * ((side_bay + clear) // pitch) + (crossties - 1) * ((bay + clear) // pitch)
    if not crossties or (per_layer <= whole_pairs and tie_db <= clear):
        return width + max(crossties - (per_layer - 1), 0) * tie_db
    if _bars_held([side_bay, *[bay] * int(crossties - 1), side_bay], db, pitch) >= 2 * per_layer:
        return width + crossties * tie_db
    # A bar stands where a crosstie has to go. Moving it aside takes no more than its own width.
    return width + crossties * (tie_db + db)


def _bars_held(bays: list[float], db: float, pitch: float) -> float:
    """Filling each clear width between legs in turn, with bars in pairs at `pitch`."""
    held = 0.0
    for bay in bays:
        pairs, rest = divmod(held // 2 * pitch + held % 2 * db + bay, pitch)
        held = 2 * pairs + min(rest // db, 2)
    return held


def diagonal_geometry(aci: Aci, beam: Beam, cage: Cage) -> DiagonalGeometry:
    db, edge = cage.bars.bar.db, edge_distance(cage)
    width, depth = least_group_size(aci, cage)
    if cage.confinement == "groups":
        width = cage.group_width or max(width, beam.bw / 2)
        depth = cage.group_depth or max(depth, beam.bw / 5)
        width_needed = width + db + cage.hoop.db
    else:
        width_needed = crossing_width(aci, cage.per_layer(), db, cage.legs_vertical - 2, cage.hoop.db)
    least_y = (beam.h - beam.ln * math.tan(steepest_angle(beam, edge, depth))) / 2
    return DiagonalGeometry(edge, width, depth, width_needed, least_y)


def depth_needed(aci: Aci, y: float, group_depth: float, alpha: float, db: float) -> float:
    """For the two groups to enter the wall apart. `alpha` is in degrees."""
    clear = clear_spacing(aci, db)
    return float(step("h_needed", LENGTH, FIT, 2 * y + group_depth / cos(alpha) + clear))
