"""What a row of the wall schedule holds once it has been worked. Reports and drawings read it."""

from typing import NamedTuple

from corewall.core.aci import Aci
from corewall.core.checks import Check
from corewall.core.takeoff import Takeoff
from corewall.core.walls.design.advice import Advice
from corewall.core.walls.design.rules import ZoneType
from corewall.core.walls.height.check import HeightResult
from corewall.core.walls.storey.check import StoreyResult


class Cage(NamedTuple):
    zone: int  # its position among the section's zones
    name: str  # of the zone, or of the leg if the cage fills it
    type: ZoneType
    words: str


class WallModel(NamedTuple):
    aci: Aci
    result: StoreyResult
    wall: HeightResult
    position: int  # of this storey in `wall`
    doubts: list[Check]  # about its forces
    designed: bool
    advice: Advice | None  # if no steel works, in which case `result` is that of the nearest miss
    takeoff: Takeoff
    cages: tuple[Cage, ...]
    marks: tuple[str, ...] = ()  # one for each cage
