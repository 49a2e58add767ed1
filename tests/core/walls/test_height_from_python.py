"""A wall over its height through the core alone, in N and mm. Expected values are separate arithmetic."""

from corewall.core.aci import Aci
from corewall.core.bars import metric_bar
from corewall.core.walls.height.check import check_height
from corewall.core.walls.legs.plan import Leg
from corewall.core.walls.legs.section import LegSection
from corewall.core.walls.legs.steel import EndSteel, ReinforcedLeg, WebSteel
from corewall.core.walls.storey.model import Forces, Materials, Storey, WallRules

from .tools import exactly


def test_every_storey_takes_the_amplification_of_the_base():
    D16 = metric_bar(16, metric=True)
    section = LegSection([ReinforcedLeg(Leg(0, 0, 4000, 0, t=300), WebSteel(D16, 200, D16, 200))], EndSteel(), cover=30)
    storeys = [
        Storey(section, Materials(fc=30, fy=420, fyt=420), Forces.in_plane("E", 1e6, V, M), height_above, hu=3000)
        for V, M, height_above in [(400e3, 4e9, 27_000), (300e3, 2.8e9, 24_000)]
    ]
    wall = check_height(Aci(2025, metric=True), storeys, WallRules(hn=27_000))
    factor = 1.5 * (0.8 + 0.1337 * 3)
    assert [storey.directions[0].Ve for storey in wall.storeys] == exactly([400e3 * factor, 300e3 * factor])
    assert [section.position for section in wall.critical] == [0]
