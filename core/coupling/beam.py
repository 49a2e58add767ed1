"""A coupling beam, its reinforcement, and the result of checking them."""

from dataclasses import dataclass
from typing import NamedTuple

from corewall.core.aci import Aci, AciClause
from corewall.core.bars import Bar, Bars
from corewall.core.checks import Check
from corewall.core.provision import UNCHECKED

CLEAR_SPACING = AciClause("25.2.1", "Clear spacing of bars", evidence_2019=UNCHECKED, evidence_2025=UNCHECKED)


@dataclass(frozen=True, slots=True)
class Beam:
    ln: float
    h: float
    bw: float
    Vu: float
    fc: float
    fy: float
    fyt: float
    lam: float = 1.0
    Mu: float | None = None  # at the wall face; None means Vu ln/2
    wu: float = 0.0
    Pu: float = 0.0
    wu_least: float | None = None  # the gravity load that every seismic combination is known to have, if not wu

    def unloaded(self) -> "Beam":
        """With no shear, moment or gravity load, so that beams of one size can share what does not depend on those."""
        return Beam(self.ln, self.h, self.bw, 0.0, self.fc, self.fy, self.fyt, self.lam, Pu=self.Pu)


@dataclass(frozen=True, slots=True)
class Cage:
    """`bars` are one diagonal group, or the top bars of a conventional beam. Where the "groups" are confined, the hoop,
    its spacing and its legs are those round each group. `cover` is to the outermost steel. The perimeter bars of a
    conventional beam are its skin steel."""

    layout: str
    bars: Bars
    layers: float
    hoop: Bar
    s: float
    legs_vertical: float
    cover: float
    legs_horizontal: float = 2
    confinement: str = "section"
    perimeter_bar: Bar | None = None
    perimeter_spacing: float | None = None
    group_width: float | None = None
    group_depth: float | None = None
    y: float | None = None
    bottom_bars: Bars | None = None
    embedment: float | None = None
    cb_Ktr: float | None = None
    laterally_stable: bool = False
    Ktr: float = 0.0  # of the wall's steel across the bars

    @property
    def confines_each_group(self) -> bool:
        return self.layout == "diagonal" and self.confinement == "groups"

    def per_layer(self, bars: Bars | None = None) -> int:
        return -(-(bars or self.bars).number // int(self.layers))


class BeamResult(NamedTuple):
    checks: list[Check]
    left_to_drawings: list[Check]
    phi_Vn: float  # the most Vu that the beam can take in shear
    Vpr: float
    embedment: float  # required
    alpha: float | None = None
    Ve: float | None = None  # the shear that phi Vn is checked against


def clear_spacing(aci: Aci, db: float) -> float:
    """It allows for aggregate up to 3/4 in. (19 mm)."""
    return max(aci.pick(1, 25), db)


def side_by_side(aci: Aci, number: float, db: float) -> float:
    """The room that bars take at the least clear spacing."""
    return number * db + (number - 1) * clear_spacing(aci, db)


def usual_cover(aci: Aci) -> float:
    return aci.pick(1.5, 40)
