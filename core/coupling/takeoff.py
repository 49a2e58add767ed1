"""The steel and concrete in one coupling beam. Until the last step, steel is a volume: area times length."""

import math

from corewall.core.aci import Aci
from corewall.core.bars import Bar
from corewall.core.coupling.beam import Beam, Cage, side_by_side
from corewall.core.coupling.diagonal_cage import diagonal_geometry
from corewall.core.provision import assumption
from corewall.core.takeoff import Takeoff, steel_mass

BEAM_TAKEOFF = assumption(
    "A beam's steel includes embedment, hooks, crossties, and side bars 6 in. (150 mm) into each wall, with no laps"
)


def _gaps(length: float, s: float) -> int:
    return max(math.ceil(length / s - 1e-9), 1)


def hoop_sets(aci: Aci, length: float, s: float) -> int:
    """The first stands 2 in. (50 mm) from each wall."""
    return _gaps(length - 2 * aci.pick(2, 50), s) + 1


def hoop_set(aci: Aci, hoop: Bar, bc: float, hc: float, vertical: float, horizontal: float) -> float:
    """One closed hoop, bc by hc outside, and its crossties. Each piece has two hooks: a bend, and then a tail."""
    hook = 3 * hoop.db + max(6 * hoop.db, aci.pick(3, 75))
    return hoop.Ab * (vertical * hc + horizontal * bc + 2 * (vertical + horizontal - 3) * hook)


def side_bars(aci: Aci, ln: float, bar: Bar, number: float) -> float:
    return number * bar.Ab * (ln + 2 * aci.pick(6, 150))


def skin_steel(aci: Aci, beam: Beam, bar: Bar, s: float, between_layers: float) -> float:
    return side_bars(aci, beam.ln, bar, 2 * (_gaps(between_layers, s) - 1))


def section_hoops(aci: Aci, beam: Beam, cover: float, hoop: Bar, s: float, vertical: float, horizontal: float) -> float:
    bc, hc = beam.bw - 2 * cover, beam.h - 2 * cover
    return hoop_sets(aci, beam.ln, s) * hoop_set(aci, hoop, bc, hc, vertical, horizontal)


def engaged_bars(aci: Aci, beam: Beam, bar: Bar, vertical: float, horizontal: float) -> float:
    """One at each corner of the hoop, and at each end of a crosstie."""
    return side_bars(aci, beam.ln, bar, 2 * (vertical + horizontal) - 4)


def perimeter_steel(aci: Aci, beam: Beam, cover: float, bar: Bar, s: float) -> float:
    """Both ways round a beam whose groups have their own hoops."""
    number = 2 * (_gaps(beam.bw - 2 * cover, s) + _gaps(beam.h - 2 * cover, s))
    return section_hoops(aci, beam, cover, bar, s, 2, 2) + side_bars(aci, beam.ln, bar, number)


def beam_takeoff(aci: Aci, beam: Beam, cage: Cage, alpha: float | None, embedment: float) -> Takeoff:
    """`alpha` is in degrees. The concrete is that of the clear span."""
    length, bottom = beam.ln / math.cos(math.radians(alpha or 0.0)), cage.bottom_bars or cage.bars
    steel = (cage.bars.area + bottom.area) * (length + 2 * embedment)
    bar, s, legs = cage.perimeter_bar, cage.perimeter_spacing, (cage.legs_vertical, cage.legs_horizontal)
    if cage.layout == "conventional":
        steel += section_hoops(aci, beam, cage.cover, cage.hoop, cage.s, cage.legs_vertical, 2)
        if bar and s:
            layers = sum(side_by_side(aci, cage.layers, each.bar.db) - each.bar.db / 2 for each in (cage.bars, bottom))
            steel += skin_steel(aci, beam, bar, s, beam.h - 2 * (cage.cover + cage.hoop.db) - layers)
    elif cage.confines_each_group:
        geometry = diagonal_geometry(aci, beam, cage)
        each_set = hoop_set(aci, cage.hoop, geometry.group_width, geometry.group_depth, *legs)
        steel += 2 * hoop_sets(aci, length, cage.s) * each_set
        steel += perimeter_steel(aci, beam, cage.cover, bar, s) if bar and s else 0.0
    else:
        steel += section_hoops(aci, beam, cage.cover, cage.hoop, cage.s, *legs)
        steel += engaged_bars(aci, beam, bar, *legs) if bar else 0.0
    return Takeoff(steel_mass(steel, aci.metric), beam.ln * beam.h * beam.bw)
